//! Substituting into the closed formulas, with the branches chosen so that nothing is divided by zero.

use super::{Working, cardano, square};
use crate::error::Result;
use crate::expr::unity;

pub(super) fn work(w: &mut Working, degree: usize) -> Result<()> {
    match degree {
        2 => quadratic(w),
        3 => cubic(w),
        _ => quartic(w),
    }
}

fn quadratic(w: &mut Working) -> Result<()> {
    w.step("Find the discriminant", "This is the number under the root in the quadratic formula.");
    w.compute("Delta", "b^2 - 4*a*c")?;
    w.step("Apply the formula", &format!("The roots are $(-b ± sqrt(Delta))/(2*a)${}", square::kinds_of_roots(w)?));
    w.root("(-b + sqrt(Delta))/(2*a)")?;
    w.root("(-b - sqrt(Delta))/(2*a)")
}

/// The cube root that both formulas need. Returns false where it is 0 for either sign.
fn cube_root(w: &mut Working) -> Result<bool> {
    if w.is_zero("Delta0")? && w.is_zero("Delta1")? {
        return Ok(false);
    }
    w.step(
        "Take the cube root",
        "Either sign of the square root will do, unless it makes $C$ zero, since the formula divides by $C$.",
    );
    let sign = if w.is_zero("Delta1 + sqrt(Delta1^2 - 4*Delta0^3)")? { '-' } else { '+' };
    let cube = format!("(Delta1 {sign} sqrt(Delta1^2 - 4*Delta0^3))/2");
    let template = format!("cbrt({cube})");
    match cardano::exact_cube_root(w, &w.value(&cube)?, &w.value("Delta0")?, &w.value("Delta1")?)? {
        Some(exact) => {
            w.say("Here one of the three cube roots comes out exactly, as cubing it shows.");
            w.compute("D", &cube)?;
            w.define("C", None, exact)?;
        }
        None => w.compute("C", &template)?,
    }
    Ok(true)
}

fn cubic(w: &mut Working) -> Result<()> {
    w.step("Find the two invariants", "The cubic formula is built from these two numbers.");
    w.compute("Delta0", "b^2 - 3*a*c")?;
    w.compute("Delta1", "2*b^3 - 9*a*b*c + 27*a^2*d")?;
    if !cube_root(w)? {
        w.step(
            "Apply the formula",
            "Both invariants are 0, so the terms with the cube root fall away and a triple root is left.",
        );
        return (0..3).try_for_each(|_| w.root("-b/(3*a)"));
    }
    w.step("Apply the formula", "Each of the three cube roots $C$, $omega*C$ and $omega^2*C$ gives one root.");
    w.define("omega", None, unity(1, 3))?;
    ["C + Delta0/C", "omega*C + Delta0/(omega*C)", "omega^2*C + Delta0/(omega^2*C)"]
        .iter()
        .try_for_each(|sum| w.root(&format!("-(b + {sum})/(3*a)")))
}

fn quartic(w: &mut Working) -> Result<()> {
    w.step("Find the invariants", "The quartic formula is built from these four numbers.");
    w.compute("p", "(8*a*c - 3*b^2)/(8*a^2)")?;
    w.compute("q", "(b^3 - 4*a*b*c + 8*a^2*d)/(8*a^3)")?;
    w.compute("Delta0", "c^2 - 3*b*d + 12*a*e")?;
    w.compute("Delta1", "2*c^3 - 9*b*c*d + 27*b^2*e + 27*a*d^2 - 72*a*c*e")?;
    let has_cube_root = cube_root(w)?;
    if !has_cube_root && w.is_zero("p")? {
        w.step(
            "Apply the formula",
            "All four numbers are 0, so every root in the formula falls away and a fourfold root is left.",
        );
        return (0..4).try_for_each(|_| w.root("-b/(4*a)"));
    }
    w.step(
        "Take the square root",
        "The formula divides by $S$, so take a branch of the cube root for which $S$ is not zero.",
    );
    let mut square = if has_cube_root { "-2*p/3 + (C + Delta0/C)/(3*a)" } else { "-2*p/3" };
    if w.is_zero(square)? {
        w.say("With $C$ itself it would be, so use $omega*C$, or else $omega^2*C$.");
        w.define("omega", None, unity(1, 3))?;
        square = "-2*p/3 + (omega*C + Delta0/(omega*C))/(3*a)";
    }
    if w.is_zero(square)? {
        square = "-2*p/3 + (omega^2*C + Delta0/(omega^2*C))/(3*a)";
    }
    w.compute("S", &format!("sqrt({square})/2"))?;
    w.step("Apply the formula", "The four choices of the two signs give the four roots.");
    for (outer, inner) in [('-', '+'), ('+', '-')] {
        for sign in ['+', '-'] {
            w.root(&format!("-b/(4*a) {outer} S {sign} sqrt(-4*S^2 - 2*p {inner} q/S)/2"))?;
        }
    }
    Ok(())
}
