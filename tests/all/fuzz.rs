//! Seeded fuzzing of the parser, the file reader and the whole solver. `FUZZ_CASES` and `FUZZ_SEED` make it go further.

use crate::support::{json_lines, run, seeded};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use proptest::test_runner::{Config, RngSeed};
use radicand::{Answer, Error, FileContext, Form, Format, Method, Options, Table};
use radicand::{ArrayEquation, Language};
use std::cell::Cell;
use std::time::Duration;

const FORMATS: [Format; 7] =
    [Format::Text, Format::Latex, Format::Json, Format::Csv, Format::Html, Format::Sympy, Format::Wolfram];

#[rustfmt::skip]
const PIECES: [&str; 241] = [
    "x", "x", "x", "y", "a_1", "X", "х", "λ", "e", "i", "pi", "2", "3", "0", "10", "0.5", "1e3", ",", ".", "+", "-", "*", "/", "^", "**", "=",
    "<", ">=", "!=", "(", ")", "(", ")", "[", "]", "{", "}", " ", " ", "\n", "sqrt", "cbrt(", "root(", "root_of(", "cos(", "acos(", "tan(",
    "where u=", "solve(", " for ", "f(x)=", "²", "⁻¹", "₁", "√", "∜", "½", "−", "。", "（", "＼", "$", "\\frac", "\\over ", "\\sqrt", "\\sqrt[", "\\left(",
    "\\right)", "\\,", "\\\\", "\\begin{", "\\text{", "_", "_{", "\"", ";", "\t", "<script>", "\u{feff}",
    "mass", "Vin", "T_in", "Abs", "SQRT", "Lg", "\\mathit{", "\\mathit{ab}", "1) ", "3. ", "(a) ", "  (3)", "\\tag{1}", "\\quad", "②", "）",
    " and ", "&", "&&", "\\begin{cases}", "\\begin{array}", "\\left\\{", "\\right.", "\\\\[2pt]", "x=1", "y=2,3",
    "|", "|", "|", "||", "‖", "\\left|", "\\right|", "\\lvert ", "\\rvert ", "min(", "\\max\\{", "{,}", " or ", "or", "∨", " ∧ ", "\\text{ or }",
    "\\lor ", "±", "∓", "+/-", "\\mp ",
    "sin", "sin ", "sin^2", "cos^-1", "cosec", "sinh", "arccot", "ln", "ln ", "exp(", "log", "log(", "log_", "log2", "Log[", "lg", "\\log_{", "\\ln",
    "°", "º", " deg", "^\\circ", "^{\\circ}", "e^", "E^", "ℯ",
    "conj(", "re(", "Im(", "arg (", "atan2(", "\\bar", "\\overline{", "\\Re", "\\operatorname{Im}", "lambertw(", "lambertw_", "ProductLog[", "\\operatorname{W_{-1}}", "root_in(",
    "=>", "⇒", "no solution", "true",
    "ˣ", "ₙ₊₁", "ᶰ", "⁴√", "_{n+1}", "_{1,2}", "+-", "-+", "\\log_23", "^22", "≠", "erf(", "gamma(", "g(", "d/dx", "np.", "Surd[",
    ", Reals]", "\\begin{pmatrix}", "[[", "],[", " ---(1)", "& (2)", "Q1. ", "-\t", "\\tag{A1}",
    "!", "%", ":", "//", "'", "f(", "floor(", "\\lceil", "\\rceil", "sign(", "sum(", ",k,1,3)", "\\sum_{k=1}^{2}", "diff(", ",x)", "det", "]]",
    "[1 2;", "\\begin{vmatrix}", "\\end{vmatrix}", "\\binom", "Piecewise((", ",True))", "∈", "∪", "∞", " for all x", " for some ", " subject to ", "∀",
    " between ", " between 0 and ", "factor ", "1) expand ", " --for ", " --let ", " --real", "x", "x", "x", "2", "2", "x^2", "3x",
];

const CELLS: [&str; 30] = [
    "id",
    "",
    "a0",
    "a1",
    "x^2",
    "x",
    "x⁰",
    "1",
    "1",
    "0",
    "2",
    "1.500",
    "2,5",
    "\"é,;\"",
    "x^999999",
    "<script>",
    "a",
    "$1,500",
    "(5%)",
    "1 234,5 €",
    "-",
    "1e9999",
    "b",
    "c",
    "%",
    "a (%)",
    "n/a",
    "#DIV/0!",
    "kg",
    "sep=;",
];

fn config(share: u32) -> Config {
    let setting = |name: &str| std::env::var(name).ok().and_then(|value| value.parse::<u32>().ok());
    let cases = setting("FUZZ_CASES").unwrap_or(4000) / share;
    Config { rng_seed: RngSeed::Fixed(setting("FUZZ_SEED").unwrap_or(1).into()), ..seeded(cases) }
}

