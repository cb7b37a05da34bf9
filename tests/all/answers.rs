use crate::support::{digits, exact_forms, rendered, snapshot_both, solve};
use radicand::{Form, Format, Options};

fn all(inputs: &[&str], options: &Options) -> Vec<Result<radicand::Answer, radicand::Error>> {
    inputs.iter().map(|input| radicand::solve(input, options)).collect()
}

#[test]
fn equations() {
    let inputs = [
        "x^3 - 15x = 4",
        "2t^3+6t^2+12t+10=0",
        "x^4+6x^2-60x+36",
        "x^3 - 7x + 7",
        "x^4 - 4x^2 + x + 1",
        "(2x - 1)^2 (x^2 + x + 1)^3 (x^2 + 4)",
        "x^5 - x - 1",
        "1.5e-12x^2 = 1/2x",
        "x = x + 1",
        "2(x - 3) = 2x - 6",
    ];
    let mut results = all(&inputs, &Options::new());
    results.push(radicand::solve("x^3 - 7x + 7", &Options::new().form(Form::Radicals)));
    results.push(radicand::solve("x^4 - 5x^2 + 6", &Options::new().from("-3/2").to("sqrt(2)")));
    results.push(radicand::roots("x^5 + x + 1", &Options::new().digits(20)));
    results.extend(["6x^4 - 6", "-x^2/2 + x - 1/2", "x^4 + 1"].map(|input| radicand::factor(input, &Options::new())));
    snapshot_both("equations", &results);
    snapshot!("equations_json", rendered(&[&results[..1], &results[6..]].concat(), Format::Json));
}

#[test]
fn wide_answers_stay_on_the_page() {
    let mut results = all(
        &["31415926535897932384x^4 - 27182818284590452353x^3 + 14142135623730950488x - 17320508075688772935"],
        &Options::new(),
    );
    results.push(radicand::solve("x^3 = x + 1", &Options::new().digits(150)));
    results.push(radicand::roots("(x + 1)^40 + x", &Options::new()));
    results.push(radicand::factor("(x + 2)^30 + x", &Options::new()));
    snapshot!("wide_latex", rendered(&results, Format::Latex));
}

#[test]
fn errors() {
    let inputs = [
        "x^2 + * 3",
        "x^2 +",
        "(x + 1",
        "x + 1)",
        "2 3x = 1",
        "x 2 = 4",
        "x^2 @ 3",
        "",
        "x^2 + 1/0",
        "sin(x) = a x",
        "lambertw(-1) = x",
        "root_in(sin(t), -4, 4) = x",
        "p*q = 1",
        "i^2 + 3i = 1",
        "x = 1 = y",
        "x = u where u = ±2",
        "x^1000000 = 2",
        "x = 9^9^9",
        "(x + 1)^90000",
        "x^2 = \\input{secret} & 100%",
    ];
    let results = all(&inputs, &Options::new());
    assert!(results.iter().all(Result::is_err));
    snapshot_both("errors", &results);
    snapshot!("errors_json", rendered(&results[..2], Format::Json));
}

#[test]
fn only_an_exact_decimal_loses_its_zeros() {
    let parts =
        |input: &str| digits(&solve(input)).into_iter().map(|(re, im, _)| format!("{re} {im}")).collect::<Vec<_>>();
    assert_eq!(parts("(x - 1)^2 = 2e-60"), ["1.00000000000000 0", "1.00000000000000 0"]);
    assert_eq!(parts("(x - 1)^2 = -1e-60"), ["1 -1e-30", "1 1e-30"]);
    assert_eq!(parts("x^4 + 3x^2 + 1")[1], "0 -0.618033988749895");
    let unity = digits(&radicand::roots("x^120 = 1", &Options::new()).unwrap());
    assert_eq!(unity.iter().filter(|(re, im, _)| re == "0.5" || im == "-0.5").count(), 4);
    assert_eq!(parts("x = 10^20 + 1"), ["1.00000000000000e20 0"]);
}

#[test]
fn a_range_holds_its_ends() {
    let within = |from: &str, to: &str| {
        exact_forms(&radicand::solve("(x^2 - 2)(x - 1)", &Options::new().from(from).to(to)).unwrap())
    };
    assert_eq!(within("1", "sqrt(2)"), ["1", "sqrt(2)"]);
    assert_eq!(within("1 + 1e-99", "sqrt(2) - 1e-99"), [""; 0]);
}
