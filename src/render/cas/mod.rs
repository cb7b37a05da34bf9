//! Answers as expressions of SymPy and of the Wolfram Language.
//!
//! No printed number has a negative radicand, so their principal roots have our values. Only `root_of` needs new
//! numbers, and an odd root of real letters must be asked for as the real one. So must one that was typed, where its
//! radicand is real.

mod conditions;
mod expression;
mod periodic;
mod python_number;
mod system;

use super::polynomials::{self, Polynomials};
use crate::answer::Conclusion;
use crate::answer::{Answer, Body, Exact, Kind, Root, WrittenCase, WrittenSolutions};
use crate::arith::Decimal;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::expr::rational_tree;
use crate::isolate::{Digits, Numbering};
use crate::set::{Chart, Set, Solutions};
use crate::syntax::{Binding, Function, Node, Sign, Tree};
use expression::Language;
use std::collections::{HashMap, HashSet};
use std::ops::Bound;

/// Code reads best as one expression, so it repeats its polynomials up to this many bytes.
const MAX_REPEATED_IN_CODE: usize = 100_000_000;

/// SymPy's named parts are written in place, unless one grows longer than this.
const INLINED_LENGTH: usize = 20_000;

struct Writer<'a> {
    answer: &'a Answer,
    language: Language<'a>,
    shared: &'a Polynomials<'a, String>,
    /// For each shared polynomial that was met: how `root_of` refers to it.
    references: HashMap<usize, String>,
    /// The named parts that have complex numbers in them.
    complex_parts: HashSet<&'a str>,
    digits_only: bool,
}

/// Writes the answer, and tells whether the exact forms are in it. If a root's number is not found, the digits stand in
/// for them.
pub(super) fn answer(answer: &Answer, system: Numbering, budget: &Budget) -> (String, bool) {
    let shared = &polynomials::in_text(answer, MAX_REPEATED_IN_CODE);
    let written = |digits_only| {
        let language = Language::new(system, answer, budget);
        Writer { answer, language, shared, references: HashMap::new(), complex_parts: HashSet::new(), digits_only }
            .whole()
    };
    let cause = match written(false) {
        Ok(text) if answer.positive_bases.is_empty() => return (text + "\n", true),
        Ok(text) => {
            let bases: Vec<String> = answer.positive_bases.iter().map(Tree::to_string).collect();
            return (commented(&text, &format!("taken as positive: {}", bases.join(", ")), system), true);
        }
        Err(cause) => cause.spelled(answer.spelling),
    };
    let remark = format!("digits only, since the roots' numbers in this system were not found: {}", cause.message());
    match written(true) {
        Ok(text) => (commented(&text, &remark, system), false),
        Err(_) => (error(&if let Some(line) = answer.line { cause.on_line(line) } else { cause }, system), false),
    }
}

/// One number of the answer.
pub(super) fn number(answer: &Answer, root: &Root, system: Numbering, budget: &Budget) -> Result<String> {
    let (shared, parts) = (&polynomials::in_text(answer, usize::MAX), answer.parts_for(root));
    let (language, references, complex_parts) = (Language::new(system, answer, budget), HashMap::new(), HashSet::new());
    let mut writer = Writer { answer, language, shared, references, complex_parts, digits_only: false };
    let body = writer.with_parts(&parts, |writer| writer.root(root))?;
    writer.with_polynomials(body)
}

pub(super) fn error(error: &Error, system: Numbering) -> String {
    let line = error.line().map_or(String::new(), |line| format!("line {line}: "));
    let value = if system == Numbering::Sympy { "None" } else { "$Failed" };
    commented(value, &format!("{line}error: {}", error.message()), system)
}

