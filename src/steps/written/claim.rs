//! One equation, inequality or expression as it is written, with what is solved for in it.

use super::part::{Part, has};
use super::side::Side;
use super::term::Term;
use crate::syntax::{Formula, Logic, Relation};

#[derive(Clone)]
pub(crate) struct WrittenRelation {
    /// One more than the relations.
    pub sides: Vec<Side>,
    pub relations: Vec<Relation>,
    /// None in an expression, where every part counts as varying.
    pub unknowns: Vec<String>,
    pub typed: Formula,
}

impl From<WrittenRelation> for Logic<Formula> {
    fn from(claim: WrittenRelation) -> Self {
        Self::Leaf(claim.formula())
    }
}

impl WrittenRelation {
    pub fn new(formula: &Formula, unknowns: Vec<String>) -> Self {
        let relations = formula.rest.iter().map(|(relation, _)| *relation).collect();
        Self { sides: formula.sides().map(Side::of).collect(), relations, unknowns, typed: formula.clone() }
    }

    pub fn formula(&self) -> Formula {
        let rest = self.relations.iter().copied().zip(self.sides[1..].iter().map(Side::tree)).collect();
        Formula { first: self.sides[0].tree(), rest }
    }

    pub fn x(&self) -> &str {
        &self.unknowns[0]
    }

    pub fn is_equation(&self) -> bool {
        self.relations == [Relation::Equal]
    }

    /// Whether a negative factor turns its signs round.
    pub fn is_ordered(&self) -> bool {
        self.relations.iter().any(|relation| relation.mirrored() != *relation)
    }

    pub fn pair(&self) -> Option<(&Side, Relation, &Side)> {
        if let ([left, right], [relation]) = (&self.sides[..], &self.relations[..]) {
            Some((left, *relation, right))
        } else {
            None
        }
    }

    pub fn counts(&self, part: &Part) -> bool {
        self.unknowns.is_empty() || self.unknowns.iter().any(|name| has(part.tree(), name))
    }

    pub fn varies(&self, term: &Term) -> bool {
        term.parts().any(|part| self.counts(part))
    }

    /// Whether a term divides by a part with the unknown.
    pub fn divides(&self) -> bool {
        self.terms().any(|term| term.divides_by(|part| self.counts(part)))
    }

    pub fn side_varies(&self, side: &Side) -> bool {
        side.iter().any(|term| self.varies(term))
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.sides.iter().flat_map(|side| side.iter())
    }

    pub fn varying(&self) -> impl Iterator<Item = &Term> {
        self.terms().filter(|term| self.varies(term))
    }

    /// The factors with the unknown, and the coefficient.
    pub fn split(&self, term: &Term) -> (Term, Term) {
        term.split(|part, _| self.counts(part))
    }

    /// The distinct parts that hold the unknown.
    pub fn parts(&self) -> Vec<&Part> {
        let mut all = Vec::new();
        for part in self.terms().flat_map(Term::parts).filter(|part| self.counts(part)) {
            if !all.contains(&part) {
                all.push(part);
            }
        }
        all
    }

    /// The one positive power in which it is linear, as `x`, `x^2` or `sin(x)`.
    pub fn kernel(&self) -> Option<(Part, i64)> {
        let mut all = self.varying().map(|term| self.split(term).0);
        let first = all.next()?;
        let (part, power) = first.as_power().filter(|(_, power)| *power > 0)?;
        all.all(|other| other.key() == first.key()).then(|| (part.clone(), power))
    }

    /// The part that stands alone on the left, with the rest.
    pub fn isolated(&self) -> Option<(&Part, Relation, &Side)> {
        let (left, relation, right) = self.pair()?;
        Some((left.as_part().filter(|part| self.counts(part))?, relation, right))
    }

    /// The side that is compared with 0, on the left.
    pub fn against_zero(&self) -> Option<(&Side, Relation)> {
        self.pair().filter(|(_, _, right)| right.is_empty()).map(|(left, relation, _)| (left, relation))
    }

    /// Whether it is written out in powers of its unknowns.
    pub fn is_polynomial(&self) -> bool {
        let is_plain =
            |(part, power): &(Part, i64)| !self.counts(part) || *power > 0 && self.unknowns.iter().any(|x| part.is(x));
        self.terms().all(|term| term.factors.iter().all(is_plain))
    }

    pub fn degree(&self) -> i64 {
        self.terms().map(|term| term.power_of(|part| self.counts(part))).fold(0, i64::max)
    }

    /// The coefficient of a polynomial: the terms of the left side with this degree, without the unknown.
    pub fn coefficient(&self, degree: i64) -> Side {
        self.sides[0].filter(|term| term.power_of(|part| self.counts(part)) == degree).map(|term| self.split(term).1)
    }

    /// Whether the unknown stands alone on one side, and on no other.
    pub fn is_solved(&self) -> bool {
        let mut varying = self.sides.iter().filter(|side| self.side_varies(side));
        varying.next().and_then(Side::as_part).is_some_and(|part| part.is(self.x())) && varying.next().is_none()
    }

    #[must_use]
    pub fn map(&self, change: impl FnMut(&Side) -> Side) -> Self {
        Self { sides: self.sides.iter().map(change).collect(), ..self.clone() }
    }

    #[must_use]
    pub fn with_sides(&self, sides: impl Into<Vec<Side>>) -> Self {
        Self { sides: sides.into(), ..self.clone() }
    }

    /// Read from right to left.
    #[must_use]
    pub fn swapped(&self) -> Self {
        let relations = self.relations.iter().rev().map(|relation| relation.mirrored()).collect();
        Self { sides: self.sides.iter().rev().cloned().collect(), relations, ..self.clone() }
    }

    /// Turns the relation signs round. A chain is then read backwards, so that it rises again.
    #[must_use]
    pub fn turned(&self) -> Self {
        let turned =
            Self { relations: self.relations.iter().map(|relation| relation.mirrored()).collect(), ..self.clone() };
        if self.sides.len() > 2 && self.relations[0].admits(std::cmp::Ordering::Less) {
            turned.swapped()
        } else {
            turned
        }
    }

    /// `both sides`, or what a chain has in their place.
    pub fn all_sides(&self) -> &'static str {
        match self.sides.len() {
            3 => "all three parts",
            4.. => "all parts",
            _ => "both sides",
        }
    }
}
