//! Exact tests for zero, sign and realness.
//!
//! Write a number as a quotient `a/b` of algebraic integers, with bounds on all their conjugates. The norm of `a`
//! is an integer, so unless `a` is 0 it cannot be arbitrarily small (Burnikel, Funke, Mehlhorn, Schirra and
//! Schmitt, 2001). A ball around 0 that is smaller than this bound proves the value 0.

use super::cyclotomic::has_measured_angles;
use super::norm::{norm, numerator};
use super::{Atom, Elementary, Expr, ExprPoly, Kind, Term, integer_power, multiply};
use crate::arith::Magnitude;
use crate::budget::{Budget, deeper};
use crate::error::{Error, Result, attempt};
use crate::isolate::{Certified, Part};
use rug::Rational;
use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};

/// The most bits spent on proving that an algebraic number is zero.
const ALGEBRAIC_BITS: u32 = 1 << 22;
/// The most branches over which roots of `pi` are multiplied out.
const MAX_BRANCHES: f64 = 64.0;
/// With `pi` there is no bound, so a zero that algebra does not show is never proved.
const TRANSCENDENTAL_BITS: u32 = 1 << 16;

/// Logarithms of bounds on the conjugates of `a` and of `b`.
#[derive(Clone, Copy)]
struct Height {
    above: f64,
    below: f64,
}

#[derive(Default)]
struct Heights {
    known: HashMap<Atom, Height>,
    /// The logarithm of a bound on the degree of the field of all atoms so far.
    degree: f64,
}

impl Heights {
    fn of_atom(&mut self, atom: &Atom, budget: &Budget) -> Result<Height> {
        if let Some(height) = self.known.get(atom) {
            return Ok(*height);
        }
        budget.check()?;
        let coefficients = atom.defining_polynomial(budget)?;
        let (mut ratio, mut below) = (0f64, 0.0);
        let mut denominator = rug::Integer::from(1);
        for (power, coefficient) in coefficients.iter().enumerate().filter(|(_, c)| !c.is_empty()) {
            let height = deeper(|| self.of(coefficient, budget))?;
            ratio = ratio.max((height.above - height.below) / (coefficients.len() - power) as f64);
            match coefficient.as_rational() {
                Some(value) => denominator.lcm_mut(value.denom()),
                None => below += height.below,
            }
        }
        below += Magnitude::above_integer(&denominator).log2();
        // Times the coefficients' denominators the root is integral, and Fujiwara's bound holds for its conjugates.
        let height = Height { above: 1.0 + below + ratio, below };
        self.degree += (coefficients.len() as f64).log2();
        self.known.insert(atom.clone(), height);
        Ok(height)
    }

    fn of(&mut self, expr: &Expr, budget: &Budget) -> Result<Height> {
        let log2 = |n: &rug::Integer| Magnitude::above_integer(n).log2();
        let mut extremes: HashMap<&Atom, (i64, i64, Height)> = HashMap::new();
        let mut largest = f64::MIN;
        for term in expr.terms() {
            let mut size = log2(term.coefficient.numer()) - log2(term.coefficient.denom());
            for (atom, exponent) in &term.factors {
                let height = self.of_atom(atom, budget)?;
                let (least, most, _) = extremes.entry(atom).or_insert((0, 0, height));
                (*least, *most) = ((*least).min(*exponent), (*most).max(*exponent));
                size += *exponent as f64 * (height.above - height.below);
            }
            largest = largest.max(size);
        }
        let cleared =
            extremes.values().map(|(least, most, height)| *most as f64 * height.below - *least as f64 * height.above);
        let below = log2(expr.content().denom()) + cleared.sum::<f64>();
        Ok(Height { above: (below + largest + (expr.terms().len() as f64).log2()).max(0.0) + 0.01, below })
    }
}

