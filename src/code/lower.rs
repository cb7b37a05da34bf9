//! From an answer's formulas and conditions to nodes.

use super::algebra::{Algebra, DIGITS};
use super::expansion::Expansion;
use super::graph::{Builtin, Graph, Op, Term};
use super::{cubic, lambert};
use crate::budget::{Budget, deeper};
use crate::error::{Error, Result};
use crate::isolate::Digits;
use crate::problem::Evaluation;
use crate::render::{root_variable, variables};
use crate::syntax::{Formula, Function, Logic, Node, Operator, Relation, Sign, Tree, read_verbatim};
use rug::Rational;
use std::collections::HashMap;

/// A longer formula is not repeated in a comment.
const MAX_COMMENT: usize = 100;

pub(super) fn no_formula() -> Error {
    Error::unsupported("a solution has no formula, so no code can be written for it")
        .with_help(crate::commands::WITHOUT_A_FORMULA)
}

pub(super) struct Lowering<'g, 'a> {
    algebra: Algebra<'g>,
    parameters: &'a [String],
    budget: &'a Budget,
    /// The variable of the polynomial that is being read.
    variable: Option<String>,
    /// The sums whose signs the conditions test.
    tested: Vec<Expansion>,
    /// A solution's formula has a value in its region, so there an argument that rounding took out of a function's
    /// domain is put back.
    is_in_region: bool,
    cubics: HashMap<String, [Term<'g>; 3]>,
}

impl<'g, 'a> Lowering<'g, 'a> {
    pub fn new(graph: &'g Graph, parameters: &'a [String], budget: &'a Budget) -> Self {
        // Products then have their letters in order.
        (0..parameters.len()).for_each(|place| _ = graph.node(Op::Parameter(place)));
        let (algebra, cubics) = (Algebra::new(graph), HashMap::new());
        Self { algebra, parameters, budget, variable: None, tested: Vec::new(), is_in_region: false, cubics }
    }

    pub fn has_cubics(&self) -> bool {
        !self.cubics.is_empty()
    }

    pub fn solution(&mut self, formula: &Tree) -> Result<Term<'g>> {
        self.is_in_region = true;
        self.value(formula)
    }

