//! For each kind of problem, seeded inputs whose answers are checked by substitution.

use crate::numeric::{Number, Values};
use crate::support::seeded;
use proptest::prelude::*;
use proptest::sample::select;
use radicand::{Answer, Format, Kind, Options, Root};
use std::cmp::Ordering;
use std::ops::Bound;

const DIGITS: usize = 170;

#[rustfmt::skip]
const REAL: [&str; 18] = [
    "1", "2", "-1", "-3", "1/2", "0", "sqrt(2)", "-sqrt(3)", "cbrt(2)", "pi", "1/pi", "-pi/2", "sqrt(pi)", "1/(1 + pi)",
    "10^12", "10^(-12)", "(1 - cos(10^(-6)))", "(pi - 355/113)",
];
const COMPLEX: [&str; 5] = ["i", "i*pi", "(1 - i)", "(pi + i*sqrt(2))", "i/10^9"];

fn real() -> impl Strategy<Value = &'static str> {
    prop_oneof![select(&REAL[..6]), select(&REAL[..])]
}

fn complex() -> impl Strategy<Value = &'static str> {
    prop_oneof![3 => real(), 1 => select(&COMPLEX[..])]
}

/// A shape with its `#` filled by numbers.
pub fn filled(
    shapes: &'static [&'static str],
    number: impl Strategy<Value = &'static str>,
) -> impl Strategy<Value = String> {
    (select(shapes), prop::collection::vec(number, 6)).prop_map(|(shape, numbers)| {
        numbers.iter().fold(shape.to_owned(), |text, number| text.replacen('#', &format!("({number})"), 1))
    })
}

fn solved(input: &str, options: Options) -> Answer {
    radicand::solve(input, &options.digits(DIGITS)).unwrap_or_else(|error| panic!("{}", error.render(Format::Text)))
}

/// The value of a root, after checking that its digits and its exact form agree.
pub fn value(root: &Root, answer: &Answer) -> Number {
    let digits = Number::of_digits(root);
    if let Some(exact) = root.exact() {
        let exact_value = Values::default().with_parts(answer.parts()).unwrap().of(&exact).unwrap();
        assert!(exact_value.is_near(&digits, 40), "{exact} in {answer}");
    }
    digits
}

/// Whether a real problem's answer holds the point.
fn holds(answer: &Answer, x: &Number) -> bool {
    let side = |root: &Root| (x.clone() - Number::of_digits(root)).sign();
    let is_within = |end: Bound<&Root>, inside: Ordering| match end {
        Bound::Included(root) => side(root) != inside.reverse(),
        Bound::Excluded(root) => side(root) == inside,
        Bound::Unbounded => true,
    };
    answer.roots().iter().any(|root| side(root).is_eq())
        || answer.intervals().any(|(from, to)| is_within(from, Ordering::Greater) && is_within(to, Ordering::Less))
}

/// Compares a real problem's answer with substitution: at its own ends, beside and between them, and on a grid.
fn check_on_the_line(left: &str, relation: &str, range: Option<(&str, &str)>) -> Result<(), TestCaseError> {
    let options = range.map_or(Options::new().real(true), |(from, to)| Options::new().from(from).to(to));
    let answer = solved(&format!("{left} {relation} 0"), options);
    prop_assume!(answer.kind() != Kind::All);
    let ends = answer.intervals().flat_map(|(from, to)| [from, to]).filter_map(|end| match end {
        Bound::Included(root) | Bound::Excluded(root) => Some(root),
        Bound::Unbounded => None,
    });
    let values: Vec<Number> = ends.chain(answer.roots()).map(|root| value(root, &answer)).collect();
    let steps: Vec<Number> = (-16..=16).map(|k| Number::ratio(k, 4)).collect();
    let far = ["10^7", "10^13", "10^26", "10^(-7)", "10^(-13)"].map(|text| Values::real().of(text).unwrap());
    let beside = values.iter().flat_map(|x| [-1, 1].map(|side| x.clone() * Number::ratio(1_000_003 + side, 1_000_003)));
    let between = values.windows(2).map(|pair| (pair[0].clone() + pair[1].clone()).divided(2));
    let limits = range.map(|ends| <[&str; 2]>::from(ends).map(|end| Values::real().of(end).unwrap()));
    let is_between = |x: &Number, ends: &[Number]| {
        (x.clone() - ends[0].clone()).sign().is_ge() && (x.clone() - ends[1].clone()).sign().is_le()
    };
    let sign_at = |x: &Number| {
        let in_range = limits.as_ref().is_none_or(|ends| is_between(x, ends));
        in_range.then(|| Values::real().with("x", x.clone()).of(left))?.map(|value| value.sign())
    };
    for x in
        values.iter().chain(&steps).chain(&far).cloned().chain(far.clone().map(|x| -x)).chain(beside).chain(between)
    {
        let expected = sign_at(&x).is_some_and(|sign| match relation {
            "=" => sign.is_eq(),
            "!=" => sign.is_ne(),
            "<" => sign.is_lt(),
            _ => sign.is_ge(),
        });
        prop_assert_eq!(holds(&answer, &x), expected, "at {:?}\n{}", x, answer);
    }
    // Where the left side is continuous, a change of its sign shows a solution.
    for pair in steps.windows(2).filter(|_| relation == "=" && !left.contains("/(") && !left.contains("/sqrt")) {
        if sign_at(&pair[0]).zip(sign_at(&pair[1])).is_some_and(|(a, b)| a == b.reverse() && a.is_ne()) {
            prop_assert!(values.iter().any(|x| is_between(x, pair)), "{}", answer);
        }
    }
    Ok(())
}

