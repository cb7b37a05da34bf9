//! Stauduhar's descent (1973), from the symmetric group through maximal subgroups down to the Galois group.
//!
//! Let the Galois group lie in `G`, and let a subgroup `H` fix a polynomial in the roots. It lies in a conjugate of `H`
//! only if the polynomial's value for that coset is an integer, and it does if no other coset has that value too.

use super::resolvent::{ATTEMPTS, Conjugates, no_transformation};
use super::table::{Factor, Permutation, Subgroup, Transitive};
use crate::arith::{ComplexBall, Magnitude};
use crate::closed_form::Group;
use crate::error::{Error, Result};
use crate::quick_hash::QuickMap;
use rug::Integer;
use std::hash::Hash;

/// The Galois group, by Stauduhar's descent, of a polynomial of a degree from 2 to 11, but no solvable one of degree
/// 11.
pub(super) fn group(conjugates: &Conjugates) -> Result<Group> {
    let n = conjugates.count();
    let mut group = Transitive::of_degree(n).last().ok_or_else(|| Error::internal("a degree has no table"))?;
    // The root that stands at each of the group's points.
    let mut roots: Permutation = (0..n).collect();
    'descent: loop {
        for subgroup in group.subgroups()? {
            let cosets = Cosets::new(group, &subgroup);
            if let Some(coset) = cosets.with_integer_value(conjugates, &roots)? {
                (roots, group) = (subgroup.indices.iter().map(|&index| roots[coset[index]]).collect(), subgroup.group);
                continue 'descent;
            }
        }
        return Ok(group.group());
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Product {
    is_negated: bool,
    /// Ascending, and so is each difference.
    factors: Vec<Factor>,
}

impl Product {
    fn moved(&self, permutation: &[usize]) -> Self {
        let mut is_negated = self.is_negated;
        let moved = |&(first, second): &Factor| match (permutation[first], second.map(|point| permutation[point])) {
            (first, Some(second)) if first > second => {
                is_negated = !is_negated;
                (second, Some(first))
            }
            plain => plain,
        };
        let mut factors: Vec<Factor> = self.factors.iter().map(moved).collect();
        factors.sort_unstable();
        Self { is_negated, factors }
    }

    fn at(&self, roots: &[ComplexBall]) -> ComplexBall {
        let product =
            self.factors.iter().fold(ComplexBall::one(roots[0].precision()), |product, factor| match *factor {
                (first, Some(second)) => &product * &(&roots[first] - &roots[second]),
                (only, None) => &product * &roots[only],
            });
        if self.is_negated { -product } else { product }
    }
}

struct Orbit<T> {
    members: Vec<T>,
    /// For each member, a permutation that takes the first to it.
    paths: Vec<Permutation>,
    /// For each generator, the index of each member's image.
    images: Vec<Vec<usize>>,
}

impl<T: Clone + Eq + Hash> Orbit<T> {
    /// `moved` is given the place of a generator.
    fn new(first: T, generators: &[Permutation], moved: impl Fn(&T, usize) -> T) -> Self {
        let mut indices: QuickMap<T, usize> = [(first.clone(), 0)].into_iter().collect();
        let (mut members, mut images) = (vec![first], vec![Vec::new(); generators.len()]);
        let mut paths: Vec<Permutation> = vec![(0..generators[0].len()).collect()];
        while let done = images[0].len()
            && done < members.len()
        {
            for (which, generator) in generators.iter().enumerate() {
                let index = indices.entry(moved(&members[done], which)).or_insert_with_key(|new| {
                    members.push(new.clone());
                    paths.push(paths[done].iter().map(|&point| generator[point]).collect());
                    members.len() - 1
                });
                images[which].push(*index);
            }
        }
        Self { members, paths, images }
    }
}

/// The images of a subgroup's polynomial under the larger group, one for each coset.
pub(super) struct Cosets {
    products: Vec<Product>,
    /// Each as the ascending places of its products.
    sums: Orbit<Vec<usize>>,
}

impl Cosets {
    pub fn new(group: &Transitive, subgroup: &Subgroup) -> Self {
        let term = Product { is_negated: false, factors: subgroup.term.clone() };
        let orbit = |generators: &[Permutation]| {
            Orbit::new(term.clone(), generators, |product, which| product.moved(&generators[which]))
        };
        let embedded = |permutation: &Permutation| {
            let mut image = permutation.clone();
            for (&to, &from) in permutation.iter().zip(&subgroup.indices) {
                image[from] = subgroup.indices[to];
            }
            image
        };
        let generators = group.generators();
        let members = orbit(&subgroup.group.generators().iter().map(embedded).collect::<Vec<_>>()).members;
        let Orbit { members: products, images, .. } = orbit(&generators);
        let first = (0..products.len()).filter(|&index| members.contains(&products[index])).collect();
        let sums = Orbit::new(first, &generators, |sum: &Vec<usize>, which| {
            let mut image: Vec<usize> = sum.iter().map(|&index| images[which][index]).collect();
            image.sort_unstable();
            image
        });
        Self { products, sums }
    }

    #[cfg(test)]
    pub fn count(&self) -> usize {
        self.sums.members.len()
    }

    /// The coset whose conjugate of the subgroup holds the Galois group; `None` if there is none.
    fn with_integer_value(&self, conjugates: &Conjugates, order: &[usize]) -> Result<Option<&Permutation>> {
        for attempt in 0..ATTEMPTS {
            let roots = |precision: u32| -> Result<Vec<ComplexBall>> {
                let balls = conjugates.transformed(attempt, precision)?;
                Ok(order.iter().map(|&root| balls[root].clone()).collect())
            };
            let (values, precision) = self.values(&roots, 24 + 4 * attempt, conjugates)?;
            let integer = |value: &ComplexBall| value.re.unique_integer().filter(|_| value.im.may_be_zero());
            let integers: Vec<(usize, Integer)> =
                values.iter().enumerate().filter_map(|(index, value)| Some((index, integer(value)?))).collect();
            if integers.is_empty() {
                return Ok(None);
            }
            let is_alone = |entry: &&(usize, Integer)| integers.iter().filter(|other| other.1 == entry.1).count() == 1;
            let Some((index, integer)) = integers.iter().find(is_alone) else { continue };
            // The product of all values less this integer is an integer. If it is below 1, one of them is this one.
            let exact = ComplexBall::integer(integer, precision);
            let others = values.iter().map(|value| (value - &exact).upper().max(Magnitude::ONE));
            let others = others.fold(Magnitude::ONE, |product, size| product * size);
            let bits = u32::try_from(others.exponent()).map_err(|_| no_transformation())?;
            let roots = roots(precision + bits)?;
            let less = -ComplexBall::integer(integer, precision + bits);
            let distance =
                self.sums.members[*index].iter().fold(less, |sum, &member| &sum + &self.products[member].at(&roots));
            if distance.upper() * others < Magnitude::ONE {
                return Ok(Some(&self.sums.paths[*index]));
            }
        }
        Err(no_transformation())
    }

    /// The values of the invariant on the cosets, with so many `bits` after the point; and the precision that this
    /// took.
    fn values(
        &self,
        roots: &dyn Fn(u32) -> Result<Vec<ComplexBall>>,
        bits: i64,
        conjugates: &Conjugates,
    ) -> Result<(Vec<ComplexBall>, u32)> {
        conjugates.budget.check()?;
        conjugates.budget.refining(128, |precision| {
            let roots = roots(precision)?;
            let products: Vec<ComplexBall> = self.products.iter().map(|product| product.at(&roots)).collect();
            // The margin covers the rounding of the sums.
            let error = products.iter().fold(Magnitude::ZERO, |all, product| {
                all + product.radius() + product.upper().shifted(16 - i64::from(precision))
            });
            if error < Magnitude::two_to(-bits) {
                let value = |sum: &Vec<usize>| {
                    sum[1..].iter().fold(products[sum[0]].clone(), |all, &member| &all + &products[member])
                };
                let values: Vec<ComplexBall> = self.sums.members.iter().map(value).collect();
                if values.iter().all(|value| value.radius() < Magnitude::two_to(-bits)) {
                    return Ok(Some((values, precision)));
                }
            }
            Ok(None)
        })
    }
}
