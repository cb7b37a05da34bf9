//! Which Galois group a polynomial has.

use super::descent;
use super::resolvent::Conjugates;
use super::table::{self, Transitive};
use crate::arith::is_prime;
use crate::closed_form::{Group, Solver, Verdict, cubic, quartic};
use crate::error::Result;
use crate::isolate::Root;
use crate::univariate::Poly;
use rug::{Integer, Rational};

/// Up to these prime degrees a solvable group is found from its orbits on ordered pairs: always, and on request.
const PLAIN_PRIME_DEGREE: usize = 13;
const SOUGHT_PRIME_DEGREE: usize = 31;

impl Group {
    /// The Galois group of an irreducible polynomial, after the solver has given its verdict, where that costs next to
    /// nothing.
    pub fn of(f: &Poly, roots: &[Root], verdict: &Verdict, solver: &Solver) -> Result<Option<Self>> {
        let (n, budget) = (f.degree(), solver.budget);
        let group = match (n, verdict) {
            (1 | 2, _) => Some(Self::new('C', n, n)),
            (3, _) => Some(if cubic::has_square_discriminant(f) { Self::new('C', 3, 3) } else { Self::symmetric(3) }),
            (4, _) => Some(Self::of_quartic(f, solver)?),
            (5, Verdict::Unsolvable(_)) => Some(if f.discriminant(budget)?.is_perfect_square() {
                Self::alternating(5)
            } else {
                Self::symmetric(5)
            }),
            _ => f.cyclotomic_order().map(Self::of_unity).or_else(|| solver.known_group(f)),
        };
        let group = match (group, verdict) {
            (None, Verdict::Solved(_)) if n <= PLAIN_PRIME_DEGREE && is_prime(n) => {
                Some(Self::solvable_of_prime_degree(&Conjugates::new(f, roots, budget))?)
            }
            (group, _) => group,
        };
        Ok(group.map(|found| Self { label: Transitive::label_of(n, &found.name), ..found }))
    }

    /// Searches for the Galois group, where [`Self::of`] has none.
    pub fn sought(f: &Poly, roots: &[Root], verdict: &Verdict, solver: &Solver) -> Result<Option<Self>> {
        let (n, conjugates) = (f.degree(), Conjugates::new(f, roots, solver.budget));
        match (n, verdict) {
            (..=SOUGHT_PRIME_DEGREE, Verdict::Solved(_)) if is_prime(n) => {
                let group = Self::solvable_of_prime_degree(&conjugates)?;
                Ok(Some(Self { label: Transitive::label_of(n, &group.name), ..group }))
            }
            (..table::MAX_DEGREE, _) | (table::MAX_DEGREE, Verdict::Unsolvable(_)) => {
                descent::group(&conjugates).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// Identifies a solvable group of prime degree. Only the identity of such a group fixes two roots, so each orbit of
    /// ordered pairs is as large as it.
    fn solvable_of_prime_degree(conjugates: &Conjugates) -> Result<Self> {
        let n = conjugates.count();
        let pairs: Vec<Vec<usize>> =
            (0..n * n).map(|both| vec![both / n, both % n]).filter(|pair| pair[0] != pair[1]).collect();
        let order = conjugates.orbits(&pairs, -1)?.values().filter(|orbit| **orbit == 0).count();
        Ok(match order / n {
            1 => Self::new('C', n, order),
            2 => Self::new('D', n, order),
            _ => Self::new('F', order, order),
        })
    }

    /// The Galois group of a quartic, by the rational roots of the resolvent cubic, and Kappe and Warren's test.
    fn of_quartic(f: &Poly, solver: &Solver) -> Result<Self> {
        let monic = f.integral(f.leading());
        let [d, c, b, a] = [0, 1, 2, 3].map(|power| monic[power].clone());
        let constant = (b.clone() * 4u32 - a.clone().square()) * &d - c.clone().square();
        let resolvent = Poly::new(vec![constant, a.clone() * c - d.clone() * 4u32, -b.clone(), 1.into()]);
        Ok(match &quartic::roots_among_rationals(&resolvent, solver.budget)?[..] {
            [] if cubic::has_square_discriminant(&resolvent) => Self::alternating(4),
            [] => Self::symmetric(4),
            [root] => {
                let (root, discriminant): (&Rational, _) = (root, resolvent.discriminant(solver.budget)?);
                let splits = |value: Integer| value.is_perfect_square() || (value * &discriminant).is_perfect_square();
                let is_cyclic =
                    splits(root.numer().clone().square() - d * 4u32) && splits(a.square() - (b - root.numer()) * 4u32);
                if is_cyclic { Self::new('C', 4, 4) } else { Self::new('D', 4, 8) }
            }
            _ => Self::new('V', 4, 4),
        })
    }
}
