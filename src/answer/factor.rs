//! One irreducible factor, with the verdict on its roots.

use crate::arith::to_public;
use crate::poly::Poly;
use crate::syntax::{Prose, Tree};
use num_rational::BigRational;
use std::sync::Arc;

/// An irreducible polynomial with integer coefficients.
#[derive(Clone, Debug)]
pub struct Factor {
    pub(crate) coefficients: Poly,
    pub(crate) tree: Arc<Tree>,
    pub(crate) multiplicity: usize,
    /// `None` where the command does not solve.
    pub(crate) solvable: Option<Solvable>,
    /// Goes on from "It is irreducible, and".
    pub(crate) reason: Option<Prose>,
    /// The Galois group's name and order.
    pub(crate) group: Option<(String, rug::Integer)>,
}

/// Whether a factor's roots can be written in radicals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solvable {
    /// They can.
    Yes,
    /// It is proved that they cannot.
    No,
    /// Neither a form nor a proof was found.
    Undecided,
}

impl Factor {
    /// With nothing known but how it is written.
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
    /// As text.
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

    /// `None` from [`factor`](crate::factor()), which does not ask.
    pub fn solvable(&self) -> Option<Solvable> {
        self.solvable
    }

    /// Why its roots are written as `root_of`.
    pub fn reason(&self) -> Option<String> {
        self.reason.as_ref().map(|reason| format!("It is irreducible, and {reason}"))
    }

    /// The name of its Galois group, such as `S5`, and the order in decimal digits, where they were proved.
    pub fn galois_group(&self) -> Option<(&str, String)> {
        self.group.as_ref().map(|(name, order)| (name.as_str(), order.to_string()))
    }
}
