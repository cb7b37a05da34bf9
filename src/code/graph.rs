//! Real arithmetic as a graph, in which equal parts are one node. It has no loops, so a spreadsheet can run it too.

use crate::quick_hash::QuickMap;
use crate::syntax::Relation;
use std::cell::RefCell;
use std::ops::{Add, BitAnd, Div, Mul, Neg, Sub};

/// A node's place. Its operands have earlier ones.
pub(super) type Id = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Builtin {
    Abs,
    Acos,
    Asin,
    Atan,
    Atan2,
    Cbrt,
    Cos,
    Exp,
    /// `exp(u) - 1`, without the cancellation near 0.
    Expm1,
    Floor,
    Ln,
    /// `ln(1 + u)`, likewise.
    Log1p,
    Max,
    Min,
    Pow,
    Sin,
    Sinh,
    Sqrt,
    Tan,
    Tanh,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Op {
    Parameter(usize),
    /// The variable of a polynomial whose coefficients are being read. No result depends on it.
    Variable,
    /// A decimal without a sign.
    Number(String),
    Neg(Id),
    Add(Id, Id),
    Sub(Id, Id),
    Mul(Id, Id),
    Div(Id, Id),
    /// The exponent is 2 or more.
    Power(Id, u32),
    Call(Builtin, Vec<Id>),
    Compare(Id, Relation, Id),
    All(Vec<Id>),
    Any(Vec<Id>),
    /// The second if the first holds, and else the third. The other one need have no value.
    Select(Id, Id, Id),
}

impl Op {
    pub fn operands(&self) -> Vec<Id> {
        match *self {
            Self::Parameter(_) | Self::Variable | Self::Number(_) => Vec::new(),
            Self::Neg(a) | Self::Power(a, _) => vec![a],
            Self::Add(a, b) | Self::Sub(a, b) | Self::Mul(a, b) | Self::Div(a, b) | Self::Compare(a, _, b) => {
                vec![a, b]
            }
            Self::Call(_, ref all) | Self::All(ref all) | Self::Any(ref all) => all.clone(),
            Self::Select(a, b, c) => vec![a, b, c],
        }
    }
}

pub(super) struct Node {
    pub op: Op,
    /// What a variable that holds it is called.
    pub name: Option<&'static str>,
    pub comment: Option<String>,
}

#[derive(Default)]
pub(super) struct Graph {
    nodes: RefCell<Vec<Node>>,
    ids: RefCell<QuickMap<Op, Id>>,
}

/// A node, with which formulas are written as usual.
#[derive(Clone, Copy)]
pub(super) struct Term<'g> {
    pub graph: &'g Graph,
    pub id: Id,
}

impl Graph {
    pub fn node(&self, op: Op) -> Term<'_> {
        let mut nodes = self.nodes.borrow_mut();
        let id = *self.ids.borrow_mut().entry(op).or_insert_with_key(|op| {
            nodes.push(Node { op: op.clone(), name: None, comment: None });
            nodes.len() - 1
        });
        self.at(id)
    }

    pub fn at(&self, id: Id) -> Term<'_> {
        Term { graph: self, id }
    }

    /// The decimal may have a minus sign.
    pub fn number(&self, decimal: &str) -> Term<'_> {
        let size = self.node(Op::Number(decimal.trim_start_matches('-').to_owned()));
        if decimal.starts_with('-') { -size } else { size }
    }

    pub fn into_nodes(self) -> Vec<Node> {
        self.nodes.into_inner()
    }
}

/// A term, or a short number beside one.
pub(super) trait Operand<'g> {
    fn in_graph(self, graph: &'g Graph) -> Term<'g>;
}

impl<'g> Operand<'g> for Term<'g> {
    fn in_graph(self, _: &'g Graph) -> Self {
        self
    }
}

impl<'g> Operand<'g> for f64 {
    fn in_graph(self, graph: &'g Graph) -> Term<'g> {
        graph.number(&self.to_string())
    }
}

impl<'g> Term<'g> {
    pub fn op(self) -> Op {
        self.graph.nodes.borrow()[self.id].op.clone()
    }

    pub fn is(self, number: &str) -> bool {
        matches!(&self.graph.nodes.borrow()[self.id].op, Op::Number(own) if own == number)
    }

    fn negated(self) -> Option<Self> {
        if let Op::Neg(size) = self.op() { Some(self.graph.at(size)) } else { None }
    }

    /// Gives it a variable of its own, unless it is a parameter or a number.
    pub fn named(self, name: &'static str) -> Self {
        if !self.op().operands().is_empty() {
            self.graph.nodes.borrow_mut()[self.id].name.get_or_insert(name);
        }
        self
    }

