//! What "Letters are positive" has cost an answer. A tick is easily forgotten, so the page says it.

use crate::request::Request;
use radicand::{Command, Kind, Root};
use std::ops::Bound;
use std::time::Duration;

/// The answer waits no longer for this remark.
const TIME: Duration = Duration::from_secs(3);
const LISTED: usize = 4;
/// A longer exact form gives way to digits.
const SHORT_FORM: usize = 30;

/// Solves the problem again without the assumption, and names the real solutions that do not meet it.
pub fn by_positive_letters(request: &Request) -> Option<String> {
    let problem = match request.command {
        _ if !request.positive || request.place.is_some() => return None,
        Command::Solve => &request.text,
        Command::Check => request.text.lines().next().filter(|line| line.contains(['=', '<', '>', '≤', '≥']))?,
        _ => return None,
    };
    let options = request.options().positive(false).steps(false).pictures(false).digits(6).timeout(Some(TIME));
    let answer = radicand::solve(problem, &options).ok().filter(|answer| answer.value().is_none())?;
    let names = answer.unknowns();
    let points = answer.roots().iter().map(std::slice::from_ref);
    let lost: Vec<String> = (points.chain(answer.solutions().iter().map(|solution| solution.values())))
        .filter(|values| values.iter().all(|value| value.to_f64().is_some()) && values.iter().any(is_at_most_zero))
        .filter_map(|values| point(names, values))
        .collect();
    let reaches_zero = |(from, _): (Bound<&Root>, _)| match from {
        Bound::Unbounded => true,
        Bound::Included(end) => is_at_most_zero(end),
        Bound::Excluded(end) => is_negative(end),
    };
    let said = if answer.kind() == Kind::Periodic || answer.intervals().any(reaches_zero) {
        format!("the solutions with {} ≤ 0", answer.unknown())
    } else if lost.len() > LISTED {
        format!("{} solutions, such as {}", lost.len(), lost[0])
    } else {
        Some(lost.join(" and ")).filter(|all| !all.is_empty())?
    };
    Some(format!("“Letters are positive” rules out {said}."))
}

/// By its proved digits, since a double would round a tiny number to 0.
fn is_negative(number: &Root) -> bool {
    number.re().is_some_and(|digits| digits.starts_with('-'))
}

fn is_at_most_zero(number: &Root) -> bool {
    is_negative(number) || number.re().is_some_and(|digits| digits == "0")
}

fn point(names: &[String], values: &[Root]) -> Option<String> {
    let coordinate = |(name, value): (&String, &Root)| {
        // A form with other letters than those of `sqrt` may use a named part, which is not shown here.
        let is_plain =
            |form: &String| form.len() <= SHORT_FORM && !form.replace("sqrt", "").contains(char::is_alphabetic);
        match value.exact().filter(is_plain) {
            Some(form) => Some(format!("{name} = {form}")),
            None => Some(format!("{name} ≈ {}", value.re()?)),
        }
    };
    let all = names.iter().zip(values).map(coordinate).collect::<Option<Vec<_>>>()?.join(", ");
    Some(if values.len() > 1 { format!("({all})") } else { all })
}
