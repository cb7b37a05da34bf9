//! What one functional sees of the powers of one element `t` of the quotient (Wiedemann; Bostan, Salvy and Schost).

use super::echelon::{combination, dot};
use super::limits::check_memory;
use super::quotient::{Algebra, Operator};
use crate::arith::Modulus;
use crate::budget::Budget;
use crate::error::Result;
use crate::multivariate::Random;
use crate::univariate::{ModPoly, ModRing};

/// So many sequences of values share the search for a recurrence.
const SEQUENCES: usize = 4;

pub(super) struct Projection {
    /// The least monic polynomial in `t` whose multiples the functional takes to 0.
    pub polynomial: ModPoly,
    /// The functionals `a -> functional(t^k * a)`, for `k` below the polynomial's degree.
    powers: Vec<Vec<u32>>,
    ring: ModRing,
}

impl Projection {
    /// The functional is the trace, or a random one.
    ///
    /// One sequence of values needs twice as many terms as the dimension. Several together need few more than it.
    pub fn new(algebra: Algebra, operator: &Operator, functional: Vec<u32>) -> Result<Self> {
        let (dimension, modulus, mut random) = (functional.len(), algebra.modulus, Random::default());
        // The first draw would repeat a random functional.
        let [_, elements @ ..] = [(); SEQUENCES + 1].map(|()| random_vector(algebra, &mut random));
        let length = dimension + dimension.div_ceil(SEQUENCES) + 1;
        let (mut powers, mut polynomial) = krylov(algebra, operator, functional.clone(), &elements, length)?;
        if polynomial.len() > powers.len()
            || combination(&polynomial, &powers, dimension, modulus).iter().any(|&c| c != 0)
        {
            let one = (1..=dimension).map(|place| u32::from(place == dimension)).collect();
            (powers, polynomial) = krylov(algebra, operator, functional, &[one], 2 * dimension)?;
        }
        powers.truncate(polynomial.len() - 1);
        Ok(Self { polynomial, powers, ring: ModRing(modulus) })
    }

    /// A random projection, whose polynomial divides the minimal one of `t`, and very probably equals it.
    pub fn random(algebra: Algebra, operator: &Operator) -> Result<Self> {
        Self::new(algebra, operator, random_vector(algebra, &mut Random::default()))
    }

    /// The sum of `functional(t^k * element)/T^(k + 1)`, times the polynomial.
    ///
    /// Where the functional is a weighted sum of values at points that `t` separates, the quotient of this by
    /// [`Self::weights`] is the element's value at each point.
    pub fn numerator(&self, element: &[u32]) -> ModPoly {
        let terms: Vec<(usize, u32)> = element.iter().copied().enumerate().filter(|&(_, c)| c != 0).collect();
        match terms[..] {
            [(place, c)] => self.times_series(|power| self.ring.0.mul(power[place], c)),
            _ => self.times_series(|power| dot(power, element, self.ring.0)),
        }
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

fn random_vector(algebra: Algebra, random: &mut Random) -> Vec<u32> {
    (0..algebra.quotient.dimension).map(|_| algebra.modulus.reduce(random.word())).collect()
}

/// The functional's first pull-backs, up to the dimension, and the recurrence of `length` values at the `elements`.
fn krylov(
    algebra: Algebra,
    operator: &Operator,
    mut functional: Vec<u32>,
    elements: &[Vec<u32>],
    length: usize,
) -> Result<(Vec<Vec<u32>>, ModPoly)> {
    let dimension = functional.len();
    check_memory(dimension * dimension)?;
    let (mut sequences, mut powers) = (vec![vec![0; length]; elements.len()], Vec::new());
    for power in 0..length {
        algebra.budget.check_round(power)?;
        for (sequence, element) in sequences.iter_mut().zip(elements) {
            sequence[length - 1 - power] = dot(&functional, element, algebra.modulus);
        }
        let next = operator.pull_back(&functional);
        if power <= dimension {
            powers.push(functional);
        }
        functional = next;
    }
    Ok((powers, recurrence(&sequences, algebra.modulus, algebra.budget)?))
}

/// The last recurrence that one sequence lengthened.
#[derive(Clone)]
struct Outgrown {
    coefficients: Vec<u32>,
    length: usize,
    /// How many terms had been seen, and the inverse of what it missed the last by.
    seen: usize,
    inverse_miss: u32,
}

/// The monic polynomial of the shortest linear recurrence of all sequences, each of which has its latest term first.
/// This is Berlekamp and Massey's algorithm, in Schmidt and Sidorenko's form for several.
fn recurrence(sequences: &[Vec<u32>], modulus: Modulus, budget: &Budget) -> Result<ModPoly> {
    let (mut current, mut length, count) = (vec![1], 0, sequences[0].len());
    let mut outgrown =
        vec![Outgrown { coefficients: Vec::new(), length: 0, seen: 0, inverse_miss: 1 }; sequences.len()];
    for seen in 1..=count {
        budget.check_round(seen)?;
        for (sequence, old) in sequences.iter().zip(&mut outgrown) {
            let miss = if seen > length { dot(&current, &sequence[count - seen..], modulus) } else { 0 };
            if miss == 0 {
                continue;
            }
            let gap = seen - old.seen;
            let replaced = (gap + old.length > length).then(|| current.clone());
            current.resize(current.len().max(old.coefficients.len() + gap), 0);
            modulus.add_multiple(
                &mut current[gap..],
                modulus.sub(0, modulus.mul(miss, old.inverse_miss)),
                &old.coefficients,
            );
            if let Some(coefficients) = replaced {
                (length, *old) =
                    (gap + old.length, Outgrown { coefficients, length, seen, inverse_miss: modulus.inverse(miss) });
            }
        }
    }
    current.resize(length + 1, 0);
    current.reverse();
    Ok(current)
}
