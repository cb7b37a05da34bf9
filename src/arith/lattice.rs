//! Lattice reduction (LLL) in doubles, for a search for short vectors that takes in its data a few bits at a time.
//!
//! The basis is exact: its entries are multiples of [`Lattice::UNIT`] small enough for a double. Only the choice of
//! the row operations is approximate, and a poor choice costs time, never a vector.

use super::vectorised;
use crate::budget::Budget;
use crate::error::Result;

/// Below this size, the sums of products in a row operation are exact.
const EXACT: f64 = (1u64 << 51) as f64 * Lattice::UNIT;
/// Lovász's constant, and the slack in size reduction.
const DELTA: f64 = 0.75;
const ETA: f64 = 0.55;

#[derive(Clone, Debug)]
pub(crate) struct Lattice {
    pub rows: Vec<Vec<f64>>,
}

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b[..a.len()].as_chunks::<8>());
    let mut lanes = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..8 {
            lanes[lane] += a[lane] * b[lane];
        }
    }
    lanes.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

#[inline(always)]
fn subtract(target: &mut [f64], factor: f64, source: &[f64]) {
    for (target, source) in target.iter_mut().zip(source) {
        *target -= factor * source;
    }
}

#[inline(always)]
fn largest(row: &[f64]) -> f64 {
    f64::from_bits(row.iter().fold(0, |most, entry| most.max(entry.abs().to_bits())))
}

impl Lattice {
    pub const UNIT: f64 = 1.0 / 4096.0;

    pub fn identity(size: usize) -> Self {
        Self { rows: (0..size).map(|row| (0..size).map(|column| f64::from(row == column)).collect()).collect() }
    }

    /// Whether every entry is still small enough to be exact.
    pub fn is_exact(&self) -> bool {
        self.rows.iter().all(|row| largest(row) < EXACT)
    }

    /// Reduces the basis, whose rows are independent. A row operation that would not be exact is left out.
    pub fn reduce(&mut self, budget: &Budget) -> Result<()> {
        // Rounding errors pile up in the triangle; a new one shows what they have left undone.
        for _ in 0..8 {
            let mut triangle = vectorised(
                #[inline(always)]
                || self.triangle(),
            );
            let swaps = vectorised(
                #[inline(always)]
                || self.sweep(&mut triangle, budget),
            )?;
            if swaps < 4 * self.rows.len() {
                break;
            }
        }
        Ok(())
    }

    /// The rows' coordinates in their own Gram-Schmidt basis, scaled to length 1.
    #[inline(always)]
    fn triangle(&self) -> Vec<Vec<f64>> {
        let mut units: Vec<Vec<f64>> = Vec::with_capacity(self.rows.len());
        let mut triangle = vec![vec![0.0; self.rows.len()]; self.rows.len()];
        for (row, coordinates) in self.rows.iter().zip(&mut triangle) {
            let mut rest = row.clone();
            for (unit, coordinate) in units.iter().zip(coordinates.iter_mut()) {
                *coordinate = dot(&rest, unit);
                subtract(&mut rest, *coordinate, unit);
            }
            let length = dot(&rest, &rest).sqrt().max(f64::MIN_POSITIVE);
            coordinates[units.len()] = length;
            for entry in rest.iter_mut() {
                *entry /= length;
            }
            units.push(rest);
        }
        triangle
    }

    /// One run of LLL, which keeps `triangle` up to date by rotations. Counts the swaps.
    #[inline(always)]
    fn sweep(&mut self, triangle: &mut [Vec<f64>], budget: &Budget) -> Result<usize> {
        let size = self.rows.len();
        let mut bounds: Vec<f64> = self.rows.iter().map(|row| largest(row)).collect();
        let (mut k, mut swaps) = (1, 0);
        while k < size && swaps < 200 * size * size {
            self.size_reduce(triangle, &mut bounds, k, k - 1);
            let (above, a, b) = (triangle[k - 1][k - 1], triangle[k][k - 1], triangle[k][k]);
            if DELTA * above * above <= a * a + b * b {
                for j in (0..k - 1).rev() {
                    self.size_reduce(triangle, &mut bounds, k, j);
                }
                k += 1;
                continue;
            }
            self.rows.swap(k - 1, k);
            bounds.swap(k - 1, k);
            triangle.swap(k - 1, k);
            let length = (a * a + b * b).sqrt();
            let (cos, sin) = (a / length, b / length);
            for row in &mut triangle[k - 1..] {
                (row[k - 1], row[k]) = (cos * row[k - 1] + sin * row[k], cos * row[k] - sin * row[k - 1]);
            }
            (k, swaps) = ((k - 1).max(1), swaps + 1);
            budget.check_round(swaps)?;
        }
        Ok(swaps)
    }

    /// Takes the nearest multiple of row `j` from row `k`. `bounds` are at least the rows' largest entries.
    #[inline(always)]
    fn size_reduce(&mut self, triangle: &mut [Vec<f64>], bounds: &mut [f64], k: usize, j: usize) {
        if triangle[k][j].abs() <= ETA * triangle[j][j].abs() {
            return;
        }
        let multiple = (triangle[k][j] / triangle[j][j]).round();
        if bounds[k] + multiple.abs() * bounds[j] >= EXACT {
            (bounds[k], bounds[j]) = (largest(&self.rows[k]), largest(&self.rows[j]));
        }
        let bound = bounds[k] + multiple.abs() * bounds[j];
        if bound < EXACT {
            bounds[k] = bound;
            let ((before, from_k), (earlier, later)) = (self.rows.split_at_mut(k), triangle.split_at_mut(k));
            subtract(&mut from_k[0], multiple, &before[j]);
            subtract(&mut later[0][..=j], multiple, &earlier[j]);
        }
    }

    /// Drops the last rows for as long as it is proved that no vector of squared length up to `bound` needs them.
    ///
    /// Cholesky's factor `L` is computed for the Gram matrix `G` less a margin on its diagonal that covers all
    /// rounding (Rump, 2006), so `G - L L^T` is positive semidefinite. A vector whose last coefficient stands at
    /// row `j` then has a length of at least `L[j][j]`.
    pub fn drop_long_rows(&mut self, bound: f64) {
        let size = self.rows.len();
        let width = self.rows.first().map_or(0, Vec::len);
        let margin = 2.0 * (size * (size + width + 4)) as f64 * f64::EPSILON;
        let mut factor: Vec<Vec<f64>> = Vec::with_capacity(size);
        let mut needed = 0;
        let definite = vectorised(
            #[inline(always)]
            || {
                for row in &self.rows {
                    let mut entries = Vec::with_capacity(factor.len() + 1);
                    for (j, (earlier, other)) in factor.iter().zip(&self.rows).enumerate() {
                        entries.push((dot(row, other) - dot(&entries, earlier)) / earlier[j]);
                    }
                    let square = dot(row, row) * (1.0 - margin) - dot(&entries, &entries);
                    if square.is_nan() || square <= 0.0 {
                        return false;
                    }
                    entries.push(square.sqrt());
                    factor.push(entries);
                    needed = if square > bound * 1.001 { needed } else { factor.len() };
                }
                true
            },
        );
        if definite {
            self.rows.truncate(needed);
        }
    }
}
