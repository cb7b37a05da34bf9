//! The solutions of a problem as one value, for a caller to match on.

use super::kind::Kind;
use super::{Answer, Case, Family, Region, Root, Solution, SystemCase};
use std::ops::Bound;

type Ends<'a> = (Bound<&'a Root>, Bound<&'a Root>);

/// The solution set of a problem, from [`Answer::set`]. Each variant holds all that describes it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Set<'a> {
    /// Finitely many values of one unknown; an empty list means no solution.
    Roots(&'a [Root]),
    /// Every value but these.
    AllExcept(Vec<&'a Root>),
    /// The ends of each interval, ascending. A single point has itself at both.
    Intervals(Vec<Ends<'a>>),
    /// Solutions that repeat.
    #[non_exhaustive]
    Periodic {
        /// The least period.
        period: &'a Root,
        /// The solutions from 0 up to the period, if they are points.
        roots: &'a [Root],
        /// The solutions from 0 up to the period, if some fill an interval.
        intervals: Vec<Ends<'a>>,
        /// Further solutions, which do not repeat.
        also: &'a [Root],
        /// Values that are no solutions.
        excluded: Vec<&'a Root>,
    },
    /// The solutions of a system; if both lists are empty there is none.
    #[non_exhaustive]
    Solutions {
        /// The isolated solutions.
        points: &'a [Solution],
        /// The others, if there are infinitely many.
        families: &'a [Family],
    },
    /// One unknown with parameters.
    #[non_exhaustive]
    Cases {
        /// The first case whose conditions hold applies.
        cases: &'a [Case],
        /// Whether some special values of the parameters were not worked out, so that no case holds for them.
        has_undecided_case: bool,
    },
    /// A system with parameters: the general case, then the special ones.
    SystemCases(&'a [SystemCase]),
    /// Real parameters: wherever the assumptions hold, just one region applies.
    Regions(&'a [Region]),
}

impl Answer {
    /// The solutions, whatever their shape. `None` for an answer that is no solution set, such as a factorisation.
    ///
    /// ```
    /// use radicand::{Options, Set, solve};
    ///
    /// let answer = solve("x^2 = 1/4", &Options::default())?;
    /// let Some(Set::Roots(roots)) = answer.set() else { panic!("a quadratic has finitely many roots") };
    /// assert_eq!(roots[1].to_f64(), Some(0.5));
    /// # Ok::<(), radicand::Error>(())
    /// ```
    pub fn set(&self) -> Option<Set<'_>> {
        Some(match self.kind() {
            Kind::Roots => Set::Roots(self.roots()),
            Kind::All => Set::AllExcept(self.excluded().collect()),
            Kind::Intervals => Set::Intervals(self.intervals().collect()),
            Kind::Periodic => Set::Periodic {
                period: self.period()?,
                roots: self.roots(),
                intervals: self.intervals().collect(),
                also: self.also(),
                excluded: self.excluded().collect(),
            },
            Kind::Solutions => Set::Solutions { points: self.solutions(), families: self.families() },
            Kind::Cases if self.is_system() => Set::SystemCases(self.system_cases()),
            Kind::Cases => Set::Cases { cases: self.cases(), has_undecided_case: self.has_undecided_case() },
            Kind::Regions => Set::Regions(self.regions()),
            Kind::Factors
            | Kind::Value
            | Kind::Expression
            | Kind::Count
            | Kind::Analysis
            | Kind::Check
            | Kind::Proof
            | Kind::Optimum => return None,
        })
    }
}
