//! From the leaves of a case distinction to few cases. Leaves with one outcome become one case wherever the conditions
//! that they share rule out every leaf that is still to come.

use super::assumptions::{Assumptions, Factors, Stop};
use crate::error::Result;
use crate::radical::Expr;
use crate::solve::set::Condition;

/// With more leaves, comparing them all would cost more than finding them.
const MAX_MERGED_LEAVES: usize = 64;

/// Whether each of the products is zero in a leaf, where that is decided.
type Replies = Vec<Option<bool>>;

/// The leaves are disjoint and cover all values, and the general one is the first. `asked` are the products that they
/// were split by. Each case comes with the place of one of its leaves.
pub(super) fn merged<T: PartialEq>(leaves: &[(Assumptions, T)], asked: &[Factors]) -> Result<Vec<(Condition, usize)>> {
    let mut products: Vec<Factors> = Vec::new();
    let singles = asked.iter().flatten().map(|factor| vec![factor.clone()]);
    for product in singles.chain(asked.iter().cloned()).chain([leaves[0].0.conditions().1]) {
        products.extend((!product.is_empty() && !products.contains(&product)).then_some(product));
    }
    let has_twin = |(place, leaf): (usize, &(Assumptions, T))| leaves[..place].iter().any(|other| other.1 == leaf.1);
    let merges = leaves.len() <= MAX_MERGED_LEAVES && leaves.iter().enumerate().any(has_twin);
    let replies: Vec<Replies> =
        leaves.iter().filter(|_| merges).map(|(assumed, _)| replies(assumed, &products)).collect::<Result<_>>()?;
    let (mut left, mut cases): (Vec<usize>, Vec<(Condition, usize)>) = ((0..leaves.len()).collect(), Vec::new());
    // A condition such as sqrt(a/b) = 1 must not be tested before the case b = 0 is dealt with.
    left.sort_by_key(|&leaf| leaves[leaf].0.conditions().0.iter().flatten().any(may_be_undefined));
    while let Some(&first) = left.first() {
        let like =
            |leaf: usize| left.iter().copied().filter(|&other| leaves[other].1 == leaves[leaf].1).collect::<Vec<_>>();
        let as_one = |leaf: usize| {
            let group = Some(like(leaf)).filter(|group| merges && group.len() > 1)?;
            let shared: Replies = (0..products.len())
                .map(|place| {
                    replies[leaf][place]
                        .filter(|_| group.iter().all(|&other| replies[other][place] == replies[leaf][place]))
                })
                .zip(&products)
                .map(|(reply, product)| reply.filter(|_| !product.iter().any(may_be_undefined)))
                .collect();
            let rules_out = |other: &usize| {
                group.contains(other)
                    || shared.iter().zip(&replies[*other]).any(|pair| matches!(pair, (Some(a), Some(b)) if a != b))
            };
            let follows_others = !(0..leaves.len()).all(|other| rules_out(&other));
            left.iter()
                .all(rules_out)
                .then(|| (Condition { follows_others, ..condition(&products, &shared) }, group.clone()))
        };
        // A leaf without a twin stands where it is, and one whose twins must wait lets the others go first.
        let is_ready = |leaf: &usize| {
            like(*leaf).len() == 1 && !leaves[*leaf].0.conditions().0.iter().flatten().any(may_be_undefined)
                || as_one(*leaf).is_some()
        };
        let next = left.iter().copied().find(|leaf| cases.is_empty() || is_ready(leaf)).unwrap_or(first);
        let (condition, group) = as_one(next).unwrap_or_else(|| (of_leaf(&leaves[next].0), vec![next]));
        cases.push((condition, next));
        left.retain(|leaf| !group.contains(leaf));
    }
    Ok(cases)
}

fn replies(assumed: &Assumptions, products: &[Factors]) -> Result<Replies> {
    let reply = |product: &Factors| match assumed.has_zero(product) {
        Ok(is_zero) => Ok(Some(is_zero)),
        Err(Stop::Question(_)) => Ok(None),
        Err(Stop::Failed(error)) => Err(error),
    };
    products.iter().map(reply).collect()
}

fn may_be_undefined(factor: &Expr) -> bool {
    let divides = |expr: &Expr| {
        expr.terms().iter().flat_map(|term| &term.factors).any(|(atom, power)| *power < 0 && atom.traits().symbolic)
    };
    factor.all_atoms().iter().any(|atom| atom.kind().inner().is_some_and(divides))
}

fn of_leaf(assumed: &Assumptions) -> Condition {
    let (zero, nonzero) = assumed.conditions();
    written(&zero, nonzero)
}

/// The shared replies, less those that the others imply.
fn condition(products: &[Factors], shared: &[Option<bool>]) -> Condition {
    let with = |reply: bool| {
        products.iter().zip(shared).filter(move |(_, own)| **own == Some(reply)).map(|(product, _)| product)
    };
    let nonzero: Factors = with(false).filter(|product| product.len() == 1).flatten().cloned().collect();
    let mut open: Vec<Factors> = with(true)
        .map(|product| product.iter().filter(|factor| !nonzero.contains(factor)).cloned().collect())
        .collect();
    let mut zero: Vec<Factors> = Vec::new();
    open.sort_by_key(Vec::len);
    for product in open {
        zero.extend(
            (!zero.iter().any(|shorter| shorter.iter().all(|factor| product.contains(factor)))).then_some(product),
        );
    }
    written(&zero, nonzero)
}

/// Letters that are not zero make one condition, `n*R`.
fn written(zero: &[Factors], nonzero: Factors) -> Condition {
    let product = |factors: &[Expr]| match factors {
        [only] => only.clone(),
        _ => factors.iter().fold(Expr::from(1), |product, factor| product * factor.clone().kept_whole()),
    };
    let (letters, others): (Factors, Factors) =
        nonzero.into_iter().partition(|factor| factor.terms().len() == 1 && !may_be_undefined(factor));
    let nonzero = (!letters.is_empty()).then(|| product(&letters)).into_iter().chain(others).collect();
    Condition { zero: zero.iter().map(|factors| product(factors)).collect(), nonzero, follows_others: false }
}
