//! Powers: which root a fractional exponent takes, and which signs a base may have under an unknown exponent.

use super::branches::{Branch, VariablePower};
use super::constraint::SideCondition;
use super::evaluate::{Evaluation, Value, root_index};
use crate::arith::number_too_large;
use crate::error::{Error, Result};
use crate::expr::MAX_EXPANDED_POWER;
use crate::expr::{Atom, Expr, Kind, MAX_INDEX, check_indices, integer_power, size_of};
use crate::message::{Setting, message};
use crate::number::MAX_FIELD_DEGREE;
use crate::syntax::Tree;
use rug::Rational;
use std::cmp::Ordering;

impl Evaluation<'_> {
    pub(super) fn power(&mut self, base: &Tree, exponent_tree: &Tree) -> Result<Value> {
        let (base, exponent) = (self.value(base)?, self.value(exponent_tree)?);
        match exponent.expr.as_rational() {
            _ if exponent.varies => self.variable_power(base, exponent),
            Some(rational) => {
                let is_decimal = !rational.is_integer() && self.scope.has_decimal(exponent_tree);
                let has_even_root = is_decimal || rational.denom().is_even();
                if self.has_branches(&base) && has_even_root && *rational.denom() > MAX_INDEX {
                    self.real_power(base, exponent)
                } else if self.stays_power(&base.expr, rational, is_decimal) {
                    self.of_positive_base(base, exponent)
                } else {
                    self.rational_power(base, rational, is_decimal)
                }
            }
            None if !base.varies && (exponent.expr.traits().symbolic || base.expr.traits().symbolic) => {
                let power = Atom::new(Kind::Power(Box::new([base.expr, exponent.expr])));
                Ok(Value { expr: power.into(), varies: false })
            }
            None if self.has_branches(&base) => self.real_power(base, exponent),
            // A formula in positive variables is meant for a positive base, and the answer's heading says so.
            None if base.varies && self.scope.is_positive && exponent.expr.traits().symbolic => {
                self.branch_of(&base.expr, &exponent.expr)?;
                self.of_positive_base(base, exponent)
            }
            // Such a power may have a value at 0, or below, which a logarithm would lose.
            None if base.varies && !self.is_assumed_positive(&base.expr) => {
                let needed = if exponent.expr.traits().symbolic {
                    message!["a number; give it one with ", Setting::Value]
                } else {
                    "a rational number".into()
                };
                let help = if self.scope.is_positive {
                    "solve for the base, as a letter of its own".into()
                } else {
                    message!["or ask for positive values only, with ", Setting::Positive]
                };
                Err(Error::unsupported(message!["an exponent of the unknown must be ", needed])
                    .at(&exponent_tree.span)
                    .with_help(help))
            }
            None => self.of_positive_base(base, exponent),
        }
    }

    /// Whether the base holds the only unknown of a problem without parameters, which is read once for each branch.
    fn has_branches(&self, base: &Value) -> bool {
        base.varies && base.expr.traits().symbolic && self.bases.chosen.is_some()
    }

    /// A power of a base of at least 0, whose exponent is a number that makes no short root.
    fn real_power(&mut self, base: Value, exponent: Value) -> Result<Value> {
        let may_be_zero = exponent.expr.real_sign(self.budget)?.is_gt() && !self.is_assumed_positive(&base.expr);
        if may_be_zero && self.chosen(&base.expr, None, &[Branch::PositiveBase, Branch::ZeroBase]) == Branch::ZeroBase {
            self.conditions.push(SideCondition::Zero(base.expr));
            return Ok(Value { expr: Expr::ZERO, varies: true });
        }
        self.of_positive_base(base, exponent)
    }

    /// Whether a root would have too high an index. A decimal is a measurement, whose field is of no interest.
    fn stays_power(&self, base: &Expr, exponent: &Rational, is_decimal: bool) -> bool {
        let is_solved = !self.has_no_unknown && self.scope.unknown_if_seen().is_some();
        is_solved
            && match base.as_rational() {
                Some(base) => {
                    base.is_positive() && *exponent.denom() > if is_decimal { MAX_INDEX } else { MAX_FIELD_DEGREE }
                }
                None => {
                    !self.scope.parameters.is_empty() && self.is_assumed_positive(base) && *exponent.denom() > MAX_INDEX
                }
            }
    }

    /// Whether `--positive` makes it positive, term by term.
    fn is_assumed_positive(&self, expr: &Expr) -> bool {
        let is_positive = |atom: &Atom| matches!(atom.kind(), Kind::Symbol(_) | Kind::Pi | Kind::Surd(_));
        self.scope.is_positive
            && !self.scope.is_complex
            && expr.traits().symbolic
            && expr.terms().iter().all(|term| term.coefficient.is_positive())
            && expr.atoms().all(is_positive)
    }

    /// In a real problem a fraction with an odd denominator takes the real root, and a decimal needs a base of at
    /// least 0. Elsewhere the root is the principal one.
    fn rational_power(&mut self, mut base: Value, exponent: &Rational, is_decimal: bool) -> Result<Value> {
        let index = root_index(&Rational::from(exponent.denom()).into())?;
        if index > 1 {
            let is_symbolic = base.expr.traits().symbolic;
            base.expr = if base.varies || self.is_real && (is_symbolic || !is_decimal) {
                self.require_radicand(&base, index.is_multiple_of(2) || is_decimal);
                base.expr.root(index, self.budget)?
            } else if is_symbolic && index % 2 == 1 {
                // An odd root of a parameter would be read as real where it is negative, and an even one never is.
                base.expr.complex_root(2 * index).pow(2)
            } else {
                base.expr.principal_root(index, self.budget)?
            };
        }
        check_indices(&base.expr)?;
        let degree = size_of(&base.expr).degree * exponent.numer().to_f64().abs();
        let stays_whole = self.has_branches(&base) && degree > MAX_EXPANDED_POWER as f64;
        base.expr = if stays_whole { base.expr.kept_whole() } else { self.as_factor(base.expr) };
        let expr = if exponent.is_negative() { self.inverse(&base)? } else { base.expr };
        size_of(&expr).pow(exponent.numer().to_f64().abs()).check()?;
        let times = match exponent.numer().as_abs().to_i64() {
            Some(times) => times,
            None if expr.is_empty() || expr.pow(4) == 1.into() => 4 + i64::from(exponent.numer().as_abs().mod_u(4)),
            None => return Err(number_too_large()),
        };
        Ok(Value { expr: integer_power(&expr, times, self.budget)?, varies: base.varies })
    }

    /// A power with the unknown in its exponent, on the branch that was chosen for it.
    fn variable_power(&mut self, base: Value, exponent: Value) -> Result<Value> {
        let branch = self.branch_of(&base.expr, &exponent.expr)?;
        if branch == Branch::PositiveBase {
            return self.of_positive_base(base, exponent);
        }
        if branch == Branch::ZeroBase {
            self.conditions.extend([SideCondition::Zero(base.expr), SideCondition::Positive(exponent.expr)]);
            return Ok(Value { expr: Expr::ZERO, varies: true });
        }
        let (sign, shift) = if branch == Branch::EvenExponent { (1, 0) } else { (-1, 1) };
        self.conditions.push(SideCondition::Even(exponent.expr.clone() - shift));
        let size = self.of_positive_base(Value { expr: -base.expr, ..base }, exponent)?;
        Ok(Value { expr: size.expr * sign, ..size })
    }

    fn branch_of(&mut self, base: &Expr, exponent: &Expr) -> Result<Branch> {
        let branches: &[Branch] = if self.is_assumed_positive(base) {
            return Ok(Branch::PositiveBase);
        } else if base.traits().symbolic && self.bases.are_positive {
            &[Branch::PositiveBase]
        } else if base.traits().symbolic {
            &[Branch::PositiveBase, Branch::ZeroBase, Branch::EvenExponent, Branch::OddExponent]
        } else if self.bases.chosen.is_none() || self.bases.are_positive || !base.has_real_value(self.budget)? {
            return Ok(Branch::PositiveBase);
        } else {
            match base.sign(self.budget)? {
                Ordering::Greater => return Ok(Branch::PositiveBase),
                Ordering::Equal => &[Branch::ZeroBase],
                Ordering::Less => &[Branch::EvenExponent, Branch::OddExponent],
            }
        };
        Ok(self.chosen(base, Some(exponent), branches))
    }

    /// The one of its branches that this reading of the input takes.
    fn chosen(&mut self, base: &Expr, exponent: Option<&Expr>, branches: &'static [Branch]) -> Branch {
        let met = &mut self.bases.met;
        let index = met
            .iter()
            .position(|power| power.base == *base && power.exponent.as_ref() == exponent)
            .unwrap_or_else(|| {
                met.push(VariablePower { base: base.clone(), exponent: exponent.cloned(), branches });
                met.len() - 1
            });
        self.bases.chosen.iter().flatten().nth(index).copied().unwrap_or(branches[0])
    }

    /// `exp(exponent*ln(base))`.
    fn of_positive_base(&mut self, base: Value, exponent: Value) -> Result<Value> {
        if !(base.expr.traits().symbolic || base.expr.is_real_and_positive(self.budget)?) {
            let what = if exponent.varies { "the unknown in its exponent" } else { "an irrational exponent" };
            return Err(Error::unsupported(format!("a power with {what} needs a positive base")));
        }
        let logarithm = self.ln(base)?;
        self.require_radicand(&exponent, false);
        self.exp(Value { expr: logarithm.expr * exponent.expr, varies: exponent.varies || logarithm.varies })
    }
}
