//! A straight-line program: operations on the results of earlier ones, each of which stands once.

use crate::arith::PairBall;
use crate::quick_hash::QuickMap;

/// The place of an operation on its tape.
pub(super) type Id = usize;

pub(super) const ZERO: Id = 0;
pub(super) const ONE: Id = 1;
pub(super) const UNKNOWN: Id = 2;

/// Where an operation has no value, its result means nothing. The guards of the program tell where that is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Op {
    Unknown,
    Column(usize),
    /// A place among the tape's numbers.
    Number(usize),
    Neg(Id),
    Add(Id, Id),
    Mul(Id, Id),
    Square(Id),
    Inverse(Id),
    Sqrt(Id),
    Exp(Id),
    Ln(Id),
    /// The sine of the angle plus so many right angles.
    Wave(Id, i64),
    Atan(Id),
    Abs(Id),
    Sign(Id),
    /// The sign of a power whose base is not 0. It is 0 for a negative base under a decimal that is no integer.
    SignOfPower {
        base: Id,
        exponent: Id,
        is_decimal: bool,
    },
}

impl Op {
    pub fn operands(self) -> impl Iterator<Item = Id> {
        let (first, second) = match self {
            Self::Unknown | Self::Column(_) | Self::Number(_) => (None, None),
            Self::Add(a, b) | Self::Mul(a, b) | Self::SignOfPower { base: a, exponent: b, .. } => (Some(a), Some(b)),
            Self::Neg(a)
            | Self::Square(a)
            | Self::Inverse(a)
            | Self::Sqrt(a)
            | Self::Exp(a)
            | Self::Ln(a)
            | Self::Wave(a, _)
            | Self::Atan(a)
            | Self::Abs(a)
            | Self::Sign(a) => (Some(a), None),
        };
        first.into_iter().chain(second)
    }
}

pub(super) struct Tape {
    pub ops: Vec<Op>,
    /// For each operation, whether it depends on the unknown.
    pub varies: Vec<bool>,
    pub numbers: Vec<PairBall>,
    ids: QuickMap<Op, Id>,
}

impl Tape {
    pub fn new() -> Self {
        let mut tape = Self { ops: Vec::new(), varies: Vec::new(), numbers: Vec::new(), ids: QuickMap::default() };
        tape.number(PairBall::exact(0.0));
        tape.number(PairBall::exact(1.0));
        tape.push(Op::Unknown);
        tape
    }

    pub fn number(&mut self, value: PairBall) -> Id {
        self.numbers.push(value);
        self.push(Op::Number(self.numbers.len() - 1))
    }

    /// The inverse of a product becomes a product of inverses, so that each divisor stands alone.
    pub fn push(&mut self, op: Op) -> Id {
        if let Some(&id) = self.ids.get(&op) {
            return id;
        }
        let id = match op {
            Op::Add(ZERO, other) | Op::Add(other, ZERO) | Op::Mul(ONE, other) | Op::Mul(other, ONE) => other,
            Op::Mul(ZERO, _) | Op::Mul(_, ZERO) | Op::Neg(ZERO) => ZERO,
            Op::Square(ONE) | Op::Inverse(ONE) => ONE,
            Op::Inverse(divisor) if self.varies[divisor] => match self.ops[divisor] {
                Op::Mul(a, b) => {
                    let [a, b] = [a, b].map(|factor| crate::budget::deeper(|| self.push(Op::Inverse(factor))));
                    self.mul(a, b)
                }
                Op::Square(base) => {
                    let base = crate::budget::deeper(|| self.push(Op::Inverse(base)));
                    self.push(Op::Square(base))
                }
                _ => self.appended(op),
            },
            _ => self.appended(op),
        };
        self.ids.insert(op, id);
        id
    }

    fn appended(&mut self, op: Op) -> Id {
        self.varies.push(op == Op::Unknown || op.operands().any(|id| self.varies[id]));
        self.ops.push(op);
        self.ops.len() - 1
    }

    pub fn add(&mut self, a: Id, b: Id) -> Id {
        self.push(Op::Add(a, b))
    }

    pub fn sub(&mut self, a: Id, b: Id) -> Id {
        let negative = self.push(Op::Neg(b));
        self.add(a, negative)
    }

    pub fn mul(&mut self, a: Id, b: Id) -> Id {
        self.push(if a == b { Op::Square(a) } else { Op::Mul(a, b) })
    }

    pub fn pow(&mut self, base: Id, exponent: u64) -> Id {
        if exponent == 0 {
            return ONE;
        }
        let half = self.pow(base, exponent / 2);
        let square = self.push(Op::Square(half));
        if exponent % 2 == 1 { self.mul(square, base) } else { square }
    }

    /// The operations that these results need, in order. Of those without the unknown, only the last ones are listed.
    pub fn needed_for(&self, results: impl IntoIterator<Item = Id>) -> Vec<Id> {
        let mut is_needed = vec![false; self.ops.len()];
        for id in results {
            is_needed[id] = true;
        }
        for id in (0..self.ops.len()).rev() {
            if is_needed[id] && self.varies[id] {
                self.ops[id].operands().for_each(|operand| is_needed[operand] = true);
            }
        }
        (0..self.ops.len()).filter(|&id| is_needed[id]).collect()
    }
}
