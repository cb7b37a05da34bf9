use crate::properties::small_polynomial;
use crate::support::{exact_forms, seeded, snapshot_both, solve};
use proptest::prelude::*;
use radicand::{Answer, Format, Options, Root};

#[test]
fn structured_equations() {
    let inputs = [
        "x^4 - 10x^2 + 1",
        "x^3 - 3x + 1",
        "x^3 - 6x - 6",
        "x^3 + x^2 - 2x - 1",
        "x^4 - 4x^2 - 8x + 2",
        "(x - 2)^5 = 3",
        "x^7 = 1",
        "x^6 - 2x^3 - 2",
        "x^5 - 5x^3 + 5x - 4",
        "x^6 + x^5 + 2x^4 + 5x^3 + 2x^2 + x + 1",
        "x^2 - 2sqrt(3)x + 2",
        "x^3 = 2 + 11i",
        "(sqrt(5 + 2sqrt(6)) - sqrt(2) - sqrt(3))x^3 + x^2 = 2",
    ];
    let mut results: Vec<_> = inputs.iter().map(|input| radicand::solve(input, &Options::new().digits(8))).collect();
    results.push(radicand::solve("x^2 - 2sqrt(3)x + 2", &Options::new().digits(8).steps(true)));
    results.push(radicand::solve("x^6 - 2x^3 - 2", &Options::new().digits(8).steps(true)));
    snapshot_both("structures", &results);
}

#[test]
fn numbers() {
    let inputs = [
        "sqrt(5 + 2*sqrt(6))",
        "cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5))",
        "sqrt(cbrt(5) - cbrt(4))",
        "sqrt(3 + 4i)",
        "cbrt(2 + 11i)",
        "(-8)^(1/3)",
        "sqrt(4 + 3sqrt(2))",
        "1/(1 + sqrt(2) + sqrt(3))",
        "1/(cbrt(2) - 1)",
        "cos(pi/12)",
        "cos(pi/7) - cos(2pi/7) + cos(3pi/7)",
        "sqrt(2 + sqrt(2))",
        "(1 + sqrt(2))^30",
        "root_of(x^3 - 6x - 6, 1)",
        "1/(sqrt(3 + 2sqrt(2)) - sqrt(2) - 1)",
        "x + 1",
    ];
    let mut results: Vec<_> = inputs.iter().map(|input| radicand::simplify(input, &Options::new().digits(8))).collect();
    results
        .extend(["sqrt(2) + sqrt(3)", "2cos(2pi/7)"].map(|input| radicand::minpoly(input, &Options::new().digits(8))));
    snapshot_both("numbers", &results);
}

#[test]
fn a_large_square_comes_out_of_the_root() {
    assert_eq!(exact_forms(&solve("x^2 = 100003^2 * 100019"))[1], "100003*sqrt(100019)");
    assert_eq!(exact_forms(&solve("x^2 = 2000003^2 * 3000017"))[1], "2000003*sqrt(3000017)");
}

#[test]
fn simplify_makes_nothing_longer() {
    for (input, expected) in [
        ("tan(pi/9)", "tan(pi/9)"),
        ("tan(pi/7) tan(2pi/7) tan(3pi/7)", "sqrt(7)"),
        ("(7/10)^(1/9)", "root(7/10, 9)"),
        ("3^(50/77)", "3^(50/77)"),
        ("1/(1 + cbrt(2))", "1/(1 + cbrt(2))"),
        ("sqrt(100000000003^2 * 100000000019)", "100000000003*sqrt(100000000019)"),
        ("(1 + sqrt(3))*sqrt(5) + sqrt((4 + 2sqrt(3))*(3 - sqrt(2)))", "(1 + sqrt(3))*(sqrt(5) + sqrt(3 - sqrt(2)))"),
    ] {
        assert_eq!(value_of(input).value().unwrap().exact().unwrap(), expected);
    }
    assert_eq!(exact_forms(&solve("10(1 + x)^9 = 7"))[0], "-1 + root(7/10, 9)");
}

