//! Cosines of rational multiples of `pi`. Several share one generator, of which each is a polynomial (Chebyshev); a
//! layer for each would have to be factored over those below.

use super::field::{Element, Field, add, constant, scaled};
use crate::arith::{lcm, totient};
use crate::error::Result;
use crate::expr::{Atom, Elementary, Expr};
use crate::univariate::Poly;
use rug::Rational;

/// The coprime `k` and `n` for which the atom is `cos(2 pi k / n)`.
pub(super) fn as_cosine(atom: &Atom) -> Option<(usize, usize)> {
    let of_sine = || Some(Rational::from((1, 2)) - atom.argument_of(Elementary::Sin)?.as_multiple_of_pi()?);
    let turns = atom.argument_of(Elementary::Cos).and_then(Expr::as_multiple_of_pi).or_else(of_sine)? / 2u32;
    let n = turns.denom().to_u16()?;
    Some((turns.numer().mod_u(n.into()) as usize, n.into()))
}

impl Field<'_> {
    /// Adds a cosine of which all those of the expression are polynomials, unless that makes the field much larger.
    pub(super) fn adjoin_common_cosine(&mut self, expr: &Expr) -> Result<()> {
        let atoms = if expr.traits().trigonometric { expr.all_atoms() } else { Vec::new() };
        let new = atoms.iter().filter(|atom| !self.known.contains_key(atom));
        let orders: Vec<(usize, &Atom)> = new.filter_map(|atom| Some((as_cosine(atom)?.1, atom))).collect();
        let common = orders.iter().fold(1, |all, (order, _)| lcm(all, *order));
        if orders.len() < 2 || common > usize::from(u16::MAX) || totient(common) / 2 * self.degree() > self.max_degree {
            return Ok(());
        }
        let generator = match orders.iter().find(|(order, _)| *order == common) {
            Some((_, atom)) => (*atom).clone().into(),
            None => (Expr::pi() * 2 / common as i64).cos(),
        };
        self.element(&generator).map(drop)
    }

    /// Embeds a cosine whose angle is a multiple of that of a cosine which the field has.
    pub(super) fn by_known_cosine(&self, atom: &Atom) -> Result<Option<Element>> {
        let Some((k, n)) = as_cosine(atom) else { return Ok(None) };
        let multiples = self.known.iter().filter_map(|(known, element)| {
            let (step, order) = as_cosine(known).filter(|(_, order)| order.is_multiple_of(n))?;
            let times = (0..order).find(|times| times * step % order == k * (order / n))?;
            Some((times.min(order - times), element))
        });
        let Some((times, cosine)) = multiples.min_by_key(|&(times, element)| (element.len(), times)) else {
            return Ok(None);
        };
        let (double, mut value) = (scaled(cosine, &Rational::from(2)), Vec::new());
        for c in Poly::dickson(times).iter().rev() {
            self.budget.check()?;
            value = self.mul(&value, &double);
            add(&mut value, &constant(c));
        }
        Ok(Some(scaled(&value, &Rational::from((1, 2)))))
    }
}
