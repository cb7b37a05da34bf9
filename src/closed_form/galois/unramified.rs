//! Roots as `q`-adic numbers. There one element of the Galois group is known outright: Frobenius's.

use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::{Divisor, ModPoly, ModRing, Poly, QuotientRing};
use rug::Integer;
use rug::ops::Pow;

/// Polynomials modulo a power of a prime, and modulo a monic polynomial that has no repeated factor modulo the prime.
pub(super) struct Extension<'a> {
    ring: ModRing,
    base: Poly,
    exponent: u32,
    pub modulus: Integer,
    divisor: Divisor,
    budget: &'a Budget,
}

impl<'a> Extension<'a> {
    /// The unramified extension, with a modulus above `2^bits`.
    pub fn new(base: &Poly, ring: ModRing, bits: usize, budget: &'a Budget) -> Self {
        Self::with_exponent(base, ring, (bits as f64 / f64::from(ring.0.prime()).log2()) as u32 + 2, budget)
    }

    fn with_exponent(base: &Poly, ring: ModRing, exponent: u32, budget: &'a Budget) -> Self {
        let modulus = Integer::from(ring.0.prime()).pow(exponent);
        Self { ring, base: base.clone(), exponent, divisor: Divisor::new(base, &modulus), modulus, budget }
    }

    pub fn reduced(&self, polynomial: Poly) -> Poly {
        self.divisor.remainder(polynomial)
    }

    pub fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        self.reduced(a * b)
    }

    pub fn at(&self, f: &Poly, point: &Poly) -> Result<Poly> {
        self.budget.check()?;
        Ok(f.iter().rev().fold(Poly::default(), |value, c| self.reduced(&value * point + &Poly::new(vec![c.clone()]))))
    }

    /// The root of `f` above a simple root modulo the prime, and the inverse of `f'` there, by Newton's iteration.
    fn root_and_inverse(&self, f: &Poly, start: &ModPoly) -> Result<(Poly, Poly)> {
        let (slope, ring) = (f.derivative(), self.ring);
        if self.exponent == 1 {
            let root = ring.lift(start);
            let inverse = ring.inverse(&ring.image(&self.at(&slope, &root)?), &ring.image(&self.base), self.budget)?;
            return Ok((root, ring.lift(&inverse)));
        }
        let coarser = Self::with_exponent(&self.base, ring, self.exponent.div_ceil(2), self.budget);
        let (root, inverse) = coarser.root_and_inverse(f, start)?;
        let root = self.reduced(root.clone() - &(&self.at(f, &root)? * &inverse));
        let correction = Poly::small(&[2]) - &self.mul(&self.at(&slope, &root)?, &inverse);
        Ok((root, self.mul(&inverse, &correction)))
    }

    pub fn root_above(&self, f: &Poly, start: &ModPoly) -> Result<Poly> {
        Ok(self.root_and_inverse(f, start)?.0)
    }

    /// The image of `x` under Frobenius's automorphism.
    pub fn frobenius(&self) -> Result<Poly> {
        let residues = QuotientRing::new(self.ring, self.ring.image(&self.base));
        self.root_above(&self.base, &residues.pow(&residues.reduce(&[0, 1]), self.ring.0.prime()))
    }

    /// The roots of `f` above each of its `factors`, each root followed by its image under Frobenius's automorphism.
    /// The base is irreducible modulo the prime, which is odd, and each factor's degree divides the base's.
    pub fn cycles(&self, f: &Poly, factors: &[ModPoly]) -> Result<Vec<Vec<Poly>>> {
        let frobenius = self.frobenius()?;
        let powers: Vec<Poly> = std::iter::successors(Some(Poly::one()), |power| Some(self.mul(power, &frobenius)))
            .take(self.base.degree())
            .collect();
        let image = |element: &Poly| {
            self.reduced(
                element.iter().zip(&powers).fold(Poly::default(), |sum, (c, power)| sum + &power.clone().times(c)),
            )
        };
        let cycle = |factor: &ModPoly| {
            let first = self.root_above(f, &self.residue_root(factor)?)?;
            Ok(std::iter::successors(Some(first), |conjugate| Some(image(conjugate))).take(factor.len() - 1).collect())
        };
        factors.iter().map(cycle).collect()
    }

    /// A root modulo the prime of such a factor. Polynomials over the residue field, modulo the factor, are functions
    /// on its roots. The squares among a trace's values narrow an idempotent down until just one root is left.
    fn residue_root(&self, factor: &ModPoly) -> Result<ModPoly> {
        let (ring, base, prime) = (self.ring, self.ring.image(&self.base), self.ring.0.prime());
        if *factor == base {
            return Ok(ring.div_rem(&[0, 1], &base).1);
        }
        let (mut field, mut below) = (QuotientRing::new(ring, base.clone()), QuotientRing::new(ring, factor.clone()));
        let functions = Functions { ring, field: QuotientRing::new(ring, base.clone()), factor };
        let mut idempotent = functions.reduced(vec![vec![1]]);
        let mut random = crate::multivariate::Random::default();
        loop {
            self.budget.check()?;
            // Its coefficient of the highest power is the one that is sure not to be 0 once a single root is left.
            let (top, moved) = (&idempotent[factor.len() - 2], functions.mul(&idempotent, &[Vec::new(), vec![1]]));
            if !top.is_empty() {
                let root = field.mul(&moved[factor.len() - 2], &ring.inverse(top, &base, self.budget)?);
                if functions.mul(&idempotent, std::slice::from_ref(&root)) == moved {
                    return Ok(root);
                }
            }
            let mut residues =
                |count: usize| ring.sub((0..count).map(|_| ring.0.reduce(random.word() >> 16)).collect(), &[]);
            let (mut weight, mut power) = (residues(base.len() - 1), below.reduce(&[0, 1]));
            let mut trace = functions.reduced(vec![residues(1)]);
            for _ in 1..base.len() {
                for (sum, &c) in trace.iter_mut().zip(&power) {
                    *sum = ring.sub(std::mem::take(sum), &ring.scale(weight.clone(), c));
                }
                (weight, power) = (field.frobenius(&weight, self.budget)?, below.frobenius(&power, self.budget)?);
            }
            let sign = functions.pow(&trace, prime / 2);
            let mut plus_one = sign.clone();
            plus_one[0] = ring.sub(std::mem::take(&mut plus_one[0]), &[prime - 1]);
            let narrowed = functions.mul(&idempotent, &functions.mul(&sign, &plus_one));
            if narrowed.iter().any(|c| !c.is_empty()) {
                idempotent = narrowed;
            }
        }
    }
}

