//! Answers, as data. Nothing here computes or prints.

mod all_trees;
mod analysis;
mod case;
mod check;
mod condition;
mod factor;
mod imaginary_unit;
mod kind;
mod periodic;
mod picture;
mod real_trees;
mod region;
mod root;
mod set;
mod step;
mod system;
mod table;

pub(crate) use crate::solve::Exclusion;
pub(crate) use analysis::{Analysis, Point, PointKind};
pub use case::Case;
pub(crate) use case::Interval;
pub(crate) use check::{Basis, Check, Standing, Values};
pub use check::{CheckedLine, Verdict};
pub(crate) use condition::Condition;
pub(crate) use factor::product;
pub use factor::{Factor, Solvable};
pub use kind::Kind;
pub(crate) use periodic::{End, Periodic};
pub(crate) use picture::{Branches, Curves, Graph, Pictures, Plane, Position, Scale};
pub(crate) use region::Content;
pub use region::Region;
pub(crate) use root::Exact;
pub use root::Root;
pub use set::Set;
pub use step::Step;
pub(crate) use step::{Line, Role, Table};
pub(crate) use system::Solutions;
pub use system::{Family, Solution, SystemCase};
pub(crate) use table::TableColumns;

use crate::arith::to_public;
use crate::options::{Pick, Watch};
use crate::syntax::{Formula, Logic, Note, Statement, Tree};
use num_rational::BigRational;
use rug::Rational;
use std::ops::Bound;
use std::sync::Arc;

/// What a command found. Its accessors follow the fields of the JSON.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(crate) input: String,
    pub(crate) line: Option<usize>,
    /// The problem's number on a worksheet.
    pub(crate) number: Option<usize>,
    /// The table's columns, if this is the answer for one of its rows.
    pub(crate) table: Option<TableColumns>,
    /// Which real solution was kept, if the others were left out.
    pub(crate) picked: Option<Pick>,
    /// The input as it was understood; two for a command on a pair.
    pub(crate) understood: Vec<Statement>,
    /// What `--assume` said of the problem's variables.
    pub(crate) assumed: Logic<Formula>,
    /// Whether every letter is assumed to be above 0.
    pub(crate) is_positive: bool,
    /// The bases of unknown exponents that were taken as positive.
    pub(crate) positive_bases: Vec<Tree>,
    /// Whether the input has a `cbrt` or a `root`, whose branch then matters in the answer's formulas too.
    pub(crate) has_typed_roots: bool,
    /// Whether angles are numbers of degrees.
    pub(crate) is_in_degrees: bool,
    pub(crate) unknown: String,
    /// The unknowns that a system's solutions give values for; empty for any other answer.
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
    /// The irreducible factors; `None` where the command does not factor.
    pub(crate) factors: Option<Vec<Factor>>,
    pub(crate) excluded: Vec<(Root, Exclusion)>,
    /// The range of the unknown, if only real values were asked for.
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
    /// A factorisation, with the rational number in front.
    Factors(Rational),
    /// The value is the only one of the roots.
    Value,
    /// An expression, with the factors that must not be 0 for it to equal the input.
    Expression(Tree, Vec<Tree>),
    Cases(Vec<Case>),
    Solutions(Solutions),
    SystemCases(Vec<SystemCase>),
    /// Their ends are the roots.
    Intervals(Vec<Interval>),
    Regions(Vec<Region>),
    Periodic(Box<Periodic>),
    Count(i64, Option<Sturm>),
    /// What `count` finds where the solutions fill an interval.
    Infinite,
    Analysis(Box<Analysis>),
    Check(Check),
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

