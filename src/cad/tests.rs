use super::point::{Coordinate, Point};
use super::stack::stack;
use super::*;
use crate::budget::Budget;
use crate::multivariate::{MultiPoly, Order, Ring};
use std::cmp::Ordering;

fn polynomial(ring: &Ring, terms: &[(i64, [usize; 3])]) -> MultiPoly {
    let term = |(c, powers): &(i64, [usize; 3])| {
        (powers.iter().copied().enumerate().filter(|power| power.1 > 0).collect(), (*c).into())
    };
    ring.polynomial(terms.iter().map(term)).unwrap()
}

#[test]
fn signs_follow_the_arithmetic() {
    let sets = || Signs::proper().chain([Signs::ANY]);
    let members = |signs: Signs| (-2..=2i64).filter(move |value| signs.meets(value.cmp(&0).into()));
    for (a, b) in sets().flat_map(|a| sets().map(move |b| (a, b))) {
        let over = |operation: fn(i64, i64) -> i64| {
            let values = members(a).flat_map(|x| members(b).map(move |y| operation(x, y)));
            values.fold(Signs::NONE, |all, value| all | value.cmp(&0).into())
        };
        assert_eq!((a.plus(b), a.times(b)), (over(|x, y| x + y), over(|x, y| x * y)), "{a:?} {b:?}");
    }
}

/// Above `a = sqrt(2)`, the polynomial `b^2 - 2` is reducible, and shares a double root with `(b - a)^2 (b - 1)`.
#[test]
fn equal_roots_are_one_above_an_irrational_point() {
    let (ring, budget) = (&Ring::new(3, Order::Lex), &Budget::default());
    let square = polynomial(ring, &[(1, [2, 0, 0]), (-2, [0; 3])]);
    let first = [stack(Point { ring, coordinates: &[], budget }, &[&square]).unwrap().swap_remove(3).coordinate];
    let cubic = polynomial(
        ring,
        &[(1, [0, 3, 0]), (-2, [1, 2, 0]), (2, [0, 1, 0]), (-1, [0, 2, 0]), (2, [1, 1, 0]), (-2, [0; 3])],
    );
    let other = polynomial(ring, &[(1, [0, 2, 0]), (-2, [0; 3])]);
    let slices = stack(Point { ring, coordinates: &first, budget }, &[&cubic, &other]).unwrap();
    let roots: Vec<_> = slices.iter().skip(1).step_by(2).map(|slice| slice.roots.clone()).collect();
    assert_eq!(roots, [vec![(1, 0)], vec![(0, 0)], vec![(0, 1), (1, 1)]]);
    assert_eq!(slices[4].signs, [Signs::POSITIVE, Signs::NEGATIVE]);
    let sign = |index: usize, f: &MultiPoly| {
        let coordinates: [Coordinate; 2] = [first[0].clone(), slices[index].coordinate.clone()];
        Point { ring, coordinates: &coordinates, budget }.sign(f).unwrap()
    };
    let sum = polynomial(ring, &[(1, [1, 0, 0]), (1, [0, 1, 0])]);
    assert_eq!([sign(1, &sum), sign(5, &sum)], [Ordering::Equal, Ordering::Greater]);
}

/// `a c - b (c - 1)` vanishes above `a = b = 0`, where its limits still cut the stack.
#[test]
fn a_vanishing_polynomial_leaves_its_residue() {
    let (ring, budget) = (&Ring::new(3, Order::Lex), &Budget::default());
    let f = polynomial(ring, &[(1, [1, 0, 1]), (-1, [0, 1, 1]), (1, [0, 1, 0])]);
    let origin = [0, 0].map(|value| Coordinate::Rational(value.into()));
    let slices = stack(Point { ring, coordinates: &origin, budget }, &[&f]).unwrap();
    assert!(slices.len() == 3 && slices.iter().all(|slice| slice.signs == [Signs::ZERO] && slice.roots.is_empty()));
    assert!(matches!(&slices[1].coordinate, Coordinate::Rational(value) if *value == 1));
}
