//! Systems for the other solvers: algebraic ones, and those in one unknown.

use super::found::{Branch, Found};
use super::solver::Solver;
use super::system::{Statement, System};
use crate::cad::Comparison;
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr};
use crate::number::Number;
use crate::problem::{Problem, Range};
use crate::set::{Interval, end_of};
use crate::solve::set::{Chain, Family, Gaps, Point, RealCondition, Set, Solutions, Solved};
use crate::syntax::{Logic, Relation};
use std::ops::Bound;

impl Solver<'_> {
    /// The system as a real problem with the same parameters.
    fn posed(&self, unknowns: &[Atom], hidden: &[Atom], statement: &Statement) -> Problem {
        let blank = Problem::in_variables(unknowns.to_vec(), self.problem.parameters.clone());
        let [constraints, assumed] = [statement, &self.assumed]
            .map(|logic| logic.map(|Comparison { expr, relation }| blank.real_constraint(expr, *relation)));
        let mut eliminated: Vec<usize> =
            (0..unknowns.len()).filter(|&index| hidden.contains(&unknowns[index])).collect();
        // A problem must show some unknown.
        eliminated.truncate(unknowns.len() - 1);
        let range = Some(if unknowns.len() == 1 && self.has_parameters() {
            range_in(statement, &unknowns[0])
        } else {
            Range::default()
        });
        Problem { eliminated, range, assumed, ..blank.restated(&constraints) }
    }

    /// Solves a system each of whose unknowns stands in its statement.
    pub fn delegated(&self, system: &System) -> Result<Found> {
        if system.unknowns.is_empty() {
            return self.condition_on_parameters(&system.statement);
        }
        let problem = self.posed(&system.unknowns, &system.hidden, &system.statement);
        let solved = (self.others)(&problem, self.context)?;
        self.read(solved, &problem.shown().cloned().collect::<Vec<_>>(), &system.statement)
    }

    /// One solution, of no unknown, where the statement holds.
    fn condition_on_parameters(&self, statement: &Statement) -> Result<Found> {
        if let Some(holds) = statement.as_truth() {
            return Ok(Vec::from_iter(holds.then(Branch::default)).into());
        }
        // No input has a name with a space.
        let spare = Atom::symbol("a spare".to_owned());
        let fixed = Logic::Leaf(Comparison { expr: spare.clone().into(), relation: Relation::Equal });
        let statement = Logic::all([statement.clone(), fixed]);
        let mut found =
            self.delegated(&System { unknowns: vec![spare], hidden: Vec::new(), statement, may_substitute: false })?;
        for branch in found.branches_mut() {
            branch.family.values.clear();
        }
        Ok(found)
    }

    fn read(&self, solved: Solved, shown: &[Atom], statement: &Statement) -> Result<Found> {
        let cases = match &solved.solutions {
            Solutions::Plain(case) => vec![(Logic::truth(true), case)],
            Solutions::Regions(regions) => regions.iter().map(|(condition, case)| (condition.clone(), case)).collect(),
            Solutions::Cases(_) => return Err(Error::internal("a real problem has complex cases")),
        };
        let is_proved_complete =
            cases.iter().filter_map(|(_, case)| case.set.tuples()).all(|tuples| tuples.is_proved_complete);
        let mut regions = Vec::new();
        for (condition, case) in cases {
            let families = self.families(&case.set, shown, statement)?;
            regions
                .push((condition, families.into_iter().map(|family| Branch { family, ..Branch::default() }).collect()));
        }
        let Gaps { listed, unsettled, .. } = solved.gaps;
        let gaps = Gaps {
            searched: listed.into_iter().map(|range| (shown[0].clone(), range)).collect(),
            doubts: unsettled.into_iter().map(|ends| vec![(shown[0].clone(), ends)]).collect(),
            ..Gaps::default()
        };
        Ok(Found { regions, open_roots: solved.real_roots, gaps, is_proved_complete })
    }

    fn formula(&self, number: &Number) -> Result<Expr> {
        let form = number
            .form(self.context)?
            .ok_or_else(|| Error::unsupported("no formula was found for a part of the system"))?;
        Ok(if form.traits().complex && !form.traits().symbolic { form.grouped_real() } else { form })
    }

    fn families(&self, set: &Set, shown: &[Atom], statement: &Statement) -> Result<Vec<Family>> {
        let x = &shown[0];
        let at = |value: Expr| Family { values: vec![(x.clone(), value)], ..Family::default() };
        let point = |point: &Point| self.formula(&point.number).map(at);
        let free = |condition: RealCondition| Family {
            free: vec![x.clone()],
            condition: Some(condition),
            ..Family::default()
        };
        match set {
            Set::Points(points) => points.iter().map(point).collect(),
            Set::Intervals(chart) => {
                let (mut families, mut stretches) = (Vec::new(), Vec::new());
                for (from, to) in chart.try_map(|end| self.formula(&end.number))?.intervals() {
                    match end_of(from).filter(|_| from == to) {
                        Some(only) => families.push(at(only.clone())),
                        None => stretches.push(within(x, (from, to))),
                    }
                }
                families.extend((!stretches.is_empty()).then(|| free(Logic::any(stretches))));
                Ok(families)
            }
            Set::Periodic(periodic) if periodic.except.is_empty() && matches!(periodic.within, Set::Points(_)) => {
                let periods = vec![vec![(x.clone(), self.formula(&periodic.period.number)?)]];
                let repeated = periodic
                    .within
                    .points()
                    .iter()
                    .map(|start| Ok(Family { periods: periods.clone(), ..point(start)? }));
                repeated.chain(periodic.also.iter().map(point)).collect()
            }
            // The set is not empty, and the statement describes it best.
            Set::Periodic(_) | Set::AllExcept => Ok(vec![free(statement.map(|Comparison { expr, relation }| Chain {
                first: expr.clone(),
                rest: vec![(*relation, Expr::ZERO)],
            }))]),
            Set::Tuples(tuples) => {
                let mut families = Vec::new();
                for solution in &tuples.points {
                    let values = solution.values.iter().map(|value| self.formula(&value.exact(self.context)?));
                    let values = shown.iter().cloned().zip(values.collect::<Result<Vec<_>>>()?).collect();
                    families.push(Family { values, ..Family::default() });
                }
                Ok([families, tuples.families.clone()].concat())
            }
            Set::Count(_) | Set::Undecided => Err(Error::internal("the solutions were not listed")),
        }
    }
}

