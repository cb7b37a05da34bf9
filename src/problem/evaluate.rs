//! Any tree as an expression, with the side conditions that its denominators and roots impose.

use super::branches::Bases;
use super::constraint::SideCondition;
use super::expand;
use super::literal::{self, division_by_zero};
use super::scope::Scope;
use crate::budget::{Budget, MAX_DEGREE, MAX_NESTING, MAX_TERMS, deeper, past_limit};
use crate::error::{Error, Result};
use crate::expr::{Elementary, Expr, check_indices, check_terms, index_too_large, multiply};
use crate::factor::factor;
use crate::isolate::ordered_roots;
use crate::message::Setting;
use crate::syntax::{Function, Node, Operator, Relation, Sign, Tree};
use std::collections::HashMap;

pub(crate) struct Evaluation<'a> {
    pub(super) scope: &'a Scope,
    pub(super) budget: &'a Budget,
    pub(super) defined: Vec<Option<Value>>,
    /// The index of each open sum and the variable of each open derivative, innermost last.
    pub(super) bound: Vec<(String, Value)>,
    /// The terms of all sums and products so far.
    pub(super) summands: usize,
    /// Values for names that the scope does not define.
    given: Option<&'a HashMap<String, Expr>>,
    /// While a function's definition is evaluated, the value of its argument.
    pub(super) argument: Option<Value>,
    keeps_products: bool,
    /// Whether no variable is the unknown, so that all are complex.
    pub(super) has_no_unknown: bool,
    /// Whether the parameters are real too.
    pub(super) is_real: bool,
    pub(super) bases: Bases,
    /// A side condition for everything with a symbol that was divided by, and everything with the unknown of which a
    /// root was taken.
    pub(super) conditions: Vec<SideCondition>,
}

#[derive(Clone)]
pub(super) struct Value {
    pub expr: Expr,
    /// Whether the unknown stood in it, though it may have cancelled.
    pub varies: bool,
}

