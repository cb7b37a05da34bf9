//! Factoring modulo a prime: by degrees first, then within a degree (Cantor and Zassenhaus).

use crate::arith::{Modulus, primes};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::univariate::{ModPoly, ModRing, Poly, QuotientRing};
use rug::Integer;

/// A polynomial modulo a prime, as the products of its irreducible factors of each degree.
pub(crate) struct DegreeSplit {
    ring: ModRing,
    /// Ascending by the factors' degree.
    parts: Vec<(usize, ModPoly)>,
}

/// The primes, ascending, that do not divide the leading coefficient.
pub(crate) fn good_primes(f: &Poly) -> impl Iterator<Item = Modulus> {
    primes().take_while(|&p| p < Modulus::LIMIT).map(Modulus::new).filter(|prime| prime.residue(f.leading()) != 0)
}

/// The monic irreducible factors of a polynomial that is not 0, by ascending degree, with their multiplicities.
pub(crate) fn factor_modulo(ring: ModRing, f: ModPoly, budget: &Budget) -> Result<Vec<(ModPoly, usize)>> {
    let (mut rest, mut scale, mut factors) = (ring.monic(f), 1, Vec::new());
    while rest.len() > 1 {
        let derivative = ring.derivative(&rest);
        if derivative.is_empty() {
            // It is a polynomial in x^p, and so the pth power of the same polynomial in x.
            let prime = ring.0.prime() as usize;
            (rest, scale) = (rest.into_iter().step_by(prime).collect(), scale * prime);
            continue;
        }
        let squarefree = ring.div_rem(&rest, &ring.gcd(rest.clone(), derivative, budget)?).0;
        let split = DegreeSplit::new(&ring.lift(&squarefree), ring.0, budget)?
            .ok_or_else(|| Error::internal("a squarefree part has a square"))?;
        for factor in split.factors(budget)? {
            let mut times = 0;
            while let Some((quotient, _)) =
                Some(ring.div_rem(&rest, &factor)).filter(|(_, remainder)| remainder.is_empty())
            {
                budget.check()?;
                (rest, times) = (quotient, times + scale);
            }
            factors.push((factor, times));
        }
    }
    factors.sort_by(|(a, _), (b, _)| a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev())));
    Ok(factors)
}

impl DegreeSplit {
    /// The distinct-degree factorisation; `None` if `f` has a repeated factor modulo this prime.
    pub fn new(f: &Poly, prime: Modulus, budget: &Budget) -> Result<Option<Self>> {
        let ring = ModRing(prime);
        let mut rest = ring.monic(ring.image(f));
        if ring.gcd(rest.clone(), ring.derivative(&rest), budget)?.len() > 1 {
            return Ok(None);
        }
        // x^(p^d) - x is the product of the irreducible polynomials whose degree divides d.
        let mut quotient = QuotientRing::new(ring, rest.clone());
        let (mut power, mut degree, mut parts) = (vec![0, 1], 0, Vec::new());
        while 2 * (degree + 1) < rest.len() {
            // One gcd serves a run of degrees, since most have no factor.
            let run = (rest.len() / 32).clamp(1, 1 + degree.min(24));
            let (mut differences, mut product) = (Vec::new(), vec![1]);
            while differences.len() < run && 2 * (degree + 1) < rest.len() {
                budget.check()?;
                (power, degree) = (quotient.frobenius(&power, budget)?, degree + 1);
                let difference = ring.sub(power.clone(), &[0, 1]);
                product = if differences.is_empty() { difference.clone() } else { quotient.mul(&product, &difference) };
                differences.push((degree, difference));
            }
            let mut found = ring.gcd(rest.clone(), product, budget)?;
            if found.len() == 1 {
                continue;
            }
            rest = ring.div_rem(&rest, &found).0;
            for (size, difference) in differences {
                let part = if size == degree { found.clone() } else { ring.gcd(found.clone(), difference, budget)? };
                if part.len() > 1 {
                    found = ring.div_rem(&found, &part).0;
                    parts.push((size, part));
                }
            }
            if 2 * (degree + 1) < rest.len() && 4 * rest.len() < 3 * quotient.degree() {
                quotient = QuotientRing::new(ring, rest.clone());
                power = quotient.reduce(&power);
            }
        }
        if rest.len() > 1 {
            parts.push((rest.len() - 1, rest));
        }
        Ok(Some(Self { ring, parts }))
    }

