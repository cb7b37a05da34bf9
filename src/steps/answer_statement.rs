//! The solver's answer as a statement, which is the last line of its working.

use super::rewrite::{Statement, related};
use super::written::{Side, Term};
use crate::answer::{Answer, Body, Content, Family, Root, Solutions};
use crate::set::Interval;
use crate::syntax::{Formula, Logic, Relation, Tree};
use std::ops::Bound;

/// Each `root_of` repeats its polynomial.
const MAX_BYTES: usize = 100_000;

/// `integer` is the variable for any integer. `None` if a part is undecided, or the whole too long.
pub(super) fn answer_as_statement(answer: &Answer, integer: Option<&str>) -> Option<Statement> {
    let roots = answer.roots.iter().chain(answer.coordinates());
    roots.into_iter().try_fold(0, |bytes, root| Some(bytes + root.exact()?.len()).filter(|sum| *sum <= MAX_BYTES))?;
    let writer = Writer { answer, x: Tree::name(&answer.unknown), integer };
    let excluded = || writer.each(answer.excluded.iter().map(|(root, _)| root), Relation::NotEqual, None);
    match &answer.body {
        Body::Roots => writer.each(&answer.roots, Relation::Equal, None).map(Logic::any),
        Body::All => Some(Logic::all(excluded()?.into_iter().chain([range(answer)]))),
        Body::Intervals(_) => writer.intervals(answer.intervals(), None),
        Body::Periodic(periodic) => {
            let period = Some(&periodic.period);
            let repeated = match periodic.whole_intervals(&answer.roots) {
                None => Logic::any(writer.each(&answer.roots, Relation::Equal, period)?),
                Some(all) => {
                    let bound =
                        |(root, is_closed)| if is_closed { Bound::Included(root) } else { Bound::Excluded(root) };
                    writer.intervals(all.into_iter().map(|[from, to]| (bound(from), bound(to))), period)?
                }
            };
            let repeated =
                Logic::all([repeated].into_iter().chain(writer.each(&periodic.except, Relation::NotEqual, None)?));
            Some(Logic::any([repeated].into_iter().chain(writer.each(&periodic.also, Relation::Equal, None)?)))
        }
        Body::Solutions(all) => writer.solutions(all),
        Body::Regions(regions) => any(regions.iter().map(|region| {
            let content = match &region.content {
                Content::Roots | Content::Periodic => {
                    Logic::any(writer.each(region.roots(), Relation::Equal, region.period())?)
                }
                Content::Intervals(_) => writer.intervals(region.intervals(), None)?,
                Content::Solutions(all) => writer.solutions(all)?,
                Content::Count(_) => return None,
            };
            written_out(Logic::all([region.condition.exact.clone(), content]), &region.parts)
        })),
        Body::Cases(cases) => in_turn(cases.iter().map(|case| {
            let content = match case.is_all {
                _ if case.is_undecided => return None,
                true => Logic::all(writer.each(&case.roots, Relation::NotEqual, None)?),
                false => Logic::any(writer.each(&case.roots, Relation::Equal, None)?),
            };
            Some((&case.zero[..], &case.nonzero[..], case.follows_others, written_out(content, &case.parts)?))
        })),
        Body::SystemCases(cases) => in_turn(cases.iter().map(|case| {
            let content = written_out(writer.solutions(case.solutions.as_ref()?)?, &case.parts)?;
            Some((&case.zero[..], &case.nonzero[..], case.follows_others, content))
        })),
        Body::Factors(_)
        | Body::Value
        | Body::Expression(..)
        | Body::Count(..)
        | Body::Infinite
        | Body::Analysis(_)
        | Body::Check(_) => None,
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

/// Cases, each with what is 0 and what is not, and whether the earlier ones must be ruled out.
fn in_turn<'a>(cases: impl Iterator<Item = Option<(&'a [Tree], &'a [Tree], bool, Statement)>>) -> Option<Statement> {
    let mut not_earlier = Vec::new();
    any(cases.map(|case| {
        let (zero, nonzero, follows_others, content) = case?;
        let before = if follows_others { not_earlier.clone() } else { Vec::new() };
        not_earlier.push(Logic::any(compared(nonzero, zero)));
        Some(Logic::all(before.into_iter().chain(compared(zero, nonzero)).chain([content])))
    }))
}

struct Writer<'a> {
    answer: &'a Answer,
    x: Tree,
    integer: Option<&'a str>,
}

impl Writer<'_> {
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

    fn intervals<'r>(
        &self,
        all: impl Iterator<Item = (Bound<&'r Root>, Bound<&'r Root>)>,
        period: Option<&Root>,
    ) -> Option<Statement> {
        let end = |bound: Bound<&Root>| match bound {
            Bound::Included(root) => self.value(root, period).map(Bound::Included),
            Bound::Excluded(root) => self.value(root, period).map(Bound::Excluded),
            Bound::Unbounded => Some(Bound::Unbounded),
        };
        any(all.map(|(from, to)| Some(span(&self.x, (end(from)?, end(to)?)))))
    }

    fn solutions(&self, all: &Solutions) -> Option<Statement> {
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
