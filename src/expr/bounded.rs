//! Products and powers that are refused if they would be past a limit.

use super::form::Atom;
use super::{Expr, Kind, Term};
use crate::arith::Size;
use crate::arith::gcd;
use crate::budget::{Budget, MAX_DEGREE, MAX_TERMS, past_limit};
use crate::error::{Error, Result};
use rug::Rational;

/// In a real problem, a power of a sum with a higher degree than this is not multiplied out.
pub(crate) const MAX_EXPANDED_POWER: usize = 100;

/// Nor are roots removed whose indices have a larger product.
const MAX_BRANCHES: f64 = 48.0;

impl Expr {
    /// Whether turning it into a polynomial in its variables and functions would cost more than it tells.
    pub fn is_costly_to_expand(&self) -> bool {
        let mut roots = Vec::new();
        self.power_of_sums(&mut roots) > MAX_EXPANDED_POWER as f64
            || roots.iter().filter_map(Atom::root_index).map(|index| index as f64).product::<f64>() > MAX_BRANCHES
    }

    /// The highest degree of a power of a sum outside its functions. The roots that it passes are collected.
    fn power_of_sums(&self, roots: &mut Vec<Atom>) -> f64 {
        let mut highest: f64 = 0.0;
        for (atom, exponent) in
            self.terms().iter().flat_map(|term| &term.factors).filter(|(atom, _)| atom.traits().symbolic)
        {
            let (Kind::Group(_, inner) | Kind::Root(_, inner)) = atom.kind() else { continue };
            let within = crate::budget::deeper(|| inner.power_of_sums(roots));
            if atom.root_index().is_none() {
                highest = highest.max(within.max(size_of(inner).degree) * exponent.unsigned_abs() as f64);
                continue;
            } else if !roots.contains(atom) {
                roots.push(atom.clone());
            }
            highest = highest.max(within);
        }
        highest
    }
}

pub(crate) fn index_too_large() -> Error {
    past_limit("the index of a root", MAX_DEGREE, "")
}

pub(crate) fn check_indices(expr: &Expr) -> Result<()> {
    let fits = expr.atoms().all(|atom| match atom.kind() {
        Kind::Surd(surd) => surd.index <= MAX_DEGREE,
        Kind::Root(index, _) => *index <= MAX_DEGREE,
        Kind::I
        | Kind::Pi
        | Kind::Symbol(_)
        | Kind::Call(..)
        | Kind::Power(_)
        | Kind::RootOf(_)
        | Kind::RootIn(_)
        | Kind::Group(..) => true,
    });
    if fits { Ok(()) } else { Err(index_too_large()) }
}

pub(crate) fn check_terms(count: usize) -> Result<()> {
    if count > MAX_TERMS { Err(past_limit("the expansion", MAX_TERMS, "terms")) } else { Ok(()) }
}

/// Counts every atom as a variable, but for `i` and surds, whose powers go into the coefficient.
pub(crate) fn size_of(expr: &Expr) -> Size {
    let is_number = |kind: &Kind| matches!(kind, Kind::I | Kind::Surd(_));
    let exponents = expr.terms().iter().flat_map(|term| &term.factors).filter(|(atom, _)| !is_number(atom.kind()));
    let degree = exponents.map(|(_, exponent)| exponent.unsigned_abs() as usize).max().unwrap_or(0);
    let surds = expr.terms().iter().filter_map(|term| term.surd()).map(|surd| surd.radicand_bits() / surd.index as f64);
    let growth = Size::new(0, [&Rational::from(2)].into_iter()).pow(surds.fold(0.0, f64::max));
    Size::new(degree, expr.terms().iter().map(|term| &*term.coefficient)).times(growth)
}

/// A product that is refused if it would be past a limit.
pub(crate) fn multiply(a: &Expr, b: &Expr, budget: &Budget) -> Result<Expr> {
    budget.check()?;
    check_terms(a.terms().len() * b.terms().len())?;
    let mut size = size_of(a).times(size_of(b));
    size.degree = size.degree.min(size_of(a).degree.max(size_of(b).degree));
    size.check()?;
    check_common_index(a, b)?;
    let product = a * b;
    check_indices(&product)?;
    size_of(&product).check().map(|()| product)
}

pub(crate) fn integer_power(base: &Expr, exponent: i64, budget: &Budget) -> Result<Expr> {
    let is_plain = |term: &Term| term.factors.iter().all(|(atom, _)| !matches!(atom.kind(), Kind::Root(..)));
    if exponent <= 1 {
        return Ok(base.pow(exponent));
    }
    if matches!(base.terms(), [term] if is_plain(term)) {
        size_of(base).pow(exponent as f64).check()?;
        return Ok(base.pow(exponent));
    }
    let half = integer_power(base, exponent / 2, budget)?;
    let square = multiply(&half, &half, budget)?;
    if exponent % 2 == 1 { multiply(&square, base, budget) } else { Ok(square) }
}

/// The product of two surds has the least common multiple of their indices, which must not overflow.
fn check_common_index(a: &Expr, b: &Expr) -> Result<()> {
    for ours in a.terms().iter().filter_map(Term::surd) {
        for theirs in b.terms().iter().filter_map(Term::surd) {
            if (ours.index / gcd(ours.index, theirs.index)).saturating_mul(theirs.index) > MAX_DEGREE {
                return Err(index_too_large());
            }
        }
    }
    Ok(())
}
