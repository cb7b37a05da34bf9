//! Any tree as an expression, with the side conditions that its denominators and roots impose.

use super::expand;
use super::literal::{self, division_by_zero};
use super::posed::SideCondition;
use super::scope::Scope;
use crate::arith::number_too_large;
use crate::budget::{Budget, MAX_DEGREE, MAX_NESTING, MAX_TERMS, deeper, past_limit};
use crate::error::{Error, Result};
use crate::factor::factor;
use crate::isolate::{Certified, ordered_roots};
use crate::radical::{Atom, Expr, Kind, check_indices, check_terms, index_too_large, multiply, size_of, whole_power};

use crate::syntax::{Function, Node, Operator, Sign, Tree};
use rug::Rational;
use std::collections::HashMap;

pub(crate) struct Evaluation<'a> {
    scope: &'a Scope,
    budget: &'a Budget,

    defined: Vec<Option<Value>>,
    /// Values for names that the scope does not define.
    given: Option<&'a HashMap<String, Expr>>,
    keeps_products: bool,
    /// Whether no letter is the unknown, so that all are complex.
    has_no_unknown: bool,
    /// For everything with a symbol that was divided by, and everything with the unknown of which a root was taken.
    pub(super) conditions: Vec<SideCondition>,
}

#[derive(Clone)]
struct Value {
    expr: Expr,
    /// Whether the unknown stood in it, though it may have cancelled.
    varies: bool,
}

impl<'a> Evaluation<'a> {
    pub fn new(scope: &'a Scope, budget: &'a Budget) -> Self {
        let defined = vec![None; scope.definitions.len()];
        Self {
            scope,
            budget,
            defined,
            given: None,
            keeps_products: false,
            has_no_unknown: false,
            conditions: Vec::new(),
        }
    }

    /// The value of one of the program's own formulas, whose names have these values.
    pub fn of_template(tree: &Tree, values: &HashMap<String, Expr>, budget: &Budget) -> Result<Expr> {
        let scope = Scope::empty();
        Evaluation { given: Some(values), ..Evaluation::new(&scope, budget) }.of(tree).map_err(Error::unplaced)
    }

    /// Leaves products and powers of sums as they are.
    pub fn keeping_products(self, keeps_products: bool) -> Self {
        Self { keeps_products, ..self }
    }

    /// For an expression that is rewritten, not solved.
    pub fn without_unknown(self) -> Self {
        Self { has_no_unknown: true, ..self }
    }

    /// Everything with a letter that was divided by so far.
    pub fn divisors(&self) -> impl Iterator<Item = &Expr> {
        self.conditions
            .iter()
            .filter(|condition| matches!(condition, SideCondition::Divisor(_)))
            .map(SideCondition::expr)
    }

    fn as_factor(&self, expr: Expr) -> Expr {
        if self.keeps_products && expr.terms().len() > 1 { expr.grouped() } else { expr }
    }

    pub fn difference(&mut self, sides: &[(Sign, &Tree)]) -> Result<Expr> {
        Ok(self.sum(sides.iter().copied())?.expr)
    }

    pub fn of(&mut self, tree: &Tree) -> Result<Expr> {
        Ok(self.value(tree)?.expr)
    }

    fn value(&mut self, tree: &Tree) -> Result<Value> {
        let constant = |expr: Expr| Ok(Value { expr, varies: false });
        deeper(|| match &tree.node {
            Node::Number(text) => constant(literal::rational(text)?.into()),
            Node::Name(name) => self.name(name),
            Node::I => constant(Expr::i()),
            Node::Pi => constant(Expr::pi()),
            Node::Sum(terms) => self.sum(terms.iter().map(|(sign, term)| (*sign, term))),
            Node::Product(factors) => self.product(factors),
            Node::Power(pair) => self.power(&pair[0], &pair[1]),

            Node::Call(function, arguments) => self.call(*function, arguments),
            Node::Apply(name, _) => Err(Error::unsupported(format!("\"{name}\" is not a function"))),
        })
        .map_err(|error| error.at(&tree.span))
    }

