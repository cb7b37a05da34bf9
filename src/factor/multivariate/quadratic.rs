//! Polynomials of degree 2 in a variable, by the square root of the discriminant. Unlike lifting, whose cost grows with
//! the other degrees, this depends only on the number of terms.

use crate::budget::Budget;
use crate::error::Result;
use crate::multivariate::{Monomial, MultiPoly, Ring};
use rug::Integer;

/// The steps that one square root may take, times the terms that each handles.
const MAX_WORK: usize = 20_000_000;
/// The products of terms that a discriminant may take.
const MAX_PAIRS: usize = 1_000_000;

/// The factors of `f`, which has no content in `main`, if it splits and the discriminant is not too long.
pub(super) fn factor_quadratic(
    ring: &Ring,
    f: &MultiPoly,
    main: usize,
    budget: &Budget,
) -> Result<Option<Vec<(MultiPoly, usize)>>> {
    let [c, b, a] = &ring.coefficients(f, main)[..] else { return Ok(None) };
    if b.len() * b.len() + a.len() * c.len() > MAX_PAIRS {
        return Ok(None);
    }
    let discriminant = ring.sub(&ring.mul(b, b, budget)?, &ring.mul(&ring.scale(a, &4.into()), c, budget)?);
    let Some(root) = square_root(ring, discriminant, budget)? else { return Ok(None) };
    // 4a * f = (f' + root) * (f' - root)
    let multiple = ring.add(&ring.derivative(f, main), &root);
    let first = ring.primitive(ring.content_in(&multiple, main, budget)?.1.into_owned()).1;
    let second = ring.cofactor(f, &first, budget)?;
    Ok(Some(if first == second { vec![(first, 2)] } else { vec![(first, 1), (second, 1)] }))
}

/// Term by term, from the top. `None` if there is none, or if it takes too long.
fn square_root(ring: &Ring, mut rest: MultiPoly, budget: &Budget) -> Result<Option<MultiPoly>> {
    let Some((top, c)) = rest.terms().first() else { return Ok(Some(rest)) };
    if !c.is_perfect_square() || top.powers().any(|(_, exponent)| exponent % 2 == 1) {
        return Ok(None);
    }
    let half: Monomial = top.powers().map(|(variable, exponent)| (variable, exponent / 2)).collect();
    let mut root = ring.collect(vec![(half, c.clone().sqrt())]);
    let twice_leading = ring.scale(&root, &Integer::from(2));
    rest = ring.sub(&rest, &ring.mul(&root, &root, budget)?);
    let (mut work, most_terms) = (0, 2 * rest.len() + 2);
    while let Some(top) = rest.terms().first() {
        budget.check()?;
        work += rest.len() + root.len();
        let term = ring.divide(&ring.collect(vec![top.clone()]), &twice_leading, budget)?;
        let Some(term) = term.filter(|_| work < MAX_WORK && root.len() < most_terms) else { return Ok(None) };
        let longer = ring.add(&root, &term);
        rest = ring.sub(&rest, &ring.mul(&term, &ring.add(&root, &longer), budget)?);
        root = longer;
    }
    Ok(Some(root))
}
