//! Putting a value into the problem, with the numbers shown.

use super::rewrite::{Said, Statement, listed, say};
use super::rule_context::RuleContext;
use super::written::{Side, demands, has, has_variables};
use crate::answer::{Answer, Root};
use crate::set::Exclusion;
use crate::syntax::{Formula, Function, Node, Prose, Relation, Tree};
use std::cmp::Ordering;

/// A longer value is not put in for all to see.
const MAX_SHOWN: usize = 40;
const MAX_LISTED: usize = 12;

/// A value for each unknown.
pub(super) type Point = Vec<(String, Tree)>;

pub(super) fn said(point: &Point) -> Prose {
    listed(point.iter().map(|(name, value)| Tree::name(name).equals(value.clone()).said()))
}

/// Whether the problem holds there, and a sentence that shows it.
pub(super) fn trial(problem: &Statement, point: &Point, context: &RuleContext) -> Option<(bool, Prose)> {
    let each = problem
        .replaced(&mut |formula| of_formula(formula, point, context).map(crate::syntax::Logic::Leaf).ok_or(()))
        .ok()?;
    let holds = each.value(&mut |(holds, _)| Some(*holds))?;
    let reasons = each.leaves().into_iter().filter(|(truth, prose)| *truth == holds && !prose.0.is_empty());
    let reasons = listed(reasons.map(|(_, prose)| prose.clone()));
    Some((
        holds,
        if reasons.0.is_empty() { say!("{} holds.", said(point)) } else { say!("For {}: {}.", said(point), reasons) },
    ))
}

fn compares(left: &Tree, relation: Relation, right: &Tree, context: &RuleContext) -> Option<bool> {
    Some(relation.admits(match relation.mirrored() == relation {
        true if context.are_equal(left, right)? => Ordering::Equal,
        true => Ordering::Less,
        false => context.sign(&Side::of(left).less(&Side::of(right)).tree())?,
    }))
}

/// The tree with the brackets and the functions' arguments worked out, so that one more step gives the value.
fn half_done(tree: &Tree, is_inside: bool, context: &RuleContext) -> Tree {
    let whole = |part: &Tree| context.worked_out(part).unwrap_or_else(|| part.clone());
    match &tree.node {
        Node::Sum(_) if is_inside => whole(tree),
        Node::Sum(terms) => {
            let term = |(sign, operand): &(_, Tree)| (*sign, half_done(operand, true, context));
            Node::Sum(terms.iter().map(term).collect()).into()
        }
        Node::Product(factors) => Node::Product(
            factors.iter().map(|(operator, factor)| (*operator, half_done(factor, true, context))).collect(),
        )
        .into(),
        Node::Power(pair) => Node::Power(Box::new([half_done(&pair[0], true, context), whole(&pair[1])])).into(),
        Node::Call(function, arguments) if *function != Function::RootOf && !context.scope.is_in_degrees => {
            Node::Call(*function, arguments.iter().map(whole).collect()).into()
        }
        _ => tree.clone(),
    }
}

