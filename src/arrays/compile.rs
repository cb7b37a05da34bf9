//! From an input to a tape. The sides keep the form that they were typed in, which gives intervals that are narrow.

use super::program::{Equation, Guard, Program};
use super::tape::{Id, ONE, Op, Tape, UNKNOWN, ZERO};
use crate::arith::PairBall;
use crate::budget::{Budget, deeper};
use crate::expr::Expr;
use crate::options::{Options, Pick};
use crate::problem::{Evaluation, Input, Scope};
use crate::quick_hash::QuickMap;
use crate::syntax::{Formula, Function, Node, Operator, Relation, Sign, Tree, read_verbatim};

const MAX_OPERATIONS: usize = 2000;
const NUMBER_BITS: u32 = 128;

/// The input gives each of the `columns` a value, which is not used. `None` unless it is one equation in one real
/// unknown, perhaps with inequalities, and all its functions are elementary.
pub(crate) fn compile(input: &Input, columns: &[&str], options: &Options, budget: &Budget) -> Option<Program> {
    let (statement, scope) = (&input.statement, &input.scope);
    let is_plain = statement.quantifier.is_none() && !statement.has_choice() && !options.is_discrete();
    let is_one_real = scope.unknowns().len() == 1 && !scope.takes_parts && !scope.is_complex;
    (is_plain && is_one_real && scope.unknown_if_seen().is_some()).then_some(())?;
    let is_mirrored = options.pick == Some(Pick::Largest);
    let mut compiler = Compiler::new(scope, columns, is_mirrored, budget);
    let (mut differences, mut conditions) = (Vec::new(), Vec::new());
    for formula in statement.formulas() {
        for guard in compiler.comparisons(formula)? {
            if guard.relation == Relation::Equal { &mut differences } else { &mut conditions }.push(guard);
        }
    }
    let [Guard { id: difference, .. }] = differences[..] else { return None };
    let long_powers = if compiler.occurrences > 1 { compiler.long_powers.clone() } else { Vec::new() };
    for assumption in &scope.assumptions {
        for formula in assumption.is_conjunction().then(|| assumption.leaves())? {
            conditions.extend(compiler.comparisons(formula)?);
        }
    }
    let x = compiler.names[scope.unknown()];
    conditions.extend(scope.is_positive.then_some(Guard { id: x, relation: Relation::Greater }));
    let mut ends = [None; 2];
    for (side, tree) in input.ends_as_typed(options).ok()?.into_iter().enumerate() {
        let Some(tree) = tree else { continue };
        let end = compiler.value(&tree).filter(|&end| !compiler.tape.varies[end])?;
        let relation = [Relation::GreaterOrEqual, Relation::LessOrEqual][side];
        conditions.push(Guard { id: compiler.tape.sub(x, end), relation });
        ends[side] = Some(if is_mirrored { compiler.tape.push(Op::Neg(end)) } else { end });
    }
    if is_mirrored {
        ends.reverse();
    }
    if let [Some(from), Some(to)] = ends {
        conditions.push(Guard { id: compiler.tape.sub(to, from), relation: Relation::GreaterOrEqual });
    }
    let Compiler { tape, domain, is_real, .. } = compiler;
    let is_real = is_real || statement.is_real;
    Some(Program::new(Equation { tape, difference, domain, conditions, ends, is_mirrored, is_real, long_powers }))
}

struct Compiler<'a> {
    scope: &'a Scope,
    budget: &'a Budget,
    tape: Tape,
    /// The defined names that depend on the unknown or a column.
    defined: QuickMap<&'a str, &'a Tree>,
    /// The unknown, the columns, and those defined names that were met.
    names: QuickMap<&'a str, Id>,
    numbers: QuickMap<Expr, Id>,
    /// While a function's definition is compiled, its argument.
    argument: Option<Id>,
    domain: Vec<Guard>,
    is_real: bool,
    /// How often the unknown was met.
    occurrences: usize,
    long_powers: Vec<Id>,
}

