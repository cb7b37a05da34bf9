//! The outline of a working.

use super::block::{Block, Row, Stage};
use super::root_rows::number_row;
use crate::answer::{Line, Role, Step};
use crate::syntax::{Formula, Logic, Node, Prose};

/// It parts an equation from its number, which might be taken for a factor.
pub(in crate::render) const WIDE_SPACE: &str = "   ";

pub(super) fn working(steps: &[Step]) -> Vec<Block> {
    let mut blocks = Vec::new();
    for (step, number) in steps.iter().filter(|step| step.role != Role::Skipped).zip(1..) {
        let Some(heading) = &step.heading else {
            blocks.extend([Block::Gap, Block::Section(format!("{number}. {}", step.title), lines(step))]);
            continue;
        };
        let mut stage = Stage { number, title: Prose::clone(heading), body: lines(step), statement: None };
        match (step.role, step.shown.as_deref()) {
            (Role::Unshown, _) => {}
            (Role::Answer, _) | (_, None) => stage.statement = step.statement.clone(),
            (_, Some([(only, None)])) => stage.statement = Some(only.clone()),
            (_, Some(parts)) => stage.body.extend(parts.iter().map(|(part, number)| numbered(part, *number))),
        }
        stage.statement.take_if(|logic| logic.as_truth().is_some());
        match blocks.last_mut() {
            Some(Block::Stages(stages)) => stages.push(stage),
            _ => blocks.extend([Block::Gap, Block::Stages(vec![stage])]),
        }
    }
    blocks
}

fn numbered(part: &Logic<Formula>, number: Option<usize>) -> Block {
    Block::Sentence(
        number.iter().fold(Prose::from(part), |prose, number| prose.words(format!("{WIDE_SPACE}({number})"))),
    )
}

/// Gives the equations of a system their numbers, if the working uses those.
pub(super) fn with_numbered_givens(opening: Vec<Block>, steps: &[Step]) -> Vec<Block> {
    let each = |block| match block {
        Block::Statements(all, _) if steps.iter().any(|step| step.cites_a_given) => {
            all.into_iter().zip(1..).map(|(formula, number)| numbered(&Logic::Leaf(formula), Some(number))).collect()
        }
        other => vec![other],
    };
    opening.into_iter().flat_map(each).collect()
}

/// All of one step but its title.
pub(in crate::render) fn body(step: &Step) -> Vec<Block> {
    lines(step).into_iter().chain(step.statement.clone().map(|logic| Block::Joined(logic, String::new()))).collect()
}

fn lines(step: &Step) -> Vec<Block> {
    let mut blocks = Vec::new();
    for line in &step.lines {
        match line {
            Line::Sentence(prose) => blocks.push(Block::Sentence(prose.clone())),
            Line::Table(table) => blocks.push(Block::Table(table.clone())),
            Line::Formula(formula, None) if step.heading.is_some() => {
                blocks.push(Block::Sentence(Prose::default().math(formula.clone())));
            }
            Line::Formula(formula, digits) => {
                let last = formula.rest.last().map(|(_, side)| side.clone());
                let row =
                    Row { formula: formula.clone(), ..number_row(formula.first.clone(), last, digits.as_ref(), false) };
                // Only definitions line up well under one another.
                let is_definition = matches!(formula.first.node, Node::Name(_));
                match blocks.last_mut() {
                    Some(Block::Rows(rows)) if is_definition => rows.push(row),
                    _ if is_definition => blocks.push(Block::Rows(vec![row])),
                    _ => blocks.push(Block::Display(row.formula, String::new())),
                }
            }
        }
    }
    blocks
}
