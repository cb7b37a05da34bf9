//! The proof that polynomials vanish at an orbit's points.
//!
//! An algebraic number that is 0 modulo an integer is 0, or has a height of at least that integer's logarithm, by the
//! product formula. So it is enough to substitute modulo primes whose product passes a bound on the value's height.

use super::height::{log_norm, total_degree};
use super::residue_points::{Reductions, ResiduePoints};
use super::variety::Parametrisation;
use crate::arith::{LaneDigits, Residues};
use crate::budget::Budget;
use crate::error::Result;
use crate::multivariate::{Monomial, MultiPoly};
use crate::quick_hash::QuickMap;
use crate::univariate::{LanePoly, Multiplier};
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::cmp::Reverse;

/// Up to this height, a rational point is put in as it is. The work on residues grows with the square of a height.
const MAX_RATIONAL_BITS: f64 = 3e7;

impl Parametrisation {
    /// Decided exactly.
    pub fn is_zero_of(&self, f: &MultiPoly, budget: &Budget) -> Result<bool> {
        self.solves(std::slice::from_ref(f), &[], budget)
    }

    /// Whether the points solve the equations. A `form` that is not empty must also take the value t at the point of t,
    /// which keeps the points distinct.
    pub(super) fn solves(&self, equations: &[MultiPoly], form: &[i64], budget: &Budget) -> Result<bool> {
        let in_form: Vec<usize> = (0..form.len()).filter(|&variable| form[variable] != 0).collect();
        let variables = sorted(equations.iter().flat_map(variables_of).chain(in_form.iter().copied()).collect());
        let heights: Vec<f64> = variables.iter().map(|&variable| self.height(&[variable])).collect();
        let together = self.height(&variables);
        let height_of_value = |f: &MultiPoly| {
            let degree = |variable| f.terms().iter().map(|term| term.0.exponent(variable)).fold(0, usize::max) as f64;
            let apart: f64 = variables.iter().zip(&heights).map(|(&variable, height)| degree(variable) * height).sum();
            log_norm(f.terms().iter().map(|(_, c)| c)) + apart.min(total_degree(f) as f64 * together)
        };
        let form_norm = form.iter().map(|factor| factor.abs() as f64).sum::<f64>() + 1.0;
        let of_form = if form.is_empty() { 0.0 } else { form_norm.log2() + together + self.height_of_parameter() };
        let bits = equations.iter().map(height_of_value).fold(of_form, f64::max) + 1.0;

        if let Some(t) = self.polynomial.rational_root().filter(|_| bits < MAX_RATIONAL_BITS) {
            return self.point_solves(&t, equations, form, budget);
        }
        let coefficients: Vec<_> = equations.iter().map(|f| LaneDigits::of(f.terms().iter().map(|(_, c)| c))).collect();
        Reductions::new(self, &variables, budget).all(bits, |points| {
            let (powers, multipliers) = Default::default();
            let mut evaluation = Evaluation { points: &points, variables: &variables, powers, multipliers, budget };
            if !form.is_empty() {
                let mut difference = Vec::new();
                evaluation.add(&mut difference, -Residues::ONE, &points.ring.generator());
                for (&variable, coordinate) in variables.iter().zip(&points.coordinates) {
                    evaluation.add(&mut difference, Residues::of(form[variable] as f64), coordinate);
                }
                if !is_zero(&difference) {
                    return Ok(false);
                }
            }
            for (f, coefficients) in equations.iter().zip(&coefficients) {
                let monomials = f.terms().iter().map(|(monomial, _)| monomial);
                let mut terms: Vec<Term> = monomials.zip(points.ring.field.residues(coefficients)).collect();
                if !is_zero(&evaluation.sum(&mut terms, 0)?) {
                    return Ok(false);
                }
            }
            Ok(true)
        })
    }

    /// The same for the only point, which is rational.
    fn point_solves(&self, t: &Rational, equations: &[MultiPoly], form: &[i64], budget: &Budget) -> Result<bool> {
        let value = |variable: usize| self.numerators[variable].coefficient(0) / &self.denominator[0];
        let term = |(monomial, c): &(Monomial, Integer)| {
            let powers = monomial.powers().map(|(variable, exponent)| value(variable).pow(exponent as u32));
            budget.check().map(|()| powers.product::<Rational>() * c)
        };
        for f in equations {
            if !f.terms().iter().map(term).sum::<Result<Rational>>()?.is_zero() {
                return Ok(false);
            }
        }
        let of_form = form.iter().enumerate().map(|(variable, &factor)| value(variable) * factor);
        Ok(form.is_empty() || of_form.sum::<Rational>() == *t)
    }
}

