//! Words that were meant as a command or a flag, and would otherwise be taken for part of an equation.

use clap::Command;

/// What people ask of other calculators.
const OTHER_COMMANDS: [&str; 13] = [
    "evaluate",
    "calculate",
    "compute",
    "differentiate",
    "derivative",
    "derive",
    "integrate",
    "plot",
    "graph",
    "clear",
    "history",
    "close",
    "stop",
];

/// `words` are those of an input: neither the command nor flags.
pub fn for_words(words: &[String], definition: &Command) -> Option<String> {
    let is_operator = |c: char| "+*/^=<>".contains(c);
    // Beside an operator, a word is a name.
    let first = words.first().filter(|_| words.get(1).is_none_or(|next| !next.starts_with(is_operator) && next != "-"));
    let last =
        words.last().filter(|_| words.len() > 1 && !words[words.len() - 2].ends_with(|c| is_operator(c) || c == '-'));
    first
        .and_then(|word| as_flag(word, definition).or_else(|| as_command(word, definition)))
        .or_else(|| as_flag(last?, definition))
}

fn as_flag(word: &str, definition: &Command) -> Option<String> {
    let word = word.to_lowercase();
    let word = word.strip_prefix('-').unwrap_or(&word);
    // Shorter ones, such as `for` and `to`, are as likely to be part of a sentence.
    let mut flags = definition.get_arguments().filter_map(|flag| flag.get_long()).filter(|flag| flag.len() > 3);
    let flag = flags.find(|flag| *flag == word || flag.strip_suffix('s') == Some(word))?;
    Some(format!("\"{word}\" is a flag, and needs its dashes: --{flag}"))
}

fn as_command(word: &str, definition: &Command) -> Option<String> {
    let lower = word.to_lowercase();
    // The reader itself takes `Solve`, and `root` is a function.
    if word.len() < 4
        || !word.bytes().all(|byte| byte.is_ascii_alphabetic())
        || ["solve", "root"].contains(&lower.as_str())
    {
        return None;
    }
    let commands: Vec<&str> = definition.get_subcommands().map(|command| command.get_name()).collect();
    let is_near = |command: &str| {
        command.len() > 4
            && (lower.starts_with(&command[..5])
                || command.starts_with(&lower)
                || strsim::osa_distance(command, &lower) <= 1)
    };
    match commands.iter().copied().find(|command| *command == lower || is_near(command)) {
        Some(command) => Some(format!("there is no command \"{word}\"; did you mean {command}?")),
        None => OTHER_COMMANDS
            .contains(&lower.as_str())
            .then(|| format!("there is no command \"{word}\"; there are {}", commands.join(", "))),
    }
}
