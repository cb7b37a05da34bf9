//! The open cells above a rational point of an open cell.
//!
//! No discriminant, resultant or leading coefficient is 0 there, so the polynomials keep their degrees and all their
//! roots are simple and distinct. Nothing needs to be factored, and no root is ever put in.

use super::point::{Coordinate, Point, constant};
use super::signs::Signs;
use super::stack::Slice;
use crate::error::{Error, Result};
use crate::isolate::{Certified, Root, between, compare, isolate_real, try_sort};
use crate::multivariate::MultiPoly;
use crate::univariate::Poly;

/// Ascending. Those are left out in which the variable has none of its `possible` signs.
pub(super) fn sectors(point: Point, polynomials: &[&MultiPoly], possible: Signs) -> Result<Vec<Slice>> {
    let (mut roots, mut signs) = (Vec::new(), Vec::new());
    for (index, f) in polynomials.iter().enumerate() {
        let f: Option<Poly> = point.in_next_variable(f)?.iter().map(|c| constant(c).cloned()).collect();
        let f = f.filter(|f| !f.is_zero()).ok_or_else(|| Error::internal("a sample point is not generic"))?;
        let far_right = Signs::from(f.leading().cmp0());
        signs.push(if f.degree().is_multiple_of(2) { far_right } else { -far_right });
        let (zeros, rest) = f.without_zero_roots();
        roots.extend((zeros > 0).then(|| (Root::rational(0.into()), index)));
        roots.extend(isolate_real(&rest.primitive(), point.budget)?.into_iter().map(|root| (root, index)));
    }
    let roots = try_sort(roots, &mut |(a, _), (b, _)| compare(a, b, point.budget))?;
    let mut slices = Vec::new();
    for place in 0..=roots.len() {
        let ends = [place.checked_sub(1), Some(place)].map(|end| roots.get(end?));
        if let Some(&(_, f)) = ends[0] {
            signs[f] = -signs[f];
        }
        let [low, high] = ends.map(|end| end.map(|(root, _)| root as &dyn Certified));
        let value = between(low, high, point.budget)?;
        // A variable with a known sign is among the polynomials, so each sector has one sign.
        if possible.meets(value.cmp0().into()) {
            slices.push(Slice { coordinate: Coordinate::Rational(value), signs: signs.clone(), roots: Vec::new() });
        }
    }
    Ok(slices)
}
