//! The laws that `simplify` knows, partial fractions, factors over other numbers, and the shape of formulas.

use crate::numeric::{Number, Values};
use crate::support::{run, seeded, snapshot_both};
use crate::values::filled;
use proptest::prelude::*;
use proptest::sample::select;
use radicand::{Answer, Options};

fn result(answer: Answer) -> String {
    answer.expression().or_else(|| answer.value()?.exact()).unwrap()
}

fn simplified(input: &str, options: &Options) -> String {
    result(radicand::simplify(input, options).unwrap())
}

#[test]
fn laws_hold_for_complex_letters() {
    for (input, expected) in [
        ("3x^2 + 2x - x^2 + 5x - 4", "2*x^2 + 7*x - 4"),
        ("sin(x)^2 + cos(x)^2", "1"),
        ("2^(n+1) - 2^n", "2^n"),
        ("(1 - cos(2x))/sin(2x)", "tan(x)"),
        ("sin(x)cos(y) + cos(x)sin(y)", "sin(x + y)"),
        ("cosh(x)^2 - sinh(x)^2", "1"),
        ("sin(2) - 2sin(1)cos(1)", "0"),
        ("tan 9° + cot 9° - tan 27° - cot 27°", "4"),
        ("a sqrt(a^2 + b^2)/(a^2 + b^2)", "a/sqrt(a^2 + b^2)"),
    ] {
        assert_eq!(simplified(input, &Options::new()), expected, "{input}");
    }
}

#[test]
fn no_law_is_used_outside_its_domain() {
    for (input, for_positive) in [
        ("ln(x^2) - ln(x)", "ln(x)"),
        ("ln(exp(x))", "x"),
        ("sqrt(x^2)", "x"),
        ("(x^y)^(1/y)", "x"),
        ("((w^47/w^(-6/5))^(3/28))^(-2/5)", "1/w^(723/350)"),
    ] {
        assert_ne!(simplified(input, &Options::new()), for_positive, "{input}");
        assert_eq!(simplified(input, &Options::new().positive(true)), for_positive, "{input}");
    }
    assert_eq!(simplified("sqrt(x^2)", &Options::new().real(true)), "abs(x)");
}

#[test]
fn a_result_has_a_value_where_its_input_has_one() {
    for (input, place) in [("(1 + cos(x))/(1 + sin(x) + cos(x))", "0"), ("(1 - cos(x) + sin(x))/(1 + sin(x))", "pi")] {
        let there = Values::default().with("x", Values::default().of(place).unwrap());
        assert!(there.of(&simplified(input, &Options::new())).unwrap().is_near(&there.of(input).unwrap(), 60));
    }
}

#[test]
fn a_flag_that_the_command_does_not_use_is_wrong_usage() {
    let refused = run(&["factor", "x^2 - 1", "--positive"], "");
    assert_eq!(refused.status, 2);
    assert!(refused.err.contains("factor does not use --positive"), "{}", refused.err);
}

#[test]
fn shown() {
    let (plain, positive) = (Options::new().digits(6), Options::new().digits(6).positive(true).names(true));
    let formula = |input: &str, name: &str| radicand::solve(input, &positive.clone().unknown(name));
    snapshot_both(
        "forms",
        &[
            radicand::simplify("ln(x^2) - ln(x)", &plain),
            radicand::simplify("log_2(8x) - cos(x)^2 - sin(x)^2", &plain.clone().positive(true)),
            radicand::expand("sin(a + b) cos(2a)", &plain),
            radicand::expand("ln(x y^2)", &plain),
            radicand::apart("(x^4 + 1)/((x - 1)^2 (x^2 + 1))", &plain),
            radicand::apart("1/((x - a)(x - b))", &plain),
            radicand::apart("1/(x^2 + 1)", &plain.clone().complex(true)),
            radicand::factor("3x^3 - 12x", &plain),
            radicand::factor("x^4 + 1", &plain.clone().real(true)),
            radicand::factor("x^2 + y^2", &plain.clone().complex(true)),
            radicand::factor("x^4 - 10x^2 + 1", &plain.clone().over("sqrt(2)")),
            radicand::factor("(x - sqrt(2))(x^2 - 2)", &plain),
            radicand::factor("(x^2 - 1)/(x^2 + 2x)", &plain),
            radicand::factor("-360", &plain),
            formula("V = 4/3*pi*r^3", "r"),
            formula("Nu = 0.023*Re^0.8*Pr^0.4", "Re"),
            formula("N = N0*exp(-k*t)", "N0"),
            formula("t = t0/sqrt(1 - v^2/c^2)", "v"),
            radicand::solve("(s - p)(s - q) = t^2", &plain.clone().unknown("s")),
            radicand::solve("x^(2/3) + a^(2/3) = 5", &plain),
            radicand::solve("x^2.718 = 3.3", &plain),
            radicand::solve("x tan(44°) = (x + 4) tan(15°)", &plain),
            radicand::solve("0.1 = exp(-pi z/sqrt(1 - z^2))", &plain),
            radicand::solve("2x = sin(15°)", &plain),
            radicand::solve("3 tan x = 4, 0 < x < 90", &plain.clone().degrees(true)),
            radicand::solve("x = t^2 - 1, y = t^3 - t", &plain.clone().eliminate("t")),
        ],
    );
}

