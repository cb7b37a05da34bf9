//! What the rules may ask: values, signs, factors and zeros, all exact.

use super::written::{Side, Term, has_variables};
use crate::cad::{Assumed, Signs};
use crate::error::{Error, Result, attempt};
use crate::expr::{Atom, Expr, ExprPoly, Layout};
use crate::isolate::{Certified, Digits};
use crate::number::{Context, Wanted, Zero, zeros};
use crate::options::Method;
use crate::problem::{Evaluation, Scope, read_in_degrees};
use crate::syntax::{Formula, Logic, Node, Tree};
use std::cell::{Cell, RefCell};
use std::cmp::Ordering;

const SHOWN_DIGITS: usize = 4;

/// A question without an answer gives `None`, and the rule then does not apply.
pub(super) struct RuleContext<'a> {
    pub scope: &'a Scope,
    pub solver: &'a Context<'a>,
    pub method: Option<Method>,
    pub is_real: bool,
    /// The bounds on the unknown, typed or given as options.
    pub range: Logic<Formula>,
    /// What is known of real variables.
    pub assumed: Option<Assumed<'a>>,
    /// The substitution in force.
    pub substitution: RefCell<Option<(String, Tree)>>,
    /// Whether statements must hold together, so that they cannot share a variable for any integer.
    pub is_conjoined: Cell<bool>,
    /// The end of the time, or a failed self-check.
    failure: RefCell<Option<Error>>,
}

impl<'a> RuleContext<'a> {
    pub fn new(scope: &'a Scope, solver: &'a Context<'a>) -> Self {
        Self {
            scope,
            solver,
            method: None,
            is_real: false,
            range: Logic::truth(true),
            assumed: None,
            substitution: Default::default(),
            is_conjoined: Default::default(),
            failure: Default::default(),
        }
    }

    pub fn ok_or_record<T>(&self, result: Result<T>) -> Option<T> {
        attempt(result).unwrap_or_else(|error| {
            self.failure.borrow_mut().get_or_insert(error);
            None
        })
    }

    /// Passes on what no rule may swallow.
    pub fn check(&self) -> Result<()> {
        self.failure.take().map_or_else(|| self.solver.budget.check(), Err)
    }

