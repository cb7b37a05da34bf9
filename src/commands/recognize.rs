//! The command `recognize`.

use super::simplify::in_shortest_form;
use super::task::Task;
use crate::answer::Answer;
use crate::budget::past_limit;
use crate::error::{Error, Result};
use crate::expr::{Expr, polynomial_tree};
use crate::isolate::ordered_real_roots;
use crate::number::Number;
use crate::number_field::{MAX_GUESSED_DEGREE, guessed_polynomial};
use crate::problem::{Range, typed_number};
use crate::syntax::{Node, Note, Sign};
use rug::Rational;

const MAX_DIGITS: usize = 1000;

pub(crate) fn recognize(task: &Task) -> Result<Answer> {
    let ((value, unit), budget) = (decimal(task)?, task.budget);
    let guessed = if value.is_zero() { None } else { guessed_polynomial(&value, &unit, budget)? };
    let range = Range { from: Some(Rational::from(&value - &unit).into()), to: Some((value + unit).into()) };
    let mut fitting = Vec::new();
    for (factor, _) in guessed.map(|f| crate::factor::factor(&f, budget)).transpose()?.unwrap_or_default() {
        for (index, root) in ordered_real_roots(&factor, budget)?.into_iter().enumerate() {
            if range.holds(&Number::unfactored(root.clone()), budget)? {
                fitting.push((factor.clone(), root, index));
            }
        }
    }
    let [(f, root, index)] = &fitting[..] else {
        return Err(Error::unsupported(format!(
            "these digits single out no algebraic number of degree up to {MAX_GUESSED_DEGREE}"
        ))
        .with_help("if it is one, more digits may show it"));
    };
    let exact = root.as_rational().map_or_else(|| Expr::root_of(root, index + 1), |rational| rational.clone().into());
    let mut answer = in_shortest_form(task, &exact, || Ok(exact.clone()))?;
    answer.notes.push(Note::new("guess", "this is a guess: the number has these digits, but so have others"));
    Ok(answer.with_polynomial("minimal polynomial", polynomial_tree(f, task.unknown())))
}

/// The input's value, and how far it may be off: the unit of its last place, where it was rounded or cut off.
fn decimal(task: &Task) -> Result<(Rational, Rational)> {
    let formula = task.input.formula();
    let (sign, size) = match &formula.first.node {
        Node::Sum(terms) if terms.len() == 1 => (terms[0].0, &terms[0].1),
        _ => (Sign::Plus, &formula.first),
    };
    let (Node::Number(text), true) = (&size.node, formula.rest.is_empty()) else {
        return Err(Error::unsupported("recognize needs one decimal number")
            .at(&formula.first.span)
            .with_help("simplify takes an expression"));
    };
    let (digits, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
    let value = typed_number(text).map_err(|error| error.at(&size.span))?;
    if digits.len() > MAX_DIGITS + 1
        || value.numer().significant_bits().max(value.denom().significant_bits()) as usize > 7 * MAX_DIGITS
    {
        return Err(past_limit("a number to recognize", MAX_DIGITS, "digits").at(&size.span));
    }
    let zeros = digits.replace(|c: char| c.is_ascii_digit(), "0");
    let unit = typed_number(&format!("{}1{exponent}", zeros.strip_suffix('0').unwrap_or(&zeros)))?;
    // The last digits of a printed double are noise.
    let last_place = Rational::from(&value >> 51u32);
    let unit = if unit < last_place && Rational::from(&unit * 100u32) > last_place { last_place } else { unit };
    Ok((if sign == Sign::Minus { -value } else { value }, unit))
}
