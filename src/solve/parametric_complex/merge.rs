//! From the leaves of a case distinction to few cases. Leaves with one outcome become one case wherever the conditions
//! that they share rule out every leaf that is still to come.

use super::assumptions::{Assumptions, Factors, Interrupt, written};
use crate::error::Result;
use crate::expr::Expr;
use crate::solve::set::Condition;

/// With more leaves, comparing them all would cost more than finding them.
const MAX_MERGED_LEAVES: usize = 64;

/// For each of some products, whether it is zero, where that is decided.
type Replies = Vec<Option<bool>>;

/// What each leaf says of each product that was asked about.
struct Table {
    products: Vec<Factors>,
    leaves: Vec<Replies>,
}

/// The leaves are disjoint and cover all values, and the general one is the first. `asked` are the products that they
/// were split by. Each case comes with the place of one of its leaves.
pub(crate) fn merged<T: PartialEq>(leaves: &[(Assumptions, T)], asked: &[Factors]) -> Result<Vec<(Condition, usize)>> {
    let has_twin = |(index, leaf): (usize, &(Assumptions, T))| leaves[..index].iter().any(|other| other.1 == leaf.1);
    let merges = leaves.len() <= MAX_MERGED_LEAVES && leaves.iter().enumerate().any(has_twin);
    let table = merges.then(|| Table::new(leaves, asked)).transpose()?;
    // A condition such as sqrt(a/b) = 1 must not be tested before the case b = 0 is dealt with.
    let must_wait = |leaf: usize| leaves[leaf].0.conditions().0.iter().flatten().any(may_be_undefined);
    let (mut left, mut cases): (Vec<usize>, Vec<(Condition, usize)>) = ((0..leaves.len()).collect(), Vec::new());
    left.sort_by_key(|&leaf| must_wait(leaf));
    while let Some(&first) = left.first() {
        let like =
            |leaf: usize| left.iter().copied().filter(|&other| leaves[other].1 == leaves[leaf].1).collect::<Vec<_>>();
        let as_one = |leaf: usize| table.as_ref().filter(|_| like(leaf).len() > 1)?.condition(&like(leaf), &left);
        // A leaf whose twins cannot be joined yet lets the others go first.
        let is_ready =
            |&leaf: &usize| cases.is_empty() || like(leaf).len() == 1 && !must_wait(leaf) || as_one(leaf).is_some();
        let next = left.iter().copied().find(is_ready).unwrap_or(first);
        let (condition, group) = match as_one(next) {
            Some(condition) => (condition, like(next)),
            None => (leaves[next].0.condition(), vec![next]),
        };
        cases.push((condition, next));
        left.retain(|leaf| !group.contains(leaf));
    }
    Ok(cases)
}

impl Table {
    fn new<T>(leaves: &[(Assumptions, T)], asked: &[Factors]) -> Result<Self> {
        let mut products: Vec<Factors> = Vec::new();
        let singles = asked.iter().flatten().map(|factor| vec![factor.clone()]);
        for product in singles.chain(asked.iter().cloned()).chain([leaves[0].0.conditions().1]) {
            let is_fit = !product.is_empty() && !product.iter().any(may_be_undefined) && !products.contains(&product);
            if is_fit {
                products.push(product);
            }
        }
        let reply = |assumed: &Assumptions, product: &Factors| match assumed.has_zero(product) {
            Ok(is_zero) => Ok(Some(is_zero)),
            Err(Interrupt::Question(_)) => Ok(None),
            Err(Interrupt::Failed(error)) => Err(error),
        };
        let replies =
            |(assumed, _): &(Assumptions, T)| products.iter().map(|product| reply(assumed, product)).collect();
        Ok(Self { leaves: leaves.iter().map(replies).collect::<Result<_>>()?, products })
    }

    /// A condition that holds in all leaves of the group, and in no other that is `left`.
    fn condition(&self, group: &[usize], left: &[usize]) -> Option<Condition> {
        let shared_reply = |index: usize| {
            let reply = self.leaves[group[0]][index].filter(|&is_zero| is_zero || self.products[index].len() == 1);
            reply.filter(|_| group.iter().all(|&leaf| self.leaves[leaf][index] == reply))
        };
        let mut shared: Replies = (0..self.products.len()).map(shared_reply).collect();
        let rules_out = |shared: &Replies, leaf: usize| {
            group.contains(&leaf)
                || shared.iter().zip(&self.leaves[leaf]).any(|pair| matches!(pair, (Some(a), Some(b)) if a != b))
        };
        let stands_alone = |shared: &Replies| (0..self.leaves.len()).all(|leaf| rules_out(shared, leaf));
        if !left.iter().all(|&leaf| rules_out(&shared, leaf)) {
            return None;
        }
        for index in (0..shared.len()).rev() {
            if shared[index] == Some(false) {
                shared[index] = None;
                shared[index] = (!stands_alone(&shared)).then_some(false);
            }
        }
        Some(Condition { follows_others: !stands_alone(&shared), ..self.without_implied(&shared) })
    }

    fn without_implied(&self, shared: &Replies) -> Condition {
        let with = |reply: bool| {
            self.products
                .iter()
                .zip(shared)
                .filter(move |(_, answer)| **answer == Some(reply))
                .map(|(product, _)| product)
        };
        let nonzero: Factors = with(false).flatten().cloned().collect();
        let mut open: Vec<Factors> = with(true)
            .map(|product| product.iter().filter(|factor| !nonzero.contains(factor)).cloned().collect())
            .collect();
        let mut zero: Vec<Factors> = Vec::new();
        open.sort_by_key(Vec::len);
        for product in open {
            let is_implied = zero.iter().any(|shorter| shorter.iter().all(|factor| product.contains(factor)));
            if !is_implied {
                zero.push(product);
            }
        }
        written(&zero, nonzero)
    }
}

fn may_be_undefined(factor: &Expr) -> bool {
    let divides = |expr: &Expr| {
        expr.terms().iter().flat_map(|term| &term.factors).any(|(atom, power)| *power < 0 && atom.traits().symbolic)
    };
    factor.all_atoms().iter().any(|atom| atom.kind().inner().is_some_and(divides))
}
