//! Numbers with logarithms and angles in them.

use super::simplifier::Simplifier;
use crate::arith::DoubleInterval;
use crate::cad::{Assumed, Comparison, Domain};
use crate::error::{Error, Result, attempt};
use crate::expr::{Atom, Elementary, Expr, Kind, principal_angle};
use crate::isolate::Certified;
use crate::number::Context;
use crate::syntax::{Logic, Relation};
use rug::Rational;
use std::collections::HashMap;

/// A larger number under a logarithm is no gain.
const MAX_JOINED_BITS: u32 = 24;

/// A rational, the square root of one, or a single cosine, if the number's digits suggest that and it is proved.
pub(crate) fn plain_value(value: &Expr, context: &Context) -> Result<Option<Expr>> {
    let budget = context.budget;
    if !value.traits().trigonometric || !value.is_real() {
        return Ok(None);
    }
    let is_proved = |ours: &Expr, guess: &Expr| Ok::<_, Error>(attempt((ours - guess).is_zero(budget))? == Some(true));
    if let Some(guess) = value.guessed_rational(budget)?.map(Expr::from) {
        return Ok(is_proved(value, &guess)?.then_some(guess));
    }
    let square = value.clone().kept_whole().pow(2);
    if let Some(guess) = square.guessed_rational(budget)?.filter(|guess| guess.is_positive()).map(Expr::from) {
        let sign = value.sign(budget)? as i64;
        return Ok(is_proved(&square, &guess)?.then(|| guess.positive_root(2) * sign));
    }
    let is_within_one = DoubleInterval::of_interval(&value.interval(64, budget)?).size() < 1.0;
    if value.terms().len() < 2 || !is_within_one || !value.traits().is_algebraic() {
        return Ok(None);
    }
    let angle = Expr::from(Atom::new(Kind::Call(Elementary::Acos, value.clone()))) * Expr::pi().inverse();
    let Some(guess) = angle.guessed_rational(budget)?.map(|turns| Expr::pi().scaled(&turns).cos()) else {
        return Ok(None);
    };
    Ok(is_proved(value, &guess)?.then_some(guess))
}

/// Replaces atoms of a number, and marks what holds them as a function of letters.
fn with_letters(value: &Expr, letters: &HashMap<Atom, Expr>) -> Result<Expr> {
    value.rewritten(&mut letters.clone(), &mut |atom, inner| {
        Ok(match (atom.kind(), inner.filter(|inner| inner.traits().symbolic)) {
            (Kind::Root(index, _), Some(inner)) => Atom::new(Kind::Root(*index, inner)),
            (Kind::Call(function, _), Some(inner)) => Atom::new(Kind::Call(*function, inner)),
            (_, Some(inner)) => Atom::new(Kind::Group(None, inner)),
            (_, None) => atom.clone(),
        }
        .into())
    })
}

