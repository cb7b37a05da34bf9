//! The command `minpoly`.

use super::simplify::number;
use super::task::Task;
use crate::answer::Answer;
use crate::closed_form::{SIMPLIFYING_DEGREE, minimal_polynomial};
use crate::denest::Denester;
use crate::error::{Error, Result};
use crate::expr::polynomial_tree;
use crate::number::MAX_FIELD_DEGREE;
use crate::number_field::low_degree_polynomial;

pub(crate) fn minpoly(task: &Task) -> Result<Answer> {
    let value = number(task, false)?;
    if value.traits().transcendental {
        return Err(Error::unsupported(
            "a number with pi or an angle outside a cosine has no minimal polynomial that can be found",
        ));
    }
    let f = match low_degree_polynomial(&value, task.budget)? {
        Some(f) => f,
        // Denesting first keeps the field small.
        None => minimal_polynomial(
            &Denester::new(SIMPLIFYING_DEGREE, task.budget).denested(&value)?,
            MAX_FIELD_DEGREE,
            task.budget,
        )?,
    };
    Ok(task.roots_of(&f)?.with_polynomial("minimal polynomial", polynomial_tree(&f, task.unknown())))
}
