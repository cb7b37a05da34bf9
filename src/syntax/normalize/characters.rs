//! Other ways to write the signs of the language: typographic and full-width characters.

use super::Normalized;
use crate::error::{Error, Result, Span};
use crate::quick_hash::QuickMap;

#[rustfmt::skip]
const FRACTIONS: [(char, &str); 15] = [
    ('½', "1/2"), ('⅓', "1/3"), ('⅔', "2/3"), ('¼', "1/4"), ('¾', "3/4"), ('⅕', "1/5"), ('⅖', "2/5"), ('⅗', "3/5"),
    ('⅘', "4/5"), ('⅙', "1/6"), ('⅚', "5/6"), ('⅛', "1/8"), ('⅜', "3/8"), ('⅝', "5/8"), ('⅞', "7/8"),
];

pub(super) struct Rewriter<'a> {
    pub input: &'a str,
    pub at: usize,
    pub out: Normalized,
    /// The closing brackets that are due.
    pub brackets: Vec<char>,
    /// The [groups](super::over::fractions) that are fractions.
    pub fractions: QuickMap<usize, [usize; 2]>,
    pub depth: usize,
    /// After a `\begin`, every `&` only lines things up.
    pub is_aligned: bool,
    is_latex: bool,
    /// The names that flags give.
    pub declared: &'a [&'a str],
}

pub(super) fn rewrite(input: &str, declared: &[&str]) -> Result<Normalized> {
    let out = Normalized { input_length: input.len(), ..Normalized::default() };
    let is_latex = input.contains(['\\', '$']);
    let mut rewriter = Rewriter {
        input,
        at: 0,
        out,
        brackets: Vec::new(),
        fractions: super::over::fractions(input),
        depth: 0,
        is_aligned: false,
        is_latex,
        declared,
    };
    while rewriter.at < input.len() {
        rewriter.next()?;
    }
    Ok(rewriter.out)
}

/// The plain character that this one is a style of.
pub(super) fn plain(character: char) -> char {
    let shifted =
        |from: u32, to: char| char::from_u32(u32::from(character) - from + u32::from(to)).unwrap_or(character);
    match character {
        '！'..='～' => shifted(0xff01, '!'),
        '𝐀'..='𝚣' => match (u32::from(character) - 0x1d400) % 52 {
            letter @ ..26 => char::from(b'A' + letter as u8),
            letter => char::from(b'a' + letter as u8 - 26),
        },
        '𝟎'..='𝟿' => char::from(b'0' + ((u32::from(character) - 0x1d7ce) % 10) as u8),
        '−' | '–' | '—' | '‐' | '‑' | '‒' | '﹣' | '➖' => '-',
        '·' | '×' | '⋅' | '∙' | '∗' | '•' | '✕' | '・' => '*',
        '÷' | '⁄' | '∕' => '/',
        '﹢' | '➕' => '+',
        '﹦' => '=',
        '。' => '.',
        '、' => ',',
        '【' | '〔' => '[',
        '】' | '〕' => ']',
        'ˆ' | '∧' => '^',
        '∣' | '│' | '❘' | '⏐' | '￨' => '|',
        '⋁' => '∨',
        '˚' => '°',
        'ℎ' => 'h',
        'µ' => 'μ',
        'ϕ' => 'φ',
        '$' | '`' => ' ',
        other => other,
    }
}

/// Unicode's blocks of raised and lowered characters, of which many count as letters.
fn is_script(character: char) -> bool {
    matches!(character, '²' | '³' | '¹' | 'ª' | 'ᐟ' | 'ⱼ' | 'ⱽ' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1d6a}' | '\u{1d9b}'..='\u{1dbf}' | '\u{2070}'..='\u{209f}')
}