/// Tries a root of `pi` and of logarithms as a formula in positive letters, with `ln(10)` as one of them where `ln(2)`
/// and `ln(5)` stand only in their sum.
pub(crate) fn with_constants_whole(value: &Expr, context: &Context) -> Result<Expr> {
    let (atoms, budget) = (value.all_atoms(), context.budget);
    let is_inner_root = |atom: &Atom| matches!(atom.kind(), Kind::Root(_, radicand) if radicand.traits().transcendental && radicand.terms().len() > 1);
    let prime_of = |atom: &Atom| atom.argument_of(Elementary::Ln)?.as_rational().filter(|base| **base > 1).cloned();
    let is_raised = |(atom, power): &(Atom, i64)| power.abs() > 1 && prime_of(atom).is_some();
    let has_raised = atoms
        .iter()
        .filter_map(|atom| atom.kind().inner())
        .chain([value])
        .flat_map(Expr::terms)
        .any(|term| term.factors.iter().any(is_raised));
    if !value.is_real()
        || atoms.iter().any(|atom| !atom.is_real() || matches!(atom.kind(), Kind::RootIn(_)))
        || !has_raised && !atoms.iter().any(is_inner_root)
    {
        return Ok(value.clone());
    }
    // No input has a name with a space.
    let constants = atoms.iter().filter(|atom| *atom.kind() == Kind::Pi || prime_of(atom).is_some());
    let mut letters: Vec<(Atom, Atom)> =
        constants.enumerate().map(|(index, atom)| (Atom::symbol(format!("constant {index}")), atom.clone())).collect();
    let mut formula =
        with_letters(value, &letters.iter().map(|(letter, atom)| (atom.clone(), letter.pow(1))).collect())?;
    for second in (0..letters.len()).rev() {
        for first in 0..second {
            let Some((ours, theirs)) = prime_of(&letters[first].1).zip(prime_of(&letters[second].1)) else { continue };
            // A function of `a + r*b` has derivatives in that ratio.
            let slopes =
                [formula.derivative(&letters[first].0, budget)?, formula.derivative(&letters[second].0, budget)?];
            let ratio = (!slopes[0].is_empty()).then(|| slopes[1].ratio_to(&slopes[0])).flatten();
            let Some(times) = ratio
                .filter(Rational::is_integer)
                .and_then(|ratio| ratio.numer().to_i32())
                .filter(|times| (1..=8).contains(times))
            else {
                continue;
            };
            let joined = ours * rug::ops::Pow::pow(theirs, times);
            if let Some(without) = formula
                .with_real_values(&[(letters[second].0.clone(), Expr::ZERO)].into(), budget)?
                .filter(|_| joined.numer().significant_bits() <= MAX_JOINED_BITS)
            {
                (formula, letters[first].1) = (without, Atom::new(Kind::Call(Elementary::Ln, joined.into())));
            }
        }
    }
    let are_positive =
        letters.iter().map(|(letter, _)| Logic::Leaf(Comparison { expr: letter.pow(1), relation: Relation::Greater }));
    let short = Assumed::new(Logic::all(are_positive), context)?.simplified(&formula, Domain::Real)?;
    let mut meanings = letters.into_iter().map(|(letter, atom)| (letter, atom.into())).collect();
    let number = short.rewritten(&mut meanings, &mut |atom, inner| match (
        atom.kind(),
        inner.filter(|_| atom.traits().symbolic),
    ) {
        (Kind::Root(index, _), Some(inner)) => inner.plain_root(*index, budget),
        (Kind::Call(function, _), Some(inner)) => function.of(&inner, budget),
        (_, Some(inner)) => Ok(inner.kept_whole()),
        (_, None) => Ok(atom.clone().into()),
    })?;
    Ok(Expr::simplest_of(value.clone(), [number]))
}

impl Simplifier<'_> {
    /// The simplest form of a number with transcendental sines or powers in it, or with an arc of a sine.
    pub fn simplest_number(&self, value: &Expr) -> Result<Expr> {
        let budget = self.budget;
        let undone = value.rewritten(&mut HashMap::new(), &mut |atom, inner| match (atom.kind(), inner) {
            (Kind::Call(function @ (Elementary::Asin | Elementary::Acos | Elementary::Atan), _), Some(inner)) => {
                principal_angle(*function, &inner, budget)
            }
            (kind, Some(inner)) if kind.inner() != Some(&inner) => match kind {
                Kind::Call(function, _) => function.of(&inner, budget),
                Kind::Root(index, _) => inner.root(*index, budget),
                _ => Ok(inner.kept_whole()),
            },
            _ => Ok(atom.clone().into()),
        })?;
        let has_waves = undone.all_atoms().iter().any(|atom| {
            matches!(atom.kind(), Kind::Call(function, _) if function.is_periodic()) && !atom.traits().is_algebraic()
        });
        let by_angles = if has_waves {
            attempt(self.forms_on(super::waves::Curve::Circle, &undone))?.unwrap_or_default()
        } else {
            Vec::new()
        };
        let reduced = undone.with_angles_reduced(budget)?;
        with_constants_whole(
            &Expr::simplest_of(value.clone(), by_angles.into_iter().chain([undone, reduced])),
            self.context,
        )
    }
}
