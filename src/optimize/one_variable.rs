//! A function of one variable. Its infimum is the least of its values at critical points and closed ends, and of its
//! limits at open ends.

use super::found::{Minimum, no_form, written};
use crate::cad::{Comparison, Domain, Signs};
use crate::decide::Conjunction;
use crate::error::{Error, Result, attempt};
use crate::expr::{Atom, Expr, Kind};
use crate::isolate::{Certified, between};
use crate::number::{Context, Number};
use crate::real_zeros::{Limit, RealFunction, Side, period};
use crate::set::{Interval, end_of};
use crate::simplify::Simplifier;
use crate::solve::intervals_of;
use crate::solve::{Family, Goal, Solution, Tuples, posed, real_solutions, solve, within};
use crate::syntax::{Logic, Relation};
use std::collections::HashMap;
use std::ops::Bound;

/// A place where the infimum may be, with the value there.
pub(crate) enum Candidate {
    /// The derivative is 0 or has no value, or the domain ends.
    Point(Number, Expr),
    /// The function is constant.
    Stretch(Interval<Number>, Expr),
    /// An open end, which is `None` at infinity.
    End(Option<Number>, Side, Limit),
}

pub(crate) struct Survey {
    pub f: Expr,
    pub x: Atom,
    pub derivative: Expr,
    pub candidates: Vec<Candidate>,
    /// All repeats with this, and the candidates are those from 0 up to it.
    pub period: Option<Expr>,
    /// All is even, and the candidates are those from 0 on.
    pub is_even: bool,
    /// The candidates are only those where `f` is below this.
    pub ceiling: Option<Expr>,
}

impl Survey {
    /// `f` has no absolute value, and has a value wherever the conditions hold.
    pub(super) fn new(f: &Expr, x: &Atom, given: &Conjunction, context: &Context) -> Result<Self> {
        let (budget, parts) = (context.budget, given.comparisons());
        let all: Expr = parts
            .iter()
            .map(|part| &part.expr)
            .chain([f])
            .zip(0..)
            .map(|(expr, number)| expr.clone().named(&format!("part {number}")))
            .sum();
        let mut survey = Self {
            f: f.clone(),
            x: x.clone(),
            derivative: f.derivative(x, budget)?,
            candidates: Vec::new(),
            period: period(&all, x, budget)?,
            is_even: false,
            ceiling: None,
        };
        let mut domain = vec![given.formula()];
        if let Some(period) = &survey.period {
            domain.extend([x.pow(1), period - x.pow(1)].map(|room| Comparison::of(room, Relation::GreaterOrEqual)));
        } else if f.traits().transcendental && survey.has_mirror(&parts, context)? {
            // Equal values at two roots without a formula could not be proved equal.
            survey.is_even = true;
            domain.push(Comparison::of(x.pow(1), Relation::GreaterOrEqual));
        }
        let domain = Logic::all(domain);
        let has_corners = attempt(survey.add_corners(&domain, context))?.is_some();
        let is_limited = match attempt(survey.add_ends(&domain, context))? {
            Some(()) if survey.is_unbounded() => return Ok(survey),
            ends => ends.is_some(),
        };
        if has_corners && is_limited && attempt(survey.add_critical_points(&domain, context))?.is_some() {
            return Ok(survey);
        }
        survey.candidates.clear();
        survey.ceiling = survey.low_value(&domain, context)?;
        let below = survey.ceiling.iter().map(|ceiling| Comparison::of(f - ceiling, Relation::Less));
        let part = Logic::all(below.chain([domain.clone()]));
        // The critical points may be endless, and those where the function is low still be few.
        let hull = survey.hull(&part, context)?;
        let domain = Logic::all([domain, hull]);
        survey.add_corners(&domain, context)?;
        survey.add_ends(&domain, context)?;
        survey.add_critical_points(&domain, context)?;
        Ok(survey)
    }

