//! What the degrees of the factors modulo a prime prove: by Dedekind, they are the lengths of the cycles of some
//! element of the Galois group.

use super::chains::{Chains, foreign_prime, may_be_affine};
use crate::arith::{is_prime, prime_factors};
use crate::closed_form::Group;
use crate::closed_form::Solver;
use crate::error::Result;
use crate::expr::polynomial_tree;
use crate::factor::{DegreeSplit, good_primes};
use crate::parallel::map_all;
use crate::syntax::{Prose, Tree};
use crate::univariate::Poly;

/// Up to this degree a reason shows the factors themselves.
const SHOWN_DEGREE: usize = 7;
/// Up to this degree the search for blocks costs little, and says more than the order of an element.
const NAMED_DEGREE: usize = 12;
/// From this degree on, several primes are tried side by side.
const PARALLEL_DEGREE: usize = 100;
/// Up to this degree the discriminant is computed to tell the alternating group from the symmetric one.
const DISCRIMINANT_DEGREE: usize = 100;

/// One element in about `log2(n)` of a large group has a cycle that proves it; a prime costs about `n^2`.
fn splits<'a>(f: &'a Poly, solver: &'a Solver) -> impl Iterator<Item = Result<DegreeSplit>> + 'a {
    let n = f.degree();
    let count = if n <= 64 { 12 + n } else { 100 };
    let (mut primes, budget) = (good_primes(f), solver.budget);
    let together = if n >= PARALLEL_DEGREE { rayon::current_num_threads().min(4) } else { 1 };
    let next = move || {
        let some: Vec<_> = primes.by_ref().take(together).collect();
        let work = if together > 1 { usize::MAX } else { 0 };
        let found = map_all(&some, work, |&prime| DegreeSplit::new(f, prime, budget));
        let found = found.map_or_else(|error| vec![Err(error)], |all| all.into_iter().flatten().map(Ok).collect());
        (!some.is_empty()).then_some(found)
    };
    std::iter::from_fn(next).flatten().take(count)
}

fn described(f: &Poly, split: &DegreeSplit, solver: &Solver) -> Result<String> {
    let (degrees, prime): (Vec<usize>, _) = (split.degrees().collect(), split.ring().0.prime());
    if degrees.iter().sum::<usize>() <= SHOWN_DEGREE {
        let tree = |factor: &Vec<u32>| polynomial_tree(&factor.iter().map(|&c| c.into()).collect(), solver.variable);
        let product = Tree::fraction(split.factors(solver.budget)?.iter().map(tree).collect(), Vec::new());
        return Ok(format!(
            "modulo ${prime}$ it is ${product}${}",
            if split.ring().0.residue(f.leading()) == 1 { "" } else { " times a constant" }
        ));
    }
    let list: Vec<String> = degrees.iter().map(usize::to_string).collect();
    Ok(format!("modulo ${prime}$ its irreducible factors have the degrees {}", list.join(", ")))
}

/// The end of a sentence that shows an element which is no affine map over `F_p`.
pub(super) fn affine_obstruction(f: &Poly, p: usize, solver: &Solver) -> Result<Option<String>> {
    for split in splits(f, solver) {
        let split = split?;
        if !may_be_affine(&split.degrees().collect::<Vec<_>>(), p) {
            return Ok(Some(format!(
                "{}, and no affine map has cycles of these lengths: each of its powers fixes no point or a power of ${p}$ of them.",
                described(f, &split, solver)?
            )));
        }
    }
    Ok(None)
}

