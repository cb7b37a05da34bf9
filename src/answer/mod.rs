//! Answers, as data. Nothing here computes or prints.

mod analysis;
mod case;
mod factor;
mod imaginary_unit;
mod picture;
mod root;
mod step;
mod system;

pub(crate) use crate::solve::Exclusion;
pub(crate) use analysis::{Analysis, Point, PointKind};
pub use case::Case;
pub(crate) use case::Interval;
pub use factor::{Factor, Solvable};
pub(crate) use picture::{Curves, Graph, Pictures, Plane, Position, Scale};
pub(crate) use root::Exact;
pub use root::Root;
pub use step::Step;
pub(crate) use step::{Line, Table};
pub(crate) use system::Solutions;
pub use system::{Family, Solution, SystemCase};

use crate::arith::to_public;
use crate::options::Watch;
use crate::syntax::{Note, Statement, Tree};
use num_rational::BigRational;
use rug::Rational;
use std::ops::Bound;
use std::sync::Arc;

/// What a command found. Its accessors follow the fields of the JSON.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(crate) input: String,
    pub(crate) line: Option<usize>,
    /// The input as it was understood; two for a command on a pair.
    pub(crate) understood: Vec<Statement>,
    pub(crate) unknown: String,
    /// Those that a system's solutions give values for; empty for any other answer.
    pub(crate) unknowns: Vec<String>,
    /// The other unknowns of a system.
    pub(crate) eliminated: Vec<String>,
    /// False if it rests on random primes that no solution of a system is missing.
    pub(crate) is_proved_complete: bool,
    /// The polynomials that `root_of` refers to by name. They are told by their address.
    pub(crate) polynomials: Vec<(String, Arc<Tree>)>,
    pub(crate) notes: Vec<Note>,
    pub(crate) body: Body,
    pub(crate) roots: Vec<Root>,
    pub(crate) parts: Vec<(String, Tree)>,
    /// `None` where the command does not factor.
    pub(crate) factors: Option<Vec<Factor>>,
    pub(crate) excluded: Vec<(Root, Exclusion)>,
    /// Set if only real values were asked for.
    pub(crate) range: Option<Range>,
    /// The common factor of `gcd`, or the result of `minpoly`, with what to call it.
    pub(crate) polynomial: Option<(&'static str, Tree)>,
    /// What an equation without a letter or a relation comes to.
    pub(crate) value: Option<Root>,
    pub(crate) steps: Vec<Step>,
    pub(crate) pictures: Pictures,
    pub(crate) complete: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Body {
    Roots,
    All,
    /// With the rational number in front.
    Factors(Rational),
    /// The value is the only one of the roots.
    Value,
    /// With the factors that must not be 0 for it to equal the input.
    Expression(Tree, Vec<Tree>),
    Cases(Vec<Case>),
    Solutions(Solutions),
    SystemCases(Vec<SystemCase>),
    /// Their ends are the roots.
    Intervals(Vec<Interval>),
    Count(i64, Option<Sturm>),
    Analysis(Box<Analysis>),
}

/// What `sturm` adds to its count. The answer's steps show the sequence and the table.
#[derive(Clone, Debug)]
pub(crate) struct Sturm {
    pub sequence: Vec<Tree>,
    pub sign_changes: [usize; 2],
    pub of_a_pair: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Range {
    pub from: Option<Tree>,
    pub to: Option<Tree>,
}

/// The shape of an [`Answer`], and so which of its accessors matter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// [`Answer::roots`]; an empty list means no solution.
    Roots,
    /// Every value but [`Answer::excluded`].
    All,
    /// [`Answer::factors`] and [`Answer::content`].
    Factors,
    /// [`Answer::cases`], or for a system [`Answer::system_cases`].
    Cases,
    /// [`Answer::intervals`].
    Intervals,
    /// [`Answer::value`].
    Value,
    /// [`Answer::expression`] and [`Answer::nonzero`].
    Expression,
    /// [`Answer::count`].
    Count,
    /// [`Answer::discriminant`], and the findings in the renderings.
    Analysis,
    /// [`Answer::solutions`] and [`Answer::families`] of a system; if both are empty there is no solution.
    Solutions,
}

impl Watch {
    /// The digits for `input`, as an [incomplete](Answer::is_complete) answer. A call offers them where its numbers are
    /// so long that it may return well after its time.
    pub fn answer_so_far(&self, input: &str) -> Option<Answer> {
        self.offered().map(|answer: &Answer| Answer { input: input.to_owned(), ..answer.clone() })
    }
}

impl Answer {
    /// Marks the answer as that of a file's line, counted from 1.
    #[must_use]
    pub fn on_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    /// The shape of the answer.
    pub fn kind(&self) -> Kind {
        match self.body {
            Body::Roots => Kind::Roots,
            Body::All => Kind::All,
            Body::Factors(_) => Kind::Factors,
            Body::Cases(_) | Body::SystemCases(_) => Kind::Cases,
            Body::Solutions(_) => Kind::Solutions,
            Body::Intervals(_) => Kind::Intervals,
            Body::Value => Kind::Value,
            Body::Expression(..) => Kind::Expression,
            Body::Count(..) => Kind::Count,
            Body::Analysis(_) => Kind::Analysis,
        }
    }

    /// The input as it was understood.
    pub fn equation(&self) -> String {
        self.understood.iter().map(Statement::to_string).collect::<Vec<_>>().join(", ")
    }

    /// What counted the problem in the input, such as `1)`.
    pub fn label(&self) -> Option<&str> {
        self.understood.first()?.label.as_deref()
    }

    /// The heading and the cell of each column of a [file's](crate::Options::file) row that is no coefficient.
    pub fn row(&self) -> &[(String, String)] {
        self.understood.first().map_or(&[], |statement| &statement.passed)
    }

    /// The name that was solved for.
    pub fn unknown(&self) -> &str {
        &self.unknown
    }

    pub(crate) fn is_system(&self) -> bool {
        matches!(self.body, Body::Solutions(_) | Body::SystemCases(_))
    }

    /// The name by which `root_of` refers to this polynomial, if it has one.
    pub(crate) fn name_of(&self, polynomial: &Arc<Tree>) -> Option<&str> {
        self.polynomials.iter().find(|(_, own)| Arc::ptr_eq(own, polynomial)).map(|(name, _)| name.as_str())
    }

    /// The values of a system's isolated solutions, in all its cases.
    pub(crate) fn coordinates(&self) -> impl Iterator<Item = &Root> {
        let in_cases = self.system_cases().iter().filter_map(SystemCase::solutions).flatten();
        self.solutions().iter().chain(in_cases).flat_map(Solution::values)
    }

    /// The names that a system's solutions give values for, in order; for any other answer, the one unknown.
    pub fn unknowns(&self) -> &[String] {
        if self.unknowns.is_empty() { std::slice::from_ref(&self.unknown) } else { &self.unknowns }
    }

    /// The isolated solutions of a system: the real ones first, each group in the order of the unknowns' values.
    pub fn solutions(&self) -> &[Solution] {
        if let Body::Solutions(solutions) = &self.body { &solutions.points } else { &[] }
    }

    /// The other solutions of a system, if there are infinitely many.
    pub fn families(&self) -> &[Family] {
        if let Body::Solutions(solutions) = &self.body { &solutions.families } else { &[] }
    }

    /// For a system with parameters: the general case, then the special ones.
    pub fn system_cases(&self) -> &[SystemCase] {
        if let Body::SystemCases(cases) = &self.body { cases } else { &[] }
    }

    /// Every listed solution is proved. This is false if it rests on random primes that none is missing.
    pub fn is_proved_complete(&self) -> bool {
        self.is_proved_complete
    }

    /// The distinct solutions: the real ones ascending, then the others by real and by imaginary part.
    pub fn roots(&self) -> &[Root] {
        if matches!(self.body, Body::Roots) { &self.roots } else { &[] }
    }

    /// With parameters: the first case whose conditions hold applies.
    pub fn cases(&self) -> &[Case] {
        if let Body::Cases(cases) = &self.body { cases } else { &[] }
    }

    /// The ends of each interval of solutions, ascending. A single point has itself at both.
    pub fn intervals(&self) -> impl Iterator<Item = (Bound<&Root>, Bound<&Root>)> {
        let bound = |end: Option<(usize, bool)>| match end {
            Some((place, true)) => Bound::Included(&self.roots[place]),
            Some((place, false)) => Bound::Excluded(&self.roots[place]),
            None => Bound::Unbounded,
        };
        let intervals: &[Interval] = if let Body::Intervals(intervals) = &self.body { intervals } else { &[] };
        intervals.iter().map(move |interval| (bound(interval.from), bound(interval.to)))
    }

    /// The number from [`simplify`](crate::simplify), or the value of a number that was given to be solved.
    pub fn value(&self) -> Option<&Root> {
        self.roots.first().filter(|_| matches!(self.body, Body::Value)).or(self.value.as_ref())
    }

    /// The result of [`expand`](crate::expand), and with letters that of `simplify` or `gcd`.
    pub fn expression(&self) -> Option<String> {
        if let Body::Expression(tree, _) = &self.body { Some(tree.to_string()) } else { None }
    }

    /// What the input divides by and the [expression](Self::expression) no longer shows.
    pub fn nonzero(&self) -> impl Iterator<Item = String> {
        let factors: &[Tree] = if let Body::Expression(_, nonzero) = &self.body { nonzero } else { &[] };
        factors.iter().map(Tree::to_string)
    }

    /// The named parts that the exact forms use, each as its name and its expression.
    pub fn parts(&self) -> impl Iterator<Item = (&str, String)> {
        self.parts.iter().map(|(name, tree)| (name.as_str(), tree.to_string()))
    }

    /// The polynomials that a system's `root_of` refers to by name, each as its name and its text.
    pub fn polynomials(&self) -> impl Iterator<Item = (&str, String)> {
        self.polynomials.iter().map(|(name, tree)| (name.as_str(), tree.to_string()))
    }

    /// The distinct irreducible factors; for a system, the minimal polynomials of the values that have no radical form.
    pub fn factors(&self) -> &[Factor] {
        self.factors.as_deref().unwrap_or_default()
    }

    /// The values that were ruled out.
    pub fn excluded(&self) -> impl Iterator<Item = &Root> {
        self.excluded.iter().map(|(root, _)| root)
    }

    /// The number in front of the factors, from [`factor`](crate::factor()).
    pub fn content(&self) -> Option<BigRational> {
        if let Body::Factors(content) = &self.body { Some(to_public(content)) } else { None }
    }

    /// The common factor from [`gcd`](crate::gcd), or the minimal polynomial.
    pub fn polynomial(&self) -> Option<String> {
        self.polynomial.as_ref().map(|(_, tree)| tree.to_string())
    }

    /// The number of distinct real roots, or a pair's characteristic number.
    pub fn count(&self) -> Option<i64> {
        if let Body::Count(count, _) = self.body { Some(count) } else { None }
    }

    /// From [`analyze`](crate::analyze).
    pub fn discriminant(&self) -> Option<String> {
        if let Body::Analysis(analysis) = &self.body { Some(analysis.discriminant.to_string()) } else { None }
    }

    /// The working, if it was asked for.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Remarks, such as which reading of the input was taken.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// False if time ran out after the digits were certified, so that exact forms are missing.
    pub fn is_complete(&self) -> bool {
        self.complete
    }
}
