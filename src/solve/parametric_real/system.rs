//! A real system with parameters, or with infinitely many solutions.

use super::conditions::{Conditions, with_decomposition};
use super::families::{Part, parts};
use super::linear::{Reduced, reduced};
use super::lower::{posed, with_advice};
use super::names::Names;
use super::regions::{Content, Regions};
use super::values::{Substitution, Values, put};
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr};
use crate::number::Context;
use crate::problem::Problem;
use crate::solve::set::{Family, Solutions, Solved};
use crate::syntax::Logic;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// With more unknowns, no other order is tried for the sake of a formula.
const MAX_REORDERED: usize = 3;

pub(crate) fn solve(problem: &Problem, context: &Context) -> Result<Solved> {
    let mut solved = Solved::from(regions(problem, context).map_err(|error| with_advice(error, problem))?);
    if problem.parameters.is_empty() {
        let [only] = solved.solutions.cases()[..] else {
            return Err(Error::internal("a system without parameters has regions"));
        };
        solved.solutions = Solutions::Plain(only.clone());
    }
    Ok(solved)
}

fn regions(problem: &Problem, context: &Context) -> Result<Regions> {
    let (formula, assumed) = posed(problem, context)?;
    let shown: Vec<Atom> = problem.shown().cloned().collect();
    let hidden: Vec<Atom> = problem.eliminated.iter().map(|&index| problem.unknowns[index].clone()).collect();
    let reduced = &reduced(formula, &shown, &hidden, &assumed)?;
    let met: Vec<Atom> =
        reduced.formula.leaves().into_iter().flat_map(|comparison| comparison.expr.all_atoms()).collect();
    let left = |all: &[Atom]| all.iter().rev().filter(|&atom| met.contains(atom)).cloned().collect::<Vec<_>>();
    let in_order = |order: Vec<Atom>| {
        let system = System { shown: &shown, lifted: order.len(), reduced };
        with_decomposition(&reduced.formula, &[order, left(&hidden)].concat(), &assumed, |conditions| {
            system.regions(conditions)
        })
    };
    // The last unknowns are the free ones, unless only another choice gives formulas.
    let order = left(&shown);
    let first = in_order(order.clone())?;
    for moved in (0..order.len().saturating_sub(1))
        .rev()
        .filter(|_| !first.open_roots.is_empty() && order.len() <= MAX_REORDERED)
    {
        let mut other = order.clone();
        other[moved..].rotate_left(1);
        if let Some(found) = crate::error::attempt(in_order(other))?.filter(|found| found.open_roots.is_empty()) {
            return Ok(found);
        }
    }
    Ok(first)
}

struct System<'a> {
    shown: &'a [Atom],
    /// How many of the unknowns the decomposition has.
    lifted: usize,
    reduced: &'a Reduced,
}

