//! For each algebraic atom, a polynomial that has it as a root, with simpler expressions as its coefficients.

use super::{Atom, Elementary, Expr, Kind};
use crate::budget::{Budget, past_limit};
use crate::error::{Error, Result};
use crate::univariate::Poly;
use rug::Rational;

/// The largest denominator of an angle whose cosine is treated exactly.
const MAX_ANGLE_DENOMINATOR: usize = 2000;
const MAX_ANGLE_MULTIPLE: usize = 100;

impl Atom {
    /// `e^(i a)` for an angle `a` that is `pi`, an `acos`, an `asin` or an `atan`.
    pub fn unit_at_angle(&self, budget: &Budget) -> Result<Expr> {
        let unit = match self.kind() {
            Kind::Call(Elementary::Acos, t) => Some(t + (Expr::from(1) - t * t).root(2, budget)? * Expr::i()),
            Kind::Call(Elementary::Atan, t) => Some((t * Expr::i() + 1) * (t * t + 1).root(2, budget)?.inverse()),
            Kind::Call(Elementary::Asin, t) => Some(t * Expr::i() + (Expr::from(1) - t * t).root(2, budget)?),
            Kind::Pi => Some((-1).into()),
            Kind::Call(
                Elementary::Cos
                | Elementary::Sin
                | Elementary::Exp
                | Elementary::Ln
                | Elementary::Abs
                | Elementary::Arg
                | Elementary::LambertW
                | Elementary::LowerLambertW,
                _,
            )
            | Kind::I
            | Kind::Surd(_)
            | Kind::Symbol(_)
            | Kind::Root(..)
            | Kind::RootOf(_)
            | Kind::RootIn(_)
            | Kind::Power(_)
            | Kind::Group(..) => None,
        };
        unit.ok_or_else(|| Error::internal("an angle is not that of an algebraic number"))
    }

    /// The coefficients of the atom's defining polynomial, lowest power first, without the leading 1.
    pub fn defining_polynomial(&self, budget: &Budget) -> Result<Vec<Expr>> {
        let binomial =
            |index: usize, constant: Expr| std::iter::once(-constant).chain(vec![Expr::ZERO; index - 1]).collect();
        match self.kind() {
            Kind::I => Ok(binomial(2, (-1).into())),
            Kind::Surd(surd) => Ok(binomial(surd.index, Expr::from(&surd.radicand()))),
            Kind::Root(index, radicand) => Ok(binomial(*index, radicand.clone())),
            Kind::Group(_, inner) => Ok(binomial(1, inner.clone())),
            Kind::RootOf(of) => Ok(monic(&of.root.polynomial())),
            Kind::Call(Elementary::Cos, angle) if !self.traits().transcendental => cosine(&angle.opened(), budget),
            Kind::Call(Elementary::Sin, angle) if !self.traits().transcendental => {
                cosine(&(Expr::pi() / 2 - angle.opened()), budget)
            }
            Kind::Power(_) | Kind::Call(..) | Kind::Pi | Kind::Symbol(_) | Kind::RootIn(_) => {
                Err(Error::unsupported("this is not an algebraic number"))
            }
        }
    }
}

/// How many times an `acos` or an `atan` stands in an angle whose cosine is treated exactly.
pub(crate) fn angle_multiple(times: &rug::Integer) -> Result<i64> {
    let small = times.to_i64().filter(|times| times.unsigned_abs() <= MAX_ANGLE_MULTIPLE as u64);
    small.ok_or_else(|| past_limit("the multiple of an angle", MAX_ANGLE_MULTIPLE, ""))
}

fn monic(f: &Poly) -> Vec<Expr> {
    f[..f.degree()].iter().map(|c| Rational::from((c, f.leading())).into()).collect()
}

fn cosine(angle: &Expr, budget: &Budget) -> Result<Vec<Expr>> {
    let n = angle.content().denom().to_usize().filter(|&n| n <= MAX_ANGLE_DENOMINATOR);
    let n = n.ok_or_else(|| past_limit("the denominator of an angle", MAX_ANGLE_DENOMINATOR, ""))?;
    let doubled = Rational::from(2);
    if let Some(turns) = angle.as_multiple_of_pi() {
        let order = if turns.numer().is_even() { n } else { 2 * n };
        return Ok(monic(&Poly::cosine(order).stretched(&doubled)));
    }
    // Dickson's polynomial takes 2 cos(a) to 2 cos(n a), and e^(i n a) is a product of algebraic numbers.
    let mut turned = Expr::from(1);
    for term in (angle * n as i64).terms() {
        let unit = term.factors[0].0.unit_at_angle(budget)?;
        let times = match unit.as_rational() {
            Some(_) => i64::from(term.coefficient.numer().is_odd()),
            None => angle_multiple(term.coefficient.numer())?,
        };
        turned = turned * if times < 0 { unit.conjugate() } else { unit }.pow(times.abs());
    }
    let dickson = Poly::dickson(n).stretched(&doubled);
    let mut coefficients = monic(&dickson);
    coefficients[0] = &coefficients[0] - (&turned + turned.conjugate()).scaled(Rational::from((1, dickson.leading())));
    Ok(coefficients)
}
