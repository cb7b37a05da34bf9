use super::hensel::Lifting;
use super::*;
use crate::univariate::tests::{polynomial, seeded};
use proptest::prelude::*;
use rug::Integer;

/// Irreducible by Eisenstein's criterion at 2.
fn eisenstein(f: &Poly) -> Poly {
    let last = f.degree();
    let coefficient = |(power, c): (usize, &Integer)| match power {
        0 => c.clone() * 4 + 2,
        _ => c.clone() * 2 + u32::from(power == last),
    };
    f.iter().enumerate().map(coefficient).collect::<Poly>().primitive()
}

/// The minimal polynomial of the sum of these square roots: it has only tiny factors modulo every prime.
fn swinnerton_dyer(primes: &[i64]) -> Poly {
    primes.iter().fold(Poly::small(&[0, 1]), |f, &prime| {
        let (x, prime) = (Poly::small(&[0, 1]), Integer::from(prime));
        let (mut even, mut odd) = (Poly::default(), Poly::default());
        for c in f.iter().rev() {
            (even, odd) = (&even * &x + &odd.clone().times(&prime) + &Poly::new(vec![c.clone()]), &odd * &x + &even);
        }
        &even * &even - &(&odd * &odd).times(&prime)
    })
}

fn assert_factors(mut planted: Vec<Poly>) {
    planted.sort_by(Poly::compare);
    planted.dedup();
    let product = planted.iter().fold(Poly::one(), |all, f| &all * f);
    let found: Vec<Poly> = factor(&product, &Budget::default()).unwrap().into_iter().map(|(f, _)| f).collect();
    assert_eq!(found, planted);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn planted_factors_are_found(seeds in prop::collection::vec(polynomial(1..=28, 70), 1..7), step in 1..4usize) {
        assert_factors(seeds.iter().map(|seed| eisenstein(seed).inflated(if seeds.len() < 3 { step } else { 1 })).collect());
    }

    #[test]
    fn the_lattice_agrees_with_subsets(a in polynomial(1..=9, 12), b in polynomial(1..=9, 12)) {
        let budget = Budget::default();
        let f = (&a * &b).squarefree(&budget).unwrap();
        prop_assume!(f.degree() > 2);
        let split = modular::best_split(&f, &budget).unwrap().ok_or_else(|| TestCaseError::reject("irreducible"))?;
        let found = [subsets::recombine, knapsack::recombine].map(|recombine| {
            let lifting = Lifting::new(&f, split.ring(), split.factors(&budget).unwrap(), &budget).unwrap();
            let mut factors = recombine(&f, lifting, &budget).unwrap();
            factors.sort_by(Poly::compare);
            factors
        });
        prop_assert_eq!(&found[0], &found[1]);
    }

    /// The longest lift is past the digitwise method, so the other one takes over.
    #[test]
    fn lifted_factors_multiply_to_the_polynomial(f in polynomial(2..=40, 90), first in 1..400usize) {
        let budget = Budget::default();
        let f = f.squarefree(&budget).unwrap();
        prop_assume!(f.degree() > 1);
        let split = good_primes(&f).skip(1).find_map(|prime| DegreeSplit::new(&f, prime, &budget).unwrap()).unwrap();
        let mut lifting = Lifting::new(&f, split.ring(), split.factors(&budget).unwrap(), &budget).unwrap();
        for bits in [first, first + 300].into_iter().chain((f.degree() < 8).then_some(14_000)) {
            let (modulus, lifted) = lifting.lift(bits, &budget).unwrap();
            let product = lifted.iter().fold(Poly::new(vec![f.leading().clone()]), |all, factor| &all * factor);
            prop_assert!(modulus.significant_bits() as usize > bits);
            prop_assert!((product - &f).centred(&modulus).is_zero());
        }
    }
}

#[test]
fn many_modular_factors() {
    let shifted = |f: Poly| f.shifted(&1.into(), &Budget::default()).unwrap();
    assert_factors(vec![shifted(swinnerton_dyer(&[2, 3, 5, 7, 11, 13]))]);
    assert_factors(vec![
        swinnerton_dyer(&[2, 3, 5, 7, 11]),
        shifted(swinnerton_dyer(&[3, 5, 7, 13])),
        swinnerton_dyer(&[2, 7, 17]),
    ]);
    assert_factors((1..=60).map(|k| Poly::small(&[-k, 1])).collect());
}

#[test]
fn cyclotomic_factors_among_others() {
    assert_factors(
        (1..50).map(Poly::cyclotomic).chain([Poly::small(&[1, 3, 1]), Poly::small(&[2, 0, 0, 5])]).collect(),
    );
}

#[test]
fn polynomials_in_a_power() {
    assert_factors(crate::arith::divisors(360).into_iter().map(Poly::cyclotomic).collect());
    assert_factors(vec![Poly::small(&[2, 2, 1]).inflated(3), Poly::small(&[2, -2, 1]).inflated(3)]);
    assert_factors(vec![Poly::small(&[-2, 1]).inflated(5000)]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_quick_test_never_calls_a_product_irreducible(a in polynomial(1..=2, 6), b in polynomial(2..=2, 6), c in polynomial(3..=3, 6)) {
        prop_assert!(!small::is_plainly_irreducible(&(&a * &b)) && !small::is_plainly_irreducible(&(&a * &c)));
    }
}
