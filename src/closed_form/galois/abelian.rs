//! The roots of an abelian equation as sums of roots of unity, which are sums of cosines where they are real.
//!
//! By Kronecker and Weber its field lies in a cyclotomic one. The degrees of the factors modulo primes suggest which,
//! and Frobenius's elements how the units permute the roots. Fourier's inversion then gives a sum, which is put into
//! the equation exactly.

use super::resolvent::Conjugates;
use super::unramified::Extension;
use crate::arith::{Ball, ComplexBall, Modulus, gcd, prime_factors, primes, totient};
use crate::closed_form::{Forms, Group, Solver};
use crate::error::Result;
use crate::expr::{Expr, unity};
use crate::factor::{DegreeSplit, good_primes};
use crate::isolate::{Certified, Root};
use crate::univariate::{ModRing, Poly};
use rug::Integer;

const MAX_DEGREE: usize = 100;
const MAX_CONDUCTOR: usize = 1000;

/// The units modulo the conductor, in classes that act alike on the roots.
struct Classes {
    conductor: usize,
    /// The class of 1.
    kernel: Vec<usize>,
}

/// The roots as sums of roots of unity (Kronecker and Weber). `None` unless the equation is abelian, with a conductor
/// within the limit.
pub(in crate::closed_form) fn sums_of_unity(f: &Poly, roots: &[Root], solver: &Solver) -> Result<Option<Forms>> {
    let (n, is_real) = (f.degree(), roots.iter().any(Root::is_real));
    if n > MAX_DEGREE || is_real && !roots.iter().all(Root::is_real) {
        return Ok(None);
    }
    let conjugates = Conjugates::new(f, roots, solver.budget);
    let Some(orders) = frobenius_orders(&conjugates)? else { return Ok(None) };
    let Some(classes) = Classes::guessed(&conjugates, &orders)? else { return Ok(None) };
    let Some(images) = classes.images(&conjugates, &orders)? else { return Ok(None) };
    let Some(sum) = classes.fourier_sum(&conjugates, &images)?.map(sparse) else { return Ok(None) };
    if !is_root(&sum, &conjugates)? {
        return Ok(None);
    }
    solver.found_group(f, classes.group());
    let (order, kind) = (classes.conductor, if is_real { "cosines" } else { "roots of unity" });
    let account = format!(
        "Its Galois group is abelian, and its field lies in that of the roots of unity of order {order}. So each root is a sum of {kind}."
    );
    let scale = (conjugates.scale * order as u32).recip();
    Ok(Some(Forms::new(classes.written(&sum).into_iter().map(|root| root.scaled(&scale)).collect(), account)))
}

/// Primes, each with the one degree of the factors modulo it; `None` if they differ, as they never do in a normal field.
fn frobenius_orders(conjugates: &Conjugates) -> Result<Option<Vec<(Modulus, usize)>>> {
    let (f, mut orders) = (&conjugates.polynomial, Vec::new());
    for prime in good_primes(f).take(200 + 8 * f.degree()) {
        let Some(split) = DegreeSplit::new(f, prime, conjugates.budget)? else { continue };
        let order = f.degree() / split.count();
        if split.degrees().any(|degree| degree != order) {
            return Ok(None);
        }
        orders.push((prime, order));
    }
    Ok(Some(orders))
}

impl Classes {
    /// The least modulus for which the primes' powers that fix the roots leave as many classes as there are roots.
    fn guessed(conjugates: &Conjugates, orders: &[(Modulus, usize)]) -> Result<Option<Self>> {
        let (f, budget) = (&conjugates.polynomial, conjugates.budget);
        let mut ramified = Vec::new();
        for prime in primes().take_while(|&prime| prime <= MAX_CONDUCTOR) {
            let ring = ModRing(Modulus::new(prime));
            if ring.gcd(ring.image(f), ring.image(&f.derivative()), budget)?.len() > 1 {
                ramified.push(prime);
            }
        }
        let classes = |conductor: usize| {
            let mut kernel = vec![1];
            for &(prime, order) in orders {
                let unit = (0..order).fold(1, |power, _| power * (prime.prime() as usize % conductor) % conductor);
                let known = kernel.len();
                while !kernel[..known].contains(&(kernel[kernel.len() - known] * unit % conductor)) {
                    let last = kernel.len() - known;
                    kernel
                        .extend((last..last + known).map(|index| kernel[index] * unit % conductor).collect::<Vec<_>>());
                }
            }
            Self { conductor, kernel }
        };
        Ok((3..=MAX_CONDUCTOR)
            .filter(|&conductor| totient(conductor).is_multiple_of(f.degree()))
            .filter(|&conductor| prime_factors(conductor).iter().all(|prime| ramified.contains(prime)))
            .map(classes)
            .find(|candidate| candidate.kernel.len() * f.degree() == totient(candidate.conductor)))
    }

