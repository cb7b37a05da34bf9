//! Arithmetic in the normal form.

use super::form::{Atom, Expr, Factors, Kind, RootOf, Term, Traits};
use super::surd::Surd;
use crate::arith::Coefficient;
use crate::isolate::Root;
use rug::ops::NegAssign;
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A sum of at most so many square roots is cleared from a denominator by its conjugates.
const RATIONALISED_TERMS: usize = 4;

impl Ord for Term {
    /// Puts `a + sqrt(b)` before `a - sqrt(b)`.
    fn cmp(&self, other: &Self) -> Ordering {
        self.factors.cmp(&other.factors).then_with(|| other.coefficient.cmp(&self.coefficient))
    }
}

impl PartialOrd for Term {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Term {
    pub fn exponent_of(&self, atom: &Atom) -> i64 {
        self.factors.iter().find(|(other, _)| other == atom).map_or(0, |(_, exponent)| *exponent)
    }

    pub fn has(&self, kind: &Kind) -> bool {
        self.factors.iter().any(|(atom, _)| atom.kind() == kind)
    }

    pub fn traits(&self) -> Traits {
        self.factors.iter().fold(Traits::default(), |traits, (atom, _)| traits.join(atom.traits()))
    }

    pub fn surd(&self) -> Option<&Surd> {
        self.factors.iter().find_map(|(atom, _)| if let Kind::Surd(surd) = atom.kind() { Some(surd) } else { None })
    }

    #[must_use]
    pub fn without(&self, unwanted: impl Fn(&Atom) -> bool) -> Self {
        let factors = self.factors.iter().filter(|(atom, _)| !unwanted(atom)).cloned().collect();
        Self { coefficient: self.coefficient.clone(), factors }
    }

    /// Adds the product's terms to `terms`.
    fn multiply(&self, other: &Self, terms: &mut Vec<Self>) {
        let mut product = Self { coefficient: &self.coefficient * &other.coefficient, factors: self.factors.clone() };
        let mut integer_powers = Vec::new();
        for (atom, exponent) in &other.factors {
            if let (Kind::Surd(theirs), Some(ours)) = (atom.kind(), self.surd()) {
                let (outside, surd) = ours.times(theirs);
                product.coefficient *= outside;
                product.factors.retain(|(other, _)| !matches!(other.kind(), Kind::Surd(_)));
                if let Some(surd) = surd {
                    product.insert(Atom::new(Kind::Surd(surd)), 1);
                }
                continue;
            }
            let mut total = exponent + self.exponent_of(atom);
            match atom.kind() {
                Kind::I if total == 2 => {
                    product.coefficient.neg_assign();
                    total = 0;
                }
                Kind::Root(index, radicand) if total >= *index as i64 => {
                    integer_powers.push(radicand);
                    total -= *index as i64;
                }
                Kind::I
                | Kind::Surd(_)
                | Kind::Pi
                | Kind::Symbol(_)
                | Kind::Root(..)
                | Kind::Call(..)
                | Kind::RootOf(_)
                | Kind::RootIn(_)
                | Kind::Power(_)
                | Kind::Group(..) => {}
            }
            product.insert(atom.clone(), total);
        }
        if integer_powers.is_empty() {
            terms.push(product);
        } else {
            terms.extend(integer_powers.into_iter().fold(Expr(vec![product]), |all, radicand| all * radicand).0);
        }
    }

    /// Sets the atom's exponent.
    pub fn insert(&mut self, atom: Atom, exponent: i64) {
        match (self.factors.binary_search_by(|(other, _)| other.cmp(&atom)), exponent) {
            (Ok(index), 0) => drop(self.factors.remove(index)),
            (Ok(index), _) => self.factors[index].1 = exponent,
            (Err(_), 0) => {}
            (Err(index), _) => self.factors.insert(index, (atom, exponent)),
        }
    }
}

impl Expr {
    pub const ZERO: Self = Self(Vec::new());

