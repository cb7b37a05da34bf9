//! Expanding a polynomial with rational coefficients: the common case, kept sparse until the end.

use super::literal::{self, division_by_zero};
use super::scope::Scope;
use crate::arith::{Size, check_expansion, number_too_large};
use crate::budget::{Budget, deeper};
use crate::error::Result;
use crate::expr::MAX_EXPANDED_POWER;
use crate::syntax::{Node, Operator, Sign, Tree};
use crate::univariate::{Poly, RationalPoly};
use rug::ops::Pow;
use rug::{Integer, Rational};

/// Powers, ascending, with coefficients that are not zero.
type Sparse = Vec<(usize, Rational)>;

/// The signed sum of the sides; `None` if they hold anything but rationals and integer powers of the unknown.
/// With `is_real` it is `None` too if they hold a high power of a sum, whose real roots are found without expanding it.
pub(super) fn expand(
    sides: &[(Sign, &Tree)],
    scope: &Scope,
    is_real: bool,
    budget: &Budget,
) -> Result<Option<RationalPoly>> {
    let expander = Expander { unknown: scope.unknown(), is_real, budget };
    expander.sum(sides.iter().copied())?.map(|sum| dense(sum, budget)).transpose()
}

/// The polynomial in `variable` inside a `root_of`.
pub(crate) fn polynomial_in(tree: &Tree, variable: &str, budget: &Budget) -> Result<Option<RationalPoly>> {
    Expander { unknown: variable, is_real: false, budget }.of(tree)?.map(|sum| dense(sum, budget)).transpose()
}

struct Expander<'a> {
    unknown: &'a str,
    is_real: bool,
    budget: &'a Budget,
}

impl Expander<'_> {
    fn of(&self, tree: &Tree) -> Result<Option<Sparse>> {
        if let Some((power, coefficient)) = self.short_monomial(tree) {
            return Ok(Some(if coefficient == 0 { Vec::new() } else { vec![(power.into(), coefficient.into())] }));
        }
        match &tree.node {
            Node::Number(text) => literal::rational(text).map(|value| Some(collected(vec![(0, value)]))),
            Node::Name(name) if name == self.unknown => Ok(Some(vec![(1, 1.into())])),
            Node::Sum(terms) => deeper(|| self.sum(terms.iter().map(|(sign, term)| (*sign, term)))),
            Node::Product(factors) => {
                deeper(|| self.product(factors.iter().map(|(operator, factor)| (*operator, factor))))
            }
            Node::Power(_) => deeper(|| self.product([(Operator::Times, tree)].into_iter())),
            _ => Ok(None),
        }
        .map_err(|error| error.at(&tree.span))
    }

    /// A term such as `12*x^3`, of which most polynomials are made, and whose size needs no check.
    fn short_monomial(&self, tree: &Tree) -> Option<(u16, u64)> {
        let factor = |tree: &Tree| match &tree.node {
            Node::Number(text) => Some((0, text.parse().ok()?)),
            Node::Name(name) => (name == self.unknown).then_some((1, 1)),
            Node::Power(pair) => match (&pair[0].node, &pair[1].node) {
                (Node::Name(name), Node::Number(power)) if name == self.unknown => Some((power.parse().ok()?, 1)),
                _ => None,
            },
            _ => None,
        };
        let Node::Product(factors) = &tree.node else { return factor(tree) };
        factors.iter().try_fold((0u16, 1u64), |(degree, product), (operator, operand)| {
            let (power, number) = factor(operand).filter(|_| *operator == Operator::Times)?;
            Some((degree.checked_add(power)?, product.checked_mul(number)?))
        })
    }

    fn sum<'t>(&self, terms: impl Iterator<Item = (Sign, &'t Tree)>) -> Result<Option<Sparse>> {
        let (mut all, mut bits, mut collect_at) = (Vec::new(), 0, 1 << 20);
        for (round, (sign, term)) in terms.enumerate() {
            self.budget.check_round(if bits > 1 << 20 { 63 } else { round })?;
            let Some(expanded) = self.of(term)? else { return Ok(None) };
            bits += total_bits(&expanded);
            all.extend(expanded.into_iter().map(|(power, c)| (power, if sign == Sign::Minus { -c } else { c })));
            if bits > collect_at {
                all = collected(all);
                bits = total_bits(&all);
                collect_at = collect_at.max(bits + bits / 2);
                check_expansion(bits as f64 * std::f64::consts::LOG10_2)?;
            }
        }
        Ok(Some(collected(all)))
    }

    /// The whole product's size is checked before any of its powers is expanded.
    fn product<'t>(&self, factors: impl Iterator<Item = (Operator, &'t Tree)>) -> Result<Option<Sparse>> {
        let (mut powers, mut size) = (Vec::new(), Size::ONE);
        for (round, (operator, factor)) in factors.enumerate() {
            self.budget.check_round(round)?;
            let (base, exponent) = match &factor.node {
                Node::Power(pair) => (self.of(&pair[0])?, self.of(&pair[1])?.as_deref().and_then(whole_number)),
                _ => (self.of(factor)?, Some(1.into())),
            };
            let (Some(base), Some(exponent)) = (base, exponent) else { return Ok(None) };
            if base.is_empty() && (exponent.is_negative() || operator == Operator::Over && exponent.is_positive()) {
                return Err(division_by_zero().at(&factor.span));
            }
            let degree = base.last().map_or(0, |(power, _)| *power);
            let is_high = self.is_real && base.len() > 1 && exponent > 1 && exponent > MAX_EXPANDED_POWER / degree;
            if is_high || degree > 0 && (exponent.is_negative() || operator == Operator::Over) {
                return Ok(None);
            }
            let exponent = if operator == Operator::Over { -exponent } else { exponent };
            size = size.times(Size::new(degree, base.iter().map(|(_, c)| c)).pow(exponent.to_f64()));
            size.check()?;
            powers.push((base, exponent));
        }
        let mut level: Vec<Sparse> =
            powers.into_iter().map(|(base, exponent)| self.power(base, &exponent)).collect::<Result<_>>()?;
        while level.len() > 1 {
            let mut factors = level.into_iter();
            level = Vec::new();
            while let Some(first) = factors.next() {
                self.budget.check_round(if size.degree > 64.0 { 63 } else { level.len() })?;
                level.push(match factors.next() {
                    Some(second) => self.multiply(first, second)?,
                    None => first,
                });
            }
        }
        Ok(level.pop())
    }

    fn power(&self, base: Sparse, exponent: &Integer) -> Result<Sparse> {
        let small = match (exponent.to_i32(), base.as_slice()) {
            (Some(small), _) => small,
            (None, []) => return Ok(base),
            (None, [(0, unit)]) if *unit.as_abs() == 1 => i32::from(exponent.is_odd()),
            (None, _) => return Err(number_too_large()),
        };
        Ok(match (base.as_slice(), small) {
            (_, 0) => vec![(0, 1.into())],
            ([], _) | (_, 1) => base,
            ([(power, coefficient)], _) => {
                // Only a number, whose power is 0, comes with a negative exponent.
                vec![(power * small.unsigned_abs() as usize, Rational::from(coefficient.pow(small)))]
            }
            _ => {
                let base = dense(base, self.budget)?;
                let size = Size::new(base.degree(), [base.content(), &base.primitive().leading().into()].into_iter());
                size.pow(small.into()).check()?;
                let step = base.primitive().power_step();
                let power = base.primitive().deflated(step).pow(small as usize, self.budget)?.inflated(step);
                sparse(&Rational::from(base.content().pow(small)), &power)
            }
        })
    }

    fn multiply(&self, a: Sparse, b: Sparse) -> Result<Sparse> {
        if a.len().min(b.len()) <= 4 || a.len() * b.len() <= 4096 {
            return Ok(collected(
                a.iter().flat_map(|(j, x)| b.iter().map(move |(k, y)| (j + k, Rational::from(x * y)))).collect(),
            ));
        }
        let (a, b) = (dense(a, self.budget)?, dense(b, self.budget)?);
        Ok(sparse(&Rational::from(a.content() * b.content()), &(a.primitive() * b.primitive())))
    }
}

