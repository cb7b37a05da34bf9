//! Polynomials with `pi` in their coefficients. It is factored as a letter, and balls decide every sign.

use super::Task;
use super::parameters::pseudo_division;
use crate::arith::ComplexBall;
use crate::budget::Budget;
use crate::closed::Solver;
use crate::error::{Result, attempt};
use crate::isolate::{
    Certified, InexactRoot, MAX_INEXACT_BITS, Part, isolate_inexact, ordered_roots, too_close, try_sort,
};
use crate::radical::{Expr, as_rational_polynomial};
use rug::Rational;
use std::cmp::Ordering;
use std::rc::Rc;

/// A root, with its multiplicity in each of the polynomials.
pub(super) struct Number {
    pub exact: Option<Expr>,
    pub orders: Vec<usize>,
    /// `None` if the exact form is the only source of balls.
    isolated: Option<(Rc<Vec<Expr>>, InexactRoot)>,
}

type Piece = (Vec<Expr>, Vec<usize>);

/// All distinct roots of the polynomials, none of which is zero, in order; and the first one's factors.
pub(super) fn roots(polynomials: &[Vec<Expr>], task: &Task) -> Result<(Vec<Number>, Vec<crate::explain::Piece>)> {
    let (x, budget) = (task.problem.scope.unknown_atom(), task.budget);
    let mut pending = Vec::new();
    for (place, f) in polynomials.iter().enumerate() {
        for (factor, times) in Expr::from(x.clone()).put_into(f).factors(&x, budget)? {
            pending.push((
                factor.coefficients_of(&x),
                (0..polynomials.len()).map(|own| if own == place { times } else { 0 }).collect(),
            ));
        }
    }
    let (mut numbers, mut pieces) = (Vec::new(), Vec::new());
    for (f, orders) in coprime(pending, budget)? {
        let own = roots_of(&f, &orders, task)?;
        let (roots, account) = (own.iter().filter_map(|number| number.exact.clone()).collect(), Vec::new());
        pieces.extend((orders[0] > 0).then(|| crate::explain::Piece {
            coefficients: f,
            multiplicity: orders[0],
            roots,
            account,
        }));
        numbers.extend(own);
    }
    Ok((try_sort(numbers, &mut |a, b| a.compare(b, budget))?, pieces))
}

/// Splits until all are squarefree and no two share a root. Factors in letters may not be, as `sqrt(2)^2` is 2.
fn coprime(mut pending: Vec<Piece>, budget: &Budget) -> Result<Vec<Piece>> {
    let mut done: Vec<Piece> = Vec::new();
    let divided = |f: &[Expr], g: &[Expr]| pseudo_division(f, g, budget).map(|(quotient, _)| quotient);
    'pieces: while let Some((f, orders)) = pending.pop() {
        let slope: Vec<Expr> = f.iter().zip(0..).skip(1).map(|(c, power)| c * power).collect();
        let only_pi = |f: &[Expr]| f.iter().flat_map(Expr::atoms).all(|atom| *atom.kind() == crate::radical::Kind::Pi);
        let repeated = if f.len() <= 2 || only_pi(&f) { Vec::new() } else { gcd(&f, &slope, budget)? };
        if repeated.len() > 1 {
            pending.extend([(divided(&f, &repeated)?, orders.clone()), (repeated, orders)]);
            continue;
        }
        for place in (0..done.len()).filter(|_| f.len() > 1) {
            let other = &done[place].0;
            let common = if *other == f {
                f.clone()
            } else if only_pi(&f) && only_pi(other) {
                Vec::new()
            } else {
                gcd(&f, other, budget)?
            };
            if common.len() > 1 {
                let (other, theirs) = done.swap_remove(place);
                let both = orders.iter().zip(&theirs).map(|(a, b)| a + b).collect();
                pending.extend([(divided(&f, &common)?, orders), (divided(&other, &common)?, theirs), (common, both)]);
                continue 'pieces;
            }
        }
        done.extend((f.len() > 1).then_some((f, orders)));
    }
    Ok(done)
}

fn gcd(f: &[Expr], g: &[Expr], budget: &Budget) -> Result<Vec<Expr>> {
    let (mut f, mut g) = (f.to_vec(), g.to_vec());
    while g.len() > 1 {
        let mut remainder = pseudo_division(&f, &g, budget)?.1;
        while remainder.last().map_or(Ok(false), |c| c.is_zero(budget))? {
            remainder.pop();
        }
        (f, g) = (g, remainder);
    }
    Ok(if g.is_empty() { f } else { g })
}

fn roots_of(f: &[Expr], orders: &[usize], task: &Task) -> Result<Vec<Number>> {
    let (budget, solver) = (task.budget, Solver::new(task.options.form, task.unknown(), task.budget));
    let by_form = |exact: Expr| Number { exact: Some(exact), orders: orders.to_vec(), isolated: None };
    if let Some(rational) = as_rational_polynomial(f) {
        let numbered = |(place, root)| solver.without_root_of(&Expr::root_of(root, place + 1)).map(by_form);
        return ordered_roots(rational.primitive(), budget)?.iter().enumerate().map(numbered).collect();
    }
    if let Some(forms) = attempt(solver.by_shape(f))?.flatten() {
        let real = |form: Expr| {
            Ok(if !form.is_real() && attempt(form.has_real_value(budget))? == Some(true) {
                form.grouped_real()
            } else {
                form
            })
        };
        if f.len() == 2 || f[0].is_zero(budget)? || !f.iter().all(Expr::is_real) {
            return forms.roots.into_iter().map(|form| real(form).map(by_form)).collect();
        }
        return with_discs(f, orders, forms.roots, budget);
    }
    with_discs(f, orders, attempt(solver.by_powers(f))?.unwrap_or_default(), budget)
}

