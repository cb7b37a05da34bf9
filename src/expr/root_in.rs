//! A real zero of a function, as a number: the only one between two rationals.

use super::form::{Atom, Bracket, Expr, Kind, RootIn};
use super::fraction::Fraction;
use super::intervals::OnInterval;
use crate::arith::{Ball, Interval};
use crate::budget::Budget;
use crate::error::{Error, Result, attempt};
use crate::quick_hash::QuickMap;
use rug::Rational;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, PoisonError};

/// The most bits that cancellation in the function may cost.
const MAX_GUARD_BITS: u32 = 1 << 20;

/// From this accuracy on, the slope is enclosed by a ball.
const NARROW_BITS: u32 = 32;

impl Bracket {
    /// Narrows it until the ends share this many bits, by interval Newton steps of doubling precision. Where one fails,
    /// the function's sign still halves it. The zero is not 0.
    pub fn narrow(&mut self, bits: u32, budget: &Budget) -> Result<()> {
        let (mut guard, mut share) = (32, 0.4871);
        while let accuracy = self.interval.accuracy()
            && accuracy < bits
        {
            budget.check()?;
            // The last step, which costs most, is then no more precise than it must be.
            let mut aim = bits;
            while aim > 64 && aim + 16 > 2 * accuracy {
                aim = aim / 2 + 24;
            }
            let at = self.interval.split_point(share);
            let point = Interval::around(&at, (aim + guard).max(at.prec()));
            let value = self.on(&self.function, &point, budget)?;
            let slope =
                self.on(&self.slope, &self.interval.with_precision(aim - accuracy.min(aim / 2) + guard), budget)?;
            let mut next = self.interval.clone();
            match value.strict_sign() {
                Some(sign) if sign.is_gt() == self.rises => next.high = at,
                Some(_) => next.low = at,
                None => {}
            }
            if slope.strict_sign().is_some() {
                next = next.intersection(&(&point - &(&value * &slope.inverse())));
            }
            if next.accuracy() < aim && value.accuracy() < (aim - accuracy).min(accuracy + 2) {
                guard *= 2;
            }
            if guard > MAX_GUARD_BITS {
                return Err(Error::limit("the precision that a root needs is past the limit"));
            }
            (self.interval, share) = (next, 1.0 - share);
        }
        Ok(())
    }

    fn on(&self, expr: &Expr, x: &Interval, budget: &Budget) -> Result<Interval> {
        if x.accuracy() >= NARROW_BITS {
            return Ok(Interval::of_ball(&expr.on_ball(&x.to_ball(), &mut QuickMap::default(), budget)?));
        }
        Ok(OnInterval::new(x.clone(), budget).of(expr)?.unwrap_or_else(|| Interval::whole_line(x.precision())))
    }
}

impl Expr {
    /// The function's zero in the bracket. The caller has proved it the only one strictly between the two ends.
    pub fn root_in(function: &Self, variable: &Atom, ends: [Rational; 2], bracket: Bracket) -> Self {
        let root =
            RootIn { function: function.clone(), variable: variable.clone(), ends, bracket: Mutex::new(bracket) };
        Atom::new(Kind::RootIn(Arc::new(root))).into()
    }

    /// True only if the expression is 0 by the definition of a `root_in` in it.
    pub(super) fn is_zero_by_definition(&self, budget: &Budget) -> Result<bool> {
        for atom in self.all_atoms().iter().rev() {
            let Kind::RootIn(root) = atom.kind() else { continue };
            let f = self.with_replaced(atom, &root.variable.clone().into());
            if attempt(root.solves(&f, budget))? == Some(true) {
                return Ok(true);
            }
            if let Ok([rest, front]) =
                <[Self; 2]>::try_from(f.opened().coefficients_of(&root.variable).unwrap_or_default())
                && !rest.traits().symbolic
                && !front.traits().symbolic
                && !front.enclose(64, budget)?.may_be_zero()
                && attempt(root.equals(&(-rest * front.inverse()), budget))? == Some(true)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The same form, with a variable in the place of a real number at every depth.
    fn with_replaced(&self, number: &Atom, variable: &Self) -> Self {
        let mut rebuild = |atom: &Atom, inner: Option<Self>| {
            Ok(match (atom.kind(), inner) {
                (Kind::Root(index, _), Some(inner)) if inner.traits().symbolic && atom.is_real() => {
                    Atom::new(Kind::Root(*index, inner))
                }
                (Kind::Call(function, _), Some(inner)) => Atom::new(Kind::Call(*function, inner)),
                (Kind::Group(..), Some(inner)) if inner.traits().symbolic => Atom::new(Kind::Group(None, inner)),
                (_, Some(inner)) => atom.around(inner),
                (_, None) => atom.clone(),
            }
            .into())
        };
        let mut done = HashMap::from([(number.clone(), variable.clone())]);
        let Ok(replaced) = self.rewritten::<std::convert::Infallible>(&mut done, &mut rebuild);
        replaced
    }
}

impl RootIn {
    fn narrowed(&self, bits: u32, budget: &Budget) -> Result<Interval> {
        let mut bracket = self.bracket.lock().unwrap_or_else(PoisonError::into_inner);
        bracket.narrow(bits, budget)?;
        Ok(bracket.interval.clone())
    }

    pub(super) fn ball(&self, precision: u32, budget: &Budget) -> Result<Ball> {
        Ok(self.narrowed(precision, budget)?.with_precision(precision).to_ball())
    }

    /// True only if `f`, which has a value here, has each factor of the function that may be 0 here.
    fn solves(&self, f: &Expr, budget: &Budget) -> Result<bool> {
        let (mut here, theirs) = (OnInterval::new(self.narrowed(128, budget)?, budget), Fraction::of(f, budget)?);
        let theirs: Vec<Expr> = theirs.above().map(|factor| unit_free(factor, budget)).collect::<Result<_>>()?;
        for factor in Fraction::of(&self.function, budget)?.above() {
            let may_vanish = here.of(factor)?.is_none_or(|value| value.strict_sign().is_none());
            if may_vanish && !theirs.contains(&unit_free(factor, budget)?) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// True only with a proof.
    fn equals(&self, value: &Expr, budget: &Budget) -> Result<bool> {
        let near = value.interval(256, budget)?;
        if !value.has_real_value(budget)? || near.low <= self.ends[0] || near.high >= self.ends[1] {
            return Ok(false);
        }
        let there = self.function.with_real_values(&[(self.variable.clone(), value.clone())].into(), budget)?;
        there.map_or(Ok(false), |there| there.is_zero(budget))
    }
}

/// One form for all multiples of an expression by a rational and an exponential, which have the same zeros.
fn unit_free(expr: &Expr, budget: &Budget) -> Result<Expr> {
    let mut forms = Vec::new();
    for term in expr.terms() {
        let unit = (-term.split_exponentials().0).exp(budget)?.scaled(term.coefficient.inverse());
        forms.push((expr * unit).with_exponentials_merged(budget)?);
    }
    Ok(forms.into_iter().min().unwrap_or_default())
}

impl Ord for RootIn {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.ends, &self.function).cmp(&(&other.ends, &other.function))
    }
}

impl PartialOrd for RootIn {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for RootIn {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for RootIn {}

impl Hash for RootIn {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.ends.hash(state);
    }
}
