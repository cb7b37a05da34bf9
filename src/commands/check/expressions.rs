//! Lines that are expressions, or chains of them. With `±`, one stands for a set of values.

use super::checker::{Checker, Claim, remarked};
use super::slips::slips_in;
use crate::answer::{Basis, CheckedLine, Standing, Values};
use crate::error::{Error, Result, attempt};
use crate::problem::{Expression, Said, is_equation};
use crate::syntax::{Logic, Node, Relation, Tree};

/// The expressions of a line. In `A = 2*3 = 6`, the letter only names them.
fn sides(said: &Said, is_first: bool) -> Vec<(Option<Relation>, Tree)> {
    let formula = &said.statement.formula;
    let with_values =
        |side: &Tree| {
            said.statement.definitions.iter().rev().fold(side.clone(), |side, (name, value)| {
                side.with_names(&|other| (other == name).then(|| value.clone()))
            })
        };
    let all = [(said.continues, &formula.first)]
        .into_iter()
        .chain(formula.rest.iter().map(|(relation, side)| (Some(*relation), side)));
    let is_named = is_first && !formula.rest.is_empty() && matches!(formula.first.node, Node::Name(_));
    all.skip(usize::from(is_named)).map(|(relation, side)| (relation, with_values(side))).collect()
}

impl Checker<'_> {
    pub(super) fn expressions(&self, index: usize, said: &Said, earlier: &[CheckedLine]) -> Result<CheckedLine> {
        if !said.statement.others.is_empty()
            || said.statement.logic.is_some()
            || !said.statement.formula.rest.is_empty() && !is_equation(&said.statement.formula)
        {
            return Err(Error::unsupported("the first line is an expression, so this one must be too"));
        }
        let of_line = |index: usize| self.lines.lines[index].said().map_or(Vec::new(), |said| sides(said, index == 0));
        let (own, mut line) = (sides(said, index == 0), self.right(index));
        let first = of_line(0).swap_remove(0).1;
        self.lines.expressions(&first, self.context.budget)?;
        let mut before = index.checked_sub(1).and_then(|before| of_line(before).pop()).map(|(_, side)| side);
        let was_wrong =
            earlier.last().is_some_and(|before| matches!(before.standing, Standing::Wrong | Standing::Follows));
        for (place, (relation, side)) in own.into_iter().enumerate() {
            let may_be_rounded =
                relation.is_some_and(|relation| relation == Relation::About || side.contains(Node::is_decimal));
            let difference = if index == 0 && place == 0 { None } else { self.difference(&side, &first)? };
            if difference.is_some()
                && may_be_rounded
                && attempt(self.value(&first).and_then(|exact| self.rounds_to(&exact.expr, &side)))? == Some(true)
            {
                line = remarked(line, "rounded", "rounded");
            } else if let Some((values, basis)) = difference {
                let follows = was_wrong
                    && before
                        .as_ref()
                        .map(|before| self.difference(&side, before))
                        .transpose()?
                        .is_some_and(|found| found.is_none());
                line = CheckedLine {
                    differs: Some(values),
                    standing: if follows { Standing::Follows } else { Standing::Wrong },
                    basis,
                    ..line
                };
                if !follows {
                    let slip = before
                        .map(|before| attempt(self.slip_between(&before, &side)))
                        .transpose()?
                        .flatten()
                        .flatten();
                    return Ok(slip.into_iter().fold(line, |line, slip| remarked(line, "slip", slip)));
                }
            }
            before = Some(side);
        }
        Ok(line)
    }

    fn slip_between(&self, before: &Tree, after: &Tree) -> Result<Option<&'static str>> {
        let after = self.value(after)?.expr;
        for (changed, slip) in slips_in(before) {
            if (self.value(&changed)?.expr - &after).vanishes_identically(self.context.budget)? {
                return Ok(Some(slip));
            }
        }
        Ok(None)
    }

    /// How two expressions differ, if they do.
    fn difference(&self, ours: &Tree, theirs: &Tree) -> Result<Option<(Values, Basis)>> {
        let budget = self.context.budget;
        let (ours, theirs) = (self.lines.expressions(ours, budget)?, self.lines.expressions(theirs, budget)?);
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
