//! Notation that is not supported, and would otherwise be read as a product of letters.

use super::functions::spellings;
use super::names::{bracketed_function, ends_with_function, greek_name, is_function_name, split_subscript};
use crate::error::{Error, Result, Span};
use std::collections::BTreeSet;

/// Functions of SymPy, NumPy, the Wolfram Language and spreadsheets, in lower case and without underscores. One that
/// takes several arguments need not be here: the comma shows it to be a function.
const FUNCTIONS: &str = "\
    absolute acosd acoth acsch airyai airyaiprime airybi airybiprime angle apart arccoth arccsch arcsech around asech \
    asind atand average barnesg bell bellb bernoulli bernoullib boole catalan catalannumber ceiling chop \
    cosd coshintegral cosintegral cotd cumsum dawsonf deg2rad degrees denominator derivative det diff digamma diracdelta \
    dirichleteta divisors doublefactorial ei elliptice ellipticf elliptick ellipticpi erf erfc erfcinv erfi erfinv euler \
    eulere eulerphi evalf even exp10 exp2 expand expint expintegralei expm1 fabs fact factdouble factor factorial \
    factorial2 fibonacci fisher fisherinv fix float frac fractionalpart fresnelc fresnels fullsimplify gammaln gauss \
    gudermannian harmonic harmonicnumber haversine heaviside heavisidetheta hypot imabs imag imaginary imreal int \
    integer integerpart integral integrate inv inverse inverseerf inverseerfc isqrt lgamma lim limit log1p \
    loggamma logintegral logisticsigmoid logit lucas lucasl matrix mdeterm mean median mobius moebiusmu negative \
    nextprime norm normsdist normsinv numerator odd piecewise polygamma prime primepi prod product rad2deg \
    radians ramp rational real realabs realsign reciprocal rint round rounddown roundup shi sigmoid signum simplify \
    sinc sind sinhintegral sinintegral sqr sqrtpi square stdev subfactorial sum sumsq tand together totient trace \
    transpose trigamma trunc unitstep";
/// These name parameters too, and are taken so if they also stand without a bracket.
const SYMBOLS: [&str; 9] = ["gamma", "Gamma", "GAMMA", "Γ", "zeta", "Zeta", "Si", "Ci", "Li"];

const MAX_WORD_BYTES: usize = 40;

pub(super) fn unsupported_function(name: &str, span: &Span) -> Error {
    let names = spellings().filter(|(word, function)| {
        *word == function.name() && !function.binds_variable() && *function != super::Function::Matrix
    });
    let names: BTreeSet<&str> = names.map(|(name, _)| name).collect();
    Error::unsupported(format!("\"{name}\" is a function that is not supported"))
        .at(span)
        .with_help(format!("the functions are {}", Vec::from_iter(names).join(", ")))
}

/// `declared` names are factors, whatever they spell. `is_square` tells whether a bracket was typed as `[`.
pub(super) fn refuse_calls(
    text: &str,
    declared: &[&str],
    defined: &[&str],
    is_square: impl Fn(usize) -> bool,
) -> Result<()> {
    if !text.contains('(') && !text.contains('/') {
        return Ok(());
    }
    // For each open bracket, the word that it touches.
    let (mut open, mut is_in_subscript) = (Vec::new(), false);
    for (position, byte) in text.bytes().enumerate() {
        match byte {
            b'{' | b'}' => is_in_subscript = byte == b'{',
            _ if is_in_subscript => {}
            b'(' => {
                let word = last_word(text[..position].trim_end());
                let is_declared = declared.contains(&&text[word.clone()]);
                let is_wolfram = || {
                    word.end == position
                        && is_capitalized(&text[word.clone()])
                        && is_square(position)
                        && !is_known(&text[word.clone()])
                };
                if !is_declared && (is_function(text, &word, word.end == position) || is_wolfram()) {
                    return Err(unsupported_function(&text[word.clone()], &word));
                }
                open.push(Some(word).filter(|word| {
                    word.end == position && !word.is_empty() && !defined.contains(&&text[word.clone()])
                }));
            }
            b')' => drop(open.pop()),
            b',' => {
                if let Some(word) =
                    open.last().and_then(Option::as_ref).filter(|word| !is_known(&text[(*word).clone()]))
                {
                    return Err(unsupported_function(&text[word.clone()], word));
                }
            }
            b'/' if !declared.contains(&"d") => {
                if let Some(span) = derivative(text, position, declared) {
                    let error = Error::unsupported("differential equations are not supported").at(&span);
                    return Err(
                        error.with_help("write a derivative as d/dx(x^3), or put * between letters that are factors")
                    );
                }
            }
            _ => {}
        }
    }
    Ok(())
}

