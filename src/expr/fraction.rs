//! An expression with variables as one fraction: over the least common denominator, in lowest terms, and as a person
//! would write it.

use super::atom_ring::{AtomRing, Product};
use super::bounded::{integer_power, multiply};
use super::form::{Atom, Expr, Kind};
use super::length::cost;
use super::norm::numerator;
use super::norm::numerator_and_denominator;
use super::polynomial::ExprPoly;
use crate::arith::Coefficient;
use crate::budget::Budget;
use crate::budget::deeper;
use crate::error::{Error, Result, attempt};
use rug::Rational;
use std::collections::HashMap;

/// A rational times powers of irreducible polynomials in atoms.
#[derive(Clone)]
pub(crate) struct Fraction {
    number: Rational,
    /// No power is 0.
    factors: Vec<(Expr, i64)>,
    /// False if a limit stopped the factoring.
    pub is_complete: bool,
}

impl Expr {
    /// A sum as one atom, which products do not expand.
    #[must_use]
    pub fn kept_whole(self) -> Self {
        if self.terms().len() > 1 { self.grouped() } else { self }
    }

    /// The expression times the least common denominator of its terms, multiplied out.
    pub fn over_common_denominator(&self, budget: &Budget) -> Result<Self> {
        let mut groups = self.atoms().filter(|atom| is_sum_of_variables(atom));
        let is_single = groups.next().is_none_or(|first| groups.all(|other| other == first));
        numerator(&if is_single { self.clone() } else { with_irreducible_groups(self, budget)? }, budget)
    }
}

fn is_sum_of_variables(atom: &Atom) -> bool {
    matches!(atom.kind(), Kind::Group(..)) && !atom.traits().is_algebraic()
}

/// The expression with each of its groups a product of irreducible ones, so that denominators share their factors.
fn with_irreducible_groups(expr: &Expr, budget: &Budget) -> Result<Expr> {
    let mut done = HashMap::new();
    expr.map_atoms(&mut |atom: &Atom| {
        let Some(inner) = atom.kind().inner().filter(|_| is_sum_of_variables(atom)) else {
            return Ok(atom.clone().into());
        };
        if !done.contains_key(atom) {
            let fraction = Fraction::of(inner, budget)?;
            if fraction.number.is_zero() {
                return Err(Error::unsupported("division by zero"));
            }
            done.insert(atom.clone(), product(fraction.factors.iter().cloned()).scaled(&fraction.number));
        }
        Ok(done[atom].clone())
    })
}

fn product(factors: impl Iterator<Item = (Expr, i64)>) -> Expr {
    factors.fold(Expr::from(1), |product, (factor, power)| product * factor.kept_whole().pow(power))
}

impl From<Product> for Fraction {
    fn from(product: Product) -> Self {
        let factors = product.factors.into_iter().map(|(factor, times)| (factor, times as i64)).collect();
        Self { number: product.number, factors, is_complete: product.is_complete }
    }
}

impl Fraction {
    /// The expression as a fraction in lowest terms. It equals the expression wherever that has a value.
    pub fn of(expr: &Expr, budget: &Budget) -> Result<Self> {
        let mut fraction = Self::factored(&with_irreducible_groups(expr, budget)?, budget)?;
        fraction.cancel_through_radicals(budget)?;
        Ok(fraction)
    }

    /// The factors of the numerator over those of the denominator, each of which may be a fraction again.
    fn factored(expr: &Expr, budget: &Budget) -> Result<Self> {
        let (above, below) = numerator_and_denominator(expr, budget)?;
        if above.vanishes_identically(budget)? {
            return Ok(Self { number: Rational::new(), factors: Vec::new(), is_complete: true });
        }
        let mut fraction = Self::from(above.factored(&[], budget)?);
        for (atom, power) in below {
            let divisor = deeper(|| Self::factored(&Expr::from(atom).opened(), budget))?;
            if divisor.is_zero() {
                return Err(Error::unsupported("division by zero"));
            }
            fraction.number *= &*Coefficient::from(divisor.number).power(-power);
            fraction.is_complete &= divisor.is_complete;
            for (factor, times) in divisor.factors {
                fraction.include(factor, -times * power);
            }
        }
        Ok(fraction)
    }

    fn include(&mut self, factor: Expr, power: i64) {
        if let Some(number) = factor.as_rational() {
            self.number *= &*Coefficient::from(number).power(power);
        } else if let Some((_, known_power)) = self.factors.iter_mut().find(|(known, _)| *known == factor) {
            *known_power += power;
        } else {
            self.factors.push((factor, power));
        }
        self.factors.retain(|(_, power)| *power != 0);
    }

