//! Positive roots of rational numbers, as products of powers of primes.

use crate::arith::{Ball, Coefficient, factor_integer, gcd, lcm, prime_factors};
use rug::Integer;
use rug::ops::Pow;
use std::cmp::Ordering;

/// The product of `base^(power/index)` with `0 < power < index`, in lowest terms and by ascending base.
/// A large base may be composite: the value is still right, but may have another form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Surd {
    pub index: usize,
    pub powers: Vec<(Integer, usize)>,
}

/// The bases of a rational that is not zero, with their signed exponents.
pub(super) fn factor_rational(value: &Coefficient, index: usize) -> Vec<(Integer, i64)> {
    let (above, below) = match value.words() {
        Some((above, below)) => (above.into(), below.into()),
        None => value.to_rational().into_numer_denom(),
    };
    let side = |n: Integer, least: usize, sign: i64| {
        factor_integer(&n, least as u32).into_iter().map(move |(base, power)| (base, sign * i64::from(power)))
    };
    side(above, index.min(2), 1).chain(side(below, 2, -1)).collect()
}

impl Surd {
    /// The product of `base^(power/index)`, as a rational and what must stay under the root.
    pub fn new(mut powers: Vec<(Integer, i64)>, index: usize) -> (Coefficient, Option<Self>) {
        powers.sort_unstable();
        powers.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            kept.1 += if same { next.1 } else { 0 };
            same
        });
        let (mut outside, mut inside) = (Coefficient::from(1), Vec::with_capacity(powers.len()));
        for (base, power) in powers {
            let (whole, rest) = (power.div_euclid(index as i64), power.rem_euclid(index as i64) as usize);
            if whole != 0 {
                outside *= Coefficient::from(&base).power(whole);
            }
            if rest != 0 {
                inside.push((base, rest));
            }
        }
        let common = inside.iter().fold(index, |common, (_, power)| gcd(common, *power));
        for (_, power) in inside.iter_mut() {
            *power /= common;
        }
        (outside, (!inside.is_empty()).then(|| Self { index: index / common, powers: inside }))
    }

    fn scaled_powers(&self, factor: i64) -> impl Iterator<Item = (Integer, i64)> {
        self.powers.iter().map(move |(base, power)| (base.clone(), *power as i64 * factor))
    }

    pub fn times(&self, other: &Self) -> (Coefficient, Option<Self>) {
        let index = lcm(self.index, other.index);
        let ours = self.scaled_powers((index / self.index) as i64);
        Self::new(ours.chain(other.scaled_powers((index / other.index) as i64)).collect(), index)
    }

    pub fn pow(&self, exponent: i64) -> (Coefficient, Option<Self>) {
        Self::new(self.scaled_powers(exponent).collect(), self.index)
    }

    /// The `index`-th root of `coefficient * self`, for a positive coefficient.
    pub fn root_with(&self, coefficient: &Coefficient, index: usize) -> (Coefficient, Option<Self>) {
        let factors =
            factor_rational(coefficient, 1).into_iter().map(|(base, power)| (base, power * self.index as i64));
        Self::new(factors.chain(self.scaled_powers(1)).collect(), self.index * index)
    }

    pub fn radicand(&self) -> Integer {
        let times = |product: u64, (base, power): &(Integer, usize)| {
            product.checked_mul(base.to_u64()?.checked_pow(u32::try_from(*power).ok()?)?)
        };
        match self.powers.iter().try_fold(1, times) {
            Some(word) => word.into(),
            None => self.powers.iter().map(|(base, power)| Integer::from(base.pow(*power as u32))).product(),
        }
    }

    pub fn radicand_bits(&self) -> f64 {
        let log2 = |base: &Integer| crate::arith::Magnitude::above_integer(base).log2();
        self.powers.iter().map(|(base, power)| log2(base) * *power as f64).sum()
    }

    pub fn ball(&self, precision: u32) -> Ball {
        if self.radicand_bits() < 4096.0 {
            return Ball::exact(self.radicand(), precision).root(self.index as u32);
        }
        let factor = |(base, power): &(Integer, usize)| {
            crate::arith::ComplexBall::from(Ball::exact(base, precision).root(self.index as u32)).pow(*power as i64).re
        };
        self.powers.iter().map(factor).fold(Ball::exact(1, precision), |product, factor| &product * &factor)
    }

    /// Factors of coprime indices, as `sqrt(3) * cbrt(2)` for `root(108, 6)`, where no whole power is needed for it.
    pub fn by_index(&self) -> Vec<Self> {
        let (mut rest, mut parts) = (self.clone(), Vec::new());
        while let [first, .., last] = prime_factors(rest.index)[..]
            && first != last
        {
            let low: usize = prime_factors(rest.index).iter().filter(|&&p| p == first).product();
            let high = rest.index / low;
            let Some(inverse) = (1..low).find(|a| a * high % low == 1) else { break };
            let share = |power: usize| power * inverse % low;
            if rest.powers.iter().any(|(_, power)| share(*power) * high > *power) {
                break;
            }
            let part = |of: &dyn Fn(usize) -> usize, index| {
                Self::new(rest.powers.iter().map(|(base, power)| (base.clone(), of(*power) as i64)).collect(), index).1
            };
            let (taken, left) = (part(&share, low), part(&|power| (power - share(power) * high) / low, high));
            let (Some(taken), Some(left)) = (taken, left) else { break };
            parts.push(taken);
            rest = left;
        }
        parts.push(rest);
        parts
    }
}

impl Ord for Surd {
    /// Square roots first, then higher ones, and the powers of one radical in their own order.
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other {
            return Ordering::Equal;
        }
        let by_size = || self.radicand_bits().total_cmp(&other.radicand_bits());
        self.index.cmp(&other.index).then_with(by_size).then_with(|| self.powers.cmp(&other.powers))
    }
}

impl PartialOrd for Surd {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
