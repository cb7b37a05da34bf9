//! One unknown: the cells of the parameters on which the same formulas give the solutions are one region.

use super::conditions::Conditions;
use super::names::{Name, Names};
use super::regions::{Content, Regions};
use super::values::{Substitution, Values};
use crate::cad::Decomposition;
use crate::error::Result;
use crate::expr::Expr;
use crate::set::{Chart, Interval, end_of};
use std::cmp::Reverse;
use std::ops::Bound;

/// Ascending. A single point has itself at both ends.
type Pieces<E> = Vec<Interval<E>>;

/// The maximal intervals of solutions above a cell, by the sections at their ends.
pub(super) fn pieces(cells: &Decomposition, base: usize) -> Pieces<usize> {
    let (stack, holds) = (cells.cells[base].children.clone(), |cell: usize| cells.cells[cell].holds == Some(true));
    let sections = stack.clone().filter(|&cell| cells.cells[cell].is_section);
    let cuts = sections.map(|section| (section, [holds(section), holds(section + 1)])).collect();
    let chart = Chart { first: !stack.is_empty() && holds(stack.start), cuts };
    chart.intervals().into_iter().map(|(from, to)| (from.cloned(), to.cloned())).collect()
}

pub(super) fn is_point<E: PartialEq>(piece: &Interval<E>) -> bool {
    matches!(piece, (Bound::Included(from), Bound::Included(to)) if from == to)
}

fn ends<E>(pieces: &Pieces<E>) -> impl Iterator<Item = &E> {
    pieces.iter().flat_map(|(from, to)| [from, to]).filter_map(|end| end_of(end.as_ref()))
}

fn mapped<A, B>(pieces: &Pieces<A>, mut change: impl FnMut(&A) -> Result<B>) -> Result<Pieces<B>> {
    let mut end = |end: &Bound<A>| match end {
        Bound::Included(value) => change(value).map(Bound::Included),
        Bound::Excluded(value) => change(value).map(Bound::Excluded),
        Bound::Unbounded => Ok(Bound::Unbounded),
    };
    pieces.iter().map(|(from, to)| Ok((end(from)?, end(to)?))).collect()
}

/// Whether the shape gives just the solutions above the cell. Its points may meet there, and its intervals touch or
/// shrink to points. Points alone may come in any order.
fn fits(shape: &Pieces<Name>, base: usize, names: &Names, are_roots: bool) -> Result<bool> {
    let cells = &names.cells.cells;
    let (stack, holds) = (cells[base].children.clone(), |cell: usize| cells[cell].holds == Some(true));
    if shape.is_empty() || cells[base].holds != Some(true) {
        return Ok(shape.is_empty() && cells[base].holds != Some(true));
    }
    let mut sections = Vec::new();
    for name in ends(shape) {
        let mut found = None;
        for cell in stack.clone().filter(|&cell| cells[cell].is_section && (cell - 1..=cell + 1).any(holds)) {
            found = found.or(names.of(cell)?.contains(name).then_some(cell));
        }
        let Some(section) = found else { return Ok(false) };
        sections.push(section);
    }
    let mut placed = sections.iter();
    let mut end = |end: &Bound<Name>, far: usize, inward: isize| match (end, matches!(end, Bound::Unbounded)) {
        (_, true) => Some(far),
        (Bound::Included(_), _) => placed.next().copied(),
        _ => placed.next()?.checked_add_signed(inward),
    };
    let mut covered = vec![false; stack.len()];
    for (from, to) in shape {
        let Some((first, last)) = end(from, stack.start, 1).zip(end(to, stack.end - 1, -1)).filter(|(a, b)| a <= b)
        else {
            return Ok(false);
        };
        covered[first - stack.start..=last - stack.start].fill(true);
    }
    let is_ordered = sections.is_sorted() || are_roots && shape.iter().all(is_point);
    Ok(is_ordered && stack.map(holds).eq(covered))
}

/// The shapes, each with its cells.
fn shapes(bases: &[usize], names: &Names, are_roots: bool, are_apart: bool) -> Result<Vec<(Pieces<Name>, Vec<usize>)>> {
    let mut by_size: Vec<(usize, Pieces<usize>)> =
        bases.iter().map(|&base| (base, pieces(names.cells, base))).collect();
    by_size.sort_by_key(|(base, shape)| Reverse((names.cells.cells[*base].dimension, ends(shape).count())));
    let mut shapes: Vec<(Pieces<Name>, Vec<usize>)> = Vec::new();
    for (base, base_shape) in by_size {
        let mut fitting = Vec::new();
        for (index, (shape, _)) in shapes.iter().enumerate() {
            let is_alike =
                shape.len() == base_shape.len() && shape.iter().map(is_point).eq(base_shape.iter().map(is_point));
            if (is_alike || !are_apart) && fits(shape, base, names, are_roots)? {
                fitting.push(index);
            }
        }
        // A double root stays with its two formulas, but touching intervals are better written as one.
        let count = |index: &usize| ends(&shapes[*index].0).count();
        match if are_roots {
            fitting.into_iter().min_by_key(|index| Reverse(count(index)))
        } else {
            fitting.into_iter().min_by_key(count)
        } {
            Some(index) => shapes[index].1.push(base),
            None => shapes.push((mapped(&base_shape, |&section| names.shortest(section))?, vec![base])),
        }
    }
    Ok(shapes)
}

pub(super) fn regions(conditions: &Conditions, are_roots: bool, are_apart: bool, rigid: &[Expr]) -> Result<Regions> {
    let (cells, assumed) = (conditions.cells, conditions.assumed);
    let (names, values) =
        (Names::new(cells, rigid, assumed.context), Values { cells, assumed, open_roots: Default::default() });
    let mut found: Vec<(Content, Vec<usize>)> = Vec::new();
    for (shape, bases) in shapes(&conditions.bases(), &names, are_roots, are_apart)? {
        // At a few values of the one parameter, numbers say more than `root_of`.
        let is_open = ends(&shape).any(|name| matches!(name, Name::RootOf(..)));
        let are_numbers =
            cells.space.parameters.len() == 1 && bases.iter().all(|&base| cells.cells[base].dimension == 0);
        for bases in bases.chunks(if is_open && are_numbers { 1 } else { bases.len() }) {
            let in_cell =
                mapped(&shape, |name| values.of(name, cells.space.unknowns.start, bases, &Substitution::new()))?;
            let content = if are_roots && in_cell.iter().all(is_point) {
                Content::Points(ends(&in_cell).step_by(2).cloned().collect())
            } else {
                Content::Intervals(Chart::of_intervals(in_cell))
            };
            match found.iter_mut().find(|(known, _)| known.is_same(&content)) {
                Some((_, known)) => known.extend(bases),
                None => found.push((content, bases.to_vec())),
            }
        }
    }
    Ok(Regions {
        all: conditions.in_order(
            found,
            if are_roots { Content::Points(Vec::new()) } else { Content::Intervals(Chart::constant(false)) },
        )?,
        open_roots: values.open_roots.into_inner(),
    })
}
