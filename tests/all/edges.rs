//! Inputs at the edges of the mathematics, each with its right value.

use crate::support::{digits, exact_forms, solve};
use radicand::{Answer, ErrorCode, Form, Options};

fn lines(answer: &Answer) -> Vec<String> {
    answer.to_string().lines().skip(3).map(|line| line.split("  ").next().unwrap().to_owned()).collect()
}

#[test]
fn a_range_may_end_at_a_quotient_by_pi() {
    let answer = radicand::solve("x^2 < 9", &Options::new().from("2/pi").to("9/pi^2").digits(3)).unwrap();
    assert_eq!(lines(&answer), ["2/pi <= x <= 9/pi^2"]);
}

#[test]
fn an_end_whose_first_ball_is_infinite_is_still_an_end() {
    let answer = radicand::solve("x (1 - cos(10^-15)) > 1", &Options::new().digits(5)).unwrap();
    assert!(answer.to_string().contains("x > 2.0000e30"), "{answer}");
}

#[test]
fn a_real_root_among_complex_coefficients_is_found() {
    let real = Options::new().real(true).digits(6);
    let hidden = radicand::solve("x^2 - (sqrt(3) + pi + i sqrt(3))x + sqrt(3) pi + 3i", &real).unwrap();
    assert_eq!(digits(&hidden), [("1.73205".into(), "0".into(), 1)]);
}

#[test]
fn a_part_that_is_zero_by_symmetry_is_proved_so() {
    let answer = radicand::solve("x^5 + 2x - i pi", &Options::new().digits(4)).unwrap();
    assert_eq!(answer.roots().iter().filter(|root| root.re().as_deref() == Some("0")).count(), 1);
}

#[test]
fn large_exponents_and_multiples_do_not_wrap() {
    let value =
        |input: &str| radicand::simplify(input, &Options::new().digits(6)).unwrap().value().unwrap().re().unwrap();
    assert_eq!(value("2^21475.00001"), "4.16064e6464");
    assert_eq!([value("(-1)^(10^30 + 1)"), value("i^(10^30 + 2)"), value("0^(10^30)")], ["-1", "-1", "0"]);
    let wrapped = radicand::simplify("sin(4294967298 atan(2))", &Options::new().form(Form::Radicals));
    assert_eq!(wrapped.unwrap_err().code(), ErrorCode::Limit);
}

#[test]
fn a_branch_that_vanishes_throughout_hides_no_root() {
    assert_eq!(exact_forms(&solve("sqrt(2/(sqrt(x^2) - x) + 4/(x^2 - x sqrt(x^2))) = 1")), ["-2"]);
}

#[test]
fn a_real_problem_with_other_numbers_is_refused() {
    for input in ["i x + 2 >= 0", "sqrt(4 + i x) = 2", "x^2 + i x (x - 1) < 9", "sqrt(x) + i x = 0"] {
        assert!(radicand::solve(input, &Options::new()).unwrap_err().message().contains("real"), "{input}");
    }
    assert_eq!(lines(&solve("1/(x + i) + 1/(x - i) > 0")), ["x > 0"]);
}

#[test]
fn analyze_takes_no_fraction_for_a_polynomial() {
    let of_quotient = radicand::analyze("x + a/x", &Options::new()).unwrap().to_string();
    assert!(of_quotient.contains("numerator, x^2 + a") && !of_quotient.contains("minimum"), "{of_quotient}");
    for input in ["sqrt(x)^4 + a", "a x^2/a + x"] {
        assert_eq!(radicand::analyze(input, &Options::new()).unwrap_err().code(), ErrorCode::Unsupported);
    }
}

#[test]
fn numbers_beside_parameters_get_no_negative_radicand() {
    let text = solve("(x^3 - 4 sqrt(2) x + 1)(x - a)").to_string();
    assert!(text.contains("cos(") && !text.contains("sqrt(1/4"), "{text}");
}

#[test]
fn two_numbers_have_a_common_divisor() {
    let gcd = |a: &str, b: &str| radicand::gcd(a, Some(b), &Options::new()).unwrap().polynomial().unwrap();
    assert_eq!([gcd("12", "18"), gcd("0", "-5"), gcd("1/2", "3/4"), gcd("8", "12x + 20")], ["6", "5", "1/4", "4"]);
}

#[test]
fn the_working_never_costs_the_answer() {
    let steps = Options::new().steps(true).digits(6);
    assert_eq!(digits(&radicand::solve("x^2.5 = pi", &steps).unwrap()), [("1.58074".into(), "0".into(), 1)]);
    let counted = radicand::count("x^2 = pi", &steps).unwrap();
    assert_eq!((counted.count(), counted.notes()[0].code()), (Some(2), "no-working"));
}

#[test]
fn real_roots_of_a_high_power_need_no_others() {
    let real = |input: &str| exact_forms(&radicand::solve(input, &Options::new().real(true)).unwrap());
    assert_eq!(real("x^30001 = -3"), ["-root(3, 30001)"]);
    assert_eq!(real("x^10000 = pi"), ["-root(pi, 10000)", "root(pi, 10000)"]);
    assert_eq!(real("x^6006 - 2x^3003 - 1"), ["-root(sqrt(2) - 1, 3003)", "root(1 + sqrt(2), 3003)"]);
}

#[test]
fn roots_of_pi_that_cancel_are_proved_to() {
    let answer = radicand::solve("x^2 = pi^2", &Options::new().from("sqrt(pi^2 + 2pi + 1) - 1")).unwrap();
    assert_eq!(exact_forms(&answer), ["pi"]);
}

#[test]
fn a_principal_root_of_a_negative_number_gets_a_note() {
    let notes = |input: &str| radicand::simplify(input, &Options::new()).unwrap().notes().to_vec();
    assert!(notes("1 + (-32)^0.2")[0].message().ends_with("root(-32, 5)") && notes("8^(1/3)").is_empty());
}

#[test]
fn a_method_works_where_the_parameters_cancel() {
    let answer = radicand::solve("a + x - a = x^2", &Options::new().method(radicand::Method::Sturm)).unwrap();
    assert!(answer.cases()[0].roots().unwrap().len() == 2 && !answer.steps().is_empty());
}

#[test]
fn a_bare_number_shows_its_value() {
    let answer = solve("sqrt(50)");
    assert_eq!((answer.kind(), answer.roots().len()), (radicand::Kind::Roots, 0));
    assert!(
        answer.to_string().starts_with("sqrt(50) = 5*sqrt(2)  ≈ 7.07") && !answer.to_string().contains("no solution")
    );
    assert!(solve("2 + 3").render(radicand::Format::Json).contains(r#""value":{"exact":"5""#));
}
