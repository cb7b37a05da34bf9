//! What the page asks. `page/messages.ts` has the same fields.

use radicand::{Command, Error, Exercise, FileContext, Language, Options};
use serde::Deserialize;

#[derive(Deserialize, Default)]
#[serde(default)]
pub struct Request {
    pub command: Command,
    pub text: String,
    /// The text is read, and not solved.
    pub preview: bool,
    /// On a worksheet: the place of this problem among its lines.
    pub place: Option<usize>,
    /// On a worksheet: the problem is shown without its answer.
    pub questions: bool,
    pub title: String,
    /// The reply's text is the solutions as code.
    pub language: Option<Language>,
    /// The unknowns, as the page's list has them.
    unknown: String,
    pub positive: bool,
    #[serde(flatten)]
    options: Options,
}

impl Request {
    pub fn options(&self) -> Options {
        let unknowns = radicand::split_names(&self.unknown).filter(|name| !name.is_empty());
        let options = self.options.clone().unknowns(unknowns).positive(self.positive);
        if self.language.is_some() { options.for_code() } else { options }
    }

    /// The problem, and how it is solved.
    pub fn exercise(&self) -> Result<Exercise, Error> {
        let Some(place) = self.place else { return Ok(Exercise::new(&self.text, self.command, self.options())) };
        // The other lines tell whether `(a)` is a label.
        let (lines, mut file): (Vec<&str>, _) = (self.text.lines().collect(), FileContext::new(false));
        for pair in lines.windows(2).take(place + 1) {
            if file.lookahead(pair[0]) == radicand::Lookahead::NextLine {
                file.foresee(pair[0], pair[1]);
            }
            file.read(pair[0]);
        }
        Exercise::read(lines.get(place).copied().unwrap_or_default(), self.command, self.options().file(&file))
    }
}
