//! Which bars open an absolute value, which close one, and which `||` is an `or`.
//!
//! Bars pair up within one expression and one bracket. Going backwards gives the depths from which the remaining bars
//! can all be matched. They always form a range, so going forwards never needs a second try.

use super::token::{Kind, Token, breaks_line};
use super::tree::Note;
use crate::error::{Error, Result, Span};

/// Leaves no [`Kind::Bar`]. `source` is the text that the spans count in.
pub(super) fn pair(tokens: &mut Vec<Token>, source: &str, notes: &mut Vec<Note>) -> Result<()> {
    if !tokens.iter().any(|token| matches!(token.kind, Kind::Bar)) {
        return Ok(());
    }
    let mut pairing = Pairing { tokens, source, is_guess: false };
    let (mut level, mut outer) = (Level::default(), Vec::new());
    for position in 0..pairing.tokens.len() {
        match pairing.tokens[position].kind {
            Kind::Bar => level.bars.push(position),
            Kind::Open | Kind::OpenBar => outer.push(std::mem::take(&mut level)),
            Kind::Close | Kind::CloseBar => {
                pairing.end_expression(&mut level, false)?;
                let inner = std::mem::replace(&mut level, outer.pop().unwrap_or_default());
                if inner.has_relation {
                    pairing.end_expression(&mut level, true)?;
                }
            }
            Kind::Relation(_) => pairing.end_expression(&mut level, true)?,
            Kind::Comma | Kind::Separator | Kind::And | Kind::Or | Kind::Where | Kind::End => {
                pairing.end_expression(&mut level, false)?;
            }
            _ => {}
        }
    }
    // A system's brace may stay open.
    outer.iter_mut().try_for_each(|level| pairing.end_expression(level, false))?;
    if pairing.is_guess {
        notes.push(Note::new("bars", "the bars can be paired in another way too; abs(...) leaves no doubt"));
    }
    // These are the second halves of `||`.
    tokens.retain(|token| token.kind != Kind::Bar);
    Ok(())
}

/// The inside of a bracket.
#[derive(Default)]
struct Level {
    /// The places of the bars in its current expression.
    bars: Vec<usize>,
    follows_relation: bool,
    has_relation: bool,
}

/// Bars with nothing between them. Those that close stand before those that open.
struct Run {
    positions: Span,
    role: Role,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Opens,
    Closes,
    /// A bar between an operand and a sign, where a bar seldom opens.
    MostlyCloses,
    Either,
}

/// Every second depth from `least` to `most`.
#[derive(Clone, Copy)]
struct Depths {
    least: usize,
    most: usize,
}

impl Depths {
    fn only(depth: usize) -> Self {
        Self { least: depth, most: depth }
    }

    fn raised(self, count: usize) -> Self {
        Self { least: self.least + count, most: self.most + count }
    }

    fn lowered(self, count: usize) -> Option<Self> {
        let most = self.most.checked_sub(count)?;
        Some(Self { least: self.least.checked_sub(count).unwrap_or(most % 2), most })
    }

    /// The depths on the other side of `count` bars that are free to open or close.
    fn across(self, count: usize) -> Self {
        let least = self.lowered(count).map_or_else(|| count - self.most, |lowered| lowered.least);
        Self { least, most: self.most + count }
    }

    fn within(self, other: Self) -> Self {
        Self { least: self.least.max(other.least), most: self.most.min(other.most) }
    }
}

/// The depths that may follow each run; `None` if the bars cannot be matched.
fn depths_after(runs: &[Run], may_open_before_sign: bool) -> Option<Vec<Depths>> {
    let (mut depths, mut all) = (Depths::only(0), Vec::with_capacity(runs.len()));
    for run in runs.iter().rev() {
        all.push(depths);
        depths = match run.role {
            Role::Opens => depths.lowered(run.positions.len())?,
            Role::MostlyCloses if may_open_before_sign => depths.across(run.positions.len()),
            Role::Closes | Role::MostlyCloses => depths.raised(run.positions.len()),
            Role::Either => depths.across(run.positions.len()),
        };
    }
    all.reverse();
    (depths.least == 0).then_some(all)
}

struct Pairing<'a, 'b> {
    tokens: &'b mut [Token<'a>],
    source: &'b str,
    is_guess: bool,
}

impl Pairing<'_, '_> {
    fn end_expression(&mut self, level: &mut Level, at_relation: bool) -> Result<()> {
        let bars = std::mem::take(&mut level.bars);
        let is_between_relations = std::mem::replace(&mut level.follows_relation, at_relation) && at_relation;
        level.has_relation |= at_relation;
        let Err(unmatched) = self.settle(&bars) else { return Ok(()) };
        let Some(or) = self.double_bar(&bars).filter(|_| is_between_relations) else { return Err(unmatched) };
        let span = self.tokens[bars[or]].span.start..self.tokens[bars[or + 1]].span.end;
        self.tokens[bars[or]] = Token { kind: Kind::Or, span };
        self.settle(&bars[..or])?;
        self.settle(&bars[or + 2..])
    }

