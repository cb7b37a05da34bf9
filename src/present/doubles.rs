//! An expression in two real unknowns as steps on doubles, for drawing.

use crate::answer::Position;
use crate::budget::deeper;
use crate::problem::Scope;
use crate::syntax::{Function, Node, Operator, Sign, Tree};
use std::cell::RefCell;

/// For one equation, with its named parts written out.
const MAX_STEPS: usize = 2000;

/// Each takes its arguments from a stack.
#[derive(Clone, Copy)]
enum Step {
    Number(f64),
    Across,
    Up,
    Unary(fn(f64) -> f64),
    Binary(fn(f64, f64) -> f64),
}

pub(super) struct Program {
    steps: Vec<Step>,
    stack: RefCell<Vec<f64>>,
}

impl Program {
    /// Those whose zeros make up the equation's. A product that equals 0 is taken apart and loses its powers, since a
    /// square does not change its sign. `None` if it is too long, or has `i` or `root_of` in it.
    pub fn factors(left: &Tree, right: Option<&Tree>, scope: &Scope) -> Option<Vec<Self>> {
        let mut compiler = Compiler { scope, steps: Vec::new(), room: MAX_STEPS };
        if let Some(right) = right.filter(|right| !matches!(&right.node, Node::Number(digits) if digits == "0")) {
            compiler.add(left)?;
            compiler.binary(right, |a, b| a - b)?;
            return Some(vec![compiler.finish()]);
        }
        let (mut pending, mut programs) = (vec![left], Vec::new());
        while let Some(tree) = pending.pop() {
            match &tree.node {
                Node::Product(factors) => pending
                    .extend(factors.iter().filter(|(operator, _)| *operator == Operator::Times).map(|(_, own)| own)),
                Node::Power(pair) if matches!(&pair[1].node, Node::Number(digits) if digits != "0") => {
                    pending.push(&pair[0])
                }
                _ => {
                    compiler.add(tree)?;
                    programs.push(compiler.finish());
                }
            }
        }
        Some(programs)
    }

    /// Not a number where the expression has no real value.
    pub fn at(&self, (across, up): Position) -> f64 {
        let (mut stack, mut top) = (self.stack.borrow_mut(), f64::NAN);
        stack.clear();
        for step in &self.steps {
            match *step {
                Step::Number(value) => stack.push(std::mem::replace(&mut top, value)),
                Step::Across => stack.push(std::mem::replace(&mut top, across)),
                Step::Up => stack.push(std::mem::replace(&mut top, up)),
                Step::Unary(function) => top = function(top),
                Step::Binary(function) => top = function(stack.pop().unwrap_or(f64::NAN), top),
            }
        }
        top
    }
}

/// An odd root is real.
fn root(radicand: f64, index: f64) -> f64 {
    if index % 2.0 == 1.0 {
        radicand.abs().powf(index.recip()).copysign(radicand)
    } else {
        radicand.powf(index.recip())
    }
}

/// Likewise for an exponent with a small odd denominator.
fn power(base: f64, exponent: f64) -> f64 {
    let is_denominator = |odd: &f64| (odd * exponent - (odd * exponent).round()).abs() < 1e-9;
    match [1.0, 3.0, 5.0, 7.0, 9.0].into_iter().find(is_denominator) {
        Some(odd @ 3.0..) => root(base, odd).powf((odd * exponent).round()),
        _ => base.powf(exponent),
    }
}

struct Compiler<'a> {
    scope: &'a Scope,
    steps: Vec<Step>,
    room: usize,
}

impl Compiler<'_> {
    fn finish(&mut self) -> Program {
        Program { steps: std::mem::take(&mut self.steps), stack: RefCell::default() }
    }

    fn binary(&mut self, second: &Tree, function: fn(f64, f64) -> f64) -> Option<()> {
        self.add(second).map(|()| self.steps.push(Step::Binary(function)))
    }

    fn add(&mut self, tree: &Tree) -> Option<()> {
        self.room = self.room.checked_sub(1)?;
        deeper(|| {
            match &tree.node {
                Node::Number(digits) => self.steps.push(Step::Number(digits.parse().ok()?)),
                Node::Pi => self.steps.push(Step::Number(std::f64::consts::PI)),
                Node::Name(name) => match self.scope.place_of(name) {
                    Some(place) => self.add(&self.scope.definitions[place].tree)?,
                    None => self.steps.push(if name == self.scope.unknown() { Step::Across } else { Step::Up }),
                },
                Node::Sum(terms) => {
                    self.steps.push(Step::Number(0.0));
                    for (sign, term) in terms {
                        self.binary(term, if *sign == Sign::Minus { |a, b| a - b } else { |a, b| a + b })?;
                    }
                }
                Node::Product(factors) => {
                    self.steps.push(Step::Number(1.0));
                    for (operator, factor) in factors {
                        self.binary(factor, if *operator == Operator::Over { |a, b| a / b } else { |a, b| a * b })?;
                    }
                }
                Node::Power(pair) => self.add(&pair[0]).and_then(|()| self.binary(&pair[1], power))?,
                Node::Call(function, arguments) => self.call(*function, arguments)?,
                Node::I | Node::Apply(..) => return None,
            }
            Some(())
        })
    }

    fn call(&mut self, function: Function, arguments: &[Tree]) -> Option<()> {
        self.add(&arguments[0])?;
        self.steps.push(Step::Unary(match function {
            Function::Sqrt => f64::sqrt,
            Function::Cbrt => f64::cbrt,
            Function::Cos => f64::cos,
            Function::Sin => f64::sin,
            Function::Tan => f64::tan,
            Function::Acos => f64::acos,
            Function::Atan => f64::atan,
            Function::Root => return self.binary(&arguments[1], root),
            Function::RootOf => return None,
        }));
        Some(())
    }
}
