//! Closed forms for the roots of an irreducible polynomial, one file a family.
//!
//! A family gives expressions that algebra shows to be roots. Balls then tell which root each one is.

mod assign;
mod binomial;
mod cubic;
mod cycles;
mod quadratic;
mod quartic;
#[cfg(test)]
mod tests;

pub(crate) use assign::{Locator, assign};
pub(crate) use quartic::rational_roots;

use crate::budget::Budget;
use crate::error::{Result, attempt};
use crate::isolate::Root;
use crate::options::Form;
use crate::poly::Poly;
use crate::radical::Expr;
use crate::syntax::Prose;

/// What is known of the roots' closed forms.
#[derive(Clone, Debug)]
pub(crate) enum Verdict {
    /// One expression for each root, in the roots' order.
    Solved(Vec<Expr>),
    /// Proved to have no form in radicals.
    Unsolvable(Prose),
    Undecided(Prose),
}

pub(crate) struct Solver<'a> {
    pub form: Form,
    pub budget: &'a Budget,
    /// For the reasons.
    variable: &'a str,
}

impl<'a> Solver<'a> {
    pub fn new(form: Form, variable: &'a str, budget: &'a Budget) -> Self {
        Self { form, budget, variable }
    }

    /// `roots` are all those of `f`, which is irreducible.
    pub fn solve(&self, f: &Poly, roots: &[Root]) -> Result<Verdict> {
        if f.degree() > 4 {
            let undecided =
                || Verdict::Undecided(Prose::new("its factors modulo small primes do not settle the question."));
            return Ok(cycles::obstruction(f, self.variable, self.budget)?.map_or_else(undecided, Verdict::Unsolvable));
        }
        let coefficients: Vec<Expr> = f.iter().map(Expr::from).collect();
        let found = attempt(self.by_formula(&coefficients).and_then(|found| assign(found, roots, self.budget)))?;
        Ok(found.map_or_else(|| Verdict::Undecided(Prose::new("the formula could not be checked.")), Verdict::Solved))
    }

    /// All roots of a squarefree polynomial of degree 1 to 4, whose coefficients are numbers, lowest power first.
    pub fn by_formula(&self, coefficients: &[Expr]) -> Result<Vec<Expr>> {
        match coefficients {
            [b, a] => Ok(vec![-b * a.inverse()]),
            [c, b, a] => Ok(quadratic::roots(a, b, c, self.budget)?.into()),
            [_, _, _, _] => cubic::roots(coefficients, self),
            _ => quartic::roots(coefficients, self),
        }
    }
}

/// Divides by the leading coefficient and removes the second term: the coefficients in `z = x - shift`, and the shift.
pub(crate) fn depressed(coefficients: &[Expr]) -> (Vec<Expr>, Expr) {
    let degree = coefficients.len() - 1;
    let inverse = coefficients[degree].inverse();
    let mut moved: Vec<Expr> = coefficients[..degree].iter().map(|c| c * &inverse).chain([1.into()]).collect();
    let shift = -&moved[degree - 1] / degree as i64;
    for done in 0..if shift.is_empty() { 0 } else { degree } {
        for power in (done..degree).rev() {
            moved[power] = &moved[power + 1] * &shift + &moved[power];
        }
    }
    (moved, shift)
}
