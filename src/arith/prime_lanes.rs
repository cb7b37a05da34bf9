//! Residues modulo four primes at once, one in each lane of a vector of doubles.
//!
//! A fused multiplication gives the exact error of a product, so residues of 47 bits need no wider numbers. A residue is
//! any whole number of its class. It is *small* if it is less than its prime in size, and *reduced* if it is about half
//! of that at most. Doubles hold sums of up to 64 small ones.

use super::vectorised;
use rug::Integer;
use rug::integer::Order;
use std::ops::{Add, Neg, Sub};

const LANES: usize = 4;
/// Each prime is 1 modulo this, so it has the roots of unity for a transform of this length.
const LONGEST_TRANSFORM: usize = 1 << 16;
/// Adding this and taking it away rounds a number below `2^51` to an integer.
const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;
/// So many products are added up before the sum is reduced.
const LAZY_PRODUCTS: usize = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(32))]
pub(crate) struct Residues([f64; LANES]);

#[inline(always)]
fn each(lane: impl Fn(usize) -> f64) -> Residues {
    Residues([lane(0), lane(1), lane(2), lane(3)])
}

/// Keeps the compiler from making vectors across the rounds of a loop. That would shuffle the lanes, which already fill one.
#[inline(always)]
fn keep_lanes() {
    std::hint::black_box(());
}

impl Residues {
    pub const ZERO: Self = Self([0.0; LANES]);
    pub const ONE: Self = Self([1.0; LANES]);

    #[inline(always)]
    pub fn of(number: f64) -> Self {
        Self([number; LANES])
    }

    /// Whether a small one is 0 modulo any of the primes.
    pub fn has_zero(self) -> bool {
        self.0.contains(&0.0)
    }

    pub fn lanes(self) -> [i64; LANES] {
        self.0.map(|residue| residue as i64)
    }
}

impl Add for Residues {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        each(|lane| self.0[lane] + other.0[lane])
    }
}

impl Sub for Residues {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        each(|lane| self.0[lane] - other.0[lane])
    }
}

impl Neg for Residues {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        each(|lane| -self.0[lane])
    }
}

/// Four primes between `2^46` and `2^47`, modulo which 3 is no square.
#[derive(Clone, Copy)]
pub(crate) struct PrimeLanes {
    primes: Residues,
    reciprocals: Residues,
}

impl PrimeLanes {
    /// The product of the primes has more bits than this.
    pub const BITS: usize = 46 * LANES;

    /// Distinct primes, from a place that `seed` chooses. There are millions.
    pub fn all(seed: u64) -> impl Iterator<Item = Self> {
        // With these multiples a prime is 2 modulo 3 and 1 modulo 4, so 3 is no square, by quadratic reciprocity.
        let first = (1 << 30) + seed % (1 << 26) * 3;
        let mut primes = (first..1 << 31).step_by(3).filter_map(prime_above);
        std::iter::from_fn(move || {
            let primes = Residues([primes.next()?, primes.next()?, primes.next()?, primes.next()?].map(|p| p as f64));
            Some(Self { primes, reciprocals: each(|lane| 1.0 / primes.0[lane]) })
        })
    }

    pub fn primes(self) -> [u64; LANES] {
        self.primes.0.map(|prime| prime as u64)
    }

    #[inline(always)]
    pub fn reduce(self, a: Residues) -> Residues {
        keep_lanes();
        each(
            #[inline(always)]
            |lane| self.less_multiple(a.0[lane], lane),
        )
    }

    /// The product is small if that of the operands is at most 12 times the prime's square.
    ///
    /// The quotient is then below `0.75 * 2^51` and misses by at most 0.375, so the result is at most 0.875 primes.
    #[inline(always)]
    pub fn mul(self, a: Residues, b: Residues) -> Residues {
        keep_lanes();
        each(
            #[inline(always)]
            |lane| {
                let rounded = a.0[lane] * b.0[lane];
                self.less_multiple(rounded, lane) + a.0[lane].mul_add(b.0[lane], -rounded)
            },
        )
    }

