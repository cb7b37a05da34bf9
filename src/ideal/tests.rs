//! Planted points found again, known counts, and primes that are made to be unlucky.

use super::basis::{Basis, Method};
use super::count::{Count, modular_count};
use super::denominator::common_denominator;
use super::exact::Allowance;
use super::fractions::Fractions;
use super::primes::Primes;
use super::proof::is_bound;
use super::proof::proved_bound;
use super::solve::variety_by;
use super::*;
use crate::arith::is_prime;
use crate::arith::tests::seeded;
use crate::budget::{Budget, Cancel};
use crate::error::ErrorCode;
use crate::multivariate::tests::terms;
use crate::multivariate::{Monomial, MultiPoly, Order, Random, Ring};
use crate::univariate::Poly;
use proptest::prelude::*;
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::collections::BTreeMap;

/// Each multiplicity with its number of points.
type Tally = [(usize, usize)];

/// Equations apart by `;`, as sums of products like `-3*a^2*b`. The variables start at `a`.
fn system(variables: usize, text: &str) -> (Ring, Vec<MultiPoly>) {
    let ring = Ring::new(variables, Order::Lex);
    let term = |text: &str| {
        text.split('*').fold((Monomial::default(), Integer::from(1)), |(monomial, c), factor| {
            let (sign, factor) = factor.strip_prefix('-').map_or((1, factor), |rest| (-1, rest));
            if let Ok(number) = factor.parse::<Integer>() {
                return (monomial, c * number * sign);
            }
            let exponent = factor.split_once('^').map_or(1, |(_, exponent)| exponent.parse().unwrap());
            (monomial.times(&Monomial::power((factor.as_bytes()[0] - b'a').into(), exponent)), c * sign)
        })
    };
    let text = text.replace(' ', "").replace('-', "+-");
    let equations = text
        .split(';')
        .map(|sum| ring.collect(sum.split('+').filter(|summand| !summand.is_empty()).map(term).collect()));
    (ring.clone(), equations.collect())
}

fn product(ring: &Ring, factors: impl IntoIterator<Item = MultiPoly>) -> MultiPoly {
    factors.into_iter().fold(ring.one(), |product, factor| ring.mul(&product, &factor, &Budget::default()).unwrap())
}

fn sum(ring: &Ring, terms: impl IntoIterator<Item = MultiPoly>) -> MultiPoly {
    terms.into_iter().fold(MultiPoly::default(), |sum, term| ring.add(&sum, &term))
}

fn cyclic(count: usize) -> (Ring, Vec<MultiPoly>) {
    let ring = Ring::new(count, Order::DegRevLex);
    let run = |start: usize, length| product(&ring, (start..start + length).map(|k| ring.variable(k % count)));
    let mut equations: Vec<_> =
        (1..count).map(|length| sum(&ring, (0..count).map(|start| run(start, length)))).collect();
    equations.push(ring.sub(&run(0, count), &ring.one()));
    (ring, equations)
}

/// The linear polynomial with these coefficients that vanishes at the point.
fn through(ring: &Ring, coefficients: &[Integer], point: &[Rational]) -> MultiPoly {
    let (value, scale) =
        coefficients.iter().zip(point).map(|(c, x)| x.clone() * c).sum::<Rational>().into_numer_denom();
    let terms = coefficients.iter().enumerate().map(|(k, c)| (Monomial::power(k, 1), Integer::from(c * &scale)));
    ring.collect(terms.chain([(Monomial::default(), -value)]).collect())
}

/// `None` for infinitely many.
fn proved_parts(variety: Variety) -> Option<Vec<Parametrisation>> {
    let Variety::Finite { parts, is_proved_complete } = variety else { return None };
    assert!(is_proved_complete);
    for part in &parts {
        assert!(part.polynomial.is_squarefree(&Budget::default()).unwrap());
        assert_eq!(part.polynomial.gcd(&part.denominator, &Budget::default()).unwrap(), Poly::one());
    }
    Some(parts)
}

fn solved(ring: &Ring, equations: &[MultiPoly]) -> Option<Vec<Parametrisation>> {
    proved_parts(variety(ring, equations, &Budget::default()).unwrap())
}

fn tally(parts: &[Parametrisation]) -> Vec<(usize, usize)> {
    let alike = parts.chunk_by(|a, b| a.multiplicity == b.multiplicity);
    alike.map(|all| (all[0].multiplicity, all.iter().map(|part| part.polynomial.degree()).sum())).collect()
}

