//! Files whose lines name their own commands and flags, and the sheets that are made of them.

use crate::support::{json_lines, run, solve};
use radicand::{Format, Options, Question};

const MIXED: &str = "factor 6x^2 + 11x - 10\nb) Simplify (x^2 - 9)/(x + 3)\n3/4 + 1/6\nv = u + a t for t\n\
    sin x = 1/2 --degrees --from 0 --to 360\nx^2 + 6x = 7 --method square\n2x + 3y = 12, x - y = 1\n\
    a x^2 = 8 --let a=2 --pick largest\n3x + 5y = 47 --integers\nprove a/b + b/a >= 2 --positive\n\
    maximize x y subject to x + y = 10\ngcd x^2 - 1; x^3 - 1\nfactor x^2 - 2 --over sqrt(2)\n";

#[test]
fn a_line_means_what_it_does_as_a_command_line() {
    let cases: [(&str, &[&str]); 13] = [
        ("factor x^2 + 1 --mod 5", &["factor", "x^2 + 1", "--mod", "5"]),
        ("FACTOR: x^2 - 2 --over=sqrt(2)", &["factor", "x^2 - 2", "--over", "sqrt(2)"]),
        ("2) expand -(x + 1)^2", &["expand", "2) -(x + 1)^2"]),
        ("x^3 = 2 --real --digits 4 --steps", &["x^3 = 2", "--real", "--digits", "4", "--steps"]),
        ("x^3 - 3x = 1 --form radicals", &["x^3 - 3x = 1", "--form", "radicals"]),
        ("x^2 = a --assume 'a > 0' --complex", &["x^2 = a", "--assume", "a > 0", "--complex"]),
        ("a x = b --let a=2, b=6", &["a x = b", "--let", "a=2,b=6"]),
        ("x + y = 7, x - y = 1 --for y, x", &["x + y = 7, x - y = 1", "--for", "y,x"]),
        ("x = t + 1, y = t^2 --eliminate t", &["x = t + 1, y = t^2", "--eliminate", "t"]),
        ("mass v = 2 --names --for v --positive", &["mass v = 2", "--names", "--for", "v", "--positive"]),
        ("count x^3 = x --from -1/2 --to 2", &["count", "x^3 = x", "--from", "-1/2", "--to", "2"]),
        ("x --ab = 3", &["x --ab = 3"]),
        ("x--2 = 3", &["x--2 = 3"]),
    ];
    for (line, words) in cases {
        let mut from_file = json_lines(&run(&["--file", "-", "--format", "json"], line).out).remove(0);
        from_file.as_object_mut().unwrap().remove("line");
        assert!(from_file.get("error").is_none(), "{from_file}");
        assert_eq!(from_file, json_lines(&run(&[words, &["--format", "json"]].concat(), "").out)[0], "{line}");
    }
}

#[test]
fn every_flag_is_read_on_a_line_or_refused_by_name() {
    let help = run(&["--help"], "").out;
    let flags = help.lines().filter_map(|line| line.strip_prefix("      --")?.split(' ').next());
    let lines: Vec<String> = flags.map(|flag| format!("x = 1 --{flag}\n")).collect();
    assert!(lines.len() > 20);
    for (line, answer) in lines.iter().zip(json_lines(&run(&["--format", "json"], lines.concat()).out)) {
        let flag = line.trim_start_matches("x = 1 ").trim();
        assert!(answer["equation"] == "x = 1" || answer["error"]["message"].to_string().contains(flag), "{answer}");
    }
}

#[test]
fn a_command_takes_only_the_flags_that_it_uses() {
    let out = run(&["--method", "square", "--from", "0"], "factor x^2 - 1\nexpand (x + 1)^2 --mod 3\n").out;
    assert!(out.contains("(x - 1)*(x + 1)") && out.contains("line 2: expand does not use --mod"), "{out}");
}

#[test]
fn a_name_is_no_command() {
    assert!(run(&["--let", "factor=2"], "factor x = 6\n").out.contains("x = 3"));
    assert!(run(&["--names"], "count + 1 = 3\n").out.contains("count = 2"));
}

#[test]
fn each_question_has_its_instruction() {
    let sheet = run(&["--file", "-", "--questions", "--format", "latex", "--title", "Week 3: 50% & more"], MIXED);
    assert_eq!(sheet.status, 0, "{}", sheet.err);
    snapshot!("worksheet_questions_latex", sheet.out);
}

#[test]
fn only_the_teacher_hears_of_errors_and_notes() {
    for format in ["latex", "html"] {
        let flags = ["--file", "-", "--questions", "--format", format, "--title", "<b>"];
        let sheet = run(&flags, "y = 2x + 1\n2x +\nx^2 = 4 --digits many\nx^2 = 9 --positive\n");
        assert_eq!(sheet.status, 1);
        for remark in ["note: line 1:", "error: line 2:", "error: line 3: --digits needs a value"] {
            assert!(sheet.err.contains(remark), "{}", sheet.err);
        }
        let body = sheet.out.rsplit("</style>").next().unwrap();
        assert!(body.contains("Name:") && body.contains("4.") && body.contains("all letters positive"), "{body}");
        assert!(["note", "solved", "--", "-{}-", "<b>"].iter().all(|word| !body.contains(word)), "{body}");
    }
    assert_eq!(run(&["x = 1", "--title", "A", "--format", "html"], "").status, 2);
}

#[test]
fn a_wide_sign_table_is_set_in_parts() {
    let problem = "(x + 30)(x + 20)(x + 10)(x - 10)(x - 20)(x - 77) > 0\n";
    let tex = run(&["--file", "-", "--steps", "--format", "latex"], problem).out;
    assert!(tex.matches("\\begin{tabular}").count() > 1 && tex.contains("$x > 77$ \\tabularnewline"), "{tex}");
    snapshot!("worksheet_wide_table_latex", tex);
}

#[test]
fn a_number_is_asked_for_as_it_was_typed() {
    let worked = run(&["3/4 + 1/6", "--steps"], "").out;
    assert!(worked.contains("11/12") && !worked.contains("= 0"), "{worked}");
    assert_eq!(solve("3/4 + 1/6").render_question(Format::Text), "3/4 + 1/6\n");
    assert_eq!(Question::of_problem("3/4 + 1/6", &Options::new()).unwrap().render(Format::Text), "3/4 + 1/6\n");
}

#[test]
fn the_unknowns_that_can_be_chosen() {
    let choices = |text| {
        let mut all: Vec<String> =
            Question::choices_of_unknowns(text, &Options::new()).unwrap().iter().map(|names| names.concat()).collect();
        all.sort();
        all.join(" ")
    };
    assert_eq!(
        ["f = 1/T", "v = i R", "i^2 = 4", "x + y + z = 1, x = y"].map(choices),
        ["T f", "R i v", "i", "xy xz yz"]
    );
    assert_eq!(["x^2 = 2", "e^x = 2", "x + y = 1, x = y", "x^2 > k for all x"].map(choices), [""; 4]);
}
