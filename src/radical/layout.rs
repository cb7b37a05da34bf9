//! From the normal form to a tree as a textbook would write it: order, common factors and named parts.

use super::expr::{Factors, content};
use super::length::Lengths;
use super::surd::Surd;
use super::{Atom, Expr, Kind, Term, polynomial_tree};
use crate::budget::deeper;
use crate::syntax::{Function, Node, Sign, Tree};
use rug::Rational;
use std::cmp::Reverse;
use std::collections::HashMap;

/// Writes a set of expressions that share their named parts.
pub(crate) struct Layout<'a> {
    lengths: Lengths,
    names: HashMap<Atom, String>,
    parts: Vec<(String, Tree)>,
    letter: char,
    /// Whether a surd is always one root, which is shorter, or by index, which keeps a family of roots alike.
    compact: bool,
    last_number: usize,
    /// Names that a part must not get. The first is the variable of a `root_of`.
    taken: &'a [String],
}

/// Conjugate roots keep one order of terms so that they look alike; elsewhere a sum starts with a positive term.
#[derive(Clone, Copy, PartialEq)]
enum Order {
    Fixed,
    PositiveFirst,
}

impl<'a> Layout<'a> {
    /// Parts that occur often enough in `shown` get names.
    pub fn new<'e>(shown: impl IntoIterator<Item = &'e Expr>, taken: &'a [String]) -> Self {
        Self {
            lengths: Lengths::new(shown),
            names: HashMap::new(),
            parts: Vec::new(),
            letter: 'u',
            compact: false,
            last_number: 0,
            taken,
        }
    }

    /// Names parts with this letter, not `u`.
    #[must_use]
    pub fn with_letter(self, letter: char) -> Self {
        Self { letter, ..self }
    }

    #[must_use]
    pub fn compact(self) -> Self {
        Self { compact: true, ..self }
    }

    /// An expression on its own, with no named parts.
    pub fn alone(expr: &Expr) -> Tree {
        Layout::new([], &[]).value(expr)
    }

    /// The definitions of the names used so far, each using only earlier ones.
    pub fn into_parts(self) -> Vec<(String, Tree)> {
        self.parts
    }

    /// One of a family of roots.
    pub fn root(&mut self, expr: &Expr) -> Tree {
        Tree::sum(self.sum(self.with_surds_split(expr), Order::Fixed, true))
    }

    pub fn value(&mut self, expr: &Expr) -> Tree {
        Tree::sum(deeper(|| self.sum(self.with_surds_split(expr), Order::PositiveFirst, true)))
    }

    /// `mean ± half`.
    pub fn pair(&mut self, mean: &Expr, half: &Expr) -> Tree {
        self.root(&(mean + half * Expr::from(Atom::new(Kind::Either))))
    }

    /// With `sqrt(3)*cbrt(2)` as two factors, so that terms can share one of them.
    fn with_surds_split(&self, expr: &Expr) -> Vec<Term> {
        let mut terms = expr.terms().to_vec();
        for term in &mut terms {
            let whole = term.factors.iter().position(
                |(atom, _)| matches!(atom.kind(), Kind::Surd(surd) if surd.index > 5 && !self.lengths.is_named(atom)),
            );
            let Some((place, surd)) =
                whole.zip(term.surd()).filter(|(_, surd)| !self.compact || surd.radicand_bits() >= 16.0)
            else {
                continue;
            };
            let parts = surd.by_index();
            term.factors.remove(place);
            parts.into_iter().for_each(|part| term.insert(Atom::new(Kind::Surd(part)), 1));
        }
        terms
    }

    /// The signed terms of a sum; `whole` if no others will stand beside them.
    fn sum(&mut self, mut terms: Vec<Term>, order: Order, whole: bool) -> Vec<(Sign, Tree)> {
        sort(&mut terms, order);
        if let Some((mut common, mut rest)) = self.common_factor(&terms) {
            let keeps_signs = rest.iter().any(|term| block(term) >= 2)
                || whole && common.factors.iter().all(|(_, exponent)| *exponent < 0);
            let negative = match order {
                Order::Fixed => !keeps_signs && rest[0].coefficient.is_negative(),
                Order::PositiveFirst => rest.iter().all(|term| term.coefficient.is_negative() && block(term) < 2),
            };
            if negative {
                std::iter::once(&mut common).chain(&mut rest).for_each(|term| term.coefficient *= -1);
            }
            let inner = Tree::sum(self.blocks(rest, order));
            return vec![self.term(&common, Some(inner))];
        }
        self.blocks(terms, order)
    }

    fn blocks(&mut self, terms: Vec<Term>, order: Order) -> Vec<(Sign, Tree)> {
        let blocks: Vec<&[Term]> = terms.chunk_by(|a, b| block(a) == block(b)).collect();
        if blocks.len() > 1 {
            return blocks.into_iter().flat_map(|block| self.sum(block.to_vec(), order, false)).collect();
        }
        let mut written = Vec::with_capacity(terms.len());
        for term in &terms {
            match self.term(term, None) {
                (Sign::Plus, Tree { node: Node::Sum(inner), .. }) => written.extend(inner),
                signed => written.push(signed),
            }
        }
        written
    }

    /// A factor that is worth taking out of the terms, and what is left of them.
    fn common_factor(&self, terms: &[Term]) -> Option<(Term, Vec<Term>)> {
        let (common, rest) = take_out_common(terms)?;
        let apart = |block: &[Term]| {
            let factored = take_out_common(block).map(|(common, rest)| self.factored_length(&common, &rest));
            factored.unwrap_or(usize::MAX).min(self.lengths.of_sum(block)) + 1
        };
        let blocks = terms.chunk_by(|a, b| block(a) == block(b));
        let plain =
            if blocks.clone().count() > 1 { blocks.map(apart).sum::<usize>() - 1 } else { self.lengths.of_sum(terms) };
        // A whole number stays outside a fraction, and 2*(1 + sqrt(2)) is no gain, unless much is saved.
        let has_whole_number = terms.iter().any(|term| term.factors.is_empty() && term.coefficient.is_integer());
        let is_only_a_multiple = common.coefficient.is_integer() && common.factors.is_empty();
        let handicap = if has_whole_number || is_only_a_multiple { 5 } else { 0 };
        let needed = common.has(&Kind::Either) || common.has(&Kind::I);
        (needed || self.factored_length(&common, &rest) + handicap <= plain).then_some((common, rest))
    }

    fn factored_length(&self, common: &Term, rest: &[Term]) -> usize {
        let stands_for_one =
            common.factors.iter().all(|(_, exponent)| *exponent < 0) && *common.coefficient.numer() == 1;
        let inner = rest.chunk_by(|a, b| block(a) == block(b)).map(|block| {
            let shared = take_out_common(block).filter(|_| block.len() < rest.len());
            shared
                .map_or(usize::MAX, |(common, rest)| self.factored_length(&common, &rest))
                .min(self.lengths.of_sum(block))
                + 1
        });
        self.lengths.of_term(common) + inner.sum::<usize>() + 1 - 2 * usize::from(stands_for_one)
    }

    fn term(&mut self, term: &Term, last_factor: Option<Tree>) -> (Sign, Tree) {
        let number = |n: &rug::Integer| (*n.as_abs() != 1).then(|| Tree::number(&*n.as_abs()));
        let (mut above, mut below): (Vec<_>, Vec<_>) = (
            number(term.coefficient.numer()).into_iter().collect(),
            number(term.coefficient.denom()).into_iter().collect(),
        );
        let mut sign = if term.coefficient.is_negative() { Sign::Minus } else { Sign::Plus };
        for (atom, exponent) in &term.factors {
            if *atom.kind() == Kind::Either {
                sign = Sign::PlusMinus;
                continue;
            }
            let side = if *exponent > 0 { &mut above } else { &mut below };
            side.push(self.atom(atom).power(exponent.unsigned_abs() as usize));
        }
        above.extend(last_factor);
        (sign, Tree::fraction(above, below))
    }

    fn atom(&mut self, atom: &Atom) -> Tree {
        if let Some(name) = self.names.get(atom) {
            return Tree::name(name);
        }
        let tree = match atom.kind() {
            Kind::Either | Kind::I => Node::I.into(),
            Kind::Pi => Node::Pi.into(),
            Kind::Symbol(name) | Kind::Group(Some(name), _) => Tree::name(name),
            Kind::Surd(surd) => surd_tree(surd),
            Kind::Root(index, radicand) => root_tree(self.value(radicand), *index),
            Kind::Call(function, argument) => Node::Call(*function, vec![self.value(argument)]).into(),
            Kind::Group(None, inner) => self.value(inner),
            Kind::RootOf(of) => {
                let polynomial = polynomial_tree(&of.root.polynomial(), self.taken.first().map_or("x", String::as_str));
                Node::Call(Function::RootOf, vec![polynomial, Tree::number(of.place)]).into()
            }
        };
        if !self.lengths.is_named(atom) {
            return tree;
        }
        let name = loop {
            self.last_number += 1;
            let spellings = ["", "_"].map(|mark| format!("{}{mark}{}", self.letter, self.last_number));
            if let ([name, _], false) = (&spellings, spellings.iter().any(|spelling| self.taken.contains(spelling))) {
                break name.clone();
            }
        };
        self.names.insert(atom.clone(), name.clone());
        self.parts.push((name.clone(), tree));
        Tree::name(&name)
    }
}

