//! Comparisons as conditions on the signs of polynomials. Each root becomes a variable of its own.

use super::signs::Signs;
use crate::budget::{Budget, deeper};
use crate::error::Result;
use crate::expr::{Atom, Expr, Kind, integer_power, multiply};
use crate::number::Context;
use crate::syntax::{Logic, Relation};
use rug::Rational;
use std::collections::HashMap;

/// `expr ⋈ 0`, of real variables. It has no absolute value, and stands beside the comparisons that give it a value.
#[derive(Clone, PartialEq)]
pub(crate) struct Comparison {
    pub expr: Expr,
    pub relation: Relation,
}

impl Comparison {
    /// The formula that says just `expr ⋈ 0`.
    pub fn of(expr: Expr, relation: Relation) -> Logic<Self> {
        Logic::Leaf(Self { expr, relation })
    }
}

/// The condition that the product of the powers has one of the `allowed` signs.
#[derive(Clone)]
pub(super) struct Test<F> {
    pub factors: Vec<(F, i64)>,
    pub allowed: Signs,
}

/// A variable that stands for a real root, and of two for the positive one.
#[derive(Clone)]
pub(super) struct RootVariable {
    pub variable: Atom,
    pub index: usize,
    /// The radicand is this number times these powers.
    pub number: Rational,
    pub factors: Vec<(Expr, i64)>,
}

impl RootVariable {
    /// The polynomial that has it as a root.
    pub fn binomial(&self, budget: &Budget) -> Result<Expr> {
        let (mut radicand, mut raised) = (Expr::from(self.number.clone()), self.variable.pow(self.index as i64));
        for (factor, power) in &self.factors {
            let side = if *power < 0 { &mut raised } else { &mut radicand };
            *side = multiply(side, &integer_power(factor, power.abs(), budget)?, budget)?;
        }
        Ok(raised - radicand)
    }
}

/// What holds where the assumptions do. Its expressions are polynomials in their atoms.
#[derive(Clone, Default)]
pub(crate) struct SignProblem {
    pub(super) formula: Logic<Test<Expr>>,
    pub(super) assumed: Logic<Test<Expr>>,
    /// The unknowns, in the order in which they are lifted.
    pub(super) unknowns: Vec<Atom>,
    /// Each holds only earlier ones.
    pub(super) roots: Vec<RootVariable>,
    /// What the new variables stand for.
    pub(super) meanings: HashMap<Atom, Expr>,
    /// Whether the parameters are new variables for integer coefficients, which need not be independent.
    pub(super) is_of_coefficients: bool,
    /// A parameter that is lifted before the others.
    pub(super) first: Option<Atom>,
}

impl SignProblem {
    pub fn new(
        formula: &Logic<Comparison>,
        assumed: &Logic<Comparison>,
        unknowns: &[Atom],
        context: &Context,
    ) -> Result<Self> {
        let mut model = Self { unknowns: unknowns.to_vec(), ..Self::default() };
        let mut done: HashMap<Expr, Test<Expr>> = HashMap::new();
        let mut test = |comparison: &Comparison| {
            if !done.contains_key(&comparison.expr) {
                done.insert(comparison.expr.clone(), model.factored(&comparison.expr, context)?);
            }
            let Test { factors, allowed: sign } = done[&comparison.expr].clone();
            let allowed = Signs::from(comparison.relation);
            Ok(match factors[..] {
                [] => Logic::truth(sign.is_within(allowed)),
                _ => Logic::Leaf(Test { factors, allowed: allowed.times(sign) }),
            })
        };
        let (formula, assumed) = (formula.replaced::<_, crate::error::Error>(&mut test)?, assumed.replaced(&mut test)?);
        Ok(Self { formula, assumed, ..model })
    }

