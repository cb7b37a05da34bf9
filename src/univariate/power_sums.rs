//! Polynomials whose roots are built from the roots of others, through Newton's identities.

use super::Poly;
use super::newton::Scalars;
use crate::arith::factor_integer;
use crate::budget::Budget;
use crate::error::Result;
use rug::ops::Pow;
use rug::{Integer, Rational};

struct Integers<'a>(&'a Budget);

impl Scalars for Integers<'_> {
    type Value = Integer;

    fn integer(&self, n: usize) -> Integer {
        n.into()
    }

    fn minus_products(&self, pairs: &[(&Integer, &Integer)], divisor: usize) -> Result<Integer> {
        self.0.check()?;
        Ok(-pairs.iter().map(|&(a, b)| a * b).sum::<Integer>().div_exact(&divisor.into()))
    }
}

impl Poly {
    /// A small positive rational whose multiples of the roots are algebraic integers.
    pub fn integral_scale(&self) -> Rational {
        let (f, n) = (self, self.degree());
        let lower = Poly::new(f[..n].to_vec()).content();
        let mut scale = Rational::from(1);
        for (base, _) in factor_integer(f.leading(), 1).into_iter().chain(factor_integer(&lower, 1)) {
            let order = |c: &Integer| i64::from(c.clone().remove_factor(&base).1);
            let needed =
                |(power, c): (usize, &Integer)| -(order(c) - order(f.leading())).div_euclid((n - power) as i64);
            scale *= Rational::from(&base)
                .pow(f.terms().filter(|(power, _)| *power < n).map(needed).max().unwrap_or(0) as i32);
        }
        // Large bases need not be coprime, so the result is checked.
        if *f.stretched(&scale.clone().recip()).primitive().leading() == 1 { scale } else { f.leading().into() }
    }

    /// The monic polynomial whose roots are this one's times `scale`, which makes them algebraic integers.
    pub fn integral(&self, scale: &Integer) -> Self {
        self.stretched(&Rational::from((1, scale))).divided_by(self.leading())
    }

    /// The power sums of a monic polynomial's roots, from power 0 to `last`.
    pub fn power_sums(&self, last: usize, budget: &Budget) -> Result<Vec<Integer>> {
        Integers(budget).power_sums(self, last)
    }

    /// The monic integer polynomial whose roots have these power sums, from power 0 to its degree.
    pub fn from_power_sums(sums: &[Integer], budget: &Budget) -> Result<Self> {
        Ok(Integers(budget).with_power_sums(&sums[1..])?.into_iter().rev().collect())
    }

    /// The primitive polynomial whose roots are the sums of two of this one's roots.
    pub fn pair_sums(&self, budget: &Budget) -> Result<Self> {
        let count = self.degree() * (self.degree() - 1) / 2;
        let (scale, step) = (self.integral_scale(), self.power_step());
        let single = self.stretched(&scale.clone().recip()).primitive().power_sums(count, budget)?;
        let mut sums = Vec::with_capacity(count + 1);
        for k in 0..=count {
            budget.check()?;
            let (mut sum, mut binomial) = (-(single[k].clone() << k as u32), Integer::from(1));
            // The sum is symmetric, and has only terms whose powers are multiples of the step.
            for j in (0..=k / 2).take_while(|_| k % step == 0) {
                sum += (Integer::from(&single[j] * &single[k - j]) * &binomial) << u32::from(2 * j < k);
                binomial = binomial * (k - j) / (j + 1);
            }
            sums.push(sum >> 1);
        }
        Ok(Self::from_power_sums(&sums, budget)?.stretched(&scale).primitive())
    }
}
