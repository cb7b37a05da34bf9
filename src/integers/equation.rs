//! The rules that part one polynomial equation into cases with fewer variables, or simpler ones.

use super::conic::Conic;
use super::primes::Primes;
use super::residues;
use super::system::{System, constant_term};
use crate::budget::Budget;
use crate::error::{Result, attempt};
use crate::expr::{Atom, AtomRing, Expr, integer_power, multiply};
use crate::number::Context;
use rug::Integer;
use std::collections::HashMap;

/// Systems whose solutions together are those of the one at hand. `None` is one that has none.
pub(super) type Cases = Vec<Option<System>>;

/// A congruence in several variables is tried for so many residues.
const MAX_RESIDUES: u32 = 1_000;

/// A positive multiple with integer coefficients.
pub(super) fn resultant(a: &Expr, b: &Expr, x: &Atom, budget: &Budget) -> Result<Expr> {
    let atoms = AtomRing::of([a, b], std::slice::from_ref(x));
    Ok(atoms.expression(&atoms.ring.resultant(&atoms.polynomial(a)?.1, &atoms.polynomial(b)?.1, 0, budget)?))
}

pub(super) struct Equation<'a> {
    pub system: &'a System,
    /// It must be 0.
    pub f: &'a Expr,
    pub variables: Vec<Atom>,
    pub primes: &'a Primes<'a>,
    pub context: &'a Context<'a>,
}

pub(super) type Rule = fn(&Equation) -> Result<Option<Cases>>;

/// Each may count on those before it not to apply to any equation.
pub(super) const RULES: [Rule; 8] =
    [by_factors, by_substitution, by_resultant, by_division, by_conic, by_divisors, by_congruence, by_remainders];

impl Equation<'_> {
    /// The variables in which it is `front*x + rest`, with `[rest, front]`.
    fn linear_forms(&self) -> Result<Vec<(&Atom, [Expr; 2])>> {
        let forms = self.variables.iter().map(|x| Ok((x, self.f.coefficients_of(x)?))).collect::<Result<Vec<_>>>()?;
        Ok(forms.into_iter().rev().filter_map(|(x, coefficients)| Some((x, coefficients.try_into().ok()?))).collect())
    }

    fn replaced_by(&self, others: &[Expr]) -> Result<Option<System>> {
        self.context.budget.check()?;
        self.system.replacing(self.f, others, self.context)
    }
}

/// A product is 0 where a factor is. In one variable, only the linear factors have integer roots.
pub(super) fn by_factors(equation: &Equation) -> Result<Option<Cases>> {
    let factors = equation.context.factors(equation.f, &[])?;
    if let [x] = &equation.variables[..] {
        let roots = factors
            .iter()
            .filter_map(|(factor, _)| factor.as_shifted_variable())
            .filter(|(_, root)| constant_term(root).is_integer());
        return roots
            .map(|(_, root)| equation.system.at(&HashMap::from([(x.clone(), root)]), equation.context))
            .collect::<Result<_>>()
            .map(Some);
    }
    if matches!(factors[..], [(_, 1)]) {
        return Ok(None);
    }
    factors
        .iter()
        .map(|(factor, _)| equation.replaced_by(std::slice::from_ref(factor)))
        .collect::<Result<_>>()
        .map(Some)
}

/// A variable with the coefficient 1 or -1 is an integer whenever the others are.
fn by_substitution(equation: &Equation) -> Result<Option<Cases>> {
    let is_unit = |front: &Expr| *front == 1.into() || *front == (-1).into();
    let Some((x, [rest, front])) = equation.linear_forms()?.into_iter().find(|(_, [_, front])| is_unit(front)) else {
        return Ok(None);
    };
    Ok(Some(vec![equation.system.at(&HashMap::from([(x.clone(), -rest * front)]), equation.context)?]))
}

/// Two curves meet where their resultant is 0.
fn by_resultant(equation: &Equation) -> Result<Option<Cases>> {
    let Equation { system, f, variables, context, .. } = equation;
    let other = system.equations().find(|other| other != f && system.variables_of(other) == *variables);
    let (Some(other), [x, _]) = (other, &variables[..]) else { return Ok(None) };
    let eliminant = resultant(f, other, x, context.budget)?;
    (!eliminant.is_empty()).then(|| Ok(vec![equation.replaced_by(&[(*f).clone(), eliminant])?])).transpose()
}

/// In `front(x)*y + rest(x) = 0`, the front divides the rest, and so the resultant of the two.
fn by_division(equation: &Equation) -> Result<Option<Cases>> {
    let forms = equation.linear_forms()?;
    let form = forms.iter().find(|(_, [_, front])| front.traits().symbolic);
    let (Some((y, [rest, front])), [first, second]) = (form, &equation.variables[..]) else { return Ok(None) };
    let (x, front) = (if first == *y { second } else { first }, front.clone().scaled(front.content().recip()));
    let multiple = match rest.as_rational() {
        Some(rest) => rest.clone(),
        None => {
            let primitive = rest.clone().scaled(rest.content().recip());
            constant_term(&resultant(&front, &primitive, x, equation.context.budget)?) * rest.content()
        }
    };
    if multiple.is_zero() {
        return Ok(None);
    }
    let case = |divisor: Integer| equation.replaced_by(&[&front - Expr::from(&divisor), equation.f.clone()]);
    equation.primes.divisors(multiple.numer())?.into_iter().map(case).collect::<Result<_>>().map(Some)
}

