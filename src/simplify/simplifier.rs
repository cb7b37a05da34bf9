//! What the laws share: what is known of the letters, and the functions that only the written form has.

use crate::budget::Budget;
use crate::cad::{Assumed, Signs};
use crate::error::Result;
use crate::expr::{Atom, Expr, Kind, Layout, Term};
use crate::number::Context;
use crate::syntax::{Complexity, Function, Node, Tree};
use std::cell::RefCell;
use std::collections::HashMap;

pub(crate) struct Simplifier<'a> {
    /// `None` where the letters are complex.
    pub(super) assumed: Option<&'a Assumed<'a>>,
    pub(super) context: &'a Context<'a>,
    pub(super) budget: &'a Budget,
    /// Whether a quotient of logarithms is written with a base, as the input does.
    pub writes_bases: bool,
    /// The functions that the normal form lacks, such as `cosh(x)`. Each stands as a named group with its value.
    written: RefCell<HashMap<String, (Function, Vec<Expr>)>>,
}

impl<'a> Simplifier<'a> {
    pub fn new(assumed: Option<&'a Assumed<'a>>, context: &'a Context<'a>) -> Self {
        Self { assumed, context, budget: context.budget, writes_bases: false, written: RefCell::default() }
    }

    /// An atom with this value, which is written as the function of the arguments.
    pub(super) fn written_as(&self, function: Function, arguments: Vec<Expr>, value: Expr) -> Expr {
        // No input has a name with a space. Factors are written in the order of these names.
        let texts: Vec<String> = arguments.iter().map(|argument| Layout::alone(argument).to_string()).collect();
        let name = format!("{} {:02}", texts.join(" "), function as usize);
        self.written.borrow_mut().insert(name.clone(), (function, arguments));
        value.named(&name)
    }

    /// The function that the atom is written as, and its first argument.
    pub(super) fn function_of(&self, atom: &Atom) -> Option<(Function, Expr)> {
        match atom.kind() {
            Kind::Call(function, argument) => Some((function.function(), argument.clone())),
            Kind::Group(Some(name), _) => {
                self.written.borrow().get(name).map(|(function, arguments)| (*function, arguments[0].clone()))
            }
            _ => None,
        }
    }

    /// A polynomial stands term by term, unless it is a product.
    pub fn tree(&self, expr: &Expr) -> Tree {
        let mut layout = Layout::new([], &[]).compact();
        let is_polynomial = expr.terms().iter().flat_map(|term| &term.factors).all(|(_, exponent)| *exponent > 0);
        let is_whole = expr.terms().iter().all(|term| term.coefficient.is_integer());
        let (plain, arranged) = (layout.term_by_term(expr), layout.value(expr));
        let tree =
            if is_polynomial && is_whole || plain.complexity() < arranged.complexity() { plain } else { arranged };
        self.with_functions(&tree)
    }

    pub(super) fn with_functions(&self, tree: &Tree) -> Tree {
        tree.with_names(&|name| {
            let (function, arguments) = self.written.borrow().get(name)?.clone();
            Some(Node::Call(function, arguments.iter().map(|argument| self.tree(argument)).collect()).into())
        })
    }

    pub(super) fn complexity(&self, expr: &Expr) -> Complexity {
        self.tree(expr).complexity()
    }

    /// The first of the simplest.
    pub fn simplest_of(&self, forms: impl IntoIterator<Item = Expr>) -> Expr {
        let mut distinct: Vec<Expr> = Vec::new();
        for form in forms {
            if !distinct.contains(&form) {
                distinct.push(form);
            }
        }
        if distinct.len() == 1 {
            return distinct.swap_remove(0);
        }
        distinct.into_iter().min_by_key(|form| self.complexity(form)).unwrap_or_default()
    }

    /// The signs that a value may have; any, if it may not be real.
    pub(super) fn signs(&self, expr: &Expr) -> Result<Signs> {
        match self.assumed {
            Some(assumed) => assumed.signs_if_real(expr),
            None if !expr.traits().symbolic && expr.has_real_value(self.budget)? => Ok(expr.sign(self.budget)?.into()),
            None => Ok(Signs::ANY),
        }
    }

    pub(super) fn is_real(&self, expr: &Expr) -> Result<bool> {
        match self.assumed {
            Some(assumed) => assumed.is_real(expr),
            None => Ok(!expr.traits().symbolic && expr.has_real_value(self.budget)?),
        }
    }
}

/// Rewrites the expression, and before that each sum in a bracket of it.
pub(super) fn in_each_sum(expr: &Expr, rewrite: &impl Fn(&Expr) -> Result<Expr>) -> Result<Expr> {
    rewrite(&expr.map_atoms(&mut |atom| match atom.kind() {
        Kind::Group(None, inner) if !atom.traits().is_algebraic() => in_each_sum(inner, rewrite).map(Expr::kept_whole),
        _ => Ok(atom.clone().into()),
    })?)
}

/// Rewrites each term, also inside brackets.
pub(super) fn in_each_term(expr: &Expr, rewrite: &impl Fn(&Term) -> Result<Expr>) -> Result<Expr> {
    in_each_sum(expr, &|sum| sum.terms().iter().map(rewrite).sum())
}

/// The atoms that stand outside all roots and functions, each once.
pub(super) fn outer_atoms(expr: &Expr) -> Vec<Atom> {
    let inside = |atom: &Atom| match atom.kind() {
        Kind::Group(_, inner) => crate::budget::deeper(|| outer_atoms(inner)),
        _ => vec![atom.clone()],
    };
    let mut all: Vec<Atom> = expr.atoms().flat_map(inside).collect();
    all.sort();
    all.dedup();
    all
}

/// Replaces some of those atoms.
pub(super) fn with_outer_atoms(expr: &Expr, values: &HashMap<Atom, Expr>) -> Result<Expr> {
    expr.map_atoms(&mut |atom| match (values.get(atom), atom.kind()) {
        (Some(value), _) => Ok(value.clone().kept_whole()),
        (None, Kind::Group(_, inner)) if !atom.traits().is_algebraic() => {
            let inner = with_outer_atoms(inner, values)?;
            if inner.is_empty() {
                Err(crate::error::Error::unsupported("division by zero"))
            } else {
                Ok(inner.kept_whole())
            }
        }
        (None, _) => Ok(atom.clone().into()),
    })
}