    fn has_mirror(&self, parts: &[Comparison], context: &Context) -> Result<bool> {
        let mirrored = |expr: &Expr| {
            expr.opened().with_real_values(&HashMap::from([(self.x.clone(), -self.x.pow(1))]), context.budget)
        };
        for part in parts {
            let Some(image) = mirrored(&part.expr)? else { return Ok(false) };
            let turned = Signs::from(part.relation).times(Signs::NEGATIVE);
            let is_image = |other: &Comparison| {
                other.expr.opened() == image && other.relation == part.relation
                    || other.expr.opened() == -&image && turned == other.relation.into()
            };
            if !parts.iter().any(is_image) {
                return Ok(false);
            }
        }
        let Some(image) = mirrored(&self.f)? else { return Ok(false) };
        Ok(attempt(Simplifier::new(None, context).is_zero(&(image - &self.f), Domain::Real))? == Some(true))
    }

    fn is_unbounded(&self) -> bool {
        self.candidates.iter().any(|candidate| matches!(candidate, Candidate::End(.., Limit::MinusInfinity)))
    }

    fn intervals(&self, formula: &Logic<Comparison>, context: &Context) -> Result<Vec<Interval<Number>>> {
        intervals_of(real_solutions(std::slice::from_ref(&self.x), formula, context)?)
    }

    fn at(&self, place: &Expr, context: &Context) -> Result<Option<Expr>> {
        self.f.with_real_values(&HashMap::from([(self.x.clone(), place.clone())]), context.budget)
    }

    fn add_point(&mut self, place: &Number, context: &Context) -> Result<()> {
        self.add_value(place, None, context)
    }

    /// `root` is one in the function that is 0 at this place, which its value there might not show.
    fn add_value(&mut self, place: &Number, root: Option<&Atom>, context: &Context) -> Result<()> {
        for candidate in &self.candidates {
            if let Candidate::Point(known, _) = candidate
                && known.compare(place, context.budget)?.is_eq()
            {
                return Ok(());
            }
        }
        let values = root
            .map(|root| (root.clone(), Expr::ZERO))
            .into_iter()
            .chain([(self.x.clone(), self.place(place, context)?)]);
        let value = self
            .f
            .with_real_values(&values.collect(), context.budget)?
            .ok_or_else(|| Error::internal("a function has no value in its domain"))?;
        self.candidates.push(Candidate::Point(place.clone(), value));
        Ok(())
    }

    /// Inside other functions a closed form may simplify, where a `root_of` cannot.
    fn place(&self, number: &Number, context: &Context) -> Result<Expr> {
        if self.f.traits().transcendental { number.form(context)?.ok_or_else(no_form) } else { written(number) }
    }

    fn add_ends(&mut self, domain: &Logic<Comparison>, context: &Context) -> Result<()> {
        let function = RealFunction::new(&self.f, &self.x, context.budget)?;
        let mut missing = false;
        for (low, high) in self.intervals(domain, context)? {
            for (end, side) in [(low, Side::Left), (high, Side::Right)] {
                if let Bound::Included(place) = &end {
                    self.add_point(place, context)?;
                    continue;
                }
                let end = end_of(end);
                let place = end.as_ref().map(|end| self.place(end, context)).transpose()?;
                // Our functions are continuous wherever they have values.
                let value =
                    place.as_ref().map(|place| attempt(self.at(place, context))).transpose()?.flatten().flatten();
                match value.map_or_else(
                    || function.lower_limit(place.as_ref(), side),
                    |value| Ok(Some(Limit::Finite(value))),
                )? {
                    Some(limit) => self.candidates.push(Candidate::End(end, side, limit)),
                    None => missing = true,
                }
            }
        }
        if missing && !self.is_unbounded() {
            return Err(Error::limit("the function's limit at an end of its domain was not found")
                .with_help("give the variable bounds"));
        }
        Ok(())
    }

