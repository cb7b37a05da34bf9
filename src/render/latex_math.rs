//! Trees as LaTeX mathematics, which the parser reads back.

use super::latex_width::{binding, is_raised, width};
use super::outline::Span;
use crate::budget::deeper;
use crate::syntax::looks_like_a_function;
use crate::syntax::{
    Binding, Formula, Function, Logic, Node, Operator, Relation, Sign, Tree, Written, greek_name, is_word, lookalike,
    spells_a_word, split_subscript,
};
use std::borrow::Cow;
use std::ops::Bound;

pub(super) const ROOT_OF: &str = "\\operatorname{root\\_of}";
const UNBROKEN_DIGITS: usize = 8;

pub(super) fn tree(tree: &Tree) -> String {
    Writer { tex: String::new(), room: None, has_words: has_word(tree) }.apart(tree)
}

/// `(a, b)`.
pub(super) fn tuple(trees: &[Tree]) -> String {
    let inside = trees.iter().map(tree).collect::<Vec<_>>().join(", ");
    if trees.iter().any(is_tall) { format!("\\left({inside}\\right)") } else { format!("({inside})") }
}

/// A span in interval notation. An end that is wider than `room` may be broken.
pub(super) fn span(span: &Span, room: f64) -> String {
    let number = |tree: &Tree| flowing(&tree.clone().into(), room);
    let end = |bound: &Bound<Tree>, infinite: &str| match bound {
        Bound::Included(value) | Bound::Excluded(value) => number(value),
        Bound::Unbounded => infinite.to_owned(),
    };
    match span {
        Span::Point(point) => format!("\\{{{}\\}}", number(point)),
        Span::Between(from, to) => {
            let [open, close] = span.brackets();
            format!("{open}{},\\allowbreak {}{close}", end(from, "-\\infty"), end(to, "\\infty"))
        }
    }
}

fn has_word(tree: &Tree) -> bool {
    tree.contains(|node| matches!(node, Node::Name(name) if is_word(name.trim_end_matches('\''))))
}

pub(super) fn formula(formula: &Formula) -> String {
    chain(formula, None)
}

/// The formula for a paragraph: wide parts are written on one level, where TeX can break them.
pub(super) fn flowing(formula: &Formula, room: f64) -> String {
    chain(formula, Some(room))
}

/// Formulas with `and` and `or` between them. With `room`, as [`flowing`] writes them.
pub(super) fn logic(logic: &Logic<Formula>, room: Option<f64>) -> String {
    let grows = room.is_none() && logic.leaves().into_iter().flat_map(Formula::sides).any(is_tall);
    let piece = |piece| match piece {
        Written::Leaf(formula) => chain(formula, room),
        // As after a relation, a line may break here and a sign is a leading one.
        Written::Word(word) if room.is_some() => format!("\\mathrel{{\\text{{{word}}}}}\n"),
        Written::Word(word) => format!(" \\text{{{word}}} "),
        Written::Bracket("(") if grows => "\\left(".to_owned(),
        Written::Bracket(_) if grows => "\\right)".to_owned(),
        Written::Bracket(bracket) => bracket.to_owned(),
    };
    logic.written().into_iter().map(piece).collect()
}

pub(super) fn sign(sign: Sign, leading: bool) -> &'static str {
    match (sign, leading) {
        (Sign::PlusMinus, true) => "\\pm ",
        (Sign::PlusMinus, false) => " \\pm ",
        (Sign::MinusPlus, true) => "\\mp ",
        (Sign::MinusPlus, false) => " \\mp ",
        (Sign::Plus | Sign::Minus, _) => sign.text(leading),
    }
}

fn chain(formula: &Formula, room: Option<f64>) -> String {
    let mut writer = Writer { tex: String::new(), room, has_words: formula.sides().any(has_word) };
    writer.tree(&formula.first);
    for (between, side) in &formula.rest {
        writer.push(&[" ", relation(*between), " "]);
        writer.tree(side);
    }
    writer.tex
}

pub(super) fn relation(relation: Relation) -> &'static str {
    match relation {
        Relation::NotEqual => "\\ne",
        Relation::LessOrEqual => "\\le",
        Relation::GreaterOrEqual => "\\ge",
        Relation::About => "\\approx",
        other => other.text(),
    }
}

