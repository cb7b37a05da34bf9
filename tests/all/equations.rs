use crate::support::{exact_forms, rendered, seeded, snapshot_both, solve};
use proptest::prelude::*;
use radicand::{Answer, Error, Format, Kind, Options};

fn all(inputs: &[&str], options: &Options) -> Vec<Result<Answer, Error>> {
    inputs.iter().map(|input| radicand::solve(input, &options.clone().digits(8))).collect()
}

const GENERAL: [&str; 12] = [
    "a x^2 + b x + c",
    "x^3 + a x + b",
    "a x^3 + b x^2 + c x + d",
    "x^4 + a x^2 + b x + c",
    "a x^4 + b x^3 + c x^2 + d x + e",
    "x^2 - (a + b)x + ab",
    "x^6 + a x^3 + b",
    "(a^2 - 1)x = a + 1",
    "(x - b)/(x + a) + c/(x + a)^2",
    "(x^2 - a)/(b x - c) = 0",
    "x^4 + a x^3 + b x^2 + a x + 1",
    "x^5 - 5a x^3 + 5a^2 x = b",
];

#[test]
fn parameters() {
    let mut results = all(&GENERAL, &Options::new());
    results.extend(all(&["a x^5 - x + 1", "a x < 1", "(x^2 - a^2)/(x - a) = x + a"], &Options::new()));
    results.extend(all(&["s = u t + a t^2/2"], &Options::new().unknown("t").value("a", "-10")));
    results.push(radicand::analyze(GENERAL[2], &Options::new()));
    snapshot_both("parameters", &results);
    snapshot!("parameters_json", rendered(&results[..1], Format::Json));
    snapshot_both("derivations", &all(&[GENERAL[0], "x^3 + p x + q", GENERAL[3]], &Options::new().steps(true)));
}

#[test]
fn fractions_roots_and_inequalities() {
    let inputs = [
        "x^2/(x - 2) = 4/(x - 2)",
        "1/(1 + 1/x) = x/(x + 1)",
        "sqrt(x + 2) = x",
        "sqrt(x - 3) = sqrt(2x - 1)",
        "x^(1/3) = -2",
        "sqrt(x^2) + sqrt((x - 1)^2) = 1",
        "(x - 1)^2 (x^2 - 5)/(x - 3) <= 0",
        "(x - 1)^2 <= 0",
        "x^2 > -1",
        "1 < x^2 <= pi",
        "x^5 - x - 1 < 0",
        "pi x^2 = 10",
        "x^5 + pi x + 1",
        "sqrt(x) = pi",
        "(x - sqrt(2) pi)^2 (x - i)",
    ];
    let mut results = all(&inputs, &Options::new());
    results.extend(all(&["x + 1/x = 2", "sqrt(x) = x - 2", "x^2 < 1"], &Options::new().steps(true)));
    snapshot_both("conditions", &results);
    snapshot!("conditions_json", rendered(&[&results[..2], &results[6..7]].concat(), Format::Json));
    snapshot!("conditions_csv", rendered(&results[..9], Format::Csv));
}

#[test]
fn a_candidate_that_misses_by_a_hair_is_ruled_out() {
    assert_eq!(exact_forms(&solve("sqrt(x) = -1e-200")), [""; 0]);
    assert_eq!(exact_forms(&solve("sqrt(x^2 - 2) + x = sqrt(2)")), ["sqrt(2)"]);
}

/// Roots as sorted digits, each as often as it counts; `None` for every value.
fn counted(roots: impl Iterator<Item = (String, usize)>) -> Option<Vec<String>> {
    let mut all: Vec<String> = roots.flat_map(|(digits, times)| vec![digits; times]).collect();
    all.sort();
    Some(all)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_general_answer_holds_for_every_value(equation in prop::sample::select(&GENERAL[..]), values in prop::collection::vec(prop_oneof![Just(0), -3..4i32], 5)) {
        let options = ["a", "b", "c", "d", "e"].iter().zip(&values).fold(Options::new(), |options, (name, value)| options.value(*name, value.to_string()));
        let digits = |root: &radicand::Root| format!("{} {}", root.re().unwrap(), root.im().unwrap());
        let value = |text: &str| digits(radicand::roots(&format!("x = {text}"), &options).unwrap().roots().first().unwrap());
        let general = solve(equation);
        let case = general.cases().iter().find(|case| case.zero().all(|text| value(&text) == "0 0") && case.nonzero().all(|text| value(&text) != "0 0")).unwrap();
        let parts: Vec<String> = case.parts().map(|(name, part)| format!("{name} = {part}")).collect();
        let clause = if parts.is_empty() { String::new() } else { format!(" where {}", parts.join(", ")) };
        let put_in = case.roots().and_then(|roots| counted(roots.iter().map(|root| (value(&(root.exact().unwrap() + &clause)), root.multiplicity()))));
        let direct = match radicand::solve(equation, &options) {
            Ok(answer) if answer.kind() == Kind::All => None,
            Ok(answer) => counted(answer.roots().iter().map(|root| (digits(root), root.multiplicity()))),
            Err(error) => (error.message() == "division by zero").then(Vec::new),
        };
        prop_assert_eq!(put_in, direct);
    }
}
