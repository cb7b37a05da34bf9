//! Roots of unity, cosines and `root_of` as the chosen form spells them.

use super::{Solver, Verdict, binomial, periods};
use crate::arith::{ComplexBall, gcd, is_prime, prime_factors};
use crate::budget::past_limit;
use crate::error::{Error, Result};
use crate::expr::{Atom, Elementary, Expr, Kind, angle_multiple, unity};
use crate::options::Form;
use std::collections::HashMap;

/// The largest prime whose roots of unity are written in radicals.
const MAX_PRIME: usize = 1000;

impl Solver<'_> {
    /// `e^(2 pi i k / n)`.
    pub fn unity(&self, k: usize, n: usize) -> Result<Expr> {
        let (k, n) = (k % n / gcd(k, n), n / gcd(k, n));
        match unity(k, n) {
            plain if self.form == Form::Auto || !plain.traits().trigonometric => Ok(plain),
            _ if n % 4 == 2 => Ok(-self.unity((k + n / 2) / 2, n / 2)?),
            _ => self.unity_power(k, n),
        }
    }

    /// A root of unity as a power of one named part, which is shorter where many powers occur.
    pub(super) fn unity_power(&self, k: usize, n: usize) -> Result<Expr> {
        if n <= 4 || k.is_multiple_of(n) {
            return Ok(unity(k, n));
        }
        if !self.memory.borrow().primitive_roots.contains_key(&n) {
            let root = self.primitive_root(n)?.grouped();
            self.memory.borrow_mut().primitive_roots.insert(n, root);
        }
        Ok(self.memory.borrow().primitive_roots[&n].pow((k % n) as i64))
    }

    fn primitive_root(&self, n: usize) -> Result<Expr> {
        let (plain, primes) = (unity(1, n), prime_factors(n));
        if self.form == Form::Auto || !plain.traits().trigonometric {
            return Ok(plain);
        }
        let largest = primes[primes.len() - 1];
        let power: usize = primes.iter().filter(|&&p| p == largest).product();
        if power < n {
            let share = (1..power).find(|a| a * (n / power) % power == 1);
            let share = share.ok_or_else(|| Error::internal("the parts of an order are not coprime"))?;
            return Ok(self.unity(share, power)? * self.unity((n + 1 - share * (n / power)) / power, n / power)?);
        }
        if n == largest || largest == 2 {
            let double = self.double_cosine(1, n)?;
            return Ok(((Expr::from(4) - &double * &double).positive_root(2) * Expr::i() + double) / 2);
        }
        Ok(self.unity(1, n / largest)?.complex_root(largest))
    }

    /// `2 * cos(2 pi k / n)`.
    pub(super) fn double_cosine(&self, k: usize, n: usize) -> Result<Expr> {
        let (k, n) = (k % n / gcd(k, n), n / gcd(k, n));
        let (k, plain) = (k.min(n - k), (Expr::pi() * (2 * k) as i64 / n as i64).cos() * 2);
        if self.form == Form::Auto || !plain.traits().trigonometric {
            Ok(plain)
        } else if n % 4 == 2 {
            Ok(-self.double_cosine((k + n / 2) / 2, n / 2)?)
        } else if n % 4 == 0 {
            Ok((self.double_cosine(k, n / 2)? + 2).positive_root(2) * if 4 * k > n { -1 } else { 1 })
        } else if !is_prime(n) {
            let turned = self.unity_power(k, n)?;
            Ok((turned.inverse() + turned).grouped_real())
        } else if n > MAX_PRIME {
            Err(past_limit("the prime order of a root of unity in radicals", MAX_PRIME, ""))
        } else {
            if !self.memory.borrow().double_cosines.contains_key(&n) {
                let cosines = periods::double_cosines(n, self)?;
                self.memory.borrow_mut().double_cosines.insert(n, cosines);
            }
            Ok(self.memory.borrow().double_cosines[&n][k - 1].clone())
        }
    }

    /// A `p`-th root of `power`, and the `k` for which `e^(2 pi i k / p)` times it is the number whose balls are given.
    pub(super) fn radical(
        &self,
        power: &Expr,
        p: usize,
        value: impl Fn(u32) -> Result<ComplexBall>,
    ) -> Result<(Expr, usize)> {
        let (modulus, turns, order) = binomial::polar_root(power, p, self)?;
        let turns = (0..p).map(|m| turns + m * order).find(|turns| turns % p == 0).unwrap_or(turns);
        let root = self.unity(turns, p * order)? * modulus;
        let turn = self.budget.refining(64, |precision| {
            let ratio = &value(precision)? * &root.enclose(precision, self.budget)?.inverse();
            let mut near = (0..p).filter(|&k| ComplexBall::unity(k, p, 64).overlaps(&ratio));
            match (near.next(), near.next()) {
                (None, _) => Err(Error::internal("a radical does not agree with its resolvent")),
                (Some(turn), None) => Ok(Some(turn)),
                _ => Ok(None),
            }
        })?;
        Ok((root, turn))
    }

    /// With `--form radicals`, each algebraic cosine and sine is written out.
    pub fn in_form(&self, expr: &Expr) -> Result<Expr> {
        if self.form == Form::Auto || !expr.traits().trigonometric {
            return Ok(expr.clone());
        }
        expr.rewritten(&mut HashMap::new(), &mut |atom, inner| match (atom.kind(), inner) {
            (Kind::Call(Elementary::Cos, _), Some(angle)) if !atom.traits().transcendental => {
                self.cosine(&angle.opened())
            }
            (Kind::Call(Elementary::Sin, _), Some(angle)) if !atom.traits().transcendental => {
                self.cosine(&(Expr::pi() / 2 - angle.opened()))
            }
            (_, inner) => Ok(rebuilt(atom, inner)),
        })
    }

    fn cosine(&self, angle: &Expr) -> Result<Expr> {
        let mut turned = Expr::from(1);
        for term in angle.terms() {
            let index = term.coefficient.denom().to_usize().filter(|&index| index <= 1 << 20);
            let index = index.ok_or_else(|| past_limit("the denominator of an angle", 1 << 20, ""))?;
            let half_turns = term.coefficient.numer().mod_u(2 * index as u32) as usize;
            turned = turned
                * match term.factors[0].0.unit_at_angle(self.budget)? {
                    unit if unit.as_rational().is_none() => {
                        unit.complex_root(index).grouped().pow(angle_multiple(term.coefficient.numer())?)
                    }
                    _ if angle.terms().len() == 1 => return Ok(self.double_cosine(half_turns, 2 * index)? / 2),
                    _ => self.unity(half_turns, 2 * index)?,
                };
        }
        Ok(((turned.conjugate() + turned) / 2).grouped_real())
    }

    /// Each `root_of` replaced by its closed form, where one is found.
    pub fn without_root_of(&self, expr: &Expr) -> Result<Expr> {
        if !expr.traits().has_root_of {
            return Ok(expr.clone());
        }
        expr.rewritten(&mut HashMap::new(), &mut |atom, inner| {
            let Kind::RootOf(of) = atom.kind() else { return Ok(rebuilt(atom, inner)) };
            let solved = self.solved(&of.root.polynomial())?;
            Ok(if matches!(solved.verdict, Verdict::Solved(_)) {
                solved.part(of.index - 1)
            } else {
                atom.clone().into()
            })
        })
    }
}

fn rebuilt(atom: &Atom, inner: Option<Expr>) -> Expr {
    inner.map_or_else(|| atom.clone(), |inner| atom.around(inner)).into()
}
