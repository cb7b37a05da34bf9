//! The roots of many small polynomials at once, one polynomial a lane, proved in doubles where that suffices.
//!
//! Aberth's iteration guesses. A disc of `n` Newton steps round each guess holds a root, so `n` disjoint ones hold one
//! each, and one with a real centre holds a real root. One more step, from a compensated value, gives some 28 digits.

use super::compensated::{evaluate, step_error};
use super::lanes::{LANES, Pack, Reals, lanes};
use super::start::on_circles;
use crate::arith::{Pair, vectorised};
use std::array::from_fn;

pub(crate) const MAX_BATCH_DEGREE: usize = 200;
const MAX_ROUNDS: usize = 60;
/// Coefficients and the powers of roots stay within these, so that nothing overflows and no underflow matters.
const COEFFICIENTS: std::ops::Range<f64> = 1e-60..1e60;
const POWER_BITS: f64 = 600.0;

/// Both parts of a root lie within `radius` of these. That of a real root is exactly 0.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Enclosure {
    pub re: Pair,
    pub im: Pair,
    pub radius: f64,
}

impl Enclosure {
    pub fn is_real(&self) -> bool {
        self.im.high == 0.0
    }

    /// Whether the nearest doubles are within a unit in their last places.
    fn is_tight(&self) -> bool {
        let least = if self.is_real() { self.re.high.abs() } else { self.re.high.abs().min(self.im.high.abs()) };
        self.radius < least * f64::EPSILON / 16.0
    }
}

/// Each row has exact coefficients, highest power first. It gets its roots in the usual order, or `None` if doubles
/// cannot prove them: a root is multiple or 0, a real part is 0 or shared, or the numbers are too far from 1.
pub(crate) fn enclose_all(rows: &[Vec<Pair>]) -> Vec<Option<Vec<Enclosure>>> {
    let fits = |row: &[Pair]| {
        (2..=MAX_BATCH_DEGREE + 1).contains(&row.len())
            && row.iter().all(|c| c.high == 0.0 || COEFFICIENTS.contains(&c.high.abs()))
            && row[0].high != 0.0
            && row[row.len() - 1].high != 0.0
    };
    let mut indices: Vec<usize> = (0..rows.len()).filter(|&index| fits(&rows[index])).collect();
    indices.sort_by_key(|&index| rows[index].len());
    let mut found = vec![None; rows.len()];
    for some in indices.chunk_by(|&a, &b| rows[a].len() == rows[b].len()).flat_map(|alike| alike.chunks(LANES)) {
        let batch = Batch::new(from_fn(|lane| &rows[some[lane.min(some.len() - 1)]][..]));
        for (&index, roots) in some.iter().zip(batch.solve()) {
            found[index] = roots;
        }
    }
    found
}

/// Polynomials of one degree.
struct Batch {
    /// The high and low parts.
    coefficients: Vec<(Reals, Reals)>,
    guesses: Vec<Pack>,
}

impl Batch {
    fn new(rows: [&[Pair]; LANES]) -> Self {
        let degree = rows[0].len() - 1;
        let coefficients =
            (0..=degree).map(|index| (lanes(|lane| rows[lane][index].high), lanes(|lane| rows[lane][index].low)));
        let mut guesses = vec![Pack::default(); degree];
        for (lane, row) in rows.iter().enumerate() {
            let terms = row.iter().rev().enumerate().filter(|(_, c)| c.high != 0.0);
            for (guess, start) in
                guesses.iter_mut().zip(on_circles(terms.map(|(power, c)| (power, c.high.abs().log2()))))
            {
                (guess.re[lane], guess.im[lane]) = start.to_doubles(0);
            }
        }
        Self { coefficients: coefficients.collect(), guesses }
    }

    fn solve(mut self) -> [Option<Vec<Enclosure>>; LANES] {
        vectorised(
            #[inline(always)]
            || self.iterate(),
        );
        for guess in &mut self.guesses {
            guess.im = lanes(|k| if guess.im[k].abs() < 1e-9 * guess.re[k].abs() { 0.0 } else { guess.im[k] });
        }
        let mut found = self.prove();
        if found.iter().any(Option::is_none) {
            // The first proof's step has mended the guesses at roots that are badly conditioned.
            for (slot, again) in found.iter_mut().zip(self.prove()) {
                *slot = slot.take().or(again);
            }
        }
        found
    }

    #[inline(always)]
    fn iterate(&mut self) {
        let mut active: Vec<usize> = (0..self.guesses.len()).collect();
        for _ in 0..MAX_ROUNDS {
            let mut kept = 0;
            for at in 0..active.len() {
                if !self.step(active[at]) {
                    active[kept] = active[at];
                    kept += 1;
                }
            }
            active.truncate(kept);
            if active.is_empty() {
                break;
            }
        }
    }

