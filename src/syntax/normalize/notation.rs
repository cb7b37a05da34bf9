//! Notation that is no run of signs: matrices, sets, sums, derivatives, repeating decimals and the prefixes of modules.

use super::characters::{Rewriter, plain};
use crate::budget::past_limit;
use crate::error::{Error, Result};
use crate::message::{Setting, message};
use crate::syntax::Quantity;
use crate::syntax::lexer::{DERIVATIVE_SIGN, PRODUCT_SIGN, SUM_SIGN};
use crate::syntax::names::{greek_name, is_name};
use rug::{Integer, Rational};

const MODULES: [&str; 8] = ["np.", "numpy.", "math.", "Math.", "cmath.", "sympy.", "sp.", "scipy."];
const INFINITIES: [&str; 5] = ["∞", "\\infty", "infinity", "inf", "oo"];
/// Each with whether it means `for all`.
const QUANTIFIERS: [(&str, Quantity); 17] = [
    ("for all ", Quantity::All),
    ("for every ", Quantity::All),
    ("\\text{ for all }", Quantity::All),
    ("∀", Quantity::All),
    ("\\forall", Quantity::All),
    ("for some ", Quantity::Some),
    ("\\text{ for some }", Quantity::Some),
    ("∃", Quantity::Some),
    ("\\exists", Quantity::Some),
    ("subject to ", Quantity::SubjectTo),
    ("subject to:", Quantity::SubjectTo),
    ("s.t. ", Quantity::SubjectTo),
    ("such that ", Quantity::SubjectTo),
    ("given that ", Quantity::SubjectTo),
    ("given ", Quantity::SubjectTo),
    ("for ", Quantity::SubjectTo),
    ("\\text{ subject to }", Quantity::SubjectTo),
];
const CONGRUENCES: [&str; 5] = ["≡", "\\equiv", "\\pmod", "(mod ", " mod "];
const MAX_REPEATING_DIGITS: usize = 1000;
/// What is looked at to tell a construction is no longer.
const LOOKAHEAD: usize = 40;

fn leading(text: &str, test: impl Fn(char) -> bool) -> &str {
    &text[..text.len() - text.trim_start_matches(test).len()]
}

/// Whether the first bracket has a comma outside its inner ones.
fn has_own_comma(text: &str) -> bool {
    let mut depth = 0;
    let mut inside = text.chars().skip_while(|c| *c != '(').map(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        (depth, c)
    });
    inside.find(|(depth, c)| *depth == 0 || *depth == 1 && *c == ',').is_some_and(|(_, c)| c == ',')
}

/// The variable and the order, if the text, without brackets and spaces, is `d/dx` or `d^2/dx^2`.
fn differential(text: &str) -> Option<(String, String)> {
    let plain: String = text.replace(['(', ')', ' '], "").replace('∂', "d");
    let (order, below) = plain.strip_prefix('d')?.split_once("/d")?;
    let variable = below.strip_suffix(order)?;
    let is_letter =
        variable.chars().count() == 1 && variable.chars().all(char::is_alphabetic) || greek_name(variable).is_some();
    let is_order = order.is_empty() || order.strip_prefix('^').is_some_and(|digits| digits.parse::<u32>().is_ok());
    (is_letter && is_order).then(|| (variable.to_owned(), order.replace('^', ", ")))
}

