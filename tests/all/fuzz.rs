//! Seeded fuzzing of the parser, the file reader and the whole solver. `FUZZ_CASES` and `FUZZ_SEED` make it go further.

use crate::support::{json_lines, run, seeded};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use radicand::{Answer, Error, FileContext, Form, Format, Method, Options};
use std::time::Duration;

const FORMATS: [Format; 7] =
    [Format::Text, Format::Latex, Format::Json, Format::Csv, Format::Html, Format::Sympy, Format::Wolfram];

#[rustfmt::skip]
const PIECES: [&str; 104] = [
    "x", "x", "x", "y", "a_1", "X", "х", "λ", "e", "i", "pi", "2", "3", "0", "10", "0.5", "1e3", ",", ".", "+", "-", "*", "/", "^", "**", "=",
    "<", ">=", "!=", "(", ")", "(", ")", "[", "]", "{", "}", " ", " ", "\n", "sqrt", "cbrt(", "root(", "root_of(", "cos(", "acos(", "tan(",
    "where u=", "solve(", " for ", "f(x)=", "²", "⁻¹", "₁", "√", "∜", "½", "−", "。", "（", "＼", "$", "\\frac", "\\sqrt", "\\sqrt[", "\\left(",
    "\\right)", "\\,", "\\\\", "\\begin{", "\\text{", "_", "_{", "\"", ";", "\t", "<script>", "\u{feff}",
    "mass", "Vin", "T_in", "Abs", "SQRT", "Lg", "\\mathit{", "\\mathit{ab}", "1) ", "3. ", "(a) ", "  (3)", "\\tag{1}", "\\quad", "②", "）",
    " and ", "&", "&&", "\\begin{cases}", "\\begin{array}", "\\left\\{", "\\right.", "\\\\[2pt]", "x=1", "y=2,3",
];

const CELLS: [&str; 16] =
    ["id", "", "a0", "a1", "x^2", "x", "x⁰", "1", "1", "0", "2", "1.500", "2,5", "\"é,;\"", "x^999999", "<script>"];

fn config(share: u32) -> Config {
    let setting = |name: &str| std::env::var(name).ok().and_then(|value| value.parse::<u32>().ok());
    let cases = setting("FUZZ_CASES").unwrap_or(4000) / share;
    Config { rng_seed: RngSeed::Fixed(setting("FUZZ_SEED").unwrap_or(1).into()), ..seeded(cases) }
}

fn options() -> Options {
    Options::new().timeout(Some(Duration::from_millis(300)))
}

fn assert_sound(result: &Result<Answer, Error>) {
    let texts =
        FORMATS.map(|format| result.as_ref().map_or_else(|error| error.render(format), |answer| answer.render(format)));
    assert_eq!(json_lines(&texts[2]).len(), 1);
    assert!(!texts[4].contains("<script") && !texts[4].contains("merror"), "{}", texts[4]);
    if let Err(error) = result {
        assert!(error.span().is_none_or(|span| error.input().get(span).is_some()), "{error:?}");
        assert!(error.code() != radicand::ErrorCode::Internal, "{error:?}");
    }
}

fn expression() -> impl Strategy<Value = String> {
    made_of(vec!["x", "x", "x", "x", "x^2", "x^3", "1", "2", "3", "0", "1/2", "5", "a", "pi", "i", "sqrt(2)", "1e-9"])
}

fn statement() -> impl Strategy<Value = String> {
    let side = || {
        made_of(vec![
            "x", "x", "x", "y", "y", "y", "x*y", "y^2", "z", "1", "1", "2", "3", "0", "1/2", "a", "i", "sqrt(2)",
        ])
    };
    let relation = prop::sample::select(vec!["=", "=", "=", "=", "=", "=", "=", ">", "!="]);
    (side(), relation, side()).prop_map(|(left, relation, right)| format!("{left} {relation} {right}"))
}

fn made_of(leaves: Vec<&'static str>) -> impl Strategy<Value = String> {
    prop::sample::select(leaves).prop_map(str::to_owned).prop_recursive(4, 9, 2, |inner| {
        let wraps = vec!["sqrt(_)", "cbrt(_)", "(_)^2", "(_)^2", "(_)^3", "(_)^(2/3)", "(_)^-1", "(_)^0", "(_)^a", "cos(_)"];
        prop_oneof![
            4 => (inner.clone(), prop::sample::select(vec!['+', '+', '-', '-', '*', '/']), inner.clone()).prop_map(|(a, sign, b)| format!("({a} {sign} {b})")),
            1 => (prop::sample::select(wraps), inner).prop_map(|(wrap, inner)| wrap.replace('_', &inner)),
        ]
    })
}

