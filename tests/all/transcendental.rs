//! Equations without a formula: planted zeros are found, and a scan in doubles finds none missing.

use crate::numeric::{Number, Values};
use crate::support::{exact_forms, rendered, run, seeded, snapshot_both, solve};
use proptest::prelude::*;
use proptest::sample::select;
use radicand::{Answer, Error, Format, Kind, Options, Pick, Root};
use std::ops::Bound;

/// A function of `@`, its derivative, and its values in doubles.
type Summand = (&'static str, &'static str, fn(f64) -> f64);

/// Each is smooth from -1 on.
const SUMMANDS: &[Summand] = &[
    ("exp(@)", "exp(@)", f64::exp),
    ("2^(-@)", "-ln(2)*2^(-@)", |x| (-x).exp2()),
    ("sin(3*@)", "3*cos(3*@)", |x| (3.0 * x).sin()),
    ("ln(@ + 2)", "1/(@ + 2)", |x| (x + 2.0).ln()),
    ("atan(@)", "1/(1 + @^2)", f64::atan),
    ("(@ + 3)^1.85", "1.85*(@ + 3)^0.85", |x| (x + 3.0).powf(1.85)),
    ("sqrt(@ + 4)", "1/(2*sqrt(@ + 4))", |x| (x + 4.0).sqrt()),
    ("@*exp(-@^2)", "(1 - 2*@^2)*exp(-@^2)", |x| x * (-x * x).exp()),
    ("cos(@)/(@ + 5)", "-sin(@)/(@ + 5) - cos(@)/(@ + 5)^2", |x| x.cos() / (x + 5.0)),
    ("@^3", "3*@^2", |x| x.powi(3)),
];

/// With poles, ends of domains and far zeros. The derivatives are not needed.
const ROUGH: &[Summand] = &[
    ("ln(abs(@))", "", |x| x.abs().ln()),
    ("1/(@ - 1)", "", |x| 1.0 / (x - 1.0)),
    ("exp(1/@)", "", |x| x.recip().exp()),
    ("@^0.15", "", |x| x.powf(0.15)),
    ("asin(@/3)", "", |x| (x / 3.0).asin()),
    ("tanh(@)", "", f64::tanh),
    ("@*ln(1 + 1/@)", "", |x| x * x.recip().ln_1p()),
    ("cbrt(@ - 2)", "", |x| (x - 2.0).cbrt()),
    ("1.01^@", "", |x| 1.01f64.powf(x)),
    ("@/50", "", |x| x / 50.0),
];

/// A sum of distinct functions with weights.
#[derive(Clone, Debug)]
struct Function(Vec<(Summand, i32)>);

impl Function {
    fn text(&self, part: impl Fn(&Summand) -> &'static str, at: &str) -> String {
        let terms = self.0.iter().map(|(summand, weight)| format!("({weight})*({})", part(summand).replace('@', at)));
        terms.collect::<Vec<_>>().join(" + ")
    }

    fn at(&self, x: f64) -> f64 {
        self.0.iter().map(|((_, _, double), weight)| f64::from(*weight) * double(x)).sum()
    }
}

fn function(summands: Vec<Summand>) -> impl Strategy<Value = Function> {
    let weights = prop::collection::vec(select(vec![-7, -3, -2, -1, 1, 2, 3, 5]), 3);
    (prop::sample::subsequence(summands, 2..=3), weights)
        .prop_map(|(all, weights)| Function(all.into_iter().zip(weights).collect()))
}

fn place() -> impl Strategy<Value = (&'static str, f64)> {
    select(vec![
        ("(0)", 0.0),
        ("(1)", 1.0),
        ("(1/3)", 1.0 / 3.0),
        ("(-1/2)", -0.5),
        ("(pi/2)", std::f64::consts::FRAC_PI_2),
        ("(2.37)", 2.37),
    ])
}

