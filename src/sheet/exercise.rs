//! A line of a file, which may name its own command and flags.

use super::line_flags;
use crate::budget::MAX_INPUT_BYTES;
use crate::error::Result;
use crate::options::{Command, Options};
use crate::syntax::labels;

/// The words of the longest label, `Problem # 3:`.
const LABEL_WORDS: usize = 3;

/// A problem with the command and the options that it is asked with.
///
/// ```
/// use radicand::{Command, Exercise, Options};
///
/// let exercise = Exercise::read("b) factor x^2 + 1 --mod 5", Command::Solve, Options::new())?;
/// let answer = exercise.answer()?;
/// assert_eq!((answer.label(), answer.factors().len()), (Some("b)"), 2));
/// # Ok::<(), radicand::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Exercise {
    pub(crate) command: Command,
    pub(crate) text: String,
    pub(crate) options: Options,
}

impl Exercise {
    /// The text is the problem and nothing else.
    pub fn new(text: &str, command: Command, options: Options) -> Self {
        Self { command, text: text.to_owned(), options }
    }

    /// Reads a line of a file. A command may stand first or after the label, and takes the place of `command`. Flags
    /// may stand anywhere, and add to those of `options` that the command uses.
    pub fn read(line: &str, command: Command, options: Options) -> Result<Self> {
        if options.coefficients || line.len() > MAX_INPUT_BYTES {
            return Ok(Self::new(line, command, options));
        }
        let (text, flags) = line_flags::split(line);
        let (command, text, options) = match named_command(&text, &options) {
            Some((command, problem)) => (command, problem, line_flags::used_by(command, options)),
            None => (command, text, options),
        };
        let options = flags.iter().try_fold(options, |options, flag| flag.applied(options, command));
        Ok(Self { command, text, options: options.map_err(|error| error.in_input(line))? })
    }
}

/// The command that the text names, and the text without it.
fn named_command(text: &str, options: &Options) -> Option<(Command, String)> {
    let mut start = 0;
    let mut words = text.split_inclusive(char::is_whitespace).filter_map(|word| {
        start += word.len();
        Some((start - word.len(), word.trim_end())).filter(|(_, word)| !word.is_empty())
    });
    let (start, word, command) = (words.by_ref().take(LABEL_WORDS + 1))
        .find_map(|(start, word)| Some((start, word, Command::named(word.trim_end_matches(':'))?)))?;
    let (label, problem) = (&text[..start], text[start + word.len()..].trim_start());
    let mut declared = options.named_unknowns().chain(options.values.iter().map(|(name, _)| name.trim()));
    let is_name = options.names || options.verbatim || declared.any(|name| name == word);
    if is_name || !labels::starts_problem(problem) || !labels::is_label_or_blank(text, start, options.file.is_counted) {
        return None;
    }
    // The reader takes this word itself, since it may start a call: `solve (x^2 = a, x)`.
    Some((command, if command == Command::Solve { text.to_owned() } else { format!("{label}{problem}") }))
}
