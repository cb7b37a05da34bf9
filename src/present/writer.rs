//! Writing numbers out together, so that they share their named parts.

use super::evaluated_root::EvaluatedRoot;
use crate::answer::{Exact, Factor, Root};
use crate::expr::cost;
use crate::expr::{Atom, Expr, Kind, Layout, Term};
use crate::isolate::Digits;
use crate::syntax::{Node, Operator, Sign, Tree};
use std::sync::Arc;

pub(crate) struct Writer<'a> {
    layout: Layout<'a>,
    factors: &'a [Factor],
}

impl<'a> Writer<'a> {
    /// `all` are the numbers that will be written, and `taken` the input's names.
    pub fn new<'s>(
        all: impl IntoIterator<Item = &'s EvaluatedRoot>,
        factors: &'a [Factor],
        taken: &'a [String],
    ) -> Self {
        Self { layout: Layout::new(all.into_iter().filter_map(|worked| worked.exact.as_ref()), taken), factors }
    }

    pub fn root(&mut self, worked: &EvaluatedRoot) -> Root {
        // A formula in constants may hide that it is a short decimal, which its digits have proved.
        let is_hidden = |digits: &&Digits| worked.certified.is_none() && digits.im.is_zero() && digits.re.is_exact();
        let plain = worked.digits.as_ref().filter(is_hidden).and_then(|digits| digits.re.to_rational());
        if let (Some(plain), Some(exact)) = (plain, &worked.exact)
            && exact.as_rational().is_none()
            && cost([exact]).length > plain.to_string().len()
        {
            return with_form(worked, Exact::Formula(self.layout.value(&plain.into())));
        }
        let factor = worked.factor.and_then(|factor| self.factors.get(factor));
        let exact = worked.exact.as_ref().map_or(Exact::Unknown, |exact| match (lone_root_of(exact), factor) {
            (Some(index), Some(factor)) => Exact::RootOf(Arc::clone(&factor.tree), index),
            _ if stands_alone(exact) => Exact::Formula(self.layout.value(exact)),
            _ => Exact::Formula(self.layout.root(exact)),
        });
        with_form(worked, exact)
    }

    /// A partner counts only if it is among these, and as often.
    pub fn roots(&mut self, all: &[EvaluatedRoot]) -> Vec<Root> {
        let mut mirrored: Vec<Option<Tree>> = vec![None; all.len()];
        let paired = |(index, worked): (usize, &EvaluatedRoot)| {
            let is_like =
                |partner: &usize| all.get(*partner).is_some_and(|other| other.multiplicity == worked.multiplicity);
            let partner = worked.partner.filter(is_like);
            let root = mirrored[index]
                .take()
                .map_or_else(|| self.root(worked), |tree| with_form(worked, Exact::Formula(tree)));
            if let (Some(partner), Exact::Formula(tree), Some(exact)) = (partner, &root.exact, &worked.exact)
                && all[partner].exact.as_ref().is_some_and(|other| differ_in_sign_of_i(exact, other))
            {
                mirrored[partner] = with_i_negated(tree);
            }
            Root { partner, ..root }
        };
        all.iter().enumerate().map(paired).collect()
    }

    pub fn into_parts(self) -> Vec<(String, Tree)> {
        self.layout.into_parts()
    }
}

fn with_form(worked: &EvaluatedRoot, exact: Exact) -> Root {
    let EvaluatedRoot { multiplicity, factor, .. } = *worked;
    Root { multiplicity, factor, certified: worked.certified.clone(), ..Root::new(exact, worked.digits.clone()) }
}

/// Whether some terms have the factor `i`, and the two differ in the signs of just those.
fn differ_in_sign_of_i(a: &Expr, b: &Expr) -> bool {
    let is_mirrored = |(a, b): (&Term, &Term)| {
        a.factors == b.factors
            && if a.has(&Kind::I) { a.coefficient == -b.coefficient.clone() } else { a.coefficient == b.coefficient }
    };
    a.terms().len() == b.terms().len()
        && a.terms().iter().any(|term| term.has(&Kind::I))
        && a.terms().iter().zip(b.terms()).all(is_mirrored)
}

/// The partner's tree without a second layout, where the only `i` is a factor of a sum's last term.
fn with_i_negated(tree: &Tree) -> Option<Tree> {
    fn negate(tree: &mut Tree) -> Option<()> {
        let has_i = |factors: &[(Operator, Tree)]| {
            factors.iter().any(|factor| matches!(factor, (Operator::Times, Tree { node: Node::I, .. })))
        };
        match &mut tree.node {
            Node::Sum(terms) => match &mut terms[..] {
                [_, .., (sign, Tree { node: Node::Product(factors), .. })] if has_i(factors) => {
                    *sign = if *sign == Sign::Plus { Sign::Minus } else { Sign::Plus };
                    Some(())
                }
                _ => negate(&mut terms.last_mut()?.1),
            },
            Node::Product(factors) => {
                negate(&mut factors.iter_mut().rfind(|(operator, _)| *operator == Operator::Times)?.1)
            }
            _ => None,
        }
    }
    let mut count = 0;
    tree.walk(&mut |part| {
        count += usize::from(matches!(part.node, Node::I));
        true
    });
    let mut negated = (count == 1).then(|| tree.clone())?;
    negate(&mut negated).map(|()| negated)
}

/// A sum of angles or of logarithms has no conjugates that it should look like.
fn stands_alone(expr: &Expr) -> bool {
    let is_plain = |atom: &Atom| matches!(atom.kind(), Kind::Pi | Kind::Call(..)) && atom.traits().transcendental;
    !expr.traits().symbolic && expr.atoms().all(is_plain)
}

fn lone_root_of(expr: &Expr) -> Option<usize> {
    let [term] = expr.terms() else { return None };
    let [(atom, 1)] = &term.factors[..] else { return None };
    if let Kind::RootOf(of) = atom.kind()
        && term.coefficient == 1
    {
        Some(of.index)
    } else {
        None
    }
}