const RELATIONS: [&str; 5] = ["=", "=", "<", ">=", "!="];
const FRACTIONS: [&str; 6] = [
    "x*# - # + x/7",
    "x^2 + #*x + #",
    "(x - #)*(x - #)^2*(x + #)",
    "(x - #)/(x - #) - #",
    "1/(x - #) + #/(x^2 - 2)",
    "x^3 - #*x - #",
];
const ROOTS: [&str; 9] = [
    "sqrt(x + #) - x - #",
    "sqrt(x^2) + #*x - #",
    "sqrt(x - #) - sqrt(# - x)",
    "cbrt(x - #) - #",
    "sqrt((x - #)^2) - sqrt(x^2) - #",
    "sqrt(1/(sqrt(x^2) + x) + 1/(x*sqrt(x^2) + x^2)) - #",
    "sqrt(#/(sqrt(x^2) - x) + 1) - 2",
    "(x - #)/sqrt(x^2 - #) - 1",
    "sqrt(sqrt(x^2) - x) - #",
];
const POLYNOMIALS: [&str; 7] = [
    "x^2 + #*x + #",
    "x^3 + #*x + #",
    "(x^2 + #)^2*(x - #)",
    "x^4 + #*x^2 + #",
    "(x^2 + x + #)*(x^3 - #)",
    "x^5 + x + #",
    "(x - #)*(x - #)*(x - #)",
];
const WITH_PARAMETERS: [&str; 13] = [
    "(a*x + b)/(b*x + #) - #",
    "(x - a)*(x - #)/((x - b)*(x - #))",
    "a*b*x - (a - #)*(b + #)",
    "(a + 1)^2*x^2 - #*(a + 1)*x - b",
    "(x - sqrt(a/b))/(x^2 + #)",
    "(x - #/a)/(x - b)",
    "(a*x - #)*(x^2 - b)",
    "(x - sqrt(a/(b + 1)))/(x^2 - 2)",
    "(x^2 - a^2)/(x - #*b)",
    "(x - a)^3 - 3*(x - a) + #",
    "(x - a)*(x^3 - #*x + 1)",
    "a/(x - 1) - b/(x - #)",
    "(x - a)^4 - 3*(x - a)^2 + #*(x - a) + 1",
];

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn inequalities_and_fractions(left in filled(&FRACTIONS, real()), relation in select(&RELATIONS[..])) {
        check_on_the_line(&left, relation, None)?;
    }

    #[test]
    fn roots_of_the_unknown(left in filled(&ROOTS, prop_oneof![4 => select(&REAL[..8]), 1 => Just("pi")]), relation in select(&RELATIONS[..])) {
        check_on_the_line(&left, relation, None)?;
    }

    #[test]
    fn ranges(left in filled(&FRACTIONS, real()), relation in select(&RELATIONS[..]), from in select(&REAL[..]), to in select(&REAL[..])) {
        let is_ordered = Values::real().of(&format!("{to} - ({from})")).unwrap().sign().is_ge();
        check_on_the_line(&left, relation, Some(if is_ordered { (from, to) } else { (to, from) }))?;
    }

    #[test]
    fn mixed_coefficients(left in filled(&POLYNOMIALS, complex())) {
        let answer = solved(&left, Options::new());
        let roots: Vec<Number> = answer.roots().iter().map(|root| value(root, &answer)).collect();
        // The polynomial is monic, so it is the product over its roots.
        for x in [Number::ratio(3, 7), Number::ratio(-11, 3)] {
            let factors = roots.iter().zip(answer.roots()).flat_map(|(z, root)| vec![x.clone() - z.clone(); root.multiplicity()]);
            let product = factors.fold(Number::whole(1), |product, factor| product * factor);
            prop_assert!(product.is_near(&Values::default().with("x", x).of(&left).unwrap(), 40), "{}", answer);
        }
        let real = solved(&left, Options::new().real(true));
        let expected: Vec<&Number> = roots.iter().filter(|z| z.is_real()).collect();
        prop_assert_eq!(real.roots().len(), expected.len(), "{}", real);
        prop_assert!(real.roots().iter().zip(expected).all(|(root, z)| value(root, &real).is_near(z, 40)));
    }

    #[test]
    fn parameters_at_special_values(left in filled(&WITH_PARAMETERS, select(&["1", "2", "-1", "sqrt(2)", "i", "pi"][..])), a in -2..5i64, b in -2..3i64) {
        let general = solved(&left, Options::new());
        let values = Values::default().with("a", Number::whole(a)).with("b", Number::whole(b));
        // A condition is never evaluated where it has no value.
        let is_zero = |text: String| values.of(&text).unwrap().is_zero();
        let case = general.cases().iter().find(|case| case.zero().all(is_zero) && !case.nonzero().any(is_zero)).unwrap();
        let direct = radicand::solve(&left, &Options::new().digits(DIGITS).value("a", a.to_string()).value("b", b.to_string()));
        let Some(roots) = case.roots() else {
            prop_assert_eq!(direct.unwrap().kind(), Kind::All);
            return Ok(());
        };
        let values = values.with_parts(case.parts()).unwrap();
        let got: Vec<Number> = roots.iter().map(|root| values.of(&root.exact().unwrap()).unwrap()).collect();
        for x in &got {
            prop_assert!(values.with("x", x.clone()).of(&left).is_some_and(|value| value.is_zero()), "{}", general);
        }
        for root in direct.iter().flat_map(Answer::roots) {
            prop_assert!(got.iter().any(|x| x.is_near(&Number::of_digits(root), 30)), "{}", general);
        }
    }
}
