//! Exact tests for zero, sign and realness.
//!
//! Write a number as a quotient `a/b` of algebraic integers, with bounds on all their conjugates. The norm of `a`
//! is an integer, so unless `a` is 0 it cannot be arbitrarily small (Burnikel, Funke, Mehlhorn, Schirra and
//! Schmitt, 2001). A ball around 0 that is smaller than this bound proves the value 0.

use super::{Atom, Expr, Kind};
use crate::arith::Magnitude;
use crate::budget::{Budget, deeper};
use crate::error::{Error, Result};
use crate::isolate::{Certified, Part};
use rug::Rational;
use std::cmp::Ordering;
use std::collections::HashMap;

/// The most bits spent on proving that an algebraic number is zero.
const ALGEBRAIC_BITS: u32 = 1 << 22;
/// With `pi` there is no bound, so a zero that does not cancel in the normal form is never proved.
const TRANSCENDENTAL_BITS: u32 = 1 << 16;

/// Logarithms of bounds on the conjugates of `a` and of `b`.
#[derive(Clone, Copy)]
struct Height {
    above: f64,
    below: f64,
}

#[derive(Default)]
struct Heights {
    known: HashMap<Atom, Height>,
    /// The logarithm of a bound on the degree of the field of all atoms so far.
    degree: f64,
}

impl Heights {
    fn of_atom(&mut self, atom: &Atom, budget: &Budget) -> Result<Height> {
        if let Some(height) = self.known.get(atom) {
            return Ok(*height);
        }
        budget.check()?;
        let coefficients = atom.defining_polynomial(budget)?;
        let (mut ratio, mut below) = (0f64, 0.0);
        let mut denominator = rug::Integer::from(1);
        for (power, coefficient) in coefficients.iter().enumerate().filter(|(_, c)| !c.is_empty()) {
            let height = deeper(|| self.of(coefficient, budget))?;
            ratio = ratio.max((height.above - height.below) / (coefficients.len() - power) as f64);
            match coefficient.as_rational() {
                Some(value) => denominator.lcm_mut(value.denom()),
                None => below += height.below,
            }
        }
        below += Magnitude::above_integer(&denominator).log2();
        // Times the coefficients' denominators the root is integral, and Fujiwara's bound holds for its conjugates.
        let height = Height { above: 1.0 + below + ratio, below };
        self.degree += (coefficients.len() as f64).log2();
        self.known.insert(atom.clone(), height);
        Ok(height)
    }

    fn of(&mut self, expr: &Expr, budget: &Budget) -> Result<Height> {
        let log2 = |n: &rug::Integer| Magnitude::above_integer(n).log2();
        let mut extremes: HashMap<&Atom, (i64, i64, Height)> = HashMap::new();
        let mut largest = f64::MIN;
        for term in expr.terms() {
            let mut size = log2(term.coefficient.numer()) - log2(term.coefficient.denom());
            for (atom, exponent) in &term.factors {
                let height = self.of_atom(atom, budget)?;
                let (least, most, _) = extremes.entry(atom).or_insert((0, 0, height));
                (*least, *most) = ((*least).min(*exponent), (*most).max(*exponent));
                size += *exponent as f64 * (height.above - height.below);
            }
            largest = largest.max(size);
        }
        let cleared =
            extremes.values().map(|(least, most, height)| *most as f64 * height.below - *least as f64 * height.above);
        let below = log2(expr.content().denom()) + cleared.sum::<f64>();
        Ok(Height { above: (below + largest + (expr.terms().len() as f64).log2()).max(0.0) + 0.01, below })
    }
}

impl Expr {
    /// Whether the value is 0, decided exactly. With symbols: whether it is 0 by its form.
    pub fn is_zero(&self, budget: &Budget) -> Result<bool> {
        let traits = self.traits();
        if self.as_rational().is_some() || traits.symbolic {
            return Ok(self.is_empty());
        }
        let (mut precision, mut least) = (64, None);
        loop {
            let ball = self.enclose(precision, budget)?;
            if !ball.may_be_zero() {
                return Ok(false);
            }
            if precision == 512 && traits.transcendental && self.opened().is_empty() {
                return Ok(true);
            }
            if precision == 512 && !traits.transcendental {
                let mut heights = Heights::default();
                let height = heights.of(self, budget)?;
                least = Some(-1.001 * (heights.degree.exp2() * height.above + height.below) - 1.0);
            }
            if least.is_some_and(|least| ball.upper().log2() < least) {
                return Ok(true);
            }
            let within_reach = least.is_some_and(|least| -least < f64::from(ALGEBRAIC_BITS / 2));
            if precision >= if within_reach { ALGEBRAIC_BITS } else { TRANSCENDENTAL_BITS } {
                return Err(Error::limit(
                    "a number is too near zero to tell whether it is zero within the limit on precision",
                ));
            }
            budget.check()?;
            precision *= 2;
        }
    }

    /// About the degree of the field of its atoms, at most.
    pub fn degree_bound(&self) -> f64 {
        let degree = |atom: &Atom| match atom.kind() {
            Kind::Surd(surd) => surd.index,
            Kind::Root(index, _) => *index,
            Kind::RootOf(of) => of.root.polynomial().degree(),
            Kind::Call(_, angle) => angle.content().denom().to_usize().unwrap_or(usize::MAX),
            Kind::I => 2,
            _ => 1,
        };
        self.all_atoms().iter().map(|atom| degree(atom) as f64).product()
    }

    /// Whether a number is real, decided exactly.
    pub fn has_real_value(&self, budget: &Budget) -> Result<bool> {
        if self.is_real() || self.traits().symbolic {
            return Ok(self.is_real());
        }
        Ok(self.enclose(64, budget)?.im.may_be_zero() && self.part_equals(Part::Imaginary, Rational::ZERO, budget)?)
    }

    /// The sign of a real number.
    pub fn sign(&self, budget: &Budget) -> Result<Ordering> {
        if let Some(value) = self.as_rational() {
            return Ok(value.cmp0());
        }
        if let Some(sign) = self.enclose(64, budget)?.re.sign() {
            return Ok(sign);
        }
        if self.is_zero(budget)? {
            return Ok(Ordering::Equal);
        }
        Ok(self.enclose_closely(2, budget)?.re.mid.cmp0().unwrap_or(Ordering::Equal))
    }
}
