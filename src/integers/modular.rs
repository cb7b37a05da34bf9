//! The roots of one polynomial modulo an integer: modulo each prime, then lifted (Hensel), then joined by Chinese
//! remainders.

use super::limits::{MAX_SOLUTIONS, too_many};
use crate::budget::{Budget, deeper};
use crate::error::Result;
use crate::univariate::Poly;
use rug::Integer;
use rug::ops::{Pow, RemRounding};

/// Modulo a smaller prime, every residue is tried.
const SMALL_PRIME: u32 = 300;

/// The roots from 0 up to the modulus, which has these factors.
pub(super) fn roots(f: &Poly, factors: &[(Integer, u32)], budget: &Budget) -> Result<Vec<Integer>> {
    let mut each = Vec::new();
    for (prime, exponent) in factors {
        each.push(
            roots_modulo_power(f, prime, *exponent, budget)
                .map(|roots| roots.into_iter().map(|root| vec![root]).collect()),
        );
    }
    Ok(joined(each, factors, 1)?.into_iter().flatten().collect())
}

/// The points of this `length` that are among `each` modulo each prime power, ascending. If one power has none, it
/// does not matter that another has too many.
pub(super) fn joined(
    each: Vec<Result<Vec<Vec<Integer>>>>,
    factors: &[(Integer, u32)],
    length: usize,
) -> Result<Vec<Vec<Integer>>> {
    if each.iter().any(|points| points.as_ref().is_ok_and(Vec::is_empty)) {
        return Ok(Vec::new());
    }
    let (mut all, mut modulus) = (vec![vec![Integer::ZERO; length]], Integer::from(1));
    for (points, (prime, exponent)) in each.into_iter().zip(factors) {
        let (points, power) = (points?, prime.clone().pow(*exponent));
        if all.len().saturating_mul(points.len()) > MAX_SOLUTIONS {
            return Err(too_many());
        }
        let inverse = modulus.clone().extended_gcd(power.clone(), Integer::new()).1;
        let coordinate =
            |(old, new): (&Integer, &Integer)| (Integer::from(new - old) * &inverse).rem_euc(&power) * &modulus + old;
        all =
            all.iter().flat_map(|old| points.iter().map(|new| old.iter().zip(new).map(coordinate).collect())).collect();
        modulus *= power;
    }
    all.sort();
    Ok(all)
}

pub(super) fn roots_modulo_power(f: &Poly, prime: &Integer, exponent: u32, budget: &Budget) -> Result<Vec<Integer>> {
    let mut roots = Vec::new();
    for (first, digits) in classes(f, prime, exponent, budget)? {
        let count =
            prime.clone().pow(exponent - digits).to_usize().filter(|count| *count <= MAX_SOLUTIONS - roots.len());
        let step = prime.clone().pow(digits);
        roots.extend((0..count.ok_or_else(too_many)?).map(|times| step.clone() * times + &first));
    }
    Ok(roots)
}

/// The roots modulo `prime^exponent` as classes: a residue, and how many of its last digits in that base matter.
fn classes(f: &Poly, prime: &Integer, exponent: u32, budget: &Budget) -> Result<Vec<(Integer, u32)>> {
    let f = reduced(f, &prime.clone().pow(exponent));
    if f.is_zero() {
        return Ok(vec![(Integer::ZERO, 0)]);
    }
    let common = f.content().remove_factor(prime).1;
    let (f, exponent, mut all) = (f.divided_by(&prime.clone().pow(common)), exponent - common, Vec::new());
    for root in roots_modulo_prime(&reduced(&f, prime), prime, budget)? {
        if exponent == 1 {
            all.push((root, 1));
            continue;
        }
        // f(root + prime*x), as far as its terms are not multiples of the modulus.
        let (mut derivative, mut next, power) = (f.clone(), Vec::new(), prime.clone().pow(exponent));
        for order in (0..exponent).take(f.len()) {
            next.push(value(&derivative, &root, &power) * prime.clone().pow(order));
            derivative = derivative.derivative().divided_by(&(order + 1).into());
        }
        let lifted = deeper(|| classes(&Poly::new(next), prime, exponent, budget))?;
        all.extend(lifted.into_iter().map(|(rest, digits)| (rest * prime + &root, digits + 1)));
    }
    Ok(all)
}

