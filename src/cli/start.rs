//! From the words of a command line to an exit status.

use super::arguments::Arguments;
use super::{output, prompt, run};
use crate::Cancel;
use std::ffi::OsString;
use std::io::{self, IsTerminal};

/// The first word is the program's name.
pub fn start(words: Vec<OsString>) -> u8 {
    let arguments = Arguments::read(words.iter().cloned()).unwrap_or_else(|error| error.exit());
    let is_bare = !words[1..].iter().any(|word| Arguments::is_command(&word.to_string_lossy()));
    let outcome =
        if is_bare && arguments.flags.file.is_none() && arguments.reads_standard_input() && io::stdin().is_terminal() {
            prompt::run(words[1..].to_vec()).map(|()| true)
        } else {
            run::run(arguments, Cancel::new())
        };
    match outcome {
        Ok(succeeded) => u8::from(!succeeded),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => 0,
        Err(error) => {
            output::complain(&format!("error: {error}\n"));
            1
        }
    }
}
