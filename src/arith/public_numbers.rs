//! Between GMP's numbers and those of the public API.

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use rug::integer::Order;
use rug::{Integer, Rational};

/// Converts from the public type. Returns `None` for a zero denominator, which `Ratio::new_raw` allows.
pub(crate) fn from_public(value: &BigRational) -> Option<Rational> {
    let integer = |value: &BigInt| {
        let (sign, digits) = value.to_u64_digits();
        let size = Integer::from_digits(&digits, Order::Lsf);
        if sign == Sign::Minus { -size } else { size }
    };
    (value.denom().sign() != Sign::NoSign).then(|| Rational::from((integer(value.numer()), integer(value.denom()))))
}

pub(crate) fn to_public(value: &Rational) -> BigRational {
    let integer = |value: &Integer| {
        BigInt::new(if value.is_negative() { Sign::Minus } else { Sign::Plus }, value.to_digits(Order::Lsf))
    };
    BigRational::new_raw(integer(value.numer()), integer(value.denom()))
}
