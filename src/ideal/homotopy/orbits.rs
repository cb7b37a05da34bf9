//! The solutions found so far, proved to be distinct, in orbits under the system's symmetries.

use super::enclose::Enclosure;
use super::lanes::{Complex, fraction};
use super::symmetry::Symmetry;
use crate::budget::Budget;
use crate::error::Result;
use crate::multivariate::Random;
use std::collections::BTreeSet;

/// One enclosed solution and its distinct images.
pub(super) struct Orbit {
    pub enclosure: Enclosure,
    pub images: Vec<Symmetry>,
    /// For the real and then the imaginary part of each coordinate: whether a symmetry proves it to be 0.
    pub zero_parts: Vec<bool>,
}

impl Orbit {
    /// Decided: the conjugate of a real solution's enclosure lies within its reach.
    pub fn is_real(&self) -> bool {
        self.zero_parts.chunks(2).all(|parts| parts[1])
    }
}

struct Point {
    centre: Vec<Complex>,
    orbit: usize,
    image: usize,
}

enum Match {
    New,
    Same(usize),
    Unclear,
}

pub(super) struct Orbits {
    generators: Vec<Symmetry>,
    pub orbits: Vec<Orbit>,
    points: Vec<Point>,
    /// The points in the order of a weighted mean of their parts.
    by_mean: BTreeSet<(i64, usize)>,
    mean_weights: Vec<Complex>,
    largest_error: f64,
}

/// An integer that orders doubles as their values do.
fn rank(value: f64) -> i64 {
    let size = value.abs().to_bits().cast_signed();
    if value < 0.0 { -size } else { size }
}

/// The largest error in any coordinate.
fn largest_error(enclosure: &Enclosure) -> f64 {
    enclosure.error * enclosure.units.iter().copied().fold(0.0, f64::max)
}

impl Orbits {
    pub fn new(generators: Vec<Symmetry>, variables: usize) -> Self {
        let mut random = Random::default();
        let weight = |_| Complex::turn(fraction(&mut random)).scaled(1.0 / variables as f64);
        let mean_weights = (0..variables).map(weight).collect();
        Self {
            generators,
            orbits: Default::default(),
            points: Default::default(),
            by_mean: Default::default(),
            mean_weights,
            largest_error: 0.0,
        }
    }

    pub fn len(&self) -> usize {
        self.points.len()
    }

    pub fn centres(&self) -> impl Iterator<Item = &[Complex]> {
        self.points.iter().map(|point| &point.centre[..])
    }

    fn mean(&self, x: &[Complex]) -> f64 {
        x.iter().zip(&self.mean_weights).map(|(&z, &weight)| (z * weight).re).sum()
    }

    /// Compares the image of an enclosed solution with all known solutions.
    fn find(&self, centre: &[Complex], enclosure: &Enclosure, map: &Symmetry) -> Match {
        // Two centres of one solution differ by at most their errors, and their means by as much again for rounding.
        let (mean, window) = (self.mean(centre), 3.0 * (largest_error(enclosure) + self.largest_error));
        let mut verdict = Match::New;
        for &(_, index) in self.by_mean.range((rank(mean - window), 0)..=(rank(mean + window), usize::MAX)) {
            let point = &self.points[index];
            let Orbit { enclosure: known, images, .. } = &self.orbits[point.orbit];
            let (mut is_within, mut is_apart) = (true, false);
            for (j, (source, other)) in map.sources.iter().zip(&images[point.image].sources).enumerate() {
                let distance = (centre[j] - point.centre[j]).abs();
                let (error, unit) = (enclosure.error * enclosure.units[source.variable], known.units[other.variable]);
                is_within &= 1.01 * (distance + error) < known.reach * unit;
                is_apart |= distance > 1.01 * (error + known.error * unit);
            }
            if is_within {
                return Match::Same(index);
            }
            if !is_apart {
                verdict = Match::Unclear;
            }
        }
        verdict
    }

    /// Records an image in the last orbit.
    fn push(&mut self, centre: Vec<Complex>, map: Symmetry) {
        let orbit = self.orbits.len() - 1;
        self.by_mean.insert((rank(self.mean(&centre)), self.points.len()));
        self.points.push(Point { centre, orbit, image: self.orbits[orbit].images.len() });
        self.orbits[orbit].images.push(map);
    }

    /// Adds a solution and its images, unless it is known. Gives its number, if that is clear.
    pub fn insert(&mut self, enclosure: Enclosure, most: usize, budget: &Budget) -> Result<Option<usize>> {
        let (centre, first) = (enclosure.centre.clone(), self.len());
        let identity = Symmetry::identity(centre.len());
        match self.find(&centre, &enclosure, &identity) {
            Match::Same(index) => return Ok(Some(index)),
            Match::Unclear => return Ok(None),
            Match::New => {}
        }
        let (orbit, mut parts) = (self.orbits.len(), EqualParts::new(centre.len()));
        self.largest_error = self.largest_error.max(largest_error(&enclosure));
        self.orbits.push(Orbit { enclosure, images: Vec::new(), zero_parts: Vec::new() });
        self.push(centre.clone(), identity);
        let mut done = 0;
        while done < self.orbits[orbit].images.len() && self.len() <= most {
            budget.check_round(done)?;
            for generator in 0..self.generators.len() {
                let map = self.orbits[orbit].images[done].then(&self.generators[generator]);
                let image = map.image(&centre);
                match self.find(&image, &self.orbits[orbit].enclosure, &map) {
                    Match::New => self.push(image, map),
                    Match::Same(index) if index >= first => {
                        parts.equate(&map, &self.orbits[orbit].images[self.points[index].image]);
                    }
                    Match::Same(_) | Match::Unclear => {}
                }
            }
            done += 1;
        }
        self.orbits[orbit].zero_parts = parts.zeros();
        Ok(Some(first))
    }
}

/// Classes of equal numbers among a point's parts, at even places, and their negatives, at odd ones.
struct EqualParts(Vec<usize>);

impl EqualParts {
    fn new(variables: usize) -> Self {
        Self((0..4 * variables).collect())
    }

    fn join(&mut self, a: usize, b: usize) {
        let (from, to) = (self.0[a], self.0[b]);
        if from != to {
            for class in self.0.iter_mut().filter(|class| **class == from) {
                *class = to;
            }
        }
    }

    /// Both maps give the same image.
    fn equate(&mut self, first: &Symmetry, second: &Symmetry) {
        for (a, b) in first.sources.iter().zip(&second.sources) {
            let re_flips = a.negated != b.negated;
            for (part, flips) in [(0, re_flips), (2, re_flips != (first.conjugates != second.conjugates))] {
                self.join(4 * a.variable + part, 4 * b.variable + part + usize::from(flips));
                self.join(4 * a.variable + part + 1, 4 * b.variable + part + usize::from(!flips));
            }
        }
    }

    fn zeros(&self) -> Vec<bool> {
        self.0.chunks(2).map(|signs| signs[0] == signs[1]).collect()
    }
}
