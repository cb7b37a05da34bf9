use crate::oracle::{self, Polynomial};
use crate::properties::small_polynomial;
use crate::support::{seeded, snapshot_both};
use proptest::prelude::*;
use radicand::{Answer, Error, ErrorCode, Method, Options};

fn by(method: Method, inputs: &[&str]) -> Vec<Result<Answer, Error>> {
    inputs.iter().map(|input| radicand::solve(input, &Options::new().method(method).digits(12))).collect()
}

#[test]
fn worked_examples() {
    let ferraris = "x^4 + 6x^2 - 60x + 36";
    let examples: [(Method, &[&str]); 10] = [
        (Method::Square, &["3x^2 - 5x + 1"]),
        (Method::Cardano, &["2t^3 + 6t^2 + 12t + 10", "x^3 - 15x = 4", "x^3 - 3x + 2"]),
        (Method::Trig, &["x^3 - 3x + 1"]),
        (Method::Shengjin, &["(2x - 1)^3", "2t^3 + 6t^2 + 12t + 10", "x^3 - 3x + 2", "x^3 - 15x - 4"]),
        (Method::Formula, &["x^2 + 2x + 5", "x^3 + 2", "x^4 - 5x^2 + 4"]),
        (Method::Biquadratic, &["x^4 - 13x^2 + 36"]),
        (Method::Ferrari, &[ferraris, "x^4 + 6x^2 + 4x - 3", "(x + 1)^4 = 2"]),
        (Method::TwoQuadratics, &[ferraris]),
        (
            Method::Divisors,
            &["x^3 - x^2 - 10x + 6", "6y^4 - y^3 - 21y^2 + 3y + 20", "24a^5 - 50a^4 + 49a^3 - 140a^2 + 64a + 30"],
        ),
        (Method::Sturm, &["x^3 - 3x + 1", "x^2 - x - 2"]),
    ];
    for (method, inputs) in examples {
        snapshot_both(&format!("method_{}", method.name()), &by(method, inputs));
    }
}

#[test]
fn the_default_working() {
    let inputs = ["4x = 2 - x", "2x^5 - 2x^4 - 4x^3 + 4x^2", "(x^2 + 1)^2 (x^5 - x - 1)"];
    snapshot_both("default_working", &inputs.map(|input| radicand::solve(input, &Options::new().steps(true))));
}

#[test]
fn other_commands() {
    let (plain, steps) = (Options::new(), Options::new().steps(true));
    let results = [
        radicand::gcd("x^4 + x^2 + 3x + 1", Some("x^3 + x + 2"), &steps),
        radicand::gcd("x^3 - 3x + 2", None, &steps),
        radicand::sturm("x^3 - 8x^2 + 19x - 12", Some("x^3 - 9x^2 + 27x - 26"), &Options::new().from("0").to("5")),
        radicand::sturm("x^3 - 3x + 1", None, &plain),
        radicand::count("(x - 1)^2 (x - 2)", &steps.clone().from("1").to("sqrt(5)")),
        radicand::analyze("x^3 - 15x - 4", &plain),
        radicand::analyze("x^4 + 6x^2 - 60x + 36", &plain),
        radicand::analyze("3x^5 - 5x^3", &plain),
    ];
    snapshot_both("commands", &results);
    snapshot!(
        "commands_json",
        crate::support::rendered(&[&results[..1], &results[3..4], &results[5..6]].concat(), radicand::Format::Json)
    );
}

#[test]
fn what_does_not_fit_is_refused() {
    let mut results = [
        by(Method::Trig, &["x^3 + x + 1"]),
        by(Method::Ferrari, &["x^3 + x + 1"]),
        by(Method::Sturm, &["x^500 + x + 1"]),
    ]
    .concat();
    results.extend(by(Method::Divisors, &["223092870^3 x^3 + x + 9699690^4"]));
    results.push(radicand::sturm("(x + 1)^300 + (x - 2)^500 + x^250", None, &Options::new()));
    snapshot!("refused_methods", crate::support::rendered(&results, radicand::Format::Text));
}

/// The digits of the values that the working itself gives to x1, x2, ...
fn roots_in_working(answer: &Answer) -> Vec<(String, String)> {
    let (mut definitions, mut roots) = (Vec::new(), Vec::new());
    for (name, value) in answer.steps().iter().flat_map(|step| step.values()) {
        if name.starts_with('x') {
            let text = format!("{value} where {}", definitions.join(", "));
            let root = radicand::solve(&format!("x = {text}"), &Options::new()).unwrap().roots()[0].clone();
            roots.push((root.re().unwrap(), root.im().unwrap()));
        } else {
            definitions.push(format!("{name} = {value}"));
        }
    }
    roots.sort();
    roots
}

fn cubic_or_quartic() -> impl Strategy<Value = Polynomial> {
    let repeated = (small_polynomial(1..=1, 3), small_polynomial(1..=2, 3))
        .prop_map(|(twice, once)| oracle::product([&twice, &twice, &once]));
    prop_oneof![3 => small_polynomial(3..=4, 6), 1 => repeated]
}

proptest! {
    #![proptest_config(seeded(120))]

    /// The library itself refuses a working whose roots are not the certified ones, so every method that fits agrees.
    #[test]
    fn all_methods_that_fit_agree(f in cubic_or_quartic()) {
        let mut fitting = 0;
        for &method in Method::ALL {
            match radicand::solve_coefficients(&f, &Options::new().method(method)) {
                Ok(answer) => {
                    let values = answer.steps().last().unwrap().values();
                    let expected: usize = answer.roots().iter().filter(|root| method != Method::Sturm || root.is_real().unwrap()).map(|root| root.multiplicity()).sum();
                    prop_assert_eq!(values.filter(|(name, _)| name.starts_with('x')).count(), expected);
                    fitting += 1;
                }
                Err(error) => prop_assert!(error.code() == ErrorCode::Unsupported && (method == Method::Substitution || error.message().contains("these fit")), "{method:?}: {error}"),
            }
        }
        prop_assert!(fitting >= 5);
    }

    #[test]
    fn sturm_counts_the_certified_real_roots(f in prop_oneof![cubic_or_quartic(), small_polynomial(5..=12, 9)], from in -3..1i32, to in 1..3i32) {
        for options in [Options::new().real(true), Options::new().from(from.to_string()).to(to.to_string())] {
            let certified = radicand::roots(&oracle::text(&f), &options).unwrap().roots().len() as i64;
            prop_assert_eq!(radicand::sturm(&oracle::text(&f), None, &options).unwrap().count(), Some(certified));
            prop_assert_eq!(radicand::count(&oracle::text(&f), &options).unwrap().count(), Some(certified));
        }
    }
}

#[test]
fn the_values_of_the_steps_give_the_roots() {
    for method in [Method::Cardano, Method::Trig, Method::Shengjin, Method::Formula] {
        let answer = by(method, &["x^3 - 15x - 4"]).remove(0).unwrap();
        let expected = ["-0.267949192431123", "-3.73205080756888", "4"].map(|re| (re.to_owned(), "0".to_owned()));
        assert_eq!(roots_in_working(&answer), expected, "{method:?}");
    }
}