fn is_tall(tree: &Tree) -> bool {
    let mut tall = false;
    tree.walk(&mut |part| {
        tall |= part.binding() == Binding::Fraction;
        !tall
    });
    tall
}

struct Writer {
    tex: String,
    /// In a paragraph, the width of the widest part that is set in one piece.
    room: Option<f64>,
    /// Beside names that are words, letters that touch would seem to be one more.
    has_words: bool,
}

impl Writer {
    /// A part that is set in one piece, such as an exponent.
    fn apart(&self, tree: &Tree) -> String {
        let mut writer = Self {
            tex: String::with_capacity(if tree.is_leaf() { 0 } else { 128 }),
            room: None,
            has_words: self.has_words,
        };
        writer.tree(tree);
        writer.tex
    }

    #[inline]
    fn push(&mut self, pieces: &[&str]) {
        for piece in pieces.iter() {
            self.tex.push_str(piece);
        }
    }

    fn is_too_wide(&self, tree: &Tree) -> bool {
        self.room.is_some_and(|room| width(tree) > room)
    }

    fn tree(&mut self, tree: &Tree) {
        match &tree.node {
            Node::Number(text) => self.number(text),
            Node::Name(name) => self.name(name),
            Node::I => self.tex.push('i'),
            Node::Pi => self.push(&["\\pi"]),
            Node::Sum(terms) => deeper(|| {
                for (index, (term_sign, term)) in terms.iter().enumerate() {
                    self.push(&[sign(*term_sign, index == 0)]);
                    self.at_least(term, Binding::Fraction);
                }
            }),
            Node::Product(factors) => deeper(|| self.product(factors, !self.is_too_wide(tree))),
            Node::Power(pair) => deeper(|| {
                if let Some((function, arguments)) = raised_function(tree) {
                    self.head(function, arguments);
                    self.script("^", &self.apart(&pair[1]));
                    return self.argument(function, &arguments[0], self.is_too_wide(tree));
                }
                match &pair[0].node {
                    Node::Call(function, arguments)
                        if command(*function).is_some() && binding(&pair[0]) == Binding::Atom =>
                    {
                        self.head(*function, arguments);
                        self.bracketed(&arguments[0]);
                    }
                    _ => self.at_least(&pair[0], Binding::Atom),
                }
                self.script("^", &self.apart(&pair[1]));
            }),
            Node::Call(function, arguments) => deeper(|| self.call(*function, arguments, self.is_too_wide(tree))),
            Node::Apply(name, argument) => {
                if **name == *Function::Exp.name() {
                    self.push(&["\\exp"])
                } else {
                    self.name(name)
                }
                self.bracketed(argument);
            }
        }
    }

    fn at_least(&mut self, tree: &Tree, least: Binding) {
        if binding(tree) >= least { self.tree(tree) } else { self.bracketed(tree) }
    }

    fn bracketed(&mut self, tree: &Tree) {
        let grows = is_tall(tree) && !self.is_too_wide(tree);
        self.push(&[if grows { "\\left(" } else { "(" }]);
        self.tree(tree);
        self.push(&[if grows { "\\right)" } else { ")" }]);
    }

    fn script(&mut self, mark: &str, text: &str) {
        if matches!(text.as_bytes(), [only] if only.is_ascii_alphanumeric()) {
            self.push(&[mark, text])
        } else {
            self.push(&[mark, "{", text, "}"])
        }
    }

