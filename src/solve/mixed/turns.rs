//! Equations `sin(u) = 0`, which say that an angle is `k*pi`. Either `k` becomes a period, or it has only a few values.

use super::found::Outcome;
use super::found::{Found, MAX_PERIOD_MULTIPLE};
use super::solver::Solver;
use super::system::{Statement, System, compared, equation, multiple_of_pi, put};
use crate::arith::{DoubleInterval, Interval};
use crate::budget::past_limit;
use crate::cad::Signs;
use crate::error::{Error, Result};
use crate::expr::{Atom, Elementary, Expr, OnInterval};
use crate::message::{Setting, message};
use crate::problem::Range;
use crate::solve::set::Chain;
use crate::syntax::{Logic, Relation};
use rug::Rational;

const MAX_TURNS: usize = 1_000;
/// Solutions that go on for ever without repeating are listed over so many periods on each side.
const LISTED_PERIODS: f64 = 5.0;

fn angles(system: &System) -> impl Iterator<Item = (usize, &Expr)> {
    system.equations().into_iter().filter_map(|(place, expr)| Some((place, multiple_of_pi(expr)?)))
}

fn is_bound_on(part: &Statement, x: &Atom) -> bool {
    matches!(part, Logic::Leaf(leaf) if leaf.relation.is_order() && leaf.expr.as_shifted_variable().is_some_and(|(variable, _)| variable == *x))
}

