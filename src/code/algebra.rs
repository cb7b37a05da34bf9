//! From nodes to their expansions and back. Sums that are equal but for a factor become one node, so that a condition
//! and the formulas under it agree on its rounded value.

use super::expansion::{Expansion, Monomial, combined};
use super::graph::{Builtin, Graph, Id, Op, Term};
use crate::arith::Decimal;
use crate::budget::deeper;
use crate::quick_hash::QuickMap;
use rug::{Integer, Rational};
use std::collections::BTreeMap;

/// Enough for the widest type of C.
pub(super) const DIGITS: usize = 21;
/// A product with more terms is not multiplied out, nor is a higher power.
const MAX_TERMS: usize = 2000;
const MAX_POWER: u32 = 12;

pub(super) struct Algebra<'g> {
    pub graph: &'g Graph,
    expansions: QuickMap<Id, Expansion>,
    /// By the rest of its expansion: a sum's node, and the content.
    sums: BTreeMap<Expansion, (Term<'g>, Expansion)>,
}

impl<'g> Algebra<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        Self { graph, expansions: QuickMap::default(), sums: BTreeMap::new() }
    }

    pub fn rational(&mut self, value: &Rational) -> Term<'g> {
        let is_short = |part: &Integer| part.significant_bits() <= 49;
        let size = value.clone().abs();
        let size = if is_short(size.numer()) && is_short(size.denom()) {
            let [above, below] = [size.numer(), size.denom()].map(|part| self.literal(part.to_string(), part.into()));
            above / below
        } else {
            self.literal(Decimal::of_rational(&size, DIGITS).to_string(), size)
        };
        if value.is_negative() { -size } else { size }
    }

    fn literal(&mut self, decimal: String, value: Rational) -> Term<'g> {
        let term = self.graph.number(&decimal);
        self.expansions.insert(term.id, Expansion::number(value));
        term
    }

    /// Records that `better` is another way to compute `plain`.
    pub fn rewritten(&mut self, plain: Term<'g>, better: Term<'g>) -> Term<'g> {
        let expansion = self.expansion(plain);
        self.expansions.insert(better.id, expansion);
        better
    }

    pub fn expansion(&mut self, term: Term<'g>) -> Expansion {
        if let Some(known) = self.expansions.get(&term.id) {
            return known.clone();
        }
        let expansion = deeper(|| self.expanded(term)).unwrap_or_else(|| Expansion::of_node(term.id, 1));
        self.expansions.insert(term.id, expansion.clone());
        expansion
    }

    fn expanded(&mut self, term: Term<'g>) -> Option<Expansion> {
        let mut of = |id: Id| self.expansion(term.graph.at(id));
        let (first, second) = match term.op() {
            Op::Number(digits) => return digits.parse::<u32>().ok().map(Expansion::number),
            Op::Neg(a) => return Some(Expansion::default().plus(-1, &of(a))),
            Op::Add(a, b) => return Some(of(a).plus(1, &of(b))),
            Op::Sub(a, b) => return Some(of(a).plus(-1, &of(b))),
            Op::Mul(a, b) => (of(a), of(b)),
            Op::Div(a, b) => (of(a), of(b).inverse().unwrap_or_else(|| Expansion::of_node(b, -1))),
            Op::Power(a, exponent @ ..=MAX_POWER) => (of(term.graph.at(a).pow(exponent - 1).id), of(a)),
            _ => return None,
        };
        self.product(&first, &second)
    }

    /// The square of a square root becomes its radicand.
    pub fn product(&mut self, first: &Expansion, second: &Expansion) -> Option<Expansion> {
        (first.len() * second.len() <= MAX_TERMS).then_some(())?;
        let mut sum = Expansion::default();
        for (monomial, coefficient) in first.times(second).0 {
            let squared =
                monomial.iter().find_map(|(&id, &exponent)| Some((id, self.radicand(id).filter(|_| exponent > 1)?)));
            let term = match squared {
                Some((id, radicand)) => {
                    let radicand = self.expansion(radicand);
                    self.product(&Expansion::term(coefficient, combined(&monomial, &[(id, 2)].into(), -1)), &radicand)?
                }
                None => Expansion::term(coefficient, monomial),
            };
            (sum.len() <= MAX_TERMS).then_some(())?;
            sum = sum.plus(1, &term);
        }
        Some(sum)
    }

    pub fn radicand(&self, id: Id) -> Option<Term<'g>> {
        if let Op::Call(Builtin::Sqrt, arguments) = self.graph.at(id).op() {
            Some(self.graph.at(arguments[0]))
        } else {
            None
        }
    }

    pub fn term(&mut self, expansion: &Expansion) -> Term<'g> {
        let terms: Vec<Term> =
            expansion.0.iter().map(|(monomial, coefficient)| self.monomial(coefficient, monomial)).collect();
        let sum = terms.into_iter().fold(self.graph.number("0"), |sum, term| sum + term);
        self.shared(sum)
    }

    fn monomial(&mut self, coefficient: &Rational, monomial: &Monomial) -> Term<'g> {
        let [mut above, mut below] = [coefficient.numer(), coefficient.denom()].map(|part| self.rational(&part.into()));
        for (&id, &exponent) in monomial {
            let side = if exponent > 0 { &mut above } else { &mut below };
            *side = *side * self.graph.at(id).pow(exponent.unsigned_abs().try_into().unwrap_or(u32::MAX));
        }
        above / below
    }

    /// The sum, or a multiple of an earlier one. The factor divides by no node, which could be 0.
    pub fn shared(&mut self, sum: Term<'g>) -> Term<'g> {
        let expansion = self.expansion(sum);
        let Some((content, rest)) = expansion.content_and_rest().filter(|_| expansion.len() > 1) else { return sum };
        let (earlier, earlier_content) = self.sums.entry(rest).or_insert_with(|| (sum, content.clone())).clone();
        let divides =
            |expansion: &Expansion| expansion.0.keys().flat_map(Monomial::values).any(|exponent| *exponent < 0);
        match earlier_content.inverse().map(|inverse| content.times(&inverse)) {
            Some(factor)
                if !divides(&factor) && (!divides(&earlier_content) || factor.0.contains_key(&Monomial::new())) =>
            {
                self.term(&factor) * earlier
            }
            _ => sum,
        }
    }

    /// From now on, this node is used for the sums that are multiples of its expansion.
    pub fn prefer(&mut self, better: Term<'g>) {
        if let Some((content, rest)) = self.expansion(better).content_and_rest() {
            self.sums.insert(rest, (better, content));
        }
    }
}
