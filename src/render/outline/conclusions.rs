//! The outline of a verdict, and of an optimum.

use super::block::{Block, Medium};
use super::real_conditions::with_digits;
use super::root_rows::number_row;
use super::system::members;
use crate::answer::{Answer, Conclusion, Proof, Tuples};
use crate::syntax::{Prose, Tree};

/// `places` are those of the optimum, or the example. Long polynomials of a `root_of` are added to `parts`.
pub(super) fn conclusion(
    answer: &Answer,
    conclusion: &Conclusion,
    places: &Tuples,
    medium: Medium,
    parts: &mut Vec<(String, Tree)>,
) -> Vec<Block> {
    let places = if answer.unknowns.is_empty() { Vec::new() } else { members(answer, places, medium, parts) };
    let sentence = match *conclusion {
        Conclusion::Proof(ref proof) => verdict(proof, !places.is_empty()),
        Conclusion::Optimum { is_feasible: false, .. } => {
            "no real point meets the conditions and gives it a value".into()
        }
        Conclusion::Optimum { is_maximum, .. } => optimum(answer, is_maximum),
    };
    [Block::Sentence(sentence)].into_iter().chain((!places.is_empty()).then_some(Block::Gap)).chain(places).collect()
}

fn verdict(proof: &Proof, has_example: bool) -> Prose {
    let word = Prose::from(if proof.holds { "true" } else { "false" });
    match &proof.equality {
        _ if has_example => word.words(if proof.holds { ", for example at" } else { "; it fails at" }),
        None => word,
        Some(equality) => match equality.exact.as_truth() {
            Some(true) => word.words(", and the sides are always equal"),
            Some(false) => word.words(", and the sides are never equal"),
            None => word.words(", with equality just if ").then(&with_digits(equality)),
        },
    }
}

fn optimum(answer: &Answer, is_maximum: bool) -> Prose {
    let [name, bound, side] =
        if is_maximum { ["maximum", "supremum", "above"] } else { ["minimum", "infimum", "below"] };
    let Some(value) = answer.value() else {
        return Prose::default().words(format!("no {name}: it is not bounded {side}"));
    };
    let row = number_row(Tree::number(0), value.tree().map(|tree| tree.into_owned()), value.digits.as_ref(), false);
    let mut links = row.formula.rest.into_iter().chain(row.digits);
    let Some((relation, first)) = links.next() else { return Prose::default() };
    let about = if relation == crate::syntax::Relation::About { "about " } else { "" };
    let number = Prose::from(about).math(crate::syntax::Formula { first, rest: links.collect() });
    if answer.is_attained() == Some(true) {
        Prose::default().words(format!("the {name} is ")).then(&number).words(", at")
    } else {
        Prose::default().words(format!("no {name}: the {bound} is ")).then(&number).words(", and is never reached")
    }
}
