//! Expanding a polynomial with rational coefficients in any variables.

use super::literal::{self, division_by_zero};
use crate::arith::{Size, check_expansion, number_too_large};
use crate::budget::{Budget, MAX_DEGREE, deeper, past_limit};
use crate::error::Result;
use crate::expr::{Atom, AtomRing, Expr, Kind};
use crate::multivariate::{Monomial, MultiPoly, Order, Powers, Ring};
use crate::quick_hash::QuickMap;
use crate::syntax::{NameIndex, Node, Operator, Sign, Tree};
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::f64::consts::LOG10_2;

/// `content * polynomial`. The polynomial is primitive and leads with a positive term; for 0 both are 0.
pub(crate) struct Multivariate {
    /// The names of the ring's variables: alphabetical, with numeric subscripts in numeric order.
    pub names: Vec<String>,
    pub ring: Ring,
    pub content: Rational,
    pub polynomial: MultiPoly,
}

impl Multivariate {
    /// `expr` is a polynomial in these names.
    pub(super) fn of(expr: &Expr, mut names: Vec<String>) -> Result<Self> {
        names.sort_by_cached_key(|name| alphabetical(name));
        names.dedup();
        let variables = variables(&names);
        let (scale, whole) = variables.polynomial(expr)?;
        let (content, polynomial) = variables.ring.primitive(whole);
        Ok(Self { names, ring: variables.ring, content: scale * content, polynomial })
    }

    pub fn expression(&self) -> Expr {
        variables(&self.names).expression(&self.polynomial).scaled(&self.content)
    }
}

pub(super) fn variables(names: &[String]) -> AtomRing {
    AtomRing::of([], &names.iter().map(|name| Atom::new(Kind::Symbol(name.clone()))).collect::<Vec<_>>())
}

/// Expands an arithmetic tree with these names. Returns `None` if it divides by a variable, or has another power than
/// an integer one.
pub(super) fn expand_multivariate(
    tree: &Tree,
    mut names: Vec<String>,
    budget: &Budget,
) -> Result<Option<Multivariate>> {
    names.sort_by_cached_key(|name| alphabetical(name));
    let ring = Ring::new(names.len(), Order::Lex);
    let Some(value) = Expander::new(&ring, &names, budget).of(tree)? else { return Ok(None) };
    let (content, polynomial) = ring.primitive(value.above);
    Ok(Some(Multivariate { names, ring, content: (content, value.below).into(), polynomial }))
}

pub(super) fn alphabetical(name: &str) -> impl Ord + use<> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let subscript = name[stem.len()..].trim_start_matches('0');
    let stem = stem.trim_end_matches('_');
    (stem.to_lowercase(), stem.to_owned(), subscript.len(), subscript.to_owned(), name.to_owned())
}

/// The denominator is positive.
struct Fraction {
    above: MultiPoly,
    below: Integer,
}

pub(super) struct Expander<'a> {
    ring: &'a Ring,
    variables: NameIndex<'a>,
    budget: &'a Budget,
}

impl<'a> Expander<'a> {
    /// `names` are those of the ring's variables, and distinct.
    pub fn new(ring: &'a Ring, names: &'a [String], budget: &'a Budget) -> Self {
        Self { ring, variables: names.iter().map(String::as_str).collect(), budget }
    }

    /// A positive multiple of the signed sum of the sides; `None` if they hold anything but rationals and integer
    /// powers of the variables.
    pub fn difference(&self, sides: &[(Sign, &Tree)]) -> Result<Option<MultiPoly>> {
        Ok(self.sum(sides.iter().copied())?.map(|sum| sum.above))
    }
    fn of(&self, tree: &Tree) -> Result<Option<Fraction>> {
        if let Some(term) = self.plain_term(tree) {
            return Ok(Some(Fraction { above: self.ring.collect(vec![term]), below: 1.into() }));
        }
        match &tree.node {
            Node::Number(text) => literal::rational(text).map(|value| Some(self.constant(value))),
            Node::Sum(terms) => deeper(|| self.sum(terms.iter().map(|(sign, term)| (*sign, term)))),
            Node::Product(factors) => {
                deeper(|| self.product(factors.iter().map(|(operator, factor)| (*operator, factor))))
            }
            Node::Power(_) => deeper(|| self.product([(Operator::Times, tree)].into_iter())),
            _ => Ok(None),
        }
        .map_err(|error| error.at(&tree.span))
    }

    fn constant(&self, value: Rational) -> Fraction {
        let (above, below) = value.into_numer_denom();
        Fraction { above: self.ring.constant(above), below }
    }

    /// A short integer times powers of distinct variables, as the terms of a long input are.
    fn plain_term(&self, tree: &Tree) -> Option<(Monomial, Integer)> {
        let (mut powers, mut coefficient) = (Powers::new(), 1i128);
        let mut take = |factor: &Tree| {
            let (base, exponent) = match &factor.node {
                Node::Number(digits) => {
                    coefficient = match digits.parse::<u64>() {
                        Ok(word) if coefficient == 1 => word.into(),
                        _ => coefficient.checked_mul(digits.parse().ok()?)?,
                    };
                    return Some(());
                }
                Node::Power(pair) => {
                    let Node::Number(digits) = &pair[1].node else { return None };
                    (&pair[0], digits.parse().ok().filter(|&exponent| exponent <= MAX_DEGREE)?)
                }
                _ => (factor, 1),
            };
            let Node::Name(name) = &base.node else { return None };
            powers.push((self.variables.get(name)?, exponent));
            Some(())
        };
        match &tree.node {
            Node::Product(factors) => {
                for (operator, factor) in factors {
                    take(Some(factor).filter(|_| *operator == Operator::Times)?)?;
                }
            }
            _ => take(tree)?,
        }
        let ascend = |powers: &Powers| powers.is_sorted_by(|a, b| a.0 < b.0);
        if !ascend(&powers) {
            powers.sort_unstable();
            ascend(&powers).then_some(())?;
        }
        Some((
            powers.iter().copied().collect(),
            i64::try_from(coefficient).map_or_else(|_| coefficient.into(), Integer::from),
        ))
    }

