//! Completing the square.

use super::Working;
use crate::error::Result;
use crate::expr::{Layout, general_polynomial_tree};
use std::cmp::Ordering;

pub(super) fn work(w: &mut Working) -> Result<()> {
    w.step(
        "Isolate the terms with the unknown",
        "Divide by $a$ and move the constant to the right, so that the left side starts like a square.",
    );
    w.show("x^2 + (b/a)*x = -c/a")?;
    if !w.is_general() {
        let left = general_polynomial_tree(&[0.into(), w.value("b/a")?, 1.into()], w.unknown());
        w.formula(left.equals(Layout::alone(&w.value("-c/a")?)));
    }

    w.step("Complete the square", "Adding $(b/(2*a))^2$ to both sides makes the left side a square.");
    w.show("(x + b/(2*a))^2 = Delta/(4*a^2)")?;
    w.compute("Delta", "b^2 - 4*a*c")?;
    if !w.is_general() {
        let square = general_polynomial_tree(&[w.value("b/(2*a)")?, 1.into()], w.unknown()).power(2);
        w.formula(square.equals(Layout::alone(&w.value("Delta/(4*a^2)")?)));
    }

    w.step("Take square roots", &format!("So $x + b/(2*a) = ±sqrt(Delta)/(2*a)${}", kinds_of_roots(w)?));
    w.root("-b/(2*a) + sqrt(Delta)/(2*a)")?;
    w.root("-b/(2*a) - sqrt(Delta)/(2*a)")
}

/// The end of a sentence: what the sign of `Delta` says.
pub(super) fn kinds_of_roots(w: &Working) -> Result<&'static str> {
    Ok(match w.sign("Delta")? {
        Some(Ordering::Equal) => ", and $Delta = 0$ gives a double root.",
        Some(Ordering::Greater) if w.is_real() => ", and $Delta > 0$ gives two real roots.",
        Some(Ordering::Less) if w.is_real() => ", and $Delta < 0$ gives a conjugate pair.",
        _ => ".",
    })
}
