//! Plain TeX's fraction `{a \over b}`, which takes the whole group that it stands in.

use super::characters::Rewriter;
use crate::budget::{MAX_NESTING, past_limit};
use crate::error::{Error, Result};

impl Rewriter<'_> {
    /// Rewrites the `\over` at `start`.
    pub(super) fn over(&mut self, start: usize) -> Result<()> {
        let span = start..self.at;
        if self.groups.len() > MAX_NESTING {
            return Err(past_limit("the nesting", MAX_NESTING, "levels").at(&span));
        }
        let is_level = |text: &str, open: &str, close: &str| text.matches(open).count() == text.matches(close).count();
        let group = self.groups.last_mut().filter(|group| {
            let (typed, written) = (&self.input[group.typed_from..start], self.out.text.get(group.written_from..));
            let pairs = [("{", "}"), ("\\left", "\\right"), ("\\begin", "\\end")];
            !group.is_fraction
                && group.depth == self.depth
                && written.is_some_and(|written| is_level(written, "(", ")"))
                && pairs.iter().all(|(open, close)| is_level(typed, open, close))
        });
        let Some(group) = group else {
            let error = Error::syntax("\\over needs braces around its own fraction").at(&span);
            return Err(error.with_help("write {a \\over b} or \\frac{a}{b}"));
        };
        group.is_fraction = true;
        self.out.insert(group.written_from, "((", &span);
        self.emit(")/(", start);
        Ok(())
    }

    /// Ends a group in braces, and its fraction if it is one. The brace is at `start`.
    pub(super) fn close_group(&mut self, start: usize) -> Result<()> {
        let Some(group) = self.groups.pop().filter(|group| group.is_fraction) else { return Ok(()) };
        self.emit("))", start);
        // Where the braces count as brackets, an integer before them may make a mixed number.
        let is_bracket =
            group.is_bracket && self.out.text.get(..group.written_from).is_some_and(|before| before.ends_with('('));
        match is_bracket.then(|| self.fraction_of_digits(group.written_from)).flatten() {
            Some(digits) => self.refuse_mixed_number(group.written_from - 1, &digits, &(group.typed_from - 1..self.at)),
            None => Ok(()),
        }
    }
}
