//! The command `check`.

use crate::support::{json_lines, run, seeded, snapshot_both};
use proptest::prelude::*;
use radicand::{Answer, Format, Options, Verdict};
use serde_json::json;

fn check(lines: &str) -> Answer {
    radicand::check(lines, &Options::new()).unwrap()
}

#[test]
fn as_people_read_it() {
    let workings = [
        "3(x - 2) = 9 => 3x - 2 = 9 => x = 11/3",
        "x^2 = 5x => x = 5",
        "sqrt(x + 6) = x => x + 6 = x^2 => x = 3 or x = -2 => x = 3",
        "sqrt(x + 6) = x => x + 6 = x^2 => x = 3 or x = -2",
        "1 - 2x < 5 => -2x < 4 => x < -2",
        "x + y = 5, x - y = 1 => 2x = 6 => x = 3, y = 3",
        "(a + b)^2 => a^2 + b^2",
        "x + 1 = x => no solution",
        "2x = 4 => x + = 2",
        "2x = 4 => 2x",
        "x^2 + 1 = 0 => x^2 = -5 => x^2 + 5 = 0 => no solution",
        "sqrt(x - 5) => sqrt(3 - x) + 77",
    ];
    snapshot_both("check", &workings.map(|lines| radicand::check(lines, &Options::new())));
}

/// Each line of the file is the number of the line with the slip, or `-`, and a working as a pupil writes it.
#[test]
fn a_slip_is_marked_at_its_line_in_any_layout() {
    for (slip, working) in include_str!("workings.txt").lines().filter_map(|line| line.split_once(' ')) {
        assert_eq!(check(working).first_error(), slip.parse().ok(), "{working}");
    }
}

#[test]
fn a_line_that_cannot_be_read_leaves_the_others_judged() {
    let answer = check("2x = 4 => x + = 2 => x = 3");
    assert_eq!((answer.lines()[1].verdict(), answer.first_error()), (Verdict::Undecided, Some(3)));
}

#[test]
fn json_has_the_verdicts() {
    let answer = &json_lines(&check("x^2 = 4 => x = 2 or x = 3").render(Format::Json))[0];
    assert_eq!((&answer["kind"], &answer["first_error"]), (&json!("check"), &json!(2)));
    let line = &answer["lines"][1];
    assert_eq!((&line["verdict"], &line["lost"], &line["gained"]), (&json!("differs"), &json!(["-2"]), &json!(["3"])));
}

#[test]
fn lines_in_words() {
    for (lines, error) in [
        ("x^2 = -1 => ∅", None),
        ("x = x => all real numbers", None),
        ("x^2 = 1 => no solution", Some(2)),
        ("x = 1 => true", Some(2)),
    ] {
        assert_eq!(check(lines).first_error(), error, "{lines}");
    }
}

#[test]
fn a_line_gains_only_what_its_step_brings_in() {
    for (lines, error) in [
        ("sqrt(x + 6) = x => x^2 - x - 6 = 0 => (x - 3)(x + 7) = 0 => x = 3", Some(3)),
        ("sqrt(x + 6) = x => (x - 3)(x + 2) = 0 => x = 3", None),
        ("sqrt(2x + 1) = sqrt(x^2 - 2) => x^2 - 2x - 3 = 0 => x = 3", None),
        ("ln(x^2 - 4) = ln(3x) => (x - 4)(x - 1) = 0 => x = 4", Some(2)),
        ("ln(x^2 - 4) = ln(3x) => (x - 4)(x + 1) = 0 => x = 4", None),
        ("log(x, 2) + log(x - 2, 2) = 3 => x(x - 2) = 8 => x = 4", None),
        ("2 log(x, 4) = 1 => x^2 = 4 => x = 2", None),
        ("x/(x - 2) = 2/(x - 2) => x = 2 => no solution", None),
        ("x^x = x => x = 1", Some(2)),
        ("y = 3x + 2 => y - 2 = 3x", None),
        ("x^2 != 9 => x != 3, -3", None),
    ] {
        assert_eq!(check(lines).first_error(), error, "{lines}");
    }
}

#[test]
fn without_a_real_solution_the_complex_ones_count() {
    for (lines, error) in [
        ("x^2 + 2x + 5 = 0 => (x + 1)^2 = -4 => no solution", None),
        ("x^2 + 2x + 5 = 0 => (x + 1)^2 = -6 => no solution", Some(2)),
        ("sqrt(x) + 3 = 1 => sqrt(x) = -2", None),
        ("sqrt(x) + 3 = 1 => sqrt(x) = -4", Some(2)),
        ("sqrt(x^2 + 5) = 1 => x^2 + 5 = 1 => x^2 = -4", None),
        ("|2x| + 3 = 1 => 2|x| = -2", None),
        ("|x| + 3 = 1 => |x| = -4", Some(2)),
        ("2^x + 5 = 1 => 2^x = -4", None),
        ("2^x + 5 = 1 => 2^x = -6", Some(2)),
        ("x^2 + 1 < 0 => x^2 < -3", Some(2)),
    ] {
        assert_eq!(check(lines).first_error(), error, "{lines}");
    }
}

#[test]
fn expressions_are_sets_of_values_on_a_shared_interval() {
    for (lines, error) in [
        ("sqrt(x - 1) => sqrt(1 - x)", Some(2)),
        ("ln(x) + ln(x - 1) => ln(x^2 - x)", None),
        ("-b ± sqrt(c) => -(b ± sqrt(c))", None),
        ("b ± 1 => b + 1", Some(2)),
        ("x^ln(y) => y^ln(x)", None),
    ] {
        assert_eq!(check(lines).first_error(), error, "{lines}");
    }
}

#[test]
fn a_file_has_one_working_a_paragraph_or_a_line() {
    let ran = run(
        &["check", "--format", "json"],
        "2x = 6\nx = 3\n\nx^2 = 9\nx = 3\nx = 1 => x = 2\n\nx = = 1\nx = 1\n\n3x = 3\nx = 1\n",
    );
    let errors: Vec<_> =
        json_lines(&ran.out).iter().map(|answer| (answer["line"].clone(), answer["first_error"].clone())).collect();
    let expected = [(1, json!(null)), (4, json!(2)), (6, json!(2)), (8, json!(null)), (11, json!(null))];
    assert_eq!((ran.status, errors), (1, expected.map(|(line, error)| (json!(line), error)).to_vec()));
    assert_eq!(run(&["check", "x^2 = 9", "x = 3"], "").status, 0);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn planted_roots_are_lost_and_gained(first in prop::collection::btree_set(-5..6, 1..4), second in prop::collection::btree_set(-5..6, 1..4)) {
        let product: Vec<String> = first.iter().map(|root| format!("(x - ({root}))")).collect();
        let list: Vec<String> = second.iter().map(|root| format!("x = {root}")).collect();
        let answer = check(&format!("{} = 0 => {}", product.join("*"), list.join(" or ")));
        let texts = |values: Vec<&i32>| values.into_iter().map(|value| vec![value.to_string()]).collect::<Vec<_>>();
        let line = &answer.lines()[1];
        prop_assert_eq!(line.lost(), texts(first.difference(&second).collect()));
        prop_assert_eq!(line.gained(), texts(second.difference(&first).collect()));
        prop_assert_eq!(line.verdict() == Verdict::Same, first == second);
        prop_assert_eq!(answer.first_error(), (first != second).then_some(2));
    }
}
