//! Intervals of doubles around the plainest expressions: real radicals and Viète's cosines, perhaps times `i`.

use super::{Atom, Elementary, Expr, Kind};
use crate::arith::Bounds;
use crate::budget::deeper;

impl Expr {
    /// Intervals of doubles around the real and the imaginary part.
    pub fn bounds(&self) -> Option<[Bounds; 2]> {
        let mut parts = [Bounds::ZERO; 2];
        for term in self.terms() {
            let (mut product, mut part) = (Bounds::of_coefficient(&term.coefficient)?, 0);
            for (atom, exponent) in &term.factors {
                match atom.kind() {
                    Kind::I => part = 1,
                    _ => product = product.times(atom.bounds()?.pow(*exponent)?)?,
                }
            }
            parts[part] = parts[part].plus(product)?;
        }
        Some(parts)
    }
}

impl Atom {
    fn bounds(&self) -> Option<Bounds> {
        let real_part = |inner: &Expr| deeper(|| inner.bounds()).map(|[re, _]| re);
        *self.0.bounds.get_or_init(|| match self.kind() {
            _ if !self.is_real() => None,
            Kind::Pi => Some(Bounds::PI),
            Kind::Surd(surd) => (surd.powers.iter())
                .try_fold(Bounds::ONE, |product, (base, power)| {
                    product.times(Bounds::of_integer(base)?.pow((*power).try_into().ok()?)?)
                })?
                .root(surd.index),
            Kind::Root(index, radicand) => real_part(radicand)?.root(*index),
            Kind::Call(Elementary::Cos, angle) => real_part(angle)?.cos(),
            Kind::Call(Elementary::Acos, cosine) => real_part(cosine)?.acos(),
            Kind::Group(_, inner) => real_part(inner),
            Kind::I | Kind::Symbol(_) | Kind::Call(..) | Kind::Power(_) | Kind::RootOf(_) | Kind::RootIn(_) => None,
        })
    }
}
