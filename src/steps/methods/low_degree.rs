//! The methods for degrees 2 to 4, by name.

use super::working::Working;
use super::{biquadratic, cardano, ferrari, formula, shengjin, square, trig, two_quadratics};
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::options::Method;

/// Works a method for degrees 2 to 4, which is known to fit.
pub(super) fn by_method(w: &mut Working, method: Method, f: &[Expr]) -> Result<()> {
    w.coefficients(f)?;
    match method {
        Method::Square => square::work(w),
        Method::Cardano => cardano::work(w),
        Method::Trig => trig::work(w),
        Method::Shengjin => shengjin::work(w),
        Method::Biquadratic => biquadratic::work(w),
        Method::Ferrari => ferrari::work(w),
        Method::TwoQuadratics => two_quadratics::work(w),
        Method::Formula => formula::work(w, f.len() - 1),
        Method::Divisors | Method::Sturm | Method::Factor | Method::Elimination | Method::Substitution => {
            Err(Error::internal("a method for any degree was taken for a formula"))
        }
    }
}