impl System<'_> {
    fn regions(&self, conditions: &Conditions) -> Result<Regions> {
        let (cells, assumed) = (conditions.cells, conditions.assumed);
        let (start, values) = (cells.space.unknowns.start, Values { cells, assumed, open_roots: Default::default() });
        let holding =
            cells.cells_above(0, start + self.lifted).into_iter().filter(|&cell| cells.cells[cell].holds == Some(true));
        let parts = parts(holding.collect(), start + self.lifted, &Names::new(cells, &[], assumed.context))?;
        let shadows: Vec<BTreeSet<usize>> =
            parts.iter().map(|part| part.cells.iter().map(|&cell| cells.ancestor(cell, start)).collect()).collect();
        let mut by_parts: BTreeMap<Vec<usize>, Vec<usize>> = BTreeMap::new();
        for base in conditions.bases() {
            by_parts
                .entry((0..parts.len()).filter(|&part| shadows[part].contains(&base)).collect())
                .or_default()
                .push(base);
        }
        let mut found: Vec<(Content, Vec<usize>)> = Vec::new();
        for (present, bases) in by_parts {
            let mut families = Vec::new();
            for part in present.into_iter().map(|part| &parts[part]) {
                let in_bases =
                    part.cells.iter().filter(|&&cell| bases.contains(&cells.ancestor(cell, start))).copied().collect();
                let family = self.family(&Part { names: part.names.clone(), cells: in_bases }, conditions, &values)?;
                if !families.contains(&family) {
                    families.push(family);
                }
            }
            let content = Content::Tuples(families);
            match found.iter_mut().find(|(known, _)| known.is_same(&content)) {
                Some((_, known)) => known.extend(bases),
                None => found.push((content, bases)),
            }
        }
        found.sort_by_key(|(_, bases)| Reverse(bases.iter().map(|&base| cells.cells[base].dimension).max()));
        for special in (1..found.len()).rev() {
            for general in 0..special {
                if is_special_case(&found[general].0, &found[special], conditions, &values)? {
                    let (_, bases) = found.remove(special);
                    found[general].1.extend(bases);
                    break;
                }
            }
        }
        Ok(Regions {
            all: conditions.in_order(found, Content::Tuples(Vec::new()))?,
            open_roots: values.open_roots.into_inner(),
        })
    }

    /// The part as a family, which is a point if it has no free unknowns.
    fn family(&self, part: &Part, conditions: &Conditions, values: &Values) -> Result<Family> {
        let (cells, assumed) = (conditions.cells, conditions.assumed);
        let below = |depth: usize| {
            Vec::from_iter(part.cells.iter().map(|&cell| cells.ancestor(cell, depth)).collect::<BTreeSet<usize>>())
        };
        let (mut given, mut ranges, mut depth) = (Substitution::new(), Vec::new(), cells.space.unknowns.start);
        for run in part.names.chunk_by(|a, b| a.is_none() && b.is_none()) {
            let bases = below(depth);
            if let Some(name) = &run[0] {
                let value = values.of(name, depth, &bases, &given)?;
                given.insert(cells.space.atoms[depth].clone(), value);
            } else {
                let inside = below(depth + run.len());
                let mut outside: Vec<usize> =
                    bases.iter().flat_map(|&base| cells.cells_above(base, depth + run.len())).collect();
                outside.retain(|cell| inside.binary_search(cell).is_err());
                ranges.push(conditions.between(&inside, &outside, depth + run.len(), &given)?);
            }
            depth += run.len();
        }
        let fixed = values.fixed_variables(&below(depth))?;
        for (unknown, value) in self.reduced.given.iter().rev() {
            let general = put(value, &given, assumed.context)?;
            let special = put(&general, &fixed, assumed.context)?;
            let [special, general] = [assumed.shortened(special)?, assumed.shortened(general)?];
            let is_better = crate::expr::cost([&special]).length <= crate::expr::cost([&general]).length;
            given.insert(unknown.clone(), if is_better { special } else { general });
        }
        let value = |unknown: &Atom| Some::<(Atom, Expr)>((unknown.clone(), given.get(unknown)?.clone()));
        Ok(Family {
            free: self.shown.iter().filter(|unknown| !given.contains_key(unknown)).cloned().collect(),
            values: self.shown.iter().filter_map(value).collect(),
            condition: Some(Logic::all(ranges)),
            ..Family::default()
        })
    }
}

/// Whether the general points have values on the special cells, and are the special points there.
fn is_special_case(
    general: &Content,
    (special, cells): &(Content, Vec<usize>),
    conditions: &Conditions,
    values: &Values,
) -> Result<bool> {
    let (Content::Tuples(general), Content::Tuples(special)) = (general, special) else { return Ok(false) };
    if special.is_empty()
        || general.iter().chain(special).any(|family| !family.free.is_empty())
        || !values.open_roots.borrow().is_empty()
    {
        return Ok(false);
    }
    let (context, fixed) = (conditions.assumed.context, values.fixed_variables(cells)?);
    for (expr, relation) in general.iter().flat_map(|point| &point.values).flat_map(|(_, value)| value.domain()) {
        if !conditions.signs_on(&expr, cells)?.is_within(relation.into()) {
            return Ok(false);
        }
    }
    let mut is_met = vec![false; special.len()];
    for point in general {
        let mut has_twin = false;
        for (other, is_met) in special.iter().zip(&mut is_met) {
            let mut is_same = true;
            for ((_, a), (_, b)) in point.values.iter().zip(&other.values) {
                let difference = (a - b).with_real_values(&fixed, context.budget)?;
                is_same = is_same && difference.map_or(Ok(false), |expr| expr.vanishes_identically(context.budget))?;
            }
            (has_twin, *is_met) = (has_twin || is_same, *is_met || is_same);
        }
        if !has_twin {
            return Ok(false);
        }
    }
    Ok(is_met.into_iter().all(|is_met| is_met))
}