/// Whether a `∧` between these texts is `and`. Otherwise it is a caret, as some keyboards type it.
fn is_conjunction(before: &str, after: &str) -> bool {
    if !before.ends_with(' ') || !after.starts_with(' ') {
        return false;
    }
    fn nearest_relation(characters: impl Iterator<Item = char>) -> Option<char> {
        let mut last = ' ';
        // Stopping at the next such sign keeps the work linear.
        let mut clause =
            characters.take_while(|&c| !matches!((std::mem::replace(&mut last, c), c), (' ', '∧') | (_, ';' | '\n')));
        clause.find(|c| "=<>≤≥≠⩽⩾≦≧".contains(*c))
    }
    let relations = nearest_relation(before.chars().rev()).zip(nearest_relation(after.chars()));
    let is_digit = |c: char| c.is_ascii_digit();
    // As in `0 < x ∧ 2 < 4`.
    let may_be_power =
        !before.trim_end().ends_with(|c| is_digit(c) || c == '|') && after.trim_start().starts_with(is_digit);
    let is_equation = |left: char, right: char| {
        right == '=' || left == '=' && before.rsplit_once('=').is_some_and(|(side, _)| !side.ends_with(['<', '>', '!']))
    };
    relations.is_some_and(|(left, right)| !may_be_power || is_equation(left, right))
}

