//! A function whose zeros are sought, with its derivatives.

use crate::arith::Interval;
use crate::budget::Budget;
use crate::cad::Signs;
use crate::error::{Result, attempt};
use crate::expr::{Atom, Bracket, Expr, Kind, OnInterval, not_real};
use rug::Float;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// A longer derivative costs more than it saves.
const MAX_DERIVATIVE_TERMS: usize = 400;

/// The most bits that are added at a point to find the sign there.
const MAX_ADDED_BITS: u32 = 4096;

/// An exponential is divided out where its exponent is further from 0 than this.
const MAX_EXPONENT: u32 = 8;

/// With more distinct exponentials none is.
const MAX_EXPONENTIALS: usize = 16;

pub(crate) struct RealFunction<'a> {
    pub expr: Expr,
    pub x: Atom,
    pub budget: &'a Budget,
    /// The function itself, and then its quotient by each of its terms' exponentials.
    forms: Vec<Form>,
    /// The number of intervals that were tested, as a measure of the work.
    pub tested: Cell<usize>,
    /// Whether it was seen to swing for ever towards some end.
    pub oscillates: Cell<bool>,
}

/// The function over `exp(exponent)`, which has the same signs. Where that is the largest of its exponentials, the
/// quotient neither overflows nor changes quickly.
pub(super) struct Form {
    exponent: Expr,
    /// The quotient and its derivatives so far.
    derivatives: RefCell<Vec<Rc<Expr>>>,
}

/// The function at one point.
#[derive(Clone)]
pub(super) struct Probe {
    pub at: Float,
    pub signs: Signs,
    /// The precision that showed the sign.
    pub precision: u32,
}

impl<'a> RealFunction<'a> {
    /// The expression has no symbol but `x`. It is refused unless all its constants are real.
    pub fn new(expr: &Expr, x: &Atom, budget: &'a Budget) -> Result<Self> {
        let varying = expr.all_atoms().into_iter().filter(|atom| atom.traits().symbolic);
        let insides: Vec<Expr> = varying.filter_map(|atom| atom.kind().inner().cloned()).collect();
        for atom in insides.iter().chain([expr]).flat_map(Expr::atoms) {
            let is_real = match atom.kind() {
                Kind::Symbol(_) | Kind::Power(_) => atom == x,
                _ => atom.traits().symbolic || Expr::from(atom.clone()).has_real_value(budget)?,
            };
            if !is_real {
                return Err(not_real());
            }
        }
        let mut exponents: Vec<Expr> =
            expr.terms().iter().map(|term| term.split_exponentials().0.varying_part()).collect();
        exponents.sort();
        exponents.dedup();
        if exponents.len() > MAX_EXPONENTIALS {
            exponents.clear();
        }
        let forms = [Expr::ZERO]
            .into_iter()
            .chain(exponents)
            .map(|exponent| Form { exponent, derivatives: RefCell::default() });
        let (tested, oscillates) = (Cell::new(0), Cell::new(false));
        Ok(Self { expr: expr.clone(), x: x.clone(), budget, forms: forms.collect(), tested, oscillates })
    }

    /// The form that is best computed with near a point.
    pub(super) fn form_at(&self, point: &Float) -> Result<&Form> {
        let (mut there, mut largest) = (self.on(Interval::around(point, 64)), None::<(Float, &Form)>);
        for form in &self.forms[1..] {
            let Some(exponent) = there.of(&form.exponent)? else { continue };
            if largest.as_ref().is_none_or(|(most, _)| exponent.low > *most) {
                largest = Some((exponent.low, form));
            }
        }
        Ok(largest.filter(|(most, _)| *most.as_abs() > MAX_EXPONENT).map_or(&self.forms[0], |(_, form)| form))
    }

    /// A form and its derivatives up to this order. Those after the first are left out if they are long.
    pub(super) fn derivatives(&self, form: &Form, order: usize) -> Result<Vec<Rc<Expr>>> {
        let mut all = form.derivatives.borrow_mut();
        if all.is_empty() {
            let quotient = if form.exponent.is_empty() {
                self.expr.clone()
            } else {
                (&self.expr * (-&form.exponent).exp(self.budget)?).with_terms_merged(self.budget)?
            };
            let slope = quotient.derivative(&self.x, self.budget)?;
            all.extend([quotient, slope].map(|expr| Rc::new(expr.with_constants_collected())));
        }
        while all.len() <= order && all[all.len() - 1].terms().len() <= MAX_DERIVATIVE_TERMS {
            let Some(next) = attempt(all[all.len() - 1].derivative(&self.x, self.budget))? else { break };
            all.push(Rc::new(next.with_constants_collected()));
        }
        Ok(all.iter().take(order + 1).cloned().collect())
    }

    /// For an interval on which the form at its middle is smooth and monotone, with opposite signs at the ends.
    pub(super) fn bracket(&self, interval: Interval, middle: &Float, rises: bool) -> Result<Bracket> {
        let all = self.derivatives(self.form_at(middle)?, 1)?;
        Ok(Bracket { function: Expr::clone(&all[0]), slope: Expr::clone(&all[1]), rises, interval })
    }

    pub(super) fn on(&self, x: Interval) -> OnInterval<'a> {
        OnInterval::new(x, self.budget)
    }

    /// The exact value at a number. `None` if it has none, or if that would be too long.
    pub(super) fn at(&self, number: &Expr) -> Result<Option<Expr>> {
        Ok(attempt(self.expr.with_real_values(&[(self.x.clone(), number.clone())].into(), self.budget))?.flatten())
    }

    /// The sign at a real number, if the function has a value there. It is any sign where that cannot be decided.
    pub fn signs_at(&self, number: &Expr) -> Result<Signs> {
        let at = number.interval(128, self.budget)?;
        let form = self.derivatives(self.form_at(&at.low)?, 0)?;
        let Some(value) = self.on(at).of(&form[0])? else { return Ok(Signs::NONE) };
        if let Some(sign) = value.strict_sign() {
            return Ok(sign.into());
        }
        let Some(value) = self.at(number)? else { return Ok(Signs::ANY) };
        Ok(attempt(value.sign(self.budget))?.map_or(Signs::ANY, Signs::from))
    }

    /// Raises the precision until the value's first bits are known. Then it has one sign, or none if there is no value.
    pub(super) fn probe(&self, at: Float, least: u32) -> Result<Probe> {
        let mut precision = least.max(at.prec() + 32).next_multiple_of(64);
        let (most, form) = (2 * precision + MAX_ADDED_BITS, self.derivatives(self.form_at(&at)?, 0)?);
        loop {
            self.budget.check()?;
            let value = self.on(Interval::around(&at, precision)).of(&form[0])?;
            let signs = value.as_ref().map_or(Signs::NONE, |value| value.strict_sign().map_or(Signs::ANY, Signs::from));
            // An overflow does not go away with more bits.
            if value.is_none_or(|value| {
                value.accuracy() >= 8 || value.is_zero() || !value.is_bounded() && signs.is_strict()
            }) || 2 * precision > most
            {
                return Ok(Probe { at, signs, precision });
            }
            precision *= 2;
        }
    }
}
