use super::chains::{Chains, foreign_prime};
use super::descent::Cosets;
use super::table::{MAX_DEGREE, Transitive};
use crate::arith::prime_factors;
use crate::multivariate::Random;
use std::collections::HashSet;

#[test]
fn the_table_has_every_transitive_group() {
    let counts: Vec<usize> = (2..=MAX_DEGREE).map(|degree| Transitive::of_degree(degree).count()).collect();
    assert_eq!(counts, [1, 2, 5, 5, 16, 7, 50, 34, 45, 8]);
}

#[test]
fn each_polynomial_has_one_image_for_each_coset() {
    for group in (2..=MAX_DEGREE).flat_map(Transitive::of_degree) {
        for subgroup in group.subgroups().unwrap() {
            let index = group.order / subgroup.group.order;
            assert_eq!(Cosets::new(group, &subgroup).count(), index as usize, "{:?}", group.group());
        }
    }
}

#[test]
fn the_descent_can_reach_every_group_but_the_solvable_ones_of_degree_11() {
    for degree in 2..=MAX_DEGREE {
        let (mut pending, mut reached) = (vec![Transitive::of_degree(degree).last().unwrap()], HashSet::new());
        while let Some(group) = pending.pop() {
            if reached.insert(group.group().label) {
                pending.extend(group.subgroups().unwrap().iter().map(|subgroup| subgroup.group));
            }
        }
        let missed =
            Transitive::of_degree(degree).map(Transitive::group).filter(|group| !reached.contains(&group.label));
        assert!(missed.into_iter().all(|group| degree == 11 && group.order <= 110));
    }
}

fn cycles_of(images: &[usize]) -> Vec<usize> {
    let mut is_seen = vec![false; images.len()];
    let length = |start: usize| {
        let orbit = std::iter::successors(Some(start), |&point| Some(images[point]));
        orbit.take_while(|&point| !std::mem::replace(&mut is_seen[point], true)).count()
    };
    let mut cycles: Vec<usize> = (0..images.len()).map(length).filter(|&length| length > 0).collect();
    cycles.sort_unstable();
    cycles
}

/// A random element of the wreath product of the affine groups, each of a prime or of a prime's square.
fn element(chain: &[usize], random: &mut Random) -> Vec<usize> {
    let Some((&blocks, within)) = chain.split_first() else { return vec![0] };
    let (p, size) = (prime_factors(blocks)[0], within.iter().product::<usize>());
    let top = loop {
        let [a, b, c, d, e, f] = [(); 6].map(|()| (random.word() >> 40) as usize % p);
        let image = |k: usize| ((a * (k % p) + b * (k / p) + e) % p + (c * (k % p) + d * (k / p) + f) % p * p) % blocks;
        let images: Vec<usize> = (0..blocks).map(image).collect();
        if (0..blocks).all(|point| images.contains(&point)) {
            break images;
        }
    };
    top.iter().flat_map(|block| element(within, random).into_iter().map(move |point| block * size + point)).collect()
}

#[test]
fn no_element_of_a_solvable_group_is_ruled_out() {
    let mut random = Random::default();
    for chain in [&[5, 7][..], &[7, 2, 5], &[4, 9], &[2, 9, 2], &[3, 4, 5], &[13, 3]] {
        let degree = chain.iter().product();
        let mut chains = Chains::of_degree(degree).unwrap();
        for _ in 0..200 {
            let cycles = cycles_of(&element(chain, &mut random));
            chains.rule_out(&cycles);
            assert_eq!(foreign_prime(&cycles, &prime_factors(degree)), None);
        }
        assert!(chains.left.contains(&chain.to_vec()), "{chain:?}");
    }
}

#[test]
fn the_triples_of_seven_things_have_no_chain() {
    let mut chains = Chains::of_degree(35).unwrap();
    assert!(!chains.rule_out(&[5; 7]) && !chains.rule_out(&[1, 4, 6, 12, 12]));
    assert!(chains.rule_out(&[5, 5, 5, 10, 10]) && chains.is_empty());
}