    pub fn i() -> Self {
        Atom::i().into()
    }

    pub fn pi() -> Self {
        thread_local!(static PI: Atom = Atom::new(Kind::Pi));
        PI.with(Atom::clone).into()
    }

    pub fn symbol(name: &str) -> Self {
        Atom::new(Kind::Symbol(name.to_owned())).into()
    }

    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        Coefficient::ratio(numerator, denominator).into()
    }

    /// `place` counts from 1 among the roots of the root's polynomial, which is irreducible.
    pub fn root_of(root: &Root, index: usize) -> Self {
        match root.as_rational() {
            Some(value) => value.clone().into(),
            None => Atom::new(Kind::RootOf(RootOf { root: root.clone(), index })).into(),
        }
    }

    pub(super) fn from_surd((coefficient, surd): (Coefficient, Option<Surd>)) -> Self {
        Term { coefficient, factors: surd.map(|surd| (Atom::new(Kind::Surd(surd)), 1)).into_iter().collect() }.into()
    }

    pub fn from_terms(mut terms: Vec<Term>) -> Self {
        terms.sort_by(|a, b| a.factors.cmp(&b.factors));
        terms.dedup_by(|next, kept| {
            let alike = next.factors == kept.factors;
            if alike {
                kept.coefficient += &next.coefficient;
            }
            alike
        });
        terms.retain(|term| !term.coefficient.is_zero());
        Self(terms)
    }