fn has_point(part: &Parametrisation, point: &[Rational]) -> bool {
    let common = part.numerators.iter().zip(point).fold(part.polynomial.clone(), |common, (numerator, value)| {
        let ratio = numerator.content().clone() * value.denom();
        let left = numerator.primitive().clone().times(ratio.numer());
        let right = part.denominator.clone().times(value.numer()).times(ratio.denom());
        common.gcd(&(left - &right), &Budget::default()).unwrap()
    });
    common.degree() == 1
}

fn assert_points(parts: &[Parametrisation], planted: &BTreeMap<Vec<Rational>, usize>) {
    assert_eq!(parts.iter().map(|part| part.polynomial.degree()).sum::<usize>(), planted.len());
    for (point, &multiplicity) in planted {
        let holders = parts.iter().filter(|part| has_point(part, point));
        assert_eq!(holders.map(|part| part.multiplicity).collect::<Vec<_>>(), [multiplicity], "{point:?}");
    }
}

/// A point, a change of coordinates, and the exponents of the ideal `(u^a, v^b, w, u*v)` or `(u^a, v^b, w)` there.
fn fat_point() -> impl Strategy<Value = (Vec<Rational>, [i32; 3], [usize; 2], bool)> {
    let coordinate = prop_oneof![(0..2, Just(1)), (-99..99, 1..9)].prop_map(Rational::from);
    (prop::collection::vec(coordinate, 3), [-2..3, -2..3, -2..3], [1..4usize, 1..3usize], any::<bool>())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn fat_points_are_found_again(points in prop::collection::vec(fat_point(), 1..4)) {
        let ring = &Ring::new(3, Order::Lex);
        let (mut equations, mut planted) = (vec![ring.one()], BTreeMap::new());
        for (point, [p, q, r], [a, b], has_corner) in points {
            if planted.contains_key(&point) {
                continue;
            }
            let [u, v, w] = [[1, p, q], [0, 1, r], [1, p, q + 1]].map(|row| through(ring, &row.map(Integer::from), &point));
            let mut local = vec![product(ring, vec![u.clone(); a]), product(ring, vec![v.clone(); b]), w];
            local.extend(has_corner.then(|| product(ring, [u, v])));
            // The product of comaximal ideals is their intersection.
            equations = equations.iter().flat_map(|f| local.iter().map(|g| product(ring, [f.clone(), g.clone()]))).collect();
            planted.insert(point, if has_corner { a + b - 1 } else { a * b });
        }
        assert_points(&solved(ring, &equations).unwrap(), &planted);
        let (total, budget) = (planted.values().sum(), &Budget::default());
        prop_assert_eq!(modular_count(ring, &equations, budget)?, Count::Finite(total));
        prop_assert!(proved_bound(ring, &equations, total, budget)? && !proved_bound(ring, &equations, total - 1, budget)?);
    }

    #[test]
    fn a_hidden_grid_is_found_again(
        roots in prop::collection::vec(prop::collection::vec(-2..3, 1..4), 3),
        [p, q, r] in [-3..4, -3..4, -3..4],
        mixers in [terms(3, 1, 2, 40), terms(3, 1, 2, 4)],
    ) {
        let ring = &Ring::new(3, Order::DegRevLex);
        // The grid is in the coordinates a + p*b^2 + q*c, b + r*c and c, which bring zeros at infinity.
        let term = |factor: i32, variable, exponent| ring.collect(vec![(Monomial::power(variable, exponent), factor.into())]);
        let coordinates =
            [sum(ring, [term(1, 0, 1), term(p, 1, 2), term(q, 2, 1)]), sum(ring, [term(1, 1, 1), term(r, 2, 1)]), term(1, 2, 1)];
        let side = |(u, roots): (&MultiPoly, &Vec<i32>)| product(ring, roots.iter().map(|&root| ring.sub(u, &term(root, 0, 0))));
        let mut equations: Vec<_> = coordinates.iter().zip(&roots).map(side).collect();
        for (index, mixer) in mixers.into_iter().enumerate() {
            let added = product(ring, [ring.polynomial(mixer)?, equations[index].clone()]);
            equations[index + 1] = ring.add(&equations[index + 1], &added);
        }
        let mut planted = BTreeMap::new();
        for (u, v) in roots[0].iter().flat_map(|u| roots[1].iter().map(move |v| (u, v))) {
            for &c in &roots[2] {
                let b = v - r * c;
                *planted.entry([u - p * b * b - q * c, b, c].map(Rational::from).to_vec()).or_default() += 1;
            }
        }
        assert_points(&solved(ring, &equations).unwrap(), &planted);
    }

    #[test]
    fn six_fractions_show_their_denominator_with_a_short_modulus(seed: u64, words in 4..40u32) {
        let mut random = Random::default();
        let mut long = || (0..words).fold(Integer::from(seed | 1), |number, _| (number << 64u32) + (random.word() | 1));
        let (denominator, modulus) = (long(), Integer::from(1) << ((words + 1) * 75 + 40));
        let inverse = denominator.clone().invert(&modulus).unwrap();
        let residues: Vec<Integer> = (0..6).map(|_| long() * &inverse % &modulus).collect();
        let found = common_denominator(&residues, &modulus, &Budget::default())?.unwrap();
        prop_assert!(denominator.is_divisible(&found) && denominator / found < 1000);
    }

    #[test]
    fn eliminants_are_the_resultants(f in terms(2, 5, 9, 60), g in terms(2, 4, 7, 9)) {
        let (ring, budget) = (&Ring::new(2, Order::Lex), &Budget::default());
        let equations = [ring.polynomial(f)?, ring.polynomial(g)?];
        let Variety::Finite { parts, .. } = variety(ring, &equations, budget)? else { return Ok(()) };
        for part in &parts {
            let eliminants = Eliminants::new(part, &equations);
            for (&variable, minimal) in eliminants.variables.iter().zip(eliminants.find(part, budget)?) {
                // With exact polynomials: `minimal(above/below)` is a multiple of the orbit's polynomial.
                let above = &part.numerators[variable];
                let below = part.denominator.clone().times(above.content().denom());
                let above = above.primitive().clone().times(above.content().numer());
                let (mut value, mut scale) = (Poly::default(), Poly::one());
                for c in minimal.iter().rev() {
                    (value, scale) = (&value * &above + &scale.clone().times(c), &scale * &below);
                }
                prop_assert!(value.divide(&part.polynomial, budget)?.is_some());
                prop_assert_eq!(crate::factor::factor(&minimal, budget)?, [(minimal, 1)]);
            }
        }
    }

    #[test]
    fn fractions_are_recovered(words in prop::collection::vec(any::<i128>(), 3), exponent in 1..20u32) {
        let long = |word: i128| Integer::from(word).pow(exponent);
        let fractions = [Rational::from((long(words[0]), long(words[1] | 1))), Rational::from((long(words[2]), 3))];
        let modulus = Integer::from(1) << (256 * exponent + 40);
        let residues = fractions.iter().map(|fraction| fraction.denom().clone().invert(&modulus).unwrap() * fraction.numer());
        let mut found = Fractions::new(&modulus);
        let numerators = found.numerators(residues, &Budget::default())?.unwrap();
        prop_assert!(numerators.iter().map(|numerator| Rational::from((numerator, &found.denominator))).eq(fractions));
    }
}

