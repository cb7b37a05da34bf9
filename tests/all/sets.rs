//! Answers as values that a Rust program matches on.

use radicand::{Answer, Options, Root, Set, factor, solve};
use std::f64::consts::PI;
use std::ops::Bound;

fn solved(problem: &str) -> Answer {
    solve(problem, &Options::default()).unwrap()
}

fn doubles<'a>(roots: impl IntoIterator<Item = &'a Root>) -> Vec<Option<f64>> {
    roots.into_iter().map(Root::to_f64).collect()
}

#[test]
fn a_set_of_numbers_holds_its_values() {
    let answer = solved("x^2 = 9/4");
    let Some(Set::Roots(roots)) = answer.set() else { panic!("{answer:?}") };
    assert_eq!(doubles(roots), [Some(-1.5), Some(1.5)]);

    let answer = solved("(x - 2)/(x - 2) = 1");
    let Some(Set::AllExcept(excluded)) = answer.set() else { panic!("{answer:?}") };
    assert_eq!(doubles(excluded), [Some(2.0)]);

    let answer = solved("2x > 5");
    let Some(Set::Intervals(intervals)) = answer.set() else { panic!("{answer:?}") };
    assert!(matches!(intervals[..], [(Bound::Excluded(end), Bound::Unbounded)] if end.to_f64() == Some(2.5)));

    let answer = solved("sin(x) = 1");
    let Some(Set::Periodic { period, roots: [root], .. }) = answer.set() else { panic!("{answer:?}") };
    assert!((period.to_f64().unwrap() - 2.0 * PI).abs() < 1e-13);
    assert!((root.to_f64().unwrap() - PI / 2.0).abs() < 1e-13);

    let answer = solved("x + y = 3, x - y = 1");
    let Some(Set::Solutions { points: [point], families: [], .. }) = answer.set() else { panic!("{answer:?}") };
    assert_eq!(doubles(point.values()), [Some(2.0), Some(1.0)]);
}

#[test]
fn parameters_give_cases_or_regions_and_other_commands_no_set() {
    assert!(matches!(solved("a*x = 1").set(), Some(Set::Cases { cases: [_, _], has_undecided_case: false, .. })));
    assert!(matches!(solved("a*x > 1").set(), Some(Set::Regions([_, _, _]))));
    assert!(matches!(solved("a*x + y = 1, x - y = 0").set(), Some(Set::SystemCases([_, _]))));
    assert!(factor("x^2 - 1", &Options::default()).unwrap().set().is_none());
}

#[test]
fn only_a_real_number_that_fits_is_a_double() {
    for problem in ["x^2 = -1", "x = 10^400", "x = 10^(-400)"] {
        assert_eq!(solved(problem).roots()[0].to_f64(), None, "{problem}");
    }
    for (problem, value) in [("x = 0", 0.0), ("x = -10^300", -1e300), ("x = 25*10^(-301)", 2.5e-300)] {
        assert_eq!(solved(problem).roots()[0].to_f64(), Some(value), "{problem}");
    }
}

#[test]
fn many_absolute_values_of_linear_expressions_make_few_pieces() {
    // Between the 16th and the 17th bar the sum is 1003 - 18x, and it is symmetric about 25.5.
    let sum: Vec<String> = (1..=50).map(|k| format!("|x - {k}|")).collect();
    assert_eq!(crate::support::exact_forms(&solved(&format!("{} = 700", sum.join(" + ")))), ["101/6", "205/6"]);
    let with_logarithm = solved(&format!("({} - 700) ln(x) = 0", sum.join(" + ")));
    assert_eq!(crate::support::exact_forms(&with_logarithm), ["1", "101/6", "205/6"]);
}

