//! Answers and errors as one JSON object each. `docs/formats.md` describes the fields.

mod check;
mod root;
mod system;

use super::latex_math;
use super::polynomials::{MAX_REPEATED_BYTES, Polynomials};
use crate::answer::{Answer, Body, Case, Content, Factor, Point, Region, Root, Solvable, Step};
use crate::error::Error;
use crate::syntax::Tree;
use root::{LazyRoot, Part, Shared, Uncounted, parts};
use serde::Serialize;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::Bound;
use system::{SolutionsObject, SystemCaseObject};

const SCHEMA: u32 = 1;

#[derive(Serialize, Default)]
struct Object<'a> {
    schema: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'a str>,
    #[serde(skip_serializing_if = "<[_]>::is_empty", serialize_with = "by_heading")]
    row: &'a [(String, String)],
    input: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    equation: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    assumptions: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    positive: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    positive_bases: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unknown: Option<&'a str>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    unknowns: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    certainty: Option<&'static str>,
    kind: &'static str,
    #[serde(flatten)]
    findings: Findings<'a>,
    #[serde(flatten)]
    common: Option<Common<'a>>,
}

/// The fields that depend on the kind.
#[derive(Serialize, Default)]
#[serde(untagged)]
enum Findings<'a> {
    #[default]
    None,
    Roots {
        roots: Vec<LazyRoot<'a>>,
    },
    Factors {
        content: String,
    },
    Value {
        value: Option<LazyRoot<'a>>,
    },
    Expression {
        exact: String,
        latex: String,
        nonzero: Vec<String>,
    },
    Cases {
        cases: Vec<CaseObject<'a>>,
    },
    Solutions(SolutionsObject<'a>),
    SystemCases {
        cases: Vec<SystemCaseObject<'a>>,
    },
    Intervals {
        intervals: Vec<IntervalObject<LazyRoot<'a>>>,
    },
    RegionRoots {
        roots: Vec<Uncounted<'a>>,
    },
    RegionIntervals {
        intervals: Vec<IntervalObject<Uncounted<'a>>>,
    },
    Regions {
        regions: Vec<RegionObject<'a>>,
    },
    RegionPeriodic {
        period: Option<Uncounted<'a>>,
        roots: Vec<Uncounted<'a>>,
    },
    Periodic {
        period: LazyRoot<'a>,
        #[serde(skip_serializing_if = "Option::is_none")]
        roots: Option<Vec<LazyRoot<'a>>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        intervals: Option<Vec<IntervalObject<LazyRoot<'a>>>>,
        also: Vec<LazyRoot<'a>>,
        except: Vec<LazyRoot<'a>>,
    },
    Check {
        lines: Vec<check::LineObject>,
        first_error: Option<usize>,
    },
    Infinite {
        count: &'static str,
    },
    Count {
        count: i64,
        #[serde(skip_serializing_if = "Option::is_none")]
        sequence: Option<Vec<String>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        sign_changes: Option<[usize; 2]>,
    },
    Analysis {
        degree: usize,
        discriminant: String,
        discriminant_says: String,
        real_roots: Option<usize>,
        complex_roots: Option<usize>,
        root_bound: Option<String>,
        stationary_points: Vec<PointObject<'a>>,
        inflection_points: Vec<PointObject<'a>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        stable: Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        stable_latex: Option<String>,
        remarks: Vec<String>,
    },
    Error {
        error: ErrorObject<'a>,
    },
}

#[derive(Serialize)]
struct Common<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<LazyRoot<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    polynomial: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    polynomials: Option<Vec<NamedPolynomial<'a>>>,
    r#where: Vec<Part<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    factors: Option<Vec<FactorObject>>,
    excluded: Vec<LazyRoot<'a>>,
    notes: Vec<NoteObject<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    steps: Vec<StepObject<'a>>,
    complete: bool,
}

