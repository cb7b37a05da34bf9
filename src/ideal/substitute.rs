//! The proof that parametrised points are solutions: each equation becomes a multiple of their polynomial.

use super::limits::check_memory;
use super::variety::Parametrisation;
use crate::budget::Budget;
use crate::error::Result;
use crate::multivariate::{Monomial, MultiPoly};
use crate::quick_hash::QuickMap;
use crate::univariate::{Poly, RationalPoly};
use rayon::prelude::*;
use rug::Integer;

/// Smaller numerators are substituted sooner than another thread wakes.
const PARALLEL_BITS: usize = 20_000;

/// Whether the points solve the equations, and `form` takes the value `t` at that of `t`, which keeps them distinct.
pub(super) fn solves(part: &Parametrisation, form: &[i64], equations: &[MultiPoly], budget: &Budget) -> Result<bool> {
    let points = Points::new(part, |variable| form[variable] != 0);
    let terms = points.numerators.iter().zip(form);
    let value = terms.fold(Poly::default(), |sum, (numerator, &c)| sum + &numerator.clone().times(&c.into()));
    if !points.vanishes(&(value - &(&points.denominator * &Poly::small(&[0, 1]))), budget)? {
        return Ok(false);
    }
    let parameter = form.iter().position(|&c| c == 1).filter(|_| form.iter().filter(|&&c| c != 0).count() == 1);
    let holds = |equation: &MultiPoly| {
        let mut terms: Vec<_> = equation.terms().iter().collect();
        let mut points = Points::new(part, |variable| terms.iter().any(|term| term.0.exponent(variable) > 0));
        if terms.iter().any(|term| term.0.total_degree() > 4 * part.polynomial.degree()) {
            points.make_monic()?;
        } else {
            points.parameter = parameter;
        }
        let mut evaluation = Evaluation { points: &points, powers: QuickMap::default(), budget };
        points.vanishes(&evaluation.sum(&mut terms, 0)?.numerator, budget)
    };
    let verdicts: Result<Vec<bool>> = if part.polynomial.len() * part.polynomial.bits() as usize > PARALLEL_BITS {
        equations.par_iter().map(holds).collect()
    } else {
        equations.iter().map(holds).collect()
    };
    Ok(!verdicts?.contains(&false))
}

/// A parametrisation without fractions.
struct Points {
    /// Primitive.
    polynomial: Poly,
    numerators: Vec<Poly>,
    denominator: Poly,
    /// A variable that is the parameter itself, and so needs no denominator.
    parameter: Option<usize>,
    /// Whether products are reduced by the polynomial. That lengthens their numbers, and pays only for high powers.
    reduces: bool,
}

impl Points {
    /// Variables that are not used become 0, so that their denominators lengthen nothing.
    fn new(part: &Parametrisation, is_used: impl Fn(usize) -> bool) -> Self {
        let zero = RationalPoly::default();
        let used: Vec<_> = part
            .numerators
            .iter()
            .enumerate()
            .map(|(k, numerator)| if is_used(k) { numerator } else { &zero })
            .collect();
        let common = used.iter().fold(Integer::from(1), |common, numerator| common.lcm(numerator.content().denom()));
        let numerators = used.iter().map(|numerator| {
            numerator
                .primitive()
                .clone()
                .times(&(Integer::from(&common / numerator.content().denom()) * numerator.content().numer()))
        });
        let (numerators, denominator) = (numerators.collect(), part.denominator.clone().times(&common));
        Self { polynomial: part.polynomial.clone(), numerators, denominator, parameter: None, reduces: false }
    }

    /// Multiplies the parameter by the leading coefficient.
    fn make_monic(&mut self) -> Result<()> {
        let (leading, degree) = (self.polynomial.leading().clone(), self.polynomial.degree());
        check_memory((self.numerators.len() + 2) * degree * degree * leading.significant_bits() as usize / 64)?;
        let scaled = |f: &Poly| {
            let (mut coefficients, mut scale) = (vec![Integer::ZERO; degree], Integer::from(1));
            for power in (0..degree).rev() {
                coefficients[power] = Integer::from(f.coefficient(power) * &scale);
                scale *= &leading;
            }
            coefficients
        };
        self.polynomial = scaled(&self.polynomial).into_iter().chain([1.into()]).collect();
        for f in self.numerators.iter_mut().chain([&mut self.denominator]) {
            *f = Poly::new(scaled(f));
        }
        self.reduces = true;
        Ok(())
    }

