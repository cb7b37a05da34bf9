//! Angles in degrees: formulas that are read so, and inputs that mean the same in either unit.

use super::evaluate::Evaluation;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr, Kind, Layout};
use crate::syntax::{Formula, Function, Node, Operator, Statement, Tree};
use std::collections::HashMap;

/// The form that has the same value where sines take degrees, and arcs give them.
pub(crate) fn read_in_degrees(tree: &Tree) -> Tree {
    let has = |is_sought: fn(Function) -> bool| {
        tree.contains(|node| matches!(node, Node::Call(function, _) if is_sought(*function)))
    };
    if !has(|function| function.is_arc() || function.is_circular()) || has(Function::binds_variable) {
        return tree.clone();
    }
    converted(tree).unwrap_or_else(|_| tree.clone())
}

fn converted(tree: &Tree) -> Result<Tree> {
    let degree = Expr::pi() / 180;
    let value = Evaluation::of_template(tree, &HashMap::new(), &Budget::default())?;
    let value = value.opened_if_short().rewritten(&mut HashMap::new(), &mut |atom, inner| {
        Ok::<_, Error>(match (atom.kind(), inner) {
            (Kind::Call(function, _), Some(inner)) if function.is_periodic() => {
                Atom::new(Kind::Call(*function, inner * degree.inverse())).into()
            }
            (Kind::Call(function, _), Some(inner)) if function.function().is_arc() => {
                Expr::from(atom.around(inner)) * &degree
            }
            (_, Some(inner)) => atom.around(inner).into(),
            (_, None) => atom.clone().into(),
        })
    })?;
    Ok(Layout::alone(&value))
}

/// Whether a letter has bounds such as `0° <= x <= 360°`, and every angle is made of such letters and of degrees. The
/// statement then has the same solutions, but for their unit, if all is taken in degrees.
pub(crate) fn has_range_in_degrees(statement: &Statement) -> bool {
    let is_bound = |formula: &&Formula| {
        formula.rest.iter().all(|(relation, _)| relation.is_order())
            && formula.sides().any(|side| side.contains(|node| matches!(node, Node::Call(Function::Degrees, _))))
    };
    let bounded = statement.formulas().filter(is_bound).flat_map(Formula::sides);
    let angles = Angles(
        bounded.filter_map(|side| if let Node::Name(name) = &side.node { Some(&**name) } else { None }).collect(),
    );
    let fits = |formula: &Formula| {
        formula.sides().all(|side| angles.is_angle(side)) || formula.sides().all(|side| angles.is_without_unit(side))
    };
    !angles.0.is_empty() && statement.definitions.is_empty() && statement.formulas().all(fits)
}

/// The letters that stand for angles.
struct Angles<'a>(Vec<&'a str>);

impl Angles<'_> {
    fn is_angle(&self, tree: &Tree) -> bool {
        match &tree.node {
            Node::Name(name) => self.0.contains(&&**name),
            Node::Number(digits) => digits == "0",
            Node::Call(Function::Degrees, size) => self.is_without_unit(&size[0]),
            Node::Sum(terms) => terms.iter().all(|(_, term)| self.is_angle(term)),
            Node::Product(factors) => {
                let with_unit: Vec<_> = factors.iter().filter(|(_, factor)| !self.is_without_unit(factor)).collect();
                matches!(with_unit[..], [(operator, factor)] if *operator != Operator::Over && self.is_angle(factor))
            }
            _ => false,
        }
    }

    fn is_without_unit(&self, tree: &Tree) -> bool {
        let mut is_free = true;
        tree.walk(&mut |part| {
            is_free &= match &part.node {
                Node::Call(function, angle) if function.is_circular() => self.is_angle(&angle[0]),
                Node::Call(function, _) => {
                    !function.is_arc() && !function.is_notation() && !matches!(function, Function::Degrees)
                }
                Node::Name(name) => !self.0.contains(&&**name),
                Node::Apply(..) | Node::I => false,
                _ => true,
            };
            !matches!(&part.node, Node::Call(function, _) if function.is_circular())
        });
        is_free
    }
}
