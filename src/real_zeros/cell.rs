//! The zeros and signs of a function between two neighbouring cuts.

use super::bisection::{Finding, Outcome};
use super::ends::{decimal_beside, short_ends};
use super::function::{Probe, RealFunction};
use super::margin::{Margin, Side};
use crate::arith::Interval;
use crate::cad::Signs;
use crate::error::{Error, Result};
use crate::expr::{Bracket, Expr};
use rug::Rational;

/// A guess needs the digits of a double.
const GUESSING_BITS: u32 = 64;

/// The signs that a function may have on an open interval, wherever it has a value.
pub(crate) struct CellSigns {
    /// Up to the first cut.
    pub first: Signs,
    /// The zeros, and the ends of stretches that were not settled. Each has the signs on it and after it.
    pub cuts: Vec<(Expr, [Signs; 2])>,
}

impl CellSigns {
    fn last(&mut self) -> &mut Signs {
        self.cuts.last_mut().map_or(&mut self.first, |(_, [_, after])| after)
    }

    fn append(&mut self, zero: Expr, later: Self) {
        self.cuts.push((zero, [Signs::ZERO, later.first]));
        self.cuts.extend(later.cuts);
    }

    pub fn is_settled(&self) -> bool {
        self.first != Signs::ANY && self.cuts.iter().all(|(_, signs)| !signs.contains(&Signs::ANY))
    }
}

impl RealFunction<'_> {
    /// The signs strictly between two real numbers, of which `from` is the less. With `seeks_forms`, a zero has a
    /// closed form where one is found.
    pub fn signs_between(&self, from: &Expr, to: &Expr, seeks_forms: bool) -> Result<CellSigns> {
        // Bisection crosses orders of magnitude quickly only on one side of 0.
        let has_zero = from.sign(self.budget)?.is_lt() && to.sign(self.budget)?.is_gt();
        let mut pending = vec![(to.clone(), Signs::NONE)];
        if has_zero {
            pending.push((Expr::ZERO, self.signs_at(&Expr::ZERO)?));
        }
        let (mut all, mut start): (Option<CellSigns>, _) = (None, (from.clone(), Signs::NONE));
        while let Some((end, _)) = pending.last() {
            let found = match self.piece(&start.0, end, seeks_forms)? {
                Ok(found) => found,
                Err(zero) => {
                    pending.push((zero, Signs::ZERO));
                    continue;
                }
            };
            let (cut, on) = std::mem::replace(&mut start, pending.pop().unwrap_or((Expr::ZERO, Signs::NONE)));
            match &mut all {
                None => all = Some(found),
                Some(all) => {
                    let place = all.cuts.len();
                    all.append(cut, found);
                    all.cuts[place].1[0] = on;
                }
            }
        }
        all.ok_or_else(|| Error::internal("a cell was not searched"))
    }

    /// The signs that the plain enclosure of its values allows from one number to another.
    pub fn rough_signs(&self, from: &Expr, to: &Expr) -> Result<Signs> {
        let all = from.interval(64, self.budget)?.hull(&to.interval(64, self.budget)?);
        Ok(self
            .on(all)
            .of(&self.expr)?
            .map_or(Signs::NONE, |values| values.strict_sign().map_or(Signs::ANY, Signs::from)))
    }

    /// The signs between two numbers on one side of 0, or else a multiple zero at which to cut first.
    fn piece(&self, from: &Expr, to: &Expr, seeks_forms: bool) -> Result<std::result::Result<CellSigns, Expr>> {
        let width = (to - from).enclose_closely(4, self.budget)?.lower();
        let nearness = (2 - width.exponent()).clamp(2, 1 << 24) as u32;
        let margins = [self.margin(from, Side::Left, nearness)?, self.margin(to, Side::Right, nearness)?];
        let [first, last] = [self.probe_at(&margins[0])?, self.probe_at(&margins[1])?];
        let mut parts = match self.bisect(first, last)? {
            Outcome::Parts(parts) => parts,
            Outcome::Cut(zero) => return Ok(Err(zero)),
        };
        // An end's own enclosure stands for the outer end of its margin.
        let whole = |margin: &Margin| Interval { low: margin.inner.clone(), high: margin.inner.clone() };
        parts.insert(0, (whole(&margins[0]), Finding::Signs(margins[0].signs)));
        parts.push((whole(&margins[1]), Finding::Signs(margins[1].signs)));
        let limit = |end: &Expr, margin: &Margin| {
            end.as_rational().filter(|_| margin.signs != Signs::ANY).cloned().or_else(|| margin.inner.to_rational())
        };
        let limits = limit(from, &margins[0]).zip(limit(to, &margins[1]));
        let (low, high) = limits.ok_or_else(|| Error::internal("a margin is infinite"))?;
        self.assembled(parts, [low, high], seeks_forms).map(Ok)
    }

    fn probe_at(&self, margin: &Margin) -> Result<Probe> {
        let probe = self.probe(margin.inner.clone(), 64)?;
        Ok(if margin.signs.is_strict() && probe.signs == Signs::ANY {
            Probe { signs: margin.signs, ..probe }
        } else {
            probe
        })
    }

    /// Joins the parts. No zero but theirs lies strictly between the limits.
    fn assembled(
        &self,
        mut parts: Vec<(Interval, Finding)>,
        limits: [Rational; 2],
        seeks_forms: bool,
    ) -> Result<CellSigns> {
        for (interval, finding) in &mut parts {
            if let Finding::Zero(bracket) = finding {
                bracket.narrow(GUESSING_BITS, self.budget)?;
                interval.clone_from(&bracket.interval);
            }
        }
        let is_obstacle =
            |(_, finding): &&(Interval, Finding)| !matches!(finding, Finding::Signs(signs) if signs.is_strict());
        let mut signs = CellSigns { first: Signs::NONE, cuts: Vec::new() };
        for (index, (interval, finding)) in parts.iter().enumerate() {
            // The stretch round this part in which the function has no other zero.
            let room = || {
                let before = parts[..index].iter().rfind(is_obstacle).and_then(|(other, _)| other.high.to_rational());
                let after = parts[index + 1..].iter().find(is_obstacle).and_then(|(other, _)| other.low.to_rational());
                [before.unwrap_or_else(|| limits[0].clone()), after.unwrap_or_else(|| limits[1].clone())]
            };
            let next = match finding {
                Finding::Signs(next) => *next,
                Finding::Zero(bracket) => {
                    if *signs.last() == Signs::ANY {
                        signs.cuts.push((exact(&parts[index - 1].0.high)?, [Signs::ANY, Signs::NONE]));
                    }
                    let after = if bracket.rises { Signs::POSITIVE } else { Signs::NEGATIVE };
                    *signs.last() = *signs.last() | -after;
                    signs.cuts.push((self.named(bracket, room(), seeks_forms)?, [Signs::ZERO, after]));
                    continue;
                }
            };
            let last = *signs.last();
            if index > 0 && last != next && (last.meets(Signs::ZERO) || next.meets(Signs::ZERO)) {
                // What is not settled grows a little into its neighbour, so that its end is a short decimal.
                let cut = match (&parts[index - 1], last.meets(Signs::ZERO)) {
                    (_, true) if !next.meets(Signs::ZERO) && interval.low < interval.high => {
                        decimal_beside(interval, Side::Left)
                    }
                    ((before, Finding::Signs(_)), false) if before.low < before.high => {
                        decimal_beside(before, Side::Right)
                    }
                    ((before, Finding::Signs(_)), _) => before.high.to_rational(),
                    ((_, Finding::Zero(_)), _) => interval.low.to_rational(),
                };
                let cut = cut.ok_or_else(|| Error::internal("a part is infinite"))?;
                signs.cuts.push((cut.into(), [last | next, next]));
            } else {
                *signs.last() = last | next;
            }
        }
        Ok(signs)
    }

    /// The zero in a closed form, or else as a `root_in`.
    fn named(&self, bracket: &Bracket, room: [Rational; 2], seeks_forms: bool) -> Result<Expr> {
        if let Some(simple) = self.simple_zero(&bracket.interval)? {
            return Ok(simple);
        }
        let ends = short_ends(&bracket.interval, &room);
        let form = if seeks_forms { self.closed_form(bracket)? } else { None };
        Ok(form.unwrap_or_else(|| Expr::root_in(&self.expr, &self.x, ends, bracket.clone())))
    }
}

