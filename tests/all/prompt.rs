//! The prompt, through a pseudo-terminal.

use crate::support::program;
use rexpect::session::{PtySession, spawn_command};

fn start(state: &str, colour: bool) -> PtySession {
    let mut command = program();
    command
        .env("XDG_STATE_HOME", format!("{}/{state}", env!("CARGO_TARGET_TMPDIR")))
        .env("TERM", "xterm")
        .env("NO_COLOR", if colour { "" } else { "1" });
    let mut session = spawn_command(command, Some(60_000)).unwrap();
    session.exp_string("radicand>").unwrap();
    session
}

/// Types a line, and returns all that is printed up to the next prompt after `expected`.
fn ask(session: &mut PtySession, line: &str, expected: &str) -> String {
    session.send_line(line).unwrap();
    session.exp_string(expected).unwrap() + &session.exp_string("radicand>").unwrap()
}

#[test]
fn commands_flags_and_history() {
    let mut session = start("history", false);
    ask(&mut session, "-x^2 + 2 = 0 --digits 4", "1.414");
    ask(&mut session, "gcd x^2 - 1; x^2 + 2x + 1", "divisor: x + 1");
    ask(&mut session, "help", "Ctrl-D leaves");
    assert!(!ask(&mut session, "x +", "help:").contains("\x1b[1;"));
    ask(&mut session, "factor x^2 - 4", "(x - 2)*(x + 2)");
    session.send_control('d').unwrap();
    session.exp_eof().unwrap();

    let mut next = start("history", true);
    ask(&mut next, "\x1b[A", "(x - 2)*(x + 2)");
    ask(&mut next, "x +", "\x1b[1;31merror");
}

#[test]
fn control_c_stops_the_computation_only() {
    let mut session = start("interrupt", false);
    session.send_line("roots x^90000 + (x + 3)^900 --timeout 0").unwrap();
    session.exp_string("working").unwrap();
    session.send_control('c').unwrap();
    let before = session.exp_string("cancelled").unwrap();
    assert!(!before.rsplit('\r').next().unwrap().contains("working") && !before.contains('\n'), "{before:?}");
    session.exp_string("radicand>").unwrap();
    ask(&mut session, "2x = 7", "7/2");
}

#[test]
fn a_system_needs_no_quotes() {
    let mut session = start("system", false);
    ask(&mut session, "x + y = 7, x - y = 1 --for y, x", "(y, x) = (3, 4)");
    ask(&mut session, "\x1b[200~a = 2b\n-a + b = 3\x1b[201~", "(a, b) = (-6, -3)");
}

#[test]
fn lines_typed_ahead_are_kept() {
    let mut session = start("ahead", false);
    session.send("2x = 7\r3x = 8\r").unwrap();
    session.flush().unwrap();
    session.exp_string("7/2").unwrap();
    session.exp_string("8/3").unwrap();
}

#[test]
fn a_word_that_was_meant_as_a_command_or_flag_gets_a_hint() {
    let mut session = start("hints", false);
    ask(&mut session, "steps", "--steps");
    ask(&mut session, "x^2 = 4 real", "--real");
    ask(&mut session, "factorise x^2-9", "did you mean factor?");
    ask(&mut session, "steps = 2*x", "steps/2");
}
