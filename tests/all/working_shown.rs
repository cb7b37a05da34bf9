//! The working as people read it, in JSON, and on worksheets.

use crate::support::{json_lines, run, snapshot_both};
use radicand::{Answer, Error, Format, Method, Options};
use serde_json::json;

fn steps() -> Options {
    Options::new().steps(true)
}

fn solved(inputs: &[&str]) -> Vec<Result<Answer, Error>> {
    inputs.iter().map(|input| radicand::solve(input, &steps())).collect()
}

const SHEET: &str = "2x + 3 = 7\n(x+1)/3 - (x-2)/4 = 2\nx^2 - 5x + 6 = 0\n2x^2 - 3x - 1 = 0\n6x^2 + x - 12 = 0\n\
    |2x - 3| = 7\n-3 < 1 - 2x <= 7\nx^2 - x - 6 > 0\nsqrt(x + 7) = x - 5\n3/(x-1) = 2/(x+4)\n2x + 3y = 12, x - y = 1\n3^(2x-1) = 27\n";

#[test]
fn equations() {
    let mut results = solved(&[
        "5 - 2(a - 3) = a/2",
        "4(x + 1) = 4x + 4",
        "10x^2 + x - 3 = 0",
        "x^2 - 6x + 9",
        "3x^2 + 2x - 2 = 0",
        "x^3 = 5",
        "x^3 - 2x^2 - 5x + 6 = 0",
        "x^4 - 10x^2 + 9 = 0",
        "x/(x - 2) - 1/(x + 2) = 8/(x^2 - 4)",
        "sqrt(2x + 3) = x",
        "|x - 2| = 3x + 2",
        "x^3 = 3x + 1",
    ]);
    results.push(radicand::solve("2x^2 + 8x - 10 = 0", &steps().method(Method::Square)));
    results.push(radicand::solve("x^2 = 16", &steps().method(Method::Factor)));
    snapshot_both("working_equations", &results);
}

#[test]
fn inequalities_formulas_and_functions() {
    let mut results = solved(&[
        "1 <= 5 - 2x < 9",
        "(x + 3)/(x - 1) < 2",
        "x^2 >= 3x",
        "|x + 1| + |x - 2| < 5",
        "9^x - 4*3^x + 3 = 0",
        "log_2(x) + log_2(x - 2) = 3",
        "2cos(x)^2 + cos(x) = 1",
    ]);
    results.push(radicand::solve("tan(2x) = 1", &steps().degrees(true).from("0").to("180")));
    results.push(radicand::solve("cos(x + 30°) = 1/2", &steps().degrees(true)));
    results.push(radicand::solve("V = pi r^2 h/3", &steps().unknown("r").positive(true)));
    results.push(radicand::solve("y = (2x + 1)/(x - 3)", &steps()));
    results.push(radicand::count("x^2 + 2kx + k + 6", &steps()));
    snapshot_both("working_conditions", &results);
}

#[test]
fn systems_and_expressions() {
    let mut results = solved(&[
        "3x + 2y = 7, 5x - 3y = -1",
        "x^2 + y^2 = 10, x + y = 4",
        "x + y + z = 6, x - y + 2z = 5, 2x + y - z = 1",
    ]);
    results.extend([
        radicand::solve("x + 2y = 7, 3x - y = 7", &steps().method(Method::Substitution)),
        radicand::solve("x + 2y = 7, 3x - y = 7", &steps().method(Method::Cardano)),
        radicand::solve("x^2 + x = 1", &steps().method(Method::Substitution)),
        radicand::simplify("(x^2 - 4)/(x^2 - x - 6)", &steps()),
        radicand::simplify("(1/x + 1/y)/(1/x - 1/y)", &steps()),
        radicand::simplify("4/(sqrt(7) - sqrt(3)) + sqrt(48)", &steps()),
        radicand::simplify("sqrt(8/3)", &steps()),
        radicand::factor("3x^4 - 48", &steps()),
        radicand::expand("(2x - 1)(x + 5)", &steps()),
    ]);
    snapshot_both("working_systems", &results);
}

#[test]
fn cases_ranges_and_complex_roots() {
    let results = solved(&[
        "|x - 2| + |x + 1| = 5",
        "x^2 - (a + 2)x + 2a >= 0",
        "2 cos x = -1, 0° <= x <= 360°",
        "5 sin x - 12 cos x = 3, 0° <= x < 360°",
        "sec(x)^2 = 2 tan x, 0 <= x < 2pi",
        "log_3 x + 2 log_x 3 = 3",
        "z^2 = 3 - 4i",
        "z^3 = -27i",
        "(2 - i) z = 1 + 7i",
    ]);
    snapshot_both("working_lessons", &results);
}