    /// The multiples of a residue by the class of 1, ascending.
    fn orbit(&self, residue: usize) -> Vec<usize> {
        let mut orbit: Vec<usize> = self.kernel.iter().map(|unit| unit * residue % self.conductor).collect();
        orbit.sort_unstable();
        orbit.dedup();
        orbit
    }

    /// The least of each class.
    fn units(&self) -> impl Iterator<Item = usize> {
        (1..self.conductor).filter(|&unit| gcd(unit, self.conductor) == 1 && self.orbit(unit)[0] == unit)
    }

    /// Each unit, with the root to which it takes the first.
    fn images(&self, conjugates: &Conjugates, orders: &[(Modulus, usize)]) -> Result<Option<Vec<(usize, usize)>>> {
        let mut images: Vec<(usize, usize)> = self.kernel.iter().map(|&unit| (unit, 0)).collect();
        for (prime, _) in orders {
            let (unit, known) = (prime.prime() as usize % self.conductor, images.len());
            if images.iter().any(|(residue, _)| *residue == unit) {
                continue;
            }
            let Some(permutation) = frobenius_permutation(conjugates, *prime)? else { return Ok(None) };
            let mut last = images.clone();
            while !images[..known].iter().any(|(residue, _)| *residue == last[0].0 * unit % self.conductor) {
                last =
                    last.iter().map(|&(residue, root)| (residue * unit % self.conductor, permutation[root])).collect();
                images.extend_from_slice(&last);
            }
        }
        Ok((images.len() == totient(self.conductor)).then_some(images))
    }

    /// The first root times the conductor, by the powers of the root of unity. Each coefficient is a trace.
    fn fourier_sum(&self, conjugates: &Conjugates, images: &[(usize, usize)]) -> Result<Option<Vec<Integer>>> {
        let (order, precision) = (self.conductor, conjugates.bits()? as u32 + 64);
        let roots = conjugates.balls(precision)?;
        let turns: Vec<ComplexBall> = (0..order).map(|k| ComplexBall::unity(order - k, order, precision)).collect();
        let mut sum = vec![Integer::ZERO; order];
        for orbit in (0..order).map(|k| (k, self.orbit(k))).filter(|(k, orbit)| orbit[0] == *k).map(|(_, orbit)| orbit)
        {
            conjugates.budget.check()?;
            let terms = images.iter().map(|&(unit, root)| &roots[root] * &turns[unit * orbit[0] % order]);
            let Some(trace) = terms.fold(Ball::zero(precision), |all, term| &all + &term.re).unique_integer() else {
                return Ok(None);
            };
            for k in orbit {
                sum[k] = trace.clone();
            }
        }
        Ok(Some(sum))
    }

    /// Each conjugate of the sum, in Gauss's periods. One that occurs in several roots is kept whole, to get a name.
    fn written(&self, sum: &[Integer]) -> Vec<Expr> {
        let order = self.conductor;
        let leaders: Vec<usize> = (0..order).filter(|&k| !sum[k].is_zero() && self.orbit(k)[0] == k).collect();
        let is_shared = leaders.iter().filter(|&&k| k != 0).count() > 1;
        let period = |k: usize| {
            let period: Expr = if self.orbit(k)[0] == k {
                self.orbit(k).iter().map(|&exponent| unity(exponent, order)).sum()
            } else {
                Expr::ZERO
            };
            let content = period.content();
            let is_long = is_shared && period.terms().len() > 1;
            if is_long { period.scaled(content.clone().recip()).grouped().scaled(&content) } else { period }
        };
        let periods: Vec<Expr> = (0..order).map(period).collect();
        let term = |unit: usize, k: usize| Expr::from(&sum[k]) * &periods[self.orbit(unit * k)[0]];
        self.units().map(|unit| leaders.iter().map(|&k| term(unit, k)).sum()).collect()
    }

