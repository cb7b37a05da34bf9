//! For which parameters every root has a negative real part: Hurwitz's determinants, halved by Liénard and Chipart.

use super::conditions::of_formula;
use super::lower::posed;
use super::simplify_condition::worded;
use crate::budget::Budget;
use crate::cad::{Comparison, SignProblem, Signs};
use crate::error::{Result, attempt};
use crate::expr::{AtomRing, Expr};
use crate::multivariate::MultiPoly;
use crate::number::Context;
use crate::problem::Problem;
use crate::solve::set::RealCondition;
use crate::syntax::{Logic, Relation};

/// With more parameters the determinants themselves are the answer, as in a textbook.
const MAX_DECOMPOSED: usize = 3;

/// `f` is the problem's polynomial, with real coefficients. Where its leading ones vanish, the rest of it counts.
pub(crate) fn stable(problem: &Problem, f: &[Expr], context: &Context) -> Result<RealCondition> {
    let (_, assumed) = posed(problem, context)?;
    let compared = |expr: &Expr, relation: Relation| Comparison { expr: expr.clone(), relation };
    let domain = f.iter().flat_map(Expr::domain).map(|(expr, relation)| Comparison { expr, relation });
    let (mut before, mut alternatives): (Vec<Comparison>, Vec<Vec<Comparison>>) = (domain.collect(), Vec::new());
    for length in (1..=f.len()).rev() {
        let signs = assumed.signs(&f[length - 1])?;
        // Each coefficient has the sign of the leading one, and each determinant that of its power of it.
        let coefficients: Vec<Expr> = f[..length].iter().rev().cloned().collect();
        let leading = coefficients[0].clone().kept_whole();
        let minors = determinants(&coefficients, context.budget)?
            .into_iter()
            .map(|minor| minor.kept_whole() * leading.pow(length as i64 % 2));
        let positive = coefficients[1..].iter().map(|c| c.clone().kept_whole() * &leading).chain(minors);
        let all = [compared(&leading, Relation::NotEqual)]
            .into_iter()
            .chain(positive.map(|expr| compared(&expr, Relation::Greater)));
        alternatives.push(before.iter().cloned().chain(all).collect());
        if !signs.meets(Signs::ZERO) {
            break;
        }
        before.push(compared(&f[length - 1], Relation::Equal));
    }
    let formula = Logic::any(alternatives.iter().map(|all| Logic::all(all.iter().cloned().map(Logic::Leaf))));
    let is_small = problem.parameters.len() <= MAX_DECOMPOSED
        || SignProblem::new(&formula, &assumed.logic, &[], context)?.parameters().len() <= 1;
    if is_small && let Some(condition) = attempt(of_formula(&formula, &assumed))? {
        return Ok(condition);
    }
    let literals = |all: &Vec<Comparison>| {
        all.iter().map(|comparison| (comparison.expr.clone(), comparison.relation.into())).collect()
    };
    worded(&alternatives.iter().map(literals).collect::<Vec<_>>(), &assumed)
}

/// Positive multiples of those of the orders `n - 1`, `n - 3`, ... from 2, for the coefficients from the highest power
/// down. They are the pivots of Bareiss's elimination. If any is 0 throughout, so is the last of these.
fn determinants(f: &[Expr], budget: &Budget) -> Result<Vec<Expr>> {
    let (size, variables) = (f.len().saturating_sub(2), AtomRing::of(f, &[]));
    let scale = f.iter().fold(rug::Integer::from(1), |all, c| all.lcm(c.content().denom()));
    let ring = &variables.ring;
    let mut whole = Vec::new();
    for c in f {
        let (rest, scaled) = variables.polynomial(&(c * Expr::from(&scale)))?;
        if rest != 1 {
            return Err(crate::error::Error::unsupported("the coefficients have roots of fractions of their letters"));
        }
        whole.push(scaled);
    }
    let entry = |row: usize, column: usize| {
        (2 * column + 1).checked_sub(row).and_then(|k| whole.get(k)).cloned().unwrap_or_default()
    };
    let mut rows: Vec<Vec<MultiPoly>> =
        (0..size).map(|row| (0..size).map(|column| entry(row, column)).collect()).collect();
    let (mut previous, mut found) = (ring.one(), Vec::new());
    for step in 0..size {
        let (above, below) = rows.split_at_mut(step + 1);
        let pivot = &above[step];
        if pivot[step].is_zero() {
            return Ok(vec![Expr::ZERO]);
        }
        if step > 0 && (size - step) % 2 == 1 {
            found.push(variables.expression(&pivot[step]));
        }
        for row in below {
            for column in step + 1..size {
                let cross = ring.sub(
                    &ring.mul(&row[column], &pivot[step], budget)?,
                    &ring.mul(&row[step], &pivot[column], budget)?,
                );
                row[column] = ring.cofactor(&cross, &previous, budget)?;
            }
        }
        previous = pivot[step].clone();
    }
    Ok(found)
}
