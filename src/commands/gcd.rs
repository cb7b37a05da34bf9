//! The command `gcd`.

use super::solve::roots_of;
use super::task::Task;
use crate::answer::Answer;
use crate::error::Result;
use crate::explain::{euclid, euclid_for_numbers};
use crate::poly::{Poly, RationalPoly};
use crate::problem::Input;
use crate::radical::{polynomial_tree, rational_tree};
use crate::syntax::Note;
use rug::Rational;

/// Without a second polynomial, the first one's derivative is taken, so that its multiple roots come out.
pub(crate) fn gcd(task: &Task, second: Option<&Input>) -> Result<Answer> {
    let second = second.map(|input| input.polynomial(task.budget)).transpose()?;
    let second = second.as_ref();
    let first = task.input.polynomial(task.budget)?;
    if let Some(second) = second
        && [&first, second].iter().any(|f| f.degree() == 0 && !f.is_zero())
    {
        return of_numbers(task, &first, second);
    }
    let common = match second {
        Some(second) => first.primitive().gcd(second.primitive(), task.budget)?,
        None => first.primitive().gcd(&first.primitive().derivative(), task.budget)?,
    };
    let mut answer = roots_of(task, &common, None)?;
    let label = if second.is_some() { "greatest common divisor" } else { "common factor with the derivative" };
    answer.polynomial = Some((label, polynomial_tree(&common, task.unknown())));
    if let Some(shared) =
        second.map(|second| common_divisor(&first, second)).filter(|shared| shared.is_integer() && *shared > 1)
    {
        let message =
            format!("over the rationals a number is no factor; over the integers the two also share {shared}");
        answer.notes.push(Note::new("common-number", message));
    }
    task.add_steps(&mut answer, || euclid(task.working(), &first, second))?;
    Ok(answer)
}

/// The greatest number of which all coefficients of both are whole multiples.
fn common_divisor(first: &RationalPoly, second: &RationalPoly) -> Rational {
    let (a, b) = (first.content(), second.content());
    Rational::from((a.numer().clone().gcd(b.numer()), a.denom().clone().lcm(b.denom())))
}

/// Where one of the two is a number, only a number can divide both.
fn of_numbers(task: &Task, first: &RationalPoly, second: &RationalPoly) -> Result<Answer> {
    let mut answer = roots_of(task, &Poly::one(), None)?;
    answer.polynomial = Some(("greatest common divisor", rational_tree(&common_divisor(first, second))));
    task.add_steps(&mut answer, || euclid_for_numbers(task.working(), first.content(), second.content()))?;
    Ok(answer)
}
