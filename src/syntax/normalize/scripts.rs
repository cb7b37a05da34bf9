//! Exponents and subscripts: in raised and lowered characters, in braces, and as LaTeX's single tokens.

use super::characters::Rewriter;
use crate::error::{Error, Result};
use crate::syntax::labels::is_digits;
use crate::syntax::names::{ends_with_function, ends_with_function_and_script, is_braced_subscript};
use crate::syntax::runs::shortened;

/// Characters, and the plain ones that they stand for.
type Alphabet = [&'static str; 2];

const RAISED: Alphabet = [
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᐟᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂᵅᵝᵞᵟᶿᵠᵡ",
    "0123456789+-()/abcdefghijklmnoprstuvwxyzABDEGHIJKLMNOPRTUVWαβγδθφχ",
];
const LOWERED: Alphabet = ["₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", "0123456789+-()aehijklmnoprstuvx"];

/// Whether a function's argument could start here.
fn starts_argument(text: &str) -> bool {
    let text = text.trim_start();
    let is_operator =
        ["\\cdot", "\\times", "\\div", "\\right", "\\le", "\\ge", "\\ne", "\\pm", "\\over", "\\]", "\\)", "\\\\"]
            .iter()
            .any(|command| text.starts_with(command) && !text.starts_with("\\left") && !text.starts_with("\\overline"));
    text.starts_with(|c: char| c.is_alphanumeric() || "([{|\\".contains(c)) && !is_operator
}

impl Rewriter<'_> {
    /// The run of raised or lowered characters that began at `start`.
    pub(super) fn script(&mut self, typed: char, start: usize) -> Result<()> {
        if LOWERED[0].contains(typed) {
            let subscript = self.plain_run(start, LOWERED);
            let is_base = self.follows_log() && subscript.len() > 1 && !is_digits(&subscript);
            let text = if is_base { format!("_({subscript})") } else { self.spelt_subscript(&subscript, start)? };
            self.emit(&text, start);
        } else if RAISED[0].contains(typed) {
            let mut exponent = String::new();
            for character in self.plain_run(start, RAISED).chars() {
                // A digit after a letter is no subscript here.
                if character.is_ascii_digit() && exponent.ends_with(char::is_alphabetic) {
                    exponent.push(' ');
                }
                exponent.push(character);
            }
            let text = self.root_with_index(&exponent, start)?.unwrap_or_else(|| format!("^({exponent})"));
            self.emit(&text, start);
        } else {
            let error = Error::syntax(format!("the raised or lowered sign \"{typed}\" is not known"));
            return Err(error.at(&(start..self.at)).with_help("write an exponent after ^, and a subscript after _"));
        }
        Ok(())
    }

    fn plain_run(&mut self, start: usize, [typed, plain]: Alphabet) -> String {
        self.at = self.input.len() - self.rest().trim_start_matches(|c| typed.contains(c)).len();
        let level = |c: char| plain.chars().nth(typed.chars().position(|other| other == c)?);
        self.input[start..self.at].chars().filter_map(level).collect()
    }

    /// Takes the root sign, if one is next and the raised characters from `start` on are its index.
    fn root_with_index(&mut self, index: &str, start: usize) -> Result<Option<String>> {
        let is_joined = self.input[..start].ends_with(|c: char| c.is_alphanumeric() || ")]".contains(c));
        // Nobody writes the index 2, so `x²√3` has a power.
        if !self.rest().starts_with('√') || is_joined && index == "2" {
            return Ok(None);
        }
        self.at += '√'.len_utf8();
        if is_joined {
            let index = shortened(index);
            let error = Error::ambiguity(format!("this may be ...^{index}*sqrt(...) or ...*root(..., {index})"));
            return Err(error
                .at(&(start..self.at))
                .with_help("put a space before a root's index, or after an exponent"));
        }
        Ok(Some(if index == "3" { " cbrt ".to_owned() } else { format!(" root_({index}) ") }))
    }

    fn follows_log(&self) -> bool {
        self.out.text.trim_end().as_bytes().last_chunk::<3>().is_some_and(|word| word.eq_ignore_ascii_case(b"log"))
    }

    /// `_{12}`, whose underscore is at `start`.
    pub(super) fn subscript(&mut self, start: usize) -> Result<()> {
        if self.starts_compound_base() {
            self.emit("_(", start);
            self.argument(start)?;
            self.emit(")", start);
            return Ok(());
        }
        let length = self.out.text.len();
        self.argument(start)?;
        let mut inside = self.out.split_off(length).replace(' ', "");
        // `\frac{1}{2}` has left brackets that nobody typed.
        if inside.starts_with("((") && inside.split(['(', ')', '/']).all(|part| part.is_empty() || is_digits(part)) {
            inside.retain(|c| !"()".contains(c));
        }
        let text = self.spelt_subscript(&inside, start)?;
        self.emit(&text, start);
        Ok(())
    }

    /// The subscript as it is spelt in a name: with braces only if it would otherwise end early.
    fn spelt_subscript(&self, inside: &str, start: usize) -> Result<String> {
        let is_word = |part: &str| {
            part.starts_with(|c: char| c.is_ascii_alphabetic()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
        };
        if inside.split('_').all(|part| is_digits(part) || is_word(part)) {
            Ok(format!("_{inside} "))
        } else if is_braced_subscript(inside) {
            Ok(format!("_{{{inside}}} "))
        } else {
            let help = "a subscript has up to 40 Latin letters, digits, brackets and the signs + - * / , .";
            Err(Error::syntax("this cannot be a subscript").at(&(start..self.at)).with_help(help))
        }
    }

    /// Whether the braces that come next hold a base that needs brackets: `log_{1/2}`, but not `analog_{in}`.
    fn starts_compound_base(&self) -> bool {
        let text = self.out.text.trim_end();
        let Some((before, _)) = text.split_at_checked(text.len().saturating_sub(3)) else { return false };
        let inside = &self.rest()[1..];
        let (plain, after) = inside.split_at(inside.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(inside.len()));
        let is_subscript = plain.len() == 1
            || !after.get(1..).is_some_and(starts_argument)
            || is_digits(plain)
            || before.ends_with(char::is_alphabetic) && plain.starts_with(char::is_alphabetic);
        self.follows_log() && !(is_subscript && after.starts_with('}'))
    }

    /// In LaTeX, the `_` or `^` at `start` takes one token. People who type LaTeX often forget that, so all digits are
    /// taken where one would make no sense.
    pub(super) fn one_token(&mut self, mark: char, start: usize) {
        let rest = &self.input[self.at..];
        let (digits, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
        let before = self.out.text.trim_end();
        let is_on_function = match mark {
            '_' => self.follows_log(),
            _ => ends_with_function(before) || ends_with_function_and_script(before) && before.contains("log"),
        };
        // How much is taken, what then follows, and whether another reading makes sense too.
        let (length, joint, is_guess) = match digits.as_bytes() {
            [] if mark == '_' && !is_on_function => self.letters_taken(start),
            [] if mark == '_' && is_letter_before_argument(rest) => (1, " ", false),
            [] | [_] => (0, "", false),
            [b'1', b'0', _, ..] if is_on_function && !starts_argument(after) => (2, " ", false),
            [b'0' | b'1', ..] if is_on_function => (0, "", false),
            _ if is_on_function && mark == '_' && after.starts_with([' ', '(']) && starts_argument(after) => {
                (digits.len(), "", true)
            }
            _ if is_on_function => (1, " ", starts_argument(after)),
            // TeX takes no second exponent, so the last digits are the next base.
            [b'2'..=b'9', b'1'..=b'9', ..] if mark == '^' && after.starts_with('^') => (1, "*", true),
            _ => (0, "", false),
        };
        self.emit(mark.encode_utf8(&mut [0; 4]), start);
        let taken = &rest[..length];
        if is_guess {
            let typed = shortened(&rest[..rest.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(rest.len())]);
            let part = if mark == '_' { "subscript" } else { "exponent" };
            self.out.note("one-token", || {
                format!("in {mark}{typed}, the {part} was read as {}; braces leave no doubt", shortened(taken))
            });
        }
        self.at += length;
        self.emit(taken, self.at - length);
        self.emit(joint, self.at - length);
    }

    /// `a_nx` is a product, but `v_max` and a declared `V_in` are names.
    fn letters_taken(&self, start: usize) -> (usize, &'static str, bool) {
        let letters = self.rest().find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(self.rest().len());
        if letters < 2 || self.declared.iter().any(|name| name.ends_with(&self.input[start..self.at + letters])) {
            (0, "", false)
        } else if letters == 2 {
            (1, " ", true)
        } else {
            (letters, "", true)
        }
    }
}

/// In `\log_x32 = 5`, the digits are all that can be the argument.
fn is_letter_before_argument(text: &str) -> bool {
    text.strip_prefix(|c: char| c.is_ascii_alphabetic()).is_some_and(|digits| {
        let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        after.len() < digits.len() && !starts_argument(after) && !after.trim_start().starts_with(['\\', '{', '^'])
    })
}
