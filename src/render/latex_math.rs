//! Trees as LaTeX mathematics, which the parser reads back.

use super::latex_width::{binding, width};
use crate::budget::deeper;
use crate::syntax::{
    Binding, Formula, Function, Node, Operator, Relation, Sign, Tree, greek_name, is_word, lookalike, spells_a_word,
    split_subscript,
};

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

fn has_word(tree: &Tree) -> bool {
    tree.contains(|node| matches!(node, Node::Name(name) if is_word(name.trim_end_matches('\''))))
}

pub(super) fn formula(formula: &Formula) -> String {
    chain(formula, None)
}

/// For a paragraph: wide parts are written on one level, where TeX can break them.
pub(super) fn flowing(formula: &Formula, room: f64) -> String {
    chain(formula, Some(room))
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
        let mut writer = Self { tex: String::new(), room: None, has_words: self.has_words };
        writer.tree(tree);
        writer.tex
    }

    fn push(&mut self, pieces: &[&str]) {
        pieces.iter().for_each(|piece| self.tex.push_str(piece));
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
                for (place, (sign, term)) in terms.iter().enumerate() {
                    let plus_minus = if place == 0 { "\\pm " } else { " \\pm " };
                    self.push(&[if *sign == Sign::PlusMinus { plus_minus } else { sign.text(place == 0) }]);
                    self.at_least(term, Binding::Fraction);
                }
            }),
            Node::Product(factors) => deeper(|| self.product(factors, !self.is_too_wide(tree))),
            Node::Power(pair) => deeper(|| {
                self.at_least(&pair[0], Binding::Atom);
                self.script("^", &self.apart(&pair[1]));
            }),
            Node::Call(function, arguments) => deeper(|| self.call(*function, arguments, self.is_too_wide(tree))),
            Node::Apply(name, argument) => {
                self.name(name);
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
        if text.len() == 1 { self.push(&[mark, text]) } else { self.push(&[mark, "{", text, "}"]) }
    }

    fn number(&mut self, text: &str) {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, ""));
        let breaks = self.room.is_some_and(|room| 6.0 * mantissa.len() as f64 > room.min(180.0));
        for (place, digit) in mantissa.chars().enumerate() {
            if breaks && place > 0 && place % UNBROKEN_DIGITS == 0 {
                self.push(&[if place % (20 * UNBROKEN_DIGITS) == 0 { "\\allowbreak\n" } else { "\\allowbreak " }]);
            }
            self.tex.push(digit);
        }
        if !exponent.is_empty() {
            self.push(&[" \\times 10^{", exponent.trim_start_matches('+'), "}"]);
        }
    }

    fn name(&mut self, name: &str) {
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
            match fraction.iter().filter(|(operator, _)| *operator == side).collect::<Vec<_>>()[..] {
                [(_, only)] => self.tree(only),
                ref several => {
                    self.side_by_side(&mut several.iter().map(|(_, factor)| (Operator::Times, factor)), false)
                }
            }
        }
        self.push(&["}"]);
        self.side_by_side(&mut after.iter().map(|(operator, factor)| (*operator, factor)), true);
    }

    fn side_by_side(&mut self, factors: &mut dyn Iterator<Item = (Operator, &Tree)>, mut follows: bool) {
        let mut factors = factors.peekable();
        let mut previous: Option<&Tree> = None;
        while let Some((operator, factor)) = factors.next() {
            let start = self.tex.len();
            let angle = if let Node::Call(function, arguments) = &factor.node {
                trigonometric(*function).zip(arguments.first())
            } else {
                None
            };
            match (angle, factors.peek()) {
                // Without brackets, the next factor would seem to be part of the angle.
                (Some((command, angle)), Some(_)) => {
                    self.push(&[command]);
                    self.bracketed(angle);
                }
                _ if operator == Operator::Over => self.at_least(factor, Binding::Power),
                _ => self.at_least(factor, Binding::Product),
            }
            if follows {
                let joint = self.joint(previous, operator, start);
                self.tex.insert_str(start, joint);
            }
            (previous, follows) = (Some(factor), true);
        }
    }

    /// What must stand between the factor written from `start` on and the one before it.
    fn joint(&self, previous: Option<&Tree>, operator: Operator, start: usize) -> &'static str {
        let (before, next) = self.tex.split_at(start);
        let letters = |text: &str| text.chars().take_while(char::is_ascii_alphabetic).count();
        let run = before.len() - before.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len();
        let after_command = before[..start - run].ends_with(['\\', '_']);
        let previous = previous.map(|tree| &tree.node);
        if operator == Operator::Over {
            if self.room.is_some() { "/\\allowbreak " } else { "/" }
        } else if next.starts_with(|c: char| c.is_ascii_digit()) || next.starts_with("\\frac") {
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
            Function::Sqrt => "2".to_owned(),
            Function::Cbrt => "3".to_owned(),
            Function::Root => {
                // A `]` inside would end the optional argument.
                let index = self.apart(&arguments[1]);
                if index.contains(']') { format!("{{{index}}}") } else { index }
            }
            Function::RootOf => {
                self.push(&[ROOT_OF, "("]);
                self.tree(&arguments[0]);
                return self.push(&[", ", &self.apart(&arguments[1]), ")"]);
            }
            Function::Cos | Function::Sin | Function::Tan | Function::Acos | Function::Atan => {
                self.tex.extend(trigonometric(function));
                let is_one_fraction = matches!(&arguments[0].node, Node::Product(factors) if factors[factors.len() - 1].0 == Operator::Over);
                return if is_one_fraction && !too_wide {
                    self.tree(&arguments[0])
                } else {
                    self.bracketed(&arguments[0])
                };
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

fn trigonometric(function: Function) -> Option<&'static str> {
    match function {
        Function::Cos => Some("\\cos"),
        Function::Sin => Some("\\sin"),
        Function::Tan => Some("\\tan"),
        Function::Acos => Some("\\arccos"),
        Function::Atan => Some("\\arctan"),
        Function::Sqrt | Function::Cbrt | Function::Root | Function::RootOf => None,
    }
}
