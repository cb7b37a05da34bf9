//! Expressions as they are written: what the parser builds and the printers show.

use super::functions::Function;
use super::logic::Logic;
use crate::budget::deeper;
use crate::error::Span;
use crate::message::{Message, Spelling, message};
use compact_str::{CompactString, ToCompactString};
use std::ops::Bound;

#[derive(Debug)]
pub(crate) struct Tree {
    pub node: Node,
    /// Empty for a tree that was computed.
    pub span: Span,
}

/// Sums and products are flat, so that a tree is only as deep as its brackets. A short leaf needs no memory of its own.
#[derive(Clone, Debug)]
pub(crate) enum Node {
    /// Digits, perhaps with a point and an exponent; never a sign.
    Number(CompactString),
    Name(CompactString),
    I,
    Pi,
    /// A negation is a sum of one term.
    Sum(Vec<(Sign, Tree)>),
    /// Read from left to right; the first operator is `Times`.
    Product(Vec<(Operator, Tree)>),
    Power(Box<[Tree; 2]>),
    Call(Function, Vec<Tree>),
    /// `f(x)` or `f'(x)`, for a function that the input or a working defines.
    Apply(Box<str>, Box<Tree>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Plus,
    Minus,
    PlusMinus,
    MinusPlus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Times,
    Over,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    About,
}

/// An expression, or a chain such as `a = b ≈ c`.
#[derive(Clone, Debug)]
pub(crate) struct Formula {
    pub first: Tree,
    pub rest: Vec<(Relation, Tree)>,
}

/// One input: its formulas, how they are joined, and what came with them.
#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub formula: Formula,
    /// The further statements of a system.
    pub others: Vec<Formula>,
    /// How they are joined, by their places in [`formulas`](Self::formulas). `None` if all simply hold together.
    pub logic: Option<Logic<usize>>,
    /// Where the first `±` or `∓` was typed.
    pub plus_minus: Option<Span>,
    /// The `where` clause.
    pub definitions: Vec<(String, Tree)>,
    /// The unknowns that the input itself names.
    pub unknowns: Vec<String>,
    pub notes: Vec<Note>,
    /// What counts the problem, as `1)` does.
    pub label: Option<String>,
    /// The headings and cells of a row's columns that are no coefficients.
    pub passed: Vec<(String, String)>,
    /// Whether each run of letters was read as one name.
    pub whole_runs: bool,
    /// Whether the input itself asks for real solutions, as `Solve[..., Reals]` does.
    pub is_real: bool,
    pub quantifier: Option<Quantifier>,
}

/// The words that lead from a statement to conditions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Quantity {
    All,
    Some,
    /// These bind no letter.
    SubjectTo,
}

/// `for all`, `for some` or `subject to`, after a statement.
#[derive(Clone, Debug)]
pub(crate) struct Quantifier {
    pub quantity: Quantity,
    pub variables: Vec<String>,
    /// What follows the words: names and conditions.
    pub clause: Logic<Formula>,
}

/// A remark on an answer, such as which reading of the input was taken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    code: &'static str,
    message: Message,
}

impl Note {
    pub(crate) fn new(code: &'static str, message: impl Into<Message>) -> Self {
        Self { code, message: message.into() }
    }

    /// Adds a note, unless there is one of its kind.
    pub(crate) fn add_once<M: Into<Message>>(notes: &mut Vec<Self>, code: &'static str, message: impl FnOnce() -> M) {
        if !notes.iter().any(|note| note.code == code) {
            notes.push(Self::new(code, message()));
        }
    }

    /// Marks a note as one on a flag's value.
    pub(crate) fn in_flag(&self, flag: impl Into<Message>) -> Self {
        Self::new(self.code, message!["in ", flag, ": ", self.message.clone()])
    }

    /// Writes the settings that it names as `spelling` does.
    #[must_use]
    pub fn spelled(&self, spelling: Spelling) -> Self {
        Self::new(self.code, self.message.spelled(spelling))
    }

    /// A fixed word for the kind of note.
    pub fn code(&self) -> &str {
        self.code
    }

    /// The note, for a person.
    pub fn message(&self) -> &str {
        self.message.as_str()
    }
}

impl Node {
    /// Whether it is a number with a point or a power of ten.
    pub fn is_decimal(&self) -> bool {
        matches!(self, Self::Number(digits) if digits.contains(['.', 'e', 'E']))
    }
}

