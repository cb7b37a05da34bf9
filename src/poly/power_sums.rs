//! Polynomials whose roots are built from the roots of others, through Newton's identities.

use super::Poly;
use crate::budget::Budget;
use crate::error::Result;
use rug::{Integer, Rational};

impl Poly {
    /// The monic polynomial whose roots are this one's times `scale`, which makes them algebraic integers.
    pub fn integral(&self, scale: &Integer) -> Self {
        self.stretched(&Rational::from((1, scale))).divided_by(self.leading())
    }

    /// For a monic polynomial, the sums of the roots' powers from 0 to `last`.
    fn power_sums(&self, last: usize, budget: &Budget) -> Result<Vec<Integer>> {
        let n = self.degree();
        let mut sums = vec![Integer::from(n)];
        for k in 1..=last {
            budget.check()?;
            let mut sum = if k <= n { Integer::from(&self[n - k] * k) } else { Integer::ZERO };
            (1..k.min(n + 1)).for_each(|j| sum += &self[n - j] * &sums[k - j]);
            sums.push(-sum);
        }
        Ok(sums)
    }

    /// The monic integer polynomial whose roots have these power sums, from power 0 to its degree.
    pub fn from_power_sums(sums: &[Integer], budget: &Budget) -> Result<Self> {
        let mut from_top = vec![Integer::from(1)];
        for k in 1..sums.len() {
            budget.check()?;
            let sum: Integer = (1..=k).map(|j| &from_top[k - j] * &sums[j]).sum();
            from_top.push(-sum.div_exact_u(k as u32));
        }
        Ok(from_top.into_iter().rev().collect())
    }

    /// The primitive polynomial whose roots are the sums of two of this one's roots.
    pub fn pair_sums(&self, budget: &Budget) -> Result<Self> {
        let count = self.degree() * (self.degree() - 1) / 2;
        let single = self.integral(self.leading()).power_sums(count, budget)?;
        let mut sums = Vec::with_capacity(count + 1);
        for k in 0..=count {
            budget.check()?;
            let (mut sum, mut binomial) = (-(single[k].clone() << k as u32), Integer::from(1));
            for j in 0..=k {
                sum += Integer::from(&single[j] * &single[k - j]) * &binomial;
                binomial = binomial * (k - j) / (j + 1);
            }
            sums.push(sum >> 1);
        }
        Ok(Self::from_power_sums(&sums, budget)?.stretched(&Rational::from(self.leading())).primitive())
    }
}
