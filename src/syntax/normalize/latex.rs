//! LaTeX's commands.

use super::characters::{Rewriter, plain};
use super::notation::out_of_scope;
use super::over::OVER;
use crate::budget::{MAX_NESTING, deeper, past_limit};
use crate::error::{Error, Result};
use crate::syntax::lexer::{CLOSING_BAR, MAX_DECLARED, OPENING_BAR};
use crate::syntax::names::{COSEC, GREEK, function_names, is_name, is_word};

/// Commands that only space or size what is around them.
const SPACING: [&str; 28] = [
    "left",
    "right",
    "big",
    "Big",
    "bigg",
    "Bigg",
    "bigl",
    "bigr",
    "Bigl",
    "Bigr",
    "biggl",
    "biggr",
    "Biggl",
    "Biggr",
    "quad",
    "qquad",
    "displaystyle",
    "textstyle",
    ",",
    ";",
    ":",
    "!",
    " ",
    "(",
    ")",
    "[",
    "]",
    "\n",
];
/// Commands whose argument is all that matters.
const STYLES: [&str; 10] =
    ["mathrel", "mathrm", "mathit", "mathbf", "text", "textrm", "mbox", "operatorname", "boldsymbol", "boxed"];

impl Rewriter<'_> {
    /// What follows a backslash at `start`.
    pub(super) fn command(&mut self, start: usize) -> Result<()> {
        let letters = self.rest().len() - self.rest().trim_start_matches(|c: char| c.is_ascii_alphabetic()).len();
        self.at += if letters > 0 { letters } else { self.rest().chars().next().map_or(0, char::len_utf8) };
        let name =
            &self.input[start + if self.input[start..].starts_with('\\') { 1 } else { '＼'.len_utf8() }..self.at];
        let text = match name {
            "frac" | "dfrac" | "tfrac" | "cfrac" => return self.fraction(start),
            "over" => {
                let error = Error::syntax("\\over needs braces around its own fraction").at(&(start..self.at));
                return Err(error.with_help("write {a \\over b} or \\frac{a}{b}"));
            }
            "sqrt" => return self.root(start),
            "bar" | "overline" if self.repeating_decimal(start)? => return Ok(()),
            "bar" | "overline" if !self.is_before_digit() => return self.applied(" conj", start),
            "bar" | "overline" => {
                let error =
                    Error::ambiguity("a bar over digits may be a repeating decimal, a remainder or a conjugate");
                return Err(error.at(&(start..self.at)).with_help("write 0.\\overline{3}, or conj(3)"));
            }
            "binom" | "dbinom" | "tbinom" => {
                for text in [" binomial(", ", "] {
                    self.emit(text, start);
                    self.argument(start)?;
                }
                ")"
            }
            "sum" | "prod" => return self.big_operator(name == "sum", start),
            "in" => return self.membership(start),
            "int" | "iint" | "oint" => return Err(out_of_scope("integrals").at(&(start..self.at))),
            "lim" => return Err(out_of_scope("limits").at(&(start..self.at))),
            "lfloor" => " floor(",
            "lceil" => " ceil(",
            "rfloor" | "rceil" => ")",
            "det" => " det ",
            "partial" => "∂",
            "%" => "%",
            "begin" if self.rest().get(2..).is_some_and(|name| name.starts_with("matrix}")) => {
                let is_determinant = self.rest().starts_with("{v");
                self.skip_group();
                return self.matrix_environment(is_determinant, start);
            }
            "Re" => return self.applied(" realpart", start),
            "Im" => return self.applied(" imagpart", start),
            "arg" => return self.applied(" arg", start),
            "operatorname" | "mathrm" | "text"
                if ["{Re}", "{Im}"].iter().any(|name| self.rest().starts_with(name))
                    && (name == "operatorname" || self.is_before_bracket("{Re}".len())) =>
            {
                let function = if self.rest().starts_with("{Re}") { " realpart" } else { " imagpart" };
                self.skip_group();
                return self.applied(function, start);
            }
            "begin" | "end" => {
                if name == "begin" {
                    self.refuse_environment(start)?;
                }
                let has_columns = name == "begin"
                    && ["{array}", "{alignat", "{alignedat}"]
                        .iter()
                        .any(|environment| self.rest().starts_with(environment));
                for _ in 0..=usize::from(has_columns) {
                    self.skip_group();
                }
                self.is_aligned = true;
                " "
            }
            "left" | "right" if self.rest().starts_with('.') => {
                self.at += 1;
                " "
            }
            "\\" => {
                self.skip_row_spacing();
                "; "
            }
            "left" | "bigl" | "Bigl" | "biggl" | "Biggl" if self.skip_bar() => OPENING_BAR,
            "right" | "bigr" | "Bigr" | "biggr" | "Biggr" if self.skip_bar() => CLOSING_BAR,
            "lvert" => OPENING_BAR,
            "rvert" => CLOSING_BAR,
            "vert" | "mid" => "|",
            "land" | "wedge" => "∧",
            "lor" | "vee" => "∨",
            "nonumber" | "notag" => " ",
            "allowbreak" => {
                self.skip_spaces();
                if self.rest().starts_with(char::is_alphabetic) { " " } else { "" }
            }
            "operatorname" if self.rest().starts_with("{W_0}") || self.rest().starts_with("{W_{-1}}") => {
                let text = if self.rest().starts_with("{W_0}") { " lambertw" } else { " lambertw_(-1)" };
                self.skip_group();
                text
            }
            _ if STYLES.contains(&name) => {
                self.emit(" ", start);
                let begin = self.out.text.len();
                self.argument(start)?;
                if name == "mathit" {
                    self.declare_word(begin, start);
                } else if ["text", "textrm", "mbox"].contains(&name) && ["and", "or"].contains(&&self.out.text[begin..])
                {
                    self.emit(" ", start);
                }
                return Ok(());
            }
            _ if SPACING.contains(&name) => " ",
            "cdot" | "times" | "ast" => "*",
            "div" => "/",
            "le" | "leq" | "leqslant" => "<=",
            "ge" | "geq" | "geqslant" => ">=",
            "ne" | "neq" => "!=",
            "lt" => "<",
            "gt" => ">",
            "pm" => "±",
            "mp" => "∓",
            "{" | "lbrace" | "lbrack" => "(",
            "}" | "rbrace" | "rbrack" => ")",

            "_" => "_",
            "surd" => " sqrt ",
            "degree" | "textdegree" => "°",
            "log" => " log ",
            COSEC => " csc ",
            _ => return self.word(name.strip_prefix("var").unwrap_or(name), start),
        };
        self.emit(text, start);
        Ok(())
    }

    /// Rows are the statements of a system, and these environments have other rows.
    fn refuse_environment(&self, start: usize) -> Result<()> {
        let Some((name, body)) = self.rest().strip_prefix('{').and_then(|rest| rest.split_once('}')) else {
            return Ok(());
        };
        let span = start..self.input.len() - body.len();
        let has_relation = || {
            let rows = body.split_once("\\end").map_or(body, |(rows, _)| rows);
            rows.contains(['=', '<', '>', '≤', '≥', '≠'])
                || ["\\le", "\\ge", "\\ne", "\\lt", "\\gt"]
                    .iter()
                    .any(|relation| rows.replace("\\left", "").contains(relation))
        };
        let is_plain_grid = ["matrix", "array"].contains(&name);
        if is_plain_grid && !has_relation() || !is_plain_grid && name.contains("matrix") {
            let error = Error::unsupported("this kind of matrix is not supported");
            return Err(error.at(&span).with_help("write pmatrix, or vmatrix for a determinant"));
        }
        if (is_plain_grid || name.ends_with("cases")) && self.out.text.trim_end_matches([' ', '(']).ends_with('=') {
            let error = Error::unsupported("a function that is defined by cases is not supported");
            return Err(error.at(&span).with_help("write it as in Piecewise((-x, x < 0), (x^2, True))"));
        }
        Ok(())
    }

    /// `\mathit{mass}` is one name, as answers print it. Its text starts at `begin`.
    fn declare_word(&mut self, begin: usize, start: usize) {
        let word = &self.out.text[begin..];
        if word.len() > 100 || !is_name(word) || !is_word(word) || function_names().any(|(name, _)| name == word) {
            return;
        }
        if self.out.words.len() < MAX_DECLARED && !self.out.words.iter().any(|known| known == word) {
            self.out.words.push(word.to_owned());
        }
        if !self.rest().starts_with('_') {
            self.emit(" ", start);
        }
    }

    fn word(&mut self, name: &str, start: usize) -> Result<()> {
        let mut known = GREEK.iter().map(|(word, _)| *word).chain(function_names().map(|(word, _)| word)).chain(["pi"]);
        if !known.any(|word| word == name) {
            return Err(Error::syntax(format!(
                "the LaTeX command \"{}\" is not known here",
                self.input[start..self.at].chars().take(30).collect::<String>()
            ))
            .at(&(start..self.at))
            .with_help("\\frac, \\sqrt, \\cdot, Greek letters, brackets and spacing are read"));
        }
        self.emit(&format!(" {name}{}", if self.rest().starts_with('_') { "" } else { " " }), start);
        Ok(())
    }

    /// Returns whether a bar was next.
    fn skip_bar(&mut self) -> bool {
        let next = self.rest().trim_start();
        let command = || {
            let mut after = ["\\vert", "\\lvert", "\\rvert", "\\mid"].iter().filter_map(|bar| next.strip_prefix(bar));
            after.find(|after| !after.starts_with(|c: char| c.is_ascii_alphabetic()))
        };
        let Some(after) = next.strip_prefix(|c| plain(c) == '|').or_else(command) else { return false };
        self.at = self.input.len() - after.len();
        true
    }

    /// Skips to the brace that closes the next one.
    pub(super) fn skip_group(&mut self) {
        let mut level = 0;
        let closes = |c: char| {
            level += i32::from(c == '{') - i32::from(c == '}');
            c == '}' && level <= 0
        };
        self.at += self.rest().find(closes).map_or(0, |close| close + 1);
    }

    /// The `[2pt]` after a row's end.
    pub(super) fn skip_row_spacing(&mut self) {
        let Some(length) = self.rest().strip_prefix('[') else { return };
        let unit = length.trim_start_matches(|c: char| c.is_ascii_digit() || ".-".contains(c));
        if ["pt]", "ex]", "em]", "mm]", "cm]"].iter().any(|known| unit.starts_with(known)) {
            self.at = self.input.len() - unit.len() + 3;
        }
    }

    pub(super) fn skip_spaces(&mut self) {
        self.at = self.input.len() - self.rest().trim_start().len();
    }

    /// A group in braces, without them, or else one character or command.
    pub(super) fn argument(&mut self, command: usize) -> Result<()> {
        self.skip_spaces();
        if self.rest().starts_with('{') && !self.fractions.contains_key(&self.at) {
            self.enclosed('{', '}')
        } else {
            self.nested(command, Self::next)
        }
    }

    fn enclosed(&mut self, open: char, close: char) -> Result<()> {
        let start = self.at;
        self.at += 1;
        let mut level = 0;
        while level > 0 || !self.rest().starts_with(close) {
            if self.rest().is_empty() {
                return Err(Error::syntax(format!("this \"{open}\" is never closed"))
                    .at(&(start..start + 1))
                    .with_help(format!("add a \"{close}\" where it ends")));
            }
            // A decimal comma in braces, and a subscript's braces, are taken whole.
            level += i32::from(self.rest().starts_with(open) && !self.rest().starts_with("{,}"))
                - i32::from(self.rest().starts_with(close));
            self.nested(start, Self::next)?;
        }
        self.at += 1;
        Ok(())
    }

    pub(super) fn nested(&mut self, start: usize, rule: fn(&mut Self) -> Result<()>) -> Result<()> {
        if self.depth == MAX_NESTING {
            return Err(past_limit("the nesting", MAX_NESTING, "levels").at(&(start..self.at)));
        }
        self.depth += 1;
        deeper(|| rule(self))?;
        self.depth -= 1;
        Ok(())
    }

    /// Whether the argument is a plain number.
    fn is_before_digit(&self) -> bool {
        let digits = self.rest().trim_start_matches(['{', ' ']);
        let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        after.len() < digits.len() && (after.starts_with('}') || !self.rest().starts_with('{'))
    }

    fn is_before_bracket(&self, skipped: usize) -> bool {
        ["(", "\\left", "\\big"].iter().any(|bracket| self.rest()[skipped..].trim_start().starts_with(bracket))
    }

    /// A function that needs a bracket, which LaTeX may leave out.
    fn applied(&mut self, function: &str, start: usize) -> Result<()> {
        self.emit(function, start);
        if !self.is_before_bracket(0) {
            self.emit("(", start);
            self.argument(start)?;
            // The subscript of `\bar z_1` belongs to the name.
            while self.rest().starts_with('_') || self.out.text.ends_with('_') && !self.rest().is_empty() {
                self.nested(start, Self::next)?;
            }
            self.emit(")", start);
        }
        Ok(())
    }

    fn fraction(&mut self, start: usize) -> Result<()> {
        let begin = self.out.text.len();
        self.emit("((", start);
        self.argument(start)?;
        self.emit(")/(", self.input.floor_char_boundary(self.at - 1));
        self.argument(start)?;
        self.end_fraction(begin, start)
    }

    /// The group that starts here, with its `\over` and its closing brace at these places.
    pub(super) fn group_as_fraction(&mut self, [over, close]: [usize; 2]) -> Result<()> {
        let (begin, start) = (self.out.text.len(), self.at);
        for (mark, text, end) in [("{", "((", over), (OVER, ")/(", close)] {
            let place = self.at;
            self.at += mark.len();
            self.emit(text, place);
            while self.at < end {
                self.nested(start, Self::next)?;
            }
            if self.at > end {
                return Err(Error::syntax("a part of this fraction is not complete").at(&(start..close + 1)));
            }
        }
        self.at += 1;
        self.end_fraction(begin, start)
    }

    /// Closes the fraction whose text starts at `begin`.
    fn end_fraction(&mut self, begin: usize, start: usize) -> Result<()> {
        self.emit("))", start);
        if self.as_derivative(begin, start) || self.out.text.len() - begin > 20 {
            return Ok(());
        }
        let digits = self.out.text[begin..].replace(['(', ')', ' '], "");
        if digits.chars().all(|c| c.is_ascii_digit() || c == '/') {
            self.refuse_mixed_number(begin, &digits, &(start..self.at))
        } else {
            Ok(())
        }
    }

    fn root(&mut self, start: usize) -> Result<()> {
        self.skip_spaces();
        let mut index = String::new();
        if self.rest().starts_with('[') {
            let length = self.out.text.len();
            self.enclosed('[', ']')?;
            index = self.out.split_off(length);
        }
        self.emit(
            if index.is_empty() {
                " sqrt("
            } else if index == "3" {
                " cbrt("
            } else {
                " root("
            },
            start,
        );
        // A root sign with no bar covers the bracket after it.
        if self.rest().starts_with("{}(") {
            self.at += 2;
            self.enclosed('(', ')')?;
        } else {
            self.argument(start)?;
        }
        self.emit(&if index.is_empty() || index == "3" { ")".to_owned() } else { format!(", {index})") }, start);
        Ok(())
    }
}
