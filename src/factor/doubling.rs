//! Hensel lifting in a tree, with twice the digits in each step. It wins where the digits are many.

use super::digitwise::middle;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::parallel::both;
use crate::univariate::{Divisor, ModPoly, ModRing, Poly};
use rug::Integer;
use rug::ops::Pow;

/// From this many bits in a node's product on, its halves get a thread each.
const PARALLEL_BITS: usize = 20_000;

/// The monic factors of a polynomial modulo `prime^exponent`.
pub(super) struct Doubling {
    polynomial: Poly,
    prime: Integer,
    exponent: u32,
    /// The cofactors are right modulo `prime^cofactor_exponent`; the last step of a lift leaves them behind.
    cofactor_exponent: u32,
    root: Branch,
}

/// The product of the factors below it.
struct Branch {
    product: Poly,
    /// Two halves `g`, `h`, each with its cofactor in `s * g + t * h = 1`.
    halves: Option<Box<[(Branch, Poly); 2]>>,
}

/// One Hensel step, from a factorisation modulo `old` to one modulo `old * gain`, where `gain` divides `old`.
struct Step<'a> {
    old: Integer,
    gain: Integer,
    cofactors: bool,
    budget: &'a Budget,
}

impl Doubling {
    pub fn new(f: &Poly, ring: ModRing, factors: &[ModPoly], budget: &Budget) -> Result<Self> {
        let root = Branch::new(ring, factors, budget)?.0;
        Ok(Self { polynomial: f.clone(), prime: ring.0.prime().into(), exponent: 1, cofactor_exponent: 1, root })
    }

    pub fn modulus(&self) -> Integer {
        self.power(self.exponent)
    }

    fn power(&self, exponent: u32) -> Integer {
        self.prime.clone().pow(exponent)
    }

    pub fn factors(&self) -> Vec<&Poly> {
        let (mut pending, mut leaves) = (vec![&self.root], Vec::new());
        while let Some(branch) = pending.pop() {
            match &branch.halves {
                Some(halves) => pending.extend([&halves[1].0, &halves[0].0]),
                None => leaves.push(&branch.product),
            }
        }
        leaves
    }

    /// Makes the modulus at least `2^bits`.
    pub fn lift(&mut self, bits: usize, budget: &Budget) -> Result<()> {
        let target = (bits as f64 / self.prime.to_f64().log2()) as u32 + 1;
        let halved = |&exponent: &u32| Some(exponent.div_ceil(2));
        let exponents: Vec<u32> =
            std::iter::successors(Some(target), halved).take_while(|&e| e > self.exponent).collect();
        for exponent in exponents.into_iter().rev() {
            if self.cofactor_exponent < self.exponent {
                let step = self.step(self.cofactor_exponent, self.exponent, true, budget);
                self.root.lift(None, &step)?;
            }
            let step = self.step(self.exponent, exponent, exponent < target, budget);
            let modulus = self.power(exponent);
            let inverse = self.polynomial.leading().clone().invert(&modulus);
            let inverse =
                inverse.map_err(|_| Error::internal("the prime of a lift divides the leading coefficient"))?;
            self.root.lift(Some(self.polynomial.clone().times(&inverse).centred(&modulus)), &step)?;
            self.cofactor_exponent = if step.cofactors { exponent } else { self.exponent };
            self.exponent = exponent;
        }
        Ok(())
    }

    fn step<'a>(&self, from: u32, to: u32, cofactors: bool, budget: &'a Budget) -> Step<'a> {
        Step { old: self.power(from), gain: self.power(to - from), cofactors, budget }
    }
}

impl Branch {
    fn new(ring: ModRing, factors: &[ModPoly], budget: &Budget) -> Result<(Self, ModPoly)> {
        if let [factor] = factors {
            return Ok((Self { product: ring.lift(factor), halves: None }, factor.clone()));
        }
        let (left, right) = factors.split_at(middle(factors));
        let ((left, g), (right, h)) = (Self::new(ring, left, budget)?, Self::new(ring, right, budget)?);
        let ((s, t), product) = (ring.bezout(&g, &h, budget)?, ring.mul(&g, &h));
        let halves = Some(Box::new([(left, ring.lift(&s)), (right, ring.lift(&t))]));
        Ok((Self { product: ring.lift(&product), halves }, product))
    }

    /// Lifts all below to a better `product`, or without one only the cofactors.
    fn lift(&mut self, product: Option<Poly>, step: &Step) -> Result<()> {
        let lifts_factors = product.is_some();
        if let Some(product) = product {
            self.product = product;
        }
        let Some(halves) = &mut self.halves else { return Ok(()) };
        step.budget.check()?;
        let [(left, s), (right, t)] = &mut **halves;
        let parallel = self.product.len() * step.old.significant_bits() as usize >= PARALLEL_BITS;
        let (mut g, mut h) = (left.product.clone(), right.product.clone());
        let (by_g, by_h) = both(parallel, || Divisor::new(&g, &step.gain), || Divisor::new(&h, &step.gain));
        // An error e is taken up as (e*t mod g) * h + (e*s mod h) * g.
        let shares = |error: Poly, s: &Poly, t: &Poly| {
            let error = error.divided_by(&step.old).centred(&step.gain);
            let share = |divisor: &Divisor, cofactor: &Poly| {
                divisor
                    .remainder(&divisor.remainder(error.clone()) * &cofactor.clone().centred(&step.gain))
                    .times(&step.old)
            };
            both(parallel, || share(&by_g, t), || share(&by_h, s))
        };
        if lifts_factors {
            let (for_g, for_h) = shares(self.product.clone() - &(&g * &h), s, t);
            (g, h) = (g + &for_g, h + &for_h);
        }
        if step.cofactors {
            step.budget.check()?;
            let (first, second) = both(parallel, || &*s * &g, || &*t * &h);
            let (for_t, for_s) = shares(Poly::one() - &first - &second, s, t);
            (*s, *t) = (for_s + s, for_t + t);
        }
        let (g, h) = (lifts_factors.then_some(g), lifts_factors.then_some(h));
        let (first, second) = both(parallel, || left.lift(g, step), || right.lift(h, step));
        first.and(second)
    }
}
