//! A problem as the solvers see it, as constraints on expressions. No tree, flag or text is left.

use super::eliminate::polynomial_with_zeros_of;
use super::range::Range;
use crate::budget::Budget;
use crate::error::{Error, Result, Span};
use crate::expr::{Atom, AtomRing, Elementary, Expr, ExprPoly, Kind, coefficients_of, not_real};
use crate::multivariate::Order;
use crate::multivariate::{MultiPoly, Ring};
use crate::syntax::{Logic, Relation};
use crate::univariate::RationalPoly;
use std::collections::HashMap;

pub(crate) struct Problem {
    pub unknowns: Vec<Atom>,
    /// The places of the unknowns that the answer leaves out, ascending.
    pub eliminated: Vec<usize>,
    /// The polynomial ring, in lexicographic order. Its variables are the unknowns, and then the parameters.
    pub ring: Ring,
    /// The parameters, each with the span where it first stands.
    pub parameters: Vec<(String, Span)>,
    /// The range of the unknown, if only real values are asked for.
    pub range: Option<Range>,
    /// The relations. One that has no value at a point is false there.
    pub formula: Vec<Constraint>,
    /// How they are joined, by their places.
    pub logic: Logic<usize>,
    /// What is known of the parameters. What is known of the unknowns is part of the formula.
    pub assumed: Logic<Constraint>,
    /// The bases of unknown exponents that the input does not show to be positive, and that are taken so.
    pub positive_bases: Vec<Expr>,
    /// Whether the formula has gained solutions at which such a base is negative or 0.
    pub has_other_bases: bool,
    /// Where the unknowns are the parts of complex ones: each of those that is shown, with its sum of parts.
    pub typed_unknowns: Vec<(Atom, Expr)>,
}

impl Problem {
    /// A complex problem that asks nothing yet.
    pub fn in_variables(unknowns: Vec<Atom>, parameters: Vec<(String, Span)>) -> Self {
        Self {
            ring: Ring::new(unknowns.len() + parameters.len(), Order::Lex),
            unknowns,
            eliminated: Vec::new(),
            parameters,
            range: None,
            formula: Vec::new(),
            logic: Logic::default(),
            assumed: Logic::default(),
            positive_bases: Vec::new(),
            has_other_bases: false,
            typed_unknowns: Vec::new(),
        }
    }

    /// Another problem in the same variables.
    pub fn restated(&self, statement: &Logic<Constraint>) -> Self {
        let mut formula = Vec::new();
        let logic = statement.map(|constraint| {
            formula.push(constraint.clone());
            formula.len() - 1
        });
        Self {
            unknowns: self.unknowns.clone(),
            eliminated: self.eliminated.clone(),
            ring: self.ring.clone(),
            parameters: self.parameters.clone(),
            range: self.range.clone(),
            formula,
            logic,
            assumed: self.assumed.clone(),
            positive_bases: Vec::new(),
            has_other_bases: false,
            typed_unknowns: self.typed_unknowns.clone(),
        }
    }

    /// The left side of one of its relations, in the general form.
    pub fn expression(&self, left: &Lhs) -> Expression {
        let expr = match left {
            Lhs::General(expression) => return expression.clone(),
            Lhs::Polynomial(f) => ExprPoly::new(coefficients_of(f)).in_variable(&self.unknowns[0]),
            Lhs::Multivariate(f) => {
                AtomRing::of([], &[self.unknowns.clone(), self.parameter_atoms()].concat()).expression(f)
            }
        };
        Expression { expr, factors: Vec::new(), conditions: Vec::new() }
    }

    pub fn has_abs(&self) -> bool {
        let general = self.formula.iter().filter_map(|constraint| {
            if let Lhs::General(expression) = &constraint.left { Some(expression) } else { None }
        });
        let mut atoms = general.flat_map(Expression::exprs).flat_map(Expr::all_atoms);
        atoms.any(|atom| matches!(atom.kind(), Kind::Call(Elementary::Abs, _)))
    }

    /// Whether an unknown stands in an exponent, a logarithm or an angle.
    pub fn is_transcendental(&self) -> bool {
        let varies = |expr: &Expr| self.unknowns.iter().any(|unknown| expr.holds(unknown));
        let is_call = |atom: Atom| matches!(atom.kind(), Kind::Call(function, inner) if *function != Elementary::Abs && varies(inner));
        self.formula.iter().any(|constraint| {
            let Lhs::General(expression) = &constraint.left else { return false };
            expression.conditions.iter().any(
                |side| matches!(side, SideCondition::Positive(expr) | SideCondition::NonNegative(expr) if varies(expr)),
            ) || expression.exprs().filter(|expr| expr.traits().transcendental).flat_map(Expr::all_atoms).any(is_call)
        })
    }

