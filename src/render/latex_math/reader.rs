//! LaTeX must have the value that a person reads in it. This reader shares nothing with the parser, and knows only the
//! conventions of print: factors side by side bind closest, and an argument without brackets runs on to the next sign.

use super::{flowing, tree};
use crate::arith::tests::seeded;
use crate::syntax::{Function, Node, Operator, Sign, Tree};
use proptest::prelude::*;

const X: f64 = 0.7;
const Y: f64 = 1.3;
type Evaluated = (Function, &'static str, fn(f64) -> f64);
const FUNCTIONS: [Evaluated; 4] = [
    (Function::Sin, "\\sin", f64::sin),
    (Function::Cos, "\\cos", f64::cos),
    (Function::Atan, "\\arctan", f64::atan),
    (Function::Tanh, "\\tanh", f64::tanh),
];

struct Reader<'a>(&'a str);

impl Reader<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.0.strip_prefix(token).map(|rest| self.0 = rest).is_some()
    }

    fn sum(&mut self) -> f64 {
        let mut sum = if self.0.starts_with('-') { 0.0 } else { self.term() };
        loop {
            if self.eat("+") {
                sum += self.term();
            } else if self.eat("-") {
                sum -= self.term();
            } else {
                return sum;
            }
        }
    }

    fn term(&mut self) -> f64 {
        let mut term = self.side_by_side();
        loop {
            if self.eat("\\cdot") {
                term *= self.side_by_side();
            } else if self.eat("/") {
                term /= self.side_by_side();
            } else {
                return term;
            }
        }
    }

    fn side_by_side(&mut self) -> f64 {
        self.up_to(&["\\cdot"])
    }

    fn up_to(&mut self, ends: &[&str]) -> f64 {
        let mut product = self.power();
        while self.0.starts_with(|c| !"+-/)}".contains(c)) && !ends.iter().any(|end| self.0.starts_with(end)) {
            product *= self.power();
        }
        product
    }

    fn power(&mut self) -> f64 {
        let base = self.atom();
        if self.eat("^2") { base * base } else { base }
    }

    fn atom(&mut self) -> f64 {
        if self.eat("(") || self.eat("{") {
            let inside = self.sum();
            assert!(self.eat(")") || self.eat("}"), "{}", self.0);
            return inside;
        } else if self.eat("\\frac") {
            return self.atom() / self.atom();
        }
        if let Some((_, _, function)) = FUNCTIONS.iter().find(|(_, name, _)| self.eat(name)) {
            let power = if self.eat("^2") { 2 } else { 1 };
            let ends: Vec<&str> = FUNCTIONS.iter().map(|(_, name, _)| *name).chain(["\\cdot"]).collect();
            return function(if self.0.starts_with('(') { self.atom() } else { self.up_to(&ends) }).powi(power);
        }
        let leaf = [("x", X), ("y", Y), ("3", 3.0)].into_iter().find(|(name, _)| self.eat(name));
        leaf.unwrap_or_else(|| panic!("cannot read {}", self.0)).1
    }
}

fn read(tex: &str) -> f64 {
    let invisible = ["\\left", "\\right", "\\allowbreak", "\\,", " ", "\n"];
    let printed = invisible.iter().fold(tex.to_owned(), |text, command| text.replace(command, ""));
    let mut reader = Reader(&printed);
    let value = reader.sum();
    assert_eq!(reader.0, "", "{tex}");
    value
}

/// Random trees, each with its value.
fn trees() -> impl Strategy<Value = (Tree, f64)> {
    let leaves = vec![(Tree::name("x"), X), (Tree::name("y"), Y), (Tree::number(3), 3.0)];
    prop::sample::select(leaves).prop_recursive(5, 14, 3, |inner| {
        let pair = || (inner.clone(), inner.clone());
        let call = |((function, _, of), (argument, value)): (Evaluated, _)| {
            (Node::Call(function, vec![argument]).into(), of(value))
        };
        let product = |((a, u), (b, v), (c, w)): (_, (Tree, f64), (Tree, f64))| {
            (Node::Product(vec![(Operator::Times, a), (Operator::Over, b), (Operator::Times, c)]).into(), u / v * w)
        };
        prop_oneof![
            3 => (prop::sample::select(&FUNCTIONS[..]), inner.clone()).prop_map(call),
            1 => pair().prop_map(|((a, u), (b, v))| (Tree::sum(vec![(Sign::Plus, a), (Sign::Plus, b)]), u + v)),
            2 => pair().prop_map(|((a, u), (b, v))| (Tree::fraction(vec![a, b], Vec::new()), u * v)),
            2 => pair().prop_map(|((a, u), (b, v))| (Tree::fraction(vec![a], vec![b]), u / v)),
            1 => (inner.clone(), inner.clone(), inner.clone()).prop_map(product),
            1 => inner.clone().prop_map(|(base, value)| (base.power(2), value * value)),
        ]
    })
}

#[test]
fn the_reader_follows_print() {
    assert_eq!(read("\\sin\\frac{x}{3}^2"), (X / 3.0 * (X / 3.0)).sin());
    assert_eq!(read("\\sin\\frac{x}{3}y"), (X / 3.0 * Y).sin());
    assert_eq!(read("(x)/3y"), X / (3.0 * Y));
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn what_is_printed_has_the_value((original, value) in trees(), room in 10.0..90.0) {
        for tex in [tree(&original), flowing(&original.clone().into(), room)] {
            prop_assert!((read(&tex) - value).abs() <= 1e-7 * value.abs().max(1.0), "{} is printed as {}", original, tex);
        }
    }
}
