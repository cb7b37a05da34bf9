//! A quartic without odd powers is a quadratic in the square.

use super::Working;
use crate::error::Result;

pub(super) fn work(w: &mut Working) -> Result<()> {
    w.step("Substitute for the square", "Only even powers occur, so $z = x^2$ gives a quadratic.");
    in_the_square(w, ["a", "c", "e"], "")
}

/// Solves the quadratic with these coefficients and takes square roots. `shift` ends each root's formula.
pub(super) fn in_the_square(w: &mut Working, [a, b, c]: [&str; 3], shift: &str) -> Result<()> {
    w.show_equation(&[a, b, c], "z")?;
    w.step("Solve the quadratic", "The quadratic formula gives the two values of $z$.");
    let (product, twice) =
        if a == "1" { (c.to_owned(), "2".to_owned()) } else { (format!("{a}*{c}"), format!("(2*{a})")) };
    w.compute("Delta", &format!("{b}^2 - 4*{product}"))?;
    w.compute("z1", &format!("(-{b} + sqrt(Delta))/{twice}"))?;
    w.compute("z2", &format!("(-{b} - sqrt(Delta))/{twice}"))?;
    w.step("Take square roots", "Each value of $z$ has two square roots, one the negative of the other.");
    ["sqrt(z1)", "-sqrt(z1)", "sqrt(z2)", "-sqrt(z2)"].iter().try_for_each(|root| w.root(&format!("{root}{shift}")))
}
