//! What one functional sees of the powers of one element `t` of the quotient (Wiedemann; Bostan, Salvy and Schost).

use super::echelon::{combination, dot};
use super::limits::check_memory;
use super::quotient::{Algebra, Operator};
use crate::arith::{Modulus, vectorised};
use crate::budget::Budget;
use crate::error::Result;
use crate::multivariate::Random;
use crate::univariate::{ModPoly, ModRing};

pub(super) struct Projection {
    /// The least monic polynomial in `t` whose multiples the functional takes to 0.
    pub polynomial: ModPoly,
    /// The functionals `a -> functional(t^k * a)`, for `k` below the polynomial's degree.
    powers: Vec<Vec<u32>>,
    ring: ModRing,
}

impl Projection {
    pub fn new(algebra: Algebra, operator: &Operator, mut functional: Vec<u32>) -> Result<Self> {
        let dimension = functional.len();
        check_memory(dimension * dimension)?;
        let (mut values, mut powers) = (Vec::with_capacity(2 * dimension), Vec::new());
        for power in 0..2 * dimension {
            algebra.budget.check_round(power)?;
            values.push(functional[dimension - 1]);
            let next = operator.pull_back(&functional);
            if power < dimension {
                powers.push(functional);
            }
            functional = next;
        }
        let polynomial = recurrence(&values, algebra.modulus, algebra.budget)?;
        powers.truncate(polynomial.len() - 1);
        Ok(Self { polynomial, powers, ring: ModRing(algebra.modulus) })
    }

    /// A random projection, whose polynomial divides the minimal one of `t`, and very probably equals it.
    pub fn random(algebra: Algebra, operator: &Operator) -> Result<Self> {
        let mut random = Random::default();
        let functional = (0..algebra.quotient.dimension).map(|_| algebra.modulus.reduce(random.word())).collect();
        Self::new(algebra, operator, functional)
    }

    /// The sum of `functional(t^k * element)/T^(k + 1)`, times the polynomial.
    ///
    /// Where the functional is a weighted sum of values at points that `t` separates, the quotient of this by
    /// [`Self::weights`] is the element's value at each point.
    pub fn numerator(&self, element: &[u32]) -> ModPoly {
        self.times_series(|power| dot(power, element, self.ring.0))
    }

    /// The numerator of 1. It is coprime to the polynomial.
    pub fn weights(&self) -> ModPoly {
        self.times_series(|power| power[power.len() - 1])
    }

    /// Whether `weights(t) * variable - numerator(t)` has no multiple that the functional sees.
    ///
    /// For the trace this says that the variable is that function of `t` at every point.
    pub fn determines(&self, variable: &[u32], operator: &Operator) -> bool {
        let at_t = |polynomial: ModPoly| combination(&polynomial, &self.powers, variable.len(), self.ring.0);
        operator.pull_back(&at_t(self.weights())) == at_t(self.numerator(variable))
    }

    fn times_series(&self, value: impl Fn(&[u32]) -> u32) -> ModPoly {
        let series: Vec<u32> = self.powers.iter().rev().map(|power| value(power)).collect();
        self.ring.mul(&self.polynomial, &series).into_iter().skip(series.len()).collect()
    }
}

/// The monic polynomial of the shortest linear recurrence, by Berlekamp and Massey.
fn recurrence(values: &[u32], modulus: Modulus, budget: &Budget) -> Result<ModPoly> {
    let reversed: Vec<u32> = values.iter().rev().copied().collect();
    let (mut current, mut previous) = (vec![1], vec![1]);
    let (mut length, mut gap, mut previous_inverse) = (0, 0, 1);
    for index in 0..values.len() {
        budget.check_round(index)?;
        gap += 1;
        let latest = &reversed[values.len() - 1 - index..];
        let miss = vectorised(
            #[inline(always)]
            || dot(&current, latest, modulus),
        );
        if miss == 0 {
            continue;
        }
        let replaced = (2 * length <= index).then(|| current.clone());
        let factor = u64::from(modulus.sub(0, modulus.mul(miss, previous_inverse)));
        current.resize(current.len().max(previous.len() + gap), 0);
        for (c, &old) in current[gap..].iter_mut().zip(&previous) {
            *c = modulus.reduce(u64::from(*c) + factor * u64::from(old));
        }
        if let Some(replaced) = replaced {
            (previous, length, gap, previous_inverse) = (replaced, index + 1 - length, 0, modulus.inverse(miss));
        }
    }
    current.resize(length + 1, 0);
    current.reverse();
    Ok(current)
}
