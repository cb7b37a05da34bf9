//! An expression in two real unknowns as steps on doubles, for drawing.

use crate::answer::Position;
use crate::arith::Interval;
use crate::budget::deeper;
use crate::expr::Elementary;
use crate::problem::Scope;
use crate::syntax::{Function, Node, Operator, Sign, Tree};
use std::cell::RefCell;

/// The most steps for one equation, with its named parts written out.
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

/// How the names and the angles of a tree are read. Any name but the unknown and the defined ones is the upright one.
#[derive(Clone, Copy)]
pub(super) struct Reading<'a> {
    unknown: &'a str,
    scope: Option<&'a Scope>,
}

impl<'a> Reading<'a> {
    pub fn of_input(scope: &'a Scope) -> Self {
        Self { unknown: scope.unknown(), scope: Some(scope) }
    }

    /// What was computed has no defined names, and its functions take radians.
    pub fn of_result(unknown: &'a str) -> Self {
        Self { unknown, scope: None }
    }
}

pub(super) struct Program {
    steps: Vec<Step>,
    stack: RefCell<Vec<f64>>,
}

impl Program {
    /// Compiles the tree. Returns `None` if it is too long, or has `i` or `root_of` in it.
    pub fn new(tree: &Tree, reading: Reading) -> Option<Self> {
        let mut compiler = Compiler { reading, steps: Vec::new(), room: MAX_STEPS };
        compiler.add(tree).map(|()| compiler.finish())
    }
    /// The factors whose zeros make up the equation's. A product that equals 0 is taken apart and loses its powers and
    /// bars, since these hide a change of sign. `None` if it is too long, or has `i` or `root_of` in it.
    pub fn factors(left: &Tree, right: Option<&Tree>, reading: Reading) -> Option<Vec<Self>> {
        let mut compiler = Compiler { reading, steps: Vec::new(), room: MAX_STEPS };
        if let Some(right) = right.filter(|right| !matches!(&right.node, Node::Number(digits) if digits == "0")) {
            compiler.add(left)?;
            compiler.binary(right, |a, b| a - b)?;
            return Some(vec![compiler.finish()]);
        }
        let (mut pending, mut programs) = (vec![left], Vec::new());
        while let Some(tree) = pending.pop() {
            match &tree.node {
                Node::Product(factors) => pending.extend(
                    factors.iter().filter(|(operator, _)| *operator == Operator::Times).map(|(_, factor)| factor),
                ),
                Node::Power(pair) if matches!(&pair[1].node, Node::Number(digits) if digits != "0") => {
                    pending.push(&pair[0])
                }
                Node::Call(Function::Abs, arguments) => pending.push(&arguments[0]),
                _ => {
                    compiler.add(tree)?;
                    programs.push(compiler.finish());
                }
            }
        }
        Some(programs)
    }

    /// The value at a point; NaN where the expression has no real value.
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

/// The power, which is real for a negative base if the exponent has a small odd denominator.
fn power(base: f64, exponent: f64) -> f64 {
    let is_denominator = |odd: &f64| (odd * exponent - (odd * exponent).round()).abs() < 1e-9;
    match [1.0, 3.0, 5.0, 7.0, 9.0].into_iter().find(is_denominator) {
        Some(odd @ 3.0..) => root(base, odd).powf((odd * exponent).round()),
        _ => base.powf(exponent),
    }
}

fn lambert_w(z: f64, branch: f64) -> f64 {
    let function = if branch == 0.0 { Elementary::LambertW } else { Elementary::LowerLambertW };
    let value = z.is_finite().then(|| function.of_interval(Interval::around(z, 53))).flatten();
    value.map_or(f64::NAN, |value| value.low.to_f64())
}

struct Compiler<'a> {
    reading: Reading<'a>,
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
                Node::Name(name) => {
                    match self.reading.scope.and_then(|scope| scope.definitions.get(scope.index_of(name)?)) {
                        Some(definition) => self.add(&definition.tree)?,
                        None => self.steps.push(if name == self.reading.unknown { Step::Across } else { Step::Up }),
                    }
                }
                Node::Sum(terms) if terms.iter().any(|(sign, _)| sign.is_double()) => return None,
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
        self.add(arguments.first()?)?;
        let is_in_degrees = self.reading.scope.is_some_and(|scope| scope.is_in_degrees);
        if is_in_degrees && function.is_circular() {
            self.steps.push(Step::Unary(f64::to_radians));
        }
        self.steps.push(Step::Unary(match function {
            Function::Log => {
                return self.binary(&arguments[1], |z, base| if base > 0.0 { z.log(base) } else { f64::NAN });
            }
            Function::Root => return self.binary(&arguments[1], root),
            Function::Atan2 => {
                return self.binary(
                    &arguments[1],
                    if is_in_degrees { |y: f64, x| y.atan2(x).to_degrees() } else { f64::atan2 },
                );
            }
            Function::LambertW => return self.binary(arguments.get(1).unwrap_or(&Tree::number(0)), lambert_w),

            Function::Min => {
                return arguments[1..]
                    .iter()
                    .try_for_each(|next| self.binary(next, |a, b| if a <= b || a.is_nan() { a } else { b }));
            }
            Function::Max => {
                return arguments[1..]
                    .iter()
                    .try_for_each(|next| self.binary(next, |a, b| if a >= b || a.is_nan() { a } else { b }));
            }
            _ => function.entry().double?,
        }));
        let is_angle = function.is_arc() || function == Function::Degrees;
        if is_in_degrees && is_angle {
            self.steps.push(Step::Unary(f64::to_degrees));
        }
        Some(())
    }
}