/// Polynomials over a finite field, modulo a monic `factor` over its prime field. Each has all its coefficients.
struct Functions<'a> {
    ring: ModRing,
    field: QuotientRing,
    factor: &'a ModPoly,
}

impl Functions<'_> {
    fn reduced(&self, mut polynomial: Vec<ModPoly>) -> Vec<ModPoly> {
        let degree = self.factor.len() - 1;
        for top in (degree..polynomial.len()).rev() {
            for (power, &c) in (top - degree..top).zip(self.factor) {
                let multiple = self.ring.scale(polynomial[top].clone(), c);
                polynomial[power] = self.ring.sub(std::mem::take(&mut polynomial[power]), &multiple);
            }
        }
        polynomial.resize(degree, Vec::new());
        polynomial.iter().map(|c| self.field.reduce(c)).collect()
    }

    fn mul(&self, a: &[ModPoly], b: &[ModPoly]) -> Vec<ModPoly> {
        let mut negated = vec![Vec::new(); a.len() + b.len()];
        for (j, x) in a.iter().enumerate() {
            for (sum, y) in negated[j..].iter_mut().zip(b) {
                *sum = self.ring.sub(std::mem::take(sum), &self.ring.mul(x, y));
            }
        }
        self.reduced(negated.iter().map(|c| self.ring.sub(Vec::new(), c)).collect())
    }

    fn pow(&self, base: &[ModPoly], exponent: u32) -> Vec<ModPoly> {
        (0..exponent.ilog2()).rev().fold(base.to_vec(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { square }
        })
    }
}
