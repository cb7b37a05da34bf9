//! The examples in `grammar/`.

use crate::support::{exact_forms, solve};
use radicand::{Answer, Format, Kind, Options};

fn examples(file: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let rows = file.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    rows.map(|line| line.split_once("  ==>  ").unwrap_or_else(|| panic!("no arrow in: {line}")))
        .map(|(input, result)| (input.trim_end(), result))
}

#[test]
fn accepted() {
    for (input, expected) in examples(include_str!("../../grammar/accepted.txt")) {
        let answer = radicand::solve(input, &Options::new()).unwrap_or_else(|error| panic!("{input}: {error}"));
        let notes: String = answer.notes().iter().map(|note| format!("  [{}]", note.code())).collect();
        assert_eq!(answer.equation() + &notes, expected, "{input}");
        let again =
            radicand::solve(&answer.equation(), &Options::new().unknowns(answer.unknowns()).names(true)).unwrap();
        assert_eq!(again.equation(), answer.equation());
    }
}

#[test]
fn rejected() {
    for (input, expected) in examples(include_str!("../../grammar/rejected.txt")) {
        let error = radicand::solve(input, &Options::new()).map(|answer| answer.equation()).expect_err(input);
        assert_eq!(
            format!("{} at \"{}\"", error.code().as_str(), &input[error.span().unwrap()]),
            expected,
            "{input}: {error}"
        );
    }
}

fn understood(input: &str, options: Options) -> String {
    let answer = radicand::solve(input, &options).unwrap_or_else(|error| panic!("{input}: {error}"));
    answer.equation() + &answer.notes().iter().map(|note| format!(" [{}]", note.code())).collect::<String>()
}

fn solving_for(unknown: &str) -> Options {
    Options::new().unknown(unknown)
}

#[test]
fn flags_decide_what_a_run_of_letters_is() {
    assert_eq!(understood("Tc = 2Pc T", solving_for("T").names(true)), "Tc = 2*Pc*T");
    assert_eq!(understood("Vout = Vs*R", solving_for("Vout")), "Vout = Vs*R [names]");
    assert_eq!(understood("Vout = Vs R", solving_for("Vout")), "Vout = V*s*R");
    assert_eq!(understood("P = rho*gh", solving_for("rho")), "P = rho*g*h [letters]");
    assert_eq!(
        understood("Vout = 2*ab", solving_for("Vout").value("a", "1").value("b", "2")),
        "Vout = 2*a*b [letters]"
    );
    assert_eq!(understood("Vout = 2*aVout - 1", solving_for("Vout")), "Vout = 2*a*Vout - 1 [letters]");
    assert_eq!(understood("x = Max", Options::new().value("Max", "2")), "x = Max");
}

#[test]
fn a_declared_subscript_is_no_lost_caret() {
    assert_eq!(understood("1/50 = 1/R2 + 1/R3", solving_for("R2")), "1/50 = 1/R2 + 1/R3");
    assert_eq!(understood("1/50 = 1/R2 + 1/R3", Options::new().value("R3", "100")), "1/50 = 1/R2 + 1/R3");
    assert_eq!(understood("V = 2R2", solving_for("V")), "V = 2*R2");
    assert_eq!(understood("x3 = x", solving_for("x")), "x^3 = x [lost-caret]");
}

#[test]
fn a_flag_makes_i_a_name() {
    let rate = radicand::solve("1331 = 1000(1 + i)^3", &solving_for("i")).unwrap();
    assert_eq!(exact_forms(&rate), ["1/10"]);
    assert_eq!(exact_forms(&radicand::solve("x^3 = i", &Options::new().value("i", "8")).unwrap()), ["2"]);
    let formulas = radicand::solve("i^2 + a^2", &solving_for("i")).unwrap();
    assert_eq!(formulas.kind(), Kind::Cases);
    for root in formulas.cases()[0].roots().unwrap() {
        assert!(!root.exact().unwrap().contains('i'), "{formulas}");
    }
}

#[test]
fn a_doubtful_value_gets_a_note() {
    assert_eq!(understood("x = R1", Options::new().value("R1", "4k7")), "x = R1 [unit]");
    assert_eq!(understood("x = a", Options::new().value("a", "0,5")), "x = a [decimal-comma]");
    for (input, name) in [("x^2 = 4", "x"), ("t^2 = 4", "t"), ("x^3/x = 4", "x")] {
        let answer = radicand::solve(input, &Options::new().value(name, "1")).unwrap();
        assert_eq!(
            (exact_forms(&answer), answer.notes()[0].code()),
            (vec!["-2".into(), "2".into()], "value-of-unknown")
        );
    }
    assert_eq!(understood("a = b", Options::new().value("a", "1").value("b", "2")), "a = b [no-unknown]");
    let value = radicand::simplify("x^2", &Options::new().value("x", "3")).unwrap();
    assert_eq!((value.value().unwrap().exact().unwrap().as_str(), value.notes().len()), ("9", 0));
}

#[test]
fn formulas_with_words_are_read_back() {
    let options = solving_for("x").names(true);
    let first = |answer: Answer| answer.cases()[0].roots().unwrap()[0].clone();
    let root = first(radicand::solve("x = mass g h T_in flow_rate_out R_2/(Vin + a b)", &options).unwrap());
    for printed in [root.exact().unwrap(), root.latex().unwrap()] {
        let again = radicand::solve(&format!("x = {printed}"), &options).unwrap();
        assert_eq!(first(again).exact(), root.exact(), "{printed}");
    }
}

#[test]
fn a_label_is_kept() {
    let answer = solve("2b) x = 1");
    assert_eq!(answer.label(), Some("2b)"));
    for format in [Format::Text, Format::Latex, Format::Html, Format::Json] {
        assert!(answer.render(format).contains("2b)"));
    }
}
