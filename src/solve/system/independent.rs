//! Parts of a system that share no unknown are solved apart, and their points are paired in every way.

use super::finite;
use super::polynomials::{Conditions, System};
use crate::budget::past_limit;
use crate::error::Result;
use crate::expr::{Atom, Expr};
use crate::ideal::MAX_SOLUTIONS;
use crate::number::Context;
use crate::solve::set::{Solution, Tuples};
use std::collections::HashMap;

/// The solutions; `None` where they seem infinitely many.
pub(super) fn points(system: &System, context: &Context) -> Result<Option<Tuples>> {
    let parts = parts(system);
    if parts.len() == 1 {
        return finite::points(system, &[], context);
    }
    let found: Vec<Option<Tuples>> =
        parts.iter().map(|part| finite::points(part, &[], context)).collect::<Result<_>>()?;
    if let Some(empty) = found.iter().flatten().find(|solutions| solutions.points.is_empty()) {
        return Ok(Some(Tuples { is_proved_complete: empty.is_proved_complete, ..Tuples::default() }));
    }
    let Some(found) = found.into_iter().collect::<Option<Vec<Tuples>>>() else { return Ok(None) };
    let mut points = vec![Solution { values: Vec::new(), multiplicity: Some(1), periods: Vec::new() }];
    for part in &found {
        if points.len() * part.points.len() > MAX_SOLUTIONS {
            return Err(past_limit("the number of solutions", MAX_SOLUTIONS, ""));
        }
        let paired = |a: &Solution, b: &Solution| Solution {
            periods: Vec::new(),
            values: [&a.values[..], &b.values].concat(),
            multiplicity: a.multiplicity.zip(b.multiplicity).and_then(|(a, b)| a.checked_mul(b)),
        };
        points = points.iter().flat_map(|a| part.points.iter().map(move |b| paired(a, b))).collect();
    }
    let indices: HashMap<&Atom, usize> = parts.iter().flat_map(System::shown).zip(0..).collect();
    for point in &mut points {
        point.values = system.shown().iter().map(|unknown| point.values[indices[unknown]].clone()).collect();
    }
    let is_proved_complete = found.iter().all(|solutions| solutions.is_proved_complete);
    Ok(Some(Tuples { points, is_proved_complete, ..Tuples::default() }))
}

/// A condition without an unknown goes with the first part.
fn parts(system: &System) -> Vec<System> {
    let indices: HashMap<&Atom, usize> = system.unknowns.iter().zip(0..).collect();
    // Each unknown is marked with the first place in its part.
    let mut marks: Vec<usize> = (0..system.unknowns.len()).collect();
    for f in system.polynomials() {
        let mut met: Vec<usize> = f.atoms().filter_map(|atom| Some(marks[*indices.get(atom)?])).collect();
        met.sort_unstable();
        met.dedup();
        for mark in marks.iter_mut().filter(|mark| met.binary_search(mark).is_ok()) {
            *mark = met[0];
        }
    }
    let part = |first: usize| {
        let is_in_group =
            |f: &Expr| f.atoms().find_map(|atom| indices.get(atom)).map_or(0, |&index| marks[index]) == first;
        let in_group = |all: &[Expr]| all.iter().filter(|f| is_in_group(f)).cloned().collect();
        System {
            unknowns: system.unknowns.iter().filter(|&unknown| marks[indices[unknown]] == first).cloned().collect(),
            hidden: marks[..system.hidden].iter().filter(|&&mark| mark == first).count(),
            conditions: Conditions {
                zero: in_group(&system.conditions.zero),
                nonzero: in_group(&system.conditions.nonzero),
            },
            signs: system.signs.iter().filter(|(f, _)| is_in_group(f)).cloned().collect(),
            taken: Vec::new(),
            ..*system
        }
    };
    (0..marks.len()).filter(|&index| marks[index] == index).map(part).collect()
}
