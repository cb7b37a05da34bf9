//! Answers, as data. Nothing here computes or prints.

mod analysis;
mod cases;
mod check;
mod conclusion;
mod condition;
mod factor;
mod imaginary_unit;
mod instruction;
mod kind;
mod picture;
mod root;
mod set;
mod step;
mod system;
mod table;
mod visit;
mod written;

pub(crate) use analysis::{Analysis, Point, PointKind};
pub use cases::{Case, Region, SystemCase};
pub(crate) use check::{Basis, Check, Standing, Values};
pub use check::{CheckedLine, Verdict};
pub(crate) use conclusion::{Conclusion, Numbers, Proof};
pub(crate) use condition::Condition;
pub(crate) use factor::product;
pub use factor::{Factor, Solvable};
pub(crate) use instruction::Instruction;
pub use kind::Kind;
pub(crate) use picture::{Branches, Curves, Graph, Pictures, Plane, Position, Scale};
pub(crate) use root::Exact;
pub use root::Root;
pub use set::Set;
pub use step::Step;
pub(crate) use step::{Line, Role, Table};
pub(crate) use system::Recurrence;
pub(crate) use system::Tuples;
pub use system::{Family, Period, Solution};
pub(crate) use table::TableColumns;
pub(crate) use written::{WrittenCase, WrittenPeriodic, WrittenSet, WrittenSolutions};

use crate::arith::to_public;
use crate::message::Spelling;
use crate::options::{Pick, Watch};
use crate::set::Solutions;
use crate::syntax::{Formula, Logic, Note, Statement, Tree};
use cases::Views;
use num_rational::BigRational;
use rug::Rational;
use std::ops::Bound;
use std::sync::{Arc, OnceLock};

/// What a command found. Its accessors follow the fields of the JSON.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(crate) input: String,
    pub(crate) line: Option<usize>,
    /// The problem's number on a worksheet.
    pub(crate) number: Option<usize>,
    /// What a worksheet asks, if this is the answer to an exercise.
    pub(crate) instruction: Option<Instruction>,
    /// The values that the options gave to names of the input.
    pub(crate) given: Vec<(String, Tree)>,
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
    /// The same solutions in degrees, which people get where the input's range has them.
    pub(crate) in_degrees: Option<Box<Answer>>,
    pub(crate) unknown: String,
    /// The unknowns that a system's solutions give values for; empty for any other answer.
    pub(crate) unknowns: Vec<String>,
    /// The input's letters that are no unknowns and have no value.
    pub(crate) parameters: Vec<String>,
    pub(crate) is_for_code: bool,
    /// The other unknowns of a system.
    pub(crate) eliminated: Vec<String>,
    /// False if it rests on random primes that no solution of a system is missing.
    pub(crate) is_proved_complete: bool,
    /// The polynomials that `root_of` refers to by name. They are told by their address.
    pub(crate) polynomials: Vec<(String, Arc<Tree>)>,
    pub(crate) notes: Vec<Note>,
    /// How a rendering writes the settings that it names.
    pub(crate) spelling: Spelling,
    pub(crate) body: Body,
    /// Made when a caller first asks for its cases or regions.
    pub(crate) views: OnceLock<Views>,
    /// The named parts, but for those of a single case.
    pub(crate) parts: Vec<(String, Tree)>,
    /// The irreducible factors; `None` where the command does not factor.
    pub(crate) factors: Option<Vec<Factor>>,

    /// The range of the unknown, if only real values were asked for.
    pub(crate) range: Option<Range>,
    /// The common factor of `gcd`, or the result of `minpoly`, with what to call it.
    pub(crate) polynomial: Option<(&'static str, Tree)>,
    /// The number that the input comes to, if it has no variable and no relation.
    pub(crate) value: Option<Root>,
    pub(crate) steps: Vec<Step>,
    pub(crate) pictures: Pictures,
    pub(crate) complete: bool,
    /// Whether solutions were neither proved nor excluded at some places within its range.
    pub(crate) has_unsettled_places: bool,
    /// For a factorisation: where its factors are irreducible, in words. `None` for the primes of an integer.
    pub(crate) field: Option<&'static str>,
    /// What `prove`, `minimize` or `maximize` found. The body then has the example, or the places.
    pub(crate) conclusion: Option<Conclusion>,
    pub(crate) numbers: Numbers,
}

