//! From a syntax tree to what the algebra works on: a polynomial, or an expression with its side conditions.

mod eliminate;
mod evaluate;
mod expand;
mod expand_several;
mod given;
mod literal;
mod range;
mod scope;

pub(crate) use eliminate::{numerator, polynomial_with_zeros_of};
pub(crate) use evaluate::{Evaluation, Undefined, multiply, not_real, whole_power};
pub(crate) use expand::polynomial_in;
pub(crate) use expand_several::{Several, expand_several};
pub(crate) use literal::division_by_zero;
pub(crate) use range::Range;
pub(crate) use scope::Scope;

use crate::arith::from_public;
use crate::budget::{Budget, MAX_DIGITS, past_limit};
use crate::error::{Error, Result};
use crate::options::Options;
use crate::poly::RationalPoly;
use crate::radical::{Expr, as_rational_polynomial, power_sum_tree, rational_tree};
use crate::syntax::{self, Formula, Naming, Note, Relation, Sign, Statement, Tree};
use num_rational::BigRational;

/// One input, read, with its names sorted out.
pub(crate) struct Problem {
    pub statement: Statement,
    pub scope: Scope,
    pub notes: Vec<Note>,
}

impl Problem {
    pub fn read(input: &str, options: &Options) -> Result<Self> {
        if options.digits > MAX_DIGITS {
            return Err(past_limit("--digits", MAX_DIGITS, ""));
        }
        if options.digits == 0 {
            return Err(Error::unsupported("--digits must be at least 1"));
        }
        let declared = given::declared_names(options)?;
        let unknown = options.unknown.as_deref().map(str::trim);
        let statement = if options.coefficients {
            syntax::read_row(input, unknown.unwrap_or("x"), &options.file)?
        } else {
            syntax::read(
                input,
                Naming { declared: &declared, unknown, whole_runs: options.names },
                options.file.is_counted,
            )?
        };
        Self::new(statement, options)
    }

    pub fn new(mut statement: Statement, options: &Options) -> Result<Self> {
        let mut scope = Scope::new(&statement, options)?;
        let notes = statement.notes.drain(..).chain(scope.notes.drain(..)).collect();
        Ok(Self { notes, statement, scope })
    }

    pub fn formula(&self) -> &Formula {
        &self.statement.formula
    }

    /// The two sides of an equation, with their signs once all is on the left.
    pub fn sides(&self) -> Result<Vec<(Sign, &Tree)>> {
        match self.formula().rest.as_slice() {
            [] => Ok(vec![(Sign::Plus, &self.formula().first)]),
            [(Relation::Equal, right)] => Ok(vec![(Sign::Plus, &self.formula().first), (Sign::Minus, right)]),
            [(Relation::Equal, _), (_, third), ..] => {
                Err(Error::unsupported("several equations cannot be solved together")
                    .at(&third.span)
                    .with_help("keep one \"=\""))
            }
            [(_, right), ..] => Err(Error::unsupported("this command needs an equation").at(&right.span)),
        }
    }

    /// The left side less the right, if it is written as a polynomial with rational numbers.
    pub fn expanded(&self, budget: &Budget) -> Result<Option<RationalPoly>> {
        self.expanded_sides(&self.sides()?, budget)
    }

    pub fn expanded_sides(&self, sides: &[(Sign, &Tree)], budget: &Budget) -> Result<Option<RationalPoly>> {
        expand::expand(sides, &self.scope, budget)
    }

    /// The left side less the right, which must come out as a polynomial with rational coefficients.
    pub fn polynomial(&self, budget: &Budget) -> Result<RationalPoly> {
        if let Some(polynomial) = self.expanded(budget)? {
            return Ok(polynomial);
        }
        let mut evaluation = Evaluation::new(&self.scope, budget);
        let difference = evaluation.difference(&self.sides()?)?;
        let coefficients = self.scope.coefficients(&difference).filter(|_| evaluation.is_polynomial());
        coefficients.and_then(|all| as_rational_polynomial(&all)).ok_or_else(|| {
            let error = Error::unsupported("this command needs a polynomial with rational coefficients");
            match self.scope.parameters.first() {
                Some((name, span)) => error.at(span).with_help(format!("give {name} a value with --let {name}=...")),
                None => error,
            }
        })
    }
}

/// A number that a flag gives.
fn constant(text: &str, options: &Options, budget: &Budget) -> Result<Expr> {
    let problem = Problem::read(text, &options.for_a_number())?;
    let value = Evaluation::new(&problem.scope, budget).of(&problem.formula().first)?;
    if value.traits().symbolic || !problem.formula().rest.is_empty() {
        return Err(Error::unsupported("a number is needed"));
    }
    Ok(value)
}

/// The polynomial with these coefficients, highest power first, as an input.
pub(crate) fn polynomial_text(coefficients: &[BigRational], options: &Options) -> Result<String> {
    let exact: Option<Vec<_>> = coefficients.iter().rev().map(from_public).collect();
    let exact = exact.ok_or_else(literal::division_by_zero)?;
    let terms =
        exact.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()).map(|(power, c)| (power, rational_tree(c)));
    Ok(power_sum_tree(terms, options.unknown.as_deref().unwrap_or("x")).to_string())
}
