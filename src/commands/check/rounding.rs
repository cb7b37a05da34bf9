//! A decimal may stand for an exact value that rounds to it.

use super::checker::{Checker, Claim, Progress};
use crate::error::{Result, attempt};
use crate::expr::Expr;
use crate::problem::{Expression, names_in};
use crate::syntax::{Formula, Function, Logic, Node, Relation, Tree};
use rug::Rational;
use rug::ops::Pow;

/// The digits of a number that has at most a sign and a degree sign.
fn digits_of(tree: &Tree) -> Option<&str> {
    match &tree.node {
        Node::Number(digits) => Some(digits),
        Node::Sum(terms) if terms.len() == 1 => digits_of(&terms[0].1),
        Node::Call(Function::Degrees, inner) => digits_of(&inner[0]),
        _ => None,
    }
}

impl Checker<'_> {
    /// Whether the exact value rounds to the number as it is written. A tie may go either way.
    pub(super) fn rounds_to(&self, exact: &Expr, written: &Tree) -> Result<bool> {
        let Some(digits) = digits_of(written).filter(|_| !exact.traits().symbolic) else { return Ok(false) };
        let (mantissa, exponent) = digits.split_once(['e', 'E']).unwrap_or((digits, "0"));
        let places = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        let Some(place) = exponent
            .parse::<i16>()
            .ok()
            .zip(i16::try_from(places).ok())
            .map(|(exponent, places)| i32::from(exponent) - i32::from(places))
        else {
            return Ok(false);
        };
        let unit =
            self.value(&written.with_leaves(&|node| matches!(node, Node::Number(_)).then(|| Tree::number(1))))?.expr;
        let (half, error) = (unit.scaled(&(Rational::from(10).pow(place) / 2u8)), exact - self.value(written)?.expr);
        Ok(error.has_real_value(self.context.budget)?
            && (&error * &error - &half * &half).real_sign(self.context.budget)?.is_le())
    }

    /// What the statement says, with each rounded number as the exact one that it stands for; and whether it has any.
    pub(super) fn with_rounding(&self, logic: &Logic<Formula>, progress: &Progress) -> Result<(Claim, bool)> {
        let (mut is_rounded, mut points) = (false, None);
        let claim = logic.replaced(&mut |formula: &Formula| {
            let mut links = Vec::new();
            for (left, (relation, right)) in formula.sides().zip(&formula.rest) {
                let exact = if *relation == Relation::About { Relation::Equal } else { *relation };
                let may_be_rounded = |(other, number): &(&Tree, &Tree)| {
                    let is_value = matches!(other.node, Node::Name(_)) || !self.lines.first.scope.has_variable(other);
                    digits_of(number)
                        .is_some_and(|digits| *relation == Relation::About || digits.contains('.') && is_value)
                };
                let mut link = None;
                if let Some((other, number)) = [(left, right), (right, left)].into_iter().find(may_be_rounded) {
                    let value = self.value(other)?;
                    let points = match &mut points {
                        Some(points) => points,
                        none => none.insert(self.notable_points(progress)?),
                    };
                    if let Some(meant) = self.meant(&value, number, points)? {
                        is_rounded = true;
                        let relation = if std::ptr::eq(other, left) { exact } else { exact.mirrored() };
                        link = Some(Expression { expr: &value.expr - meant, ..value }.compared(relation));
                    }
                }
                if let (None, Node::Name(_), Relation::Equal) = (&link, &left.node, exact)
                    && right.contains(Node::is_decimal)
                    && digits_of(right).is_none()
                    && names_in(&right.clone().into()).is_empty()
                    && let Some(meant) = attempt(self.meant_by_a_sum(left, right, progress))?.flatten()
                {
                    let value = self.value(left)?;
                    (link, is_rounded) =
                        (Some(Expression { expr: &value.expr - meant, ..value }.compared(exact)), true);
                }
                links.push(link.map_or_else(
                    || self.lines.claim(&Formula::from(left.clone()).then(exact, right.clone()), self.context.budget),
                    Ok,
                )?);
            }
            Ok::<_, crate::error::Error>(Logic::all(links))
        })?;
        Ok((self.resolved(claim)?, is_rounded))
    }

    /// The irrational value of the letter that a calculation with rounded numbers, such as `(3 + 3.606)/2`, stands for.
    /// It may be off by what half a last digit in each of them changes.
    fn meant_by_a_sum(&self, letter: &Tree, calculation: &Tree, progress: &Progress) -> Result<Option<Expr>> {
        let (budget, value, mut decimals) = (self.context.budget, self.value(calculation)?.expr, Vec::new());
        calculation.walk(&mut |part| {
            decimals.extend(
                digits_of(part).filter(|digits| part.is_leaf() && digits.contains('.') && !digits.contains(['e', 'E'])),
            );
            true
        });
        let mut tolerance = Expr::from(0);
        for digits in decimals {
            let moved = |node: &Node| {
                matches!(node, Node::Number(other) if other == digits).then(|| Tree::number(format!("{digits}5")))
            };
            let change = self.value(&calculation.with_leaves(&moved))?.expr - &value;
            tolerance = tolerance + &change * change.real_sign(budget)? as i64;
        }
        let place = self.lines.variables.iter().position(|name| *name == letter.to_string());
        for exact in self.notable_points(progress)?.into_iter().filter_map(|point| point.get(place?).cloned()) {
            let error = &exact - &value;
            if exact.as_rational().is_none()
                && !exact.traits().symbolic
                && error.has_real_value(budget)?
                && (&error * &error - &tolerance * &tolerance).real_sign(budget)?.is_le()
            {
                return Ok(Some(exact));
            }
        }
        Ok(None)
    }

    /// The expression's exact value at one of the points, if that rounds to the number and none is the number itself.
    fn meant(&self, value: &Expression, number: &Tree, points: &[Vec<Expr>]) -> Result<Option<Expr>> {
        let at = |point: &Vec<Expr>| {
            value.expr.with_real_values(
                &self.universe.unknowns.iter().cloned().zip(point.iter().cloned()).collect(),
                self.context.budget,
            )
        };
        let values = if value.expr.traits().symbolic {
            points.iter().map(at).collect::<Result<Vec<_>>>()?
        } else {
            vec![Some(value.expr.clone())]
        };
        let (written, mut meant) = (self.value(number)?.expr, None);
        for exact in values.into_iter().flatten() {
            if exact == written {
                return Ok(None);
            } else if meant.is_none() && self.rounds_to(&exact, number)? {
                meant = Some(exact);
            }
        }
        Ok(meant)
    }

    /// The solutions of the problem and of the step before, or the ends of their intervals.
    fn notable_points(&self, progress: &Progress) -> Result<Vec<Vec<Expr>>> {
        let mut points = Vec::new();
        for claim in [progress.problem(), progress.previous()] {
            let claim = if progress.equations() == 0 { self.boundary(&claim) } else { claim };
            points.extend(attempt(self.points(&claim, &[]))?.flatten().into_iter().flat_map(|found| found.points));
        }
        Ok(points)
    }
}
