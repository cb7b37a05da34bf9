//! Polynomials whose roots are built from the roots of others, through Newton's identities.

use super::Poly;
use super::newton::Scalars;
use crate::budget::Budget;
use crate::error::Result;
use rug::{Integer, Rational};

struct Integers<'a>(&'a Budget);

impl Scalars for Integers<'_> {
    type Value = Integer;

    fn whole(&self, n: usize) -> Integer {
        n.into()
    }

    fn minus_products(&self, pairs: &[(&Integer, &Integer)], divisor: usize) -> Result<Integer> {
        self.0.check()?;
        Ok(-pairs.iter().map(|&(a, b)| a * b).sum::<Integer>().div_exact(&divisor.into()))
    }
}

impl Poly {
    /// The monic polynomial whose roots are this one's times `scale`, which makes them algebraic integers.
    pub fn integral(&self, scale: &Integer) -> Self {
        self.stretched(&Rational::from((1, scale))).divided_by(self.leading())
    }

    /// The monic integer polynomial whose roots have these power sums, from power 0 to its degree.
    pub fn from_power_sums(sums: &[Integer], budget: &Budget) -> Result<Self> {
        Ok(Integers(budget).with_power_sums(&sums[1..])?.into_iter().rev().collect())
    }

    /// The primitive polynomial whose roots are the sums of two of this one's roots.
    pub fn pair_sums(&self, budget: &Budget) -> Result<Self> {
        let count = self.degree() * (self.degree() - 1) / 2;
        let single = Integers(budget).power_sums(&self.integral(self.leading()), count)?;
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
