//! Pairs that are written as one, with `±`.

use crate::syntax::{Node, Sign, Tree};

/// Each item alone, or joined with the first later one that fits it.
pub(super) fn in_pairs<T: Clone>(items: &[T], join: impl Fn(&T, &T) -> Option<T>) -> Vec<T> {
    let (mut left, mut all) = (Vec::from_iter(items), Vec::new());
    while !left.is_empty() {
        let first = left.remove(0);
        let found = left.iter().enumerate().find_map(|(index, other)| Some((index, join(first, other)?)));
        all.push(match found {
            Some((index, both)) => {
                left.remove(index);
                both
            }
            None => first.clone(),
        });
    }
    all
}

/// One tree for both, if they differ in just one sign. The terms of a sum may stand in any order.
pub(super) fn joined(a: &Tree, b: &Tree) -> Option<Tree> {
    with_both_signs(a, b).or_else(|| {
        let (Node::Sum(ours), Node::Sum(theirs)) = (&a.node, &b.node) else { return None };
        let is_shared = |(sign, term): &(Sign, Tree), others: &[(Sign, Tree)]| {
            others.iter().any(|(other_sign, other)| other_sign == sign && other.to_string() == term.to_string())
        };
        let (shared, unshared): (Vec<_>, Vec<_>) = ours.iter().cloned().partition(|term| is_shared(term, theirs));
        let other = theirs.iter().filter(|term| !is_shared(term, ours)).cloned().collect();
        let [a, b] = [unshared, other].map(|last| Tree::sum([shared.clone(), last].concat()));
        with_both_signs(&a, &b)
    })
}

/// `a`, if the tree is `-a` or `±a`.
pub(super) fn without_sign(tree: &Tree) -> Option<&Tree> {
    let Node::Sum(terms) = &tree.node else { return None };
    if let [(_, only)] = &terms[..] { Some(only) } else { None }
}

/// One tree with `±`, if the two differ in just one sign, outside every root.
pub(super) fn with_both_signs(a: &Tree, b: &Tree) -> Option<Tree> {
    fn only_difference<T: PartialEq>(a: &[(T, Tree)], b: &[(T, Tree)]) -> Option<usize> {
        let mut differing =
            (0..a.len().min(b.len())).filter(|&k| a[k].0 != b[k].0 || a[k].1.to_string() != b[k].1.to_string());
        differing.next().filter(|_| a.len() == b.len() && differing.next().is_none())
    }
    let terms =
        |tree: &Tree| if let Node::Sum(terms) = &tree.node { terms.clone() } else { vec![(Sign::Plus, tree.clone())] };
    if let (Node::Product(ours), Node::Product(theirs)) = (&a.node, &b.node) {
        let (index, mut both) = (only_difference(ours, theirs)?, ours.clone());
        both[index].1 =
            with_both_signs(&ours[index].1, &theirs[index].1).filter(|_| ours[index].0 == theirs[index].0)?;
        return Some(Node::Product(both).into());
    }
    if !matches!(a.node, Node::Sum(_)) && !matches!(b.node, Node::Sum(_)) {
        return None;
    }
    let (mut both, theirs) = (terms(a), terms(b));
    let index = only_difference(&both, &theirs)?;
    let ((sign, term), (other_sign, other)) = (&both[index], &theirs[index]);
    both[index] = if sign == other_sign {
        (*sign, with_both_signs(term, other)?)
    } else {
        (term.to_string() == other.to_string()).then(|| (Sign::PlusMinus, term.clone()))?
    };
    Some(Node::Sum(both).into())
}
