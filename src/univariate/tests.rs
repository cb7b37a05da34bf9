//! Each fast operation against the plain one, at sizes on both sides of its threshold.

use super::*;
use crate::arith::Modulus;
use crate::budget::Budget;
use proptest::prelude::*;
use rug::{Integer, Rational};

pub(crate) use crate::arith::tests::seeded;

/// Of a degree in the range, with coefficients of up to `bits`, some of them zero, but not the outer ones.
pub(crate) fn polynomial(degrees: std::ops::RangeInclusive<usize>, bits: u32) -> impl Strategy<Value = Poly> {
    let coefficient = (any::<i128>(), 0..=bits).prop_map(|(word, bits)| (Integer::from(word) << bits) >> 127);
    prop::collection::vec(coefficient, degrees.start() + 1..=degrees.end() + 1).prop_map(
        |mut coefficients: Vec<Integer>| {
            for end in [0, coefficients.len() - 1] {
                let is_zero = coefficients[end].is_zero();
                coefficients[end] += u32::from(is_zero);
            }
            Poly::new(coefficients)
        },
    )
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn products_and_quotients(a in polynomial(0..=70, 200), b in polynomial(1..=70, 200)) {
        let (product, budget) = (&a * &b, Budget::default());
        prop_assert_eq!(&product, &multiply::schoolbook(&a, &b));
        prop_assert_eq!(product.divide(&b, &budget).unwrap(), Some(a));
        let spoiled = product + &Poly::small(&[0, 1]);
        prop_assert_eq!(spoiled.divide(&b, &budget).unwrap(), spoiled.long_division(&b, &budget).unwrap());
    }

    #[test]
    fn modular_arithmetic(a in polynomial(0..=700, 30), b in polynomial(1..=700, 30), prime in prop::sample::select(vec![3, 257, 67_108_859])) {
        let (ring, budget) = (ModRing(Modulus::new(prime)), Budget::default());
        let (x, y) = (ring.image(&a), ring.monic(ring.image(&b)));
        prop_assume!(y.len() > 1);
        prop_assert_eq!(ring.mul(&x, &y), ring.image(&(&ring.lift(&x) * &ring.lift(&y))));
        let square = ring.mul(&x, &x);
        let (quotient, remainder) = ring.div_rem(&square, &y);
        prop_assert_eq!(ring.sub(square.clone(), &remainder), ring.mul(&quotient, &y));
        prop_assert_eq!(QuotientRing::new(ring, y.clone()).reduce(&square), remainder);
        let next = ring.sub(x.clone(), &[1]);
        prop_assert_eq!(ring.gcd(ring.mul(&x, &y), ring.mul(&next, &y), &budget).unwrap(), y);
    }

    #[test]
    fn gcd_finds_a_planted_factor(a in polynomial(0..=30, 90), common in polynomial(1..=30, 90)) {
        let coprime = a.clone() + &Poly::one();
        let found = (&a * &common).gcd(&(&coprime * &common), &Budget::default()).unwrap();
        prop_assert_eq!(found, common.primitive());
    }

    #[test]
    fn squarefree_parts_multiply_back(a in polynomial(1..=5, 20), b in polynomial(1..=4, 20), power in 2..6usize) {
        let budget = Budget::default();
        let f = (&a * &b.pow(power, &budget).unwrap()).primitive();
        let parts = f.squarefree_parts(&budget).unwrap();
        prop_assert!(parts.iter().any(|(_, multiplicity)| *multiplicity >= power));
        prop_assert_eq!(parts.iter().fold(Poly::one(), |all, (part, times)| &all * &part.pow(*times, &budget).unwrap()), f);
    }

    #[test]
    fn resultants_by_primes_and_by_remainders(f in polynomial(1..=9, 100), g in polynomial(0..=9, 3)) {
        let budget = Budget::default();
        prop_assert_eq!(discriminant::by_primes(&f, &g, &budget).unwrap(), discriminant::by_remainders(&f, &g, &budget).unwrap());
    }

    #[test]
    fn a_shift_keeps_values(f in polynomial(1..=80, 40), shift in -50..50i32, point in (-20..20i32, 1..20i32)) {
        let (shifted, point) = (f.shifted(&shift.into(), &Budget::default()).unwrap(), Rational::from(point));
        let horner = f.iter().rev().fold(Rational::new(), |value, c| value * (point.clone() + shift) + c);
        prop_assert_eq!(shifted.at(&point), horner);
    }
}

#[test]
fn cyclotomic_polynomials_multiply_to_a_binomial() {
    for n in [1, 2, 12, 30, 49, 105] {
        let factors: Vec<Poly> = (1..=n).filter(|d| n % d == 0).map(Poly::cyclotomic).collect();
        assert_eq!(factors.iter().fold(Poly::one(), |all, f| &all * f), Poly::small(&[-1, 1]).inflated(n));
        assert_eq!(factors.last().unwrap().cyclotomic_order(), Some(n));
    }
    assert_eq!(Poly::small(&[1, 3, 1]).cyclotomic_order(), None);
    assert_eq!(Poly::cosine(7), Poly::small(&[-1, -2, 1, 1]));
    assert_eq!(Poly::dickson(5), Poly::small(&[0, 5, 0, -5, 0, 1]));
}

#[test]
fn pair_sums_of_known_roots() {
    let with_roots = |roots: &[i64]| roots.iter().fold(Poly::one(), |all, root| &all * &Poly::small(&[-root, 2]));
    let sums = with_roots(&[1, 3, 9]).pair_sums(&Budget::default()).unwrap();
    assert_eq!(sums, with_roots(&[4, 10, 12]).primitive());
}
