//! Where a number stands on an axis.

use crate::answer::Scale;
use rug::Float;
use rug::ops::Pow;

/// Numbers that differ in size by more powers of ten than this get a logarithmic axis.
const LINEAR_ORDERS: f64 = 2.5;

pub(super) fn order(value: &Float) -> f64 {
    Float::with_val(53, value).abs().log10().to_f64()
}

/// One on which all these values can be told apart.
pub(super) fn scale_for<'a>(values: impl Iterator<Item = &'a Float>) -> Scale {
    let orders: Vec<f64> = values.filter(|value| value.is_normal()).map(order).collect();
    let (least, most) = (
        orders.iter().copied().reduce(f64::min).unwrap_or(0.0),
        orders.iter().copied().reduce(f64::max).unwrap_or(0.0),
    );
    let logarithmic = most - least > LINEAR_ORDERS;
    Scale { exponent: if logarithmic { least } else { most }.floor() as i64, logarithmic }
}

pub(super) fn position(scale: Scale, value: &Float) -> f64 {
    let beyond = order(value) - scale.exponent as f64;
    let size = if scale.logarithmic && beyond > 0.0 { 1.0 + beyond } else { 10f64.powf(beyond.min(200.0)) };
    if value.is_sign_negative() { -size } else { size }
}

pub(super) fn value_at(scale: Scale, position: f64) -> Float {
    let (factor, beyond) = if scale.logarithmic && position.abs() > 1.0 {
        (position.signum(), position.abs() - 1.0)
    } else {
        (position, 0.0)
    };
    Float::with_val(53, 10).pow(beyond + scale.exponent as f64) * factor
}
