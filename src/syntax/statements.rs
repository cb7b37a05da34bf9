//! Where one statement of a system ends and the next begins.

use super::token::{Kind, Token, breaks_line};
use super::tree::Note;
use crate::budget::{MAX_STATEMENTS, past_limit};
use crate::error::{Error, Result};
use crate::message::{Setting, message};

/// Leaves one joining token between any two statements, and marks the brackets around statements. Returns whether
/// there are several. `source` is the text that the spans count in.
pub(super) fn separate(tokens: &mut Vec<Token>, source: &str, notes: &mut Vec<Note>) -> Result<bool> {
    let end = tokens.iter().position(|token| token.kind == Kind::Where).unwrap_or(tokens.len() - 1);
    let clause = tokens.split_off(end);
    if source.contains("\\\\") {
        join_rows(tokens, source);
    }
    mark_groups(tokens, source)?;
    if source.contains('\n') {
        separate_lines(tokens, source);
    }
    merge_joints(tokens, source, notes);
    let mut separators = tokens.iter().filter(|token| token.kind.joins_statements()).peekable();
    let are_several = separators.peek().is_some();
    if let Some(separator) = separators.nth(MAX_STATEMENTS - 1) {
        return Err(past_limit("the system", MAX_STATEMENTS, "statements").at(&separator.span));
    }
    tokens.extend(clause);
    Ok(are_several)
}

/// Merges two joints in a row, as in `a = 1, and b = 2`, `a = 1, or a = 2`, or a comma before LaTeX's `\\`.
fn merge_joints(tokens: &mut Vec<Token>, source: &str, notes: &mut Vec<Note>) {
    let mut has_comma_at_or = false;
    tokens.dedup_by(|next, kept| {
        match (kept.kind, next.kind) {
            (Kind::Separator | Kind::And, Kind::Separator | Kind::CloseGroup) => *kept = next.clone(),
            (Kind::Separator | Kind::And, Kind::And) | (Kind::Or | Kind::OpenGroup, Kind::Separator) => {}
            (Kind::Separator, Kind::Or) => {
                has_comma_at_or |= matches!(source.get(kept.span.clone()), Some("," | ";"));
                *kept = next.clone();
            }
            _ => return false,
        }
        true
    });
    if tokens.len() > 1 {
        tokens.pop_if(|last| matches!(last.kind, Kind::Separator | Kind::And));
    }
    if has_comma_at_or && tokens.iter().any(|token| token.kind == Kind::Separator) {
        let message = "\"or\" joins only the statements next to it, and a comma means \"and\"; brackets group more";
        notes.push(Note::new("comma-and-or", message));
    }
}

fn is_relation(token: &Token) -> bool {
    matches!(token.kind, Kind::Relation(_))
}

/// A LaTeX row that starts with a sign goes on with the row before it, unless both have a relation.
fn join_rows(tokens: &mut Vec<Token>, source: &str) {
    let (all, mut has_relation) = (std::mem::take(tokens), false);
    for row in all.split_inclusive(|token| token.kind.joins_statements()) {
        let ends_row = |token: &Token| source.get(token.span.clone()).is_some_and(|typed| typed.starts_with("\\\\"));
        let goes_on = match row[0].kind {
            Kind::Sign(_) => !(has_relation && row.iter().any(is_relation)),
            Kind::Relation(_) => !has_relation,
            first => first == Kind::Star,
        };
        let is_joined = tokens.pop_if(|last| goes_on && ends_row(last)).is_some();
        has_relation = is_joined && has_relation || row.iter().any(is_relation);
        tokens.extend_from_slice(row);
    }
}

/// A bracket that is open.
struct Bracket {
    position: usize,
    /// Nothing of a statement stands before it.
    may_enclose: bool,
    /// Whether it holds a relation or a separator.
    holds_statement: bool,
}

