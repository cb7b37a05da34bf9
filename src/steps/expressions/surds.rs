//! Roots of integers: taking out powers, multiplying, and clearing them from a denominator.

use super::line::giving;
use crate::arith::{factor_integer, factor_patiently};
use crate::steps::rewrite::{Moves, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Side, Term, WrittenRelation, root};
use crate::syntax::{Function, Node, Tree};
use rug::ops::Pow;
use rug::{Integer, Rational};

/// Factoring finds each square in a number of up to so many bits.
const SURELY_FACTORED_BITS: u32 = 64;

/// The positive integer under its root, and the index.
fn surd(part: &Part) -> Option<(Integer, usize)> {
    let (radicand, index) = part.as_root()?;
    let Node::Number(_) = radicand.node else { return None };
    Some((
        Side::of(radicand).as_number().filter(|number| number.is_integer() && *number > 0)?.into_numer_denom().0,
        index,
    ))
}

fn is_square_root(part: &Part) -> bool {
    surd(part).is_some_and(|(_, index)| index == 2)
}

/// The greatest number that is found whose `index`-th power divides `number`.
fn root_of_greatest_power(number: &Integer, index: usize, context: &RuleContext) -> Option<Integer> {
    let (mut root, index) = (Integer::from(1), u32::try_from(index).ok()?);
    for (base, power) in factor_integer(number, index) {
        for (prime, times) in context.ok_or_record(factor_patiently(&base, context.solver.budget))? {
            root *= prime.pow(power * times / index);
        }
    }
    Some(root)
}

/// Rewrites each root that has a power in it, from the number that comes out, the power, and the rest.
fn with_powers_out(tree: &Tree, context: &RuleContext, written: &dyn Fn([Integer; 3], usize) -> Tree) -> Tree {
    let inner = |tree: &Tree| with_powers_out(tree, context, written);
    let split = surd(&tree.clone().into()).and_then(|(number, index)| {
        let base = root_of_greatest_power(&number, index, context).filter(|base| *base > 1)?;
        let power = base.clone().pow(u32::try_from(index).ok()?);
        Some(written([base, power.clone(), number / power], index))
    });
    split.unwrap_or_else(|| match &tree.node {
        Node::Sum(terms) => Node::Sum(terms.iter().map(|(sign, term)| (*sign, inner(term))).collect()).into(),
        Node::Product(factors) => {
            Node::Product(factors.iter().map(|(operator, factor)| (*operator, inner(factor))).collect()).into()
        }
        Node::Power(pair) => Node::Power(Box::new([inner(&pair[0]), pair[1].clone()])).into(),
        Node::Call(function @ (Function::Sqrt | Function::Cbrt), arguments) => {
            Node::Call(*function, vec![inner(&arguments[0])]).into()
        }
        _ => tree.clone(),
    })
}

pub(super) fn of_fraction(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let apart = |part: &Part| {
        let (radicand, index) = part.as_root()?;
        let (above, below) =
            Side::of(radicand).as_number().filter(|number| *number > 0 && !number.is_integer())?.into_numer_denom();
        let [above, below] = [above, below]
            .map(|number| if number == 1 { 1.into() } else { Term::of(&root(Tree::number(number), index)) });
        Some(above.beside(&below.pow(-1)))
    };
    claim.parts().into_iter().find_map(apart)?;
    giving("Take the root above and below", &claim.sides[0].map(|term| term.with_each(apart))).alone()
}

pub(super) fn split(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let tree = claim.sides[0].tree();
    let product = |first: Tree, second: Tree, rest: &Integer| {
        if *rest == 1 { first } else { Tree::fraction(vec![first, second], Vec::new()) }
    };
    let shown = with_powers_out(&tree, context, &|[_, power, rest], index| {
        root(product(Tree::number(power), Tree::number(&rest), &rest), index)
    });
    let result = with_powers_out(&tree, context, &|[base, _, rest], index| {
        product(Tree::number(base), root(Tree::number(&rest), index), &rest)
    });
    let is_square = !tree.contains(|node| matches!(node, Node::Call(Function::Cbrt | Function::Root, _)));
    let is_long = |node: &Node| matches!(node, Node::Number(digits) if digits.parse::<Integer>().is_ok_and(|n| n.significant_bits() > SURELY_FACTORED_BITS));
    let [first, second] = match (is_square, result.contains(is_long)) {
        (true, false) => ["Find the greatest square factor", "Take the root of the square"],
        (true, true) => ["Find a square factor", "Take the root of the square"],
        (false, false) => ["Find the greatest power in it", "Take the root of the power"],
        (false, true) => ["Find a power in it", "Take the root of the power"],
    };
    (result.to_string() != tree.to_string()).then(|| vec![giving(first, &shown), giving(second, &Side::of(&result))])
}

/// Within each term, the square roots become one.
pub(super) fn multiply(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let joined = |term: &Term| {
        let (roots, rest) = term.with_roots_raised().split(|part, _| is_square_root(part));
        let product = roots
            .factors
            .iter()
            .filter_map(|(part, power)| Some(Rational::from(surd(part)?.0).pow(i32::try_from(*power).ok()?)))
            .product::<Rational>();
        match roots.factors.len() > 1 && product.is_integer() {
            true if product == 1 => rest,
            true => rest.times(&Term::of(&root(Tree::number(product), 2))),
            false => rest.beside(&roots),
        }
    };
    let has_only_surds = |term: &Term| term.parts().all(|part| part.as_root().is_none() || surd(part).is_some());
    let result = claim.sides[0].map(|term| if has_only_surds(term) { joined(term) } else { term.clone() });
    (!result.less(&claim.sides[0]).is_empty()).then(|| giving("Multiply the roots", &result))?.alone()
}

pub(super) fn rationalise(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let side = &claim.sides[0];
    side.iter().enumerate().find_map(|(index, term)| {
        let is_surds = |sum: &Side| {
            sum.len() <= 2
                && sum.iter().all(|term| term.factors.iter().all(|(part, power)| *power == 1 && is_square_root(part)))
        };
        let (part, _) = term.factors.iter().find(|(part, power)| *power == -1 && is_surds(&Side::of(part.tree())))?;
        let below = Side::of(part.tree());
        let partner: Side =
            below.iter().enumerate().map(|(position, term)| term.scaled(if position == 0 { 1 } else { -1 })).collect();
        let squares: Side = below.iter().zip(partner.iter()).map(|(a, b)| a.times(b).with_roots_raised()).collect();
        let number = squares.as_number().filter(|square| *square != 0)?;
        let above = term.split(|other, power| other == part && power == -1).1.beside(&partner.as_term());
        let (sign, top) = above.signed();
        let mut terms: Vec<_> = side.iter().map(Term::signed).collect();
        terms[index] = (sign, Tree::fraction(vec![top], vec![squares.tree()]));
        let divided: Side = side
            .iter()
            .enumerate()
            .map(|(position, term)| if position == index { above.scaled(number.clone().recip()) } else { term.clone() })
            .collect();
        let first = giving("Clear the root from the denominator", &Tree::sum(terms))
            .titled(say!("Multiply above and below by {}", partner));
        Some(vec![first, giving("Work out the numbers", &divided)])
    })
}
