//! Reading alone, without the solver.

use super::*;

use crate::error::ErrorCode;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn statement(input: &str) -> Statement {
    read(input, Naming::default(), false).unwrap_or_else(|error| panic!("{input}: {error}"))
}

fn resolved(input: &str) -> String {
    statement(input).resolved().unwrap().to_string()
}

#[test]
fn readings() {
    for line in include_str!("../../grammar/readings.txt").lines().filter(|line| !line.starts_with('#')) {
        let Some((input, expected)) = line.split_once("  ==>  ") else {
            assert_eq!(line, "");
            continue;
        };
        let parsed = statement(input.trim_end());
        let notes: String = parsed.notes.iter().map(|note| format!("  [{}]", note.code())).collect();
        assert_eq!(format!("{parsed}{notes}"), expected, "{input}");
        let again = read(&parsed.to_string(), Naming { whole_runs: true, ..Naming::default() }, false).unwrap();
        assert_eq!(again.to_string(), parsed.to_string());
    }
}

#[test]
fn lines_part_statements_loosest_of_all() {
    for (input, expected) in [
        ("x = 1 or x = 2\ny = x", "(x = 1 or x = 2) and y = x"),
        ("(x = 1 or x = 2)\n(y = 1 or y = x)", "(x = 1 or x = 2) and (y = 1 or y = x)"),
        ("x = 1 or\nx = 2\nor x = 3", "x = 1 or x = 2 or x = 3"),
        ("y = 2|x|\nx|y| = 1\n|y| > |x\n+ 1|", "y = 2*abs(x), x*abs(y) = 1, abs(y) > abs(x + 1)"),
    ] {
        assert_eq!(statement(input).to_string(), expected);
    }
}

#[test]
fn declared_names_stay_names() {
    for (input, name, expected) in [
        ("max(2) = |min(1, 2)|", "max", "max*2 = abs(min(1, 2))"),
        ("2or = 1", "or", "2*or = 1"),
        ("A = 2 or + 1", "r", "A = 2*o*r + 1"),
        ("r = 1 or r = 2", "r", "r = 1 or r = 2"),
    ] {
        assert!(is_name(name));
        let naming = Naming { declared: &[name], unknowns: &[name], ..Naming::default() };
        assert_eq!(read(input, naming, false).unwrap().to_string(), expected);
    }
    assert_eq!(read_verbatim("max + max(1, 2)").unwrap().to_string(), "max + max(1, 2)");
}

#[test]
fn names_that_spell_functions_stay_names() {
    for (input, declared, whole_runs, expected) in [
        ("2sec = 4", &["sec"][..], false, "2*sec = 4"),
        ("x = asec + sech", &["sec"], false, "x = a*sec + sec*h"),
        ("x = log(2) + log_2 (3)", &["log"], false, "x = log*2 + log_2*3"),
        ("x = log2(3) + ln2", &["log2", "ln"], false, "x = log2*3 + ln2"),
        ("x = exp^2 + cot + lg + sinh", &["exp", "cot", "lg", "sinh"], false, "x = exp^2 + cot + lg + sinh"),
        ("x = cosec(2)", &["cosec"], false, "x = cosec*2"),
        ("x = t_sec + v_{exp} + t_deg", &[], false, "x = t_sec + v_exp + t_deg"),
        ("x*second = 2*cost + expense", &[], false, "x*second = 2*cost + expense"),
        ("x = a*cosec + cosec^2", &[], false, "x = a*cosec + cosec^2"),
        ("x = cost + sinx + msec*(2) + sech", &[], true, "x = cost + sinx + msec*2 + sech"),
        ("x = log_a + log_2 + analog_{in} y", &[], true, "x = log_a + log_2 + analog_in*y"),
        ("x = log_{ab} + cosec2 + cosec y + cosec(2)", &[], true, "x = log_ab + cosec2 + cosec*y + csc(2)"),
        ("x = 30 deg + cos(a)", &[], false, "x = 30*d*e*g + cos(a)"),
        ("x = 30 deg + 2º", &[], true, "x = 30*deg + 2*º"),
        ("x = cos(30 deg)", &["deg"], false, "x = cos(30*deg)"),
        ("x = cos(2deg)", &["d", "e", "g"], false, "x = cos(2*d*e*g)"),
        ("x = a2^a + E^2 + ℯ", &[], false, "x = a2^a + E^2 + ℯ"),
        ("x == Sqrt[E] + E^a", &[], false, "x = sqrt(E) + E^a"),
        ("E^x == 2", &["E"], false, "E^x = 2"),
        ("x = sin 30 deg + log_b(2) + \\log_{a} 3", &[], true, "x = sin(30°) + log(2, b) + log(3, a)"),
    ] {
        assert!(declared.iter().all(|name| is_name(name)));
        let parsed = read(input, Naming { declared, whole_runs, ..Naming::default() }, false);
        assert_eq!(parsed.unwrap_or_else(|error| panic!("{input}: {error}")).to_string(), expected);
    }
    let error = read("x = msec(2)", Naming { whole_runs: true, ..Naming::default() }, false).err().unwrap();
    assert!(error.to_string().contains("may be msec*(...) or m*sec(...)"), "{error}");
    assert_eq!(read_verbatim("sec + ln(exp(t)) + log(t, 2)").unwrap().to_string(), "sec + ln(exp(t)) + log(t, 2)");
}

