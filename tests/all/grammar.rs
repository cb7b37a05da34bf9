//! The examples in `grammar/`.

use radicand::Options;

fn examples(file: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let rows = file.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    rows.map(|line| line.split_once("  ==>  ").unwrap_or_else(|| panic!("no arrow in: {line}")))
        .map(|(input, result)| (input.trim_end(), result))
}

#[test]
fn accepted() {
    for (input, expected) in examples(include_str!("../../grammar/accepted.txt")) {
        let answer = radicand::solve(input, &Options::new()).unwrap_or_else(|error| panic!("{input}: {error}"));
        let notes: String = answer.notes().iter().map(|note| format!("  [{}]", note.code())).collect();
        assert_eq!(answer.equation() + &notes, expected, "{input}");
        let again = radicand::solve(&answer.equation(), &Options::new().unknown(answer.unknown())).unwrap();
        assert_eq!(again.equation(), answer.equation());
    }
}

#[test]
fn rejected() {
    for (input, expected) in examples(include_str!("../../grammar/rejected.txt")) {
        let error = radicand::solve(input, &Options::new()).map(|answer| answer.equation()).expect_err(input);
        assert_eq!(
            format!("{} at \"{}\"", error.code().as_str(), &input[error.span().unwrap()]),
            expected,
            "{input}: {error}"
        );
    }
}
