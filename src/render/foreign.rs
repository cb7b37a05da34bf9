//! Answers as expressions of SymPy and of the Wolfram Language.
//!
//! No printed radicand is negative, so their principal roots have our values. Only `root_of` needs new numbers.

use super::root_rows::digits_tree;
use crate::answer::{Answer, Body, Case, Root};
use crate::budget::{Budget, deeper};
use crate::error::Error;
use crate::isolate::{Numbering, renumbered};
use crate::problem::polynomial_in;
use crate::radical::rational_tree;
use crate::syntax::{Binding, Function, Node, Operator, Tree, split_subscript};
use std::collections::HashMap;
use std::ops::Bound;

/// SymPy's named parts are written in place, unless one grows longer than this.
const INLINED_LENGTH: usize = 20_000;

struct Writer {
    system: Numbering,
    inlined: HashMap<String, String>,
    places: HashMap<String, Vec<usize>>,
}

pub(super) fn answer(answer: &Answer, system: Numbering) -> String {
    let mut writer = Writer { system, inlined: HashMap::new(), places: HashMap::new() };
    let unknown = writer.name(&answer.unknown);
    let text = writer.with_parts(&answer.parts, |writer| match &answer.body {
        Body::Roots => writer.roots(&answer.roots),
        Body::Value => answer.value().map(|value| writer.root(value)).unwrap_or_default(),
        Body::All => writer.every(answer, &answer.excluded().cloned().collect::<Vec<_>>(), &unknown),
        Body::Count(count, _) => count.to_string(),
        Body::Analysis(analysis) => writer.tree(&analysis.discriminant),
        Body::Factors(content) => {
            let powers = answer.factors().iter().map(|factor| Tree::clone(&factor.tree).power(factor.multiplicity));
            let all: Vec<Tree> = (*content != 1).then(|| rational_tree(content)).into_iter().chain(powers).collect();
            writer.tree(&Tree::fraction(all, Vec::new()))
        }
        Body::Intervals(_) => writer.intervals(answer, &unknown),
        Body::Cases(cases) => {
            let written = cases.iter().map(|case| writer.case(answer, case, &unknown)).collect();
            writer.list(written)
        }
    });
    text + "\n"
}

/// A comment, with nothing in it that could end one.
pub(super) fn error(error: &Error, system: Numbering) -> String {
    let message: String = error.message().chars().map(|c| if c.is_control() { ' ' } else { c }).collect();
    let text = format!("{}error: {message}", error.line().map_or(String::new(), |line| format!("line {line}: ")));
    match system {
        Numbering::Sympy => format!("None  # {text}\n"),
        Numbering::Wolfram => {
            format!("$Failed (* {} *)\n", text.replace("*)", "* )").replace("(*", "( *").replace('\\', "/"))
        }
    }
}

impl Writer {
    fn pick<'a>(&self, sympy: &'a str, wolfram: &'a str) -> &'a str {
        if self.system == Numbering::Sympy { sympy } else { wolfram }
    }

    fn call(&self, sympy: &str, wolfram: &str, arguments: &[String]) -> String {
        format!("{}{}{}{}", self.pick(sympy, wolfram), self.pick("(", "["), arguments.join(", "), self.pick(")", "]"))
    }

    fn list(&self, items: Vec<String>) -> String {
        format!("{}{}{}", self.pick("[", "{"), items.join(", "), self.pick("]", "}"))
    }

    fn with_parts(&mut self, parts: &[(String, Tree)], body: impl FnOnce(&mut Self) -> String) -> String {
        let mut kept = Vec::new();
        for (name, part) in parts {
            let text = self.bracketed(part, Binding::Atom);
            if self.system == Numbering::Sympy && text.len() <= INLINED_LENGTH {
                self.inlined.insert(name.clone(), text);
            } else {
                self.inlined.remove(name);
                kept.push((name, self.tree(part)));
            }
        }
        let body = body(self);
        kept.iter().rev().fold(body, |body, (name, part)| match self.system {
            Numbering::Sympy if body.starts_with('[') => format!("[*Tuple(*{body}).subs({name}, {part})]"),
            Numbering::Sympy => format!("({body}).subs({name}, {part})"),
            Numbering::Wolfram => format!("With[{{{name} = {part}}}, {body}]"),
        })
    }

    fn root(&mut self, root: &Root) -> String {
        let digits = || root.digits.as_ref().map(|digits| digits_tree(digits, false));
        root.tree().map(|tree| tree.into_owned()).or_else(digits).map(|tree| self.tree(&tree)).unwrap_or_default()
    }

    fn roots(&mut self, roots: &[Root]) -> String {
        let written = roots.iter().map(|root| self.root(root)).collect();
        self.list(written)
    }

    fn every(&mut self, answer: &Answer, excluded: &[Root], unknown: &str) -> String {
        let excluded: Vec<String> = excluded.iter().map(|root| self.root(root)).collect();
        let within =
            answer.range.clone().map(|range| [range.from, range.to].map(|end| end.map(|end| (self.tree(&end), true))));
        let whole =
            within.map_or(self.pick("S.Complexes", "True").to_owned(), |[from, to]| self.interval(from, to, unknown));
        match self.system {
            _ if excluded.is_empty() => whole,
            Numbering::Sympy => format!("Complement({whole}, FiniteSet({}))", excluded.join(", ")),
            Numbering::Wolfram => excluded.iter().fold(whole, |all, value| format!("{all} && {unknown} != {value}")),
        }
    }

