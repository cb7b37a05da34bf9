//! The cells above one sample point: the roots of the next variable's polynomials, and the gaps between them.

use super::point::{Coordinate, FIRST_BITS, Point, last_variable};
use super::signs::Signs;
use crate::error::{Error, Result};
use crate::isolate::{between_balls, try_sort};
use crate::multivariate::MultiPoly;
use std::cmp::Ordering;

/// A root, or a gap.
pub(super) struct Slice {
    pub coordinate: Coordinate,
    /// The sign of each polynomial.
    pub signs: Vec<Signs>,
    /// The polynomials that have it as a root without vanishing throughout: each by its place, with the place of this
    /// among its distinct real roots.
    pub roots: Vec<(usize, usize)>,
}

/// Ascending: gaps have the even places, and roots the odd ones.
pub(super) fn stack(point: Point, polynomials: &[&MultiPoly]) -> Result<Vec<Slice>> {
    let (mut sections, mut signs) = (Vec::new(), Vec::new());
    for (index, &f) in polynomials.iter().enumerate() {
        if !point.is_defined(f) {
            signs.push(Signs::NONE);
            continue;
        }
        let coefficients = point.in_next_variable(f)?;
        let Some(leading) = coefficients.last() else {
            signs.push(Signs::ZERO);
            let residue = residue(point, f)?;
            merge(point, &mut sections, &residue, &point.in_next_variable(&residue)?, None)?;
            continue;
        };
        let far_right = Signs::from(point.sign(leading)?);
        signs.push(if coefficients.len().is_multiple_of(2) { -far_right } else { far_right });
        merge(point, &mut sections, f, &coefficients, Some(index))?;
    }
    let mut slices: Vec<Slice> = Vec::new();
    for index in 0..=sections.len() {
        let ends = [index.checked_sub(1), Some(index)].map(|end| sections.get(end?));
        let ball = |end: Option<&Slice>, bits: u32| end.map(|end| point.ball(&end.coordinate, 2 * bits)).transpose();
        let coordinate =
            Coordinate::Rational(between_balls(|bits| Ok([ball(ends[0], bits)?, ball(ends[1], bits)?]), point.budget)?);
        if let Some(passed) = ends[0] {
            let mut on_root = signs.clone();
            for &(f, _) in &passed.roots {
                on_root[f] = Signs::ZERO;
                signs[f] = sign_at(point, &coordinate, polynomials[f])?.into();
            }
            slices.push(Slice { coordinate: passed.coordinate.clone(), signs: on_root, roots: passed.roots.clone() });
        }
        slices.push(Slice { coordinate, signs: signs.clone(), roots: Vec::new() });
    }
    Ok(slices)
}

fn sign_at(point: Point, next: &Coordinate, f: &MultiPoly) -> Result<Ordering> {
    Point { coordinates: &[point.coordinates, std::slice::from_ref(next)].concat(), ..point }.sign(f)
}

/// Lazard's evaluation: the first derivative, variable by variable, that does not vanish throughout above the point.
/// Its roots cut the stack, so that the cells are fit to be lifted in their turn.
pub(super) fn residue(point: Point, f: &MultiPoly) -> Result<MultiPoly> {
    let mut residue = f.clone();
    for variable in 0..point.coordinates.len() {
        while vanishes(point.first(variable + 1), &residue)? {
            residue = point.ring.derivative(&residue, variable);
            if residue.is_zero() {
                return Err(Error::internal("a polynomial vanishes to every order"));
            }
        }
    }
    Ok(residue)
}

/// Whether it is 0 for all values of the later variables.
fn vanishes(point: Point, f: &MultiPoly) -> Result<bool> {
    let Some(variable) = last_variable(f).filter(|&variable| variable >= point.coordinates.len()) else {
        return Ok(point.sign(f)?.is_eq());
    };
    for coefficient in point.ring.coefficients(f, variable) {
        if !vanishes(point, &coefficient)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Adds the roots of `f`, which has these coefficients here, to the ascending `sections`.
fn merge(
    point: Point,
    sections: &mut Vec<Slice>,
    f: &MultiPoly,
    coefficients: &[MultiPoly],
    owner: Option<usize>,
) -> Result<()> {
    let roots = try_sort(point.real_roots(coefficients)?, &mut |a, b| order_of_distinct(point, a, b))?;
    let mut next = 0;
    for (index, root) in roots.iter().enumerate() {
        let mut order = Ordering::Greater;
        while let Some(section) = sections.get(next) {
            order = match order_by_balls(point, &section.coordinate, root, FIRST_BITS)? {
                Some(order) => order,
                None if sign_at(point, &section.coordinate, f)?.is_eq() => {
                    index_among(point, &section.coordinate, &roots)?.cmp(&index)
                }
                None => order_of_distinct(point, &section.coordinate, root)?,
            };
            if order.is_ge() {
                break;
            }
            next += 1;
        }
        if order.is_ne() {
            sections.insert(next, Slice { coordinate: root.clone(), signs: Vec::new(), roots: Vec::new() });
        } else if matches!(root, Coordinate::Rational(_)) {
            sections[next].coordinate = root.clone();
        }
        sections[next].roots.extend(owner.map(|owner| (owner, index)));
        next += 1;
    }
    Ok(())
}

fn order_by_balls(point: Point, a: &Coordinate, b: &Coordinate, bits: u32) -> Result<Option<Ordering>> {
    if let (Coordinate::Rational(a), Coordinate::Rational(b)) = (a, b) {
        return Ok(Some(a.cmp(b)));
    }
    Ok(point.ball(a, bits)?.compare(&point.ball(b, bits)?))
}

fn order_of_distinct(point: Point, a: &Coordinate, b: &Coordinate) -> Result<Ordering> {
    point.budget.refining(FIRST_BITS, |bits| order_by_balls(point, a, b, bits))
}

/// The value is one of the roots.
fn index_among(point: Point, value: &Coordinate, roots: &[Coordinate]) -> Result<usize> {
    point.budget.refining(FIRST_BITS, |bits| {
        let mut near = Vec::new();
        for (index, root) in roots.iter().enumerate() {
            if order_by_balls(point, value, root, bits)?.is_none_or(Ordering::is_eq) {
                near.push(index);
            }
        }
        match near[..] {
            [] => Err(Error::internal("a root is none of its polynomial's")),
            [index] => Ok(Some(index)),
            _ => Ok(None),
        }
    })
}
