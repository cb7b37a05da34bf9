//! One root of a resolvent cubic `v^3 + P v + Q`, which is all that a quartic needs.

use super::Working;
use crate::closed_form::rational_roots;
use crate::error::Result;
use crate::expr::Expr;
use crate::options::Form;
use std::cmp::Ordering;

/// Gives `v` its value: for real coefficients the largest real root, or any rational one that `will_do`.
pub(super) fn one_root(w: &mut Working, will_do: impl Fn(&Expr) -> bool) -> Result<()> {
    const TITLE: &str = "Solve the resolvent cubic";
    let rational = rational_roots(&[w.value("Q")?, w.value("P")?, Expr::ZERO, 1.into()], w.budget)?;
    if let Some(known) = rational.last().cloned().map(Expr::from) {
        // The other two roots are (-known ± sqrt(rest))/2, and one of them is larger if it is real and beyond `known`.
        let rest = &known * &known * -3 - w.value("4*P")?;
        let is_largest = rest.sign(w.budget)?.is_lt() || (rest.root(2, w.budget)? - &known * 3).sign(w.budget)?.is_le();
        if is_largest || will_do(&known) {
            w.step(TITLE, "One root is enough, and the rational root test finds one that serves.");
            return w.define("v", None, known);
        }
        w.step(TITLE, "The rational root test finds a root $v0$, and dividing by $v - v0$ leaves a quadratic for the largest one.");
        w.define("v0", None, known)?;
        return w.compute("v", "(-v0 + sqrt(-3*v0^2 - 4*P))/2");
    }
    if w.is_zero("P")? {
        w.step(TITLE, "Here $P = 0$, where one sign in Cardano's formula would give 0 and wrong roots; but the cubic is just $v^3 = -Q$.");
        return w.compute("v", "cbrt(-Q)");
    }
    w.step(TITLE, "One root is enough, and the sign of $Delta$ tells which formula gives it best.");
    w.compute("Delta", "Q^2/4 + P^3/27")?;
    let sign = w.sign("Delta")?.filter(|_| w.is_real());
    if sign == Some(Ordering::Equal) || sign == Some(Ordering::Less) && w.form == Form::Auto {
        w.say("All three roots are real, and the trigonometric method gives the largest.");
        w.compute("r", "sqrt(-P/3)")?;
        w.compute("theta", "acos(-Q/(2*r^3))")?;
        return w.compute("v", "2*r*cos(theta/3)");
    }
    if sign.is_some() {
        w.say("Cardano's formula gives the largest real root.");
        return w.compute("v", "cbrt(-Q/2 + sqrt(Delta)) + cbrt(-Q/2 - sqrt(Delta))");
    }
    w.say("Cardano's formula gives a root.");
    w.compute("U", "cbrt(-Q/2 + sqrt(Delta))")?;
    w.compute("v", "U - P/(3*U)")
}