    /// The sum, by one pass over the two sorted lists of terms.
    fn merged(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return if self.is_empty() { other } else { self };
        }
        let mut sum = Vec::with_capacity(self.0.len() + other.0.len());
        let mut others = other.0.into_iter().peekable();
        for mut term in self.0 {
            while let Some(earlier) = others.next_if(|next| next.factors < term.factors) {
                sum.push(earlier);
            }
            if let Some(alike) = others.next_if(|next| next.factors == term.factors) {
                term.coefficient += &alike.coefficient;
            }
            if !term.coefficient.is_zero() {
                sum.push(term);
            }
        }
        sum.extend(others);
        Self(sum)
    }

    pub fn terms(&self) -> &[Term] {
        &self.0
    }

    /// The atoms of the terms, with repeats, but not those inside them.
    pub fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.0.iter().flat_map(|term| term.factors.iter().map(|(atom, _)| atom))
    }

    pub fn traits(&self) -> Traits {
        self.0.iter().fold(Traits::default(), |traits, term| traits.join(term.traits()))
    }

    /// Whether no term is left. An expression with terms may still have the value 0.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether it is a rational by its form.
    pub fn is_rational(&self) -> bool {
        self.is_empty() || matches!(self.terms(), [term] if term.factors.is_empty())
    }

    pub fn as_rational(&self) -> Option<&Rational> {
        match self.terms() {
            [] => Some(Rational::ZERO),
            [term] if term.factors.is_empty() => Some(&term.coefficient),
            _ => None,
        }
    }

    pub fn as_coefficient(&self) -> Option<Coefficient> {
        self.is_rational().then(|| self.0.first().map_or(0.into(), |term| term.coefficient.clone()))
    }

    /// The [content](Self::content), in words where it fits.
    pub fn short_content(&self) -> Coefficient {
        content(&self.0)
    }

    /// The positive rational whose removal leaves coprime integer coefficients.
    pub fn content(&self) -> Rational {
        self.short_content().to_rational()
    }

    #[must_use]
    pub fn scaled(self, factor: impl Into<Coefficient>) -> Self {
        self.times_coefficient(&factor.into())
    }

    fn times_coefficient(mut self, factor: &Coefficient) -> Self {
        for term in self.0.iter_mut() {
            term.coefficient *= factor;
        }
        if factor.is_zero() { Self::ZERO } else { self }
    }

    /// One atom with this value, which products do not expand and which can be given a name.
    #[must_use]
    pub fn grouped(self) -> Self {
        if self.is_rational() { self } else { Atom::new(Kind::Group(None, self)).into() }
    }

    /// One atom with this value, which is written as `name`.
    #[must_use]
    pub fn named(self, name: &str) -> Self {
        Atom::new(Kind::Group(Some(name.to_owned()), self)).into()
    }

    /// A group, for a value that the caller has proved real.
    #[must_use]
    pub fn grouped_real(self) -> Self {
        if self.is_rational() { self } else { Atom::real(Kind::Group(None, self)).into() }
    }

    /// The inverse of a value that is not zero.
    #[must_use]
    pub fn inverse(&self) -> Self {
        if let [term] = self.terms() {
            let scale = Self::from(term.coefficient.inverse());
            return term.factors.iter().fold(scale, |inverse, (atom, exponent)| inverse * atom.pow(-exponent));
        }
        if let Some(conjugate) = self.quadratic_conjugate() {
            return (self * &conjugate).inverse() * conjugate;
        }
        let leads_negative =
            self.0.iter().find(|term| !term.factors.is_empty()).is_some_and(|term| term.coefficient.is_negative());
        let scale = if self.is_empty() { 1.into() } else { self.short_content().inverse() };
        let scale = if leads_negative { -scale } else { scale };
        Atom::new(Kind::Group(None, self.clone().scaled(&scale))).pow(-1).scaled(&scale)
    }

    /// For a short sum of square roots of small primes, the sum with one of those roots negated.
    fn quadratic_conjugate(&self) -> Option<Self> {
        let fits = |atom: &Atom| match atom.kind() {
            Kind::Surd(surd) => surd.index == 2 && surd.powers.iter().all(|(base, _)| base.significant_bits() <= 24),
            kind => *kind == Kind::I,
        };
        let mut primes: Vec<&Integer> =
            self.0.iter().filter_map(Term::surd).flat_map(|surd| &surd.powers).map(|(base, _)| base).collect();
        primes.sort_unstable();
        primes.dedup();
        if self.is_empty() || !self.atoms().all(fits) || self.0.len() > RATIONALISED_TERMS && primes.len() > 3 {
            return None;
        }
        let flips = |term: &Term| match primes.last() {
            Some(prime) => term.surd().is_some_and(|surd| surd.powers.iter().any(|(base, _)| base == *prime)),
            None => term.has(&Kind::I),
        };
        let negated = |term: &Term| Term { coefficient: -term.coefficient.clone(), factors: term.factors.clone() };
        Some(Self(self.0.iter().map(|term| if flips(term) { negated(term) } else { term.clone() }).collect()))
    }

    #[must_use]
    pub fn pow(&self, exponent: i64) -> Self {
        match (exponent, self.terms()) {
            (0, _) => 1.into(),
            (1, _) => self.clone(),
            (_, [term]) => {
                let scale = Self::from(term.coefficient.power(exponent));
                term.factors.iter().fold(scale, |power, (atom, times)| power * atom.pow(times * exponent))
            }
            (..0, _) => self.inverse().pow(-exponent),
            _ if exponent % 2 == 1 => self * self.pow(exponent - 1),
            _ => (self * self).pow(exponent / 2),
        }
    }
}

pub(super) fn content(terms: &[Term]) -> Coefficient {
    Coefficient::content(terms.iter().map(|term| &term.coefficient))
}

impl Atom {
    pub fn pow(&self, exponent: i64) -> Expr {
        let plain = |exponent: i64| {
            let factors = (exponent != 0).then(|| (self.clone(), exponent)).into_iter().collect();
            Expr::from(Term { coefficient: 1.into(), factors })
        };
        match self.kind() {
            _ if exponent == 1 => plain(1),
            Kind::I if exponent.rem_euclid(4) >= 2 => -plain(exponent.rem_euclid(2)),
            Kind::I => plain(exponent.rem_euclid(2)),
            Kind::Surd(surd) => Expr::from_surd(surd.pow(exponent)),
            Kind::Root(index, radicand) if exponent.unsigned_abs() as usize >= *index => {
                radicand.pow(exponent / *index as i64) * plain(exponent % *index as i64)
            }
            Kind::Pi
            | Kind::Symbol(_)
            | Kind::Root(..)
            | Kind::Call(..)
            | Kind::Power(_)
            | Kind::RootOf(_)
            | Kind::RootIn(_)
            | Kind::Group(..) => plain(exponent),
        }
    }
}

