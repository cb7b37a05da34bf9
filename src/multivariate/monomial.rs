//! Products of variables. Only the variables that occur are stored.

use smallvec::SmallVec;
use std::cmp::Ordering;

/// Variables, ascending, with exponents above 0.
pub(crate) type Powers = SmallVec<[(usize, usize); FEW_VARIABLES]>;

const FEW_VARIABLES: usize = 8;
const EXPONENT_BITS: u32 = 24;
const EXPONENT_MASK: u64 = (1 << EXPONENT_BITS) - 1;

/// A word for each variable: its complement above its exponent. So the derived order is the lexicographic one.
#[derive(Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Monomial(SmallVec<[u64; 6]>);

impl Clone for Monomial {
    fn clone(&self) -> Self {
        Self(SmallVec::from_slice(&self.0))
    }
}

/// Collects ascending variables, whose exponents are known to be within the limit. Exponents of 0 are left out.
impl FromIterator<(usize, usize)> for Monomial {
    fn from_iter<I: IntoIterator<Item = (usize, usize)>>(powers: I) -> Self {
        let mut words = SmallVec::new();
        for (variable, exponent) in powers {
            debug_assert!(exponent as u64 <= EXPONENT_MASK);
            if exponent > 0 {
                words.push(!(variable as u64) << EXPONENT_BITS | exponent as u64);
            }
        }
        Self(words)
    }
}

impl Monomial {
    pub fn power(variable: usize, exponent: usize) -> Self {
        Self::from_iter([(variable, exponent)])
    }

    pub fn powers(&self) -> impl DoubleEndedIterator<Item = (usize, usize)> + ExactSizeIterator + Clone {
        self.0.iter().map(|word| ((!word >> EXPONENT_BITS) as usize, (word & EXPONENT_MASK) as usize))
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub fn total_degree(&self) -> usize {
        self.powers().map(|(_, exponent)| exponent).sum()
    }

    pub fn exponent(&self, variable: usize) -> usize {
        let key = !(variable as u64) << EXPONENT_BITS;
        if self.0.len() <= FEW_VARIABLES {
            // A pass without a branch is quicker than a search.
            return self.0.iter().map(|word| word ^ key).filter(|&rest| rest <= EXPONENT_MASK).sum::<u64>() as usize;
        }
        let index = self.0.partition_point(|&word| word > key | EXPONENT_MASK);
        self.0.get(index).filter(|&&word| word > key).map_or(0, |word| (word - key) as usize)
    }

    pub fn without(&self, variable: usize) -> Self {
        self.powers().filter(|&(other, _)| other != variable).collect()
    }

    pub fn times(&self, other: &Self) -> Self {
        let (mut words, mut rest) = (SmallVec::new(), &other.0[..]);
        for &word in &self.0 {
            let mut word = word;
            while let Some((&next, later)) = rest.split_first().filter(|(next, _)| **next | EXPONENT_MASK >= word) {
                if next >> EXPONENT_BITS == word >> EXPONENT_BITS {
                    word += next & EXPONENT_MASK;
                } else {
                    words.push(next);
                }
                rest = later;
            }
            words.push(word);
        }
        words.extend_from_slice(rest);
        Self(words)
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.powers().all(|(variable, exponent)| exponent <= other.exponent(variable))
    }

    /// The quotient by a monomial that divides this one.
    pub fn over(&self, divisor: &Self) -> Self {
        self.powers().map(|(variable, exponent)| (variable, exponent - divisor.exponent(variable))).collect()
    }

    pub fn gcd(&self, other: &Self) -> Self {
        self.powers().map(|(variable, exponent)| (variable, exponent.min(other.exponent(variable)))).collect()
    }

    /// A number in the same order, with a byte for each variable, if that is enough.
    pub(super) fn short_key(&self) -> Option<u128> {
        let mut bytes = [0; 16];
        for (variable, exponent) in self.powers() {
            *bytes.get_mut(variable)? = u8::try_from(exponent).ok()?;
        }
        Some(u128::from_be_bytes(bytes))
    }

    pub(super) fn cmp_degrevlex(&self, other: &Self) -> Ordering {
        let by_degree = self.total_degree().cmp(&other.total_degree());
        by_degree.then_with(|| other.powers().rev().cmp(self.powers().rev()))
    }
}
