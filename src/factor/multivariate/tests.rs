//! Planted factors are found again.

use super::factor_multivariate;
use crate::arith::tests::seeded;
use crate::budget::Budget;
use crate::multivariate::tests::{Terms, our_primes, ring, terms, written};
use crate::multivariate::{Monomial, MultiPoly, Order, Ring};
use proptest::prelude::*;
use std::collections::BTreeMap;

/// The factors, which are checked to be complete and to make up `f`.
fn factors(ring: &Ring, f: &MultiPoly) -> Vec<(MultiPoly, usize)> {
    let budget = &Budget::default();
    let found = factor_multivariate(ring, f, budget).unwrap();
    let powers = found.factors.iter().map(|(factor, times)| ring.pow(factor, *times, budget).unwrap());
    assert!(found.is_complete && ring.scale(&ring.product(powers.collect(), budget).unwrap(), &found.content) == *f);
    found.factors
}

/// The product has the factors of its parts, and no others.
fn find_again(ring: &Ring, planted: &[(MultiPoly, usize)]) {
    let budget = &Budget::default();
    let (mut product, mut expected) = (ring.one(), BTreeMap::new());
    for (part, times) in planted.iter().filter(|(part, _)| !part.is_zero()) {
        product = ring.mul(&product, &ring.pow(part, *times, budget).unwrap(), budget).unwrap();
        for (factor, multiplicity) in factors(ring, part) {
            *expected.entry(factor).or_insert(0) += multiplicity * times;
        }
    }
    let mut found = factors(ring, &product);
    found.sort();
    assert_eq!(found, Vec::from_iter(expected));
}

fn changed(ring: &Ring, terms: Terms, change: impl Fn(Monomial) -> Monomial) -> MultiPoly {
    ring.collect(terms.into_iter().map(|(powers, c)| (change(powers.into_iter().collect()), c)).collect())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn planted_factors_are_found(
        ring in ring(5),
        planted in prop::collection::vec((prop_oneof![terms(2, 4, 8, 4), terms(5, 3, 5, 80)], 1..3usize), 2..4),
    ) {
        let planted = planted.into_iter().map(|(terms, times)| (ring.polynomial(terms).unwrap(), times));
        find_again(&ring, &planted.collect::<Vec<_>>());
    }

    #[test]
    fn so_are_forms_and_polynomials_in_powers(ring in ring(4), planted in prop::array::uniform3(terms(3, 2, 5, 4))) {
        let homogeneous = |monomial: Monomial| monomial.times(&Monomial::power(3, 6 - monomial.total_degree()));
        let in_powers = |monomial: Monomial| monomial.powers().map(|(variable, n)| (variable, n * (variable + 1))).collect();
        find_again(&ring, &planted.clone().map(|terms| (changed(&ring, terms, homogeneous), 1)));
        find_again(&ring, &planted.map(|terms| (changed(&ring, terms, in_powers), 1)));
    }

    #[test]
    fn coefficients_may_be_multiples_of_our_primes(ring in ring(3), planted in prop::array::uniform4(terms(3, 3, 4, 4))) {
        let [a, b, c, d] = planted.map(|terms| ring.polynomial(terms).unwrap());
        let near = |f, change| (ring.add(f, &ring.scale(change, &our_primes(3))), 1);
        find_again(&ring, &[near(&a, &b), near(&a, &c), near(&d, &b)]);
    }
}

#[test]
fn an_image_may_split_further_than_its_polynomial() {
    let (ring, budget) = (Ring::new(2, Order::Lex), &Budget::default());
    // At every small value of y, this is x^3 - y^3.
    let vanishing = (-140..=140).map(|k| written(&ring, &[(1, &[(1, 1)]), (k, &[])])).collect();
    let f = ring.add(&written(&ring, &[(1, &[(0, 3)]), (-1, &[(1, 3)])]), &ring.product(vanishing, budget).unwrap());
    assert_eq!(factors(&ring, &f).len(), 1);
    find_again(&ring, &[(f, 1), (written(&ring, &[(1, &[(0, 1), (1, 1)]), (1, &[])]), 1)]);
}

#[test]
fn exponents_may_be_high() {
    let ring = Ring::new(2, Order::Lex);
    assert_eq!(factors(&ring, &written(&ring, &[(1, &[(0, 100_000)]), (-1, &[(1, 70_000)])])).len(), 25);
    let sparse = |n| (written(&ring, &[(1, &[(0, n)]), (3, &[(0, 1), (1, 1)]), (1, &[])]), 1);
    find_again(&ring, &[sparse(50_000), sparse(49_999)]);
}

#[test]
fn a_limit_is_reported() {
    let (ring, budget) = (Ring::new(2, Order::Lex), &Budget::default());
    // At any point, the image in x is past the limit on expansions.
    let high = ring.collect((2..200).map(|k| (Monomial::from_iter([(0, k), (1, 999_999)]), 1.into())).collect());
    let f = ring.add(&high, &written(&ring, &[(1, &[(0, 1)]), (1, &[(1, 1)]), (1, &[])]));
    let found = factor_multivariate(&ring, &f, budget).unwrap();
    assert!(!found.is_complete && found.factors == [(f, 1)]);
}

#[test]
fn sixteen_thousand_variables_are_no_burden() {
    let (ring, budget) = (Ring::new(16_000, Order::Lex), &Budget::default());
    let sum = |term: fn(usize) -> Monomial| ring.collect((0..8000).map(|k| (term(k), 1.into())).collect());
    let small = |c| written(&ring, &[(1, &[(0, 2)]), (1, &[(1, 2)]), (c, &[])]);
    for long in [sum(|k| Monomial::from_iter([(k, 1), (8000 + k, 1)])), sum(|k| Monomial::power(2 * k, 2))] {
        let [a, b] = [1, 2].map(|c| ring.mul(&long, &small(c), budget).unwrap());
        assert!(ring.gcd(&a, &b, budget).unwrap() == long);
        assert!(factors(&ring, &a) == [(small(1), 1), (long, 1)]);
    }
}
