//! Real conditions in every format, and through the library.

use crate::support::{json_lines, rendered, snapshot_both, solve};
use radicand::{Answer, Error, Format, Kind, Options};
use serde_json::json;
use std::ops::Bound;

fn real() -> Options {
    Options::new().real(true)
}

fn in_x_y() -> Options {
    real().unknowns(["x", "y"])
}

fn html(answer: Result<Answer, Error>) -> String {
    answer.unwrap().render(Format::Html)
}

#[test]
fn regions() {
    let results = [
        radicand::solve("T = 2pi sqrt(L/g)", &Options::new().unknown("L").positive(true)),
        radicand::solve("x^2 = a", &real()),
        radicand::solve("x = 1 ± a", &real()),
        radicand::solve("(x^2 - 2)(x^2 - a^2 - 3) = 0", &real()),
        radicand::solve("x^2 = a", &real().from("1").to("2")),
        radicand::solve("x^2 > a", &real()),
        radicand::solve("x^2 <= a", &real().assume("a < 5")),
        radicand::solve("x^5 + x = k", &real()),
        radicand::count("x^2 + kx + 9", &real()),
        radicand::count("x^3 - x + k", &real()),
        radicand::count("x^2 <= a", &real()),
    ];
    snapshot_both("regions", &results);
}

#[test]
fn families_assumptions_and_stability() {
    let results = [
        radicand::solve("x^2 + y^2 = 1", &in_x_y()),
        radicand::solve("x^2 + y^2 = 2", &in_x_y()),
        radicand::solve("x + y = 1", &in_x_y()),
        radicand::solve("x^2 + y^2 < 1", &in_x_y()),
        radicand::solve("x + y = a, x = y", &in_x_y().assume("a > 1")),
        radicand::solve("x^2 = 4", &Options::new().positive(true)),
        radicand::solve("x^2 > 4", &Options::new().assume("x < 5")),
        radicand::simplify("sqrt(a^2)", &Options::new().assume("a < 0")),
        radicand::count("|x| = x", &Options::new()),
        radicand::analyze("s^2 + K s + 1", &Options::new().unknown("s")),
    ];
    snapshot_both("real_settings", &results);
    let said = |input: &str| radicand::analyze(input, &Options::new().unknown("s")).unwrap().to_string();
    assert!(said("s^2 + K").contains("The roots do not all have a negative real part."));
    assert!(said("s^2 + s + K^2 + 1").contains("Every root has a negative real part."));
}

#[test]
fn a_root_of_a_parameter_beside_a_nested_number() {
    let answer = radicand::solve("a x^2 = 2 + sqrt(2)", &Options::new().positive(true)).unwrap();
    assert_eq!(answer.regions()[0].roots()[0].exact().unwrap(), "sqrt((2 + sqrt(2))/a)");
}

#[test]
fn long_conditions_fit() {
    let text = radicand::count("x^4 + p x^2 + q x + r", &real()).unwrap().to_string();
    assert!(text.lines().all(|line| line.chars().count() <= 80), "{text}");
    assert_eq!(text.matches("256*r^3").count(), 1, "{text}");
    let text = radicand::count("x^5 - 5x^2 + x + k", &real().digits(3)).unwrap().to_string();
    assert!(text.contains("≈ -0.0500") && text.contains("≈ 3.52"), "{text}");
}

#[test]
fn formats_for_programs() {
    let results = [
        radicand::solve("x^2 = a", &real()),
        radicand::solve("x^3 = a", &real()),
        radicand::solve("a x > 1", &real()),
        radicand::solve("x^5 + x = k", &real()),
        radicand::count("x^2 + kx + 9", &real()),
        radicand::count("|x| = x", &real()),
        radicand::solve("x^2 + y^2 = 1", &in_x_y()),
        radicand::solve("x + y = a, x = y", &in_x_y()),
        radicand::analyze("s^2 + K s + 1", &Options::new().unknown("s")),
        radicand::simplify("|a| + 1", &Options::new()),
    ];
    for (name, format) in [("csv", Format::Csv), ("sympy", Format::Sympy), ("wolfram", Format::Wolfram)] {
        snapshot!(format!("regions_{name}"), rendered(&results, format));
    }
}

#[test]
fn json_has_the_assumptions_and_no_multiplicity() {
    let object = |options: Options| json_lines(&radicand::solve("x = a", &options).unwrap().render(Format::Json));
    let assumed = &object(Options::new().positive(true).assume("a != 2"))[0];
    assert_eq!([&assumed["assumptions"], &assumed["positive"]], [&json!("a != 2"), &json!(true)]);
    assert_eq!(assumed["equation"], "x = a");
    assert_eq!(assumed["regions"][0]["roots"], json!([{"exact": "a", "latex": "a"}]));
    let plain = &object(real())[0];
    assert!(plain.get("assumptions").is_none() && plain.get("positive").is_none());
    assert!(!solve("x > a").render(Format::Json).contains("multiplicity"));
}

