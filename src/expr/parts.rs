//! Complex expressions in real variables: their real and imaginary parts, their modulus and their argument.

use super::bounded::multiply;
use super::form::{Atom, Elementary, Expr, Kind, Term};
use super::fraction::Fraction;

use crate::budget::{Budget, deeper};
use crate::error::{Error, Result};
use crate::syntax::Relation;
use std::cmp::Ordering;

/// The real and the imaginary part.
type Parts = [Expr; 2];

pub(crate) fn complex_product([a, b]: &Parts, [c, d]: &Parts, budget: &Budget) -> Result<Parts> {
    Ok([multiply(a, c, budget)? - multiply(b, d, budget)?, multiply(a, d, budget)? + multiply(b, c, budget)?])
}

fn sum_of_squares([re, im]: &Parts, budget: &Budget) -> Result<Expr> {
    Ok(multiply(re, re, budget)? + multiply(im, im, budget)?)
}

pub(crate) fn complex_power(base: &Parts, exponent: u64, budget: &Budget) -> Result<Parts> {
    match exponent {
        0 => Ok([1.into(), Expr::ZERO]),
        1 => Ok(base.clone()),
        _ if exponent % 2 == 1 => complex_product(&complex_power(base, exponent - 1, budget)?, base, budget),
        _ => complex_power(&complex_product(base, base, budget)?, exponent / 2, budget),
    }
}

impl Atom {
    /// For the angle of a point: its value in each case of the coordinates' signs.
    pub fn cases_of_angle(&self, budget: &Budget) -> Result<Vec<(Comparisons, Expr)>> {
        use Relation::{Equal, Greater, GreaterOrEqual, Less};
        let [x, y] =
            self.argument_of(Elementary::Arg).ok_or_else(|| Error::internal("an angle has no point"))?.coordinates();
        let signs = |across, up| vec![(x.clone(), across), (y.clone(), up)];
        let mut cases = vec![(signs(Equal, Greater), Expr::pi() / 2), (signs(Equal, Less), -Expr::pi() / 2)];
        if !x.vanishes_identically(budget)? {
            let angle = Fraction::of(&(&y * x.inverse()), budget)?.shortest(budget)?.atan(budget)?;
            cases
                .extend([(signs(Less, GreaterOrEqual), &angle + Expr::pi()), (signs(Less, Less), &angle - Expr::pi())]);
            cases.insert(0, (vec![(x, Greater)], angle));
        }
        Ok(cases)
    }

    fn has_i(&self) -> bool {
        match self.kind() {
            _ if !self.traits().symbolic => !self.is_real(),
            Kind::Call(..) => false,
            kind => kind.inner().is_some_and(|inner| deeper(|| inner.has_i())),
        }
    }

    fn parts(&self, budget: &Budget) -> Result<Parts> {
        let whole = Expr::from(self.clone());
        match self.kind() {
            Kind::I => Ok([Expr::ZERO, 1.into()]),
            Kind::Group(_, inner) => inner.parts(budget),
            Kind::Root(index, radicand) if self.traits().symbolic => {
                Ok([radicand.as_real(budget)?.root(*index, budget)?, Expr::ZERO])
            }
            _ if whole.has_real_value(budget)? => Ok([whole.grouped_real(), Expr::ZERO]),
            _ if self.traits().has_root_of => {
                Err(Error::unsupported("the parts of a complex root_of have no exact form here"))
            }
            _ => Ok([&whole + whole.conjugate(), (whole.conjugate() - &whole) * Expr::i()]
                .map(|double| double.grouped_real() / 2)),
        }
    }
}

/// Expressions, each with how it compares with 0.
type Comparisons = Vec<(Expr, Relation)>;

impl Expr {
    /// Whether its form allows a value that is not real, where its variables are real.
    pub fn has_i(&self) -> bool {
        self.atoms().any(Atom::has_i)
    }

    /// The real and the imaginary part, for real values of the variables. Neither [has an `i`](Self::has_i).
    pub fn parts(&self, budget: &Budget) -> Result<Parts> {
        let (mut re, mut im) = (Vec::new(), Vec::new());
        for term in self.terms() {
            let mut parts = [term.without(Atom::has_i).into(), Self::ZERO];
            for (atom, exponent) in term.factors.iter().filter(|(atom, _)| atom.has_i()) {
                let mut base = deeper(|| atom.parts(budget))?;
                if *exponent < 0 {
                    let below = sum_of_squares(&base, budget)?.inverse();
                    base = [&base[0] * &below, -&base[1] * below];
                }
                parts = complex_product(&parts, &complex_power(&base, exponent.unsigned_abs(), budget)?, budget)?;
            }
            let [real, imaginary] = parts;
            re.push(real);
            im.push(imaginary);
        }
        Ok([re, im].map(|terms| terms.into_iter().sum()))
    }

    /// The real part, of an expression that is refused unless it has no other.
    pub fn as_real(&self, budget: &Budget) -> Result<Self> {
        let [re, im] = self.parts(budget)?;
        if im.vanishes_identically(budget)? {
            return Ok(re);
        }
        Err(Error::unsupported("a root, a logarithm or an inequality needs real values")
            .with_help("take abs, re or im of what is complex"))
    }

    /// The square of the modulus, for real values of the variables. That of a product stays a product.
    pub fn squared_modulus(&self, budget: &Budget) -> Result<Self> {
        let [term] = self.terms() else { return sum_of_squares(&self.parts(budget)?, budget) };
        let mut square = Self::from(term.without(Atom::has_i)).pow(2);
        for (atom, exponent) in term.factors.iter().filter(|(atom, _)| atom.has_i()) {
            square = square * sum_of_squares(&atom.parts(budget)?, budget)?.kept_whole().pow(*exponent);
        }
        Ok(square)
    }

    /// The argument, above `-pi` and up to `pi`. A number is refused if it is 0.
    pub fn arg(&self, budget: &Budget) -> Result<Self> {
        let [re, im] = self.parts(budget)?;
        if self.traits().symbolic {
            let whole = re + im * Self::i();
            return Ok(Atom::new(Kind::Call(Elementary::Arg, whole.clone().scaled(whole.content().recip()))).into());
        }
        Self::angle_by_signs(&re, &im, [re.sign(budget)?, im.sign(budget)?], budget)
    }

    /// The argument of `re + i*im`, whose parts have these signs.
    pub fn angle_by_signs(re: &Self, im: &Self, signs: [Ordering; 2], budget: &Budget) -> Result<Self> {
        let side = if signs[1].is_lt() { -1 } else { 1 };
        let acute = || (im * re.inverse() * (side * signs[0] as i64)).atan(budget);
        let size = match signs {
            [Ordering::Equal, Ordering::Equal] => return Err(Error::unsupported("0 has no argument")),
            [Ordering::Equal, _] => Self::pi() / 2,
            [Ordering::Greater, Ordering::Equal] => Self::ZERO,
            [Ordering::Less, Ordering::Equal] => Self::pi(),
            [Ordering::Greater, _] => acute()?,
            [Ordering::Less, _] => Self::pi() - acute()?,
        };
        Ok(size * side)
    }

    /// The two coordinates in the normal form's `Arg`.
    pub fn coordinates(&self) -> Parts {
        let (with, without): (Vec<Term>, _) = self.terms().iter().cloned().partition(|term| term.has(&Kind::I));
        [Self::from_terms(without), -Self::from_terms(with) * Self::i()]
    }
}