    fn name(&mut self, name: &str) -> Result<Value> {
        if let Some(value) = self.given.and_then(|given| given.get(name)) {
            return Ok(Value { expr: value.clone(), varies: false });
        }
        let Some(place) = self.scope.place_of(name) else {
            return Ok(Value { expr: Expr::symbol(name), varies: !self.has_no_unknown && self.scope.is_unknown(name) });
        };
        if let Some(known) = &self.defined[place] {
            return Ok(known.clone());
        }
        let definition = &self.scope.definitions[place];
        let in_flag = |error: Error| if definition.from_flag { error.in_flag(&format!("--let {name}")) } else { error };
        let mut value = self.value(&definition.tree).map_err(in_flag)?;
        let traits = value.expr.traits();
        if traits.height > 2 * MAX_NESTING {
            return Err(past_limit("the nesting of named parts", MAX_NESTING, "levels"));
        }
        // Powers of a long named number would be far longer when multiplied out.
        if !traits.symbolic && !traits.transcendental && traits.depth > 1 && value.expr.terms().len() > 1 {
            value.expr = value.expr.grouped();
        }
        Ok(self.defined[place].insert(value).clone())
    }

    fn sum<'t>(&mut self, terms: impl Iterator<Item = (Sign, &'t Tree)>) -> Result<Value> {
        let (mut summands, mut varies, mut count) = (Vec::new(), false, 0);
        for (sign, term) in terms {
            self.budget.check()?;
            let value = self.value(term)?;
            (varies, count) = (varies || value.varies, count + value.expr.terms().len());
            summands.push(if sign == Sign::Minus { -value.expr } else { value.expr });
            if count > 2 * MAX_TERMS {
                let sum: Expr = summands.drain(..).sum();
                count = sum.terms().len();
                check_terms(count)?;
                summands.push(sum);
            }
        }
        Ok(Value { expr: summands.into_iter().sum(), varies })
    }

    fn product(&mut self, factors: &[(Operator, Tree)]) -> Result<Value> {
        let mut product = Value { expr: 1.into(), varies: false };
        for (operator, tree) in factors {
            let factor = self.value(tree)?;
            let factor = Value { expr: self.as_factor(factor.expr), ..factor };
            let expr = if *operator == Operator::Over {
                self.inverse(&factor).map_err(|error| error.at(&tree.span))?
            } else {
                factor.expr
            };
            product =
                Value { expr: multiply(&product.expr, &expr, self.budget)?, varies: product.varies || factor.varies };
        }
        Ok(product)
    }

    fn inverse(&mut self, value: &Value) -> Result<Expr> {
        if value.expr.is_zero(self.budget)? {
            return Err(division_by_zero());
        }
        if value.expr.traits().symbolic {
            self.conditions.push(SideCondition::Divisor(value.expr.clone()));
        }
        Ok(value.expr.inverse())
    }

    fn power(&mut self, base: &Tree, exponent_tree: &Tree) -> Result<Value> {
        let (mut base, exponent) = (self.value(base)?, self.value(exponent_tree)?);
        let refuse = |message: &str| Err(Error::unsupported(message).at(&exponent_tree.span));
        let exponent = match exponent.expr.as_rational() {
            _ if exponent.varies => {
                return refuse("the unknown stands in an exponent, so this is not a polynomial equation");
            }
            Some(exponent) => exponent,
            None if !base.varies && (exponent.expr.traits().symbolic || base.expr.traits().symbolic) => {
                let power = Atom::new(Kind::Power(Box::new([base.expr, exponent.expr])));
                return Ok(Value { expr: power.into(), varies: false });
            }
            None if exponent.expr.traits().symbolic => {
                return refuse("an exponent of the unknown must be a number; give it one with --let");
            }
            None => return refuse("an exponent must be a rational number"),
        };
        let index = root_index(&Rational::from(exponent.denom()).into())?;
        if index > 1 && (base.varies || index % 2 == 0 || !base.expr.traits().symbolic) {
            base.expr = if base.varies {
                self.real_root(&base.expr, index)?
            } else {
                base.expr.principal_root(index, self.budget)?
            };
        } else if index > 1 {
            // An odd root of a parameter would be read as real where it is negative, and an even one never is.
            base.expr = base.expr.complex_root(2 * index).pow(2);
        }
        check_indices(&base.expr)?;
        base.expr = self.as_factor(base.expr);
        let expr = if exponent.is_negative() { self.inverse(&base)? } else { base.expr };
        size_of(&expr).pow(exponent.numer().to_f64().abs()).check()?;
        let times = match exponent.numer().as_abs().to_i64() {
            Some(times) => times,
            None if expr.is_empty() || expr.pow(4) == 1.into() => 4 + i64::from(exponent.numer().as_abs().mod_u(4)),
            None => return Err(number_too_large()),
        };
        Ok(Value { expr: whole_power(&expr, times, self.budget)?, varies: base.varies })
    }

    /// With the unknown under it, a root is a real function of a real number.
    fn real_root(&mut self, radicand: &Expr, index: usize) -> Result<Expr> {
        self.conditions.push(SideCondition::Radicand { radicand: radicand.clone(), is_even: index.is_multiple_of(2) });
        radicand.root(index, self.budget)
    }

    fn call(&mut self, function: Function, arguments: &[Tree]) -> Result<Value> {
        let (constant, budget) = (|expr: Expr| Ok(Value { expr, varies: false }), self.budget);
        let index = match function {
            Function::Sqrt => 2,
            Function::Cbrt => 3,
            Function::Root => root_index(&self.of(&arguments[1])?).map_err(|error| error.at(&arguments[1].span))?,
            Function::RootOf => return constant(self.root_of(&arguments[0], &arguments[1])?),
            Function::Cos => return constant(self.real_argument(function, &arguments[0])?.cos()),
            Function::Sin => return constant(self.real_argument(function, &arguments[0])?.sin()),
            Function::Acos => return constant(self.real_argument(function, &arguments[0])?.acos(budget)?),
            Function::Atan => return constant(self.real_argument(function, &arguments[0])?.atan(budget)?),
            Function::Tan => {
                let angle = self.real_argument(function, &arguments[0])?;
                return constant(angle.sin() * self.inverse(&Value { expr: angle.cos(), varies: false })?);
            }
        };
        let argument = self.value(&arguments[0])?;
        let expr = if argument.varies {
            self.real_root(&argument.expr, index)?
        } else {
            argument.expr.root(index, self.budget)?
        };
        check_indices(&expr)?;
        Ok(Value { expr, varies: argument.varies })
    }

    /// The argument of a trigonometric function.
    fn real_argument(&mut self, function: Function, tree: &Tree) -> Result<Expr> {
        let (name, budget, argument) = (function.name(), self.budget, self.value(tree)?);
        if argument.varies {
            return Err(Error::unsupported(format!(
                "the unknown stands inside \"{name}\", so this is not a polynomial equation"
            ))
            .with_help("such equations have no solution in radicals in general; use a numerical solver"));
        }
        let mut angle = argument.expr;
        if !angle.traits().symbolic && !angle.is_real() {
            if !angle.has_real_value(budget)? {
                return Err(Error::unsupported(format!("\"{name}\" needs a real number")));
            }
            angle = angle.grouped_real();
        }
        Ok(angle)
    }

    fn root_of(&mut self, polynomial: &Tree, place: &Tree) -> Result<Expr> {
        let named = if let Node::Name(name) = &polynomial.node { self.scope.place_of(name) } else { None };
        let tree = named.map_or(polynomial, |place| &self.scope.definitions[place].tree);
        let mut variable = "x";
        tree.free_names(&mut |name, _| variable = name);
        let factors = expand::polynomial_in(tree, variable, self.budget)?
            .map(|f| factor(f.primitive(), self.budget))
            .transpose()?;
        let Some([(f, 1)]) = factors.as_deref() else {
            return Err(Error::unsupported("root_of needs an irreducible polynomial with rational coefficients")
                .at(&polynomial.span));
        };
        let number = self.of(place)?.as_rational().filter(|k| k.is_integer()).and_then(|k| k.numer().to_usize());
        match number.filter(|number| (1..=f.degree()).contains(number)) {
            Some(number) => Ok(Expr::root_of(&ordered_roots(f, self.budget)?[number - 1], number)),
            None => Err(Error::unsupported(format!("the roots are numbered from 1 to {}", f.degree())).at(&place.span)),
        }
    }
}

fn root_index(index: &Expr) -> Result<usize> {
    match index.as_rational().filter(|index| index.is_integer() && index.is_positive()) {
        Some(index) => index.numer().to_usize().filter(|&index| index <= MAX_DEGREE).ok_or_else(index_too_large),
        None => Err(Error::unsupported("the index of a root must be a positive whole number")),
    }
}
