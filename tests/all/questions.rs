//! `for all`, `for some`, values that equations fix, and the stable range of a loop.

use crate::support::{seeded, snapshot_both, solve};
use proptest::prelude::*;
use radicand::Options;

#[test]
fn shown() {
    let options = Options::new().digits(6);
    let mut answers: Vec<_> = [
        "x^2 + k x + 4 > 0 for all x",
        "x + a/x >= 4 for all x > 0",
        "y = (x^2 + 1)/(x^2 + x + 1) for some x",
        "x^2 + y^2 >= k x y for all x, y",
        "a x^2 + b x + c > 0 for all x",
        "sqrt(k x^2 + 1) >= 0 for all x",
        "e^x >= k x for all x",
        "(s + 3)/(s(s + 1)) = A/s + B/(s + 1) for all s",
        "x^2 >= 0 for all x",
    ]
    .map(|input| radicand::solve(input, &options))
    .into();
    answers.push(radicand::simplify("x^5 + 1/x^5", &options.clone().assume("x + 1/x = 3")));
    answers.push(radicand::simplify("x", &options.clone().assume("x^2 = 3")));
    answers.push(radicand::analyze("1 + K/(s(s + 1)(s + 2)) = 0", &options));
    answers.push(radicand::analyze("(x^2 - 1)/((x^2 + 1)(x - 1))", &Options::new().digits(6)));
    for input in ["k x^2 + k x + 4 >= 0 for all x", "(s + 3)/(s(s + 1)) = A/s + B/(s + 1) for all s"] {
        answers.push(radicand::solve(input, &Options::new().steps(true)));
    }
    snapshot_both("questions", &answers);
}

proptest! {
    #![proptest_config(seeded(40))]

    /// The least value of `(x - p)^2 + q` on an interval is at the point of it that is nearest to `p`.
    #[test]
    fn a_lower_bound_for_all_is_at_most_the_minimum(p in -5..6i64, q in -5..6i64, from in -4..3i64, length in 1..4i64) {
        let least = (p.clamp(from, from + length) - p).pow(2) + q;
        let clause = format!("{from} <= x <= {}", from + length);
        let all = solve(&format!("(x - ({p}))^2 + ({q}) >= k for all {clause}")).to_string();
        let some = solve(&format!("(x - ({p}))^2 + ({q}) < k for some {clause}")).to_string();
        prop_assert!(all.trim_end().ends_with(&format!("\nk <= {least}")), "{}", all);
        prop_assert!(some.trim_end().ends_with(&format!("\nk > {least}")), "{}", some);
    }
}