fn from_minus_one_to_four(input: &str) -> Answer {
    let answer = radicand::solve(input, &Options::new().from("-1").to("4").digits(40));
    let answer = answer.unwrap_or_else(|error| panic!("{}", error.render(Format::Text)));
    assert!(answer.is_complete(), "{answer}");
    answer
}

fn doubles(answer: &Answer) -> Vec<f64> {
    answer.roots().iter().map(|root| root.re().unwrap().parse().unwrap()).collect()
}

fn all_solved(inputs: &[&str], options: &Options) -> Vec<Result<Answer, Error>> {
    inputs.iter().map(|input| radicand::solve(input, options)).collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_planted_zero_is_found_and_no_change_of_sign_is_missed(f in function(SUMMANDS.to_vec()), (place, double) in place()) {
        let text = format!("{} - ({})", f.text(|summand| summand.0, "x"), f.text(|summand| summand.0, place));
        let answer = from_minus_one_to_four(&text);
        let (roots, planted) = (doubles(&answer), Values::real().of(place).unwrap());
        let is_planted = |root: &&Root| Number::of_digits(root).is_near(&planted, 38);
        prop_assert!(answer.roots().iter().find(is_planted).is_some_and(|root| !root.exact().unwrap().contains("root_in")), "{answer}");
        let points: Vec<f64> = (0..=5000).map(|step| f64::from(step) / 1000.0 - 1.0).collect();
        for pair in points.windows(2).filter(|pair| (f.at(pair[0]) - f.at(double)) * (f.at(pair[1]) - f.at(double)) < -1e-20) {
            prop_assert!(roots.iter().any(|root| (pair[0]..=pair[1]).contains(root)), "none in {pair:?}\n{answer}");
        }
        for root in answer.roots() {
            let value = Values::real().with("x", Number::of_digits(root)).of(&text).unwrap();
            prop_assert!(value.is_below(110), "{value:?} at {root:?}");
        }
    }

    /// The tangent touches the graph. Moved by very little, it cuts the graph twice there, or misses it.
    #[test]
    fn a_double_zero_is_told_from_two_close_ones_and_from_none(f in function(SUMMANDS.to_vec()), (place, double) in place(), gap in 12..60) {
        let bend = f.at(double + 1e-3) + f.at(double - 1e-3) - 2.0 * f.at(double);
        prop_assume!(bend.abs() > 1e-8);
        let (value, slope) = (f.text(|summand| summand.0, place), f.text(|summand| summand.1, place));
        let touching = format!("{} = {value} + ({slope})*(x - {place})", f.text(|summand| summand.0, "x"));
        for (shift, count) in [(0, 1), (bend.signum() as i32, 2), (-bend.signum() as i32, 0)] {
            let answer = from_minus_one_to_four(&format!("{touching} + ({shift})*10^-{gap}"));
            prop_assert_eq!(doubles(&answer).iter().filter(|root| (*root - double).abs() < 1e-4).count(), count, "{}", answer);
        }
    }

    #[test]
    fn an_inequality_holds_just_on_its_intervals(f in function([SUMMANDS, ROUGH, ROUGH].concat()), level in -9..9) {
        let input = format!("{} > {level}", f.text(|summand| summand.0, "x"));
        let answer = radicand::solve(&input, &Options::new().digits(17)).unwrap_or_else(|error| panic!("{}", error.render(Format::Text)));
        prop_assume!(answer.is_complete() && answer.kind() == Kind::Intervals);
        let end = |bound: Bound<&Root>| bound.map(|root| root.re().unwrap().parse::<f64>().unwrap());
        let intervals: Vec<_> = answer.intervals().map(|(from, to)| (end(from), end(to))).collect();
        let far = (-60..140).flat_map(|step| [1.0, -1.0].map(|sign| sign * 1.2137f64.powi(step)));
        for x in (-400..400).map(|step| f64::from(step) / 41.0 + 0.003).chain(far.filter(|x| x.abs() != 1.0)) {
            let (value, has_value) = (f.at(x) - f64::from(level), f.0.iter().all(|((_, _, double), _)| !double(x).is_nan()));
            if !has_value || value.is_finite() && value.abs() > 1e-4 {
                let is_listed = intervals.iter().any(|interval| std::ops::RangeBounds::contains(interval, &x));
                prop_assert_eq!(is_listed, value > 0.0, "x = {}\n{}", x, answer);
            }
        }
    }
}