/// Any conic but a hyperbola with irrational slopes.
fn by_conic(equation: &Equation) -> Result<Option<Cases>> {
    let Equation { system, context, .. } = equation;
    let [x, y] = &equation.variables[..] else { return Ok(None) };
    let Some(conic) = Conic::of(equation.f, [x, y]) else { return Ok(None) };
    if !equation.linear_forms()?.is_empty() {
        return Ok(None);
    } else if let Some(rows) = conic.along_asymptote() {
        let values = rows.map(|[of_x, of_y]| x.pow(1) * Expr::from(&of_x) + y.pow(1) * Expr::from(&of_y));
        return Ok(Some(vec![system.at(&[x.clone(), y.clone()].into_iter().zip(values).collect(), context)?]));
    }
    let Some(points) = conic.points(equation.primes)? else { return Ok(None) };
    points.iter().map(|point| system.at_point(&[x, y], point, context)).collect::<Result<_>>().map(Some)
}

/// Where a product is a number, each factor is a divisor of that.
fn by_divisors(equation: &Equation) -> Result<Option<Cases>> {
    let Equation { f, context, .. } = equation;
    // On the zeros of a factor of the product, `f` is that number. A factor without `x` shows in the leading coefficient.
    let mut constants = vec![constant_term(f)];
    for x in &equation.variables {
        let leading = f.coefficients_of(x)?.pop().filter(|leading| leading.traits().symbolic);
        for (factor, _) in leading.map_or(Ok(Vec::new()), |leading| context.factors(&leading, &[]))? {
            let on_zeros = factor
                .as_shifted_variable()
                .map(|root| f.with_real_values(&HashMap::from([root]), context.budget))
                .transpose()?;
            constants.extend(
                on_zeros.flatten().and_then(|value| value.as_rational().filter(|value| value.is_integer()).cloned()),
            );
        }
    }
    for constant in constants.into_iter().filter(|constant| !constant.is_zero()) {
        let product = *f - Expr::from(constant.clone());
        let factors = context.factors(&product, &[])?;
        let Some((factor, power)) = factors.first().filter(|_| !matches!(factors[..], [(_, 1)])) else { continue };
        let factor = factor.clone().scaled(factor.content().recip());
        let raised = integer_power(&factor, *power as i64, context.budget)?;
        let Some(others) = crate::expr::exact_quotient(&product, &raised, context.budget)? else { continue };
        let case = |divisor: Integer| {
            let divisor = Expr::from(&divisor);
            let scaled = multiply(&others, &integer_power(&divisor, *power as i64, context.budget)?, context.budget)?;
            equation.replaced_by(&[&factor - divisor, scaled + constant.clone()])
        };
        return equation.primes.divisors(constant.numer())?.into_iter().map(case).collect::<Result<_>>().map(Some);
    }
    Ok(None)
}

/// In `m*y + rest = 0`, the other variables lie in those classes modulo `m` that make the rest a multiple.
fn by_congruence(equation: &Equation) -> Result<Option<Cases>> {
    for (_, [rest, front]) in equation.linear_forms()? {
        let Some(modulus) = front.as_rational().map(|front| front.numer().clone().abs()) else { continue };
        let others = equation.system.variables_of(&rest);
        if others.len() > 1 && rug::ops::Pow::pow(modulus.clone(), others.len() as u32) > MAX_RESIDUES {
            continue;
        }
        let classes = zeros_modulo(&rest, &others, &modulus, equation.primes)?;
        let values = |class: &Vec<Integer>, step: &Integer| {
            others.iter().zip(class).map(|(x, first)| (x.clone(), x.pow(1) * Expr::from(step) + first)).collect()
        };
        // The classes of one variable may be those of a smaller modulus, as the odd numbers are for `x^2 = 1` modulo 8.
        for count in (1..=classes.len())
            .filter(|count| classes.len().is_multiple_of(*count) && (others.len() == 1 || *count == classes.len()))
        {
            let (step, remainder) = modulus.clone().div_rem((classes.len() / count).into());
            let is_multiple = |class: &Vec<Integer>| {
                let changed =
                    rest.with_real_values(&values(class, &step), equation.context.budget)?.unwrap_or_default();
                Ok(class.iter().all(|first| *first < step)
                    && changed.terms().iter().all(|term| term.coefficient.numer().is_divisible(&modulus)))
            };
            if remainder.is_zero()
                && classes[..count].iter().map(is_multiple).collect::<Result<Vec<_>>>()?.into_iter().all(|fits| fits)
            {
                return classes[..count]
                    .iter()
                    .map(|class| equation.system.at(&values(class, &step), equation.context))
                    .collect::<Result<_>>()
                    .map(Some);
            }
        }
        return Ok(Some(Vec::new()).filter(|_| classes.is_empty()));
    }
    Ok(None)
}

/// An equation that has no solution modulo some integer has none at all.
fn by_remainders(equation: &Equation) -> Result<Option<Cases>> {
    for modulus in [8u32, 9, 5, 7, 16, 11, 13] {
        if equation.system.free.len() == equation.system.values.len()
            && modulus.checked_pow(equation.variables.len() as u32).is_some_and(|count| count <= 5 * MAX_RESIDUES)
            && attempt(zeros_modulo(equation.f, &equation.variables, &modulus.into(), equation.primes))?
                .is_some_and(|zeros| zeros.is_empty())
        {
            return Ok(Some(Vec::new()));
        }
    }
    Ok(None)
}

fn zeros_modulo(f: &Expr, variables: &[Atom], modulus: &Integer, primes: &Primes) -> Result<Vec<Vec<Integer>>> {
    let atoms = AtomRing::of([], variables);
    let (content, polynomial) = atoms.polynomial(f)?;
    residues::solve(&atoms.ring, &[atoms.ring.scale(&polynomial, content.numer())], modulus, primes)
}