#[test]
fn a_printed_root_gives_its_polynomial_back() {
    for f in ["7*x^3 - 4*x^2 + 9*x + 5", "5*x^4 + 3*x^3 - 8*x^2 + x + 11", "x^4 - 6*x^2 + 2*x + 2"] {
        let answer = solve(f);
        let parts: Vec<String> = answer.parts().map(|(name, part)| format!("{name} = {part}")).collect();
        for root in exact_forms(&answer) {
            assert_eq!(radicand::minpoly(&with_parts(root, &parts), &Options::new()).unwrap().polynomial().unwrap(), f);
        }
    }
}

fn with_parts(expression: String, parts: &[String]) -> String {
    if parts.is_empty() { expression } else { format!("{expression} where {}", parts.join(", ")) }
}

fn value_of(text: &str) -> Answer {
    radicand::simplify(text, &Options::new().digits(40))
        .unwrap_or_else(|error| panic!("{}", error.render(Format::Text)))
}

/// Reads the root's text and its LaTeX back, each with the named parts.
pub fn assert_read_back(answer: &Answer, root: &Root) {
    let json: serde_json::Value = serde_json::from_str(&answer.render(Format::Json)).unwrap();
    let parts = |field: &str| -> Vec<String> {
        let written = |part: &serde_json::Value| {
            format!("u_{{{}}} = {}", &part["name"].as_str().unwrap()[1..], part[field].as_str().unwrap())
        };
        json["where"].as_array().unwrap().iter().map(written).collect()
    };
    for text in [with_parts(root.exact().unwrap(), &parts("exact")), with_parts(root.latex().unwrap(), &parts("latex"))]
    {
        let read = value_of(&text);
        assert_eq!((read.value().unwrap().re(), read.value().unwrap().im()), (root.re(), root.im()), "{text}");
    }
}

pub fn radical_expression() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![4 => (1..13i32).prop_map(|n| n.to_string()), 4 => (2..8i32).prop_map(|n| format!("sqrt({n})")), 1 => Just("i".to_owned()), 1 => Just("cbrt(2)".to_owned())];
    leaf.prop_recursive(3, 6, 2, |inner| {
        prop_oneof![
            3 => (inner.clone(), prop::sample::select(vec!['+', '-', '*', '/']), inner.clone()).prop_map(|(a, sign, b)| format!("({a} {sign} {b})")),
            2 => (inner.clone(), 2..4i32).prop_map(|(a, index)| format!("root({a}, {index})")),
            1 => (inner.clone(), inner, 2..4i32).prop_map(|(a, b, index)| format!("root(({a} + {b})^{index}, {index})")),
        ]
    })
}

fn depth(text: &str) -> usize {
    let mut open = Vec::new();
    text.char_indices().fold(0, |most, (place, c)| {
        match c {
            '(' => open.push(text[..place].ends_with(char::is_alphabetic)),
            ')' => drop(open.pop()),
            _ => {}
        }
        most.max(open.iter().filter(|is_call| **is_call).count())
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn printed_roots_are_read_back(f in small_polynomial(2..=5, 5), radicals: bool) {
        let form = if radicals { radicand::Form::Radicals } else { radicand::Form::Auto };
        let answer = radicand::solve_coefficients(&f, &Options::new().digits(40).form(form)).unwrap();
        answer.roots().iter().for_each(|root| assert_read_back(&answer, root));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn simplify_keeps_the_value_and_is_idempotent(input in radical_expression()) {
        let once = match radicand::simplify(&input, &Options::new().digits(40)) {
            Err(error) if error.message() == "division by zero" => return Err(TestCaseError::reject("no number")),
            other => other.unwrap(),
        };
        // The digits come from the input, and those read back from the result.
        assert_read_back(&once, once.value().unwrap());
        let written = |answer: &Answer| with_parts(answer.value().unwrap().exact().unwrap(), &answer.parts().map(|(name, part)| format!("{name} = {part}")).collect::<Vec<_>>());
        prop_assert_eq!(written(&value_of(&written(&once))), written(&once));
        prop_assert!(depth(&written(&once)) <= depth(&input));
    }
}
