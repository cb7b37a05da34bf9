//! Viète's trigonometric method, for cubics with only real roots.

use super::{Working, cardano};
use crate::error::Result;

pub(super) fn work(w: &mut Working) -> Result<()> {
    let shift = cardano::depress(w)?;
    w.step(
        "Find the angle",
        "Putting $z = 2*r*cos(phi)$ with $r^2 = -p/3$ turns the cubic into $4*cos(phi)^3 - 3*cos(phi) = -q/(2*r^3)$, \
         whose left side is $cos(3*phi)$.",
    );
    w.compute("r", "sqrt(-p/3)")?;
    w.compute("theta", "acos(-q/(2*r^3))")?;
    w.step(
        "Take a third of the angle",
        "The angles $theta$, $theta + 2*pi$ and $theta + 4*pi$ have the same cosine, and each is $3*phi$ for one root.",
    );
    ["theta/3", "(theta + 2*pi)/3", "(theta + 4*pi)/3"]
        .iter()
        .try_for_each(|phi| w.root(&format!("2*r*cos({phi}){shift}")))
}
