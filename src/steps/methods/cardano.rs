//! Cardano's method.

use super::Working;
use crate::closed_form::rational_roots;
use crate::error::Result;
use crate::expr::{Expr, Layout};
use crate::syntax::Tree;
use std::cmp::Ordering;

/// Leads to `z^3 + p z + q` and its `Delta`. Returns the end of a formula that shifts `z` back.
pub(super) fn depress(w: &mut Working) -> Result<&'static str> {
    let shifts = !w.is_zero("b")?;
    if shifts {
        w.step(
            "Remove the square term",
            "Dividing by $a$ and putting $x = z - b/(3*a)$ leaves a cubic $z^3 + p*z + q = 0$ with no $z^2$.",
        );
        w.compute("p", "(3*a*c - b^2)/(3*a^2)")?;
        w.compute("q", "(2*b^3 - 9*a*b*c + 27*a^2*d)/(27*a^3)")?;
    } else {
        w.step(
            "Write it in reduced form",
            "There is no square term, so dividing by $a$ gives the form $z^3 + p*z + q = 0$ with $z = x$.",
        );
        w.compute("p", "c/a")?;
        w.compute("q", "d/a")?;
    }
    w.show_equation(&["1", "0", "p", "q"], "z")?;
    w.step("Find the discriminant", "The number $Delta$ tells what kind of roots there are.");
    w.compute("Delta", "q^2/4 + p^3/27")?;
    match w.sign("Delta")? {
        Some(Ordering::Equal) if w.is_zero("p")? => w.say("Since $p = q = 0$, there is a triple root."),
        Some(Ordering::Equal) => w.say("Since $Delta = 0$, there is a double root and a simple one."),
        Some(Ordering::Greater) if w.is_real() => {
            w.say("Since $Delta > 0$, there is one real root and a conjugate pair.")
        }
        Some(Ordering::Less) if w.is_real() => w.say("Since $Delta < 0$, there are three real roots."),
        _ => {}
    }
    Ok(if shifts { " - b/(3*a)" } else { "" })
}

pub(super) fn work(w: &mut Working) -> Result<()> {
    let shift = depress(w)?;
    w.step(
        "Split the root in two",
        "With $z = u + v$ and $u*v = -p/3$ the cubic becomes $u^3 + v^3 = -q$, so the cubes $U = u^3$ and $V = v^3$ \
         solve the quadratic $X^2 + q*X - p^3/27 = 0$.",
    );
    w.compute("U", "-q/2 + sqrt(Delta)")?;
    w.compute("V", "-q/2 - sqrt(Delta)")?;
    cube_roots(w)?;
    w.step(
        "Put the roots together",
        "Turning $u$ and $v$ in opposite ways by the cube root of unity $omega$ keeps their cubes and their product.",
    );
    w.define("omega", None, crate::expr::unity(1, 3))?;
    ["u + v", "omega*u + omega^2*v", "omega^2*u + omega*v"].iter().try_for_each(|z| w.root(&format!("{z}{shift}")))
}

fn cube_roots(w: &mut Working) -> Result<()> {
    let cube = w.value("U")?;
    if let Some(u) = exact_cube_root(w, &cube, &w.value("-p/3")?, &w.value("-q")?)? {
        w.step("Take the cube roots", "As Bombelli did, try a cube root of the same shape as $U$: a small search finds one, and cubing checks it.");
        w.formula(
            Layout::alone(&u)
                .power(3)
                .equals(Layout::alone(&u.pow(3)))
                .then(crate::syntax::Relation::Equal, Tree::name(&w.shown("U"))),
        );
        w.define("u", None, u)?;
        return w.compute("v", "-p/(3*u)");
    }
    if w.is_real() {
        let which = if w.sign("Delta")? == Some(Ordering::Less) { "conjugate" } else { "real" };
        w.step("Take the cube roots", &format!("The {which} cube roots are the pair with the real product $-p/3$."));
        w.compute("u", "cbrt(U)")?;
        return w.compute("v", "cbrt(V)");
    }
    w.step("Take the cube roots", "Any cube root will do for one of them; the other follows from $u*v = -p/3$.");
    if w.is_zero("U")? {
        w.compute("u", "0")?;
        return w.compute("v", "cbrt(V)");
    }
    w.compute("u", "cbrt(U)")?;
    w.compute("v", "-p/(3*u)")
}

/// A cube root `m + sqrt(n)` of an irrational `cube`, if there is one. It and its conjugate have the given `product`,
/// and their cubes the given `sum`; so `2 m` is a rational root of `z^3 - 3 * product * z - sum`.
pub(super) fn exact_cube_root(w: &Working, cube: &Expr, product: &Expr, sum: &Expr) -> Result<Option<Expr>> {
    if cube.is_rational() {
        return Ok(None);
    }
    for double in rational_roots(&[-sum, product * -3, Expr::ZERO, 1.into()], w.budget)?.into_iter().rev() {
        let m = Expr::from(double) / 2;
        let surd = (&m * &m - product).root(2, w.budget)?;
        for candidate in [&m + &surd, m - surd] {
            if (candidate.pow(3) - cube).is_zero(w.budget)? {
                return Ok(Some(candidate));
            }
        }
    }
    Ok(None)
}
