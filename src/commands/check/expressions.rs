//! Lines that are expressions. With `±`, one stands for a set of values.

use super::{Checker, Claim};
use crate::answer::{Basis, CheckedLine, Standing, Values};
use crate::error::Result;
use crate::error::attempt;
use crate::problem::Expression;
use crate::syntax::{Logic, Relation};

impl Checker<'_> {
    pub(super) fn expression(&self, index: usize) -> Result<CheckedLine> {
        let Some((values, basis)) = self.difference(index, 0)? else { return Ok(self.right(index)) };
        let follows =
            index > 1 && self.difference(index, index - 1)?.is_none() && self.difference(index - 1, 0)?.is_some();
        let standing = if follows { Standing::Follows } else { Standing::Wrong };
        Ok(CheckedLine { differs: Some(values), standing, basis, ..self.right(index) })
    }

    /// How the expressions of two lines differ, if they do.
    fn difference(&self, line: usize, other: usize) -> Result<Option<(Values, Basis)>> {
        let budget = self.context.budget;
        let (ours, theirs) = (self.lines.expressions(line, budget)?, self.lines.expressions(other, budget)?);
        if line == other {
            return Ok(None);
        }
        let nowhere = || Values { points: Vec::new(), are_all: false };
        let domain = |all: &[Expression]| Logic::any(all.iter().map(Expression::interior));
        let shared = Logic::all([domain(&ours), domain(&theirs)]);
        if shared.as_truth().is_none() && matches!(attempt(self.only(&shared, &[]))?, Some(None)) {
            return Ok(Some((nowhere(), Basis::Domain)));
        }
        let mut unmatched = self.unmatched(&ours, &theirs)?;
        if ours.len() + theirs.len() > 2 {
            unmatched = Logic::any([unmatched, self.unmatched(&theirs, &ours)?]);
        }
        let found = match unmatched.as_truth() {
            Some(differs) => differs.then(nowhere),
            None => self.only(&unmatched, &[])?,
        };
        // One value shows it, and the shortest does so best.
        Ok(found.map(|mut values| {
            values.points.sort_by_cached_key(|point| point.iter().map(|value| value.to_string().len()).sum::<usize>());
            values.points.truncate(1);
            (values, Basis::RealValues)
        }))
    }

    /// The claim that one of `ours` has another value than each of `theirs`.
    fn unmatched(&self, ours: &[Expression], theirs: &[Expression]) -> Result<Claim> {
        let is_new = |expression| {
            theirs.iter().map(|other| self.unequal(expression, other)).collect::<Result<Vec<_>>>().map(Logic::all)
        };
        ours.iter().map(is_new).collect::<Result<Vec<_>>>().map(Logic::any)
    }

    /// The claim that both expressions have values, and different ones.
    fn unequal(&self, expression: &Expression, other: &Expression) -> Result<Claim> {
        let budget = self.context.budget;
        let (expr, conditions) =
            (&expression.expr - &other.expr, [&expression.conditions[..], &other.conditions].concat());
        Ok(if expr.vanishes_identically(budget)? {
            Logic::truth(false)
        } else if !expr.traits().symbolic && conditions.is_empty() {
            Logic::truth(!expr.with_related_logarithms(budget)?.is_zero(budget)?)
        } else {
            Expression { expr, factors: Vec::new(), conditions }.compared(Relation::NotEqual)
        })
    }
}
