//! Euclid's algorithm, division by division.

use super::Working;
use super::sturm::{MAX_SEQUENCE_BITS, member_line, too_long};
use crate::answer::Step;
use crate::error::Result;
use crate::expr::{polynomial_tree, rational_polynomial_tree, rational_tree};
use crate::message::{Setting, message};
use crate::syntax::{Sign, Tree};
use crate::univariate::RationalPoly;
use rug::Rational;

/// A division with more digits than about this is described, not written out.
const SHOWN_BITS: usize = 2500;

/// The working of Euclid's algorithm. Without a second polynomial, the multiple roots of the first are sought through
/// its derivative.
pub(crate) fn euclid(mut w: Working, first: &RationalPoly, second: Option<&RationalPoly>) -> Result<Vec<Step>> {
    let tree = |f: &RationalPoly, w: &Working| rational_polynomial_tree(f, w.unknown());
    let (mut f, mut g) = (first.clone(), second.cloned().unwrap_or_else(|| first.derivative()));
    if second.is_none() {
        w.step("Take the derivative", "The multiple roots of $f$ are just the roots that it shares with $f'$.");
        member_line(&mut w, "f", &f);
        member_line(&mut w, "f'", &g);
    }
    if f.degree() < g.degree() || f.is_zero() {
        (f, g) = (g, f);
    }
    let (mut count, mut bits) = (0, 0);
    while !g.is_zero() {
        let (quotient, remainder) = f.div_rem(&g, w.budget)?;
        (count, bits) = (count + 1, bits + remainder.total_bits());
        if bits > MAX_SEQUENCE_BITS {
            return Err(too_long("Euclid's divisions are").with_help(message![
                "without ",
                Setting::Steps,
                " the common factor is found by another method"
            ]));
        }
        let why = match count {
            1 => {
                "A common factor of two polynomials also divides the remainder of one by the other, which has a lower degree."
            }
            _ => "Divide the last divisor by the last remainder.",
        };
        w.step(&format!("Division {count}"), why);
        if f.total_bits() + g.total_bits() + remainder.total_bits() > SHOWN_BITS {
            let left = if remainder.is_zero() {
                "no remainder".to_owned()
            } else {
                format!("a remainder of degree {}", remainder.degree())
            };
            w.say(&format!("It is too long to print: degree {} by degree {} leaves {left}.", f.degree(), g.degree()));
        } else {
            let product = Tree::fraction(vec![tree(&quotient, &w), tree(&g, &w)], Vec::new());
            let terms = [product].into_iter().chain((!remainder.is_zero()).then(|| tree(&remainder, &w)));
            w.formula(tree(&f, &w).equals(Tree::sum(terms.map(|term| (Sign::Plus, term)).collect())));
        }
        (f, g) = (g, remainder);
    }
    w.step(
        "Read off the common factor",
        "The last remainder that is not 0 is the greatest common divisor, up to a number in front.",
    );
    w.formula(polynomial_tree(f.primitive(), w.unknown()).into());
    Ok(w.into_steps())
}

/// The working of Euclid's algorithm for two numbers.
pub(crate) fn euclid_for_numbers(mut w: Working, first: &Rational, second: &Rational) -> Result<Vec<Step>> {
    let (mut a, mut b) = (first.clone().abs(), second.clone().abs());
    if a < b {
        (a, b) = (b, a);
    }
    w.step("Divide with remainders", "A common divisor of two numbers also divides the remainder of one by the other.");
    let mut bits = 0;
    while !b.is_zero() {
        bits += b.numer().significant_bits() as usize;
        if bits > MAX_SEQUENCE_BITS {
            return Err(too_long("Euclid's divisions are"));
        }
        let quotient = Rational::from(&a / &b).floor();
        let remainder = &a - Rational::from(&quotient * &b);
        let product = Tree::fraction(vec![rational_tree(&quotient), rational_tree(&b)], Vec::new());
        let terms = [product].into_iter().chain((!remainder.is_zero()).then(|| rational_tree(&remainder)));
        w.formula(rational_tree(&a).equals(Tree::sum(terms.map(|term| (Sign::Plus, term)).collect())));
        (a, b) = (b, remainder);
    }
    w.step("Read off the common divisor", "The last remainder that is not 0 is the greatest common divisor.");
    w.formula(rational_tree(&a).into());
    Ok(w.into_steps())
}