    /// Gives a number a variable, and says what it is.
    pub fn explained(self, name: &'static str, comment: Option<String>) -> Self {
        let node = &mut self.graph.nodes.borrow_mut()[self.id];
        (node.name, node.comment) = (Some(name), comment);
        self
    }

    pub fn call(self, function: Builtin) -> Self {
        match (function, self.negated()) {
            (Builtin::Abs, Some(size)) => size.call(function),
            (Builtin::Abs, _) if matches!(self.op(), Op::Number(_)) => self,
            _ => self.graph.node(Op::Call(function, vec![self.id])),
        }
    }

    pub fn call_with(self, function: Builtin, second: impl Operand<'g>) -> Self {
        self.graph.node(Op::Call(function, vec![self.id, second.in_graph(self.graph).id]))
    }

    pub fn abs(self) -> Self {
        self.call(Builtin::Abs)
    }

    pub fn pow(self, exponent: u32) -> Self {
        match (exponent, self.negated()) {
            (0, _) => self.graph.number("1"),
            (1, _) => self,
            _ if self.is("0") || self.is("1") => self,
            (_, Some(size)) if exponent.is_multiple_of(2) => size.pow(exponent),
            _ => self.graph.node(Op::Power(self.id, exponent)),
        }
    }

    pub fn compare(self, relation: Relation, other: impl Operand<'g>) -> Self {
        self.graph.node(Op::Compare(self.id, relation, other.in_graph(self.graph).id))
    }

    pub fn below(self, other: impl Operand<'g>) -> Self {
        self.compare(Relation::Less, other)
    }

    pub fn above(self, other: impl Operand<'g>) -> Self {
        self.compare(Relation::Greater, other)
    }

    pub fn vanishes(self) -> Self {
        self.compare(Relation::Equal, 0.0)
    }

    /// It must be a condition.
    pub fn select(self, if_true: impl Operand<'g>, if_false: impl Operand<'g>) -> Self {
        let (if_true, if_false) = (if_true.in_graph(self.graph), if_false.in_graph(self.graph));
        if if_true.id == if_false.id { if_true } else { self.graph.node(Op::Select(self.id, if_true.id, if_false.id)) }
    }
}

impl Neg for Term<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        self.negated().unwrap_or_else(|| if self.is("0") { self } else { self.graph.node(Op::Neg(self.id)) })
    }
}

impl<'g, T: Operand<'g>> Add<T> for Term<'g> {
    type Output = Self;

    fn add(self, other: T) -> Self {
        let other = other.in_graph(self.graph);
        match (self.negated(), other.negated()) {
            _ if self.is("0") => other,
            _ if other.is("0") => self,
            (_, Some(size)) => self.graph.node(Op::Sub(self.id, size.id)),
            (Some(size), None) => self.graph.node(Op::Sub(other.id, size.id)),
            (None, None) => self.graph.node(Op::Add(self.id, other.id)),
        }
    }
}

impl<'g, T: Operand<'g>> Sub<T> for Term<'g> {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        self + -other.in_graph(self.graph)
    }
}

impl<'g, T: Operand<'g>> Mul<T> for Term<'g> {
    type Output = Self;

    fn mul(self, other: T) -> Self {
        let other = other.in_graph(self.graph);
        match (self.negated(), other.negated()) {
            (Some(size), _) => -(size * other),
            (_, Some(size)) => -(self * size),
            _ if self.is("0") || other.is("1") => self,
            _ if other.is("0") || self.is("1") => other,
            _ => self.graph.node(Op::Mul(self.id, other.id)),
        }
    }
}

impl<'g, T: Operand<'g>> Div<T> for Term<'g> {
    type Output = Self;

    fn div(self, other: T) -> Self {
        let other = other.in_graph(self.graph);
        match (self.negated(), other.negated()) {
            (Some(size), _) => -(size / other),
            (_, Some(size)) => -(self / size),
            _ if self.is("0") || other.is("1") => self,
            _ => self.graph.node(Op::Div(self.id, other.id)),
        }
    }
}

impl<'g> Mul<Term<'g>> for f64 {
    type Output = Term<'g>;

    fn mul(self, other: Term<'g>) -> Term<'g> {
        self.in_graph(other.graph) * other
    }
}

impl BitAnd for Term<'_> {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        let earlier = if let Op::All(all) = self.op() { all } else { vec![self.id] };
        self.graph.node(Op::All([earlier, vec![other.id]].concat()))
    }
}