fn reduced(f: &Poly, modulus: &Integer) -> Poly {
    f.iter().map(|c| c.clone().rem_euc(modulus)).collect()
}

pub(super) fn value(f: &Poly, x: &Integer, modulus: &Integer) -> Integer {
    let power = |exponent: usize| x.clone().pow_mod(&exponent.into(), modulus).unwrap_or_default();
    f.terms().map(|(exponent, c)| power(exponent) * c).sum::<Integer>().rem_euc(modulus)
}

/// By Rabin's method. `f` is reduced, and not 0.
fn roots_modulo_prime(f: &Poly, prime: &Integer, budget: &Budget) -> Result<Vec<Integer>> {
    let mut roots = Vec::new();
    if let Some(small) = prime.to_u32().filter(|&small| small < SMALL_PRIME.max(8 * f.degree() as u32)) {
        for x in (0..small).map(Integer::from) {
            budget.check()?;
            roots.extend(value(f, &x, prime).is_zero().then_some(x));
        }
        return Ok(roots);
    }
    let (field, x) = (Field { prime, budget }, Poly::small(&[0, 1]));
    // x^p - x is the product of all x - r.
    let mut pending = vec![field.gcd(f.clone(), field.power(&x, prime, f)? - &x)?];
    let (half, mut shift) = (Integer::from(prime / 2u32), 0);
    while let Some(product) = pending.pop() {
        match product.degree() {
            0 => {}
            1 => roots.push((-product[0].clone() * field.inverse(&product[1])).rem_euc(prime)),
            _ => {
                // The roots r for which r + shift is a square, and the others.
                shift += 1;
                let squares = field
                    .gcd(product.clone(), field.power(&Poly::small(&[shift, 1]), &half, &product)? - &Poly::one())?;
                pending.extend([field.div_rem(product, &squares)?.0, squares]);
            }
        }
    }
    Ok(roots)
}

/// Polynomials modulo a prime of any size.
struct Field<'a> {
    prime: &'a Integer,
    budget: &'a Budget,
}

impl Field<'_> {
    fn inverse(&self, value: &Integer) -> Integer {
        value.clone().invert(self.prime).unwrap_or_default()
    }

    /// The divisor is reduced, and not 0.
    fn div_rem(&self, f: Poly, divisor: &Poly) -> Result<(Poly, Poly)> {
        let (mut rest, mut quotient, inverse) = (f.into_coefficients(), Vec::new(), self.inverse(divisor.leading()));
        while let Some(top) = (rest.len() > divisor.degree()).then(|| rest.pop()).flatten() {
            self.budget.check()?;
            let (times, start) = ((top * &inverse).rem_euc(self.prime), rest.len() - divisor.degree());
            divisor
                .terms()
                .filter(|(power, _)| *power < divisor.degree())
                .for_each(|(power, c)| rest[start + power] -= &times * c);
            quotient.push(times);
        }
        Ok((quotient.into_iter().rev().collect(), reduced(&Poly::new(rest), self.prime)))
    }

    fn gcd(&self, mut a: Poly, b: Poly) -> Result<Poly> {
        let mut b = reduced(&b, self.prime);
        while !b.is_zero() {
            (b, a) = (self.div_rem(a, &b)?.1, b);
        }
        Ok(a)
    }

    fn power(&self, base: &Poly, exponent: &Integer, modulus: &Poly) -> Result<Poly> {
        let mut power = Poly::one();
        for bit in (0..exponent.significant_bits()).rev() {
            power = self.div_rem(&power * &power, modulus)?.1;
            if exponent.get_bit(bit) {
                power = self.div_rem(&power * base, modulus)?.1;
            }
        }
        Ok(power)
    }
}
