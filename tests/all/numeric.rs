//! Complex arithmetic with 700 binary places on `num-bigint`, and a reader of exact expressions over it. It shares no
//! code with the library, so substituting with it checks an answer.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::cmp::Ordering;
use std::collections::HashMap;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::LazyLock;

const PLACES: u64 = 700;
/// A number with fewer bits is taken for 0.
const NOISE_BITS: u64 = 370;

#[derive(Clone, Default)]
pub struct Number {
    re: BigInt,
    im: BigInt,
}

static PI: LazyLock<Number> = LazyLock::new(|| Number::whole(-1).ln().imaginary_part());

impl Number {
    pub fn whole(value: impl Into<BigInt>) -> Self {
        Self { re: value.into() << PLACES, im: BigInt::zero() }
    }

    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        Self::whole(numerator).divided(denominator)
    }

    /// A printed decimal.
    pub fn decimal(text: &str) -> Self {
        let value = crate::oracle::decimal(text).0;
        Self { re: (value.numer() << PLACES) / value.denom(), im: BigInt::zero() }
    }

    pub fn of_digits(root: &radicand::Root) -> Self {
        Self::decimal(&root.re().unwrap()) + Self::decimal(&root.im().unwrap()).turned()
    }

    pub fn turned(self) -> Self {
        Self { re: -self.im, im: self.re }
    }

    fn imaginary_part(self) -> Self {
        Self { re: self.im, im: BigInt::zero() }
    }

    pub fn divided(self, divisor: i64) -> Self {
        Self { re: self.re / divisor, im: self.im / divisor }
    }

    fn bits(&self) -> u64 {
        self.re.bits().max(self.im.bits())
    }

    pub fn is_zero(&self) -> bool {
        self.bits() < NOISE_BITS
    }

    pub fn is_real(&self) -> bool {
        self.im.bits() < NOISE_BITS
    }

    /// Of the real part.
    pub fn sign(&self) -> Ordering {
        if self.re.bits() < NOISE_BITS { Ordering::Equal } else { self.re.cmp(&BigInt::zero()) }
    }

    /// Whether the two agree in about so many digits.
    pub fn is_near(&self, other: &Self, digits: u64) -> bool {
        let difference = self.clone() - other.clone();
        difference.is_zero() || difference.bits() + digits * 3 < other.bits()
    }

    /// Whether both parts are below `2^-bits`.
    pub fn is_below(&self, bits: u64) -> bool {
        self.bits() + bits < PLACES
    }

    pub fn inverse(&self) -> Option<Self> {
        let norm = &self.re * &self.re + &self.im * &self.im;
        (!self.is_zero())
            .then(|| Self { re: (&self.re << (2 * PLACES)) / &norm, im: -(&self.im << (2 * PLACES)) / &norm })
    }

    pub fn pow(&self, exponent: u64) -> Self {
        match exponent {
            0 => Self::whole(1),
            _ if exponent % 2 == 1 => self.pow(exponent - 1) * self.clone(),
            _ => (self.clone() * self.clone()).pow(exponent / 2),
        }
    }

    fn exp(&self) -> Self {
        let halvings = (self.bits() + 12).saturating_sub(PLACES);
        let small = Self { re: &self.re >> halvings, im: &self.im >> halvings };
        let series = (1..45).rev().fold(Self::whole(1), |sum, k| (sum * small.clone()).divided(k) + Self::whole(1));
        (0..halvings).fold(series, |power, _| power.clone() * power)
    }

    /// The principal value, by Halley's method from a guess in doubles.
    fn ln(&self) -> Self {
        let shift = self.bits().saturating_sub(60);
        let im = if self.is_real() { 0.0 } else { (&self.im >> shift).to_f64().unwrap() };
        let re = (&self.re >> shift).to_f64().unwrap();
        let fixed = |value: f64| BigInt::from((value * 2f64.powi(50)) as i128) << (PLACES - 50);
        let size = re.hypot(im).ln() + (shift as f64 - PLACES as f64) * std::f64::consts::LN_2;
        (0..3).fold(Self { re: fixed(size), im: fixed(im.atan2(re)) }, |guess, _| {
            let ratio = self.clone() * (-guess.clone()).exp();
            guess + (ratio.clone() - Self::whole(1)) * (ratio + Self::whole(1)).inverse().unwrap() * Self::whole(2)
        })
    }

    fn principal_root(&self, index: i64) -> Self {
        if self.is_zero() { Self::default() } else { self.ln().divided(index).exp() }
    }

    fn cos(&self) -> Self {
        (self.clone().turned().exp() + (-self.clone().turned()).exp()).divided(2)
    }

    fn sin(&self) -> Self {
        (self.clone() - PI.clone().divided(2)).cos()
    }

    fn as_whole(&self) -> Option<i64> {
        let nearest = (&self.re + (BigInt::one() << (PLACES - 1))) >> PLACES;
        (self.clone() - Self::whole(nearest.clone())).is_zero().then(|| nearest.to_i64())?
    }
}

