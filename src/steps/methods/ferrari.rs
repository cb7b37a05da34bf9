//! Ferrari's method.

use super::{Working, biquadratic, resolvent};
use crate::error::Result;

pub(super) fn work(w: &mut Working) -> Result<()> {
    let shifts = !w.is_zero("b")?;
    let (title, why, formulas) = if shifts {
        let gamma = "e/a - b*d/(4*a^2) + b^2*c/(16*a^3) - 3*b^4/(256*a^4)";
        (
            "Remove the cubic term",
            "Dividing by $a$ and putting $x = u - b/(4*a)$",
            ["c/a - 3*b^2/(8*a^2)", "d/a - b*c/(2*a^2) + b^3/(8*a^3)", gamma],
        )
    } else {
        (
            "Write it in reduced form",
            "There is no cubic term, so dividing by $a$ and putting $u = x$",
            ["c/a", "d/a", "e/a"],
        )
    };
    w.step(title, &format!("{why} leaves $u^4 + alpha*u^2 + beta*u + gamma = 0$."));
    ["alpha", "beta", "gamma"].iter().zip(formulas).try_for_each(|(name, formula)| w.compute(name, formula))?;
    w.show_equation(&["1", "0", "alpha", "beta", "gamma"], "u")?;
    let shift = if shifts { " - b/(4*a)" } else { "" };
    if w.is_zero("beta")? {
        w.step("Substitute for the square", "Since $beta = 0$, no resolvent is needed: $z = u^2$ gives a quadratic.");
        return biquadratic::in_the_square(w, ["1", "alpha", "gamma"], shift);
    }

    w.step("Form the resolvent cubic", "For any $y$ the quartic can be written with a square on the left.");
    w.show("(u^2 + alpha + y)^2 = (alpha + 2*y)*u^2 - beta*u + (y + alpha)^2 - gamma")?;
    w.say("The right side is a square too if its discriminant is 0, which with $y = v - 5*alpha/6$ says $v^3 + P*v + Q = 0$.");
    w.compute("P", "-alpha^2/12 - gamma")?;
    w.compute("Q", "-alpha^3/108 + alpha*gamma/3 - beta^2/8")?;
    w.show_equation(&["1", "0", "P", "Q"], "v")?;
    let least = w.value("alpha/3")?;
    resolvent::one_root(w, |v| (v - &least).as_rational().is_some_and(|excess| excess.is_positive()))?;

    w.step(
        "Take the square root of both sides",
        "With this $y$ the right side is $(W*u - beta/(2*W))^2$, so the quartic splits into two quadratics.",
    );
    w.compute("y", "v - 5*alpha/6")?;
    w.compute("W", "sqrt(alpha + 2*y)")?;
    w.show("u^2 + alpha + y = ±(W*u - beta/(2*W))")?;
    w.step("Solve the two quadratics", "The quadratic formula gives two roots for each sign.");
    for (outer, inner) in [("", '-'), ("-", '+')] {
        for sign in ['+', '-'] {
            w.root(&format!("({outer}W {sign} sqrt(-3*alpha - 2*y {inner} 2*beta/W))/2{shift}"))?;
        }
    }
    Ok(())
}