/// Marks the brackets around statements. Without an `or`, groups say nothing, and their brackets are dropped. Also
/// makes a separator of each comma that is not inside an expression.
fn mark_groups(tokens: &mut Vec<Token>, source: &str) -> Result<()> {
    let relations: Vec<usize> = (0..tokens.len()).filter(|&position| is_relation(&tokens[position])).collect();
    let has_or = tokens.iter().any(|token| matches!(token.kind, Kind::Or));
    let (mut open, mut dropped) = (Vec::<Bracket>::new(), Vec::new());
    for position in 0..tokens.len() {
        match tokens[position].kind {
            Kind::Open => {
                let may_enclose = open.last().is_none_or(|outer| outer.may_enclose)
                    && tokens[..position].last().is_none_or(|before| {
                        before.kind.joins_statements()
                            || before.kind == Kind::Open
                            || has_or && breaks_line(before, &tokens[position], source)
                    });
                open.push(Bracket { position, may_enclose, holds_statement: false });
            }
            Kind::Close => {
                let ends = tokens.get(position + 1).is_none_or(|next| {
                    next.kind.joins_statements()
                        || matches!(next.kind, Kind::Comma | Kind::Close)
                        || has_or && breaks_line(&tokens[position], next, source)
                });
                if let Some(bracket) =
                    open.pop().filter(|candidate| candidate.may_enclose && candidate.holds_statement && ends)
                {
                    let next_relation =
                        relations.get(relations.partition_point(|&relation| relation < bracket.position));
                    if !relations.is_empty() && next_relation.is_none_or(|&relation| relation > position) {
                        return Err(Error::unsupported("a pair or an interval in brackets is not supported")
                            .at(&(tokens[bracket.position].span.start..tokens[position].span.end))
                            .with_help(message![
                                "write a range as in 0 <= x <= 2; ",
                                Setting::Unknowns,
                                " names the unknowns"
                            ]));
                    }
                    if has_or {
                        (tokens[bracket.position].kind, tokens[position].kind) = (Kind::OpenGroup, Kind::CloseGroup);
                    } else {
                        dropped.extend([bracket.position, position]);
                    }
                    if let Some(outer) = open.last_mut() {
                        outer.holds_statement = true;
                    }
                }
            }
            Kind::Comma | Kind::Separator | Kind::And | Kind::Or | Kind::Relation(_) => {
                if tokens[position].kind == Kind::Comma && open.last().is_none_or(|inner| inner.may_enclose) {
                    tokens[position].kind = Kind::Separator;
                }
                if let Some(inner) = open.last_mut() {
                    inner.holds_statement = true;
                }
            }
            _ => {}
        }
    }
    // A system's brace often stands on the left alone.
    if let [Bracket { position: 0, holds_statement: true, .. }] = open[..]
        && source.get(tokens[0].span.clone()).is_some_and(|typed| typed.ends_with(['{', '｛']) || typed == "\\lbrace")
    {
        dropped.push(0);
    }
    if !dropped.is_empty() {
        dropped.sort_unstable();
        let mut positions = 0..;
        tokens.retain(|_| positions.next().is_some_and(|position| dropped.binary_search(&position).is_err()));
    }
    Ok(())
}

/// A line that starts with a sign goes on with the statement before it, unless both have a relation.
fn separate_lines(tokens: &mut Vec<Token>, source: &str) {
    let all = std::mem::take(tokens);
    let (mut depth, mut has_relation) = (0usize, false);
    for line in all.chunk_by(|a, b| !breaks_line(a, b, source)) {
        let mut first_statement = line.iter().take_while(|token| !token.kind.joins_statements());
        let starts = match line[0].kind {
            Kind::Sign(_) => has_relation && first_statement.any(|token| matches!(token.kind, Kind::Relation(_))),
            first => first.starts_operand() || first == Kind::OpenGroup,
        };
        let is_finished = |last: &&Token| last.kind.ends_operand() || last.kind == Kind::CloseGroup;
        if let Some(last) = tokens.last().filter(is_finished).filter(|_| starts && depth == 0) {
            tokens.push(Token { kind: Kind::Separator, span: last.span.end..last.span.end });
            has_relation = false;
        }
        for token in line {
            match token.kind {
                Kind::Open | Kind::OpenBar => depth += 1,
                Kind::Close | Kind::CloseBar => depth = depth.saturating_sub(1),
                Kind::Relation(_) => has_relation = true,
                Kind::Separator | Kind::And | Kind::Or => has_relation = false,
                _ => {}
            }
        }
        tokens.extend_from_slice(line);
    }
}
