//! The solutions of a system.

use super::root::{LazyRoot, Part, Shared, parts};
use crate::answer::{Family, Period, Solution, Tuples};
use crate::render::latex_math;
use crate::syntax::Tree;
use serde::Serialize;

#[derive(Serialize)]
pub(super) struct SolutionsObject<'a> {
    solutions: Vec<SolutionObject<'a>>,
    families: Vec<FamilyObject<'a>>,
}

#[derive(Serialize)]
struct SolutionObject<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    real: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    multiplicity: Option<usize>,
    values: PointObject<'a>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    periods: Vec<ByName<'a, LazyRoot<'a>>>,
}

#[derive(Serialize)]
struct FamilyObject<'a> {
    free: &'a [String],
    values: ByName<'a, Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    r#if: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    if_latex: Option<String>,
    zero: Vec<String>,
    nonzero: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    least: Option<ByName<'a, Value>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    next: Option<ByName<'a, Value>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    previous: Option<ByName<'a, Value>>,
    r#where: Vec<Part<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    periods: Vec<ByName<'a, LazyRoot<'a>>>,
}

#[derive(Serialize)]
struct Value {
    exact: String,
    latex: String,
}

/// An object that keeps the order of the unknowns.
struct ByName<'a, T>(Vec<(&'a String, T)>);

impl<T: Serialize> Serialize for ByName<'_, T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

pub(super) fn solutions<'a>(all: &'a Tuples, unknowns: &'a [String], shared: &'a Shared) -> SolutionsObject<'a> {
    let solution = |point: &'a Solution| SolutionObject {
        real: point.is_real(),
        multiplicity: point.multiplicity,
        values: self::point(point, unknowns, shared),
        periods: periods(&point.periods, shared),
    };
    SolutionsObject {
        solutions: all.points.iter().map(solution).collect(),
        families: all.families.iter().map(|one| family(one, unknowns, shared)).collect(),
    }
}

fn periods<'a>(periods: &'a [Period], shared: &'a Shared) -> Vec<ByName<'a, LazyRoot<'a>>> {
    periods
        .iter()
        .map(|period| ByName(period.steps.iter().map(|(name, step)| (name, shared.uncounted(step))).collect()))
        .collect()
}

/// The values of one point by their unknowns.
#[derive(Serialize)]
pub(super) struct PointObject<'a>(ByName<'a, LazyRoot<'a>>);

pub(super) fn point<'a>(point: &'a Solution, unknowns: &'a [String], shared: &'a Shared) -> PointObject<'a> {
    PointObject(ByName(unknowns.iter().zip(point.values.iter().map(|root| shared.uncounted(root))).collect()))
}

fn family<'a>(family: &'a Family, unknowns: &'a [String], shared: &'a Shared) -> FamilyObject<'a> {
    let value = |tree: &Tree| Value { exact: tree.to_string(), latex: latex_math::tree(tree) };
    let (by_unknown, recurrence) = (
        |trees: &Vec<Tree>| ByName(unknowns.iter().zip(trees.iter().map(value)).collect()),
        family.recurrence.as_ref(),
    );
    FamilyObject {
        least: recurrence.map(|recurrence| by_unknown(&recurrence.first[0])),
        next: recurrence.map(|recurrence| by_unknown(&recurrence.next)),
        previous: recurrence.and_then(|recurrence| recurrence.previous.as_ref()).map(by_unknown),
        free: &family.free,
        values: ByName(family.values.iter().map(|(name, tree)| (name, value(tree))).collect()),
        r#if: family.condition(),
        if_latex: family.condition.as_ref().map(|condition| latex_math::logic(&condition.exact, None)),
        zero: family.zero().collect(),
        nonzero: family.nonzero().collect(),
        r#where: parts(&family.parts),
        periods: periods(&family.periods, shared),
    }
}
