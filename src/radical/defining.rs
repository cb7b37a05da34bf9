//! For each algebraic atom, a polynomial that has it as a root, with simpler expressions as its coefficients.

use super::{Atom, Expr, Kind};
use crate::budget::{Budget, past_limit};
use crate::error::{Error, Result};
use crate::poly::Poly;
use crate::syntax::Function;
use rug::Rational;

/// The largest denominator of an angle whose cosine is treated exactly.
const MAX_ANGLE_DENOMINATOR: usize = 2000;

impl Atom {
    /// `e^(i a)` for an angle `a` that is an `acos` or an `atan`.
    pub fn unit_at_angle(&self, budget: &Budget) -> Result<Option<Expr>> {
        Ok(match self.kind() {
            Kind::Call(Function::Acos, t) => Some(t + (Expr::from(1) - t * t).root(2, budget)? * Expr::i()),
            Kind::Call(Function::Atan, t) => Some((t * Expr::i() + 1) * (t * t + 1).root(2, budget)?.inverse()),
            _ => None,
        })
    }

    /// Its coefficients, lowest power first, but for the leading 1.
    pub fn defining_polynomial(&self, budget: &Budget) -> Result<Vec<Expr>> {
        let binomial =
            |index: usize, constant: Expr| std::iter::once(-constant).chain(vec![Expr::ZERO; index - 1]).collect();
        match self.kind() {
            Kind::I => Ok(binomial(2, (-1).into())),
            Kind::Surd(surd) => Ok(binomial(surd.index, Expr::from(&surd.radicand()))),
            Kind::Root(index, radicand) => Ok(binomial(*index, radicand.clone())),
            Kind::Group(_, inner) => Ok(binomial(1, inner.clone())),
            Kind::RootOf(of) => Ok(monic(&of.root.polynomial())),
            Kind::Call(Function::Cos, angle) if !self.traits().transcendental => cosine(&angle.opened(), budget),
            Kind::Call(_, angle) if !self.traits().transcendental => cosine(&(Expr::pi() / 2 - angle.opened()), budget),
            _ => Err(Error::unsupported("this is not an algebraic number")),
        }
    }
}

fn monic(f: &Poly) -> Vec<Expr> {
    f[..f.degree()].iter().map(|c| Rational::from((c, f.leading())).into()).collect()
}

fn cosine(angle: &Expr, budget: &Budget) -> Result<Vec<Expr>> {
    let n = angle.content().denom().to_usize().filter(|&n| n <= MAX_ANGLE_DENOMINATOR);
    let n = n.ok_or_else(|| past_limit("the denominator of an angle", MAX_ANGLE_DENOMINATOR, ""))?;
    let doubled = Rational::from(2);
    if let Some(turns) = angle.as_multiple_of_pi() {
        let order = (turns / 2u32).denom().to_usize().unwrap_or(1);
        return Ok(monic(&Poly::cosine(order).stretched(&doubled)));
    }
    // Dickson's polynomial takes 2 cos(a) to 2 cos(n a), and e^(i n a) is a product of algebraic numbers.
    let mut turned = Expr::from(1);
    for term in (angle * n as i64).terms() {
        let unit = term.factors[0].0.unit_at_angle(budget)?.unwrap_or_else(|| (-1).into());
        let times = term
            .coefficient
            .numer()
            .to_i16()
            .filter(|times| times.unsigned_abs() <= 100 || unit.as_rational().is_some());
        let times = times.ok_or_else(|| past_limit("the multiple of an angle", 100, ""))?;
        turned = turned * if times < 0 { unit.conjugate() } else { unit }.pow(times.unsigned_abs().into());
    }
    let dickson = Poly::dickson(n).stretched(&doubled);
    let mut coefficients = monic(&dickson);
    coefficients[0] = &coefficients[0] - (&turned + turned.conjugate()).scaled(&Rational::from((1, dickson.leading())));
    Ok(coefficients)
}