    /// The points where a root is 0, or another function is at an end of its domain. There is no derivative.
    fn add_corners(&mut self, domain: &Logic<Comparison>, context: &Context) -> Result<()> {
        for atom in self.f.all_atoms().iter().filter(|atom| atom.traits().symbolic) {
            let rooms = match atom.kind() {
                Kind::Root(_, radicand) => vec![(radicand.clone(), Relation::GreaterOrEqual)],
                Kind::Call(function, argument) => function.in_domain(argument),
                _ => Vec::new(),
            };
            for (room, _) in rooms.into_iter().filter(|(_, relation)| *relation == Relation::GreaterOrEqual) {
                for interval in
                    self.intervals(&Logic::all([Comparison::of(room, Relation::Equal), domain.clone()]), context)?
                {
                    let place = single(&interval)
                        .ok_or_else(|| Error::limit("a root in the objective is 0 on a whole interval"))?;
                    self.add_value(place, atom.root_index().map(|_| atom), context)?;
                }
            }
        }
        Ok(())
    }

    fn add_critical_points(&mut self, domain: &Logic<Comparison>, context: &Context) -> Result<()> {
        let level = Logic::all([Comparison::of(self.derivative.clone(), Relation::Equal), domain.clone()]);
        for interval in self.intervals(&level, context)? {
            if let Some(place) = single(&interval) {
                self.add_point(place, context)?;
                continue;
            }
            let [low, high] =
                [&interval.0, &interval.1].map(|end| end_of(end.as_ref()).map(|end| end as &dyn Certified));
            let value = self.at(&between(low, high, context.budget)?.into(), context)?;
            self.candidates.push(Candidate::Stretch(
                interval,
                value.ok_or_else(|| Error::internal("a function has no value in its domain"))?,
            ));
        }
        Ok(())
    }

    /// A short number just above the least value at those critical points that a search near 0 lists.
    fn low_value(&self, domain: &Logic<Comparison>, context: &Context) -> Result<Option<Expr>> {
        let formula = Logic::all([Comparison::of(self.derivative.clone(), Relation::Equal), domain.clone()]);
        let solved = solve(&posed(std::slice::from_ref(&self.x), &formula), Goal::Exact(None), context)?;
        let mut least: Option<rug::Rational> = None;
        for point in solved.solutions.plain().map_or(Vec::new(), |case| case.set.numbers()) {
            let Some(value) = self.at(&written(&point.number)?, context)? else { continue };
            let value = value.enclose(64, context.budget)?.re.mid.to_rational();
            least = least.into_iter().chain(value).min();
        }
        let just_above = |value: rug::Rational| {
            let [low, high] =
                [1000u32, 100].map(|part| Expr::from(value.clone().abs().max((1, 1000).into()) / part + &value));
            Ok(between(Some(&low), Some(&high), context.budget)?.into())
        };
        least.map(just_above).transpose()
    }

    /// Bounds that hold all solutions of the formula, of which there must be some.
    fn hull(&self, formula: &Logic<Comparison>, context: &Context) -> Result<Logic<Comparison>> {
        let intervals = self.intervals(formula, context)?;
        let (Some((low, _)), Some((_, high))) = (intervals.first(), intervals.last()) else {
            return Ok(Logic::truth(true));
        };
        let [low, high] = [low, high].map(|end| end_of(end.as_ref()).map(|end| end as &dyn Certified));
        let mut rooms = Vec::new();
        if low.is_some() {
            rooms.push(self.x.pow(1) - between(None, low, context.budget)?);
        }
        if high.is_some() {
            rooms.push(-self.x.pow(1) + between(high, None, context.budget)?);
        }
        Ok(Logic::all(rooms.into_iter().map(|room| Comparison::of(room, Relation::GreaterOrEqual))))
    }

