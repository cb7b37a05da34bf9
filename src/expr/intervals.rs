//! The values of an expression while its real variable runs through an interval.

use super::bounded::index_too_large;
use super::form::{Atom, Expr, Kind, Term};
use crate::arith::{Ball, Interval};
use crate::budget::{Budget, deeper};
use crate::error::Result;
use crate::quick_hash::QuickMap;
use std::collections::{BTreeMap, HashMap};

/// Encloses expressions for one interval, in which each of their symbols lies. Their constants must be real.
pub(crate) struct OnInterval<'a> {
    x: Interval,
    budget: &'a Budget,
    known: QuickMap<Atom, Option<Interval>>,
    /// Whether all expressions so far are proved to have a value, and all derivatives, throughout the interval.
    pub is_smooth: bool,
}

impl<'a> OnInterval<'a> {
    /// It computes with the precision of `x`.
    pub fn new(x: Interval, budget: &'a Budget) -> Self {
        Self { x, budget, known: QuickMap::default(), is_smooth: true }
    }

    /// Each of these symbols lies in its own interval, and any other anywhere.
    pub fn in_box(sides: impl IntoIterator<Item = (Atom, Interval)>, precision: u32, budget: &'a Budget) -> Self {
        let known = sides.into_iter().map(|(symbol, side)| (symbol, Some(side.with_precision(precision)))).collect();
        Self { known, ..Self::new(Interval::whole_line(precision), budget) }
    }

    /// Holds the values at all points where the expression has one. `None` only if there is no such point.
    pub fn of(&mut self, expr: &Expr) -> Result<Option<Interval>> {
        let mut sum: Option<Interval> = None;
        for term in expr.terms() {
            let mut product = Interval::around(&*term.coefficient, self.x.precision());
            for (atom, exponent) in &term.factors {
                let Some(value) = self.of_atom(atom)? else { return Ok(None) };
                if *exponent < 0 && value.strict_sign().is_none() {
                    self.is_smooth = false;
                    if value.is_zero() {
                        return Ok(None);
                    }
                }
                product = &product * &if *exponent == 1 { value } else { value.pow(*exponent) };
            }
            sum = Some(sum.map(|sum| &sum + &product).unwrap_or(product));
        }
        Ok(sum.or_else(|| Some(Interval::around(0, self.x.precision()))))
    }

    /// The values, if this expression and all before it are [smooth](Self::is_smooth).
    pub fn of_smooth(&mut self, expr: &Expr) -> Result<Option<Interval>> {
        Ok(self.of(expr)?.filter(|_| self.is_smooth))
    }

    fn of_atom(&mut self, atom: &Atom) -> Result<Option<Interval>> {
        if let Some(known) = self.known.get(atom) {
            return Ok(known.clone());
        }
        let value = match atom.kind().inner() {
            _ if !atom.traits().symbolic => Some(Interval::of_ball(&atom.enclose(self.x.precision(), self.budget)?.re)),
            None => Some(self.x.clone()),
            Some(inner) => match deeper(|| self.of(inner))? {
                Some(inner) => self.applied(atom, inner)?,
                None => None,
            },
        };
        self.is_smooth &= value.is_some();
        self.known.insert(atom.clone(), value.clone());
        Ok(value)
    }

    fn applied(&mut self, atom: &Atom, inner: Interval) -> Result<Option<Interval>> {
        Ok(match atom.kind() {
            Kind::Root(index, _) => {
                self.is_smooth &= inner.strict_sign().is_some();
                let allowed = Interval::around(0, inner.precision()).and_above();
                let index = u32::try_from(*index).map_err(|_| index_too_large())?;
                if index % 2 == 1 {
                    Some(inner.root(index))
                } else {
                    inner.overlaps(&allowed).then(|| inner.intersection(&allowed).root(index))
                }
            }
            Kind::Call(function, _) => {
                self.is_smooth &= function.is_smooth_on(&inner);
                function.of_interval(inner)
            }
            _ => Some(inner),
        })
    }
}