/// Terms of one block may share a bracket of their own: the rational, the other real ones, those with `i`, those
/// after `±`.
fn block(term: &Term) -> u8 {
    match term.factors.first().map(|(atom, _)| atom.kind()) {
        None => 0,
        Some(Kind::Either) => 3,
        Some(Kind::I) => 2,
        Some(_) => 1,
    }
}

fn sort(terms: &mut [Term], order: Order) {
    let is_letter = |atom: &Atom| matches!(atom.kind(), Kind::Symbol(_) | Kind::Group(..) | Kind::Pi);
    let letters = |term: &Term| term.factors.iter().filter(|(atom, _)| is_letter(atom)).cloned().collect::<Factors>();
    let symbolic = terms.iter().any(|term| term.traits().symbolic);
    if symbolic {
        // Polynomials in letters go by falling degree, and radicals after them.
        terms.sort_by_cached_key(|term| {
            let degree: i64 = letters(term).iter().map(|(_, exponent)| exponent).sum();
            let powers: Vec<_> = letters(term).into_iter().map(|(atom, exponent)| (atom, Reverse(exponent))).collect();
            (block(term).max(1), term.traits().depth, Reverse(degree), powers)
        });
    } else {
        let constant_last = order == Order::PositiveFirst && terms.iter().any(|term| !letters(term).is_empty());
        let is_shallow_angle = |term: &Term| term.has(&Kind::Pi);
        terms.sort_by_key(|term| {
            (block(term).max(1), constant_last && block(term) == 0, is_shallow_angle(term), term.traits().depth)
        });
    }
    let depth = terms.first().map_or(0, |term| term.traits().depth);
    let may_lead =
        |term: &&Term| block(term) <= 1 && (order == Order::PositiveFirst || symbolic && term.traits().depth == depth);
    if let Some(place) = terms.iter().take_while(may_lead).position(|term| term.coefficient.is_positive()) {
        terms[..=place].rotate_right(1);
        // The rational term must not part those that could share a bracket.
        let real = terms.iter().take_while(may_lead).count();
        if let Some(constant @ 1..) = terms[..real].iter().position(|term| block(term) == 0) {
            terms[constant..real].rotate_left(1);
        }
    }
}

