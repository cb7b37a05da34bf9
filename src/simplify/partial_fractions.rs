//! Partial fractions.

use super::factor_over::{Over, factors_over, signed_terms, written_polynomial};
use super::modular::{Coefficients, negated};
use crate::closed_form::shortest;
use crate::error::{Error, Result, attempt};
use crate::expr::{Atom, Expr, ExprPoly, Fraction, Layout};
use crate::number::Context;
use crate::syntax::Tree;

/// The polynomial part, and then for each factor of the denominator its fractions, by rising powers.
pub(crate) fn partial_fractions(fraction: &Fraction, x: &Atom, over: &Over, context: &Context) -> Result<Tree> {
    let budget = context.budget;
    let [above, below] = fraction.sides(budget)?;
    if above.atoms().chain(below.atoms()).any(|atom| atom != x && atom.holds(x)) {
        return Err(Error::unsupported(format!("apart needs a quotient of polynomials in {}", x.name())));
    }
    let tidy = |c: &Expr| match c.traits() {
        _ if c.is_rational() => Ok(c.clone()),
        traits if !traits.is_algebraic() => context.fraction(c)?.shortest(budget),
        _ if c.is_zero(budget)? => Ok(Expr::ZERO),
        traits if traits.has_root_of => Ok(c.clone()),
        _ => Ok(attempt(shortest(&c.opened(), c, &context.forms))?.unwrap_or_else(|| c.clone())),
    };
    let field = Coefficients { tidy: &tidy, budget };
    let is_plain = |atom: &Atom| atom.traits().is_algebraic() || !atom.name().is_empty();
    let mut factors = if below.atoms().all(is_plain) {
        factors_over(&below, x, over, context)?.1
    } else {
        fraction
            .factors()
            .iter()
            .filter(|(_, power)| *power < 0)
            .map(|(factor, power)| (factor.clone(), power.unsigned_abs() as usize))
            .collect()
    };
    factors.retain(|(factor, _)| factor.holds(x));
    factors.sort_by_key(|(factor, _)| factor.terms().iter().map(|term| term.exponent_of(x)).max());
    let (above, mut below) =
        (field.polynomial(above.coefficients_of(x)?)?, field.polynomial(below.coefficients_of(x)?)?);
    let (quotient, mut above) = field.divided(&above, &below)?;
    let mut terms = vec![Layout::new([], &[]).expanded(&quotient.in_variable(x).opened_if_short())];
    for (factor, multiplicity) in factors {
        let f = ExprPoly::of(&factor, x)?;
        for _ in 0..multiplicity {
            below = field.divided(&below, &f)?.0;
        }
        // From `above/(f^k*below)` go `numerator/f^k`, which leaves a multiple of `f`.
        let (inverse, first) = (field.inverse_modulo(&below, &f)?, terms.len());
        for power in (1..=multiplicity).rev() {
            let numerator = field.divided(&field.product(&field.divided(&above, &f)?.1, &inverse)?, &f)?.1;
            above = field.divided(&field.add_product(&above, &negated(&numerator), &below)?, &f)?.0;
            terms.insert(
                first,
                over_power(&numerator.in_variable(x), written_polynomial(&factor, x).power(power), context)?,
            );
        }
    }
    Ok(Tree::sum(terms.into_iter().flat_map(signed_terms).collect()))
}

fn over_power(numerator: &Expr, denominator: Tree, context: &Context) -> Result<Tree> {
    if numerator.is_empty() {
        return Ok(Tree::number(0));
    }
    let is_plain = !numerator.traits().has_root_of;
    let numerator = if is_plain { context.fraction(numerator)?.shortest(context.budget)? } else { numerator.clone() };
    let content = numerator.content();
    // A group is written after all letters. No input has a name with a space.
    let quotient = numerator.scaled(content.clone().recip()).kept_whole().scaled(&content)
        * Expr::symbol("the factor").named("the factor").inverse();
    Ok(Layout::alone(&quotient).with_names(&|name| (name == "the factor").then(|| denominator.clone())))
}
