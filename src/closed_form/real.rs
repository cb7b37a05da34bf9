//! The forms of the real roots alone, for a degree at which the others would cost far more.

use super::assign::assign;
use super::{Forms, Solver, Verdict, binomial, galois};
use crate::budget::Budget;
use crate::error::Result;
use crate::expr::Expr;
use crate::factor::factor;
use crate::isolate::{Certified, Root};
use crate::univariate::Poly;

impl Solver<'_> {
    /// `roots` are the real ones of `f`, which is irreducible. `None` if the verdict needs all roots.
    pub fn solve_real(&self, f: &Poly, roots: &[Root]) -> Result<Option<Verdict>> {
        let (step, mut forms) = (f.power_step(), Vec::new());
        if let Some((mean, constant)) = binomial::as_shifted(f) {
            forms.extend(
                real_roots_of(&constant.into(), f.degree(), self.budget)?.into_iter().map(|z| z + mean.clone()),
            );
        } else if step == 1 {
            return Ok(galois::obstruction(f, self)?.map(Verdict::Unsolvable));
        } else {
            for (outer, _) in factor(&f.deflated(step), self.budget)? {
                let solved = self.inner("y").solved(&outer)?;
                match &solved.verdict {
                    Verdict::Solved(_) => {}
                    Verdict::Unsolvable(reason) => {
                        let lowered = format!(
                            "as a polynomial in $y = {}^{step}$ it has no solution in radicals: that one is irreducible too, and ",
                            self.variable
                        );
                        return Ok(Some(Verdict::Unsolvable(crate::syntax::Prose::new(&lowered).then(reason))));
                    }
                    Verdict::Undecided(_) => return Ok(None),
                }
                for index in (0..solved.roots.len()).filter(|&index| solved.roots[index].is_real()) {
                    forms.extend(real_roots_of(&solved.part(index), step, self.budget)?);
                }
            }
        }
        Ok(Some(Verdict::Solved(Forms { roots: assign(forms, roots, self.budget)?, account: Vec::new() })))
    }
}

/// The real `index`-th roots of a real number that is not 0.
pub(crate) fn real_roots_of(power: &Expr, index: usize, budget: &Budget) -> Result<Vec<Expr>> {
    Ok(if index % 2 == 1 {
        vec![power.root(index, budget)?]
    } else if power.sign(budget)?.is_gt() {
        vec![-power.positive_root(index), power.positive_root(index)]
    } else {
        Vec::new()
    })
}
