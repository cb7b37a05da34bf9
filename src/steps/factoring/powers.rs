//! Differences of squares, sums and differences of cubes, and perfect squares.

use super::stages::{Stages, bracket, stage};
use crate::steps::rewrite::Rewrite;
use crate::steps::written::Side;

pub(super) fn of_two_terms(side: &Side) -> Option<Stages> {
    let [first, second] = &side[..] else { return None };
    if let Some((a, b)) = first.root(2).zip(second.scaled(-1).root(2)) {
        let product = bracket([a.clone(), b.scaled(-1)]).beside(&bracket([a, b]));
        return Some(vec![stage(Rewrite::remark("Factor the difference of two squares"), product)]);
    }
    let (a, b) = first.root(3).zip(second.root(3))?;
    let name = if b.number < 0 { "Factor the difference of two cubes" } else { "Factor the sum of two cubes" };
    let rest = Side::from_iter([a.pow(2), a.times(&b).scaled(-1), b.pow(2)]).expanded(&|_| true);
    Some(vec![stage(Rewrite::remark(name), bracket([a, b]).beside(&rest.as_term()))])
}

pub(super) fn perfect_square(side: &Side) -> Option<Stages> {
    let [first, middle, last] = &side[..] else { return None };
    let (a, b) = (first.root(2)?, last.root(2)?.scaled(middle.number.cmp0() as i8));
    let fits = Side::from(a.times(&b).scaled(2)).less(&middle.clone().into()).is_empty();
    fits.then(|| vec![stage(Rewrite::remark("Write it as a perfect square"), bracket([a, b]).pow(2))])
}
