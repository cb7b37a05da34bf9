//! The outline of a working.

use super::block::{Block, Row, Stage};
use super::root_rows::number_row;
use crate::answer::{Line, Role, Step};
use crate::syntax::{Node, Prose};

pub(super) fn working(steps: &[Step]) -> Vec<Block> {
    let mut blocks = Vec::new();
    for (step, number) in steps.iter().zip(1..) {
        let Some(heading) = &step.heading else {
            blocks.extend([Block::Gap, Block::Section(format!("{number}. {}", step.title), lines(step))]);
            continue;
        };
        let statement = step.statement.clone().filter(|logic| step.role != Role::Unshown && logic.as_truth().is_none());
        let stage = Stage { number, title: Prose::clone(heading), body: lines(step), statement };
        match blocks.last_mut() {
            Some(Block::Stages(stages)) => stages.push(stage),
            _ => blocks.extend([Block::Gap, Block::Stages(vec![stage])]),
        }
    }
    blocks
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
