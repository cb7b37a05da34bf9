//! What the coefficients of a polynomial can be.

use rug::Integer;
use std::cell::Cell;

/// What the inner loops of products and quotients need.
pub(crate) trait Arithmetic {
    /// The default is 0.
    type Element: Clone + Default + PartialEq;

    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element);
    fn negated(&self, a: &Self::Element) -> Self::Element;
    fn exact_quotient(&self, a: &Self::Element, divisor: &Self::Element) -> Option<Self::Element>;
    fn bits(&self, a: &Self::Element) -> u32;

    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == Self::Element::default()
    }

    fn product(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut product = Self::Element::default();
        self.add_product(&mut product, a, b);
        product
    }
}

/// The coefficients of a ring.
pub(crate) trait Domain: Arithmetic {
    fn add_to(&self, sum: &mut Self::Element, a: &Self::Element);
    fn element(&self, value: Integer) -> Self::Element;
    /// The element as an integer; `None` for a residue.
    fn integer(a: &Self::Element) -> Option<&Integer>;
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Integers;

impl Arithmetic for Integers {
    type Element = Integer;

    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        *sum += a * b;
    }

    fn negated(&self, a: &Integer) -> Integer {
        Integer::from(-a)
    }

    fn exact_quotient(&self, a: &Integer, divisor: &Integer) -> Option<Integer> {
        a.is_divisible(divisor).then(|| a.div_exact_ref(divisor).into())
    }

    fn bits(&self, a: &Integer) -> u32 {
        a.significant_bits()
    }
}

impl Domain for Integers {
    fn add_to(&self, sum: &mut Integer, a: &Integer) {
        *sum += a;
    }

    fn element(&self, value: Integer) -> Integer {
        value
    }

    fn integer(a: &Integer) -> Option<&Integer> {
        Some(a)
    }
}

/// Integers in machine words, for sums that are known to stay below `2^BITS`.
#[derive(Default)]
pub(super) struct Words {
    /// A longer quotient is refused, and recorded.
    pub quotient_bits: u32,
    pub overflowed: Cell<bool>,
}

impl Words {
    pub const BITS: u32 = 125;
}

impl Arithmetic for Words {
    type Element = i128;

    fn add_product(&self, sum: &mut i128, a: &i128, b: &i128) {
        *sum += a * b;
    }

    fn negated(&self, a: &i128) -> i128 {
        -a
    }

    fn exact_quotient(&self, a: &i128, divisor: &i128) -> Option<i128> {
        let quotient = Some(a / divisor).filter(|quotient| quotient * divisor == *a)?;
        self.overflowed.set(self.bits(&quotient) > self.quotient_bits);
        (!self.overflowed.get()).then_some(quotient)
    }

    fn bits(&self, a: &i128) -> u32 {
        i128::BITS - a.unsigned_abs().leading_zeros()
    }
}
