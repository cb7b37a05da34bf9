//! Which methods fit an equation, and why the others do not.

use crate::budget::Budget;
use crate::closed_form::depressed;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::isolate::Certified;
use crate::message::{Setting, message};
use crate::options::Method;

/// `divisors` makes a table for each root, and `sturm` a row of signs for each halving.
const MAX_TABLE_DEGREE: usize = 60;

/// Refuses a method that does not fit, with the cause and the methods that do.
pub(crate) fn check_fit(method: Method, f: &[Expr], budget: &Budget) -> Result<()> {
    let Some(cause) = obstacle(method, f, budget)? else { return Ok(()) };
    let mut fitting = Vec::new();
    for &other in Method::ALL {
        if obstacle(other, f, budget)?.is_none() {
            fitting.push(other.name());
        }
    }
    let others = if fitting.is_empty() {
        message![Setting::Steps, " alone works"]
    } else {
        format!("these fit: {}", fitting.join(", ")).into()
    };
    Err(Error::unsupported(message![format!("the method {} needs {cause}; ", method.name()), others]))
}

/// What the method needs and does not get.
pub(super) fn obstacle(method: Method, f: &[Expr], budget: &Budget) -> Result<Option<String>> {
    let degree = f.len().saturating_sub(1);
    let (degrees, kind) = match method {
        Method::Square => (2..=2, "a quadratic".to_owned()),
        Method::Cardano | Method::Trig | Method::Shengjin => (3..=3, "a cubic".to_owned()),
        Method::Biquadratic | Method::Ferrari | Method::TwoQuadratics => (4..=4, "a quartic".to_owned()),
        Method::Formula => (2..=4, "degree 2, 3 or 4".to_owned()),
        Method::Factor => (2..=usize::MAX, "degree 2 or more".to_owned()),
        Method::Elimination | Method::Substitution => return Ok(Some("a system of equations".to_owned())),
        Method::Divisors | Method::Sturm => (
            1..=MAX_TABLE_DEGREE,
            format!("a degree from 1 to its limit of {MAX_TABLE_DEGREE}, to keep its tables readable"),
        ),
    };
    if !degrees.contains(&degree) {
        return Ok(Some(format!("{kind}, but this has degree {degree}")));
    }
    let cause = match method {
        Method::Divisors | Method::Sturm if f.iter().any(|c| c.as_rational().is_none()) => "rational coefficients",
        Method::Trig | Method::Shengjin | Method::TwoQuadratics if !f.iter().all(Expr::is_real) => {
            "real numbers as coefficients"
        }
        Method::Biquadratic if !f[1].is_zero(budget)? || !f[3].is_zero(budget)? => "a quartic without odd powers",
        Method::Trig => {
            let (moved, _) = depressed(f);
            match (&moved[0] * &moved[0] * 27 + moved[1].pow(3) * 4).sign(budget)? {
                sign if sign.is_gt() => "three real roots, but this cubic has only one real root",
                _ if moved[1].is_zero(budget)? => "real roots that are not all equal, but this cubic has a triple root",
                _ => return Ok(None),
            }
        }
        _ => return Ok(None),
    };
    Ok(Some(cause.to_owned()))
}