impl std::fmt::Debug for Number {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let [re, im] = [&self.re, &self.im].map(|part| (part >> (PLACES - 200)).to_f64().unwrap() / 2f64.powi(200));
        write!(out, "{re} + {im}i")
    }
}

impl Add for Number {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl Neg for Number {
    type Output = Self;
    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im }
    }
}

impl Sub for Number {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl Mul for Number {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let re = &self.re * &other.re - &self.im * &other.im;
        Self { re: re >> PLACES, im: (self.re * other.im + self.im * other.re) >> PLACES }
    }
}

/// Values of names, with which texts are evaluated. A text has no value where it divides by 0.
#[derive(Clone, Default)]
pub struct Values {
    names: HashMap<String, Number>,
    /// Whether an even root of a negative number has no value either.
    real: bool,
}

impl Values {
    pub fn real() -> Self {
        Self { real: true, ..Self::default() }
    }

    #[must_use]
    pub fn with(&self, name: &str, value: Number) -> Self {
        let mut values = self.clone();
        values.names.insert(name.to_owned(), value);
        values
    }

    /// Whether the word is a constant, a function, or a name with a value.
    pub fn knows(&self, word: &str) -> bool {
        ["i", "pi", "exp", "ln", "sin", "cos", "tan", "abs"].contains(&word) || self.names.contains_key(word)
    }

    /// With an answer's named parts.
    pub fn with_parts<'a>(&self, parts: impl Iterator<Item = (&'a str, String)>) -> Option<Self> {
        let mut values = self.clone();
        for (name, text) in parts {
            values = values.with(name, values.of(&text)?);
        }
        Some(values)
    }

    /// Relations joined by `and` and `or`, from left to right. `undefined` is the truth of one that has no value.
    pub fn holds(&self, text: &str, undefined: Option<bool>) -> bool {
        let text = text.trim();
        let split = |word: &str| {
            let is_outside = |place: &usize| text[..*place].matches('(').count() == text[..*place].matches(')').count();
            let place = text.match_indices(word).map(|(place, _)| place).find(is_outside)?;
            Some((&text[..place], &text[place + word.len()..]))
        };
        if let Some((left, right)) = split(" or ") {
            return self.holds(left, undefined) || self.holds(right, undefined);
        } else if let Some((left, right)) = split(" and ") {
            return self.holds(left, undefined) && self.holds(right, undefined);
        }
        let relations = [" <= ", " >= ", " != ", " < ", " > ", " = "];
        let first = relations
            .into_iter()
            .filter_map(|sign| Some((sign.trim(), split(sign)?)))
            .min_by_key(|(_, (left, _))| left.len());
        let Some((relation, (left, rest))) = first else {
            return text.parse().unwrap_or_else(|_| self.holds(&text[1..text.len() - 1], undefined));
        };
        let right = &rest[..relations.into_iter().filter_map(|sign| rest.find(sign)).min().unwrap_or(rest.len())];
        let Some((a, b)) = self.of(left).zip(self.of(right)) else {
            return undefined.unwrap_or_else(|| panic!("{text} has no value"));
        };
        let sign = match (a - b).sign() {
            Ordering::Less => '<',
            Ordering::Equal => '=',
            Ordering::Greater => '>',
        };
        (if relation == "!=" { sign != '=' } else { relation.contains(sign) })
            && (right == rest || self.holds(rest, undefined))
    }

    pub fn of(&self, text: &str) -> Option<Number> {
        let text = text.replace(' ', "");
        let mut reader = Reader { rest: &text, values: self };
        let value = reader.sum()?;
        assert!(reader.rest.is_empty(), "{text} goes on with {}", reader.rest);
        Some(value)
    }
}

