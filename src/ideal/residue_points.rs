//! An orbit's points modulo many primes, where each coordinate is a polynomial in the parameter.

use super::variety::Parametrisation;
use crate::arith::{LaneDigits, PrimeLanes};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::parallel::map_all;
use crate::univariate::{LanePoly, LaneRing};
use foldhash::quality::FixedState;
use std::hash::BuildHasher;

/// So many sets of primes are in hand at once.
const CHUNK: usize = 256;

/// The points modulo one set of primes.
pub(super) struct ResiduePoints {
    pub ring: LaneRing,
    /// Those of the chosen variables.
    pub coordinates: Vec<LanePoly>,
}

/// Goes through the primes that divide no denominator of the points.
pub(super) struct Reductions<'a> {
    digits: Digits,
    primes: Box<dyn Iterator<Item = PrimeLanes>>,
    /// About the operations for one set of primes.
    cost: usize,
    budget: &'a Budget,
}

struct Digits {
    polynomial: LaneDigits,
    denominator: LaneDigits,
    /// For each variable, its coefficients and then its content's two parts; nothing if it is the parameter.
    numerators: Vec<Option<LaneDigits>>,
}

impl<'a> Reductions<'a> {
    pub fn new(orbit: &Parametrisation, variables: &[usize], budget: &'a Budget) -> Self {
        let numerator = |&variable: &usize| {
            let above = &orbit.numerators[variable];
            let content = [above.content().numer(), above.content().denom()];
            (!orbit.is_parameter(variable)).then(|| LaneDigits::of(above.primitive().iter().chain(content)))
        };
        let (f, numerators) = (&orbit.polynomial, variables.iter().map(numerator).collect());
        let digits = Digits {
            polynomial: LaneDigits::of(f.iter()),
            denominator: LaneDigits::of(orbit.denominator.iter()),
            numerators,
        };
        let cost = (variables.len() + 1) * f.len() * (4 * f.len() + f.bits() as usize / 32 + 200);
        Self { digits, primes: Box::new(PrimeLanes::all(FixedState::default().hash_one(f))), cost, budget }
    }

    /// The results of `work` for further primes, whose product has at least so many `bits`.
    pub fn map<T: Send>(
        &mut self,
        bits: f64,
        work: impl Fn(ResiduePoints) -> Result<T> + Sync + Send,
    ) -> Result<Vec<T>> {
        let (count, mut results) = ((bits / PrimeLanes::BITS as f64).ceil() as usize, Vec::new());
        while results.len() < count {
            let some: Vec<PrimeLanes> = self.primes.by_ref().take(CHUNK.min(count - results.len())).collect();
            if some.is_empty() {
                return Err(Error::limit("the numbers in the system's solutions are too large"));
            }
            let (digits, budget) = (&self.digits, self.budget);
            let each = |&field: &PrimeLanes| digits.modulo(field, budget)?.map(&work).transpose();
            results.extend(map_all(&some, self.cost.saturating_mul(some.len() - 1), each)?.into_iter().flatten());
        }
        Ok(results)
    }

    /// Whether a test passes for further primes, whose product has at least so many `bits`.
    pub fn all(&mut self, mut bits: f64, test: impl Fn(ResiduePoints) -> Result<bool> + Sync + Send) -> Result<bool> {
        // What is false nearly always fails at once.
        let mut step = 2.0 * PrimeLanes::BITS as f64;
        while bits > 0.0 {
            if self.map(bits.min(step), &test)?.contains(&false) {
                return Ok(false);
            }
            (bits, step) = (bits - step, (CHUNK * PrimeLanes::BITS) as f64);
        }
        Ok(true)
    }
}

impl Digits {
    fn modulo(&self, field: PrimeLanes, budget: &Budget) -> Result<Option<ResiduePoints>> {
        budget.check()?;
        let Some(ring) = LaneRing::new(field, field.residues(&self.polynomial)) else { return Ok(None) };
        let Some(inverse) = ring.inverse(&field.residues(&self.denominator), budget)? else { return Ok(None) };
        let over_denominator = ring.multiplier(&inverse);
        let coordinate = |numerator: &Option<LaneDigits>| {
            let Some(numerator) = numerator else { return Some(ring.generator()) };
            let mut coefficients = field.residues(numerator);
            let (below, above) = (coefficients.pop()?, coefficients.pop()?);
            field.scale(&mut coefficients, field.mul(above, field.inverse(below)?));
            Some(ring.times(&coefficients, &over_denominator))
        };
        let coordinates = self.numerators.iter().map(coordinate).collect::<Option<_>>();
        Ok(coordinates.map(|coordinates| ResiduePoints { ring, coordinates }))
    }
}