    fn vanishes(&self, f: &Poly, budget: &Budget) -> Result<bool> {
        Ok(f.divide(&self.polynomial, budget)?.is_some())
    }

    fn product(&self, a: &Poly, b: &Poly, budget: &Budget) -> Result<Poly> {
        budget.check()?;
        let terms = (a.terms().count() * b.terms().count()).min(a.len() + b.len());
        // Multiplying takes several times the room of its result.
        check_memory(terms * (a.bits() as usize + b.bits() as usize) / 8)?;
        if !self.reduces {
            return Ok(a * b);
        }
        let (mut left, degree) = ((a * b).into_coefficients(), self.polynomial.degree());
        while left.len() > degree
            && let Some(top) = left.pop()
        {
            budget.check()?;
            let start = left.len() - degree;
            for (entry, c) in left[start..].iter_mut().zip(self.polynomial.iter()) {
                *entry -= &top * c;
            }
        }
        Ok(Poly::new(left))
    }
}

/// A numerator over a power of the points' denominator.
#[derive(Default)]
struct Value {
    numerator: Poly,
    exponent: usize,
}

struct Evaluation<'a> {
    points: &'a Points,
    /// Cached powers of the variables' numerators, and under `None` of the denominator.
    powers: QuickMap<(Option<usize>, usize), Poly>,
    budget: &'a Budget,
}

impl Evaluation<'_> {
    /// Evaluates by Horner's rule in one variable after another. The terms agree in the earlier variables, which are
    /// left out.
    fn sum(&mut self, terms: &mut [&(Monomial, Integer)], variable: usize) -> Result<Value> {
        if variable == self.points.numerators.len() {
            return Ok(Value { numerator: Poly::new(vec![terms.iter().map(|term| &term.1).sum()]), exponent: 0 });
        }
        terms.sort_by_key(|term| std::cmp::Reverse(term.0.exponent(variable)));
        let (mut sum, mut above) = (Value::default(), None);
        for group in terms.chunk_by_mut(|a, b| a.0.exponent(variable) == b.0.exponent(variable)) {
            let (exponent, next) = (group[0].0.exponent(variable), self.sum(group, variable + 1)?);
            sum = match above {
                None => next,
                Some(above) => {
                    let raised = self.times_variable(sum, variable, above - exponent)?;
                    self.add(raised, next)?
                }
            };
            above = Some(exponent);
        }
        self.times_variable(sum, variable, above.unwrap_or(0))
    }

    fn add(&mut self, a: Value, b: Value) -> Result<Value> {
        let exponent = a.exponent.max(b.exponent);
        let mut widened = |value: Value| self.times_power(value.numerator, None, exponent - value.exponent);
        Ok(Value { numerator: widened(a)? + &widened(b)?, exponent })
    }

    fn times_variable(&mut self, value: Value, variable: usize, exponent: usize) -> Result<Value> {
        if self.points.parameter == Some(variable) {
            let shifted = std::iter::repeat_n(Integer::ZERO, exponent).chain(value.numerator.into_coefficients());
            return Ok(Value { numerator: shifted.collect(), exponent: value.exponent });
        }
        Ok(Value {
            numerator: self.times_power(value.numerator, Some(variable), exponent)?,
            exponent: value.exponent + exponent,
        })
    }

    fn times_power(&mut self, f: Poly, base: Option<usize>, exponent: usize) -> Result<Poly> {
        if exponent == 0 {
            return Ok(f);
        }
        self.prepare(base, exponent)?;
        self.points.product(&f, &self.powers[&(base, exponent)], self.budget)
    }

    fn prepare(&mut self, base: Option<usize>, exponent: usize) -> Result<()> {
        if self.powers.contains_key(&(base, exponent)) {
            return Ok(());
        }
        let power = if exponent == 1 {
            base.map_or(&self.points.denominator, |variable| &self.points.numerators[variable]).clone()
        } else {
            let halves = [exponent / 2, exponent.div_ceil(2)];
            halves.iter().try_for_each(|&half| self.prepare(base, half))?;
            let [low, high] = halves.map(|half| &self.powers[&(base, half)]);
            self.points.product(low, high, self.budget)?
        };
        self.powers.insert((base, exponent), power);
        Ok(())
    }
}
