//! Seeded systems, whose answers are checked by substitution and against solutions that were planted.

use crate::numeric::{Number, Values};
use crate::support::seeded;
use crate::values::{filled, value};
use proptest::prelude::*;
use proptest::sample::select;
use radicand::{Answer, ErrorCode, Family, Format, Options, Solution};

const SMALL: [&str; 5] = ["0", "1", "-1", "2", "1"];
const GRID: [i64; 4] = [0, 1, -1, 2];

#[rustfmt::skip]
const IN_SPACE: [&str; 16] = [
    "x*y - #*z", "x*z - y", "(x - #)*(y - #)", "x^2 - y*z", "x + #*y - z - #", "z*(z - #)", "x^2 + y^2 - # - z^2", "y*(x*z - #)",
    "(x - y)^2*(z + #)", "x*y*z - #", "x/y - z", "(x^2 - y^2)/(x - y) - #", "y^2 - #*z", "(x + sqrt(2)*y)*(z - #)", "x^3 - y*z - #*x",
    "1/(x + #) - y*z",
];

#[rustfmt::skip]
const WITH_PARAMETERS: [&str; 13] = [
    "a*x + y - #", "x + b*y - a", "a*x + b*y - #", "x*y - a", "x^2 + y^2 - b", "y - a*x^2 - #", "(x - a)*(y - b)", "x/y - a",
    "(a - #)*x - b*y", "x^2 - a*y^2", "(x - #)/(y - a) - b", "a*x*y + x - b", "(a^2 + b)*x - y*b",
];

fn solved(input: &str, unknowns: &[&str], options: Options) -> Answer {
    let options = options.digits(170).unknowns(unknowns.iter().copied());
    radicand::solve(input, &options).unwrap_or_else(|error| panic!("{}", error.render(Format::Text)))
}

fn at(base: &Values, unknowns: &[&str], point: &[Number]) -> Values {
    unknowns.iter().zip(point).fold(base.clone(), |values, (name, number)| values.with(name, number.clone()))
}

fn solves(equations: &[String], values: &Values) -> bool {
    equations.iter().all(|left| values.of(left).is_some_and(|number| number.is_zero()))
}

fn is_same(a: &[Number], b: &[Number]) -> bool {
    a.iter().zip(b).all(|(a, b)| (a.clone() - b.clone()).is_zero() || a.is_near(b, 20))
}

/// The family's point that has the free coordinates of this one.
fn on_family(family: &Family, base: &Values, unknowns: &[&str], point: &[Number]) -> Option<Vec<Number>> {
    let values = at(base, unknowns, point);
    let is_zero = |values: &Values, text: String| values.of(&text).unwrap().is_zero();
    if family.nonzero().any(|text| is_zero(&values, text)) || !family.zero().all(|text| is_zero(&values, text)) {
        return None;
    }
    let values = values.with_parts(family.parts()).unwrap();
    let value_of =
        |name: &str| family.values().find(|(other, _)| *other == name).map(|(_, text)| values.of(&text).unwrap());
    Some(unknowns.iter().zip(point).map(|(name, number)| value_of(name).unwrap_or(number.clone())).collect())
}

fn grid(size: usize) -> Vec<Vec<Number>> {
    let longer = |points: Vec<Vec<Number>>, _| {
        points.iter().flat_map(|point| GRID.map(|next| [&point[..], &[Number::whole(next)]].concat())).collect()
    };
    (0..size).fold(vec![Vec::new()], longer)
}

/// Nothing false is listed, and no solution on the grid is missing.
fn check_set(
    equations: &[String],
    base: &Values,
    unknowns: &[&str],
    points: &[Vec<Number>],
    families: &[Family],
) -> Result<(), String> {
    if !points.iter().all(|point| solves(equations, &at(base, unknowns, point))) {
        return Err("a point is no solution".into());
    }
    for point in
        grid(unknowns.len()).into_iter().chain([vec![Number::ratio(3, 7), Number::ratio(-5, 3), Number::ratio(9, 4)]])
    {
        let above: Vec<_> = families.iter().filter_map(|family| on_family(family, base, unknowns, &point)).collect();
        if !above.iter().all(|candidate| solves(equations, &at(base, unknowns, candidate))) {
            return Err("a family holds what is no solution".into());
        }
        if solves(equations, &at(base, unknowns, &point))
            && !above.iter().chain(points).any(|candidate| is_same(candidate, &point))
        {
            return Err("a solution is missing".into());
        }
    }
    Ok(())
}

