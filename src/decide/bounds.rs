//! A box around the solutions, from each condition term by term. It is cheap, and need not be the smallest.

use crate::arith::Interval;
use crate::budget::Budget;
use crate::cad::{Comparison, Signs};
use crate::error::Result;
use crate::expr::{Atom, Expr, Term};
use crate::isolate::{Certified, isolate_real};
use crate::univariate::RationalPoly;
use rug::Rational;
use rug::ops::Pow;

/// The lower and the upper end; `None` for one that is not known.
pub(crate) type Ends = [Option<Rational>; 2];

const ROUNDS: usize = 4;
/// A higher power of a bound is too long to be of use.
const MAX_POWER: i64 = 100;

/// Ends for each variable. `None` if the conditions turn out to have no solution.
pub(crate) fn bounds(parts: &[Comparison], variables: &[Atom], budget: &Budget) -> Result<Option<Vec<Ends>>> {
    // Each of these is at most 0.
    let mut sums = Vec::new();
    for Comparison { expr, relation } in parts {
        let expr = expr.opened();
        let is_polynomial = expr
            .terms()
            .iter()
            .flat_map(|term| &term.factors)
            .all(|(atom, power)| variables.contains(atom) && (1..=MAX_POWER).contains(power));
        let allowed = if is_polynomial { Signs::from(*relation) } else { Signs::ANY };
        sums.extend((!allowed.meets(Signs::NEGATIVE)).then(|| -&expr));
        sums.extend((!allowed.meets(Signs::POSITIVE)).then_some(expr));
    }
    sums.sort_by_key(|sum| sum.terms().len());
    let mut all: Vec<Ends> = vec![[None, None]; variables.len()];
    for _ in 0..ROUNDS {
        let before = all.clone();
        for sum in &sums {
            for (index, x) in variables.iter().enumerate().filter(|(_, x)| sum.holds(x)) {
                budget.check()?;
                let Some(f) = lower_polynomial(sum, index, x, variables, &all) else { continue };
                let Some([low, high]) = where_not_positive(&f, budget)? else { return Ok(None) };
                let [known_low, known_high] = std::mem::take(&mut all[index]);
                all[index] = [low.into_iter().chain(known_low).max(), high.into_iter().chain(known_high).min()];
                if matches!(&all[index], [Some(low), Some(high)] if low > high) {
                    return Ok(None);
                }
            }
        }
        if all == before {
            break;
        }
    }
    Ok(Some(all))
}

/// A polynomial in `x` alone that is at most `sum` throughout the box.
fn lower_polynomial(sum: &Expr, index: usize, x: &Atom, variables: &[Atom], all: &[Ends]) -> Option<RationalPoly> {
    let is_positive = all[index][0].as_ref().is_some_and(|low| !low.is_negative());
    let mut coefficients = Vec::new();
    for term in sum.terms() {
        let power = term.exponent_of(x);
        // Where the power may be negative, the least value of its cofactor gives no bound.
        let (power, rest) = match power % 2 == 0 || is_positive || term.factors.len() == 1 {
            true => (power as usize, term.without(|atom| atom == x)),
            false => (0, term.clone()),
        };
        coefficients.resize(coefficients.len().max(power + 1), Rational::new());
        coefficients[power] += ends_of(&rest, variables, all)[0].take()?;
    }
    Some(RationalPoly::from_coefficients(&coefficients))
}

fn ends_of(term: &Term, variables: &[Atom], all: &[Ends]) -> Ends {
    let mut product = [Some(term.coefficient.to_rational()), Some(term.coefficient.to_rational())];
    for (ends, power) in
        variables.iter().zip(all).map(|(x, ends)| (ends, term.exponent_of(x) as u32)).filter(|(_, power)| *power > 0)
    {
        let [low, high] = ends.clone().map(|end| end.map(|end| end.pow(power)));
        let raised = match signs(ends) {
            _ if power % 2 == 1 => [low, high],
            [false, _] => [low, high],
            [true, false] => [high, low],
            [true, true] => [Some(Rational::new()), low.zip(high).map(|(low, high)| low.max(high))],
        };
        product = times(&product, &raised);
    }
    product
}

/// Whether a value may be negative, and whether it may be positive.
fn signs([low, high]: &Ends) -> [bool; 2] {
    [low.as_ref().is_none_or(Rational::is_negative), high.as_ref().is_none_or(Rational::is_positive)]
}

fn times(a: &Ends, b: &Ends) -> Ends {
    let mut is_endless = [false; 2];
    for (ours, theirs) in [(a, b), (b, a)] {
        for side in (0..2).filter(|&side| ours[side].is_none()) {
            let [is_negative, is_positive] = signs(theirs);
            is_endless[side] |= is_positive;
            is_endless[1 - side] |= is_negative;
        }
    }
    let corners = || a.iter().flatten().flat_map(|x| b.iter().flatten().map(move |y| Rational::from(x * y)));
    [corners().min().filter(|_| !is_endless[0]), corners().max().filter(|_| !is_endless[1])]
}

/// Ends that hold all real points where `f <= 0`; `None` if there are no such points.
fn where_not_positive(f: &RationalPoly, budget: &Budget) -> Result<Option<Ends>> {
    let is_positive = f.content().is_positive();
    if f.degree() == 0 {
        return Ok((!is_positive).then_some([None, None]));
    }
    let (zeros, rest) = f.primitive().without_zero_roots();
    let mut ends = Vec::from_iter((zeros > 0).then(Rational::new));
    for root in if rest.degree() > 0 { isolate_real(&rest.squarefree(budget)?, budget)? } else { Vec::new() } {
        if let Some(value) = root.as_rational() {
            ends.push(value.clone());
            continue;
        }
        let ball = root.ball(64, budget)?.re;
        let around = Interval::of_ball(&ball);
        let Some((low, high)) = around.low.to_rational().zip(around.high.to_rational()) else {
            return Ok(Some([None, None]));
        };
        ends.extend([(low * 1024u32).floor() / 1024u32, (high * 1024u32).ceil() / 1024u32]);
    }
    let rises_leftwards = is_positive == f.degree().is_multiple_of(2);
    if ends.is_empty() && is_positive {
        return Ok(None);
    }
    Ok(Some([
        ends.iter().min().filter(|_| rises_leftwards).cloned(),
        ends.iter().max().filter(|_| is_positive).cloned(),
    ]))
}
