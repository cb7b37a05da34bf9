//! Ring axioms, planted gcds and multiplicities, and resultants against their values at points.

use super::domain::Domain;
use super::*;
use crate::arith::tests::seeded;
use crate::budget::Budget;
use crate::error::{ErrorCode, Result};
use proptest::prelude::*;
use rug::ops::Pow;
use rug::{Integer, Rational};

pub(crate) type Terms = Vec<(Powers, Integer)>;

/// In the first `variables`, with coefficients of up to `bits`.
pub(crate) fn terms(variables: usize, degree: usize, length: usize, bits: u32) -> impl Strategy<Value = Terms> {
    let powers = prop::collection::vec(prop_oneof![Just(0), 0..=degree], variables)
        .prop_map(|all| all.into_iter().enumerate().filter(|&(_, exponent)| exponent > 0).collect());
    let coefficient = (any::<i128>(), 2..=bits).prop_map(|(word, bits)| (Integer::from(word) << bits) >> 127);
    prop::collection::vec((powers, coefficient), 1..=length)
}

pub(crate) fn ring(variables: usize) -> impl Strategy<Value = Ring> {
    prop_oneof![Just(Order::Lex), Just(Order::DegRevLex)].prop_map(move |order| Ring::new(variables, order))
}

/// From coefficients with their powers.
pub(crate) fn written(ring: &Ring, terms: &[(i64, &[(usize, usize)])]) -> MultiPoly {
    ring.polynomial(terms.iter().map(|&(c, powers)| (powers.into(), c.into()))).unwrap()
}

/// The product of the first primes that the modular methods use.
pub(crate) fn our_primes(count: usize) -> Integer {
    Field::all().take(count).map(|field| Integer::from(field.prime())).product()
}

fn axioms<D: Domain>(ring: &Ring<D>, terms: &[Terms; 3]) -> Result<()> {
    let budget = &Budget::default();
    let [a, b, c] = &terms.clone().map(|terms| ring.polynomial(terms).unwrap());
    let mul = |a: &_, b: &_| ring.mul(a, b, budget).unwrap();
    let product = &mul(a, b);
    assert!(product.terms().is_sorted_by(|a, b| ring.compare(&a.0, &b.0).is_gt()));
    assert!(*product == mul(b, a) && mul(product, c) == mul(a, &mul(b, c)));
    assert!(mul(a, &ring.add(b, c)) == ring.add(product, &mul(a, c)));
    assert!(ring.sub(&ring.add(a, b), b) == *a && ring.add(a, &ring.neg(a)).is_zero());
    assert!(ring.pow(a, 3, budget)? == mul(a, &mul(a, a)) && mul(a, &ring.one()) == *a);
    assert!(ring.from_coefficients(&ring.coefficients(a, 1), 1)? == *a);
    let slopes = ring.add(&mul(&ring.derivative(a, 0), b), &mul(a, &ring.derivative(b, 0)));
    assert!(ring.derivative(product, 0) == slopes);
    if !ring.is_constant(b) {
        assert!(ring.divide(product, b, budget)?.as_ref() == Some(a));
        assert!(ring.divide(&ring.add(product, &ring.one()), b, budget)?.is_none());
    }
    Ok(())
}

fn value(f: &MultiPoly, point: &[i32]) -> Integer {
    let term = |(monomial, c): &(Monomial, Integer)| {
        monomial.powers().map(|(variable, n)| Integer::from(point[variable]).pow(n as u32)).product::<Integer>() * c
    };
    f.terms().iter().map(term).sum()
}

