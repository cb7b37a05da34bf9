//! A problem as the solvers see it: no tree, flag or text is left.

use super::eliminate::polynomial_with_zeros_of;
use super::range::Range;
use crate::budget::Budget;
use crate::error::{Error, Result, Span};
use crate::multi::{MultiPoly, Ring};
use crate::poly::RationalPoly;
use crate::radical::{Atom, Expr, ExprPoly, Kind, coefficients_of};
use crate::syntax::Relation;
use std::collections::HashMap;

pub(crate) struct Problem {
    pub unknowns: Vec<Atom>,
    /// The places of the unknowns that the answer leaves out, ascending.
    pub eliminated: Vec<usize>,
    /// In lexicographic order. Its letters are the unknowns, and then the parameters.
    pub ring: Ring,
    /// Each with the place where it first stands.
    pub parameters: Vec<(String, Span)>,
    /// Set if only real values are asked for.
    pub range: Option<Range>,
    /// The relations that must hold together.
    pub formula: Vec<Constraint>,
}

impl Problem {
    /// Whether it has several unknowns.
    pub fn is_system(&self) -> bool {
        self.unknowns.len() > 1
    }

    /// The unknowns that the answer gives values for.
    pub fn shown(&self) -> impl Iterator<Item = &Atom> {
        self.unknowns.iter().enumerate().filter(|(place, _)| !self.eliminated.contains(place)).map(|(_, atom)| atom)
    }

    pub fn parameter_atoms(&self) -> Vec<Atom> {
        self.parameters.iter().map(|(name, _)| Atom::symbol(name.clone())).collect()
    }

    pub fn has_roots_of_unknowns(&self) -> bool {
        self.formula.iter().any(|constraint| constraint.left.radicands().next().is_some())
    }

    /// What makes it a problem over the real numbers, if anything does.
    pub fn real_because(&self) -> Option<&'static str> {
        // In a system `≠` only leaves points out, as a denominator does.
        let is_inequality =
            |relation| relation != Relation::Equal && (relation != Relation::NotEqual || !self.is_system());
        if self.formula.iter().any(|constraint| is_inequality(constraint.relation)) {
            Some("an inequality")
        } else if self.has_roots_of_unknowns() {
            Some("the unknown under a root")
        } else {
            self.range.as_ref().map(|_| "--real, --from or --to")
        }
    }
}

/// `left ⋈ 0`.
pub(crate) struct Constraint {
    pub left: Left,
    pub relation: Relation,
    pub span: Span,
}

pub(crate) enum Left {
    /// In the only unknown.
    Polynomial(RationalPoly),
    /// Of a system, in the problem's ring: a positive multiple of a polynomial with rational coefficients.
    Several(MultiPoly),
    General(Expression),
}

/// An expression, with what it takes to have a value.
#[derive(Clone)]
pub(crate) struct Expression {
    pub expr: Expr,
    /// Its factors, if it was written as a product without side conditions.
    pub factors: Vec<(Expr, usize)>,
    /// Each has a value where those before it hold.
    pub conditions: Vec<SideCondition>,
}

#[derive(Clone, PartialEq)]
pub(crate) enum SideCondition {
    Divisor(Expr),
    /// It holds an unknown, so it is real, and under an even root not negative.
    Radicand {
        radicand: Expr,
        is_even: bool,
    },
}

/// Why an expression has no value somewhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Undefined {
    ZeroDenominator,
    NegativeRadicand,
}

impl SideCondition {
    pub fn expr(&self) -> &Expr {
        let (Self::Divisor(expr) | Self::Radicand { radicand: expr, .. }) = self;
        expr
    }
}

pub(crate) fn not_real() -> Error {
    Error::unsupported("with an inequality, or the unknown under a root, all numbers must be real")
}

fn not_in_one_unknown() -> Error {
    Error::internal("a system was taken for a problem in one unknown")
}

impl Left {
    /// `None` for a polynomial with rational coefficients.
    pub fn expr(&self) -> Option<&Expr> {
        if let Self::General(expression) = self { Some(&expression.expr) } else { None }
    }

    pub fn conditions(&self) -> &[SideCondition] {
        if let Self::General(expression) = self { &expression.conditions } else { &[] }
    }

    pub fn divisors(&self) -> impl Iterator<Item = &Expr> {
        self.conditions()
            .iter()
            .filter(|condition| matches!(condition, SideCondition::Divisor(_)))
            .map(SideCondition::expr)
    }

    /// Those that hold an unknown.
    pub fn radicands(&self) -> impl Iterator<Item = &Expr> {
        self.conditions()
            .iter()
            .filter(|condition| matches!(condition, SideCondition::Radicand { .. }))
            .map(SideCondition::expr)
    }

    /// A polynomial in `x` whose roots include each isolated zero. It is 0 only if this is, throughout.
    pub fn polynomial(&self, x: &Atom, budget: &Budget) -> Result<ExprPoly> {
        match self {
            Self::Polynomial(f) => Ok(ExprPoly::new(coefficients_of(f))),
            Self::Several(_) => Err(not_in_one_unknown()),
            Self::General(expression) => polynomial_with_zeros_of(&expression.expr, x, budget),
        }
    }

    /// That polynomial as a product, where the input shows it as one; otherwise nothing.
    pub fn written_factors(&self, x: &Atom, budget: &Budget) -> Result<Vec<(ExprPoly, usize)>> {
        let Self::General(expression) = self else { return Ok(Vec::new()) };
        expression
            .factors
            .iter()
            .map(|(factor, times)| Ok((polynomial_with_zeros_of(factor, x, budget)?, *times)))
            .collect()
    }

    /// The value where the symbols have these values, which are real if a root holds them.
    pub fn at(&self, point: &[(Atom, Expr)], budget: &Budget) -> Result<std::result::Result<Expr, Undefined>> {
        let expression = match self {
            Self::General(expression) => expression,
            Self::Several(_) => return Err(not_in_one_unknown()),
            Self::Polynomial(f) => {
                let x = &point[0].1;
                return Ok(Ok(x.as_rational().map_or_else(|| x.put_into(&coefficients_of(f)), |x| f.at(x).into())));
            }
        };
        let mut done: HashMap<Atom, Expr> = point.iter().cloned().collect();
        let mut value = |expr: &Expr| {
            expr.rewritten(&mut done, &mut |atom, inner| match inner.filter(|_| atom.traits().symbolic) {
                Some(inner) => with_number(atom, inner, budget),
                None => Ok(atom.clone().into()),
            })
        };
        for condition in &expression.conditions {
            let number = value(condition.expr())?;
            match condition {
                SideCondition::Divisor(_) if number.is_zero(budget)? => return Ok(Err(Undefined::ZeroDenominator)),
                SideCondition::Radicand { .. } if !number.has_real_value(budget)? => return Err(not_real()),
                SideCondition::Radicand { is_even: true, .. } if number.sign(budget)?.is_lt() => {
                    return Ok(Err(Undefined::NegativeRadicand));
                }
                SideCondition::Divisor(_) | SideCondition::Radicand { .. } => {}
            }
        }
        value(&expression.expr).map(Ok)
    }
}

/// The atom's value when its inside has become a number.
fn with_number(atom: &Atom, inner: Expr, budget: &Budget) -> Result<Expr> {
    match atom.kind() {
        Kind::Root(index, _) => inner.root(*index, budget),
        Kind::Group(..) => Ok(inner),
        Kind::I | Kind::Surd(_) | Kind::Pi | Kind::Symbol(_) | Kind::Power(_) | Kind::Call(..) | Kind::RootOf(_) => {
            Err(Error::internal("a number was put into a function of a letter"))
        }
    }
}