impl Body {
    /// Tells each number of a region or a case which one that is.
    #[must_use]
    pub fn with_cases_marked(mut self) -> Self {
        fn mark<'a>(roots: impl IntoIterator<Item = &'a mut Root>, case: usize) {
            for root in roots {
                root.case = Some(case);
            }
        }
        fn coordinates(all: &mut Solutions) -> impl Iterator<Item = &mut Root> {
            all.points.iter_mut().flat_map(|point| &mut point.values)
        }
        match &mut self {
            Self::Regions(regions) => {
                for (index, region) in regions.iter_mut().enumerate() {
                    mark(&mut region.roots, index);
                    if let Content::Solutions(all) = &mut region.content {
                        mark(coordinates(all), index);
                    }
                }
            }
            Self::Cases(cases) => cases.iter_mut().zip(0..).for_each(|(case, index)| mark(&mut case.roots, index)),
            Self::SystemCases(cases) => {
                for (index, case) in cases.iter_mut().enumerate() {
                    mark(case.solutions.iter_mut().flat_map(coordinates), index);
                }
            }
            _ => {}
        }
        self
    }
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

    /// Makes it a worksheet's problem with this number, which LaTeX and HTML show unless it has a [label](Self::label).
    #[must_use]
    pub fn numbered(self, number: usize) -> Self {
        Self { number: Some(number), ..self }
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
            Body::Regions(_) => Kind::Regions,
            Body::Periodic(_) => Kind::Periodic,
            Body::Count(..) | Body::Infinite => Kind::Count,
            Body::Analysis(_) => Kind::Analysis,
            Body::Check(_) => Kind::Check,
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

    /// The heading and the cell of each column of a [table's](crate::Table) row, or of a [file's](crate::Options::file) that is no coefficient.
    pub fn row(&self) -> &[(String, String)] {
        self.understood.first().map_or(&[], |statement| &statement.passed)
    }

    /// The name that was solved for.
    pub fn unknown(&self) -> &str {
        &self.unknown
    }

    pub(crate) fn is_system(&self) -> bool {
        !self.unknowns.is_empty()
    }

    /// What `--assume` said, if anything.
    pub(crate) fn assumptions(&self) -> Option<&Logic<Formula>> {
        Some(&self.assumed).filter(|assumed| assumed.as_truth() != Some(true))
    }

    /// The name by which `root_of` refers to this polynomial, if it has one.
    pub(crate) fn name_of(&self, polynomial: &Arc<Tree>) -> Option<&str> {
        self.polynomials.iter().find(|(_, named)| Arc::ptr_eq(named, polynomial)).map(|(name, _)| name.as_str())
    }

    /// The named parts that one of its numbers may use: its own, then those of the number's region or case.
    pub(crate) fn parts_for(&self, root: &Root) -> Vec<(String, Tree)> {
        let of_case = root.case.and_then(|index| match &self.body {
            Body::Regions(regions) => regions.get(index).map(|region| &region.parts),
            Body::Cases(cases) => cases.get(index).map(|case| &case.parts),
            Body::SystemCases(cases) => cases.get(index).map(|case| &case.parts),
            _ => None,
        });
        self.parts.iter().chain(of_case.into_iter().flatten()).cloned().collect()
    }

    /// The values of a system's isolated solutions, in all its cases or regions.
    pub(crate) fn coordinates(&self) -> impl Iterator<Item = &Root> {
        let in_cases = self.system_cases().iter().filter_map(SystemCase::solutions).flatten();
        let in_regions = self.regions().iter().flat_map(Region::solutions);
        self.solutions().iter().chain(in_cases).chain(in_regions).flat_map(Solution::values)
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

    /// Whether only real solutions were sought, by an option or because the problem is a real one.
    pub fn is_real(&self) -> bool {
        self.range.is_some()
    }

    /// The distinct solutions: the real ones ascending, then the others by real and by imaginary part.
    pub fn roots(&self) -> &[Root] {
        let are_listed =
            matches!(self.body, Body::Roots) || self.periodic().is_some_and(|periodic| periodic.intervals.is_none());
        if are_listed { &self.roots } else { &[] }
    }

    pub(crate) fn periodic(&self) -> Option<&Periodic> {
        if let Body::Periodic(periodic) = &self.body { Some(periodic) } else { None }
    }

    /// The least period of solutions that repeat. The roots or intervals are then those from 0 up to it.
    pub fn period(&self) -> Option<&Root> {
        self.periodic().map(|periodic| &periodic.period)
    }

    /// Beside a [period](Self::period), the solutions that do not repeat.
    pub fn also(&self) -> &[Root] {
        self.periodic().map_or(&[], |periodic| &periodic.also)
    }

    /// With parameters: the first case whose conditions hold applies. Where the special cases were too many, none
    /// holds for the values that were [left undecided](Self::has_undecided_case).
    pub fn cases(&self) -> &[Case] {
        let Body::Cases(cases) = &self.body else { return &[] };
        &cases[..cases.iter().take_while(|case| !case.is_undecided).count()]
    }

    /// Whether some special values of the parameters were not worked out.
    pub fn has_undecided_case(&self) -> bool {
        matches!(&self.body, Body::Cases(cases) if cases.iter().any(|case| case.is_undecided))
            || self.system_cases().iter().any(|case| case.solutions.is_none())
    }

    /// With real parameters: wherever the assumptions hold, just one of these applies.
    pub fn regions(&self) -> &[Region] {
        if let Body::Regions(regions) = &self.body { regions } else { &[] }
    }

    /// The ends of each interval of solutions, ascending. A single point has itself at both.
    pub fn intervals(&self) -> impl Iterator<Item = (Bound<&Root>, Bound<&Root>)> {
        let plain = if let Body::Intervals(intervals) = &self.body { Some(intervals) } else { None };
        case::bounds(
            plain
                .or(self.periodic().and_then(|periodic| periodic.intervals.as_ref()))
                .map_or(&[], |intervals| intervals),
            &self.roots,
        )
    }

    /// The number from [`simplify`](crate::simplify), or the value of a number that was given to be solved.
    pub fn value(&self) -> Option<&Root> {
        self.roots.first().filter(|_| matches!(self.body, Body::Value)).or(self.value.as_ref())
    }

    /// The result of [`expand`](crate::expand), and with letters that of `simplify` or `gcd`.
    pub fn expression(&self) -> Option<String> {
        if let Body::Expression(tree, _) = &self.body { Some(tree.to_string()) } else { None }
    }

    /// What `expand`, `factor` or `simplify` gives, if it needs no named parts.
    pub(crate) fn result(&self) -> Option<Tree> {
        match &self.body {
            Body::Expression(tree, _) => Some(tree.clone()),
            Body::Factors(content) => Some(product(content, self.factors())),
            _ => Some(self.value().filter(|_| self.parts.is_empty())?.tree()?.into_owned()),
        }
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
        self.excluded
            .iter()
            .map(|(root, _)| root)
            .chain(self.periodic().into_iter().flat_map(|periodic| &periodic.except))
    }

    /// The number in front of the factors, from [`factor`](crate::factor()).
    pub fn content(&self) -> Option<BigRational> {
        if let Body::Factors(content) = &self.body { Some(to_public(content)) } else { None }
    }

    /// The common factor from [`gcd`](crate::gcd), or the minimal polynomial.
    pub fn polynomial(&self) -> Option<String> {
        self.polynomial.as_ref().map(|(_, tree)| tree.to_string())
    }

    /// The number of distinct real roots, or a pair's characteristic number. `None` if they are infinitely many.
    pub fn count(&self) -> Option<i64> {
        if let Body::Count(count, _) = self.body { Some(count) } else { None }
    }

    /// The discriminant, from [`analyze`](crate::analyze).
    pub fn discriminant(&self) -> Option<String> {
        if let Body::Analysis(analysis) = &self.body { Some(analysis.discriminant.to_string()) } else { None }
    }

    /// From [`analyze`](crate::analyze) with parameters: the condition for every root to have a negative real part.
    pub fn stable(&self) -> Option<String> {
        let Body::Analysis(analysis) = &self.body else { return None };
        analysis.stable.as_ref().map(|condition| condition.exact.to_string())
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