    #[inline(always)]
    fn less_multiple(self, number: f64, lane: usize) -> f64 {
        let quotient = number.mul_add(self.reciprocals.0[lane], ROUNDER) - ROUNDER;
        (-quotient).mul_add(self.primes.0[lane], number)
    }

    /// The reduced sum of the products of small residues.
    #[inline(always)]
    pub fn dot(self, a: &[Residues], b: &[Residues]) -> Residues {
        let mut sum = Residues::ZERO;
        for (a, b) in a.chunks(LAZY_PRODUCTS).zip(b.chunks(LAZY_PRODUCTS)) {
            let mut part = Residues::ZERO;
            for (&a, &b) in a.iter().zip(b) {
                part = part + self.mul(a, b);
            }
            sum = self.reduce(sum + part);
        }
        sum
    }

    /// Multiplies small residues by a small one, and reduces them.
    pub fn scale(self, all: &mut [Residues], factor: Residues) {
        vectorised(
            #[inline(always)]
            || {
                let (field, factor) = (self, factor);
                for entry in all {
                    *entry = field.reduce(field.mul(*entry, factor));
                }
            },
        );
    }

    /// Adds a multiple of `row`, and reduces the sums.
    pub fn add_multiple(self, sums: &mut [Residues], factor: Residues, row: &[Residues]) {
        vectorised(
            #[inline(always)]
            || {
                let (field, factor) = (self, factor);
                for (sum, &entry) in sums.iter_mut().zip(row) {
                    *sum = field.reduce(*sum + field.mul(entry, factor));
                }
            },
        );
    }

    /// Replaces `ours` by the reduced sum of its multiple and one of `theirs`.
    pub fn combine(self, ours: &mut [Residues], factors: [Residues; 2], theirs: &[Residues]) {
        vectorised(
            #[inline(always)]
            || {
                let (field, [a, b]) = (self, factors);
                for (ours, &theirs) in ours.iter_mut().zip(theirs) {
                    *ours = field.reduce(field.mul(*ours, a) + field.mul(theirs, b));
                }
            },
        );
    }

    /// Adds the multiples of all `rows`, and reduces the sums.
    pub fn add_multiples(self, sums: &mut [Residues], factors: &[Residues], rows: &[Vec<Residues>]) {
        vectorised(
            #[inline(always)]
            || {
                let field = self;
                for (factors, rows) in factors.chunks(LAZY_PRODUCTS).zip(rows.chunks(LAZY_PRODUCTS)) {
                    for (&factor, row) in factors.iter().zip(rows) {
                        for (sum, &entry) in sums.iter_mut().zip(row) {
                            *sum = *sum + field.mul(entry, factor);
                        }
                    }
                    for sum in sums.iter_mut() {
                        *sum = field.reduce(*sum);
                    }
                }
            },
        );
    }

    /// The first `count` powers, reduced.
    pub fn powers(self, base: Residues, count: usize) -> Vec<Residues> {
        let mut powers = vec![Residues::ONE, base];
        while powers.len() < count {
            let known = powers.len();
            let step = self.reduce(self.mul(powers[known - 1], base));
            powers.extend_from_within(..known.min(count - known));
            self.scale(&mut powers[known..], step);
        }
        powers.truncate(count);
        powers
    }

    /// `exponent` is given each prime.
    fn pow(self, base: Residues, exponent: impl Fn(u64) -> u64) -> Residues {
        let exponents = self.primes().map(exponent);
        vectorised(
            #[inline(always)]
            || {
                let (mut power, mut square) = (Residues::ONE, base);
                for bit in 0..47 {
                    let factor = each(|lane| if exponents[lane] >> bit & 1 == 1 { square.0[lane] } else { 1.0 });
                    (power, square) = (self.mul(power, factor), self.mul(square, square));
                }
                self.reduce(power)
            },
        )
    }

    /// `None` if the small residue is 0 modulo any of the primes.
    pub fn inverse(self, a: Residues) -> Option<Residues> {
        (!a.has_zero()).then(|| self.pow(a, |prime| prime - 2))
    }