#[test]
fn multiplicities_and_counts_are_as_known() {
    let cases: [(usize, &str, &Tally); 14] = [
        (2, "a^2; a*b; b^2", &[(3, 1)]),
        (2, "a^3 - a; b^2 - 1; 0", &[(1, 6)]),
        (2, "a^3 - 1; b^2", &[(2, 3)]),
        (2, "a^4 - 4*a^2 + 4; b^3 - a*b^2", &[(2, 2), (4, 2)]),
        (2, "a^2 + b^2 - 1; a^2 + b^2 - 4", &[]),
        (3, "a*b - 1; a*c; c - 1", &[]),
        (2, "a^2 - b; 7", &[]),
        (3, "a*b^2 - a - 3; b^2 - 2; c*a - 1", &[(1, 2)]),
        (3, "a^2 - b^2; a*b - 1; c*a - c - 1", &[(1, 3)]),
        (3, "a^2 - 2; b^2 - a^3 - 1; c^2 - b^3*a", &[(1, 8)]),
        (2, "3*a^2 + a - 1; a^200 - b", &[(1, 2)]),
        (2, "a*b^3 - 5; a*b^40 - 7", &[(1, 37)]),
        (1, "a^3 - a^2; a^4 - a^2", &[(1, 1), (2, 1)]),
        (0, "0", &[(1, 1)]),
    ];
    for (variables, text, expected) in cases {
        let (ring, equations) = system(variables, text);
        assert_eq!(tally(&solved(&ring, &equations).unwrap()), expected, "{text}");
        let total = expected.iter().map(|(multiplicity, count)| multiplicity * count).sum();
        assert_eq!(modular_count(&ring, &equations, &Budget::default()).unwrap(), Count::Finite(total), "{text}");
    }
}

