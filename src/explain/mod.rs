//! The classical methods, one file each. Each computes its own roots and records how, as steps.

mod biquadratic;
mod cardano;
mod default;
mod divisors;
mod euclid;
mod ferrari;
mod fit;
mod formula;
mod resolvent;
mod shengjin;
mod square;
mod sturm;
mod sturm_method;
mod trig;
mod two_quadratics;
mod working;

pub(crate) use euclid::{euclid, euclid_for_numbers};
pub(crate) use fit::check_fit;
pub(crate) use sturm::{Place, Sequence, root_bound};
pub(crate) use working::Working;

use crate::answer::Step;
use crate::error::{Error, Result};
use crate::options::Method;
use crate::poly::RationalPoly;
use crate::radical::{Expr, as_rational_polynomial, general_polynomial_tree};
use crate::syntax::{Formula, Prose, Tree};

/// A polynomial equation with what the solver knows of it. Coefficients go from the lowest power up.
pub(crate) struct Subject<'a> {
    /// The equation as typed, if the polynomial is just its two sides' difference.
    pub typed: Option<&'a Formula>,
    pub coefficients: Vec<Expr>,
    /// The irreducible factors, which only the default working and the rest after `divisors` use.
    pub pieces: Vec<Piece>,
}

impl Subject<'_> {
    /// For a method that was found to fit only such a polynomial.
    fn rational(&self) -> Result<RationalPoly> {
        as_rational_polynomial(&self.coefficients)
            .ok_or_else(|| Error::internal("a method lacks rational coefficients"))
    }
}

#[derive(Clone)]
pub(crate) struct Piece {
    pub coefficients: Vec<Expr>,
    pub multiplicity: usize,
    /// The solver's roots, and its account of them, for a degree that no classical method reaches.
    pub roots: Vec<Expr>,
    pub account: Vec<Prose>,
}

/// The working by `method`, or as a teacher would choose. Its roots are checked against the certified ones.
pub(crate) fn explain(mut w: Working, subject: &Subject, method: Option<Method>) -> Result<Vec<Step>> {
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
        None => default::work(&mut w, subject)?,
        Some(Method::Divisors) => divisors::work(&mut w, subject)?,
        Some(Method::Sturm) => return sturm_method::work(&mut w, subject).map(|()| w.into_steps()),
        Some(method) => by_method(&mut w, method, f)?,
    }
    w.check_roots()?;
    Ok(w.into_steps())
}

/// One of the methods for degrees 2 to 4, which fits.
fn by_method(w: &mut Working, method: Method, f: &[Expr]) -> Result<()> {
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
        Method::Divisors | Method::Sturm => Err(Error::internal("a method for any degree was taken for a formula")),
    }
}
