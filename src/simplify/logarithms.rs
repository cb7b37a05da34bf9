//! The laws of logarithms. They hold for positive factors, and for one further factor of any value.

use super::simplifier::{Simplifier, in_each_sum, in_each_term};
use crate::cad::Signs;
use crate::error::Result;
use crate::expr::{Atom, Elementary, Expr, Kind, Layout, Term};
use crate::syntax::Function;

use std::collections::BTreeMap;

/// A higher power under one logarithm reads worse than the sum.
const MAX_COMBINED_POWER: u32 = 12;

fn raw_logarithm(argument: Expr) -> Expr {
    if argument == 1.into() { Expr::ZERO } else { Atom::new(Kind::Call(Elementary::Ln, argument)).into() }
}

impl Simplifier<'_> {
    pub(super) fn with_logarithms_expanded(&self, expr: &Expr) -> Result<Expr> {
        expr.map_atoms(&mut |atom| match atom.kind() {
            Kind::Call(Elementary::Ln, argument) if atom.traits().symbolic => self.logarithm(argument),
            Kind::Group(_, inner) if atom.traits().symbolic => Ok(self.with_logarithms_expanded(inner)?.kept_whole()),
            _ => Ok(atom.clone().into()),
        })
    }

    /// The principal logarithm, as a sum of logarithms of factors.
    pub(super) fn logarithm(&self, argument: &Expr) -> Result<Expr> {
        if !argument.traits().symbolic {
            return if self.signs(argument)? == Signs::POSITIVE {
                argument.ln(self.budget)
            } else {
                Ok(raw_logarithm(argument.clone()))
            };
        }
        let fraction = self.context.fraction(argument)?;
        if fraction.is_zero() {
            return Ok(raw_logarithm(argument.clone()));
        }
        let (mut sum, mut rest) =
            (Expr::from(fraction.number().clone().abs()).ln(self.budget)?, Expr::from(fraction.number().cmp0() as i64));
        for (factor, power) in fraction.factors() {
            match self.signs(factor)? {
                Signs::POSITIVE => sum = sum + self.logarithm_of_factor(factor)? * *power,
                Signs::NEGATIVE => {
                    sum = sum + self.logarithm_of_factor(&-factor)? * *power;
                    rest = rest * if power % 2 == 0 { 1 } else { -1 };
                }
                _ => rest = rest * factor.clone().kept_whole().pow(*power),
            }
        }
        let rest = self.context.fraction(&rest)?.shortest(self.budget)?.opened_if_lone();
        // A principal square root has half the logarithm, whatever its radicand.
        Ok(match rest.as_atom().map(Atom::kind) {
            Some(Kind::Root(index, radicand)) if index.is_multiple_of(2) => {
                sum + self.logarithm(radicand)? / *index as i64
            }
            _ => sum + raw_logarithm(rest),
        })
    }

    fn logarithm_of_factor(&self, positive: &Expr) -> Result<Expr> {
        Ok(match positive.as_atom().map(Atom::kind) {
            _ if !positive.traits().symbolic => positive.ln(self.budget)?,
            Some(Kind::Call(Elementary::Exp, exponent)) if self.is_real(exponent)? => exponent.clone(),
            Some(Kind::Root(index, radicand)) => self.logarithm(radicand)? / *index as i64,
            Some(Kind::Power(pair)) if self.signs(&pair[0])? == Signs::POSITIVE && self.is_real(&pair[1])? => {
                self.logarithm(&pair[0])? * &pair[1]
            }
            _ => raw_logarithm(positive.clone()),
        })
    }

    /// The logarithms of a sum that differ only in rational factors, each time as one.
    pub(super) fn with_logarithms_combined(&self, expr: &Expr) -> Result<Expr> {
        in_each_sum(expr, &|sum| {
            let (mut groups, mut combined) = (BTreeMap::<Expr, Vec<(&Term, &Expr)>>::new(), Vec::new());
            for term in sum.terms() {
                let mut logarithms = term
                    .factors
                    .iter()
                    .filter(|(atom, power)| *power == 1 && atom.argument_of(Elementary::Ln).is_some());
                match (logarithms.next(), logarithms.next()) {
                    (Some((atom, _)), None) => {
                        let cofactor = Term { coefficient: 1.into(), ..term.without(|other| other == atom) };
                        groups
                            .entry(cofactor.into())
                            .or_default()
                            .extend(atom.kind().inner().map(|argument| (term, argument)));
                    }
                    _ => combined.push(term.clone().into()),
                }
            }
            for (cofactor, members) in groups {
                let apart = || members.iter().map(|(term, _)| Expr::from((*term).clone())).sum();
                combined.push(self.as_one_logarithm(&members)?.map_or_else(apart, |logarithm| cofactor * logarithm));
            }
            Ok(combined.into_iter().sum())
        })
    }

    fn as_one_logarithm(&self, members: &[(&Term, &Expr)]) -> Result<Option<Expr>> {
        let mut doubtful = Vec::new();
        for (term, argument) in members {
            doubtful.extend((self.signs(argument)? != Signs::POSITIVE).then_some(&*term.coefficient));
        }
        let weights = || members.iter().map(|(term, _)| &*term.coefficient);
        let unit = match doubtful[..] {
            _ if members.len() == 1 || members.iter().all(|(_, argument)| !argument.traits().symbolic) => {
                return Ok(None);
            }
            [] => {
                crate::arith::rational_content(weights())
                    * if weights().all(|weight| weight.is_negative()) { -1 } else { 1 }
            }
            [only] => only.clone(),
            _ => return Ok(None),
        };
        let mut product = Expr::from(1);
        for (term, argument) in members {
            let power = term.coefficient.to_rational() / &unit;
            let Some(power) =
                power.numer().to_i64().filter(|_| power.is_integer() && *power.as_abs() <= MAX_COMBINED_POWER)
            else {
                return Ok(None);
            };
            product = product * (*argument).clone().kept_whole().pow(power);
        }
        Ok(Some(raw_logarithm(self.context.fraction(&product)?.shortest(self.budget)?.opened_if_lone()).scaled(&unit)))
    }

    /// `log(x, 2)` for `ln(x)/ln(2)`, if the input has bases.
    pub(super) fn with_bases(&self, expr: &Expr) -> Result<Expr> {
        if !self.writes_bases {
            return Ok(expr.clone());
        }
        let argument = |(atom, _): &(Atom, i64)| {
            Layout::with_logarithms_collected(&Expr::from(atom.clone()).opened()).argument_of(Elementary::Ln).cloned()
        };
        in_each_term(expr, &|term| {
            let with_power = |sign: i64| {
                term.factors
                    .iter()
                    .filter(|(_, power)| power.signum() == sign)
                    .find_map(|factor| Some((factor, argument(factor)?)))
            };
            let Some((((above, times), number), ((below, over), base))) = with_power(1).zip(with_power(-1)) else {
                return Ok(term.clone().into());
            };
            let (quotient, power) = (above.pow(1) * below.pow(-1), (*times).min(-over));
            Ok(Expr::from(term.clone())
                * quotient.pow(-power)
                * self.written_as(Function::Log, vec![number, base], quotient).pow(power))
        })
    }
}
