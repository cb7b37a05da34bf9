//! An exact value that can be refined, compared and written.

use super::context::Context;
use super::field_factor::FieldFactor;
use super::inexact::Inexact;
use super::irreducible::Irreducible;
use crate::arith::ComplexBall;
use crate::budget::Budget;
use crate::closed_form::Verdict;
use crate::error::{Error, Result, attempt};
use crate::expr::Expr;
use crate::isolate::{Certified, Part, Root, compare};
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::rc::Rc;

/// A certified number, which can be refined and compared. Its closed form is made only when it is asked for.
#[derive(Clone)]
pub(crate) struct Number(Kind);

#[derive(Clone)]
enum Kind {
    Algebraic {
        root: Root,
        minimal: Rc<Irreducible>,
        index: usize,
        over: Option<Rc<FieldFactor>>,
    },
    /// A root of a polynomial that was not factored.
    Unfactored(Root),
    Inexact(Rc<Inexact>),
    /// A number of which only balls are known.
    Enclosed(Rc<dyn Certified>),
    /// An expression. It may hold parameters, and then has no balls.
    Formula(Expr),
}

impl Number {
    /// `root` has this `place` among those of `minimal`.
    pub fn algebraic(root: &Root, minimal: &Rc<Irreducible>, index: usize) -> Self {
        Self(Kind::Algebraic { root: root.clone(), minimal: Rc::clone(minimal), index, over: None })
    }

    /// Records that the number is a root of this factor too.
    pub(super) fn over(mut self, factor: &Rc<FieldFactor>) -> Self {
        if let Kind::Algebraic { over, .. } = &mut self.0 {
            *over = Some(Rc::clone(factor));
        }
        self
    }

    pub fn unfactored(root: Root) -> Self {
        Self(Kind::Unfactored(root))
    }

    pub(super) fn inexact(number: Inexact) -> Self {
        Self(Kind::Inexact(Rc::new(number)))
    }

    pub fn enclosed(number: Rc<dyn Certified>) -> Self {
        Self(Kind::Enclosed(number))
    }

    pub fn formula(expr: Expr) -> Self {
        Self(Kind::Formula(expr))
    }

    pub fn has_parameters(&self) -> bool {
        matches!(&self.0, Kind::Formula(expr) if expr.traits().symbolic)
    }

    /// The certified root, if it is one of an integer polynomial.
    pub fn root(&self) -> Option<&Root> {
        match &self.0 {
            Kind::Algebraic { root, .. } | Kind::Unfactored(root) => Some(root),
            Kind::Inexact(_) | Kind::Enclosed(_) | Kind::Formula(_) => None,
        }
    }

    pub fn minimal_polynomial(&self) -> Option<&Rc<Irreducible>> {
        if let Kind::Algebraic { minimal, .. } = &self.0 { Some(minimal) } else { None }
    }

    /// The order of two roots of one minimal polynomial, which is known without balls.
    fn order_among_conjugates(&self, other: &Self) -> Option<Ordering> {
        let (Kind::Algebraic { minimal: f, index: a, .. }, Kind::Algebraic { minimal: g, index: b, .. }) =
            (&self.0, &other.0)
        else {
            return None;
        };
        Rc::ptr_eq(f, g).then(|| a.cmp(b))
    }

    /// Compares in the order of roots, if both are algebraic and of one solving.
    pub fn order(&self, other: &Self, budget: &Budget) -> Result<Option<Ordering>> {
        match (self.order_among_conjugates(other), self.root().zip(other.root())) {
            (None, Some((a, b))) => compare(a, b, budget).map(Some),
            (order, _) => Ok(order),
        }
    }

    /// The form that needs no search, which is also the cheapest for exact tests.
    pub fn expr(&self) -> Option<Expr> {
        match &self.0 {
            Kind::Algebraic { root, index, .. } => Some(Expr::root_of(root, index + 1)),
            Kind::Unfactored(_) | Kind::Enclosed(_) => None,
            Kind::Inexact(number) => number.expr(),
            Kind::Formula(expr) => Some(expr.clone()),
        }
    }

    /// The best form that has been found so far.
    pub fn known_form(&self) -> Option<Expr> {
        let Kind::Algebraic { minimal, index, .. } = &self.0 else { return self.expr() };
        let solved =
            || if let Verdict::Solved(forms) = minimal.verdict()? { forms.roots.get(*index).cloned() } else { None };
        minimal.given(*index).or_else(solved).or_else(|| self.expr())
    }

