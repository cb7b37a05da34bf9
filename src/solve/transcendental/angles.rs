//! Sines and cosines of the multiples of one angle: a polynomial in its cosine, its sine or its tangent where one fits,
//! and otherwise in the tangent of its half.

use super::outer::{Composed, InvertibleFunction, Rewritten, calls, common_measure, linear, put};
use super::phase;
use crate::budget::{Budget, past_limit};
use crate::error::Result;
use crate::expr::{Atom, Elementary, Expr, integer_power, multiply};
use crate::number::Context;

const MAX_MULTIPLE: usize = 200;

/// The angle, and two variables for its sine and its cosine.
struct Circle<'a> {
    angle: Expr,
    sin: Atom,
    cos: Atom,
    x: &'a Atom,
    budget: &'a Budget,
}

pub(super) fn rewritten(expr: &Expr, x: &Atom, context: &Context) -> Result<Option<Rewritten>> {
    let functions = calls(expr, x).0;
    let parts = functions.iter().map(|atom| linear(atom.kind().inner()?, x, x)).collect::<Option<Vec<_>>>();
    let Some((slopes, shifts)) = parts.map(|all| all.into_iter().unzip::<_, _, Vec<_>, Vec<_>>()) else {
        return Ok(None);
    };
    let Some((slope, multiples)) = common_measure(&slopes) else { return Ok(None) };
    if multiples.iter().any(|times| times.unsigned_abs() > MAX_MULTIPLE as u64) {
        return Err(past_limit("the multiple of an angle", MAX_MULTIPLE, ""));
    }
    // The shift that leaves the simplest coefficients.
    let rests =
        |shift: &Expr| shifts.iter().zip(&multiples).map(|(phase, times)| phase - shift * *times).collect::<Vec<_>>();
    let trouble = |shift: &Expr| {
        rests(shift)
            .iter()
            .map(|rest| rest.as_multiple_of_pi().map(|turns| (turns * 2u32).denom().clone()))
            .map(|denominator| (denominator.is_none(), denominator))
            .max()
    };
    let candidates = shifts.iter().zip(&multiples).map(|(phase, times)| phase / *times);
    let shift = [Expr::ZERO].into_iter().chain(candidates).min_by_key(trouble).unwrap_or_default();
    // No input has a name with a space.
    let [sin, cos] = ["the sine", "the cosine"].map(|name| Atom::symbol(name.to_owned()));
    let circle = Circle { angle: slope * Expr::from(x.clone()) + &shift, sin, cos, x, budget: context.budget };
    let mut values = Vec::new();
    for ((atom, times), rest) in functions.iter().zip(&multiples).zip(rests(&shift)) {
        let (sin, cos) = circle.multiple(*times)?;
        let is_sine = atom.argument_of(Elementary::Sin).is_some();
        values.push((
            atom.clone(),
            if is_sine { sin * rest.cos() + cos * rest.sin() } else { cos * rest.cos() - sin * rest.sin() },
        ));
    }
    circle.rewritten(&put(expr, values, context.budget)?, context).map(Some)
}

