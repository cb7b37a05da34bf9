//! Polynomials whose roots are roots of unity, or their real parts, shifted and scaled.

use super::{Forms, Solver};
use crate::arith::{gcd, with_totient};
use crate::error::Result;
use crate::expr::{Expr, rational_tree};
use crate::univariate::Poly;
use rug::{Integer, Rational};

/// Shifts cost the square of the degree, for each order that has it.
const MAX_SHIFTED_DEGREE: usize = 300;

fn coprime_to(order: usize) -> impl Iterator<Item = usize> {
    (1..order).filter(move |&k| gcd(k, order) == 1)
}

pub(super) fn cyclotomic(order: usize, solver: &Solver) -> Result<Forms> {
    let roots = coprime_to(order).map(|k| solver.unity(k, order)).collect::<Result<_>>()?;
    Ok(Forms::new(
        roots,
        format!(
            "Its roots are the primitive roots of unity of order {order}: the $z$ with $z^{order} = 1$, and with no lower power 1."
        ),
    ))
}

pub(super) fn forms(f: &Poly, solver: &Solver) -> Result<Option<Forms>> {
    let n = f.degree();
    if n > MAX_SHIFTED_DEGREE {
        return Ok(None);
    }
    let centred = Centred::new(f, solver)?;
    let models = with_totient(2 * n)
        .into_iter()
        .map(|order| (order, true))
        .chain(with_totient(n).into_iter().map(|order| (order, false)));
    for (order, real) in models {
        let model = Centred::new(&if real { Poly::cosine(order) } else { Poly::cyclotomic(order) }, solver)?;
        let Some(scale) = centred.scale_from(&model) else { continue };
        let shift = centred.mean.clone() - model.mean * &scale;
        let moved = |root: Expr| root.scaled(&scale) + shift.clone();
        let (roots, name): (Result<Vec<Expr>>, _) = if real {
            (
                coprime_to(order)
                    .filter(|k| 2 * k < order)
                    .map(|k| solver.double_cosine(k, order).map(moved))
                    .collect(),
                format!("$2*cos(2*k*pi/{order})$"),
            )
        } else {
            (
                coprime_to(order).map(|k| solver.unity(k, order).map(moved)).collect(),
                format!("the primitive roots of unity of order {order}"),
            )
        };
        let change = if scale == 1 && shift == 0 {
            String::new()
        } else {
            format!(", times ${}$, plus ${}$", rational_tree(&scale), rational_tree(&shift))
        };
        return Ok(Some(Forms::new(roots?, format!("Its roots are {name}{change}."))));
    }
    Ok(None)
}

/// A polynomial whose roots were moved so that their mean is 0.
struct Centred {
    mean: Rational,
    polynomial: Poly,
}

impl Centred {
    fn new(f: &Poly, solver: &Solver) -> Result<Self> {
        let mean = -Rational::from((&f[f.degree() - 1], f.leading().clone() * f.degree()));
        Ok(Self { polynomial: f.roots_less(&mean, solver.budget)?, mean })
    }

    /// The positive number by which the model's roots give these. A negative one gives another model's.
    fn scale_from(&self, model: &Self) -> Option<Rational> {
        let (f, g) = (&self.polynomial, &model.polynomial);
        let (power, _) = g.terms().rev().nth(1)?;
        let ratio = Rational::from((f[power].clone() * g.leading(), g[power].clone() * f.leading()));
        let root = |n: &Integer| n.clone().abs().root((f.degree() - power) as u32);
        let scale = Some(Rational::from((root(ratio.numer()), root(ratio.denom())))).filter(|_| ratio.is_positive())?;
        (f.stretched(&scale).primitive() == *g).then_some(scale)
    }
}
