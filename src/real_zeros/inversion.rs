//! The closed form of a zero that has been isolated: undo the functions round the unknown, with Lambert's W where it
//! stands both inside an exponential or a logarithm and outside.
//!
//! Each step draws a conclusion that holds at the zero. Intervals round the zero choose the signs and the branches.

use super::function::RealFunction;
use crate::arith::Interval;
use crate::budget::{Budget, MAX_DEGREE, deeper};
use crate::error::{Error, Result, attempt};
use crate::expr::{Atom, Bracket, Elementary, Expr, Fraction, Kind, OnInterval, Term};
use rug::Rational;
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// The accuracy at which signs and branches are chosen, and the result is checked.
const BITS: u32 = 192;

/// No equation with a closed form is longer.
const MAX_TERMS: usize = 16;

/// A base and its exponent.
type RationalPower = (Expr, Rational);
const MAX_STEPS: usize = 40;

impl RealFunction<'_> {
    /// The zero in the bracket, if the function can be inverted.
    pub(super) fn closed_form(&self, bracket: &Bracket) -> Result<Option<Expr>> {
        let mut bracket = bracket.clone();
        let mut found = attempt(solved_at(&self.expr, &self.x, &bracket.interval, self.budget))?;
        if found.is_none() {
            // A sign was not clear.
            bracket.narrow(BITS, self.budget)?;
            found = attempt(solved_at(&self.expr, &self.x, &bracket.interval, self.budget))?;
        }
        let Some(form) = found.flatten() else { return Ok(None) };
        bracket.narrow(BITS, self.budget)?;
        let near = form.interval(2 * BITS, self.budget)?;
        if !near.overlaps(&bracket.interval) {
            return Err(Error::internal("a closed form is not the root that it was made for"));
        }
        Ok(Some(form))
    }
}

/// A formula for the zero of `f` that lies in `near`. It is an error if the interval leaves a sign open.
pub(super) fn solved_at(f: &Expr, x: &Atom, near: &Interval, budget: &Budget) -> Result<Option<Expr>> {
    Inversion { x, near: near.with_precision(near.precision() + 64), budget }.solved(f, MAX_STEPS)
}

struct Inversion<'a> {
    x: &'a Atom,
    near: Interval,
    budget: &'a Budget,
}

fn unclear() -> Error {
    Error::limit("a sign at a root is not clear")
}

/// The terms with the variable, and the others.
fn split(expr: &Expr) -> (Expr, Expr) {
    let varying = expr.varying_part();
    let rest = expr - &varying;
    (varying, rest)
}