#[test]
fn e_becomes_eulers_number_in_its_place() {
    let with_euler = |input| {
        let mut parsed = statement(input);
        parsed.with_euler();
        parsed
    };
    for (input, expected) in [
        ("2e^(-x) = e, y = e^e^x + u where u = ln e", "2*exp(-x) = exp(1), y = exp(exp(x)) + u where u = ln(exp(1))"),
        ("x^e = 3e-2 + e_1 + root_of(e^2 - 2, 1)", "x^exp(1) = 3e-2 + e_1 + root_of(e^2 - 2, 1)"),
        ("e^x = 4 where e = 2", "e^x = 4 where e = 2"),
    ] {
        assert_eq!(with_euler(input).to_string(), expected);
    }
    let mut spans = Vec::new();
    with_euler("1 + e^(2x) - e").formula.first.walk(&mut |tree| {
        if let Node::Call(Function::Exp, arguments) = &tree.node {
            spans.extend([tree.span.clone(), arguments[0].span.clone()]);
        }
        true
    });
    assert_eq!(spans, [4..10, 6..10, 13..14, 13..14]);
}

#[test]
fn double_signs_are_written_out() {
    for (input, expected) in [
        ("x = ±1", "x = 1 or x = -1"),
        ("x = ±(1 ± a)", "x = 1 + a or x = 1 - a or x = -(1 + a) or x = -(1 - a)"),
        ("x = ±1, y = ±2", "(x = 1 or x = -1) and (y = 2 or y = -2)"),
        ("x = ±1, y = 3 ∓ 2, z = 0", "x = 1 and y = 3 - 2 and z = 0 or x = -1 and y = 3 + 2 and z = 0"),
        ("x != ±1 or x = 0", "x != 1 and x != -1 or x = 0"),
        ("x != ±1 ∓ a", "x != 1 - a and x != -1 + a"),
        ("x >= 1, x <= 2", "x >= 1 and x <= 2"),
    ] {
        assert_eq!(resolved(input), expected);
    }
    let parsed = statement("x = 3*(±2)");
    assert_eq!((parsed.has_choice(), parsed.first_plus_minus()), (true, Some(7..9)));
    assert!(parsed.resolved().unwrap().leaves().iter().all(|formula| formula.rest[0].1.span == (4..11)));
    assert!(!statement("(x = 1 and y = 2), z = 3").has_choice());
}

