//! Moving a real factor under a root sign, where that is shorter: `sqrt(5) * sqrt(55 - 10*sqrt(29))/5` is
//! `sqrt(11 - 2*sqrt(29))`.

use crate::budget::Budget;
use crate::error::{Result, attempt};
use crate::expr::{Atom, Expr, Kind, cost};
use crate::isolate::Certified;

const MAX_INDEX: usize = 4;
const MAX_TERMS: usize = 8;

pub(super) fn merged(mut expr: Expr, budget: &Budget) -> Result<Expr> {
    let mut roots: Vec<Atom> =
        expr.atoms().filter(|atom| matches!(atom.kind(), Kind::Root(..=MAX_INDEX, _))).cloned().collect();
    roots.sort();
    roots.dedup();
    for atom in roots {
        let Kind::Root(index, radicand) = atom.kind() else { continue };
        let with_root = expr.terms().iter().filter(|term| term.exponent_of(&atom) == 1);
        let factor = Expr::from_terms(with_root.map(|term| term.without(|other| *other == atom)).collect());
        let unit = if factor.terms().iter().all(|term| term.has(&Kind::I)) { Expr::i() } else { 1.into() };
        let real = &factor * unit.inverse();
        let is_simple =
            real.is_real() && real.as_rational().is_none() && real.traits().depth <= radicand.traits().depth;
        if !is_simple || atom.traits().symbolic || real.terms().len().max(radicand.terms().len()) > MAX_TERMS {
            continue;
        }
        let Some(sign) = attempt(real.sign(budget))?.filter(|sign| sign.is_ne()) else { continue };
        let inside = (&real * sign as i64).pow(*index as i64) * radicand;
        let root = if atom.is_real() { inside.positive_root(*index) } else { inside.complex_root(*index) };
        let candidate = &expr - factor * Expr::from(atom.clone()) + root * unit * sign as i64;
        if cost([&candidate]) < cost([&expr]) {
            expr = candidate;
        }
    }
    Ok(expr)
}
