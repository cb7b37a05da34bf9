//! How other systems number a polynomial's roots. All put the real ones first, ascending, and keep conjugates
//! together, the lower one first; they differ in the order of the pairs.

use super::{Certified, Part, Root, ordered_roots};
use crate::arith::{Ball, factor_integer};
use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::Poly;
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::cmp::Ordering;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Numbering {
    /// SymPy orders by the corner of the first rectangle of its bisection that holds the pair alone. That need not be
    /// by real part.
    Sympy,
    /// Wolfram orders by real part, then by the size of the imaginary part.
    Wolfram,
}

/// For each root of an irreducible polynomial in our order, its index in the other, from 0.
pub(crate) fn renumbered(f: &Poly, numbering: Numbering, budget: &Budget) -> Result<Vec<usize>> {
    let roots = ordered_roots(f, budget)?;
    let mut upper: Vec<usize> =
        (0..roots.len()).filter(|&index| !roots[index].is_real() && !roots[index].is_below_axis()).collect();
    if numbering == Numbering::Sympy {
        upper = by_rectangles(upper, &roots, &first_bound(f), budget)?;
    }
    let (mut indices, real): (Vec<usize>, _) = ((0..roots.len()).collect(), roots.len() - 2 * upper.len());
    for (pair, &position) in upper.iter().enumerate() {
        for index in (0..roots.len()).filter(|&index| roots[index].shares_disc(&roots[position])) {
            indices[index] = real + 2 * pair + usize::from(index == position);
        }
    }
    Ok(indices)
}

/// SymPy takes a whole scale out of the roots, and then bounds them by twice the largest coefficient over the first.
fn first_bound(f: &Poly) -> Rational {
    let (n, mut scale) = (f.degree(), Integer::from(1));
    let common = Poly::new(f[..n].to_vec()).content();
    for (base, _) in factor_integer(&common, 1).into_iter().filter(|_| f.leading().cmp_abs(&f[0]).is_lt()) {
        let allowed = |(power, c): (usize, &Integer)| c.clone().remove_factor(&base).1 / (n - power) as u32;
        scale *= base.clone().pow(f.terms().filter(|(power, _)| *power < n).map(allowed).min().unwrap_or(0));
    }
    let scaled = f.stretched(&Rational::from(&scale));
    Rational::from((scaled.iter().map(|c| c.clone().abs()).max().unwrap_or_default() * scale * 2, scaled.leading()))
}

/// A rectangle holds its left and upper edges, and is cut across its longer side, or else level.
fn by_rectangles(upper: Vec<usize>, roots: &[Root], bound: &Rational, budget: &Budget) -> Result<Vec<usize>> {
    let mut pending = vec![(upper, [-bound.clone(), Rational::new()], [bound.clone() * 2u32, bound.clone()])];
    let mut alone = Vec::new();
    while let Some((members, corner, mut sides)) = pending.pop() {
        if members.len() <= 1 {
            alone.extend(members.first().map(|&member| (corner, member)));
            continue;
        }
        let (axis, part) = if sides[0] > sides[1] { (0, Part::Real) } else { (1, Part::Imaginary) };
        sides[axis] /= 2;
        let mut far_corner = corner.clone();
        far_corner[axis] += &sides[axis];
        let (mut near, mut far) = (Vec::new(), Vec::new());
        for member in members {
            let side = compare_part(&roots[member], part, &far_corner[axis], budget)?;
            if side.is_gt() || side.is_eq() && part == Part::Real { &mut far } else { &mut near }.push(member);
        }
        pending.extend([(near, corner, sides.clone()), (far, far_corner, sides)]);
    }
    alone.sort();
    Ok(alone.into_iter().map(|(_, member)| member).collect())
}

fn compare_part(root: &Root, part: Part, value: &Rational, budget: &Budget) -> Result<Ordering> {
    budget.refining(64, |bits| match part.of(&root.ball(bits, budget)?).compare(&Ball::exact(value, bits)) {
        None if bits == 64 && root.part_equals(part, value, budget)? => Ok(Some(Ordering::Equal)),
        order => Ok(order),
    })
}