/// Both systems take a number without a point for an exact one, so a rounded part gets a point.
fn as_floats(digits: &Digits) -> Tree {
    let term = |part: &Decimal, unit: Option<Tree>| {
        let mut size = part.abs().to_string();
        if !part.is_exact() && !size.contains('.') {
            size.insert(size.find('e').unwrap_or(size.len()), '.');
        }
        let size = (size != "1" || unit.is_none()).then(|| Tree::number(size));
        let sign = if part.is_negative() { Sign::Minus } else { Sign::Plus };
        (!part.is_zero()).then(|| (sign, Tree::fraction(size.into_iter().chain(unit).collect(), Vec::new())))
    };
    Tree::sum(term(&digits.re, None).into_iter().chain(term(&digits.im, Some(Node::I.into()))).collect())
}

/// The value and a comment, from which anything that could end the comment is removed.
fn commented(value: &str, comment: &str, system: Numbering) -> String {
    let text = comment.replace(char::is_control, " ");
    match system {
        Numbering::Sympy => format!("{value}  # {text}\n"),
        Numbering::Wolfram => {
            format!("{value} (* {} *)\n", text.replace("*)", "* )").replace("(*", "( *").replace('\\', "/"))
        }
    }
}

impl<'a> Writer<'a> {
    fn whole(mut self) -> Result<String> {
        let answer = self.answer;
        let has_formulas = matches!(answer.kind(), Kind::Cases | Kind::Regions) || !answer.families().is_empty();
        let parts = if self.digits_only && !has_formulas { &[] } else { &answer.parts[..] };
        let body = self.with_parts(parts, Self::body)?;
        let whole = self.with_polynomials(body)?;
        // The value of an analysis is its discriminant, whatever else was found.
        let Body::Analysis(analysis) = &answer.body else { return Ok(whole) };
        let Some(stable) = &analysis.stable else { return Ok(whole) };
        self.language.is_real = true;
        // The discriminant stands even if the language has no form for the condition.
        let remark = self.logic(&stable.exact).unwrap_or_else(|error| error.message().to_owned());
        Ok(commented(&whole, &format!("stable: {remark}"), self.language.system).trim_end().to_owned())
    }

    fn with_polynomials(&mut self, body: String) -> Result<String> {
        let mut named = Vec::new();
        for (_, shared) in self.shared.named().filter(|_| !self.digits_only) {
            named.push(self.language.polynomial(shared.tree)?);
        }
        Ok(self.language.with_polynomials(&named, body))
    }

    fn body(&mut self) -> Result<String> {
        let answer = self.answer;
        match &answer.body {
            Body::Solutions(solutions) => {
                let solutions = self.solutions(solutions)?;
                let first = match (&answer.conclusion, answer.value()) {
                    (None, _) => return Ok(solutions),
                    (Some(Conclusion::Proof(proof)), _) => if proof.holds { "True" } else { "False" }.to_owned(),
                    (Some(Conclusion::Optimum { .. }), Some(value)) => self.root(value)?,
                    // The infimum of an empty set is infinity.
                    (Some(Conclusion::Optimum { is_maximum, is_feasible }), None) => {
                        format!("{}{}", if is_maximum == is_feasible { "" } else { "-" }, self.language.infinity())
                    }
                };
                Ok(self.language.list(&[first, solutions]))
            }
            Body::Value => self.root(answer.value().ok_or_else(|| Error::internal("an answer lacks its value"))?),

            Body::Expression(tree, _) => self.language.tree(tree),
            Body::Sturm(sturm) => Ok(sturm.count.to_string()),
            Body::Analysis(analysis) => self.language.tree(&analysis.discriminant),
            Body::Factors(content) => {
                let powers = answer.factors().iter().map(|factor| Tree::clone(&factor.tree).power(factor.multiplicity));
                let all: Vec<Tree> =
                    (*content != 1).then(|| rational_tree(content)).into_iter().chain(powers).collect();
                self.language.tree(&Tree::fraction(all, Vec::new()))
            }
            Body::Check(check) => {
                let verdicts: Vec<_> =
                    check.lines.iter().map(|line| format!("\"{}\"", line.verdict().as_str())).collect();
                let none = if self.language.system == Numbering::Sympy { "None" } else { "Null" };
                let first_error = check.first_error.map_or(none.to_owned(), |number| number.to_string());
                Ok(self.language.list(&[first_error, self.language.list(&verdicts)]))
            }
        }
    }

