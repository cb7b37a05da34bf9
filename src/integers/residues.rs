//! Systems of congruences.

use super::lattice::Lattice;
use super::limits::{MAX_SOLUTIONS, too_many};
use super::modular::{joined, roots_modulo_power, value};
use super::primes::Primes;
use crate::budget::{Budget, deeper, past_limit};
use crate::error::Result;
use crate::multivariate::{MultiPoly, Ring};
use crate::univariate::Poly;
use rug::Integer;
use rug::ops::{Pow, RemRounding};

/// The values of all unknowns but the last that are tried modulo one prime power.
const MAX_TRIED: usize = 1_000_000;

/// The common zeros of the polynomials, with each coordinate from 0 up to the modulus, ascending.
pub(crate) fn solve(
    ring: &Ring,
    equations: &[MultiPoly],
    modulus: &Integer,
    primes: &Primes,
) -> Result<Vec<Vec<Integer>>> {
    if equations.iter().flat_map(MultiPoly::terms).all(|(monomial, _)| monomial.total_degree() <= 1) {
        return linear(ring, equations, modulus, primes.budget);
    }
    let factors = primes.of(modulus)?;
    let each = factors.iter().map(|(prime, exponent)| {
        let power = prime.clone().pow(*exponent);
        if power.clone().pow(ring.variables() as u32 - 1) > MAX_TRIED {
            return Err(past_limit("the search modulo a prime power", MAX_TRIED, "tries"));
        }
        let mut trial = Trial {
            ring,
            prime,
            exponent: *exponent,
            power,
            point: Vec::new(),
            found: Vec::new(),
            budget: primes.budget,
        };
        trial.extend(equations)?;
        Ok(trial.found)
    });
    joined(each.collect(), &factors, ring.variables())
}

/// Each congruence is an equation with one more unknown, the multiple of the modulus. Nothing is factored.
fn linear(ring: &Ring, equations: &[MultiPoly], modulus: &Integer, budget: &Budget) -> Result<Vec<Vec<Integer>>> {
    let (count, all) = (ring.variables(), ring.variables() + equations.len());
    let mut rows = vec![vec![Integer::ZERO; all + 1]; equations.len()];
    for (index, (row, f)) in rows.iter_mut().zip(equations).enumerate() {
        row[count + index] = modulus.clone();
        f.terms()
            .iter()
            .for_each(|(monomial, c)| row[monomial.powers().next().map_or(all, |(variable, _)| variable)] = c.clone());
    }
    let Some(Lattice { point, basis }) = Lattice::solving(&rows, all, budget)? else { return Ok(Vec::new()) };
    let mut points = vec![point[..count].to_vec()];
    // The modulus times any unit vector is in the lattice, so the basis is triangular and its diagonal divides that.
    for (index, step) in basis.iter().enumerate() {
        let times = Integer::from(modulus / &step[index])
            .to_usize()
            .filter(|times| times.saturating_mul(points.len()) <= MAX_SOLUTIONS);
        let moved = |point: &Vec<Integer>, times: usize| {
            point.iter().zip(step).map(|(x, by)| (by.clone() * times + x).rem_euc(modulus)).collect()
        };
        points = (0..times.ok_or_else(too_many)?)
            .flat_map(|times| points.iter().map(move |point| moved(point, times)))
            .collect();
    }
    points.sort();
    Ok(points)
}

/// The search modulo one prime power.
struct Trial<'a> {
    ring: &'a Ring,
    prime: &'a Integer,
    exponent: u32,
    power: Integer,
    /// The values of the first unknowns.
    point: Vec<Integer>,
    found: Vec<Vec<Integer>>,
    budget: &'a Budget,
}

impl Trial<'_> {
    /// The equations have the point put in.
    fn extend(&mut self, equations: &[MultiPoly]) -> Result<()> {
        self.budget.check()?;
        let variable = self.point.len();
        if variable + 1 == self.ring.variables() {
            return self.finish(equations);
        }
        for x in (0..self.power.to_usize().unwrap_or(0)).map(Integer::from) {
            let at = |f: &MultiPoly| {
                let raised = |exponent: usize| x.clone().pow_mod(&exponent.into(), &self.power).unwrap_or_default();
                let terms = f
                    .terms()
                    .iter()
                    .map(|(monomial, c)| (monomial.without(variable), raised(monomial.exponent(variable)) * c));
                self.ring.collect(terms.filter(|(_, c)| !c.is_zero()).collect())
            };
            let fewer: Vec<MultiPoly> = equations.iter().map(at).collect();
            self.point.push(x);
            deeper(|| self.extend(&fewer))?;
            self.point.pop();
        }
        Ok(())
    }

    fn finish(&mut self, equations: &[MultiPoly]) -> Result<()> {
        let in_last = |f: &MultiPoly| {
            let mut coefficients = vec![Integer::ZERO; self.ring.degree(f, self.point.len()) + 1];
            f.terms()
                .iter()
                .for_each(|(monomial, c)| coefficients[monomial.total_degree()] = c.clone().rem_euc(&self.power));
            Poly::new(coefficients)
        };
        let mut all: Vec<Poly> = equations.iter().map(in_last).filter(|f| !f.is_zero()).collect();
        all.sort_by_key(Poly::degree);
        // One equation may have too many roots where another has few.
        let roots_of = |f: &Poly| roots_modulo_power(f, self.prime, self.exponent, self.budget);
        let few = all
            .iter()
            .skip(1)
            .fold(roots_of(all.first().unwrap_or(&Poly::default())), |found, f| found.or_else(|_| roots_of(f)));
        for root in few? {
            if all.iter().all(|f| value(f, &root, &self.power).is_zero()) {
                self.found.push([&self.point[..], &[root]].concat());
            }
        }
        if self.found.len() > MAX_SOLUTIONS { Err(too_many()) } else { Ok(()) }
    }
}
