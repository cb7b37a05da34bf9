use crate::support::{json_lines, program, run};
use std::io::{BufRead, BufReader};

#[test]
fn help() {
    snapshot!("help", run(&["--help"], "").out);
}

#[test]
fn flags_stand_anywhere_and_an_equation_may_start_with_a_minus() {
    let expected = run(&["solve", "--digits=3", "--from=-1", "--", "-x^2 + 2"], "").out;
    assert!(expected.ends_with("x = sqrt(2)  ≈ 1.41\n"));
    assert_eq!(run(&["-x^2 + 2", "--digits", "3", "--from", "-1"], "").out, expected);
    assert_eq!(run(&["--from", "-1", "solve", "-x^2 + 2", "--digits", "3"], "").out, expected);
}

#[test]
fn statuses_and_streams() {
    let outcome = |arguments: &[&str]| {
        let run = run(arguments, "");
        (run.status, !run.out.is_empty(), !run.err.is_empty())
    };
    assert_eq!(outcome(&["x = x + 1"]), (0, true, false));
    assert_eq!(outcome(&["x +"]), (1, false, true));
    assert_eq!(outcome(&["x +", "--format", "latex", "--standalone"]), (1, false, true));
    assert_eq!(outcome(&["x +", "--format", "json"]), (1, true, false));
    assert_eq!(outcome(&["--file", "no such file"]), (1, false, true));
    for usage in [
        &["x", "--digits", "0"][..],
        &["x", "+", "1"],
        &["x", "--file", "-"],
        &["x", "--standalone"],
        &["--unheard-of"],
    ] {
        assert_eq!(outcome(usage), (2, false, true), "{usage:?}");
    }
}

#[test]
fn a_bad_line_loses_no_other() {
    let file = "# a comment\nx^2 = 4\n\nx^2 + * 3\n3x = 1 # another\n";
    let json = run(&["--format", "json"], file);
    let kinds: Vec<_> = json_lines(&json.out).iter().map(|line| format!("{} {}", line["line"], line["kind"])).collect();
    assert_eq!((json.status, kinds.join(", ").as_str()), (1, r#"2 "roots", 4 "error", 5 "roots""#));
    snapshot!("file_text", run(&["--file", "-"], file).out);
    snapshot!("file_document", run(&["--file", "-", "--format", "latex", "--standalone"], file).out);
}

#[test]
fn the_output_never_depends_on_the_threads() {
    let file: String =
        (1..200).map(|k| format!("x^{} + {k}x - 7\n", if k % 50 == 0 { 150 } else { 2 + k % 4 })).collect();
    let [one, four] = ["1", "4"].map(|jobs| run(&["--format", "json", "--jobs", jobs], &file));
    assert_eq!((json_lines(&one.out).len(), one.err.as_str()), (199, ""));
    assert!(one.out == four.out);
}

/// Standard input is answered a line at a time, and a file's quick lines together.
#[test]
fn a_line_gets_the_same_answer_among_others_as_alone() {
    let others = [
        "x^2 + y = 1",
        "x^3 = 2 --real",
        "b) (x - 1)(x^2 - 3) = 0 --steps",
        "x^4 +",
        "factor x^2 - 1",
        "x^2 - x^2 = 0",
        "x^3 = x --pick largest",
        "x^3 - 3x + 1 --form radicals",
        "x^2 > 2",
        "1/x = x",
        "x^2 = ±4",
        "x^300 + 5x - 7",
        "7",
    ];
    let line = |k: usize| match k % 11 {
        10 => format!("{}\n", others[k / 11 % others.len()]),
        _ => format!("{}x^{} + {k}x - 7/2\n", 1 + k % 3, 1 + k % 4),
    };
    let (lines, path) = ((0..300).map(line).collect::<String>(), format!("{}/stages.txt", env!("CARGO_TARGET_TMPDIR")));
    std::fs::write(&path, &lines).unwrap();
    for flags in [&["--format", "json"][..], &["--real", "--jobs", "3"], &["--format", "latex", "--jobs", "1"]] {
        let [alone, together] = ["-", &path].map(|file| run(&[flags, &["--file", file]].concat(), &lines));
        assert!(alone.out.lines().count() >= 300);
        assert!((alone.status, alone.out, alone.err) == (together.status, together.out, together.err));
    }
}

#[test]
fn a_slow_line_does_not_hold_back_the_answers_before_it() {
    let path = format!("{}/slow-line.txt", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, "x = 1\n".repeat(40) + "x^3000 + x^7 = 3 --digits 100000\n").unwrap();
    let flags = ["roots", "--file", &path, "--format", "json", "--timeout", "0", "--jobs", "1"];
    let mut child = program().args(flags).stdout(std::process::Stdio::piped()).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().take(40).count();
    let is_running = child.try_wait().unwrap().is_none();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!((first, is_running), (40, true));
}

#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_an_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let closed = program().arg("x^2 = 2").stdout(writer).output().unwrap();
    assert_eq!((closed.status.code(), closed.stderr.len()), (Some(0), 0));
    if let Ok(full) = std::fs::OpenOptions::new().write(true).open("/dev/full") {
        let failed = program().arg("x^2 = 2").stdout(full).output().unwrap();
        assert_eq!(failed.status.code(), Some(1));
        assert!(failed.stderr.starts_with(b"error: cannot write the output"));
    }
}

#[test]
fn when_time_runs_out_the_digits_are_kept() {
    let timed = run(&["x^227 = 1", "--form", "radicals", "--timeout", "1", "--format", "json"], "");
    let answer = &json_lines(&timed.out)[0];
    assert_eq!(
        (timed.status, answer["complete"].as_bool(), answer["roots"].as_array().unwrap().len()),
        (1, Some(false), 227)
    );
}

#[test]
fn completions_and_the_manual_page_know_the_flags() {
    assert!(run(&["completions", "bash"], "").out.contains("--digits"));
    assert!(run(&["manpage"], "").out.contains("\\-\\-digits"));
}
