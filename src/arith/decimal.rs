//! Decimal digits that a ball proves.

use super::{Ball, Magnitude, Pair};
use rug::ops::Pow;
use rug::{Float, Integer, Rational};
use std::cmp::Ordering;
use std::f64::consts::LOG2_10;
use std::fmt::{self, Display, Formatter};

/// Keeps a ball's radius under a millionth of the last digit's unit.
const GUARD_BITS: u32 = 20;

/// The relative accuracy that [`Decimal::round`] needs.
pub(crate) fn bits_for_digits(digits: usize) -> u32 {
    (digits as f64 * LOG2_10) as u32 + GUARD_BITS + 3
}

/// `±d.ddd * 10^exponent`; zero has no digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Decimal {
    negative: bool,
    digits: String,
    exponent: i64,
    /// How many digits were asked for; a larger integer part is not written out.
    width: usize,
    exact: bool,
}

impl Decimal {
    pub const ZERO: Self = Self { negative: false, digits: String::new(), exponent: 0, width: 1, exact: true };

    /// The nearest decimal of `digits` digits, or `None` if the ball is too wide to tell.
    pub fn round(ball: &Ball, digits: usize) -> Option<Self> {
        let allowed = Magnitude::below(&ball.mid).shifted(2 - i64::from(bits_for_digits(digits)));
        let in_doubles = || {
            let high = ball.mid.to_f64();
            let low = Float::with_val(53, &ball.mid - high).to_f64();
            Self::of_pair(Pair { high, low }, 0.0, digits, |_| false)
        };
        (ball.radius < allowed).then(|| in_doubles().unwrap_or_else(|| Self::nearest(&ball.mid, digits)))
    }

    /// The rounded digits of a number within `radius` of `value`. `None` also near a tie, and where it may be exactly a
    /// shorter decimal unless `is_exactly` proves that.
    pub fn of_pair(value: Pair, radius: f64, width: usize, is_exactly: impl FnOnce(&Rational) -> bool) -> Option<Self> {
        let (negative, decimals) =
            (value.high < 0.0, i32::try_from(width).ok().filter(|count| (1..=18).contains(count))?);
        let exponent = Some(value.high.abs().log10().floor()).filter(|exponent| exponent.abs() < 50.0)? as i32;
        let shift = decimals - 1 - exponent;
        let scaled = if negative { -value } else { value }.shifted(shift / 2)?.shifted(shift - shift / 2)?;
        let rest = (scaled.high - scaled.high.round()) + scaled.low;
        let (whole, off) = (scaled.high.round() as i64 + rest.round() as i64, (rest - rest.round()).abs());
        let (least, may_be_exact) = (10i64.pow(width as u32 - 1), whole % 10 == 0 && off < 1e-5);
        // A power of ten may have been rounded to from below, where the places are finer.
        let has_width = least < whole && whole < 10 * least || whole == least && may_be_exact;
        (has_width && radius < 1e-7 * value.high.abs() / scaled.high && off < 0.49999).then_some(())?;
        let rounded = Self { negative, digits: whole.to_string(), exponent: exponent.into(), width, exact: false };
        if may_be_exact { is_exactly(&rounded.to_rational()?).then(|| rounded.into_exact()) } else { Some(rounded) }
    }

    fn nearest(value: &Float, width: usize) -> Self {
        let (negative, digits, exponent) = value.to_sign_string_exp(10, Some(width));
        Self { negative, digits, exponent: exponent.map_or(0, i64::from) - 1, width, exact: false }
    }

    pub fn of_rational(value: &Rational, digits: usize) -> Self {
        if value.is_zero() {
            return Self::ZERO;
        }
        let rounded = Self::nearest(&Float::with_val(bits_for_digits(digits), value), digits);
        if rounded.could_have_denominator(value.denom()) && rounded.to_rational().as_ref() == Some(value) {
            rounded.into_exact()
        } else {
            rounded
        }
    }

    /// Drops the padding zeros of a value that is proved to equal these digits.
    #[must_use]
    pub fn into_exact(mut self) -> Self {
        self.digits.truncate(self.digits.trim_end_matches('0').len());
        Self { exact: true, ..self }
    }

    /// How many digits were asked for.
    pub fn width(&self) -> usize {
        self.width
    }

    pub fn is_exact(&self) -> bool {
        self.exact
    }

    pub fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    pub fn is_negative(&self) -> bool {
        self.negative
    }

    pub fn is_padded(&self) -> bool {
        self.digits.ends_with('0')
    }

    /// The power of ten of the last digit that is not zero.
    fn last_place(&self) -> i64 {
        self.exponent + 1 - self.digits.trim_end_matches('0').len() as i64
    }

    /// A cheap test: the denominator of a decimal with `k` places is at least `2^k`.
    pub fn could_have_denominator(&self, multiple: &Integer) -> bool {
        -self.last_place() <= i64::from(multiple.significant_bits())
    }

    /// The exact value; `None` if its power of ten is too large to be written out.
    pub fn to_rational(&self) -> Option<Rational> {
        if self.is_zero() {
            return Some(Rational::new());
        }
        let digits = Integer::from_str_radix(self.digits.trim_end_matches('0'), 10).ok()?;
        let signed = Rational::from(if self.negative { -digits } else { digits });
        let scale = Integer::from(10).pow(u32::try_from(self.last_place().unsigned_abs()).ok()?);
        Some(if self.last_place() < 0 { signed / scale } else { signed * scale })
    }

    #[must_use]
    pub fn negated(&self) -> Self {
        Self { negative: !self.negative && !self.is_zero(), ..self.clone() }
    }

    #[must_use]
    pub fn abs(&self) -> Self {
        Self { negative: false, ..self.clone() }
    }

    /// Compares by value, ignoring padding.
    pub fn compare(&self, other: &Self) -> Ordering {
        let sign = |decimal: &Self| if decimal.negative { -1 } else { i8::from(!decimal.is_zero()) };
        let size = (self.exponent, self.digits.trim_end_matches('0'));
        let by_size = size.cmp(&(other.exponent, other.digits.trim_end_matches('0')));
        sign(self).cmp(&sign(other)).then(if self.negative { by_size.reverse() } else { by_size })
    }
}

impl Display for Decimal {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        if self.is_zero() {
            return out.write_str("0");
        }
        out.write_str(if self.negative { "-" } else { "" })?;
        let (digits, exponent) = (self.digits.as_str(), self.exponent);
        if exponent < -5 || exponent >= self.width as i64 {
            let point = if digits.len() > 1 { "." } else { "" };
            return write!(out, "{}{point}{}e{exponent}", &digits[..1], &digits[1..]);
        }
        let (whole, zeros, fraction) = match usize::try_from(exponent + 1) {
            Ok(decimals) if decimals >= digits.len() => {
                return write!(out, "{digits}{}", "0".repeat(decimals - digits.len()));
            }
            Ok(decimals @ 1..) => (&digits[..decimals], "", &digits[decimals..]),
            _ => ("0", &"00000"[..(-1 - exponent) as usize], digits),
        };
        [whole, ".", zeros, fraction].iter().try_for_each(|piece| out.write_str(piece))
    }
}