/// The reason is empty where a bound is simply met.
fn of_formula(formula: &Formula, point: &Point, context: &RuleContext) -> Option<(bool, Prose)> {
    let put = |tree: &Tree| {
        tree.with_names(&|name| point.iter().find(|(other, _)| other == name).map(|(_, value)| value.clone()))
    };
    let varies = |tree: &Tree| point.iter().any(|(name, _)| has(tree, name));
    let chain = |first: Tree, value: Tree| {
        if first.to_string() == value.to_string() { first.into() } else { first.equals(value) }
    };
    for demand in demands(formula) {
        let value = put(&demand.tree);
        if !compares(&value, demand.relation, &Tree::number(0), context)? {
            let template = match demand.relation {
                Relation::NotEqual => "{} is {}, and the problem divides by it",
                Relation::Greater => "{} is {}, but must be positive",
                _ => "{} is {}, but must not be negative",
            };
            return Some((false, say!(template, demand.tree, context.worked_out(&value)?)));
        }
    }
    let sides: Vec<Tree> = formula.sides().map(put).collect();
    let mut holds = true;
    for (pair, (relation, _)) in sides.windows(2).zip(&formula.rest) {
        holds &= compares(&pair[0], *relation, &pair[1], context)?;
    }
    if formula.sides().all(|side| side.is_leaf() || !varies(side)) {
        return Some((holds, if holds { Prose::default() } else { say!("{} does not hold", formula) }));
    }
    let shown = |side: &Tree| {
        let (half, value) = (half_done(side, false, context), context.worked_out(side)?);
        let is_long = half.to_string().len() > 2 * MAX_SHOWN || has_variables(side);
        // Two roots may be equal without looking so, which their digits show.
        let digits = context.about(&value).filter(|_| formula.rest[0].0 == Relation::Equal);
        let shown = if is_long { value.into() } else { chain(half, value) };
        Some(digits.into_iter().fold(shown, |shown: Formula, digits| shown.then(Relation::About, digits)))
    };
    let shown: Vec<Formula> = sides.iter().map(shown).collect::<Option<_>>()?;
    let reason = match (&shown[..], formula.rest[0].0) {
        ([left, right], Relation::Equal) if !holds => {
            say!("the left side is {}, but the right side is {}", left, right)
        }
        ([value, _], Relation::Equal) if shown.iter().all(|formula| formula.rest.is_empty()) => {
            say!("both sides are {}", value)
        }
        (_, Relation::Equal) if holds => {
            listed(shown.iter().filter(|formula| !formula.rest.is_empty()).map(Said::said))
        }
        _ => {
            let values: Vec<&Tree> = shown.iter().filter_map(|formula| formula.sides().last()).collect();
            let rest =
                formula.rest.iter().zip(&values[1..]).map(|((relation, _), value)| (*relation, (*value).clone()));
            say!(
                if holds { "{} is true" } else { "{} is false" },
                Formula { first: values[0].clone(), rest: rest.collect() }
            )
        }
    };
    Some((holds, reason))
}

/// A sentence for each real root that the solver kept or ruled out.
pub(super) fn of_answer(problem: &Statement, answer: &Answer, context: &RuleContext) -> Vec<Prose> {
    let ruled_out = answer
        .plain()
        .into_iter()
        .flat_map(|case| &case.ruled_out)
        .filter(|(_, why)| *why != Exclusion::Pole)
        .map(|(root, why)| (root, Some(*why)));
    let all = answer
        .roots()
        .iter()
        .map(|root| (root, None))
        .chain(ruled_out)
        .filter(|(root, _)| root.is_real() == Some(true));
    let sentence = |(root, why): (&Root, Option<Exclusion>)| {
        let short = root.tree().filter(|tree| {
            !has_variables(tree)
                && tree.to_string().len() <= MAX_SHOWN
                && !tree.contains(|node| matches!(node, Node::Call(Function::RootOf, _)))
        });
        let tried =
            short.and_then(|tree| trial(problem, &vec![(answer.unknown.clone(), context.in_unit(&tree))], context));
        tried.filter(|(holds, _)| *holds == why.is_none()).map(|(_, sentence)| sentence).or_else(|| {
            let about = Formula::from(Tree::name(&answer.unknown)).then(Relation::About, Tree::number(root.re()?));
            let near = Tree::number(root.re()?);
            let sides =
                problem.leaves().first().filter(|_| why.is_none_or(|why| why == Exclusion::FalseRoot)).and_then(
                    |first| {
                        let put = first.with_names(&|name| (name == answer.unknown).then(|| near.clone()));
                        put.sides().map(|side| context.rounded(side)).collect::<Option<Vec<_>>>()
                    },
                );
            match (sides.as_deref(), why) {
                (Some([left, right]), None) if left.is_same(right) => {
                    return Some(say!("For {}: both sides are about {}.", about, right));
                }
                (Some([left, right]), Some(_)) if left.to_string() != right.to_string() => {
                    return Some(say!("For {}: the left side is about {}, but the right side {}.", about, left, right));
                }
                _ => {}
            }
            let template = match why {
                None => "For {}: both sides are exactly equal.",
                Some(Exclusion::FalseRoot) => "For {}: the sides differ.",
                Some(_) => "For {}: the problem is not defined.",
            };
            Some(say!(template, about))
        })
    };
    all.take(MAX_LISTED).filter_map(sentence).collect()
}