#[test]
fn the_library_reads_regions() {
    let answer = radicand::solve("x^2 = a", &real()).unwrap();
    let region = answer.regions().iter().find(|region| region.condition() == "a >= 0").unwrap();
    assert_eq!((answer.kind(), region.kind(), region.parts().count()), (Kind::Regions, Kind::Roots, 0));
    let mut roots: Vec<String> = region.roots().iter().map(|root| root.exact().unwrap()).collect();
    roots.sort();
    assert_eq!(roots, ["-sqrt(a)", "sqrt(a)"]);

    let answer = solve("x > a");
    let intervals: Vec<_> = answer.regions()[0].intervals().collect();
    assert!(matches!(intervals[..], [(Bound::Excluded(end), Bound::Unbounded)] if end.exact().unwrap() == "a"));
    assert!(answer.regions()[0].roots().is_empty());

    let answer = radicand::count("x^2 <= a", &real()).unwrap();
    let count =
        |condition: &str| answer.regions().iter().find(|region| region.condition() == condition).unwrap().count();
    assert_eq!(["a < 0", "a = 0", "a > 0"].map(count), [Some(0), Some(1), None]);

    let answer = radicand::solve("x^2 + y^2 = a", &in_x_y()).unwrap();
    let region = |condition: &str| answer.regions().iter().find(|region| region.condition() == condition).unwrap();
    assert_eq!((region("a = 0").solutions().len(), region("a > 0").families().len()), (1, 2));

    let circle = radicand::solve("x^2 + y^2 = 1", &in_x_y()).unwrap();
    assert_eq!(circle.families()[0].condition().unwrap(), "-1 <= y <= 1");
    assert_eq!(solve("x y = 1, z = 0").families()[0].condition(), None);
    let analysis = radicand::analyze("s^3 + 6s^2 + 11s + 6 + K", &Options::new().unknown("s")).unwrap();
    assert_eq!(analysis.stable().unwrap(), "-6 < K < 60");
}

#[test]
fn a_page_shows_the_assumptions_and_root_of() {
    let page = html(radicand::solve("x^5 + x = k", &Options::new().positive(true).assume("k < 7")));
    assert!(page.contains("all letters positive, assuming") && page.contains("-th distinct real root"), "{page}");
    assert!(page.contains("root_of") && !page.contains('\\'), "{page}");
}

/// The heights of the solution curves, in pixels.
fn curve_heights(page: &str) -> Vec<f64> {
    let path = page.lines().find(|line| line.contains("stroke=\"var(--curve)\"")).unwrap();
    let steps = path.split('"').nth(1).unwrap().split(['M', 'L']).skip(1);
    steps.map(|point| point.split(' ').nth(1).unwrap().parse().unwrap()).collect()
}

#[test]
fn the_picture_has_the_roots_against_the_parameter() {
    let drawn = real().pictures(true);
    let page = html(radicand::count("x^2 + kx + 9", &drawn));
    let boundaries = page.lines().find(|line| line.contains("stroke-dasharray")).unwrap();
    assert_eq!(boundaries.matches('M').count(), 2);
    assert!(page.contains(">k</text>") && page.contains(">x</text>") && !page.contains('■'));
    assert!(html(radicand::solve("x^2 < a", &drawn)).contains('■'));

    // Of the two level lines, an assumption leaves one.
    let levels = |options: &Options| {
        let mut heights = curve_heights(&html(radicand::solve("(x ± 1)(a^2 + 1) = 0", options)));
        heights.sort_by(f64::total_cmp);
        heights.dedup_by(|a, b| (*a - *b).abs() < 1.0);
        heights.len()
    };
    let options = [drawn.clone(), drawn.clone().positive(true), drawn.clone().assume("x < 0"), drawn.clone().from("0")];
    assert_eq!(options.each_ref().map(levels), [2, 1, 1, 1]);
}

#[test]
fn a_picture_that_would_mislead_is_left_out() {
    let drawn = real().pictures(true);
    for input in ["x^3 - 2a x^2 + a^2 x = 0", "(x^2 - a^2)/(x - a) = 0", "x^2 = a + b", "x < 1 or x > 2"] {
        assert!(!html(radicand::solve(input, &drawn)).contains("<svg"), "{input}");
    }
    let both = curve_heights(&html(radicand::solve("y = ±1, x = 2y", &drawn)));
    assert!(both.iter().any(|height| *height < 150.0) && both.iter().any(|height| *height > 210.0));
}
