//! The name and the order of a Galois group.

use crate::arith::{prime_factors, totient};
use rug::Integer;

#[derive(Clone, Debug)]
pub(crate) struct Group {
    /// The group's name, as in `docs/radicals.md`.
    pub name: String,
    pub order: Integer,
    /// The group's label among the transitive groups of a degree up to 11, as in `7T5`.
    pub label: Option<&'static str>,
}

impl Group {
    pub(super) fn new(variable: char, number: usize, order: impl Into<Integer>) -> Self {
        Self { name: format!("{variable}{number}"), order: order.into(), label: None }
    }

    pub(super) fn symmetric(n: usize) -> Self {
        Self::new('S', n, Integer::factorial(n as u32))
    }

    pub(super) fn alternating(n: usize) -> Self {
        Self::new('A', n, Integer::from(Integer::factorial(n as u32)) / 2)
    }

    /// The units modulo `order`.
    pub(super) fn of_unity(order: usize) -> Self {
        let cycles = |power: &[usize]| match (power[0], power.iter().product::<usize>()) {
            (2, size @ 8..) => vec![2, size / 4],
            (_, size) => vec![totient(size)],
        };
        let mut lengths: Vec<usize> =
            prime_factors(order).chunk_by(|a, b| a == b).flat_map(cycles).filter(|&length| length > 1).collect();
        lengths.sort_unstable();
        Self::abelian(&lengths)
    }

    /// The product of cyclic groups of these orders.
    pub(super) fn abelian(lengths: &[usize]) -> Self {
        let name = lengths.iter().map(|length| format!("C{length}")).collect::<Vec<_>>().join(" x ");
        Self { name, order: lengths.iter().product::<usize>().into(), label: None }
    }
}
