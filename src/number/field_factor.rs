//! An irreducible factor over a number field, whose formulas are often shorter than those over the rationals.

use super::irreducible::Irreducible;
use crate::closed_form::{Locator, Solver, Verdict};
use crate::error::{Result, attempt};
use crate::expr::{Expr, ExprPoly, cost};
use crate::isolate::Certified;
use std::cell::Cell;

pub(crate) struct FieldFactor {
    coefficients: ExprPoly,
    /// The indices of the factor's roots among the roots of their minimal polynomial.
    indices: Vec<usize>,
    was_tried: Cell<bool>,
}

impl FieldFactor {
    pub fn new(coefficients: ExprPoly, indices: Vec<usize>) -> Self {
        Self { coefficients, indices, was_tried: Cell::new(false) }
    }

    /// Gives its roots the formulas over the field, where they are the shorter ones.
    pub fn give_forms(&self, minimal: &Irreducible, solver: &Solver) -> Result<()> {
        if self.was_tried.replace(true) {
            return Ok(());
        }
        let (degree, budget) = (minimal.polynomial.degree(), solver.budget);
        let Some(forms) = attempt(solver.by_shape(&self.coefficients))?.flatten() else { return Ok(()) };
        let forms: Vec<Expr> =
            solver.denested(forms.roots)?.iter().map(|form| solver.in_form(form)).collect::<Result<_>>()?;
        let roots = minimal.roots(budget)?;
        // Up to degree 4 no real root may hold `i`, which the formulas over the rationals see to.
        if (degree <= 4 || degree <= 8 && cost(&forms).depth > 1)
            && let Verdict::Solved(all) = minimal.solve(solver)?
        {
            let hides_real =
                self.indices.iter().any(|&index| roots[index].is_real()) && forms.iter().all(|form| !form.is_real());
            if hides_real && degree <= 4 || cost(self.indices.iter().map(|&index| &all.roots[index])) < cost(&forms) {
                return Ok(());
            }
        }
        let mut locator = Locator::new(roots);
        for form in forms {
            minimal.give(locator.index_of(|precision| form.enclose(precision, budget), budget)?, form);
        }
        Ok(())
    }
}
