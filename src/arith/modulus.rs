//! Residues modulo a word-size prime.

use rug::{Integer, Rational};

/// A prime below `2^26`, so that 4,000 products of residues add up in a `u64` before any is reduced.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus {
    prime: u32,
    /// `floor(2^64 / prime)`, for Barrett's reduction.
    reciprocal: u64,
}

impl Modulus {
    pub const LIMIT: usize = 1 << 26;
    pub const LAZY_PRODUCTS: usize = 4000;

    pub fn new(prime: usize) -> Self {
        debug_assert!(prime < Self::LIMIT);
        Self { prime: prime as u32, reciprocal: u64::MAX / prime as u64 }
    }

    /// The largest primes, descending.
    pub fn large() -> impl Iterator<Item = Self> {
        const LARGEST: usize = (1 << 26) - 5;
        std::iter::once(LARGEST).chain((2..LARGEST).rev().filter(|&n| super::is_prime(n))).map(Self::new)
    }

    pub fn prime(self) -> u32 {
        self.prime
    }

    #[inline]
    pub fn reduce(self, value: u64) -> u32 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let remainder = (value - quotient * u64::from(self.prime)) as u32;
        remainder.min(remainder.wrapping_sub(self.prime))
    }

    pub fn residue(self, value: &Integer) -> u32 {
        value.mod_u(self.prime)
    }

    /// The residue of a fraction; `None` if the prime divides the denominator.
    pub fn rational_residue(self, value: &Rational) -> Option<u32> {
        let denominator = self.residue(value.denom());
        (denominator != 0).then(|| self.mul(self.residue(value.numer()), self.inverse(denominator)))
    }

    #[inline]
    pub fn add(self, a: u32, b: u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    #[inline]
    pub fn sub(self, a: u32, b: u32) -> u32 {
        self.add(a, self.prime - b)
    }

    #[inline]
    pub fn mul(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    /// Adds a multiple of `row`. Shoup's estimate of each quotient makes this vector code.
    pub fn add_multiple(self, sums: &mut [u32], factor: u32, row: &[u32]) {
        let share = ((u64::from(factor) << 32) / u64::from(self.prime)) as u32;
        super::vectorised(
            #[inline(always)]
            move || {
                for (sum, &entry) in sums.iter_mut().zip(row) {
                    let quotient = ((u64::from(entry) * u64::from(share)) >> 32) as u32;
                    let product = entry.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(self.prime));
                    *sum = self.add(*sum, product.min(product.wrapping_sub(self.prime)));
                }
            },
        );
    }

    pub fn pow(self, mut base: u32, mut exponent: usize) -> u32 {
        let mut power = 1;
        while exponent > 0 {
            if exponent % 2 == 1 {
                power = self.mul(power, base);
            }
            (base, exponent) = (self.mul(base, base), exponent / 2);
        }
        power
    }

    pub fn inverse(self, value: u32) -> u32 {
        if value == 1 { 1 } else { self.pow(value, self.prime as usize - 2) }
    }
}