/// The content with the atoms that all terms share, and the denominators in letters; `None` if that is 1.
fn take_out_common(terms: &[Term]) -> Option<(Term, Vec<Term>)> {
    if terms.len() < 2 {
        return None;
    }
    let mut common = Term { coefficient: content(terms), factors: Factors::new() };
    let divisors =
        terms.iter().flat_map(|term| &term.factors).filter(|(atom, exponent)| *exponent < 0 && atom.traits().symbolic);
    for (atom, _) in terms[0].factors.iter().chain(divisors) {
        let exponents = || terms.iter().map(|term| term.exponent_of(atom));
        let (least, most) = (exponents().min()?, exponents().max()?);
        let clears = least > 0
            || matches!(atom.kind(), Kind::Symbol(_) | Kind::Group(None, _))
                && atom.traits().symbolic
                && atom.traits().depth == 0;
        common.insert(atom.clone(), if clears { least } else { most.min(0) });
    }
    if common.coefficient == 1 && common.factors.is_empty() {
        return None;
    }
    let divided = |term: &Term| {
        let mut rest = Term {
            coefficient: Rational::from(&term.coefficient / &common.coefficient),
            factors: term.factors.clone(),
        };
        common.factors.iter().for_each(|(atom, exponent)| rest.insert(atom.clone(), term.exponent_of(atom) - exponent));
        rest
    };
    let rest = terms.iter().map(divided).collect();
    Some((common, rest))
}

fn root_tree(radicand: Tree, index: usize) -> Tree {
    match index {
        2 => Node::Call(Function::Sqrt, vec![radicand]),
        3 => Node::Call(Function::Cbrt, vec![radicand]),
        _ => Node::Call(Function::Root, vec![radicand, Tree::number(index)]),
    }
    .into()
}

/// Powers are multiplied out under the root sign, unless that makes a much longer number.
fn surd_tree(surd: &Surd) -> Tree {
    let bases: f64 = surd.powers.iter().map(|(base, _)| f64::from(base.significant_bits()) + 10.0).sum();
    let radicand = if surd.radicand_bits() <= bases + 12.0 {
        Tree::number(surd.radicand())
    } else {
        Tree::fraction(surd.powers.iter().map(|(base, power)| Tree::number(base).power(*power)).collect(), Vec::new())
    };
    root_tree(radicand, surd.index)
}