impl Rewriter<'_> {
    /// Rewrites the construction that starts here, if there is one.
    pub(super) fn notation(&mut self) -> Result<bool> {
        let (start, rest) = (self.at, &self.input[self.at..]);
        let before = &self.input[..start];
        let starts_word = !before.ends_with(char::is_alphanumeric);
        if let Some(word) = CONGRUENCES.iter().find(|word| rest.starts_with(**word) && !self.declared.contains(&"mod"))
        {
            let error =
                Error::unsupported("a congruence is typed as an equation").at(&(start..start + word.trim_end().len()));
            return Err(error.with_help(message!["write =, and give the modulus with ", Setting::Modulus.with("7")]));
        }
        match rest.chars().next() {
            Some('[' | '{') if self.opens_rows() => self.emit(" matrix", start),
            Some('[') if self.row_by_row()? => return Ok(true),
            Some('f' | 'g' | 's' | '∀' | '∃' | '\\') if self.quantifier(starts_word)? => return Ok(true),

            Some('∈') => {
                self.at += '∈'.len_utf8();
                self.membership(start)?;
                return Ok(true);
            }
            Some('i')
                if before.ends_with(' ') && ["in [", "in (", "in {"].iter().any(|word| rest.starts_with(word)) =>
            {
                self.at += 2;
                self.membership(start)?;
                return Ok(true);
            }
            Some(sign @ ('∑' | '∏')) => {
                self.at += sign.len_utf8();
                self.big_operator(sign == '∑', start)?;
                return Ok(true);
            }
            Some('∫') => return Err(out_of_scope("integrals").at(&(start..start + '∫'.len_utf8()))),
            Some('$')
                if before.ends_with(|c: char| c.is_ascii_uppercase())
                    && rest[1..].starts_with(|c: char| c.is_ascii_digit()) =>
            {
                // A spreadsheet's cell is one name.
                let column = &before[before.trim_end_matches(|c: char| c.is_ascii_uppercase()).len()..];
                if (2..=3).contains(&column.len()) && self.out.words.len() < crate::syntax::lexer::MAX_DECLARED {
                    self.out.words.push(column.to_owned() + leading(&rest[1..], |c| c.is_ascii_digit()));
                }
                self.at += 1;
                return Ok(true);
            }
            Some('d' | '∂') if starts_word => return Ok(self.plain_derivative()),
            Some(_) if starts_word && MODULES.iter().any(|module| rest.starts_with(module)) => {
                self.at += leading(rest, char::is_alphabetic).len() + 1;
                let word = leading(self.rest(), char::is_alphanumeric);

                let meaning = match word {
                    "log" if !has_own_comma(self.rest()) => " ln",
                    "e" | "E" => " exp(1)",
                    "I" => " i ",
                    _ => return Ok(true),
                };
                self.at += word.len();
                self.emit(meaning, start);
                return Ok(true);
            }
            _ => {}
        }
        Ok(false)
    }

    /// The letters and conditions after a quantifier are read as further statements.
    fn quantifier(&mut self, starts_word: bool) -> Result<bool> {
        let is_next = |(words, _): &&(&str, Quantity)| {
            self.rest().starts_with(words) && (starts_word || !words.starts_with(char::is_alphabetic))
                // Before bare letters, this word names the unknowns.
                && (*words != "for " || self.rest().contains(['<', '>', '≤', '≥']) && !self.out.text.trim().is_empty())
        };
        let Some((words, quantity)) = QUANTIFIERS.iter().find(is_next) else { return Ok(false) };
        let start = self.at;
        self.at += words.len();
        self.at += if self.rest().starts_with("real ") { "real ".len() } else { 0 };
        if self.out.quantifier.replace((*quantity, start..self.at)).is_some() || self.out.text.trim().is_empty() {
            let error =
                Error::unsupported("one \"for all\", \"for some\" or \"subject to\" is read, after the statement")
                    .at(&(start..self.at));
            return Err(error.with_help("as in x^2 + y^2 >= k x y for all x, y"));
        }
        self.emit("; ", start);
        Ok(true)
    }

    /// Whether `[[1, 2], [3, 4]]` starts here, or `[[1]]`.
    fn opens_rows(&self) -> bool {
        let (open, close) = if self.rest().starts_with('[') { ('[', ']') } else { ('{', '}') };
        let Some(first) = self.rest()[1..].trim_start().strip_prefix(open) else { return false };
        let Some((row, rest)) = first.find([open, close]).map(|end| first.split_at(end)) else { return false };
        let Some(rest) = rest.strip_prefix(close).map(str::trim_start) else { return false };
        let has_next_row = rest.strip_prefix(',').is_some_and(|next| next.trim_start().starts_with(open));
        let is_only_row = open == '[' && rest.starts_with(close) && (row.contains(',') || self.may_be_matrix());
        (has_next_row || is_only_row) && !row.contains(['=', '<', '>'])
    }

    /// Whether nothing but `det` stands before.
    fn may_be_matrix(&self) -> bool {
        let before = self.out.text.trim_end_matches([' ', '(']);
        before.len() >= 3 && before.get(before.len() - 3..).is_some_and(|word| word.eq_ignore_ascii_case("det"))
            || self.out.text.is_empty() && self.input.trim_end().ends_with(']') && !self.input.contains(['=', '<', '>'])
    }

    /// `[1 2; 3 4]`, where a space between two operands parts them, and so does one before a sign that touches its operand.
    fn row_by_row(&mut self) -> Result<bool> {
        let inside = || self.rest().split(']').next().unwrap_or_default();
        if !self.may_be_matrix() || !inside().contains(';') || inside()[1..].contains(['[', '=', '<', '>']) {
            return Ok(false);
        }
        let (start, depth) = (self.at, self.brackets.len());
        self.at += 1;
        self.emit(" matrix((", start);
        while let (at, Some(next)) = (self.at, self.rest().chars().next()) {
            let after = self.rest().trim_start();
            let parts = || {
                let starts_operand = after.starts_with(|c: char| c.is_alphanumeric() || "(.\\√∛".contains(c))
                    || after.strip_prefix(|c| "+-".contains(plain(c))).is_some_and(|operand| !operand.starts_with(' '));
                starts_operand
                    && self.out.text.trim_end().ends_with(|c: char| c.is_alphanumeric() || ")!%°".contains(c))
            };
            let text = match next {
                _ if self.brackets.len() > depth => "",
                ']' => "))",
                ';' => "), (",
                ',' => ", ",
                ' ' | '\t' if parts() => ", ",
                _ => "",
            };
            if text.is_empty() {
                self.nested(start, Self::next)?;
                continue;
            }
            self.at += 1;
            self.emit(text, at);
            if next == ']' {
                break;
            }
        }
        Ok(true)
    }

    /// The body of LaTeX's `pmatrix` and its like, up to its `\end`.
    pub(super) fn matrix_environment(&mut self, is_determinant: bool, start: usize) -> Result<()> {
        self.emit(if is_determinant { " det( matrix((" } else { " matrix((" }, start);
        loop {
            self.skip_spaces_as_one();
            let (at, rest) = (self.at, &self.input[self.at..]);
            let (length, text) = match rest.strip_prefix("\\\\") {
                Some(after) if after.trim_start().starts_with("\\end") => (2, ""),
                Some(_) => (2, "), ("),
                None if rest.starts_with('&') => (1, ", "),
                None if rest.starts_with("\\end") => break,
                None if rest.is_empty() => {
                    return Err(Error::syntax("this matrix has no \\end").at(&(start..start + 1)));
                }
                None => {
                    self.nested(start, Self::next)?;
                    continue;
                }
            };
            self.at += length;
            self.skip_row_spacing();
            self.emit(text, at);
        }
        let end = self.at;
        self.skip_group();
        self.emit(if is_determinant { ")))" } else { "))" }, end);
        Ok(())
    }

    /// A line break inside a matrix ends no statement.
    fn skip_spaces_as_one(&mut self) {
        let start = self.at;
        self.skip_spaces();
        if self.at > start {
            self.emit(" ", start);
        }
    }

    fn plain_derivative(&mut self) -> bool {
        let (start, rest) = (self.at, &self.input[self.at..]);
        let near = &rest[..rest.floor_char_boundary(LOOKAHEAD)];
        let head = leading(near, |c| c.is_alphanumeric() || "/^∂".contains(c));
        let length = self.out.text.len();
        if differential(head).is_none() || self.declared.contains(&"d") || !self.has_operand(&rest[head.len()..]) {
            return false;
        }
        self.at += head.len();
        self.emit(head, start);
        self.as_derivative(length, start)
    }

    fn has_operand(&self, after: &str) -> bool {
        after.trim_start().starts_with(|c: char| c.is_alphanumeric() || "([{\\|".contains(c))
    }

    /// Makes the sign of a derivative of the text from `begin` on, if that is a quotient such as `d/dx`.
    pub(super) fn as_derivative(&mut self, begin: usize, start: usize) -> bool {
        let quotient =
            Some(&self.out.text[begin..]).filter(|text| text.len() <= LOOKAHEAD && !self.declared.contains(&"d"));
        let Some((variable, order)) = quotient.and_then(differential) else { return false };
        self.out.split_off(begin);
        self.emit(&format!(" {DERIVATIVE_SIGN}({variable}{order})"), start);
        true
    }

    /// The rewritten argument of a command, which is taken out of the text again.
    fn taken_argument(&mut self, takes_all_digits: bool, start: usize) -> Result<String> {
        let begin = self.out.text.len();
        let is_bare_number = self.rest().starts_with(|c: char| c.is_ascii_digit());
        self.argument(start)?;
        // Nobody means 1 by the `^10` of a sum.
        while takes_all_digits && is_bare_number && self.rest().starts_with(|c: char| c.is_ascii_digit()) {
            self.next()?;
        }
        Ok(self.out.split_off(begin))
    }

    /// What follows `\sum` or `\prod`: `_{k=1}^{10}`, in either order.
    pub(super) fn big_operator(&mut self, is_sum: bool, start: usize) -> Result<()> {
        let (mut from, mut to) = (None, None);
        self.at += if self.rest().starts_with("\\limits") { "\\limits".len() } else { 0 };
        for _ in 0..2 {
            let Some(mark) = self.rest().trim_start().chars().next().filter(|mark| "_^".contains(*mark)) else { break };
            self.skip_spaces();
            self.at += 1;
            if INFINITIES.iter().any(|word| self.rest().trim_start_matches(['{', '+', ' ']).starts_with(word)) {
                return Err(out_of_scope("infinite series and products").at(&(start..self.at)));
            }
            *(if mark == '_' { &mut from } else { &mut to }) = Some(self.taken_argument(true, start)?);
        }
        let Some(((index, from), to)) = from.as_ref().and_then(|from| from.split_once('=')).zip(to) else {
            return Err(
                Error::syntax("this needs an index and two limits, as in \\sum_{k=1}^{10}").at(&(start..self.at))
            );
        };
        self.emit(&format!(" {}({index}, {from}, {to})", if is_sum { SUM_SIGN } else { PRODUCT_SIGN }), start);
        Ok(())
    }

    /// After `\overline`: the digits that repeat, if a decimal's point and first digits stand before it.
    pub(super) fn repeating_decimal(&mut self, start: usize) -> Result<bool> {
        let is_digit = |c: char| c.is_ascii_digit();
        let text = self.out.text.trim_end_matches(' ');
        let Some(before) = text.trim_end_matches(is_digit).strip_suffix('.') else { return Ok(false) };
        let begin = before.trim_end_matches(is_digit).len();
        let (known, places) = (text[begin..].replace('.', ""), text.len() - before.len() - 1);
        let period = self.taken_argument(false, start)?.trim().to_owned();
        if known.len() + period.len() > MAX_REPEATING_DIGITS {
            return Err(past_limit("a repeating decimal", MAX_REPEATING_DIGITS, "digits").at(&(start..self.at)));
        } else if period.is_empty() || !period.chars().all(is_digit) || self.rest().starts_with(is_digit) {
            return Err(Error::syntax("a decimal ends with the digits that repeat").at(&(start..self.at)));
        }
        let integer = |digits: String| digits.parse::<Integer>().unwrap_or_default();
        let above = integer(format!("{known}{period}")) - integer(format!("0{known}"));
        let value = Rational::from((above, integer("9".repeat(period.len()) + &"0".repeat(places))));
        let typed = self.out.origin(&(begin..begin + 1)).start;
        self.out.split_off(begin);
        self.emit(&format!("({value})"), typed);
        Ok(true)
    }

    /// What follows `x ∈`: intervals and finite sets, joined by `∪`.
    pub(super) fn membership(&mut self, start: usize) -> Result<()> {
        let text = &self.out.text;
        let joint = |joint: &&str| text.rfind(joint).map(|position| position + joint.len());
        let begin = [",", ";", "\n", "∧", "∨", " and ", " or "].iter().filter_map(joint).max().unwrap_or(0);
        let member = text[begin..].trim().to_owned();
        let is_listed = text[..begin].strip_suffix(',').is_some_and(|list| {
            !list.rsplit([',', ';', '\n']).next().is_some_and(|item| item.contains(['=', '<', '>']))
        });
        if member.is_empty() || member.len() > LOOKAHEAD || member.contains(['=', '<', '>']) || is_listed {
            let error = Error::syntax("a set needs one member before it, after a comma").at(&(start..self.at));
            return Err(error.with_help("as in x^2 > 2, x ∈ [0, 5)"));
        }
        self.out.split_off(begin);
        if self.skip_one_of(&["ℝ", "\\mathbb{R}", "\\mathbb R", "\\R"]).is_some() {
            let after = self.rest().trim_start_matches([' ', '$']);
            let ends = after.is_empty() || ["\n", ",", ";", ".", "\\)", "\\]"].iter().any(|end| after.starts_with(end));
            if !ends || !is_name(&member) {
                return Err(Error::unsupported("ℝ is read only alone, as the set of one letter").at(&(start..self.at)));
            } else if self.out.quantifier.as_ref().is_some_and(|(quantity, _)| *quantity != Quantity::SubjectTo) {
                self.emit(&member, start);
                return Ok(());
            } else if begin == 0 {
                self.skip_one_of(&[",", ";"]);
            }
            let kept = self.out.text.trim_end_matches([' ', ',', ';']).len();
            self.out.split_off(kept);
            self.out.is_real = true;
            return Ok(());
        }
        let mut alternatives = self.set(&member, start)?;
        while self.skip_one_of(&["∪", "\\cup", "U "]).is_some() {
            alternatives.extend(self.set(&member, start)?);
        }
        self.emit(&format!(" ({})", alternatives.join(" ∨ ")), start);
        Ok(())
    }

    fn skip_one_of(&mut self, words: &[&'static str]) -> Option<&'static str> {
        let rest = self.rest().trim_start();
        let rest = rest.strip_prefix("\\left").or(rest.strip_prefix("\\right")).unwrap_or(rest);
        let word = words.iter().find(|word| rest.starts_with(**word))?;
        self.at = self.input.len() - rest.len() + word.len();
        Some(word)
    }

    /// The conditions for one interval, or for each member of a finite set.
    fn set(&mut self, member: &str, start: usize) -> Result<Vec<String>> {
        let refusal = |end| {
            Error::unsupported("a set is an interval such as [0, 5), a list such as {1, 2}, or ℝ")
                .at(&(start..end))
                .with_help(message!["whole numbers are asked for with ", Setting::Integers])
        };
        let open = self.skip_one_of(&["[", "(", "]", "{", "\\{"]).ok_or_else(|| refusal(self.at))?;
        let (depth, mut items) = (self.brackets.len(), Vec::new());
        let close = loop {
            let (begin, mut end) = (self.out.text.len(), None);
            self.skip_spaces();
            let unsigned = self.rest().trim_start_matches(['-', '+', '−']);
            let infinity = INFINITIES.iter().find_map(|word| unsigned.strip_prefix(word)).map(str::len);
            let sign = self.rest().starts_with(['-', '−']);
            self.at = infinity.map_or(self.at, |left| self.input.len() - left);
            while end.is_none() && !self.rest().is_empty() {
                if self.brackets.len() == depth {
                    end = self.skip_one_of(&[",", ";", "]", ")", "[", "}", "\\}"]);
                }
                if end.is_none() {
                    self.nested(start, Self::next)?;
                }
            }
            if infinity.is_some()
                && (sign != items.is_empty() || !self.out.text[begin..].trim().is_empty() || open.ends_with('{'))
            {
                return Err(refusal(self.at));
            }
            items.push(Some(self.out.split_off(begin)).filter(|_| infinity.is_none()));
            match end {
                Some("," | ";") => {}
                end => break end.ok_or_else(|| refusal(self.at))?,
            }
        };
        let less = |is_closed: bool| if is_closed { "<=" } else { "<" };
        let (first, last) = (less(open == "["), less(close == "]"));
        Ok(match &items[..] {
            _ if open.ends_with('{') => items.iter().flatten().map(|item| format!("{member} = {item}")).collect(),
            [Some(from), Some(to)] => vec![format!("{from} {first} {member} {last} {to}")],
            [Some(from), None] => vec![format!("{from} {first} {member}")],
            [None, Some(to)] => vec![format!("{member} {last} {to}")],
            [None, None] => vec![format!("{member} < 0 ∨ {member} >= 0")],
            _ => return Err(refusal(self.at)),
        })
    }
}

pub(in crate::syntax) fn out_of_scope(what: &str) -> Error {
    Error::unsupported(format!("{what} are not supported")).with_help("this is a solver of equations")
}
