//! Lambert's W in the normal form, and the identity `exp(W(z)) = z/W(z)`.

use super::bounded::integer_power;
use super::form::{Atom, Elementary, Expr, Kind};
use crate::budget::Budget;
use crate::error::{Error, Result};
use std::collections::HashMap;

impl Expr {
    /// `-1/e`, the least value of `w*exp(w)`.
    pub fn branch_point() -> Self {
        -Self::from(Atom::new(Kind::Call(Elementary::Exp, (-1).into())))
    }

    /// A real branch of Lambert's W. A number outside its domain is refused.
    pub(super) fn lambert_w(&self, branch: Elementary, budget: &Budget) -> Result<Self> {
        if !self.traits().symbolic {
            let (order, sign) = ((self - Self::branch_point()).sign(budget)?, self.sign(budget)?);
            if order.is_lt() {
                return Err(Error::unsupported("lambertw needs a number of at least -1/e"));
            } else if branch == Elementary::LowerLambertW && sign.is_ge() {
                return Err(Error::unsupported("the branch -1 of lambertw needs a negative number"));
            } else if order.is_eq() {
                return Ok((-1).into());
            } else if sign.is_eq() {
                return Ok(Self::ZERO);
            }
        }
        Ok(Atom::new(Kind::Call(branch, self.clone())).into())
    }

    pub fn has_lambert_w(&self) -> bool {
        let is_w = |atom: &Atom| matches!(atom.kind(), Kind::Call(Elementary::LambertW | Elementary::LowerLambertW, _));
        self.all_atoms().iter().any(is_w)
    }

    /// The same number, with the exponentials and logarithms of its W's written without them.
    pub(super) fn with_lambert_identities(&self, budget: &Budget) -> Result<Self> {
        let argument = |atom: &Atom| {
            atom.argument_of(Elementary::LambertW).or(atom.argument_of(Elementary::LowerLambertW)).cloned()
        };
        self.rewritten(&mut HashMap::new(), &mut |atom, inner| {
            let Some(mut inner) = inner else { return Ok(atom.clone().into()) };
            let Kind::Call(function @ (Elementary::Exp | Elementary::Ln), _) = atom.kind() else {
                return Ok(atom.around(inner).into());
            };
            inner = inner.opened();
            let (mut factor, mut summand) = (Self::from(1), Self::ZERO);
            for (w, z) in inner.clone().atoms().filter_map(|w| Some((w, argument(w)?))) {
                // No W is 0 here, so this quotient is `exp(w)`.
                let power = z * w.pow(-1);
                if *function == Elementary::Exp {
                    let alone = inner.terms().iter().find(|term| term.factors[..] == [(w.clone(), 1)]);
                    let integer = alone.map(|term| &term.coefficient).filter(|times| times.is_integer());
                    if let Some(times) = integer.and_then(|times| times.numer().to_i32()).map(i64::from) {
                        factor = factor * signed_power(&power, times, budget)?;
                        inner = inner - Self::from(w.clone()) * times;
                    }
                } else if let [term] = inner.terms() {
                    let times = term.exponent_of(w);
                    summand = summand - Self::from(w.clone()) * times;
                    inner = inner * signed_power(&power, times, budget)?;
                }
            }
            Ok(function.of(&inner, budget)? * factor + summand)
        })
    }
}

fn signed_power(base: &Expr, exponent: i64, budget: &Budget) -> Result<Expr> {
    integer_power(&if exponent < 0 { base.inverse() } else { base.clone() }, exponent.abs(), budget)
}