    /// The shortest closed form that is found, or else `root_of`.
    pub fn form(&self, context: &Context) -> Result<Option<Expr>> {
        self.find_form(context).map(|()| self.known_form())
    }

    /// Seeks the closed form, which [`Self::known_form`] then has.
    pub fn find_form(&self, context: &Context) -> Result<()> {
        if let Kind::Algebraic { minimal, index, over, .. } = &self.0 {
            if let Some(factor) = over {
                factor.give_forms(minimal, &context.forms)?;
            }
            if minimal.given(*index).is_none() {
                minimal.solve(&context.forms)?;
            }
        }
        Ok(())
    }

    /// Whether the two are one number of one solving.
    pub fn is_copy_of(&self, other: &Self) -> bool {
        if let (Kind::Inexact(a), Kind::Inexact(b)) = (&self.0, &other.0) {
            return Rc::ptr_eq(a, b);
        }
        if let (Kind::Formula(a), Kind::Formula(b)) = (&self.0, &other.0) {
            return a == b;
        }
        self.order_among_conjugates(other) == Some(Ordering::Equal)
    }

    /// True only with a proof. The two are distinct.
    pub fn shows_as_conjugate(&self, other: &Self, budget: &Budget) -> Result<bool> {
        if let (Kind::Inexact(a), Kind::Inexact(b)) = (&self.0, &other.0) {
            return Ok(attempt(a.is_conjugate_of(b, budget))? == Some(true));
        }
        Ok(self.root().zip(other.root()).is_some_and(|(a, b)| a.shares_disc(b)))
    }

    /// How a real number lies to a real constant.
    pub fn compare_with(&self, value: &Expr, budget: &Budget) -> Result<Ordering> {
        budget.refining(64, |bits| match self.ball(bits, budget)?.re.compare(&value.enclose(bits, budget)?.re) {
            None if bits == 128 && self.equals(value, budget)? => Ok(Some(Ordering::Equal)),
            order => Ok(order),
        })
    }

    /// How two real numbers lie to each other. Two without formulas can be told apart, but not be shown equal.
    pub fn compare(&self, other: &Self, budget: &Budget) -> Result<Ordering> {
        match (self.expr(), other.expr(), &self.0, &other.0) {
            _ if self.is_copy_of(other) => Ok(Ordering::Equal),
            (Some(ours), Some(theirs), ..) => (ours - theirs).sign(budget),
            (None, Some(theirs), ..) => self.compare_with(&theirs, budget),
            (Some(ours), None, ..) => other.compare_with(&ours, budget).map(Ordering::reverse),
            (None, None, Kind::Inexact(ours), Kind::Inexact(theirs)) => ours.compare(theirs, budget),
            (None, None, ..) => Err(Error::internal("a root of an unfactored polynomial is compared")),
        }
    }

    /// Decided exactly.
    pub fn equals(&self, value: &Expr, budget: &Budget) -> Result<bool> {
        if let Some(rational) = value.as_rational().filter(|_| self.is_real()) {
            return self.part_equals(Part::Real, rational, budget);
        }
        match &self.0 {
            Kind::Algebraic { root, index, .. } => (Expr::root_of(root, index + 1) - value).is_zero(budget),
            // Place 0 keeps it apart from any root_of in the value.
            Kind::Unfactored(root) => (Expr::root_of(root, 0) - value).is_zero(budget),
            Kind::Inexact(number) => number.lies_on(Part::Real, value, budget),
            Kind::Enclosed(_) => {
                Err(Error::unsupported("a number without a formula cannot be proved equal to another"))
            }
            Kind::Formula(expr) => (expr - value).is_zero(budget),
        }
    }

    fn certified(&self) -> &dyn Certified {
        match &self.0 {
            Kind::Algebraic { root, .. } | Kind::Unfactored(root) => root,
            Kind::Inexact(number) => &**number,
            Kind::Enclosed(number) => &**number,
            Kind::Formula(expr) => expr,
        }
    }
}

impl Certified for Number {
    fn ball(&self, bits: u32, budget: &Budget) -> Result<ComplexBall> {
        self.certified().ball(bits, budget)
    }

    fn is_real(&self) -> bool {
        self.certified().is_real()
    }

    fn part_equals(&self, part: Part, value: &Rational, budget: &Budget) -> Result<bool> {
        self.certified().part_equals(part, value, budget)
    }

    fn denominator(&self) -> Option<Integer> {
        self.certified().denominator()
    }
}
