//! A number times powers of parts.

use super::part::{Part, has_variables};
use crate::syntax::{Sign, Tree};
use rug::ops::Pow;
use rug::{Integer, Rational};

const MAX_DECIMAL_PLACES: u32 = 8;

/// A part may stand both above and below, until it is cancelled.
#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub number: Rational,
    pub factors: Vec<(Part, i64)>,
    /// Whether the number comes from decimals, and is written as one where it can be.
    pub is_decimal: bool,
}

impl From<Rational> for Term {
    fn from(number: Rational) -> Self {
        Self { number, factors: Vec::new(), is_decimal: false }
    }
}

impl From<i64> for Term {
    fn from(number: i64) -> Self {
        Rational::from(number).into()
    }
}

impl From<Part> for Term {
    fn from(part: Part) -> Self {
        Self::power(&part, 1)
    }
}

impl Term {
    pub fn power(part: &Part, power: i64) -> Self {
        Self { factors: vec![(part.clone(), power)], ..1.into() }
    }

    pub fn as_number(&self) -> Option<&Rational> {
        self.factors.is_empty().then_some(&self.number)
    }

    pub fn is_one(&self) -> bool {
        self.as_number().is_some_and(|number| *number == 1)
    }

    /// The part and its power, if that is all there is.
    pub fn as_power(&self) -> Option<(&Part, i64)> {
        match &self.factors[..] {
            [(part, power)] if self.number == 1 => Some((part, *power)),
            _ => None,
        }
    }

    pub fn as_part(&self) -> Option<&Part> {
        self.as_power().filter(|(_, power)| *power == 1).map(|(part, _)| part)
    }

    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        self.factors.iter().map(|(part, _)| part)
    }

    pub fn has_variables(&self) -> bool {
        self.parts().any(|part| has_variables(part.tree()))
    }

    pub fn divides_by(&self, wanted: impl Fn(&Part) -> bool) -> bool {
        self.factors.iter().any(|(part, power)| *power < 0 && wanted(part))
    }

    pub fn power_of(&self, wanted: impl Fn(&Part) -> bool) -> i64 {
        self.factors.iter().filter(|(part, _)| wanted(part)).map(|(_, power)| power).sum()
    }

    /// Like terms have the same.
    pub fn key(&self) -> Vec<(&str, i64)> {
        let mut key: Vec<_> = self.factors.iter().map(|(part, power)| (part.text(), *power)).collect();
        key.sort_unstable();
        key
    }

    /// The factors that pass the test, and the rest with the number.
    pub fn split(&self, test: impl Fn(&Part, i64) -> bool) -> (Self, Self) {
        let (factors, others) = self.factors.iter().cloned().partition(|(part, power)| test(part, *power));
        (Self { factors, ..1.into() }, Self { factors: others, ..self.clone() })
    }

    /// The product as it is written: in this order, with nothing cancelled.
    #[must_use]
    pub fn beside(mut self, other: &Self) -> Self {
        self.number *= &other.number;
        self.is_decimal |= other.is_decimal;
        for (part, power) in &other.factors {
            match self.factors.iter_mut().find(|(known, times)| known == part && times.signum() == power.signum()) {
                Some((_, times)) => *times += power,
                None => self.factors.push((part.clone(), *power)),
            }
        }
        self
    }

    /// The product, cancelled and in the usual order.
    #[must_use]
    pub fn times(&self, other: &Self) -> Self {
        let mut product = self.clone().beside(other);
        for (part, power) in std::mem::take(&mut product.factors) {
            match product.factors.iter_mut().find(|(known, _)| *known == part) {
                Some((_, times)) => *times += power,
                None => product.factors.push((part, power)),
            }
        }
        product.factors.retain(|(_, power)| *power != 0);
        product.factors.sort_by_cached_key(|(part, _)| part.rank());
        product
    }

    /// Divides by a term that is not 0.
    #[must_use]
    pub fn over(&self, other: &Self) -> Self {
        self.times(&other.pow(-1))
    }

    #[must_use]
    pub fn scaled(&self, factor: impl Into<Rational>) -> Self {
        Self { number: factor.into() * &self.number, ..self.clone() }
    }

    #[must_use]
    pub fn abs(&self) -> Self {
        Self { number: self.number.clone().abs(), ..self.clone() }
    }

    /// A negative power needs a number that is not 0.
    #[must_use]
    pub fn pow(&self, exponent: i32) -> Self {
        let factors = self.factors.iter().map(|(part, power)| (part.clone(), power * i64::from(exponent)));
        let factors = factors.filter(|(_, power)| *power != 0).collect();
        Self { number: self.number.clone().pow(exponent), factors, ..*self }
    }

    /// The term of which it is this power, by its form.
    pub fn root(&self, index: u32) -> Option<Self> {
        let whole = |number: &Integer| {
            let (root, rest) = number.clone().abs().root_rem(Integer::new(), index);
            rest.is_zero().then_some(root)
        };
        let size = Rational::from((whole(self.number.numer())?, whole(self.number.denom())?));
        let index = i64::from(index);
        let fits = self.factors.iter().all(|(_, power)| power % index == 0) && (self.number >= 0 || index % 2 == 1);
        let factors = self.factors.iter().map(|(part, power)| (part.clone(), power / index)).collect();
        fits.then(|| Self { number: if self.number < 0 { -size } else { size }, factors, ..*self })
    }

    fn as_decimal(&self) -> Option<String> {
        let shifted = |decimals| self.number.clone().abs() * Integer::from(10).pow(decimals);
        let decimals = (1..=MAX_DECIMAL_PLACES).find(|&decimals| shifted(decimals).is_integer())?;
        let digits = format!("{:0>width$}", shifted(decimals).numer().to_string(), width = decimals as usize + 1);
        let (whole, fraction) = digits.split_at(digits.len() - decimals as usize);
        (self.is_decimal && !self.number.is_integer()).then(|| format!("{whole}.{fraction}"))
    }

    /// The number that is written below its line.
    pub fn denominator(&self) -> Integer {
        if self.is_decimal && self.as_decimal().is_some() { 1.into() } else { self.number.denom().clone() }
    }

    pub fn signed(&self) -> (Sign, Tree) {
        let top = self.is_decimal.then(|| self.as_decimal()).flatten();
        let top = top.unwrap_or_else(|| self.number.numer().clone().abs().to_string());
        let [mut above, mut below] = [top, self.denominator().to_string()]
            .map(|digits| Vec::from_iter((digits != "1").then(|| Tree::number(digits))));
        for (part, power) in &self.factors {
            let side = if *power < 0 { &mut below } else { &mut above };
            side.push(part.tree().clone().power(power.unsigned_abs() as usize));
        }

        (if self.number < 0 { Sign::Minus } else { Sign::Plus }, Tree::fraction(above, below))
    }

    pub fn tree(&self) -> Tree {
        Tree::sum(vec![self.signed()])
    }
}
