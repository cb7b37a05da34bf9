//! Messages that name settings. The command spells a setting as a flag, and any other front end in its own way.

use std::fmt;
use std::ops::Range;

/// A setting that a message can name. Each is one of the [`Options`](crate::Options).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is called as its option is")]
pub enum Setting {
    Assume,
    Coefficients,
    Degrees,
    Digits,
    Eliminate,
    From,
    Method,
    Names,
    Pick,
    Positive,
    /// `From` and `To` together.
    Range,
    Real,
    Steps,
    Timeout,
    To,
    Unknowns,
    Value,
    Complex,
    Over,
    Integers,
    Modulus,
}

/// How a front end writes a setting, with the example that a message may give for its argument, such as `a=2`.
pub type Spelling = fn(Setting, Option<&str>) -> String;

impl Setting {
    /// The [`Spelling`] of the command, which messages have at first.
    pub fn as_flag(self, example: Option<&str>) -> String {
        let flag = match self {
            Self::Coefficients => "coeffs".to_owned(),
            Self::Range => "from and --to".to_owned(),
            Self::Unknowns => "for".to_owned(),
            Self::Value => "let".to_owned(),
            Self::Modulus => "mod".to_owned(),
            other => format!("{other:?}").to_lowercase(),
        };
        match example {
            Some(example) if self == Self::Assume => format!("--{flag} '{example}'"),
            Some(example) => format!("--{flag} {example}"),
            None => format!("--{flag}"),
        }
    }

    /// The setting with an example of its argument.
    pub(crate) fn with(self, example: impl Into<String>) -> Message {
        Message::naming(self, Some(example.into()))
    }
}

/// A text for a person, which knows where it names settings.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Message {
    text: String,
    /// Ascending: the bytes of the text, the setting, and the example.
    mentions: Vec<(Range<usize>, Setting, Option<String>)>,
}

impl Message {
    fn naming(setting: Setting, example: Option<String>) -> Self {
        let text = setting.as_flag(example.as_deref());
        Self { mentions: vec![(0..text.len(), setting, example)], text }
    }

    pub fn names(&self, setting: Setting) -> bool {
        self.mentions.iter().any(|(_, named, _)| *named == setting)
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    #[must_use]
    pub fn then(mut self, next: impl Into<Self>) -> Self {
        let (Self { text, mentions }, offset) = (next.into(), self.text.len());
        self.text += &text;
        let moved = |(bytes, setting, example): (Range<usize>, _, _)| {
            (bytes.start + offset..bytes.end + offset, setting, example)
        };
        self.mentions.extend(mentions.into_iter().map(moved));
        self
    }

    /// The same message with each setting written by `spelling`.
    #[must_use]
    pub fn spelled(&self, spelling: Spelling) -> Self {
        let (mut spelled, mut done) = (Self::default(), 0);
        for (bytes, setting, example) in &self.mentions {
            let text = spelling(*setting, example.as_deref());
            let mention = Self { mentions: vec![(0..text.len(), *setting, example.clone())], text };
            spelled = spelled.then(&self.text[done..bytes.start]).then(mention);
            done = bytes.end;
        }
        spelled.then(&self.text[done..])
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self { text, mentions: Vec::new() }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Setting> for Message {
    fn from(setting: Setting) -> Self {
        Self::naming(setting, None)
    }
}

impl fmt::Display for Message {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}

/// Joins texts and settings: `message!["give it a value with ", Setting::Value.with("a=2")]`.
macro_rules! message {
    ($($piece:expr),+ $(,)?) => { $crate::message::Message::default()$(.then($piece))+ };
}
pub(crate) use message;
