//! Polynomials in several variables as trees.

use super::polynomial_tree::integer_tree;
use crate::multivariate::{MultiPoly, Order, Ring};
use crate::syntax::{Node, Operator, Sign, Tree};
use std::cmp::Reverse;

/// The tree of a polynomial, ordered by falling total degree, then alphabetically, as in `x^2 - 2*x*y + y^2`. `names`
/// are those of the ring's variables.
pub(crate) fn multivariate_tree(ring: &Ring, f: &MultiPoly, names: &[String]) -> Tree {
    debug_assert_eq!(ring.variables(), names.len());
    let mut terms: Vec<_> = f.terms().iter().map(|(monomial, c)| (monomial.total_degree(), monomial, c)).collect();
    if ring.order() == Order::Lex {
        terms.sort_by_key(|&(degree, ..)| Reverse(degree));
    } else {
        terms.sort_by_key(|&(degree, monomial, _)| Reverse((degree, monomial)));
    }
    let mut sum = Vec::with_capacity(terms.len());
    for (_, monomial, c) in terms {
        let mut factors = Vec::with_capacity(monomial.powers().len() + 1);
        if monomial.is_one() || *c.as_abs() != 1 {
            factors.push((Operator::Times, integer_tree(&c.as_abs())));
        }
        for (variable, exponent) in monomial.powers() {
            factors.push((Operator::Times, Tree::name(&names[variable]).power(exponent)));
        }
        let term = if factors.len() == 1 { factors.swap_remove(0).1 } else { Node::Product(factors).into() };
        sum.push((if c.is_negative() { Sign::Minus } else { Sign::Plus }, term));
    }
    Tree::sum(sum)
}
