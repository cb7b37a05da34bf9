//! Families of systems `H(x, s)` that become the given system `f` as `s` falls from 1 to 0.

use super::lanes::{Complex, Lanes};
use super::program::Program;
use pulp::Simd;

pub(super) enum Homotopy {
    /// `(1 - s) f_i + s c_i (x_i^d_i - 1)`. For almost all `c`, a path leads from roots of unity to each isolated
    /// solution (Morgan's total-degree homotopy).
    TotalDegree(Vec<Complex>),
    /// `f_i(x) - s f_i(start) + s (1 - s) (a_i + s b_i)`, for any start. From a solution it is a loop in the constant
    /// terms, and such loops lead to every other simple solution, because the graph of `f` is irreducible.
    Detour(Vec<[Complex; 2]>),
}

impl Homotopy {
    /// Turns the rows `[f_x, f, _]` of `matrix` into `[H_x, H, H_s]`.
    #[inline(always)]
    pub fn deform<S: Simd>(&self, simd: S, program: &Program, at: &Place<S>, matrix: &mut [Lanes<S>]) {
        let (n, s) = (program.variables(), at.s);
        let rest = simd.sub_f64s(simd.splat_f64s(1.0), s);
        for i in 0..n {
            let row = &mut matrix[i * (n + 2)..(i + 1) * (n + 2)];
            match self {
                Self::TotalDegree(factors) => {
                    let (factor, equation) = (Lanes::splat(simd, factors[i]), &program.rows[i]);
                    let power = factor * at.table[equation.start_power];
                    let start = power * at.x[i] - factor;
                    row[n + 1] = start - row[n];
                    for entry in &mut row[..=n] {
                        *entry = entry.scaled(rest);
                    }
                    row[i] = row[i].plus(power, simd.mul_f64s(s, simd.splat_f64s(equation.degree as f64)));
                    row[n] = row[n].plus(start, s);
                }
                Self::Detour(bends) => {
                    let (a, b) = (Lanes::splat(simd, bends[i][0]), Lanes::splat(simd, bends[i][1]));
                    let bend = a.plus(b, s);
                    let offset = bend.scaled(rest) - at.start_values[i];
                    row[n] = row[n].plus(offset, s);
                    row[n + 1] = offset.plus(b.scaled(rest) - bend, s);
                }
            }
        }
    }
}

/// Where a homotopy is evaluated.
pub(super) struct Place<S: Simd> {
    pub s: S::f64s,
    pub x: Vec<Lanes<S>>,
    /// The program's monomials at `x`.
    pub table: Vec<Lanes<S>>,
    /// `f` where the path began.
    pub start_values: Vec<Lanes<S>>,
}