fn whole_number(value: &[(usize, Rational)]) -> Option<Integer> {
    match value {
        [] => Some(Integer::ZERO),
        [(0, constant)] if constant.is_integer() => Some(constant.numer().clone()),
        _ => None,
    }
}

fn total_bits(terms: &Sparse) -> usize {
    terms.iter().map(|(_, c)| (c.numer().significant_bits() + c.denom().significant_bits()) as usize).sum()
}

fn collected(mut terms: Sparse) -> Sparse {
    terms.sort_by_key(|(power, _)| *power);
    terms.dedup_by(|next, kept| {
        let alike = next.0 == kept.0;
        if alike {
            kept.1 += &next.1;
        }
        alike
    });
    terms.retain(|(_, c)| !c.is_zero());
    terms
}

fn dense(terms: Sparse, budget: &Budget) -> Result<RationalPoly> {
    let mut denominator = Integer::from(1);
    for (_, coefficient) in terms.iter().filter(|(_, c)| !c.is_integer()) {
        budget.check()?;
        denominator.lcm_mut(coefficient.denom());
        check_expansion(f64::from(denominator.significant_bits()) * std::f64::consts::LOG10_2 * terms.len() as f64)?;
    }
    let mut cleared = vec![Integer::ZERO; terms.last().map_or(0, |(power, _)| power + 1)];
    for (power, coefficient) in terms {
        let (above, below) = coefficient.into_numer_denom();
        cleared[power] = if below == denominator { above } else { above * Integer::from(&denominator / &below) };
    }
    Ok(RationalPoly::new(Rational::from((1, denominator)), Poly::new(cleared)))
}

fn sparse(content: &Rational, polynomial: &Poly) -> Sparse {
    polynomial.terms().map(|(power, c)| (power, content.clone() * c)).collect()
}
