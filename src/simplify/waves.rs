//! Rational functions of sines and cosines, circular or hyperbolic, in lowest terms and in their usual forms.
//!
//! With `t` the tangent of half an angle, such a function is one of `t`, where all common factors show. Going back gives
//! the least degrees in the sine and the cosine (Mulholland and Monagan, 2001). Each polynomial is then written mostly in
//! sines, mostly in cosines, and in multiple angles.

use super::simplifier::{Simplifier, in_each_term, outer_atoms, with_outer_atoms};
use crate::arith::rational_content;
use crate::budget::past_limit;
use crate::error::Result;
use crate::expr::{Atom, Elementary, Expr, Fraction, Kind, Term, integer_power, multiply};
use crate::syntax::Function;
use rug::Rational;
use std::collections::{BTreeMap, HashMap};

const MAX_MULTIPLE: u32 = 24;
/// The most terms that the multiples of all angles together may make.
const MAX_SIZE: usize = 600;

/// `cos^2 + sin^2 = 1`, or `cosh^2 - sinh^2 = 1`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Curve {
    Circle = 1,
    Hyperbola = -1,
}

/// An angle of which all others have whole multiples, with variables for its cosine, its sine and its half's tangent.
#[derive(Clone)]
pub(super) struct Unit {
    angle: Expr,
    cos: Atom,
    sin: Atom,
    half_tangent: Atom,
}

pub(super) struct Waves<'a> {
    simplifier: &'a Simplifier<'a>,
    curve: Curve,
    units: Vec<Unit>,
}

#[derive(Clone, Copy)]
enum Style {
    Cosines,
    Sines,
    MultipleAngles,
}

impl<'a> Simplifier<'a> {
    /// The expression in the variables of its angles; `None` if it has no function of that curve.
    pub(super) fn on_curve(&'a self, curve: Curve, expr: &Expr) -> Result<Option<(Waves<'a>, Expr)>> {
        let is_on_curve = |function: &Elementary| {
            if curve == Curve::Circle { function.is_periodic() } else { *function == Elementary::Exp }
        };
        let mut calls = Vec::new();
        for atom in outer_atoms(expr).into_iter().filter(|atom| !atom.traits().is_algebraic()) {
            if let Kind::Call(function, angle) = atom.kind()
                && is_on_curve(function)
            {
                let (shift, angle) =
                    if curve == Curve::Circle { angle.split_multiple_of_pi() } else { (Expr::ZERO, angle.clone()) };
                calls.push((atom.clone(), *function, shift, angle));
            }
        }
        let mut weights = BTreeMap::<Expr, Vec<&Rational>>::new();
        for term in calls.iter().flat_map(|(.., angle)| angle.terms()) {
            weights
                .entry(Term { coefficient: 1.into(), factors: term.factors.clone() }.into())
                .or_default()
                .push(&term.coefficient);
        }
        let (mut waves, mut size) = (Waves { simplifier: self, curve, units: Vec::new() }, 1usize);
        for (direction, all) in weights {
            let step = rational_content(all.iter().copied());
            let most = all
                .iter()
                .filter_map(|weight| (Rational::from(*weight / &step)).abs().numer().to_u32().or(Some(u32::MAX)))
                .max()
                .unwrap_or(0);
            size = size.saturating_mul(2 * most as usize + 1);
            if most > MAX_MULTIPLE || size > MAX_SIZE {
                return Err(past_limit("the multiple of an angle", MAX_MULTIPLE as usize, ""));
            }
            // No input has a name with a space.
            let [cos, sin, half_tangent] =
                ["cosine", "sine", "tangent"].map(|name| Atom::symbol(format!("{name} {}", waves.units.len())));
            waves.units.push(Unit { angle: direction.scaled(&step), cos, sin, half_tangent });
        }
        let mut values = HashMap::new();
        for (atom, function, shift, angle) in &calls {
            let [cos, sin] = waves.point(angle, [shift.cos(), shift.sin()])?;
            values.insert(
                atom.clone(),
                match function {
                    Elementary::Cos => cos,
                    Elementary::Sin => sin,
                    _ => cos + sin,
                },
            );
        }
        (!values.is_empty()).then(|| Ok((waves, with_outer_atoms(expr, &values)?))).transpose()
    }

