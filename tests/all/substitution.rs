//! Exponential, logarithmic and trigonometric problems: planted solutions are found, and a scan finds none missing.

use crate::numeric::{Number, Values};
use crate::regions::{Piece, has, pieces, probes, problem};
use crate::support::seeded;
use crate::values::filled;
use proptest::prelude::*;
use proptest::sample::select;
use radicand::{Answer, ErrorCode, Format, Kind, Options, Root};

#[rustfmt::skip]
const PROBLEMS: &[&str] = &[
    "#*4^x + #*2^(x + #) + # ~ 0", "2^(#*x + #) ~ 3^(x + #)", "#*4^x + #*6^x + #*9^x ~ 0", "exp(x^2 + #*x) ~ 2 + #", "cosh(x) + #*sinh(x) ~ #",
    "6^x + #*2^x - 3^x + (-1)*0 ~ 3^x*2^x", "(x + #)*(exp(x) + #) ~ 0", "1/(exp(x) + #) ~ #", "sqrt(2^x + #) ~ 2^x + #", "abs(3^x + #) ~ #",
    "ln(x + #) + ln(x + #) ~ #", "log(x + #, 2) - 2*log(x + #, 4) ~ #", "ln(x)^2 + #*ln(x^2) ~ #", "log(x^2 + #, x) ~ #", "log(2, x + #) ~ #",
    "log(log(x + #, 2), 1/2) ~ #", "(x + #)*ln(x + #) ~ 0", "ln(abs(x + #)) ~ #", "ln(exp(x) + #) ~ 2*x", "sqrt(ln(x)) ~ #*ln(sqrt(x))",
    "#*sin(x) + #*cos(x) ~ #", "#*sin(x)^2 + #*cos(x) ~ #", "sin(2*x) ~ #*cos(x)", "sin(#*x + pi/3) ~ #", "tan(#*x) ~ #", "tan(2*x) ~ #*tan(x)",
    "sin(3*x) ~ cos(#*x + #)", "cos(2*x) + #*sin(x) ~ #", "sin(x)/(# + cos(x)) ~ #", "sin(x) + cos(x) + #*sin(x)*cos(x) ~ #", "sqrt(sin(x)) ~ #*cos(x)",
    "abs(sin(x)) ~ #*cos(x) + #", "sin(x)^3 + #*cos(x)^3 ~ 0", "sin(x/2) + #*cos(x) ~ #", "sin(x + pi/4) ~ #*cos(x)", "2^sin(x) ~ 1 + #",
    "ln(cos(x) + #) ~ 0", "sin(x) ~ # or cos(2*x) ~ #", "(x + #)*sin(x) ~ 0 and x^2 < 30", "tan(x) + 1/tan(x) ~ 2 + #", "asin(x + #) ~ #", "atan(x)^2 ~ #",
];

/// Each with `@` for the unknown, and the kinds of values that can be planted in it.
#[rustfmt::skip]
const PLANTED: &[(&str, &[&str])] = &[
    ("#*4^@ + #*2^@", &["2", "-1", "1/2"]), ("2^@*3^(#*@)", &["2", "-1", "1/3"]), ("exp(2*@) + #*exp(-@)", &["0", "ln(2)", "ln(5/3)"]),
    ("ln(@ + 5) + #*ln(@ + 6)", &["2", "-1", "1/2"]), ("log(@, 2)^2 + #*log(@, 2)", &["8", "1/2", "1"]),
    ("#*sin(@) + #*cos(@)", &["pi", "pi/6", "-3*pi/4", "0"]), ("cos(2*@) + #*cos(@)", &["pi", "2*pi/3", "2*pi/5"]),
    ("tan(@/2) + #*sin(@)", &["pi/2", "pi/3", "0"]), ("sin(@)^2 + #*sin(@)*cos(@)", &["pi/2", "pi", "pi/4"]),
];

fn solved(input: &str, options: Options) -> Answer {
    radicand::solve(input, &options.digits(170)).unwrap_or_else(|error| panic!("{}", error.render(Format::Text)))
}