#[test]
fn factoring_says_where_it_fails() {
    let first =
        |input| radicand::solve(input, &Options::new().method(Method::Factor)).unwrap().steps()[0].title().to_owned();
    assert_eq!(first("x^2 - 2x - 1 = 0"), "It does not factor");
    assert!(first("x^2 - 2x - 3 = 0").starts_with("Factor"));
}

#[test]
fn laws_and_partial_fractions() {
    let results = [
        radicand::expand("(x - 3)^4", &steps()),
        radicand::simplify("(1 + 2i)/(3 - i)", &steps()),
        radicand::simplify("27^(2/3)", &steps()),
        radicand::simplify("log_6 4 + 2 log_6 3", &steps()),
        radicand::apart("(x^3 + 2)/(x^2 - x - 2)", &steps()),
    ];
    snapshot_both("working_laws", &results);
}

#[test]
fn a_range_in_degrees_changes_only_what_people_read() {
    let answer = |input| radicand::solve(input, &Options::new()).unwrap();
    let typed = answer("2 sin x = 1, 0° <= x <= 360°");
    assert!(typed.render(Format::Text).contains("x = 150°"));
    assert_eq!(typed.roots()[1].exact().unwrap(), "5*pi/6");
    // A bare number in an angle is in radians, so that this would be another problem in degrees.

    assert!(answer("2 sin(x + 1) = 1, 0° <= x <= 360°").render(Format::Text).contains("pi/6 - 1"));
}

#[test]
fn a_step_has_its_statement_in_json_and_in_the_library() {
    let answer = radicand::solve("x - 3sqrt(x) + 2 = 0", &steps()).unwrap();
    let step = &json_lines(&answer.render(Format::Json))[0]["steps"][0];
    assert_eq!((&step["statement"], &step["let"]), (&json!("t^2 - 3*t + 2 = 0"), &json!({"t": "sqrt(x)"})));
    assert_eq!(answer.steps().last().unwrap().statement().unwrap(), "x = 1 or x = 4");
    assert!(radicand::solve("sqrt(x) = x - 2", &steps()).unwrap().steps()[0].widens());
    let table = radicand::solve("x(x - 1) < 0", &steps()).unwrap().steps()[0].table().unwrap();
    assert_eq!(table[0], ["", "x < 0", "0", "0 < x < 1", "1", "x > 1"]);
    assert_eq!(table[3], ["product", "+", "0", "-", "0", "+"]);
}

#[test]
fn the_last_step_names_the_roots() {
    let answer = radicand::solve("x(x - 2)^2 = 0", &steps()).unwrap();
    let values: Vec<String> =
        answer.steps().last().unwrap().values().map(|(name, value)| format!("{name} = {value}")).collect();
    assert_eq!(values, ["x1 = 0", "x2 = 2", "x3 = 2"]);
}

#[test]
fn a_worksheet() {
    let sheet = |flags: &[&str], text: &str| run(&[&["--file", "-"], flags].concat(), text).out;
    snapshot!("worksheet_latex", sheet(&["--steps", "--format", "latex"], SHEET));
    let questions =
        sheet(&["--questions", "--format", "latex", "--from", "0"], "# A comment\nx^2 = 49\n\n2x +\nx + y = 1 <\n");
    assert!(
        questions.contains("\\textbf{1.}") && questions.contains("x \\ge") && !questions.contains("= 7"),
        "{questions}"
    );
    let page = sheet(&["--questions", "--format", "html"], "a) x^2 = 49\nb) x^2 < 0\n");
    assert!(
        page.contains("<h2>b)</h2>")
            && page.contains("class=\"room\"")
            && !page.contains("<svg")
            && !page.contains(">7<")
    );
    assert_eq!(run(&["x = 1", "--questions", "--format", "latex"], "").status, 2);
}

#[test]
fn only_complex_roots_get_the_plane() {
    let has_plane = |input| {
        radicand::solve(input, &Options::new().pictures(true)).unwrap().render(Format::Html).contains("complex plane")
    };
    assert!(has_plane("x^2 = -2") && !has_plane("x^2 = 2"));
}
