//! Cosines and their kin, with the values that square roots give without nesting.

use super::{Atom, Elementary, Expr, Kind, Term};
use crate::arith::gcd;
use crate::budget::Budget;
use crate::error::{Error, Result};
use rug::Rational;

fn sqrt(n: i64) -> Expr {
    Expr::from(n).positive_root(2)
}

/// `cos(turns * pi)`, where it needs no nested root.
fn known_cosine(turns: &Rational) -> Option<Expr> {
    let sixtieths = Rational::from(turns * 60u32);
    let k = sixtieths.is_integer().then(|| sixtieths.numer().mod_u(120))?;
    let k = k.min(120 - k);
    let value = match k.min(60 - k) {
        0 => 1.into(),
        5 => (sqrt(6) + sqrt(2)) / 4,
        10 => sqrt(3) / 2,
        12 => (sqrt(5) + 1) / 4,
        15 => sqrt(2) / 2,
        20 => Expr::ratio(1, 2),
        24 => (sqrt(5) - 1) / 4,
        25 => (sqrt(6) - sqrt(2)) / 4,
        30 => Expr::ZERO,
        _ => return None,
    };
    Some(if k > 30 { -value } else { value })
}

/// `e^(2 pi i k / n)`, in square roots where they are short, and otherwise as a cosine and a sine.
pub(crate) fn unity(k: usize, n: usize) -> Expr {
    let turns = Rational::from((2 * (k % n), n));
    let nested_is_short = [5, 10, 16, 20].contains(&(n / gcd(k, n)));
    let part = |function: Elementary, turns_as_cosine: Rational| {
        let doubled = known_cosine(&Rational::from(&turns_as_cosine * 2u32)).filter(|_| nested_is_short);
        match (known_cosine(&turns_as_cosine), doubled) {
            (Some(value), _) => value,
            (None, Some(doubled)) => {
                let negative = (0.5..1.5).contains(&turns_as_cosine.to_f64().rem_euclid(2.0));
                ((doubled + 1) / 2).positive_root(2) * if negative { -1 } else { 1 }
            }
            (None, None) => of_multiple_of_pi(function, turns.clone()),
        }
    };
    part(Elementary::Cos, turns.clone()) + part(Elementary::Sin, Rational::from((1, 2)) - &turns) * Expr::i()
}

/// The cosine or sine of `turns * pi`, with the angle brought between 0 and `pi`.
fn of_multiple_of_pi(function: Elementary, turns: Rational) -> Expr {
    let as_cosine = if function == Elementary::Cos { turns.clone() } else { Rational::from((1, 2)) - &turns };
    known_cosine(&as_cosine).unwrap_or_else(|| {
        let turns = (turns / 2u32).rem_round() * 2u32;
        let sign = if function == Elementary::Sin && turns.is_negative() { -1 } else { 1 };
        Expr::from(Atom::new(Kind::Call(function, Expr::pi().scaled(turns.abs())))) * sign
    })
}

impl Expr {
    pub fn as_multiple_of_pi(&self) -> Option<Rational> {
        match self.terms() {
            [] => Some(Rational::new()),
            [term] if matches!(&term.factors[..], [(atom, 1)] if *atom.kind() == Kind::Pi) => {
                Some(term.coefficient.to_rational())
            }
            _ => None,
        }
    }

    /// Whether this is a rational combination of `pi` and of angles of algebraic numbers, whose cosine is algebraic.
    pub(super) fn is_algebraic_angle(&self) -> bool {
        let fits = |term: &Term| match &term.factors[..] {
            [(atom, 1)] => match atom.kind() {
                Kind::Call(Elementary::Acos | Elementary::Asin | Elementary::Atan, value) => {
                    !value.traits().transcendental && !value.traits().symbolic
                }
                Kind::Group(_, inner) => inner.is_algebraic_angle(),
                Kind::Pi => true,
                Kind::Call(
                    Elementary::Cos
                    | Elementary::Sin
                    | Elementary::Exp
                    | Elementary::Ln
                    | Elementary::Abs
                    | Elementary::Arg
                    | Elementary::LambertW
                    | Elementary::LowerLambertW,
                    _,
                )
                | Kind::I
                | Kind::Surd(_)
                | Kind::Symbol(_)
                | Kind::Root(..)
                | Kind::Power(_)
                | Kind::RootOf(_)
                | Kind::RootIn(_) => false,
            },
            _ => false,
        };
        self.terms().iter().all(fits)
    }

