//! The interactive prompt. A line is a command line without the program's name, and needs no quotes.

use super::arguments::{Arguments, flag_takes_value, takes_names};
use super::hints;
use super::output::{self, coloured, complain};
use crate::Cancel;
use clap::CommandFactory;
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;
use std::ffi::OsString;
use std::io;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

const PROMPT: &str = "radicand> ";
const HELP: &str = "
At this prompt, type an equation, or a command and its input, without quotes:
  x^3 - 15x = 4 --steps
  x + y = 7, x y = 12 --for y,x
  gcd x^2 - 1; x^2 + 2x + 1
Flags alone on a line stay for the next lines, until `reset`. Ctrl-C stops a computation.
`quit` or Ctrl-D leaves.
";

fn history_path() -> Option<PathBuf> {
    let state = std::env::var_os("XDG_STATE_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(std::env::home_dir()?.join(".local/state")))?;
    std::fs::create_dir_all(state.join("radicand")).ok()?;
    Some(state.join("radicand/history"))
}

/// `standing` are the flags that the program was started with.
pub fn run(mut standing: Vec<OsString>) -> io::Result<()> {
    let current = Arc::new(Mutex::new(Cancel::new()));
    let interrupted = Arc::clone(&current);
    ctrlc::set_handler(move || interrupted.lock().unwrap_or_else(PoisonError::into_inner).cancel())
        .map_err(io::Error::other)?;
    let (mut editor, history) = (DefaultEditor::new().map_err(io::Error::other)?, history_path());
    // A history that cannot be read or saved is no reason to stop.
    if let Some(path) = &history {
        drop(editor.load_history(path));
    }
    output::print(
        concat!("radicand ", env!("CARGO_PKG_VERSION"), ". Type an equation, `help` or `quit`.\n").as_bytes(),
    )?;
    loop {
        let line = match editor.readline(&(PROMPT, coloured(PROMPT, "1;34").as_str())) {
            Ok(line) => line,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(error) => return Err(io::Error::other(error)),
        };
        if editor.add_history_entry(line.as_str()).is_ok_and(|added| added)
            && let Some(path) = &history
        {
            drop(editor.append_history(path));
        }
        let cancel = Cancel::new();
        *current.lock().unwrap_or_else(PoisonError::into_inner) = cancel.clone();
        match line.trim() {
            "" => {}
            "quit" | "exit" => return Ok(()),
            "reset" => standing.clear(),
            line => {
                if let Err(error) = answer(if line == "?" { "help" } else { line }, &mut standing, cancel) {
                    complain(&format!("error: {error}\n"));
                }
            }
        }
    }
}

fn answer(line: &str, standing: &mut Vec<OsString>, cancel: Cancel) -> io::Result<()> {
    let typed = words(line);
    let all = ["radicand".into()]
        .into_iter()
        .chain(standing.iter().filter(|_| typed[0] != "help").cloned())
        .chain(typed.iter().cloned());
    let arguments = match Arguments::read(all) {
        Ok(arguments) => arguments,
        Err(error) => {
            return error.print().and_then(|()| output::print(if line == "help" { HELP } else { "" }.as_bytes()));
        }
    };
    if !arguments.reads_standard_input() {
        let words: Vec<String> = arguments.command.inputs().join(" ").split_whitespace().map(str::to_owned).collect();
        if let Some(hint) =
            hints::for_words(&words, &Arguments::command()).filter(|_| !arguments.flags.may_name(&words))
        {
            return Err(io::Error::other(hint));
        }
        return super::run::run(arguments, cancel).map(drop);
    }
    if !line.starts_with("--") || arguments.flags.file.is_some() {
        return Err(io::Error::other("an input is needed after the command"));
    }
    standing.extend(typed);
    Ok(())
}

/// The command, the flags with their values, and all else as one input. With quotes, as a shell would split it.
fn words(line: &str) -> Vec<OsString> {
    let quoted = line.contains(['\'', '"']).then(|| shlex::split(line)).flatten().filter(|words| !words.is_empty());
    let is_quoted = quoted.is_some();
    // The lines of a pasted system stay lines.
    let plain = || {
        line.split(|c: char| c.is_whitespace() && c != '\n')
            .filter(|word| !word.is_empty())
            .map(str::to_owned)
            .collect()
    };
    let mut words = quoted.unwrap_or_else(plain).into_iter().peekable();
    let (mut ordered, mut input): (Vec<String>, Vec<String>) =
        (words.next_if(|word| Arguments::is_command(word)).into_iter().collect(), Vec::new());
    while let Some(word) = words.next() {
        if word
            .strip_prefix("--")
            .is_some_and(|name| name.chars().take(3).filter(char::is_ascii_alphabetic).count() >= 2)
        {
            let mut value = flag_takes_value(&word).then(|| words.next()).flatten();
            while let Some(list) = value.as_mut().filter(|list| takes_names(&word) && list.ends_with(','))
                && let Some(name) = words.next()
            {
                *list += &name;
            }
            ordered.extend([word].into_iter().chain(value));
        } else {
            input.push(word);
        }
    }
    ordered.extend(if is_quoted || input.is_empty() { input } else { vec![input.join(" ")] });
    ordered.into_iter().map(OsString::from).collect()
}
