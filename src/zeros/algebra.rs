//! What all solvers of one input share.

use super::irreducible::Irreducible;
use crate::budget::Budget;
use crate::closed::Solver;

use crate::options::Form;
use crate::poly::Poly;
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// The budget, and the polynomials met so far, so that a derived problem isolates and solves none of them again.
pub(crate) struct Algebra<'a> {
    pub budget: &'a Budget,
    pub forms: Solver<'a>,
    known: RefCell<HashMap<Poly, Rc<Irreducible>>>,
}

impl<'a> Algebra<'a> {
    /// `variable` is the letter in which reasons speak of a polynomial.
    pub fn new(form: Form, variable: &'a str, budget: &'a Budget) -> Self {
        Self { budget, forms: Solver::new(form, variable, budget), known: RefCell::default() }
    }

    /// `f` is irreducible and primitive.
    pub fn irreducible(&self, f: &Poly) -> Rc<Irreducible> {
        let mut known = self.known.borrow_mut();
        Rc::clone(known.entry(f.clone()).or_insert_with(|| Rc::new(Irreducible::new(f.clone()))))
    }
}
