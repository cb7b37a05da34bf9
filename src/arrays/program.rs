//! A compiled equation: its tape, and which results on it the search reads.

use super::tape::{Id, Tape};
use crate::arith::DoubleInterval;
use crate::syntax::Relation;

/// A result that must compare so with 0 at a solution: a divisor, a radicand, a condition or an end of the range.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Guard {
    pub id: Id,
    pub relation: Relation,
}

impl Guard {
    /// Whether it holds for all of these values or for none; `None` if it holds for some.
    pub fn verdict(self, values: DoubleInterval) -> Option<bool> {
        use std::cmp::Ordering::{Equal, Greater, Less};
        let (mut may_hold, mut may_fail) = (false, false);
        for (order, occurs) in [(Less, values.low < 0.0), (Equal, values.has_zero()), (Greater, values.high > 0.0)] {
            may_hold |= occurs & self.relation.admits(order);
            may_fail |= occurs & !self.relation.admits(order);
        }
        (may_hold != may_fail).then_some(may_hold)
    }
}

/// What the compiler finds in the input.
pub(super) struct Equation {
    pub tape: Tape,
    /// The left side less the right.
    pub difference: Id,
    /// These say where the sides have values.
    pub domain: Vec<Guard>,
    /// These are the input's inequalities and assumptions, and the range.
    pub conditions: Vec<Guard>,
    pub ends: [Option<Id>; 2],
    /// Whether the tape's unknown is the negative of the input's, so that the sweep meets the largest solution first.
    pub is_mirrored: bool,
    /// Whether the unknown stands under a root or a function, which makes the problem a real one.
    pub is_real: bool,
    /// The exponents of the powers that multiply out to many terms, if the unknown stands more than once.
    pub long_powers: Vec<Id>,
}

pub(crate) struct Program {
    pub(super) equation: Equation,
    /// The difference without its denominators. Newton's method is applied to this.
    pub(super) numerator: Id,
    pub(super) slope: Id,
    pub(super) singularities: Vec<Id>,
    pub(super) without_growth: [Id; 2],
    /// The guards with the unknown, and those that a row passes or fails as a whole.
    pub(super) guards: Vec<Guard>,
    pub(super) row_guards: Vec<Guard>,
    pub(super) plans: Plans,
}

/// The operations that each part of the search runs.
pub(super) struct Plans {
    /// All that are without the unknown.
    pub row: Vec<Id>,
    pub cell: Vec<Id>,
    /// What a cell far from 0 needs too.
    pub far: Vec<Id>,
    pub point: Vec<Id>,
    pub residual: Vec<Id>,
}

impl Program {
    pub(super) fn new(mut equation: Equation) -> Self {
        let tape = &mut equation.tape;
        let numerator = tape.numerator(equation.difference);
        let (slope, without_growth) = (tape.derivative(numerator), tape.without_growth(numerator));
        let (guards, row_guards): (Vec<Guard>, _) =
            equation.domain.iter().chain(&equation.conditions).partition(|guard| tape.varies[guard.id]);
        let (guarded, singularities) = (guards.iter().map(|guard| guard.id), tape.singularities(numerator));
        let cell = tape.needed_for(guarded.clone().chain([equation.difference, numerator, slope]));
        let plans = Plans {
            row: (0..tape.ops.len()).filter(|&id| !tape.varies[id]).collect(),
            far: tape.needed_for(without_growth).into_iter().filter(|id| cell.binary_search(id).is_err()).collect(),
            point: tape.needed_for([numerator]),
            residual: tape.needed_for(guarded.chain([numerator])),
            cell,
        };
        Self { equation, numerator, slope, singularities, without_growth, guards, row_guards, plans }
    }

    /// Whether the equation is one for a real unknown, whatever the options say.
    pub fn is_real(&self) -> bool {
        self.equation.is_real || !self.equation.conditions.is_empty()
    }

    pub fn has_long_powers(&self) -> bool {
        !self.equation.long_powers.is_empty()
    }
}
