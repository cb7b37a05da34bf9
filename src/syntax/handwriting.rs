//! A line of someone's working, parted into its mathematics and the words and marks around that.

use super::names::{is_function_name, is_name};
use crate::budget::MAX_LINES;

/// The longer of two that overlap comes first.
const ARROWS: [&str; 15] = [
    "<=>",
    "==>",
    "=>",
    "⇒",
    "⟹",
    "⇔",
    "⟺",
    "→",
    "∴",
    "\\Rightarrow",
    "\\implies",
    "\\iff",
    "\\therefore",
    ", so ",
    " so ",
];
/// These lead to a line, and say nothing of it.
const OPENINGS: [&str; 28] = [
    "there is",
    "there are",
    "the answer is",
    "the solution is",
    "the solutions are",
    "so",
    "then",
    "thus",
    "hence",
    "therefore",
    "final answer",
    "answer",
    "ans",
    "solutions",
    "solution",
    "check",
    "let",
    "put",
    "either",
    "or",
    "and",
    "but",
    "critical values",
    "critical points",
    "domain",
    "together",
    "lhs =",
    "rhs =",
];
/// These lead to a line that starts one of several cases.
const CASES: [&str; 4] = ["case", "if", "when", "for"];
/// A remark with one of these strikes out the value before it.
const REJECTIONS: [&str; 17] = [
    "reject",
    "extraneous",
    "invalid",
    "impossible",
    "discard",
    "n/a",
    "false",
    "not valid",
    "not possible",
    "not allowed",
    "not a solution",
    "not in ",
    "not defined",
    "not real",
    "no solution",
    "no real",
    "not satisf",
];
const CROSSES: [char; 3] = ['✗', '✘', '❌'];
const TICKS: [char; 3] = ['✓', '✔', '✅'];
const ALWAYS: [&str; 10] = [
    "true",
    "any real number",
    "infinite solutions",
    "infinitely many",
    "all real numbers",
    "every real number",
    "all reals",
    "ℝ",
    "always true",
    "infinitely many solutions",
];
const NEVER: [&str; 14] = [
    "false",
    "no solution",
    "no solutions",
    "no real solution",
    "no real solutions",
    "no real roots",
    "no real root",
    "no roots",
    "none",
    "impossible",
    "∅",
    "{}",
    "{ }",
    "\\emptyset",
];
const RELATIONS: [char; 7] = ['=', '<', '>', '≤', '≥', '≠', '≈'];

/// The lines without the numbers `(1)`, `(2)`, ... of their equations, if they have those; and with `x_2` for `x2` if
/// they have an `x1`. In a line by itself, the first would be a factor and the second a square.
pub(crate) fn without_numbering(lines: &[String]) -> Vec<String> {
    let has_mark = |mark: &str| {
        lines
            .iter()
            .any(|line| line.ends_with(mark) || line.starts_with(mark.trim()) && line[3..].starts_with([' ', ':']))
    };
    let are_numbered = has_mark(" (1)") && has_mark(" (2)");
    let has_first = |letter: &str| {
        lines.iter().any(|line| [" =", "=", " ≈"].iter().any(|sign| line.contains(&format!("{letter}1{sign}"))))
    };
    let letters: std::collections::BTreeSet<String> =
        lines.iter().flat_map(|line| line.chars()).filter(|c| c.is_alphabetic()).map(String::from).collect();
    let letters: Vec<String> = letters.into_iter().filter(|letter| has_first(letter)).collect();
    let plain = |line: &String| {
        let mut line = line.clone();
        for mark in (1..=9).filter(|_| are_numbered).map(|number| format!("({number})")) {
            let cited = line
                .split_once(':')
                .filter(|(head, _)| head.contains(&mark) && !head.contains(RELATIONS))
                .map(|(_, rest)| rest);
            let own = line
                .strip_suffix(&mark)
                .filter(|rest| rest.ends_with(' '))
                .or(line.strip_prefix(&mark).filter(|rest| rest.starts_with(' ')));
            line = cited.or(own).unwrap_or(&line).trim().to_owned();
        }
        for (letter, number) in letters.iter().flat_map(|letter| (2..=4).map(move |number| (letter, number))) {
            line = [" =", "=", " ≈"].iter().fold(line, |line, sign| {
                line.replace(&format!("{letter}{number}{sign}"), &format!("{letter}_{number}{sign}"))
            });
        }
        line
    };
    lines.iter().map(plain).collect()
}

/// The texts of a working's lines, and of one more than it may have.
pub(crate) fn parted(text: &str) -> Vec<String> {
    let text = ARROWS.iter().fold(text.to_owned(), |text, arrow| text.replace(arrow, "\n"));
    text.lines().map(str::trim).filter(|line| !line.is_empty()).take(MAX_LINES + 1).map(str::to_owned).collect()
}

#[derive(Default)]
pub(crate) struct Handwritten {
    /// In the input language. It is empty for a line that has only words.
    pub text: String,
    /// The same without what was struck out, if anything was.
    pub kept: Option<String>,
    /// What the line says, if it says in words that nothing is a solution, or everything.
    pub truth: Option<bool>,
    pub starts_case: bool,
    /// Whether it is called a check, or one side of it.
    pub is_check: bool,
    /// The `=` or `≈` with which it goes on from the line before.
    pub continues: Option<char>,
}

