//! Short decimals beside a zero.

use super::margin::Side;
use crate::arith::Interval;
use rug::ops::Pow;
use rug::{Float, Rational};

/// A stretch that is not settled is told to about so many digits.
const SHOWN_DIGITS: i32 = 20;

/// The power of ten of the leading digit, give or take one.
fn leading_place(value: &Float) -> i32 {
    (f64::from(value.get_exp().unwrap_or(0) - 1) * std::f64::consts::LOG10_2).floor() as i32
}

/// The nearest multiple of `10^place` on that side, or the value itself if it is one.
fn rounded(value: &Rational, place: i32, side: Side) -> Rational {
    let unit = Rational::from(10).pow(place);
    let count = Rational::from(value / &unit);
    (if side == Side::Left { count.floor() } else { count.ceil() }) * unit
}

/// Two short decimals with the interval strictly between them, or on one if there is no room. They do not pass the
/// `limits`, which hold the interval.
pub(crate) fn short_ends(interval: &Interval, limits: &[Rational; 2]) -> [Rational; 2] {
    let leading = leading_place(&interval.low);
    [(&interval.low, Side::Left, &limits[0]), (&interval.high, Side::Right, &limits[1])].map(|(end, side, limit)| {
        let Some(end) = end.to_rational().filter(|end| end != limit) else { return limit.clone() };
        let fits = |short: &Rational| if side == Side::Left { short >= limit } else { short <= limit };
        // Integers read best, as long as they are short.
        let [first, second] = if leading > 3 { [leading, leading - 1] } else { [0, leading.min(-1)] };
        let places = [first].into_iter().chain((i32::MIN..=second).rev());
        places.map(|place| rounded(&end, place, side)).find(fits).unwrap_or(end)
    })
}

/// A short decimal in the interval, very near its end on that side.
pub(super) fn decimal_beside(interval: &Interval, side: Side) -> Option<Rational> {
    let (low, high) = interval.low.to_rational().zip(interval.high.to_rational())?;
    let (end, inwards) = if side == Side::Left { (&low, Side::Right) } else { (&high, Side::Left) };
    let leading = leading_place(if side == Side::Left { &interval.low } else { &interval.high });
    // Well inside its own half, so that the decimals at both ends keep their order.
    let place = (leading - SHOWN_DIGITS).min(leading_place(&interval.width()) - 2);
    Some(rounded(end, place, inwards))
}