    /// The group as a product of cyclic groups whose orders divide each other. Counting the classes that each prime
    /// power kills shows them.
    fn group(&self) -> Group {
        let killed = |exponent: usize| {
            let power = |unit: &usize| (0..exponent).fold(1, |power, _| power * unit % self.conductor);
            self.units().filter(|unit| self.kernel.contains(&power(unit))).count()
        };
        let mut lengths: Vec<usize> = Vec::new();
        for run in prime_factors(self.units().count()).chunk_by(|a, b| a == b) {
            for exponent in (0..run.len() as u32).map(|power| run[0].pow(power)) {
                let rank = (killed(exponent * run[0]) / killed(exponent)).ilog(run[0]) as usize;
                lengths.resize(lengths.len().max(rank), 1);
                for length in lengths[..rank].iter_mut() {
                    *length *= run[0];
                }
            }
        }
        lengths.reverse();
        Group::abelian(&lengths)
    }
}

/// The permutation of the roots by Frobenius's element at the prime. In an abelian field, Frobenius's element is one
/// polynomial with rational coefficients, and `f'` clears them.
fn frobenius_permutation(conjugates: &Conjugates, prime: Modulus) -> Result<Option<Vec<usize>>> {
    let (f, slope) = (&conjugates.polynomial, conjugates.polynomial.derivative());
    let bits = f.degree() * (conjugates.bits()? + 1) + 16;
    let ring = Extension::new(f, ModRing(prime), bits, conjugates.budget);
    let (image, roots) = (ring.mul(&ring.frobenius()?, &slope), conjugates.balls(3 * bits as u32)?);
    let moved = |root: &ComplexBall| {
        let value = &image.at_ball(root) * &slope.at_ball(root).inverse();
        roots.iter().position(|root| root.overlaps(&value))
    };
    Ok(roots.iter().map(moved).collect())
}

/// Rewrites a sum of roots of unity with few terms. For each prime of the order, the corners of each regular polygon
/// add up to 0. Every choice depends only on the values, so whatever permutation kept the sum keeps the new one.
fn sparse(mut sum: Vec<Integer>) -> Vec<Integer> {
    let (order, mut primes) = (sum.len(), prime_factors(sum.len()));
    primes.dedup();
    type Corners<'a> = [(usize, &'a Integer)];
    let mut subtract = |prime: usize, choose: &dyn Fn(&Corners) -> Option<Integer>| {
        for first in 0..order / prime {
            let corners: Vec<(usize, &Integer)> = sum.iter().enumerate().skip(first).step_by(order / prime).collect();
            if let Some(value) = choose(&corners) {
                for entry in sum.iter_mut().skip(first).step_by(order / prime) {
                    *entry -= &value;
                }
            }
        }
    };
    // Where one corner has a lower order than the others, leaving it out gives a start that is unique.
    for &prime in primes.iter().filter(|&prime| !order.is_multiple_of(prime * prime)) {
        subtract(prime, &|corners| corners.iter().find(|(k, _)| k % prime == 0).map(|(_, value)| (*value).clone()));
    }
    for &prime in primes.iter().chain(&primes) {
        subtract(prime, &|corners| {
            let count = |value: &Integer| corners.iter().filter(|(_, corner)| *corner == value).count();
            let values = corners.iter().map(|(_, value)| *value);
            values.min_by_key(|value| (std::cmp::Reverse(count(value)), !value.is_zero(), *value)).cloned()
        });
    }
    sum
}

/// Whether the sum, over the order of its roots of unity, is a root.
fn is_root(sum: &[Integer], conjugates: &Conjugates) -> Result<bool> {
    let (order, point) = (sum.len(), Poly::new(sum.to_vec()));
    let mut value = Poly::default();
    for c in conjugates.polynomial.integral(&order.into()).iter().rev() {
        conjugates.budget.check()?;
        let mut low = (&value * &point + &Poly::new(vec![c.clone()])).into_coefficients();
        value = Poly::new(low.split_off(order.min(low.len()))) + &Poly::new(low);
    }
    Ok(value.divide(&Poly::cyclotomic(order), conjugates.budget)?.is_some())
}