impl Solver<'_> {
    pub fn by_turns(&self, system: &System) -> Outcome {
        for rule in [Self::by_period, Self::by_each_turn] {
            for (place, angle) in angles(system) {
                if let Some(found) = rule(self, system, place, angle)? {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    /// Solves the angle for an unknown in which the rest of the system repeats.
    fn by_period(&self, system: &System, place: usize, angle: &Expr) -> Outcome {
        let Some(known) = self.known(system)? else { return Ok(Some(Found::none())) };
        for x in system.unknowns_in([angle]) {
            // Beyond a single bound, an unknown whose value is not wanted still passes through every angle.
            let mut places: Vec<usize> =
                (0..system.parts().len()).filter(|&place| is_bound_on(&system.parts()[place], &x)).collect();
            if places.len() > 1 || !system.hidden.contains(&x) {
                places.clear();
            }
            places.push(place);
            let others = system.without(&places);
            let Some((slope, rest)) = system.linear_in(angle, &x) else { continue };
            let signs = known.signs(&slope)?;
            let step = Expr::pi() * slope.inverse() * if signs == Signs::POSITIVE { 1 } else { -1 };
            let Some(times) = signs.is_strict().then(|| self.least_period(&others, &x, &step)).transpose()?.flatten()
            else {
                continue;
            };
            // The sign of the slope may follow from a condition on `x`, which is lost with it.
            let has_sign = if signs == Signs::POSITIVE { Relation::Greater } else { Relation::Less };
            let others = match self.divides(&slope, system)?.as_truth() {
                Some(true) => others,
                _ => Logic::all([others, compared(slope.clone(), has_sign, self.budget)?]),
            };
            let each = (0..times).map(|turn| {
                let value = (&step * turn - &rest * slope.inverse()).opened_if_short();
                self.eliminated(&system.restated(others.clone()), &x, &value, Some(&step * times))
            });
            return self.united(each).map(Some);
        }
        Ok(None)
    }

    /// The least multiple of the step that leaves the statement as it is, when it is added to `x`.
    fn least_period(&self, statement: &Statement, x: &Atom, step: &Expr) -> Result<Option<i64>> {
        let leaves: Vec<_> = statement.leaves().into_iter().filter(|leaf| leaf.expr.holds(x)).collect();
        if leaves.iter().any(|leaf| leaf.expr.atoms().any(|atom| atom == x)) {
            return Ok(None);
        }
        'multiples: for times in 1..=MAX_PERIOD_MULTIPLE {
            let moved = [(x.clone(), step * times + Expr::from(x.clone()))].into();
            for leaf in &leaves {
                let before = leaf.expr.with_angles_reduced(self.budget)?.with_exponentials_merged(self.budget)?;
                let after = put(&leaf.expr, &moved, self.budget)?;
                if after.is_none_or(|after| after != before && (leaf.relation.is_order() || after != -before)) {
                    continue 'multiples;
                }
            }
            return Ok(Some(times));
        }
        Ok(None)
    }

    /// Takes each multiple of `pi` that the bounds on the unknowns allow.
    fn by_each_turn(&self, system: &System, place: usize, angle: &Expr) -> Outcome {
        let Some(sides) = self.bounds(system)? else { return Ok(Some(Found::none())) };
        let sides = system.unknowns.iter().cloned().zip(sides.into_iter().map(DoubleInterval::to_interval));
        let Some(values) = OnInterval::in_box(sides, 64, self.budget).of(angle)? else {
            return Ok(Some(Found::none()));
        };
        let turns = DoubleInterval::of_interval(&(&values * &Interval::pi(64).inverse()));
        if !turns.is_bounded() {
            return Ok(None);
        } else if turns.width() > MAX_TURNS as f64 || turns.size() > 1e15 {
            return Err(past_limit("the range of an angle", MAX_TURNS, "turns"));
        }
        let each = (turns.low.ceil() as i64..=turns.high.floor() as i64)
            .map(|turn| self.solve(system.replacing(&[place], equation(angle - Expr::pi() * turn, self.budget)?)));
        self.united(each).map(Some)
    }

    /// Lists the first few turns of an angle that nothing bounds, and in which the rest of the system does not repeat.
    pub fn by_first_turns(&self, system: &System) -> Outcome {
        for (_, angle) in angles(system) {
            if let [x, others @ ..] = &system.unknowns_in([angle])[..]
                && (others.is_empty() || self.has_parameters())
                && let Some((slope, _)) = system.linear_in(angle, x)
            {
                return self.in_some_periods(system, x, &(Expr::pi() * slope.inverse())).map(Some);
            }
        }
        Ok(None)
    }

    /// The general solution, with the bounds on the unknowns that repeat as its condition. With parameters it may be
    /// unknown which repetitions meet those.
    pub fn with_bounds_kept(&self, system: &System) -> Outcome {
        let atoms = system.statement.leaves().into_iter().flat_map(|leaf| leaf.expr.all_atoms());
        let angles: Vec<Expr> = atoms
            .filter_map(|atom| atom.argument_of(Elementary::Sin).or(atom.argument_of(Elementary::Cos)).cloned())
            .collect();
        let mut in_angles = system.unknowns_in(&angles);
        in_angles.retain(|unknown| !system.hidden.contains(unknown));
        let is_kept = |place: &usize| in_angles.iter().any(|x| is_bound_on(&system.parts()[*place], x));
        let places: Vec<usize> = (0..system.parts().len()).filter(is_kept).collect();
        if places.is_empty() {
            return Ok(None);
        }
        let mut bounds = Vec::new();
        for leaf in places.iter().flat_map(|&place| system.parts()[place].leaves()) {
            let Some((x, end)) = leaf.expr.as_shifted_variable() else { continue };
            let rises = leaf.expr.derivative(&x, self.budget)?.sign(self.budget)?.is_gt();
            bounds.push(Logic::Leaf(Chain {
                first: x.into(),
                rest: vec![(if rises { leaf.relation } else { leaf.relation.mirrored() }, end)],
            }));
        }
        let mut found = self.solve(system.restated(system.without(&places)))?;
        for branch in found.branches_mut() {
            branch.bounds = Logic::all(bounds.clone());
        }
        Ok(Some(found))
    }

    /// The solutions for `x` in a few periods, counted from its bound, or else from 0. The answer names that range.
    pub fn in_some_periods(&self, system: &System, x: &Atom, period: &Expr) -> Result<Found> {
        if self.has_parameters() {
            return Err(Error::unsupported("with parameters, these infinitely many solutions cannot be written")
                .with_help(message![
                    format!("give {} two bounds or none, and say what is known of the parameters with ", x.name()),
                    Setting::Assume
                ]));
        }
        let Some(sides) = self.bounds(system)? else { return Ok(Found::none()) };
        let side = system
            .unknowns
            .iter()
            .zip(sides)
            .find(|(unknown, _)| *unknown == x)
            .map_or(DoubleInterval::REALS, |(_, side)| side);
        let reach = LISTED_PERIODS * DoubleInterval::of_interval(&period.interval(64, self.budget)?).size();
        let end = |own: f64, added: f64| Rational::from_f64(added).filter(|_| own.is_infinite()).map(Expr::from);
        let from = end(side.low, (side.high.min(0.0) - reach).floor());
        let to = end(side.high, (side.low.max(0.0) + reach).ceil());
        if from.is_none() && to.is_none() {
            return Err(Error::unsupported("the solutions go on for ever without repeating")
                .with_help("give the unknowns bounds"));
        }
        let unknown = Expr::from(x.clone());
        let inside = from.iter().map(|from| &unknown - from).chain(to.iter().map(|to| to - &unknown));
        let inside =
            inside.map(|room| compared(room, Relation::GreaterOrEqual, self.budget)).collect::<Result<Vec<_>>>()?;
        let mut found = self.solve(system.replacing(&[], Logic::all(inside)))?;
        found.gaps.searched.push((x.clone(), Range { from, to }));
        Ok(found)
    }
}
