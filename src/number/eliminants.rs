//! The minimal polynomials of the coordinates of a system's solutions.

use crate::arith::{Ball, ComplexBall};
use crate::budget::{Budget, past_limit};
use crate::error::{Result, attempt};
use crate::factor::factor_squarefree;
use crate::ideal::{Parametrisation, Variety, variety};
use crate::isolate::{Certified, Root};
use crate::multivariate::{MultiPoly, Ring};
use crate::parallel::map_all;
use crate::univariate::{Poly, RationalPoly};
use std::cell::OnceCell;

const MAX_BITS: u32 = 1 << 24;

/// Equations whose finitely many solutions are proved to be all.
pub(crate) struct Eliminants {
    ring: Ring,
    equations: Vec<MultiPoly>,
    known: Vec<OnceCell<Option<Vec<Poly>>>>,
}

impl Eliminants {
    pub fn new(ring: Ring, equations: Vec<MultiPoly>) -> Self {
        Self { known: vec![OnceCell::new(); ring.variables()], ring, equations }
    }

    /// Distinct irreducible polynomials whose roots are the values of a variable, if that variable tells the solutions
    /// apart.
    pub(super) fn of(&self, variable: usize, budget: &Budget) -> Result<Option<&[Poly]>> {
        if self.known[variable].get().is_none() {
            let found = attempt(self.as_parameter(variable, budget))?.flatten();
            self.known[variable].get_or_init(|| found);
        }
        Ok(self.known[variable].get().and_then(Option::as_deref))
    }

    /// The last variable is the first choice for a parametrisation's parameter.
    fn as_parameter(&self, variable: usize, budget: &Budget) -> Result<Option<Vec<Poly>>> {
        let last = self.ring.variables() - 1;
        let moved = |f: &MultiPoly| {
            self.ring.polynomial(self.ring.terms(f).map(|(mut powers, c)| {
                for (renamed, _) in &mut powers {
                    *renamed = if *renamed == variable { last } else { *renamed - usize::from(*renamed > variable) };
                }
                powers.sort_unstable();
                (powers, c.clone())
            }))
        };
        let equations: Vec<MultiPoly> = self.equations.iter().map(moved).collect::<Result<_>>()?;
        let Variety::Finite { parts, is_proved_complete: true } = variety(&self.ring, &equations, budget)? else {
            return Ok(None);
        };
        let mut factors = Vec::new();
        for Parametrisation { polynomial, numerators, denominator, .. } in parts {
            let shifted = RationalPoly::from(&denominator * &Poly::small(&[0, 1]));
            if shifted.div_rem(&polynomial.clone().into(), budget)?.1 != numerators[last] {
                return Ok(None);
            }
            factors.extend(factor_squarefree(&polynomial.primitive(), budget)?);
        }
        factors.sort_by(Poly::compare);
        factors.dedup();
        Ok(Some(factors))
    }
}

/// The resultant of `f` and `denominator * x - numerator` has integer coefficients, so balls that are narrow enough
/// give it exactly. It is a power of the minimal polynomial.
///
/// Those of each numerator over the denominator, at the `roots`, which are all those of the irreducible `f`. Their
/// values should be known to a few digits at a precision of `bits`.
pub(super) fn minimal_polynomials(
    (f, roots): (&Poly, &[Root]),
    numerators: &[&RationalPoly],
    denominator: &Poly,
    mut bits: u32,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let upper: Vec<&Root> = roots.iter().filter(|root| !root.is_below_axis()).collect();
    let all: Vec<&Poly> = numerators.iter().map(|above| above.primitive()).chain([denominator]).collect();
    let variables: Vec<usize> = (0..numerators.len()).collect();
    loop {
        let work = f.len() * f.len() * all.len() * bits as usize / 16;
        let values = map_all(&upper, work, |root| values_at(&all, root, bits, budget))?;
        let resultants = map_all(&variables, work, |&variable| {
            let mut product = vec![Ball::exact(1, bits)];
            for (root, values) in upper.iter().zip(&values) {
                budget.check()?;
                let (a, b) = (&values[numerators.len()], &values[variable]);
                let dot = |u: &ComplexBall, v: &ComplexBall| &(&u.re * &v.re) + &(&u.im * &v.im);
                let factor = if root.is_real() {
                    vec![-b.re.clone(), a.re.clone()]
                } else {
                    vec![dot(b, b), dot(a, b).scaled(&(-2).into()), dot(a, a)]
                };
                product = times(&product, &factor, bits);
            }
            let power = all[variable].degree().max(denominator.degree());
            let lead = ComplexBall::integer(f.leading(), bits).pow(power as i64).re;
            Ok(product.iter().map(|c| c * &lead).collect::<Vec<Ball>>())
        })?;
        let whole = |balls: &Vec<Ball>| balls.iter().map(Ball::unique_integer).collect::<Option<Poly>>();
        if let Some(whole) = resultants.iter().map(whole).collect::<Option<Vec<Poly>>>() {
            return map_all(&variables, work, |&variable| {
                let scale = numerators[variable].content().clone().recip();
                whole[variable].clone().primitive().stretched(&scale).primitive().squarefree(budget)
            });
        }
        let lacking = resultants.iter().flatten().map(|c| c.radius.exponent()).fold(0, i64::max);
        let more = u32::try_from(lacking).ok().and_then(|lacking| (bits + 64).checked_add(lacking));
        bits = more
            .filter(|&bits| bits <= MAX_BITS)
            .ok_or_else(|| past_limit("the precision for a coordinate's polynomial", MAX_BITS as usize, "bits"))?;
    }
}

/// The powers of the root are shared, and the coefficients are short beside them.
fn values_at(all: &[&Poly], root: &Root, bits: u32, budget: &Budget) -> Result<Vec<ComplexBall>> {
    let (t, mut power) = (root.ball(bits, budget)?.with_precision(bits), ComplexBall::one(bits));
    let mut values = vec![ComplexBall::integer(&0.into(), bits); all.len()];
    for k in 0..all.iter().map(|f| f.len()).fold(0, usize::max) {
        budget.check()?;
        for (value, f) in values.iter_mut().zip(all).filter(|(_, f)| !f.coefficient(k).is_zero()) {
            *value = &*value + &power.scaled(&f.coefficient(k).into());
        }
        power = &power * &t;
    }
    Ok(values)
}

fn times(f: &[Ball], g: &[Ball], bits: u32) -> Vec<Ball> {
    let mut product = vec![Ball::zero(bits); f.len() + g.len() - 1];
    for (j, a) in f.iter().enumerate() {
        for (sum, b) in product[j..].iter_mut().zip(g) {
            *sum = &*sum + &(a * b);
        }
    }
    product
}
