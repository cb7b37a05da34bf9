//! The infimum of an algebraic expression under real conditions: the least `t` above which `f < t` has solutions.

use super::cases;
use super::conjunction::Conjunction;
use super::conjunction::is_function;
use super::radicals::Powers;
use super::search::solution;
use crate::budget::deeper;
use crate::cad::{self, Comparison, Infimum};
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr};
use crate::number::{Context, Number};
use crate::simplex::{Outcome, affine, minimize};
use crate::syntax::Relation;

/// The conditions must give `f` a value.
pub(crate) fn infimum(f: &Expr, given: &Conjunction, context: &Context) -> Result<Infimum> {
    // No input has a name with a space.
    let level = Atom::symbol("the level".to_owned());
    let below = Comparison { expr: f - level.pow(1), relation: Relation::Less };
    least_level(&level, given.and(&[below], context)?, context)
}

fn least_level(level: &Atom, conjunction: Option<Conjunction>, context: &Context) -> Result<Infimum> {
    let Some(conjunction) = conjunction else { return Ok(Infimum::Empty) };
    let least_of = |other| deeper(|| least_level(level, other, context));
    if conjunction.polynomials().flat_map(Expr::all_atoms).any(|atom| is_function(&atom)) {
        return Err(Error::unsupported(
            "with several variables, only polynomials, quotients, roots and absolute values are taken",
        ));
    }
    let variables = conjunction.variables();
    if let Some((rows, objective)) = conjunction.as_linear(&variables).zip(affine(&level.pow(1), &variables)) {
        return Ok(match minimize(&objective, &rows, context.budget)? {
            _ if solution(&conjunction, context)?.is_none() => Infimum::Empty,
            Outcome::Least(vertex) => Infimum::At(Number::formula(vertex.value.into())),
            Outcome::Unbounded | Outcome::Infeasible => Infimum::Unbounded,
        });
    }
    if let Some(powers) = Powers::of(&conjunction, &[]) {
        return least_of(powers.put_in(&conjunction, context)?);
    }
    if let Some(open) = cases::interior(&conjunction, context)? {
        return least_of(Some(open));
    }
    let Some(cases) = cases::split(&conjunction, context)? else {
        // In an open set, leaving out the zeros of a polynomial changes no infimum.
        let wider = if conjunction.is_open() { conjunction.without_inequations() } else { conjunction };
        return cad::infimum(&wider.formula(), level, wider.signs(), context);
    };
    let mut least = Infimum::Empty;
    for (_, case) in cases {
        least = match (least, least_of(case)?) {
            (_, Infimum::Unbounded) | (Infimum::Unbounded, _) => return Ok(Infimum::Unbounded),
            (Infimum::Empty, other) | (other, Infimum::Empty) => other,
            (Infimum::At(a), Infimum::At(b)) => Infimum::At(if a.compare(&b, context.budget)?.is_le() { a } else { b }),
        };
    }
    Ok(least)
}
