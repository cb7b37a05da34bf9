//! Names that are valid in a language, and distinct, whatever the user's names are.

use crate::options::Language;
use crate::syntax::{greek_name, split_subscript};
use std::collections::HashSet;

const OF_C: &str = "alignas alignof asm auto bool break case char complex const constexpr continue count default do double \
    else enum errno extern false float for goto i386 if inline insert int linux long math_errhandling nullptr register \
    restrict return short signed sizeof static struct switch true typedef typeof union unix unsigned void volatile while \
    acosl asinl atan2l atanl cbrtl cosl expl expm1l fabsl floorl fmaxl fminl frexpl ldexpl log1pl logl powl sinhl sinl \
    sqrtl tanhl tanl DOMAIN HUGE I INFINITY MAXFLOAT NAN NULL OVERFLOW PLOSS SING TLOSS UNDERFLOW";
const OF_PYTHON: &str = "False None True and as assert async await break class continue def del elif else except finally for \
    from global if import in is lambda nonlocal not np or pass raise return try while with yield";
const OF_EXCEL: &str = "c false r rc true";

pub(super) struct Names {
    language: Language,
    taken: HashSet<String>,
}

/// Letters, digits and `_`, with a letter first.
pub(super) fn in_ascii(name: &str) -> String {
    let stem = split_subscript(name).0;
    let name = greek_name(stem).unwrap_or(stem).to_owned() + &name[stem.len()..];
    let spelt = |character: char| match character {
        '{' | '}' => String::new(),
        '\'' | '′' => "_prime".to_owned(),
        _ if character.is_ascii_alphanumeric() => character.to_string(),
        _ if character.is_ascii() => "_".to_owned(),
        _ => greek_name(&character.to_string()).map_or_else(|| format!("u{:04x}", u32::from(character)), str::to_owned),
    };
    let ascii: String = name.chars().take(60).map(spelt).collect();
    if ascii.starts_with(|first: char| first.is_ascii_alphabetic()) { ascii } else { format!("v{ascii}") }
}

impl Names {
    pub fn new(language: Language) -> Self {
        let reserved = match language {
            Language::C => OF_C,
            Language::Python => OF_PYTHON,
            Language::Excel => OF_EXCEL,
        };
        Self { language, taken: reserved.split_whitespace().map(str::to_owned).collect() }
    }

    /// For a name of the user's. It gets a `_` at its end as often as it is not free.
    pub fn claim(&mut self, wanted: &str) -> String {
        let mut name = self.valid(in_ascii(wanted));
        while !self.take(&name) {
            name.push('_');
        }
        name
    }

    /// For a variable of the code's own. It gets a number if it is a single letter or is not free.
    pub fn numbered(&mut self, stem: &str) -> String {
        let mut number = usize::from(stem.len() == 1);
        loop {
            let name = self.valid(if number == 0 { stem.to_owned() } else { format!("{stem}{number}") });
            if self.take(&name) {
                return name;
            }
            number = number.max(usize::from(stem.len() > 1)) + 1;
        }
    }

    fn take(&mut self, name: &str) -> bool {
        self.taken.insert(if self.language == Language::Excel { name.to_lowercase() } else { name.to_owned() })
    }

    fn valid(&self, mut name: String) -> String {
        let is_macro = |prefix: &&str| name.strip_prefix(prefix).is_some_and(|rest| rest.contains(char::is_uppercase));
        match (self.language, name.find(|c: char| !c.is_ascii_alphabetic())) {
            (Language::C, _) if ["M_", "FP_", "HUGE_", "MATH_", "X_"].iter().any(is_macro) => name.push('_'),
            // `x1` would be a cell.
            (Language::Excel, Some(at @ ..=3)) if !name[at..].starts_with('_') => name.insert(at, '_'),
            _ => {}
        }
        name
    }
}
