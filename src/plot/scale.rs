//! Where a number stands on an axis, and what of a curve lies in the frame.

use crate::answer::{Position, Scale};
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

/// The range from the least to the greatest, with a share of that length added at each end.
pub(super) fn padded(positions: impl Iterator<Item = f64>, share: f64) -> (f64, f64) {
    let (low, high) = positions.map(|x| (x, x)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0.0, 0.0));
    let margin =
        if high - low > 1e-3 * high.abs().max(low.abs()) { share * (high - low) } else { high.abs().max(1.0) * 1.5 };
    (low - margin, high + margin)
}

/// The parts of the curve inside the frame, each carried on to its edge. It is broken at each `None`.
pub(super) fn pieces(samples: &[Option<Position>], (bottom, top): (f64, f64)) -> Vec<Vec<Position>> {
    let mut pieces: Vec<Vec<Position>> = Vec::new();
    for (a, b) in samples.windows(2).filter_map(|pair| pair[0].zip(pair[1])) {
        let is_outside = |point: Position| !(bottom..=top).contains(&point.1);
        if is_outside(a) && is_outside(b) && (a.1 > top) == (b.1 > top) {
            continue;
        }
        let [from, to] = [a, b].map(|point| {
            let y = point.1.clamp(bottom, top);
            if is_outside(point) { (a.0 + (b.0 - a.0) * (y - a.1) / (b.1 - a.1), y) } else { point }
        });
        match pieces.last_mut().filter(|piece| piece.last() == Some(&from)) {
            Some(piece) => piece.push(to),
            None => pieces.push(vec![from, to]),
        }
    }
    pieces
}

pub(super) fn value_at(scale: Scale, position: f64) -> Float {
    let (factor, beyond) = if scale.logarithmic && position.abs() > 1.0 {
        (position.signum(), position.abs() - 1.0)
    } else {
        (position, 0.0)
    };
    Float::with_val(53, 10).pow(beyond + scale.exponent as f64) * factor
}