/// The text after a word at its start, which may have a capital and a colon.
fn after<'t>(text: &'t str, word: &str) -> Option<&'t str> {
    let rest = text.get(word.len()..).filter(|_| text[..word.len()].eq_ignore_ascii_case(word))?;
    let is_alone = rest.is_empty() || rest.starts_with([' ', ':', ',']) || word.ends_with('=');
    is_alone.then(|| rest.trim_start_matches([' ', ':', ',']))
}

/// The pieces between the commas, semicolons and `or`s outside all brackets, each with what stands before it.
fn items(text: &str) -> Vec<(&str, &str)> {
    let (mut all, mut depth, mut start, mut before) = (Vec::new(), 0, 0, "");
    for (at, character) in text.char_indices() {
        depth += i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
        let separator =
            [", or ", " or ", ", ", ";", " and "].into_iter().find(|separator| text[at..].starts_with(separator));
        if let Some(separator) = separator.filter(|_| depth == 0 && at >= start) {
            all.push((before, &text[start..at]));
            (start, before) = (at + separator.len(), if separator == ", or " { " or " } else { separator });
        }
    }
    all.push((before, &text[start..]));
    all
}

/// Whether the text in a pair of brackets is words, or tells an operation.
fn is_remark(inside: &str) -> bool {
    let word = inside.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    let is_english = word.len() >= 3
        && word.contains(['a', 'e', 'i', 'o', 'u'])
        && !is_function_name(word)
        && super::names::is_word(word);
    let is_long = word.len() > 3
        || inside[word.len()..].starts_with(' ')
            && !inside[word.len()..].trim_start().starts_with(['+', '-', '*', '/']);
    is_english
        && is_long
        && !inside[word.len()..].starts_with(['(', '^'])
        && !super::names::function_names().any(|(name, _)| word.starts_with(name) && word.len() <= name.len() + 1)
        || inside.starts_with(['÷', '×', ':', '*', '/', '+'])
        || tells_precision(inside)
        || ["n/a", "no"].iter().any(|word| inside.eq_ignore_ascii_case(word))
}

/// `2 d.p.` or `to 3sf`.
fn tells_precision(inside: &str) -> bool {
    let count = inside.strip_prefix("to ").unwrap_or(inside);
    let unit = count.trim_start_matches(|c: char| c.is_ascii_digit());
    unit.len() < count.len() && ["dp", "sf"].contains(&&*unit.replace([' ', '.'], ""))
}

/// The item without its remarks, and whether one of them strikes it out.
fn without_remarks(item: &str) -> (String, bool) {
    let (mut text, mut is_rejected) = (item.replace(TICKS, " ").replace(CROSSES, " "), item.contains(CROSSES));
    while let Some((before, inside)) =
        text.trim_end().strip_suffix([')', ']']).and_then(|open| open.rsplit_once(['(', '[']))
    {
        if !is_remark(inside.trim()) || !(before.is_empty() || before.ends_with(' ')) {
            break;
        }
        let remark = inside.trim().to_lowercase();
        is_rejected |= remark == "no" || REJECTIONS.iter().any(|words| remark.contains(words));
        text.truncate(before.len());
    }
    (text.trim().to_owned(), is_rejected)
}

/// The line without a closing `| -3`, which tells the next step. Bars of absolute values come in pairs.
fn before_bar(text: &str) -> &str {
    let is_unpaired = text.matches('|').count() % 2 == 1;
    text.rsplit_once('|')
        .filter(|(before, _)| is_unpaired && before.contains(RELATIONS))
        .map_or(text, |(before, _)| before.trim_end())
}

/// Whether the item only says that a letter is an integer.
fn declares_integer(item: &str) -> bool {
    ["ℤ", "∈ Z", "∈Z", " in Z", "\\mathbb{Z}", "integer"].iter().any(|ending| item.trim_end().ends_with(ending))
        && !item.contains(RELATIONS)
        || item.contains("any integer") && !item.contains(RELATIONS)
}

/// `x` for `x_{1,2}` and its like at the start of an item.
fn without_double_index(item: &str) -> String {
    let Some((head, rest)) = item.find(RELATIONS).map(|at| item.split_at(at)) else { return item.to_owned() };
    let letter = head.trim().chars().next().filter(|c| c.is_alphabetic()).map_or("", |c| &head.trim()[..c.len_utf8()]);
    let index = &head.trim()[letter.len()..];
    let is_double = (index.contains(',') || index.starts_with("_{") && index.contains(['/', ';']))
        && index.chars().all(|c| c.is_ascii_digit() || "_{},/;₁₂₃₄".contains(c));
    if is_double && !letter.is_empty() { format!("{letter} {rest}") } else { item.to_owned() }
}