/// Runs `share` times fewer cases than usual. `test` tells whether its input was answered, and at least `floor` percent
/// must be: refusals alone would show nothing of the code behind them.
fn fuzz<S: Strategy>(share: u32, floor: u32, inputs: S, test: impl Fn(S::Value) -> bool) {
    let (config, answered) = (config(share), Cell::new(0));
    let counted = |input| {
        answered.set(answered.get() + u32::from(test(input)));
        Ok(())
    };
    TestRunner::new(config.clone()).run(&inputs, counted).unwrap_or_else(|failure| panic!("{failure}"));
    assert!(100 * answered.get() >= floor * config.cases, "only {} of {} were answered", answered.get(), config.cases);
}

fn options() -> Options {
    Options::new().timeout(Some(Duration::from_millis(300)))
}

/// Returns whether it is an answer.
fn assert_sound(result: &Result<Answer, Error>) -> bool {
    let texts =
        FORMATS.map(|format| result.as_ref().map_or_else(|error| error.render(format), |answer| answer.render(format)));
    assert_eq!(json_lines(&texts[2]).len(), 1);
    assert!(!texts[4].contains("<script") && !texts[4].contains("merror"), "{}", texts[4]);
    if let Err(error) = result {
        assert!(error.span().is_none_or(|span| error.input().get(span).is_some()), "{error:?}");
        assert!(error.code() != radicand::ErrorCode::Internal, "{error:?}");
    }
    for format in [Format::Text, Format::Latex] {
        assert!(result.as_ref().is_ok_and(|answer| !answer.render_bare(format).is_empty()) || result.is_err());
    }
    result.is_ok()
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
        let wraps = vec!["sqrt(_)", "cbrt(_)", "(_)^2", "(_)^2", "(_)^3", "(_)^(2/3)", "(_)^-1", "(_)^0", "(_)^a", "(_)^1.85", "lambertw(_)", "conj(_)", "im(_)", "arg(_)", "atan2(_, x)", "cos(_)", "|_|", "abs(_)", "min(_, 1)", "max(x, _, 0)", "(±_)", "(1 ∓ _)", "exp(_)", "2^(_)", "ln(_)", "log(_, 2)", "log(3, _)", "sin(_)", "tan((_)°)", "asin(_)", "cosh(_)"];
        prop_oneof![
            4 => (inner.clone(), prop::sample::select(vec!['+', '+', '-', '-', '*', '/']), inner.clone()).prop_map(|(a, sign, b)| format!("({a} {sign} {b})")),
            1 => (prop::sample::select(wraps), inner).prop_map(|(wrap, inner)| wrap.replace('_', &inner)),
        ]
    })
}

#[test]
fn the_parser() {
    let pieces = prop::collection::vec(prop::sample::select(&PIECES[..]), 0..9);
    fuzz(1, 2, (pieces, prop::bool::weighted(0.2), prop::bool::weighted(0.2)), |(pieces, is_row, names)| {
        FileContext::new(true).read(&pieces.concat());
        assert_sound(&radicand::recognize(&pieces.concat(), &options()));
        let line = radicand::Exercise::read(&pieces.concat(), radicand::Command::Solve, options());
        assert_sound(&line.and_then(|line| line.answer()).map(|answer| answer.numbered(1)));
        assert_sound(&radicand::check(&pieces.concat(), &options().names(names)));
        assert_sound(&radicand::solve(&pieces.concat(), &options().coefficients(is_row).names(names)))
    });
}

#[test]
fn a_sheet() {
    let rows = prop::collection::vec(prop::collection::vec(prop::sample::select(&CELLS[..]), 1..5), 2..4);
    fuzz(1, 25, (rows, prop::sample::select(vec![",", ";", "\t", " "])), |(rows, separator)| {
        let (mut file, mut is_answered) = (FileContext::new(true), false);
        if let Ok(mut table) =
            Table::new("x^2 + a x = 1", &format!("a{separator}{}", rows[0].join(separator)), &options())
        {
            let row = rows[1].join(separator);
            if table.has_units(&row) {
                table.learn_units(&row)
            } else {
                table.learn(&row)
            }
            is_answered = assert_sound(&table.solve(&row, &options()));
            table.quick_roots(&[(2, &row)], |_, answer| _ = assert_sound(&Ok(answer.clone())));
        }
        for row in rows.iter().map(|cells| cells.join(separator)) {
            if file.read(&row) {
                let result = radicand::roots(&row, &options().coefficients(true).file(&file));
                is_answered |= assert_sound(&result.map_err(|error| error.in_file(&file)));
            }
        }
        is_answered
    });
}