impl Expr {
    /// The terms by their factors with symbols. Each such product has the sum of its cofactors.
    pub fn by_monomial(&self) -> BTreeMap<Self, Self> {
        let mut all = BTreeMap::<Self, Self>::new();
        for term in self.terms() {
            let monomial = Term { coefficient: 1.into(), ..term.without(|atom| !atom.traits().symbolic) };
            let sum = all.entry(monomial.into()).or_default();
            *sum = std::mem::take(sum) + Self::from(term.without(|atom| atom.traits().symbolic));
        }
        all
    }

    /// The same real function with one term for each monomial, at every depth. Intervals are then tighter: the normal
    /// form of `1.0001^x` has four terms in `x`, which nearly cancel.
    #[must_use]
    pub fn with_constants_collected(&self) -> Self {
        let collected = |expr: &Self| -> Self {
            let whole = |constant: Self| if constant.terms().len() > 1 { constant.grouped_real() } else { constant };
            expr.by_monomial().into_iter().map(|(monomial, constant)| monomial * whole(constant)).sum()
        };
        let mut rebuild = |atom: &Atom, inner: Option<Self>| {
            let inner = inner.filter(|_| atom.traits().symbolic);
            Ok(inner.map_or_else(|| atom.clone(), |inner| atom.around(collected(&inner))).into())
        };
        let Ok(inside) = self.rewritten::<std::convert::Infallible>(&mut HashMap::new(), &mut rebuild);
        collected(&inside)
    }

    /// An interval round a real number.
    pub fn interval(&self, precision: u32, budget: &Budget) -> Result<Interval> {
        Ok(Interval::of_ball(&self.enclose(precision, budget)?.re))
    }

    /// The values on a narrow ball, on which the expression is smooth. It costs half of what an interval does.
    pub(super) fn on_ball(&self, x: &Ball, known: &mut QuickMap<Atom, Ball>, budget: &Budget) -> Result<Ball> {
        let mut sum = Ball::zero(x.precision());
        for term in self.terms() {
            let mut product = Ball::exact(&*term.coefficient, x.precision());
            for (atom, exponent) in &term.factors {
                if !known.contains_key(atom) {
                    let value = deeper(|| atom.on_ball(x, known, budget))?;
                    known.insert(atom.clone(), value);
                }
                product = &product * &crate::arith::ComplexBall::from(known[atom].clone()).pow(*exponent).re;
            }
            sum = &sum + &product;
        }
        Ok(sum)
    }
}

impl Atom {
    fn on_ball(&self, x: &Ball, known: &mut QuickMap<Atom, Ball>, budget: &Budget) -> Result<Ball> {
        let inner = match self.kind().inner() {
            _ if !self.traits().symbolic => return Ok(self.enclose(x.precision(), budget)?.re),
            None => return Ok(x.clone()),
            Some(inner) => inner.on_ball(x, known, budget)?,
        };
        // A ball's root would lose a sign, or reduce an angle of which no digit is known.
        let is_rough = inner.sign().is_none_or(|sign| sign.is_lt()) && matches!(self.kind(), Kind::Root(..))
            || inner.radius.to_f64() > 0.5;
        let ball = match self.kind() {
            _ if is_rough => None,
            Kind::Root(index, _) => Some(inner.root(u32::try_from(*index).map_err(|_| index_too_large())?)),
            Kind::Call(function, _) => Some(function.of_ball(&inner)),
            _ => Some(inner.clone()),
        };
        if let Some(ball) = ball.filter(|ball| ball.radius.is_finite()) {
            return Ok(ball);
        }
        // An interval also holds what underflows.
        let inner = Interval::of_ball(&inner);
        let value = OnInterval::new(inner.clone(), budget).applied(self, inner)?;
        Ok(value.map_or_else(|| Ball::unknown(x.precision()), |value| value.to_ball()))
    }
}
