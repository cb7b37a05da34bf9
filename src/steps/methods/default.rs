//! The classical working where no method is named: the irreducible factors, and a method for each.

use super::low_degree::by_method;
use super::{Piece, Subject, Working, fit};
use crate::answer::Line;
use crate::error::Result;
use crate::expr::{Expr, Layout, as_rational_polynomial, general_polynomial_tree};
use crate::options::{Form, Method};
use crate::syntax::Tree;

pub(super) fn work(w: &mut Working, subject: &Subject) -> Result<()> {
    let mut pieces = subject.pieces.clone();
    if let [Piece { multiplicity: 1, coefficients, .. }] = pieces.as_mut_slice() {
        coefficients.clone_from(&subject.coefficients);
        return finish(w, &pieces, true);
    }
    // No one sees the factors of a quadratic with radicals in it at a glance.
    let f = &subject.coefficients;
    if f.len() == 3 && as_rational_polynomial(f).is_none() && !f.iter().any(|c| c.traits().symbolic) {
        return by_method(w, Method::Formula, f);
    }
    finish(w, &pieces, false)
}

/// Solves the irreducible `pieces`, and names all roots unless one method has just done so. `alone` if the one piece
/// is the equation itself.
pub(super) fn finish(w: &mut Working, pieces: &[Piece], alone: bool) -> Result<()> {
    let unknown = w.unknown();
    let tree = |piece: &Piece| general_polynomial_tree(&piece.coefficients, unknown);
    if pieces.len() > 1 || pieces.iter().any(|piece| piece.multiplicity > 1) {
        w.step(
            "Factor",
            "The polynomial splits into factors that split no further, and a product is 0 when one of its factors is.",
        );
        w.formula(
            Tree::fraction(pieces.iter().map(|piece| tree(piece).power(piece.multiplicity)).collect(), Vec::new())
                .equals(Tree::number(0)),
        );
    }
    let mut repeats = Vec::new();
    for piece in pieces {
        let (start, f) = (w.roots.len(), &piece.coefficients);
        let method = choose(w, f)?;
        if !alone || method.is_none() {
            let title = if alone { "Solve it" } else { "Solve a factor" };
            w.step(
                title,
                method.map_or(
                    if f.len() == 2 {
                        "A linear equation needs one division."
                    } else {
                        "Beyond degree 4 there is no general formula, so its structure decides."
                    },
                    reason,
                ),
            );
            w.formula(tree(piece).equals(Tree::number(0)));
        }
        match method {
            Some(method) => by_method(w, method, f)?,
            None if f.len() == 2 => w.root_with(None, -&f[0] * f[1].inverse())?,
            None => {
                for sentence in piece.account.iter() {
                    w.line(Line::Sentence(sentence.clone()));
                }
                for root in &piece.roots {
                    w.add_root(root)?;
                }
            }
        }
        (1..piece.multiplicity).for_each(|_| repeats.extend_from_slice(&w.roots[start..]));
    }
    for root in &repeats {
        w.add_root(root)?;
    }
    if !alone || pieces[0].coefficients.len() > 5 {
        collect(w);
    }
    Ok(())
}

fn choose(w: &Working, f: &[Expr]) -> Result<Option<Method>> {
    let preferred: &[Method] = match f.len() - 1 {
        2 if f.iter().any(|c| c.traits().symbolic) => &[Method::Square],
        2 => &[Method::Formula],
        3 if w.form == Form::Auto => &[Method::Trig, Method::Cardano],
        3 => &[Method::Cardano],
        4 => &[Method::Biquadratic, Method::Ferrari],
        _ => &[],
    };
    for &method in preferred {
        if fit::obstacle(method, f, w.budget)?.is_none() {
            return Ok(Some(method));
        }
    }
    Ok(None)
}

fn reason(method: Method) -> &'static str {
    match method {
        Method::Square => "This is a quadratic, so complete the square.",
        Method::Trig => {
            "This cubic has three real roots, which the trigonometric method gives without complex numbers."
        }
        Method::Cardano => "This is a cubic, so use Cardano's method.",
        Method::Biquadratic => "This quartic has only even powers.",
        Method::Ferrari => "This is a quartic, so use Ferrari's method.",
        _ => "This is a quadratic, so use the quadratic formula.",
    }
}

/// The last step's values name every root, in a form that needs no name that a later factor has used again.
fn collect(w: &mut Working) {
    let roots: Vec<Expr> = w.roots.iter().map(Expr::unnamed).collect();
    let mut layout = Layout::new(&roots, w.names()).with_variable('w');
    let trees: Vec<Tree> = roots.iter().map(|root| layout.root(root)).collect();
    for (name, tree) in layout.into_parts() {
        w.record(&name, tree);
    }
    for (number, tree) in w.numbers.clone().into_iter().zip(trees) {
        w.record(&w.shown(&format!("x{number}")), tree);
    }
}
