//! Numbers that Python reads, however long they are.

use crate::error::{Error, Result};
use rug::Integer;

/// Python refuses to read more than 4,300 decimal digits, but has no limit on hexadecimal ones.
const MAX_DIGITS: usize = 4000;
/// SymPy reads a decimal by way of a fraction, and prints its power of ten on the way.
const MAX_EXPONENT: i64 = 300;

/// `text` is an integer, or a decimal that stands for its digits.
pub(super) fn python_number(text: &str) -> Result<String> {
    let malformed = || Error::internal("a number in the answer cannot be read");
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent: i64 = exponent.parse().map_err(|_| malformed())?;
    if mantissa.len() <= MAX_DIGITS && exponent.abs() <= MAX_EXPONENT {
        return Ok(text.to_owned());
    }
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let all = [whole, fraction].concat();
    let digits = all.trim_end_matches('0');
    let shift = exponent + (all.len() - digits.len()) as i64 - fraction.len() as i64;
    let value: Integer = digits.parse().map_err(|_| malformed())?;
    let literal = if digits.len() > MAX_DIGITS { format!("{value:#x}") } else { value.to_string() };
    let exact = match shift {
        0 => format!("({literal})"),
        _ if value == 1 => format!("(10**{shift})"),
        _ => format!("({literal}*10**{shift})"),
    };
    Ok(if whole == text { exact } else { format!("{exact}.evalf({})", all.len().max(15)) })
}