fn enclose_all(f: &[Expr], bits: u32, budget: &Budget) -> Result<Vec<ComplexBall>> {
    f.iter().map(|c| c.enclose(bits, budget)).collect()
}

/// The isolated roots, each with the one of the `forms` that lies in its disc.
fn with_discs(f: &[Expr], orders: &[usize], forms: Vec<Expr>, budget: &Budget) -> Result<Vec<Number>> {
    let (shared, mut numbers) = (Rc::new(f.to_vec()), Vec::new());
    for disc in isolate_inexact(&|bits| enclose_all(f, bits, budget), budget)? {
        numbers.push(Number { exact: None, orders: orders.to_vec(), isolated: Some((Rc::clone(&shared), disc)) });
    }
    for form in forms {
        for bits in (8..=MAX_INEXACT_BITS.ilog2() + 2).map(|doublings| 1 << doublings) {
            let ball = form.enclose(bits, budget)?;
            if let Some(number) = numbers
                .iter_mut()
                .find(|number| number.isolated.as_ref().is_some_and(|(_, disc)| disc.is_root_in(&ball)))
            {
                number.exact = Some(form);
                break;
            }
        }
    }
    Ok(numbers)
}

impl Number {
    /// Whether `other` is this root's conjugate.
    pub fn is_conjugate_of(&self, other: &Self, budget: &Budget) -> Result<bool> {
        match (&self.isolated, &other.isolated) {
            _ if self.is_real() => Ok(false),
            (Some((f, disc)), Some((g, _))) if Rc::ptr_eq(f, g) && f.iter().all(Expr::is_real) => {
                let mirrored = self.ball(64, budget)?.conjugate().overlaps(&other.ball(64, budget)?);
                Ok(mirrored && disc.is_root_in(&other.ball(disc.bits(), budget)?.conjugate()))
            }
            _ => Ok(self.exact.as_ref().zip(other.exact.as_ref()).is_some_and(|(a, b)| a.conjugate() == *b)),
        }
    }

    fn compare(&self, other: &Self, budget: &Budget) -> Result<Ordering> {
        if self.is_real() != other.is_real() {
            return Ok(other.is_real().cmp(&self.is_real()));
        }
        let (mut part, mut bits) = (Part::Real, 64);
        while bits <= MAX_INEXACT_BITS {
            let (a, b) = (self.ball(bits, budget)?, other.ball(bits, budget)?);
            match part.of(&a).compare(part.of(&b)) {
                Some(order) if order.is_ne() => return Ok(order),
                _ if part == Part::Real
                    && bits == 256
                    && !self.is_real()
                    && self.has_real_part_of(other, budget)? =>
                {
                    part = Part::Imaginary
                }
                _ => bits *= 2,
            }
        }
        Err(too_close())
    }

    fn has_real_part_of(&self, other: &Self, budget: &Budget) -> Result<bool> {
        if self.is_conjugate_of(other, budget)? {
            return Ok(true);
        }
        if let (Some(a), Some(b)) = (self.axis(budget)?, other.axis(budget)?) {
            return (a - b).is_zero(budget);
        }
        let Some((a, b)) = self.exact.as_ref().zip(other.exact.as_ref()) else { return Ok(false) };
        Ok(attempt((a - b).part_equals(Part::Real, Rational::ZERO, budget))? == Some(true))
    }

    /// The root's real part, if the polynomial is symmetric about an upright line and the root lies on it.
    fn axis(&self, budget: &Budget) -> Result<Option<Expr>> {
        let Some((f, disc)) = self.isolated.as_ref().filter(|(f, _)| f.iter().all(Expr::is_real)) else {
            return Ok(None);
        };
        let (moved, mean) = crate::closed::depressed(f);
        let mirrored =
            &mean.enclose(2 * disc.bits(), budget)?.scaled(&2.into()) - &self.ball(disc.bits(), budget)?.conjugate();
        Ok((moved.iter().rev().skip(1).step_by(2).all(Expr::is_empty) && disc.is_root_in(&mirrored)).then_some(mean))
    }
}

impl Certified for Number {
    fn ball(&self, bits: u32, budget: &Budget) -> Result<ComplexBall> {
        match &self.isolated {
            Some((f, disc)) => disc.ball(&|bits| enclose_all(f, bits, budget), bits, budget),
            None => self.exact.clone().unwrap_or_default().ball(bits, budget),
        }
    }

    fn is_real(&self) -> bool {
        self.isolated.as_ref().map_or_else(|| self.exact.as_ref().is_some_and(Expr::is_real), |(_, disc)| disc.real)
    }

    fn part_equals(&self, part: Part, value: &Rational, budget: &Budget) -> Result<bool> {
        if let (Part::Real, Some(axis)) = (part, self.axis(budget)?) {
            return (axis - value.clone()).is_zero(budget);
        }
        if let Some(exact) = &self.exact {
            return exact.part_equals(part, value, budget);
        }
        let ball = self.ball(MAX_INEXACT_BITS, budget)?;
        if part.of(&ball).gap(&crate::arith::Ball::exact(value, ball.precision())).is_zero() {
            Err(too_close())
        } else {
            Ok(false)
        }
    }
}