#[derive(Serialize)]
struct CaseObject<'a> {
    zero: Vec<String>,
    nonzero: Vec<String>,
    kind: &'static str,
    roots: Vec<LazyRoot<'a>>,
    excluded: Vec<LazyRoot<'a>>,
    r#where: Vec<Part<'a>>,
}

fn case<'a>(case: &'a Case, shared: &'a Shared) -> CaseObject<'a> {
    let root = |root| LazyRoot(root, shared);
    CaseObject {
        zero: case.zero().collect(),
        nonzero: case.nonzero().collect(),
        kind: match (case.is_undecided, case.is_all) {
            (true, _) => "undecided",
            (false, true) => "all",
            (false, false) => "roots",
        },
        roots: case.roots().unwrap_or_default().iter().map(root).collect(),
        excluded: case.excluded().iter().map(root).collect(),
        r#where: parts(&case.parts),
    }
}

#[derive(Serialize)]
struct RegionObject<'a> {
    r#if: String,
    if_latex: String,
    kind: &'static str,
    #[serde(flatten)]
    findings: Findings<'a>,
    r#where: Vec<Part<'a>>,
}

fn region<'a>(region: &'a Region, unknowns: &'a [String], shared: &'a Shared) -> RegionObject<'a> {
    let root = |root| Uncounted(LazyRoot(root, shared));
    let (kind, findings) = match &region.content {
        Content::Roots => ("roots", Findings::RegionRoots { roots: region.roots.iter().map(root).collect() }),
        Content::Intervals(_) => (
            "intervals",
            Findings::RegionIntervals { intervals: region.intervals().map(|ends| interval(ends, root)).collect() },
        ),
        Content::Periodic => (
            "periodic",
            Findings::RegionPeriodic {
                period: region.period().map(root),
                roots: region.roots().iter().map(root).collect(),
            },
        ),
        Content::Count(None) => ("count", Findings::Infinite { count: "infinite" }),
        Content::Count(Some(count)) => {
            ("count", Findings::Count { count: *count as i64, sequence: None, sign_changes: None })
        }
        Content::Solutions(all) => ("solutions", Findings::Solutions(system::solutions(all, unknowns, shared))),
    };
    let if_latex = latex_math::logic(&region.condition.exact, None);
    RegionObject { r#if: region.condition(), if_latex, kind, findings, r#where: parts(&region.parts) }
}

#[derive(Serialize)]
struct IntervalObject<R> {
    from: Option<R>,
    to: Option<R>,
    from_closed: bool,
    to_closed: bool,
}

fn interval<'a, R>((from, to): (Bound<&'a Root>, Bound<&'a Root>), root: impl Fn(&'a Root) -> R) -> IntervalObject<R> {
    let [(from, from_closed), (to, to_closed)] = [from, to].map(|end| match end {
        Bound::Included(end) => (Some(root(end)), true),
        Bound::Excluded(end) => (Some(root(end)), false),
        Bound::Unbounded => (None, false),
    });
    IntervalObject { from, to, from_closed, to_closed }
}

#[derive(Serialize)]
struct PointObject<'a> {
    kind: &'static str,
    at: LazyRoot<'a>,
    value: LazyRoot<'a>,
}

#[derive(Serialize)]
struct StepObject<'a> {
    title: &'a str,
    text: String,
    latex: String,
    #[serde(serialize_with = "in_order")]
    values: &'a Step,
    #[serde(skip_serializing_if = "Option::is_none")]
    statement: Option<String>,
    #[serde(rename = "let", skip_serializing_if = "BTreeMap::is_empty")]
    substitutions: BTreeMap<&'a str, String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    widens: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    table: Option<Vec<Vec<String>>>,
}

/// A value may use earlier ones, so their order matters.
fn in_order<S: serde::Serializer>(step: &&Step, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(step.values())
}

