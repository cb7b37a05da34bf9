//! Residues modulo a prime of 62 bits. At that size a random point is hardly ever unlucky, at any degree.

use super::domain::{Arithmetic, Domain};
use rug::Integer;

/// An odd prime below `2^62`. Residues are in Montgomery's form: `a` is held as `a * 2^64`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    prime: u64,
    /// The inverse of the prime, modulo `2^64`.
    inverse: u64,
    /// `2^128` modulo the prime.
    square: u64,
}

impl Field {
    pub fn new(prime: u64) -> Self {
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x)));
        let square = (u128::MAX % u128::from(prime) + 1) as u64;
        Self { prime, inverse: (0..5).fold(prime, newton), square }
    }

    pub fn largest() -> Self {
        Self::new((1 << 62) - 57)
    }

    /// The largest primes, descending. GMP's test is exact below `2^64`.
    pub fn all() -> impl Iterator<Item = Self> {
        let mut prime = Self::largest().prime;
        let later = std::iter::from_fn(move || {
            prime = Integer::from(prime).prev_prime().to_u64()?;
            Some(Self::new(prime))
        });
        std::iter::once(Self::largest()).chain(later)
    }

    pub fn prime(self) -> u64 {
        self.prime
    }

    /// `sum / 2^64`, for a sum below `prime * 2^64`.
    #[inline]
    pub(super) fn reduce(self, sum: u128) -> u64 {
        let multiple = u128::from((sum as u64).wrapping_mul(self.inverse)) * u128::from(self.prime);
        self.sub((sum >> 64) as u64, (multiple >> 64) as u64)
    }

    /// `sum + a * b`, kept small enough for `reduce`.
    #[inline]
    pub(super) fn accumulate(self, sum: u128, a: u64, b: u64) -> u128 {
        let sum = sum + u128::from(a) * u128::from(b);
        let high = (sum >> 64) as u64;
        u128::from(high.min(high.wrapping_sub(self.prime))) << 64 | u128::from(sum as u64)
    }

    pub(super) fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        self.reduce(a.iter().zip(b).fold(0, |sum, (&a, &b)| self.accumulate(sum, a, b)))
    }

    pub fn word(self, value: u64) -> u64 {
        self.mul(value, self.square)
    }

    pub fn residue(self, value: &Integer) -> u64 {
        let size = match value.as_abs().to_u64() {
            Some(size) => self.word(size),
            // The remainder is below the prime, so nothing wraps.
            None => self.word(Integer::from(&*value.as_abs() % self.prime).to_u64_wrapping()),
        };
        if value.is_negative() { self.sub(0, size) } else { size }
    }

    /// The integer nearest to zero with this residue.
    pub(super) fn centred(self, a: u64) -> i64 {
        let value = self.reduce(a.into()) as i64;
        if value > self.prime as i64 / 2 { value - self.prime as i64 } else { value }
    }

    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    #[inline]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    /// `factor * base^exponent`.
    pub(super) fn times_power(self, mut factor: u64, mut base: u64, mut exponent: usize) -> u64 {
        while exponent > 0 {
            if exponent % 2 == 1 {
                factor = self.mul(factor, base);
            }
            (base, exponent) = (self.mul(base, base), exponent / 2);
        }
        factor
    }

    /// The inverse of a residue that is not 0, by Euclid's algorithm.
    pub(super) fn invert(self, a: u64) -> u64 {
        let (mut previous, mut current) = ((self.prime, 0i64), (self.reduce(a.into()), 1i64));
        while current.0 > 1 {
            let quotient = previous.0 / current.0;
            (previous, current) = (current, (previous.0 % current.0, previous.1 - quotient as i64 * current.1));
        }
        self.word((current.1 + self.prime as i64) as u64)
    }

    /// The inverses of residues that are not 0, with one inversion.
    pub(super) fn invert_all(self, values: &[u64]) -> Vec<u64> {
        let mut product = self.word(1);
        let mut inverses = Vec::with_capacity(values.len());
        for &value in values {
            inverses.push(product);
            product = self.mul(product, value);
        }
        let mut inverse = self.invert(product);
        for (before, &value) in inverses.iter_mut().zip(values).rev() {
            (*before, inverse) = (self.mul(*before, inverse), self.mul(inverse, value));
        }
        inverses
    }
}

impl Arithmetic for Field {
    type Element = u64;

    fn add_product(&self, sum: &mut u64, a: &u64, b: &u64) {
        *sum = self.add(*sum, self.mul(*a, *b));
    }

    fn negated(&self, a: &u64) -> u64 {
        self.sub(0, *a)
    }

    fn exact_quotient(&self, a: &u64, divisor: &u64) -> Option<u64> {
        Some(self.mul(*a, self.invert(*divisor)))
    }

    /// Residues do not grow.
    fn bits(&self, _: &u64) -> u32 {
        0
    }
}

impl Domain for Field {
    fn add_to(&self, sum: &mut u64, a: &u64) {
        *sum = self.add(*sum, *a);
    }

    fn element(&self, value: Integer) -> u64 {
        self.residue(&value)
    }

    fn integer(_: &u64) -> Option<&Integer> {
        None
    }
}
