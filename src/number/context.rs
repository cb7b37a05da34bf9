//! What all solvers of one input share.

use super::irreducible::Irreducible;
use crate::budget::Budget;
use crate::closed_form::Solver;

use crate::error::Result;
use crate::expr::{Atom, Expr, Fraction};
use crate::options::Form;
use crate::quick_hash::QuickMap;
use crate::univariate::Poly;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// The budget, and the polynomials met so far, so that a derived problem isolates and solves none of them again.
pub(crate) struct Context<'a> {
    pub budget: &'a Budget,
    pub forms: Solver<'a>,
    known: RefCell<QuickMap<Poly, Rc<Irreducible>>>,
    /// By its address, each polynomial that was asked for, and the one that stands for it. This spares hashing it.
    shared: RefCell<QuickMap<*const Irreducible, [Rc<Irreducible>; 2]>>,
    /// Whether a limit has stopped a multivariate factorisation.
    pub left_unfactored: Cell<bool>,
    /// Whether the real roots of a cubic with parameters stay `root_of`. Code has a stabler form than the formulas.
    pub keeps_cubics: bool,
}

impl<'a> Context<'a> {
    /// `variable` is the variable in which reasons speak of a polynomial.
    pub fn new(form: Form, variable: &'a str, budget: &'a Budget) -> Self {
        Self {
            budget,
            forms: Solver::new(form, variable, budget),
            known: RefCell::default(),
            shared: RefCell::default(),
            left_unfactored: Cell::new(false),
            keeps_cubics: false,
        }
    }

    /// A fresh context with another budget.
    pub fn with_budget<'b>(&'b self, budget: &'b Budget) -> Context<'b> {
        Context::new(self.forms.form, self.forms.variable, budget).keeping_cubics(self.keeps_cubics)
    }

    pub fn keeping_cubics(self, keeps_cubics: bool) -> Self {
        Self { keeps_cubics, ..self }
    }

    /// See [`Expr::factored`].
    pub fn factors(&self, expr: &Expr, first: &[Atom]) -> Result<Vec<(Expr, usize)>> {
        let product = expr.factored(first, self.budget)?;
        self.left_unfactored.update(|before| before || !product.is_complete);
        Ok(product.factors)
    }

    pub fn fraction(&self, expr: &Expr) -> Result<Fraction> {
        let fraction = Fraction::of(expr, self.budget)?;
        self.left_unfactored.update(|before| before || !fraction.is_complete);
        Ok(fraction)
    }

    /// The one of its polynomial that was met first.
    pub(super) fn shared(&self, polynomial: &Rc<Irreducible>) -> Rc<Irreducible> {
        let first = || {
            let mut known = self.known.borrow_mut();
            Rc::clone(known.entry(polynomial.polynomial.clone()).or_insert_with(|| Rc::clone(polynomial)))
        };
        if polynomial.polynomial.degree() == 1 {
            return first();
        }
        let mut shared = self.shared.borrow_mut();
        Rc::clone(&shared.entry(Rc::as_ptr(polynomial)).or_insert_with(|| [Rc::clone(polynomial), first()])[1])
    }

    /// `f` is irreducible and primitive.
    pub fn irreducible(&self, f: &Poly) -> Rc<Irreducible> {
        let mut known = self.known.borrow_mut();
        Rc::clone(known.entry(f.clone()).or_insert_with(|| Rc::new(Irreducible::new(f.clone()))))
    }
}
