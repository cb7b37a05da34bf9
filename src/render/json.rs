//! Answers and errors as one JSON object each. `docs/formats.md` describes the fields.

use super::latex_math;
use crate::answer::{Answer, Body, Factor, Root, Solvable};
use crate::error::Error;
use crate::syntax::Tree;
use serde::Serialize;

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
    Error {
        error: ErrorObject<'a>,
    },
}

#[derive(Serialize)]
struct Common<'a> {
    r#where: Vec<Part<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    factors: Option<Vec<FactorObject>>,
    excluded: Vec<RootObject>,
    notes: Vec<NoteObject<'a>>,
    complete: bool,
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
    FactorObject {
        polynomial: factor.polynomial(),
        multiplicity: factor.multiplicity,
        solvable,
        reason: factor.reason(),
    }
}

pub(super) fn answer(answer: &Answer) -> String {
    let roots = || answer.roots.iter().map(root).collect();
    let (kind, findings) = match &answer.body {
        Body::Roots => ("roots", Findings::Roots { roots: roots() }),
        Body::All => ("all", Findings::None),
        Body::Factors(content) => ("factors", Findings::Factors { content: content.to_string() }),
    };
    let common = Common {
        r#where: parts(&answer.parts),
        factors: answer.factors.as_ref().map(|factors| factors.iter().map(factor).collect()),
        excluded: answer.excluded().map(root).collect(),
        notes: answer.notes.iter().map(|note| NoteObject { code: note.code(), message: note.message() }).collect(),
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
