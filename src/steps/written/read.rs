//! From a tree to terms, with only the arithmetic within each term done; and the opening of brackets.

use super::part::Part;
use super::side::Side;
use super::term::Term;
use crate::problem::typed_number;
use crate::syntax::{Node, Operator, Sign, Tree};

/// A power of a number that would be longer stays a power.
const MAX_BITS: u32 = 64;
const MAX_EXPONENT: i32 = 1000;

impl Side {
    /// The tree has no `±`.
    pub fn of(tree: &Tree) -> Self {
        let Node::Sum(terms) = &tree.node else {
            let term = Term::of(tree);
            return term.as_part().and_then(Part::sum).unwrap_or_else(|| term.into());
        };
        terms.iter().map(|(sign, term)| Term::of(term).scaled(if *sign == Sign::Minus { -1 } else { 1 })).collect()
    }

    /// Multiplies out the brackets that are `wanted`. Returns `None` if there is none, or the result is too long.
    pub fn multiplied_out(&self, wanted: impl Fn(&Part) -> bool) -> Option<Self> {
        let opens = |part: &Part, power: i64| power > 0 && part.is_bracket() && wanted(part);
        let mut result = Self::default();
        for term in self.iter() {
            let (brackets, rest) = term.split(opens);
            let mut product = Self::from(rest);
            for (index, (part, power)) in brackets.factors.iter().enumerate() {
                product = if index > 1 { product.collected() } else { product };
                product = product.distributed(&Self::of(part.tree()).pow(*power)?)?;
            }
            let reduced = |term: &Term| term.with_roots_raised().opened();
            result = if brackets.is_one() {
                result.then(&product)
            } else {
                product.iter().fold(result, |all, term| all.then(&reduced(term)))
            };
        }
        self.iter().flat_map(|term| &term.factors).any(|(part, power)| opens(part, *power)).then_some(result)
    }

    /// Multiplies out every bracket that is `wanted`, and collects like terms.
    #[must_use]
    pub fn expanded(&self, wanted: &impl Fn(&Part) -> bool) -> Self {
        self.multiplied_out(wanted).map_or_else(|| self.collected(), |next| next.collected().expanded(wanted))
    }
}

impl Part {
    /// The terms in its bracket.
    pub fn sum(&self) -> Option<Side> {
        matches!(self.tree().node, Node::Sum(_)).then(|| Side::of(self.tree()))
    }
}

/// A sum of numbers is worked out.
fn inner(tree: &Tree) -> Side {
    let side = Side::of(tree);
    if side.as_number().is_some() { side.collected() } else { side }
}

impl Term {
    pub fn of(tree: &Tree) -> Self {
        let whole = |node: Node| Self::from(Part::from(Tree::from(node)));
        match &tree.node {
            Node::Number(text) => match typed_number(text) {
                Ok(number)
                    if number.numer().significant_bits().max(number.denom().significant_bits()) <= 4 * MAX_BITS =>
                {
                    Self { is_decimal: text.contains(['.', '-']), ..number.into() }
                }
                _ => whole(tree.node.clone()),
            },
            Node::Sum(_) => inner(tree).as_term(),
            Node::Product(factors) => factors.iter().fold(1.into(), |product: Self, (operator, factor)| {
                product.beside(&Self::of(factor).raised(if *operator == Operator::Over { -1 } else { 1 }))
            }),
            Node::Power(pair) => {
                let (base, exponent) = (Self::of(&pair[0]), inner(&pair[1]));
                let bits = base.number.numer().significant_bits().max(base.number.denom().significant_bits()) - 1;
                let integer_exponent = exponent
                    .as_number()
                    .filter(|number| number.is_integer())
                    .and_then(|number| number.numer().to_i32());
                let is_small = |times: &i32| {
                    let highest = base.factors.iter().map(|(_, power)| power.abs()).fold(1, i64::max);
                    times.checked_abs().is_some_and(|size| {
                        i64::from(size) * highest <= i64::from(MAX_EXPONENT) && size.unsigned_abs() * bits <= MAX_BITS
                    })
                };
                match integer_exponent.filter(is_small) {
                    Some(exponent) => base.raised(exponent),
                    None => whole(Node::Power(Box::new([base.tree(), exponent.tree()]))),
                }
            }
            Node::Call(function, arguments) if !function.binds_variable() => {
                whole(Node::Call(*function, arguments.iter().map(|argument| inner(argument).tree()).collect()))
            }
            Node::Call(..) | Node::Name(_) | Node::I | Node::Pi | Node::Apply(..) => whole(tree.node.clone()),
        }
    }

    /// A fraction in a denominator stays there, since turning it over would hide where it has no value.
    fn raised(&self, exponent: i32) -> Self {
        if exponent < 0 && (self.number == 0 || self.divides_by(|_| true)) {
            return Self::power(&self.tree().into(), exponent.into());
        }
        self.pow(exponent)
    }

    /// Replaces the power of a root by its radicand.
    #[must_use]
    pub fn with_roots_raised(&self) -> Self {
        self.factors.iter().fold(Self { factors: Vec::new(), ..self.clone() }, |product, (part, power)| {
            let radicand = part.as_root().map(|(radicand, index)| (Self::of(radicand), index as i64));
            match radicand.and_then(|(inner, index)| Some((inner, i32::try_from(power / index).ok()?, power % index))) {
                Some((radicand, times, rest)) if times != 0 => {
                    product.times(&radicand.raised(times)).times(&Self::power(part, rest))
                }
                _ => product.beside(&Self::power(part, *power)),
            }
        })
    }

    /// A number times one bracket, term by term.
    pub fn opened(&self) -> Side {
        match &self.factors[..] {
            [(part, 1)] => part.sum().map(|sum| sum.times(&Self { factors: Vec::new(), ..self.clone() })),
            _ => None,
        }
        .unwrap_or_else(|| self.clone().into())
    }

    /// Replaces each part for which `replace` gives a term.
    #[must_use]
    pub fn with_each(&self, replace: impl Fn(&Part) -> Option<Self>) -> Self {
        let changes = self.parts().filter_map(|part| Some((part, replace(part)?)));
        changes.fold(self.clone(), |changed, (part, other)| changed.with(part, &other))
    }

    /// Replaces one part.
    #[must_use]
    pub fn with(&self, part: &Part, other: &Self) -> Self {
        self.factors.iter().fold(Self { factors: Vec::new(), ..self.clone() }, |product, (factor, power)| {
            match i32::try_from(*power) {
                Ok(power) if factor == part => product.beside(&other.raised(power)),
                _ => product.beside(&Self::power(factor, *power)),
            }
        })
    }
}