/// Whether these letters before a bracket may be taken for a function.
pub(crate) fn looks_like_a_function(letters: &str) -> bool {
    ["f", "g", "h"].contains(&letters)
        || letters.len() > 1
            && (bracketed_function(letters).is_some() || is_function(&format!("{letters}("), &(0..letters.len()), true))
}

/// The span of the word at the end of the text, without a number before it.
fn last_word(text: &str) -> Span {
    let near = &text[text.floor_char_boundary(text.len().saturating_sub(MAX_WORD_BYTES))..];
    let run = &near[near.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len()..];
    text.len() - run.trim_start_matches(|c: char| !c.is_alphabetic()).len()..text.len()
}

fn is_function(text: &str, span: &Span, touches_bracket: bool) -> bool {
    let word = &text[span.clone()];
    if SYMBOLS.contains(&word) {
        let is_applied = |(position, _): (usize, &str)| text[position + word.len()..].trim_start().starts_with('(');
        // LaTeX's `\gamma` is always followed by a space.
        return (touches_bracket || word == "Gamma") && text.match_indices(word).all(is_applied);
    }
    // `r_e` is a name, and `Re (x + 1)` as likely a product.
    if word.len() < 2 || word.as_bytes()[1] == b'_' || word.len() == 2 && !touches_bracket {
        return false;
    }
    let plain = word.to_ascii_lowercase().replace('_', "");
    FUNCTIONS.split(' ').any(|name| name == plain) && !is_function_name(word) && bracketed_function(word).is_none()
}

/// Whether the word is capitalised as the names of the Wolfram Language are.
fn is_capitalized(word: &str) -> bool {
    word.len() > 3
        && word.starts_with(char::is_uppercase)
        && word.contains(char::is_lowercase)
        && word.chars().all(|c| c.is_ascii_alphabetic())
}

fn is_known(word: &str) -> bool {
    ends_with_function(word)
        || bracketed_function(word).is_some()
        || ends_with_function(split_subscript(word).0)
        || ["and", "or", "cosec"].iter().any(|known| word.eq_ignore_ascii_case(known))
}

fn is_letter(word: &str) -> bool {
    word.chars().count() == 1 || greek_name(word).is_some()
}

/// The place of `d/dx`, `dy/dx`, `d^2y/dx^2` or the same in brackets, around the slash at `slash`.
fn derivative(text: &str, slash: usize, declared: &[&str]) -> Option<Span> {
    let (below, above) = (text[slash + 1..].trim_start(), text[..slash].trim_end());
    let (differential, is_bracketed) =
        below.strip_prefix('(').map_or((below, false), |inside| (inside.trim_start(), true));
    let variable = differential.strip_prefix('d')?.trim_start();
    let after = variable.trim_start_matches(char::is_alphabetic);
    let name = &differential[..differential.len() - after.len()];
    if !is_letter(&variable[..variable.len() - after.len()])
        || declared.contains(&name)
        || is_bracketed && !after.trim_start().starts_with([')', '^'])
    {
        return None;
    }
    let near = above.floor_char_boundary(above.len().saturating_sub(MAX_WORD_BYTES));
    let start = near + above[near..].rfind('d')?;
    let (before, function) = (&text[..start], above[start + 1..].trim_start());
    let order = function
        .strip_prefix('^')
        .map(|order| order.trim_start_matches(|c: char| c.is_ascii_digit() || "() ".contains(c)));
    let function = order.unwrap_or(function);
    let letter = function.trim_end_matches([')', ' ']);
    let is_whole =
        if function.ends_with(')') { before.trim_end().ends_with('(') } else { !before.ends_with(char::is_alphabetic) };
    (is_whole && (letter.is_empty() || is_letter(letter))).then_some(start..text.len() - after.len())
}
