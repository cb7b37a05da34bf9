//! The number-theoretic transform modulo four primes at once.
//!
//! No round reduces anything. Each adds a small residue to an entry, so after 16 rounds it is within 18 primes, and may
//! still be multiplied by a reduced one.

use super::prime_lanes::{PrimeLanes, Residues};
use super::vectorised;

/// For lengths that are powers of two. The first half of a transform is that of half the length.
pub(crate) struct LaneTransform {
    field: PrimeLanes,
    /// The roots of unity, in bit-reversed order.
    roots: Vec<Residues>,
    /// From place `h` on, the first `h` inverse powers of the root of order `2h`.
    inverses: Vec<Residues>,
}

impl LaneTransform {
    /// `longest` is at least 2.
    pub fn new(field: PrimeLanes, longest: usize) -> Self {
        let half = longest / 2;
        let [powers, inverse_powers] = field.roots_of_unity(longest).map(|root| field.powers(root, half));
        let reversed = |place: usize| place.reverse_bits().unbounded_shr(usize::BITS - half.ilog2());
        let mut inverses = vec![Residues::ONE];
        for level in (0..=half.ilog2()).rev() {
            inverses.extend(inverse_powers.iter().step_by(1 << level));
        }
        Self { field, roots: (0..half).map(|place| powers[reversed(place)]).collect(), inverses }
    }

    /// The values of a polynomial with at most `length` small coefficients.
    pub fn forward(&self, polynomial: &[Residues], length: usize) -> Vec<Residues> {
        // While the upper halves are 0, a round only copies.
        let (used, mut values) = (polynomial.len().next_power_of_two(), Vec::with_capacity(length));
        while values.len() < length {
            values.extend_from_slice(polynomial);
            values.resize(values.len() + used - polynomial.len(), Residues::ZERO);
        }
        vectorised(
            #[inline(always)]
            || {
                let (field, values, roots) = (self.field, &mut values[..], &self.roots[..]);
                // Two rounds go together, which halves the loads and stores.
                let mut half = used / 2;
                while half >= 2 {
                    for (block, four) in values.chunks_exact_mut(2 * half).enumerate() {
                        let (outer, left, right) = (roots[block], roots[2 * block], roots[2 * block + 1]);
                        let [a, b, c, d] = quarters(four);
                        for k in 0..a.len() {
                            let ((w, y), (x, z)) =
                                (butterfly(field, a[k], c[k], outer), butterfly(field, b[k], d[k], outer));
                            ((a[k], b[k]), (c[k], d[k])) =
                                (butterfly(field, w, x, left), butterfly(field, y, z, right));
                        }
                    }
                    half /= 4;
                }
                if half == 1 {
                    for ([a, b], &root) in values.as_chunks_mut().0.iter_mut().zip(roots) {
                        (*a, *b) = butterfly(field, *a, *b, root);
                    }
                }
            },
        );
        values
    }

    /// Turns values within two primes into the coefficients times the length, which are not reduced.
    pub fn backward(&self, values: &mut [Residues]) {
        vectorised(
            #[inline(always)]
            || {
                let (field, values, mut half) = (self.field, &mut values[..], 1);
                if values.len().ilog2() % 2 == 1 {
                    for [a, b] in values.as_chunks_mut().0 {
                        (*a, *b) = (*a + *b, *a - *b);
                    }
                    half = 2;
                }
                while half < values.len() {
                    let [_, inner, left, right] = [0, 1, 2, 3].map(|k| &self.inverses[k * half..][..half]);
                    for four in values.chunks_exact_mut(4 * half) {
                        let [a, b, c, d] = quarters(four);
                        for k in 0..half {
                            let ((w, x), (y, z)) =
                                (butterfly(field, a[k], b[k], inner[k]), butterfly(field, c[k], d[k], inner[k]));
                            ((a[k], c[k]), (b[k], d[k])) =
                                (butterfly(field, w, y, left[k]), butterfly(field, x, z, right[k]));
                        }
                    }
                    half *= 4;
                }
            },
        );
    }
}

#[inline(always)]
fn butterfly(field: PrimeLanes, a: Residues, b: Residues, root: Residues) -> (Residues, Residues) {
    let turned = field.mul(b, root);
    (a + turned, a - turned)
}

#[inline(always)]
fn quarters(block: &mut [Residues]) -> [&mut [Residues]; 4] {
    let quarter = block.len() / 4;
    let (low, high) = block.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    [a, &mut b[..quarter], c, &mut d[..quarter]]
}
