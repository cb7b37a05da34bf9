//! Block systems: the ways in which the Galois group keeps sets of roots together.

use super::resolvent::Orbits;

/// Blocks of one size, each ascending, the one with root 0 first.
pub(super) type System = Vec<Vec<usize>>;

/// The minimal block systems, the smallest first. A primitive group has one block of all `n` roots. The roots that an
/// orbit of pairs connects are the smallest block that holds such a pair.
pub(super) fn minimal_systems(n: usize, pairs: &Orbits) -> Vec<System> {
    let components = |orbit: usize| -> System {
        let mut leaders: Vec<usize> = (0..n).collect();
        for (pair, _) in pairs.iter().filter(|(_, pair_orbit)| **pair_orbit == orbit) {
            let (a, b) = (leaders[pair[0]], leaders[pair[1]]);
            for leader in leaders.iter_mut().filter(|leader| **leader == a.max(b)) {
                *leader = a.min(b);
            }
        }
        let members = |leader: usize| (0..n).filter(|&root| leaders[root] == leader).collect();
        (0..n).filter(|&root| leaders[root] == root).map(members).collect()
    };
    let mut systems: Vec<System> = (0..=pairs.values().copied().max().unwrap_or(0)).map(components).collect();
    systems.sort_by_key(|system| (system[0].len(), system.clone()));
    systems.dedup();
    let is_finer = |a: &System, b: &System| a[0].len() < b[0].len() && a[0].iter().all(|root| b[0].contains(root));
    systems.iter().filter(|system| !systems.iter().any(|other| is_finer(other, system))).cloned().collect()
}
