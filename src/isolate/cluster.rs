//! Aberth's iteration gains only a bit or two a round on a tight cluster of roots. This jumps ahead: Newton's method
//! on a derivative finds the cluster's centre, and the Newton polygon there gives new starting points.

use super::evaluate::rough;
use super::point::Point;
use super::start::on_circles;
use crate::arith::{Ball, ComplexBall, Magnitude, Wide};
use crate::budget::Budget;
use crate::error::Result;
use crate::univariate::Poly;
use rug::Rational;

/// Returns whether any point was moved. `reach` is the radius around each point that holds a root.
pub(super) fn restart_clusters(
    f: &Poly,
    points: &mut [Point],
    moving: &[usize],
    reach: &[Magnitude],
    budget: &Budget,
) -> Result<bool> {
    let (mut left, mut restarted) = (moving.to_vec(), false);
    while let Some(first) = left.pop() {
        let (mut members, mut visited) = (vec![first], 0);
        while let Some(&j) = members.get(visited) {
            budget.check()?;
            members.extend(left.extract_if(.., |k| points[j].minus(&points[*k]).modulus() <= reach[j] + reach[*k]));
            visited += 1;
        }
        let distance = |j: usize| points[first].minus(&points[j]).modulus();
        let diameter = members.iter().fold(Magnitude::ZERO, |most, &j| most.max(distance(j)));
        let near = diameter.shifted(4);
        let isolated =
            near < points[first].size() && (0..points.len()).filter(|&j| distance(j) <= near).count() == members.len();
        if members.len() < 2 || !isolated {
            continue;
        }
        if let Some((centre, offsets)) =
            zoom(f, points[first].clone(), members.len(), diameter.max(reach[first]), budget)?
        {
            for (&j, offset) in members.iter().zip(offsets) {
                points[j] = centre.moved(offset);
            }
            restarted = true;
        }
    }
    Ok(restarted)
}

/// The centre of `count` roots and starting points around it, if they lie much closer together than `diameter`.
fn zoom(
    f: &Poly,
    mut centre: Point,
    count: usize,
    diameter: Magnitude,
    budget: &Budget,
) -> Result<Option<(Point, Vec<Wide>)>> {
    let mut precision = 2 * centre.re().prec() + 64;
    for _ in 0..64 {
        let z = centre.ball(precision);
        let terms = taylor_coefficients(f, &z, count, budget)?;
        let spread = |size: fn(&ComplexBall) -> Magnitude| {
            let radius = |j: usize| (size(&terms[j]) / terms[count].lower()).log2() / (count - j) as f64;
            (0..count).map(radius).fold(f64::MIN, f64::max)
        };
        let radius = spread(ComplexBall::upper);
        let step = (&terms[count - 1] * &terms[count].inverse()).scaled(&Rational::from((1, count)));
        if terms[count].may_be_zero() || spread(ComplexBall::radius) > radius - 4.0 {
            precision = precision.saturating_mul(2).min(1 << 30);
        } else if radius > diameter.log2() + 8.0 + (count as f64).log2() {
            break;
        } else if rough(&step).modulus().log2() < radius - 3.0 - (count as f64).log2() {
            let sizes = terms.iter().map(|term| term.upper().log2().max(-1e15)).enumerate();
            let offsets =
                on_circles(sizes.map(|(j, size)| {
                    (j, size.max(terms[count].upper().log2() + (radius - 200.0) * (count - j) as f64))
                }));
            return Ok((radius < diameter.log2() - 4.0).then_some((centre, offsets)));
        } else {
            let better = &z - &step;
            centre = Point::new(better.re.mid, better.im.mid);
        }
    }
    Ok(None)
}

/// The coefficients of `f(z + t)` up to `t^last`, by repeated synthetic division.
fn taylor_coefficients(f: &Poly, z: &ComplexBall, last: usize, budget: &Budget) -> Result<Vec<ComplexBall>> {
    let mut terms = vec![ComplexBall::from(Ball::zero(z.precision())); last + 1];
    for coefficient in f.iter().rev() {
        budget.check()?;
        let mut carried = ComplexBall::integer(coefficient, z.precision());
        for term in &mut terms {
            let next = &(&*term * z) + &carried;
            carried = std::mem::replace(term, next);
        }
    }
    Ok(terms)
}
