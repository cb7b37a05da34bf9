//! Sines and cosines of angles that were found as arcs, or that differ by half turns.

use super::bounded::multiply;
use super::form::{Elementary, Expr, Kind, Term};
use super::parts::{complex_power, complex_product};
use crate::budget::Budget;
use crate::error::{Error, Result, attempt};
use rug::Rational;
use std::collections::HashMap;

/// A higher multiple of an arc stays as it is.
const MAX_MULTIPLE: u32 = 4;

impl Term {
    /// The cosine and the sine of a small multiple of an inverse function's value.
    fn point_of_arc(&self, budget: &Budget) -> Result<Option<[Expr; 2]>> {
        let times = self
            .coefficient
            .numer()
            .as_abs()
            .to_u32()
            .filter(|&times| times <= MAX_MULTIPLE && self.coefficient.is_integer());
        let ([(atom, 1)], Some(times)) = (&self.factors[..], times) else { return Ok(None) };
        let other_side = |side: &Expr| (Expr::from(1) - multiply(side, side, budget)?).root(2, budget);
        let on_circle = |[x, y]: [Expr; 2]| {
            let radius = (multiply(&x, &x, budget)? + multiply(&y, &y, budget)?).root(2, budget)?;
            Ok([x, y].map(|side| side * radius.inverse()))
        };
        let [cos, sin] = match atom.kind() {
            Kind::Call(Elementary::Acos, cos) => [cos.clone(), other_side(cos)?],
            Kind::Call(Elementary::Asin, sin) => [other_side(sin)?, sin.clone()],
            Kind::Call(Elementary::Atan, slope) => on_circle([1.into(), slope.clone()])?,
            Kind::Call(Elementary::Arg, point) => on_circle(point.coordinates())?,
            _ => return Ok(None),
        };
        complex_power(&[cos, sin * self.coefficient.cmp0() as i64], times.into(), budget).map(Some)
    }
}

impl Expr {
    /// The cosine and the sine of an angle, without the arcs or the half turns in it.
    fn point_on_circle(&self, budget: &Budget) -> Result<[Self; 2]> {
        let (multiple, others) = self.split_multiple_of_pi();
        let arcs = others.terms().iter().map(|term| term.point_of_arc(budget)).collect::<Result<Option<Vec<_>>>>()?;
        if let Some(arcs) = arcs {
            return arcs
                .iter()
                .try_fold([multiple.cos(), multiple.sin()], |point, arc| complex_product(&point, arc, budget));
        }
        let half_turns = (multiple.as_multiple_of_pi().unwrap_or_default() + Rational::from((1, 2))).floor();
        let (angle, sign) = (self - Self::pi().scaled(&half_turns), if half_turns.numer().is_odd() { -1 } else { 1 });
        Ok([angle.cos() * sign, angle.sin() * sign])
    }

    /// Undoes arcs under sines and cosines, as in `cos(pi - acos(a))`, and takes half turns out of their angles. Two
    /// forms that differ only by whole turns in their angles become equal.
    pub fn with_angles_reduced(&self, budget: &Budget) -> Result<Self> {
        if !self.traits().trigonometric {
            return Ok(self.clone());
        }
        self.rewritten(&mut HashMap::new(), &mut |atom, inner| {
            let Some(inner) = inner.filter(|_| atom.traits().trigonometric) else { return Ok(atom.clone().into()) };
            match atom.kind() {
                Kind::Call(function, _) if function.is_periodic() => {
                    let [cos, sin] = inner.point_on_circle(budget)?;
                    Ok(if *function == Elementary::Cos { cos } else { sin })
                }
                kind if kind.inner() == Some(&inner) => Ok(atom.clone().into()),
                Kind::Call(function, _) => function.of(&inner, budget),
                Kind::Root(index, _) => inner.root(*index, budget),
                _ => Ok(inner.kept_whole()),
            }
        })
    }
}

/// An arc, as a multiple of `pi` where it is one: the digits guess it, and an exact test confirms it.
pub(crate) fn principal_angle(inverse: Elementary, value: &Expr, budget: &Budget) -> Result<Expr> {
    if value.traits().symbolic {
        return inverse.of(value, budget);
    }
    let miss = |angle: &Expr| match inverse {
        Elementary::Asin => angle.sin() - value,
        Elementary::Acos => angle.cos() - value,
        _ => angle.sin() - angle.cos() * value,
    };
    if value.sign(budget)?.is_lt() {
        let opposite = principal_angle(inverse, &-value, budget)?;
        return Ok(if inverse == Elementary::Acos { Expr::pi() - opposite } else { -opposite });
    }
    let plain = inverse.of(value, budget)?;
    if plain.as_multiple_of_pi().is_some() {
        return Ok(plain);
    }
    // The value may be that of another angle, as in `sin(x) = sin(1)`.
    let given = value
        .all_atoms()
        .into_iter()
        .filter_map(|atom| atom.argument_of(Elementary::Sin).or(atom.argument_of(Elementary::Cos)).cloned());
    let shifts = given.filter(|angle| angle.as_multiple_of_pi().is_none()).flat_map(|angle| [-&angle, angle]);
    for shift in [Expr::ZERO].into_iter().chain(shifts) {
        let Some(turns) = ((&plain - &shift) * Expr::pi().inverse()).guessed_rational(budget)? else { continue };
        let guess = Expr::pi().scaled(&turns) + shift;
        let is_principal =
            || Ok::<_, Error>(guess.sign(budget)?.is_ge() && (Expr::pi() / 2 - &guess).sign(budget)?.is_ge());
        if attempt(miss(&guess).is_zero(budget).and_then(|is_zero| Ok(is_zero && is_principal()?)))? == Some(true) {
            return Ok(guess);
        }
    }
    Ok(plain)
}
