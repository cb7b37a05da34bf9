//! The one measure of how simple a form is. It ranks forms as a textbook would, and their length only breaks ties.

use super::functions::Function;
use super::tree::{Node, Operator, Sign, Tree};
use crate::budget::deeper;

const LETTER: usize = 2;
const TERM: usize = 2;
const FRACTION_BAR: usize = 2;
const ROOT: usize = 3;
const FUNCTION: usize = 4;
/// A bracket that is multiplied and then added to, as in `x*(2*x + 7) - 4`, is neither a sum of terms nor a product.
const NESTED_BRACKET: usize = 4;
/// A number with more digits is no longer read at a glance, and each further one counts twice.
const GLANCED_DIGITS: usize = 3;

/// Less is simpler.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Complexity {
    pub weight: usize,
    length: usize,
}

impl std::ops::Add for Complexity {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { weight: self.weight + other.weight, length: self.length + other.length }
    }
}

impl Tree {
    pub fn complexity(&self) -> Complexity {
        Complexity { weight: self.weight(), length: self.to_string().len() }
    }

    fn weight(&self) -> usize {
        deeper(|| match &self.node {
            Node::Number(text) => {
                let digits = text.trim_start_matches(['0', '.']).bytes().filter(u8::is_ascii_digit).count().max(1);
                1 + digits + digits.saturating_sub(GLANCED_DIGITS)
            }
            Node::Name(_) | Node::I | Node::Pi => LETTER,
            Node::Sum(terms) => {
                let nested = terms.iter().filter(|(_, term)| terms.len() > 1 && term.is_multiple_of_a_sum()).count();
                let signs = TERM * (terms.len() - 1) + usize::from(terms[0].0 != Sign::Plus);
                terms.iter().map(|(_, term)| term.weight()).sum::<usize>() + signs + NESTED_BRACKET * nested
            }
            Node::Product(factors) => {
                let joint = |operator: &Operator| if *operator == Operator::Over { FRACTION_BAR } else { 1 };
                factors.iter().map(|(operator, factor)| joint(operator) + factor.weight()).sum::<usize>() - 1
            }
            // A square weighs less than a second factor.
            Node::Power(pair) => {
                pair[0].weight() + pair[1].weight() + usize::from(!matches!(pair[1].node, Node::Number(_)))
            }
            Node::Call(function, arguments) => {
                let own = match function {
                    Function::Degrees => 0,
                    Function::Sqrt | Function::Cbrt | Function::Root | Function::Abs => ROOT,
                    Function::Sec | Function::Csc | Function::Cot => FUNCTION + 1,
                    _ => FUNCTION,
                };
                own + arguments.iter().map(Self::weight).sum::<usize>()
            }
            Node::Apply(_, argument) => FUNCTION + argument.weight(),
        })
    }

    /// Whether it is a product with a bracket of letters among its factors, and without a fraction bar or a function.
    fn is_multiple_of_a_sum(&self) -> bool {
        let Node::Product(factors) = &self.node else { return false };
        let is_bracket = |factor: &Self| {
            matches!(factor.node, Node::Sum(_)) && factor.contains(|node| matches!(node, Node::Name(_)))
        };
        factors
            .iter()
            .all(|(operator, factor)| *operator == Operator::Times && !matches!(factor.node, Node::Call(..) | Node::I))
            && factors.iter().any(|(_, factor)| is_bracket(factor))
    }
}