#[test]
fn forms_are_closed_where_they_can_be() {
    for (input, expected) in [
        ("cos(x) = x", "root_in(cos(x) - x, 0, 1)"),
        ("3^x + 4^x = 5^x", "2"),
        ("e^x = 1 + x", "0"),
        ("ln(x) = x/e", "exp(1)"),
        ("2^x = e ln(2) x", "1/ln(2)"),
        ("x e^x = -exp(-1)", "-1"),
        ("x e^x = -1/5", "lambertw(-1/5, -1), lambertw(-1/5)"),
        ("x^x = 2", "ln(2)/lambertw(ln(2))"),
        ("x^5.9834 = 6", "6^(5000/29917)"),
        ("x^1.85 = 2x", "0, 2^(20/17)"),
        ("(1 + x)^1200 = 3, x > 0", "root(3, 1200) - 1"),
        ("sin(x^2) = 1, 0 < x < 2", "sqrt(2*pi)/2"),
        ("(cos(x) - x)^2 = 0", "root_in(x - cos(x), 0, 1)"),
        ("cos(x) = x and 2x = 2cos(x)", "root_in(cos(x) - x, 0, 1)"),
        ("x e^x = 2 and x = lambertw(2)", "lambertw(2)"),
        ("x = sin(52.3°)^2 + cos(52.3°)^2", "1"),
        ("x^2 - 2x sin(37.7°) + cos(52.3°)^2 = 0", "sin(377*pi/1800)"),
        ("e^x = ln(x)", ""),
        ("(1 + 1/x)^x = exp(1)", ""),
    ] {
        assert_eq!(exact_forms(&solve(input)).join(", "), expected, "{input}");
    }
}

/// The digits are mpmath's.
#[test]
fn zeros_are_found_at_any_scale() {
    for (input, expected) in [
        ("ln(x) = x^0.1", "3.05972667962 3.43063112141e15"),
        ("e^x = 1 + x + 10^-12", "-1.41421389571e-6 1.41421322904e-6"),
        ("x^2 = 2^x + 10^30", "-1.00000000000e15"),
        ("ln(ln(ln(x))) = 2 - 1/x", "5.83139721305e702"),
        ("ln(1/x) = tanh(x) - 100", "9.88903031935e42"),
        ("x cosh(10/x) - x = 5", "10.7432018826"),
        ("1/sqrt(f) = -2 log10(0.0001/3.7 + 2.51/(1e5 sqrt(f)))", "0.0185138660775"),
        ("sin(x) + cos(x) + 1.5 = 1/x", "0.358751905838 3.37427538508 4.37981846233 10.0718938435 10.3348328073"),
    ] {
        let answer = radicand::solve(input, &Options::new().digits(12)).unwrap();
        assert!(answer.is_complete(), "{input}");
        assert_eq!(answer.roots().iter().filter_map(Root::re).collect::<Vec<_>>().join(" "), expected, "{input}");
    }
}

#[test]
fn every_exact_form_reads_back_with_more_digits() {
    let inputs = [
        "sin(x) = x/9",
        "x^1.85 + 3x^0.5 = 10",
        "ln(x) = x - 2",
        "sqrt(sin(x)) = x/10",
        "cos(cos(x)) = sin(x) + 0.2",
        "x^x = 2 + sin(x)",
    ];
    for input in inputs {
        let (few, many) = (solve(input), radicand::solve(input, &Options::new().digits(120)).unwrap());
        assert!(!few.roots().is_empty());
        for (short, long) in few.roots().iter().zip(many.roots()) {
            assert_eq!(few.refined(short, &Options::new().digits(120)).unwrap().re(), long.re(), "{input}");
            let exact = Values::real().with_parts(many.parts()).unwrap().of(&long.exact().unwrap()).unwrap();
            assert!(exact.is_near(&Number::of_digits(long), 100), "{input}");
        }
    }
}

