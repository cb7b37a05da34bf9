//! Fan Shengjin's formulas for a real cubic.

use super::Working;
use crate::error::Result;
use std::cmp::Ordering;

pub(super) fn work(w: &mut Working) -> Result<()> {
    w.step(
        "Find the discriminants",
        "The three numbers $A$, $B$ and $C$, and $Delta$ made from them, decide which of four formulas applies.",
    );
    w.compute("A", "b^2 - 3*a*c")?;
    w.compute("B", "b*c - 9*a*d")?;
    w.compute("C", "c^2 - 3*b*d")?;
    w.compute("Delta", "B^2 - 4*A*C")?;
    let roots = match w.sign("Delta")? {
        _ if w.is_zero("A")? && w.is_zero("B")? => {
            w.step("Apply the first formula", "Since $A = B = 0$, there is a triple root.");
            ["-b/(3*a)"; 3]
        }
        Some(Ordering::Greater) => {
            w.step(
                "Prepare the second formula",
                "Since $Delta > 0$, there is one real root and a conjugate pair, made from two cube roots.",
            );
            w.compute("Y1", "A*b + 3*a*(-B + sqrt(Delta))/2")?;
            w.compute("Y2", "A*b + 3*a*(-B - sqrt(Delta))/2")?;
            w.step("Apply the formula", "Take the real cube roots.");
            [
                "(-b - cbrt(Y1) - cbrt(Y2))/(3*a)",
                "(-2*b + cbrt(Y1) + cbrt(Y2) + i*sqrt(3)*(cbrt(Y1) - cbrt(Y2)))/(6*a)",
                "(-2*b + cbrt(Y1) + cbrt(Y2) - i*sqrt(3)*(cbrt(Y1) - cbrt(Y2)))/(6*a)",
            ]
        }
        Some(Ordering::Equal) => {
            w.step(
                "Apply the third formula",
                "Since $Delta = 0$, there is a simple root and a double one, and no root need be taken.",
            );
            w.compute("K", "B/A")?;
            ["-b/a + K", "-K/2", "-K/2"]
        }
        _ => {
            w.step(
                "Prepare the fourth formula",
                "Since $Delta < 0$, there are three real roots, made from a third of an angle.",
            );
            w.compute("T", "(2*A*b - 3*a*B)/(2*A*sqrt(A))")?;
            w.compute("theta", "acos(T)")?;
            w.step("Apply the formula", "Each root is a combination of $cos(theta/3)$ and $sin(theta/3)$.");
            [
                "(-b - 2*sqrt(A)*cos(theta/3))/(3*a)",
                "(-b + sqrt(A)*(cos(theta/3) + sqrt(3)*sin(theta/3)))/(3*a)",
                "(-b + sqrt(A)*(cos(theta/3) - sqrt(3)*sin(theta/3)))/(3*a)",
            ]
        }
    };
    roots.iter().try_for_each(|root| w.root(root))
}
