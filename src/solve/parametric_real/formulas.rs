//! Formulas for the real roots of a polynomial, each with the signs that tell which root it is.

use crate::cad::Signs;
use crate::error::Result;
use crate::expr::{Expr, ExprPoly};
use crate::number::Context;

/// Removing the second term is tried up to this degree.
const MAX_SHIFTED_DEGREE: usize = 60;

/// One formula for a root. At a real root where the `needs` hold, `value` is real and is that root.
#[derive(Clone)]
pub(super) struct Branch {
    pub value: Expr,
    pub needs: Vec<(Expr, Signs)>,
}

pub(super) struct Formulas<'a> {
    pub context: &'a Context<'a>,
    /// Whether an irreducible polynomial keeps its sign on each cell.
    pub is_invariant: &'a dyn Fn(&Expr) -> Result<bool>,
}

impl Formulas<'_> {
    /// Formulas that between them give every real root, unless there are none. The leading coefficient is not 0. A need
    /// that holds `x` changes its sign only where two roots meet, and so not within a cell.
    pub fn branches(&self, f: &ExprPoly, x: &Expr) -> Result<Vec<Branch>> {
        let (degree, step) = (f.degree(), f.power_step());
        if f[..degree].iter().all(Expr::is_empty) {
            return Ok(vec![Branch { value: Expr::ZERO, needs: Vec::new() }]);
        }
        if step > 1 {
            let mut all = vec![Branch { value: Expr::ZERO, needs: vec![(x.clone(), Signs::ZERO)] }];
            let outer = self.branches(&f.deflated(step), &x.clone().kept_whole().pow(step as i64))?;
            if outer.is_empty() {
                return Ok(outer);
            }
            for Branch { value, needs } in outer {
                let roots = self.roots(&value, step, x)?.into_iter();
                all.extend(roots.map(|branch| Branch { needs: [needs.clone(), branch.needs].concat(), ..branch }));
            }
            return Ok(all);
        }
        match &f[..] {
            [b, a] => Ok(vec![Branch { value: self.quotient(&-b, a)?, needs: Vec::new() }]),
            [c, b, a] => {
                let slope = a * x * 2 + b;
                let mut all = self.roots(&(b * b - a * c * 4), 2, &slope)?;
                all.push(Branch { value: Expr::ZERO, needs: vec![(slope, Signs::ZERO)] });
                all.into_iter()
                    .map(|branch| Ok(Branch { value: self.quotient(&(branch.value - b), &(a * 2))?, ..branch }))
                    .collect()
            }
            _ if degree <= MAX_SHIFTED_DEGREE && !f[degree - 1].is_empty() => self.shifted(f, x),
            _ => Ok(Vec::new()),
        }
    }

    /// The branches of `y^index = value`. Integer powers leave the root.
    fn roots(&self, value: &Expr, index: usize, y: &Expr) -> Result<Vec<Branch>> {
        let (mut outside, mut inside, budget) = (Expr::from(1), value.clone(), self.context.budget);
        if value.is_empty() || !value.traits().symbolic && index.is_multiple_of(2) && value.sign(budget)?.is_lt() {
            return Ok(Vec::new());
        }
        let mut needs = Vec::new();
        if value.traits().symbolic && !value.atoms().any(|atom| atom.traits().symbolic && atom.traits().depth > 0) {
            let fraction = self.context.fraction(value)?;
            let mut is_invariant = true;
            for (factor, _) in fraction.factors() {
                is_invariant &= (self.is_invariant)(factor)?;
            }
            if is_invariant {
                (outside, inside) = fraction.with_powers_out(index, budget)?;
                if !inside.traits().symbolic && index.is_multiple_of(2) && inside.sign(budget)?.is_lt() {
                    return Ok(Vec::new());
                }
                if index.is_multiple_of(2) {
                    needs.push((inside.clone(), Signs::NOT_NEGATIVE));
                }
            }
        }
        let root = &outside * inside.root(index, budget)?;
        if index % 2 == 1 {
            return Ok(vec![Branch { value: root, needs }]);
        }
        let branch = |sign: i64| Branch {
            value: &root * sign,
            needs: [needs.clone(), vec![(&outside * y * sign, Signs::NOT_NEGATIVE)]].concat(),
        };
        Ok(vec![branch(-1), branch(1)])
    }

    fn lowest_terms(&self, expr: &Expr) -> Result<Expr> {
        self.context.fraction(expr)?.shortest(self.context.budget)
    }

    fn quotient(&self, above: &Expr, below: &Expr) -> Result<Expr> {
        match below.as_rational() {
            Some(_) => Ok(above * below.inverse()),
            None if above.traits().depth == 0 => self.lowest_terms(&(above * below.inverse())),
            None => Ok(above * self.lowest_terms(&below.inverse())?),
        }
    }

    /// Depresses the polynomial, which may then be one in a power.
    fn shifted(&self, f: &ExprPoly, x: &Expr) -> Result<Vec<Branch>> {
        let degree = f.degree();
        let shift = self.quotient(&f[degree - 1], &(&f[degree] * degree as i64))?;
        let mut moved = f.shifted(&-&shift, self.context.budget)?.into_coefficients();
        for c in moved.iter_mut().rev() {
            *c = self.lowest_terms(c)?.opened();
        }
        let moved = ExprPoly::new(moved);
        if moved.power_step() == 1 && !moved[..degree].iter().all(Expr::is_empty) {
            return Ok(Vec::new());
        }
        let branches = self.branches(&moved, &(x + &shift))?;
        Ok(branches.into_iter().map(|branch| Branch { value: branch.value - &shift, ..branch }).collect())
    }
}
