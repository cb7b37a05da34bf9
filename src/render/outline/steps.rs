//! The outline of a working.

use super::block::Block;
use super::root_rows::number_row;
use crate::answer::{Line, Step};

pub(super) fn working(steps: &[Step]) -> Vec<Block> {
    let titled = |(place, step): (usize, &Step)| {
        [Block::Gap, Block::Section(format!("{}. {}", place + 1, step.title), body(step))]
    };
    steps.iter().enumerate().flat_map(titled).collect()
}

pub(in crate::render) fn body(step: &Step) -> Vec<Block> {
    let mut blocks = Vec::new();
    for line in &step.lines {
        match line {
            Line::Sentence(prose) => blocks.push(Block::Sentence(prose.clone())),
            Line::Table(table) => blocks.push(Block::Table(table.clone())),
            Line::Formula(formula, digits) => {
                let mut row = number_row(
                    formula.first.clone(),
                    formula.rest.last().map(|(_, side)| side.clone()),
                    digits.as_ref(),
                    false,
                );
                row.formula = formula.clone();
                // Only definitions line up well under one another.
                let is_definition =
                    |row: &super::block::Row| matches!(row.formula.first.node, crate::syntax::Node::Name(_));
                match blocks.last_mut() {
                    Some(Block::Rows(rows)) if is_definition(&row) => rows.push(row),
                    _ if is_definition(&row) => blocks.push(Block::Rows(vec![row])),
                    _ => blocks.push(Block::Display(row.formula, String::new())),
                }
            }
        }
    }
    blocks
}