#[derive(Clone, Debug)]
pub(crate) enum Body {
    Solutions(WrittenSolutions),
    /// A factorisation, with the rational number in front.
    Factors(Rational),
    /// The answer is its `value` alone.
    Value,
    /// An expression, with the factors that must not be 0 for it to equal the input.
    Expression(Tree, Vec<Tree>),
    Sturm(Sturm),
    Analysis(Box<Analysis>),
    Check(Check),
}

/// What `sturm` finds. The answer's steps show the sequence and the table.
#[derive(Clone, Debug)]
pub(crate) struct Sturm {
    pub count: i64,
    pub sequence: Vec<Tree>,
    pub sign_changes: [usize; 2],
    pub of_a_pair: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Range {
    pub from: Option<Tree>,
    pub to: Option<Tree>,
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

    /// Writes the settings that its notes and its renderings name as `spelling` does.
    #[must_use]
    pub fn spelled(mut self, spelling: Spelling) -> Self {
        if let Body::Check(check) = &mut self.body {
            check
                .lines
                .iter_mut()
                .flat_map(|line| &mut line.remark)
                .for_each(|remark| *remark = remark.spelled(spelling));
        }
        Self { notes: self.notes.iter().map(|note| note.spelled(spelling)).collect(), spelling, ..self }
    }

    /// The shape of the answer.
    pub fn kind(&self) -> Kind {
        match &self.body {
            _ if matches!(self.conclusion, Some(Conclusion::Proof(_))) => Kind::Proof,
            _ if self.conclusion.is_some() => Kind::Optimum,
            Body::Solutions(Solutions::Plain(case)) => Kind::of(&case.set),
            Body::Solutions(Solutions::Cases(_)) => Kind::Cases,
            Body::Solutions(Solutions::Regions(_)) => Kind::Regions,
            Body::Factors(_) => Kind::Factors,
            Body::Value => Kind::Value,
            Body::Expression(..) => Kind::Expression,
            Body::Sturm(_) => Kind::Count,
            Body::Analysis(_) => Kind::Analysis,
            Body::Check(_) => Kind::Check,
        }
    }

    /// The input as it was understood.
    pub fn equation(&self) -> String {
        match &self.understood[..] {
            [only] => only.to_string(),
            several => several.iter().map(Statement::to_string).collect::<Vec<_>>().join(", "),
        }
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
        let case = self.all_cases().into_iter().find(|case| case.numbers().any(|number| number.id == root.id));
        self.parts.iter().chain(case.into_iter().flat_map(|case| &case.parts)).cloned().collect()
    }

    /// The number that has this [id](Root::id).
    pub fn number(&self, id: usize) -> Option<&Root> {
        self.numbers().find(|number| number.id == id)
    }

    /// The only case of an answer without parameters.
    pub(crate) fn plain(&self) -> Option<&WrittenCase> {
        if let Body::Solutions(solutions) = &self.body { solutions.plain() } else { None }
    }

    pub(crate) fn all_cases(&self) -> Vec<&WrittenCase> {
        if let Body::Solutions(solutions) = &self.body { solutions.cases() } else { Vec::new() }
    }

    pub(crate) fn written_regions(&self) -> &[(Condition, WrittenCase)] {
        if let Body::Solutions(Solutions::Regions(regions)) = &self.body { regions } else { &[] }
    }

    /// The [members](WrittenSet::members) of all its cases.
    pub(crate) fn members(&self) -> impl Iterator<Item = &Root> {
        self.all_cases().into_iter().flat_map(|case| case.set.members())
    }

    fn views(&self) -> &Views {
        self.views.get_or_init(|| match &self.body {
            Body::Solutions(solutions) => Views::of(solutions, self.is_system()),
            _ => Views::default(),
        })
    }

    /// The names that a system's solutions give values for, in order; for any other answer, the one unknown.
    pub fn unknowns(&self) -> &[String] {
        if self.unknowns.is_empty() { std::slice::from_ref(&self.unknown) } else { &self.unknowns }
    }

    /// The isolated solutions of a system: the real ones first, each group in the order of the unknowns' values.
    pub fn solutions(&self) -> &[Solution] {
        self.plain().map_or(&[], |case| case.set.solutions())
    }

    /// The other solutions of a system, if there are infinitely many.
    pub fn families(&self) -> &[Family] {
        self.plain().map_or(&[], |case| case.set.families())
    }

    /// For a system with parameters: the general case, then the special ones.
    pub fn system_cases(&self) -> &[SystemCase] {
        &self.views().system_cases
    }

    /// Every listed solution is proved. This is false if it rests on random primes that none is missing.
    pub fn is_proved_complete(&self) -> bool {
        self.is_proved_complete
    }

    /// The answer of a system with one solution, as that of its first unknown alone. It has no input yet.
    pub(crate) fn with_first_unknown_only(self) -> Self {
        let roots: Vec<Root> =
            self.solutions().iter().map(|point| Root { factor: None, ..point.values[0].clone() }).collect();

        let body = Body::Solutions(crate::set::Solutions::Plain(crate::set::Set::Points(roots).into()));
        let mut answer = Self { body, unknowns: Vec::new(), understood: Vec::new(), factors: Some(Vec::new()), ..self };
        answer.drop_unused_parts();
        answer.polynomials.clear();
        answer
    }

    /// Whether only real solutions were sought, by an option or because the problem is a real one.
    pub fn is_real(&self) -> bool {
        self.range.is_some()
    }

    /// The distinct solutions: the real ones ascending, then the others by real and by imaginary part.
    pub fn roots(&self) -> &[Root] {
        self.plain().map_or(&[], |case| case.set.points())
    }

    fn periodic(&self) -> Option<&WrittenPeriodic> {
        self.plain()?.set.periodic()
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
        &self.views().cases
    }

    /// Whether some special values of the parameters were not worked out.
    pub fn has_undecided_case(&self) -> bool {
        self.all_cases().iter().any(|case| matches!(case.set, WrittenSet::Undecided))
    }

    /// With real parameters: wherever the assumptions hold, just one of these applies.
    pub fn regions(&self) -> &[Region] {
        &self.views().regions
    }

    /// The ends of each interval of solutions, ascending. A single point has itself at both.
    pub fn intervals(&self) -> impl Iterator<Item = (Bound<&Root>, Bound<&Root>)> {
        self.plain().into_iter().flat_map(|case| case.set.intervals())
    }

    /// The number from [`simplify`](crate::simplify), the value of a number that was given to be solved, or the bound
    /// from [`minimize`](crate::minimize) or [`maximize`](crate::maximize).
    pub fn value(&self) -> Option<&Root> {
        self.value.as_ref()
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
        let except = self.periodic().into_iter().flat_map(|periodic| &periodic.except);
        self.plain().into_iter().flat_map(WrittenCase::excluded).chain(except)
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
        match (&self.body, self.plain().map(|case| &case.set)) {
            (Body::Sturm(sturm), _) => Some(sturm.count),
            (_, Some(WrittenSet::Count(count))) => i64::try_from((*count)?).ok(),
            _ => None,
        }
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

    /// False if something may be missing, which a [note](Self::notes) then names: exact forms, since time ran out after
    /// the digits were certified; or solutions, beyond the range that was searched or at a place that was not settled.
    pub fn is_complete(&self) -> bool {
        self.complete
    }
}
