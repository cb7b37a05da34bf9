//! The sign chart of an expression that no rule rewrites: cut the line where it is not smooth, and isolate its zeros in
//! each cell.

use super::sign_chart::{Repeating, SignChart, formula};
use super::sweep::near;
use crate::cad::Signs;
use crate::error::{Result, attempt};
use crate::expr::{Elementary, Expr, Kind};
use crate::number::Number;
use crate::problem::Range;
use crate::real_zeros::{Margin, RealFunction, Side, period};
use crate::set::Chart;

/// Gives the signs of some expressions from one number to another, which are its first and last cut. Without ends, it
/// is an error if they repeat.
pub(super) type Charter<'a> = &'a dyn Fn(&[Expr], Option<[&Expr; 2]>) -> Result<Chart<Number, Vec<Signs>>>;

pub(super) struct Search<'a> {
    function: &'a RealFunction<'a>,
    charter: Charter<'a>,
    /// The parts at whose zeros the function is not smooth, each with the signs that it must have.
    guards: Vec<(Expr, Signs)>,
    /// The derivative, if the line is cut at its zeros too. That finds where the function is constant, and multiple
    /// zeros that are no simple numbers.
    slope: Option<Expr>,
}

impl<'a> Search<'a> {
    pub fn new(function: &'a RealFunction<'a>, charter: Charter<'a>) -> Self {
        let expr = &function.expr;
        let mut guards: Vec<_> = expr.domain().into_iter().map(|(part, relation)| (part, relation.into())).collect();
        for atom in expr.all_atoms() {
            if let Kind::Root(_, inner) | Kind::Call(Elementary::Abs, inner) = atom.kind() {
                guards.push((inner.clone(), Signs::ANY));
            }
        }
        guards.retain(|(part, _)| part.holds(&function.x));
        Self { function, charter, guards, slope: None }
    }

    pub fn with_slope(self) -> Result<Self> {
        let RealFunction { expr, x, budget, .. } = self.function;
        Ok(Self { slope: Some(expr.derivative(x, budget)?), ..self })
    }

    /// The chart is right within the range. It has any sign where nothing was proved.
    pub fn chart(&self, range: &Range) -> Result<Repeating> {
        let (function, is_bounded) = (self.function, range.from.is_some() && range.to.is_some());
        if !is_bounded && let Some(period) = period(&function.expr, &function.x, function.budget)? {
            let mut chart = self.between([&Expr::ZERO, &period])?;
            chart.cuts.pop();
            return Ok(Repeating::new(SignChart { first: *chart.last(), ..chart }, period));
        }
        // Each end of the search, with the signs beyond it.
        let end = |given: &Option<Expr>, side| {
            given.clone().map_or_else(|| self.tail(side), |end| Ok(Some((end, Signs::NONE))))
        };
        let ((from, first), (to, last)) = match (end(&range.from, Side::Left)?, end(&range.to, Side::Right)?) {
            (Some(left), Some(right)) => (left, right),
            // The caller will ask again, for a range.
            (Some((from, first)), None) => return Ok(one_cut(from, first, Signs::ANY)),
            (None, Some((to, last))) => return Ok(one_cut(to, Signs::ANY, last)),
            (None, None) => return Ok(SignChart::constant(Signs::ANY).into()),
        };
        if !is_bounded && (&to - &from).sign(function.budget)?.is_le() {
            // The whole range lies in one tail.
            return Ok(SignChart::constant(if range.from.is_none() { first } else { last }).into());
        }
        let mut chart = SignChart { first, ..self.between([&from, &to])? };
        if let Some((_, [_, after])) = chart.cuts.last_mut() {
            *after = last;
        }
        Ok(chart.essential().into())
    }

    /// The signs of the guards, and after them that of the slope if it is used.
    fn outline(&self, ends: Option<[&Expr; 2]>) -> Result<Chart<Number, Vec<Signs>>> {
        (self.charter)(&Vec::from_iter(self.guards.iter().map(|(part, _)| part).chain(&self.slope).cloned()), ends)
    }

    fn has_no_value(&self, signs: &[Signs]) -> bool {
        self.guards.iter().zip(signs).any(|((_, allowed), signs)| !signs.meets(*allowed))
    }

    /// Whether the function is smooth on a cell with these signs, and its derivative is 0.
    fn is_constant(&self, signs: &[Signs]) -> bool {
        let (guards, slope) = signs.split_at(self.guards.len());
        slope == [Signs::ZERO] && guards.iter().all(|signs| signs.is_strict())
    }

    /// A number on that side of 0 from which on the function has these signs.
    fn tail(&self, side: Side) -> Result<Option<(Expr, Signs)>> {
        if self.slope.is_some()
            && let Some(outline) = attempt(self.outline(None))?
            && self.is_constant(if side == Side::Left { &outline.first } else { outline.last() })
        {
            let (cut, outwards) =
                if side == Side::Left { (outline.cuts.first(), -1) } else { (outline.cuts.last(), 1) };
            let last = cut.map_or(Ok(Expr::ZERO), |(cut, _)| formula(cut))?;
            let start = Expr::from(&(near(&last, self.function.budget)?.abs() + 2u32)) * outwards;
            return Ok(Some((start.clone(), self.function.signs_at(&start)?)));
        }
        Ok(self.function.tail(side)?.and_then(|Margin { inner, signs }| Some((inner.to_rational()?.into(), signs))))
    }

    /// The chart whose first and last cut are the ends.
    fn between(&self, ends: [&Expr; 2]) -> Result<SignChart> {
        let mut cuts = self.outline(Some(ends))?.cuts;
        let (count, mut index) = (cuts.len(), 0);
        cuts.retain(|(_, [on, after])| {
            index += 1;
            index == 1 || index == count || on != after || on.iter().any(|signs| signs.meets(Signs::ZERO))
        });
        let mut chart = SignChart::constant(Signs::NONE);
        for (index, (cut, [on, after])) in cuts.iter().enumerate() {
            let from = formula(cut)?;
            let on = if self.has_no_value(on) { Signs::NONE } else { self.function.signs_at(&from)? };
            let to =
                cuts.get(index + 1).filter(|_| !self.has_no_value(after)).map(|(to, _)| formula(to)).transpose()?;
            let (first, inner) = match to {
                None => (Signs::NONE, Vec::new()),
                // It may have any number of poles there.
                Some(to) if after[..self.guards.len()].contains(&Signs::ANY) => {
                    (self.function.rough_signs(&from, &to)?, Vec::new())
                }
                Some(to) if self.is_constant(after) => (self.function.signs_at(&((from + to) / 2))?, Vec::new()),
                Some(to) => self.function.signs_between(&from, &to, true).map(|cell| (cell.first, cell.cuts))?,
            };
            chart.cuts.push((cut.clone(), [on, first]));
            chart.cuts.extend(inner.into_iter().map(|(cut, signs)| (Number::formula(cut), signs)));
        }
        Ok(chart)
    }
}

fn one_cut(cut: Expr, before: Signs, after: Signs) -> Repeating {
    SignChart { first: before, cuts: vec![(Number::formula(cut), [Signs::ANY, after])] }.into()
}
