//! Typed numbers as exact rationals.

use crate::arith::number_too_large;
use crate::budget::MAX_NUMBER_DIGITS;
use crate::error::{Error, Result};
use rug::ops::Pow;
use rug::{Integer, Rational};

pub(crate) fn rational(text: &str) -> Result<Rational> {
    if let Ok(small) = text.parse::<u64>() {
        return Ok(small.into());
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let digits = digits.trim_start_matches('0');
    if digits.is_empty() {
        return Ok(Rational::new());
    }
    let shift = f64::from(exponent.parse::<i32>().map_err(|_| number_too_large())?) - fraction.len() as f64;
    if (digits.len() as f64 + shift.max(0.0)).max(-shift) > MAX_NUMBER_DIGITS as f64 {
        return Err(number_too_large());
    }
    let digits = Integer::from_str_radix(digits, 10).map_err(|_| Error::internal("a number is not made of digits"))?;
    let scale = Integer::from(10).pow(shift.abs() as u32);
    Ok(if shift < 0.0 { Rational::from((digits, scale)) } else { (digits * scale).into() })
}

pub(crate) fn division_by_zero() -> Error {
    Error::unsupported("division by zero")
}
