//! Rationals that need no memory of their own while they fit two words, as most of a formula's do.

use rug::ops::{NegAssign, Pow};
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::fmt::{self, Debug, Display, Formatter};
use std::hash::{Hash, Hasher};
use std::ops::{Add, AddAssign, Deref, Mul, MulAssign, Neg};
use std::sync::{Arc, OnceLock};

/// A rational in lowest terms. It dereferences to GMP's, which for a short one is made when it is first asked for.
pub(crate) struct Coefficient {
    /// Never `i64::MIN`, so that it can be negated. For a long rational, its sign.
    numerator: i64,
    /// Positive; 0 just if the rational does not fit.
    denominator: i64,
    rational: OnceLock<Arc<Rational>>,
}

impl Coefficient {
    const fn short(numerator: i64, denominator: i64) -> Self {
        Self { numerator, denominator, rational: OnceLock::new() }
    }

    #[inline(never)]
    fn long(value: Rational) -> Self {
        Self { numerator: value.cmp0() as i64, denominator: 0, rational: Arc::new(value).into() }
    }

    /// The two have no common divisor, and the denominator is positive.
    #[inline]
    fn in_lowest_terms(numerator: i128, denominator: i128) -> Self {
        match word(numerator).zip(word(denominator)) {
            Some((numerator, denominator)) => Self::short(numerator, denominator),
            None => Self::of_long_words(numerator, denominator),
        }
    }

    #[cold]
    fn of_long_words(numerator: i128, denominator: i128) -> Self {
        Self::long((numerator, denominator).into())
    }

    /// Changes a long rational in its place.
    fn change_long(&mut self, change: impl FnOnce(&mut Rational)) {
        let long = Arc::make_mut(self.rational.get_mut().expect("a long coefficient has its rational"));
        change(long);
        match words_of(long) {
            Some((numerator, denominator)) => *self = Self::short(numerator, denominator),
            None => self.numerator = long.cmp0() as i64,
        }
    }

    /// The denominator is not zero.
    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        &Self::from(numerator) * &Self::from(denominator).inverse()
    }

    /// The numerator and the denominator, if they fit.
    #[inline]
    pub fn words(&self) -> Option<(i64, i64)> {
        (self.denominator != 0).then_some((self.numerator, self.denominator))
    }

    pub fn to_rational(&self) -> Rational {
        match self.words() {
            Some((whole, 1)) => whole.into(),
            Some(fraction) => fraction.into(),
            None => Rational::clone(self),
        }
    }

    pub fn cmp0(&self) -> Ordering {
        self.numerator.cmp(&0)
    }

    pub fn is_zero(&self) -> bool {
        self.numerator == 0
    }

    pub fn is_negative(&self) -> bool {
        self.numerator < 0
    }

    pub fn is_positive(&self) -> bool {
        self.numerator > 0
    }

    pub fn is_integer(&self) -> bool {
        self.words().map_or_else(|| Rational::is_integer(self), |(_, denominator)| denominator == 1)
    }

    /// Whether the numerator is 1 or -1.
    pub fn is_unit_fraction(&self) -> bool {
        self.words().map_or_else(|| *self.numer().as_abs() == 1, |(numerator, _)| numerator.abs() == 1)
    }

    /// The inverse of a rational that is not zero.
    #[must_use]
    pub fn inverse(&self) -> Self {
        match self.words().filter(|_| !self.is_zero()) {
            Some((numerator, denominator)) => Self::short(numerator.signum() * denominator, numerator.abs()),
            None => Rational::from(self.recip_ref()).into(),
        }
    }

    /// The rational is not zero if the exponent is negative.
    #[must_use]
    pub fn power(&self, exponent: i64) -> Self {
        let power = match u32::try_from(exponent.unsigned_abs()) {
            Ok(small) => match self.words().and_then(|(p, q)| p.checked_pow(small).zip(q.checked_pow(small))) {
                Some((numerator, denominator)) => Self::in_lowest_terms(numerator.into(), denominator.into()),
                None => Rational::from((&**self).pow(small)).into(),
            },
            Err(_) => &self.power((exponent / 2).abs()).power(2) * &self.power(exponent & 1),
        };
        if exponent < 0 { power.inverse() } else { power }
    }

    /// The gcd of the numerators over the lcm of the denominators.
    pub fn content<'a>(values: impl Iterator<Item = &'a Self> + Clone) -> Self {
        let in_words = values.clone().try_fold((0, 1), |(above, below), value| {
            let (numerator, denominator) = value.words()?;
            Some((gcd(numerator, above), (below / gcd(denominator, below)).checked_mul(denominator)?))
        });
        match in_words {
            Some((above, below)) => Self::short(above, below),
            None => rational_content(values.map(Deref::deref)).into(),
        }
    }
}

/// The gcd of the numerators over the lcm of the denominators.
pub(crate) fn rational_content<'a>(values: impl Iterator<Item = &'a Rational>) -> Rational {
    let (mut numerator, mut denominator) = (Integer::ZERO, Integer::from(1));
    for value in values {
        numerator.gcd_mut(value.numer());
        denominator.lcm_mut(value.denom());
    }
    Rational::from((numerator, denominator))
}

fn word(value: i128) -> Option<i64> {
    i64::try_from(value).ok().filter(|&word| word != i64::MIN)
}

fn words_of(value: &Rational) -> Option<(i64, i64)> {
    Some((value.numer().to_i64().filter(|&word| word != i64::MIN)?, value.denom().to_i64()?))
}

