//! The polynomials of roots of unity and of their real parts.

use super::Poly;
use crate::arith::{prime_factors, totient, with_totient};
use rug::Integer;

impl Poly {
    /// The minimal polynomial of `e^(2 pi i / order)`.
    pub fn cyclotomic(order: usize) -> Self {
        if order == 1 {
            return Self::small(&[-1, 1]);
        }
        let mut primes = prime_factors(order);
        primes.dedup();
        let core: usize = primes.iter().product();
        // The product of (1 - x^d)^mu(core/d) over the divisors d, as a power series.
        let mut series = vec![Integer::ZERO; totient(core) + 1];
        series[0] += 1;
        for subset in 0..1usize << primes.len() {
            let step = primes.iter().enumerate().fold(core, |d, (j, p)| if subset >> j & 1 == 1 { d / p } else { d });
            let (length, divides) = (series.len(), subset.count_ones() % 2 == 1);
            for index in step..length {
                let power = if divides { index } else { length - 1 + step - index };
                let (low, high) = series.split_at_mut(power);
                if divides { high[0] += &low[power - step] } else { high[0] -= &low[power - step] }
            }
        }
        Self::new(series).inflated(order / core)
    }

    /// The `n` of which this is the cyclotomic polynomial.
    pub fn cyclotomic_order(&self) -> Option<usize> {
        let plausible = self.degree() == 1 || self.iter().eq(self.iter().rev());
        if *self.leading() != 1 || *self[0].as_abs() != 1 || self.degree() == 0 || !plausible {
            return None;
        }
        // The step between its powers is the order over the order's distinct primes.
        let step = self.power_step();
        let fits = |order: usize| {
            let mut primes = prime_factors(order);
            primes.dedup();
            order == step * primes.iter().product::<usize>() && Self::cyclotomic(order) == *self
        };
        with_totient(self.degree()).into_iter().find(|&order| fits(order))
    }

    /// The minimal polynomial of `2 * cos(2 pi / order)`.
    pub fn cosine(order: usize) -> Self {
        if order <= 2 {
            Self::small(&[if order == 1 { -2 } else { 2 }, 1])
        } else {
            Self::cyclotomic(order).folded(&Integer::from(1))
        }
    }

    /// The polynomial that takes `x + 1/x` to `x^n + x^-n`.
    pub fn dickson(n: usize) -> Self {
        let mut coefficients = vec![Integer::ZERO; n + 1];
        coefficients[n] += if n == 0 { 2 } else { 1 };
        for k in 1..=n / 2 {
            let power = n - 2 * k;
            coefficients[power] = -(coefficients[power + 2].clone() * (power + 2) * (power + 1)) / k / (n - k);
        }
        Self::new(coefficients)
    }

    /// For `f` of degree `2 * m` whose roots pair up with this `product`: the `g` with `f = x^m * g(x + product/x)`.
    #[must_use]
    pub fn folded(&self, product: &Integer) -> Self {
        // Clenshaw's recurrence, since x^k + (product/x)^k obeys D(k + 1) = y * D(k) - product * D(k - 1).
        let (mut last, mut before) = (Self::default(), Self::default());
        let step = |c: &Integer, last: &Self, before: Self| -> Self {
            std::iter::once(c).chain(last.iter()).cloned().collect::<Self>() - &before.times(product)
        };
        for coefficient in self[self.degree() / 2 + 1..].iter().rev() {
            (last, before) = (step(coefficient, &last, before), last);
        }
        step(&self[self.degree() / 2], &last, before.times(&Integer::from(2)))
    }
}
