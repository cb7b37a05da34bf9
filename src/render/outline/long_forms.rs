//! Exact forms that tell a person nothing: a `root_in`, and a `root_of` of a long polynomial. Their digits stand alone.

use super::block::Block;
use crate::answer::{Answer, Exact, Factor, Kind, Root};
use crate::syntax::{Function, Node, Prose, Tree};
use std::collections::HashMap;
use std::sync::Arc;

pub(super) fn is_too_long(polynomial: &Tree) -> bool {
    polynomial.is_longer_than(Factor::MAX_SHOWN_LENGTH)
}

/// Why a number's exact form is left out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Cause {
    LongPolynomial,
    NoClosedForm,
}

/// The answer without those forms and the named parts that only they used, and the sentence that says so. `None` if it
/// has no such form.
pub(super) fn left_out(answer: &Answer) -> Option<(Answer, Vec<Block>)> {
    let long = answer.polynomials.iter().filter(|(_, polynomial)| is_too_long(polynomial));
    let mut names: HashMap<&str, Cause> = long.map(|(name, _)| (name.as_str(), Cause::LongPolynomial)).collect();
    for (name, part) in &answer.parts {
        names.extend(cause(part, &names).map(|cause| (name.as_str(), cause)));
    }
    let mut polynomials = HashMap::new();
    let mut of_root = |root: &Root| match &root.exact {
        _ if root.digits.is_none() => None,
        Exact::RootOf(polynomial, _) => {
            let is_long = *polynomials.entry(Arc::as_ptr(polynomial)).or_insert_with(|| is_too_long(polynomial));
            is_long.then_some(Cause::LongPolynomial)
        }
        Exact::Formula(tree) => cause(tree, &names),
        Exact::Unknown => None,
    };
    answer.plain()?.numbers().find_map(&mut of_root)?;
    // A factor's verdict speaks for its own roots.
    let has_verdict = |root: &Root| root.factor.is_some_and(|index| answer.factors()[index].reason.is_some());
    let unexplained = answer.members().filter(|root| !has_verdict(root)).filter_map(&mut of_root).max();
    let mut shown = answer.clone();
    shown.change_numbers(&mut |root| {
        if of_root(root).is_some() {
            root.exact = Exact::Unknown;
        }
    });
    let used = shown.drop_unused_parts();
    shown.polynomials.retain(|(name, polynomial)| used.contains(name) || !is_too_long(polynomial));
    let sentence = unexplained.map(|cause| Block::Sentence(Prose::default().words(explanation(&shown, cause))));
    Some((shown, sentence.into_iter().flat_map(|sentence| [Block::Gap, sentence]).collect()))
}

fn cause(tree: &Tree, names: &HashMap<&str, Cause>) -> Option<Cause> {
    let mut found = None;
    tree.walk(&mut |part| {
        found = found.max(match &part.node {
            Node::Call(Function::RootIn, _) => Some(Cause::NoClosedForm),
            Node::Call(Function::RootOf, arguments) if is_too_long(&arguments[0]) => Some(Cause::LongPolynomial),
            Node::Name(name) => names.get(name.as_str()).copied(),
            _ => None,
        });
        true
    });
    found
}

fn explanation(answer: &Answer, cause: Cause) -> String {
    let is_all = answer.members().all(|root| matches!(root.exact, Exact::Unknown));
    let which = if is_all { "" } else { " where only digits are shown" };
    let has_ends = answer.range.as_ref().is_some_and(|range| range.from.is_some() || range.to.is_some());
    let others = match answer.kind() {
        _ if answer.has_unsettled_places || answer.picked.is_some() || !answer.is_real() => "",
        Kind::Roots | Kind::Intervals | Kind::Periodic if has_ends => {
            ", and so is that this range has no other solution"
        }
        Kind::Roots | Kind::Intervals | Kind::Periodic => ", and so is that there is no other real solution",
        _ => "",
    };
    match cause {
        Cause::NoClosedForm => format!("No closed form was found{which}. The digits are proved{others}."),
        Cause::LongPolynomial => format!("The exact form is too long to show{which}. The digits are proved."),
    }
}
