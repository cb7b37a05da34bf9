//! Arithmetic on written forms, which keeps their shape and their decimals.

use crate::arith::Decimal;
use crate::expr::rational_tree;
use crate::problem::typed_number;
use crate::syntax::{Function, Node, Operator, Sign, Tree};
use rug::Rational;

/// A longer decimal is not written for a fraction.
const MAX_DECIMAL_DIGITS: usize = 12;

/// A product taken apart.
#[derive(Default)]
struct Factors {
    is_negative: bool,
    above: Vec<Tree>,
    below: Vec<Tree>,
}

fn value(tree: &Tree) -> Option<Rational> {
    if let Node::Number(text) = &tree.node { typed_number(text).ok() } else { None }
}

fn has_decimal(tree: &Tree) -> bool {
    tree.contains(Node::is_decimal)
}

/// The number as a decimal, if it is a short one.
pub(crate) fn decimal(value: &Rational) -> Option<Tree> {
    let digits = Decimal::of_rational(value, MAX_DECIMAL_DIGITS);
    digits.is_exact().then(|| Tree::number(digits))
}

impl Factors {
    fn take(&mut self, tree: &Tree, divides: bool) {
        match &tree.node {
            Node::Product(factors) => {
                for (operator, factor) in factors {
                    self.take(factor, divides != (*operator == Operator::Over));
                }
            }
            Node::Sum(terms) if matches!(terms[..], [(Sign::Minus, _)]) => {
                self.is_negative = !self.is_negative;
                self.take(&terms[0].1, divides);
            }
            _ if divides => self.below.push(tree.clone()),
            _ => self.above.push(tree.clone()),
        }
    }

    /// The product of its numbers, which it no longer has then. `None` if it divides by 0.
    fn take_numbers(&mut self) -> Option<Rational> {
        let [above, below] = [&mut self.above, &mut self.below].map(|side| {
            side.extract_if(.., |factor| value(factor).is_some())
                .filter_map(|number| value(&number))
                .product::<Rational>()
        });
        (!below.is_zero()).then(|| above / below)
    }

    fn tree(mut self) -> Tree {
        for side in [&mut self.above, &mut self.below] {
            side.retain(|factor| value(factor).is_none_or(|number| number != 1));
            side.sort_by_key(|factor| match factor.node {
                Node::Number(_) => 0,
                Node::Pi => 1,
                Node::Name(_) => 2,
                Node::Power(ref pair) if pair[0].is_leaf() && value(&pair[1]).is_some() => 2,
                _ => 3,
            });
        }
        // A minus sign goes into a difference, if there is one.
        let is_difference = |factor: &&mut Tree| matches!(&factor.node, Node::Sum(terms) if terms.iter().any(|(sign, _)| *sign == Sign::Minus));
        if self.is_negative
            && let Some(factor) = self.above.iter_mut().chain(&mut self.below).find(is_difference)
        {
            (*factor, self.is_negative) = (negative(factor), false);
        }
        Tree::sum(vec![(
            if self.is_negative { Sign::Minus } else { Sign::Plus },
            Tree::fraction(self.above, self.below),
        )])
    }

    /// With its numbers as they were typed, as one fraction, or with `as_decimal` as one decimal: whichever is simplest.
    fn simplest(mut self, as_decimal: bool) -> Tree {
        let copy = |factors: &Self| Self {
            is_negative: factors.is_negative,
            above: factors.above.clone(),
            below: factors.below.clone(),
        };
        let typed = copy(&self).tree();
        let Some(number) = self.take_numbers() else { return typed };
        let mut forms = Vec::new();
        for (above, below) in [
            (Some(Tree::number(number.numer())), Tree::number(number.denom())),
            (decimal(&number).filter(|_| as_decimal), Tree::number(1)),
        ] {
            let mut form = copy(&self);
            form.below.push(below);
            forms.extend(above.map(|above| Self { above: [vec![above], form.above.clone()].concat(), ..form }.tree()));
        }
        // A measured number stays in sight.
        if has_decimal(&typed) && !(self.above.is_empty() && self.below.is_empty()) {
            forms.remove(0);
        }
        [typed].into_iter().chain(forms).min_by_key(|form| form.complexity().weight).unwrap_or_else(|| Tree::number(1))
    }
}

pub(super) fn quotient(above: &Tree, below: &Tree) -> Tree {
    let mut factors = Factors::default();
    factors.take(above, false);
    factors.take(below, true);
    let Factors { above: ours, below: theirs, .. } = &mut factors;
    ours.retain(|factor| {
        theirs.iter().position(|other| other.is_same(factor)).map(|place| theirs.remove(place)).is_none()
    });
    let reciprocals = theirs.extract_if(.., |factor| reciprocal_power(factor).is_some());
    ours.extend(reciprocals.filter_map(|factor| reciprocal_power(&factor)));
    factors.simplest(has_decimal(above) || has_decimal(below))
}

pub(super) fn product(first: &Tree, second: &Tree) -> Tree {
    quotient(
        &Node::Product(vec![(Operator::Times, first.clone()), (Operator::Times, second.clone())]).into(),
        &Tree::number(1),
    )
}

/// The reciprocal of a power that nobody divides by: an exponential, or one with a negative exponent.
fn reciprocal_power(tree: &Tree) -> Option<Tree> {
    let negated = |exponent: &Tree| quotient(&negative(exponent), &Tree::number(1));
    let is_negative = |exponent: &Tree| {
        let mut factors = Factors::default();
        factors.take(exponent, false);
        factors.is_negative
    };
    match &tree.node {
        Node::Call(Function::Exp, exponent) => Some(Node::Call(Function::Exp, vec![negated(&exponent[0])]).into()),
        Node::Power(pair) if is_negative(&pair[1]) => Some(power(&pair[0], &negated(&pair[1]))),
        _ => None,
    }
}

