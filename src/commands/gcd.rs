//! The command `gcd`.

use super::task::Task;
use crate::answer::Answer;
use crate::error::{Error, Result};
use crate::expr::{multivariate_tree, polynomial_tree, rational_tree};
use crate::problem::Input;
use crate::steps::{euclid, euclid_for_numbers};
use crate::syntax::Note;
use crate::univariate::{Poly, RationalPoly};
use rug::Rational;

const DIVISOR: &str = "greatest common divisor";

/// The greatest common divisor. Without a second polynomial, the first one's derivative is taken, so that its multiple
/// roots come out.
pub(crate) fn gcd(task: &Task, second: Option<&Input>) -> Result<Answer> {
    if [Some(task.input), second].into_iter().flatten().any(|input| {
        !input.scope.parameters.is_empty() || input.scope.unknown_if_seen().is_some_and(|name| name != task.unknown())
    }) {
        return multivariate(task, second);
    }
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

    let label = if second.is_some() { DIVISOR } else { "common factor with the derivative" };
    let mut answer = task.roots_of(&common)?.with_polynomial(label, polynomial_tree(&common, task.unknown()));
    if let Some(shared) = second
        .map(|second| common_divisor(first.content(), second.content()))
        .filter(|shared| shared.is_integer() && *shared > 1)
    {
        let message =
            format!("over the rationals a number is no factor; over the integers the two also share {shared}");
        answer.notes.push(Note::new("common-number", message));
    }
    task.add_steps(&mut answer, |_| euclid(task.working(), &first, second))?;
    Ok(answer)
}

/// The gcd in several variables, with the integer that both share. Without a second polynomial, it is the repeated
/// factors of the first.
fn multivariate(task: &Task, second: Option<&Input>) -> Result<Answer> {
    let names: Vec<String> =
        [Some(task.input), second].into_iter().flatten().flat_map(|input| input.scope.variables()).collect();
    let f = task.input.multivariate_polynomial(&names, task.budget)?;
    let (ring, mut common) = (&f.ring, f.polynomial.clone());
    if let Some(g) = second.map(|input| input.multivariate_polynomial(&names, task.budget)).transpose()? {
        let number = common_divisor(&f.content, &g.content);
        common = ring.gcd(&common, &g.polynomial, task.budget)?;
        if number.is_integer() {
            common = ring.scale(&common, number.numer());
        }
    } else {
        for variable in 0..ring.variables() {
            common = ring.gcd(&common, &ring.derivative(&f.polynomial, variable), task.budget)?;
        }
    }
    let (tree, label) = (
        multivariate_tree(ring, &common, &f.names),
        if second.is_some() { DIVISOR } else { "common factor with the derivatives" },
    );
    let mut answer = task.presenter.expression(tree.clone(), Vec::new()).with_polynomial(label, tree);

    task.add_steps(&mut answer, |_| Err(Error::unsupported("Euclid's algorithm is shown for one letter only")))?;
    Ok(answer)
}

/// The greatest number of which both are whole multiples.
fn common_divisor(a: &Rational, b: &Rational) -> Rational {
    crate::arith::rational_content([a, b].into_iter())
}

/// The gcd with a constant. Where one of the two is a number, only a number can divide both.
fn of_numbers(task: &Task, first: &RationalPoly, second: &RationalPoly) -> Result<Answer> {
    let divisor = rational_tree(&common_divisor(first.content(), second.content()));
    let mut answer = task.roots_of(&Poly::one())?.with_polynomial(DIVISOR, divisor);
    task.add_steps(&mut answer, |_| euclid_for_numbers(task.working(), first.content(), second.content()))?;
    Ok(answer)
}
