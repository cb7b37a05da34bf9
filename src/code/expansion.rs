//! A node multiplied out, which shows what cancels in it and which nodes are equal.

use super::graph::Id;
use rug::Rational;
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// Nodes with their exponents, which may be negative and are not 0.
pub(super) type Monomial = BTreeMap<Id, i64>;

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Expansion(pub BTreeMap<Monomial, Rational>);

/// `a * b^power`.
pub(super) fn combined(a: &Monomial, b: &Monomial, power: i64) -> Monomial {
    let mut product = a.clone();
    for (&id, exponent) in b {
        *product.entry(id).or_default() += exponent * power;
    }
    product.retain(|_, exponent| *exponent != 0);
    product
}

fn lexicographic(a: &Monomial, b: &Monomial) -> Ordering {
    combined(a, b, -1).values().next().map_or(Ordering::Equal, |exponent| exponent.cmp(&0))
}

impl Expansion {
    pub fn term(coefficient: Rational, monomial: Monomial) -> Self {
        Self((!coefficient.is_zero()).then_some((monomial, coefficient)).into_iter().collect())
    }

    pub fn number(value: impl Into<Rational>) -> Self {
        Self::term(value.into(), Monomial::new())
    }

    pub fn of_node(id: Id, exponent: i64) -> Self {
        Self::term(1.into(), [(id, exponent)].into())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn terms(&self) -> impl Iterator<Item = Self> {
        self.0.iter().map(|(monomial, coefficient)| Self::term(coefficient.clone(), monomial.clone()))
    }

    /// `self + factor * other`.
    pub fn plus(mut self, factor: i32, other: &Self) -> Self {
        for (monomial, coefficient) in &other.0 {
            *self.0.entry(monomial.clone()).or_default() += Rational::from(coefficient * factor);
        }
        self.0.retain(|_, coefficient| !coefficient.is_zero());
        self
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        for ((a, first), (b, second)) in self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b))) {
            *product.0.entry(combined(a, b, 1)).or_default() += Rational::from(first * second);
        }
        product.0.retain(|_, coefficient| !coefficient.is_zero());
        product
    }

    /// The inverse of a single term.
    pub fn inverse(&self) -> Option<Self> {
        let (monomial, coefficient) = self.0.first_key_value().filter(|_| self.len() == 1)?;
        Some(Self::term(coefficient.clone().recip(), combined(&Monomial::new(), monomial, -1)))
    }

    fn leading(&self) -> Option<Self> {
        let (monomial, coefficient) = self.0.iter().max_by(|a, b| lexicographic(a.0, b.0))?;
        Some(Self::term(coefficient.clone(), monomial.clone()))
    }

    /// A single term and the rest, which is the same for all that differ by such a term. `None` for 0.
    pub fn content_and_rest(&self) -> Option<(Self, Self)> {
        let least = |id: &Id| self.0.keys().map(|monomial| monomial.get(id).copied().unwrap_or(0)).min();
        let ids = self.0.keys().flat_map(Monomial::keys);
        let common = ids.filter_map(|id| Some((*id, least(id).filter(|exponent| *exponent != 0)?))).collect();
        let content = Self::term(self.leading()?.0.into_values().next()?, common);
        let rest = self.times(&content.inverse()?);
        Some((content, rest))
    }

    /// `None` unless the divisor goes into it. Neither has a negative exponent.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        let (inverse, mut rest, mut quotient) = (divisor.leading()?.inverse()?, self.clone(), Self::default());
        while let Some(leading) = rest.leading() {
            let term = leading.times(&inverse);
            term.0.keys().flat_map(Monomial::values).all(|exponent| *exponent > 0).then_some(())?;
            (rest, quotient) = (rest.plus(-1, &term.times(divisor)), quotient.plus(1, &term));
        }
        Some(quotient)
    }

    /// The coefficient of a node's power.
    pub fn coefficient(&self, id: Id, power: i64) -> Self {
        let with_power = self.0.iter().filter(|(monomial, _)| monomial.get(&id).copied().unwrap_or(0) == power);
        Self(
            with_power
                .map(|(monomial, value)| (combined(monomial, &[(id, power)].into(), -1), value.clone()))
                .collect(),
        )
    }
}
