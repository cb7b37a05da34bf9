//! Polynomials modulo a word-size prime.

use super::Poly;
use crate::arith::{Modulus, vectorised};
use crate::budget::Budget;
use crate::error::Result;
use rug::Integer;
use rug::integer::Order;

/// Residues, lowest power first. The last is not zero.
pub(crate) type ModPoly = Vec<u32>;

/// The ring in which [`ModPoly`]s are reckoned.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ModRing(pub Modulus);

/// Schoolbook products are vectorised, and win up to this many times the bits of a packed coefficient.
const KRONECKER_LENGTH_PER_BIT: usize = 6;

pub(super) fn trimmed(mut polynomial: ModPoly) -> ModPoly {
    while polynomial.last() == Some(&0) {
        polynomial.pop();
    }
    polynomial
}

#[inline(always)]
pub(super) fn add_multiple(sums: &mut [u64], factor: u32, row: &[u32]) {
    for (sum, &entry) in sums.iter_mut().zip(row) {
        *sum += u64::from(factor) * u64::from(entry);
    }
}

impl ModRing {
    pub fn image(self, polynomial: &Poly) -> ModPoly {
        trimmed(polynomial.iter().map(|c| self.0.residue(c)).collect())
    }

    /// Lifts to the integers, with the coefficients nearest to zero.
    pub fn lift(self, polynomial: &[u32]) -> Poly {
        let prime = i64::from(self.0.prime());
        polynomial
            .iter()
            .map(|&c| i64::from(c))
            .map(|c| Integer::from(if 2 * c > prime { c - prime } else { c }))
            .collect()
    }

    pub(super) fn reduced(self, sums: &[u64]) -> ModPoly {
        trimmed(sums.iter().map(|&sum| self.0.reduce(sum)).collect())
    }

    pub fn sub(self, mut a: ModPoly, b: &[u32]) -> ModPoly {
        a.resize(a.len().max(b.len()), 0);
        for (a, &b) in a.iter_mut().zip(b) {
            *a = self.0.sub(*a, b);
        }
        trimmed(a)
    }

    pub fn scale(self, mut polynomial: ModPoly, factor: u32) -> ModPoly {
        for c in polynomial.iter_mut() {
            *c = self.0.mul(*c, factor);
        }
        trimmed(polynomial)
    }

    pub fn monic(self, polynomial: ModPoly) -> ModPoly {
        let inverse = polynomial.last().map_or(1, |&leading| self.0.inverse(leading));
        self.scale(polynomial, inverse)
    }

    pub fn derivative(self, polynomial: &[u32]) -> ModPoly {
        trimmed(polynomial.iter().zip(0u64..).skip(1).map(|(&c, power)| self.0.reduce(u64::from(c) * power)).collect())
    }

    pub fn at(self, polynomial: &[u32], point: u32) -> u32 {
        polynomial.iter().rev().fold(0, |value, &c| self.0.reduce(u64::from(value) * u64::from(point) + u64::from(c)))
    }

    pub fn mul(self, a: &[u32], b: &[u32]) -> ModPoly {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.is_empty() {
            return Vec::new();
        }
        let bits = (u128::from(self.0.prime() - 1).pow(2) * short.len() as u128).ilog2() as usize + 1;
        if short.len() < KRONECKER_LENGTH_PER_BIT * bits {
            self.schoolbook(short, long)
        } else if bits < 64 {
            self.by_kronecker(a, b, bits)
        } else {
            self.image(&(&self.lift(a) * &self.lift(b)))
        }
    }

    pub(super) fn schoolbook(self, short: &[u32], long: &[u32]) -> ModPoly {
        let mut sums = vec![0; short.len() + long.len()];
        vectorised(
            #[inline(always)]
            || {
                for (power, &factor) in short.iter().enumerate().filter(|(_, factor)| **factor != 0) {
                    add_multiple(&mut sums[power..], factor, long);
                }
            },
        );
        self.reduced(&sums)
    }

    fn by_kronecker(self, a: &[u32], b: &[u32], bits: usize) -> ModPoly {
        let pack = |polynomial: &[u32]| {
            let mut words = vec![0u64; polynomial.len() * bits / 64 + 2];
            for (&c, at) in polynomial.iter().zip((0..).step_by(bits)) {
                let placed = u128::from(c) << (at % 64);
                words[at / 64] |= placed as u64;
                words[at / 64 + 1] |= (placed >> 64) as u64;
            }
            Integer::from_digits(&words, Order::Lsf)
        };
        let product = if std::ptr::eq(a, b) { pack(a).square() } else { pack(a) * pack(b) };
        let length = a.len() + b.len() - 1;
        let mut words = vec![0u64; length * bits / 64 + 2];
        product.write_digits(&mut words, Order::Lsf);
        let slot = |at: usize| (u128::from(words[at / 64 + 1]) << 64 | u128::from(words[at / 64])) >> (at % 64);
        trimmed((0..length).map(|power| self.0.reduce(slot(power * bits) as u64 & ((1 << bits) - 1))).collect())
    }

