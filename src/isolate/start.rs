//! Starting points on circles whose radii are the slopes of the Newton polygon (Bini, 1996).

use crate::arith::{Magnitude, Wide};
use crate::univariate::Poly;
use std::f64::consts::TAU;

pub(super) fn starting_points(f: &Poly) -> Vec<Wide> {
    on_circles(f.terms().map(|(power, c)| (power, Magnitude::above_integer(c).log2())))
}

/// Starting points on circles, from the Newton polygon. `terms` are the ascending powers that occur, each with the
/// logarithm of its coefficient.
pub(super) fn on_circles(terms: impl Iterator<Item = (usize, f64)>) -> Vec<Wide> {
    let slope = |from: (usize, f64), to: (usize, f64)| (to.1 - from.1) / (to.0 - from.0) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for term in terms {
        while matches!(hull[..], [.., before, last] if slope(before, last) <= slope(last, term) + 1e-9) {
            hull.pop();
        }
        hull.push(term);
    }
    let mut points = Vec::new();
    for edge in hull.windows(2) {
        let count = edge[1].0 - edge[0].0;
        // The golden angle keeps the circles out of step with one another and with the real axis.
        let offset = 0.4 + 2.399_963 * edge[0].0 as f64;
        points
            .extend((0..count).map(|k| Wide::polar(-slope(edge[0], edge[1]), TAU * k as f64 / count as f64 + offset)));
    }
    points
}
