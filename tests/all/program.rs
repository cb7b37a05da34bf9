use crate::support::{json_lines, run};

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
