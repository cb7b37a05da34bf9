//! The library's messages name the command's flags. On the page those are controls, or are typed into the problem.

/// A phrase stands before any that it holds.
const PHRASES: [(&str, &str); 22] = [
    ("allow more with --timeout SECONDS, or any time with --timeout 0", "the radicand command can take more time"),
    ("--timeout allows", "The radicand command allows"),
    ("with both --from and --to", "by adding a line such as 0 ≤ x ≤ 10"),
    ("--from and --to", "a line such as 0 ≤ x ≤ 10"),
    ("--assume or --positive", "a line such as a ≥ 1, or “Letters are positive”"),
    ("--for or --let", "“Solve for”"),
    ("as in: --for ", "such as "),
    ("such as --for ", "such as "),
    ("--for", "“Solve for”"),
    ("as in --let ", "as in: where "),
    ("with --let ", "with: where "),
    ("--let ", "where "),
    ("--let", "a closing “where”"),
    ("--assume", "a further line such as"),
    ("--positive", "“Letters are positive”"),
    ("--degrees", "“Angles in degrees”"),
    ("--real", "“Real solutions only”"),
    ("--steps alone", "the usual method"),
    ("--method", "“Method”"),
    ("--digits", "“Digits”"),
    (", as with --names", ""),
    ("--names", "writing * for every product"),
];

pub fn in_text(message: &str) -> String {
    PHRASES.iter().fold(message.to_owned(), |text, (flag, control)| text.replace(flag, control))
}

/// Messages are paragraphs. The input is shown in other elements, and stays as it is.
pub fn in_html(html: &str) -> String {
    let line =
        |line: &str| if line.starts_with("<p>") && line.contains("--") { in_text(line) } else { line.to_owned() };
    html.split_inclusive('\n').map(line).collect()
}