    pub fn ring(&self) -> ModRing {
        self.ring
    }

    /// The degree of each irreducible factor, ascending.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|(degree, part)| std::iter::repeat_n(*degree, (part.len() - 1) / degree))
    }

    pub fn count(&self) -> usize {
        self.degrees().count()
    }

    /// The monic irreducible factors, by ascending degree.
    pub fn factors(&self, budget: &Budget) -> Result<Vec<ModPoly>> {
        let (mut factors, mut seed) = (Vec::new(), 1u64);
        for (degree, part) in &self.parts {
            let mut pending = vec![part.clone()];
            while let Some(product) = pending.pop() {
                if product.len() - 1 == *degree {
                    factors.push(product);
                } else {
                    pending.extend(self.split_equal_degree(product, *degree, &mut seed, budget)?);
                }
            }
        }
        Ok(factors)
    }

    /// A random trace is a residue modulo each factor. Whether it is a square sorts the factors into two sets.
    fn split_equal_degree(
        &self,
        product: ModPoly,
        degree: usize,
        seed: &mut u64,
        budget: &Budget,
    ) -> Result<Vec<ModPoly>> {
        let (ring, prime) = (self.ring, self.ring.0.prime());
        let mut quotient = QuotientRing::new(ring, product.clone());
        let mut pieces = vec![product];
        while pieces.len() == 1 {
            let mut random = || {
                *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
                ring.0.reduce(*seed >> 32)
            };
            let mut conjugate = ring.sub((0..quotient.degree()).map(|_| random()).collect(), &[]);
            let mut trace = ring.sub(Vec::new(), &conjugate);
            for _ in 1..degree {
                budget.check()?;
                conjugate = quotient.frobenius(&conjugate, budget)?;
                trace = ring.sub(trace, &conjugate);
            }
            // The trace is the dear part, so its shifts are used too.
            for shift in 0..prime.min(1 + degree.ilog2()) {
                let sign = quotient.pow(&ring.sub(trace.clone(), &[shift]), (prime / 2).max(1));
                for piece in std::mem::take(&mut pieces) {
                    budget.check()?;
                    let squares = ring.gcd(piece.clone(), ring.sub(sign.clone(), &[1]), budget)?;
                    let others = ring.div_rem(&piece, &squares).0;
                    pieces.extend([squares, others].into_iter().filter(|half| half.len() > 1));
                }
            }
        }
        Ok(pieces)
    }
}

/// The split with the fewest factors among a few primes; `None` if their degrees prove `f` irreducible.
pub(super) fn best_split(f: &Poly, budget: &Budget) -> Result<Option<DegreeSplit>> {
    let n = f.degree();
    // Bit d is set while a factor of degree d is possible.
    let mut possible = (Integer::from(1) << (n as u32 + 1)) - 1u32;
    let (mut best, mut tried): (Option<DegreeSplit>, usize) = (None, 0);
    for prime in good_primes(f).filter(|prime| prime.prime() > 2) {
        budget.check()?;
        let Some(split) = DegreeSplit::new(f, prime, budget)? else { continue };
        possible &= split.degrees().fold(Integer::from(1), |sums, degree| (sums.clone() << degree as u32) | sums);
        if possible.count_ones() == Some(2) {
            return Ok(None);
        }
        let fewest = best.take().filter(|best| best.count() <= split.count()).unwrap_or(split);
        tried += 1;
        // At a low degree another prime costs less than a lift; at a high one, more than a small lattice.
        if tried
            >= if n <= 12 {
                6
            } else if fewest.count() <= 30 && n > 60 {
                1
            } else {
                3
            }
        {
            return Ok(Some(fewest));
        }
        best = Some(fewest);
    }
    Err(Error::limit("no prime within the limit of the modular method suits this polynomial"))
}
