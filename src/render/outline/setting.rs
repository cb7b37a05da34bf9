//! The input as it was understood, with what was asked of it and what was assumed.

use super::block::{Block, Medium, definitions};
use super::findings::what_is_counted;
use super::real_conditions::said;
use super::root_rows::range;
use super::system;
use crate::answer::{Answer, Body, Kind};
use crate::set::Set;
use crate::syntax::{Prose, Statement, Tree};

/// The longest line, in characters, that has both the input and its setting.
const ONE_LINE: usize = 80;

/// What stands before the answer, and what after it where the answer is the first to show the input.
/// With `is_needed`, the input stands first in any case.
pub(super) fn opening(answer: &Answer, medium: Medium, is_needed: bool) -> (Vec<Block>, Option<Block>) {
    if answer.kind() == Kind::Check && !is_needed {
        return (Vec::new(), setting(answer).map(Block::Sentence));
    }
    let repeats_input = !is_needed
        && answer.conclusion.is_none()
        && (answer.value().is_some() || matches!(answer.body, Body::Expression(..)))
        && answer.polynomial.is_none();
    let (mut blocks, mut setting) = (Vec::new(), setting(answer));
    for statement in answer.understood.iter().filter(|statement| !repeats_input || !statement.definitions.is_empty()) {
        let fits = |remark: &mut Prose| {
            let length = format!("{statement}, {remark}").chars().count();
            medium == Medium::Terminal
                && statement.quantifier.is_none()
                && (!answer.is_system()
                    || statement.others.is_empty() && (answer.conclusion.is_some() || answer.modulus().is_some()))
                && answer.understood.len() == 1
                && length <= ONE_LINE
        };
        let remark = if answer.kind() == Kind::Cases && !answer.is_system() {
            format!(", solved for {}", answer.unknown)
        } else {
            setting.take_if(fits).map_or(String::new(), |remark| format!(", {remark}"))
        };
        blocks.extend(shown(answer, statement, remark));
    }
    let mut setting = setting.map(Block::Sentence);
    blocks.extend(setting.take_if(|_| !repeats_input));
    (blocks, setting)
}

/// One input, with its quantifier and its definitions.
pub(super) fn shown(answer: &Answer, statement: &Statement, remark: String) -> Vec<Block> {
    // A number that was given to be solved has gained `= 0`, which nobody typed.
    let is_number = answer.value().is_some() && statement.formula.rest.iter().all(|(_, side)| side.span.is_empty());
    let mut blocks = vec![match statement.others.is_empty() {
        _ if statement.logic.is_some() => Block::Joined(statement.joined().map(|&formula| formula.clone()), remark),
        true if is_number => Block::Display(statement.formula.first.clone().into(), remark),
        true => Block::Display(statement.formula.clone(), remark),
        false => Block::Statements(statement.formulas().cloned().collect(), remark),
    }];
    if let Some(quantifier) = &statement.quantifier {
        let words = Prose::default().words(format!("{} ", quantifier.words()));
        blocks.push(Block::Sentence(words.then(&Prose::from(&quantifier.clause))));
    }
    if !statement.definitions.is_empty() {
        blocks.push(Block::Where(definitions(&statement.definitions)));
    }
    blocks
}

/// The range, where only the answer would say it.
pub(super) fn unsaid_range(answer: &Answer) -> Option<Block> {
    let range = Some(range(answer)).filter(|prose| !prose.0.is_empty() && answer.written_regions().is_empty())?;
    Some(Block::Sentence(Prose::from("solved for ").math(Tree::name(&answer.unknown)).then(&range)))
}

/// `solved for x with x >= 1, all letters positive, assuming a < 2`.
fn setting(answer: &Answer) -> Option<Prose> {
    let asked = match answer.written_regions().first() {
        _ if answer.is_system() => system::unknowns(answer),
        Some((_, case)) if matches!(case.set, Set::Count(_)) => {
            Some(Prose::default().words(format!("real {}s", what_is_counted(answer))).then(&range(answer)))
        }
        Some(_) if !answer.is_real() => {
            Some(Prose::from("solved, with real parameters, for complex ").math(Tree::name(&answer.unknown)))
        }
        Some(_) => Some(Prose::from("solved for real ").math(Tree::name(&answer.unknown)).then(&range(answer))),
        None => None,
    };
    joined([asked, conditions(answer)])
}

/// What the options add to the problem.
pub(super) fn conditions(answer: &Answer) -> Option<Prose> {
    let positive = answer.is_positive.then(|| {
        if answer.is_real() || answer.kind() == Kind::Expression {
            "all letters positive"
        } else {
            "all parameters positive"
        }
        .into()
    });
    let assumed = answer.assumptions().map(|assumed| Prose::from("assuming ").then(&said(assumed)));
    let degrees = answer.is_in_degrees.then(|| "angles in degrees".into());
    let bases = positive_bases(answer);
    let modulo = answer.modulus().map(|modulus| Prose::from("modulo ").math(Tree::number(modulus)));
    let range = answer.conclusion.as_ref().map(|_| range(answer)).filter(|prose| !prose.0.is_empty());
    let range = range.map(|range| Prose::from("for ").math(Tree::name(&answer.unknown)).then(&range));
    joined([range, modulo, degrees, positive, assumed, bases])
}

fn joined(parts: impl IntoIterator<Item = Option<Prose>>) -> Option<Prose> {
    parts.into_iter().flatten().reduce(|all, next| all.words(", ").then(&next))
}

pub(super) fn positive_bases(answer: &Answer) -> Option<Prose> {
    let bases = answer.positive_bases.iter().map(|base| Prose::default().math(base.clone()));
    bases.reduce(|all, next| all.words(" and ").then(&next)).map(|all| {
        let noun = if answer.positive_bases.len() == 1 { "with the base " } else { "with the bases " };
        Prose::from(noun).then(&all).words(" taken as positive")
    })
}