fn within(x: &Atom, (from, to): Interval<&Expr>) -> RealCondition {
    let link =
        |end: Bound<&Expr>| if matches!(end, Bound::Included(_)) { Relation::LessOrEqual } else { Relation::Less };
    let x = Expr::from(x.clone());
    Logic::Leaf(match (end_of(from), end_of(to)) {
        (None, None) => return Logic::truth(true),
        (Some(low), None) => Chain { first: x, rest: vec![(link(from).mirrored(), low.clone())] },
        (None, Some(high)) => Chain { first: x, rest: vec![(link(to), high.clone())] },
        (Some(low), Some(high)) => Chain { first: low.clone(), rest: vec![(link(from), x), (link(to), high.clone())] },
    })
}

/// Two numbers between which the only unknown must lie. With parameters, an angle's turns are counted by those.
fn range_in(statement: &Statement, x: &Atom) -> Range {
    let mut range = Range::default();
    for part in statement.conjuncts() {
        if let Logic::Leaf(Comparison { expr, relation }) = part
            && relation.is_order()
            && let Some((variable, end)) = expr.as_shifted_variable().filter(|(variable, _)| variable == x)
            && let Some(slope) = expr.ratio_to(&(Expr::from(variable) - &end))
        {
            let is_lower = relation.admits(slope.cmp0());
            *(if is_lower { &mut range.from } else { &mut range.to }) = Some(end);
        }
    }
    range
}
