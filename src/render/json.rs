//! Answers and errors as one JSON object each. `docs/formats.md` describes the fields.

use super::latex_math;
use crate::answer::{Answer, Body, Case, Factor, Point, Root, Solvable, Step};
use crate::error::Error;
use crate::syntax::Tree;
use serde::Serialize;
use std::ops::Bound;

const SCHEMA: u32 = 1;

#[derive(Serialize, Default)]
struct Object<'a> {
    schema: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    input: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    equation: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unknown: Option<&'a str>,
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
        roots: Vec<RootObject>,
    },
    Factors {
        content: String,
    },
    Value {
        value: Option<RootObject>,
    },
    Cases {
        cases: Vec<CaseObject<'a>>,
    },
    Intervals {
        intervals: Vec<IntervalObject>,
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
        stationary_points: Vec<PointObject>,
        inflection_points: Vec<PointObject>,
        remarks: Vec<String>,
    },
    Error {
        error: ErrorObject<'a>,
    },
}

#[derive(Serialize)]
struct Common<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    polynomial: Option<String>,
    r#where: Vec<Part<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    factors: Option<Vec<FactorObject>>,
    excluded: Vec<RootObject>,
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
    roots: Vec<RootObject>,
    excluded: Vec<RootObject>,
    r#where: Vec<Part<'a>>,
}

fn case(case: &Case) -> CaseObject<'_> {
    CaseObject {
        zero: case.zero().collect(),
        nonzero: case.nonzero().collect(),
        kind: if case.is_all { "all" } else { "roots" },
        roots: case.roots().unwrap_or_default().iter().map(root).collect(),
        excluded: case.excluded().iter().map(root).collect(),
        r#where: parts(&case.parts),
    }
}

#[derive(Serialize)]
struct IntervalObject {
    from: Option<RootObject>,
    to: Option<RootObject>,
    from_closed: bool,
    to_closed: bool,
}

fn interval((from, to): (Bound<&Root>, Bound<&Root>)) -> IntervalObject {
    let [(from, from_closed), (to, to_closed)] = [from, to].map(|end| match end {
        Bound::Included(end) => (Some(root(end)), true),
        Bound::Excluded(end) => (Some(root(end)), false),
        Bound::Unbounded => (None, false),
    });
    IntervalObject { from, to, from_closed, to_closed }
}

#[derive(Serialize)]
struct PointObject {
    kind: &'static str,
    at: RootObject,
    value: RootObject,
}

#[derive(Serialize)]
struct StepObject<'a> {
    title: &'a str,
    text: String,
    latex: String,
    #[serde(serialize_with = "in_order")]
    values: &'a Step,
}

/// A value may use earlier ones, so their order matters.
fn in_order<S: serde::Serializer>(step: &&Step, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(step.values())
}

fn points(points: &[Point]) -> Vec<PointObject> {
    points
        .iter()
        .map(|point| PointObject { kind: point.kind.name(), at: root(&point.place), value: root(&point.value) })
        .collect()
}

#[derive(Serialize)]
struct RootObject {
    #[serde(skip_serializing_if = "Option::is_none")]
    exact: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    latex: Option<String>,
    multiplicity: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    real: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    re: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    im: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    factor: Option<usize>,
}

#[derive(Serialize)]
struct Part<'a> {
    name: &'a str,
    exact: String,
    latex: String,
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

fn line(object: &Object) -> String {
    serde_json::to_string(object).unwrap_or_default() + "\n"
}

fn root(root: &Root) -> RootObject {
    let (exact, latex) = root.tree().map(|tree| (tree.to_string(), latex_math::tree(&tree))).unzip();
    RootObject {
        exact,
        latex,
        multiplicity: root.multiplicity,
        real: root.is_real(),
        re: root.re(),
        im: root.im(),
        factor: root.factor,
    }
}

fn parts(parts: &[(String, Tree)]) -> Vec<Part<'_>> {
    parts.iter().map(|(name, tree)| Part { name, exact: tree.to_string(), latex: latex_math::tree(tree) }).collect()
}

fn factor(factor: &Factor) -> FactorObject {
    let solvable = factor.solvable.map(|solvable| match solvable {
        Solvable::Yes => "yes",
        Solvable::No => "no",
        Solvable::Undecided => "undecided",
    });
    let galois = factor.galois_group().map(|(name, order)| GroupObject { name: name.to_owned(), order });
    FactorObject {
        polynomial: factor.polynomial(),
        multiplicity: factor.multiplicity,
        solvable,
        reason: factor.reason(),
        galois,
    }
}

pub(super) fn answer(answer: &Answer) -> String {
    let roots = || answer.roots.iter().map(root).collect();
    let (kind, findings) = match &answer.body {
        Body::Roots => ("roots", Findings::Roots { roots: roots() }),
        Body::All => ("all", Findings::None),
        Body::Factors(content) => ("factors", Findings::Factors { content: content.to_string() }),
        Body::Cases(cases) => ("cases", Findings::Cases { cases: cases.iter().map(case).collect() }),
        Body::Intervals(_) => {
            ("intervals", Findings::Intervals { intervals: answer.intervals().map(interval).collect() })
        }
        Body::Value => ("value", Findings::Value { value: answer.value().map(root) }),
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
                stationary_points: points(&analysis.stationary),
                inflection_points: points(&analysis.inflection),
                remarks: analysis.remarks.iter().map(ToString::to_string).collect(),
            };
            ("analysis", findings)
        }
    };
    let common = Common {
        r#where: parts(&answer.parts),
        factors: answer.factors.as_ref().map(|factors| factors.iter().map(factor).collect()),
        excluded: answer.excluded().map(root).collect(),
        notes: answer.notes.iter().map(|note| NoteObject { code: note.code(), message: note.message() }).collect(),
        polynomial: answer.polynomial(),
        steps: answer
            .steps
            .iter()
            .map(|step| StepObject { title: step.title(), text: step.text(), latex: step.latex(), values: step })
            .collect(),
        complete: answer.complete,
    };
    let (equation, unknown) = (Some(answer.equation()), Some(answer.unknown()));
    line(&Object {
        schema: SCHEMA,
        line: answer.line,
        input: &answer.input,
        equation,
        unknown,
        kind,
        findings,
        common: Some(common),
    })
}

pub(super) fn error(error: &Error) -> String {
    let span = error.span().map(|span| [span.start, span.end]);
    let findings = Findings::Error {
        error: ErrorObject { code: error.code().as_str(), message: error.message(), span, help: error.help() },
    };
    line(&Object {
        schema: SCHEMA,
        line: error.line(),
        input: error.input(),
        kind: "error",
        findings,
        ..Object::default()
    })
}
