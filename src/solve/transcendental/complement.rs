//! `acos(u) = pi/2 - asin(u)`, where both stand.

use super::outer::{Rewritten, put};
use crate::budget::Budget;
use crate::error::Result;
use crate::expr::{Atom, Elementary, Expr};

pub(super) fn rewritten(expr: &Expr, functions: &[Atom], budget: &Budget) -> Result<Option<Rewritten>> {
    let complement = |acos: &Atom| {
        let argument = acos.argument_of(Elementary::Acos)?;
        let asin = functions.iter().find(|atom| atom.argument_of(Elementary::Asin) == Some(argument))?;
        Some((acos.clone(), Expr::pi() / 2 - Expr::from(asin.clone())))
    };
    functions.iter().find_map(complement).map(|value| Ok(put(expr, [value], budget)?.into())).transpose()
}