    /// The problem `expr ⋈ 0` in the same variables, with the side conditions under which `expr` has a real value.
    pub fn derived(&self, expr: &Expr, relation: Relation) -> Self {
        Self { range: Some(Range::default()), ..self.restated(&Logic::Leaf(self.real_constraint(expr, relation))) }
    }

    /// The real problem in these unknowns that asks for each expression to have a value, which compares so with 0.
    pub fn real(unknowns: Vec<Atom>, formula: &Logic<(Expr, Relation)>) -> Self {
        let unasked = Self { range: Some(Range::default()), ..Self::in_variables(unknowns, Vec::new()) };
        unasked.restated(&formula.map(|(expr, relation)| unasked.real_constraint(expr, *relation)))
    }

    /// `expr ⋈ 0`, with the side conditions of its roots, its functions and its denominators.
    pub fn real_constraint(&self, expr: &Expr, relation: Relation) -> Constraint {
        let mut conditions = Vec::new();
        for atom in expr.all_atoms().iter().filter(|atom| self.unknowns.iter().any(|unknown| atom.holds(unknown))) {
            let (Kind::Root(_, inner) | Kind::Call(_, inner)) = atom.kind() else { continue };
            conditions.extend(inner.divisors().map(SideCondition::Divisor));
            let is_even = atom.root_index().is_some_and(|index| index.is_multiple_of(2));
            conditions.push(SideCondition::Radicand { radicand: inner.clone(), is_even });
            if let Kind::Call(function, _) = atom.kind() {
                conditions.extend(function.in_domain(inner).into_iter().map(|(room, relation)| match relation {
                    Relation::Greater => SideCondition::Positive(room),
                    _ => SideCondition::NonNegative(room),
                }));
            }
        }
        conditions.extend(expr.divisors().map(SideCondition::Divisor));
        let left = Lhs::General(Expression { expr: expr.clone(), factors: Vec::new(), conditions });
        Constraint { left, relation, span: 0..0 }
    }

    pub fn has_equation(&self) -> bool {
        self.formula.iter().any(|constraint| constraint.relation == Relation::Equal)
    }
    /// Whether it has several unknowns.
    pub fn is_system(&self) -> bool {
        self.unknowns.len() > 1
    }

    /// The unknowns that the answer gives values for.
    pub fn shown(&self) -> impl Iterator<Item = &Atom> {
        self.unknowns.iter().enumerate().filter(|(index, _)| !self.eliminated.contains(index)).map(|(_, atom)| atom)
    }

    pub fn parameter_atoms(&self) -> Vec<Atom> {
        self.parameters.iter().map(|(name, _)| Atom::symbol(name.clone())).collect()
    }

    /// An absolute value counts as one.
    pub fn has_roots_of_unknowns(&self) -> bool {
        self.formula.iter().any(|constraint| constraint.left.radicands().next().is_some())
    }

    /// Whether its unknowns and parameters are real numbers.
    pub fn is_real(&self) -> bool {
        // In a system `≠` only leaves points out, as a denominator does.
        let is_inequality =
            |relation| relation != Relation::Equal && (relation != Relation::NotEqual || !self.is_system());
        self.formula.iter().any(|constraint| is_inequality(constraint.relation))
            || self.has_roots_of_unknowns()
            || self.range.is_some()
    }
}

/// `left ⋈ 0`.
#[derive(Clone)]
pub(crate) struct Constraint {
    pub left: Lhs,
    pub relation: Relation,
    pub span: Span,
}

#[derive(Clone)]
pub(crate) enum Lhs {
    /// A polynomial with rational coefficients in the only unknown.
    Polynomial(RationalPoly),
    /// For a system: a positive multiple of a polynomial with rational coefficients, in the problem's ring.
    Multivariate(MultiPoly),
    General(Expression),
}

/// An expression, with what it takes to have a value.
#[derive(Clone)]
pub(crate) struct Expression {
    pub expr: Expr,
    /// The expression's factors, if it was written as a product without side conditions.
    pub factors: Vec<(Expr, usize)>,
    /// The side conditions. Each has a value where those before it hold.
    pub conditions: Vec<SideCondition>,
}