    /// With parameters, it is a list of pairs: a condition, and what holds under it.
    fn solutions(&mut self, solutions: &'a WrittenSolutions) -> Result<String> {
        let mut pairs = Vec::new();
        match solutions {
            Solutions::Plain(case) => return self.case(case),
            Solutions::Cases(cases) => {
                for (condition, case) in cases {
                    pairs.push([self.condition(&condition.zero, &condition.nonzero)?, self.case(case)?]);
                }
            }
            Solutions::Regions(regions) => {
                for (condition, case) in regions {
                    pairs.push([self.logic(&condition.exact)?, self.case(case)?]);
                }
            }
        }
        Ok(self.language.list(&pairs.iter().map(|pair| self.language.list(pair)).collect::<Vec<_>>()))
    }

    fn case(&mut self, case: &'a WrittenCase) -> Result<String> {
        self.with_parts(&case.parts, |writer| match &case.set {
            Set::Points(roots) => writer.roots(roots),
            Set::Intervals(chart) => writer.intervals(&writer.language.name(&writer.answer.unknown), chart),
            Set::AllExcept => writer.every(case.excluded()),
            Set::Periodic(periodic) => writer.periodic(periodic),
            Set::Tuples(all) => writer.tuples(all),
            Set::Count(Some(count)) => Ok(count.to_string()),
            Set::Count(None) => Ok(writer.language.infinity().to_owned()),
            Set::Undecided => Ok(writer.language.undecided()),
        })
    }

    fn with_parts(
        &mut self,
        parts: &'a [(String, Tree)],
        body: impl FnOnce(&mut Self) -> Result<String>,
    ) -> Result<String> {
        let (system, mut kept) = (self.language.system, Vec::new());
        for (name, part) in parts {
            self.language.note_part(name, part);
            if self.looks_complex(part) {
                self.complex_parts.insert(name);
            }
            let text = self.language.bracketed(part, Binding::Atom)?;
            if system == Numbering::Sympy && text.len() <= INLINED_LENGTH {
                self.language.inlined.insert(name.clone(), text);
            } else {
                self.language.inlined.remove(name);
                kept.push((name, self.language.tree(part)?));
            }
        }
        let body = body(self)?;
        Ok(kept.iter().rev().fold(body, |body, (name, part)| match system {
            Numbering::Sympy if body.starts_with('{') => format!("Dict({body}).subs({name}, {part})"),
            Numbering::Sympy if body.starts_with('[') => format!("[*Tuple(*{body}).subs({name}, {part})]"),
            Numbering::Sympy => format!("({body}).subs({name}, {part})"),
            Numbering::Wolfram => format!("With[{{{name} = {part}}}, {body}]"),
        }))
    }

    fn root(&mut self, root: &Root) -> Result<String> {
        match (self.shared.of(root).filter(|_| !self.digits_only), &root.exact, &root.digits) {
            (Some((shared, number)), ..) => {
                if !self.references.contains_key(&shared.index) {
                    let reference = match shared.name {
                        Some(_) => self.language.polynomial_name(shared.index),
                        None => self.language.polynomial(shared.tree)?,
                    };
                    self.references.insert(shared.index, reference);
                }
                self.language.root_of(
                    shared.tree,
                    &self.references[&shared.index],
                    number,
                    root.is_real() == Some(true),
                )
            }
            (None, Exact::Formula(tree), digits) if !self.digits_only || digits.is_none() => self.language.tree(tree),
            (None, _, Some(digits)) => self.language.tree(&as_floats(digits)),
            (None, _, None) => Err(Error::internal("a root has neither a form nor digits")),
        }
    }

