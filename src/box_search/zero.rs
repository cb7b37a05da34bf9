//! An isolated zero of a square system, to any precision.

use super::newton::Matrix;
use super::program::IntervalBox;
use super::search::Proved;
use super::search::is_within;
use crate::arith::DoubleInterval;
use crate::arith::{ComplexBall, Interval};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr, OnInterval};
use crate::isolate::{Certified, Part};
use rug::Rational;
use std::cell::RefCell;
use std::rc::Rc;

/// The most bits that cancellation in the equations may cost.
const MAX_GUARD_BITS: u32 = 1 << 14;
/// A number that agrees with another in so many bits is not told from it.
pub(super) const DECIDING_BITS: u32 = 512;

pub(super) struct SquareSystem {
    pub unknowns: Vec<Atom>,
    pub equations: Vec<Expr>,
    jacobian: Matrix<Expr>,
}

pub(crate) struct IsolatedZero {
    system: Rc<SquareSystem>,
    /// The system has no other zero there.
    region: IntervalBox,
    /// The narrowest box so far, and an approximate inverse of the Jacobian there.
    state: RefCell<(Vec<Interval>, Matrix<Interval>)>,
}

/// The value of an expression at an isolated zero.
pub(crate) struct Enclosed {
    pub zero: Rc<IsolatedZero>,
    pub expr: Expr,
}

impl SquareSystem {
    pub fn new(unknowns: Vec<Atom>, equations: Vec<Expr>, budget: &Budget) -> Result<Self> {
        let entries =
            equations.iter().flat_map(|equation| unknowns.iter().map(|unknown| equation.derivative(unknown, budget)));
        Ok(Self { jacobian: entries.collect::<Result<_>>()?, unknowns, equations })
    }

    /// Whether the expression is a multiple of one of the equations.
    pub fn has_equation(&self, expr: &Expr) -> bool {
        self.equations.iter().any(|equation| equation == expr || expr.ratio_to(equation).is_some())
    }

    fn on(&self, exprs: &[Expr], sides: &[Interval], precision: u32, budget: &Budget) -> Result<Vec<Interval>> {
        let mut there = OnInterval::in_box(self.unknowns.iter().cloned().zip(sides.iter().cloned()), precision, budget);
        exprs.iter().map(|expr| Ok(there.of(expr)?.unwrap_or_else(|| Interval::whole_line(precision)))).collect()
    }
}

/// The product of a square matrix and one with as many rows.
fn product(a: &[Interval], b: &[Interval], size: usize) -> Matrix<Interval> {
    let columns = b.len() / size;
    let entry = |row: &[Interval], column: usize| {
        let terms = row.iter().zip(b[column..].iter().step_by(columns)).filter(|(_, factor)| !factor.is_zero());
        terms.fold(Interval::around(0, 2), |sum, (weight, factor)| &sum + &(weight * factor))
    };
    a.chunks(size).flat_map(|row| (0..columns).map(move |column| entry(row, column))).collect()
}

/// The number of bits to which all sides are known: after the point, or for a large number in all.
fn accuracy(sides: &[Interval]) -> u32 {
    let bits = |side: &Interval| {
        side.width().get_exp().map_or(u32::MAX, |exponent| (-exponent).max(0) as u32).max(side.accuracy())
    };
    sides.iter().map(bits).min().unwrap_or(u32::MAX)
}

impl IsolatedZero {
    pub(super) fn new(system: Rc<SquareSystem>, proved: &Proved) -> Self {
        let sides = proved.enclosure.iter().map(|side| side.to_interval()).collect();
        let inverse = proved.inverse.iter().map(|entry| Interval::around(*entry, f64::MANTISSA_DIGITS)).collect();
        Self { system, region: proved.region.clone(), state: RefCell::new((sides, inverse)) }
    }

    /// True only if the two are one point.
    pub fn is_same(&self, other: &Self) -> bool {
        let sides: IntervalBox = self.state.borrow().0.iter().map(DoubleInterval::of_interval).collect();
        self.system.unknowns == other.system.unknowns
            && other.system.equations.iter().all(|equation| self.system.has_equation(equation))
            && is_within(&sides, &other.region)
    }

    /// Krawczyk's steps, of doubling precision: the zero lies in `m - C*f(m) + (I - C*J)*(box - m)`, for any matrix `C`.
    /// Newton and Schulz's iteration keeps that near the inverse of `J`.
    fn narrow(&self, bits: u32, budget: &Budget) -> Result<()> {
        let (system, mut guard) = (&*self.system, 32);
        let (size, (sides, inverse)) = (system.unknowns.len(), &mut *self.state.borrow_mut());
        while let before = accuracy(sides)
            && before < bits
        {
            budget.check()?;
            let precision = (2 * before).min(bits).max(64) + guard;
            let corner = |side: &Interval| Interval::around(&side.low, precision);
            let centre: Vec<Interval> = sides.iter().map(corner).collect();
            let residual = product(inverse, &system.on(&system.equations, &centre, precision, budget)?, size);
            let mut defect = product(inverse, &system.on(&system.jacobian, sides, precision, budget)?, size);
            for (place, entry) in defect.iter_mut().enumerate() {
                *entry = &Interval::around(u32::from(place % (size + 1) == 0), precision) - entry;
            }
            let offsets: Vec<Interval> = sides.iter().zip(&centre).map(|(side, at)| side - at).collect();
            for (index, error) in product(&defect, &offsets, size).iter().enumerate() {
                sides[index] = sides[index].clone().intersection(&(&(&centre[index] - &residual[index]) + error));
            }
            let correction = product(&defect, inverse, size);
            if correction.iter().all(Interval::is_bounded) {
                for (entry, correction) in inverse.iter_mut().zip(&correction) {
                    *entry = Interval::around(&(&*entry + correction).low, precision + 1);
                }
            }
            if accuracy(sides) < before + 8 {
                guard += guard / 2;
            }
            if guard > MAX_GUARD_BITS {
                return Err(Error::limit("the precision that a solution needs is past the limit"));
            }
        }
        Ok(())
    }

    /// Encloses an expression in the unknowns, once those are known to so many bits.
    pub fn enclose(&self, expr: &Expr, bits: u32, budget: &Budget) -> Result<Interval> {
        self.narrow(bits, budget)?;
        Ok(self.system.on(std::slice::from_ref(expr), &self.state.borrow().0, bits + 32, budget)?.swap_remove(0))
    }
}

impl Certified for Enclosed {
    fn ball(&self, bits: u32, budget: &Budget) -> Result<ComplexBall> {
        let part = |expr: &Expr| Ok::<_, Error>(self.zero.enclose(expr, bits + 16, budget)?.to_ball());
        if self.is_real() {
            return Ok(part(&self.expr)?.into());
        }
        let [re, im] = self.expr.parts(budget)?;
        Ok(ComplexBall { re: part(&re)?, im: part(&im)? })
    }

    fn is_real(&self) -> bool {
        !self.expr.has_i()
    }

    fn part_equals(&self, part: Part, value: &Rational, budget: &Budget) -> Result<bool> {
        let [re, im] = self.expr.parts(budget)?;
        let difference = if part == Part::Real { re } else { im } - Expr::from(value.clone());
        if !difference.traits().symbolic {
            return difference.is_zero(budget);
        }
        match self.zero.enclose(&difference, DECIDING_BITS, budget)?.strict_sign() {
            Some(_) => Ok(false),
            None => {
                Err(Error::limit("a value is too near zero to tell whether it is zero within the limit on precision"))
            }
        }
    }
}
