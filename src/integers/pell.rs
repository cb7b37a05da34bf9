//! The orbits on a hyperbola that meet further conditions, as sequences and single points.
//!
//! Beyond the last point where a condition's curve meets the hyperbola, that condition holds throughout or nowhere.

use super::conic::{Conic, Orbits, Rule, applied};
use super::equation::resultant;
use super::limits::no_method;
use super::norm_equation::Pair;
use super::search::Search;
use super::system::{System, is_polynomial};
use crate::error::Result;
use crate::expr::{Atom, Expr, Kind};
use crate::solve::{Chain, Family, Recurrence};
use crate::syntax::{Logic, Relation};
use rug::{Integer, Rational};

impl Search<'_> {
    /// `equation` is the conic in these two variables.
    pub(super) fn on_hyperbola(
        &mut self,
        system: &System,
        equation: &Expr,
        conic: &Conic,
        plane: [&Atom; 2],
    ) -> Result<()> {
        let Some(orbits) = conic.orbits(self.primes)? else { return Ok(()) };
        let in_plane = |expr: &Expr| is_polynomial(expr) && expr.atoms().all(|atom| plane.contains(&atom));
        let mut reach = Integer::ZERO;
        for part in system.parts.iter().filter(|part| in_plane(&part.expr) && part.expr != *equation) {
            let crossings = resultant(equation, &part.expr, plane[0], self.context.budget)?;
            // Cauchy's bound, for a leading coefficient of at least 1.
            let bound =
                crossings.terms().iter().map(|term| term.coefficient.numer().clone().abs()).max().unwrap_or_default()
                    + 1i32;
            reach = reach.max(conic.distance(&bound)).max(conic.distance(&-bound));
        }
        let conditions = System {
            parts: system.parts.iter().filter(|part| in_plane(&part.expr)).cloned().collect(),
            ..system.clone()
        };
        let is_alone = conditions.parts.len() == system.parts.len() && system.free.len() == 2;
        let mut starts: Vec<&Pair> = orbits.least.iter().collect();
        starts.sort_by_key(|point| {
            (point[0].clone().abs() + &*point[1].as_abs(), point[0].is_negative(), point[1].is_negative())
        });
        for least in starts {
            // From the first point beyond reach in one direction to that in the other.
            let mut walk = vec![least.clone()];
            for rule in orbits.rules.iter().rev() {
                walk.reverse();
                loop {
                    self.context.budget.check()?;
                    walk.push(applied(rule, &walk[walk.len() - 1]));
                    if conic.distance(&walk[walk.len() - 1][1]) > reach {
                        break;
                    }
                }
            }
            let holds = walk
                .iter()
                .map(|point| Ok(conditions.at_point(&plane, point, self.context)?.is_some()))
                .collect::<Result<Vec<_>>>()?;
            let [before, after] = [holds.iter().position(|holds| !holds), holds.iter().rposition(|holds| !holds)];
            let mut sequences = Vec::new();
            match before.zip(after) {
                None => sequences.push((least, 0, true)),
                Some((before, after)) => {
                    sequences.extend(walk.get(after + 1).map(|start| (start, 0, false)));
                    sequences.extend(before.checked_sub(1).map(|start| (&walk[start], 1, false)));
                    for point in &walk[before..after] {
                        self.solve(system.at_point(&plane, point, self.context)?)?;
                    }
                }
            }
            for (start, direction, is_two_way) in sequences {
                let family = Sequence { system, plane, orbits: &orbits, start, direction, is_two_way };
                let family = if is_alone { family.written(self)? } else { None };
                self.found.add_written(family.ok_or_else(no_method)?);
            }
        }
        Ok(())
    }
}

struct Sequence<'a> {
    system: &'a System,
    plane: [&'a Atom; 2],
    orbits: &'a Orbits,
    start: &'a Pair,
    /// The place of its rule.
    direction: usize,
    is_two_way: bool,
}

impl Sequence<'_> {
    /// `None` unless both variables of the plane are unknowns.
    fn written(&self, search: &Search) -> Result<Option<Family>> {
        let (budget, unknowns) = (search.context.budget, search.found.unknowns);
        let unknown = |x: &Atom| {
            self.system.values.iter().position(|value| *value == x.pow(1)).map(|place| unknowns[place].pow(1))
        };
        let [Some(x), Some(y)] = self.plane.map(unknown) else { return Ok(None) };
        let at = |point: [Expr; 2]| {
            let values = self.plane.into_iter().cloned().zip(point).collect();
            self.system
                .values
                .iter()
                .map(|value| Ok(value.with_real_values(&values, budget)?.unwrap_or_default()))
                .collect::<Result<Vec<_>>>()
        };
        let of_rule = |rule: &Rule| {
            at(rule.each_ref().map(|[of_x, of_y, constant]| &x * Expr::from(of_x) + &y * Expr::from(of_y) + constant))
        };
        let (rule, count) = (
            &self.orbits.rules[self.direction],
            search.found.fresh_letters(&["n"]).next().unwrap_or_else(|| unknowns[0].clone()),
        );
        let second = applied(rule, self.start);
        // Each coordinate, from the centre, is a sum of the powers of the rule's two eigenvalues.
        let [t, u, d] = &self.orbits.eigenvalue;
        let root = Expr::from(d).root(2, budget)?;
        let formula = |index: usize| {
            let centre = &self.orbits.centre[index];
            let [first, second] = [&self.start[index], &second[index]].map(|x| Rational::from(x - centre));
            let irrational = (second * 2u8 - first.clone() * t) / Integer::from(u * d);
            let part = |sign: i64| {
                let eigenvalue = (Expr::from(t) + &root * Expr::from(u) * sign) / 2;
                let weight = (Expr::from(first.clone()) + root.clone().scaled(&irrational) * sign) / 2;
                weight.kept_whole() * Expr::from(Atom::new(Kind::Power(Box::new([eigenvalue, count.pow(1)]))))
            };
            part(1) + part(-1) + centre.clone()
        };
        let from_zero = Logic::Leaf(Chain { first: count.pow(1), rest: vec![(Relation::GreaterOrEqual, Expr::ZERO)] });
        let recurrence = Recurrence {
            first: [at(self.start.each_ref().map(Expr::from))?, at(second.each_ref().map(Expr::from))?],
            next: of_rule(rule)?,
            previous: self.is_two_way.then(|| of_rule(&self.orbits.rules[1])).transpose()?,
        };
        Ok(Some(Family {
            values: unknowns.iter().cloned().zip(at([0, 1].map(formula))?).collect(),
            free: vec![count],
            condition: Some(if self.is_two_way { Logic::truth(true) } else { from_zero }),
            recurrence: Some(recurrence),
            ..Family::default()
        }))
    }
}