/// The square root with the squares above the bar taken out, if there are any. It may have the wrong sign.
pub(super) fn root_without_squares(radicand: &Tree) -> Option<Tree> {
    let root = |factor: &Tree| match &factor.node {
        Node::Power(pair) if value(&pair[1]).is_some_and(|exponent| exponent == 2) => Some(pair[0].clone()),
        _ => value(factor)
            .filter(|number| number.is_integer() && number.numer().is_perfect_square() && *number > 1)
            .map(|number| Tree::number(number.numer().clone().sqrt())),
    };
    let (mut inside, mut outside) = (Factors::default(), Factors::default());
    inside.take(radicand, false);
    outside.above =
        inside.above.extract_if(.., |factor| root(factor).is_some()).filter_map(|square| root(&square)).collect();
    if outside.above.is_empty() {
        return None;
    }
    let side = if inside.above.is_empty() && !inside.is_negative {
        inside.above = std::mem::take(&mut inside.below);
        &mut outside.below
    } else {
        &mut outside.above
    };
    side.extend((!inside.above.is_empty()).then(|| Node::Call(Function::Sqrt, vec![inside.tree()]).into()));
    Some(outside.tree())
}

fn signed_terms(tree: &Tree, is_negated: bool, terms: &mut Vec<(Sign, Tree)>) {
    match &tree.node {
        Node::Sum(inner) => {
            inner.iter().for_each(|(sign, term)| signed_terms(term, is_negated != (*sign == Sign::Minus), terms))
        }
        _ if value(tree).is_some_and(|number| number.is_zero()) => {}
        _ => terms.push((if is_negated { Sign::Minus } else { Sign::Plus }, tree.clone())),
    }
}

/// A positive term comes first, and the numbers are added up.
pub(super) fn difference(first: &Tree, second: &Tree) -> Tree {
    let mut terms = Vec::new();
    signed_terms(first, false, &mut terms);
    signed_terms(second, true, &mut terms);
    let numbers =
        terms.iter().filter_map(|(sign, term)| Some(value(term)? * if *sign == Sign::Minus { -1 } else { 1 }));
    if numbers.clone().count() > 1
        && let Some(sum) = decimal(&numbers.sum())
    {
        terms.retain(|(_, term)| value(term).is_none());
        signed_terms(&sum, false, &mut terms);
    }
    if let Some(place) = terms.iter().position(|(sign, _)| *sign == Sign::Plus) {
        terms[..=place].rotate_right(1);
    }
    Tree::sum(terms)
}

pub(super) fn negative(tree: &Tree) -> Tree {
    difference(&Tree::number(0), tree)
}

/// An exponent `1/n` makes a root, and a negative one turns the base over.
pub(super) fn power(base: &Tree, exponent: &Tree) -> Tree {
    let mut factors = Factors::default();
    factors.take(exponent, false);
    let integer = |side: &[Tree]| match side {
        [] => Some(1),
        [only] => value(only).filter(Rational::is_integer)?.numer().to_usize(),
        _ => None,
    };
    let root = |function, arguments| Node::Call(function, arguments).into();
    match (integer(&factors.above), integer(&factors.below)) {
        _ if factors.is_negative && !base.is_leaf() => power(&quotient(&Tree::number(1), base), &negative(exponent)),
        _ if factors.is_negative => Node::Power(Box::new([base.clone(), exponent.clone()])).into(),
        (Some(1), Some(1)) => base.clone(),
        (Some(1), Some(2)) => root(Function::Sqrt, vec![base.clone()]),
        (Some(1), Some(3)) => root(Function::Cbrt, vec![base.clone()]),
        (Some(1), Some(index @ 4..)) => root(Function::Root, vec![base.clone(), Tree::number(index)]),
        _ => Node::Power(Box::new([base.clone(), exponent.clone()])).into(),
    }
}

/// The same form with each decimal as a fraction and each angle in radians, for programs.
pub(crate) fn in_fractions(tree: &Tree) -> Tree {
    let mut tree = tree.clone();
    if !tree.contains(|node| node.is_decimal() || matches!(node, Node::Call(Function::Degrees, _))) {
        return tree;
    }
    tree.change_parts(|part| *part = in_fractions(part));
    match &tree.node {
        Node::Number(_) => value(&tree).map_or(tree, |number| rational_tree(&number)),
        Node::Product(_) => quotient(&tree, &Tree::number(1)),
        Node::Call(Function::Degrees, count) => quotient(&product(&count[0], &Node::Pi.into()), &Tree::number(180)),
        _ => tree,
    }
}

/// The same form with decimals for those fractions that read better so: alone, or in front of letters.
pub(crate) fn in_decimals(tree: &Tree) -> Tree {
    let mut factors = Factors::default();
    factors.take(tree, false);
    let is_letter = |factor: &Tree| {
        factor.is_leaf() || matches!(&factor.node, Node::Power(pair) if matches!(pair[0].node, Node::Name(_)))
    };
    if matches!(tree.node, Node::Product(_))
        && factors.below.iter().any(|factor| value(factor).is_some())
        && factors.above.iter().chain(&factors.below).all(is_letter)
    {
        return [tree.clone(), factors.simplest(true)]
            .into_iter()
            .min_by_key(|form| form.complexity().weight)
            .unwrap_or_else(|| tree.clone());
    }
    let mut tree = tree.clone();
    tree.change_parts(|part| *part = in_decimals(part));
    tree
}
