//! Expressions with parameters that have the sign of `w*exp(w) - z`, which Lambert's W turns into a product.

use super::outer::{calls, linear, put, varying};
use crate::budget::Budget;
use crate::cad::{Assumed, Signs};
use crate::error::Result;
use crate::expr::{Atom, Elementary, Expr};
use crate::syntax::Relation::{self, Equal, Greater, GreaterOrEqual, Less, NotEqual};
use std::collections::BTreeMap;

pub(super) enum Reduced {
    /// A simpler expression with the same sign.
    To(Expr),
    /// It depends on which of these relations to 0 an expression in the parameters is in. Just one of them holds.
    DependsOn(Expr, &'static [Relation]),
}

/// `None` if the expression has none of the two shapes.
pub(super) fn reduced(expr: &Expr, x: &Atom, assumed: &Assumed) -> Result<Option<Reduced>> {
    let reduction = Reduction { x, assumed, budget: assumed.context.budget };
    let expr = expr.with_exponentials_merged(reduction.budget)?;
    match reduction.with_exponential(&expr)? {
        None => reduction.with_logarithm(&expr),
        found => Ok(found),
    }
}

struct Reduction<'a> {
    x: &'a Atom,
    assumed: &'a Assumed<'a>,
    budget: &'a Budget,
}

impl Reduction<'_> {
    /// Goes on with the one of the relations that the assumptions show to hold.
    fn by_sign(
        &self,
        expr: &Expr,
        relations: &'static [Relation],
        then: impl FnOnce(Relation) -> Result<Reduced>,
    ) -> Result<Reduced> {
        let signs = self.assumed.signs(expr)?;
        match relations.iter().find(|&&relation| signs.is_within(relation.into())) {
            Some(relation) => then(*relation),
            None => Ok(Reduced::DependsOn(expr.clone(), relations)),
        }
    }

    /// `special` where the coefficient is 0, and otherwise what `general` gives.
    fn unless_zero(
        &self,
        coefficient: &Expr,
        special: Expr,
        general: impl FnOnce() -> Result<Reduced>,
    ) -> Result<Reduced> {
        self.by_sign(coefficient, &[NotEqual, Equal], |relation| {
            if relation == Equal { Ok(Reduced::To(special)) } else { general() }
        })
    }

    /// What has the sign of `factor*(w*exp(w) - z)`.
    fn product(&self, factor: Expr, w: &Expr, z: &Expr) -> Result<Reduced> {
        let z = self.assumed.context.fraction(z)?.shortest(self.budget)?.with_exponentials_merged(self.budget)?;
        let miss = |branch: Elementary| Ok((w - branch.of(&z, self.budget)?).kept_whole());
        let times = |product: Expr| Ok(Reduced::To(factor.kept_whole() * product));
        self.by_sign(&z, &[GreaterOrEqual, Less], |relation| match relation {
            GreaterOrEqual => times(miss(Elementary::LambertW)?),
            _ => self.by_sign(&(&z - Expr::branch_point()), &[Greater, Equal, Less], |relation| match relation {
                Greater => times(miss(Elementary::LambertW)? * miss(Elementary::LowerLambertW)?),
                Equal => times((w + Expr::from(1)).kept_whole().pow(2)),
                _ => times(1.into()),
            }),
        })
    }

    /// `(a*x + b)*exp(c*x) - value`, times an exponential.
    fn with_exponential(&self, expr: &Expr) -> Result<Option<Reduced>> {
        let mut groups = BTreeMap::<Expr, Expr>::new();
        for term in expr.terms() {
            let (exponent, rest) = term.split_exponentials();
            let (exponent, constant) = varying(&exponent, self.x);
            let sum = groups.entry(exponent).or_default();
            *sum = &*sum + Expr::from(rest) * constant.exp(self.budget)?;
        }
        let Ok(mut groups) = <[(Expr, Expr); 2]>::try_from(Vec::from_iter(groups)) else { return Ok(None) };
        groups.sort_by_key(|(_, front)| front.holds(self.x));
        let [(other, rest), (own, line)] = groups;
        let exponent = own - other;
        let parts = linear(&line, self.x, self.x).zip(linear(&exponent, self.x, self.x));
        let Some(((a, b), (c, _))) = parts.filter(|_| !rest.holds(self.x)) else { return Ok(None) };
        let general = || {
            let shift = &c * &b * a.inverse();
            let z = -&c * &rest * a.inverse() * shift.exp(self.budget)?;
            self.product(&a * &c, &(&exponent + &shift), &z)
        };
        let without_line = &b * exponent.exp(self.budget)? + &rest;
        self.unless_zero(&c, &line + &rest, || self.unless_zero(&a, without_line, general)).map(Some)
    }

    /// `c*ln(u) + a*u^s + b`, times a power of `u`, where `u` is of the first degree and `s` is an integer.
    fn with_logarithm(&self, expr: &Expr) -> Result<Option<Reduced>> {
        let (functions, is_bare) = calls(expr, self.x);
        let ([atom], true) = (&functions[..], is_bare) else { return Ok(None) };
        let Some(u) = atom.argument_of(Elementary::Ln) else { return Ok(None) };
        let parts = <[Expr; 2]>::try_from(expr.coefficients_of(atom).unwrap_or_default()).ok();
        let Some(([rest, front], (slope, shift))) = parts.zip(linear(u, self.x, self.x)) else { return Ok(None) };
        if self.assumed.signs(&slope)?.meets(Signs::ZERO) {
            return Ok(None);
        }
        let by_powers_of_u = |expr: &Expr| {
            let x = (Expr::from(self.x.clone()) - &shift) * slope.inverse();
            let mut all = BTreeMap::<i64, Expr>::new();
            for term in put(expr, [(self.x.clone(), x)], self.budget)?.terms() {
                let sum = all.entry(term.exponent_of(self.x)).or_default();
                *sum = &*sum + Expr::from(term.without(|atom| atom == self.x));
            }
            Ok(Some(all).filter(|all| all.values().all(|coefficient| !coefficient.holds(self.x))))
        };
        let Some((front, mut others)) = by_powers_of_u(&front)?.zip(by_powers_of_u(&rest)?) else { return Ok(None) };
        let [(degree, c)] = &Vec::from_iter(front)[..] else { return Ok(None) };
        let b = others.remove(degree).unwrap_or_default();
        let [(power, a)] = &Vec::from_iter(others)[..] else { return Ok(None) };
        let general = || {
            // With `w = rate*u^s`, the quotient by `c/s` is `ln(u^s*exp(w)) + s*b/c`.
            let s = power - degree;
            let rate = a * c.inverse() * s;
            let z = &rate * (&b * c.inverse() * -s).exp(self.budget)?;
            self.product(a.clone(), &(rate * u.clone().kept_whole().pow(s)), &z)
        };
        let without_power = c * Expr::from(atom.clone()) + &b;
        self.unless_zero(c, rest, || self.unless_zero(a, without_power, general)).map(Some)
    }
}