fn by_heading<S: serde::Serializer>(row: &&[(String, String)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(row.iter().map(|(heading, cell)| (heading, cell)))
}

fn points<'a>(points: &'a [Point], shared: &'a Shared) -> Vec<PointObject<'a>> {
    let root = |root| LazyRoot(root, shared);
    points
        .iter()
        .map(|point| PointObject { kind: point.kind.name(), at: root(&point.location), value: root(&point.value) })
        .collect()
}

#[derive(Serialize)]
struct NamedPolynomial<'a> {
    name: &'a str,
    polynomial: &'a str,
}

#[derive(Serialize)]
struct FactorObject {
    polynomial: String,
    multiplicity: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    solvable: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    galois: Option<GroupObject>,
}

#[derive(Serialize)]
struct GroupObject {
    name: String,
    order: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'static str>,
}

#[derive(Serialize)]
struct NoteObject<'a> {
    code: &'a str,
    message: &'a str,
}

#[derive(Serialize)]
struct ErrorObject<'a> {
    code: &'static str,
    message: &'a str,
    span: Option<[usize; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    help: Option<&'a str>,
}

fn write_line(object: &Object, out: &mut dyn Write) -> io::Result<()> {
    // The serialiser's many short writes are dear through `dyn`.
    let mut buffered = io::BufWriter::with_capacity(4096, out);
    serde_json::to_writer(&mut buffered, object)?;
    buffered.write_all(b"\n")?;
    buffered.into_inner().map(drop).map_err(io::IntoInnerError::into_error)
}

fn in_memory(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("JSON is UTF-8")
}

fn factor(factor: &Factor) -> FactorObject {
    let solvable = factor.solvable.map(|solvable| match solvable {
        Solvable::Yes => "yes",
        Solvable::No => "no",
        Solvable::Undecided => "undecided",
    });
    let galois = factor.group.as_ref().map(|group| GroupObject {
        name: group.name.clone(),
        order: group.order.to_string(),
        label: group.label,
    });
    FactorObject {
        polynomial: factor.polynomial(),
        multiplicity: factor.multiplicity,
        solvable,
        reason: factor.reason(),
        galois,
    }
}

pub(super) fn answer(answer: &Answer) -> String {
    in_memory(|out| write_answer(answer, out))
}

