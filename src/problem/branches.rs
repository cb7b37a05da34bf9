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

/// The powers of an expression whose base may not be positive, and whose exponent is the unknown's or is measured.
#[derive(Default)]
pub(super) struct Bases {
    /// The branch of each power, in the order in which they are met. A power beyond these takes its first branch.
    /// With `None`, every base is taken as positive.
    pub chosen: Option<Vec<Branch>>,
    /// Whether the bases of unknown exponents are taken as positive all the same, as in an inequality.
    pub are_positive: bool,
    pub met: Vec<VariablePower>,
}

pub(super) struct VariablePower {
    pub base: Expr,
    /// `None` for all positive numbers, which share their branch.
    pub exponent: Option<Expr>,
    pub branches: &'static [Branch],
}

/// Adds the bases of the unknown exponents among the powers.
pub(super) fn take_as_positive(powers: &[VariablePower], bases: &mut Vec<Expr>) {
    for power in powers.iter().filter(|power| power.exponent.is_some()) {
        if !bases.contains(&power.base) {
            bases.push(power.base.clone());
        }
    }
}
