//! The roots in the complex plane.

use super::marks::parts_of;
use super::scale::{position, scale_for};
use crate::answer::Plane;
use crate::budget::Budget;
use crate::error::Result;
use crate::isolate::Certified;
use crate::solve::Point;
use rug::Float;

/// `None` if all the roots are real.
pub(crate) fn complex_plane(roots: &[Point], budget: &Budget) -> Result<Option<Plane>> {
    if roots.iter().all(|root| root.number.is_real()) {
        return Ok(None);
    }
    let parts: Vec<(Float, Float)> = roots.iter().map(|root| parts_of(&root.number, budget)).collect::<Result<_>>()?;
    let moduli: Vec<Float> = parts.iter().map(|(re, im)| re.clone().hypot(im)).collect();
    let scale = scale_for(moduli.iter());
    let placed = |((re, im), modulus): (&(Float, Float), &Float)| {
        let (distance, angle) = (position(scale, modulus), im.clone().atan2(re).to_f64());
        (distance * angle.cos(), distance * angle.sin())
    };
    Ok(Some(Plane { scale, roots: parts.iter().zip(&moduli).map(placed).collect() }))
}