#[test]
fn curves_are_not_taken_for_points() {
    let budget = &Budget::default();
    for (ring, equations) in [system(2, "a*b; a^2 - a"), system(3, "a^2 - 1; b - 1"), system(1, "0"), cyclic(4)] {
        assert!(solved(&ring, &equations).is_none());
        assert_eq!(modular_count(&ring, &equations, budget).unwrap(), Count::Infinite);
        assert!(!proved_bound(&ring, &equations, 100, budget).unwrap());
    }
}

#[test]
fn the_cyclic_systems_have_their_counts() {
    let ((ring, equations), budget) = (cyclic(5), &Budget::default());
    assert_eq!(tally(&solved(&ring, &equations).unwrap()), [(1, 70)]);
    assert!(
        proved_bound(&ring, &equations, 70, budget).unwrap() && !proved_bound(&ring, &equations, 69, budget).unwrap()
    );
    let (ring, equations) = cyclic(7);
    assert_eq!(modular_count(&ring, &equations, budget).unwrap(), Count::Finite(924));
}

#[test]
fn the_last_variable_that_separates_is_the_parameter() {
    for (text, polynomial) in [("a - b^2; b^3 - 2", [-2, 0, 0, 1]), ("a^3 - 5; b - 1", [-5, 0, 0, 1])] {
        let (ring, equations) = system(2, text);
        assert_eq!(solved(&ring, &equations).unwrap()[0].polynomial, Poly::small(&polynomial));
    }
}

#[test]
fn many_variables_and_high_degrees_share_no_monomial() {
    for variables in [16, 20] {
        let ring = Ring::new(variables, Order::Lex);
        let power = |variable, exponent| ring.monomial(Monomial::power(variable, exponent));
        let mut equations: Vec<_> = (1..variables).map(|k| ring.sub(&power(k, 1), &power(0, 15 + k))).collect();
        equations.push(ring.sub(&power(0, 3), &power(0, 1)));
        let point = |a: i32| (0..variables as u32).map(|k| a.pow(if k == 0 { 1 } else { 15 + k }).into()).collect();
        assert_points(&solved(&ring, &equations).unwrap(), &[-1, 0, 1].map(|a| (point(a), 1)).into());
    }
}

#[test]
fn linear_systems_have_one_point_or_none_or_many() {
    let mut random = Random::default();
    for (variables, shift) in [(1, 50), (3, 0), (8, 56), (9, 0), (40, 56)] {
        let ring = &Ring::new(variables, Order::Lex);
        let mut draw = || Integer::from(random.word() as i64 >> shift);
        let point: Vec<_> = (0..variables).map(|k| Rational::from((draw(), k % 5 + 1))).collect();
        let mut equations: Vec<_> = (0..variables)
            .map(|_| through(ring, &(0..variables).map(|_| draw()).collect::<Vec<_>>(), &point))
            .collect();
        equations.push(sum(ring, equations[1..].to_vec()));
        assert_points(&solved(ring, &equations).unwrap(), &[(point, 1)].into());
        assert!(solved(ring, &equations[1..]).is_none());
        equations[variables] = ring.add(&equations[variables], &ring.one());
        assert!(solved(ring, &equations).unwrap().is_empty() && solved(ring, &equations[1..]).unwrap().is_empty());
    }
}

/// One more than the product of the first primes from a fixed start.
fn one_modulo_primes(count: usize) -> Integer {
    let mut primes = Primes::starting_at(0);
    (0..count).map(|_| Integer::from(primes.draw().unwrap().prime())).product::<Integer>() + 1
}