#[test]
fn the_pieces_of_several_absolute_values_agree_with_doubles() {
    type Inside = (&'static str, fn(f64) -> f64);
    let insides: [Inside; 6] = [
        ("x^2 - 2", |x| x * x - 2.0),
        ("x^3 - 3x", |x| x * x * x - 3.0 * x),
        ("1/x - 1", |x| 1.0 / x - 1.0),
        ("2x - 1", |x| 2.0 * x - 1.0),
        ("abs(x + 1) - 2", |x| (x + 1.0).abs() - 2.0),
        ("sqrt(x + 2) - 1", |x| (x + 2.0).sqrt() - 1.0),
    ];
    for [(a, f), (b, g), (c, h)] in (0..12).map(|k| [k, k + 1, k + 2 + k / 6].map(|index| insides[index % 6])) {
        let answer = solved(&format!("abs({a}) - abs({b}) + abs({c}) < 2"));
        let ends = |(from, to): (Bound<&Root>, Bound<&Root>)| {
            (from.map(|end| end.to_f64().unwrap()), to.map(|end| end.to_f64().unwrap()))
        };
        let intervals: Vec<_> = answer.intervals().map(ends).collect();
        for x in (-400..400).map(|step| f64::from(step) / 100.0 + 0.003) {
            let is_listed = intervals.iter().any(|interval| std::ops::RangeBounds::contains(interval, &x));
            assert_eq!(is_listed, f(x).abs() - g(x).abs() + h(x).abs() < 2.0, "at {x}: {answer}");
        }
    }
}

#[test]
fn a_cut_of_a_sign_chart_needs_no_formula() {
    let answer = solved("(x^5 + pi x + 1)(e^x - 2) = 0");
    let [first, second] = answer.roots() else { panic!("{answer}") };
    let x = first.to_f64().unwrap();
    assert!(first.exact().unwrap() == "root_in(x^5 + pi*x + 1, -1, 0)" && (x.powi(5) + PI * x + 1.0).abs() < 1e-14);
    assert_eq!(second.exact().as_deref(), Some("ln(2)"));
}

#[test]
fn each_number_has_an_id_that_finds_it_and_its_named_parts() {
    let answer = solved("(x - sqrt(2)) sin(x)/(x - pi) = 0");
    let numbers: Vec<&Root> =
        answer.roots().iter().chain(answer.period()).chain(answer.also()).chain(answer.excluded()).collect();
    assert!(numbers.len() >= 4);
    for root in numbers {
        assert!(std::ptr::eq(answer.number(root.id()).unwrap(), root));
    }
    let general = solved("x^3 + p x + q = 0");
    let case = &general.cases()[0];
    let written = general.sympy_of(&case.roots().unwrap()[0].clone(), &Options::new()).unwrap();
    assert!(
        case.parts().count() > 0
            && case.parts().all(|(name, _)| !written.split(|c: char| !c.is_alphanumeric()).any(|word| word == name))
    );
}

#[test]
fn a_front_end_spells_the_settings_and_nothing_else() {
    let spelling: radicand::Spelling = |setting, example| format!("<{setting:?} {}>", example.unwrap_or("-"));
    let error = radicand::roots("x + y = a, x = y", &Options::new()).unwrap_err().spelled(spelling);
    assert_eq!(error.help(), Some("give it one with <Value a=2>, or make it an unknown with <Unknowns ->"));
    let error = solve("x = 1", &Options::new().unknown("--real")).unwrap_err().spelled(spelling);
    assert!(error.message().contains("--real"), "{error}");
}

#[test]
fn an_inside_keeps_the_pole_of_a_divisor_with_bars() {
    // The first inside is 1/x - 1. Between 0 and 1 the equation is x^2 - 4x + 1 = 0.
    let left = "abs(abs(x)/(x abs(x)) - 1) + abs(x + 2)";
    let forms = crate::support::exact_forms(&solved(&format!("{left} = 5")));
    assert!(forms.len() == 4 && forms[2] == "2 - sqrt(3)", "{forms:?}");
    assert_eq!(solved(&format!("{left} = 5 + sqrt(x + 9)")).roots().len(), 4);
    // With 1/sqrt(x) for the first inside, there is a root on each side of 1.
    assert_eq!(solved("abs(sqrt(abs(x)/(x abs(x))) - 1) + abs(x + 2) = 5").roots().len(), 2);
}