/// `L = {2; 3}`, an interval, or pairs such as `(3, 4)`, as statements about the variables.
fn of_set(text: &str, variables: &[String]) -> Option<String> {
    let named = text
        .split_once('=')
        .filter(|(name, _)| is_name(name.trim()) || name.trim() == "𝕃" || name.trim().starts_with('('));
    let set = named.map_or(text, |(_, set)| set).trim().replace(';', ",");
    let is_variable = named.is_some_and(|(name, _)| variables.iter().any(|variable| variable == name.trim()));
    if !set.starts_with(['{', '(', '[', ']']) || !set.ends_with(['}', ')', ']', '[']) || set.contains(RELATIONS) {
        return None;
    }
    let first = set[1..].split([')', ']', '[']).next().unwrap_or_default();
    if let [x] = variables {
        return (set.starts_with('{')
            || first.contains(',') && !first.contains('(') && !is_variable
            || set.contains('∪'))
        .then(|| format!("{x} ∈ {set}"));
    }
    let order: Vec<&str> = match named.and_then(|(name, _)| name.trim().strip_prefix('(')?.strip_suffix(')')) {
        Some(names) => names.split([',', ';']).map(str::trim).collect(),
        None => variables.iter().map(String::as_str).collect(),
    };
    let point = |(_, item): (&str, &str)| {
        let inside = item.trim().strip_prefix('(')?.strip_suffix(')')?.replace([',', '|'], ", ");
        let values = items(&inside);
        let equations: Vec<String> =
            order.iter().zip(&values).map(|(name, (_, value))| format!("{name} = {}", value.trim())).collect();
        (values.len() == order.len()).then(|| equations.join(" and "))
    };
    let list = set.strip_prefix('{').and_then(|set| set.strip_suffix('}')).unwrap_or(&set);
    Some(items(list).into_iter().map(point).collect::<Option<Vec<_>>>()?.join(" or "))
}

impl Handwritten {
    /// `variables` are those of the problem, and are empty for the line that states it.
    pub fn read(line: &str, variables: &[String]) -> Self {
        let discriminant = after(line.trim(), "discriminant").filter(|rest| rest.starts_with('='));
        let line = &discriminant.map_or(line.to_owned(), |rest| format!("D {rest}"));
        let (mut text, mut read) = (before_bar(line.trim()), Self::default());
        read.is_check = ["check", "lhs", "rhs"].iter().any(|word| after(text, word).is_some());
        loop {
            if let Some(rest) = CASES.iter().find_map(|word| after(text, word)) {
                let number = rest
                    .split_once([':', '.', ')'])
                    .filter(|(number, _)| number.len() <= 3 && after(text, "case").is_some());
                (text, read.starts_case) = (number.map_or(rest, |(_, rest)| rest.trim_start()), true);
            } else if let Some(rest) =
                OPENINGS.iter().find_map(|word| after(text, word)).filter(|rest| !rest.starts_with('='))
            {
                text = rest;
            } else {
                break;
            }
        }
        read.continues = text.chars().next().filter(|first| "=≈".contains(*first));
        let text = text.trim_start_matches(['=', '≈']).trim_end_matches(['.', ':']).trim();
        let text = if read.starts_case { text.replacen(": ", ", ", 1) } else { text.to_owned() };
        let (mut all, mut kept, mut head) = (String::new(), String::new(), String::new());
        let mut has_rejection = false;
        for (separator, item) in items(&text).into_iter().filter(|(_, item)| !declares_integer(item)) {
            let (item, is_rejected) = without_remarks(item);
            let mut item = without_double_index(&item);
            // In `x = 2 or 3`, the second is a value of the same letter.
            match item.find(['=', '≈']).filter(|&at| !item[..at].ends_with(['<', '>', '!'])) {
                Some(at) => head = item[..at + item[at..].chars().next().map_or(0, char::len_utf8)].to_owned(),
                None if !item.contains(RELATIONS)
                    && !item.contains('∈')
                    && !item.starts_with('(')
                    && !variables.is_empty()
                    && !head.is_empty()
                    && !item.is_empty() =>
                {
                    item = format!("{head} {item}")
                }
                None => head.clear(),
            }
            has_rejection |= is_rejected;
            for list in
                [Some(&mut all), (!is_rejected).then_some(&mut kept)].into_iter().flatten().filter(|_| !item.is_empty())
            {
                list.extend([if list.is_empty() { "" } else { separator }, &item]);
            }
        }
        let words = all
            .split_once('=')
            .filter(|(name, _)| is_name(name.trim()))
            .map_or(&all[..], |(_, set)| set)
            .trim()
            .to_lowercase();
        read.truth = [(&ALWAYS[..], true), (&NEVER[..], false)]
            .into_iter()
            .find(|(known, _)| known.iter().any(|known| known.to_lowercase() == words))
            .map(|(_, holds)| holds);
        read.text = of_set(&all, variables).filter(|_| !variables.is_empty()).unwrap_or(all);
        if read.truth.is_none()
            && !variables.is_empty()
            && is_remark(&read.text)
            && !read.text.contains(RELATIONS)
            && !read.text.contains('∈')
        {
            read.text.clear();
        }
        read.kept = has_rejection.then_some(kept);
        read
    }
}