impl Sign {
    /// Whether it is `±` or `∓`.
    pub fn is_double(self) -> bool {
        matches!(self, Self::PlusMinus | Self::MinusPlus)
    }
}

impl Relation {
    /// Whether it is `<`, `<=`, `>` or `>=`, which only real numbers can be in.
    pub fn is_order(self) -> bool {
        matches!(self, Self::Less | Self::LessOrEqual | Self::Greater | Self::GreaterOrEqual)
    }

    /// The relation that holds between two real numbers just if this one does not.
    #[must_use]
    pub fn opposite(self) -> Self {
        match self {
            Self::Equal | Self::About => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Greater => Self::LessOrEqual,
            Self::GreaterOrEqual => Self::Less,
        }
    }

    /// The relation with its sides exchanged.
    #[must_use]
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            Self::Equal | Self::NotEqual | Self::About => self,
        }
    }
    /// Whether it holds between two sides that are in this order.
    pub fn admits(self, order: std::cmp::Ordering) -> bool {
        match self {
            Self::Equal | Self::About => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::LessOrEqual => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::GreaterOrEqual => order.is_ge(),
        }
    }
}

impl Clone for Tree {
    fn clone(&self) -> Self {
        Self { node: deeper(|| self.node.clone()), span: self.span.clone() }
    }
}

impl From<Node> for Tree {
    fn from(node: Node) -> Self {
        Self { node, span: 0..0 }
    }
}

impl From<Tree> for Formula {
    fn from(first: Tree) -> Self {
        Self { first, rest: Vec::new() }
    }
}

impl From<Formula> for Statement {
    fn from(formula: Formula) -> Self {
        Self {
            formula,
            definitions: Vec::new(),
            others: Vec::new(),
            logic: None,
            plus_minus: None,
            unknowns: Vec::new(),
            notes: Vec::new(),
            label: None,
            passed: Vec::new(),
            whole_runs: false,
            is_real: false,
            quantifier: None,
        }
    }
}

impl Statement {
    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        std::iter::once(&self.formula).chain(&self.others)
    }

    pub fn formulas_mut(&mut self) -> impl Iterator<Item = &mut Formula> {
        std::iter::once(&mut self.formula).chain(&mut self.others)
    }

    /// The sides of all formulas, then the values of the `where` clause.
    pub fn trees_mut(&mut self) -> impl Iterator<Item = &mut Tree> {
        let sides = std::iter::once(&mut self.formula).chain(&mut self.others).flat_map(Formula::sides_mut);
        sides.chain(self.definitions.iter_mut().map(|(_, tree)| tree))
    }

    /// The same input with other formulas. `None` if there are none.
    pub fn saying(&self, logic: &Logic<Formula>) -> Option<Self> {
        let mut others = Vec::new();
        let places = logic.map(|formula| {
            others.push(formula.clone());
            others.len() - 1
        });
        let formula = (!others.is_empty()).then(|| others.remove(0))?;
        Some(Self { formula, others, logic: Some(places).filter(|places| !places.is_conjunction()), ..self.clone() })
    }

    /// The formulas as they are joined, with any `±` still in them.
    pub fn joined(&self) -> Logic<&Formula> {
        let formulas: Vec<&Formula> = self.formulas().collect();
        match &self.logic {
            Some(logic) => logic.map(|&position| formulas[position]),
            None => Logic::all(formulas.into_iter().map(Logic::Leaf)),
        }
    }

    pub fn sides(&self) -> impl Iterator<Item = &Tree> {
        self.formulas().flat_map(Formula::sides)
    }
}

impl Formula {
    /// `a < x <= b`, `x > a` or `x <= b`. With no finite end it is `x` alone.
    pub fn within(x: Tree, (from, to): (Bound<Tree>, Bound<Tree>)) -> Self {
        let link = |end: Bound<Tree>| match end {
            Bound::Included(end) => Some((Relation::LessOrEqual, end)),
            Bound::Excluded(end) => Some((Relation::Less, end)),
            Bound::Unbounded => None,
        };
        match (link(from), link(to)) {
            (Some((less, from)), Some(upper)) => Self { first: from, rest: vec![(less, x), upper] },
            (Some((less, from)), None) => Self::from(x).then(less.mirrored(), from),
            (None, upper) => Self { first: x, rest: Vec::from_iter(upper) },
        }
    }

    #[must_use]
    pub fn then(mut self, relation: Relation, side: Tree) -> Self {
        self.rest.push((relation, side));
        self
    }