#[derive(Clone, PartialEq)]
pub(crate) enum SideCondition {
    Divisor(Expr),
    /// The argument of a logarithm, or the base of a real power.
    Positive(Expr),
    /// An expression that must be at least 0: the distance of the argument of `asin` or `acos` from a bound, or a
    /// radicand in real parameters.
    NonNegative(Expr),
    /// The base of a power is 0. The solvers never see this condition or the next, which
    /// [`without_integer_exponents`](crate::solve::without_integer_exponents) resolves.
    Zero(Expr),
    /// An even integer: the exponent of a negative base, or that less 1.
    Even(Expr),
    /// A radicand that holds an unknown. It must be real, and under an even root at least 0. The argument of any real
    /// function counts as one too.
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
    NotPositive,
    NoAngle,
}

impl SideCondition {
    pub fn expr(&self) -> &Expr {
        let (Self::Divisor(expr)
        | Self::Positive(expr)
        | Self::NonNegative(expr)
        | Self::Zero(expr)
        | Self::Even(expr)
        | Self::Radicand { radicand: expr, .. }) = self;
        expr
    }

    /// The same demand on another expression.
    #[must_use]
    pub fn with_expr(&self, expr: Expr) -> Self {
        match *self {
            Self::Divisor(_) => Self::Divisor(expr),
            Self::Positive(_) => Self::Positive(expr),
            Self::NonNegative(_) => Self::NonNegative(expr),
            Self::Zero(_) => Self::Zero(expr),
            Self::Even(_) => Self::Even(expr),
            Self::Radicand { is_even, .. } => Self::Radicand { radicand: expr, is_even },
        }
    }

    /// How the condition's expression must compare with 0, and what is wrong otherwise.
    pub fn demand(&self) -> Option<(Relation, Undefined)> {
        match self {
            Self::Divisor(_) => Some((Relation::NotEqual, Undefined::ZeroDenominator)),
            Self::NonNegative(_) => Some((Relation::GreaterOrEqual, Undefined::NoAngle)),
            Self::Zero(_) | Self::Even(_) => None,
            Self::Positive(_) => Some((Relation::Greater, Undefined::NotPositive)),
            Self::Radicand { is_even, .. } => {
                is_even.then_some((Relation::GreaterOrEqual, Undefined::NegativeRadicand))
            }
        }
    }
}

impl Expression {
    /// The expressions of the side conditions, and then the expression itself.
    pub fn exprs(&self) -> impl Iterator<Item = &Expr> {
        self.conditions.iter().map(SideCondition::expr).chain([&self.expr])
    }

    /// Substitutes real values for some atoms. Returns `None` if the expression then has no value anywhere.
    pub fn with_real_values(&self, values: &HashMap<Atom, Expr>, budget: &Budget) -> Result<Option<Self>> {
        let (mut conditions, mut put) = (Vec::new(), Expr::substituting(values, budget));
        for condition in &self.conditions {
            let Some(expr) = put(condition.expr())? else { return Ok(None) };
            if matches!(condition, SideCondition::Divisor(_)) && expr.vanishes_identically(budget)? {
                return Ok(None);
            }
            conditions.push(condition.with_expr(expr));
        }
        Ok(put(&self.expr)?.map(|expr| Self { expr, factors: Vec::new(), conditions }))
    }
}

fn not_in_one_unknown() -> Error {
    Error::internal("a system was taken for a problem in one unknown")
}

impl Lhs {
    /// The general expression; `None` for a polynomial with rational coefficients.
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

    /// The radicands that hold an unknown.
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
            Self::Multivariate(_) => Err(not_in_one_unknown()),
            Self::General(expression) => polynomial_with_zeros_of(&expression.expr, x, budget),
        }
    }

    /// The factors of [`Self::polynomial`], where the input shows it as a product; otherwise nothing.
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
            Self::Multivariate(_) => return Err(not_in_one_unknown()),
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
                SideCondition::Positive(_) if number.real_sign(budget)?.is_le() => {
                    return Ok(Err(Undefined::NotPositive));
                }
                SideCondition::NonNegative(_) if number.real_sign(budget)?.is_lt() => {
                    return Ok(Err(Undefined::NoAngle));
                }
                SideCondition::Zero(_) | SideCondition::Even(_) => {
                    return Err(Error::internal("the branch of a power was not resolved"));
                }
                SideCondition::Divisor(_)
                | SideCondition::Positive(_)
                | SideCondition::NonNegative(_)
                | SideCondition::Radicand { .. } => {}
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
        Kind::Call(function, _) => function.of(&inner, budget),
        Kind::I | Kind::Surd(_) | Kind::Pi | Kind::Symbol(_) | Kind::Power(_) | Kind::RootOf(_) | Kind::RootIn(_) => {
            Err(Error::internal("a number was put into a function of a letter"))
        }
    }
}
