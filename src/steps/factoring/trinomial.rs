//! `a*X^2 + b*X*Y + c*Y^2`, by two numbers with the sum `b` and the product `a*c`.

use super::stages::{Stages, bracket, stage};
use crate::expr::rational_tree;
use crate::steps::rewrite::{Rewrite, say};
use crate::steps::written::{Side, Term};
use crate::syntax::Tree;
use rug::Rational;

/// Factors a trinomial whose coefficients are coprime integers, the first of them positive.
pub(super) fn split(side: &Side) -> Option<Stages> {
    let [first, middle, last] = &side[..] else { return None };
    let variables = |term: &Term| Term { factors: term.factors.clone(), ..1.into() };
    let (x, y) = (variables(first).root(2)?, variables(last).root(2)?);
    let (a, b, c) = (&first.number, &middle.number, &last.number);
    let gap = Term::from(b.clone().square() - Rational::from(a * c) * 4u8)
        .root(2)
        .filter(|_| x.times(&y).key() == middle.key())?
        .number;
    let (p, q) = ((b.clone() + &gap) / 2u8, (b.clone() - gap) / 2u8);
    if *a == 1 {
        let [p, q] = if p.clone().abs() <= q.clone().abs() { [p, q] } else { [q, p] };
        let title = say!("Factor: {} and {} have the sum {} and the product {}", p, q, b, c);
        let product = bracket([x.clone(), y.scaled(p)]).beside(&bracket([x, y.scaled(q)]));
        return Some(vec![stage(Rewrite::remark("Factor").titled(title), product)]);
    }
    let four = Side::from_iter([
        first.clone(),
        variables(middle).scaled(p.clone()),
        variables(middle).scaled(q.clone()),
        last.clone(),
    ]);
    let product = Tree::fraction(vec![rational_tree(a), rational_tree(c)], Vec::new());
    let product = if *c == 1 { rational_tree(a) } else { product };
    let title = say!("Split the middle term: {} and {} have the sum {} and the product {}", p, q, b, product);
    let rest = super::grouping::in_pairs(&four)?;
    Some([stage(Rewrite::remark("Split the middle term").titled(title), four)].into_iter().chain(rest).collect())
}
