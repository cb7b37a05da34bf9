//! Defined functions, derivatives, determinants, sums, floors and factorials.

use crate::support::{exact_forms, run, seeded, snapshot_both, solve};
use proptest::prelude::*;
use radicand::{ErrorCode, Options};

#[test]
fn notation_is_worked_out() {
    for (input, expected) in [
        ("f(x) = x^2, g(x) = 3x + 4, f(g(x)) = 25", &["-3", "1/3"][..]),
        ("f(x, y) = x y + 1, f(t, 2) = 7", &["3"]),
        ("f(x) = x^3, f''(2x) = 24", &["2"]),
        ("f(x) = sum(x^k, k, 0, 2), f(k) = 7", &["-3", "2"]),
        ("f(x) = diff(x^3, x), f(2) = x", &["12"]),
        ("\\frac{d}{dx}(x e^{-x}) = 0", &["1"]),
        ("diff(ln(x), x) = -1", &[]),
        ("diff(x^(4/3), x) = 0", &["0"]),
        ("diff(y, x) = 6 where y = x^2", &["3"]),
        ("\\begin{vmatrix} x & 2 \\\\ 3 & 1 \\end{vmatrix} = 0", &["6"]),
        ("\\sum_{i=1}^{3} i x = 12", &["2"]),
        ("binomial(n, 2) = 45", &["-9", "10"]),
        ("binomial(10, k) = 120", &["3", "7"]),
        ("(n + 1)!/(n - 1)! = 42", &["6"]),
        ("n! = n^2 + 8", &["4"]),
        ("n! = 721", &[]),
        ("Piecewise((x!, x >= 0), (-x, True)) = 6", &["-6", "3"]),
        ("factorial(x) = 6 or factorial(x - 5) = 1", &["3", "5", "6"]),
        ("x = \\sum_{k=1}^10 k", &["55"]),
        ("f(x) = k x, y = sum(f(1), k, 1, 3) where k = 10", &["30"]),
        ("x = np.log(max(2, 3))", &["ln(3)"]),
        ("x ∈ ℝ, x^3 = 1", &["1"]),
        ("x = det [1 −2; 3 −4]", &["2"]),
        ("\\lceil x \\rceil \\cdot x = 135", &["45/4"]),
        ("Piecewise((-x, x < 0), (x^2, True)) = 4", &["-4", "2"]),
        ("x = 0.1\\overline{6} + 50%", &["2/3"]),
        ("x^2 = 4, x ∈ [0, 5) ∪ {7}", &["2"]),
        ("3:x = 6:8", &["4"]),
        ("np.log(x) = 0", &["1"]),
        ("acot(x) = 3pi/4", &["-1"]),
        ("x = a + b where a = 2b, b = 3", &["9"]),
    ] {
        assert_eq!(exact_forms(&solve(input)), expected, "{input}");
    }
    assert!(run(&["x = a + b", "--let", "a=1,b=max(2,3)"], "").out.contains("x = 4"));
}

#[test]
fn what_is_too_large_or_out_of_scope_is_refused() {
    let doubling: String = (1..40).map(|level| format!("f{level}(x) = f{0}(x) + f{0}(x), ", level - 1)).collect();
    for (input, code, word) in [
        ("x = (10^9)!", ErrorCode::Limit, "factorial"),
        ("x = sum(1/k, k, 1, 10^12)", ErrorCode::Limit, "terms"),
        (&format!("f0(x) = x, {doubling}f39(x) = 1"), ErrorCode::Limit, "written out"),
        ("f(x) = f(x) + 1, f(2) = y", ErrorCode::Unsupported, "refers to itself"),
        ("x = a where a = b, b = a", ErrorCode::Unsupported, "refers to itself"),
        ("\\sum_{k=1}^{\\infty} x^k = 2", ErrorCode::Unsupported, "infinite series"),
        ("\\int x dx = 1", ErrorCode::Unsupported, "integrals"),
        ("diff(y, x) = y", ErrorCode::Unsupported, "differential equations"),
        ("[[1, 2], [3, 4]] x = 1", ErrorCode::Unsupported, "matrix algebra"),
        ("x^2 = 4, x ∈ ℝ - {2}", ErrorCode::Unsupported, "only alone"),
        ("floor(x)^x = 1/4, -3 < x < 0", ErrorCode::Unsupported, "plain number"),
        ("x = 1/2:1/3", ErrorCode::Unsupported, "needs brackets"),
        ("f(x) = 2x + 1, f^{-1}(x) = 3", ErrorCode::Unsupported, "inverse"),
        ("diff(sqrt(x^4), x) = 0", ErrorCode::Unsupported, "repeated factor"),
        ("diff(x sqrt(1 - cos x), x) = 0", ErrorCode::Unsupported, "multiple zero"),
        ("diff(x sqrt(exp(x) - 1 - x), x) = 0", ErrorCode::Unsupported, "multiple zero"),
        ("diff(cbrt(x) sin(x), x) = 0", ErrorCode::Unsupported, "odd root"),
        ("d/dx(2y) = x", ErrorCode::Unsupported, "differential equations"),
        ("n! > 100", ErrorCode::Unsupported, "infinitely many pieces"),
    ] {
        let error = radicand::solve(input, &Options::new()).unwrap_err();
        assert!(error.code() == code && error.to_string().contains(word), "{input}: {error}");
    }
}

