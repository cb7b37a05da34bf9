//! Conditions on one unknown that compare it with numbers, brought together on the number line.

use super::answer_statement::span;
use super::rewrite::Statement;
use super::rule_context::RuleContext;
use super::written::{Side, has_variables};
use crate::set::Chart;
use crate::syntax::{Formula, Node, Tree};
use std::cmp::Ordering;

/// The statement as disjoint intervals, such as `-3 < x < -2` for `x < -2 and x > -3`.
pub(super) fn as_intervals(statement: &Statement, x: &str, context: &RuleContext) -> Option<Statement> {
    let is_x = |tree: &Tree| matches!(&tree.node, Node::Name(name) if name == x);
    let order = |a: &Tree, b: &Tree| context.sign(&Side::of(a).less(&Side::of(b)).tree());
    let mut cuts: Vec<&Tree> = Vec::new();
    for number in statement.leaves().into_iter().flat_map(Formula::sides).filter(|side| !is_x(side)) {
        (!has_variables(number)).then_some(())?;
        let orders: Vec<Ordering> = cuts.iter().map(|cut| order(cut, number)).collect::<Option<_>>()?;
        if !orders.contains(&Ordering::Equal) {
            cuts.insert(orders.iter().filter(|order| order.is_lt()).count(), number);
        }
    }
    // The cells of the line have the even places, and the cuts the odd ones.
    let holds_at = |here: usize| {
        let place = |side: &Tree| match is_x(side) {
            true => Some(here),
            false => cuts.iter().position(|cut| order(cut, side) == Some(Ordering::Equal)).map(|index| 2 * index + 1),
        };
        statement.value(&mut |formula| {
            let mut links = formula.sides().zip(&formula.rest);
            links.try_fold(true, |all, (left, (relation, right))| {
                Some(all && relation.admits(place(left)?.cmp(&place(right)?)))
            })
        })
    };
    let labelled =
        |(index, cut): (usize, &&Tree)| Some((Tree::clone(cut), [holds_at(2 * index + 1)?, holds_at(2 * index + 2)?]));
    let chart = Chart { first: holds_at(0)?, cuts: cuts.iter().enumerate().map(labelled).collect::<Option<_>>()? };
    let each = chart.intervals().into_iter().map(|(from, to)| span(&Tree::name(x), (from.cloned(), to.cloned())));
    Some(Statement::any(each))
}