impl<'a> Compiler<'a> {
    fn new(scope: &'a Scope, columns: &[&'a str], is_mirrored: bool, budget: &'a Budget) -> Self {
        let mut tape = Tape::new();
        let x = if is_mirrored { tape.push(Op::Neg(UNKNOWN)) } else { UNKNOWN };
        let values = columns.iter().enumerate().map(|(index, name)| (*name, tape.push(Op::Column(index))));
        let mut compiler = Self {
            names: values.chain([(scope.unknown(), x)]).collect(),
            numbers: [(Expr::ZERO, ZERO), (1.into(), ONE)].into_iter().collect(),
            defined: QuickMap::default(),
            argument: None,
            domain: Vec::new(),
            is_real: false,
            occurrences: 0,
            long_powers: Vec::new(),
            scope,
            budget,
            tape,
        };
        for definition in scope.definitions.iter().filter(|definition| !columns.contains(&definition.name.as_str())) {
            if !compiler.is_number(&definition.tree) {
                compiler.defined.insert(&definition.name, &definition.tree);
            }
        }
        compiler
    }

    /// Each link of a chain, with all on the left.
    fn comparisons(&mut self, formula: &Formula) -> Option<Vec<Guard>> {
        let (mut left, mut all) = (self.value(&formula.first)?, Vec::new());
        for (relation, side) in &formula.rest {
            let right = self.value(side).filter(|_| *relation != Relation::About)?;
            all.push(Guard { id: self.tape.sub(left, right), relation: *relation });
            left = right;
        }
        Some(if all.is_empty() { vec![Guard { id: left, relation: Relation::Equal }] } else { all })
    }

    fn is_number(&self, tree: &Tree) -> bool {
        let mut is_number = true;
        tree.free_names(&mut |name, _| {
            is_number &= self.argument.is_none() && !self.names.contains_key(name) && !self.defined.contains_key(name)
        });
        is_number
    }

    fn exact(&self, tree: &Tree) -> Option<Expr> {
        let value = Evaluation::new(self.scope, self.budget).for_real_problem(true).of(tree).ok()?;
        (!value.traits().symbolic && value.has_real_value(self.budget).ok()?).then_some(value)
    }

    fn number(&mut self, value: Expr) -> Option<Id> {
        if !self.numbers.contains_key(&value) {
            let ball = PairBall::of_ball(&value.enclose(NUMBER_BITS, self.budget).ok()?.re);
            self.numbers.insert(value.clone(), self.tape.number(ball));
        }
        Some(self.numbers[&value])
    }

    fn value(&mut self, tree: &Tree) -> Option<Id> {
        (self.tape.ops.len() < MAX_OPERATIONS).then_some(())?;
        if self.is_number(tree) {
            return self.number(self.exact(tree)?);
        }
        deeper(|| match &tree.node {
            Node::Name(name) => self.argument.or_else(|| self.name(name)),
            Node::Sum(terms) => terms.iter().try_fold(ZERO, |sum, (sign, term)| {
                let term = self.value(term).filter(|_| !sign.is_double())?;
                Some(if *sign == Sign::Minus { self.tape.sub(sum, term) } else { self.tape.add(sum, term) })
            }),
            Node::Product(factors) => factors.iter().try_fold(ONE, |product, (operator, factor)| {
                let factor = self.value(factor)?;
                let factor = if *operator == Operator::Over { self.inverse(factor) } else { factor };
                Some(self.tape.mul(product, factor))
            }),
            Node::Power(pair) => self.power(&pair[0], &pair[1]),
            Node::Call(function, arguments) => self.call(*function, arguments),
            Node::Number(_) | Node::I | Node::Pi | Node::Apply(..) => None,
        })
    }

    fn name(&mut self, name: &str) -> Option<Id> {
        if let Some(&id) = self.names.get(name) {
            self.occurrences += usize::from(self.tape.varies[id]);
            return Some(id);
        }
        let (&name, &tree) = self.defined.get_key_value(name)?;
        let id = self.value(tree)?;
        self.names.insert(name, id);
        Some(id)
    }

    fn require(&mut self, id: Id, relation: Relation) {
        let guard = Guard { id, relation };
        if !self.domain.contains(&guard) {
            self.domain.push(guard);
        }
    }

    fn inverse(&mut self, divisor: Id) -> Id {
        self.require(divisor, Relation::NotEqual);
        self.tape.push(Op::Inverse(divisor))
    }

    fn sqrt(&mut self, radicand: Id) -> Id {
        self.require(radicand, Relation::GreaterOrEqual);
        self.tape.push(Op::Sqrt(radicand))
    }

    fn ln(&mut self, argument: Id) -> Id {
        self.require(argument, Relation::Greater);
        self.tape.push(Op::Ln(argument))
    }

    fn times(&mut self, factor: Expr, value: Id) -> Option<Id> {
        let factor = self.number(factor)?;
        Some(self.tape.mul(factor, value))
    }

    /// `abs(base)^exponent`.
    fn size_of_power(&mut self, base: Id, exponent: Id) -> Id {
        let size = self.tape.push(Op::Abs(base));
        let logarithm = self.tape.push(Op::Ln(size));
        let product = self.tape.mul(exponent, logarithm);
        self.tape.push(Op::Exp(product))
    }

    /// The rules are those of `problem/powers.rs`. Where they need more than a tape knows, the sign is left open.
    fn power(&mut self, base_tree: &Tree, exponent_tree: &Tree) -> Option<Id> {
        let (base, exponent) = (self.value(base_tree)?, self.value(exponent_tree)?);
        let number = if self.is_number(exponent_tree) { Some(self.exact(exponent_tree)?) } else { None };
        if self.tape.varies[base] && !self.tape.varies[exponent] && !(base_tree.is_leaf() && number.is_some()) {
            self.long_powers.push(exponent);
        }
        if let Some(rational) = number.as_ref().and_then(Expr::as_rational) {
            return self.rational_power(base, rational, self.scope.has_decimal(exponent_tree));
        }
        self.is_real |= self.tape.varies[exponent];
        let unsigned = if let Op::Neg(inner) = self.tape.ops[exponent] { inner } else { exponent };
        let is_decimal = matches!(self.tape.ops[unsigned], Op::Column(_));
        let (sign, size) =
            (self.tape.push(Op::SignOfPower { base, exponent, is_decimal }), self.size_of_power(base, exponent));
        self.require(sign, Relation::NotEqual);
        Some(self.tape.mul(sign, size))
    }

    fn rational_power(&mut self, base: Id, exponent: &rug::Rational, is_decimal: bool) -> Option<Id> {
        let (index, times) = (exponent.denom(), exponent.numer());
        self.is_real |= !exponent.is_integer() && self.tape.varies[base];
        if *index <= 2 {
            let root = if *index == 2 { self.sqrt(base) } else { base };
            let factor = if times.is_negative() { self.inverse(root) } else { root };
            return Some(self.tape.pow(factor, times.as_abs().to_u32()?.into()));
        }
        if times.is_negative() {
            self.require(base, Relation::NotEqual);
        }
        let exponent = self.number(exponent.clone().into())?;
        let size = self.size_of_power(base, exponent);
        let sign = if is_decimal || index.is_even() {
            self.require(base, Relation::GreaterOrEqual);
            ONE
        } else if times.is_odd() {
            self.tape.push(Op::Sign(base))
        } else {
            ONE
        };
        Some(self.tape.mul(sign, size))
    }

    fn call(&mut self, function: Function, arguments: &[Tree]) -> Option<Id> {
        let u = self.value(arguments.first()?)?;
        self.is_real |= self.tape.varies[u] && !matches!(function, Function::Percent | Function::Degrees);
        let degree = Expr::pi() / 180;
        let unit = if self.scope.is_in_degrees { degree.clone() } else { 1.into() };
        Some(match function {
            Function::Sqrt => self.sqrt(u),
            Function::Cbrt => self.rational_power(u, &(1, 3).into(), false)?,
            Function::Root => {
                let index = self.is_number(&arguments[1]).then(|| self.exact(&arguments[1]))??;
                let index = index.as_rational().filter(|index| index.is_integer() && index.is_positive())?;
                self.rational_power(u, &index.clone().recip(), false)?
            }
            Function::Abs => self.tape.push(Op::Abs(u)),
            Function::Min | Function::Max => arguments[1..].iter().try_fold(u, |extreme, tree| {
                let other = self.value(tree)?;
                self.is_real |= self.tape.varies[other];
                let (sum, difference) = (self.tape.add(extreme, other), self.tape.sub(extreme, other));
                let distance = self.tape.push(Op::Abs(difference));
                let twice =
                    if function == Function::Max { self.tape.add(sum, distance) } else { self.tape.sub(sum, distance) };
                self.times(Expr::from(1) / 2, twice)
            })?,
            Function::Exp => self.tape.push(Op::Exp(u)),
            Function::Ln => self.ln(u),
            Function::Log => {
                let base = self.value(&arguments[1])?;
                self.is_real |= self.tape.varies[base];
                let (above, below) = (self.ln(u), self.ln(base));
                let below = self.inverse(below);
                self.tape.mul(above, below)
            }
            Function::Sin | Function::Cos => {
                let angle = self.times(unit, u)?;
                self.tape.push(Op::Wave(angle, (function == Function::Cos).into()))
            }
            Function::Asin | Function::Acos | Function::Atan => {
                let angle = self.arc(function, u)?;
                self.times(unit.inverse(), angle)?
            }
            Function::Degrees => self.times(degree * unit.inverse(), u)?,
            // The table's definition is a quotient of two terms that grow without end.
            Function::Tanh => self.by_definition("1 - 2/(exp(2*u) + 1)", u)?,
            _ => self.by_definition(function.entry().definition?, u)?,
        })
    }

    /// In radians, with `asin(u) = 2 atan(u/(1 + sqrt(1 - u^2)))`.
    fn arc(&mut self, function: Function, u: Id) -> Option<Id> {
        if function == Function::Atan {
            return Some(self.tape.push(Op::Atan(u)));
        }
        let tangent = self.by_definition("u/(1 + sqrt(1 - u^2))", u)?;
        let half = self.tape.push(Op::Atan(tangent));
        let (asin, right_angle) = (self.tape.add(half, half), self.number(Expr::pi() / 2)?);
        Some(if function == Function::Asin { asin } else { self.tape.sub(right_angle, asin) })
    }

    fn by_definition(&mut self, definition: &str, argument: Id) -> Option<Id> {
        let (tree, outer) = (read_verbatim(definition).ok()?.first, self.argument.replace(argument));
        let value = self.value(&tree);
        self.argument = outer;
        value
    }
}