    /// The cosine of a real angle.
    #[must_use]
    pub fn cos(&self) -> Self {
        self.argument_of(Elementary::Acos).cloned().unwrap_or_else(|| self.cos_or_sin(Elementary::Cos))
    }

    /// The argument, if it is just this function of one.
    pub fn argument_of(&self, function: Elementary) -> Option<&Self> {
        self.as_atom()?.argument_of(function)
    }

    /// The atom, if it is just one.
    pub fn as_atom(&self) -> Option<&Atom> {
        let [term] = self.terms() else { return None };
        let [(atom, 1)] = &term.factors[..] else { return None };
        (term.coefficient == 1).then_some(atom)
    }

    #[must_use]
    pub fn sin(&self) -> Self {
        self.argument_of(Elementary::Asin).cloned().unwrap_or_else(|| self.cos_or_sin(Elementary::Sin))
    }

    fn cos_or_sin(&self, function: Elementary) -> Self {
        match self.as_multiple_of_pi() {
            Some(turns) => of_multiple_of_pi(function, turns),
            None => Atom::new(Kind::Call(function, self.clone())).into(),
        }
    }

    /// The arc cosine of a real number, which is refused outside `[-1, 1]`.
    pub fn acos(&self, budget: &Budget) -> Result<Self> {
        if !self.traits().symbolic {
            // Only a guess, which the exact test below confirms.
            let bounds = self.bounds().map(|[re, _]| re).filter(|re| re.width() < 1e-12);
            let guess = match bounds {
                Some(bounds) => bounds.middle(),
                None => self.enclose(64, budget)?.re.mid.to_f64(),
            };
            let sixtieths = guess.clamp(-1.0, 1.0).acos() * 60.0 / std::f64::consts::PI;
            if (sixtieths - sixtieths.round()).abs() < 1e-4
                && let turns = Rational::from((sixtieths.round() as i64, 60))
                && let Some(known) = known_cosine(&turns)
                && (known - self).is_zero(budget)?
            {
                return Ok(Self::pi().scaled(&turns));
            }
            if bounds.is_none_or(|bounds| bounds.size() > 1.0) && (Self::from(1) - self * self).sign(budget)?.is_lt() {
                return Err(Error::unsupported("acos needs a number between -1 and 1"));
            }
        }
        Ok(Atom::new(Kind::Call(Elementary::Acos, self.clone())).into())
    }

    /// The arc sine, likewise.
    pub fn asin(&self, budget: &Budget) -> Result<Self> {
        if !self.traits().symbolic {
            if (Self::from(1) - self * self).sign(budget)?.is_lt() {
                return Err(Error::unsupported("asin needs a number between -1 and 1"));
            }
            let angle = Self::pi() / 2 - self.acos(budget)?;
            if angle.as_multiple_of_pi().is_some() {
                return Ok(angle);
            }
        }
        Ok(Atom::new(Kind::Call(Elementary::Asin, self.clone())).into())
    }

    /// The arc tangent of a real number.
    pub fn atan(&self, budget: &Budget) -> Result<Self> {
        if !self.traits().symbolic {
            let angle = Self::pi() / 2 - (self * (self * self + 1).positive_root(2).inverse()).acos(budget)?;
            if angle.as_multiple_of_pi().is_some() {
                return Ok(angle);
            }
        }
        Ok(Atom::new(Kind::Call(Elementary::Atan, self.clone())).into())
    }
}
