use crate::short::assert_read_back;
use crate::support::{seeded, snapshot_both, solve};
use proptest::prelude::*;
use radicand::{Form, Options, Solvable};

#[test]
fn verdicts() {
    let inputs = [
        "x^5 + 20x^3 + 20x^2 + 30x + 10",
        "x^5 - 5x + 12",
        "x^5 + x^4 - 16x^3 + 5x^2 + 21x - 9",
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

fn analyzed_group(input: &str) -> (Option<String>, String) {
    let answer = radicand::analyze(input, &Options::new()).unwrap();
    let factor = &answer.factors()[0];
    (factor.galois_label().map(str::to_owned), factor.galois_group().unwrap().1)
}

#[test]
fn analyze_finds_the_label() {
    for (input, label, order) in [
        ("x^6 + 3", "6T2", 6),
        ("x^6 - 5", "6T3", 12),
        ("x^6 + x^2 + 1", "6T11", 48),
        ("x^7 - 7x + 3", "7T5", 168),
        ("x^8 - 2", "8T8", 16),
        ("x^8 - 5", "8T15", 32),
        ("x^8 + x^2 + 3", "8T44", 384),
        ("x^9 - 5", "9T10", 54),
        ("x^9 + x^3 + 3", "9T24", 324),
        ("x^10 - 3", "10T5", 40),
        ("(x^5 - x)^2 = 2", "10T22", 240),
        ("x^11 - 3", "11T4", 110),
        ("x^11 - x - 1", "11T8", 39_916_800),
    ] {
        assert_eq!(analyzed_group(input), (Some(label.to_owned()), order.to_string()), "{input}");
    }
    assert_eq!(analyzed_group("x^17 - 2"), (None, "272".to_owned()));
    assert_eq!(solve("x^3 - 2").factors()[0].galois_label(), Some("3T2"));
}

/// Sums of square or fifth roots of another equation's roots, with a fixed product.
#[test]
fn primitive_steps_of_degree_16_and_25() {
    let dihedral = "x^16 - 20736x^11 + 881280x^8 + 29859840x^6 - 537477120x^3 + 5159780352x + 671846400";
    let symmetric = "x^16 - 384x^11 + 2176x^8 + 10240x^6 - 24576x^3 + 32768x + 4096";
    let fifth_roots = "x^25 - 50x^22 + 875x^19 - 6750x^16 + 1875x^15 + 23125x^13 - 26250x^12 - 27500x^10 + 93750x^9 + 9375x^7 - \
         56250x^6 + 28125x^5 + 31250x^4 - 15625x + 9375";
    for (input, verdict) in [(dihedral, Solvable::Yes), (symmetric, Solvable::No), (fifth_roots, Solvable::Yes)] {
        let answer = solve(input);
        assert_eq!((answer.factors().len(), answer.factors()[0].solvable()), (1, Some(verdict)), "{input}");
    }
}

#[test]
fn a_primitive_step_of_degree_23() {
    let answer = radicand::minpoly("u + u^3 where u = root(3, 23)", &Options::new()).unwrap();
    assert_eq!(answer.roots()[0].exact().unwrap(), "root(3, 23) + root(27, 23)");
}

/// Hilbert's class polynomial for the discriminant -167.
#[test]
fn long_coefficients_do_not_grow_from_level_to_level() {
    let answer = solve(
        "x^11 + 428181809075068500x^10 - 310443848294435505968750x^9 + 183339895556073570958521545578125000x^8 - \
         132653775309940634844454306979619384765625x^7 + 99968421621214354876138160879405119659423828125x^6 + \
         3228424186003694107655062744056610278450012207031250x^5 + \
         54948342744318167377884939629764355959051132202148437500x^4 - \
         191958603447999118217843290597001892823611319065093994140625x^3 + \
         123751654413478180006143858091723929541723527014255523681640625x^2 + \
         41726839319627438364938202440270256635260256938636302947998046875x + \
         30337588564062373576333030147629108993519083014689385890960693359375",
    );
    assert_eq!(answer.factors()[0].galois_group(), Some(("D11", "22".to_owned())));
    assert!(answer.render(radicand::Format::Text).len() < 12_000);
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
    fn a_group_belongs_to_the_field(which in 0..4usize, a in -3..4i32, b in 1..4i32) {
        let f = ["x^6 + x^2 + 1", "x^6 - 5", "x^8 - 2", "x^7 - 7x + 3"][which];
        let moved = radicand::minpoly(&format!("{b}u + {a}u^2 where u = root_of({f}, 1)"), &Options::new()).unwrap();
        prop_assert_eq!(analyzed_group(&moved.polynomial().unwrap()), analyzed_group(f));
    }

    #[test]
    fn sums_of_cosines_come_back_as_cosines(which in 0..4usize, a in 1..4i32, b in -3..4i32) {
        let (order, multiples): (_, &[i32]) = [(31, &[1, 5, 6][..]), (41, &[1, 3, 9, 14]), (29, &[1, 12]), (25, &[1, 7])][which];
        let period = |unit: i32| multiples.iter().map(|k| format!("cos(2*{}*pi/{order})", k * unit)).collect::<Vec<_>>().join(" + ");
        let (number, options) = (format!("{a}({}) + {b}({})", period(1), period(2)), Options::new().digits(40));
        let answer = radicand::minpoly(&number, &options).unwrap();
        let value = radicand::simplify(&number, &options).unwrap().value().unwrap().re();
        let root = answer.roots().iter().find(|root| root.re() == value).unwrap();
        let written: String = root.exact().into_iter().chain(answer.parts().map(|(_, part)| part)).collect();
        prop_assert!(written.contains("cos") && !written.contains("root") && !written.contains("i*"), "{written}");
        assert_read_back(&answer, root);
    }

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
