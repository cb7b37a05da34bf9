//! Conditions that scaling all variables leaves as they are.

use super::cases::Cases;
use super::conjunction::{Conjunction, Test};
use crate::budget::deeper;
use crate::cad::{Comparison, Signs};
use crate::error::Result;
use crate::expr::{Expr, Kind, Term, integer_power, multiply};
use crate::number::Context;
use crate::syntax::Relation;
use rug::Rational;
use std::collections::HashMap;

/// The power of a positive scale that comes out of the expression; `None` unless it is homogeneous.
fn degree(expr: &Expr) -> Option<Rational> {
    let mut degrees = expr.terms().iter().map(degree_of_term);
    let first = degrees.next()??;
    degrees.all(|other| other.as_ref() == Some(&first)).then_some(first)
}

fn degree_of_term(term: &Term) -> Option<Rational> {
    let mut sum = Rational::new();
    for (atom, exponent) in term.factors.iter().filter(|(atom, _)| atom.traits().symbolic) {
        sum += *exponent
            * match atom.kind() {
                Kind::Symbol(_) => 1.into(),
                Kind::Root(index, inner) => deeper(|| degree(inner))? / *index,
                Kind::Group(_, inner) => deeper(|| degree(inner))?,
                _ => return None,
            };
    }
    Some(sum)
}

pub(super) fn is_homogeneous(conjunction: &Conjunction) -> bool {
    conjunction.polynomials().all(|polynomial| degree(polynomial).is_some())
}

/// Homogeneous conditions with one variable made 1, -1 and 0.
pub(super) fn slices(conjunction: &Conjunction, context: &Context) -> Result<Option<Cases>> {
    let variables = conjunction.variables();
    let highest =
        |variable| conjunction.polynomials().flat_map(Expr::terms).map(|term| term.exponent_of(variable)).max();
    let best = variables
        .iter()
        .max_by_key(|&variable| (conjunction.signs_of_variable(variable).is_strict(), highest(variable)));
    let Some(variable) = best.filter(|_| variables.len() > 1 && is_homogeneous(conjunction)) else { return Ok(None) };
    // Where turning all signs changes nothing, -1 is as good as 1.
    let is_even = |test: &Test| {
        let total: Rational = test.factors.iter().filter_map(|(factor, power)| Some(degree(factor)? * *power)).sum();
        test.is_equation() || test.is_inequation() || total.numer().is_even()
    };
    let is_mirrored = conjunction.is_rational() && conjunction.tests.iter().all(is_even);
    let values = [Some(1), (!is_mirrored).then_some(-1), (!conjunction.is_open()).then_some(0)];
    let slice = |value: i64| {
        let case = conjunction.at(&HashMap::from([(variable.clone(), value.into())]), context)?;
        Ok((Some(variable.pow(1) - value), case))
    };
    values.into_iter().flatten().map(slice).collect::<Result<_>>().map(Some)
}

/// The only equation, where it says that a homogeneous polynomial is 1, and powers of that can make all else
/// homogeneous.
pub(super) struct Scaling {
    unit: Expr,
    degree: Rational,
}

impl Scaling {
    pub fn of(conjunction: &Conjunction) -> Option<Self> {
        let [equation] = conjunction.tests.iter().filter(|test| test.is_equation()).collect::<Vec<_>>()[..] else {
            return None;
        };
        let equation = equation.sole_factor().filter(|_| conjunction.is_rational())?;
        let constant = &equation.terms().iter().find(|term| term.factors.is_empty())?.coefficient;
        let unit = (equation - Expr::from(constant.clone())).scaled(-constant.inverse());
        let scaling = Self { degree: degree(&unit)?, unit };
        conjunction.polynomials().all(|polynomial| scaling.missing_powers(polynomial).is_some()).then_some(scaling)
    }

    /// For each term, the power of the unit that gives it the highest degree.
    fn missing_powers(&self, polynomial: &Expr) -> Option<Vec<i64>> {
        let degrees = polynomial.terms().iter().map(degree_of_term).collect::<Option<Vec<_>>>()?;
        let highest = degrees.iter().max()?;
        let missing = |degree: &Rational| {
            Some(Rational::from(highest - degree) / &self.degree).filter(Rational::is_integer)?.numer().to_i64()
        };
        degrees.iter().map(missing).collect()
    }

    /// A homogeneous polynomial that is the same where the equation holds.
    pub fn homogenized(&self, polynomial: &Expr, context: &Context) -> Result<Option<Expr>> {
        let Some(powers) = self.missing_powers(polynomial) else { return Ok(None) };
        let mut parts = vec![Vec::new(); powers.iter().fold(0, |most, &power| most.max(power as usize)) + 1];
        polynomial.terms().iter().zip(powers).for_each(|(term, power)| parts[power as usize].push(term.clone()));
        let raised = |(terms, power)| {
            multiply(&Expr::from_terms(terms), &integer_power(&self.unit, power, context.budget)?, context.budget)
        };
        parts.into_iter().zip(0..).map(raised).sum::<Result<Expr>>().map(Some)
    }

    /// The conditions on the positive multiples of the solutions.
    pub fn cone(&self, conjunction: &Conjunction, context: &Context) -> Result<Option<Conjunction>> {
        let mut parts = vec![Comparison { expr: self.unit.clone(), relation: Relation::Greater }];
        for test in conjunction.tests.iter().filter(|test| test.allowed != Signs::ZERO) {
            let mut factors = Vec::new();
            for (factor, power) in &test.factors {
                factors.extend(self.homogenized(factor, context)?.map(|factor| (factor, *power)));
            }
            parts.extend(Test { factors, allowed: test.allowed }.comparison());
        }
        Conjunction::new(&parts, context)
    }
}
