//! Trinomials whose Newton polygon proves them irreducible, at any degree.

use crate::arith::gcd;
use crate::multivariate::MultiPoly;

/// An irreducibility test by the Newton polygon, for an `f` that no variable divides, and whose exponents lie on no
/// line. The polygon of a product is the sum of its factors', and a triangle that is no multiple of another is no sum
/// (Ostrowski; Gao).
pub(super) fn is_irreducible_trinomial(f: &MultiPoly) -> bool {
    // Each variable is missing from a corner, so the exponents have the same gcd as the sides.
    let exponents = f.terms().iter().flat_map(|(monomial, _)| monomial.powers());
    f.len() == 3 && exponents.fold(0, |common, (_, exponent)| gcd(common, exponent)) == 1
}