impl From<Term> for Expr {
    fn from(term: Term) -> Self {
        if term.coefficient.is_zero() { Self::ZERO } else { Self(vec![term]) }
    }
}

impl From<Atom> for Expr {
    fn from(atom: Atom) -> Self {
        Term { coefficient: 1.into(), factors: smallvec::smallvec![(atom, 1)] }.into()
    }
}

impl From<Coefficient> for Expr {
    fn from(coefficient: Coefficient) -> Self {
        Term { coefficient, factors: Factors::new() }.into()
    }
}

impl From<Rational> for Expr {
    fn from(value: Rational) -> Self {
        Coefficient::from(value).into()
    }
}

impl From<&Integer> for Expr {
    fn from(value: &Integer) -> Self {
        Coefficient::from(value).into()
    }
}

impl From<i64> for Expr {
    fn from(value: i64) -> Self {
        Coefficient::from(value).into()
    }
}

impl From<&Expr> for Expr {
    fn from(expr: &Expr) -> Self {
        expr.clone()
    }
}

impl<T: Into<Expr>> Add<T> for Expr {
    type Output = Self;

    fn add(self, other: T) -> Self {
        self.merged(other.into())
    }
}

impl<T: Into<Expr>> Sub<T> for Expr {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        self.add(other.into().neg())
    }
}

impl Neg for Expr {
    type Output = Self;

    fn neg(mut self) -> Self {
        for term in self.0.iter_mut() {
            term.coefficient.neg_assign();
        }
        self
    }
}

impl Mul for &Expr {
    type Output = Expr;

    fn mul(self, other: Self) -> Expr {
        let mut terms = Vec::with_capacity(self.0.len() * other.0.len());
        for a in self.0.iter() {
            for b in other.0.iter() {
                a.multiply(b, &mut terms);
            }
        }
        Expr::from_terms(terms)
    }
}

impl Mul<&Expr> for Expr {
    type Output = Self;

    fn mul(self, other: &Self) -> Self {
        match other.terms() {
            [term] if term.factors.is_empty() => self.times_coefficient(&term.coefficient),
            _ => &self * other,
        }
    }
}

impl Mul<Expr> for &Expr {
    type Output = Expr;

    fn mul(self, other: Expr) -> Expr {
        other * self
    }
}

impl Mul for Expr {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        if self.is_rational() { other * &self } else { self * &other }
    }
}

impl Mul<i64> for Expr {
    type Output = Self;

    fn mul(self, factor: i64) -> Self {
        self.scaled(factor)
    }
}

impl Div<i64> for Expr {
    type Output = Self;

    fn div(self, divisor: i64) -> Self {
        self.scaled(Coefficient::from(divisor).inverse())
    }
}

/// The operators on a borrowed left side, so that formulas need no `clone`.
macro_rules! on_borrowed {
    ($($name:ident $method:ident $right:ty),*) => {$(
        impl $name<$right> for &Expr {
            type Output = Expr;

            fn $method(self, right: $right) -> Expr {
                self.clone().$method(right)
            }
        }
    )*};
}

on_borrowed!(Add add Expr, Add add &Expr, Sub sub Expr, Sub sub &Expr, Mul mul i64, Div div i64);

impl Neg for &Expr {
    type Output = Expr;

    fn neg(self) -> Expr {
        -self.clone()
    }
}

impl std::iter::Sum for Expr {
    fn sum<I: Iterator<Item = Self>>(summands: I) -> Self {
        Self::from_terms(summands.flat_map(|summand| summand.0).collect())
    }
}
