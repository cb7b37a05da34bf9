//! Functions that are derived from one on a tape: its derivative, and a multiple without poles or growth.

use super::tape::{Id, ONE, Op, Tape, ZERO};
use crate::arith::PairBall;
use crate::quick_hash::QuickMap;
use std::collections::BTreeMap;

/// `rest` times powers of other results.
#[derive(Clone)]
struct Factored {
    rest: Id,
    powers: BTreeMap<Id, u64>,
}

impl Tape {
    /// The derivative, where the function is smooth. At the corner of an absolute value it holds both slopes, which is
    /// all that the mean value theorem needs.
    pub fn derivative(&mut self, function: Id) -> Id {
        let mut slopes: QuickMap<Id, Id> = QuickMap::default();
        for id in self.needed_for([function]) {
            let slope = if self.varies[id] { self.slope_of(id, &slopes) } else { ZERO };
            slopes.insert(id, slope);
        }
        slopes[&function]
    }

    fn slope_of(&mut self, id: Id, slopes: &QuickMap<Id, Id>) -> Id {
        let (argument, outer) = match self.ops[id] {
            Op::Unknown => return ONE,
            Op::Column(_) | Op::Number(_) | Op::Sign(_) | Op::SignOfPower { .. } => return ZERO,
            Op::Neg(a) => return self.push(Op::Neg(slopes[&a])),
            Op::Add(a, b) => return self.add(slopes[&a], slopes[&b]),
            Op::Mul(a, b) => {
                let terms = [self.mul(slopes[&a], b), self.mul(a, slopes[&b])];
                return self.add(terms[0], terms[1]);
            }
            Op::Square(a) => (a, self.add(a, a)),
            Op::Inverse(a) => {
                let square = self.push(Op::Square(id));
                (a, self.push(Op::Neg(square)))
            }
            Op::Sqrt(a) => {
                let [half, inverse] = [self.number(PairBall::exact(0.5)), self.push(Op::Inverse(id))];
                (a, self.mul(half, inverse))
            }
            Op::Exp(a) => (a, id),
            Op::Ln(a) => (a, self.push(Op::Inverse(a))),
            Op::Wave(a, right_angles) => (a, self.push(Op::Wave(a, right_angles + 1))),
            Op::Atan(a) => {
                let square = self.push(Op::Square(a));
                let sum = self.add(ONE, square);
                (a, self.push(Op::Inverse(sum)))
            }
            Op::Abs(a) => (a, self.push(Op::Sign(a))),
        };
        self.mul(outer, slopes[&argument])
    }

    /// The function times its common denominator. This has no pole, nor a gap as `sin(x)/x` has.
    pub fn numerator(&mut self, function: Id) -> Id {
        self.without_factors(function, |op| matches!(op, Op::Inverse(_)))
    }

    /// The function over its highest power of the unknown, and then also of its exponentials. Far from 0, one of these
    /// has no terms that grow and cancel.
    pub fn without_growth(&mut self, function: Id) -> [Id; 2] {
        [
            self.without_factors(function, |op| op == Op::Unknown),
            self.without_factors(function, |op| matches!(op, Op::Unknown | Op::Exp(_))),
        ]
    }

    /// The function as a polynomial in the operations that pass `is_factor`, over the highest power of each.
    fn without_factors(&mut self, function: Id, is_factor: impl Fn(Op) -> bool) -> Id {
        let mut known: QuickMap<Id, Factored> = QuickMap::default();
        for id in self.needed_for([function]) {
            let whole = Factored { rest: id, powers: BTreeMap::new() };
            let factored = match self.ops[id] {
                _ if !self.varies[id] => whole.clone(),
                op if is_factor(op) => Factored { rest: ONE, powers: BTreeMap::from([(id, 1)]) },
                Op::Neg(a) => Factored { rest: self.push(Op::Neg(known[&a].rest)), ..known[&a].clone() },
                Op::Square(a) => self.product_of(&known[&a], &known[&a]),
                Op::Mul(a, b) => self.product_of(&known[&a], &known[&b]),
                Op::Add(a, b) => self.sum_of(&known[&a], &known[&b]),
                _ => whole.clone(),
            };
            let is_short = factored.powers.len() <= 64 && factored.powers.values().all(|&power| power < 1 << 32);
            known.insert(id, if is_short { factored } else { whole });
        }
        known[&function].rest
    }

    fn product_of(&mut self, a: &Factored, b: &Factored) -> Factored {
        let mut powers = a.powers.clone();
        for (&factor, power) in &b.powers {
            *powers.entry(factor).or_default() += power;
        }
        Factored { rest: self.mul(a.rest, b.rest), powers }
    }

    fn sum_of(&mut self, a: &Factored, b: &Factored) -> Factored {
        let power_in = |term: &Factored, factor: &Id| term.powers.get(factor).copied().unwrap_or(0);
        let factors = a.powers.keys().chain(b.powers.keys());
        let powers: BTreeMap<Id, u64> = factors.map(|id| (*id, power_in(a, id).max(power_in(b, id)))).collect();
        let [a, b] = [a, b].map(|term| {
            powers.iter().fold(term.rest, |rest, (&factor, power)| {
                let inverse = match self.ops[factor] {
                    Op::Inverse(divisor) => divisor,
                    _ => self.push(Op::Inverse(factor)),
                };
                let missing = self.pow(inverse, power - power_in(term, &factor));
                self.mul(rest, missing)
            })
        });
        Factored { rest: self.add(a, b), powers }
    }

    /// The results that must not be 0 on a cell for the function to be continuous there, with a bounded slope.
    pub fn singularities(&self, function: Id) -> Vec<Id> {
        let mut all = Vec::new();
        for id in self.needed_for([function]).into_iter().filter(|&id| self.varies[id]) {
            match self.ops[id] {
                Op::Inverse(a) | Op::Sign(a) | Op::Ln(a) => all.push(a),
                // Outside its domain a root is taken as 0.
                Op::Sqrt(_) => all.push(id),
                Op::SignOfPower { base, .. } => all.extend([base, id]),
                _ => {}
            }
        }
        all.sort_unstable();
        all.dedup();
        all
    }
}
