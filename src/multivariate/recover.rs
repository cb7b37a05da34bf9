//! Integer factors from their images modulo primes, by Chinese remainders.

use super::field::Field;
use super::monomial::Monomial;
use super::ring::{MultiPoly, Polynomial, Ring};
use rug::Integer;

/// Coefficients this far below the modulus are worth a trial division.
const SPARE_BITS: u32 = 8;

/// Factors of a polynomial, each scaled to one known leading coefficient.
pub(crate) struct Recovery<'a> {
    ring: &'a Ring,
    leading: Integer,
    factors: Vec<MultiPoly>,
    modulus: Integer,
    /// No true factor needs a longer modulus (Gelfond's bound).
    most_bits: usize,
}

impl<'a> Recovery<'a> {
    /// `leading` is a multiple of the leading coefficient of each factor of `f` that is sought.
    pub fn new(ring: &'a Ring, f: &MultiPoly, leading: Integer) -> Self {
        let bits = ring.height(f) + leading.significant_bits() + f.len().ilog2() + SPARE_BITS + 2;
        let most_bits = bits as usize + ring.degrees(f).total_degree();
        Self { ring, leading, factors: Vec::new(), modulus: 1.into(), most_bits }
    }

    /// Takes the images, which are not 0, modulo a new prime. Gives the primitive factors if they look finished.
    pub fn add(&mut self, field: Field, images: Vec<Polynomial<u64>>) -> Option<Vec<MultiPoly>> {
        let (ring, residues) = (self.ring, self.ring.over(field));
        let inverse = field.invert(field.residue(&self.modulus));
        self.factors.resize_with(images.len(), MultiPoly::default);
        for (factor, image) in self.factors.iter_mut().zip(images) {
            let scale = field.mul(field.residue(&self.leading), field.invert(image.0[0].1));
            let known = factor.0.iter().map(|(monomial, c)| (monomial.clone(), field.residue(c))).collect();
            let change = residues.sub(&residues.scale(&image, &scale), &Polynomial(known));
            let step = |(monomial, c): (Monomial, u64)| {
                (monomial, Integer::from(&self.modulus * field.centred(field.mul(c, inverse))))
            };
            *factor =
                ring.collect(std::mem::take(&mut factor.0).into_iter().chain(change.0.into_iter().map(step)).collect());
        }
        self.modulus *= field.prime();
        let is_finished = |f: &MultiPoly| ring.height(f) + SPARE_BITS < self.modulus.significant_bits();
        let primitive = |f: &MultiPoly| ring.primitive(f.clone()).1;
        self.factors.iter().all(is_finished).then(|| self.factors.iter().map(primitive).collect())
    }

    /// Whether more primes cannot help, since some image was wrong.
    pub fn is_exhausted(&self) -> bool {
        self.modulus.significant_bits() as usize > self.most_bits
    }
}
