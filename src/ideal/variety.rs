//! What is known of the common complex zeros of some polynomials.

use crate::univariate::{Poly, RationalPoly};

pub(crate) enum Variety {
    /// The parts share no point, and every point of theirs is proved to be a zero.
    Finite { parts: Vec<Parametrisation>, is_proved_complete: bool },
    /// No proof: the caller decomposes the set exactly.
    SeemsInfinite,
}

/// One point for each root t of the squarefree `polynomial`: its variable k is `numerators[k](t)/denominator(t)`.
pub(crate) struct Parametrisation {
    pub polynomial: Poly,
    pub numerators: Vec<RationalPoly>,
    /// The common denominator, which has no root in common with the polynomial.
    pub denominator: Poly,
    /// The multiplicity of each point in the ideal.
    pub multiplicity: usize,
}
