//! Roots and named parts, which every kind of answer is made of.

use crate::answer::Root;
use crate::render::latex_math;
use crate::render::polynomials::Polynomials;
use crate::syntax::Tree;
use serde::Serialize;
use std::fmt::Write;

/// Each as text and as LaTeX.
pub(super) type Shared<'a> = Polynomials<'a, (String, String)>;

#[derive(Serialize)]
struct RootObject {
    #[serde(skip_serializing_if = "Option::is_none")]
    exact: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    latex: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    multiplicity: Option<usize>,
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
pub(super) struct Part<'a> {
    name: &'a str,
    exact: String,
    latex: String,
}

/// A root whose text is made only as it is written, so that one root at a time is in memory.
pub(super) struct LazyRoot<'a>(pub &'a Root, pub &'a Shared<'a>);

/// A number without a multiplicity: one value of a system's solution, or one of a region.
pub(super) struct Uncounted<'a>(pub LazyRoot<'a>);

impl Serialize for LazyRoot<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.object().serialize(serializer)
    }
}

impl Serialize for Uncounted<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RootObject { multiplicity: None, ..self.0.object() }.serialize(serializer)
    }
}

impl LazyRoot<'_> {
    fn object(&self) -> RootObject {
        let Self(root, shared) = self;
        let written = match shared.of(root) {
            Some((polynomial, number)) => {
                let named = polynomial.name.as_ref().map(|name| (name.clone(), latex_math::tree(&Tree::name(name))));
                let (text, latex) = named.as_ref().unwrap_or(&polynomial.written);
                Some((format!("root_of({text}, {number})"), format!("{}({latex}, {number})", latex_math::ROOT_OF)))
            }
            None => root.tree().map(|tree| (text(&tree), latex_math::tree(&tree))),
        };
        let (exact, latex) = written.unzip();
        let (multiplicity, factor) = (Some(root.multiplicity), root.factor);
        RootObject { exact, latex, multiplicity, real: root.is_real(), re: root.re(), im: root.im(), factor }
    }
}

/// The tree as text. `to_string` would reallocate five times.
fn text(tree: &Tree) -> String {
    let mut text = String::with_capacity(128);
    write!(text, "{tree}").expect("writing to memory cannot fail");
    text
}

pub(super) fn parts(parts: &[(String, Tree)]) -> Vec<Part<'_>> {
    parts.iter().map(|(name, tree)| Part { name, exact: text(tree), latex: latex_math::tree(tree) }).collect()
}