    pub(super) fn minimum(&self, context: &Context) -> Result<Minimum> {
        let mut values = Vec::new();
        for candidate in &self.candidates {
            match candidate {
                Candidate::End(.., Limit::MinusInfinity) => return Ok(Minimum::Unbounded),
                Candidate::End(.., Limit::Infinity) => {}
                Candidate::Point(_, value)
                | Candidate::Stretch(_, value)
                | Candidate::End(.., Limit::Finite(value)) => {
                    values.push((value.enclose(128, context.budget)?.re.mid, value, candidate));
                }
            }
        }
        // With the likely winner first, a tie between two losers needs no proof.
        values.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut least, mut best): (Option<&Expr>, Vec<&Candidate>) = (None, Vec::new());
        for (_, value, candidate) in values {
            let order =
                least.map_or(Ok(std::cmp::Ordering::Less), |least| (value - least).real_sign(context.budget))?;
            if order.is_lt() {
                (least, best) = (Some(value), Vec::new());
            }
            best.extend(order.is_le().then_some(candidate));
        }
        match least {
            Some(value) => Ok(Minimum::At(Number::formula(value.clone()), self.places(&best, context)?)),
            None => Ok(Minimum::Infeasible),
        }
    }

    fn places(&self, best: &[&Candidate], context: &Context) -> Result<Tuples> {
        let form = |number: &Number| number.form(context)?.ok_or_else(no_form);
        let (mut points, mut stretches) = (Vec::new(), Vec::new());
        for candidate in best {
            match candidate {
                Candidate::Point(place, _) => points.push(form(place)?),
                Candidate::Stretch((low, high), _) => {
                    let end = |end: &Bound<Number>| {
                        Ok::<_, Error>(
                            end_of(end.as_ref())
                                .map(form)
                                .transpose()?
                                .map_or(Bound::Unbounded, |form| end.as_ref().map(|_| form)),
                        )
                    };
                    stretches.push((end(low)?, end(high)?));
                }
                Candidate::End(..) => {}
            }
        }
        // A closed end of a stretch belongs to that.
        for end in stretches.iter_mut().flat_map(|(low, high)| [low, high]) {
            if let Some(place) = points.iter().position(|point| Some(point) == end_of(end.as_ref())) {
                *end = Bound::Included(points.remove(place));
            }
        }
        points.retain(|point| Some(point) != self.period.as_ref());
        if self.is_even {
            points.extend(points.iter().filter(|point| !point.is_empty()).map(|point| -point).collect::<Vec<_>>());
            let mirrored = |(low, high): &Interval<Expr>| (high.as_ref().map(|end| -end), low.as_ref().map(|end| -end));
            for mut image in stretches.iter().map(mirrored).collect::<Vec<_>>() {
                if let Some(place) =
                    stretches.iter().position(|(low, _)| *low == Bound::Included(Expr::ZERO) && image.1 == *low)
                {
                    image.1 = stretches.remove(place).1;
                }
                stretches.push(image);
            }
        }
        let least_period = self.period.as_ref().map(|period| fold(&mut points, period));
        let periods: Vec<_> = least_period.into_iter().map(|period| vec![(self.x.clone(), period)]).collect();
        let mut families = Vec::new();
        for (low, high) in stretches {
            let condition = match &self.period {
                None => within(low, &self.x.pow(1), high),
                Some(period) if (&low, &high) == (&Bound::Included(Expr::ZERO), &Bound::Included(period.clone())) => {
                    points.clear();
                    Logic::truth(true)
                }
                Some(_) => {
                    return Err(Error::unsupported("the optimum is taken on intervals that repeat")
                        .with_help("give the variable bounds"));
                }
            };
            families.push(Family { free: vec![self.x.clone()], condition: Some(condition), ..Family::default() });
        }
        Ok(Tuples::of(
            points.into_iter().map(|point| Solution { periods: periods.clone(), ..Solution::at([point]) }).collect(),
            families,
        ))
    }
}

/// Keeps of the points of one period those of the least period that they have, and gives that.
fn fold(points: &mut Vec<Expr>, period: &Expr) -> Expr {
    for parts in (2..=points.len()).rev().filter(|parts| points.len().is_multiple_of(*parts)) {
        let step = period.clone() / parts as i64;
        let starts_run = |first: &&Expr| (1..parts as i64).all(|times| points.contains(&(*first + &step * times)));
        let firsts: Vec<Expr> = points.iter().filter(starts_run).cloned().collect();
        if firsts.len() * parts == points.len() {
            *points = firsts;
            return step;
        }
    }
    period.clone()
}

/// The only member of an interval that is a point.
fn single(interval: &Interval<Number>) -> Option<&Number> {
    match interval {
        (Bound::Included(low), Bound::Included(high))
            if low.is_copy_of(high) || low.expr().is_some_and(|low| Some(low) == high.expr()) =>
        {
            Some(low)
        }
        _ => None,
    }
}
