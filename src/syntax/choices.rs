//! What `or` and `±` leave open.

use super::logic::Logic;
use super::tree::{Formula, Node, Relation, Sign, Statement, Tree};
use crate::budget::MAX_ALTERNATIVES;
use crate::budget::{MAX_INPUT_BYTES, deeper, past_limit};
use crate::error::{Error, Result, Span};

/// The error for a `±` where one value is needed.
pub(crate) fn two_values(span: &Span) -> Error {
    Error::unsupported("\"±\" stands for two values, and one is needed here")
        .at(span)
        .with_help("write it once with + and once with -")
}

impl Statement {
    /// Whether it has an `or` or a `±`.
    pub fn has_choice(&self) -> bool {
        self.logic.is_some() || self.plus_minus.is_some()
    }

    /// The span of the first `±` or `∓`.
    pub fn first_plus_minus(&self) -> Option<Span> {
        self.plus_minus.clone()
    }

    /// The statement's logic, with each `±` written out, the upper sign first.
    pub fn resolved(&self) -> Result<Logic<Formula>> {
        let formulas = self.joined().map(|formula| Signed::new(formula));
        let are_linked = formulas.leaves().iter().any(|signed| signed.has_minus_plus);
        let is_doubled = are_linked && formulas.leaves().iter().any(|signed| signed.signs > 0 && !signed.excludes());
        check_size(&formulas, are_linked, is_doubled).map_err(|error| match &self.plus_minus {
            Some(span) => error.at(span),
            None => error,
        })?;
        let version = |is_lower: bool| {
            formulas.replaced(&mut |signed| {
                let linked = |is_lower: bool| signed.chosen(&mut || is_lower);
                // The first sign is the highest bit.
                let independent = |choice: usize| {
                    let mut bits = (0..signed.signs).rev();
                    signed.chosen(&mut || bits.next().is_some_and(|bit| choice >> bit & 1 == 1))
                };
                Ok(match (are_linked && signed.signs > 0, signed.excludes()) {
                    (true, true) => Logic::all([false, true].map(linked)),
                    (true, false) => linked(is_lower),
                    (false, true) => Logic::all((0..1 << signed.signs).map(independent)),
                    (false, false) => Logic::any((0..1 << signed.signs).map(independent)),
                })
            })
        };
        if is_doubled { Ok(Logic::any([version(false)?, version(true)?])) } else { version(false) }
    }
}

/// A formula, and what it has of `±` and `∓`.
struct Signed<'a> {
    formula: &'a Formula,
    signs: usize,
    has_minus_plus: bool,
}

impl<'a> Signed<'a> {
    fn new(formula: &'a Formula) -> Self {
        let mut signed = Self { formula, signs: 0, has_minus_plus: false };
        for side in formula.sides() {
            side.walk(&mut |tree| {
                if let Node::Sum(terms) = &tree.node {
                    signed.signs += terms.iter().filter(|(sign, _)| sign.is_double()).count();
                    signed.has_minus_plus |= terms.iter().any(|(sign, _)| *sign == Sign::MinusPlus);
                }
                true
            });
        }
        signed
    }

    /// `x != ±1` rules out both values.
    fn excludes(&self) -> bool {
        !self.formula.rest.is_empty() && self.formula.rest.iter().all(|(relation, _)| *relation == Relation::NotEqual)
    }

    /// `is_lower` is asked for each double sign, from left to right.
    fn chosen(&self, is_lower: &mut impl FnMut() -> bool) -> Logic<Formula> {
        let mut formula = self.formula.clone();
        for side in formula.sides_mut() {
            choose(side, is_lower);
        }
        Logic::Leaf(formula)
    }
}

fn choose(tree: &mut Tree, is_lower: &mut impl FnMut() -> bool) {
    let Node::Sum(terms) = &mut tree.node else { return tree.change_parts(|part| choose(part, is_lower)) };
    for (sign, term) in terms.iter_mut() {
        if sign.is_double() {
            *sign = if is_lower() == (*sign == Sign::PlusMinus) { Sign::Minus } else { Sign::Plus };
        }
        deeper(|| choose(term, is_lower));
    }
    tree.node = Tree::sum(std::mem::take(terms)).node;
}

/// Counts before anything is copied. `is_doubled` if the whole is written once for each of the linked signs.
fn check_size(formulas: &Logic<Signed>, are_linked: bool, is_doubled: bool) -> Result<()> {
    let too_many = || past_limit("the input", MAX_ALTERNATIVES, "alternatives");
    let copies = |signed: &Signed| {
        if are_linked { 1 + usize::from(signed.signs > 0 && signed.excludes()) } else { 1 << signed.signs }
    };
    let (leaves, versions) = (formulas.leaves(), 1 + usize::from(is_doubled));
    if !are_linked && leaves.iter().any(|signed| signed.signs > MAX_ALTERNATIVES.ilog2() as usize) {
        return Err(too_many());
    }
    let count = alternatives(formulas, &|signed| if signed.excludes() { 1 } else { copies(signed) });
    if count.is_none_or(|count| count * versions > MAX_ALTERNATIVES) {
        return Err(too_many());
    }
    let bytes = |signed: &&Signed| copies(signed) * signed.formula.sides().map(|side| side.span.len()).sum::<usize>();
    if versions * leaves.iter().map(bytes).sum::<usize>() > MAX_INPUT_BYTES {
        return Err(past_limit("the input, with each \"±\" written out,", MAX_INPUT_BYTES >> 20, "MB"));
    }
    Ok(())
}

/// The number of alternatives; `None` past the limit.
fn alternatives<T>(logic: &Logic<T>, of_leaf: &impl Fn(&T) -> usize) -> Option<usize> {
    let bounded = |count: usize| (count <= MAX_ALTERNATIVES).then_some(count);
    match logic {
        Logic::Leaf(leaf) => bounded(of_leaf(leaf)),
        Logic::All(parts) => parts.iter().try_fold(1, |count, part| bounded(count * alternatives(part, of_leaf)?)),
        Logic::Any(parts) => parts.iter().try_fold(0, |count, part| bounded(count + alternatives(part, of_leaf)?)),
    }
}
