//! Interval constraint propagation (HC4; Benhamou, Goualard, Granvilliers and Puget, 1999).
//!
//! The nodes are enclosed from the unknowns up. Then each hands down to its operands what it must be.

use super::program::{Node, Program};
use crate::arith::DoubleInterval;
use crate::expr::Elementary;

/// Another round follows as long as one side shrinks to this share of its width.
const PROGRESS: f64 = 0.8;
const MAX_ROUNDS: usize = 30;

/// Whether some side of a box has shrunk by much, or has gained an end.
pub(super) fn has_shrunk(before: &[DoubleInterval], after: &[DoubleInterval]) -> bool {
    let ends = |side: &DoubleInterval| [side.low.is_finite(), side.high.is_finite()];
    before.iter().zip(after).any(|(old, new)| new.width() < PROGRESS * old.width() || ends(old) != ends(new))
}

impl Program {
    /// Shrinks a box without losing a solution. `None` if it has none. `values` is room to work in.
    pub fn propagate(&self, unknowns: &mut [DoubleInterval], values: &mut Vec<DoubleInterval>) -> Option<()> {
        for _ in 0..MAX_ROUNDS {
            self.evaluate(unknowns, self.nodes.len(), values)?;
            for &(node, target) in &self.targets {
                values[node] = values[node].intersection(target)?;
            }
            for (place, node) in self.nodes.iter().enumerate().rev() {
                hand_down(*node, values[place], values)?;
            }
            let goes_on = has_shrunk(unknowns, values);
            unknowns.copy_from_slice(&values[..self.unknowns]);
            if !goes_on {
                break;
            }
        }
        Some(())
    }
}

/// Narrows the operands to what can give the value.
fn hand_down(node: Node, value: DoubleInterval, values: &mut [DoubleInterval]) -> Option<()> {
    match node {
        Node::Unknown | Node::Constant(_) => {}
        Node::Sum(a, b) => {
            values[a] = values[a].intersection(value - values[b])?;
            values[b] = values[b].intersection(value - values[a])?;
        }
        Node::Product(a, b) => {
            for (factor, other) in [(a, b), (b, a)] {
                // A factor 0 would allow any value of the other.
                if !value.has_zero() || !values[other].has_zero() {
                    values[factor] = values[factor].intersection(value * values[other].inverse())?;
                }
            }
        }
        Node::Power(a, exponent) => {
            let root = if exponent < 0 { value.inverse() } else { value }.root(exponent.unsigned_abs() as usize)?;
            let opposite = values[a].intersection(-root).filter(|_| exponent % 2 == 0);
            values[a] = values[a].intersection(root).into_iter().chain(opposite).reduce(DoubleInterval::hull)?;
        }
        Node::Root(a, index) => values[a] = values[a].intersection(value.pow(index as i64))?,
        Node::Call(Elementary::Sin, a) => values[a] = values[a].with_wave_in(0, value)?,
        Node::Call(Elementary::Cos, a) => values[a] = values[a].with_wave_in(1, value)?,
        Node::Call(Elementary::Exp, a) => values[a] = values[a].intersection(value.ln()?)?,
        Node::Call(Elementary::Ln, a) => values[a] = values[a].intersection(value.exp())?,
        Node::Call(Elementary::Asin | Elementary::Acos, a) => {
            values[a] = values[a].intersection(DoubleInterval { low: -1.0, high: 1.0 })?;
        }
        Node::Call(..) => {}
    }
    Some(())
}
