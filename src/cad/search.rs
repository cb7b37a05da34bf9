//! Questions that one cell answers: whether a formula holds anywhere, and from which value of a variable on.
//!
//! The cells are lifted depth first, and none is kept. Strict inequalities hold on an open set, so for those only the
//! open cells are tried, whose sample points are rational (McCallum, 1993).

use super::decomposition::{Cell, Decomposition};
use super::point::Coordinate;
use super::sign_problem::{Comparison, SignProblem};
use super::signs::Signs;
use crate::budget::deeper;
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr, ExprPoly};
use crate::number::{Context, Number, Wanted};
use crate::syntax::Logic;
use rug::Rational;
use std::collections::BTreeMap;

/// The greatest lower bound of a set of real numbers.
#[derive(Clone)]
pub(crate) enum Infimum {
    /// The set is empty.
    Empty,
    Unbounded,
    At(Number),
}

/// The rational coordinates of a point where the formula holds; `None` if there is no such point. `signs` repeats
/// what the formula says of the signs of variables.
pub(crate) fn some_point(
    formula: &Logic<Comparison>,
    signs: &BTreeMap<Atom, Signs>,
    context: &Context,
) -> Result<Option<Vec<(Atom, Rational)>>> {
    let known = |variable: &Expr| Ok(signs_of(variable, signs));
    let mut search = Search::new(formula, None, &known, context)?;
    search.cells.projection.is_generic =
        search.is_open && search.cells.space.parameters.len() == search.cells.space.atoms.len();
    let first = search.cells.first_cell()?;
    let Some(point) = search.point_above(&first)? else { return Ok(None) };
    let space = &search.cells.space;
    let rational = |(variable, coordinate): (usize, Coordinate)| match coordinate {
        Coordinate::Rational(value) if space.is_free(variable) => Some((space.atoms[variable].clone(), value)),
        _ => None,
    };
    Ok(Some(point.into_iter().enumerate().filter_map(rational).collect()))
}

/// The infimum of `level` over the points where the formula holds. A greater `level` must keep the formula true.
pub(crate) fn infimum(
    formula: &Logic<Comparison>,
    level: &Atom,
    signs: &BTreeMap<Atom, Signs>,
    context: &Context,
) -> Result<Infimum> {
    let known = |variable: &Expr| Ok(signs_of(variable, signs));
    let mut search = Search::new(formula, Some(level), &known, context)?;
    let is_generic = search.is_open && search.cells.space.parameters.len() == search.cells.space.atoms.len();
    search.cells.projection.is_generic = is_generic;
    let first = search.cells.first_cell()?;
    if search.cells.space.atoms.get(first.depth()) != Some(level) {
        return Ok(if search.point_above(&first)?.is_some() { Infimum::Unbounded } else { Infimum::Empty });
    }
    // The answer is a section of this one stack, so here they are needed.
    search.cells.projection.is_generic = false;
    let stack = search.cells.children(&first, 0)?;
    search.cells.projection.is_generic = is_generic;
    let (mut low, mut high) = (0, stack.len().div_ceil(2));
    while low < high {
        let middle = (low + high) / 2;
        if search.point_above(&stack[2 * middle])?.is_some() { high = middle } else { low = middle + 1 }
    }
    if low == 0 {
        return Ok(Infimum::Unbounded);
    }
    let Some(section) = stack.get(2 * low - 1) else { return Ok(Infimum::Empty) };
    let lost = || Error::internal("a section is no root");
    let &(f, index) = section.roots.first().ok_or_else(lost)?;
    let f = ExprPoly::of(&search.cells.space.expression(&search.cells.projection.polynomials[f]), level)?;
    let f = f.trimmed(|c| c.is_zero(context.budget))?;
    let zeros = crate::number::zeros(&[f], &[], Wanted::Real, context)?;
    Ok(Infimum::At(zeros.all.get(index).ok_or_else(lost)?.number.clone()))
}

fn signs_of(variable: &Expr, signs: &BTreeMap<Atom, Signs>) -> Signs {
    variable.atoms().next().and_then(|atom| signs.get(atom)).copied().unwrap_or(Signs::ANY)
}

struct Search<'a> {
    cells: Decomposition<'a>,
    is_open: bool,
}

impl<'a> Search<'a> {
    fn new(
        formula: &Logic<Comparison>,
        first: Option<&Atom>,
        known: &'a dyn Fn(&Expr) -> Result<Signs>,
        context: &'a Context<'a>,
    ) -> Result<Self> {
        let model =
            SignProblem { first: first.cloned(), ..SignProblem::new(formula, &Logic::truth(true), &[], context)? };
        let is_open = formula.leaves().iter().all(|leaf| !Signs::from(leaf.relation).meets(Signs::ZERO));
        Ok(Self { cells: Decomposition::without_cells(model, known, context)?, is_open })
    }

    fn point_above(&self, cell: &Cell) -> Result<Option<Vec<Coordinate>>> {
        self.cells.context.budget.check()?;
        match self.cells.truths(cell) {
            [Some(false), _] | [_, Some(false)] => return Ok(None),
            [_, Some(true)] => return Ok(Some(cell.point.clone())),
            _ => {}
        }
        let mut children = self.cells.children(cell, 0)?;
        children.retain(|child| !(self.is_open && child.is_section));
        // Short numbers make the best examples, and are the quickest to lift.
        children.sort_by_cached_key(|child| match child.point.last() {
            Some(Coordinate::Rational(value)) => {
                (false, value.numer().clone().abs() + value.denom(), value.is_negative())
            }
            _ => (true, 0.into(), false),
        });
        for child in &children {
            if let Some(point) = deeper(|| self.point_above(child))? {
                return Ok(Some(point));
            }
        }
        Ok(None)
    }
}
