//! Taking roots: the branch is decided exactly, and powers are pulled out of the radicand.

use super::bounded::index_too_large;
use super::surd::{Surd, factor_rational};
use super::{Atom, Expr, Kind, unity};
use crate::arith::{Coefficient, factor_patiently};
use crate::budget::Budget;
use crate::budget::MAX_DEGREE;
use crate::error::Result;
use std::cmp::Ordering;
use std::collections::HashMap;

impl Expr {
    /// The language's `root`: principal, but real for an odd root of a negative number.
    pub fn root(&self, index: usize, budget: &Budget) -> Result<Self> {
        self.root_on_branch(index, index % 2 == 1, budget)
    }

    pub fn principal_root(&self, index: usize, budget: &Budget) -> Result<Self> {
        self.root_on_branch(index, false, budget)
    }

    fn root_on_branch(&self, index: usize, real_if_negative: bool, budget: &Budget) -> Result<Self> {
        if index == 1 {
            return Ok(self.clone());
        }
        if !self.has_real_value(budget)? {
            return Ok(self.complex_root(index));
        }
        // A root of a lone root is one root, whose index is the product of both.
        if let [term] = self.terms()
            && let [(atom, _)] = &term.factors[..]
            && atom.root_index().is_some_and(|inner| inner.saturating_mul(index) > MAX_DEGREE)
            && !matches!(atom.kind(), Kind::Root(..) if !atom.is_real())
        {
            return Err(index_too_large());
        }
        Ok(match self.sign(budget)? {
            Ordering::Equal => Self::ZERO,
            Ordering::Greater => self.positive_root(index),
            Ordering::Less if real_if_negative => -(-self).positive_root(index),
            Ordering::Less if index == 2 => Self::i() * (-self).positive_root(2),
            Ordering::Less => unity(1, 2 * index) * (-self).positive_root(index),
        })
    }

    /// The positive root of a value that the caller has proved positive.
    #[must_use]
    pub fn positive_root(&self, index: usize) -> Self {
        let [term] = self.terms() else { return self.root_with_content_out(index, Atom::real) };
        match (term.factors.as_slice(), term.surd()) {
            ([], _) => Self::from_surd(Surd::new(factor_rational(&term.coefficient, index), index)),
            ([_], Some(surd)) => Self::from_surd(surd.root_with(&term.coefficient, index)),
            (&[(ref atom, exponent)], _) if atom.is_real() => match atom.kind() {
                Kind::Root(inner_index, radicand) => {
                    let (common, scale) =
                        (crate::arith::gcd(exponent.unsigned_abs() as usize, index), term.coefficient.clone());
                    Self::from(scale).positive_root(index)
                        * radicand.positive_root(inner_index * index / common).pow(exponent / common as i64)
                }
                Kind::I
                | Kind::Surd(_)
                | Kind::Pi
                | Kind::Symbol(_)
                | Kind::Call(..)
                | Kind::RootOf(_)
                | Kind::RootIn(_)
                | Kind::Power(_)
                | Kind::Group(..) => self.root_with_content_out(index, Atom::real),
            },
            _ => self.root_with_content_out(index, Atom::real),
        }
    }

    /// Pulls out of the surds the large powers that only a longer search finds.
    pub fn with_large_powers_out(&self, budget: &Budget) -> Result<Self> {
        let is_large = |atom: &Atom| matches!(atom.kind(), Kind::Surd(surd) if surd.powers.iter().any(|(base, _)| base.significant_bits() > 48));
        if self.traits().depth > 1 || !self.all_atoms().iter().any(is_large) {
            return Ok(self.clone());
        }
        self.rewritten(&mut HashMap::new(), &mut |atom, inner| {
            let Kind::Surd(surd) = atom.kind() else {
                return Ok(inner.map_or_else(|| atom.clone(), |inner| atom.around(inner)).into());
            };
            let mut powers = Vec::new();
            for (base, power) in &surd.powers {
                powers.extend(
                    factor_patiently(base, budget)?
                        .into_iter()
                        .map(|(prime, times)| (prime, i64::from(times) * *power as i64)),
                );
            }
            Ok(Self::from_surd(Surd::new(powers, surd.index)))
        })
    }

    /// The root of a positive number, with the radicand left as it is.
    #[must_use]
    pub fn plain_positive_root(self, index: usize) -> Self {
        Atom::real(Kind::Root(index, self)).into()
    }

    /// The language's `root`, with a radicand in symbols left as it is.
    pub fn plain_root(self, index: usize, budget: &Budget) -> Result<Self> {
        if self.traits().symbolic { Ok(Atom::new(Kind::Root(index, self)).into()) } else { self.root(index, budget) }
    }

    /// The principal root of a value that has symbols, or that the caller has proved not real.
    #[must_use]
    pub fn complex_root(&self, index: usize) -> Self {
        self.root_with_content_out(index, Atom::new)
    }

    fn root_with_content_out(&self, index: usize, atom: fn(Kind) -> Atom) -> Self {
        if self.is_empty() || index == 1 {
            return self.clone();
        }
        let n = index as i64;
        let mut outside = Coefficient::from(1);
        for (base, power) in factor_rational(&self.short_content(), index) {
            // A textbook keeps the half in cbrt((1 + sqrt(5))/2), and no one clears root(a/11, 11) with 11^10.
            let lowest = if n >= 5 { -(n - 1) / 2 } else { -i64::from(n >= 3 && base == 2) };
            let lowest = if power >= 0 && power < n { 0 } else { lowest };
            outside *= Coefficient::from(&base).power((power - lowest).div_euclid(n));
        }
        let inside = self.clone().scaled(outside.power(-n));
        Self::from(atom(Kind::Root(index, inside))).scaled(&outside)
    }
}