fn sorted(mut variables: Vec<usize>) -> Vec<usize> {
    variables.sort_unstable();
    variables.dedup();
    variables
}

fn variables_of(f: &MultiPoly) -> impl Iterator<Item = usize> {
    f.terms().iter().flat_map(|(monomial, _)| monomial.powers().map(|(variable, _)| variable))
}

fn is_zero(value: &[Residues]) -> bool {
    value.iter().all(|c| *c == Residues::ZERO)
}

type Term<'a> = (&'a Monomial, Residues);

/// A variable and an exponent.
type Power = (usize, usize);

struct Evaluation<'a> {
    points: &'a ResiduePoints,
    variables: &'a [usize],
    powers: QuickMap<Power, LanePoly>,
    multipliers: QuickMap<Power, Multiplier>,
    budget: &'a Budget,
}

impl Evaluation<'_> {
    /// The terms agree in the variables before `first`, which are left out. Those that have just one more are summed
    /// up, and the others go by Horner's rule.
    fn sum(&mut self, terms: &mut [Term], first: usize) -> Result<LanePoly> {
        let lead = |term: &Term| term.0.powers().find(|(variable, _)| *variable >= first);
        terms.sort_by_key(|term| lead(term).map(|(variable, exponent)| (variable, Reverse(exponent))));
        let mut total = Vec::new();
        for group in terms.chunk_by_mut(|a, b| lead(a).map(|power| power.0) == lead(b).map(|power| power.0)) {
            let Some((variable, mut above)) = lead(&group[0]) else {
                group.iter().for_each(|term| self.add(&mut total, term.1, &[Residues::ONE]));
                continue;
            };
            if group.iter().all(|term| term.0.powers().all(|(other, _)| other <= variable)) {
                for (monomial, c) in &*group {
                    let power = (variable, monomial.exponent(variable));
                    self.prepare(power)?;
                    self.add(&mut total, *c, &self.powers[&power]);
                }
                continue;
            }
            let mut value = Vec::new();
            for alike in group.chunk_by_mut(|a, b| lead(a) == lead(b)) {
                let exponent = alike[0].0.exponent(variable);
                value = self.times(value, (variable, above - exponent))?;
                let next = crate::budget::deeper(|| self.sum(alike, variable + 1))?;
                self.add(&mut value, Residues::ONE, &next);
                above = exponent;
            }
            let value = self.times(value, (variable, above))?;
            self.add(&mut total, Residues::ONE, &value);
        }
        Ok(total)
    }

    fn add(&self, sum: &mut LanePoly, factor: Residues, value: &[Residues]) {
        sum.resize(sum.len().max(value.len()), Residues::ZERO);
        self.points.ring.field.add_multiple(sum, factor, value);
    }

    fn times(&mut self, value: LanePoly, power: Power) -> Result<LanePoly> {
        if power.1 == 0 {
            return Ok(value);
        }
        self.prepare(power)?;
        let (ring, factor) = (&self.points.ring, &self.powers[&power]);
        if let [number] = value[..] {
            let mut product = Vec::new();
            self.add(&mut product, number, factor);
            return Ok(product);
        }
        self.budget.check_round(if value.len() > 64 { 63 } else { 0 })?;
        Ok(ring.times(&value, self.multipliers.entry(power).or_insert_with(|| ring.multiplier(factor))))
    }

    /// Makes a power known, from the one below it or else from its halves.
    fn prepare(&mut self, power @ (variable, exponent): Power) -> Result<()> {
        if self.powers.contains_key(&power) {
            return Ok(());
        }
        let value = if exponent == 1 {
            self.points.coordinates[self.variables.partition_point(|&other| other < variable)].clone()
        } else {
            let step = if exponent <= 32 || exponent % 2 == 1 { 1 } else { exponent / 2 };
            self.prepare((variable, exponent - step))?;
            self.times(self.powers[&(variable, exponent - step)].clone(), (variable, step))?
        };
        self.powers.insert(power, value);
        Ok(())
    }
}
