//! One irreducible factor, with the verdict on its roots.

use crate::arith::to_public;
use crate::closed_form::Group;
use crate::expr::rational_tree;
use crate::syntax::{Node, Operator, Prose, Sign, Tree};
use crate::univariate::Poly;
use num_rational::BigRational;
use rug::Rational;
use std::sync::Arc;

/// An irreducible polynomial with integer coefficients.
#[derive(Clone, Debug)]
pub struct Factor {
    pub(crate) coefficients: Poly,
    pub(crate) tree: Arc<Tree>,
    pub(crate) multiplicity: usize,
    /// Whether the roots can be written in radicals; `None` where the command does not solve.
    pub(crate) solvable: Option<Solvable>,
    /// Goes on from "It is irreducible, and".
    pub(crate) reason: Option<Prose>,
    pub(crate) group: Option<Group>,
}

/// Whether a factor's roots can be written in radicals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solvable {
    /// The roots can be written in radicals.
    Yes,
    /// It is proved that the roots cannot be written in radicals.
    No,
    /// Neither a form nor a proof was found.
    Undecided,
}

impl Factor {
    /// The formats for people leave out a polynomial of more characters, and so surely one of more terms.
    pub(crate) const MAX_SHOWN_LENGTH: usize = 200;
    pub(crate) const MAX_SHOWN_TERMS: usize = Self::MAX_SHOWN_LENGTH / 3;

    /// A factor of which nothing is known but how it is written.
    pub(crate) fn written(tree: Tree, multiplicity: usize) -> Self {
        Self {
            coefficients: Poly::default(),
            tree: Arc::new(tree),
            multiplicity,
            solvable: None,
            reason: None,
            group: None,
        }
    }
    /// The polynomial, as text.
    pub fn polynomial(&self) -> String {
        self.tree.to_string()
    }

    /// Highest power first; none for a factor of a polynomial in several letters.
    pub fn coefficients(&self) -> Vec<BigRational> {
        self.coefficients.iter().rev().map(|c| to_public(&c.into())).collect()
    }

    /// The power to which it divides.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Whether the roots can be written in radicals. `None` from [`factor`](crate::factor()), which does not ask.
    pub fn solvable(&self) -> Option<Solvable> {
        self.solvable
    }

    /// Why its roots are written as `root_of`.
    pub fn reason(&self) -> Option<String> {
        self.reason.as_ref().map(|reason| format!("It is irreducible, and {reason}"))
    }

    /// The name of its Galois group, such as `S5`, and the order in decimal digits, where they were proved.
    pub fn galois_group(&self) -> Option<(&str, String)> {
        self.group.as_ref().map(|group| (group.name.as_str(), group.order.to_string()))
    }

    /// The Galois group's label among the transitive groups of a degree from 2 to 11, such as `7T5`.
    pub fn galois_label(&self) -> Option<&str> {
        self.group.as_ref()?.label
    }
}

/// The factors with the number in front.
pub(crate) fn product(content: &Rational, factors: &[Factor]) -> Tree {
    let size = Rational::from(content.abs_ref());
    let number = (size != 1 || factors.is_empty()).then(|| rational_tree(&size));
    let powers = factors.iter().map(|factor| Tree::clone(&factor.tree).power(factor.multiplicity));
    let mut factors: Vec<_> = number.into_iter().chain(powers).map(|factor| (Operator::Times, factor)).collect();
    let product = if factors.len() == 1 { factors.swap_remove(0).1 } else { Node::Product(factors).into() };
    Tree::sum(vec![(if content.is_negative() { Sign::Minus } else { Sign::Plus }, product)])
}