#[test]
fn the_solver() {
    let relation = prop::sample::select(vec!["=", "=", "=", "<", ">="]);
    fuzz(4, 50, (expression(), expression(), relation, 0..50usize), |(left, right, relation, mode)| {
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
            18 => radicand::solve(&equation, &options.positive(true)),
            19 => radicand::solve(&equation, &options.assume("-1 < a < 2").pictures(true)),
            20 | 21 => radicand::solve(&equation, &options.real(true)),
            22 => radicand::solve(&equation, &options.degrees(true).from("0").to("360")),
            23 => radicand::simplify(&left, &options.positive(true)),
            24 | 25 => radicand::solve(&equation, &options.real(true).steps(true)),
            26 => radicand::solve(&equation, &options.positive(true).steps(true)),
            27 | 28 => radicand::simplify(&left, &options.steps(true)),
            29 => radicand::factor(&left, &options.steps(true)),
            30 => radicand::expand(&left, &options.steps(true)),
            31 => radicand::count(&equation, &options.steps(true)),
            32 => radicand::check(&format!("{equation} => {right} {relation} 1 => x = 1"), &options),
            33 => radicand::check(&format!("{left} => {right}"), &options),
            34 => radicand::apart(&format!("({left})/({right})"), &options),
            35 => radicand::factor(&left, &options.real(true)),
            36 => radicand::factor(&left, &options.over("sqrt(2)")),
            37 | 38 => radicand::prove(&equation, &options),
            39 => radicand::minimize(&left, &options.steps(true)),
            40 => radicand::maximize(&format!("{left} subject to {right} {relation} 1"), &options.pictures(true)),
            41 | 42 => radicand::solve(&equation, &options.integers(true).steps(true)),
            43 => radicand::solve(&equation, &options.modulus("72")),
            44..47 => radicand::solve(&equation, &options.clone().for_code()).inspect(|answer| {
                let code = answer.code([Language::C, Language::Python, Language::Excel][mode - 44], &options);
                assert!(
                    code.as_ref().err().is_none_or(|error| error.code() != radicand::ErrorCode::Internal),
                    "{code:?}"
                );
            }),
            47 => {
                let arrays = ArrayEquation::new(&equation, &["a"], &options.clone().unknown("x"));
                let found =
                    arrays.and_then(|arrays| arrays.solve(&vec![&[0.0, -1.5][..]; arrays.columns().len()], &options));
                assert!(
                    found.as_ref().err().is_none_or(|error| error.code() != radicand::ErrorCode::Internal),
                    "{found:?}"
                );
                return found.is_ok();
            }
            _ => radicand::solve(&equation, &options),
        })
    });
}

#[test]
fn the_solver_of_systems() {
    let separator = prop::sample::select(vec![", ", ";", " and ", "\n", " or "]);
    fuzz(16, 30, (prop::collection::vec(statement(), 1..4), separator, 0..18usize), |(statements, separator, mode)| {
        let (system, options) = (statements.join(separator), options().pictures(true));
        assert_sound(&match mode {
            0 => radicand::roots(&system, &options),
            1 => radicand::solve(&system, &options.real(true)),
            2 => radicand::solve(&system, &options.eliminate("y")),
            3 => radicand::solve(&system, &options.unknowns(["y", "i", "x"]).steps(true)),
            4 | 5 => radicand::solve(&system, &options.unknowns(["x", "y"]).value("a", "2").value("z", "-1")),
            6 | 7 => radicand::solve(&system, &options.steps(true)),
            8 => {
                radicand::solve(&system, &options.method([Method::Elimination, Method::Substitution][system.len() % 2]))
            }
            9 => radicand::check(&system, &options),
            10 => radicand::prove(&system, &options),
            11 => radicand::minimize(&format!("x + y^2 subject to {system}"), &options),
            12 | 13 => radicand::solve(&system, &options.integers(true)),
            _ => radicand::solve(&system, &options),
        })
    });
}

#[test]
fn the_file_reader() {
    let byte = prop_oneof![1 => any::<u8>(), 6 => prop::sample::select(&b"\r\n\n,;\t\"# x-120.\0\xff\xfe"[..])];
    fuzz(100, 80, (prop::collection::vec(byte, 0..300), any::<bool>()), |(bytes, rows)| {
        let arguments = ["--format", "json", "--timeout", "0.3", "--coeffs"];
        let ran = run(&arguments[..4 + usize::from(rows)], bytes);
        let lines: Vec<u64> = json_lines(&ran.out).iter().map(|answer| answer["line"].as_u64().unwrap()).collect();
        assert!(ran.status <= 1 && lines.is_sorted() && !ran.err.contains("panicked"));
        ran.out.contains("\"kind\"")
    });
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
