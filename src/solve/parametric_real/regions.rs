//! Regions as they are worked on, with plain expressions for their numbers.

use crate::expr::Expr;
use crate::number::Number;
use crate::set;
use crate::solve::set::{Family, ParametricRootOf, RealCondition, Solution, Solutions, Solved, Tuples, Value};
use std::convert::Infallible;

/// The set in one region. Among a system's families, one without free unknowns is a point.
pub(crate) type Content = set::Set<Expr, Vec<Family>>;

pub(crate) struct Regions {
    pub all: Vec<(RealCondition, Content)>,
    /// What the expressions refer to by name.
    pub open_roots: Vec<ParametricRootOf>,
}

impl Content {
    pub fn is_empty(&self) -> bool {
        match self.first_period() {
            Self::Points(points) => points.is_empty(),
            Self::Intervals(chart) => chart.intervals().is_empty(),
            Self::Count(count) => *count == Some(0),
            Self::Tuples(families) => families.is_empty(),
            Self::AllExcept | Self::Periodic(_) | Self::Undecided => false,
        }
    }

    /// Whether the two read the same, but for the order of a set.
    pub fn is_same(&self, other: &Self) -> bool {
        fn is_same_set<T: PartialEq>(a: &[T], b: &[T]) -> bool {
            a.iter().all(|member| b.contains(member)) && b.iter().all(|member| a.contains(member))
        }
        match (self, other) {
            (Self::Points(a), Self::Points(b)) => is_same_set(a, b),
            (Self::Tuples(a), Self::Tuples(b)) => is_same_set(a, b),
            _ => self == other,
        }
    }
}

impl From<Regions> for Solved {
    fn from(Regions { all, open_roots }: Regions) -> Self {
        let region = |(condition, content): (RealCondition, Content)| {
            let mut point = |expr: &Expr| Ok::<_, Infallible>(Number::formula(expr.clone()).into());
            let Ok(set) = content.try_map(&mut point, &mut |families| Ok(tuples(families)));
            (condition, set.into())
        };
        Self {
            is_real: true,
            real_roots: open_roots,
            ..Solutions::Regions(all.into_iter().map(region).collect()).into()
        }
    }
}

fn tuples(families: &[Family]) -> Tuples {
    let (points, families): (Vec<_>, _) = families.iter().cloned().partition(|family| family.free.is_empty());
    let point = |family: Family| Solution {
        values: family.values.into_iter().map(|(_, value)| Value::Formula(value)).collect(),
        multiplicity: None,
        periods: family.periods,
    };
    Tuples { points: points.into_iter().map(point).collect(), families, is_proved_complete: true, ..Tuples::default() }
}