impl Rewriter<'_> {
    pub fn rest(&self) -> &str {
        &self.input[self.at..]
    }

    /// Writes `text` for the input from `start` up to here.
    pub fn emit(&mut self, text: &str, start: usize) {
        self.out.push(text, &(start..self.at));
    }

    /// Rewrites one character, or one construction that starts with it.
    pub fn next(&mut self) -> Result<()> {
        if let Some(&places) = self.fractions.get(&self.at) {
            return self.group_as_fraction(places);
        }
        if self.notation()? {
            return Ok(());
        }
        let (start, Some(typed)) = (self.at, self.rest().chars().next()) else { return Ok(()) };
        self.at += typed.len_utf8();

        let mut buffer = [0; 4];
        let text = match plain(typed) {
            '\\' => return self.command(start),
            '^' if typed == '∧' && is_conjunction(&self.input[..start], self.rest()) => "∧",
            '^' if self.skip_raised_ring() => "°",
            '⋀' => "∧",
            '′' | '’' => "'",
            '″' => "''",
            '⌊' => " floor(",
            '⌈' => " ceil(",
            '⌋' | '⌉' => ")",
            '!' if self.rest().starts_with('=') && !self.input[..start].ends_with(' ') => self.before_equals(start),
            '‖' => "||",
            '{' if self.rest().starts_with(",}") => self.skipping(2, ","),
            '_' if self.rest().starts_with('{') => return self.subscript(start),
            mark @ ('_' | '^') if self.is_latex => {
                self.one_token(mark, start);
                return Ok(());
            }
            '+' if self.skip('-') => self.double_sign("+-", "±"),
            '-' if self.skip('+') => self.double_sign("-+", "∓"),
            open @ ('(' | '[' | '{') => {
                self.brackets.push([')', ']', '}']["([{".find(open).unwrap_or(0)]);
                "("
            }
            close @ (')' | ']' | '}') => match self.brackets.pop() {
                Some(due) if due != close => {
                    return Err(Error::syntax(format!("expected \"{due}\", but found \"{close}\""))
                        .at(&(start..self.at))
                        .with_help("a bracket is closed by one of its own kind"));
                }
                _ => ")",
            },
            '=' if self.rest().starts_with(['=', '＝']) => {
                self.skipping(self.rest().chars().next().map_or(0, char::len_utf8), "=")
            }
            '.' if self.out.text.ends_with(|c: char| c.is_ascii_digit())
                && self.rest().starts_with(['*', '/', ')']) =>
            {
                ""
            }
            script if is_script(script) => return self.script(script, start),
            '&' if self.is_aligned => " ",
            '&' if self.rest().starts_with('&') => self.skipping(1, "∧"),
            // Only in LaTeX are these mere spacing; elsewhere `&` joins two conditions.
            '&' if self.rest().trim_start().starts_with(['=', '<', '>', '\\'])
                || self.out.text.trim_end().ends_with('=') =>
            {
                " "
            }
            '~' if self.input.starts_with(['$', '\\']) => " ",
            '≤' | '⩽' | '≦' => "<=",
            '≥' | '⩾' | '≧' => ">=",
            '≠' => "!=",
            'π' | '𝜋' => " pi ",
            '√' => " sqrt ",
            '∛' => " cbrt ",
            '∜' => " sqrt sqrt ",
            '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{feff}' | '\u{ad}' => "",
            other => match FRACTIONS.iter().find(|(sign, _)| *sign == other) {
                Some((_, fraction)) => {
                    self.refuse_mixed_number(self.out.text.len(), fraction, &(start..self.at))?;
                    &format!("({fraction})")[..]
                }
                None => &*other.encode_utf8(&mut buffer),
            },
        };
        self.emit(text, start);
        Ok(())
    }

    /// Returns whether the rest of `^\circ` or `^{\circ}` was next.
    fn skip_raised_ring(&mut self) -> bool {
        fn after_ring(text: &str) -> Option<&str> {
            let text = text.trim_start();
            text.strip_prefix("\\circ")
                .filter(|after| !after.starts_with(|c: char| c.is_ascii_alphabetic()))
                .or(text.strip_prefix(['°', '∘']))
        }
        let braced = || after_ring(self.rest().trim_start().strip_prefix('{')?)?.trim_start().strip_prefix('}');
        let Some(left) = after_ring(self.rest()).or_else(braced).map(str::len) else { return false };
        self.at = self.input.len() - left;
        true
    }

    fn skipping(&mut self, bytes: usize, text: &'static str) -> &'static str {
        self.at += bytes;
        text
    }

    /// Returns whether this sign was next.
    fn skip(&mut self, sign: char) -> bool {
        let next = self.rest().chars().next().filter(|c| plain(*c) == sign);
        self.at += next.map_or(0, char::len_utf8);
        next.is_some()
    }

    /// `n!=120` has a factorial if the input has another one.
    fn before_equals(&mut self, start: usize) -> &'static str {
        let near = &self.input
            [self.input.floor_char_boundary(start.saturating_sub(200))..self.input.floor_char_boundary(start + 200)];
        if near.replace("!=", "").replace("\\!", "").contains('!') {
            return "! ";
        }
        if self.is_latex || self.input[..start].ends_with(['n', 'N', 'k']) {
            self.out.note("not-equal", || "!= was read as ≠; for a factorial, put a space before the =");
        }
        "!"
    }

    fn double_sign(&mut self, typed: &str, sign: &'static str) -> &'static str {
        self.out.note("double-sign", || format!("{typed} was read as {sign}; put a space between two signs"));
        sign
    }

    /// An integer that ends at `end` of the text, with a fraction of digits after it, has two readings.
    pub fn refuse_mixed_number(&self, end: usize, fraction: &str, span: &Span) -> Result<()> {
        // LaTeX's braces do not show, so they part nothing.
        let is_unseen = |place: usize| match self.out.text.as_bytes()[place] {
            b'(' => self.is_latex && self.input.get(self.out.origin(&(place..place + 1))) == Some("{"),
            other => other.is_ascii_whitespace(),
        };
        let before = self.out.text[..end - (0..end).rev().take_while(|&place| is_unseen(place)).count()].trim_end();
        let others = before.trim_end_matches(|c: char| c.is_ascii_digit());
        let whole = &before[others.len()..];
        if whole.is_empty() || others.ends_with(|c: char| c.is_alphabetic() || "^_.".contains(c)) {
            return Ok(());
        }
        Err(Error::ambiguity(format!("this may be {whole} + {fraction} or {whole}*({fraction})"))
            .at(span)
            .with_help("write the one that you mean"))
    }
}
