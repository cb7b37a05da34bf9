//! A problem under its label, and the question that a worksheet makes of it.

use super::block::{Block, Medium, listed};
use super::instruction::instruction;
use super::setting;
use crate::answer::{Answer, Kind};
use crate::syntax::{Logic, Node, Prose, Tree};

/// The problem without its answer.
pub(in crate::render) fn question(answer: &Answer, medium: Medium) -> Vec<Block> {
    if !is_exercise(answer, medium) {
        let mut blocks = headed(answer, setting::opening(answer, medium, true).0, medium);
        blocks.extend(setting::unsaid_range(answer).into_iter().chain([Block::RoomToWrite]));
        return blocks;
    }
    let shown = if answer.kind() == Kind::Check {
        answer.lines().iter().map(|line| Block::Sentence(Prose::default().words(line.statement()))).collect()
    } else {
        answer.understood.iter().flat_map(|statement| setting::shown(answer, statement, String::new())).collect()
    };
    let mut blocks = headed(answer, shown, medium);
    blocks.extend(setting::conditions(answer).map(Block::Sentence).into_iter().chain([Block::RoomToWrite]));
    blocks
}

/// Whether the problem stands on a worksheet, with an instruction.
pub(super) fn is_exercise(answer: &Answer, medium: Medium) -> bool {
    medium == Medium::Page && answer.number.is_some() && answer.instruction.is_some() && answer.row().is_empty()
}

/// The opening under the problem's label, or the cells that name its row. On a page, a problem without one is numbered.
pub(super) fn headed(answer: &Answer, mut opening: Vec<Block>, medium: Medium) -> Vec<Block> {
    let cells =
        answer.row().iter().filter(|(_, cell)| !cell.is_empty()).map(|(heading, cell)| format!("{heading}: {cell}"));
    let text = answer.label().map(str::to_owned).into_iter().chain(cells).collect::<Vec<_>>().join(", ");
    let number = answer.number.filter(|_| medium == Medium::Page).map(|number| format!("{number}."));
    // A terminal would obey control characters.
    let Some(label) = (!text.is_empty()).then(|| text.replace(char::is_control, " ")).or(number) else {
        return opening;
    };
    if medium == Medium::Terminal {
        return [Block::Section(label, Vec::new())].into_iter().chain(opening).collect();
    }
    let shown = match opening.first().filter(|_| answer.row().is_empty() && answer.understood.len() == 1) {
        Some(Block::Display(formula, _)) => Some(Logic::Leaf(formula.clone())),
        Some(Block::Joined(logic, _)) => Some(logic.clone()),
        Some(Block::Statements(all, _)) if all.len() <= 3 => Some(Logic::all(all.iter().cloned().map(Logic::Leaf))),
        _ => None,
    };
    let asked = answer.instruction.as_ref().filter(|_| is_exercise(answer, medium));
    let instruction = asked.map(|asked| instruction(answer, asked).then(&given_values(answer)).words(":"));
    opening.splice(..usize::from(shown.is_some()), [Block::Problem { label, instruction, shown }]);
    opening
}

/// `, where a = 2`, for the values that the options gave to letters of the problem.
fn given_values(answer: &Answer) -> Prose {
    let typed = answer
        .understood
        .iter()
        .flat_map(|statement| statement.sides().chain(statement.definitions.iter().map(|(_, value)| value)));
    let trees: Vec<&Tree> = typed.chain(answer.given.iter().map(|(_, value)| value)).collect();
    let is_used =
        |name: &String| trees.iter().any(|tree| tree.contains(|node| matches!(node, Node::Name(used) if used == name)));
    let used = answer.given.iter().filter(|(name, _)| is_used(name));
    let values = listed(used.map(|(name, value)| Tree::name(name).equals(value.clone())));
    if values.0.is_empty() { values } else { Prose::from(", where ").then(&values) }
}
