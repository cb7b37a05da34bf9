//! Numbers: magnitudes, balls, residues, small primes and lattices.

mod ball;
mod bounds;
mod coefficient;
mod complex;
mod decimal;
mod double_interval;
mod factor_integer;
mod interval;
mod lambert;
mod lane_transform;
mod lattice;
mod magnitude;
mod modulus;
mod pair;
mod pair_ball;
mod prime_lanes;
mod primes;
mod public_numbers;
mod size;
#[cfg(test)]
pub(crate) mod tests;
mod transform;
mod wide;

pub(crate) use ball::Ball;
pub(crate) use bounds::Bounds;
pub(crate) use coefficient::{Coefficient, rational_content};
pub(crate) use complex::ComplexBall;
pub(crate) use decimal::{Decimal, bits_for_digits};
pub(crate) use double_interval::DoubleInterval;
pub(crate) use factor_integer::{factor_integer, factor_patiently, is_prime_integer};
pub(crate) use interval::Interval;
pub(crate) use lane_transform::LaneTransform;
pub(crate) use lattice::Lattice;
pub(crate) use magnitude::Magnitude;
pub(crate) use modulus::Modulus;
pub(crate) use pair::Pair;
pub(crate) use pair_ball::PairBall;
pub(crate) use prime_lanes::{Digits as LaneDigits, PrimeLanes, Residues};
pub(crate) use primes::{divisors, gcd, is_prime, lcm, prime_factors, primes, totient, with_totient};
pub(crate) use public_numbers::{from_public, to_public};
pub(crate) use size::{Size, check_expansion, number_too_large};
pub(crate) use transform::{PRIME as TRANSFORM_PRIME, Residue, Transform};
pub(crate) use wide::Wide;

/// Runs `work`, which must be inlined, compiled for the widest vectors that this processor has.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}
