//! Polynomials whose exponents lie on a line, as those of `x^60 - y^36` do. They have one variable in disguise.

use crate::arith::gcd;
use crate::budget::Budget;
use crate::error::Result;
use crate::factor::factor;
use crate::multivariate::{Monomial, MultiPoly, Ring};
use crate::univariate::Poly;
use rug::Integer;

/// The irreducible factors, if `f` is a form in two monomials `u` and `v`. No variable divides `f`.
///
/// The exponents of `u / v` are coprime, so an invertible change of monomials makes it a variable.
pub(super) fn factor_collinear(ring: &Ring, f: &MultiPoly, budget: &Budget) -> Result<Option<Vec<(MultiPoly, usize)>>> {
    let [(first, _), .., (last, _)] = f.terms() else { return Ok(None) };
    if !first.gcd(last).is_one() {
        return Ok(None);
    }
    let degree = first.powers().chain(last.powers()).fold(0, |common, (_, exponent)| gcd(common, exponent));
    let Some((variable, highest)) = first.powers().next() else { return Ok(None) };
    let power = |end: &Monomial, n: usize| -> Monomial {
        end.powers().map(|(variable, exponent)| (variable, exponent / degree * n)).collect()
    };
    let monomial = |k: usize, n: usize| power(first, k).times(&power(last, n - k));
    let mut coefficients = vec![Integer::ZERO; degree + 1];
    for (exponents, c) in f.terms() {
        let k = exponents.exponent(variable) / (highest / degree);
        if k > degree || *exponents != monomial(k, degree) {
            return Ok(None);
        }
        coefficients[k].clone_from(c);
    }
    let form = |g: &Poly| ring.collect(g.terms().rev().map(|(k, c)| (monomial(k, g.degree()), c.clone())).collect());
    Ok(Some(factor(&Poly::new(coefficients), budget)?.iter().map(|(g, times)| (form(g), *times)).collect()))
}