    #[must_use]
    pub fn with_names(&self, replace: &impl Fn(&str) -> Option<Tree>) -> Self {
        self.map(|side| side.with_names(replace))
    }

    /// Changes each side.
    #[must_use]
    pub fn map(&self, mut change: impl FnMut(&Tree) -> Tree) -> Self {
        Self {
            first: change(&self.first),
            rest: self.rest.iter().map(|(relation, side)| (*relation, change(side))).collect(),
        }
    }

    pub fn sides(&self) -> impl Iterator<Item = &Tree> {
        std::iter::once(&self.first).chain(self.rest.iter().map(|(_, side)| side))
    }

    pub fn sides_mut(&mut self) -> impl Iterator<Item = &mut Tree> {
        std::iter::once(&mut self.first).chain(self.rest.iter_mut().map(|(_, side)| side))
    }
}

impl Tree {
    #[inline]
    pub fn name(name: &str) -> Self {
        Node::Name(name.into()).into()
    }

    /// A number from its decimal string, which may start with a minus sign.
    pub fn number(value: impl ToCompactString) -> Self {
        let text = value.to_compact_string();
        match text.strip_prefix('-') {
            Some(digits) => Self::sum(vec![(Sign::Minus, Node::Number(digits.into()).into())]),
            None => Node::Number(text).into(),
        }
    }

    pub fn sum(mut terms: Vec<(Sign, Tree)>) -> Self {
        match terms.as_slice() {
            [] => Self::number(0),
            [(Sign::Plus, _)] => terms.swap_remove(0).1,
            _ => Node::Sum(terms).into(),
        }
    }

    /// The product of `above` over the product of `below`.
    pub fn fraction(mut above: Vec<Tree>, below: Vec<Tree>) -> Self {
        if above.is_empty() {
            above.push(Self::number(1));
        }
        if above.len() == 1 && below.is_empty() {
            return above.swap_remove(0);
        }
        let mut factors = Vec::with_capacity(above.len() + usize::from(!below.is_empty()));
        factors.extend(above.into_iter().map(|factor| (Operator::Times, factor)));
        if !below.is_empty() {
            factors.push((Operator::Over, Self::fraction(below, Vec::new())));
        }
        Node::Product(factors).into()
    }

    #[inline]
    pub fn power(self, exponent: usize) -> Self {
        let exponent = match "0123456789".get(exponent..=exponent) {
            Some("1") => return self,
            Some(digit) => Node::Number(digit.into()).into(),
            None => Self::number(exponent),
        };
        Node::Power(Box::new([self, exponent])).into()
    }

    pub fn equals(self, other: Tree) -> Formula {
        Formula::from(self).then(Relation::Equal, other)
    }

    /// The same tree, with every part of it at `span`.
    #[must_use]
    pub fn placed_at(mut self, span: &Span) -> Self {
        self.change_parts(|part| *part = std::mem::replace(part, Node::I.into()).placed_at(span));
        Self { span: span.clone(), ..self }
    }

    /// Calls `change` on each subtree just below this one, from left to right, with room on the stack to recurse.
    pub fn change_parts(&mut self, mut change: impl FnMut(&mut Tree)) {
        let mut change = |part: &mut Tree| deeper(|| change(part));
        match &mut self.node {
            Node::Sum(terms) => terms.iter_mut().for_each(|(_, term)| change(term)),
            Node::Product(factors) => factors.iter_mut().for_each(|(_, factor)| change(factor)),
            Node::Power(pair) => pair.iter_mut().for_each(change),
            Node::Call(_, arguments) => arguments.iter_mut().for_each(change),
            Node::Apply(_, argument) => change(argument),
            Node::Number(_) | Node::Name(_) | Node::I | Node::Pi => {}
        }
    }

    /// The tree with each name replaced, where `replace` gives a tree for it.
    #[must_use]
    pub fn with_names(&self, replace: &impl Fn(&str) -> Option<Tree>) -> Self {
        self.with_leaves(&|leaf| if let Node::Name(name) = leaf { replace(name) } else { None })
    }