    fn roots(&mut self, roots: &[Root]) -> Result<String> {
        let written = roots.iter().map(|root| self.root(root)).collect::<Result<Vec<_>>>()?;
        Ok(self.language.list(&written))
    }

    fn looks_complex(&self, tree: &Tree) -> bool {
        tree.contains(|node| {
            matches!(node, Node::I | Node::Call(Function::RootOf, _))
                || matches!(node, Node::Name(name) if self.complex_parts.contains(name.as_str()))
        })
    }

    /// Neither system orders a real number that is written with complex ones, unless it is told to take the real part.
    fn as_real(&self, tree: &Tree, written: String) -> String {
        if self.looks_complex(tree) { self.language.call("re", "Re", &[written]) } else { written }
    }

    fn end(&mut self, root: &Root) -> Result<String> {
        let written = self.root(root)?;
        Ok(if let Exact::Formula(tree) = &root.exact { self.as_real(tree, written) } else { written })
    }

    fn every<'r>(&mut self, excluded: impl Iterator<Item = &'r Root>) -> Result<String> {
        let (range, unknown) = (&self.answer.range, self.language.name(&self.answer.unknown));
        let excluded = excluded
            .map(|root| if range.is_some() { self.end(root) } else { self.root(root) })
            .collect::<Result<Vec<_>>>()?;
        let mut closed = |end: &Option<Tree>| -> Result<_> {
            let Some(end) = end else { return Ok(None) };
            let written = self.language.tree(end)?;
            Ok(Some((self.as_real(end, written), true)))
        };
        let whole = match range {
            Some(range) => {
                let (from, to) = (closed(&range.from)?, closed(&range.to)?);
                self.interval(&unknown, from, to)
            }
            None => self.language.pick("S.Complexes", "True").to_owned(),
        };
        Ok(match self.language.system {
            _ if excluded.is_empty() => whole,
            Numbering::Sympy => format!("Complement({whole}, FiniteSet({}))", excluded.join(", ")),
            Numbering::Wolfram => excluded.iter().fold(whole, |all, value| format!("{all} && {unknown} != {value}")),
        })
    }

    /// Each end with whether it is closed.
    fn interval(&self, subject: &str, from: Option<(String, bool)>, to: Option<(String, bool)>) -> String {
        let infinity = self.language.infinity();
        let ((from, from_closed), (to, to_closed)) =
            (from.unwrap_or((format!("-{infinity}"), false)), to.unwrap_or((infinity.to_owned(), false)));
        let [left, right] = [from_closed, to_closed]
            .map(|closed| if closed { self.language.pick("False", "<=") } else { self.language.pick("True", "<") });
        match self.language.system {
            Numbering::Sympy => format!("Interval({from}, {to}, {left}, {right})"),
            Numbering::Wolfram => format!("{from} {left} {subject} {right} {to}"),
        }
    }

    /// A set, or the condition that `subject` lies in it.
    fn intervals(&mut self, subject: &str, chart: &Chart<Root, bool>) -> Result<String> {
        let mut written = Vec::new();
        for (from, to) in chart.intervals() {
            let [from, to] = [from, to].map(|end| match end {
                Bound::Included(root) => self.end(root).map(|end| Some((end, true))),
                Bound::Excluded(root) => self.end(root).map(|end| Some((end, false))),
                Bound::Unbounded => Ok(None),
            });
            written.push(self.interval(subject, from?, to?));
        }
        Ok(self.language.call("Union", "Or", &written))
    }

    fn condition(&mut self, zero: &[Tree], nonzero: &[Tree]) -> Result<String> {
        let mut conditions = Vec::new();
        for (trees, sympy, wolfram) in [(zero, "Eq", "Equal"), (nonzero, "Ne", "Unequal")] {
            for tree in trees {
                let sides = [self.language.tree(tree)?, "0".to_owned()];
                conditions.push(self.language.call(sympy, wolfram, &sides));
            }
        }
        Ok(self.language.call("And", "And", &conditions))
    }
}
