//! Solution sets, alone and under the conditions of cases and regions.

use super::root::{LazyRoot, Part, Shared, parts};
use super::system::{self, SolutionsObject};
use crate::answer::{Condition, Root, WrittenCase, WrittenSet};
use crate::render::latex_math;
use crate::set::{Interval, Set, Vanishing, end_of};
use crate::syntax::Tree;
use serde::Serialize;
use std::ops::Bound;

/// The fields that a set's kind has.
#[derive(Serialize, Default)]
pub(super) struct SetObject<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    period: Option<LazyRoot<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    roots: Option<Vec<LazyRoot<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    intervals: Option<Vec<IntervalObject<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    also: Option<Vec<LazyRoot<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    except: Option<Vec<LazyRoot<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    excluded: Option<Vec<LazyRoot<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    count: Option<serde_json::Value>,
    #[serde(flatten)]
    tuples: Option<SolutionsObject<'a>>,
}

#[derive(Serialize)]
struct IntervalObject<'a> {
    from: Option<LazyRoot<'a>>,
    to: Option<LazyRoot<'a>>,
    from_closed: bool,
    to_closed: bool,
}

#[derive(Serialize)]
pub(super) struct CaseObject<'a> {
    zero: Vec<String>,
    nonzero: Vec<String>,
    kind: &'static str,
    #[serde(flatten)]
    set: SetObject<'a>,
    r#where: Vec<Part<'a>>,
}

#[derive(Serialize)]
pub(super) struct RegionObject<'a> {
    r#if: String,
    if_latex: String,
    kind: &'static str,
    #[serde(flatten)]
    set: SetObject<'a>,
    r#where: Vec<Part<'a>>,
}

pub(super) fn kind(set: &WrittenSet) -> &'static str {
    match set {
        Set::Points(_) => "roots",
        Set::Intervals(_) => "intervals",
        Set::AllExcept => "all",
        Set::Periodic(_) => "periodic",
        Set::Tuples(_) => "solutions",
        Set::Count(_) => "count",
        Set::Undecided => "undecided",
    }
}

pub(super) struct Writer<'a> {
    /// Empty unless it is a system.
    pub unknowns: &'a [String],
    pub shared: &'a Shared<'a>,
}

impl<'a> Writer<'a> {
    /// The set of a problem without parameters.
    pub fn plain(&self, set: &'a WrittenSet) -> SetObject<'a> {
        let mut object = self.set(set, |root| self.shared.root(root));
        if let Set::Periodic(periodic) = set {
            (object.also, object.except) = (Some(self.roots(&periodic.also)), Some(self.roots(&periodic.except)));
        }
        object
    }

    pub fn case(&self, condition: &Vanishing<Tree>, case: &'a WrittenCase) -> CaseObject<'a> {
        let mut set = self.plain(&case.set);
        // In one unknown a case has both lists, whatever its kind.
        if self.unknowns.is_empty() {
            set.roots.get_or_insert_default();
            set.excluded = Some(self.roots(case.excluded()));
        }
        let [zero, nonzero] =
            [&condition.zero, &condition.nonzero].map(|all| all.iter().map(Tree::to_string).collect());
        CaseObject { zero, nonzero, kind: kind(&case.set), set, r#where: parts(&case.parts) }
    }

    pub fn region(&self, condition: &Condition, case: &'a WrittenCase) -> RegionObject<'a> {
        RegionObject {
            r#if: condition.exact.to_string(),
            if_latex: latex_math::logic(&condition.exact, None),
            kind: kind(&case.set),
            set: self.set(&case.set, |root| self.shared.uncounted(root)),
            r#where: parts(&case.parts),
        }
    }

    fn roots(&self, roots: impl IntoIterator<Item = &'a Root>) -> Vec<LazyRoot<'a>> {
        roots.into_iter().map(|root| self.shared.root(root)).collect()
    }

    fn set(&self, set: &'a WrittenSet, root: impl Fn(&'a Root) -> LazyRoot<'a>) -> SetObject<'a> {
        let interval = |(from, to): Interval<&'a Root>| IntervalObject {
            from: end_of(from).map(&root),
            to: end_of(to).map(&root),
            from_closed: matches!(from, Bound::Included(_)),
            to_closed: matches!(to, Bound::Included(_)),
        };
        let mut object =
            SetObject { period: set.periodic().map(|periodic| root(&periodic.period)), ..SetObject::default() };
        match set.first_period() {
            Set::Points(roots) => object.roots = Some(roots.iter().map(&root).collect()),
            Set::Intervals(chart) => object.intervals = Some(chart.intervals().into_iter().map(interval).collect()),
            Set::Tuples(all) => object.tuples = Some(system::solutions(all, self.unknowns, self.shared)),
            Set::Count(count) => object.count = Some(count.map_or("infinite".into(), Into::into)),
            Set::AllExcept | Set::Periodic(_) | Set::Undecided => {}
        }
        object
    }
}
