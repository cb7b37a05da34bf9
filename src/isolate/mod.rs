//! Certified roots: each in a disc of its own, refined to any accuracy, with proved digits and order.
//!
//! Guessing and proving are kept apart. `aberth`, `secular` and `multiprecision` only guess, each at a higher price
//! than the one before; `certify` accepts a guess or turns it down.

mod aberth;
mod batch;
mod certify;
mod cluster;
mod compensated;
mod descartes;
mod digits;
mod evaluate;
mod images;
mod inexact;
mod inflated;
mod lanes;
mod multiprecision;
mod numbering;
mod order;
mod point;
mod root;
mod secular;
mod start;
#[cfg(test)]
mod tests;

pub(crate) use batch::{Enclosure, MAX_BATCH_DEGREE, enclose_all};
pub(crate) use digits::{Certified, Digits, Part};
pub(crate) use inexact::{InexactRoot, MAX_INEXACT_BITS, isolate_inexact, too_close};
pub(crate) use numbering::{Numbering, renumbered};
pub(crate) use order::{between, between_balls, compare, try_sort};
pub(crate) use root::Root;

use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::Poly;
use evaluate::Evaluator;
pub(crate) use images::{Quotients, roots_in};
use std::sync::Arc;

const DESCARTES_VARIATIONS: usize = 4;
const DESCARTES_DEGREE: usize = 30;

/// All roots of a squarefree polynomial, in no particular order. Only `x` itself may have the root 0.
pub(crate) fn isolate(f: &Poly, budget: &Budget) -> Result<Vec<Root>> {
    if f.degree() <= 1 {
        return Ok(f.rational_root().map(Root::rational).into_iter().collect());
    }
    let evaluator = Arc::new(Evaluator::new(f.clone()));
    let mut guesses = start::starting_points(f);
    if let Some(mut nodes) = lanes::Nodes::new(&guesses) {
        if aberth::iterate(f, &mut nodes, budget)?
            && let Some(roots) = certify::certify(&evaluator, nodes.points(), budget)?
        {
            return Ok(roots);
        }
        secular::iterate(&evaluator, &mut nodes, budget)?;
        guesses = nodes.wide();
    }
    multiprecision::iterate(&evaluator, guesses.into_iter().map(point::Point::from).collect(), budget)
}

/// The real roots of a squarefree polynomial, in no particular order.
pub(crate) fn isolate_real(f: &Poly, budget: &Budget) -> Result<Vec<Root>> {
    if f.degree() > DESCARTES_DEGREE {
        if f.cyclotomic_order().is_some() {
            return Ok(Vec::new());
        }
        if let step @ 2.. = f.power_step() {
            return inflated::real_roots(f, step, &isolate_real(&f.deflated(step), budget)?, budget);
        }
    }
    // Descartes' rule pays a shift of the polynomial for each halving. That beats finding all roots only where few
    // variations leave little to halve.
    let variations = descartes::sign_variations(f).max(descartes::sign_variations(&f.mirrored()));
    let is_cheap = variations <= 1 || variations <= DESCARTES_VARIATIONS && f.degree() <= DESCARTES_DEGREE;
    let found = if is_cheap && f.degree() > 1 { descartes::real_roots(f, budget)? } else { None };
    found.map_or_else(|| Ok(isolate(f, budget)?.into_iter().filter(Root::is_real).collect()), Ok)
}

/// Sorts distinct roots into the order by which `root_of` counts.
pub(crate) fn in_order(roots: Vec<Root>, budget: &Budget) -> Result<Vec<Root>> {
    try_sort(roots, &mut |a, b| compare(a, b, budget))
}

/// All roots, in that order.
pub(crate) fn ordered_roots(f: &Poly, budget: &Budget) -> Result<Vec<Root>> {
    in_order(isolate(f, budget)?, budget)
}

/// The real ones, which come first in that order.
pub(crate) fn ordered_real_roots(f: &Poly, budget: &Budget) -> Result<Vec<Root>> {
    in_order(isolate_real(f, budget)?, budget)
}
