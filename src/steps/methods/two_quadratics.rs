//! A real quartic as the product of two real quadratics.

use super::{Working, resolvent};
use crate::error::Result;

pub(super) fn work(w: &mut Working) -> Result<()> {
    w.step("Make it monic", "Dividing by $a$ gives $x^4 + B*x^3 + C*x^2 + D*x + E$, which is to become $(x^2 + a1*x + b1)*(x^2 + a2*x + b2)$.");
    [("B", "b/a"), ("C", "c/a"), ("D", "d/a"), ("E", "e/a")]
        .iter()
        .try_for_each(|(name, formula)| w.compute(name, formula))?;

    w.step(
        "Form the resolvent cubic",
        "Comparing coefficients gives $a1 + a2 = B$, $b1 + b2 + a1*a2 = C$, $a1*b2 + a2*b1 = D$ and $b1*b2 = E$, so the \
         sum $t = b1 + b2$ solves a cubic, which with $t = v + C/3$ is $v^3 + P*v + Q = 0$.",
    );
    w.compute("P", "B*D - 4*E - C^2/3")?;
    w.compute("Q", "-2*C^3/27 + B*C*D/3 + 8*C*E/3 - B^2*E - D^2")?;
    w.show_equation(&["1", "0", "P", "Q"], "v")?;
    resolvent::one_root(w, |_| false)?;

    w.step(
        "Find the first quadratic",
        "The largest real $t$ makes all four coefficients real, so a conjugate pair of roots stays together.",
    );
    w.compute("t", "v + C/3")?;
    w.compute("R", "sqrt(B^2 - 4*C + 4*t)")?;
    w.compute("a1", "(B + R)/2")?;
    if w.is_zero("R")? {
        w.say("Since $a1 = a2$, the constants follow from their sum and their product.");
        w.compute("b1", "(t + sqrt(t^2 - 4*E))/2")?;
    } else {
        w.compute("b1", "(a1*t - D)/R")?;
    }
    w.step("Find the second quadratic", "Its coefficients follow from the two sums, which works even where $b1 = 0$.");
    w.compute("a2", "B - a1")?;
    w.compute("b2", "t - b1")?;
    w.show_equation(&["1", "a1", "b1"], "x")?;
    w.show_equation(&["1", "a2", "b2"], "x")?;

    w.step("Solve both", "The quadratic formula gives two roots for each.");
    for (k, sign) in [(1, '+'), (1, '-'), (2, '+'), (2, '-')] {
        w.root(&format!("(-a{k} {sign} sqrt(a{k}^2 - 4*b{k}))/2"))?;
    }
    Ok(())
}
