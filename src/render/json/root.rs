//! Roots and named parts, which every kind of answer is made of.

use crate::answer::Root;
use crate::render::latex_math;
use crate::render::polynomials::Polynomials;
use crate::syntax::Tree;
use serde::Serialize;

/// What the numbers of one answer share.
pub(super) struct Shared<'a> {
    /// Each as text and as LaTeX.
    pub polynomials: Polynomials<'a, (String, String)>,
    /// Whether each number is written with its id.
    pub has_ids: bool,
}

impl<'a> Shared<'a> {
    /// A root with its multiplicity.
    pub fn root(&'a self, root: &'a Root) -> LazyRoot<'a> {
        LazyRoot { root, shared: self, is_counted: true }
    }

    /// A number without a multiplicity: one value of a system's solution, or one of a region.
    pub fn uncounted(&'a self, root: &'a Root) -> LazyRoot<'a> {
        LazyRoot { root, shared: self, is_counted: false }
    }
}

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
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<usize>,
}

#[derive(Serialize)]
pub(super) struct Part<'a> {
    name: &'a str,
    exact: String,
    latex: String,
}

/// A root whose text is made only as it is written, so that one root at a time is in memory.
pub(super) struct LazyRoot<'a> {
    root: &'a Root,
    shared: &'a Shared<'a>,
    is_counted: bool,
}

impl Serialize for LazyRoot<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.object().serialize(serializer)
    }
}

impl LazyRoot<'_> {
    fn object(&self) -> RootObject {
        let Self { root, shared, is_counted } = self;
        let written = match shared.polynomials.of(root) {
            Some((polynomial, number)) => {
                let named = polynomial.name.as_ref().map(|name| (name.clone(), latex_math::tree(&Tree::name(name))));
                let (text, latex) = named.as_ref().unwrap_or(&polynomial.written);
                Some((format!("root_of({text}, {number})"), format!("{}({latex}, {number})", latex_math::ROOT_OF)))
            }
            None => root.tree().map(|tree| (tree.text(), latex_math::tree(&tree))),
        };
        let (exact, latex) = written.unzip();
        let (multiplicity, factor, id) =
            (is_counted.then_some(root.multiplicity), root.factor, shared.has_ids.then_some(root.id));
        RootObject { exact, latex, multiplicity, real: root.is_real(), re: root.re(), im: root.im(), factor, id }
    }
}

pub(super) fn parts(parts: &[(String, Tree)]) -> Vec<Part<'_>> {
    parts.iter().map(|(name, tree)| Part { name, exact: tree.text(), latex: latex_math::tree(tree) }).collect()
}
