//! The part of the real line that `--real`, `--from` and `--to` ask for.

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::isolate::Certified;
use crate::message::{Setting, message};
use crate::number::{Number, Wanted};
use std::cmp::Ordering;

/// Both ends belong to it; `None` is infinite.
#[derive(Clone, Default)]
pub(crate) struct Range {
    pub from: Option<Expr>,
    pub to: Option<Expr>,
}

impl Range {
    pub(super) fn new(from: Option<Expr>, to: Option<Expr>, budget: &Budget) -> Result<Self> {
        if let (Some(from), Some(to)) = (&from, &to)
            && (to - from).sign(budget)?.is_lt()
        {
            return Err(Error::unsupported(message![Setting::From, " is greater than ", Setting::To]));
        }
        Ok(Self { from, to })
    }

    pub fn wanted(range: Option<&Self>) -> Wanted {
        if range.is_some() { Wanted::Real } else { Wanted::All }
    }

    pub fn holds(&self, number: &Number, budget: &Budget) -> Result<bool> {
        let beyond = |end: &Option<Expr>, side: Ordering| {
            end.as_ref().map_or(Ok(false), |end| Ok::<_, Error>(number.compare_with(end, budget)? == side))
        };
        Ok(number.is_real() && !beyond(&self.from, Ordering::Less)? && !beyond(&self.to, Ordering::Greater)?)
    }
}