fn exact(point: &rug::Float) -> Result<Expr> {
    point.to_rational().map(Expr::from).ok_or_else(|| Error::internal("a part is infinite"))
}

/// The value of `root_in(function, from, to)`, which is refused unless there is just one zero.
pub(crate) fn only_zero_between(function: &RealFunction, from: &Expr, to: &Expr) -> Result<Expr> {
    if (to - from).real_sign(function.budget)?.is_le() {
        return Err(Error::unsupported("root_in needs two real numbers, the smaller one first"));
    }
    let signs = function.signs_between(from, to, false)?;
    let is_zero = |(_, [on, _]): &&(Expr, [Signs; 2])| *on == Signs::ZERO;
    let zeros: Vec<&Expr> = signs.cuts.iter().filter(is_zero).map(|(zero, _)| zero).collect();
    let has_stretch =
        signs.first.meets(Signs::ZERO) || signs.cuts.iter().any(|(_, [_, after])| after.meets(Signs::ZERO));
    match zeros[..] {
        _ if has_stretch || !signs.is_settled() => {
            Err(Error::unsupported("root_in needs a function with just one zero between the two numbers")
                .with_help("that could not be proved; choose the numbers nearer to the zero"))
        }
        [only] => Ok(only.clone()),
        _ => Err(Error::unsupported(format!(
            "root_in needs a function with just one zero between the two numbers, but it has {}",
            zeros.len()
        ))),
    }
}
