//! Polynomials and rationals as trees and as expressions.

use super::Expr;
use crate::syntax::{Node, Operator, Sign, Tree};
use crate::univariate::{Poly, RationalPoly};
use rug::Rational;

pub(super) fn integer_tree(value: &rug::Integer) -> Tree {
    value.to_i64().map_or_else(|| Tree::number(value), Tree::number)
}

pub(crate) fn rational_tree(value: &Rational) -> Tree {
    if value.is_integer() {
        return Tree::number(value.numer());
    }
    let size = Tree::fraction(vec![Tree::number(&*value.numer().as_abs())], vec![Tree::number(value.denom())]);
    Tree::sum(vec![(if value.is_negative() { Sign::Minus } else { Sign::Plus }, size)])
}

pub(crate) fn polynomial_tree(f: &Poly, variable: &str) -> Tree {
    power_sum_tree(f.terms().rev().map(|(power, c)| (power, integer_tree(c))), variable)
}

/// The sum of `coefficient * variable^power`, in the order given.
pub(crate) fn power_sum_tree(terms: impl Iterator<Item = (usize, Tree)>, variable: &str) -> Tree {
    let is_one = |tree: &Tree| matches!(&tree.node, Node::Number(digits) if digits == "1");
    let mut sum = Vec::new();
    for (power, coefficient) in terms {
        let (sign, size) = match coefficient.node {
            Node::Sum(inner) if power == 0 => {
                sum.extend(inner);
                continue;
            }
            Node::Sum(mut inner) if inner.len() == 1 => inner.swap_remove(0),
            _ => (Sign::Plus, coefficient),
        };
        let mut factors = match size.node {
            Node::Product(factors) => factors,
            _ => {
                let mut factors = Vec::with_capacity(2);
                factors.push((Operator::Times, size));
                factors
            }
        };
        if power > 0 {
            let index = factors.iter().take_while(|(operator, _)| *operator == Operator::Times).count();
            factors.insert(index, (Operator::Times, Tree::name(variable).power(power)));
            if is_one(&factors[0].1) {
                factors.remove(0);
            }
        }
        sum.push((sign, if factors.len() == 1 { factors.swap_remove(0).1 } else { Node::Product(factors).into() }));
    }
    Tree::sum(sum)
}

pub(crate) fn rational_polynomial_tree(f: &RationalPoly, variable: &str) -> Tree {
    power_sum_tree(
        f.primitive().terms().rev().map(|(power, _)| (power, rational_tree(&f.coefficient(power)))),
        variable,
    )
}

/// The polynomial with these coefficients, lowest power first, if all are rational.
pub(crate) fn as_rational_polynomial(coefficients: &[Expr]) -> Option<RationalPoly> {
    let rationals: Option<Vec<Rational>> =
        coefficients.iter().map(|c| Some(c.as_coefficient()?.to_rational())).collect();
    rationals.map(|all| RationalPoly::from_coefficients(&all))
}

pub(crate) fn coefficients_of(f: &RationalPoly) -> Vec<Expr> {
    f.coefficients().into_iter().map(Expr::from).collect()
}