/// Of coefficients, lowest power first, by Gaussian elimination.
fn sylvester(a: &[Integer], b: &[Integer]) -> Rational {
    let size = a.len() + b.len() - 2;
    let mut rows = Vec::new();
    for (f, count) in [(a, b.len() - 1), (b, a.len() - 1)] {
        for shift in 0..count {
            let mut row = vec![Rational::new(); shift];
            row.extend(f.iter().rev().map(Rational::from));
            row.resize(size, Rational::new());
            rows.push(row);
        }
    }
    let mut determinant = Rational::from(1);
    for column in 0..size {
        let Some(index) = rows.iter().position(|row| row[column] != 0) else { return Rational::new() };
        let pivot = rows.remove(index);
        determinant *= pivot[column].clone() * if index % 2 == 1 { -1 } else { 1 };
        for row in &mut rows {
            let ratio = row[column].clone() / &pivot[column];
            for (entry, above) in row.iter_mut().zip(&pivot) {
                *entry -= ratio.clone() * above;
            }
        }
    }
    determinant
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_axioms_hold_for_both_kinds_of_coefficients(
        ring in ring(12),
        terms in prop_oneof![
            prop::array::uniform3(terms(3, 3, 9, 70)),
            prop::array::uniform3(terms(12, 100_000, 6, 200)),
        ],
    ) {
        axioms(&ring, &terms)?;
        axioms(&ring.over(Field::largest()), &terms)?;
        axioms(&ring.over(Field::new(3)), &terms)?;
    }

    #[test]
    fn dense_and_sparse_quotients_agree_with_values(ring in ring(3), terms in prop::array::uniform3(terms(3, 3, 40, 70)), step in 1..3usize) {
        let budget = &Budget::default();
        // Far apart, the same terms no longer fit a grid.
        let steps: Monomial = (0..3).map(|variable| (variable, step.pow(5))).collect();
        let [a, b, c] = terms.map(|terms| ring.inflated(&ring.polynomial(terms).unwrap(), &steps));
        prop_assume!(!ring.is_constant(&b));
        let product = ring.mul(&a, &b, budget)?;
        prop_assert_eq!(value(&product, &[2, -3, 5]), value(&a, &[2, -3, 5]) * value(&b, &[2, -3, 5]));
        prop_assert_eq!(ring.divide(&product, &b, budget)?, Some(a));
        let other = ring.add(&product, &c);
        if let Some(quotient) = ring.divide(&other, &b, budget)? {
            prop_assert_eq!(ring.mul(&quotient, &b, budget)?, other);
        }
        let (content, rest) = ring.content_in(&product, 0, budget)?;
        prop_assert_eq!((ring.degree(&content, 0), &ring.mul(&content, &rest, budget)?), (0, &product));
    }

    #[test]
    fn a_planted_gcd_is_found(ring in ring(4), terms in prop::array::uniform3(terms(4, 4, 6, 90)), primes in 0..3usize) {
        let budget = &Budget::default();
        let [common, a, b] = terms.map(|terms| ring.polynomial(terms).unwrap());
        let common = ring.add(&ring.scale(&common, &our_primes(primes)), &ring.variable(1));
        // Modulo our primes the two are equal, but they are coprime.
        let b = ring.add(&ring.mul(&a, &ring.add(&ring.scale(&b, &our_primes(primes)), &ring.one()), budget)?, &ring.constant(our_primes(primes)));
        let [a, b] = [a, b].map(|f| ring.mul(&f, &common, budget).unwrap());
        prop_assert_eq!(ring.gcd(&a, &b, budget)?, ring.primitive(common).1);
    }

    #[test]
    fn squarefree_parts_have_the_planted_multiplicities(ring in ring(3), terms in prop::array::uniform3(terms(3, 2, 4, 8))) {
        let budget = &Budget::default();
        let power = |(f, times): &(MultiPoly, usize)| ring.pow(f, *times, budget).unwrap();
        let planted: Vec<_> = terms.map(|terms| ring.polynomial(terms).unwrap()).into_iter().zip([1, 2, 4]).collect();
        let f = ring.product(planted.iter().map(power).collect(), budget)?;
        prop_assume!(!f.is_zero());
        let parts = ring.squarefree_parts(&f, budget)?;
        prop_assert_eq!(ring.product(parts.iter().map(power).collect(), budget)?, ring.primitive(f).1);
        let once = ring.product(parts.into_iter().map(|(part, _)| part).collect(), budget)?;
        let slopes = (0..3).map(|variable| ring.derivative(&once, variable));
        prop_assert!(ring.is_constant(&ring.gcd_of_all(&slopes.chain([once.clone()]).collect::<Vec<_>>(), budget)?));
    }

    #[test]
    fn a_resultant_is_sylvesters_determinant_at_a_point(
        ring in ring(3),
        terms in prop::array::uniform2(terms(3, 5, 5, 6)),
        point in prop::array::uniform3(-9..9),
    ) {
        let [a, b] = terms.map(|terms| ring.polynomial(terms).unwrap());
        prop_assume!(!a.is_zero() && !b.is_zero());
        let image = |f| ring.coefficients(f, 1).iter().map(|c| value(c, &point)).collect::<Vec<_>>();
        prop_assert_eq!(value(&ring.resultant(&a, &b, 1, &Budget::default())?, &point), sylvester(&image(&a), &image(&b)));
    }
}

#[test]
fn degrevlex_prefers_less_of_the_last_variable() {
    let leading = |order| {
        let ring = Ring::new(3, order);
        let f = written(&ring, &[(1, &[(0, 1), (2, 1)]), (2, &[(1, 2)]), (3, &[(0, 1)])]);
        ring.terms(&f).map(|(_, c)| c.clone()).collect::<Vec<_>>()
    };
    assert_eq!(leading(Order::Lex), [1, 3, 2]);
    assert_eq!(leading(Order::DegRevLex), [2, 1, 3]);
}

#[test]
fn the_depressed_cubic_has_its_discriminant() {
    let ring = Ring::new(3, Order::Lex);
    let cubic = written(&ring, &[(1, &[(0, 3)]), (1, &[(0, 1), (1, 1)]), (1, &[(2, 1)])]);
    let expected = written(&ring, &[(-4, &[(1, 3)]), (-27, &[(2, 2)])]);
    assert_eq!(ring.discriminant(&cubic, 0, &Budget::default()).unwrap(), expected);
}

#[test]
fn a_gcd_may_have_high_degrees() -> Result<()> {
    let (ring, budget) = (Ring::new(2, Order::Lex), &Budget::default());
    let common = written(&ring, &[(1, &[(0, 1)]), (1, &[(1, 1)]), (1, &[])]);
    let a = ring.mul(&common, &written(&ring, &[(1, &[(0, 99_999)]), (1, &[(1, 1)])]), budget)?;
    let b = ring.mul(&common, &written(&ring, &[(1, &[(0, 99_998)]), (2, &[(1, 1)])]), budget)?;
    assert_eq!(ring.gcd(&a, &b, budget)?, common);
    Ok(())
}

#[test]
fn a_huge_expansion_is_refused() {
    let ring = Ring::new(2, Order::Lex);
    let f = written(&ring, &[(1 << 60, &[(0, 1)]), (1, &[(1, 1)])]);
    for n in [10_000, usize::MAX] {
        assert_eq!(ring.pow(&f, n, &Budget::default()).unwrap_err().code(), ErrorCode::Limit);
    }
}