/// Its exact form and its digits must agree.
fn value(root: &Root, answer: &Answer) -> Number {
    let digits = Number::of_digits(root);
    let exact = Values::default().with_parts(answer.parts()).unwrap().of(&root.exact().unwrap()).unwrap();
    assert!(exact.is_near(&digits, 150), "{exact:?} is not {digits:?}");
    digits
}

/// Whether a number is among the solutions, some periods around 0 included.
struct Set(Vec<Piece>, Vec<Number>);

impl Set {
    fn of(answer: &Answer) -> Self {
        let value = |root: &Root| value(root, answer);
        let within = pieces(answer.roots(), answer.intervals(), value);
        let Some(period) = answer.period().map(value) else { return Self(within, Vec::new()) };
        let turns =
            (1..).find(|&turns| (period.clone() * Number::whole(turns) - Number::whole(8)).sign().is_gt()).unwrap();
        let moved = |turn: i64| {
            let shift = |end: Number| end + period.clone() * Number::whole(turn);
            within.iter().cloned().map(|(from, to)| (from.map(shift), to.map(shift))).collect::<Vec<_>>()
        };
        let also = pieces(answer.also(), std::iter::empty(), value);
        Self((-turns..turns).flat_map(moved).chain(also).collect(), answer.excluded().map(value).collect())
    }

