//! What the page asks. `page/messages.ts` has the same fields.

use radicand::{FileContext, Options};
use serde::Deserialize;

#[derive(Deserialize, Default, Clone, Copy, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Command {
    #[default]
    Solve,
    Simplify,
    Factor,
    Expand,
    Apart,
    Eigenvalues,
    Check,
    Prove,
    Minimize,
    Maximize,
}

#[derive(Deserialize, Default)]
#[serde(default)]
pub struct Request {
    pub command: Command,
    pub text: String,
    /// The text is read, and not solved.
    pub preview: bool,
    /// On a worksheet: the place of this problem among its lines.
    pub place: Option<usize>,
    /// The unknowns, as the page's list has them.
    unknown: String,
    #[serde(flatten)]
    options: Options,
}

impl Request {
    /// The problem, and how it is solved.
    pub fn problem(&self) -> (&str, Options) {
        let options =
            self.options.clone().unknowns(radicand::split_names(&self.unknown).filter(|name| !name.is_empty()));
        let Some(place) = self.place else { return (&self.text, options) };
        // The other lines tell whether `(a)` is a label.
        let (lines, mut file): (Vec<&str>, _) = (self.text.lines().collect(), FileContext::new(false));
        for pair in lines.windows(2).take(place + 1) {
            if file.lookahead(pair[0]) == radicand::Lookahead::NextLine {
                file.foresee(pair[0], pair[1]);
            }
            file.read(pair[0]);
        }
        (lines.get(place).copied().unwrap_or_default(), options.file(&file))
    }
}
