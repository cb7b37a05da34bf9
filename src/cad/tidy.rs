//! Roots and absolute values of real variables, as short as the signs of their factors allow.

use super::assumed::Assumed;
use super::signs::Signs;
use crate::arith::gcd;
use crate::budget::MAX_DEGREE;
use crate::error::{Error, Result};
use crate::expr::{Atom, Elementary, Expr, Kind, Term};
use rug::Rational;
use std::collections::{BTreeMap, HashMap};

/// A common root of a higher index is no gain.
const MAX_MERGED_INDEX: usize = 60;

/// The values that the parts of an expression may have, although its variables are real.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Domain {
    /// A solver's formula is used only where all its parts are real.
    Real,
    /// In a typed expression a radicand may be negative, and the laws of real roots then fail. Here a power of an
    /// unknown sign leaves a root as an absolute value.
    Complex,
}

impl Assumed<'_> {
    /// One fraction with the same value wherever `expr` has one.
    pub fn simplified(&self, expr: &Expr, domain: Domain) -> Result<Expr> {
        let (context, split) = (self.context, self.with_roots_split(expr, domain)?);
        self.with_roots_merged(&context.fraction(&split)?.shortest(context.budget)?, domain)
    }

    /// Each factor that cannot be negative gets a root of its own, from which integer powers come out.
    pub fn with_roots_split(&self, expr: &Expr, domain: Domain) -> Result<Expr> {
        expr.rewritten(&mut HashMap::new(), &mut |atom, inner| match (atom.kind(), inner) {
            (_, None) => Ok(atom.clone().into()),
            _ if !atom.traits().symbolic => Ok(atom.clone().into()),
            (Kind::Root(index, _), Some(inner)) => self.root(&inner, *index, domain),
            (Kind::Call(Elementary::Abs, _), Some(inner)) if self.is_real(&inner)? => {
                self.root(&inner.kept_whole().pow(2), 2, Domain::Complex)
            }
            (Kind::Group(..), Some(inner)) => Ok(inner.kept_whole()),
            (_, Some(inner)) => Ok(atom.around(inner).into()),
        })
    }

    fn signs_in(&self, expr: &Expr, domain: Domain) -> Result<Signs> {
        if domain == Domain::Real { self.signs(expr) } else { self.signs_if_real(expr) }
    }

    fn root(&self, radicand: &Expr, index: usize, domain: Domain) -> Result<Expr> {
        let may_use_abs = domain == Domain::Complex;
        let (budget, n) = (self.context.budget, index as i64);
        let fraction = self.context.fraction(radicand)?;
        if fraction.is_zero() {
            return Ok(Expr::ZERO);
        }
        // An odd root is the real one only of a real number, which `simplify` does not take for granted.
        for (factor, _) in fraction.factors() {
            let is_complex = factor.all_atoms().iter().any(|atom| !atom.traits().symbolic && !atom.is_real());
            if is_complex || may_use_abs && n % 2 == 1 && !self.is_real(factor)? {
                return radicand.root(index, budget);
            }
        }
        let (mut outside, mut inside) = (Expr::from(1), Expr::from(fraction.number().clone()));
        for (factor, power) in fraction.factors() {
            let signs = if self.has_value(factor)? { self.signs_in(factor, domain)? } else { Signs::ANY };
            // At a factor 0 the rest of the radicand may be negative, and then has no even root of its own.
            let (whole, rest) = (power / n, power % n);
            let size = match signs {
                _ if n % 2 == 1 => Some(factor.clone()),
                signs if signs.is_within(Signs::NOT_NEGATIVE) => Some(factor.clone()),
                signs if signs.is_within(-Signs::NOT_NEGATIVE) => Some(-factor),
                _ => None,
            };
            match size {
                Some(size) if signs.is_strict() || n % 2 == 1 || may_use_abs => {
                    inside = inside * if size != *factor && power % 2 != 0 { -1 } else { 1 };
                    let common = gcd(rest.unsigned_abs() as usize, index);
                    let root = if rest == 0 { 1.into() } else { self.plain_root(&size, index / common, domain)? };
                    outside = outside * size.kept_whole().pow(whole) * root.pow(rest / common as i64);
                }
                None if may_use_abs && whole != 0 && self.is_real(factor)? => {
                    let size = if whole % 2 == 0 { factor.clone().kept_whole() } else { factor.abs(budget)? };
                    (outside, inside) = (outside * size.pow(whole), inside * factor.clone().kept_whole().pow(rest));
                }
                Some(_) | None => inside = inside * factor.clone().kept_whole().pow(*power),
            }
        }
        let inside = self.context.fraction(&inside)?.shortest(budget)?;
        Ok(outside * inside.opened_if_lone().root(index, budget)?)
    }

    /// The roots of each term go under one sign, where that is shorter.
    pub fn with_roots_merged(&self, expr: &Expr, domain: Domain) -> Result<Expr> {
        let inner_first = expr.map_atoms(&mut |atom| match atom.kind() {
            Kind::Group(None, inner) if atom.traits().symbolic => {
                Ok(self.with_roots_merged(inner, domain)?.kept_whole())
            }
            Kind::Root(_, inner) | Kind::Call(_, inner) if atom.traits().symbolic => {
                Ok(atom.around(self.with_roots_merged(inner, domain)?).into())
            }
            _ => Ok::<_, Error>(atom.clone().into()),
        })?;
        inner_first.terms().iter().map(|term| self.merged(&with_roots_below(term), domain)).sum()
    }

    fn merged(&self, term: &Term, domain: Domain) -> Result<Expr> {
        let (mut powers, mut rest) = (BTreeMap::<Expr, Rational>::new(), term.without(|_| true));
        let (mut is_open, mut has_complex_root) = (false, false);
        for (atom, exponent) in &term.factors {
            let (index, radicand) = match atom.kind() {
                Kind::Surd(surd) => (surd.index, Expr::from(&surd.radicand())),
                Kind::Root(index, radicand) if atom.traits().symbolic || atom.is_real() => (*index, radicand.clone()),
                _ => {
                    rest.factors.push((atom.clone(), *exponent));
                    continue;
                }
            };
            // One radicand of any sign can join the others, in a root of its own index.
            if !self.signs_in(&radicand, domain)?.is_within(Signs::NOT_NEGATIVE) {
                let is_alone = !std::mem::replace(&mut is_open, true);
                let has_other_index =
                    term.factors.iter().any(|(other, _)| other.root_index().is_some_and(|other| other != index));
                // A principal root that is not real takes in positive factors, and obeys no other law.
                let may_be_complex =
                    domain == Domain::Complex && (index.is_multiple_of(2) || !self.is_real(&radicand)?);
                let fits = if may_be_complex {
                    is_alone && *exponent == 1
                } else {
                    !index.is_multiple_of(2) || is_alone && exponent.abs() == 1
                };
                if !fits || has_other_index || has_complex_root {
                    return Ok(term.clone().into());
                }
                has_complex_root = may_be_complex;
            }
            *powers.entry(radicand).or_default() += Rational::from((*exponent, index));
        }
        let index = powers.values().fold(rug::Integer::from(1), |all, power| all.lcm(power.denom())).to_usize();
        // A power of a root is written as one power, which only an even index does, since that is never of a negative number.
        if let (Some((base, power)), Some(index @ 4..)) =
            (powers.first_key_value().filter(|_| powers.len() == 1), index)
            && let Some(times) =
                power.numer().to_i64().filter(|times| index % 2 == 1 && times.abs() > 1 && base.traits().symbolic)
            && !is_open
        {
            return Ok(Expr::from(rest) * self.plain_root(base, 2 * index, domain)?.pow(2 * times));
        }
        let Some(index) = index.filter(|&index| powers.len() > 1 && index <= MAX_MERGED_INDEX) else {
            return Ok(term.clone().into());
        };
        let mut radicand = Expr::from(1);
        for (base, power) in powers {
            let power = (power * index).numer().to_i64().ok_or_else(crate::arith::number_too_large)?;
            radicand = radicand * base.kept_whole().pow(power);
        }
        // The number in front may have come out of the root: `sqrt(2*x)/2` is `sqrt(x/2)`.
        let taken_in = Rational::from((1, rest.coefficient.denom()));
        let mut candidates = Vec::new();
        for scale in [Rational::from(1), taken_in] {
            let whole = radicand.clone() * Expr::from(scale.clone()).pow(index as i64);
            // Only a product that has no 0 may be turned over.
            for side in
                [1, -1].into_iter().take(if !has_complex_root && self.signs(&whole)?.is_strict() { 2 } else { 1 })
            {
                let inside = self.context.fraction(&whole.pow(side))?.shortest(self.context.budget)?.opened_if_lone();
                candidates.push(
                    Expr::from(rest.clone()).scaled(scale.clone().recip())
                        * self.plain_root(&inside, index, domain)?.pow(side),
                );
            }
        }
        Ok(Expr::simplest_of(term.clone().into(), candidates))
    }

    /// A root of a root is one root.
    fn plain_root(&self, radicand: &Expr, index: usize, domain: Domain) -> Result<Expr> {
        if let [term] = radicand.terms()
            && let ([(atom, 1)], true) = (&term.factors[..], term.coefficient == 1)
            && let Kind::Root(inner_index, inner) = atom.kind()
            && inner_index.saturating_mul(index) <= MAX_DEGREE
            && self.signs_in(inner, domain)?.is_within(Signs::NOT_NEGATIVE)
        {
            return self.plain_root(inner, inner_index * index, domain);
        }
        radicand.clone().plain_root(index, self.context.budget)
    }
}

/// `1/sqrt(r)` for `sqrt(r)/r`.
fn with_roots_below(term: &Term) -> Term {
    let mut term = term.clone();
    for (root, exponent) in term.factors.clone() {
        let Kind::Root(index, radicand) = root.kind() else { continue };
        let is_radicand = |atom: &Atom| matches!(atom.kind(), Kind::Group(None, inner) if inner == radicand);
        if exponent > 0 && term.factors.iter().any(|(atom, power)| *power == -1 && is_radicand(atom)) {
            term = term.without(|atom| *atom == root || is_radicand(atom));
            term.insert(root.clone(), exponent - *index as i64);
        }
    }
    term
}
