//! The rules of a school working, one file each. A rule rewrites one statement, or does not apply.

mod absolute;
mod angle;
mod arithmetic;
mod brackets;
mod chain;
mod common;
mod complete_square;
mod denominators;
mod exponents;
mod factor;
mod gather;
mod homogeneous;
mod identities;
mod logarithm;
mod one_fraction;
mod order;
mod power;
mod product;
mod quadratic;
mod radical;
mod scale;
mod shift;
mod sign_table;
mod standard_form;
mod substitution;
mod unequal;
mod verdict;

pub(super) use arithmetic::tidy;
pub(super) use brackets::{collect, multiply_out};
pub(super) use common::common_denominator;
pub(super) use order::{for_several_unknowns, isolate, next};
pub(super) use quadratic::discriminant;
pub(super) use sign_table::Signs;
