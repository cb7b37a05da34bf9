//! The minimal polynomials of an orbit's coordinates, from their characteristic polynomials modulo primes.

use super::chinese::Chinese;
use super::height::{bezout_height, log_norm};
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
    /// A bound on the height of each.
    height: f64,
}

impl Eliminants {
    /// The orbit's points are isolated solutions of the `equations`.
    pub fn new(orbit: &Parametrisation, equations: &[MultiPoly]) -> Self {
        let is_needed = |&variable: &usize| orbit.rational(variable).is_none() && !orbit.is_parameter(variable);
        let variables: Vec<usize> = (0..orbit.numerators.len()).filter(is_needed).collect();
        let mut height = variables.iter().map(|&variable| orbit.height(&[variable])).fold(0.0, f64::max);
        if equations.len() == orbit.numerators.len() && !variables.is_empty() {
            // Conjugate points have one height.
            height = height.min(bezout_height(equations) / orbit.polynomial.degree() as f64);
        }
        Self { variables, height }
    }

    /// For each variable, a number of terms that its minimal polynomial surely has. It is 0 unless one set of primes
    /// shows that the variable generates the orbit's field, by a characteristic polynomial that is squarefree.
    pub fn least_terms(&self, orbit: &Parametrisation, budget: &Budget) -> Result<Vec<usize>> {
        let terms = |ring: &LaneRing, coordinate: &LanePoly| {
            let f = ring.characteristic(coordinate, budget)?;
            let terms = f.iter().filter(|c| **c != Default::default()).count();
            Ok(if LaneRing::is_squarefree(ring.field, f, budget)? { terms } else { 0 })
        };
        let each = |points: ResiduePoints| points.coordinates.iter().map(|value| terms(&points.ring, value)).collect();
        Ok(Reductions::new(orbit, &self.variables, budget).map(1.0, each)?.swap_remove(0))
    }

    /// The minimal polynomial of each variable.
    ///
    /// The characteristic polynomial is a power of it, and is guessed from its images. The squarefree part of the guess must
    /// vanish at the variable modulo primes that pass that value's height, so it is a multiple of the minimal polynomial.
    /// It has no further root, since it has none modulo a prime.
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
            let work = all.len() * orbit.polynomial.len() * (orbit.polynomial.len() + used as usize);
            let checked = |&place: &usize| squarefree_part(all[place], place, &images, budget);
            let places: Vec<usize> = (0..all.len()).collect();
            if let Some(minimal) = map_all(&places, work, checked)?.into_iter().collect::<Option<Vec<Poly>>>() {
                let digits: Vec<LaneDigits> = minimal.iter().map(|g| LaneDigits::of(g.iter())).collect();
                let height_of_value = |g: &Poly| log_norm(g.iter()) + g.degree() as f64 * self.height + 1.0;
                let vanish = |ResiduePoints { ring, coordinates }| {
                    let verdicts = coordinates.iter().zip(&digits);
                    let verdicts = verdicts.map(|(value, g)| ring.is_root(value, &ring.field.residues(g), budget));
                    Ok(!verdicts.collect::<Result<Vec<bool>>>()?.contains(&false))
                };
                if reductions.all(minimal.iter().map(height_of_value).fold(0.0, f64::max) - used, vanish)? {
                    return Ok(minimal);
                }
            }
            guesses.fill(None);
        }
    }
}

/// That of a guess, if the guess has all the `images` in this place, and the part stays squarefree modulo their last primes.
fn squarefree_part(
    guess: &Poly,
    place: usize,
    images: &[(PrimeLanes, Vec<LanePoly>)],
    budget: &Budget,
) -> Result<Option<Poly>> {
    let digits = LaneDigits::of(guess.iter());
    let has_image = |(field, all): &(PrimeLanes, Vec<LanePoly>)| {
        let mut difference = field.residues(&digits);
        let leading = difference[guess.degree()];
        field.add_multiple(&mut difference, -leading, &all[place]);
        !leading.has_zero() && difference.iter().all(|c| *c == Default::default())
    };
    let Some(&(field, _)) = images.last().filter(|_| images.iter().all(has_image)) else { return Ok(None) };
    let is_squarefree = |g: &Poly| LaneRing::is_squarefree(field, field.residues(&LaneDigits::of(g.iter())), budget);
    if is_squarefree(guess)? {
        return Ok(Some(guess.clone()));
    }
    let part = guess.squarefree(budget)?;
    Ok(is_squarefree(&part)?.then_some(part))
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