    fn number(&mut self, text: &str) {
        if self.room.is_none() && text.bytes().all(|byte| byte.is_ascii_digit()) {
            return self.tex.push_str(text);
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, ""));
        let breaks = self.room.is_some_and(|room| 6.0 * mantissa.len() as f64 > room.min(180.0));
        for (index, digit) in mantissa.chars().enumerate() {
            if breaks && index > 0 && index % UNBROKEN_DIGITS == 0 {
                self.push(&[if index % (20 * UNBROKEN_DIGITS) == 0 { "\\allowbreak\n" } else { "\\allowbreak " }]);
            }
            self.tex.push(digit);
        }
        if !exponent.is_empty() {
            self.push(&[" \\times 10^{", exponent.trim_start_matches('+'), "}"]);
        }
    }

    fn name(&mut self, name: &str) {
        match name.as_bytes() {
            [letter] if letter.is_ascii_alphabetic() => return self.tex.push_str(name),
            [letter, b'0'..=b'9'] if letter.is_ascii_alphabetic() => return self.push(&[&name[..1], "_", &name[1..]]),
            _ => {}
        }
        let (stem, subscript) = split_subscript(name.trim_end_matches(['\'', '_']));
        let mut subscript = subscript.replace('_', "\\_");
        if stem.len() == 1 {
            self.push(&[stem]);
        } else if let Some(greek) = greek_name(stem).or((stem == "∞").then_some("infty")) {
            self.push(&["\\", greek]);
        } else {
            // Plain LaTeX has no other scripts, so such a letter is named by its code.
            let latin = |letter: char| Some(letter).filter(char::is_ascii).or(lookalike(letter));
            match stem.chars().map(latin).collect::<Option<String>>() {
                Some(letters) if letters.len() == 1 => self.push(&[&letters]),
                Some(letters) => self.push(&["\\mathit{", &letters, "}"]),
                None => {
                    subscript
                        .insert_str(0, &stem.chars().map(|letter| u32::from(letter).to_string()).collect::<String>());
                    self.push(&["U"]);
                }
            }
        }
        if !subscript.is_empty() {
            self.script("_", &subscript);
        }
        // A working's name that had to differ from one of the input's is marked as a textbook would mark it.
        self.push(&[&"'".repeat(name.len() - name.trim_end_matches(['\'', '_']).len())]);
    }

    fn product(&mut self, factors: &[(Operator, Tree)], stacked: bool) {
        let last_divisor = factors.iter().rposition(|(operator, _)| *operator == Operator::Over);
        let Some(last_divisor) = last_divisor.filter(|_| stacked) else {
            return self.side_by_side(&mut factors.iter().map(|(operator, factor)| (*operator, factor)), false);
        };
        let (fraction, after) = factors.split_at(last_divisor + 1);
        for (opening, side) in [("\\frac{", Operator::Times), ("}{", Operator::Over)] {
            self.push(&[opening]);
            let mut members = fraction.iter().filter(|(operator, _)| *operator == side).map(|(_, factor)| factor);
            match (members.clone().count(), members.clone().next()) {
                (1, Some(only)) => self.tree(only),
                _ => self.side_by_side(&mut members.by_ref().map(|factor| (Operator::Times, factor)), false),
            }
        }
        self.push(&["}"]);
        self.side_by_side(&mut after.iter().map(|(operator, factor)| (*operator, factor)), true);
    }

    fn side_by_side(&mut self, factors: &mut dyn Iterator<Item = (Operator, &Tree)>, mut follows: bool) {
        let mut factors = factors.peekable();
        let (mut previous, mut divides): (Option<&Tree>, _) = (None, false);
        while let Some((operator, factor)) = factors.next() {
            let start = self.tex.len();
            match (&factor.node, factors.peek(), named_call(factor)) {
                // The name of a function ends the argument of the one before it: `\sin x \cos x`.
                (_, Some((Operator::Times, next)), Some((function, arguments)))
                    if operator == Operator::Times
                        && is_bare(function, &arguments[0])
                        && named_call(next).is_some() =>
                {
                    self.tree(factor)
                }
                // Without brackets, the next factor would seem to be part of the argument.
                (node, Some(_), Some((function, arguments))) => {
                    self.head(function, arguments);
                    if let Node::Power(pair) = node {
                        self.script("^", &self.apart(&pair[1]));
                    }
                    self.bracketed(&arguments[0]);
                }
                (Node::Product(_), Some(_), _) if self.ends_bare(factor) || self.has_slash(factor) => {
                    self.bracketed(factor)
                }
                _ if operator == Operator::Over => self.at_least(factor, Binding::Power),
                _ => self.at_least(factor, Binding::Product),
            }
            if follows {
                // `a/2x` reads as `a/(2x)`.
                let joint = if divides && operator == Operator::Times {
                    " \\cdot "
                } else {
                    self.joint(previous, operator, start)
                };
                if !joint.is_empty() {
                    self.tex.insert_str(start, joint);
                }
            }
            (previous, follows, divides) = (Some(factor), true, operator == Operator::Over);
        }
    }

    /// Whether it is a quotient that is written on one level.
    fn has_slash(&self, tree: &Tree) -> bool {
        matches!(&tree.node, Node::Product(factors) if factors.iter().any(|(operator, _)| *operator == Operator::Over))
            && self.is_too_wide(tree)
    }

    /// Whether the last thing written for it is an argument without brackets.
    fn ends_bare(&self, mut tree: &Tree) -> bool {
        while let Node::Product(factors) = &tree.node
            && let Some((operator, last)) = factors.last()
            && (*operator == Operator::Times || self.is_too_wide(tree))
        {
            tree = last;
        }
        if let Node::Power(pair) = &tree.node
            && raised_function(tree).is_some()
        {
            tree = &pair[0];
        }
        matches!(&tree.node, Node::Call(function, arguments) if is_bare(*function, &arguments[0]) || command(*function).is_some() && is_fraction(&arguments[0]))
    }

    /// A function's name, with its base.
    fn head(&mut self, function: Function, arguments: &[Tree]) {
        self.tex.extend(command(function));
        if let Some(base) = arguments.get(1) {
            self.script("_", &self.apart(base));
        }
    }

    fn argument(&mut self, function: Function, argument: &Tree, too_wide: bool) {
        if is_bare(function, argument) {
            self.push(&[" "]);
            self.tree(argument);
        } else if is_fraction(argument) && !too_wide {
            self.tree(argument);
        } else {
            self.bracketed(argument);
        }
    }

    /// What must stand between the factor written from `start` on and the one before it.
    fn joint(&self, previous: Option<&Tree>, operator: Operator, start: usize) -> &'static str {
        let (before, next) = self.tex.split_at(start);
        let letters = |text: &str| text.chars().take_while(char::is_ascii_alphabetic).count();
        let run = before.len() - before.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len();
        let after_command = before[..start - run].ends_with(['\\', '_']);
        let previous = previous.map(|tree| match &tree.node {
            Node::Power(pair) if raised_function(tree).is_some() => &pair[0].node,
            node => node,
        });
        let word = &before[start - run..];
        let looks_applied = (next.starts_with('(') || next.starts_with("\\left(")) && looks_like_a_function(word);
        if operator == Operator::Over {
            if self.room.is_some() { "/\\allowbreak " } else { "/" }
        } else if next.starts_with(|c: char| c.is_ascii_digit()) || next.starts_with("\\frac") || looks_applied {
            " \\cdot "
        } else if self.room.is_some() && (before.ends_with(')') || next.starts_with(['(', '\\'])) {
            "\\allowbreak "
        } else if matches!(previous, Some(Node::Call(..))) && !next.starts_with("\\sqrt")
            || self.has_words
                && !matches!(previous, None | Some(Node::Number(_)))
                && (letters(next) > 0 || next.starts_with("\\mathit"))
            || next == "i" && matches!(previous, Some(Node::Number(text)) if text.contains('.'))
        {
            "\\,"
        } else if run > 0
            && letters(next) > 0
            && (after_command || spells_a_word(&self.tex[start - run..start + letters(next)]))
        {
            " "
        } else {
            ""
        }
    }

    fn call(&mut self, function: Function, arguments: &[Tree], too_wide: bool) {
        let index = match function {
            _ if function.is_notation() && command(function).is_none() => return self.notation(function, arguments),
            Function::Sqrt => Cow::from("2"),
            Function::Cbrt => Cow::from("3"),
            Function::Root => {
                // A `]` inside would end the optional argument.
                let index = self.apart(&arguments[1]);
                Cow::from(if index.contains(']') { format!("{{{index}}}") } else { index })
            }
            Function::Abs => {
                // TeX cannot break what stands between `\left` and `\right`.
                self.push(&[if too_wide { "\\lvert " } else { "\\left|" }]);
                self.tree(&arguments[0]);
                return self.push(&[if too_wide { "\\rvert " } else { "\\right|" }]);
            }
            Function::Min | Function::Max | Function::Atan2 => {
                let grows = !too_wide && arguments.iter().any(is_tall);
                let name = if function == Function::Atan2 { "operatorname{atan2}" } else { function.name() };
                self.push(&["\\", name, if grows { "\\left(" } else { "(" }]);
                for (position, argument) in arguments.iter().enumerate() {
                    if position > 0 {
                        self.push(&[if too_wide { ",\\allowbreak\n " } else { ", " }]);
                    }
                    self.tree(argument);
                }
                return self.push(&[if grows { "\\right)" } else { ")" }]);
            }
            Function::Conj if !too_wide => {
                self.push(&["\\overline{"]);
                self.tree(&arguments[0]);
                return self.push(&["}"]);
            }
            Function::Conj | Function::Re | Function::Im | Function::Arg => {
                let name = if matches!(function, Function::Re | Function::Im) {
                    function.entry().wolfram
                } else {
                    function.name()
                };
                self.push(&["\\operatorname{", name, "}"]);
                return self.bracketed(&arguments[0]);
            }
            Function::RootOf => {
                self.push(&[ROOT_OF, "("]);
                self.tree(&arguments[0]);
                return self.push(&[", ", &self.apart(&arguments[1]), ")"]);
            }
            Function::RootIn => {
                self.push(&["\\operatorname{root\\_in}("]);
                self.tree(&arguments[0]);
                return self.push(&[", ", &self.apart(&arguments[1]), ", ", &self.apart(&arguments[2]), ")"]);
            }
            Function::LambertW => {
                let branch = arguments.get(1).map_or("0".to_owned(), |branch| self.apart(branch));
                self.push(&[
                    "\\operatorname{W_",
                    &if branch.len() > 1 { format!("{{{branch}}}") } else { branch },
                    "}",
                ]);
                return self.bracketed(&arguments[0]);
            }
            Function::Exp => {
                return match &arguments[0] {
                    Tree { node: Node::Number(one), .. } if one == "1" => self.push(&["e"]),
                    exponent if is_raised(exponent, width(exponent)) => self.script("e^", &self.apart(exponent)),
                    exponent => {
                        self.push(&["\\exp"]);
                        self.bracketed(exponent)
                    }
                };
            }
            Function::Degrees => {
                if is_plain(&arguments[0]) {
                    self.tree(&arguments[0])
                } else {
                    self.bracketed(&arguments[0])
                }
                return self.push(&["^\\circ"]);
            }
            _ => {
                self.head(function, arguments);
                return self.argument(function, &arguments[0], too_wide);
            }
        };
        if too_wide {
            // A root sign with no bar, as old books print it.
            self.push(&[if index == "2" { "\\surd".to_owned() } else { format!("\\sqrt[{index}]{{}}") }.as_str()]);
            return self.bracketed(&arguments[0]);
        }
        if index == "2" {
            self.push(&["\\sqrt{"])
        } else {
            self.push(&["\\sqrt[", &index, "]{"])
        }
        self.tree(&arguments[0]);
        self.push(&["}"]);
    }
}