    /// A root of unity of this order, which is a power of two, and its inverse.
    pub fn roots_of_unity(self, order: usize) -> [Residues; 2] {
        debug_assert!(order <= LONGEST_TRANSFORM);
        [1, order as u64 - 1].map(|times| self.pow(Residues::of(3.0), |prime| (prime - 1) / order as u64 * times))
    }

    /// The reduced residues of the integers.
    pub fn residues(self, integers: &Digits) -> Vec<Residues> {
        let longest = integers.0.iter().map(Vec::len).fold(0, usize::max);
        let powers = self.powers(Residues::of((1u64 << 32) as f64), longest);
        let mut all = vec![Residues::ZERO; integers.0.len()];
        vectorised(
            #[inline(always)]
            || {
                for (sum, digits) in all.iter_mut().zip(&integers.0) {
                    for (digits, powers) in digits.chunks(LAZY_PRODUCTS).zip(powers.chunks(LAZY_PRODUCTS)) {
                        let mut part = Residues::ZERO;
                        for (&digit, &power) in digits.iter().zip(powers) {
                            part = part + self.mul(Residues::of(digit), power);
                        }
                        *sum = self.reduce(*sum + part);
                    }
                }
            },
        );
        all
    }
}

/// Integers in signed digits of 32 bits, ready for many primes.
pub(crate) struct Digits(Vec<Vec<f64>>);

impl Digits {
    pub fn of<'a>(integers: impl IntoIterator<Item = &'a Integer>) -> Self {
        let digits = |integer: &Integer| {
            let sign = if integer.is_negative() { -1.0 } else { 1.0 };
            integer.to_digits::<u32>(Order::Lsf).into_iter().map(|digit| sign * f64::from(digit)).collect()
        };
        Self(integers.into_iter().map(digits).collect())
    }
}

/// `multiple * 2^16 + 1`, if that is a prime modulo which 3 is no square. The multiple is below `2^31`.
///
/// If Euler's criterion holds, each prime factor is 1 modulo `2^16`. So there are at most two, and then the multiple is
/// `a b 2^16 + a + b`, which a discriminant shows (Brillhart, Lehmer and Selfridge).
fn prime_above(multiple: u64) -> Option<u64> {
    let number = multiple << 16 | 1;
    if [5, 7, 11, 13, 17, 19, 23, 29, 31, 37].iter().any(|small| number.is_multiple_of(*small)) {
        return None;
    }
    let times = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(number)) as u64;
    let step = |power, bit: u32| times(power, power * if number >> bit & 1 == 1 { 3 } else { 1 });
    let discriminant = (multiple & 0xffff).pow(2).checked_sub(4 * (multiple >> 16));
    let splits = discriminant.is_some_and(|discriminant| discriminant.isqrt().pow(2) == discriminant);
    ((1..47).rev().fold(1, step) == number - 1 && !splits).then_some(number)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::tests::seeded;
    use proptest::prelude::*;
    use rug::integer::IsPrime;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn the_lanes_agree_with_gmp(seed: u64, words in prop::collection::vec(any::<u32>(), 0..80), a in -24.0..24.0, b in -0.5..0.5) {
            let field = PrimeLanes::all(seed).next().unwrap();
            let long = -Integer::from_digits(&words, Order::Lsf);
            let [a, b] = [a, b].map(|share: f64| each(|lane| (share * field.primes.0[lane]).trunc()));
            let (product, residue) = (field.mul(a, b).lanes(), field.residues(&Digits::of([&long]))[0].lanes());
            for (lane, prime) in field.primes().map(Integer::from).iter().enumerate() {
                prop_assert!(prime.is_probably_prime(20) != IsPrime::No && prime.significant_bits() == 47);
                prop_assert!((Integer::from(a.lanes()[lane]) * b.lanes()[lane] - product[lane]).is_divisible(prime));
                prop_assert!(product[lane].abs() < *prime && (long.clone() - residue[lane]).is_divisible(prime));
            }
        }
    }
}