    fn sum<'t>(&self, terms: impl ExactSizeIterator<Item = (Sign, &'t Tree)>) -> Result<Option<Fraction>> {
        let mut plain = Vec::with_capacity(terms.len());
        // Partial sums of 1, 2, 4, ... parts, so that each term is copied only a few times.
        let mut partial: Vec<(Fraction, usize)> = Vec::new();
        for (round, (sign, term)) in terms.enumerate() {
            self.budget.check_round(round)?;
            if let Some((monomial, c)) = self.plain_term(term) {
                plain.push((monomial, if sign == Sign::Minus { -c } else { c }));
                continue;
            }
            let Some(mut part) = self.of(term)? else { return Ok(None) };
            if sign == Sign::Minus {
                part.above = self.ring.neg(&part.above);
            }
            let mut count = 1;
            while let Some((other, _)) = partial.pop_if(|(_, size)| *size == count) {
                (part, count) = (self.add(other, part)?, 2 * count);
            }
            partial.push((part, count));
        }
        let plain = Fraction { above: self.ring.collect(plain), below: 1.into() };
        partial.into_iter().rev().try_fold(plain, |sum, (part, _)| self.add(sum, part)).map(Some)
    }

    fn add(&self, a: Fraction, b: Fraction) -> Result<Fraction> {
        self.budget.check()?;
        let below = Integer::from(a.below.lcm_ref(&b.below));
        check_expansion(f64::from(below.significant_bits()) * LOG10_2 * (a.above.len() + b.above.len()) as f64)?;
        let parts = [a, b].into_iter().map(|part| {
            Ok(if part.below == below { part.above } else { self.ring.scale(&part.above, &(&below / part.below)) })
        });
        Ok(Fraction { above: self.ring.sum(parts)?, below })
    }

    /// The degrees and the numbers of the whole product are checked before any of its powers is expanded.
    fn product<'t>(&self, factors: impl Iterator<Item = (Operator, &'t Tree)>) -> Result<Option<Fraction>> {
        let (mut numbers, mut powers, mut size) = (Vec::new(), Vec::new(), Size::ONE);
        let mut degrees = QuickMap::<usize, usize>::default();
        for (round, (operator, factor)) in factors.enumerate() {
            self.budget.check_round(round)?;
            let (base, exponent) = match &factor.node {
                Node::Power(pair) => (self.of(&pair[0])?, self.of(&pair[1])?.and_then(whole_number)),
                _ => (self.of(factor)?, Some(1.into())),
            };
            let (Some(base), Some(exponent)) = (base, exponent) else { return Ok(None) };
            if base.above.is_zero() && (exponent.is_negative() || operator == Operator::Over && exponent.is_positive())
            {
                return Err(division_by_zero().at(&factor.span));
            }
            let (content, primitive) = self.ring.primitive(base.above);
            if !self.ring.is_constant(&primitive) {
                if exponent.is_negative() || operator == Operator::Over {
                    return Ok(None);
                }
                let too_high = || past_limit("the degree", MAX_DEGREE, "");
                let times = exponent.to_usize().filter(|&times| times <= MAX_DEGREE).ok_or_else(too_high)?;
                for (variable, degree) in self.ring.degrees(&primitive).powers() {
                    let sum = degrees.entry(variable).or_default();
                    *sum += degree * times;
                    if *sum > MAX_DEGREE {
                        return Err(too_high());
                    }
                }
                powers.push((primitive, times));
            }
            let number = Rational::from((content, base.below));
            let exponent = if operator == Operator::Over { -exponent } else { exponent };
            size = size.times(Size::new(0, [&number].into_iter()).pow(exponent.to_f64()));
            size.check()?;
            numbers.push((number, exponent));
        }
        let mut number = Rational::from(1);
        for (round, (base, exponent)) in numbers.into_iter().enumerate() {
            self.budget.check_round(round)?;
            number *= match exponent.to_i32() {
                Some(small) => base.pow(small),
                None if base.is_zero() || *base.as_abs() == 1 => base.pow(if exponent.is_odd() { 1 } else { 2 }),
                None => return Err(number_too_large()),
            };
        }
        let powers = powers.iter().map(|(base, times)| self.ring.pow(base, *times, self.budget));
        let product = self.ring.product(powers.collect::<Result<_>>()?, self.budget)?;
        let Fraction { above, below } = self.constant(number);
        Ok(Some(Fraction { above: self.ring.mul(&above, &product, self.budget)?, below }))
    }
}

fn whole_number(value: Fraction) -> Option<Integer> {
    match value.above.terms() {
        [] => Some(Integer::ZERO),
        [(monomial, c)] if monomial.is_one() && c.is_divisible(&value.below) => Some(c / value.below),
        _ => None,
    }
}