const SIMPLE: [&str; 8] = ["x", "2*y + 1", "x*y", "sin(x)", "cos(x + y)", "exp(x)", "x/y", "tan(y)"];
const ARGUMENTS: [&str; 5] = ["x", "y", "2*x", "x + y", "x/2"];
/// Each is 1 for all complex numbers at which it has a value.
const ONES: [&str; 8] = [
    "sin(@)^2 + cos(@)^2",
    "cosh(@)^2 - sinh(@)^2",
    "sin(2*@)/(2*sin(@)*cos(@))",
    "cos(2*@) + 2*sin(@)^2",
    "(1 + tan(@)^2)*cos(@)^2",
    "exp(@ + 1)/(exp(1)*exp(@))",
    "(sin(@)*cos(y) + cos(@)*sin(y))/sin(@ + y)",
    "(2^(@ + 1) - 2^@)/2^@",
];
/// Each is 1 for positive numbers.
const POSITIVE_ONES: [&str; 5] = [
    "1 + ln(@*y) - ln(@) - ln(y)",
    "exp(3*ln(@))/@^3",
    "sqrt(@^2*y)/(@*sqrt(y))",
    "(@^y)^2/@^(2*y)",
    "(@^(1/3)*@^(1/6))/sqrt(@)",
];

fn disguise(ones: &'static [&'static str]) -> impl Strategy<Value = (&'static str, String)> {
    let one = || (select(ones), select(&ARGUMENTS[..])).prop_map(|(one, at)| one.replace('@', &format!("({at})")));
    (select(&SIMPLE[..]), one(), one())
        .prop_map(|(simple, first, second)| (simple, format!("({simple})*({first}) + ({second}) - 1")))
}

fn sees_through(simple: &str, disguised: &str, options: &Options, point: [Number; 2]) -> Result<(), TestCaseError> {
    let [x, y] = point;
    let (values, found) = (Values::default().with("x", x).with("y", y), simplified(disguised, options));
    prop_assert!(values.of(&found).unwrap().is_near(&values.of(simple).unwrap(), 60), "{disguised} gave {found}");
    prop_assert!(found.len() <= simple.len(), "{disguised} gave {found}");
    Ok(())
}

const FACTORS: [&str; 8] = ["x", "x - 1", "2*x + 3", "x^2 + 1", "x^2 - 2", "x - a", "x^2 + x + 1", "x - sqrt(2)"];

fn fields() -> impl Strategy<Value = Options> {
    let options = Options::new().unknown("x");
    select(vec![options.clone(), options.clone().real(true), options.clone().complex(true), options.over("i")])
}

fn at_a_point(text: &str) -> Number {
    let x = Number::ratio(2, 5) + Number::whole(3).turned();
    Values::default().with("x", x).with("a", Number::ratio(-7, 3)).of(text).unwrap()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_disguise_is_seen_through_at_a_complex_point((simple, disguised) in disguise(&ONES)) {
        let point = [Number::ratio(-7, 3) + Number::ratio(1, 2).turned(), Number::ratio(2, 5) - Number::whole(1).turned()];
        sees_through(simple, &disguised, &Options::new(), point)?;
    }

    #[test]
    fn a_disguise_is_seen_through_for_positive_letters((simple, disguised) in disguise(&POSITIVE_ONES)) {
        sees_through(simple, &disguised, &Options::new().positive(true), [Number::ratio(7, 3), Number::ratio(2, 5)])?;
    }

    #[test]
    fn partial_fractions_add_up(input in filled(&["(# + 5)/(#*#^2)", "#^3/(#*#*#)"], select(&FACTORS[..])), options in fields()) {
        let found = result(radicand::apart(&input, &options).unwrap());
        prop_assert!(at_a_point(&found).is_near(&at_a_point(&input), 60), "{input} gave {found}");
    }

    #[test]
    fn factors_over_a_field_multiply_back(input in filled(&["3*#*#^2*#"], select(&FACTORS[..])), options in fields()) {
        let answer = radicand::factor(&input, &options).unwrap();
        let powers: String = answer.factors().iter().map(|factor| format!("*({})^{}", factor.polynomial(), factor.multiplicity())).collect();
        let product = format!("({}){powers}", answer.content().unwrap());
        prop_assert!(at_a_point(&product).is_near(&at_a_point(&input), 60), "{}", answer);
    }
}
