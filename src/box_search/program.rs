//! Expressions in several real unknowns as one straight-line program over intervals of doubles.

use crate::arith::DoubleInterval;
use crate::budget::{Budget, deeper};
use crate::cad::Comparison;
use crate::error::{Error, Result};
use crate::expr::{Atom, Elementary, Expr, Kind, Term, not_real};
use crate::syntax::Relation;
use std::collections::{BTreeMap, HashMap};

/// An interval for each unknown.
pub(super) type IntervalBox = Vec<DoubleInterval>;

/// Its operands are the places of earlier nodes.
#[derive(Clone, Copy)]
pub(super) enum Node {
    /// The unknowns are the first nodes, in their order.
    Unknown,
    Constant(DoubleInterval),
    Sum(usize, usize),
    Product(usize, usize),
    Power(usize, i64),
    Root(usize, usize),
    Call(Elementary, usize),
}

pub(super) struct Program {
    pub unknowns: usize,
    pub nodes: Vec<Node>,
    /// The nodes of the square system's left sides. They need no later node than the greatest of them.
    pub equations: Vec<usize>,
    /// The nodes that must lie in an interval at a solution.
    pub targets: Vec<(usize, DoubleInterval)>,
}

struct Compiler<'a> {
    nodes: Vec<Node>,
    known: HashMap<Expr, usize>,
    budget: &'a Budget,
}

impl Program {
    /// The `conditions` only help to prune. No expression has a symbol but the unknowns.
    pub fn new(unknowns: &[Atom], equations: &[Expr], conditions: &[Comparison], budget: &Budget) -> Result<Self> {
        let known = unknowns.iter().cloned().map(Expr::from).zip(0..).collect();
        let mut compiler = Compiler { nodes: vec![Node::Unknown; unknowns.len()], known, budget };
        let mut node = |expr: &Expr| compiler.node(&expr.with_constants_collected());
        let equations: Vec<usize> = equations.iter().map(&mut node).collect::<Result<_>>()?;
        let mut targets: Vec<_> = equations.iter().map(|&equation| (equation, DoubleInterval::ZERO)).collect();
        for Comparison { expr, relation } in conditions {
            let target = match relation {
                Relation::Equal | Relation::About => DoubleInterval::ZERO,
                Relation::Greater | Relation::GreaterOrEqual => DoubleInterval::NOT_NEGATIVE,
                Relation::Less | Relation::LessOrEqual => -DoubleInterval::NOT_NEGATIVE,
                Relation::NotEqual => continue,
            };
            targets.push((node(expr)?, target));
        }
        Ok(Self { unknowns: unknowns.len(), nodes: compiler.nodes, equations, targets })
    }

    /// Encloses the first `count` nodes on a box. `None` if one of them has no value anywhere in it.
    pub fn evaluate(&self, unknowns: &[DoubleInterval], count: usize, values: &mut Vec<DoubleInterval>) -> Option<()> {
        values.clear();
        values.extend_from_slice(unknowns);
        for node in self.nodes.iter().take(count).skip(self.unknowns) {
            let value = match *node {
                Node::Unknown => return None,
                Node::Constant(value) => value,
                Node::Sum(a, b) => values[a] + values[b],
                Node::Product(a, b) => values[a] * values[b],
                Node::Power(a, exponent) => values[a].pow(exponent),
                Node::Root(a, index) => values[a].root(index)?,
                Node::Call(Elementary::Sin, a) => values[a].wave(0),
                Node::Call(Elementary::Cos, a) => values[a].wave(1),
                Node::Call(Elementary::Exp, a) => values[a].exp(),
                Node::Call(Elementary::Ln, a) => values[a].ln()?,
                Node::Call(function, a) => DoubleInterval::of_interval(&function.of_interval(values[a].to_interval())?),
            };
            values.push(value);
        }
        Some(())
    }
}

impl Compiler<'_> {
    fn push(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn node(&mut self, expr: &Expr) -> Result<usize> {
        if let Some(&known) = self.known.get(expr) {
            return Ok(known);
        }
        self.budget.check()?;
        let node = deeper(|| match expr.terms() {
            _ if !expr.traits().symbolic => self.constant(expr),
            [term] => self.term(term),
            terms => self.sum(terms),
        })?;
        self.known.insert(expr.clone(), node);
        Ok(node)
    }

    fn constant(&mut self, value: &Expr) -> Result<usize> {
        if !value.has_real_value(self.budget)? {
            return Err(not_real());
        }
        Ok(self.push(Node::Constant(DoubleInterval::of_interval(&value.interval(128, self.budget)?))))
    }

    /// Takes out the factor that most terms share, as Horner's rule does, since intervals widen with each occurrence.
    fn sum(&mut self, terms: &[Term]) -> Result<usize> {
        let mut counts = BTreeMap::<&(Atom, i64), usize>::new();
        for factor in terms.iter().flat_map(|term| &term.factors).filter(|(atom, _)| atom.traits().symbolic) {
            *counts.entry(factor).or_default() += 1;
        }
        let (first, rest) = match counts.into_iter().max_by_key(|(_, count)| *count) {
            Some((factor @ (atom, exponent), 2..)) => {
                let (with, without): (Vec<Term>, _) =
                    terms.iter().cloned().partition(|term| term.factors.contains(factor));
                let cofactor = Expr::from_terms(with.iter().map(|term| term.without(|other| other == atom)).collect());
                let product = Node::Product(self.node(&atom.pow(*exponent))?, self.node(&cofactor)?);
                (self.push(product), without)
            }
            _ => {
                let (first, rest) = terms.split_at(terms.len() / 2);
                (self.node(&Expr::from_terms(first.to_vec()))?, rest.to_vec())
            }
        };
        if rest.is_empty() {
            return Ok(first);
        }
        let rest = self.node(&Expr::from_terms(rest))?;
        Ok(self.push(Node::Sum(first, rest)))
    }

    fn term(&mut self, term: &Term) -> Result<usize> {
        let last = term.factors.iter().rfind(|(atom, _)| atom.traits().symbolic);
        let (atom, exponent) = last.ok_or_else(|| Error::internal("a term with an unknown has none"))?;
        let cofactor = Expr::from(term.without(|other| other == atom));
        let node = if cofactor != 1.into() {
            Node::Product(self.node(&cofactor)?, self.node(&atom.pow(*exponent))?)
        } else if *exponent != 1 {
            Node::Power(self.node(&atom.clone().into())?, *exponent)
        } else {
            match atom.kind() {
                Kind::Root(index, radicand) => Node::Root(self.node(radicand)?, *index),
                Kind::Call(function, argument) => Node::Call(*function, self.node(argument)?),
                Kind::Group(_, inner) => return self.node(inner),
                _ => return Err(Error::internal("a parameter stands in a search of a box")),
            }
        };
        Ok(self.push(node))
    }
}
