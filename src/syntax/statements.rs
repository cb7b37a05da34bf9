//! Where one statement of a system ends and the next begins.

use super::token::{Kind, Token};
use crate::budget::{MAX_STATEMENTS, past_limit};
use crate::error::Result;

/// Leaves a [`Kind::Separator`] between any two statements, and takes away the brackets around statements. Returns
/// whether there are several. `source` is the text that the spans count in.
pub(super) fn separate(tokens: &mut Vec<Token>, source: &str) -> Result<bool> {
    let end = tokens.iter().position(|token| token.kind == Kind::Where).unwrap_or(tokens.len() - 1);
    let clause = tokens.split_off(end);
    drop_enclosing_brackets(tokens, source);
    if source.contains('\n') {
        separate_lines(tokens, source);
    }
    let is_separator = |token: &Token| matches!(token.kind, Kind::Separator);
    // As in `a = 1, and b = 2`, or a comma before LaTeX's `\\`.
    tokens.dedup_by(|next, kept| is_separator(next) && is_separator(kept));
    if tokens.len() > 1 {
        tokens.pop_if(|last| is_separator(last));
    }
    let mut separators = tokens.iter().filter(|token| is_separator(token)).peekable();
    let are_several = separators.peek().is_some();
    if let Some(separator) = separators.nth(MAX_STATEMENTS - 1) {
        return Err(past_limit("the system", MAX_STATEMENTS, "statements").at(&separator.span));
    }
    tokens.extend(clause);
    Ok(are_several)
}

/// A bracket that is open.
struct Bracket {
    place: usize,
    /// Nothing of a statement stands before it.
    may_enclose: bool,
    /// It holds a relation or a separator.
    holds_statement: bool,
}

/// Also makes a separator of each comma that is not inside an expression.
fn drop_enclosing_brackets(tokens: &mut Vec<Token>, source: &str) {
    let (mut open, mut dropped) = (Vec::<Bracket>::new(), Vec::new());
    for place in 0..tokens.len() {
        match tokens[place].kind {
            Kind::Open => {
                let may_enclose = open.last().is_none_or(|outer| outer.may_enclose)
                    && tokens[..place].last().is_none_or(|before| matches!(before.kind, Kind::Separator | Kind::Open));
                open.push(Bracket { place, may_enclose, holds_statement: false });
            }
            Kind::Close => {
                let ends = tokens
                    .get(place + 1)
                    .is_none_or(|next| matches!(next.kind, Kind::Separator | Kind::Comma | Kind::Close));
                if let Some(bracket) = open.pop().filter(|own| own.may_enclose && own.holds_statement && ends) {
                    dropped.extend([bracket.place, place]);
                    open.last_mut().into_iter().for_each(|outer| outer.holds_statement = true);
                }
            }
            Kind::Comma | Kind::Separator | Kind::Relation(_) => {
                if tokens[place].kind == Kind::Comma && open.last().is_none_or(|inner| inner.may_enclose) {
                    tokens[place].kind = Kind::Separator;
                }
                open.last_mut().into_iter().for_each(|inner| inner.holds_statement = true);
            }
            _ => {}
        }
    }
    // A system's brace often stands on the left alone.
    if let [Bracket { place: 0, holds_statement: true, .. }] = open[..]
        && source.get(tokens[0].span.clone()).is_some_and(|typed| typed.ends_with(['{', '｛']) || typed == "\\lbrace")
    {
        dropped.push(0);
    }
    if !dropped.is_empty() {
        dropped.sort_unstable();
        let mut places = 0..;
        tokens.retain(|_| places.next().is_some_and(|place| dropped.binary_search(&place).is_err()));
    }
}

/// A line that starts with a sign goes on with the statement before it, unless both have a relation.
fn separate_lines(tokens: &mut Vec<Token>, source: &str) {
    let all = std::mem::take(tokens);
    let is_on_one_line =
        |a: &Token, b: &Token| !source.get(a.span.end..b.span.start).is_some_and(|gap| gap.contains('\n'));
    let (mut depth, mut has_relation) = (0usize, false);
    for line in all.chunk_by(is_on_one_line) {
        let mut first_statement = line.iter().take_while(|token| token.kind != Kind::Separator);
        let starts = match line[0].kind {
            Kind::Sign(_) => has_relation && first_statement.any(|token| matches!(token.kind, Kind::Relation(_))),
            first => first.starts_operand(),
        };
        let is_finished =
            |last: &&Token| matches!(last.kind, Kind::Number(_) | Kind::Name(_) | Kind::I | Kind::Pi | Kind::Close);
        if let Some(last) = tokens.last().filter(is_finished).filter(|_| starts && depth == 0) {
            tokens.push(Token { kind: Kind::Separator, span: last.span.end..last.span.end });
            has_relation = false;
        }
        for token in line {
            match token.kind {
                Kind::Open => depth += 1,
                Kind::Close => depth = depth.saturating_sub(1),
                Kind::Relation(_) => has_relation = true,
                Kind::Separator => has_relation = false,
                _ => {}
            }
        }
        tokens.extend_from_slice(line);
    }
}