proptest! {
    #![proptest_config(config(1))]

    #[test]
    fn the_parser(pieces in prop::collection::vec(prop::sample::select(&PIECES[..]), 0..9), is_row in prop::bool::weighted(0.2), names in prop::bool::weighted(0.2)) {
        radicand::is_heading(&pieces.concat());
        assert_sound(&radicand::solve(&pieces.concat(), &options().coefficients(is_row).names(names)));
    }

    #[test]
    fn a_sheet(rows in prop::collection::vec(prop::collection::vec(prop::sample::select(&CELLS[..]), 1..5), 2..4), separator in prop::sample::select(vec![",", ";", "\t", " "])) {
        let mut file = FileContext::new(true);
        for row in rows.iter().map(|cells| cells.join(separator)) {
            if file.read(&row) {
                assert_sound(&radicand::roots(&row, &options().coefficients(true).file(&file)).map_err(|error| error.in_file(&file)));
            }
        }
    }
}

proptest! {
    #![proptest_config(config(4))]

    #[test]
    fn the_solver(left in expression(), right in expression(), relation in prop::sample::select(vec!["=", "=", "=", "<", ">="]), mode in 0..24usize) {
        let (equation, options) = (format!("{left} {relation} {right}"), options());
        assert_sound(&match mode {
            0..4 => radicand::solve(&equation, &options.steps(true)),
            4 => radicand::solve(&equation, &options.method(Method::ALL[left.len() % Method::ALL.len()])),
            5 => radicand::solve(&equation, &options.form(Form::Radicals)),
            6 => radicand::solve(&equation, &options.from("-1").to("sqrt(2)").pictures(true)),
            7 => radicand::roots(&equation, &options.digits(1).pictures(true)),
            8 => radicand::factor(&left, &options),
            9 => radicand::count(&equation, &options),
            10 => radicand::analyze(&left, &options.pictures(true)),
            11 => radicand::gcd(&left, Some(&right), &options.steps(true)),
            12 => radicand::sturm(&left, Some(&right), &options),
            13 | 14 => radicand::simplify(&left, &options.value("x", "-3").value("a", "1/2")),
            15 => radicand::minpoly(&left, &options.value("x", "2")),
            16 => radicand::expand(&left, &options),
            17 => radicand::simplify(&left, &options),
            _ => radicand::solve(&equation, &options),
        });
    }
}

proptest! {
    #![proptest_config(config(16))]

    #[test]
    fn the_solver_of_systems(statements in prop::collection::vec(statement(), 1..4), separator in prop::sample::select(vec![", ", ";", " and ", "\n"]), mode in 0..10usize) {
        let (system, options) = (statements.join(separator), options().pictures(true));
        assert_sound(&match mode {
            0 => radicand::roots(&system, &options),
            1 => radicand::solve(&system, &options.real(true)),
            2 => radicand::solve(&system, &options.eliminate("y")),
            3 => radicand::solve(&system, &options.unknowns(["y", "i", "x"]).steps(true)),
            4 | 5 => radicand::solve(&system, &options.unknowns(["x", "y"]).value("a", "2").value("z", "-1")),
            _ => radicand::solve(&system, &options),
        });
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn the_file_reader(bytes in prop::collection::vec(prop_oneof![1 => any::<u8>(), 6 => prop::sample::select(&b"\r\n\n,;\t\"# x-120.\0\xff\xfe"[..])], 0..300), rows: bool) {
        let arguments = ["--format", "json", "--timeout", "0.3", "--coeffs"];
        let ran = run(&arguments[..4 + usize::from(rows)], bytes);
        let lines: Vec<u64> = json_lines(&ran.out).iter().map(|answer| answer["line"].as_u64().unwrap()).collect();
        prop_assert!(ran.status <= 1 && lines.is_sorted() && !ran.err.contains("panicked"));
    }
}

/// Inputs on which the fuzzer once found a fault.
#[test]
fn findings() {
    for input in include_str!("fuzz-findings.txt").lines() {
        assert_sound(&radicand::solve(input, &options()));
        assert_sound(&radicand::solve(input, &options().steps(true).pictures(true)));
        assert_sound(&radicand::simplify(input, &options()));
    }
}
