//! What stands around an equation.

use super::Normalized;
use crate::error::{Error, Result};
use crate::message::{Setting, message};
use crate::syntax::names::is_name;
use crate::syntax::names::split_names;

/// Removes quotes, the punctuation of a sentence, `solve(..., x)`, `solve([...], [x, y])`, and `solve ... for x`.
pub(super) fn strip(normalized: &mut Normalized) -> Result<()> {
    let without_punctuation =
        |text: &str| text.trim_end_matches(|c: char| c.is_whitespace() || ".,;?∧".contains(c)).len();
    let text = &normalized.text;
    // A row of dots says that terms are left out, and must not vanish.
    let mut end = if text.trim_end().ends_with("..") { text.len() } else { without_punctuation(text) };
    let mut start = text.len() - text.trim_start().len();
    if let Some(quoted) =
        text.get(start..end).and_then(|text| text.strip_prefix(['"', '\'', '“'])?.strip_suffix(['"', '\'', '”']))
    {
        start += text[start..].chars().next().map_or(0, char::len_utf8);
        end = start + without_punctuation(quoted);
    }
    let mut unknowns = Vec::new();
    let is_solve = |word: Option<&str>| word.is_some_and(|word| word.eq_ignore_ascii_case("solve"));
    if is_solve(text.get(start..start + 5)) && text[start + 5..].starts_with(['(', ' ', ':']) && start + 5 < end {
        start += 5 + usize::from(text[start + 5..].starts_with(':'));
        let call = text[start..end]
            .trim_start()
            .strip_prefix('(')
            .and_then(|inside| inside.strip_suffix(')'))
            .filter(|inside| is_balanced(inside));
        if let Some(inside) = call {
            start = end - 1 - inside.len();
            let (arguments, domain) = inside.rsplit_once(',').unwrap_or_default();
            if ["Integers", "Rationals", "Primes"].contains(&domain.trim()) {
                let error = Error::unsupported(format!("solving over the {} is not supported", domain.trim()));
                let span = normalized.origin(&(end - 1 - domain.trim_start().len()..end - 1));
                return Err(error.at(&span).with_help(message![
                    "the domain may be Reals or Complexes; whole numbers are asked for with ",
                    Setting::Integers
                ]));
            }
            normalized.is_real |= domain.trim() == "Reals";
            let (problem, named) =
                without_unknowns(if ["Reals", "Complexes"].contains(&domain.trim()) { arguments } else { inside });
            (end, unknowns) = (start + problem.len(), named);
        }
    }
    if let Some((before, list)) = text.get(start..end).and_then(|text| text.rsplit_once(" for "))
        && let Some(named) = listed_unknowns(list)
    {
        let before = before.trim_end();
        let cut = before.len().saturating_sub(5);
        (end, unknowns) =
            (start + without_punctuation(if is_solve(before.get(cut..)) { &before[..cut] } else { before }), named);
    }
    normalized.unknowns = unknowns.into_iter().map(str::to_owned).collect();
    normalized.keep(start.min(end)..end);
    Ok(())
}

/// The arguments of `solve`, parted into the problem and the names after it, which may be in brackets.
fn without_unknowns(arguments: &str) -> (&str, Vec<&str>) {
    if let Some((before, list)) = arguments.trim_end().strip_suffix(')').and_then(|text| text.rsplit_once('('))
        && let (Some(problem), Some(named)) = (before.trim_end().strip_suffix(','), listed_unknowns(list))
    {
        return (problem, named);
    }
    let (mut problem, mut named) = (arguments, Vec::new());
    while let Some((before, name)) = problem.rsplit_once(',').filter(|(_, name)| is_unknown(name)) {
        named.push(name.trim());
        problem = before;
    }
    named.reverse();
    (problem, named)
}

/// `x`, `x, y` or `x, y and z`.
fn listed_unknowns(list: &str) -> Option<Vec<&str>> {
    let names = list.split(" and ").flat_map(|part| split_names(part.trim_end_matches(',')));
    names.map(|name| is_unknown(name).then(|| name.trim())).collect()
}

/// Whether the text can name an unknown. Only a flag can make `i` a name.
fn is_unknown(name: &str) -> bool {
    is_name(name.trim()) && name.trim() != "i"
}

fn is_balanced(text: &str) -> bool {
    text.bytes().try_fold(0usize, |open, byte| {
        if byte == b')' { open.checked_sub(1) } else { Some(open + usize::from(byte == b'(')) }
    }) == Some(0)
}