    /// Quotient and remainder, by long division. `divisor` is not zero.
    pub fn div_rem(self, dividend: &[u32], divisor: &[u32]) -> (ModPoly, ModPoly) {
        if dividend.len() < divisor.len() {
            return (Vec::new(), dividend.to_vec());
        }
        let degree = divisor.len() - 1;
        let inverse = self.0.inverse(divisor[degree]);
        let mut sums: Vec<u64> = dividend.iter().map(|&c| c.into()).collect();
        let mut quotient = vec![0; dividend.len() - degree];
        vectorised(
            #[inline(always)]
            || {
                for power in (0..quotient.len()).rev() {
                    quotient[power] = self.0.mul(self.0.reduce(sums[power + degree]), inverse);
                    let window = &mut sums[power..power + degree];
                    if quotient[power] != 0 {
                        add_multiple(window, self.0.prime() - quotient[power], divisor);
                    }
                    if power % Modulus::LAZY_PRODUCTS == Modulus::LAZY_PRODUCTS - 1 {
                        for sum in window.iter_mut() {
                            *sum = self.0.reduce(*sum).into();
                        }
                    }
                }
            },
        );
        (quotient, self.reduced(&sums[..degree]))
    }

    /// Monic, by Euclid's algorithm.
    pub fn gcd(self, mut a: ModPoly, mut b: ModPoly, budget: &Budget) -> Result<ModPoly> {
        while !b.is_empty() {
            budget.check_round(b.len())?;
            if a.len() == b.len() + 1 && b.len() > 16 {
                self.reduce_by_two(&mut a, &b);
                (a, b) = (b, trimmed(a));
            } else {
                let remainder = self.div_rem(&a, &b).1;
                (a, b) = (b, remainder);
            }
        }
        Ok(self.monic(a))
    }

    /// The usual step of Euclid's algorithm, whose quotient is linear, in place. Doubles hold the sums exactly.
    fn reduce_by_two(self, a: &mut ModPoly, b: &[u32]) {
        let (modulus, n) = (self.0, b.len());
        let inverse = modulus.inverse(b[n - 1]);
        let high = modulus.mul(a[n], inverse);
        let low = modulus.mul(modulus.sub(a[n - 1], modulus.mul(high, b[n - 2])), inverse);
        a[0] = modulus.sub(a[0], modulus.mul(low, b[0]));
        a.truncate(n - 1);
        let (prime, high, low) = (f64::from(modulus.prime()), f64::from(high), f64::from(low));
        // Adding and taking away 1.5 * 2^52 rounds to an integer, which then stands in the low bits.
        let (reciprocal, rounder) = (1.0 / prime, 6_755_399_441_055_744.0);
        vectorised(
            #[inline(always)]
            || {
                for ((a, &below), &level) in a[1..].iter_mut().zip(b).zip(&b[1..]) {
                    let sum = f64::from(*a as i32) - high * f64::from(below as i32) - low * f64::from(level as i32);
                    let centred = (sum - ((sum * reciprocal + rounder) - rounder) * prime + rounder).to_bits() as u32;
                    *a = centred.min(centred.wrapping_add(modulus.prime()));
                }
            },
        );
    }

    /// The inverse of `a` modulo `b`, which is coprime to it.
    pub fn inverse(self, a: &[u32], b: &[u32], budget: &Budget) -> Result<ModPoly> {
        let (mut previous, mut current) = ((a.to_vec(), vec![1]), (b.to_vec(), Vec::new()));
        while let Some(&leading) = current.0.last() {
            budget.check_round(current.0.len())?;
            let scale = self.0.sub(0, self.0.inverse(leading));
            while let Some(shift) = previous.0.len().checked_sub(current.0.len()) {
                let factor = self.0.mul(previous.0[previous.0.len() - 1], scale);
                previous.1.resize(previous.1.len().max(shift + current.1.len()), 0);
                self.0.add_multiple(&mut previous.0[shift..], factor, &current.0);
                self.0.add_multiple(&mut previous.1[shift..], factor, &current.1);
                previous = (trimmed(previous.0), trimmed(previous.1));
            }
            std::mem::swap(&mut previous, &mut current);
        }
        Ok(self.scale(previous.1, self.0.inverse(previous.0[0])))
    }

    /// `s` and `t` with `s * a + t * b = 1`, for coprime `a` and `b`.
    pub fn bezout(self, a: &[u32], b: &[u32], budget: &Budget) -> Result<(ModPoly, ModPoly)> {
        let s = self.inverse(a, b, budget)?;
        let t = self.div_rem(&self.sub(vec![1], &self.mul(&s, a)), b).0;
        Ok((s, t))
    }
}