/// Whether it is set as one fraction, with no factor after it.
fn is_fraction(tree: &Tree) -> bool {
    matches!(&tree.node, Node::Product(factors) if factors[factors.len() - 1].0 == Operator::Over)
}

/// One number or name, which is set as one.
fn is_plain(tree: &Tree) -> bool {
    tree.is_leaf() && binding(tree) == Binding::Atom
}

/// Whether the argument needs no brackets where no factor follows: `\ln 2`, `\ln |x|`, `\sin 30^\circ`.
fn is_bare(function: Function, argument: &Tree) -> bool {
    if let Node::Call(Function::Degrees, count) = &argument.node {
        return function.is_circular() && is_plain(&count[0]);
    }
    command(function).is_some() && (is_plain(argument) || matches!(argument.node, Node::Call(Function::Abs, _)))
}

/// The function and its arguments, if the tree is a power that is set on the function's name, as in `\cos^2 x`.
fn raised_function(tree: &Tree) -> Option<(Function, &[Tree])> {
    let Node::Power(pair) = &tree.node else { return None };
    let (Node::Call(function, arguments), Node::Number(digits)) = (&pair[0].node, &pair[1].node) else { return None };
    (command(*function).is_some() && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some((*function, arguments))
}

/// The function and its arguments, if the tree starts with the function's name.
fn named_call(tree: &Tree) -> Option<(Function, &[Tree])> {
    match &tree.node {
        Node::Call(function, arguments) => command(*function).map(|_| (*function, &arguments[..])),
        _ => raised_function(tree),
    }
}

/// The LaTeX command of a function whose name stands before its argument.
fn command(function: Function) -> Option<&'static str> {
    function.entry().latex
}

mod notation;
#[cfg(test)]
mod reader;
#[cfg(test)]
mod tests;
