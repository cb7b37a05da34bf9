//! A table that gives each monomial a number, so that a product is one addition and one look-up.

use crate::multivariate::Random;
use smallvec::SmallVec;
use std::cmp::Ordering;

pub(super) type Id = u32;
pub(super) type Exponents = SmallVec<[u32; 16]>;

pub(super) const ONE: Id = 0;
const VACANT: Id = Id::MAX;

pub(super) struct Monomials {
    variables: usize,
    exponents: Vec<u32>,
    degrees: Vec<u32>,
    masks: Vec<u64>,
    /// The sum of the exponents times `weights`, modulo `2^64`.
    keys: Vec<u64>,
    weights: Vec<u64>,
    /// For lower degrees a key is the exponents side by side, the last variable's highest.
    exact_below: u64,
    highest_degree: u32,
    /// Open addressing. The length is a power of two.
    slots: Vec<(u64, Id)>,
}

impl Monomials {
    pub fn new(variables: usize) -> Self {
        let (bits, mut random) = (64 / variables.max(2), Random::default());
        let packs = bits >= 4;
        let mut table = Self {
            variables,
            exponents: Vec::new(),
            degrees: Vec::new(),
            masks: Vec::new(),
            keys: Vec::new(),
            weights: (0..variables)
                .map(|variable| if packs { 1 << (bits * variable) } else { random.word() })
                .collect(),
            exact_below: if packs { 1 << bits } else { 0 },
            highest_degree: 0,
            slots: vec![(0, VACANT); 64],
        };
        table.intern(&vec![0; variables]);
        table
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// The memory taken, in words of 32 bits.
    pub fn words(&self) -> usize {
        self.len() * (self.variables + 5) + 4 * self.slots.len()
    }

    pub fn exponents(&self, id: Id) -> &[u32] {
        &self.exponents[id as usize * self.variables..][..self.variables]
    }

    pub fn degree(&self, id: Id) -> u32 {
        self.degrees[id as usize]
    }

    pub fn mask(&self, id: Id) -> u64 {
        self.masks[id as usize]
    }

    /// A divisor's mask has no bit that its multiple's lacks.
    pub fn mask_of(&self, exponents: &[u32]) -> u64 {
        let bits = 64 / self.variables.max(2) as u32;
        exponents.iter().fold(0, |mask, &exponent| mask << bits | ((1 << exponent.min(bits)) - 1))
    }

    pub fn divides(&self, divisor: Id, multiple: Id) -> bool {
        self.mask(divisor) & !self.mask(multiple) == 0 && divides(self.exponents(divisor), self.exponents(multiple))
    }

    /// The graded reverse lexicographic order.
    pub fn compare(&self, a: Id, b: Id) -> Ordering {
        let from_last = |id| self.exponents(id).iter().rev();
        self.degree(a).cmp(&self.degree(b)).then_with(|| from_last(b).cmp(from_last(a)))
    }

    pub fn sort_descending(&self, ids: &mut [Id]) {
        if u64::from(self.highest_degree) < self.exact_below {
            ids.sort_by_cached_key(|&id| u128::from(!self.degree(id)) << 64 | u128::from(self.keys[id as usize]));
        } else {
            ids.sort_unstable_by(|&a, &b| self.compare(b, a));
        }
    }

    pub fn variable(&mut self, variable: usize) -> Id {
        self.intern(&(0..self.variables).map(|other| u32::from(other == variable)).collect::<Exponents>())
    }

    pub fn quotient(&mut self, multiple: Id, divisor: Id) -> Id {
        let key = self.keys[multiple as usize].wrapping_sub(self.keys[divisor as usize]);
        match self.slots[self.slot(key, |_| u64::from(self.highest_degree) < self.exact_below)].1 {
            VACANT => self.combined(multiple, divisor, |a, b| a - b),
            id => id,
        }
    }

    pub fn lcm(&mut self, a: Id, b: Id) -> Id {
        self.combined(a, b, u32::max)
    }

    pub fn product(&mut self, a: Id, b: Id) -> Id {
        self.combined(a, b, |a, b| a + b)
    }

    /// The products with `terms`, of which the first has the highest degree.
    pub fn products(&mut self, factor: Id, terms: &[Id]) -> Vec<Id> {
        let degree = self.degree(factor) + terms.first().map_or(0, |&first| self.degree(first));
        let keys_decide = u64::from(degree.max(self.highest_degree)) < self.exact_below;
        let factor_key = self.keys[factor as usize];
        let product = |&term: &Id| {
            let is_product = |id| {
                let sums = self.exponents(factor).iter().zip(self.exponents(term)).map(|(a, b)| a + b);
                sums.eq(self.exponents(id).iter().copied())
            };
            let slot = self.slot(factor_key.wrapping_add(self.keys[term as usize]), |id| keys_decide || is_product(id));
            match self.slots[slot].1 {
                VACANT => self.product(factor, term),
                id => id,
            }
        };
        terms.iter().map(product).collect()
    }

    pub fn intern(&mut self, exponents: &[u32]) -> Id {
        let weighted =
            exponents.iter().zip(&self.weights).map(|(&exponent, weight)| weight.wrapping_mul(exponent.into()));
        let key = weighted.fold(0, u64::wrapping_add);
        let slot = self.slot(key, |id| self.exponents(id) == exponents);
        if self.slots[slot].1 != VACANT {
            return self.slots[slot].1;
        }
        let (id, degree) = (self.len() as Id, exponents.iter().sum());
        self.slots[slot] = (key, id);
        self.exponents.extend_from_slice(exponents);
        self.degrees.push(degree);
        self.masks.push(self.mask_of(exponents));
        self.keys.push(key);
        self.highest_degree = self.highest_degree.max(degree);
        if 3 * self.len() > self.slots.len() {
            self.slots = vec![(0, VACANT); 2 * self.slots.len()];
            for (&key, id) in self.keys.iter().zip(0..) {
                let slot = self.slot(key, |_| false);
                self.slots[slot] = (key, id);
            }
        }
        id
    }

    fn combined(&mut self, a: Id, b: Id, combine: impl Fn(u32, u32) -> u32) -> Id {
        let pairs = self.exponents(a).iter().zip(self.exponents(b));
        let exponents: Exponents = pairs.map(|(&a, &b)| combine(a, b)).collect();
        self.intern(&exponents)
    }

    /// Where the monomial is, or else belongs.
    #[inline(always)]
    fn slot(&self, key: u64, is_wanted: impl Fn(Id) -> bool) -> usize {
        let mut slot = ((key ^ key >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 36) as usize;
        loop {
            slot &= self.slots.len() - 1;
            let (held, id) = self.slots[slot];
            if id == VACANT || held == key && is_wanted(id) {
                return slot;
            }
            slot += 1;
        }
    }
}

pub(super) fn divides(divisor: &[u32], multiple: &[u32]) -> bool {
    divisor.iter().zip(multiple).all(|(a, b)| a <= b)
}
