use super::descent::Cosets;
use super::table::{MAX_DEGREE, Transitive};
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