    /// Forms of the expression in the functions of one curve.
    pub(super) fn forms_on(&'a self, curve: Curve, expr: &Expr) -> Result<Vec<Expr>> {
        let Some((waves, in_variables)) = self.on_curve(curve, expr)? else { return Ok(Vec::new()) };
        let fraction = self.context.fraction(&waves.in_half_tangents(&in_variables)?)?;
        if fraction.is_zero() {
            return Ok(vec![Expr::ZERO]);
        }
        let [above, below] = fraction.sides(self.budget)?;
        let degrees: Vec<usize> = waves
            .units
            .iter()
            .map(|unit| degree(&above, &unit.half_tangent).max(degree(&below, &unit.half_tangent)))
            .collect();
        let mut forms = Vec::new();
        // An odd degree needs a further factor, which may be 1 or the tangent.
        for is_raised in
            [false, true].into_iter().take(if degrees.iter().all(|degree| degree % 2 == 0) { 1 } else { 2 })
        {
            // That factor is 0 at the angle 0 or at half a turn, so the expression must have no value there.
            let mut is_harmless = true;
            for (unit, _) in waves.units.iter().zip(&degrees).filter(|(_, degree)| *degree % 2 == 1) {
                let there =
                    [(unit.cos.clone(), Expr::from(if is_raised { 1 } else { -1 })), (unit.sin.clone(), Expr::ZERO)];
                is_harmless &= in_variables.with_real_values(&there.into(), self.budget)?.is_none();
            }
            if !is_harmless {
                continue;
            }
            forms.extend(waves.quotients([
                waves.in_whole_angles(&above, &degrees, is_raised)?,
                waves.in_whole_angles(&below, &degrees, is_raised)?,
            ])?);
        }
        if degrees.iter().any(|degree| degree % 2 == 1) || waves.units.len() == 1 && degrees[0] == 2 {
            let halved = Waves {
                units: waves.units.iter().map(|unit| Unit { angle: &unit.angle / 2, ..unit.clone() }).collect(),
                ..waves
            };
            forms.extend(
                halved.quotients([halved.homogeneous(&above, &degrees)?, halved.homogeneous(&below, &degrees)?])?,
            );
        }
        Ok(forms)
    }

    /// Writes a sine over a cosine as a tangent, and the reverse as a cotangent. With `all`, any other that divides
    /// becomes a secant or a cosecant.
    pub(super) fn with_quotients_named(&self, expr: &Expr, all: bool) -> Result<Expr> {
        use Function::{Cos, Cosh, Cot, Csc, Sec, Sin, Sinh, Tan, Tanh};
        in_each_term(expr, &|term| {
            let mut powers: Vec<(Option<_>, Expr, i64)> = term
                .factors
                .iter()
                .map(|(atom, power)| (self.function_of(atom), atom.clone().into(), *power))
                .collect();
            for (above, below, quotient) in [
                (Some(Sin), Cos, Tan),
                (Some(Cos), Sin, Cot),
                (Some(Sinh), Cosh, Tanh),
                (None, Cos, Sec),
                (None, Sin, Csc),
            ] {
                for index in 0..powers.len() {
                    let (Some((function, angle)), divisor, over @ ..0) = powers[index].clone() else { continue };
                    let partner = powers.iter().position(|(call, _, power)| {
                        *power > 0 && *call == above.map(|above| (above, angle.clone())) && above.is_some()
                    });
                    if function != below || partner.is_none() && (above.is_some() || !all) {
                        continue;
                    }
                    let (dividend, times) = partner
                        .map_or((1.into(), -over), |partner| (powers[partner].1.clone(), powers[partner].2.min(-over)));
                    powers[index].2 += times;
                    if let Some(partner) = partner {
                        powers[partner].2 -= times;
                    }
                    powers.push((None, self.written_as(quotient, vec![angle], dividend * divisor.inverse()), times));
                }
            }
            Ok(powers
                .into_iter()
                .fold(term.coefficient.clone().into(), |product: Expr, (_, factor, power)| product * factor.pow(power)))
        })
    }
}

fn degree(polynomial: &Expr, variable: &Atom) -> usize {
    polynomial.terms().iter().map(|term| term.exponent_of(variable).unsigned_abs() as usize).max().unwrap_or(0)
}

