//! Every line of a working has the solutions that it claims, as the solver proves on generated school problems.

use crate::support::{seeded, unless_refused};
use proptest::prelude::*;
use radicand::{Answer, Method, Options, Step, Verdict};

/// `A` to `F` are whole numbers that are not 0, `P` to `R` positive ones, and `~` is a relation.
#[rustfmt::skip]
const ALGEBRAIC: [&str; 52] = [
    "A x + B ~ C", "A x + B ~ C x + D", "A(x + B) - C(x + D) ~ E", "(x + A)/P - (B x + C)/Q ~ D", "0.P x + 1.Q ~ 0.R x + A",
    "A - (B x + C) ~ D x", "x/P + x/Q ~ A", "A < B x + C <= D", "A >= (B - x)/P > C", "A x + B > C and D x <= E",
    "x^2 + A x + B ~ 0", "A x^2 + B x + C ~ 0", "A x^2 + B x ~ C x + D", "(x + A)(B x + C) ~ 0", "(x + A)(x + B) ~ C",
    "A(x + B)^2 ~ C", "(x + A)^2 ~ (B x + C)^2", "A x^2 ~ B x", "A(x + B)^3 + C ~ D", "x^3 + A x^2 + B x + A B ~ 0",
    "x^3 + A x^2 + B x ~ 0", "(x + A)^2 (x + B)(x^2 + C) ~ 0", "x^4 + A x^2 + B ~ 0", "(x^2 + x)^2 + A(x^2 + x) + B = 0",
    "A < x^2 < P", "A/x ~ B", "A/(x + B) ~ C/(x + D)", "x/(x - P) + A/(x + P) ~ B/(x^2 - P^2)", "x + A/x ~ B",
    "(x + A)/(x + B) ~ C", "(x^2 - P^2)/(x - P) ~ A", "(x + A)(x + B)/(x + C) ~ 0", "1/(P x) + A/(x^2) ~ B/x",
    "sqrt(A x + B) ~ C", "sqrt(x + A) ~ x + B", "sqrt(A x + B) ~ sqrt(C x + D)", "sqrt(x + A) + B sqrt(x + C) = D",
    "x + A sqrt(x) + B ~ 0", "cbrt(A x + B) ~ C", "(x + A) sqrt(x + B) = 0", "x^(2/3) + A x^(1/3) = B", "A sqrt(x) + B ~ C x",
    "sqrt(x^2 + A) ~ B x + C", "|A x + B| ~ C", "|x + A| ~ B x + C", "|x + A| ~ |B x + C|", "|x + A| + B|x + C| ~ D",
    "|x^2 + A| ~ B x", "x^2 + A|x| + B ~ 0", "||x| + A| ~ P", "x|x| ~ A x", "A x = B ± C",
];

#[rustfmt::skip]
const EXPONENTIAL: [&str; 18] = [
    "2^(A x + B) ~ 8", "4^(x + A) ~ 8^(B x)", "A 3^x + B ~ C", "(1/2)^(x + A) ~ P", "2^x ~ 3^(x + A)", "4^x + A 2^x + B ~ 0",
    "2^(x + A) + 2^x ~ P", "exp(2x) + A exp(x) ~ B", "exp(x) + A exp(-x) = B", "4^x + A 6^x = P 9^x", "log(A x + B, 2) ~ C",
    "log(x + A, 1/2) ~ B", "log(x + A, 2) + log(x + B, 2) ~ P", "ln(x + A) - ln(x + B) ~ ln(P)", "2 ln(x) ~ ln(A x + B)",
    "ln(x)^2 + A ln(x) + B ~ 0", "log(x, 2) + A log(x, 4) ~ B", "(x + A) ln(x + B) = 0",
];

#[rustfmt::skip]
const ANGLES: [&str; 16] = [
    "P sin(x) = A, 0 <= x <= 2pi", "P cos(x) = A, 0 < x < pi", "tan(2x) = A, -pi <= x < pi", "sec(x)^2 + A tan(x) = P",
    "2 sin(x) ~ A", "2 cos(2x) ~ A", "tan(x) ~ A", "P sin(x + pi/3) = A", "2 sin(x)^2 + A sin(x) + B = 0",
    "2 cos(x)^2 + A sin(x) = B", "sin(2x) = A cos(x)", "sin(x) = A cos(x)", "cos(2x) = cos(x)", "sin(x) + cos(x) = A",
    "sin(x) tan(x) = 0", "4 cos(x)^2 = P",
];

#[rustfmt::skip]
const SYSTEMS: [&str; 10] = [
    "A x + B y = C, D x + E y = F", "y = A x + B, C x + D y = E", "x/P + y/Q = A, x + B y = C", "A x + B y = C, P*A x + P*B y = D",
    "x + y + z = A, B x + C y + z = D, x + E y - z = F", "x^2 + y^2 = P, y = x + A", "x y = A, x + B y = C",
    "y = x^2 + A, y = B x + C", "x^2 + A y^2 = P, x^2 - y^2 = B", "x + y = A, B x - y = C, x > D",
];

#[rustfmt::skip]
const EXPRESSIONS: [&str; 14] = [
    "(A x + B)(C x + D)", "(x + A)^3", "A(x + B) - (C x + D)^2", "A x^2 + B x + C", "P x^3 + A x^2 + B x", "x^4 - P^2 y^2",
    "x^3 + A x^2 + B x + A B", "(x^2 - P^2)/(x^2 + A x + P A - P^2)", "A/(x + B) + C/(x + D)", "(1/x + A)/(1/x^2 + P)",
    "A sqrt(P Q^2) + sqrt(P R)", "A/(sqrt(P) + sqrt(P + Q))", "(A + sqrt(P))(B + sqrt(Q))", "A/P + B/Q - C/R",
];