    /// The expression's factors as a test, in which `allowed` is the sign of the number in front.
    fn factored(&mut self, expr: &Expr, context: &Context) -> Result<Test<Expr>> {
        let fraction = context.fraction(expr)?;
        let mut test = Test { factors: Vec::new(), allowed: fraction.number().cmp0().into() };
        for (factor, power) in fraction.factors() {
            if factor.traits().symbolic {
                test.factors.push((self.without_roots(factor, context)?, *power));
            } else {
                test.allowed = test.allowed.times(Signs::from(factor.real_sign(context.budget)?).pow(*power));
            }
        }
        test.factors.retain(|_| test.allowed != Signs::ZERO);
        Ok(test)
    }

    fn without_roots(&mut self, polynomial: &Expr, context: &Context) -> Result<Expr> {
        polynomial.map_atoms(&mut |atom| {
            let (Kind::Root(index, radicand), false) = (atom.kind(), atom.traits().is_algebraic()) else {
                return Ok(atom.clone().into());
            };
            let meaning = Expr::from(atom.clone());
            if let Some(known) = self.roots.iter().find(|root| self.meanings[&root.variable] == meaning) {
                return Ok(known.variable.clone().into());
            }
            let fraction = context.fraction(radicand)?;
            let mut factors = Vec::new();
            for (factor, power) in fraction.factors() {
                factors.push((deeper(|| self.without_roots(factor, context))?, *power));
            }
            let variable = self.new_variable(meaning);
            self.roots.push(RootVariable {
                variable: variable.clone(),
                index: *index,
                number: fraction.number().clone(),
                factors,
            });
            Ok(variable.into())
        })
    }

    /// No input has a name with a space.
    pub(super) fn new_variable(&mut self, meaning: Expr) -> Atom {
        let variable = Atom::symbol(format!("letter {}", self.meanings.len()));
        self.meanings.insert(variable.clone(), meaning);
        variable
    }

    pub(super) fn polynomials(&self) -> impl Iterator<Item = &Expr> {
        let tests = self.formula.leaves().into_iter().chain(self.assumed.leaves());
        tests
            .flat_map(|test| &test.factors)
            .chain(self.roots.iter().flat_map(|root| &root.factors))
            .map(|(factor, _)| factor)
    }

    /// The variables that are neither unknowns nor roots, in a fixed order.
    pub fn parameters(&self) -> Vec<Atom> {
        let is_parameter = |atom: &&Atom| {
            atom.traits().symbolic
                && !self.unknowns.contains(atom)
                && self.roots.iter().all(|root| root.variable != **atom)
        };
        let mut all: Vec<Atom> = self.polynomials().flat_map(Expr::atoms).filter(is_parameter).cloned().collect();
        all.sort();
        all.dedup();
        all
    }

    pub(super) fn holds_unknown(&self, root: &RootVariable) -> bool {
        self.meanings[&root.variable].all_atoms().iter().any(|atom| self.unknowns.contains(atom))
    }

    /// A polynomial, in the problem's own variables.
    pub fn restored(&self, polynomial: &Expr) -> Expr {
        let Ok(restored) = polynomial.map_atoms::<std::convert::Infallible>(&mut |atom| {
            Ok(self.meanings.get(atom).cloned().unwrap_or_else(|| atom.clone().into()))
        });
        restored
    }

    pub fn meanings(&self) -> &HashMap<Atom, Expr> {
        &self.meanings
    }

    pub fn is_of_coefficients(&self) -> bool {
        self.is_of_coefficients
    }
}

impl Logic<Comparison> {
    /// The opposite statement, wherever all its expressions have values.
    #[must_use]
    pub fn negated(&self) -> Self {
        match self {
            Self::All(parts) => Self::any(parts.iter().map(Self::negated)),
            Self::Any(parts) => Self::all(parts.iter().map(Self::negated)),
            Self::Leaf(Comparison { expr, relation }) => {
                Self::Leaf(Comparison { expr: expr.clone(), relation: relation.opposite() })
            }
        }
    }
}