#[test]
fn unlucky_primes_change_nothing() {
    // With each case, for how many primes in a row it is tried. Q is 1 modulo those.
    let cases: [(usize, &str, usize, &Tally); 10] = [
        (2, "a + b - 1; a^2 + Q*a*b - 2", 12, &[(1, 2)]),
        (2, "a*b - 1; a*b + Q*b^2 - b^2 - 2", 12, &[(1, 2)]),
        (2, "a^2 - a - Q*a + Q; b - a", 12, &[(1, 2)]),
        (2, "a^2 - a - Q*a + Q; b^2", 12, &[(2, 2)]),
        (2, "a^2; b^2; a + b; a + Q*b", 12, &[(1, 1)]),
        (2, "a^2 - 1; b - 1; a*b - Q", 12, &[]),
        (2, "a*b + a - 2; a*b + Q*a - 2", 1, &[]),
        (2, "a^2 + b^2 - 1; a^2 + Q*b^2 - 1", 1, &[(2, 2)]),
        (9, "a + b - 1; a + Q*b - 2; c; d; e; f; g; h; i", 12, &[(1, 1)]),
        (9, "a + b - 1; a + Q*b - 1; c; d; e; f; g; h; i", 1, &[(1, 1)]),
    ];
    for (variables, text, most, expected) in cases {
        for count in 1..=most {
            let (ring, equations) = system(variables, &text.replace('Q', &one_modulo_primes(count).to_string()));
            let parts =
                proved_parts(variety_by(Primes::starting_at(0), &ring, &equations, &Budget::default()).unwrap());
            assert_eq!(tally(&parts.unwrap()), expected, "{text}, {count} primes");
        }
    }
}

#[test]
fn a_value_that_is_only_tiny_or_a_multiple_of_many_primes_is_not_zero() {
    let (ring, equations) = system(2, "a^3 - 2; b - a^2");
    let (part, budget) = (&solved(&ring, &equations).unwrap()[0], &Budget::default());
    let seed = std::hash::BuildHasher::hash_one(&foldhash::quality::FixedState::default(), &part.polynomial);
    let primes: Integer = crate::arith::PrimeLanes::all(seed).take(9).flat_map(|field| field.primes()).product();
    assert!(part.is_zero_of(&system(2, "a*b - 2").1[0], budget).unwrap());
    assert!(!part.is_zero_of(&system(2, &format!("a*b - 2 + {primes}*b")).1[0], budget).unwrap());
}

#[test]
fn a_count_that_lost_a_point_is_no_bound() {
    let budget = &Budget::default();
    for text in
        ["a + b - 1; a^2 + Q*a*b - 2; c", "a + b - 1; a^2 + Q*a*b - 2; a*c - 1", "a + b - 1; a^2 + Q*a*b - 2; c; c^2"]
    {
        let (ring, equations) = system(3, &text.replace('Q', &one_modulo_primes(1).to_string()));
        let mut basis =
            Basis::new(3, &equations, Primes::starting_at(0).draw().unwrap(), Method::Traced, budget).unwrap();
        assert_eq!(basis.staircase(budget).unwrap().unwrap().len(), 1);
        assert!(!is_bound(&ring, &equations, &basis, 1, &Allowance::unlimited(budget)).unwrap(), "{text}");
        assert!(proved_bound(&ring, &equations, 2, budget).unwrap());
    }
}

#[test]
fn no_prime_is_skipped_or_false() {
    let (start, mut primes) = ((1 << 25) + 1, Primes::starting_at(0));
    for expected in (start..start + 5000).filter(|&n| is_prime(n)) {
        assert_eq!(primes.draw().unwrap().prime() as usize, expected);
    }
}

#[test]
fn limits_and_cancellation_are_errors() {
    let failure = |(ring, equations): (Ring, Vec<_>), budget| variety(&ring, &equations, budget).err().unwrap().code();
    let (unlimited, cancel) = (&Budget::default(), Cancel::new());
    for too_large in [system(2, "a^101 - 1; b^100 - 1"), system(65, "a^2"), system(1001, "a")] {
        assert_eq!(failure(too_large, unlimited), ErrorCode::Limit);
    }
    cancel.cancel();
    let (cancelled, (ring, equations)) = (&Budget::new(None, Some(cancel)), cyclic(5));
    assert_eq!(proved_bound(&ring, &equations, 70, cancelled).unwrap_err().code(), ErrorCode::Timeout);
    assert_eq!(failure((ring, equations), cancelled), ErrorCode::Timeout);
}
