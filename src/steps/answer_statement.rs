//! The solver's answer as a statement, which is the last line of its working.

use super::rewrite::{Statement, related};
use super::written::{Side, Term};
use crate::answer::{Answer, Body, Family, Root, Tuples, WrittenCase};
use crate::set::{Interval, Set, Solutions, Vanishing};
use crate::syntax::{Formula, Logic, Relation, Tree};
use std::ops::Bound;

/// Each `root_of` repeats its polynomial.
const MAX_BYTES: usize = 100_000;

/// `integer` is the variable for any integer. `None` if a part is undecided, or the whole too long.
pub(super) fn answer_as_statement(answer: &Answer, integer: Option<&str>) -> Option<Statement> {
    answer
        .members()
        .filter(|root| root.digits.is_some() || answer.is_system())
        .try_fold(0, |bytes, root| Some(bytes + root.exact()?.len()).filter(|sum| *sum <= MAX_BYTES))?;
    let writer = Writer { answer, x: Tree::name(&answer.unknown), integer };
    let Body::Solutions(solutions) = &answer.body else { return None };
    match solutions {
        Solutions::Plain(case) => writer.case(case),
        Solutions::Regions(regions) => {
            any(regions.iter().map(|(condition, case)| Some(Logic::all([condition.exact.clone(), writer.case(case)?]))))
        }
        Solutions::Cases(cases) => {
            let mut not_earlier = Vec::new();
            any(cases.iter().map(|(Vanishing { zero, nonzero, follows_others }, case)| {
                let before = if *follows_others { not_earlier.clone() } else { Vec::new() };
                not_earlier.push(Logic::any(compared(nonzero, zero)));
                Some(Logic::all(before.into_iter().chain(compared(zero, nonzero)).chain([writer.case(case)?])))
            }))
        }
    }
}

/// What `--from` and `--to` say.
pub(super) fn range(answer: &Answer) -> Statement {
    let ends = answer.range.clone().unwrap_or_default();
    let closed = |end: Option<Tree>| end.map_or(Bound::Unbounded, Bound::Included);
    span(&Tree::name(&answer.unknown), (closed(ends.from), closed(ends.to)))
}

/// The statement that `x` lies in the interval.
pub(super) fn span(x: &Tree, interval: Interval<Tree>) -> Statement {
    match interval {
        (Bound::Included(low), Bound::Included(high)) if low.to_string() == high.to_string() => {
            related(x, Relation::Equal, &low)
        }
        (Bound::Unbounded, Bound::Unbounded) => Logic::truth(true),
        interval => Logic::Leaf(Formula::within(x.clone(), interval)),
    }
}

/// Replaces the names by their meanings, each of which may use earlier ones.
pub(super) fn written_out(statement: Statement, parts: &[(String, Tree)]) -> Option<Statement> {
    parts.iter().rev().try_fold(statement, |statement, (name, tree)| {
        let (mut count, length) = (0, tree.to_string().len());
        statement
            .leaves()
            .into_iter()
            .flat_map(Formula::sides)
            .for_each(|side| side.free_names(&mut |other, _| count += usize::from(other == name)));
        (count * length <= MAX_BYTES)
            .then(|| statement.map(|leaf| leaf.with_names(&|other| (other == name).then(|| tree.clone()))))
    })
}

fn any(parts: impl Iterator<Item = Option<Statement>>) -> Option<Statement> {
    parts.collect::<Option<Vec<_>>>().map(Logic::any)
}

fn compared<'a>(zero: &'a [Tree], nonzero: &'a [Tree]) -> impl Iterator<Item = Statement> + 'a {
    let each = |all: &'a [Tree], relation| all.iter().map(move |tree| related(tree, relation, &0));
    each(zero, Relation::Equal).chain(each(nonzero, Relation::NotEqual))
}

struct Writer<'a> {
    answer: &'a Answer,
    x: Tree,
    integer: Option<&'a str>,
}

impl Writer<'_> {
    fn case(&self, case: &WrittenCase) -> Option<Statement> {
        let statement = match &case.set {
            Set::Points(roots) => Logic::any(self.each(roots, Relation::Equal, None)?),
            Set::Intervals(chart) => self.intervals(chart.intervals(), None)?,
            Set::AllExcept => Logic::all(
                self.each(case.excluded(), Relation::NotEqual, None)?.into_iter().chain([range(self.answer)]),
            ),
            Set::Periodic(periodic) => {
                let repeated = match &periodic.within {
                    Set::Points(roots) => Logic::any(self.each(roots, Relation::Equal, Some(&periodic.period))?),
                    _ => self.intervals(periodic.whole_intervals(), Some(&periodic.period))?,
                };
                let repeated =
                    Logic::all([repeated].into_iter().chain(self.each(&periodic.except, Relation::NotEqual, None)?));
                Logic::any([repeated].into_iter().chain(self.each(&periodic.also, Relation::Equal, None)?))
            }
            Set::Tuples(all) => self.solutions(all)?,
            Set::Count(_) | Set::Undecided => return None,
        };
        written_out(statement, &case.parts)
    }

    fn value(&self, root: &Root, period: Option<&Root>) -> Option<Tree> {
        let Some(period) = period else { return Some(root.tree()?.into_owned()) };
        let multiple = Side::of(&*period.tree()?).as_term().times(&Term::of(&Tree::name(self.integer?)));
        Some(Side::of(&*root.tree()?).then(&multiple.into()).tree())
    }

    fn each<'r>(
        &self,
        roots: impl IntoIterator<Item = &'r Root>,
        relation: Relation,
        period: Option<&Root>,
    ) -> Option<Vec<Statement>> {
        roots.into_iter().map(|root| Some(related(&self.x, relation, &self.value(root, period)?))).collect()
    }

    fn intervals(&self, all: Vec<Interval<&Root>>, period: Option<&Root>) -> Option<Statement> {
        let end = |bound: Bound<&Root>| match bound {
            Bound::Included(root) => self.value(root, period).map(Bound::Included),
            Bound::Excluded(root) => self.value(root, period).map(Bound::Excluded),
            Bound::Unbounded => Some(Bound::Unbounded),
        };
        any(all.into_iter().map(|(from, to)| Some(span(&self.x, (end(from)?, end(to)?)))))
    }

    fn solutions(&self, all: &Tuples) -> Option<Statement> {
        let given = |name: &str, value: &Tree| related(&Tree::name(name), Relation::Equal, value);
        let points = all.points.iter().map(|point| {
            let each =
                self.answer.unknowns().iter().zip(&point.values).map(|(name, root)| Some(given(name, &*root.tree()?)));
            each.collect::<Option<Vec<_>>>().map(Logic::all)
        });
        let family = |written: &Family| {
            let values = written.values.iter().map(|(name, value)| given(name, value));
            let real = written.condition.iter().map(|condition| condition.exact.clone());
            written_out(Logic::all(values.chain(compared(&written.zero, &written.nonzero)).chain(real)), &written.parts)
        };
        any(points.chain(all.families.iter().map(family)))
    }
}
