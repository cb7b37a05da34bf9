//! The false solutions that raising to a power, or clearing denominators or logarithms, may bring in.

use super::constraint::{Constraint, Expression, Problem, SideCondition};
use super::negation::{compared, undefined};
use crate::budget::Budget;
use crate::error::{Result, attempt};
use crate::expr::{Atom, Elementary, Expr, Kind, integer_power, multiply, norm, numerator};
use crate::syntax::{Logic, Relation};
use rug::{Integer, Rational};

/// Each choice of signs for so many roots and absolute values is tried.
const MAX_SIGNED: usize = 3;

impl Problem {
    /// The statement, or what those steps make of it. An inequality stays as it is.
    pub fn widened(&self, statement: &Logic<Constraint>, budget: &Budget) -> Result<Logic<Constraint>> {
        statement.replaced(&mut |constraint| {
            let mut all = vec![Logic::Leaf(constraint.clone())];
            if constraint.relation != Relation::Equal {
                return Ok(Logic::any(all));
            }
            let expression = self.expression(&constraint.left);
            all.extend(
                with_other_signs(&expression, budget)?.into_iter().map(|conjugate| conjugate.compared(Relation::Equal)),
            );
            if expression.conditions.is_empty() {
                return Ok(Logic::any(all));
            }
            match attempt(cleared(&expression.expr, budget))?.flatten() {
                Some(expr) => all.push(total(expr).compared(Relation::Equal)),
                // Then no more is known than that a false solution lies outside the domain.
                None => all.push(undefined(constraint)),
            }
            // A denominator need not be the least common one.
            all.extend(compared(&expression.conditions, |condition| {
                matches!(condition, SideCondition::Divisor(_) | SideCondition::Positive(_)).then_some(Relation::Equal)
            }));
            Ok(Logic::any(all))
        })
    }
}

/// The statement that one of the inequalities has no value. A step may forget an inequality's domain.
pub(crate) fn outside_inequalities(statement: &Logic<Constraint>) -> Logic<Constraint> {
    Logic::any(
        statement.leaves().into_iter().filter(|constraint| constraint.relation != Relation::Equal).map(undefined),
    )
}

/// The expression with every other choice of signs for the even roots and absolute values.
fn with_other_signs(expression: &Expression, budget: &Budget) -> Result<Vec<Expression>> {
    let signed: Vec<Atom> = expression.expr.all_atoms().into_iter().filter(has_two_signs).take(MAX_SIGNED).collect();
    let mut all = Vec::new();
    for choice in 1..1usize << signed.len() {
        let flipped = signed.iter().enumerate().filter(|(index, _)| choice >> index & 1 == 1);
        let values = flipped.map(|(_, atom)| (atom.clone(), -Expr::from(atom.clone()))).collect();
        all.extend(expression.with_real_values(&values, budget)?);
    }
    Ok(all)
}

fn has_two_signs(atom: &Atom) -> bool {
    atom.traits().symbolic
        && match atom.kind() {
            Kind::Root(index, _) => index.is_multiple_of(2),
            kind => matches!(kind, Kind::Call(Elementary::Abs, _)),
        }
}

fn is_logarithm(atom: &Atom) -> bool {
    atom.traits().symbolic && atom.argument_of(Elementary::Ln).is_some()
}

/// The equation `expr = 0` without logarithms, denominators and roots. `None` if some do not go.
pub(crate) fn cleared(expr: &Expr, budget: &Budget) -> Result<Option<Expr>> {
    let mut expr = numerator(expr, budget)?;
    while expr.atoms().any(is_logarithm) {
        let Some(product) = without_logarithms(&expr, budget)? else { return Ok(None) };
        expr = numerator(&product, budget)?;
    }
    let expr = norm(&expr, |atom| atom.traits().symbolic, budget)?;
    let limits_domain = |atom: &Atom| match atom.kind() {
        Kind::Root(..) | Kind::Call(Elementary::Ln | Elementary::Asin | Elementary::Acos, _) => true,
        kind => kind.inner().is_some_and(|inner| inner.divisors().next().is_some()),
    };
    Ok((!expr.all_atoms().iter().any(|atom| atom.traits().symbolic && limits_domain(atom))).then_some(expr))
}

/// `u^m v^n - exp(-r/c)` for `c (m ln(u) + n ln(v)) + r`, with a number `c` and integers `m` and `n`.
fn without_logarithms(expr: &Expr, budget: &Budget) -> Result<Option<Expr>> {
    let (mut rest, mut unit, mut powers) = (Vec::new(), None::<Expr>, Vec::<(Expr, Rational)>::new());
    for term in expr.terms() {
        let Some((logarithm, exponent)) = term.factors.iter().find(|(atom, _)| is_logarithm(atom)) else {
            rest.push(term.clone());
            continue;
        };
        let factor = Expr::from_terms(vec![term.without(|atom| atom == logarithm)]);
        let factor = factor.scaled(term.coefficient.inverse());
        if *exponent != 1 || factor.traits().symbolic || *unit.get_or_insert_with(|| factor.clone()) != factor {
            return Ok(None);
        }
        powers
            .extend(logarithm.argument_of(Elementary::Ln).map(|inner| (inner.clone(), term.coefficient.to_rational())));
    }
    let Some(unit) = unit else { return Ok(None) };
    let mut scale = powers.iter().fold(Integer::from(1), |scale, (_, power)| scale.lcm(power.denom()));
    // `2 log(x, 4) = 1` has lost its 2 by now, and may be cleared to `x^2 = 4`.
    if matches!(&powers[..], [(_, power)] if power.numer().is_odd()) {
        scale *= 2;
    }
    let (scale, mut product) = (Rational::from(scale), Expr::from(1));
    for (inner, power) in powers {
        let Some(exponent) = (power * &scale).numer().to_i64() else { return Ok(None) };
        product = multiply(&product, &integer_power(&inner, exponent, budget)?, budget)?;
    }
    let exponent = (-Expr::from_terms(rest) * unit.inverse()).opened().scaled(&scale);
    Ok(Some(product - Elementary::Exp.of(&exponent, budget)?))
}

/// An expression that has a value for all real values of its variables.
fn total(expr: Expr) -> Expression {
    let calls = expr.all_atoms().into_iter().filter(|atom| atom.traits().symbolic);
    let real = |atom: Atom| match atom.kind() {
        Kind::Call(_, inner) => Some(SideCondition::Radicand { radicand: inner.clone(), is_even: false }),
        _ => None,
    };
    Expression { conditions: calls.filter_map(real).collect(), expr, factors: Vec::new() }
}
