//! `2 * cos(2 pi k / p)` in radicals, for a prime `p`, by Gauss's periods.
//!
//! With a primitive root `g`, period `j` of `e` is the sum of the `zeta^(g^k)` with `k = j` modulo `e`. The `q` periods
//! of `e * q` inside one of `e` are permuted cyclically, so their Lagrange resolvents have `q`-th powers that are
//! polynomials in the periods of `e`. Those are computed exactly, in the group ring.

use super::Solver;
use crate::arith::{Ball, ComplexBall, Modulus, prime_factors};
use crate::error::{Error, Result};
use crate::expr::Expr;
use rug::Integer;

/// The periods with two terms, `2 * cos(2 pi k / p)`, at place `k - 1` for `k` up to `(p - 1)/2`.
pub(super) fn double_cosines(p: usize, solver: &Solver) -> Result<Vec<Expr>> {
    let modulus = Modulus::new(p);
    let is_primitive = |&g: &u32| prime_factors(p - 1).iter().all(|q| modulus.pow(g, (p - 1) / q) != 1);
    let root = (2..).find(is_primitive).ok_or_else(|| Error::internal("a prime has no primitive root"))?;
    let powers: Vec<usize> = (0..p - 1).map(|k| modulus.pow(root, k) as usize).collect();
    let mut periods = vec![Expr::from(-1)];
    // The large primes go first, while the radicands have few terms.
    for q in prime_factors((p - 1) / 2).into_iter().rev() {
        periods = split(&periods, q, &powers, solver)?;
    }
    let mut cosines = vec![Expr::ZERO; periods.len()];
    for (period, k) in periods.into_iter().zip(powers) {
        cosines[k.min(p - k) - 1] = period;
    }
    Ok(cosines)
}

/// The periods of `e * q` from those of `e`.
fn split(periods: &[Expr], q: usize, powers: &[usize], solver: &Solver) -> Result<Vec<Expr>> {
    let (e, p) = (periods.len(), powers.len() + 1);
    let table = resolvent_power(e, q, powers, solver)?;
    let mut finer = vec![Expr::ZERO; e * q];
    for j in 0..e {
        let mut resolvents: Vec<(Expr, usize)> = Vec::new();
        for t in 1..q {
            solver.budget.check()?;
            if e == 1 && 2 * t > q {
                // A Gauss sum times its conjugate is p.
                let (radical, turn) = &resolvents[q - t - 1];
                resolvents.push((radical.inverse() * p as i64, q - turn));
                continue;
            }
            let row =
                |row: &[Integer]| (1..e).map(|k| Expr::from(&row[k]) * &periods[(j + k) % e]).sum::<Expr>() + &row[0];
            let power: Expr = (1..q).map(|a| Ok(solver.unity_power(a * t, q)? * row(&table[a]))).sum::<Result<_>>()?;
            // Where the periods have most radicals in common, their terms are collected, as in Gauss's form for 17.
            let opened = power.opened_if_short();
            let power = if opened.terms().len() <= power.terms().len() + 1 { opened } else { power };
            let value = |precision: u32| {
                let term = |(s, &k): (usize, &usize)| ComplexBall::unity(k * q + (q - s * t % q) * p, p * q, precision);
                Ok(powers
                    .iter()
                    .skip(j)
                    .step_by(e)
                    .enumerate()
                    .map(term)
                    .fold(Ball::zero(precision).into(), |sum: ComplexBall, term| &sum + &term))
            };
            resolvents.push(solver.radical(&power, q, value)?);
        }
        for s in 0..q {
            let term = |(t, (radical, turn)): (usize, &(Expr, usize))| {
                Ok(solver.unity_power((t + 1) * s + turn, q)? * radical)
            };
            let period = (resolvents.iter().enumerate().map(term).sum::<Result<Expr>>()? + &periods[j]) / q as i64;
            // The divisor stays outside, where whole multiples of the period cancel it.
            let content = period.content();
            finer[j + e * s] = if period.traits().complex || period.traits().depth > 1 {
                period.scaled(content.clone().recip()).grouped_real().scaled(&content)
            } else {
                period
            };
        }
    }
    Ok(finer)
}

/// The `q`-th power of the first resolvent of period 0. Row `a` holds what multiplies the `a`-th power of the `q`-th
/// root of unity: a constant, then the coefficients of the periods from 1 on. Row 0 is all zeros.
fn resolvent_power(e: usize, q: usize, powers: &[usize], solver: &Solver) -> Result<Vec<Vec<Integer>>> {
    let p = powers.len() + 1;
    let mut power = vec![vec![Integer::ZERO; p]; q];
    power[0][0] += 1;
    for _ in 0..q {
        let mut next = vec![vec![Integer::ZERO; p]; q];
        for (s, k) in powers.iter().step_by(e).enumerate() {
            solver.budget.check()?;
            for (a, row) in power.iter().enumerate() {
                for (b, c) in row.iter().enumerate() {
                    next[(a + q - s % q) % q][(b + k) % p] += c;
                }
            }
        }
        power = next;
    }
    // The periods add up to -1, and the powers of a root of unity to 0.
    let entry = |a: usize, k: usize| Integer::from(&power[a][if k == 0 { 0 } else { powers[k] }] - &power[a][1]);
    Ok((0..q).map(|a| (0..e).map(|k| entry(a, k) - entry(0, k)).collect()).collect())
}
