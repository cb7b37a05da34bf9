//! What is left to say where the working has written the answer as its last line.

use super::block::{Block, Medium, listed};
use super::root_rows::{number_row, root_rows};
use super::{findings, intervals};
use crate::answer::{Answer, Body, Kind, Role, Root};
use crate::syntax::{Formula, Node, Prose, Tree};

/// What follows a working; `None` if the answer must be set in full after all.
pub(super) fn afterword(answer: &Answer) -> Option<Vec<Block>> {
    answer.steps.iter().find(|step| step.role == Role::Answer)?;
    let is_number = answer.value().is_some() && answer.conclusion.is_none();
    let blocks: Vec<Block> = match &answer.body {
        _ if answer.kind() == Kind::Roots && !is_number => of_roots(answer).into_iter().map(Block::Sentence).collect(),
        _ if answer.kind() == Kind::Intervals => intervals::beside_the_statement(answer, wants_digits(answer)),
        Body::Expression(_, nonzero) => findings::where_it_holds(nonzero).into_iter().collect(),
        _ if is_number => {
            let value = answer.value()?;
            let row =
                number_row(Tree::number(0), value.tree().map(|tree| tree.into_owned()), value.digits.as_ref(), false);
            row.digits
                .filter(|_| wants_digits(answer))
                .map(|(_, digits)| Block::Sentence(Prose::from("In digits: ").math(digits)))
                .into_iter()
                .collect()
        }
        _ => {
            let needs_digits = |root: &Root| {
                root.digits.is_some()
                    && root.tree().is_some_and(|tree| tree.contains(|node| matches!(node, Node::Call(..))))
            };
            (!answer.members().any(needs_digits)).then(Vec::new)?
        }
    };
    Some((!blocks.is_empty()).then_some(Block::Gap).into_iter().chain(blocks).collect())
}

/// A fraction needs none, unless the problem has decimals.
fn wants_digits(answer: &Answer) -> bool {
    let is_rounded =
        |root: &&Root| root.digits.as_ref().is_some_and(|digits| !digits.re.is_exact() || !digits.im.is_exact());
    let is_irrational = |tree: &Tree| tree.contains(|node| matches!(node, Node::Call(..) | Node::Pi | Node::Power(_)));
    let has_decimals = answer.equation().contains('.');
    answer
        .members()
        .chain(answer.value())
        .filter(is_rounded)
        .any(|root| has_decimals || root.tree().is_none_or(|tree| is_irrational(&tree)))
}

/// Their digits, and how often they count.
fn of_roots(answer: &Answer) -> Vec<Prose> {
    let rows = root_rows(answer, answer.roots(), Medium::Terminal, &mut Vec::new());
    let digits = rows.iter().map(|row| match &row.digits {
        Some(digits) => Formula { first: row.formula.first.clone(), rest: vec![digits.clone()] },
        None => row.formula.clone(),
    });
    let multiple = rows.iter().filter(|row| row.multiplicity > 1).map(|row| {
        let times = if row.multiplicity == 2 { "twice".to_owned() } else { format!("{} times", row.multiplicity) };
        Prose::default().math(row.formula.clone()).words(format!(" counts {times}."))
    });
    wants_digits(answer).then(|| Prose::from("In digits: ").then(&listed(digits))).into_iter().chain(multiple).collect()
}
