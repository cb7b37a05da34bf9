//! The minimal polynomial of a number of a low degree whose radicals make a large field, as Cardano's and Ferrari's
//! do. Its digits give a guess, and the exact test for zero proves it.

use super::relation::Search;
use crate::arith::Ball;
use crate::budget::Budget;
use crate::error::{Result, attempt};
use crate::expr::Expr;
use crate::factor::factor;
use crate::univariate::Poly;
use rug::Float;

const MAX_DEGREE: usize = 4;
/// Up to this degree, building the field costs less.
const SMALL_FIELD: f64 = 24.0;
const MAX_BITS: u32 = 20_000;
const BITS_A_ROUND: u32 = 16;

/// The minimal polynomial, if it has a low degree. `None` if the field is small, or no polynomial of a degree up to 4
/// is found.
pub(crate) fn low_degree_polynomial(value: &Expr, budget: &Budget) -> Result<Option<Poly>> {
    if !value.traits().is_algebraic() || value.traits().depth < 2 || value.degree_bound() <= SMALL_FIELD {
        return Ok(None);
    }
    if attempt(value.is_zero(budget))? != Some(false) {
        return Ok(None);
    }
    // A formula's numbers are longer than the coefficients that they were made from.
    let atoms = value.all_atoms();
    let terms = atoms.iter().filter_map(|atom| atom.kind().inner()).chain([value]).flat_map(Expr::terms);
    let sizes = terms.map(|term| {
        let surd = term.surd().map_or(0, |surd| surd.radicand_bits() as u32);
        term.coefficient.numer().significant_bits() + term.coefficient.denom().significant_bits() + surd
    });
    let bits = sizes.max().map_or(MAX_BITS, |largest| largest.saturating_mul(12).saturating_add(256)).min(MAX_BITS);
    let ball = value.enclose_closely(bits + 64, budget)?;
    let is_large = ball.upper().exponent() > 0;
    let (small, pi) = (if is_large { ball.inverse() } else { ball.clone() }, Ball::pi(bits));
    // A relation between these holds for the real and the imaginary parts alike, as pi is not algebraic.
    let mixed = |power: usize| {
        let power = small.pow(power as i64);
        Float::with_val(bits, (&power.re + &(&power.im * &pi)).mid)
    };
    let mut search = Search::new((0..=MAX_DEGREE).map(mixed).collect(), bits, BITS_A_ROUND);
    while let Some(found) = search.next(budget)? {
        let f = if is_large { found.reversed(MAX_DEGREE + 1) } else { found };
        if f.degree() == 0 || !f.at_ball(&ball).may_be_zero() {
            continue;
        }
        for (g, _) in factor(&f, budget)? {
            let coefficients: Vec<Expr> = g.iter().map(Expr::from).collect();
            if attempt(value.clone().grouped().put_into(&coefficients).is_zero(budget))? == Some(true) {
                return Ok(Some(g));
            }
        }
        break;
    }
    Ok(None)
}
