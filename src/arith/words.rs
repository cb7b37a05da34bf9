//! Short cuts for rationals that fit a word, as most of a formula's do. GMP spends far longer on their memory.

use rug::{Integer, Rational};

/// The numerator and the denominator.
#[inline]
pub(crate) fn as_words(value: &Rational) -> Option<(i64, i64)> {
    Some((value.numer().to_i64()?, value.denom().to_i64()?))
}

pub(crate) fn rational_product(a: &Rational, b: &Rational) -> Rational {
    let in_words = || {
        let ((p, q), (r, s)) = (as_words(a)?, as_words(b)?);
        Some(match (p.checked_mul(r)?, q.checked_mul(s)?) {
            (whole, 1) => whole.into(),
            _ if p == q => b.clone(),
            _ if r == s => a.clone(),
            fraction => fraction.into(),
        })
    };
    in_words().unwrap_or_else(|| (a * b).into())
}

/// The gcd of the numerators over the lcm of the denominators.
pub(crate) fn rational_content<'a>(values: impl Iterator<Item = &'a Rational> + Clone) -> Rational {
    content_in_words(values.clone()).unwrap_or_else(|| {
        let (mut numerator, mut denominator) = (Integer::ZERO, Integer::from(1));
        for value in values {
            numerator.gcd_mut(value.numer());
            denominator.lcm_mut(value.denom());
        }
        Rational::from((numerator, denominator))
    })
}

/// The content of the rationals, computed in machine words; `None` if a number is too long.
fn content_in_words<'a>(values: impl Iterator<Item = &'a Rational>) -> Option<Rational> {
    fn gcd(a: u64, b: u64) -> u64 {
        if b <= 1 { if b == 0 { a } else { 1 } } else { gcd(b, a % b) }
    }
    let (mut above, mut below) = (0, 1);
    for value in values {
        let (numerator, denominator) = as_words(value).map(|(a, b)| (a.unsigned_abs(), b.unsigned_abs()))?;
        (above, below) = (gcd(numerator, above), (below / gcd(denominator, below)).checked_mul(denominator)?);
    }
    Some(if below == 1 { above.into() } else { (above, below).into() })
}
