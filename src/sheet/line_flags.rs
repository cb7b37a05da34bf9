//! The flags that a line of a file may give for its own problem.

use crate::error::{Error, Result};
use crate::options::{Command, Form, Method, Options, Pick};
use crate::syntax::split_names;

/// The flags that say how a whole file is read or written.
const OF_THE_FILE: [&str; 11] =
    ["bare", "coeffs", "file", "format", "jobs", "questions", "sheet", "standalone", "table", "timeout", "title"];

enum Effect {
    Switch(fn(Options, bool) -> Options),
    /// An example of the value, and what the value does; `None` if it is not understood.
    Value(&'static str, fn(Options, &str) -> Option<Options>),
}

fn effect_of(flag: &str) -> Option<Effect> {
    Some(match flag {
        "complex" => Effect::Switch(Options::complex),
        "degrees" => Effect::Switch(Options::degrees),
        "integers" => Effect::Switch(Options::integers),
        "names" => Effect::Switch(Options::names),
        "positive" => Effect::Switch(Options::positive),
        "real" => Effect::Switch(Options::real),
        "steps" => Effect::Switch(Options::steps),
        "assume" => Effect::Value("'a > 0'", |options, value| Some(options.assume(value))),
        "digits" => Effect::Value("4", |options, value| Some(options.digits(value.parse().ok()?))),
        "eliminate" => Effect::Value("t", |options, names| Some(split_names(names).fold(options, Options::eliminate))),
        "for" => Effect::Value("x", |options, names| Some(options.unknowns(split_names(names)))),
        "form" => Effect::Value("radicals", |options, value| match value {
            "auto" => Some(options.form(Form::Auto)),
            "radicals" => Some(options.form(Form::Radicals)),
            _ => None,
        }),
        "from" => Effect::Value("0", |options, value| Some(options.from(value))),
        "let" => Effect::Value("a=1/2", |options, value| {
            Some(assignments(value)?.into_iter().fold(options, |options, (name, value)| options.value(name, value)))
        }),
        "method" => Effect::Value("square", |options, value| {
            Some(options.method(*Method::ALL.iter().find(|method| method.name() == value)?))
        }),
        "mod" => Effect::Value("7", |options, value| Some(options.modulus(value))),
        "over" => Effect::Value("sqrt(2)", |options, value| Some(options.over(value))),
        "pick" => Effect::Value("largest", |options, value| match value {
            "smallest" => Some(options.pick(Pick::Smallest)),
            "largest" => Some(options.pick(Pick::Largest)),
            _ => None,
        }),
        "to" => Effect::Value("360", |options, value| Some(options.to(value))),
        _ => return None,
    })
}

/// Reads `a=1,b=2`. A comma that no name and `=` follow is a part of the value.
pub(crate) fn assignments(text: &str) -> Option<Vec<(String, String)>> {
    let mut all: Vec<(String, String)> = Vec::new();
    for part in split_names(text) {
        if let Some((name, value)) = part.split_once('=') {
            all.push((name.trim().to_owned(), value.to_owned()));
        } else {
            all.last_mut()?.1.extend([",", part]);
        }
    }
    Some(all)
}

/// A flag as it was typed, without its dashes.
pub(super) struct Flag<'a> {
    name: &'a str,
    value: &'a str,
}

impl Flag<'_> {
    pub fn applied(&self, options: Options, command: Command) -> Result<Options> {
        let name = self.name;
        if let Some(objection) = command.objection_to(name) {
            return Err(Error::unsupported(objection));
        }
        match effect_of(name) {
            None => Err(Error::unsupported(format!("--{name} is for all of a file's problems, not for one line"))),
            Some(Effect::Switch(set)) => Ok(set(options, true)),
            Some(Effect::Value(example, set)) => set(options, self.value)
                .filter(|_| !self.value.is_empty())
                .ok_or_else(|| Error::syntax(format!("--{name} needs a value, as in --{name} {example}"))),
        }
    }
}

/// Parts a line into its problem and its flags. Two dashes before any other word are two minus signs.
pub(super) fn split(line: &str) -> (String, Vec<Flag<'_>>) {
    let (mut problem, mut flags, mut rest) = (String::new(), Vec::new(), line);
    while rest.contains("--")
        && let Some((before, after)) = rest.split_once("--")
    {
        problem += before;
        let starts_word = problem.is_empty() || problem.ends_with(char::is_whitespace);
        if let Some((flag, after)) = starts_word.then(|| leading_flag(after)).flatten() {
            problem.truncate(problem.trim_end().len());
            flags.push(flag);
            rest = after;
        } else {
            problem += "--";
            rest = after;
        }
    }
    (problem + rest, flags)
}

/// The flag whose name starts the text, and what follows it.
fn leading_flag(text: &str) -> Option<(Flag<'_>, &str)> {
    let (name, rest) = text.split_at(text.find(|c: char| !c.is_ascii_lowercase()).unwrap_or(text.len()));
    let ends_word = rest.is_empty() || rest.starts_with(char::is_whitespace);
    let (value, rest) = match effect_of(name) {
        Some(Effect::Value(..)) if ends_word => leading_value(rest.trim_start()),
        Some(Effect::Value(..)) => leading_value(rest.strip_prefix('=')?),
        Some(Effect::Switch(_)) if ends_word => ("", rest),
        None if OF_THE_FILE.contains(&name) => ("", rest),
        _ => return None,
    };
    Some((Flag { name, value }, rest))
}

/// What stands in quotes, or else one word. A list may have spaces after its commas.
fn leading_value(text: &str) -> (&str, &str) {
    let quoted = ['\'', '"'].into_iter().find_map(|quote| text.strip_prefix(quote)?.split_once(quote));
    let mut ends = text.match_indices(char::is_whitespace).map(|(end, _)| end);
    quoted.unwrap_or_else(|| text.split_at(ends.find(|&end| !text[..end].ends_with(',')).unwrap_or(text.len())))
}

/// The options of a whole file, without those that this command does not use.
pub(super) fn used_by(command: Command, options: Options) -> Options {
    let uses = |flag: &str| command.objection_to(flag).is_none();
    let list = |flag: &str, list: Vec<String>| if uses(flag) { list } else { Vec::new() };
    Options {
        assumptions: list("assume", options.assumptions),
        eliminated: list("eliminate", options.eliminated),
        over: list("over", options.over),
        complex: options.complex && uses("complex"),
        degrees: options.degrees && uses("degrees"),
        integers: options.integers && uses("integers"),
        positive: options.positive && uses("positive"),
        real: options.real && uses("real"),
        steps: options.steps && uses("steps"),
        from: options.from.filter(|_| uses("from")),
        to: options.to.filter(|_| uses("to")),
        method: options.method.filter(|_| uses("method")),
        modulus: options.modulus.filter(|_| uses("mod")),
        pick: options.pick.filter(|_| uses("pick")),
        ..options
    }
}
