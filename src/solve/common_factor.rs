//! The command `gcd`.

use super::{Task, polynomial};
use crate::answer::Answer;
use crate::error::Result;
use crate::explain::euclid;
use crate::poly::RationalPoly;
use crate::radical::polynomial_tree;

/// Without a second polynomial, the first one's derivative is taken, so that its multiple roots come out.
pub(crate) fn gcd(task: &Task, second: Option<&RationalPoly>) -> Result<Answer> {
    let first = task.problem.polynomial(task.budget)?;
    let common = match second {
        Some(second) => first.primitive().gcd(second.primitive(), task.budget)?,
        None => first.primitive().gcd(&first.primitive().derivative(), task.budget)?,
    };
    let mut answer = polynomial::roots_of(task, &common, |_, _| Ok(()))?;
    let label = if second.is_some() { "greatest common divisor" } else { "common factor with the derivative" };
    answer.polynomial = Some((label, polynomial_tree(&common, task.unknown())));
    task.add_steps(&mut answer, || euclid(task.working(Vec::new()), &first, second))?;
    Ok(answer)
}
