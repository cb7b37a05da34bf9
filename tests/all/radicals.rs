use crate::short::assert_read_back;
use crate::support::{seeded, snapshot_both, solve};
use proptest::prelude::*;
use radicand::{Form, Options, Solvable};

#[test]
fn verdicts() {
    let inputs = [
        "x^5 + 20x^3 + 20x^2 + 30x + 10",
        "x^5 - 5x + 12",
        "x^6 + x + 1",
        "x^5 + 20x + 16",
        "x^7 - 7x + 3",
        "x^10 + x^4 + x^2 + 3",
        "(x^2 + 1)^5 - (x^2 + 1)(x + 2)^4 - (x + 2)^5",
    ];
    let options = Options::new().digits(6);
    let mut results: Vec<_> = inputs.iter().map(|input| radicand::solve(input, &options)).collect();
    results.push(radicand::solve("x^17 = 1", &options.clone().form(Form::Radicals)));
    results.push(radicand::solve("(x^2 + 1)^3 = 2(x + 1)^3", &options.clone().steps(true)));
    results.push(radicand::simplify("cos(2pi/7)", &options.form(Form::Radicals)));
    snapshot_both("radicals", &results);
}

#[test]
fn groups() {
    let groups = [
        ("x^3 - 3x + 1", "C3 3"),
        ("x^3 - 2", "S3 6"),
        ("x^4 + 1", "V4 4"),
        ("x^4 + 5x^2 + 5", "C4 4"),
        ("3x^4 - 2", "D4 8"),
        ("x^4 + 8x + 12", "A4 12"),
        ("x^4 + x + 1", "S4 24"),
        ("x^5 + x^4 - 4x^3 - 3x^2 + 3x + 1", "C5 5"),
        ("x^5 - 5x + 12", "D5 10"),
        ("x^5 - 2", "F20 20"),
        ("x^5 + 20x + 16", "A5 60"),
        ("x^5 - x - 1", "S5 120"),
        ("x^7 - 2", "F42 42"),
        ("x^8 + 1", "C2 x C4 8"),
        ("x^9 - x - 1", "S9 362880"),
    ];
    for (input, expected) in groups {
        assert_eq!(
            solve(input).factors()[0].galois_group().map(|(name, order)| format!("{name} {order}")).as_deref(),
            Some(expected),
            "{input}"
        );
    }
}

/// Such a step's labelling is found by search, and each formula is then matched with a certified root.
#[test]
fn primitive_steps_of_degree_7_8_and_9() {
    for (input, verdict) in [
        ("(x + 1)^7 - 3x^7", Solvable::Yes),
        ("x^8 + 16x^6 - 256x^5 + 1456x^4 - 4480x^3 + 24192x^2 - 145280x + 335616", Solvable::Yes),
        ("x^9 - 12x^7 - 96x^6 + 30x^5 - 24x^4 + 84x^3 + 48x^2 + 105x + 72", Solvable::Yes),
        ("x^7 - 7x + 3", Solvable::No),
    ] {
        let answer = solve(input);
        assert_eq!((answer.factors().len(), answer.factors()[0].solvable()), (1, Some(verdict)), "{input}");
    }
}

#[test]
fn every_root_of_unity_to_order_50_is_written_in_radicals() {
    for n in 1..=50 {
        let answer = radicand::solve(&format!("x^{n} = 1"), &Options::new().form(Form::Radicals)).unwrap();
        let written: Vec<String> =
            answer.roots().iter().filter_map(|root| root.exact()).chain(answer.parts().map(|(_, part)| part)).collect();
        assert!(
            answer.roots().len() == n
                && !written.iter().any(|text| ["cos", "sin", "root_of"].iter().any(|word| text.contains(word))),
            "{n}"
        );
    }
}

fn nested_number() -> impl Strategy<Value = String> {
    let shapes = vec![(2, 3), (3, 2), (2, 4), (4, 2), (3, 3), (5, 1), (7, 1), (5, 2), (2, 5)];
    (prop::sample::select(shapes), 2..8i32, -3..4i32, 1..4i32, -2..3i32).prop_map(|((outer, inner), base, a, b, c)| {
        format!("u + {c}*u^2 + {b}*v where v = root({base}, {inner}), u = root({a} + 5v, {outer})")
    })
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn radicals_are_recovered_from_a_minimal_polynomial(number in nested_number()) {
        let options = Options::new().digits(40);
        let polynomial = radicand::minpoly(&number, &options).unwrap().polynomial().unwrap();
        let (answer, value) = (radicand::solve(&polynomial, &options).unwrap(), radicand::roots(&format!("x = {number}"), &options).unwrap());
        prop_assert_eq!(answer.factors()[0].solvable(), Some(Solvable::Yes));
        let root = answer.roots().iter().find(|root| (root.re(), root.im()) == (value.roots()[0].re(), value.roots()[0].im())).unwrap();
        prop_assert!(!root.exact().unwrap().contains("root_of"));
        if root.is_real() == Some(true) && answer.parts().count() < 6 {
            assert_read_back(&answer, root);
        }
    }
}