#[test]
fn shown() {
    let options = Options::new().digits(6);
    let mut answers: Vec<_> = [
        "f(x) = x^3 - 3x, f'(x) = 0",
        "d^2/dx^2 x^4 = \\binom{4}{2} + 3!",
        "\\sum_{k=1}^{4} (k + 1) x = \\prod_{k=1}^{3} k",
        "floor(2x + 1) < 4",
        "x - floor(x) = 1/2",
        "x - ceil(x) > -1/3",
        "Piecewise((sign(x), 0 < x < 1), (x, True)) = 100%",
    ]
    .map(|input| radicand::solve(input, &options))
    .into();
    answers.push(radicand::eigenvalues("[2 1 0; 0 2 0; 0 0 -1]", &options));
    answers.push(radicand::eigenvalues("[[a, b], [c, d]]", &options));
    answers.push(radicand::simplify("(n + 2)!/(n + 1) + floor(x) + floor(x)", &options));
    snapshot_both("notation", &answers);
}

/// Laplace's expansion along the first row.
fn determinant(rows: &[Vec<i64>]) -> i64 {
    let Some((first, others)) = rows.split_first() else { return 1 };
    let minor = |column: usize| Vec::from_iter(others.iter().map(|row| [&row[..column], &row[column + 1..]].concat()));
    (0..first.len()).map(|column| [1, -1][column % 2] * first[column] * determinant(&minor(column))).sum()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_determinant_is_laplaces(rows in (1..6usize).prop_flat_map(|order| prop::collection::vec(prop::collection::vec(-3..4i64, order), order)), on_diagonal: bool) {
        let has_letter = |row: usize, column: usize| if on_diagonal { row == column } else { column == 0 };
        let entry = |row: usize, column: usize| format!("{} + {}*x", rows[row][column], i64::from(has_letter(row, column)));
        let line = |row: usize| format!("[{}]", Vec::from_iter((0..rows.len()).map(|column| entry(row, column))).join(", "));
        let input = format!("det([{}])", Vec::from_iter((0..rows.len()).map(line)).join(", "));
        let polynomial = radicand::expand(&input, &Options::new()).unwrap().expression().unwrap();
        let at_seven = radicand::simplify(&polynomial.replace('x', "(7)"), &Options::new()).unwrap();
        let there = |row: usize| Vec::from_iter((0..rows.len()).map(|column| rows[row][column] + 7 * i64::from(has_letter(row, column))));
        prop_assert_eq!(at_seven.value().unwrap().exact().unwrap(), determinant(&Vec::from_iter((0..rows.len()).map(there))).to_string());
    }

    /// A solution is `(c - b*n)/a` for the integer `n` that is the floor, so all can be tried.
    #[test]
    fn floors_lose_no_solution(a in 1..5i64, b in 1..4i64, c in -20..20i64, slope in 1..4i64) {
        let fits = |n: &i64| (slope * (c - b * n)).div_euclid(a) == *n;
        let answer = solve(&format!("{a}x + {b} floor({slope}x) = {c}"));
        let found: Vec<f64> = answer.roots().iter().map(|root| root.re().unwrap().parse().unwrap()).collect();
        let expected: Vec<f64> = (-100..100).filter(fits).map(|n| (c - b * n) as f64 / a as f64).collect();
        prop_assert!(found.len() == expected.len() && found.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 1e-9), "{}", answer);
    }
}
