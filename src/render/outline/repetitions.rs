//! The integer multiples of periods in a system's solutions.

use super::block::{Row, listed};
use super::root_rows::number_row;
use crate::answer::{Period, Root};
use crate::render::multiples::repeated;
use crate::syntax::{Prose, Relation, Tree};

/// `integer k`, or `integers k, n`.
pub(super) fn any_integers(counts: &[String]) -> Prose {
    let noun = if counts.len() == 1 { "integer " } else { "integers " };
    Prose::from(noun).then(&listed(counts.iter().map(|count| Tree::name(count).into())))
}

/// The steps of one unknown, each with the letter that counts it.
fn steps_of<'a>(
    unknown: &'a str,
    periods: &'a [Period],
    counts: &'a [String],
) -> impl Iterator<Item = (&'a Root, Tree)> {
    periods.iter().zip(counts).filter_map(move |(period, count)| Some((period.step(unknown)?, Tree::name(count))))
}

/// The exact value with the multiples of its steps added.
pub(super) fn with_multiples(value: Tree, unknown: &str, periods: &[Period], counts: &[String]) -> Tree {
    steps_of(unknown, periods, counts).fold(value, |sum, (step, count)| {
        let digits = || number_row(Tree::number(0), None, step.digits.as_ref(), false).digits.map(|(_, digits)| digits);
        match step.tree().map(|tree| tree.into_owned()).or_else(digits) {
            Some(step) => repeated(&sum, &step, &count),
            None => sum,
        }
    })
}

/// A coordinate's row with those multiples, in its exact form and in its digits.
pub(super) fn repeated_row(mut row: Row, unknown: &str, periods: &[Period], counts: &[String]) -> Row {
    let exact = row.formula.rest.pop().map(|(_, value)| value);
    if let Some((relation, digits)) = &mut row.digits {
        for (step, count) in steps_of(unknown, periods, counts) {
            match number_row(Tree::number(0), None, step.digits.as_ref(), false).digits {
                Some((of_step, step)) => {
                    *digits = repeated(digits, &step, &count);
                    *relation = if of_step == Relation::About { of_step } else { *relation };
                }
                None => {
                    row.digits = None;
                    break;
                }
            }
        }
    }
    row.formula.rest.extend(exact.map(|value| (Relation::Equal, with_multiples(value, unknown, periods, counts))));
    row
}