    /// Moves one guess of each polynomial. Returns whether all of them have come to rest.
    #[inline(always)]
    fn step(&mut self, index: usize) -> bool {
        let z = self.guesses[index];
        let (mut value, mut slope, mut pull, mut size) =
            (Pack::default(), Pack::default(), Pack::default(), [0.0; LANES]);
        let norm = z.norm();
        let modulus = lanes(|k| norm[k].sqrt());
        for (high, _) in &self.coefficients {
            slope = slope * z + value;
            value = value * z + Pack { re: *high, im: [0.0; LANES] };
            size = lanes(|k| size[k] * modulus[k] + high[k].abs());
        }
        for other in &self.guesses {
            pull = pull + (z - *other).inverse();
        }
        let step = value.over(slope - value * pull);
        self.guesses[index] = z - step;
        let (moved, left) = (step.size(), value.size());
        let mut is_moving = false;
        for k in 0..LANES {
            is_moving |= (moved[k] > 1e-9 * modulus[k]) & (left[k] > 4.0 * f64::EPSILON * size[k]);
        }
        !is_moving
    }

    /// Certifies the guesses, and takes Newton's step with each.
    fn prove(&mut self) -> [Option<Vec<Enclosure>>; LANES] {
        let (degree, guesses) = (self.guesses.len(), &self.guesses);
        let steps: Vec<(Pack, Reals)> = guesses.iter().map(|&z| self.newton_step(z)).collect();
        // Each step's greatest possible size, and the radius of its disc.
        let sizes: Vec<Reals> = steps.iter().map(|(step, error)| lanes(|k| step.size()[k] + error[k])).collect();
        let disc = |index: usize, k: usize| 1.01 * degree as f64 * sizes[index][k];
        let mut found: [Option<Vec<Enclosure>>; LANES] = from_fn(|_| Some(Vec::with_capacity(degree)));
        for (index, (z, (step, error))) in guesses.iter().zip(&steps).enumerate() {
            let (mut pull, mut are_apart) = ([0.0; LANES], [true; LANES]);
            for (other, theirs) in guesses.iter().enumerate().filter(|(other, _)| *other != index) {
                let difference = *z - *theirs;
                for k in 0..LANES {
                    let distance = difference.re[k].abs().max(difference.im[k].abs());
                    are_apart[k] &= distance > 4.0 * (disc(index, k) + disc(other, k));
                    pull[k] += 1.5 / distance;
                }
            }
            for (k, roots) in found.iter_mut().enumerate() {
                // The step misses the root by `size^2 * pull / (1 - size * pull)`, and `size * pull` is below 1/2.
                let radius = error[k] + 2.0 * sizes[index][k].powi(2) * pull[k];
                let im = if z.im[k] == 0.0 { Pair::default() } else { Pair::sum(z.im[k], -step.im[k]) };
                let root = Enclosure { re: Pair::sum(z.re[k], -step.re[k]), im, radius };
                match roots {
                    Some(all)
                        if are_apart[k] && (z.im[k] == 0.0 || z.im[k].abs() > disc(index, k)) && root.is_tight() =>
                    {
                        all.push(root)
                    }
                    _ => *roots = None,
                }
            }
        }
        for (guess, (step, _)) in self.guesses.iter_mut().zip(steps) {
            *guess = *guess - step;
        }
        found.map(|roots| roots.and_then(ordered))
    }

    /// `f/f'` and a bound on its error, which is infinite or no number where doubles do not suffice.
    fn newton_step(&self, z: Pack) -> (Pack, Reals) {
        let (value, slope, size) = vectorised(
            #[inline(always)]
            || evaluate(self.coefficients.iter().copied(), z),
        );
        let (count, norm, upper) = (self.coefficients.len() as f64, z.norm(), value.size());
        let greatest_norm = (2.0 * POWER_BITS / count).min(200.0).exp2();
        let error = |k: usize| {
            let least = slope.re[k].abs().max(slope.im[k].abs());
            let in_range = norm[k] < greatest_norm && norm[k] > 1e-60;
            step_error(upper[k], least, size[k], norm[k].sqrt(), count)
                .filter(|_| in_range)
                .map_or(f64::INFINITY, |(error, _)| error)
        };
        (value.over(slope), lanes(error))
    }
}

/// The real ones ascending, then the others by their real parts. Each pair is made from its upper root.
fn ordered(mut roots: Vec<Enclosure>) -> Option<Vec<Enclosure>> {
    roots.sort_unstable_by(|a, b| {
        let key = |root: &Enclosure| (!root.is_real(), root.im.high < 0.0);
        key(a).cmp(&key(b)).then(a.re.high.total_cmp(&b.re.high)).then(a.re.low.total_cmp(&b.re.low))
    });
    let real = roots.iter().take_while(|root| root.is_real()).count();
    let pairs = (roots.len() - real) / 2;
    // Doubles that differ and are both tight are in the order of the numbers, unless they are neighbours.
    if roots[real..real + pairs].windows(2).any(|pair| pair[0].re.high.next_up() >= pair[1].re.high) {
        return None;
    }
    for pair in (0..pairs).rev() {
        let upper = roots[real + pair];
        roots[real + 2 * pair] = Enclosure { im: -upper.im, ..upper };
        roots[real + 2 * pair + 1] = upper;
    }
    Some(roots)
}
