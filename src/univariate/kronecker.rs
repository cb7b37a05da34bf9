//! Kronecker substitution: a polynomial as one integer, its value at a power of two, so that GMP does the work.

use super::Poly;
use rug::Integer;
use rug::integer::Order;

/// The value at `2^(64 * words)`, which exceeds every coefficient.
pub(super) fn pack(polynomial: &Poly, words: usize) -> Integer {
    let side = |negative: bool| {
        let mut digits = Vec::new();
        for (power, coefficient) in polynomial.terms().rev().filter(|(_, c)| c.is_negative() == negative) {
            digits.resize(digits.len().max((power + 1) * words), 0u64);
            coefficient.write_digits(&mut digits[power * words..(power + 1) * words], Order::Lsf);
        }
        Integer::from_digits(&digits, Order::Lsf)
    };
    side(false) - side(true)
}

/// The polynomial with this value whose coefficients are less than half of `2^(64 * words)` in size.
pub(super) fn unpack(value: &Integer, words: usize) -> Poly {
    let bits = 64 * words as u32;
    let mut carry = false;
    let digits = value.to_digits::<u64>(Order::Lsf);
    let polynomial: Poly = (digits.chunks(words).chain([[].as_slice()]))
        .map(|chunk| {
            let mut coefficient = Integer::from_digits(chunk, Order::Lsf);
            coefficient += u32::from(carry);
            carry = coefficient.significant_bits() >= bits;
            coefficient.keep_signed_bits_mut(bits);
            coefficient
        })
        .collect();
    if value.is_negative() { -polynomial } else { polynomial }
}

/// How many words hold a coefficient of the product of polynomials with these sizes.
pub(super) fn words_for_product(a: &Poly, b: &Poly) -> usize {
    (a.bits() as usize + b.bits() as usize + a.len().min(b.len()).max(1).ilog2() as usize + 2).div_ceil(64)
}
