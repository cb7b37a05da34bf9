//! How wide LaTeX will set a formula, in points of Computer Modern at 10 pt, erring on the wide side.

use crate::budget::deeper;
use crate::syntax::{Binding, Formula, Function, Node, Operator, Piece, Prose, Tree, greek_name, split_subscript};

/// The text width of the class `article`, less a margin for error.
pub(super) const PAGE_WIDTH: f64 = 338.0;
pub(super) const RELATION: f64 = 13.4;
const DIGIT: f64 = 5.0;
const LETTER: f64 = 6.5;
const SIGN: f64 = 12.3;
const BRACKETS: f64 = 12.0;
const COMMA: f64 = 4.5;
const SCRIPT: f64 = 0.82;
const LONGEST_EXPONENT: f64 = 90.0;

pub(super) fn formula_width(formula: &Formula) -> f64 {
    formula.sides().map(width).sum::<f64>() + RELATION * formula.rest.len() as f64
}

pub(super) fn prose_width(prose: &Prose) -> f64 {
    let piece = |piece: &Piece| match piece {
        Piece::Words(words) => DIGIT * words.len() as f64,
        Piece::Math(formula) => formula_width(formula),
    };
    prose.0.iter().map(piece).sum()
}

pub(super) fn width(tree: &Tree) -> f64 {
    let at_least = |tree: &Tree, least: Binding| width(tree) + if binding(tree) < least { BRACKETS } else { 0.0 };
    deeper(|| match &tree.node {
        Node::Number(text) => DIGIT * text.len() as f64 + if text.contains(['e', 'E']) { 20.0 } else { 0.0 },
        Node::Name(name) => {
            let (stem, subscript) = split_subscript(name);
            let letters = if greek_name(stem).is_some() {
                1.2
            } else if stem.is_ascii() {
                stem.len() as f64
            } else {
                2.0 * stem.len() as f64
            };
            LETTER * letters + SCRIPT * DIGIT * subscript.len() as f64
        }
        Node::I | Node::Pi => LETTER,
        Node::Sum(terms) => {
            let lead = if terms[0].0 == crate::syntax::Sign::Plus { SIGN } else { 4.5 };
            terms.iter().map(|(_, term)| at_least(term, Binding::Fraction) + SIGN).sum::<f64>() - lead
        }
        Node::Product(factors) => {
            let split =
                factors.iter().rposition(|(operator, _)| *operator == Operator::Over).map_or(0, |last| last + 1);
            let run = |factors: &[(Operator, Tree)], side: Operator, barred: bool| -> f64 {
                let on_side: Vec<&Tree> =
                    factors.iter().filter(|(operator, _)| *operator == side).map(|(_, factor)| factor).collect();
                let least = if barred && on_side.len() == 1 { Binding::Sum } else { Binding::Product };
                let joint = |factor: &&Tree| {
                    if matches!(factor.node, Node::Name(_) | Node::I | Node::Call(..)) { 1.0 } else { 5.0 }
                };
                on_side.iter().map(|factor| at_least(factor, least)).chain(on_side.iter().skip(1).map(joint)).sum()
            };
            let (fraction, after) = factors.split_at(split);
            let bar = run(fraction, Operator::Times, true).max(run(fraction, Operator::Over, true));
            bar + run(after, Operator::Times, false) + if split > 0 { 2.5 } else { 0.0 }
        }
        Node::Power(pair) => at_least(&pair[0], Binding::Atom) + SCRIPT * width(&pair[1]) + 0.5,
        Node::Call(function, arguments) => {
            let name = match function {
                Function::Sqrt => 10.0,
                Function::Cbrt | Function::Root => 11.0,
                Function::Log => 24.0 + BRACKETS,
                Function::Exp => {
                    let exponent = width(&arguments[0]);
                    return if is_raised(&arguments[0], exponent) {
                        LETTER + SCRIPT * exponent
                    } else {
                        18.0 + BRACKETS + exponent
                    };
                }
                Function::Degrees => DIGIT + if arguments[0].is_leaf() { 0.0 } else { BRACKETS },
                Function::Abs => BRACKETS,
                _ if matches!(function, Function::Min | Function::Max) || function.is_notation() => {
                    return 16.0 + BRACKETS + arguments.iter().map(|argument| width(argument) + COMMA).sum::<f64>();
                }
                // The width of an upright name, by the number of its letters.
                _ => match function.entry().latex.map(|command| command.len() - 1) {
                    Some(..=3) => 18.0 + BRACKETS,
                    Some(4) => 24.0 + BRACKETS,
                    _ => 34.0 + BRACKETS,
                },
            };
            name + width(&arguments[0]) + arguments.get(1).map_or(0.0, |second| SCRIPT * width(second) - 2.0)
        }
        Node::Apply(name, argument) => LETTER * name.len() as f64 + BRACKETS + width(argument),
    })
}

/// Whether `exp` of this, which is so wide, is written as a power of `e`.
pub(super) fn is_raised(exponent: &Tree, width: f64) -> bool {
    let is_fraction = |node: &Node| matches!(node, Node::Product(factors) if factors.iter().any(|(operator, _)| *operator == Operator::Over));
    let has_two_bars = |node: &Node| {
        is_fraction(node)
            && matches!(node, Node::Product(factors) if factors.iter().any(|(_, factor)| factor.contains(is_fraction)))
    };
    width <= LONGEST_EXPONENT && !exponent.contains(has_two_bars)
}

/// A fraction bar brackets what stands over and under it, but `2e3` is written as a product.
pub(super) fn binding(tree: &Tree) -> Binding {
    match &tree.node {
        Node::Number(text) if text.bytes().any(|byte| matches!(byte, b'e' | b'E')) => Binding::Product,
        Node::Product(_) => Binding::Product,
        Node::Call(Function::Sqrt | Function::Cbrt | Function::Root, _) => Binding::Power,
        // Under a power these need brackets: `(\ln x)^2`.
        Node::Call(Function::Degrees, _) => Binding::Power,
        Node::Call(Function::Sum | Function::Product | Function::Diff, _) => Binding::Fraction,
        Node::Call(function, _) if function.is_transcendental() => Binding::Power,
        _ => tree.binding(),
    }
}