    /// Replaces each number, name or constant for which `replace` gives a tree.
    #[must_use]
    pub fn with_leaves(&self, replace: &impl Fn(&Node) -> Option<Tree>) -> Self {
        let inner = |tree: &Tree| deeper(|| tree.with_leaves(replace));
        match &self.node {
            Node::Number(_) | Node::Name(_) | Node::I | Node::Pi => {
                return replace(&self.node).unwrap_or_else(|| self.clone());
            }
            Node::Sum(terms) => Node::Sum(terms.iter().map(|(sign, term)| (*sign, inner(term))).collect()),
            Node::Product(factors) => {
                Node::Product(factors.iter().map(|(operator, factor)| (*operator, inner(factor))).collect())
            }
            Node::Power(pair) => Node::Power(Box::new([inner(&pair[0]), inner(&pair[1])])),
            Node::Call(function, arguments) => Node::Call(*function, arguments.iter().map(inner).collect()),
            Node::Apply(name, argument) => Node::Apply(name.clone(), Box::new(inner(argument))),
        }
        .into()
    }

    /// Calls `visit` on each subtree, parents first. It returns whether to go further down.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Tree) -> bool) {
        if !visit(self) {
            return;
        }
        match &self.node {
            Node::Power(pair) if pair.iter().all(Self::is_leaf) => pair.iter().for_each(|part| _ = visit(part)),
            _ if self.is_leaf() => {}
            _ => self.walk_parts(visit),
        }
    }

    /// Whether the two are written alike, wherever they stand.
    pub fn is_same(&self, other: &Self) -> bool {
        fn all<K: PartialEq>(ours: &[(K, Tree)], theirs: &[(K, Tree)]) -> bool {
            ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| a.0 == b.0 && a.1.is_same(&b.1))
        }
        let pairwise = |ours: &[Self], theirs: &[Self]| {
            ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| a.is_same(b))
        };
        deeper(|| match (&self.node, &other.node) {
            (Node::Number(a), Node::Number(b)) | (Node::Name(a), Node::Name(b)) => a == b,
            (Node::I, Node::I) | (Node::Pi, Node::Pi) => true,
            (Node::Sum(a), Node::Sum(b)) => all(a, b),
            (Node::Product(a), Node::Product(b)) => all(a, b),
            (Node::Power(a), Node::Power(b)) => pairwise(&a[..], &b[..]),
            (Node::Call(f, a), Node::Call(g, b)) => f == g && pairwise(a, b),
            _ => false,
        })
    }

    pub fn is_leaf(&self) -> bool {
        matches!(self.node, Node::Number(_) | Node::Name(_) | Node::I | Node::Pi)
    }

    fn walk_parts<'a>(&'a self, visit: &mut impl FnMut(&'a Tree) -> bool) {
        deeper(|| match &self.node {
            Node::Sum(terms) => terms.iter().for_each(|(_, term)| term.walk(visit)),
            Node::Product(factors) => factors.iter().for_each(|(_, factor)| factor.walk(visit)),
            Node::Power(pair) => pair.iter().for_each(|part| part.walk(visit)),
            Node::Call(_, arguments) => arguments.iter().for_each(|argument| argument.walk(visit)),
            Node::Apply(_, argument) => argument.walk(visit),
            Node::Number(_) | Node::Name(_) | Node::I | Node::Pi => {}
        });
    }

    /// Whether the tree or any part of it passes `test`.
    pub fn contains(&self, test: impl Fn(&Node) -> bool) -> bool {
        let mut found = false;
        self.walk(&mut |tree| {
            found = found || test(&tree.node);
            !found
        });
        found
    }

    /// Calls `visit` on each name but the index of a sum, and the variable of a `root_of` or a `root_in`.
    pub fn free_names<'a>(&'a self, visit: &mut impl FnMut(&'a str, &'a Span)) {
        self.walk(&mut |tree| {
            if let Node::Name(name) = &tree.node {
                visit(name, &tree.span);
            }
            if let Node::Call(Function::Sum | Function::Product | Function::Diff, arguments) = &tree.node
                && arguments.len() == 4
            {
                let mut inner = Vec::new();
                let mut collect: &mut dyn FnMut(&'a str, &'a Span) = &mut |name, span| inner.push((name, span));
                arguments[0].free_names(&mut collect);
                inner.retain(|(name, _)| !matches!(&arguments[1].node, Node::Name(index) if index == name));
                let mut collect: &mut dyn FnMut(&'a str, &'a Span) = &mut |name, span| inner.push((name, span));
                arguments[2..].iter().for_each(|limit| limit.free_names(&mut collect));
                inner.into_iter().for_each(|(name, span)| visit(name, span));
                return false;
            }
            !matches!(tree.node, Node::Call(function, _) if function.binds_variable())
        });
    }
}
