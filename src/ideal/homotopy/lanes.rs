//! Complex doubles, one in each lane of a vector, and linear systems of them. No lane affects another.

use crate::arith::{Ball, ComplexBall};
use crate::multivariate::Random;
use pulp::bytemuck::{cast_slice, cast_slice_mut};
use pulp::{Scalar, Simd};
use std::f64::consts::TAU;
use std::ops::{Add, Mul, Sub};
use std::slice;

/// Rows change places only for a pivot whose squared size is this many times larger.
const PIVOT_GAIN: f64 = 16.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Lanes<S: Simd> {
    simd: S,
    pub re: S::f64s,
    pub im: S::f64s,
}

pub(super) type Complex = Lanes<Scalar>;

#[inline(always)]
pub(super) fn each<S: Simd>(vector: &S::f64s) -> &[f64] {
    cast_slice(slice::from_ref(vector))
}

#[inline(always)]
pub(super) fn each_mut<S: Simd>(vector: &mut S::f64s) -> &mut [f64] {
    cast_slice_mut(slice::from_mut(vector))
}

/// Uniform between 0 and 1.
pub(super) fn fraction(random: &mut Random) -> f64 {
    random.word() as f64 / u64::MAX as f64
}

impl Complex {
    pub fn new(re: f64, im: f64) -> Self {
        Self { simd: Scalar::new(), re, im }
    }

    /// The point of the unit circle at this fraction of a full turn.
    pub fn turn(fraction: f64) -> Self {
        let (im, re) = (TAU * fraction).sin_cos();
        Self::new(re, im)
    }

    pub fn ball(&self) -> ComplexBall {
        ComplexBall { re: Ball::exact(self.re, 53), im: Ball::exact(self.im, 53) }
    }

    /// Right to a few roundings, or to `2^-510` where the squares underflow.
    pub fn abs(self) -> f64 {
        self.norm().sqrt()
    }
}

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    pub fn splat(simd: S, z: Complex) -> Self {
        Self { simd, re: simd.splat_f64s(z.re), im: simd.splat_f64s(z.im) }
    }

    #[inline(always)]
    pub fn real(simd: S, value: f64) -> Self {
        Self::splat(simd, Complex::new(value, 0.0))
    }

    #[inline(always)]
    pub fn lane(&self, lane: usize) -> Complex {
        Complex::new(each::<S>(&self.re)[lane], each::<S>(&self.im)[lane])
    }

    #[inline(always)]
    pub fn set_lane(&mut self, lane: usize, z: Complex) {
        each_mut::<S>(&mut self.re)[lane] = z.re;
        each_mut::<S>(&mut self.im)[lane] = z.im;
    }

    /// The square of the absolute value.
    #[inline(always)]
    pub fn norm(self) -> S::f64s {
        self.simd.mul_add_e_f64s(self.re, self.re, self.simd.mul_f64s(self.im, self.im))
    }

    #[inline(always)]
    pub fn scaled(self, factor: S::f64s) -> Self {
        let simd = self.simd;
        Self { simd, re: simd.mul_f64s(self.re, factor), im: simd.mul_f64s(self.im, factor) }
    }

    /// `self + z * factor`.
    #[inline(always)]
    pub fn plus(self, z: Self, factor: S::f64s) -> Self {
        let simd = self.simd;
        Self { simd, re: simd.mul_add_e_f64s(z.re, factor, self.re), im: simd.mul_add_e_f64s(z.im, factor, self.im) }
    }

    /// `self - a * b`.
    #[inline(always)]
    pub fn minus_product(self, a: Self, b: Self) -> Self {
        let simd = self.simd;
        let re = simd.mul_add_e_f64s(a.im, b.im, simd.negate_mul_add_e_f64s(a.re, b.re, self.re));
        let im = simd.negate_mul_add_e_f64s(a.im, b.re, simd.negate_mul_add_e_f64s(a.re, b.im, self.im));
        Self { simd, re, im }
    }

    #[inline(always)]
    fn inverse(self) -> Self {
        let simd = self.simd;
        Self { im: simd.neg_f64s(self.im), ..self }.scaled(simd.div_f64s(simd.splat_f64s(1.0), self.norm()))
    }

    /// `other` in the lanes of `mask`.
    #[inline(always)]
    pub fn replaced(self, mask: S::m64s, other: Self) -> Self {
        let simd = self.simd;
        Self { simd, re: simd.select_f64s(mask, other.re, self.re), im: simd.select_f64s(mask, other.im, self.im) }
    }
}

impl<S: Simd> Add for Lanes<S> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let simd = self.simd;
        Self { simd, re: simd.add_f64s(self.re, other.re), im: simd.add_f64s(self.im, other.im) }
    }
}

impl<S: Simd> Sub for Lanes<S> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        let simd = self.simd;
        Self { simd, re: simd.sub_f64s(self.re, other.re), im: simd.sub_f64s(self.im, other.im) }
    }
}

impl<S: Simd> Mul for Lanes<S> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let simd = self.simd;
        let re = simd.negate_mul_add_e_f64s(self.im, other.im, simd.mul_f64s(self.re, other.re));
        Self { simd, re, im: simd.mul_add_e_f64s(self.im, other.re, simd.mul_f64s(self.re, other.im)) }
    }
}

/// Gaussian elimination on `n` rows. The columns after the first `n` are right sides, and become the solutions.
#[inline(always)]
pub(super) fn solve<S: Simd>(simd: S, matrix: &mut [Lanes<S>], n: usize) {
    let width = matrix.len() / n;
    for k in 0..n {
        let (pivot, below) = matrix[k * width..].split_at_mut(width);
        let pivot = &mut pivot[k..];
        for i in 0..n - k - 1 {
            let row = &mut below[i * width + k..(i + 1) * width];
            let bar = simd.mul_f64s(pivot[0].norm(), simd.splat_f64s(PIVOT_GAIN));
            let is_better = simd.greater_than_f64s(row[0].norm(), bar);
            if simd.first_true_m64s(is_better) < S::F64_LANES {
                for (a, b) in pivot.iter_mut().zip(row) {
                    (*a, *b) = (a.replaced(is_better, *b), b.replaced(is_better, *a));
                }
            }
        }
        let inverse = pivot[0].inverse();
        for entry in &mut pivot[1..] {
            *entry = *entry * inverse;
        }
        for i in 0..n - k - 1 {
            let row = &mut below[i * width + k..(i + 1) * width];
            let factor = row[0];
            for (entry, above) in row[1..].iter_mut().zip(&pivot[1..]) {
                *entry = entry.minus_product(factor, *above);
            }
        }
    }
    for k in (1..n).rev() {
        for column in n..width {
            let known = matrix[k * width + column];
            for i in 0..k {
                matrix[i * width + column] = matrix[i * width + column].minus_product(matrix[i * width + k], known);
            }
        }
    }
}
