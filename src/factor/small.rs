//! A quick proof that a cubic or a quartic is irreducible, from its roots modulo small primes.

use crate::arith::Modulus;
use crate::univariate::{ModRing, Poly};

const PRIMES: [usize; 11] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31];

/// True only with a proof. No root modulo a prime rules out a linear factor; a quartic with just one root, which is
/// simple, has an irreducible cubic factor there, and so no quadratic one.
pub(super) fn is_plainly_irreducible(f: &Poly) -> bool {
    let (mut has_no_linear, mut has_no_quadratic) = (false, f.degree() == 3);
    PRIMES.into_iter().take_while(|_| (3..=4).contains(&f.degree())).any(|prime| {
        let ring = ModRing(Modulus::new(prime));
        let image = ring.image(f);
        // The values are small enough to be reduced only once.
        let at = |point: u32| image.iter().rev().fold(0, |value, c| value * point + c);
        let mut roots = (0..prime as u32).filter(|&point| ring.0.reduce(at(point).into()) == 0);
        match (roots.next(), roots.next()) {
            _ if image.len() < f.len() => {}
            (None, _) => has_no_linear = true,
            (Some(root), None) if !has_no_quadratic => has_no_quadratic = ring.at(&ring.derivative(&image), root) != 0,
            _ => {}
        }
        has_no_linear && has_no_quadratic
    })
}