impl Circle<'_> {
    /// The sine and the cosine of a multiple of the angle, by Chebyshev's recurrence.
    fn multiple(&self, times: i64) -> Result<(Expr, Expr)> {
        let double = Expr::from(self.cos.clone()) * 2;
        let mut pairs = [(Expr::ZERO, Expr::from(1)), (self.sin.clone().into(), self.cos.clone().into())];
        for _ in 0..times.abs() {
            self.budget.check()?;
            let [before, last] = pairs;
            let next = (&double * &last.0 - before.0, &double * &last.1 - before.1);
            pairs = [last, next];
        }
        let [(sin, cos), _] = pairs;
        Ok((sin * times.signum(), cos))
    }

    fn at(&self, f: &Expr, sin: Expr, cos: Expr) -> Result<Expr> {
        put(f, [(self.sin.clone(), sin), (self.cos.clone(), cos)], self.budget)
    }

    /// `[a, b]` with `f = a + b*variable`, where only the `other` stands in those.
    fn reduced(&self, f: &Expr, variable: &Atom, other: &Atom) -> Result<[Expr; 2]> {
        let (square, mut parts) = (Expr::from(1) - other.pow(2), [Expr::ZERO, Expr::ZERO]);
        for (power, c) in f.coefficients_of(variable)?.iter().enumerate() {
            parts[power % 2] =
                &parts[power % 2] + multiply(c, &integer_power(&square, power as i64 / 2, self.budget)?, self.budget)?;
        }
        for part in &mut parts {
            if part.vanishes_identically(self.budget)? {
                *part = Expr::ZERO;
            }
        }
        Ok(parts)
    }

    fn rewritten(&self, f: &Expr, context: &Context) -> Result<Rewritten> {
        let is_hidden =
            |atom: &Atom| atom.kind().inner().is_some_and(|inner| inner.holds(&self.sin) || inner.holds(&self.cos));
        if f.atoms().any(is_hidden) || f.divisors().any(|divisor| divisor.holds(&self.sin) || divisor.holds(&self.cos))
        {
            return self.by_half_angle(f);
        }
        let restored = |f: &Expr| self.at(f, self.angle.sin(), self.angle.cos());
        let mut forms = Vec::new();
        for (variable, other) in [(&self.sin, &self.cos), (&self.cos, &self.sin)] {
            let [even, odd] = self.reduced(f, variable, other)?;
            match (even.is_empty(), odd.is_empty()) {
                (_, true) => return Ok(restored(&even)?.into()),
                (true, false) => {
                    return Ok(Rewritten::Product(vec![
                        (restored(&variable.clone().into())?, 1),
                        (restored(&odd)?, 1),
                    ]));
                }
                (false, false) => forms.push(even + odd * Expr::from(variable.clone())),
            }
        }
        let degree = |term: &crate::expr::Term| term.exponent_of(&self.sin) + term.exponent_of(&self.cos);
        let highest = forms[0].terms().iter().map(degree).max().unwrap_or(0);
        if forms[0].terms().iter().all(|term| degree(term) % 2 == highest % 2) {
            let (t, mut outer) = (Expr::from(self.x.clone()), Expr::ZERO);
            for term in forms[0].terms() {
                let filling = integer_power(&(&t * &t + 1), (highest - degree(term)) / 2, self.budget)?;
                outer = outer + self.at(&term.clone().into(), t.clone(), 1.into())? * filling;
            }
            let function =
                InvertibleFunction::Tan { at_pole: Some(self.at(f, 1.into(), Expr::ZERO)?), is_odd: highest % 2 == 1 };
            return Ok(Rewritten::Composed(Composed { outer, function, inner: self.angle.clone() }));
        }
        if highest == 1 {
            let constant = self.at(&forms[0], Expr::ZERO, Expr::ZERO)?;
            let (a, b) = (
                self.at(&forms[0], 1.into(), Expr::ZERO)? - &constant,
                self.at(&forms[0], Expr::ZERO, 1.into())? - &constant,
            );
            return phase::rewritten([&a, &b, &constant], &self.angle, self.budget);
        }
        for form in &forms {
            let fraction = context.fraction(form)?;
            if fraction
                .factors()
                .iter()
                .filter(|(factor, _)| factor.holds(&self.sin) || factor.holds(&self.cos))
                .count()
                > 1
            {
                let factors = fraction.factors().iter().map(|(factor, times)| Ok((restored(factor)?, *times)));
                return factors
                    .chain([Ok((fraction.number().clone().into(), 1))])
                    .collect::<Result<_>>()
                    .map(Rewritten::Product);
            }
        }
        self.by_half_angle(&forms[0])
    }

    /// The angle `pi` has no such tangent, and is tested apart.
    fn by_half_angle(&self, f: &Expr) -> Result<Rewritten> {
        let t = Expr::from(self.x.clone());
        let below = (&t * &t + 1).inverse();
        let outer = self.at(f, &t * &below * 2, (Expr::from(1) - &t * &t).kept_whole() * below)?;
        let at_pole =
            f.with_real_values(&[(self.sin.clone(), Expr::ZERO), (self.cos.clone(), (-1).into())].into(), self.budget)?;
        Ok(Rewritten::Composed(Composed {
            outer,
            function: InvertibleFunction::Tan { at_pole, is_odd: false },
            inner: &self.angle / 2,
        }))
    }
}