impl Waves<'_> {
    fn sign(&self) -> i64 {
        self.curve as i64
    }

    fn power(&self, base: Expr, exponent: usize) -> Result<Expr> {
        integer_power(&base, exponent as i64, self.simplifier.budget)
    }

    fn times(&self, a: &Expr, b: &Expr) -> Result<Expr> {
        multiply(a, b, self.simplifier.budget)
    }

    /// The cosine and the sine of an angle, turned on from `start`, by the addition theorems.
    fn point(&self, angle: &Expr, start: [Expr; 2]) -> Result<[Expr; 2]> {
        let [mut cos, mut sin] = start;
        for unit in &self.units {
            let multiple = angle.terms().iter().find_map(|term| Expr::from(term.clone()).ratio_to(&unit.angle));
            let multiple = multiple.map_or(0, |multiple| multiple.numer().to_i64_wrapping());
            let (c, s) = (unit.cos.pow(1), unit.sin.pow(1) * multiple.signum());
            for _ in 0..multiple.abs() {
                (cos, sin) = (
                    self.times(&cos, &c)? - self.times(&sin, &s)? * self.sign(),
                    self.times(&sin, &c)? + self.times(&cos, &s)?,
                );
            }
        }
        Ok([cos, sin])
    }

    fn in_half_tangents(&self, expr: &Expr) -> Result<Expr> {
        let values = self.units.iter().flat_map(|unit| {
            let square = unit.half_tangent.pow(2) * self.sign();
            let below = (&square + Expr::from(1)).kept_whole().inverse();
            [
                (unit.cos.clone(), (Expr::from(1) - square).kept_whole() * &below),
                (unit.sin.clone(), unit.half_tangent.pow(1) * below * 2),
            ]
        });
        with_outer_atoms(expr, &values.collect())
    }

    /// Replaces each power of each half tangent.
    fn with_half_tangents(
        &self,
        polynomial: &Expr,
        degrees: &[usize],
        value: impl Fn(&Unit, usize, usize) -> Result<Expr>,
    ) -> Result<Expr> {
        let mut polynomial = polynomial.clone();
        for (unit, &degree) in self.units.iter().zip(degrees) {
            let terms = polynomial.coefficients_of(&unit.half_tangent)?.into_iter().enumerate();
            polynomial = terms
                .map(|(power, coefficient)| self.times(&coefficient, &value(unit, power, degree)?))
                .sum::<Result<_>>()?;
        }
        Ok(polynomial)
    }

    /// The polynomial over a power of `1 + t^2`: that turns 1, `t` and `t^2` into halves of `1 + cos`, `sin` and `1 - cos`.
    fn in_whole_angles(&self, polynomial: &Expr, degrees: &[usize], is_raised: bool) -> Result<Expr> {
        self.with_half_tangents(polynomial, degrees, |unit, power, degree| {
            let power = power + usize::from(is_raised && degree % 2 == 1);
            let (falling, rising) = ((Expr::from(1) - unit.cos.pow(1)) * self.sign(), unit.cos.pow(1) + 1);
            let even = self.times(
                &self.power(falling, power / 2)?,
                &self.power(rising, degree.div_ceil(2) - power.div_ceil(2))?,
            )?;
            Ok(even * unit.sin.pow(power as i64 % 2))
        })
    }

    /// The polynomial times a power of the cosine, where the units are the half angles.
    fn homogeneous(&self, polynomial: &Expr, degrees: &[usize]) -> Result<Expr> {
        self.with_half_tangents(polynomial, degrees, |unit, power, degree| {
            Ok(unit.sin.pow(power as i64) * unit.cos.pow((degree - power) as i64))
        })
    }

    /// The quotient of two polynomials in each style, and with each side in its best one.
    fn quotients(&self, sides: [Expr; 2]) -> Result<Vec<Expr>> {
        let styles = [Style::Cosines, Style::Sines, Style::MultipleAngles];
        let [above, below] =
            sides.map(|side| styles.iter().map(|style| self.factored(&side, *style)).collect::<Result<Vec<_>>>());
        let (above, below) = (above?, below?);
        let best = |forms: &[Expr]| {
            self.simplifier.simplest_of(forms.iter().map(|form| form.clone().scaled(form.content().recip())))
        };
        let scaled_best = |forms: &[Expr]| {
            let best = best(forms);
            forms.iter().find(|form| form.ratio_to(&best).is_some()).cloned().unwrap_or(best)
        };
        let mut forms = Vec::new();
        for (above, below) in
            above.iter().cloned().zip(below.iter().cloned()).chain([(scaled_best(&above), scaled_best(&below))])
        {
            let quotient = above * below.inverse();
            forms.extend([quotient.opened_unnamed(), quotient]);
        }
        Ok(forms)
    }

    /// The polynomial's factors in one style, each of them in its simplest.
    fn factored(&self, polynomial: &Expr, style: Style) -> Result<Expr> {
        if matches!(style, Style::MultipleAngles) {
            let whole = self.in_style(polynomial, style)?;
            let content = whole.content();
            return Ok(whole.scaled(content.clone().recip()).kept_whole().scaled(&content));
        }
        let fraction: Fraction = self.simplifier.context.fraction(&self.reduced(polynomial, style)?)?;
        let mut product = Expr::from(fraction.number().clone());
        for (factor, power) in fraction.factors() {
            let others =
                [Style::Cosines, Style::Sines, Style::MultipleAngles].map(|style| self.in_style(factor, style));
            let forms = [self.in_functions(factor)].into_iter().chain(others).collect::<Result<Vec<_>>>()?;
            product = product * self.simplifier.simplest_of(forms).kept_whole().pow(*power);
        }
        // The factors of `1 - cos^2` are better off together.
        let whole = self.in_style(polynomial, style)?;
        let content = whole.content();
        Ok(self.simplifier.simplest_of([product, whole.scaled(content.clone().recip()).kept_whole().scaled(&content)]))
    }

    fn in_style(&self, polynomial: &Expr, style: Style) -> Result<Expr> {
        match style {
            Style::MultipleAngles => self.in_multiple_angles(polynomial),
            _ => self.in_functions(&self.reduced(polynomial, style)?),
        }
    }

    /// Without the squares of the sines, or those of the cosines.
    fn reduced(&self, polynomial: &Expr, style: Style) -> Result<Expr> {
        let mut polynomial = polynomial.clone();
        for unit in &self.units {
            let (variable, square) = match style {
                Style::Sines => (&unit.cos, Expr::from(1) - unit.sin.pow(2) * self.sign()),
                _ => (&unit.sin, (Expr::from(1) - unit.cos.pow(2)) * self.sign()),
            };
            let terms = polynomial.coefficients_of(variable)?.into_iter().enumerate();
            let lowered = |(power, coefficient): (usize, Expr)| {
                self.times(&(coefficient * variable.pow(power as i64 % 2)), &self.power(square.clone(), power / 2)?)
            };
            polynomial = terms.map(lowered).sum::<Result<_>>()?;
        }
        Ok(polynomial)
    }

    /// The cosine and the sine of an angle, as functions.
    fn functions(&self, angle: &Expr) -> Result<[Expr; 2]> {
        if self.curve == Curve::Circle {
            return Ok([angle.cos(), angle.sin()]);
        }
        let power = Expr::from(Atom::new(Kind::Call(Elementary::Exp, angle.clone())));
        let function = |function, side: i64| {
            self.simplifier.written_as(function, vec![angle.clone()], (&power + power.inverse() * side) / 2)
        };
        Ok([function(Function::Cosh, 1), function(Function::Sinh, -1)])
    }

    pub(super) fn in_functions(&self, expr: &Expr) -> Result<Expr> {
        let mut values = HashMap::new();
        for unit in &self.units {
            values.extend([unit.cos.clone(), unit.sin.clone()].into_iter().zip(self.functions(&unit.angle)?));
        }
        with_outer_atoms(expr, &values)
    }

    /// A sum of single sines and cosines, by way of `cos + i*sin` and its inverse as variables.
    fn in_multiple_angles(&self, polynomial: &Expr) -> Result<Expr> {
        let i = if self.curve == Curve::Circle { Expr::i() } else { 1.into() };
        let values = self.units.iter().flat_map(|unit| {
            let (forth, back) = (unit.half_tangent.pow(1), unit.half_tangent.pow(-1));
            [(unit.cos.clone(), (&forth + &back) / 2), (unit.sin.clone(), (forth - back) * i.inverse() / 2)]
        });
        let series = polynomial.with_real_values(&values.collect(), self.simplifier.budget)?.unwrap_or_default();
        let mut sum = Vec::new();
        for term in series.terms() {
            let multiples: Vec<i64> = self.units.iter().map(|unit| term.exponent_of(&unit.half_tangent)).collect();
            let coefficient = Expr::from(term.without(|atom| self.units.iter().any(|unit| unit.half_tangent == *atom)));
            // A number among the angles comes last, and does not decide the sign.
            let leading = self
                .units
                .iter()
                .zip(&multiples)
                .filter(|(_, times)| **times != 0)
                .min_by_key(|(unit, _)| !unit.angle.traits().symbolic);
            let Some(side) = leading.map(|(_, times)| times.signum()) else {
                sum.push(coefficient);
                continue;
            };
            let [cos, sin] = self.functions(
                &self.units.iter().zip(&multiples).map(|(unit, times)| &unit.angle * (times * side)).sum(),
            )?;
            sum.push(coefficient * (cos + sin * &i * side));
        }
        Ok(sum.into_iter().sum())
    }
}
