//! Real root isolation for any function of one variable that the normal form can hold.
//!
//! The caller cuts the line where the function is not smooth. In each cell, `margin` proves the sign near both ends
//! from an asymptotic expansion, and `bisection` settles the rest with intervals. What neither settles is reported as
//! such. The cuts only make the search end: no result rests on their being complete.

mod bisection;
mod cell;
mod ends;
mod expansion;
mod function;
mod guess;
mod inversion;
mod limit;
mod margin;
mod period;
mod scale;
mod series;

pub(crate) use cell::only_zero_between;
pub(crate) use guess::short_rational;
pub(crate) use limit::Limit;

pub(crate) use function::RealFunction;
pub(crate) use margin::{Margin, Side};
pub(crate) use period::period;