struct Reader<'a> {
    rest: &'a str,
    values: &'a Values,
}

impl<'a> Reader<'a> {
    fn eat(&mut self, sign: char) -> bool {
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn word(&mut self) -> &'a str {
        let end = self.rest.find(|c: char| !c.is_alphanumeric() && !"_.".contains(c)).unwrap_or(self.rest.len());
        let (word, rest) = self.rest.split_at(end);
        self.rest = rest;
        word
    }

    fn sum(&mut self) -> Option<Number> {
        let mut sum = self.product()?;
        while self.rest.starts_with('-') || self.eat('+') {
            sum = sum + self.product()?;
        }
        Some(sum)
    }

    fn product(&mut self) -> Option<Number> {
        let mut product = self.power()?;
        loop {
            if self.eat('*') {
                product = product * self.power()?;
            } else if self.eat('/') {
                product = product * self.power()?.inverse()?;
            } else {
                return Some(product);
            }
        }
    }

    fn power(&mut self) -> Option<Number> {
        if self.eat('-') {
            return Some(-self.power()?);
        }
        let base = self.primary()?;
        if !self.eat('^') {
            return Some(base);
        }
        let exponent = self.power()?;
        Some(match exponent.as_whole() {
            Some(whole @ 0..) => base.pow(whole.unsigned_abs()),
            Some(whole) => base.inverse()?.pow(whole.unsigned_abs()),
            None if base.is_zero() => Number::default(),
            None => (base.ln() * exponent).exp(),
        })
    }

    fn primary(&mut self) -> Option<Number> {
        let word = self.word();
        if !self.eat('(') {
            return Some(match word {
                "i" => Number::whole(1).turned(),
                "pi" => PI.clone(),
                _ if word.starts_with(|c: char| c.is_ascii_digit()) => Number::decimal(word),
                _ => self.values.names.get(word).unwrap_or_else(|| panic!("{word} has no value")).clone(),
            });
        }
        if word == "root_of" {
            let is_outer =
                |place: &usize| self.rest[..*place].matches('(').count() == self.rest[..*place].matches(')').count();
            let comma = self.rest.match_indices(',').map(|(place, _)| place).find(is_outer).unwrap();
            let (polynomial, (place, rest)) = (&self.rest[..comma], self.rest[comma + 1..].split_once(')').unwrap());
            self.rest = rest;
            return crate::numeric_roots::root_of(polynomial, place.parse().unwrap(), self.values, self.values.real);
        }
        if word == "root_in" {
            return self.root_in();
        }
        let z = self.sum()?;
        let other = if self.eat(',') { Some(self.sum()?) } else { None };
        let second = other.as_ref().and_then(Number::as_whole);
        assert!(self.eat(')'));
        let is_less = || (z.clone() - other.clone().unwrap()).sign().is_lt();
        let one = || Number::whole(1);
        match word {
            "" => Some(z),
            "sqrt" => self.root(z, 2),
            "cbrt" => self.root(z, 3),
            "root" => self.root(z, second.unwrap()),
            "abs" => Some(if z.sign().is_lt() { -z } else { z }),
            "min" | "max" => Some(if is_less() == (word == "min") { z } else { other.unwrap() }),
            "exp" => Some(z.exp()),
            "ln" => (z.is_real() && z.sign().is_gt()).then(|| z.ln()),
            "log" => [z, other.unwrap()]
                .map(|value| value.sign().is_gt().then(|| value.ln()))
                .into_iter()
                .reduce(|a, b| Some(a? * b?.inverse()?))?,
            "sinh" => Some((z.exp() - (-z).exp()).divided(2)),
            "cosh" => Some((z.exp() + (-z).exp()).divided(2)),
            "asin" | "acos" if self.values.real && (one() - z.pow(2)).sign().is_lt() => None,
            "asin" => Some(-(z.clone().turned() + (one() - z.pow(2)).principal_root(2)).ln().turned()),
            "cos" => Some(z.cos()),
            "sin" => Some(z.sin()),
            "tan" => Some(z.sin() * z.cos().inverse()?),
            "acos" => Some(-(z.clone() + (one() - z.pow(2)).principal_root(2).turned()).ln().turned()),
            "atan" => Some((one() + z.turned()).ln().imaginary_part()),
            "atan2" => Some((other.unwrap() + z.turned()).ln().imaginary_part()),
            "lambertw" => Some(z.lambert_w(second == Some(-1))),
            _ => panic!("{word} is not known"),
        }
    }

