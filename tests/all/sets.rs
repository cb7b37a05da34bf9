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
