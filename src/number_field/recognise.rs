//! A guess at the minimal polynomial of a number of which only some digits are known, by lattice reduction.

use super::relation::Search;
use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::Poly;
use rug::{Float, Rational};

pub(crate) const MAX_GUESSED_DEGREE: usize = 20;
/// The digits must hold a quarter more bits than the polynomial does, and at least so many more.
const MARGIN_BITS: f64 = 12.0;
/// Fewer than the margin, so that no polynomial comes and goes between two rounds.
const BITS_A_ROUND: u32 = 6;

/// The polynomial of the least degree that changes its sign within `error` of `value`, and is too short for that to be
/// chance. `value` is not 0, and `error` is at most its size.
pub(crate) fn guessed_polynomial(value: &Rational, error: &Rational, budget: &Budget) -> Result<Option<Poly>> {
    let known = Float::with_val(53, Rational::from(value / error).abs()).log2().to_f64();
    let allowed = known - MARGIN_BITS.max(known / 5.0);
    let [low, high] = [Rational::from(value - error), Rational::from(value + error)];
    let fits = |f: &Poly| f.exact_sign_at(&low) != f.exact_sign_at(&high);
    // Powers of the one of `value` and its inverse that is smaller stay small.
    let is_large = value.clone().abs() > 1;
    let small = if is_large { value.clone().recip() } else { value.clone() };
    for degree in (1..=MAX_GUESSED_DEGREE).take_while(|degree| (degree + 1) as f64 * 3f64.log2() <= allowed) {
        let precision = 2 * known as u32 + 64;
        let powers = std::iter::successors(Some(Float::with_val(precision, 1)), |power| Some(power.clone() * &small));
        let mut search = Search::new(powers.take(degree + 1).collect(), precision, BITS_A_ROUND);
        while let Some(found) = search.next(budget)?.filter(|candidate| length(candidate) <= allowed + MARGIN_BITS) {
            let f = if is_large { found.reversed(degree + 1) } else { found };
            if f.degree() == degree && length(&f) <= allowed && fits(&f) {
                return Ok(Some(f.primitive()));
            }
        }
    }
    Ok(None)
}

/// The bits that it takes to write a polynomial of this degree and height.
fn length(f: &Poly) -> f64 {
    let height = f.iter().map(|c| c.clone().abs()).max().unwrap_or_default();
    (f.degree() + 1) as f64 * Float::with_val(53, height * 2u8 + 1u8).log2().to_f64()
}