    /// Each end with whether it is closed.
    fn interval(&self, from: Option<(String, bool)>, to: Option<(String, bool)>, unknown: &str) -> String {
        let infinity = self.pick("oo", "Infinity");
        let ((from, from_closed), (to, to_closed)) =
            (from.unwrap_or((format!("-{infinity}"), false)), to.unwrap_or((infinity.to_owned(), false)));
        let [left, right] = [from_closed, to_closed]
            .map(|closed| if closed { self.pick("False", "<=") } else { self.pick("True", "<") });
        match self.system {
            Numbering::Sympy => format!("Interval({from}, {to}, {left}, {right})"),
            Numbering::Wolfram => format!("{from} {left} {unknown} {right} {to}"),
        }
    }

    fn intervals(&mut self, answer: &Answer, unknown: &str) -> String {
        let mut written = Vec::new();
        for (from, to) in answer.intervals() {
            let [from, to] = [from, to].map(|end| match end {
                Bound::Included(root) => Some((self.root(root), true)),
                Bound::Excluded(root) => Some((self.root(root), false)),
                Bound::Unbounded => None,
            });
            written.push(self.interval(from, to, unknown));
        }
        self.call("Union", "Or", &written)
    }

    /// A pair of the condition and the solutions.
    fn case(&mut self, answer: &Answer, case: &Case, unknown: &str) -> String {
        let mut conditions = Vec::new();
        for (trees, sympy, wolfram) in [(&case.zero, "Eq", "Equal"), (&case.nonzero, "Ne", "Unequal")] {
            for tree in trees {
                let sides = [self.tree(tree), "0".to_owned()];
                conditions.push(self.call(sympy, wolfram, &sides));
            }
        }
        let body = self.with_parts(&case.parts, |writer| {
            if case.is_all { writer.every(answer, &case.roots, unknown) } else { writer.roots(&case.roots) }
        });
        self.list(vec![self.call("And", "And", &conditions), body])
    }

    /// Any name that the other system might know, such as `E` or `gamma`, is made a plain symbol.
    fn name(&self, name: &str) -> String {
        let (stem, subscript) = split_subscript(name);
        let is_plain = stem.len() == 1 && stem.bytes().all(|byte| byte.is_ascii_lowercase()) && !name.contains('_');
        match self.system {
            _ if is_plain => self.inlined.get(name).cloned().unwrap_or_else(|| name.to_owned()),
            Numbering::Sympy => format!("Symbol('{name}')"),
            Numbering::Wolfram => {
                format!("{}{stem}{subscript}", if stem.starts_with(char::is_uppercase) { "Global`" } else { "" })
            }
        }
    }

    fn bracketed(&mut self, tree: &Tree, least: Binding) -> String {
        if tree.binding() >= least { self.tree(tree) } else { format!("({})", self.tree(tree)) }
    }

    fn tree(&mut self, tree: &Tree) -> String {
        deeper(|| match &tree.node {
            Node::Number(text) => text.replace('e', self.pick("e", "*^")),
            Node::Name(name) | Node::Apply(name, _) => self.name(name),
            Node::I => "I".to_owned(),
            Node::Pi => self.pick("pi", "Pi").to_owned(),
            Node::Sum(terms) => terms
                .iter()
                .enumerate()
                .map(|(place, (sign, term))| {
                    sign.text(place == 0).to_owned() + &self.bracketed(term, Binding::Fraction)
                })
                .collect(),
            Node::Product(factors) => {
                let factor = |(place, (operator, factor)): (usize, &(Operator, Tree))| match operator {
                    Operator::Times => {
                        format!("{}{}", if place == 0 { "" } else { "*" }, self.bracketed(factor, Binding::Product))
                    }
                    Operator::Over => format!("/{}", self.bracketed(factor, Binding::Power)),
                };
                factors.iter().enumerate().map(factor).collect()
            }
            Node::Power(pair) => [self.bracketed(&pair[0], Binding::Atom), self.bracketed(&pair[1], Binding::Atom)]
                .join(self.pick("**", "^")),
            Node::Call(function, arguments) => self.function(*function, arguments),
        })
    }

    fn function(&mut self, function: Function, arguments: &[Tree]) -> String {
        let mut written: Vec<String> = arguments.iter().map(|argument| self.tree(argument)).collect();
        let wolfram = match (function, self.system) {
            (Function::RootOf, _) => return self.root_of(&arguments[0], &written),
            (Function::Cbrt | Function::Root, Numbering::Wolfram) => {
                written = vec![written[0].clone(), format!("1/{}", written.get(1).map_or("3", String::as_str))];
                "Power"
            }
            (Function::Cos, _) => "Cos",
            (Function::Sin, _) => "Sin",
            (Function::Tan, _) => "Tan",
            (Function::Acos, _) => "ArcCos",
            (Function::Atan, _) => "ArcTan",
            _ => "Sqrt",
        };
        self.call(function.name(), wolfram, &written)
    }

    fn root_of(&mut self, polynomial: &Tree, written: &[String]) -> String {
        let mut variable = "x";
        polynomial.free_names(&mut |name, _| variable = name);
        let (system, budget) = (self.system, Budget::default());
        let places = self.places.entry(written[0].clone()).or_insert_with(|| {
            let f = polynomial_in(polynomial, variable, &budget).ok().flatten().unwrap_or_default();
            renumbered(f.primitive(), system, &budget).unwrap_or_default()
        });
        match (written[1].parse::<usize>().ok().and_then(|ours| places.get(ours - 1).copied()), system) {
            (Some(place), Numbering::Sympy) => format!("CRootOf({}, {place})", written[0]),
            (Some(place), Numbering::Wolfram) => {
                format!("Root[{} &, {}]", self.tree(&polynomial.with_names(&|_| Some(Tree::number("#")))), place + 1)
            }
            (None, _) => self.pick("nan", "Indeterminate").to_owned(),
        }
    }
}