impl<'a> Evaluation<'a> {
    pub fn new(scope: &'a Scope, budget: &'a Budget) -> Self {
        let defined = vec![None; scope.definitions.len()];
        Self {
            scope,
            budget,
            defined,
            bound: Vec::new(),
            summands: 0,
            given: None,
            argument: None,
            keeps_products: false,
            has_no_unknown: false,
            is_real: false,
            bases: Bases::default(),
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

    /// In a real problem, a root or a function of the parameters is a real one too, and needs its domain.
    pub fn for_real_problem(self, is_real: bool) -> Self {
        Self { is_real, ..self }
    }

    /// Treats every variable as a parameter, for an expression that is rewritten and not solved.
    pub fn without_unknown(self) -> Self {
        Self { has_no_unknown: true, ..self }
    }

    /// Everything with a variable that was divided by so far.
    pub fn divisors(&self) -> impl Iterator<Item = &Expr> {
        self.conditions
            .iter()
            .filter(|condition| matches!(condition, SideCondition::Divisor(_)))
            .map(SideCondition::expr)
    }

    /// How expressions must compare with 0 for all so far to have a value.
    pub fn demands(&self) -> impl Iterator<Item = (&Expr, Relation)> {
        self.conditions.iter().filter_map(|condition| Some((condition.expr(), condition.demand()?.0)))
    }

    pub(super) fn as_factor(&self, expr: Expr) -> Expr {
        if self.keeps_products && expr.terms().len() > 1 { expr.grouped() } else { expr }
    }

    pub fn difference(&mut self, sides: &[(Sign, &Tree)]) -> Result<Expr> {
        Ok(self.sum(sides.iter().copied())?.expr)
    }

    pub fn of(&mut self, tree: &Tree) -> Result<Expr> {
        Ok(self.value(tree)?.expr)
    }

    pub(super) fn value(&mut self, tree: &Tree) -> Result<Value> {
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
        if let Some(argument) = &self.argument {
            return Ok(argument.clone());
        }
        if let Some((_, value)) = self.bound.iter().rfind(|(bound, _)| bound == name) {
            return Ok(value.clone());
        }
        if let Some(value) = self.given.and_then(|given| given.get(name)) {
            return Ok(Value { expr: value.clone(), varies: false });
        }
        let Some(index) = self.scope.index_of(name) else {
            return Ok(Value {
                expr: self.scope.in_parts(name),
                varies: !self.has_no_unknown && self.scope.is_unknown(name),
            });
        };
        if let Some(known) = &self.defined[index] {
            return Ok(known.clone());
        }
        let definition = &self.scope.definitions[index];
        let in_flag =
            |error: Error| if definition.from_flag { error.in_flag(Setting::Value.with(name)) } else { error };
        let mut value = self.value(&definition.tree).map_err(in_flag)?;
        let traits = value.expr.traits();
        if traits.height > 2 * MAX_NESTING {
            return Err(past_limit("the nesting of named parts", MAX_NESTING, "levels"));
        }
        // Powers of a long named number would be far longer when multiplied out.
        if !traits.symbolic && !traits.transcendental && traits.depth > 1 && value.expr.terms().len() > 1 {
            value.expr = value.expr.grouped();
        }
        Ok(self.defined[index].insert(value).clone())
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

    pub(super) fn inverse(&mut self, value: &Value) -> Result<Expr> {
        if value.expr.is_zero(self.budget)? {
            return Err(division_by_zero());
        }
        if value.expr.traits().symbolic {
            self.conditions.push(SideCondition::Divisor(value.expr.clone()));
        }
        Ok(value.expr.inverse())
    }

    /// With the unknown under it, a root is a real function of a real number. So is one of real parameters, which
    /// keeps its domain even if it cancels.
    pub(super) fn require_radicand(&mut self, radicand: &Value, is_even: bool) {
        if radicand.varies {
            self.conditions.push(SideCondition::Radicand { radicand: radicand.expr.clone(), is_even });
        } else if self.is_real && is_even && radicand.expr.traits().symbolic {
            self.conditions.push(SideCondition::NonNegative(radicand.expr.clone()));
        }
    }

    fn call(&mut self, function: Function, arguments: &[Tree]) -> Result<Value> {
        let constant = |expr: Expr| Ok(Value { expr, varies: false });
        let index = match function {
            Function::Abs => {
                let argument = self.value(&arguments[0])?;
                return self.modulus(argument);
            }
            Function::Conj | Function::Re | Function::Im | Function::Arg => {
                let argument = self.value(&arguments[0])?;
                return self.part(function, argument);
            }
            Function::Atan2 => {
                let (y, x) =
                    (self.real_argument(function, &arguments[0])?, self.real_argument(function, &arguments[1])?);
                return self.angle_of_point(Value { expr: x.expr + y.expr * Expr::i(), varies: x.varies || y.varies });
            }
            Function::Min => return self.extreme(arguments, -1),
            Function::Max => return self.extreme(arguments, 1),
            Function::Sqrt => 2,
            Function::Cbrt => 3,
            Function::Root => root_index(&self.of(&arguments[1])?).map_err(|error| error.at(&arguments[1].span))?,
            Function::RootOf => return constant(self.root_of(&arguments[0], &arguments[1])?),
            Function::RootIn => return constant(self.root_in(arguments)?),
            Function::LambertW => return self.lambert_w(arguments),
            Function::Sin => return self.of_angle(Elementary::Sin, &arguments[0]),
            Function::Cos => return self.of_angle(Elementary::Cos, &arguments[0]),
            Function::Asin => return self.angle_of(Elementary::Asin, &arguments[0]),
            Function::Acos => return self.angle_of(Elementary::Acos, &arguments[0]),
            Function::Atan => return self.angle_of(Elementary::Atan, &arguments[0]),
            Function::Exp => return self.value(&arguments[0]).and_then(|value| self.exp(value)),
            Function::Ln => return self.value(&arguments[0]).and_then(|value| self.ln(value)),
            Function::Log => return self.log(&arguments[0], &arguments[1]),
            Function::Degrees => {
                let Value { expr, varies } = self.value(&arguments[0])?;
                return Ok(Value { expr: expr * Expr::pi() / 180 * self.unit_angle().inverse(), varies });
            }
            _ if function.entry().definition.is_none() => return self.notation(function, arguments),
            _ => return self.by_definition(function, &arguments[0]),
        };
        let argument = self.value(&arguments[0])?;
        self.require_radicand(&argument, index.is_multiple_of(2));
        let expr = argument.expr.root(index, self.budget)?;
        check_indices(&expr)?;
        Ok(Value { expr, varies: argument.varies })
    }

    fn root_of(&mut self, polynomial: &Tree, index: &Tree) -> Result<Expr> {
        let named = if let Node::Name(name) = &polynomial.node { self.scope.index_of(name) } else { None };
        let tree = named.map_or(polynomial, |index| &self.scope.definitions[index].tree);
        let mut variable = "x";
        tree.free_names(&mut |name, _| variable = name);
        let factors = expand::polynomial_in(tree, variable, self.budget)?
            .map(|f| factor(f.primitive(), self.budget))
            .transpose()?;
        let Some([(f, 1)]) = factors.as_deref() else {
            return Err(Error::unsupported("root_of needs an irreducible polynomial with rational coefficients")
                .at(&polynomial.span));
        };
        let number = self.of(index)?.as_rational().filter(|k| k.is_integer()).and_then(|k| k.numer().to_usize());
        match number.filter(|number| (1..=f.degree()).contains(number)) {
            Some(number) => Ok(Expr::root_of(&ordered_roots(f, self.budget)?[number - 1], number)),
            None => Err(Error::unsupported(format!("the roots are numbered from 1 to {}", f.degree())).at(&index.span)),
        }
    }
}

pub(super) fn root_index(index: &Expr) -> Result<usize> {
    match index.as_rational().filter(|index| index.is_integer() && index.is_positive()) {
        Some(index) => index.numer().to_usize().filter(|&index| index <= MAX_DEGREE).ok_or_else(index_too_large),
        None => Err(Error::unsupported("the index of a root must be a positive whole number")),
    }
}