#[test]
fn alternatives_and_nesting_are_limited() {
    let signs = |count: usize| format!("x = 0{}", " ± 1".repeat(count));
    assert_eq!(statement(&signs(8)).resolved().unwrap().leaves().len(), 256);
    assert_eq!(statement(&(signs(100) + " ∓ 1")).resolved().unwrap().leaves().len(), 2);
    let long = signs(8) + &"0".repeat(1 << 17);
    for input in [signs(9), signs(100), signs(8) + " or x = 0", "(x = 1 or x = 2), ".repeat(100), long] {
        assert_eq!(statement(&input).resolved().unwrap_err().code(), ErrorCode::Limit);
    }
    let nested = |open: &str, inside: &str, close: &str| format!("{}{inside}{}", open.repeat(501), close.repeat(501));
    for input in [
        nested("|", "x", "|"),
        nested("(", "x = 1 or x = 2", ")"),
        nested("±±", "x", ""),
        nested("ln ", "x", ""),
        nested("log_", "2", " x"),
    ] {
        assert_eq!(read(&input, Naming::default(), false).unwrap_err().code(), ErrorCode::Limit);
    }
    assert!(matches!(&statement(&"|x|y".repeat(20_000)).formula.first.node, Node::Product(all) if all.len() == 40_000));
}

#[test]
fn flags_take_conditions_and_single_values() {
    let condition = |input| read_condition(input, Naming::default()).unwrap().to_string();
    assert_eq!(condition("a > 0 and (b < 1 or b > 2)"), "a > 0 and (b < 1 or b > 2)");
    assert_eq!(condition("a > 0, b != 0"), "a > 0, b ≠ 0");
    assert_eq!([condition("a2 > a3"), condition("y = a")], ["a2 > a3", "y = a"]);
    assert!(read_condition("1) a > 0", Naming::default()).is_err());
    assert_eq!(read_value("1 ± 2", Naming::default()).unwrap_err().span(), Some(2..4));
    assert_eq!(read_value("1 or 2", Naming::default()).unwrap_err().span(), Some(5..6));
    for list in ["1;2", "1 and 2", "a; b"] {
        assert_eq!(read_value(list, Naming::default()).unwrap_err().span(), Some(list.len() - 1..list.len()));
    }
}

#[test]
fn logic_is_written_with_words() {
    assert_eq!([true, false].map(|holds| Logic::<Formula>::truth(holds).to_string()), ["true", "false"]);
    let prose = Prose::from(&statement("a != 0, b < 1 or b >= 2").resolved().unwrap());
    assert_eq!(prose.to_string(), "a ≠ 0 and (b < 1 or b >= 2)");
    assert_eq!(prose.0.iter().filter(|piece| matches!(piece, Piece::Math(_))).count(), 3);
}

/// `<` and `>` stand for the bars.
fn with_bars(joints: &'static [&'static str]) -> impl Strategy<Value = String> {
    prop::sample::select(&["x", "2x", "(-x)"][..]).prop_map(str::to_owned).prop_recursive(6, 24, 2, move |inner| {
        prop_oneof![
            (inner.clone(), prop::sample::select(joints), inner.clone()).prop_map(|(a, joint, b)| {
                format!("{a}{}{b}", if joint == " " && b.starts_with('2') { "*" } else { joint })
            }),
            (prop::sample::select(&["<_>", "<_>", "<-_>", "<_>^2", "(_)"][..]), inner)
                .prop_map(|(wrap, inner)| wrap.replace('_', &inner)),
        ]
    })
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn bars_between_operators_have_one_reading(text in with_bars(&["+", "-", "*", "/"])) {
        let (bars, calls) = (statement(&text.replace(['<', '>'], "|")), statement(&text.replace('<', "abs(").replace('>', ")")));
        prop_assert_eq!(bars.to_string(), calls.to_string());
    }

    #[test]
    fn bars_that_can_be_paired_are(text in with_bars(&["+", "-", " ", " "])) {
        let read = read_value(&text.replace(['<', '>'], "|"), Naming::default()).unwrap();
        prop_assert_eq!(read.to_string().matches("abs").count(), text.matches('<').count());
    }
}

#[test]
fn an_index_numbers_names_of_any_length_and_count() {
    let names: Vec<String> = (0..40).map(|k| format!("{}{k}", "x".repeat(k % 11))).collect();
    let index: super::NameIndex = names.iter().chain(&names).map(String::as_str).collect();
    assert!(names.iter().enumerate().all(|(number, name)| index.get(name) == Some(number)));
    assert_eq!(["", "x", "\u{0}0", "a_long_name"].map(|name| index.get(name)), [None; 4]);
    assert_eq!(index.into_names(), names);
}
