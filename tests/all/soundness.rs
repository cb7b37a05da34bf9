//! Problems on which a careless solver is wrong without a sign of it.

use crate::support::{digits, exact_forms, snapshot_both, solve};
use radicand::{Answer, ErrorCode, Format, Kind, Options, Pick, Root};

fn with(input: &str, options: Options) -> Answer {
    radicand::solve(input, &options).unwrap_or_else(|error| panic!("{}", error.render(Format::Text)))
}

/// The digits of what `simplify` makes of the input, at these values.
fn simplified_at(input: &str, options: Options, values: &[(&str, &str)]) -> [Option<String>; 2] {
    let simplified = radicand::simplify(input, &options).unwrap().expression().unwrap();
    let options = values.iter().fold(Options::new(), |options, (name, value)| options.value(*name, *value));
    let value = radicand::simplify(&simplified, &options).unwrap().value().unwrap().clone();
    [value.re(), value.im()]
}

#[test]
fn as_people_read_it() {
    let (real, pair) = (Options::new().real(true), Options::new().unknowns(["x", "y"]));
    snapshot_both(
        "soundness",
        &[
            radicand::solve("x + y = 3 + k a, x - y = 1", &Options::new().value("k", "0")),
            radicand::solve("x^2 = 0, y = 0, x(a + y) = 0", &pair),
            radicand::solve("(x = a and y = 1) or x = a y", &pair),
            radicand::solve("x^(1/3) = a^(1/3)", &Options::new()),
            radicand::solve("x = sin(asin(a))", &real),
            radicand::solve("(x - 1)^x > 1", &Options::new()),
            radicand::solve("y = a ln(1 + x/b)", &Options::new().unknown("x")),
            radicand::solve("T2/T1 = (P2/P1)^((k - 1)/k)", &Options::new().unknown("P2").positive(true)),
            radicand::solve("y = (x - b)^k", &Options::new().positive(true)),
            radicand::solve("sin(x/2)^2 = 1/4", &Options::new()),
            radicand::solve("(2sin(x/2))y = 1", &Options::new().unknown("y")),
            radicand::count("sin(a x) = 1/2", &Options::new()),
            radicand::count("x^2 + 2 sqrt(a) x - 1", &Options::new().steps(true)),
            radicand::analyze("x^2 - 2x + c", &Options::new().from("2").to("5")),
            radicand::simplify("sqrt(8144648)", &Options::new().steps(true)),
        ],
    );
}

#[test]
fn a_base_may_be_negative_or_0_where_the_power_has_a_value() {
    for (input, expected) in [
        ("(x^2 - 7x + 11)^(x^2 - 13x + 42) = 1", &["2", "3", "4", "5", "6", "7"][..]),
        ("(x + 3)^(x + 2) = 1", &["-4", "-2"]),
        ("(x + 3)^(x + 3) = 1", &["-2"]),
        ("(x - 1)^(x + 1) = (x - 1)^4", &["1", "2", "3"]),
        ("(-2)^x = -8", &["3"]),
        ("(-2)^x = 8", &[]),
        ("x^0.5 = 3", &["9"]),
        ("x^0.4 = 4", &["32"]),
        ("x^(2/5) = 4", &["-32", "32"]),
        ("x^0.2 = -2", &[]),
    ] {
        assert_eq!(exact_forms(&solve(input)), expected, "{input}");
    }
}

#[test]
fn simplify_keeps_the_value() {
    let number = |re: &str, im: &str| [re, im].map(|part| Some(part.to_owned()));
    let quotient = "sqrt(a/b) + 1/(1 + sqrt(a/b))";
    assert_eq!(simplified_at(quotient, Options::new(), &[("a", "45"), ("b", "5")]), number("3.25", "0"));
    let assumed = Options::new().assume("y > 0");
    assert_eq!(simplified_at("sqrt(y)/sqrt(x)", assumed, &[("x", "-4"), ("y", "1")]), number("0", "-0.5"));
    let turned = radicand::simplify("sqrt(exp(2 i x))", &Options::new().positive(true)).unwrap();
    assert!(turned.expression().unwrap().starts_with("sqrt("), "{turned}");
}

#[test]
fn solutions_are_ordered_by_their_values_and_not_by_their_digits() {
    let system = "x^2 + y^2 = 1e6, x + y/10^6 = 3";
    for (pick, y) in [(Pick::Smallest, "1"), (Pick::Largest, "-1")] {
        for command in [radicand::solve, radicand::roots] {
            let answer = command(system, &Options::new().digits(2).pick(pick)).unwrap();
            assert!(answer.solutions()[0].values()[1].re().unwrap().starts_with(y), "{answer}");
        }
    }
}

#[test]
fn a_simple_point_is_simple_however_its_number_is_written() {
    let answer = solve("x = cos((acos(1/3) + acos(-1/3))/3), y = x");
    assert_eq!(answer.solutions().iter().map(|solution| solution.multiplicity()).collect::<Vec<_>>(), [Some(1)]);
}

#[test]
fn gcd_reads_its_pair_in_one_set_of_letters() {
    let gcd = |first, second| radicand::gcd(first, Some(second), &Options::new()).unwrap().polynomial().unwrap();
    assert_eq!(gcd("x₁² - x₂²", "x1 - x2"), "x_1 - x_2");
    assert_eq!(gcd("x1*x2", "x2"), "x2");
    assert_eq!(gcd("λ^2 - 1", "lambda + 1"), "λ + 1");
    assert_eq!(gcd("y = x^2 - 1", "y = X - 1"), "x - 1");
}

#[test]
fn what_would_take_all_memory_is_refused() {
    let nested = format!("{}x{} = 2", "sqrt(".repeat(70), ")".repeat(70));
    for input in ["3.9233ln(x) + 0.0667ln(x + 1) = 7 + x^123456", &nested] {
        assert_eq!(radicand::solve(input, &Options::new()).unwrap_err().code(), ErrorCode::Limit, "{input}");
    }
}

#[test]
fn the_general_formula_does_not_wait_for_the_special_cases() {
    let answer = solve("(2 + a^2 x)/(a^2 + 1 - b x) = (a + b x/(a - 2))/(a + i x)");
    assert_eq!((answer.kind(), answer.cases()[0].roots().map(<[Root]>::len)), (Kind::Cases, Some(2)));
    assert!(answer.has_undecided_case() && answer.to_string().contains("undecided"));
}

#[test]
fn a_copy_of_a_root_is_refined_with_its_named_parts() {
    let answer = solve("x^4 + x + 3 = 0");
    assert!(answer.parts().next().is_some());
    let copy = answer.refined(&answer.roots()[0].clone(), &Options::new().digits(40)).unwrap();
    let (re, im, _) = digits(&with("x^4 + x + 3 = 0", Options::new().digits(40))).remove(0);
    assert_eq!((copy.re(), copy.im()), (Some(re), Some(im)));
}

#[test]
fn other_systems_get_the_same_numbers() {
    let odd = with("x = cbrt(a)", Options::new().real(true));
    assert!(
        odd.render(Format::Sympy).contains("real_root(a, 3)") && odd.render(Format::Wolfram).contains("Surd[a, 3]")
    );
    let rounded = radicand::roots("x^2 = 1000001", &Options::new().digits(4)).unwrap();
    assert!(rounded.render(Format::Sympy).contains("1000."), "{}", rounded.render(Format::Sympy));
}
