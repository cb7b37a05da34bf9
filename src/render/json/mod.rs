//! Answers and errors as one JSON object each. `docs/formats.md` describes the fields.

mod check;
mod root;
mod sets;
mod system;

use super::latex_math;
use super::polynomials::{MAX_REPEATED_BYTES, Polynomials};
use crate::answer::Conclusion;
use crate::answer::{Answer, Body, Factor, Point, Solvable, Step};
use crate::error::Error;
use crate::set::Solutions;
use crate::syntax::Tree;
use root::{LazyRoot, Part, Shared, parts};
use serde::Serialize;
use sets::{CaseObject, RegionObject, SetObject};
use std::collections::BTreeMap;
use std::io::{self, Write};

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
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    integers: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    modulus: Option<String>,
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
    Set(SetObject<'a>),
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
    Regions {
        regions: Vec<RegionObject<'a>>,
    },
    Check {
        lines: Vec<check::LineObject>,
        first_error: Option<usize>,
    },
    Sturm {
        count: i64,
        sequence: Vec<String>,
        sign_changes: [usize; 2],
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
    Proof {
        holds: bool,
        #[serde(skip_serializing_if = "Option::is_none")]
        counterexample: Option<system::PointObject<'a>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        example: Option<system::PointObject<'a>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        equality: Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        equality_latex: Option<String>,
    },
    Optimum {
        goal: &'static str,
        feasible: bool,
        value: Option<LazyRoot<'a>>,
        attained: bool,
        #[serde(flatten)]
        places: SetObject<'a>,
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
    let root = |root| shared.root(root);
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

pub(super) fn answer(answer: &Answer, has_ids: bool) -> String {
    in_memory(|out| write_answer(answer, has_ids, out))
}

pub(super) fn write_answer(answer: &Answer, has_ids: bool, out: &mut dyn Write) -> io::Result<()> {
    let polynomials = Polynomials::new(answer, MAX_REPEATED_BYTES, |tree| {
        let (text, latex) = (tree.to_string(), latex_math::tree(tree));
        let size = text.len() + latex.len();
        ((text, latex), size)
    });
    let shared = &Shared { polynomials, has_ids };
    let (root, writer) = (|root| shared.root(root), sets::Writer { unknowns: &answer.unknowns, shared });
    let (kind, findings) = match &answer.body {
        Body::Solutions(Solutions::Plain(case)) => match &answer.conclusion {
            None => (sets::kind(&case.set), Findings::Set(writer.plain(&case.set))),
            Some(Conclusion::Proof(proof)) => {
                let point = |is_wanted: bool| {
                    answer
                        .solutions()
                        .first()
                        .filter(|_| is_wanted)
                        .map(|point| system::point(point, &answer.unknowns, shared))
                };
                let findings = Findings::Proof {
                    holds: proof.holds,
                    counterexample: point(!proof.holds),
                    example: point(proof.holds),
                    equality: answer.equality(),
                    equality_latex: proof.equality.as_ref().map(|condition| latex_math::logic(&condition.exact, None)),
                };
                ("proof", findings)
            }
            Some(Conclusion::Optimum { is_maximum, is_feasible }) => {
                let findings = Findings::Optimum {
                    goal: if *is_maximum { "maximum" } else { "minimum" },
                    feasible: *is_feasible,
                    value: answer.value().map(root),
                    attained: answer.is_attained() == Some(true),
                    places: writer.plain(&case.set),
                };
                ("optimum", findings)
            }
        },
        Body::Solutions(Solutions::Cases(cases)) => (
            "cases",
            Findings::Cases { cases: cases.iter().map(|(condition, case)| writer.case(condition, case)).collect() },
        ),
        Body::Solutions(Solutions::Regions(all)) => (
            "regions",
            Findings::Regions { regions: all.iter().map(|(condition, case)| writer.region(condition, case)).collect() },
        ),
        Body::Factors(content) => ("factors", Findings::Factors { content: content.to_string() }),
        Body::Value => ("value", Findings::Value { value: answer.value().map(root) }),
        Body::Expression(tree, _) => (
            "expression",
            Findings::Expression {
                exact: tree.to_string(),
                latex: latex_math::tree(tree),
                nonzero: answer.nonzero().collect(),
            },
        ),
        Body::Check(checked) => (
            "check",
            Findings::Check {
                lines: checked.lines.iter().map(check::line).collect(),
                first_error: checked.first_error,
            },
        ),
        Body::Sturm(sturm) => {
            let sequence = sturm.sequence.iter().map(Tree::to_string).collect();
            ("count", Findings::Sturm { count: sturm.count, sequence, sign_changes: sturm.sign_changes })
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
    let named: Vec<_> = shared
        .polynomials
        .named()
        .map(|(name, entry)| NamedPolynomial { name, polynomial: &entry.written.0 })
        .collect();
    let common = Common {
        value: answer
            .value()
            .filter(|_| !matches!(answer.kind(), crate::answer::Kind::Value | crate::answer::Kind::Optimum))
            .map(root),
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
        integers: answer.is_in_integers(),
        modulus: answer.modulus(),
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