    pub fn condition(&mut self, logic: &Logic<Formula>) -> Result<Term<'g>> {
        self.is_in_region = false;
        let mut parts = Vec::new();
        match logic {
            Logic::Leaf(chain) => {
                for (left, (relation, right)) in chain.sides().zip(&chain.rest) {
                    parts.push(self.comparison(left, *relation, right)?.id);
                }
            }
            Logic::All(all) | Logic::Any(all) => {
                for part in all {
                    match self.condition(part)? {
                        part if matches!((logic, part.op()), (Logic::All(_), Op::All(_))) => {
                            parts.extend(part.op().operands())
                        }
                        part => parts.push(part.id),
                    }
                }
            }
        }
        let graph = self.algebra.graph;
        Ok(match parts[..] {
            [only] => graph.at(only),
            _ => graph.node(if matches!(logic, Logic::Any(_)) { Op::Any(parts) } else { Op::All(parts) }),
        })
    }

    /// Sides that are rounded are subtracted, so that the test is of the very sum that a formula uses.
    fn comparison(&mut self, left: &Tree, relation: Relation, right: &Tree) -> Result<Term<'g>> {
        let (left, right) = (self.value(left)?, self.value(right)?);
        let difference = self.algebra.shared(left - right);
        let expansion = self.algebra.expansion(difference);
        if !self.tested.contains(&expansion) {
            self.tested.push(expansion);
        }
        let is_given = |term: Term| term.op().operands().is_empty() || (-term).op().operands().is_empty();
        Ok(match difference.op() {
            _ if is_given(left) && is_given(right) => left.compare(relation, right),
            Op::Neg(size) => left.graph.at(size).compare(relation.mirrored(), 0.0),
            _ => difference.compare(relation, 0.0),
        })
    }

    /// A number with its digits, beside its formula unless that is they.
    pub fn decimal(&mut self, digits: &str, formula: &Tree) -> Term<'g> {
        let (graph, is_negative) = (self.algebra.graph, digits.starts_with('-'));
        let (size, text) = (graph.number(digits.trim_start_matches('-')), formula.to_string());
        let comment = match &formula.node {
            Node::Sum(terms) if is_negative && terms.len() == 1 => terms[0].1.to_string(),
            _ if is_negative => format!("-({text})"),
            _ => text.clone(),
        };
        let size = match formula.node {
            _ if text == digits || digits.len() < DIGITS => size,
            Node::Pi => size.explained("pi", None),
            _ => size.explained("k", Some(comment).filter(|comment| comment.len() <= MAX_COMMENT)),
        };
        if is_negative { -size } else { size }
    }

    fn rational(&self, tree: &Tree) -> Option<Rational> {
        variables(tree).is_empty().then_some(())?;
        Evaluation::of_template(tree, &HashMap::new(), self.budget).ok()?.as_rational().cloned()
    }

    fn constant(&mut self, tree: &Tree) -> Result<Term<'g>> {
        let value = Evaluation::of_template(tree, &HashMap::new(), self.budget)?;
        if let Some(rational) = value.as_rational() {
            return Ok(self.algebra.rational(rational));
        }
        let digits = Digits::of(&value, DIGITS, self.budget)?;
        if digits.im.is_zero() { Ok(self.decimal(&digits.re.to_string(), tree)) } else { Err(no_formula()) }
    }

    fn value(&mut self, tree: &Tree) -> Result<Term<'g>> {
        self.budget.check()?;
        if variables(tree).is_empty() {
            return self.constant(tree);
        }
        let graph = self.algebra.graph;
        deeper(|| match &tree.node {
            Node::Name(name) if self.variable.as_deref() == Some(name) => Ok(graph.node(Op::Variable)),
            Node::Name(name) => {
                let place = self.parameters.iter().position(|parameter| parameter == name).ok_or_else(no_formula)?;
                Ok(graph.node(Op::Parameter(place)))
            }
            Node::Sum(terms) => {
                let signed = |(sign, term): &(Sign, Tree)| match sign {
                    Sign::Plus => self.value(term),
                    Sign::Minus => self.value(term).map(|size| -size),
                    Sign::PlusMinus | Sign::MinusPlus => Err(no_formula()),
                };
                let terms: Vec<Term> = terms.iter().map(signed).collect::<Result<_>>()?;
                Ok(if let [only] = terms[..] { only } else { self.algebra.sum(&terms) })
            }
            Node::Product(factors) => factors.iter().try_fold(graph.number("1"), |product, (operator, factor)| {
                let factor = self.value(factor)?;
                Ok(if *operator == Operator::Over { product / factor } else { product * factor })
            }),
            Node::Power(pair) => {
                let base = self.value(&pair[0])?;
                Ok(match self.rational(&pair[1]) {
                    Some(exponent) => self.power(base, &exponent),
                    None => base.call_with(Builtin::Pow, self.value(&pair[1])?),
                })
            }
            Node::Call(Function::RootOf, arguments) => self.root_of(&arguments[0], &arguments[1]),
            Node::Call(function, arguments) => self.call(*function, arguments),
            Node::Number(_) | Node::I | Node::Pi | Node::Apply(..) => Err(no_formula()),
        })
    }

    /// An odd root is the real one.
    fn power(&mut self, base: Term<'g>, exponent: &Rational) -> Term<'g> {
        let (times, index) = (exponent.numer(), exponent.denom());
        let root = match index.to_u32() {
            Some(1) => base,
            Some(2) => self.not_negative(base).call(Builtin::Sqrt),
            Some(3) => base.call(Builtin::Cbrt),
            _ => {
                let inverse = self.algebra.rational(&Rational::from(index).recip());
                if index.is_even() {
                    self.not_negative(base).call_with(Builtin::Pow, inverse)
                } else {
                    let size = base.abs().call_with(Builtin::Pow, inverse);
                    base.below(0.0).select(-size, size)
                }
            }
        };
        match times.as_abs().to_u32() {
            Some(size) if times.is_negative() => base.graph.number("1") / root.pow(size),
            Some(size) => root.pow(size),
            None => root.call_with(Builtin::Pow, self.algebra.rational(&times.into())),
        }
    }

    fn not_negative(&mut self, radicand: Term<'g>) -> Term<'g> {
        let expansion = self.algebra.expansion(radicand);
        let signed = [expansion.clone(), Expansion::default().plus(-1, &expansion)];
        let is_tested =
            signed.iter().any(|sum| self.tested.contains(sum)) && self.algebra.shared(radicand).id == radicand.id;
        if !self.is_in_region || is_tested || expansion.len() == 1 {
            return radicand;
        }
        self.algebra.rewritten(radicand, radicand.call_with(Builtin::Max, 0.0))
    }

    fn call(&mut self, function: Function, arguments: &[Tree]) -> Result<Term<'g>> {
        let u = self.value(&arguments[0])?;
        let is_exact = !self.is_in_region || matches!(u.op(), Op::Parameter(_));
        let within_one = if is_exact { u } else { u.call_with(Builtin::Max, -1.0).call_with(Builtin::Min, 1.0) };
        Ok(match (function, &arguments[1..]) {
            (Function::Sqrt, _) => self.power(u, &(1, 2).into()),
            (Function::Cbrt, _) => u.call(Builtin::Cbrt),
            (Function::Root, [index]) => {
                let index = self.rational(index).filter(|index| !index.is_zero()).ok_or_else(no_formula)?;
                self.power(u, &index.recip())
            }
            (Function::Abs, _) => u.abs(),
            (Function::Min | Function::Max, others) => {
                let builtin = if function == Function::Min { Builtin::Min } else { Builtin::Max };
                others.iter().try_fold(u, |all, other| self.value(other).map(|other| all.call_with(builtin, other)))?
            }
            (Function::Exp, _) => u.call(Builtin::Exp),
            (Function::Ln, _) => self.algebra.ln(u),
            (Function::Log, [base]) => {
                let base = self.value(&Node::Call(Function::Ln, vec![base.clone()]).into())?;
                self.algebra.ln(u) / base
            }
            (Function::Sin, _) => u.call(Builtin::Sin),
            (Function::Cos, _) => u.call(Builtin::Cos),
            (Function::Tan, _) => u.call(Builtin::Tan),
            (Function::Sinh, _) => u.call(Builtin::Sinh),
            (Function::Tanh, _) => u.call(Builtin::Tanh),
            (Function::Asin, _) => within_one.call(Builtin::Asin),
            (Function::Acos, _) => within_one.call(Builtin::Acos),
            (Function::Atan, _) => u.call(Builtin::Atan),
            (Function::Atan2, [x]) => u.call_with(Builtin::Atan2, self.value(x)?),
            (Function::Floor, _) => u.call(Builtin::Floor),
            (Function::Ceil, _) => -(-u).call(Builtin::Floor),
            (Function::Sign, _) => u.vanishes().select(0.0, u / u.abs()),
            (Function::LambertW, branch) => {
                lambert::lambert_w(u, branch.first().is_some_and(|branch| branch.to_string() == "-1"))
            }
            (_, []) => {
                let definition = read_verbatim(function.entry().definition.ok_or_else(no_formula)?)?.first;
                self.value(&definition.with_names(&|_| Some(arguments[0].clone())))?
            }
            _ => return Err(no_formula()),
        })
    }

    /// Of the polynomials with parameters, only a cubic has a formula that holds throughout a region.
    fn root_of(&mut self, polynomial: &Tree, index: &Tree) -> Result<Term<'g>> {
        let key = polynomial.to_string();
        if !self.cubics.contains_key(&key) {
            let outer = std::mem::replace(&mut self.variable, root_variable(polynomial).map(str::to_owned));
            let term = self.value(polynomial);
            self.variable = outer;
            let (expansion, x) = (self.algebra.expansion(term?), self.algebra.graph.node(Op::Variable).id);
            let coefficients = [3, 2, 1, 0].map(|power| expansion.coefficient(x, power));
            if coefficients[0].len() == 0 || coefficients.iter().map(Expansion::len).sum::<usize>() < expansion.len() {
                return Err(no_formula());
            }
            self.cubics.insert(key.clone(), cubic::real_roots(&mut self.algebra, &coefficients, &self.tested));
        }
        let root =
            index.to_string().parse::<usize>().ok().and_then(|index| self.cubics[&key].get(index.checked_sub(1)?));
        root.copied().ok_or_else(no_formula)
    }
}