/// Stein's binary algorithm, after one of Euclid's steps has brought the two to one size.
fn gcd(a: i64, b: i64) -> i64 {
    let (mut low, high) = (a.abs().min(b.abs()), a.abs().max(b.abs()));
    if low <= 1 {
        return if low == 0 { high } else { 1 };
    }
    let mut rest = high % low;
    let twos = (low | rest).trailing_zeros();
    low >>= low.trailing_zeros();
    while rest != 0 {
        rest >>= rest.trailing_zeros();
        (low, rest) = (low.min(rest), (low - rest).abs());
    }
    low << twos
}

impl Deref for Coefficient {
    type Target = Rational;

    fn deref(&self) -> &Rational {
        self.rational.get_or_init(|| Arc::new(self.to_rational()))
    }
}

impl Clone for Coefficient {
    #[inline]
    fn clone(&self) -> Self {
        let rational = if self.denominator == 0 { self.rational.clone() } else { OnceLock::new() };
        Self { rational, ..*self }
    }
}

impl From<i64> for Coefficient {
    #[inline]
    fn from(value: i64) -> Self {
        Self::in_lowest_terms(value.into(), 1)
    }
}

impl From<Rational> for Coefficient {
    fn from(value: Rational) -> Self {
        words_of(&value).map_or_else(|| Self::long(value), |(p, q)| Self::short(p, q))
    }
}

impl From<&Rational> for Coefficient {
    fn from(value: &Rational) -> Self {
        words_of(value).map_or_else(|| Self::long(value.clone()), |(p, q)| Self::short(p, q))
    }
}

impl From<&Integer> for Coefficient {
    fn from(value: &Integer) -> Self {
        value.to_i64().map_or_else(|| Self::long(value.into()), Self::from)
    }
}

impl From<&Self> for Coefficient {
    fn from(value: &Self) -> Self {
        value.clone()
    }
}

impl Mul for &Coefficient {
    type Output = Coefficient;

    fn mul(self, other: Self) -> Coefficient {
        match (self.words(), other.words()) {
            (Some((p, 1)), Some((r, 1))) => Coefficient::in_lowest_terms(i128::from(p) * i128::from(r), 1),
            (Some((1, 1)), _) => other.clone(),
            (_, Some((1, 1))) => self.clone(),
            (Some((p, q)), Some((r, s))) => {
                let (first, second) = (gcd(p, s), gcd(r, q));
                let product = |a: i64, b: i64| i128::from(a) * i128::from(b);
                Coefficient::in_lowest_terms(product(p / first, r / second), product(q / second, s / first))
            }
            _ => Rational::from(&**self * &**other).into(),
        }
    }
}

impl Add for &Coefficient {
    type Output = Coefficient;

    /// Only a divisor of both denominators can cancel in the sum (Knuth, section 4.5.1).
    fn add(self, other: Self) -> Coefficient {
        let Some(((p, q), (r, s))) = self.words().zip(other.words()) else {
            return Rational::from(&**self + &**other).into();
        };
        let (common, product) = (gcd(q, s), |a: i64, b: i64| i128::from(a) * i128::from(b));
        let sum = product(p, s / common) + product(r, q / common);
        if common == 1 {
            return Coefficient::in_lowest_terms(sum, product(q, s));
        }
        let cancelled = gcd((sum % i128::from(common)) as i64, common);
        Coefficient::in_lowest_terms(sum / i128::from(cancelled), product(q / common, s / cancelled))
    }
}

impl<T: Into<Self>> MulAssign<T> for Coefficient {
    fn mul_assign(&mut self, other: T) {
        let other = other.into();
        match (self.words(), other.words()) {
            (None, Some((1, 1))) => {}
            (None, Some((whole, 1))) => self.change_long(|long| *long *= whole),
            (None, _) => self.change_long(|long| *long *= &*other),
            (Some(_), _) => *self = &*self * &other,
        }
    }
}

impl AddAssign<&Self> for Coefficient {
    fn add_assign(&mut self, other: &Self) {
        match self.words() {
            None => self.change_long(|long| *long += &**other),
            Some(_) => *self = &*self + other,
        }
    }
}

impl NegAssign for Coefficient {
    fn neg_assign(&mut self) {
        match self.words() {
            Some((numerator, denominator)) => *self = Self::short(-numerator, denominator),
            None => self.change_long(NegAssign::neg_assign),
        }
    }
}

impl Neg for Coefficient {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.neg_assign();
        self
    }
}

impl PartialEq for Coefficient {
    fn eq(&self, other: &Self) -> bool {
        self.words() == other.words() && (self.denominator != 0 || **self == **other)
    }
}

impl Eq for Coefficient {}

impl PartialEq<i32> for Coefficient {
    fn eq(&self, other: &i32) -> bool {
        self.words() == Some((i64::from(*other), 1))
    }
}

impl Ord for Coefficient {
    fn cmp(&self, other: &Self) -> Ordering {
        match self.words().zip(other.words()) {
            Some(((p, q), (r, s))) => (i128::from(p) * i128::from(s)).cmp(&(i128::from(r) * i128::from(q))),
            None => Rational::cmp(self, other),
        }
    }
}

impl PartialOrd for Coefficient {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Coefficient {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.words() {
            Some(words) => words.hash(state),
            None => Rational::hash(self, state),
        }
    }
}

impl Display for Coefficient {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        Display::fmt(&**self, out)
    }
}

impl Debug for Coefficient {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        Display::fmt(self, out)
    }
}
