//! The answers that are no solution sets.

use super::evaluated_root::out_of_time;
use super::presenter::Presenter;
use crate::answer::{Analysis, Answer, Body, Check, Exact, Factor, Root, Step, Sturm};
use crate::expr::{Expr, Layout};
use crate::isolate::Digits;
use crate::problem::Input;
use crate::set::{Set, Solutions};
use crate::simplify::Over;
use crate::syntax::{Logic, Sign, Tree};
use rug::Rational;

impl Presenter<'_> {
    /// An answer without solutions, for an input that was only read.
    pub fn unsolved(&self, unknowns: Vec<String>) -> Answer {
        Answer { unknowns, ..self.blank(Body::Solutions(Solutions::Plain(Set::Points(Vec::new()).into()))) }
    }

    /// `content` is the number in front.
    pub fn factorisation(&self, content: Rational, factors: Vec<Factor>) -> Answer {
        Answer { factors: Some(factors), ..self.blank(Body::Factors(content)) }
    }

    /// A quotient of two factorisations, with the number in front.
    pub fn quotient(&self, content: &Rational, above: &[Factor], below: &[Factor], nonzero: Vec<Tree>) -> Answer {
        let side = |number: &rug::Integer, factors: &[Factor]| {
            let powers = factors.iter().map(|factor| Tree::clone(&factor.tree).power(factor.multiplicity));
            (*number != 1).then(|| Tree::number(number)).into_iter().chain(powers).collect()
        };
        let size = Tree::fraction(side(&content.numer().as_abs(), above), side(content.denom(), below));
        self.expression(Tree::sum(vec![(if content.is_negative() { Sign::Minus } else { Sign::Plus }, size)]), nonzero)
    }

    /// The expression equals the input where the `nonzero` factors are not 0.
    pub fn expression(&self, tree: Tree, nonzero: Vec<Tree>) -> Answer {
        self.blank(Body::Expression(tree, nonzero))
    }

    pub fn value(&self, exact: &Expr, digits: Digits) -> Answer {
        let mut layout = Layout::new([exact], self.names).compact();
        let value = Root::new(Exact::Formula(layout.value(exact)), Some(digits));
        Answer { value: Some(value), parts: layout.into_parts(), ..self.blank(Body::Value) }
    }

    pub fn sturm(&self, sturm: Sturm, steps: Vec<Step>) -> Answer {
        Answer { steps, ..self.blank(Body::Sturm(sturm)) }
    }

    pub fn analysis(&self, analysis: Analysis, parts: Vec<(String, Tree)>, factors: Option<Vec<Factor>>) -> Answer {
        Answer { parts, factors, ..self.blank(Body::Analysis(Box::new(analysis))) }
    }

    /// `text` is the whole working, and `first` its first line.
    pub fn check(&self, check: Check, text: &str, first: &Input) -> Answer {
        Answer {
            input: text.to_owned(),
            understood: vec![first.statement.clone()],
            assumed: Logic::all(first.scope.assumptions.clone()),
            unknowns: if check.variables.len() > 1 { check.variables.clone() } else { Vec::new() },
            ..self.blank(Body::Check(check))
        }
    }
}

impl Answer {
    /// Says so, if time ran out before all exact forms were found.
    #[must_use]
    pub(crate) fn completed(mut self, is_complete: bool) -> Self {
        self.complete = is_complete;
        self.notes.extend((!is_complete).then(out_of_time));
        self
    }

    /// Says where the factors are irreducible. `has_surds` tells that the input has irrational coefficients.
    #[must_use]
    pub(crate) fn over(self, over: &Over, has_surds: bool) -> Self {
        let field = match over {
            Over::Reals => "the reals",
            Over::Complex => "the complex numbers",
            Over::Numbers(numbers) if !numbers.is_empty() => "the given field",
            Over::Numbers(_) if has_surds => "the field of the coefficients",
            Over::Numbers(_) => "the rationals",
        };
        Self { field: Some(field), ..self }
    }

    /// Says that the factors are an integer's primes.
    #[must_use]
    pub(crate) fn in_primes(self) -> Self {
        Self { field: None, ..self }
    }

    /// Adds a polynomial that the command found, with what to call it.
    #[must_use]
    pub(crate) fn with_polynomial(self, label: &'static str, polynomial: Tree) -> Self {
        Self { polynomial: Some((label, polynomial)), ..self }
    }
}