#[test]
fn an_answer_says_where_it_may_lack_solutions() {
    let codes = |answer: &Answer| answer.notes().iter().map(|note| note.code().to_owned()).collect::<Vec<_>>();
    let endless = solve("tan(x) = x");
    assert!(!endless.is_complete() && endless.roots().len() == 11 && codes(&endless) == ["listed-range"]);
    assert_eq!(run(&["tan(x) = x"], "").status, 1);
    assert!(radicand::count("tan(x) = x", &Options::new()).unwrap_err().message().contains("range"));
    // No identity of angles is known, so this double zero is not proved.
    let touching = solve("(cos(x) - x)^2 + sin(2x) = 2 sin(x) cos(x)");
    assert!(!touching.is_complete() && touching.notes()[0].message().contains("0.739085133215161"));
    let first = radicand::solve("tan(x) = x", &Options::new().positive(true).pick(Pick::Smallest)).unwrap();
    assert!(first.is_complete() && first.roots()[0].re().unwrap() == "4.49340945790906");
    let last = radicand::solve("tan(x) = x", &Options::new().positive(true).pick(Pick::Largest)).unwrap();
    assert!(!last.is_complete());
}

#[test]
fn a_high_power_keeps_its_multiplicities() {
    let answer = radicand::solve("(x - 1)^200 (x + 2) = (x - 1)^150", &Options::new().real(true)).unwrap();
    assert_eq!(answer.roots().iter().map(Root::multiplicity).max(), Some(150));
}

#[test]
fn check_compares_such_equations() {
    for (working, error) in
        [("e^x = x + 2\nx = ln(x + 2)", None), ("cos x = x\n2cos x - 2x = 0", None), ("cos x = x\ncos x = -x", Some(2))]
    {
        assert_eq!(radicand::check(working, &Options::new()).unwrap().first_error(), error, "{working}");
    }
}

#[test]
fn shown() {
    let inputs = [
        "cos(x) = x",
        "2^x = x^2",
        "cos(x) >= x and x >= 0",
        "x^1.85 < 2",
        "cos(cos(x)) = sin(x) + 0.2",
        "asin(sin(x)) = x",
        "x tan(x) = 1, x > 0",
        "sin(1/x) = 4x",
        "x e^x = a",
        "ln(x) = a x",
        "x^2 = 74 - 70cos(52.3°)",
        "x cos(20°) = y cos(35°), x sin(20°) + y sin(35°) = 100",
        "500(1 - (1 + x)^-360)/x = 90000, x > 0",
        "500(1 - (1 + x)^-60)/x = 25000, x > 0",
        "sqrt(x + 1) + sqrt(2x + 1) + sqrt(3x + 1) + sqrt(5x + 2) + sqrt(7x + 3) = 10",
    ];
    snapshot_both("transcendental", &all_solved(&inputs, &Options::new()));
}

#[test]
fn working() {
    let inputs =
        ["cos(x) = x", "2^x <= x^2", "ln(x) = x - 1", "e^x = ln(x)", "sin(f) = f/5", "cos(cos(x)) = sin(x) + 0.2"];
    snapshot_both("transcendental_working", &all_solved(&inputs, &Options::new().steps(true)));
}

#[test]
fn for_programs() {
    let answers =
        all_solved(&["cbrt(x) = cos(x) - 2", "x e^x = -1/5", "x tan(x) = 1, x > 9"], &Options::new().digits(6));
    let formats = [Format::Json, Format::Csv, Format::Sympy, Format::Wolfram];
    snapshot!("transcendental_programs", formats.map(|format| rendered(&answers, format)).join("\n"));
}