/// A proof that the group is not solvable. Where it also shows the group, the solver is told.
pub(in crate::closed_form) fn obstruction(f: &Poly, solver: &Solver) -> Result<Option<Prose>> {
    if solver.has_no_obstruction(f) {
        return Ok(None);
    }
    let (n, mut has_odd_element, mut even_splits) = (f.degree(), false, 0);
    let primes = prime_factors(n);
    let (mut weaker, mut witnesses) = (None, Vec::new());
    let mut chains = if n > NAMED_DEGREE && !is_prime(n) { Chains::of_degree(n) } else { None };
    let mut splits = splits(f, solver);
    while let Some(split) = splits.next() {
        let split = split?;
        let degrees: Vec<usize> = split.degrees().collect();
        // A symmetric group, which is worth naming, seldom has an element with three long cycles of one length.
        even_splits += usize::from(degrees.chunk_by(|a, b| a == b).any(|alike| alike.len() >= 3 && alike[0] >= 4));
        if weaker.is_some() && even_splits >= 2 {
            break;
        }
        has_odd_element |= (n - degrees.len()) % 2 == 1;
        // A cycle of a prime length above n/2 fits in no block, so the group is primitive.
        let Some(q) = degrees.iter().copied().find(|&q| is_prime(q) && 2 * q > n && q < n) else {
            if weaker.is_none() && is_prime(n) && !may_be_affine(&degrees, n) {
                weaker = Some(format!(
                    "{}. By Galois's theorem a solvable group of prime degree has no such element: only the identity fixes two roots.",
                    described(f, &split, solver)?
                ));
            }
            if let Some(prime) = foreign_prime(&degrees, &primes).filter(|_| weaker.is_none() && n > NAMED_DEGREE) {
                weaker = Some(format!(
                    "{}, so its Galois group has an element of order ${prime}$. A solvable group of degree ${n}$ has none: it is made of affine maps on prime powers of points that divide ${n}$.",
                    described(f, &split, solver)?
                ));
            }
            if let Some(chains) = chains.as_mut().filter(|_| weaker.is_none())
                && chains.rule_out(&degrees)
            {
                witnesses.push(described(f, &split, solver)?);
                weaker = chains.is_empty().then(|| format!(
                    "{}. A solvable group acts on blocks within blocks, each time by affine maps on a prime power of points, and no such action on ${n}$ points has elements with all these cycles.",
                    witnesses.join("; ")
                ));
            }
            continue;
        };
        // By Jordan's theorem it then holds the alternating group, if the cycle fixes three roots or there is a swap.
        if q + 3 <= n || q + 2 == n && (n <= 7 || degrees.contains(&2)) {
            // Half of a symmetric group's elements are odd, and a prime costs far less than a long discriminant.
            let tries = if !has_odd_element && n > NAMED_DEGREE && n <= DISCRIMINANT_DEGREE { 16 } else { 0 };
            for other in splits.take(tries) {
                has_odd_element = (n - other?.count()) % 2 == 1;
                if has_odd_element {
                    break;
                }
            }
            let group = if has_odd_element {
                Some(Group::symmetric(n))
            } else {
                (n <= DISCRIMINANT_DEGREE)
                    .then(|| f.discriminant(solver.budget))
                    .transpose()?
                    .map(|d| if d.is_perfect_square() { Group::alternating(n) } else { Group::symmetric(n) })
            };
            let named = group.as_ref().map_or(format!("$A{n}$ or $S{n}$"), |group| format!("${}$", group.name));
            if let Some(group) = group {
                solver.found_group(f, group);
            }
            return Ok(Some(Prose::new(&format!(
                "{}, so its Galois group has a cycle of the prime length ${q}$ and is {named}, which is not solvable.",
                described(f, &split, solver)?
            ))));
        }
        if weaker.is_none() && (q + 2 == n || primes.iter().any(|&p| p != primes[0])) {
            let conclusion = if q + 2 == n {
                "moves any three roots to any others, which no solvable group of this degree does".to_owned()
            } else {
                format!(
                    "is primitive; but a solvable primitive group acts on a prime power of points, which ${n}$ is not"
                )
            };
            weaker = Some(format!(
                "{}, so its Galois group has a cycle of the prime length ${q}$ and {conclusion}.",
                described(f, &split, solver)?
            ));
        }
    }
    if weaker.is_none() {
        solver.skip_cycles_of(f);
    }
    Ok(weaker.as_deref().map(Prose::new))
}
