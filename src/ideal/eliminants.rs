//! The minimal polynomials of an orbit's coordinates, from their characteristic polynomials modulo primes.

use super::chinese::Chinese;
use super::height::{bezout_height, log_size};
use super::residue_points::{Reductions, ResiduePoints};
use super::variety::Parametrisation;
use crate::arith::{LaneDigits, PrimeLanes};
use crate::budget::Budget;
use crate::error::Result;
use crate::multivariate::MultiPoly;
use crate::parallel::map_all;
use crate::univariate::{LanePoly, LaneRing, Poly};

/// What is to be found for one orbit.
pub(crate) struct Eliminants {
    /// The variables that are neither rational nor the parameter.
    pub variables: Vec<usize>,
    /// A bound on the bits of the characteristic polynomials' primitive parts.
    bound: f64,
}

impl Eliminants {
    /// The orbit's points are isolated solutions of the `equations`.
    pub fn new(orbit: &Parametrisation, equations: &[MultiPoly]) -> Self {
        let is_needed = |&variable: &usize| orbit.rational(variable).is_none() && !orbit.is_parameter(variable);
        let variables: Vec<usize> = (0..orbit.numerators.len()).filter(is_needed).collect();
        let degree = orbit.polynomial.degree() as f64;
        let mut measure = degree * variables.iter().map(|&variable| orbit.height(&[variable])).fold(0.0, f64::max);
        if equations.len() == orbit.numerators.len() && !variables.is_empty() {
            measure = measure.min(bezout_height(equations));
        }
        // A coefficient is at most 2^d times the Mahler measure.
        Self { variables, bound: measure + degree }
    }

    /// For each variable, a number of terms that its minimal polynomial surely has. It is 0 unless one set of primes
    /// shows that the variable generates the orbit's field, by a characteristic polynomial that is squarefree.
    pub fn least_terms(&self, orbit: &Parametrisation, budget: &Budget) -> Result<Vec<usize>> {
        let terms = |ring: &LaneRing, coordinate: &LanePoly| {
            let f = ring.characteristic(coordinate, budget)?;
            let terms = f.iter().filter(|c| **c != Default::default()).count();
            let Some(own) = LaneRing::new(ring.field, f) else { return Ok(0) };
            Ok(own.inverse(&own.derivative(), budget)?.map_or(0, |_| terms))
        };
        let each = |points: ResiduePoints| points.coordinates.iter().map(|value| terms(&points.ring, value)).collect();
        Ok(Reductions::new(orbit, &self.variables, budget).map(1.0, each)?.swap_remove(0))
    }

    /// The minimal polynomial of each variable.
    ///
    /// Each prime gives true images. Two fractions that agree modulo an integer above twice their cross products are
    /// equal, so a guess is proved once the primes pass its own size and the bound together.
    pub fn find(&self, orbit: &Parametrisation, budget: &Budget) -> Result<Vec<Poly>> {
        let mut reductions = Reductions::new(orbit, &self.variables, budget);
        let characteristic = |points: &ResiduePoints| -> Result<Vec<LanePoly>> {
            points.coordinates.iter().map(|coordinate| points.ring.characteristic(coordinate, budget)).collect()
        };
        let (mut images, mut bits) = (Vec::new(), f64::from(orbit.polynomial.bits()) + 64.0);
        let mut guesses = vec![None; self.variables.len()];
        loop {
            images.extend(reductions.map(bits, |points| Ok((points.ring.field, characteristic(&points)?)))?);
            let used = (images.len() * PrimeLanes::BITS) as f64;
            bits = used / 4.0;
            guess(&mut guesses, &images, orbit, budget)?;
            let Some(all) = guesses.iter().map(Option::as_ref).collect::<Option<Vec<&Poly>>>() else { continue };
            let digits: Vec<LaneDigits> = all.iter().map(|f| LaneDigits::of(f.iter())).collect();
            let agrees = |field: PrimeLanes, images: &[LanePoly]| {
                images.iter().zip(&digits).all(|(image, digits)| {
                    let mut difference = field.residues(digits);
                    let leading = difference[difference.len() - 1];
                    field.add_multiple(&mut difference, -leading, image);
                    difference.iter().all(|c| *c == Default::default())
                })
            };
            let size = all.iter().flat_map(|f| f.iter()).map(log_size).fold(0.0, f64::max);
            let lacking = self.bound + size + 2.0 - used;
            if images.iter().all(|(field, images)| agrees(*field, images))
                && reductions.all(lacking, |points| Ok(agrees(points.ring.field, &characteristic(&points)?)))?
            {
                // Each is a power of the minimal polynomial.
                let work = all.len() * orbit.polynomial.len() * (orbit.polynomial.len() + size as usize);
                return map_all(&all, work, |f| f.squarefree(budget));
            }
            guesses.fill(None);
        }
    }
}

/// Fills in the primitive parts for which the primes seem enough.
fn guess(
    guesses: &mut [Option<Poly>],
    images: &[(PrimeLanes, Vec<LanePoly>)],
    orbit: &Parametrisation,
    budget: &Budget,
) -> Result<()> {
    let primes: Vec<u64> = images.iter().flat_map(|(field, _)| field.primes()).collect();
    let (chinese, f) = (Chinese::new(&primes), &orbit.polynomial);
    let missing: Vec<usize> = (0..guesses.len()).filter(|&place| guesses[place].is_none()).collect();
    // Where the points are not integral, one coordinate is seldom more so than another.
    let lifted = |&place: &usize| {
        let residues = |power: usize| images.iter().flat_map(move |(_, all)| all[place][power].lanes());
        chinese.polynomial(f.len(), residues, f.leading(), budget)
    };
    let work = missing.len() * f.len() * primes.len() * (primes.len() + 20);
    for (found, place) in map_all(&missing, work, lifted)?.into_iter().zip(missing) {
        guesses[place] = found.map(|found| found.primitive().clone());
    }
    Ok(())
}