    /// Looks for a change of sign at points that crowd towards both ends.
    fn root_in(&mut self) -> Option<Number> {
        let is_outer =
            |place: &usize| self.rest[..*place].matches('(').count() == self.rest[..*place].matches(')').count();
        let comma = self.rest.match_indices(',').map(|(place, _)| place).find(is_outer).unwrap();
        let function = &self.rest[..comma];
        self.rest = &self.rest[comma + 1..];
        let [from, to] = [',', ')'].map(|after| self.sum().filter(|_| self.eat(after)).unwrap());
        let variable = function.split(|c: char| !c.is_alphabetic()).find(|word| word.len() == 1).unwrap();
        let f = |x: &Number| Values::real().with(variable, x.clone()).of(function).unwrap();
        let shares = [1, 1 << 20, 1 << 40, 1 << 50, 1 << 56, 1 << 59].map(|share| Number::ratio(share, 1 << 60));
        let shares = shares.iter().cloned().chain(shares.iter().rev().map(|share| Number::whole(1) - share.clone()));
        let points: Vec<Number> = shares.map(|share| from.clone() + share * (to.clone() - from.clone())).collect();
        let pair = points.windows(2).find(|pair| f(&pair[0]).sign() != f(&pair[1]).sign()).expect("no change of sign");
        Some(zero_between(f, pair[0].clone(), pair[1].clone()))
    }

    fn root(&self, z: Number, index: i64) -> Option<Number> {
        match (z.is_real() && z.re.is_negative() && !z.is_zero(), index % 2) {
            (true, 1) => Some(-(-z).principal_root(index)),
            (true, _) if self.values.real => None,
            _ => Some(z.principal_root(index)),
        }
    }
}

impl Number {
    fn lambert_w(self, is_lower: bool) -> Self {
        let f = |w: &Self| w.clone() * w.exp() - self.clone();
        let step = Self::whole(if is_lower { -1 } else { 1 });
        let mut outer = std::iter::successors(Some(Self::whole(-1)), |w| Some(w.clone() + step.clone()));
        let far = outer.find(|w| f(w).sign().is_ge()).unwrap();
        if f(&far).is_zero() { far } else { zero_between(f, far.clone() - step.clone(), far) }
    }
}

/// Bisection, and then the secant method.
fn zero_between(f: impl Fn(&Number) -> Number, mut a: Number, mut b: Number) -> Number {
    let first = f(&a).sign();
    for _ in 0..24 {
        let middle = (a.clone() + b.clone()).divided(2);
        if f(&middle).sign() == first { a = middle } else { b = middle }
    }
    let (mut at_a, mut at_b) = (f(&a), f(&b));
    while let Some(slope) = (at_b.clone() - at_a).inverse() {
        (a, b) = (b.clone(), b.clone() - at_b.clone() * (b - a) * slope);
        (at_a, at_b) = (at_b, f(&b));
    }
    b
}

#[test]
fn the_oracle_knows_some_identities() {
    let zeros = [
        "cos(pi/3) - 1/2",
        "cbrt(2 + 11*i) - 2 - i",
        "4*atan(1) - acos(-1)",
        "(-8)^(1/3) - 1 - i*sqrt(3)",
        "root_of(t^3 - 8, 2) + 1 + i*sqrt(3)",
        "root_of((x - 1)^3*(x + 5), 4) - 1",
    ];
    assert!(zeros.iter().all(|text| Values::default().of(text).unwrap().is_zero()));
    assert!(PI.is_near(&Number::decimal("3.14159265358979323846264"), 22) && !PI.is_near(&Number::ratio(355, 113), 9));
    assert!(Values::real().of("sqrt(1 - 2)").is_none() && Values::default().of("1/(pi - pi)").is_none());
}
