//! The order of a sum's terms, and which of them share a bracket.

use super::arithmetic::content;
use super::form::Factors;
use super::length::Lengths;
use super::{Atom, Kind, Term};
use rug::ops::NegAssign;
use std::cmp::Reverse;

/// An integer stays outside a fraction, and `2*(1 + sqrt(2))` is no gain, unless so many characters are saved.
const HANDICAP: usize = 5;

pub(super) enum Arrangement {
    Terms(Vec<Term>),
    Factored(Term, Box<Arrangement>),
    Parts(Vec<Arrangement>),
}

/// Conjugate roots keep one order of terms so that they look alike; elsewhere a sum starts with a positive term.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    Fixed,
    PositiveFirst,
}

pub(super) fn arranged(mut terms: Vec<Term>, order: Order, lengths: &Lengths) -> Arrangement {
    sort(&mut terms, order);
    best(terms, order, true, lengths).0
}

/// The shorter of the arrangements with and without a common factor in front, and its length. `whole` says that no
/// terms stand beside.
fn best(terms: Vec<Term>, order: Order, whole: bool, lengths: &Lengths) -> (Arrangement, usize) {
    // A polynomial is a sum of terms or a product, never `x*(2*x + 7) - 4`.
    let is_nested = |common: &Term| {
        !whole
            && !common.has(&Kind::I)
            && terms.iter().any(|term| term.traits().symbolic)
            && common.factors.iter().all(|(_, power)| *power > 0)
            && common.coefficient.is_integer()
    };
    let Some((mut common, mut rest)) = take_out_common(&terms).filter(|(common, _)| !is_nested(common)) else {
        return by_blocks(terms, order, lengths);
    };
    if order == Order::PositiveFirst && common.has(&Kind::I) {
        sort(&mut rest, order);
    }
    let only_divides = common.factors.iter().all(|(_, exponent)| *exponent < 0);
    let is_complex = rest.iter().any(|term| block(term) == 2);
    let takes_minus = match order {
        Order::Fixed => !(whole && only_divides) && rest[0].coefficient.is_negative(),
        Order::PositiveFirst => rest.iter().all(|term| term.coefficient.is_negative()),
    };
    if takes_minus && !is_complex {
        for term in std::iter::once(&mut common).chain(&mut rest) {
            term.coefficient.neg_assign();
        }
    }
    let has_integer = terms.iter().any(|term| term.factors.is_empty() && term.coefficient.is_integer());
    let handicap =
        if has_integer || common.coefficient.is_integer() && common.factors.is_empty() { HANDICAP } else { 0 };
    let (inner, inner_length) = by_blocks(rest, order, lengths);
    let length = lengths.of_term(&common) + inner_length + 2
        - 2 * usize::from(only_divides && common.coefficient.is_unit_fraction());
    // The imaginary part is always one term, so that a conjugate pair differs in one sign.
    let plain = (!common.has(&Kind::I))
        .then(|| by_blocks(terms, order, lengths))
        .filter(|(_, plain)| *plain < length + handicap);
    plain.unwrap_or((Arrangement::Factored(common, Box::new(inner)), length))
}

fn by_blocks(mut terms: Vec<Term>, order: Order, lengths: &Lengths) -> (Arrangement, usize) {
    let sizes: smallvec::SmallVec<[usize; 4]> =
        terms.chunk_by(|a, b| block(a) == block(b)).map(<[Term]>::len).collect();
    if sizes.len() == 1 || sizes.len() == terms.len() {
        let length = lengths.of_sum(&terms);
        return (Arrangement::Terms(terms), length);
    }
    let (parts, sizes): (_, Vec<usize>) =
        sizes.into_iter().map(|size| best(terms.drain(..size).collect(), order, false, lengths)).unzip();
    (Arrangement::Parts(parts), sizes.iter().sum::<usize>() + sizes.len() - 1)
}

/// Terms of one block may share a bracket of their own: the rational, the other real ones, those with `i`.
fn block(term: &Term) -> u8 {
    match term.factors.first().map(|(atom, _)| atom.kind()) {
        None => 0,
        Some(Kind::I) => 2,
        Some(_) => 1,
    }
}

fn is_variable(atom: &Atom) -> bool {
    matches!(atom.kind(), Kind::Symbol(_) | Kind::Power(_) | Kind::Group(..) | Kind::Pi)
}

fn variables(term: &Term) -> Factors {
    term.factors.iter().filter(|(atom, _)| is_variable(atom)).cloned().collect()
}

/// Polynomials in variables go by falling degree, and radicals after them.
pub(super) fn sort_by_variables(terms: &mut [Term]) {
    terms.sort_by_cached_key(|term| {
        let degree: i64 = variables(term).iter().map(|(_, exponent)| exponent).sum();
        let powers: Vec<_> = variables(term).into_iter().map(|(atom, exponent)| (atom, Reverse(exponent))).collect();
        (block(term).max(1), term.traits().depth, Reverse(degree), powers)
    });
}

fn sort(terms: &mut [Term], order: Order) {
    if terms.len() < 2 {
        return;
    }
    let symbolic = terms.iter().any(|term| term.traits().symbolic);
    if symbolic {
        sort_by_variables(terms);
    } else {
        let constant_last = order == Order::PositiveFirst
            && terms.iter().flat_map(|term| &term.factors).any(|(atom, _)| is_variable(atom));
        let is_shallow_angle = |term: &Term| term.has(&Kind::Pi);
        terms.sort_by_key(|term| {
            (block(term).max(1), constant_last && block(term) == 0, is_shallow_angle(term), term.traits().depth)
        });
    }
    let depth = terms.first().map_or(0, |term| term.traits().depth);
    let may_lead =
        |term: &&Term| block(term) <= 1 && (order == Order::PositiveFirst || symbolic && term.traits().depth == depth);
    if let Some(index) = terms.iter().take_while(may_lead).position(|term| term.coefficient.is_positive()) {
        terms[..=index].rotate_right(1);
        // The rational term must not part those that could share a bracket.
        let real = terms.iter().take_while(may_lead).count();
        if let Some(constant @ 1..) = terms[..real].iter().position(|term| block(term) == 0) {
            terms[constant..real].rotate_left(1);
        }
    }
}

/// The content with the atoms that all terms share, and the denominators in variables; `None` if that is 1.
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
        let exponent = if clears { least } else { most.min(0) };
        if exponent != 0 {
            common.insert(atom.clone(), exponent);
        }
    }
    if common.coefficient == 1 && common.factors.is_empty() {
        return None;
    }
    let inverse = common.coefficient.inverse();
    let divided = |term: &Term| {
        let mut rest = Term { coefficient: &term.coefficient * &inverse, factors: term.factors.clone() };
        for (atom, exponent) in common.factors.iter() {
            rest.insert(atom.clone(), term.exponent_of(atom) - exponent);
        }
        rest
    };
    let rest = terms.iter().map(divided).collect();
    Some((common, rest))
}
