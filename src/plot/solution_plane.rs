//! Where relations in one unknown and one parameter hold, in doubles. A position has the unknown first.

use super::eval_f64::{Program, Reading};
use crate::answer::Position;

use crate::syntax::{Formula, Logic, Relation, Tree};
use std::cmp::Ordering;

const MAX_LINKS: usize = 24;
/// Sides that differ by less than this share of their size are taken to be equal.
const ROUNDING: f64 = 1e-13;

pub(super) struct Link {
    sides: [Program; 2],
    pub relation: Relation,
    /// Their zeros are where the sides meet.
    pub factors: Vec<Program>,
}

impl Link {
    /// How the two sides compare at a point; `None` where one has no value.
    pub fn order(&self, at: Position) -> Option<Ordering> {
        let [left, right] = [self.sides[0].at(at), self.sides[1].at(at)];
        let size = left.abs().max(right.abs()) + at.0.abs().min(at.1.abs());
        let is_level = size.is_finite() && (left - right).abs() <= ROUNDING * size;
        if is_level { Some(Ordering::Equal) } else { left.partial_cmp(&right) }
    }
}

pub(super) struct SolutionPlane {
    pub links: Vec<Link>,
    logic: Logic<usize>,
}

impl SolutionPlane {
    /// Compiles the statement. Returns `None` if it is too long, or cannot be worked in doubles.
    pub fn new(statement: &Logic<Formula>, reading: Reading) -> Option<Self> {
        let (mut links, zero) = (Vec::new(), [(Relation::Equal, Tree::number(0))]);
        let mut chain = |formula: &Formula| {
            let first = links.len();
            let rest = if formula.rest.is_empty() { &zero[..] } else { &formula.rest };
            for (left, (relation, right)) in formula.sides().zip(rest) {
                let sides = [Program::new(left, reading)?, Program::new(right, reading)?];
                links.push(Link { sides, relation: *relation, factors: Program::factors(left, Some(right), reading)? });
            }
            (links.len() <= MAX_LINKS).then(|| Logic::all((first..links.len()).map(Logic::Leaf)))
        };
        let logic = statement.replaced(&mut |formula| chain(formula).ok_or(())).ok()?;
        Some(Self { links, logic })
    }

    pub fn holds(&self, at: Position) -> bool {
        self.holds_given(at, None)
    }

    /// Whether this link decides it there, so that its curve is part of the picture.
    pub fn turns_on(&self, link: usize, at: Position) -> bool {
        self.links[link].order(at).is_some()
            && self.holds_given(at, Some((link, true))) != self.holds_given(at, Some((link, false)))
    }

    fn holds_given(&self, at: Position, given: Option<(usize, bool)>) -> bool {
        let mut leaf = |&index: &usize| match (given, &self.links[index]) {
            (Some((fixed, value)), _) if fixed == index => Some(value),
            (_, link) => Some(link.order(at).is_some_and(|order| link.relation.admits(order))),
        };
        self.logic.value(&mut leaf) == Some(true)
    }
}
