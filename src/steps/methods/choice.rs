//! Which method works on a polynomial.

use super::low_degree::by_method;
use super::subject::Subject;
use super::working::Working;
use super::{default, divisors, sturm_method};
use crate::error::Result;
use crate::expr::general_polynomial_tree;
use crate::options::Method;
use crate::syntax::{Formula, Tree};

/// The working by `method`, or as a teacher would choose. Its roots are checked against the certified ones.
pub(super) fn explain(w: &mut Working, subject: &Subject, method: Option<Method>) -> Result<()> {
    let f = &subject.coefficients;
    let standard = general_polynomial_tree(f, w.unknown()).equals(Tree::number(0));
    let is_standard = |typed: &Formula| [standard.to_string(), standard.first.to_string()].contains(&typed.to_string());
    if subject.typed.is_some_and(|typed| !is_standard(typed)) {
        w.step(
            "Bring it to standard form",
            "Move every term to the left, multiply out, and collect the powers of $x$.",
        );
        w.formula(standard);
    }
    match method {
        _ if f.len() <= 1 => {
            let verdict = if f.is_empty() { "holds for every $x$" } else { "holds for no $x$" };
            w.step("Compare the sides", &format!("The unknown has dropped out, and what is left {verdict}."));
        }
        None | Some(Method::Factor) => default::work(w, subject)?,
        Some(Method::Divisors) => divisors::work(w, subject)?,
        Some(Method::Sturm) => return sturm_method::work(w, subject),
        Some(method) => by_method(w, method, f)?,
    }
    w.check_roots()
}
