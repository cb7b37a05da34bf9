//! The isolated solutions of a system: a line each if all are short, and otherwise a line a value.

use super::block::{Block, Medium, Row, TupleRow};
use super::repetitions::repeated_row;
use super::root_rows::{digits_tree, number_row, shortened, times};
use crate::answer::{Answer, Exact, Root, Solution};
use crate::syntax::{Function, Node, Relation, Tree};
use std::collections::HashMap;
use std::sync::Arc;

/// The longest line for a whole solution, in characters. It fits a page too.
const SHORT_SOLUTION: usize = 72;
/// Longer formulas in parameters are easier to read a line each.
const SHORT_FORMULAS: usize = 44;

pub(super) struct Points<'a> {
    pub answer: &'a Answer,
    pub medium: Medium,
    /// Long polynomials of a `root_of` are added to them.
    pub parts: &'a mut Vec<(String, Tree)>,
}

impl Points<'_> {
    /// `counts` are the letters for the multiples of periods.
    pub fn block(mut self, points: &[Solution], counts: &[String]) -> Block {
        let (unknowns, mut polynomials) = (&self.answer.unknowns, HashMap::new());
        let mut all: Vec<Vec<Row>> = Vec::new();
        for point in points {
            let row = |(name, root): (&String, &Root)| {
                let row = number_row(Tree::name(name), self.exact(root, &mut polynomials), root.digits.as_ref(), false);
                repeated_row(row, name, &point.periods, counts)
            };
            let mut rows: Vec<Row> = unknowns.iter().zip(&point.values).map(row).collect();
            rows[0].remark = point.multiplicity.and_then(times);
            all.push(rows);
        }
        if unknowns.len() > 1 {
            if counts.is_empty()
                && let Some(tuples) = points.iter().zip(&all).map(|(point, rows)| as_tuple(point, rows)).collect()
            {
                return Block::Tuples(tuples);
            }
            for (rows, number) in all.iter_mut().zip(1..).filter(|_| points.len() > 1) {
                rows[0].number = Some(number);
            }
        }
        Block::Rows(all.into_iter().flatten().collect())
    }

    /// `written` holds what stands for each polynomial that was met.
    fn exact(&mut self, root: &Root, written: &mut HashMap<*const Tree, Tree>) -> Option<Tree> {
        match &root.exact {
            Exact::Formula(tree) => Some(tree.clone()),
            Exact::RootOf(polynomial, index) if self.medium == Medium::Terminal || root.digits.is_none() => {
                let polynomial = written.entry(Arc::as_ptr(polynomial)).or_insert_with(|| {
                    let name = self.answer.name_of(polynomial);
                    name.map_or_else(|| shortened(polynomial, self.answer, self.parts), Tree::name)
                });
                Some(Node::Call(Function::RootOf, vec![polynomial.clone(), Tree::number(index)]).into())
            }
            Exact::RootOf(..) | Exact::Unknown => None,
        }
    }
}

/// The solution as a tuple; `None` if it would be long, or if only some values have an exact form.
fn as_tuple(point: &Solution, rows: &[Row]) -> Option<TupleRow> {
    let mut links = Vec::new();
    if rows.iter().any(|row| !row.formula.rest.is_empty()) {
        let exact = rows.iter().map(|row| row.formula.rest.first().map(|(_, tree)| tree.clone()));
        links.push((Relation::Equal, exact.collect::<Option<Vec<Tree>>>()?));
    }
    let relations = || rows.iter().filter_map(|row| row.digits.as_ref()).map(|(relation, _)| *relation);
    if let Some(relation) = relations().find(|relation| *relation == Relation::About).or(relations().next()) {
        let digits = point.values.iter().map(|root| root.digits.as_ref().map(|digits| digits_tree(digits, false)));
        links.push((relation, digits.collect::<Option<_>>()?));
    }
    let names = rows.iter().map(|row| row.formula.first.clone()).collect();
    let tuple = TupleRow { names, links, remark: rows[0].remark.clone() };
    let length: usize = tuple.sides().flatten().map(|tree| tree.to_string().len() + 2).sum();
    let remark = tuple.remark.as_ref().map_or(0, |remark| remark.len() + 4);
    (length + 4 * tuple.links.len() + remark <= if point.is_real().is_some() { SHORT_SOLUTION } else { SHORT_FORMULAS })
        .then_some(tuple)
}