impl Expr {
    /// Whether it is 0 whatever values its symbols and transcendental atoms have, but for the laws of exponentials and
    /// of sines.
    pub fn vanishes_identically(&self, budget: &Budget) -> Result<bool> {
        let polynomial = numerator(self, budget)?.with_exponentials_merged(budget)?.without_squares_of_sines(budget)?;
        if polynomial.has_only_zero_coefficients(budget)? {
            return Ok(true);
        }
        let series = polynomial
            .has_related_angles()
            .then(|| attempt(polynomial.fourier_coefficients(budget)))
            .transpose()?
            .flatten();
        for coefficient in series.iter().flatten() {
            if !coefficient.has_only_zero_coefficients(budget)? {
                return Ok(false);
            }
        }
        Ok(series.is_some())
    }

    /// Whether each product of symbols and transcendental atoms has the coefficient 0.
    fn has_only_zero_coefficients(&self, budget: &Budget) -> Result<bool> {
        let mut coefficients: BTreeMap<_, Vec<Term>> = BTreeMap::new();
        for term in self.terms() {
            let variables = term.without(|atom| atom.traits().is_algebraic()).factors;
            coefficients.entry(variables).or_default().push(term.without(|atom| !atom.traits().is_algebraic()));
        }
        for terms in coefficients.into_values() {
            if !Self::from_terms(terms).is_zero(budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Removes the squares of sines from a [`numerator`]. Algebraic sines have their own exact test.
    pub fn without_squares_of_sines(self, budget: &Budget) -> Result<Self> {
        let powers = self
            .terms()
            .iter()
            .flat_map(|term| &term.factors)
            .filter(|(atom, power)| *power > 1 && !atom.traits().is_algebraic());
        let Some((sine, angle)) =
            powers.filter_map(|(atom, _)| Some((atom, atom.argument_of(Elementary::Sin)?))).next()
        else {
            return Ok(self);
        };
        let (square, mut sum) = (Self::from(1) - angle.cos().pow(2), Self::ZERO);
        for (power, c) in (0..).zip(self.coefficients_of(sine)?) {
            sum = sum + multiply(&(c * sine.pow(power % 2)), &integer_power(&square, power / 2, budget)?, budget)?;
        }
        sum.without_squares_of_sines(budget)
    }

    /// For an expression with transcendental atoms or measured angles, a polynomial `q` such that the value is 0 or a
    /// root of `q`.
    fn other_conjugates(&self, budget: &Budget) -> Result<Option<ExprPoly>> {
        let is_plainly_zero = if self.traits().transcendental {
            self.vanishes_identically(budget)?
        } else {
            self.is_zero_by_roots_of_unity(budget)?
        };
        if is_plainly_zero {
            return Ok(Some(ExprPoly::new(vec![1.into()])));
        }
        let branches = |atom: &Atom| matches!(atom.kind(), Kind::Root(_, radicand) if atom.traits().transcendental || has_measured_angles([radicand]));
        let count: f64 = self.all_atoms().iter().filter(|atom| branches(atom)).map(Atom::degree_bound).product();
        if count > MAX_BRANCHES || !self.traits().transcendental && !self.atoms().any(branches) {
            return Ok(None);
        }
        let value = Atom::new(Kind::Symbol(String::new()));
        let product = norm(&numerator(&(self - Self::from(value.clone())), budget)?, branches, budget)?;
        let coefficients = product.coefficients_of(&value)?;
        for (power, coefficient) in coefficients.iter().enumerate() {
            if !coefficient.vanishes_identically(budget)? {
                return Ok((power > 0).then(|| ExprPoly::new(coefficients[power..].to_vec())));
            }
        }
        Ok(None)
    }

    /// Whether the value is 0, decided exactly. With symbols: whether it is 0 by its form.
    pub fn is_zero(&self, budget: &Budget) -> Result<bool> {
        self.is_zero_with(true, budget)
    }

    /// With `rewrites_w`, the identities of Lambert's W are tried too.
    fn is_zero_with(&self, rewrites_w: bool, budget: &Budget) -> Result<bool> {
        let traits = self.traits();
        if self.is_rational() || traits.symbolic {
            return Ok(self.is_empty());
        }
        if self.bounds().is_some_and(|parts| parts.iter().any(|part| part.sign().is_some())) {
            return Ok(false);
        }
        let (mut precision, mut least, mut others) = (64, None, None);
        loop {
            let ball = self.enclose(precision, budget)?;
            if !ball.may_be_zero() {
                return Ok(false);
            }
            let is_symbolic_test = precision == 512 && (traits.transcendental || traits.trigonometric);
            if is_symbolic_test {
                others = attempt(self.other_conjugates(budget))?.flatten();
                if others.is_none() && traits.transcendental && self.is_zero_by_identities(rewrites_w, budget)? {
                    return Ok(true);
                }
            }
            if let Some(others) = &others
                && !ball.put_into(&others.enclose(precision, budget)?).may_be_zero()
            {
                return Ok(true);
            }
            if precision == 512 && !traits.transcendental && others.is_none() {
                let mut heights = Heights::default();
                let height = heights.of(self, budget)?;
                least = Some(-1.001 * (heights.degree.exp2() * height.above + height.below) - 1.0);
            }
            if least.is_some_and(|least| ball.upper().log2() < least) {
                return Ok(true);
            }
            let within_reach = least.is_some_and(|least| -least < f64::from(ALGEBRAIC_BITS / 2));
            if precision >= if within_reach { ALGEBRAIC_BITS } else { TRANSCENDENTAL_BITS } {
                return Err(Error::limit(
                    "a number is too near zero to tell whether it is zero within the limit on precision",
                ));
            }
            budget.check()?;
            precision *= 2;
        }
    }

    /// True only if a relation among its transcendental atoms makes it 0.
    fn is_zero_by_identities(&self, rewrites_w: bool, budget: &Budget) -> Result<bool> {
        let is_shown = |proof: Result<bool>| Ok(attempt(proof)? == Some(true));
        let by_lambert = || self.with_lambert_identities(budget)?.is_zero_with(false, budget);
        Ok(is_shown(self.is_zero_by_definition(budget))?
            || rewrites_w && self.has_lambert_w() && is_shown(by_lambert())?
            || is_shown(
                self.with_powers_as_roots(budget)
                    .and_then(|roots| Ok(roots != *self && roots.vanishes_identically(budget)?)),
            )?
            || is_shown(self.is_zero_by_relation(budget))?)
    }

    /// About the degree of the field of its atoms, at most.
    pub fn degree_bound(&self) -> f64 {
        self.all_atoms().iter().map(Atom::degree_bound).product()
    }

    /// Whether a number is real, decided exactly.
    pub fn has_real_value(&self, budget: &Budget) -> Result<bool> {
        if self.is_real() || self.traits().symbolic {
            return Ok(self.is_real());
        }
        Ok(self.enclose(64, budget)?.im.may_be_zero() && self.part_equals(Part::Imaginary, Rational::ZERO, budget)?)
    }

    /// The sign of a real number.
    pub fn sign(&self, budget: &Budget) -> Result<Ordering> {
        if self.is_rational() {
            return Ok(self.terms().first().map_or(Ordering::Equal, |term| term.coefficient.cmp0()));
        }
        if self.traits().symbolic {
            return Err(Error::internal("the sign of a letter was asked for"));
        }
        if let Some(sign) = self.bounds().and_then(|[re, _]| re.sign()) {
            return Ok(sign);
        }
        if let Some(sign) = self.enclose(64, budget)?.re.sign() {
            return Ok(sign);
        }
        if self.is_zero(budget)? {
            return Ok(Ordering::Equal);
        }
        self.enclose_closely(2, budget)?.re.sign().ok_or_else(|| Error::internal("a number without a sign is not 0"))
    }
}

impl Atom {
    /// About its degree over the atoms inside it, at most.
    fn degree_bound(&self) -> f64 {
        match self.kind() {
            Kind::Surd(surd) => surd.index as f64,
            Kind::Root(index, _) => *index as f64,
            Kind::RootOf(of) => of.root.polynomial().degree() as f64,
            Kind::Call(_, angle) => angle.content().denom().to_f64(),
            Kind::I => 2.0,
            Kind::Power(_) | Kind::Pi | Kind::Symbol(_) | Kind::RootIn(_) | Kind::Group(..) => 1.0,
        }
    }
}
