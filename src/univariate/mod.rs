//! Polynomials in one variable over the integers, the rationals and the residues, one operation a file.

mod characteristic;
mod cyclotomic;
mod decompose;
mod discriminant;
mod divide;
mod divisor;
mod gcd;
mod integer;
mod kronecker;
mod lane_ring;
mod modular;
mod multiply;
mod newton;
mod power_sums;
mod quotient_ring;
mod rational;
mod squarefree;
mod substitute;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use characteristic::characteristic_polynomial;
pub(crate) use divisor::Divisor;
pub(crate) use integer::Poly;
pub(crate) use lane_ring::{LanePoly, LaneRing, Multiplier};
pub(crate) use modular::{ModPoly, ModRing};
pub(crate) use newton::Scalars;
pub(crate) use quotient_ring::QuotientRing;
pub(crate) use rational::RationalPoly;