fn problem(templates: &'static [&'static str]) -> impl Strategy<Value = String> {
    let whole = (1..7, any::<bool>())
        .prop_map(|(size, is_negative)| if is_negative { format!("(-{size})") } else { format!("{size}") });
    let relation = prop::sample::select(&["=", "=", "=", "=", "<", "<=", ">", ">=", "!="][..]);
    (prop::sample::select(templates), prop::array::uniform6(whole), prop::array::uniform3(1..10u8), relation).prop_map(
        |(template, wholes, positives, relation)| {
            let mut text = template.replace('~', relation);
            for (letter, value) in
                "ABCDEFPQR".chars().zip(wholes.into_iter().chain(positives.map(|number| number.to_string())))
            {
                // Two numbers side by side need a sign between them.
                for next in "ABCDEFPQR123456789".chars() {
                    text = text.replace(&format!("{letter} {next}"), &format!("{letter}*{next}"));
                }
                text = text.replace(letter, &value);
            }
            text
        },
    )
}

/// The statement with its new letter put back, and for `k` each of some whole numbers.
fn line(step: &Step) -> Option<String> {
    let replaced = |text: &str, name: &str, value: &str| {
        let words = text.split_inclusive(|c: char| !c.is_alphabetic());
        let each = |word: &str| {
            word.strip_prefix(name)
                .filter(|rest| !rest.starts_with(char::is_alphabetic))
                .map_or(word.to_owned(), |rest| format!("({value}){rest}"))
        };
        words.map(each).collect::<String>()
    };
    let text = step.substitutions().fold(step.statement()?, |text, (name, value)| replaced(&text, name, &value));
    let each: Vec<String> = (-3..=3).map(|k| replaced(&text, "k", &k.to_string())).collect();
    Some(if each[0] == text { text } else { each.join(" or ") })
}

fn assert_sound(input: &str, answer: &Answer, options: &Options) {
    let (steps, mut widened) = (answer.steps(), false);
    let last = steps.iter().rposition(|step| step.statement().is_some());
    assert!(last.is_some(), "no working:\n{answer}");
    for (place, step) in steps.iter().enumerate() {
        widened |= step.widens();
        let Some(line) = line(step).filter(|text| !text.split(|c: char| !c.is_alphabetic()).any(|word| word == "i"))
        else {
            continue;
        };
        let parts: Vec<String> = answer.parts().map(|(name, value)| format!("{name} = {value}")).collect();
        let line = if parts.is_empty() || line.len() < 6 { line } else { format!("{line} where {}", parts.join(", ")) };
        let checked = radicand::check(&format!("{input} => {line}"), options)
            .unwrap_or_else(|error| panic!("{line}: {error}\n{answer}"));
        let verdict = checked.lines()[1].verdict();
        assert!(
            verdict == Verdict::Same || verdict == Verdict::Gains && widened && Some(place) != last,
            "{checked}\n{answer}"
        );
    }
    let statements: Vec<String> = steps.iter().filter_map(Step::statement).collect();
    assert!(statements.windows(2).all(|pair| pair[0] != pair[1]), "a step does nothing:\n{answer}");
    let is_clumsy =
        |text: &String| ["+ -", "- -", " 1*", "-0 ", "/1 "].iter().any(|clumsy| format!(" {text} ").contains(clumsy));
    assert!(!statements.iter().any(is_clumsy), "{answer}");
}

fn assert_solved_soundly(input: &str, options: Options) {
    let answer =
        radicand::solve(input, &options.clone().steps(true)).unwrap_or_else(|error| panic!("{input}: {error}"));
    assert_sound(input, &answer, &options);
}

proptest! {
    #![proptest_config(seeded(1600))]

    #[test]
    fn equations_and_inequalities(input in problem(&ALGEBRAIC)) {
        assert_solved_soundly(&input, Options::new().real(true));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn exponentials_and_logarithms(input in problem(&EXPONENTIAL)) {
        assert_solved_soundly(&input, Options::new());
    }

    #[test]
    fn quadratics_by_each_method(input in problem(&["A x^2 + B x + C = 0", "P x^2 = A x + B", "(x + A)(x + B) = C"]), by_square: bool) {
        let answer = radicand::solve(&input, &Options::new().method(if by_square { Method::Square } else { Method::Factor })).unwrap();
        assert_sound(&input, &answer, &Options::new());
    }

    #[test]
    fn systems(input in problem(&SYSTEMS), method in 0..4) {
        let options = Options::new().real(true);
        let named = options.clone().method(if method == 0 { Method::Substitution } else { Method::Elimination });
        match unless_refused(radicand::solve(&input, &named)) { Some(answer) if method < 2 => assert_sound(&input, &answer, &options),
            _ => assert_solved_soundly(&input, options),
        }
    }

    #[test]
    fn expressions(input in problem(&EXPRESSIONS)) {
        // Only polynomials are factored.
        let options = Options::new().steps(true);
        let rewritten = [radicand::simplify, radicand::expand].map(|command| command(&input, &options).unwrap());
        for answer in rewritten.into_iter().chain(unless_refused(radicand::factor(&input, &options))) {
            prop_assert!(!answer.steps().is_empty());
            for line in answer.steps().iter().filter_map(Step::statement) {
                let checked = radicand::check(&format!("{input} => {line}"), &Options::new()).unwrap();
                prop_assert_eq!(checked.first_error(), None, "{}", answer);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn angles(input in problem(&ANGLES)) {
        assert_solved_soundly(&input, Options::new().from("-3").to("4"));
    }
}
