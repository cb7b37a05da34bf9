//! Irreducible factors as an answer lists them.

use crate::answer::{Factor, Solvable};
use crate::closed_form::Verdict;
use crate::expr::polynomial_tree;
use crate::number::Irreducible;
use crate::syntax::Prose;
use crate::univariate::Poly;
use std::rc::Rc;

pub(crate) fn factor_entry(polynomial: &Poly, multiplicity: usize, unknown: &str) -> Factor {
    Factor { coefficients: polynomial.clone(), ..Factor::written(polynomial_tree(polynomial, unknown), multiplicity) }
}

/// The factors, with what has been found of each one's roots.
pub(crate) fn solved_entries(factors: &[(Rc<Irreducible>, usize)], unknown: &str) -> Vec<Factor> {
    let entry = |(factor, multiplicity): &(Rc<Irreducible>, usize)| {
        let (solvable, reason) = match factor.verdict() {
            Some(Verdict::Solved(_)) => (Solvable::Yes, None),
            _ if factor.was_given_radicals() => (Solvable::Yes, None),
            Some(Verdict::Unsolvable(reason)) => (Solvable::No, Some(reason.clone())),
            Some(Verdict::Undecided(reason)) => (Solvable::Undecided, Some(reason.clone())),
            None if factor.polynomial.degree() <= 4 => {
                (Solvable::Yes, Some(Prose::new("its formula was not worked out.")))
            }
            None => {
                (Solvable::Undecided, Some(Prose::new("the search for a closed form was not carried out to its end.")))
            }
        };
        let group = factor.group().cloned();
        Factor { solvable: Some(solvable), reason, group, ..factor_entry(&factor.polynomial, *multiplicity, unknown) }
    };
    factors.iter().map(entry).collect()
}
