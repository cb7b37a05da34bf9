//! The commands as data, and the flags that each one uses.

use self::Command::{
    Analyze, Apart, Check, Count, Eigenvalues, Expand, Factor, Gcd, Maximize, Minimize, Minpoly, Prove, Recognize,
    Roots, Simplify, Solve, Sturm,
};

/// What is asked of an input. Each is called as its function is, such as [`solve`](crate::solve()).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is described at its function")]
pub enum Command {
    #[default]
    Solve,
    Roots,
    Factor,
    Apart,
    Eigenvalues,
    Expand,
    Simplify,
    Minpoly,
    Recognize,
    Gcd,
    Count,
    Sturm,
    Analyze,
    Check,
    Prove,
    Minimize,
    Maximize,
}

/// A command's own name comes before its other spellings.
const NAMES: [(&str, Command); 19] = [
    ("solve", Solve),
    ("roots", Roots),
    ("factor", Factor),
    ("apart", Apart),
    ("eigenvalues", Eigenvalues),
    ("expand", Expand),
    ("simplify", Simplify),
    ("minpoly", Minpoly),
    ("recognize", Recognize),
    ("gcd", Gcd),
    ("count", Count),
    ("sturm", Sturm),
    ("analyze", Analyze),
    ("check", Check),
    ("prove", Prove),
    ("minimize", Minimize),
    ("maximize", Maximize),
    ("minimise", Minimize),
    ("maximise", Maximize),
];

/// The flags that not every command uses, each with the commands that do.
#[rustfmt::skip]
const USERS: [(&str, &[Command]); 18] = [
    ("integers", &[Solve, Count]),
    ("mod", &[Solve, Count, Factor]),
    ("form", &[Solve, Factor, Apart, Simplify, Recognize, Gcd, Analyze, Check, Minimize, Maximize]),
    ("real", &[
        Solve, Roots, Factor, Apart, Expand, Simplify, Gcd, Count, Sturm, Analyze, Check, Prove, Minimize, Maximize,
    ]),
    ("from", RANGED),
    ("to", RANGED),
    ("for", &[
        Solve, Roots, Factor, Apart, Expand, Simplify, Minpoly, Recognize, Gcd, Count, Sturm, Analyze, Check, Prove,
        Minimize, Maximize,
    ]),
    ("eliminate", &[Solve, Roots]),
    ("assume", ASSUMING),
    ("positive", ASSUMING),
    ("over", &[Factor, Apart]),
    ("complex", &[Solve, Roots, Factor, Apart, Simplify, Check]),
    ("coeffs", &[Solve, Roots, Factor, Gcd, Count, Sturm, Analyze]),
    ("steps", &[Solve, Factor, Apart, Expand, Simplify, Gcd, Count, Sturm, Minimize, Maximize]),
    ("method", &[Solve]),
    ("table", &[Solve, Roots]),
    ("pick", &[Solve, Roots]),
    ("degrees", &[
        Solve, Roots, Factor, Apart, Expand, Simplify, Minpoly, Gcd, Count, Sturm, Analyze, Check, Prove, Minimize,
        Maximize,
    ]),
];
const RANGED: &[Command] = &[Solve, Roots, Gcd, Count, Sturm, Analyze, Check, Prove, Minimize, Maximize];
const ASSUMING: &[Command] = &[Solve, Roots, Expand, Simplify, Count, Analyze, Check, Prove, Minimize, Maximize];

impl Command {
    /// The command that this word names, in any letter case.
    pub(crate) fn named(word: &str) -> Option<Self> {
        NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|(_, command)| *command)
    }

    fn name(self) -> &'static str {
        NAMES.iter().find(|(_, command)| *command == self).map_or("", |(name, _)| name)
    }

    /// Why this flag, given without its dashes, is wrong usage here; `None` if the command uses it.
    pub(crate) fn objection_to(self, flag: &str) -> Option<String> {
        // Eigenvalues are the solutions of an equation.
        let command = if self == Eigenvalues { Solve } else { self };
        let (_, users) = USERS.iter().find(|(name, users)| *name == flag && !users.contains(&command))?;
        let users: Vec<&str> = users.iter().map(|user| user.name()).collect();
        Some(format!("{} does not use --{flag}, which is for {}", command.name(), users.join(", ")))
    }
}