fn numbers(answer: &Answer) -> Vec<Vec<Number>> {
    answer.solutions().iter().map(|point| point.values().iter().map(|root| value(root, answer)).collect()).collect()
}

fn digits(answer: &Answer) -> Vec<Vec<(Option<String>, Option<String>)>> {
    answer.solutions().iter().map(|point| point.values().iter().map(|root| (root.re(), root.im())).collect()).collect()
}

/// Three forms in x, y and z, which take whole points to whole points and back.
fn coordinates() -> impl Strategy<Value = [String; 3]> {
    prop::array::uniform5(-2..=2).prop_map(|[a, b, c, d, e]| {
        let u = format!("(x + ({a})*y + ({b})*z)");
        [u.clone(), format!("(y + ({c})*z + ({d})*{u})"), format!("(z + ({e})*{u})")]
    })
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn planted_points_are_found_with_their_multiplicities([u, v, w] in coordinates(), first in 1usize..=3, second in 1usize..=2, square in select(&[2, -1, 5][..])) {
        let (f, g) = (format!("({u} - 1)^{first}*({u}^2 - ({square}))"), format!("({v} - {u})^{second}*({v} + 7)"));
        let equations = [format!("{f} + ({w} - {v}*{u})"), format!("{g} - x*({w} - {v}*{u})"), format!("{w} - {v}*{u}")];
        let (input, unknowns) = (equations.join(", "), ["x", "y", "z"]);
        let answer = solved(&input, &unknowns, Options::new());
        prop_assert!(answer.is_proved_complete() && answer.families().is_empty() && answer.solutions().len() == 6, "{}", answer);
        for (point, solution) in numbers(&answer).iter().zip(answer.solutions()) {
            let values = at(&Values::default(), &unknowns, point);
            let times = |form: String, times: usize| if values.of(&form).unwrap().is_zero() { times } else { 1 };
            prop_assert!(solves(&equations, &values), "{}", answer);
            prop_assert_eq!(solution.multiplicity(), Some(times(format!("{u} - 1"), first) * times(format!("{v} - {u}"), second)));
        }
        prop_assert_eq!(digits(&radicand::roots(&input, &Options::new().digits(170)).unwrap()), digits(&answer));
        let real: Vec<_> = digits(&answer).into_iter().take(if square > 0 { 6 } else { 2 }).collect();
        prop_assert_eq!(digits(&solved(&input, &unknowns, Options::new().real(true))), real);
    }

    #[test]
    fn a_planted_curve_and_a_point_beside_it_are_found([u, v, w] in coordinates()) {
        let (f, g) = (format!("({v} - {u}^2)"), format!("({w} - {u} - 1)"));
        let equations: Vec<String> = [&f, &g].iter().flat_map(|curve| ["x - 5", "y - 11", "z - 1/3"].map(|side| format!("{curve}*({side})"))).collect();
        let unknowns = ["x", "y", "z"];
        let answer = solved(&equations.join("; "), &unknowns, Options::new());
        let planted = [Number::whole(5), Number::whole(11), Number::ratio(1, 3)];
        prop_assert!(numbers(&answer).iter().any(|point| is_same(point, &planted)) && !answer.families().is_empty(), "{}", answer);
        prop_assert_eq!(check_set(&equations, &Values::default(), &unknowns, &numbers(&answer), answer.families()), Ok(()), "{}", answer);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn sets_of_any_dimension(equations in prop::collection::vec(filled(&IN_SPACE, select(&SMALL[..])), 1..=3)) {
        let (unknowns, base) = (["x", "y", "z"], Values::default());
        let answer = solved(&equations.join("; "), &unknowns, Options::new());
        let points = numbers(&answer);

        prop_assert_eq!(check_set(&equations, &base, &unknowns, &points, answer.families()), Ok(()), "{}", answer);
        for (place, point) in points.iter().enumerate() {
            let above = answer.families().iter().filter_map(|family| on_family(family, &base, &unknowns, point));
            prop_assert!(!above.chain(points[..place].iter().cloned()).any(|other| is_same(&other, point)), "{}", answer);
        }
    }

    #[test]
    fn elimination_keeps_the_points_that_extend(equations in prop::collection::vec(filled(&IN_SPACE, select(&SMALL[..])), 2)) {
        let (input, base) = (equations.join("; "), Values::default());
        prop_assume!(input.contains('x'));
        let answer = solved(&input, &["x", "y", "z"], Options::new().eliminate("x"));
        let points = numbers(&answer);
        for (y, z) in GRID.iter().flat_map(|y| GRID.map(|z| (*y, z))) {
            let point = [Number::whole(y), Number::whole(z)];
            let above = answer.families().iter().filter_map(|family| on_family(family, &base, &["y", "z"], &point));
            let fixed = solved(&format!("{input}; y = {y}; z = {z}"), &["x", "y", "z"], Options::new());
            let extends = !fixed.solutions().is_empty() || !fixed.families().is_empty();
            prop_assert_eq!(above.chain(points.clone()).any(|candidate| is_same(&candidate, &point)), extends, "at {}, {}: {}", y, z, answer);
        }
    }

    #[test]
    fn cases_agree_with_the_answers_for_numbers(equations in prop::collection::vec(filled(&WITH_PARAMETERS, select(&SMALL[..])), 2)) {
        let (input, unknowns) = (equations.join("; "), ["x", "y"]);
        let answer = solved(&input, &unknowns, Options::new());
        for (a, b) in GRID.iter().flat_map(|a| GRID.map(|b| (*a, b))).chain([(7, -12)]).filter(|_| !answer.system_cases().is_empty()) {
            let base = Values::default().with("a", Number::whole(a)).with("b", Number::whole(b));
            let is_zero = |text: String| base.of(&text).unwrap().is_zero();
            let case = answer.system_cases().iter().find(|case| case.zero().all(is_zero) && !case.nonzero().any(is_zero)).unwrap();
            let values = base.with_parts(case.parts()).unwrap();
            let point = |solution: &Solution| solution.values().iter().map(|root| values.of(&root.exact().unwrap()).unwrap()).collect();
            let points: Vec<Vec<Number>> = case.solutions().unwrap().iter().map(point).collect();
            prop_assert_eq!(check_set(&equations, &values, &unknowns, &points, case.families()), Ok(()), "at {}, {}: {}", a, b, answer);
            for found in numbers(&solved(&input.replace('a', &format!("({a})")).replace('b', &format!("({b})")), &unknowns, Options::new())) {
                let above = case.families().iter().filter_map(|family| on_family(family, &values, &unknowns, &found));
                prop_assert!(above.chain(points.clone()).any(|point| is_same(&point, &found)), "at {}, {}: {}", a, b, answer);
            }
        }
    }
}

fn written(input: &str) -> Vec<String> {
    let answer = crate::support::solve(input);
    let point =
        |point: &Solution| point.values().iter().map(|root| root.exact().unwrap()).collect::<Vec<_>>().join(" ");
    answer.solutions().iter().map(point).collect()
}

#[test]
fn roots_signs_and_branches_select_among_the_points() {
    assert_eq!(written("sqrt(x) + sqrt(y) = 7, x + y = 25"), ["9 16", "16 9"]);
    assert_eq!(written("sqrt(x) - sqrt(y) = 5, sqrt(x) + sqrt(y) = 1"), [""; 0]);
    assert_eq!(written("cbrt(x) + y = 0, y = 2"), ["-8 2"]);
    assert_eq!(written("sqrt(x)^2 = y, y^2 = 1"), ["1 1"]);
    assert_eq!(written("x^2 = 4, y^2 = 1, 1/(x - y) >= 1"), ["2 1"]);
    assert_eq!(written("x^2 = 1, y^2 = 1, x y != 1"), ["-1 1", "1 -1"]);
    assert_eq!(written("x + i y = 1 + 2i, x^2 = 1, y >= 0"), ["1 2"]);
    assert_eq!(written("sqrt(2) x = sqrt(6), y = sqrt(3) x"), ["sqrt(3) 3"]);
    assert_eq!(written("x + y = pi, x y = 0, x > 3"), ["pi 0"]);
}

#[test]
fn large_coordinates_are_roots_of_their_polynomials() {
    let equations = ["x^3 + 10^90*y^2 - 7^100*x*y + 3^200", "y^3 - 11^80*x^2 + 5^120*y + x - 1"].map(str::to_owned);
    let answer = solved(&equations.join(", "), &["x", "y"], Options::new());
    assert_eq!((answer.solutions().len(), answer.factors().len()), (9, 2));
    for root in answer.solutions().iter().flat_map(Solution::values) {
        let factor_roots =
            radicand::roots(&answer.factors()[root.factor().unwrap()].polynomial(), &Options::new().digits(170))
                .unwrap();
        assert!(factor_roots.roots().iter().any(|other| (other.re(), other.im()) == (root.re(), root.im())));
    }
}

#[test]
fn independent_parts_are_solved_apart() {
    let answer = crate::support::solve("x^10 = 2, y^10 = 3, (z^5 - 5)^2 = 0");
    assert_eq!(answer.solutions().len(), 500);
    assert!(answer.solutions().iter().all(|point| point.multiplicity() == Some(2)));
    assert_eq!(written("x z = 6, y^2 = 1, x + z = 5, y > 0"), ["2 1 3", "3 1 2"]);
    assert_eq!(written("x y = 0, z = 1, z = 2"), [""; 0]);
    let too_many = radicand::solve("x^30 = 2, y^30 = 3, z^30 = 5", &Options::new());
    assert_eq!(too_many.unwrap_err().code(), ErrorCode::Limit);
}

#[test]
fn statements_in_one_unknown_hold_together() {
    let roots = |input: &str| {
        let answer = crate::support::solve(input);
        answer.roots().iter().map(|root| (root.exact().unwrap(), root.multiplicity())).collect::<Vec<_>>()
    };
    assert_eq!(roots("x > 0, (x^2 - 4)^2 = 0"), [("2".to_owned(), 2)]);
    assert_eq!(roots("(x - 1)^3 (x + 1) = 0, (x - 1)^2 (x^2 + 1) = 0"), [("1".to_owned(), 2)]);
    assert_eq!(roots("x = x, x^2 = 1, 1/(x + 1) = 1/2"), [("1".to_owned(), 1)]);
    assert_eq!(roots("x = 1, x = 2"), []);
}

#[test]
fn formulas_count_as_often_as_their_points() {
    let answer = crate::support::solve("(x - a)^2 (x + 1) = 0, y = a x");
    let general = answer.system_cases()[0].solutions().unwrap();
    let mut counted: Vec<_> =
        general.iter().map(|point| (point.values()[0].exact().unwrap(), point.multiplicity())).collect();
    counted.sort();
    assert_eq!(counted, [("-1".to_owned(), Some(1)), ("a".to_owned(), Some(2))]);
}

#[test]
fn what_is_not_solved_is_refused_by_name() {
    let refusal = |result: Result<Answer, radicand::Error>| result.map(|_| ()).unwrap_err();
    assert!(refusal(radicand::roots("x y = 0, x^2 y = 0", &Options::new())).message().contains("infinitely many"));
    assert_eq!(refusal(radicand::roots("x + y = a, x - y = 1", &Options::new())).code(), ErrorCode::Unsupported);
}

#[test]
fn rounded_data_without_a_solution_get_a_note() {
    let has_note = |input: &str| crate::support::solve(input).render(Format::Json).contains("rounded-data");
    assert!(has_note("x + y = 1, x = 0.333, y = 0.666"));
    assert!(!has_note("x + y = 1, x = 0.25, y = 0.75") && !has_note("x+y=3,2x-y=0,x=5"));
}