    /// The first of these names that the input does not use.
    pub fn free_name(&self, names: &[&'static str]) -> Option<&'static str> {
        names.iter().copied().find(|name| self.scope.names.iter().all(|other| other != name))
    }

    /// The variable for any integer.
    pub fn integer(&self) -> Option<&'static str> {
        self.free_name(&["k", "n"])
    }

    pub fn value(&self, tree: &Tree) -> Option<Expr> {
        self.ok_or_record(Evaluation::new(self.scope, self.solver.budget).for_real_problem(self.is_real).of(tree))
    }

    /// A formula of the solver's, whose angles are radians, as a line of the working, where they may be degrees.
    pub fn in_unit(&self, tree: &Tree) -> Tree {
        if self.scope.is_in_degrees { read_in_degrees(tree) } else { tree.clone() }
    }

    /// The first digits of a real number, unless it is rational.
    pub fn about(&self, tree: &Tree) -> Option<Tree> {
        self.value(tree).filter(|value| value.as_rational().is_none()).and_then(|_| self.rounded(tree))
    }

    pub fn rounded(&self, tree: &Tree) -> Option<Tree> {
        let value = self.value(tree).filter(|value| !value.traits().symbolic)?;
        let digits = self.ok_or_record(Digits::of(&value, SHOWN_DIGITS, self.solver.budget))?;
        digits.im.is_exact().then(|| Tree::number(digits.re)).filter(|_| value.is_real())
    }

    /// The sign of a real number, or of real variables that the assumptions give one sign.
    pub fn sign(&self, tree: &Tree) -> Option<Ordering> {
        let value = self.value(tree)?;
        if !value.traits().symbolic {
            return self.ok_or_record(value.real_sign(self.solver.budget));
        }
        let mut is_known = !tree.contains(|node| matches!(node, Node::I));
        tree.free_names(&mut |name, _| is_known &= self.scope.variables().any(|other| other == name));
        let signs = self.ok_or_record(self.assumed.as_ref().filter(|_| is_known)?.signs(&value))?;
        [Ordering::Less, Ordering::Greater].into_iter().find(|sign| signs == Signs::from(*sign))
    }

    /// Whether two values are equal. With variables, they must be so by their form.
    pub fn are_equal(&self, a: &Tree, b: &Tree) -> Option<bool> {
        if a.to_string() == b.to_string() {
            return Some(true);
        }
        let (difference, budget) = (self.value(a)? - self.value(b)?, self.solver.budget);
        self.ok_or_record(if difference.traits().symbolic {
            difference.vanishes_identically(budget)
        } else {
            difference.is_zero(budget)
        })
    }

    /// The tree's value, as the solver would write it.
    pub fn worked_out(&self, tree: &Tree) -> Option<Tree> {
        let value = self.value(tree)?;
        if !has_variables(tree) {
            return Some(self.in_unit(&Layout::new([], &self.scope.names).root(&value.opened_if_short())));
        }
        let fraction = self.ok_or_record(self.solver.fraction(&value))?;
        Some(self.in_unit(&Layout::alone(&self.ok_or_record(fraction.shortest(self.solver.budget))?)))
    }

    /// A polynomial with rational coefficients, as the product of its irreducible factors.
    pub fn factored(&self, side: &Side, first: &str) -> Option<Term> {
        let is_plain = |term: &Term| {
            term.factors.iter().all(|(part, power)| *power > 0 && matches!(part.tree().node, Node::Name(_)))
        };
        let value = self.value(&side.tree()).filter(|expr| !expr.is_empty() && side.iter().all(is_plain))?;
        let found = self.ok_or_record(value.factored(&[Atom::symbol(first.to_owned())], self.solver.budget))?;
        let mut factors: Vec<(Side, usize)> = (found.factors.iter())
            .map(|(factor, times)| {
                (Side::of(&Layout::new([], &[]).expanded(factor)).descending(|part| part.is(first)), *times)
            })
            .collect();
        factors.sort_by_key(|(factor, _)| (factor.len() > 1, factor[0].power_of(|_| true)));
        factors.into_iter().try_fold(found.number.into(), |product: Term, (factor, times)| {
            Some(product.beside(&factor.as_term().pow(times.try_into().ok()?)))
        })
    }

    /// The tree as a polynomial in `x`, if it is one. Its coefficients may have variables.
    pub fn polynomial(&self, tree: &Tree, x: &str) -> Option<ExprPoly> {
        let (value, x) = (self.value(tree)?, Atom::symbol(x.to_owned()));
        let is_plain = value
            .terms()
            .iter()
            .flat_map(|term| &term.factors)
            .all(|(atom, power)| !atom.holds(&x) || *atom == x && *power > 0);
        self.ok_or_record(is_plain.then(|| ExprPoly::of(&value, &x))?)
    }

    /// The real zeros of polynomials with real numbers as coefficients, ascending, each with its closed form.
    pub fn real_zeros(&self, polynomials: &[ExprPoly]) -> Option<Vec<(Zero, Tree)>> {
        if polynomials.iter().any(|f| f.is_empty() || f.iter().any(|c| c.traits().symbolic || !c.is_real())) {
            return None;
        }
        let found = self.ok_or_record(zeros(polynomials, &[], Wanted::Real, self.solver))?;
        let written = |zero: Zero| {
            let form = self.ok_or_record(zero.number.form(self.solver))??;
            Some((zero, self.in_unit(&Layout::new([], &self.scope.names).root(&form))))
        };
        found.all.into_iter().filter(|zero| zero.number.is_real()).map(written).collect()
    }
}
