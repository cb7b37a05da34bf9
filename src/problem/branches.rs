//! The ways in which a power with the unknown in its exponent can have a value.

use crate::expr::Expr;

/// The ways in which a power with the unknown in its exponent can have a real value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Branch {
    PositiveBase,
    /// The exponent is positive.
    ZeroBase,
    /// The base is negative.
    EvenExponent,
    /// The base is negative.
    OddExponent,
}

/// The powers of an expression that have the unknown in the exponent, and a base that may not be positive.
#[derive(Default)]
pub(super) struct Bases {
    /// The branch of each power, in the order in which they are met. A power beyond these takes its first branch.
    /// With `None`, every base is taken as positive.
    pub chosen: Option<Vec<Branch>>,
    pub met: Vec<VariablePower>,
}

pub(super) struct VariablePower {
    pub base: Expr,
    pub exponent: Expr,
    pub branches: &'static [Branch],
}
