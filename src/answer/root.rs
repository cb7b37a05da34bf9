//! One solution.

use crate::isolate::{self, Digits};
use crate::syntax::{Function, Node, Tree};
use std::borrow::Cow;
use std::sync::Arc;

/// A solution, or any other number in an answer.
#[derive(Clone, Debug)]
pub struct Root {
    pub(crate) exact: Exact,
    /// The same form with the input's decimals, for people.
    pub(crate) shown: Option<Tree>,
    /// The proved digits; `None` for a formula in parameters.
    pub(crate) digits: Option<Digits>,
    pub(crate) multiplicity: usize,
    pub(crate) factor: Option<usize>,
    /// The place of its conjugate, if that comes later and counts as often.
    pub(crate) partner: Option<usize>,
    pub(crate) id: usize,
    /// What gives more digits, for a root of a rational polynomial.
    pub(crate) certified: Option<isolate::Root>,
}

#[derive(Clone, Debug)]
pub(crate) enum Exact {
    Unknown,
    Formula(Tree),
    /// The polynomial, which all its roots share, and the place among them.
    RootOf(Arc<Tree>, usize),
}

impl Root {
    /// What tells it from the other numbers of its answer, which [finds it again](crate::Answer::number) by this.
    pub fn id(&self) -> usize {
        self.id
    }

    /// A simple root, of which nothing else is known.
    pub(crate) fn new(exact: Exact, digits: Option<Digits>) -> Self {
        Self { exact, shown: None, digits, multiplicity: 1, factor: None, partner: None, id: 0, certified: None }
    }

    pub(crate) fn tree(&self) -> Option<Cow<'_, Tree>> {
        match &self.exact {
            Exact::Unknown => None,
            Exact::Formula(tree) => Some(Cow::Borrowed(tree)),
            Exact::RootOf(polynomial, index) => Some(Cow::Owned(
                Node::Call(Function::RootOf, vec![Tree::clone(polynomial), Tree::number(index)]).into(),
            )),
        }
    }

    /// Whether a real number is 0.
    pub(crate) fn is_zero(&self) -> bool {
        self.digits.as_ref().is_some_and(|digits| digits.re.is_zero())
    }

    /// The exact form, which may use the answer's [named parts](crate::Answer::parts).
    pub fn exact(&self) -> Option<String> {
        self.tree().map(|tree| tree.to_string())
    }

    /// The real part, rounded to nearest; `"0"` only for an exact zero. `None` for a formula in parameters.
    pub fn re(&self) -> Option<String> {
        self.digits.as_ref().map(|digits| digits.re.to_string())
    }

    /// The imaginary part, likewise.
    pub fn im(&self) -> Option<String> {
        self.digits.as_ref().map(|digits| digits.im.to_string())
    }

    /// The double nearest to the digits of a real number, so ask for 17 digits or more to fill it. `None` for any other
    /// number, for one too large or too small for a double, and for a formula in parameters.
    pub fn to_f64(&self) -> Option<f64> {
        let digits = self.digits.as_ref().filter(|digits| digits.im.is_zero())?;
        let double: f64 = digits.re.to_string().parse().ok()?;
        (double.is_normal() || digits.re.is_zero()).then_some(double)
    }

    /// Whether the number is real. `None` for a formula in parameters.
    pub fn is_real(&self) -> Option<bool> {
        self.digits.as_ref().map(|digits| digits.im.is_zero())
    }

    /// How often the root counts.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The place of its minimal polynomial in [`Answer::factors`](crate::Answer::factors).
    pub fn factor(&self) -> Option<usize> {
        self.factor
    }
}