    /// Cancels factors that only the radicals show. With `sqrt(2)` as a variable, `x - sqrt(2)` and `x^2 - 2` are
    /// coprime; a division shows that they are not.
    fn cancel_through_radicals(&mut self, budget: &Budget) -> Result<()> {
        let has_radical = |factor: &Expr| {
            factor.traits().symbolic && factor.atoms().any(|atom| !matches!(atom.kind(), Kind::Symbol(_)))
        };
        'factors: loop {
            for (divisor, power) in self.factors.iter().filter(|(factor, _)| has_radical(factor)) {
                for (dividend, opposite) in
                    self.factors.iter().filter(|(_, opposite)| opposite.signum() != power.signum())
                {
                    // A factor is a polynomial, but the square of a root may bring a denominator into the quotient.
                    let quotient = attempt(exact_quotient(dividend, divisor, budget))?.flatten();
                    let Some(quotient) = quotient.filter(|quotient| quotient.divisors().next().is_none()) else {
                        continue;
                    };
                    let (divisor, dividend, unit) = (divisor.clone(), dividend.clone(), opposite.signum());
                    self.include(divisor, unit);
                    self.include(dividend, -unit);
                    self.include(quotient, unit);
                    continue 'factors;
                }
            }
            return Ok(());
        }
    }

    pub fn is_zero(&self) -> bool {
        self.number.is_zero()
    }

    pub fn number(&self) -> &Rational {
        &self.number
    }

    /// The factors with their powers, which are negative in the denominator.
    pub fn factors(&self) -> &[(Expr, i64)] {
        &self.factors
    }

    /// The factors of the numerator.
    pub fn above(&self) -> impl Iterator<Item = &Expr> {
        self.factors.iter().filter(|(_, power)| *power > 0).map(|(factor, _)| factor)
    }

    pub fn below(&self) -> impl Iterator<Item = &Expr> {
        self.factors.iter().filter(|(_, power)| *power < 0).map(|(factor, _)| factor)
    }

    /// The product of its factors, none of them multiplied out.
    pub fn product(&self) -> Expr {
        product(self.factors.iter().cloned()).scaled(&self.number)
    }

    /// The numerator, with the number in it, and the denominator, both multiplied out.
    pub fn sides(&self, budget: &Budget) -> Result<[Expr; 2]> {
        let mut sides = [self.number.clone().into(), Expr::from(1)];
        for (factor, power) in &self.factors {
            let side = &mut sides[usize::from(*power < 0)];
            *side = multiply(side, &integer_power(factor, power.abs(), budget)?, budget)?;
        }
        Ok(sides)
    }

    /// Each term of the numerator over the denominator.
    pub fn multiplied_out(&self, budget: &Budget) -> Result<Expr> {
        let [above, below] = self.sides(budget)?;
        multiply(&above, &below.inverse(), budget)
    }

    /// A minus sign goes into a difference, if there is one.
    fn with_sign_inside(mut self) -> Self {
        let takes_sign = |(factor, power): &&mut (Expr, i64)| {
            power % 2 != 0 && factor.terms().iter().any(|term| term.coefficient.is_negative())
        };
        if self.number.is_negative()
            && let Some((factor, _)) = self.factors.iter_mut().filter(takes_sign).min_by_key(|(_, power)| *power < 0)
        {
            (*factor, self.number) = (-&*factor, -self.number);
        }
        self
    }

    /// An `outside` and an `inside` without a whole `index`-th power of a factor, such that this is
    /// `outside^index * inside`.
    pub fn with_powers_out(mut self, index: usize, budget: &Budget) -> Result<(Expr, Expr)> {
        let index = index as i64;
        let outside = product(self.factors.iter().map(|(factor, power)| (factor.clone(), power / index)));
        for (_, power) in self.factors.iter_mut() {
            *power %= index;
        }
        self.factors.retain(|(_, power)| *power != 0);
        Ok((outside, self.shortest(budget)?.opened_if_lone()))
    }

    /// The fraction as a product, in which no factor is multiplied out.
    pub fn as_product(&self) -> Expr {
        let signed = self.clone().with_sign_inside();
        product(signed.factors.into_iter()).scaled(&signed.number)
    }

    /// The numerator and the denominator are each multiplied out where that is shorter.
    pub fn shortest(&self, budget: &Budget) -> Result<Expr> {
        let Self { number, factors, .. } = self.clone().with_sign_inside();
        let side = |sign: i64| -> Result<Expr> {
            let on_side = || {
                factors
                    .iter()
                    .filter(move |(_, power)| power.signum() == sign)
                    .map(|(factor, power)| (factor.clone(), power.abs()))
            };
            let multiplied = on_side().try_fold(Expr::from(1), |all, (factor, power)| {
                multiply(&all, &integer_power(&factor, power, budget)?, budget)
            });
            Ok(shorter(product(on_side()), attempt(multiplied)?.map(Expr::kept_whole)))
        };
        let (above, below) = (side(1)?, side(-1)?);
        let whole = (&above * below.inverse()).scaled(&number);
        // Without a denominator, the number in front may be multiplied in too.
        Ok(if below.is_rational() { shorter(whole.clone(), Some(whole.opened_if_short())) } else { whole })
    }
}

fn shorter(preferred: Expr, other: Option<Expr>) -> Expr {
    // A form that is far longer is not worth writing out to be weighed.
    let near = other.filter(|other| *other != preferred && cost([other]).length < 2 * cost([&preferred]).length);
    Expr::simplest_of(preferred, near)
}

/// Divides exactly: as polynomials in the atoms of both, or else by long division in a variable in which the divisor
/// leads with a number.
pub(crate) fn exact_quotient(dividend: &Expr, divisor: &Expr, budget: &Budget) -> Result<Option<Expr>> {
    let variables = AtomRing::of([dividend, divisor], &[]);
    let ((above, f), (below, g)) = (variables.polynomial(dividend)?, variables.polynomial(divisor)?);
    if let Some(quotient) = variables.ring.divide(&f, &g, budget)? {
        return Ok(Some(variables.expression(&quotient).scaled(&(above / below))));
    }
    for variable in divisor.atoms().filter(|atom| atom.traits().symbolic) {
        let g = ExprPoly::of(divisor, variable)?;
        let leading = &g[g.degree()];
        if leading.traits().symbolic || leading.is_zero(budget)? {
            continue;
        }
        let monic: ExprPoly = g[..g.degree()].iter().map(|c| c * leading.inverse()).chain([1.into()]).collect();
        let (quotient, remainder) = ExprPoly::of(dividend, variable)?.pseudo_division(&monic, budget)?;
        let quotient = Expr::from(variable.clone()).put_into(&quotient) * leading.inverse();
        return Ok(Expr::from(variable.clone()).put_into(&remainder).vanishes_identically(budget)?.then_some(quotient));
    }
    Ok(None)
}