pub(super) fn write_answer(answer: &Answer, out: &mut dyn Write) -> io::Result<()> {
    let shared = &Polynomials::new(answer, MAX_REPEATED_BYTES, |tree| {
        let (text, latex) = (tree.to_string(), latex_math::tree(tree));
        let size = text.len() + latex.len();
        ((text, latex), size)
    });
    let root = |root| LazyRoot(root, shared);
    let roots = || answer.roots.iter().map(root).collect();
    let (kind, findings) = match &answer.body {
        Body::Roots => ("roots", Findings::Roots { roots: roots() }),
        Body::All => ("all", Findings::None),
        Body::Solutions(all) => ("solutions", Findings::Solutions(system::solutions(all, &answer.unknowns, shared))),
        Body::SystemCases(cases) => (
            "cases",
            Findings::SystemCases {
                cases: cases.iter().map(|system_case| system::case(system_case, &answer.unknowns, shared)).collect(),
            },
        ),
        Body::Factors(content) => ("factors", Findings::Factors { content: content.to_string() }),
        Body::Cases(cases) => ("cases", Findings::Cases { cases: cases.iter().map(|one| case(one, shared)).collect() }),
        Body::Intervals(_) => (
            "intervals",
            Findings::Intervals { intervals: answer.intervals().map(|ends| interval(ends, root)).collect() },
        ),
        Body::Value => ("value", Findings::Value { value: answer.value().map(root) }),
        Body::Expression(tree, _) => (
            "expression",
            Findings::Expression {
                exact: tree.to_string(),
                latex: latex_math::tree(tree),
                nonzero: answer.nonzero().collect(),
            },
        ),
        Body::Regions(all) => (
            "regions",
            Findings::Regions { regions: all.iter().map(|one| region(one, &answer.unknowns, shared)).collect() },
        ),
        Body::Periodic(repeating) => {
            let intervals =
                repeating.intervals.is_some().then(|| answer.intervals().map(|ends| interval(ends, root)).collect());
            let roots = intervals.is_none().then(roots);
            let [also, except] = [&repeating.also, &repeating.except].map(|all| all.iter().map(root).collect());
            ("periodic", Findings::Periodic { period: root(&repeating.period), roots, intervals, also, except })
        }
        Body::Check(checked) => (
            "check",
            Findings::Check {
                lines: checked.lines.iter().map(check::line).collect(),
                first_error: checked.first_error,
            },
        ),
        Body::Infinite => ("count", Findings::Infinite { count: "infinite" }),
        Body::Count(count, sturm) => {
            let sequence = sturm.as_ref().map(|sturm| sturm.sequence.iter().map(Tree::to_string).collect());
            (
                "count",
                Findings::Count {
                    count: *count,
                    sequence,
                    sign_changes: sturm.as_ref().map(|sturm| sturm.sign_changes),
                },
            )
        }
        Body::Analysis(analysis) => {
            let findings = Findings::Analysis {
                degree: analysis.degree,
                discriminant: analysis.discriminant.to_string(),
                discriminant_says: analysis.meaning.to_string(),
                real_roots: analysis.root_counts.map(|(real, _)| real),
                complex_roots: analysis.root_counts.map(|(_, others)| others),
                root_bound: analysis.bound.as_ref().map(Tree::to_string),
                stationary_points: points(&analysis.stationary, shared),
                inflection_points: points(&analysis.inflection, shared),
                stable: answer.stable(),
                stable_latex: analysis.stable.as_ref().map(|condition| latex_math::logic(&condition.exact, None)),
                remarks: analysis.remarks.iter().map(ToString::to_string).collect(),
            };
            ("analysis", findings)
        }
    };
    let named: Vec<_> =
        shared.named().map(|(name, entry)| NamedPolynomial { name, polynomial: &entry.written.0 }).collect();
    let common = Common {
        value: answer.value.as_ref().map(root),
        r#where: parts(&answer.parts),
        factors: answer.factors.as_ref().map(|factors| factors.iter().map(factor).collect()),
        excluded: answer.excluded().map(root).collect(),
        notes: answer.notes.iter().map(|note| NoteObject { code: note.code(), message: note.message() }).collect(),
        polynomial: answer.polynomial(),
        polynomials: Some(named).filter(|named| answer.is_system() || !named.is_empty()),
        steps: answer
            .steps
            .iter()
            .map(|step| StepObject {
                title: step.title(),
                text: step.text(),
                latex: step.latex(),
                values: step,
                statement: step.statement(),
                substitutions: step.substitutions().collect(),
                widens: step.widens(),
                table: step.table(),
            })
            .collect(),
        complete: answer.complete,
    };
    let (equation, unknown) = (Some(answer.equation()), (!answer.is_system()).then(|| answer.unknown()));
    let object = Object {
        schema: SCHEMA,
        line: answer.line,
        label: answer.label(),
        row: answer.row(),
        input: &answer.input,
        equation,
        assumptions: answer.assumptions().map(ToString::to_string),
        positive: answer.is_positive,
        positive_bases: answer.positive_bases.iter().map(ToString::to_string).collect(),
        unknown,
        unknowns: &answer.unknowns,
        certainty: answer.is_system().then_some(if answer.is_proved_complete { "proved" } else { "probable" }),
        kind,
        findings,
        common: Some(common),
    };
    write_line(&object, out)
}

pub(super) fn error(error: &Error) -> String {
    let span = error.span().map(|span| [span.start, span.end]);
    let findings = Findings::Error {
        error: ErrorObject { code: error.code().as_str(), message: error.message(), span, help: error.help() },
    };
    let object = Object {
        schema: SCHEMA,
        line: error.line(),
        row: error.passed(),
        input: error.input(),
        kind: "error",
        findings,
        ..Object::default()
    };
    in_memory(|out| write_line(&object, out))
}
