//! What text and LaTeX write otherwise than programs read it: the input's decimals, and angles in degrees.

use super::block::{Block, Row};
use crate::answer::{Answer, Body, Exact};
use crate::budget::Budget;
use crate::error::Result;
use crate::expr::Expr;
use crate::present::{decimal, in_decimals};
use crate::problem::{Evaluation, read_in_degrees};
use crate::syntax::{Formula, Function, Node, Operator, Piece, Tree};
use std::collections::HashMap;

fn typed(answer: &Answer, is_sought: fn(&Node) -> bool) -> bool {
    answer.understood.iter().flat_map(|statement| statement.sides()).any(|side| side.contains(is_sought))
}

/// The answer with its angles in degrees, if the input's range has them.
pub(super) fn in_degrees(answer: &Answer) -> Option<Answer> {
    let Answer { body, steps, parts, .. } = Answer::clone(answer.in_degrees.as_ref()?);
    Some(Answer { body, steps, parts, is_in_degrees: true, ..answer.clone() })
}

/// `None` if nothing changes.
pub(super) fn reworded(answer: &Answer) -> Option<Answer> {
    let has_decimals =
        typed(answer, Node::is_decimal) && matches!(answer.body, Body::Solutions(_) | Body::Expression(..));
    let has_degrees = typed(answer, |node| matches!(node, Node::Call(Function::Degrees, _)));
    if !has_decimals && !has_degrees && !answer.is_in_degrees && answer.numbers().all(|root| root.shown.is_none()) {
        return None;
    }
    let mut reworded = answer.clone();
    let mut reword = |tree: &mut Tree| {
        if answer.is_in_degrees {
            *tree = read_in_degrees(tree);
        } else if has_degrees {
            mark_degrees(tree);
        }
        if has_decimals {
            *tree = in_decimals(tree);
        }
    };
    reworded.change_found_trees(&mut reword);
    reworded.change_numbers(&mut |root| {
        if let Some(shown) = root.shown.take() {
            root.exact = Exact::Formula(shown);
        }
    });
    Some(reworded)
}

fn value_of(tree: &Tree) -> Result<Expr> {
    Evaluation::of_template(tree, &HashMap::new(), &Budget::default())
}

/// `cos(52.3°)` for `cos(523*pi/1800)`.
fn mark_degrees(tree: &mut Tree) {
    tree.change_parts(mark_degrees);
    if let Node::Call(function, arguments) = &mut tree.node
        && function.is_circular()
        && !arguments[0].contains(|node| matches!(node, Node::Name(_) | Node::Call(..)))
        && let Some(degrees) =
            value_of(&arguments[0]).ok().and_then(|angle| decimal(&(angle.as_multiple_of_pi()? * 180u32)))
    {
        arguments[0] = Node::Call(Function::Degrees, vec![degrees]).into();
    }
}

/// Gives the numbers of each unknown that is an angle their sign.
pub(super) fn mark_angles(blocks: &mut [Block], answer: &Answer) {
    let is_angle = |label: &Tree| {
        let Node::Name(label) = &label.node else { return false };
        let name = if answer.is_system() { label.as_str() } else { &answer.unknown };
        let holds = |tree: &Tree| tree.contains(|node| matches!(node, Node::Name(other) if other == name));
        let is_wave = |node: &Node| matches!(node, Node::Call(function, arguments) if function.is_circular() && is_added(&arguments[0], &holds));
        answer.unknowns().iter().any(|unknown| unknown == name)
            && answer.understood.iter().flat_map(|statement| statement.sides()).any(|side| side.contains(is_wave))
    };
    let mark = |formula: &mut Formula| {
        if is_angle(&formula.first) && answer.unknowns().contains(&formula.first.to_string()) {
            formula.rest.iter_mut().for_each(|(_, value)| mark_terms(value));
        }
    };
    for block in blocks {
        match block {
            Block::Sentence(prose) => prose.0.iter_mut().for_each(|piece| {
                if let Piece::Math(formula) = piece {
                    mark(formula);
                }
            }),
            Block::Stages(stages) => {
                for statement in stages.iter_mut().filter_map(|stage| stage.statement.as_mut()) {
                    *statement = statement.map(|formula| {
                        let mut marked = formula.clone();
                        mark(&mut marked);
                        marked
                    });
                }
            }
            Block::Rows(rows) => {
                for Row { formula, digits, .. } in rows.iter_mut().filter(|row| is_angle(&row.formula.first)) {
                    formula.rest.iter_mut().chain(digits).for_each(|(_, value)| mark_terms(value));
                }
            }
            Block::Tuples(rows) => {
                for row in rows {
                    let values = row.links.iter_mut().flat_map(|(_, values)| values.iter_mut().zip(&row.names));
                    values.filter(|(_, name)| is_angle(name)).for_each(|(value, _)| mark_terms(value));
                }
            }
            Block::Cases(cases) => cases.iter_mut().for_each(|(_, body)| mark_angles(body, answer)),
            Block::Section(_, body) => mark_angles(body, answer),
            _ => {}
        }
    }
}

/// Whether the unknown stands in the angle with no other letter and no function round it.
fn is_added(angle: &Tree, holds: &dyn Fn(&Tree) -> bool) -> bool {
    match &angle.node {
        Node::Sum(terms) => terms.iter().any(|(_, term)| is_added(term, holds)),
        Node::Product(factors) => {
            let is_plain = |(operator, factor): &(Operator, Tree)| {
                matches!(factor.node, Node::Number(_)) || *operator == Operator::Times && is_added(factor, holds)
            };
            holds(angle) && factors.iter().all(is_plain)
        }
        Node::Name(_) => holds(angle),
        _ => false,
    }
}

fn mark_terms(value: &mut Tree) {
    match &mut value.node {
        Node::Sum(terms) => terms.iter_mut().for_each(|(_, term)| mark_terms(term)),
        Node::Product(factors)
            if factors.iter().all(|(_, factor)| matches!(factor.node, Node::Number(_) | Node::Name(_))) =>
        {
            mark_terms(&mut factors[0].1)
        }
        Node::Number(_) => *value = Node::Call(Function::Degrees, vec![value.clone()]).into(),
        _ => {}
    }
}
