//! Equations that a substitution lowers: `g(h(x))`, and those in `x + c/x`.

use super::{Forms, Solver, Verdict};
use crate::arith::divisors;
use crate::error::{Result, attempt};
use crate::expr::{Expr, coefficients_of, polynomial_tree, rational_polynomial_tree, rational_tree};
use crate::factor::factor;
use crate::syntax::Prose;
use crate::univariate::{Poly, RationalPoly};
use rug::ops::Pow;
use rug::{Integer, Rational};

/// So many substitutions are compared, the ones of highest degree first.
const SUBSTITUTIONS: usize = 3;
/// Above this degree only powers of `x` are tried as the inner polynomial.
const MAX_DECOMPOSED_DEGREE: usize = 400;

/// A verdict for each substitution that fits.
pub(super) fn verdicts(f: &Poly, solver: &Solver) -> Result<Vec<Verdict>> {
    let (mut verdicts, x) = (Vec::new(), solver.variable);
    for degree in divisors(f.degree()).into_iter().rev().filter(|&degree| degree > 1 && degree < f.degree()) {
        let Some((outer, inner)) = f.decompose(degree, f.degree() <= MAX_DECOMPOSED_DEGREE, solver.budget)? else {
            continue;
        };
        let coefficients = coefficients_of(&inner);
        let equation = |y: &Expr| [vec![-y], coefficients[1..].to_vec()].concat();
        verdicts.extend(substituted(&outer, &rational_polynomial_tree(&inner, x).to_string(), equation, solver)?);
        if verdicts.len() == SUBSTITUTIONS {
            break;
        }
    }
    if let Some((outer, product)) = reciprocal(f) {
        let sign = if product.is_negative() { '-' } else { '+' };
        let inner = format!("{x} {sign} {}/{x}", rational_tree(&product.clone().abs()));
        for (g, _) in factor(&outer, solver.budget)? {
            verdicts.extend(substituted(&g, &inner, |y| vec![product.clone().into(), -y, 1.into()], solver)?);
        }
    }
    Ok(verdicts)
}

/// Solves `outer(y) = 0`, and then the `equation` that each `y` gives.
fn substituted(
    outer: &Poly,
    inner: &str,
    equation: impl Fn(&Expr) -> Vec<Expr>,
    solver: &Solver,
) -> Result<Option<Verdict>> {
    let y = if solver.variable == "y" { "z" } else { "y" };
    let lowered = format!("${y} = {inner}$ turns it into ${} = 0$", polynomial_tree(outer, y));
    let solved = solver.inner(y).solved(outer)?;
    let forms = match &solved.verdict {
        Verdict::Solved(forms) => forms,
        Verdict::Unsolvable(reason) => {
            return Ok(Some(Verdict::Unsolvable(
                Prose::new(&format!("{lowered}, which has no solution in radicals: it is irreducible too, and "))
                    .then(reason),
            )));
        }
        Verdict::Undecided(_) => return Ok(None),
    };
    let mut roots = Vec::new();
    for index in 0..forms.roots.len() {
        let Some(found) = attempt(solver.by_shape(&equation(&solved.part(index))))?.flatten() else { return Ok(None) };
        roots.extend(found.roots);
    }
    let mut found = Forms::new(
        roots,
        format!("The substitution {lowered}, and each of its roots then gives an equation for ${}$.", solver.variable),
    );
    found.account.extend_from_slice(&forms.account);
    Ok(Some(Verdict::Solved(found)))
}

/// The polynomial of the pairs' sums and the pairs' product, if the roots pair up with a rational product.
fn reciprocal(f: &Poly) -> Option<(Poly, Rational)> {
    let half = f.degree().is_multiple_of(2).then(|| f.degree() / 2)?;
    let power = Rational::from((&f[0], f.leading()));
    let root = |n: &Integer| n.clone().abs().root(half as u32);
    let size = Rational::from((root(power.numer()), root(power.denom())));
    let fits = |product: &Rational| {
        (1..=half).rev().all(|k| Rational::from(product.pow(k as u32)) * &f[half + k] == f[half - k])
    };
    let product = [size.clone(), -size].into_iter().find(fits)?;
    // Scaled by the product's denominator, the roots pair up with a whole product.
    let scale = Rational::from(product.denom());
    let folded = f.stretched(&scale.clone().recip()).folded(&(product.numer().clone() * product.denom()));
    Some((RationalPoly::from(folded.stretched(&scale)).primitive().clone(), product))
}
