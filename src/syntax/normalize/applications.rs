//! A letter before a bracket is a factor, unless it is plainly a function that the input defines or speaks of.

use crate::error::{Error, Result};
use crate::syntax::token::{Kind, Token, enclosed};
use crate::syntax::tree::Relation;
use std::collections::BTreeMap;

const USUAL: [&str; 3] = ["f", "g", "h"];

/// How one name is used.
#[derive(Default)]
struct Uses {
    brackets: Vec<usize>,
    /// Whether it stands somewhere with no bracket after it, or as the end of a run of letters or of a script.
    is_factor: bool,
}

pub(super) fn refuse_functions(tokens: &[Token], declared: &[&str]) -> Result<()> {
    if !tokens.windows(2).any(|pair| matches!(pair[1].kind, Kind::Open) && matches!(pair[0].kind, Kind::Name(_))) {
        return Ok(());
    }
    let mut all: BTreeMap<&str, Uses> = BTreeMap::new();
    for (position, token) in tokens.iter().enumerate() {
        let Kind::Name(name) = token.kind else { continue };
        let ends_run = tokens[..position].last().is_some_and(|previous| match previous.kind {
            Kind::Name(_) => previous.span.end == token.span.start,
            other => matches!(other, Kind::Base | Kind::Caret),
        });
        let uses = all.entry(name).or_default();
        if tokens[position + 1].kind == Kind::Open && !ends_run {
            uses.brackets.push(position)
        } else {
            uses.is_factor = true
        }
    }
    for (name, Uses { brackets, .. }) in all.iter().filter(|(name, uses)| !uses.is_factor && !declared.contains(name)) {
        let is_function = if USUAL.contains(name) {
            // A factor has a sum in its bracket.
            brackets.len() > 1
                || !enclosed(&tokens[brackets[0] + 1..]).skip(1).any(|inner| matches!(inner.kind, Kind::Sign(_)))
        } else {
            brackets.iter().any(|&position| {
                defined_in(tokens, position)
                    .is_some_and(|variable| brackets.len() > 1 || is_used(tokens, position, variable))
            })
        };
        if is_function {
            let error = Error::unsupported(format!(
                "{name}(...) looks like a function, but the input does not both define and use it"
            ));
            let help = format!("define it as in {name}(x) = x^2, {name}(2x) = 4; or write {name}*(...) for a product");
            return Err(error.at(&tokens[brackets[0]].span).with_help(help));
        }
    }
    Ok(())
}

/// The `t` of a statement that starts with `p(t) =` at this place.
fn defined_in<'a>(tokens: &[Token<'a>], position: usize) -> Option<Kind<'a>> {
    let kinds: Vec<Kind> = tokens[position + 2..].iter().take(3).map(|token| token.kind).collect();
    let [variable @ Kind::Name(_), Kind::Close, Kind::Relation(Relation::Equal)] = kinds[..] else { return None };
    tokens[..position].last().is_none_or(|before| before.kind.joins_statements()).then_some(variable)
}

fn is_used(tokens: &[Token], position: usize, variable: Kind) -> bool {
    tokens[position + 5..].iter().take_while(|token| !token.kind.joins_statements()).any(|token| token.kind == variable)
}