impl Inversion<'_> {
    fn value(&self, expr: &Expr) -> Result<Interval> {
        OnInterval::new(self.near.clone(), self.budget).of(expr)?.ok_or_else(unclear)
    }

    fn sign(&self, expr: &Expr) -> Result<i64> {
        Ok(self.value(expr)?.strict_sign().ok_or_else(unclear)? as i64)
    }

    /// The quotient, whose divisor is not 0 at the zero.
    fn over(&self, above: &Expr, below: &Expr) -> Result<Expr> {
        self.sign(below).map(|_| above * below.inverse())
    }

    /// `f` is 0 at the zero.
    fn solved(&self, f: &Expr, steps: usize) -> Result<Option<Expr>> {
        if steps == 0 || f.terms().len() > MAX_TERMS || !f.traits().symbolic {
            return Ok(None);
        }
        let f = f.with_exponentials_merged(self.budget)?;
        let next = match self.in_one_atom(&f)? {
            Some((atom, value)) if atom == *self.x => return Ok(Some(value)),
            Some((atom, value)) => self.undone(&atom, &value)?,
            None => match self.vanishing_factor(&f)? {
                Some(factor) => Some(factor),
                None => match self.by_exponentials(&f)? {
                    Some(next) => Some(next),
                    None => self.by_logarithm(&f)?,
                },
            },
        };
        next.map_or(Ok(None), |next| deeper(|| self.solved(&next, steps - 1)))
    }

    /// The only atom with the variable and its value, if `f` is a binomial or a quadratic in it.
    fn in_one_atom(&self, f: &Expr) -> Result<Option<(Atom, Expr)>> {
        let mut varying = f.atoms().filter(|atom| atom.traits().symbolic);
        let Some(atom) = varying.next().filter(|first| varying.all(|other| other == *first)) else { return Ok(None) };
        let exponent = |(monomial, c): (Expr, Expr)| (monomial.terms()[0].exponent_of(atom), c);
        let powers: BTreeMap<i64, Expr> = f.by_monomial().into_iter().map(exponent).collect();
        let u = Expr::from(atom.clone());
        let value = match &Vec::from_iter(powers)[..] {
            [(1.., front)] => self.sign(front).map(|_| Expr::ZERO)?,
            [(low, b), (high, a)] => {
                if *low > 0 {
                    self.sign(&u)?;
                }
                self.root(&self.over(&-b, a)?, high - low, &u)?
            }
            [(low, c), (middle, b), (high, a)] if high - middle == middle - low => {
                if *low > 0 {
                    self.sign(&u)?;
                }
                let side = self.sign(&(a * atom.pow(middle - low) * 2 + b))?;
                let root = (b * b - a * c * 4).root(2, self.budget)? * side;
                self.root(&self.over(&(root - b), &(a * 2))?, middle - low, &u)?
            }
            _ => return Ok(None),
        };
        Ok(Some((atom.clone(), value)))
    }

    /// The value of `base`, whose power with this exponent is the number `power`.
    fn root(&self, power: &Expr, exponent: i64, base: &Expr) -> Result<Expr> {
        if exponent == 1 {
            return Ok(power.clone());
        }
        Ok(self.raised(&power.abs(self.budget)?, &Rational::from((1, exponent)))? * self.sign(base)?)
    }

    /// A power of a positive number.
    fn raised(&self, base: &Expr, exponent: &Rational) -> Result<Expr> {
        let index = exponent.denom().to_usize().filter(|index| *index <= MAX_DEGREE);
        match (index, exponent.numer().to_i8()) {
            (Some(index), Some(times)) if times.unsigned_abs() == 1 || index == 1 => {
                Ok(base.root(index, self.budget)?.kept_whole().pow(times.into()).opened_if_lone())
            }
            _ => base.ln(self.budget)?.scaled(exponent).exp(self.budget),
        }
    }

    /// An expression without the atom's own function that is 0, where the atom has this value.
    fn undone(&self, atom: &Atom, value: &Expr) -> Result<Option<Expr>> {
        let Some(inner) = atom.kind().inner() else { return Ok(None) };
        let inverse = match atom.kind() {
            Kind::Root(index, _) => {
                crate::expr::integer_power(&value.clone().kept_whole(), *index as i64, self.budget)?
            }
            Kind::Call(Elementary::Abs, _) => value * self.sign(inner)?,
            Kind::Call(function, _) => match function.inverse_of(value, self.budget)? {
                Some(angle) if function.is_periodic() => self.angle(*function, &angle, inner)?,
                Some(inverse) => inverse,
                None => return Ok(None),
            },
            _ => value.clone(),
        };
        Ok(Some(inner - inverse))
    }

    /// The value of `inner`, among the angles that have the same sine or cosine as the principal one.
    fn angle(&self, function: Elementary, principal: &Expr, inner: &Expr) -> Result<Expr> {
        let mirrored = if function == Elementary::Sin { Expr::pi() - principal } else { -principal };
        let mut fitting = Vec::new();
        for angle in [principal.clone(), mirrored] {
            let turns = self.value(&((inner - &angle) * Expr::pi().inverse() / 2))?;
            let whole = turns.high.to_integer().filter(|_| turns.width() < 0.25).ok_or_else(unclear)?;
            if turns.low <= whole && whole <= turns.high {
                fitting.push(angle + Expr::pi() * Expr::from(&whole) * 2);
            }
        }
        fitting.dedup();
        <[Expr; 1]>::try_from(fitting).map(|[only]| only).map_err(|_| unclear())
    }

    /// The only factor of a single term that may be 0.
    fn vanishing_factor(&self, f: &Expr) -> Result<Option<Expr>> {
        let [term] = f.terms() else { return Ok(None) };
        let mut may_vanish = Vec::new();
        for (atom, _) in &term.factors {
            if self.value(&atom.clone().into())?.strict_sign().is_none() {
                may_vanish.push(Expr::from(atom.clone()));
            }
        }
        Ok(may_vanish.pop().filter(|only| may_vanish.is_empty() && only != f))
    }

    /// `a*exp(u) + b*exp(v)`, where `a/b` is a power of one thing.
    fn by_exponentials(&self, f: &Expr) -> Result<Option<Expr>> {
        let mut groups = BTreeMap::<Expr, Expr>::new();
        for term in f.terms() {
            let (exponent, rest) = term.split_exponentials();
            let (varying, constant) = split(&exponent);
            let sum = groups.entry(varying).or_default();
            *sum = &*sum + Expr::from(rest) * constant.exp(self.budget)?;
        }
        let (exponent, quotient) = match &Vec::from_iter(groups)[..] {
            [(exponent, front)] if !exponent.is_empty() => return Ok(Some(front.clone())),
            [(u, a), (v, b)] => (u - v, self.over(&-b, a)?),
            _ => return Ok(None),
        };
        let Some((number, power)) = self.as_power(&quotient)? else { return Ok(None) };
        let exponent = exponent - number.abs(self.budget)?.ln(self.budget)?;
        match power {
            None => Ok(Some(exponent)),
            Some((base, times)) => {
                // The exponent may hold the same logarithm, as that of `x^1.5` does.
                let size = &base * self.sign(&base)?;
                self.by_logarithm(&(exponent - size.ln(self.budget)?.scaled(&times)))
            }
        }
    }

    /// A number, and a base with its exponent unless there is none, whose product has the size of `expr`.
    fn as_power(&self, expr: &Expr) -> Result<Option<(Expr, Option<RationalPower>)>> {
        let is_long = |(_, exponent): &(Atom, i64)| exponent.abs() > MAX_TERMS as i64;
        let (mut number, factors) = match expr.terms() {
            [term] if term.factors.iter().any(is_long) => {
                let factors = term.factors.iter().map(|(atom, times)| (Expr::from(atom.clone()).opened(), *times));
                (Expr::from(term.coefficient.clone()), factors.collect())
            }
            _ if expr.terms().iter().flat_map(|term| &term.factors).any(is_long) => return Ok(None),
            _ => Fraction::of(expr, self.budget).map(|all| (all.number().clone().into(), all.factors().to_vec()))?,
        };
        let mut powers = BTreeMap::<Expr, Rational>::new();
        for (factor, times) in factors {
            let root = factor.atoms().next().filter(|atom| factor == (*atom).clone().into()).map(Atom::kind);
            match root {
                _ if !factor.traits().symbolic => number = number * factor.kept_whole().pow(times),
                Some(Kind::Root(index, radicand)) => {
                    *powers.entry(radicand.clone()).or_default() += Rational::from((times, *index))
                }
                _ => *powers.entry(factor.clone()).or_default() += times,
            }
        }
        powers.retain(|_, times| !times.is_zero());
        Ok((powers.len() <= 1).then(|| (number, powers.pop_first())))
    }

    /// `c*ln(u) + d`, where `-d/c` is `a*u^s + b` with numbers `a`, `b` and `s`.
    fn by_logarithm(&self, f: &Expr) -> Result<Option<Expr>> {
        let mut logarithms =
            f.atoms().filter(|atom| atom.traits().symbolic && atom.argument_of(Elementary::Ln).is_some());
        let Some(atom) = logarithms.next().filter(|first| logarithms.all(|other| other == *first)) else {
            return Ok(None);
        };
        let (Ok([d, c]), Some(u)) =
            (<[Expr; 2]>::try_from(f.coefficients_of(atom).unwrap_or_default()), atom.argument_of(Elementary::Ln))
        else {
            return Ok(None);
        };
        let logarithm = self.over(&-d, &c)?;
        if !logarithm.traits().symbolic {
            return Ok(Some(u - logarithm.exp(self.budget)?));
        }
        let Some((a, s, b)) = self.in_powers_of(&logarithm, u)? else { return Ok(None) };
        // With `w = -a*s*u^s`, the equation `ln(u) = a*u^s + b` is `w*exp(w) = -a*s*exp(b*s)`.
        let rate = -a.scaled(&s);
        let w = (&b - &logarithm).scaled(&s);
        let branch = if self.sign(&(w + 1))? > 0 { Elementary::LambertW } else { Elementary::LowerLambertW };
        let z = (&rate * b.scaled(&s).exp(self.budget)?).with_exponentials_merged(self.budget)?;
        let power = self.over(&branch.of(&z, self.budget)?, &rate)?;
        Ok(Some(u - self.raised(&power, &s.recip())?))
    }

    /// `a`, `s` and `b`, if the expression is `a*u^s + b` for a positive `u`.
    fn in_powers_of(&self, expr: &Expr, u: &Expr) -> Result<Option<(Expr, Rational, Expr)>> {
        let Ok([shift, slope]) = <[Expr; 2]>::try_from(u.coefficients_of(self.x).unwrap_or_default()) else {
            return self.as_multiple_of(expr, u);
        };
        if shift.traits().symbolic || slope.traits().symbolic {
            return self.as_multiple_of(expr, u);
        }
        // From here on the variable stands for `u`.
        let x = self.over(&(Expr::from(self.x.clone()) - shift), &slope)?;
        let Some(in_u) = expr.with_real_values(&[(self.x.clone(), x)].into(), self.budget)? else { return Ok(None) };
        let (varying, b) = split(&in_u.with_exponentials_merged(self.budget)?);
        let degrees: Option<Vec<Rational>> = varying.terms().iter().map(degree).collect();
        let Some(mut degrees) = degrees else { return Ok(None) };
        degrees.dedup();
        let at_one = varying.with_real_values(&[(self.x.clone(), 1.into())].into(), self.budget)?;
        Ok(match (&degrees[..], at_one) {
            ([s], Some(a)) if s.cmp0() != Ordering::Equal => Some((a, s.clone(), b)),
            _ => None,
        })
    }

    /// The case `s = 1`, for any `u`.
    fn as_multiple_of(&self, expr: &Expr, u: &Expr) -> Result<Option<(Expr, Rational, Expr)>> {
        let (ours, theirs) = (expr.varying_part().by_monomial(), u.varying_part().by_monomial());
        let Some(((_, above), (_, below))) = ours.first_key_value().zip(theirs.first_key_value()) else {
            return Ok(None);
        };
        let a = self.over(above, below)?;
        let (varying, b) = split(&(expr - &a * u));
        Ok(varying.vanishes_identically(self.budget)?.then(|| (a, 1.into(), b)))
    }
}

/// The `s` for which the term is a number times the power `s` of its positive variable.
fn degree(term: &Term) -> Option<Rational> {
    let of_single = |expr: &Expr| if let [term] = expr.terms() { degree(term) } else { None };
    let mut sum = Rational::new();
    for (atom, exponent) in term.factors.iter().filter(|(atom, _)| atom.traits().symbolic) {
        let own = match atom.kind() {
            Kind::Symbol(_) => 1.into(),
            Kind::Root(index, radicand) => of_single(radicand)? / Rational::from(*index),
            Kind::Call(Elementary::Exp, argument) => {
                let varying = split(argument).0;
                let [term] = varying.terms() else { return None };
                let [(logarithm, 1)] = &term.factors[..] else { return None };
                of_single(logarithm.argument_of(Elementary::Ln)?)? * &*term.coefficient
            }
            _ => return None,
        };
        sum += own * Rational::from(*exponent);
    }
    Some(sum)
}
