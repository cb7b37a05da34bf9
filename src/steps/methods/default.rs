//! The working that a teacher would choose: common factors and rational roots first, then a method for each factor.

use super::low_degree::by_method;
use super::{Piece, Subject, Working, fit};
use crate::answer::Line;
use crate::error::Result;
use crate::expr::{
    Expr, Layout, as_rational_polynomial, general_polynomial_tree, polynomial_tree, rational_polynomial_tree,
    rational_tree,
};
use crate::options::{Form, Method};
use crate::syntax::Tree;
use crate::univariate::RationalPoly;

/// Beyond this many divisions, only their roots are given.
const SHOWN_DIVISIONS: usize = 12;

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
    if let Some(f) = as_rational_polynomial(f) {
        let rest = common_factor(w, &f, &mut pieces)?;
        rational_roots(w, rest, &mut pieces)?;
    }
    finish(w, &pieces, false)
}

fn common_factor(w: &mut Working, f: &RationalPoly, pieces: &mut Vec<Piece>) -> Result<RationalPoly> {
    let (zeros, rest) = f.primitive().without_zero_roots();
    if *f.content() != 1 {
        w.step(
            "Take out the common number",
            "Dividing by a number changes no root, and leaves whole coefficients without a common factor.",
        );
        w.say(&format!("Divide by ${}$:", rational_tree(f.content())));
        w.formula(polynomial_tree(f.primitive(), w.unknown()).equals(Tree::number(0)));
    }
    if zeros > 0 {
        w.step("Take out the unknown", "Every term holds $x$, and a product is 0 when one of its factors is.");
        let factors = [Tree::name(w.unknown()).power(zeros)]
            .into_iter()
            .chain((rest.degree() > 0).then(|| polynomial_tree(&rest, w.unknown())));
        w.formula(Tree::fraction(factors.collect(), Vec::new()).equals(Tree::number(0)));
        repeated_root(w, &Expr::ZERO, zeros)?;
        pieces.retain(|piece| !piece.coefficients[0].is_empty());
    }
    Ok(rest.into())
}

fn repeated_root(w: &mut Working, root: &Expr, times: usize) -> Result<()> {
    (0..times.min(3)).try_for_each(|_| w.root_with(None, root.clone()))?;
    if times > 3 {
        w.say(&format!("This root counts {times} times in all."));
        w.roots.extend(vec![root.clone(); times - 3]);
    }
    Ok(())
}

fn rational_roots(w: &mut Working, mut rest: RationalPoly, pieces: &mut Vec<Piece>) -> Result<()> {
    let linear: Vec<Piece> = pieces
        .extract_if(.., |piece| piece.coefficients.len() == 2 && as_rational_polynomial(&piece.coefficients).is_some())
        .collect();
    if linear.is_empty() {
        return Ok(());
    }
    let (constant, leading) = (rest.coefficient(0).abs(), rest.coefficient(rest.degree()));
    let test = match rest.degree() {
        1 => "What is left is linear.".to_owned(),
        _ if leading == 1 => format!(
            "A rational root must be a whole number that divides ${constant}$, and each root found can be divided out."
        ),
        _ => format!(
            "A rational root's numerator divides ${constant}$ and its denominator divides ${leading}$, and each root found can be divided out."
        ),
    };
    w.step("Find the rational roots", &test);
    for (index, piece) in linear.iter().enumerate() {
        let root = -&piece.coefficients[0] * piece.coefficients[1].inverse();
        let Some(divisor) = as_rational_polynomial(&piece.coefficients) else { continue };
        let power = RationalPoly::from(divisor.primitive().pow(piece.multiplicity, w.budget)?);
        let quotient = rest.div_rem(&power, w.budget)?.0;
        if index < SHOWN_DIVISIONS && rest.degree() > 1 && rest.degree() <= 30 {
            let factors = [rational_polynomial_tree(&divisor, w.unknown()).power(piece.multiplicity)];
            let others = (quotient.degree() > 0).then(|| rational_polynomial_tree(&quotient, w.unknown()));
            w.line(Line::Sentence(
                w.prose("The value ").math(Layout::alone(&root)).words(" makes it 0, so it can be divided:"),
            ));
            w.formula(
                rational_polynomial_tree(&rest, w.unknown())
                    .equals(Tree::fraction(factors.into_iter().chain(others).collect(), Vec::new())),
            );
        }
        repeated_root(w, &root, piece.multiplicity)?;
        rest = quotient;
    }
    if rest.degree() > 0 {
        w.line(Line::Sentence(
            w.prose("No other candidate is a root of ").math(rational_polynomial_tree(&rest, w.unknown())).words("."),
        ));
    }
    Ok(())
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
                w.roots.extend(piece.roots.iter().cloned());
            }
        }
        (1..piece.multiplicity).for_each(|_| repeats.extend_from_slice(&w.roots[start..]));
    }
    w.roots.append(&mut repeats);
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
    for (index, tree) in trees.into_iter().enumerate() {
        w.record(&w.shown(&format!("x{}", index + 1)), tree);
    }
}