    fn has(&self, x: &Number) -> bool {
        has(&self.0, x) && !self.1.iter().any(|excluded| (excluded.clone() - x.clone()).is_zero())
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_solutions_are_just_the_values_that_fit(input in problem(PROBLEMS)) {
        let answer = match radicand::solve(&input, &Options::new().real(true).digits(170)) {
            // With the number 0 in some places there is no problem left.
            Err(error) if input.contains("(0)") && error.code() == ErrorCode::Unsupported => return Err(TestCaseError::reject("no problem")),
            other => other.unwrap_or_else(|error| panic!("{}", error.render(Format::Text))),
        };
        prop_assume!(answer.kind() != Kind::All);
        let (set, shown) = (Set::of(&answer), answer.render(Format::Text));
        let at = |x: &Number| Values::real().with("x", x.clone());
        let is_near = |x: &Number| (x.clone() * x.clone() - Number::whole(49)).sign().is_lt();
        let quarters = (-4..=8).map(|k| Values::real().of(&format!("{k}*pi/4")).unwrap());
        for x in probes(&set.0).into_iter().filter(is_near).take(60).chain(quarters) {
            prop_assert_eq!(set.has(&x), at(&x).holds(&input, Some(false)), "x = {:?}\n{}", x, shown);
        }
        // Between two places of opposite signs lies a root, unless the two sides have a pole.
        if let Some((left, right)) = input.split_once(" = ").filter(|_| !["/(", "tan", "log(", " or ", " and "].iter().any(|part| input.contains(part))) {
            let places: Vec<Number> = (-20..=20).map(|k| Number::ratio(10 * k + 1, 37)).collect();
            let signs: Vec<_> = places.iter().map(|x| at(x).of(&format!("{left} - ({right})")).map(|value| value.sign() as i8)).collect();
            for (ends, _) in places.windows(2).zip(signs.windows(2)).filter(|(_, signs)| signs[0].zip(signs[1]).is_some_and(|(a, b)| a * b < 0)) {
                let between = [(std::ops::Bound::Excluded(ends[0].clone()), std::ops::Bound::Excluded(ends[1].clone()))];
                prop_assert!(probes(&set.0).iter().any(|x| has(&between, x) && set.has(x)), "none in {:?}\n{}", ends, shown);
            }
        }
    }

    #[test]
    fn a_planted_solution_is_found(
        (side, planted) in select(PLANTED).prop_flat_map(|entry| (filled(std::slice::from_ref(&PLANTED.iter().find(|(shape, _)| *shape == entry.0).unwrap().0), select(&["1", "2", "-1", "-3", "1/2"][..])), select(entry.1))),
    ) {
        let input = format!("{} = {}", side.replace('@', "x"), side.replace('@', &format!("({planted})")));
        let answer = solved(&input, Options::new());
        prop_assert!(Set::of(&answer).has(&Values::real().of(planted).unwrap()), "{}", answer.render(Format::Text));
    }
}

#[test]
fn answers_are_a_textbooks() {
    let forms = |input: &str, options: Options| {
        let answer = solved(input, options);
        let period = answer.period().map(|period| format!("every {}", period.exact().unwrap()));
        answer.roots().iter().filter_map(Root::exact).chain(period).collect::<Vec<_>>().join(", ")
    };
    for (input, expected) in [
        ("3^x = 243", "5"),
        ("9^x = 27", "3/2"),
        ("10^x = 50", "ln(50)/ln(10)"),
        ("5^(x + 1) = 7^x", "ln(5)/ln(7/5)"),
        ("(3 + 2sqrt(2))^x = 1 + sqrt(2)", "1/2"),
        ("e^(2x) - 7e^x + 6 = 0", "0, ln(6)"),
        ("6^x - 9*2^x - 4*3^x + 36 = 0", "2"),
        ("x^x = x", "-1, 1"),
        ("ln(x) = 1", "exp(1)"),
        ("2cos(x) = 1", "pi/3, 5*pi/3, every 2*pi"),
        ("8cos(x)^3 - 6cos(x) + 1 = 0", "2*pi/9, 4*pi/9, every 2*pi/3"),
        ("sin(x) + cos(x) = -1", "pi, 3*pi/2, every 2*pi"),
        ("tan(x) sin(2x) = 2", ""),
        ("sin(x) = sin(1)", "1, pi - 1, every 2*pi"),
        ("5sin(x) + 12cos(x) = 13", "atan(5/12), every 2*pi"),
    ] {
        assert_eq!(forms(input, Options::new()), expected, "{input}");
    }
    assert_eq!(forms("tan(x + 15°) = 1", Options::new().degrees(true)), "30, every 180");
    assert_eq!(forms("cos(x) = 0", Options::new().from("-pi").to("pi")), "-pi/2, pi/2");
    let ruled_out = solved("ln(x) + ln(x - 1) = ln(6)", Options::new());
    assert_eq!(ruled_out.excluded().filter_map(Root::exact).collect::<Vec<_>>(), ["-2"]);
    let growth = solved("A = P(1 + r)^t", Options::new().unknown("t").positive(true));
    assert_eq!(growth.regions()[0].roots()[0].exact().unwrap(), "ln(A/P)/ln(1 + r)");
}

#[test]
fn simplify_knows_the_laws() {
    for (input, expected) in [
        ("log(8, 2) + ln(6) - ln(3)", "3 + ln(2)"),
        ("log(2) + log(5)", "1"),
        ("exp(2ln(3))", "9"),
        ("exp(1) exp(2)/exp(3)", "1"),
        ("(2^sqrt(2))^sqrt(2)", "4"),
        ("log(7 + 4sqrt(3), 2 + sqrt(3))", "2"),
        ("atan(1/2) + atan(1/3)", "pi/4"),
        ("sin(30°)", "1/2"),
    ] {
        assert_eq!(radicand::simplify(input, &Options::new()).unwrap().value().unwrap().exact().unwrap(), expected);
    }
}

#[test]
fn e_is_a_parameter_wherever_it_was_one() {
    for input in ["e x = 1", "x = e^2", "x e^a = 1"] {
        assert_eq!(solved(input, Options::new()).kind(), Kind::Cases, "{input}");
    }
    assert_eq!(solved("e^x = 9", Options::new().value("e", "3")).roots()[0].exact().unwrap(), "2");
    assert_eq!(solved("e^t = 1", Options::new()).roots()[0].exact().unwrap(), "0");
}

#[test]
fn what_no_substitution_fits_is_refused_with_its_cause() {
    for (input, cause) in [
        ("sin(x) = a x", "both inside sin(x) and outside"),
        ("3^x + 5^x = a", "not powers of one thing"),
        ("cos(x) + cos(pi x) = a", "no common measure"),
        ("(-2)^x > 4", "positive base"),
    ] {
        let error = radicand::solve(input, &Options::new()).unwrap_err();
        assert!(error.code() == ErrorCode::Unsupported && error.message().contains(cause), "{input}: {error}");
    }
}
