//! `X^2 - D*Y^2 = N`, where `D` is no square.
//!
//! A solution without a common factor has `X = z*Y` modulo `N`, for a square root `z` of `D`. For each such root, a
//! reduced lattice basis gives the solutions if `D` is negative (as in Cornacchia's method), and a continued fraction one
//! of them if it is positive (Lagrange; Matthews, 2000).

use super::modular::roots;
use super::primes::{Primes, positive_divisors};
use crate::budget::{Budget, past_limit};
use crate::error::{Error, Result};
use crate::univariate::Poly;
use rug::Integer;
use rug::ops::DivRounding;
use std::collections::HashSet;

/// The terms of a continued fraction. The least solution has about half as many digits.
const MAX_PERIOD: usize = 100_000;

pub(super) type Pair = [Integer; 2];

/// For a negative `d`, all solutions. For a positive one, some from which a unit of norm 1 leads to all. Some may
/// stand twice.
pub(super) fn solutions(d: &Integer, n: &Integer, primes: &Primes) -> Result<Vec<Pair>> {
    if n.is_zero() {
        return Ok(vec![[Integer::ZERO, Integer::ZERO]]);
    } else if d.is_negative() && n.is_negative() {
        return Ok(Vec::new());
    }
    let (factors, mut all) = (primes.of(n)?, Vec::new());
    let halves: Vec<_> = factors.iter().map(|(prime, times)| (prime.clone(), times / 2)).collect();
    for common in positive_divisors(&halves)? {
        let m = n / common.clone().square();
        let of_m = factors
            .iter()
            .map(|(prime, _)| (prime.clone(), m.clone().remove_factor(prime).1))
            .filter(|(_, times)| *times > 0);
        for z in roots(&Poly::new(vec![-d.clone(), Integer::ZERO, 1.into()]), &of_m.collect::<Vec<_>>(), primes.budget)?
        {
            primes.budget.check()?;
            let found = match d.is_negative() {
                true => shortest_vectors(d, &m, z),
                false if m == 1 => vec![[1.into(), Integer::ZERO]],
                false => Vec::from_iter(convergent(d, z, m.clone().abs(), &m, primes.budget)?),
            };
            for pair in found {
                all.extend([1, -1].map(|sign| pair.clone().map(|x| x * &common * sign)));
            }
        }
    }
    Ok(all)
}

/// The vectors of norm `m`, up to sign, in the lattice of `X = z*Y` modulo `m`. Every norm there is a multiple of `m`.
fn shortest_vectors(d: &Integer, m: &Integer, z: Integer) -> Vec<Pair> {
    let product = |a: &Pair, b: &Pair| Integer::from(&a[0] * &b[0]) - Integer::from(&a[1] * &b[1]) * d;
    let less = |a: &Pair, times: &Integer, b: &Pair| [0, 1].map(|index| a[index].clone() - times * &b[index]);
    let (mut long, mut short) = ([m.clone(), Integer::ZERO], [z, 1.into()]);
    loop {
        long = less(&long, &product(&long, &short).div_rem_round(product(&short, &short)).0, &short);
        if product(&long, &long) >= product(&short, &short) {
            break;
        }
        std::mem::swap(&mut long, &mut short);
    }
    let near = [less(&long, &1.into(), &short), less(&long, &(-1).into(), &short), long, short];
    near.into_iter().filter(|vector| product(vector, vector) == *m).collect()
}

/// The first pair of this norm that the convergents of `(p + sqrt(d))/q` give. `q` divides `d - p^2`.
fn convergent(d: &Integer, mut p: Integer, mut q: Integer, norm: &Integer, budget: &Budget) -> Result<Option<Pair>> {
    let (root, first, mut seen) = (d.clone().sqrt(), q.clone(), HashSet::new());
    let (mut before, mut last) = ([-p.clone(), 1.into()], [q.clone(), Integer::ZERO]);
    for step in 1..=MAX_PERIOD {
        budget.check_round(step)?;
        let term = (Integer::from(&p + &root) + u8::from(q.is_negative())).div_floor(&q);
        before.iter_mut().zip(&last).for_each(|(entry, last)| *entry += &term * last);
        std::mem::swap(&mut before, &mut last);
        p = term * &q - p;
        q = (d - p.clone().square()) / q;
        let is_odd = step % 2 == 1;
        if Integer::from(&q * &first) * if is_odd { -1 } else { 1 } == *norm {
            return Ok(Some(last));
        } else if !seen.insert((p.clone(), q.clone(), is_odd)) {
            return Ok(None);
        }
    }
    Err(past_limit("the continued fraction of Pell's equation", MAX_PERIOD, "terms"))
}

/// The least positive solution of `t^2 - d*u^2 = scale^2`. The scale is 1; or 2, and `d` is a discriminant.
pub(super) fn unit(d: &Integer, scale: u8, budget: &Budget) -> Result<Pair> {
    let start = u8::from(scale == 2 && d.is_odd());
    convergent(d, start.into(), scale.into(), &(scale * scale).into(), budget)?
        .ok_or_else(|| Error::internal("a real quadratic order has no unit"))
}
