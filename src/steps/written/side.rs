//! A sum of terms.

use super::part::Part;
use super::term::Term;
use crate::arith::rational_content;
use crate::syntax::Tree;
use rug::Rational;
use std::ops::Deref;

/// No one multiplies out more on a board.
const MAX_TERMS: usize = 40;
const MAX_POWER: i64 = 8;

/// The terms of a sum, in the order in which they are written. No term is 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct Side(Vec<Term>);

impl Deref for Side {
    type Target = [Term];

    fn deref(&self) -> &[Term] {
        &self.0
    }
}

impl FromIterator<Term> for Side {
    fn from_iter<I: IntoIterator<Item = Term>>(terms: I) -> Self {
        Self(terms.into_iter().filter(|term| term.number != 0).collect())
    }
}

impl From<Term> for Side {
    fn from(term: Term) -> Self {
        Self::from_iter([term])
    }
}

impl Side {
    pub fn tree(&self) -> Tree {
        Tree::sum(self.iter().map(Term::signed).collect())
    }

    pub fn only(&self) -> Option<&Term> {
        if let [term] = &self[..] { Some(term) } else { None }
    }

    pub fn as_part(&self) -> Option<&Part> {
        self.only()?.as_part()
    }

    pub fn as_number(&self) -> Option<Rational> {
        self.iter().map(Term::as_number).try_fold(Rational::new(), |sum, number| Some(sum + number?))
    }

    pub fn has_variables(&self) -> bool {
        self.iter().any(Term::has_variables)
    }

    /// The sum as one term, in a bracket if it needs one.
    pub fn as_term(&self) -> Term {
        match &self[..] {
            [] => 0.into(),
            [term] => term.clone(),
            _ => Part::from(self.tree()).into(),
        }
    }

    #[must_use]
    pub fn map(&self, change: impl FnMut(&Term) -> Term) -> Self {
        self.iter().map(change).collect()
    }

    #[must_use]
    pub fn filter(&self, test: impl Fn(&Term) -> bool) -> Self {
        self.iter().filter(|term| test(term)).cloned().collect()
    }

    /// Term by term.
    #[must_use]
    pub fn times(&self, factor: &Term) -> Self {
        self.map(|term| factor.times(term))
    }

    #[must_use]
    pub fn negated(&self) -> Self {
        self.map(|term| term.scaled(-1))
    }

    /// Appends the other's terms.
    #[must_use]
    pub fn then(&self, other: &Self) -> Self {
        self.iter().chain(other.iter()).cloned().collect()
    }

    /// The difference, collected.
    #[must_use]
    pub fn less(&self, other: &Self) -> Self {
        self.then(&other.negated()).collected()
    }

    /// Like terms join the first of their kind.
    #[must_use]
    pub fn collected(&self) -> Self {
        let mut kept: Vec<Term> = Vec::new();
        for term in self.iter() {
            match kept.iter_mut().find(|like| like.key() == term.key()) {
                Some(like) => {
                    (like.number, like.is_decimal) =
                        (term.number.clone() + &like.number, like.is_decimal || term.is_decimal)
                }
                None => kept.push(term.clone()),
            }
        }
        kept.into_iter().collect()
    }

    /// `y - 3`, not `-3 + y`; and `y + 3`, not `3 + y`.
    #[must_use]
    pub fn in_good_order(mut self) -> Self {
        self.0.sort_by_key(|term| !term.has_variables());
        if let Some(index) = self.iter().position(|term| term.number > 0) {
            self.0[..=index].rotate_right(1);
        }
        self
    }

    /// Sorts by falling degree in the parts that count.
    #[must_use]
    pub fn descending(mut self, counts: impl Fn(&Part) -> bool) -> Self {
        self.0.sort_by_key(|term| -term.power_of(&counts));
        self
    }

    /// The greatest positive number that leaves integers when all are divided by it.
    pub fn content(&self) -> Rational {
        rational_content(self.iter().map(|term| &term.number))
    }

    /// Each term times each of the other's, uncollected. `None` if they are too many.
    pub fn distributed(&self, other: &Self) -> Option<Self> {
        let products = self.iter().flat_map(|ours| other.iter().map(move |theirs| ours.times(theirs)));
        (self.len() * other.len() <= MAX_TERMS).then(|| products.collect())
    }

    /// Multiplied out and collected, as the binomial theorem gives it.
    pub fn pow(&self, exponent: i64) -> Option<Self> {
        let next = |power: Self, _| Some(power.distributed(self)?.collected());
        (exponent <= MAX_POWER).then(|| (1..exponent).try_fold(self.clone(), next))?
    }
}
