//! Where a true weak inequality is an equation.
//!
//! A polynomial that is 0 on a face of a cone is 0 on the face's span, so the spans of those faces are the answer.

use super::cones::{self, Face};
use super::conjunction::Conjunction;
use super::conjunction::equations;
use super::homogeneous::Scaling;
use super::radicals::Powers;
use super::search::solution_of;
use crate::error::Result;
use crate::expr::{Atom, Expr};
use crate::number::Context;
use rug::Rational;
use rug::ops::Pow;
use std::collections::HashMap;

/// With more variables, a sum of squares is said to be 0 where each square is.
const MAX_NARROW: usize = 4;

/// Alternatives, each of which says that some expressions are 0.
type Zeros = Vec<Vec<Expr>>;

/// Conditions that are equivalent to `f = 0` wherever the conjunction holds. `None` if no simpler ones were found.
pub(crate) fn zeros(f: &Expr, given: &Conjunction, context: &Context) -> Result<Option<Zeros>> {
    if let Some(powers) = Powers::of(given, std::slice::from_ref(f)) {
        let changed = f.with_real_values(&powers.values(context)?, context.budget)?.zip(powers.put_in(given, context)?);
        let Some(found) = changed.map_or(Ok(None), |(f, given)| zeros(&f, &given, context))? else { return Ok(None) };
        let restored = |all: &Vec<Expr>| {
            all.iter().map(|expr| raised(expr, &powers).map_or_else(|| powers.restored(expr, context), Ok)).collect()
        };
        return found.iter().map(restored).collect::<Result<_>>().map(Some);
    }
    let fraction = context.fraction(f)?;
    let mut found = if fraction.is_zero() { vec![Vec::new()] } else { Vec::new() };
    for (factor, power) in fraction.factors().iter().filter(|(_, power)| *power > 0) {
        let Some(there) = given.and(&equations(std::slice::from_ref(factor)), context)? else { continue };
        let is_linear = factor.terms().iter().all(|term| matches!(&term.factors[..], [] | [(_, 1)]))
            && given.is_rational()
            && given.tests.iter().all(|test| !test.is_equation());
        if power % 2 == 0 || is_linear {
            found.extend(solution_of(Some(there), context)?.map(|_| vec![factor.clone()]));
            continue;
        }
        // In few variables, other ways tell more.
        let is_wide = there.variables().len() > MAX_NARROW;
        let as_squares = [factor.clone(), -factor].iter().find_map(super::squares::squares).filter(|_| is_wide);
        let spans = as_squares.map_or_else(|| zeros_of_factor(factor, given, context), |all| Ok(Some(vec![all])))?;
        let Some(spans) = spans else { return Ok(None) };
        found.extend(spans);
    }
    Ok(Some(found))
}

fn zeros_of_factor(factor: &Expr, given: &Conjunction, context: &Context) -> Result<Option<Zeros>> {
    let on_cones = |factor: Expr, given: &Conjunction| {
        let Some(there) = given.and(&equations(&[factor]), context)? else { return Ok(Some(Vec::new())) };
        Ok::<_, crate::error::Error>(
            cones::solutions(&there, context.budget)?.map(|faces| spans(faces, &there.variables())),
        )
    };
    if let Some(scaling) = Scaling::of(given)
        && let Some((factor, cone)) = scaling.homogenized(factor, context)?.zip(scaling.cone(given, context)?)
        && let Some(found) = on_cones(factor, &cone)?
    {
        return Ok(Some(found));
    }
    let Some(linear) = given.linear_equation(context)?.filter(|linear| linear.is_outright) else {
        return on_cones(factor.clone(), given);
    };
    let values = HashMap::from([(linear.variable.clone(), linear.value())]);
    let fewer = factor.with_real_values(&values, context.budget)?.zip(given.solved_for(&linear, context)?);
    let Some(mut found) = fewer.map_or(Ok(None), |(factor, given)| zeros(&factor, &given, context))? else {
        return Ok(None);
    };
    // Where the other variables are numbers, this one is told too.
    for equations in &mut found {
        let numbers = equations.iter().filter_map(Expr::as_shifted_variable).collect();
        let value = linear.value().with_real_values(&numbers, context.budget)?.filter(|value| !value.traits().symbolic);
        equations.extend(value.map(|value| linear.variable.pow(1) - value));
    }
    Ok(Some(found))
}

/// `p*u - q*v` in the roots of two variables, or of one and 1, as `p^n*u - q^n*v` in the variables.
fn raised(expr: &Expr, powers: &Powers) -> Option<Expr> {
    let is_root = |term: &crate::expr::Term| {
        term.factors.len() <= 1
            && term.factors.iter().all(|(atom, exponent)| *exponent == 1 && powers.variables.contains(atom))
    };
    let is_difference = match expr.terms() {
        [a, b] => a.coefficient.cmp0() != b.coefficient.cmp0(),
        terms => terms.len() == 1,
    };
    let mut terms = Some(expr.terms().to_vec()).filter(|terms| is_difference && terms.iter().all(is_root))?;
    for term in &mut terms {
        term.coefficient =
            (term.coefficient.to_rational().abs().pow(powers.index as u32) * term.coefficient.cmp0() as i32).into();
    }
    Some(Expr::from_terms(terms))
}

/// The equations of each span that lies in no other.
fn spans(mut faces: Vec<Face>, variables: &[Atom]) -> Zeros {
    faces.sort_by_key(|face| std::cmp::Reverse(face.len()));
    let mut kept: Vec<Vec<Vec<Rational>>> = Vec::new();
    for face in faces {
        let is_zero_on = |row: &Vec<Rational>, generator: &Vec<i64>| {
            row.iter().zip(generator).map(|(c, x)| c.clone() * *x).sum::<Rational>().is_zero()
        };
        if !kept.iter().any(|rows| rows.iter().all(|row| face.iter().all(|generator| is_zero_on(row, generator)))) {
            kept.push(equations_of(&face, face.first().map_or(variables.len(), Vec::len)));
        }
    }
    kept.sort();
    let coordinates = || variables.iter().map(|variable| variable.pow(1)).chain([1.into()]);
    let equation = |row: &Vec<Rational>| coordinates().zip(row).map(|(coordinate, c)| coordinate.scaled(c)).sum();
    kept.iter().map(|rows| rows.iter().map(equation).collect()).collect()
}

/// Rows that are 0 just on the span. Each gives one coordinate in terms of later ones.
fn equations_of(face: &Face, count: usize) -> Vec<Vec<Rational>> {
    let mut rows: Vec<Vec<Rational>> =
        (0..count).map(|row| (0..count).map(|column| u8::from(row == column).into()).collect()).collect();
    for generator in face {
        let value = |row: &[Rational]| row.iter().zip(generator).map(|(c, x)| c.clone() * *x).sum::<Rational>();
        let Some(last) = rows.iter().rposition(|row| !value(row).is_zero()) else { continue };
        let pivot = rows.remove(last);
        for row in &mut rows {
            let ratio = value(row) / value(&pivot);
            row.iter_mut().zip(&pivot).for_each(|(c, by)| *c -= ratio.clone() * by);
        }
    }
    rows
}