    /// Where among `bars` just two touch; best, with a space on each side.
    fn double_bar(&self, bars: &[usize]) -> Option<usize> {
        let span = |position: usize| &self.tokens[position].span;
        let doubles = || bars.chunk_by(|a, b| span(*a).end == span(*b).start).filter(|touching| touching.len() == 2);
        let is_spaced = |pair: &&[usize]| {
            self.source[..span(pair[0]).start].ends_with(char::is_whitespace)
                && self.source[span(pair[1]).end..].starts_with(char::is_whitespace)
        };
        bars.binary_search(&doubles().find(is_spaced).or_else(|| doubles().next())?[0]).ok()
    }

    fn runs(&self, bars: &[usize]) -> Vec<Run> {
        let goes_on = |position: usize| !breaks_line(&self.tokens[position], &self.tokens[position + 1], self.source);
        let run = |bars: &[usize]| {
            let positions = bars[0]..bars[0] + bars.len();
            let before = positions.start.checked_sub(1);
            let role = match self.tokens[positions.end].kind {
                _ if !before.is_some_and(|before| self.tokens[before].kind.ends_operand() && goes_on(before)) => {
                    Role::Opens
                }
                _ if !goes_on(positions.end - 1) => Role::Closes,
                Kind::Sign(_) => Role::MostlyCloses,
                next if next.starts_operand() => Role::Either,
                _ => Role::Closes,
            };
            Run { positions, role }
        };
        bars.chunk_by(|a, b| a + 1 == *b && goes_on(*a)).map(run).collect()
    }

    /// Each bar closes if it can, unless another would then have to open before a sign.
    fn settle(&mut self, bars: &[usize]) -> Result<()> {
        let runs = self.runs(bars);
        let possible = depths_after(&runs, true).ok_or_else(|| self.unmatched(&runs))?;
        let usual = depths_after(&runs, false);
        let mut depth = 0;
        for (position, run) in runs.iter().enumerate() {
            let count = run.positions.len();
            let after = match run.role {
                Role::Opens => depth + count,
                Role::Closes => depth - count,
                Role::MostlyCloses if usual.is_some() => depth - count,
                Role::MostlyCloses | Role::Either => {
                    let reached = Depths::only(depth).across(count);
                    let choices = reached.within(usual.as_ref().unwrap_or(&possible)[position]);
                    if count == 1 && run.role == Role::Either && self.follows_coefficient(run) {
                        choices.most
                    } else {
                        self.is_guess |= count == 1 && choices.least < choices.most
                            || reached.within(possible[position]).least < choices.least;
                        choices.least
                    }
                }
            };
            let closing = (depth + count - after) / 2;
            for (offset, token) in self.tokens[run.positions.clone()].iter_mut().enumerate() {
                token.kind = if offset < closing { Kind::CloseBar } else { Kind::OpenBar };
            }
            depth = after;
        }
        Ok(())
    }

    /// Whether the bar follows a lone number, as the second of `|2|x| - 1|` does. Nobody asks for the absolute value of
    /// 2.
    fn follows_coefficient(&self, run: &Run) -> bool {
        matches!(
            self.tokens[..run.positions.start],
            [.., Token { kind: Kind::OpenBar, .. }, Token { kind: Kind::Number(_), .. }]
        )
    }

    /// Points at the bar that is left over when each closes as soon as it can.
    fn unmatched(&self, runs: &[Run]) -> Error {
        let mut open = Vec::new();
        for run in runs {
            let closing = if run.role == Role::Opens { 0 } else { run.positions.len().min(open.len()) };
            open.truncate(open.len() - closing);
            let mut others = run.positions.start + closing..run.positions.end;
            if run.role == Role::Closes
                && let Some(position) = others.next()
            {
                return closes_nothing(&self.tokens[position]);
            }
            open.extend(others);
        }
        never_closed(&self.tokens[open.last().copied().unwrap_or(runs[0].positions.start)])
    }
}

pub(super) fn closes_nothing(bar: &Token) -> Error {
    Error::syntax("this \"|\" closes nothing").at(&bar.span).with_help("remove it, or add a \"|\" before it")
}

pub(super) fn never_closed(bar: &Token) -> Error {
    Error::syntax("this \"|\" is never closed").at(&bar.span).with_help("add a \"|\" where it ends, or write abs(...)")
}
