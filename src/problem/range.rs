//! The part of the real line that `--real`, `--from` and `--to` ask for.

use super::{Problem, constant};
use crate::answer;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::isolate::{Certified, Part};
use crate::options::Options;
use crate::radical::{Expr, Layout};
use std::cmp::Ordering;

/// Both ends belong to it; `None` is infinite.
#[derive(Clone, Default)]
pub(crate) struct Range {
    pub from: Option<Expr>,
    pub to: Option<Expr>,
}

impl Range {
    /// `None` if complex values are wanted too.
    pub fn asked_for(problem: &Problem, options: &Options, budget: &Budget) -> Result<Option<Self>> {
        // Where `i` is a name the problem is a real one, but parameters are always complex.
        let is_real = options.real || options.declares_i() && !options.is_number && problem.scope.parameters.is_empty();
        if !is_real && options.from.is_none() && options.to.is_none() {
            return Ok(None);
        }
        let end = |text: &Option<String>, flag: &str, infinite: &[&str]| {
            let Some(text) = text.as_deref().filter(|text| !infinite.contains(&text.trim())) else { return Ok(None) };
            let value = constant(text, &Options { unknown: None, coefficients: false, ..options.clone() }, budget)
                .map_err(|error| error.in_flag(flag))?;
            if !value.has_real_value(budget)? {
                return Err(Error::unsupported("a real number is needed").in_flag(flag));
            }
            Ok(Some(if value.is_real() { value } else { value.grouped_real() }))
        };
        let from = end(&options.from, "--from", &["-inf", "-infinity", "-oo", "-∞"])?;
        let to = end(&options.to, "--to", &["inf", "+inf", "infinity", "oo", "∞"])?;
        if let (Some(from), Some(to)) = (&from, &to)
            && (to - from).sign(budget)?.is_lt()
        {
            return Err(Error::unsupported("--from is greater than --to"));
        }
        Ok(Some(Self { from, to }))
    }

    /// `exact` gives the number as an expression, for the rare case that it may equal an irrational end.
    pub fn holds(&self, number: &dyn Certified, exact: impl Fn() -> Option<Expr>, budget: &Budget) -> Result<bool> {
        let beyond = |end: &Option<Expr>, side: Ordering| -> Result<bool> {
            let Some(end) = end else { return Ok(false) };
            let mut bits = 64;
            loop {
                if let Some(order) = number.ball(bits, budget)?.re.compare(&end.enclose(bits, budget)?.re) {
                    return Ok(order == side);
                }
                let equal = match (end.as_rational(), exact()) {
                    _ if bits != 128 => false,
                    (Some(end), _) => number.part_equals(Part::Real, end, budget)?,
                    (None, exact) => exact.map_or(Ok(false), |exact| (exact - end).is_zero(budget))?,
                };
                if equal {
                    return Ok(false);
                }
                budget.check()?;
                bits *= 2;
            }
        };
        Ok(number.is_real() && !beyond(&self.from, Ordering::Less)? && !beyond(&self.to, Ordering::Greater)?)
    }

    pub fn written(&self) -> answer::Range {
        answer::Range { from: self.from.as_ref().map(Layout::alone), to: self.to.as_ref().map(Layout::alone) }
    }
}
