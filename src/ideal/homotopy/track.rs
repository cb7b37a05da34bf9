//! Follows the paths of a homotopy in doubles, one in each lane. This only guesses.
//!
//! A step extends the cubic through the last two points and tangents, and corrects that by two steps of Newton's
//! method. The size of the first correction, and how much smaller the second is, set the next step's length.

use super::deformation::{Homotopy, Place};
use super::lanes::{Complex, Lanes, each, each_mut, solve};
use super::program::Program;
use crate::budget::Budget;
use crate::error::Result;
use pulp::{Arch, Simd, WithSimd};
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Paths times the program's cost that pay for one more thread.
const WORK_OF_A_THREAD: usize = 10_000;
const FIRST_STEP: f64 = 0.01;
/// A relative correction below this is taken for rounding noise.
const NOISE: f64 = 1e-10;

/// How closely a path is followed, and when it is given up.
#[derive(Clone, Copy)]
pub(super) struct Care {
    /// The aim for the first correction, relative to the point.
    error: f64,
    /// The aim for the second correction over the first.
    contraction: f64,
    shortest_step: f64,
    most_steps: usize,
}

impl Care {
    pub const QUICK: Self = Self { error: 2e-2, contraction: 3e-2, shortest_step: 1e-8, most_steps: 300 };
    pub const CLOSE: Self = Self { error: 1e-3, contraction: 2e-3, shortest_step: 1e-40, most_steps: 2000 };
}

#[derive(Clone, Copy)]
pub(super) struct Paths<'a> {
    pub program: &'a Program,
    pub homotopy: &'a Homotopy,
    pub starts: &'a [Vec<Complex>],
    pub care: Care,
}

impl Paths<'_> {
    /// What `finish` makes of each path's end; `None` for a path that is lost.
    pub fn track<T: Send>(
        self,
        finish: impl Fn(Vec<Complex>) -> Result<Option<T>> + Sync,
        budget: &Budget,
    ) -> Result<Vec<Option<T>>> {
        let next = AtomicUsize::new(0);
        let work = |_| -> Result<Vec<_>> {
            let ends = Arch::new().dispatch(Worker { paths: self, next: &next, budget })?;
            ends.into_iter().map(|(path, end)| Ok((path, finish(end)?))).collect()
        };
        let shares: Vec<_> =
            match (self.starts.len() * self.program.cost() / WORK_OF_A_THREAD).min(self.starts.len() / 16) {
                0 | 1 => vec![work(0)?],
                threads => {
                    (0..threads.min(rayon::current_num_threads())).into_par_iter().map(work).collect::<Result<_>>()?
                }
            };
        let mut ends: Vec<_> = self.starts.iter().map(|_| None).collect();
        for (path, end) in shares.into_iter().flatten() {
            ends[path] = end;
        }
        Ok(ends)
    }
}

/// How far the path in one lane has come. A step of length 0 finds the first tangent, and another polishes the end.
#[derive(Clone, Copy)]
struct Progress {
    path: usize,
    s: f64,
    step: f64,
    last_step: f64,
    steps: usize,
}

enum Verdict {
    Advanced,
    Refused,
    Arrived,
    Lost,
}

impl Progress {
    /// Takes the sizes of both corrections, relative to the point.
    #[inline(always)]
    fn judge(&mut self, first: f64, second: f64, care: Care) -> Verdict {
        self.steps += 1;
        if self.s == 0.0 {
            return Verdict::Arrived;
        }
        let contraction = if second < NOISE { 0.0 } else { second / first };
        let excess = (first / care.error).max(contraction / care.contraction);
        let is_good = excess < 4.0 && second.is_finite();
        // The error of the cubic grows as the fourth power of the step.
        let factor = 0.9 / excess.sqrt().sqrt();
        if is_good {
            (self.s, self.last_step) = (self.s - self.step, self.step);
        }
        let wanted = match (is_good, self.steps) {
            (true, 1) => FIRST_STEP,
            (true, _) => self.step * factor.min(2.5),
            (false, _) if factor > 0.125 => self.step * (0.8 * factor).min(0.5),
            (false, _) => self.step * 0.1,
        };
        self.step = wanted.min(self.s);
        if self.s > 0.0 && (wanted < care.shortest_step || self.steps > care.most_steps) {
            return Verdict::Lost;
        }
        if is_good { Verdict::Advanced } else { Verdict::Refused }
    }
}

/// A point of a path, and `-dx/ds` there.
#[derive(Clone, Copy)]
struct Knot<S: Simd> {
    x: Lanes<S>,
    tangent: Lanes<S>,
}

struct Tracker<'a, S: Simd> {
    simd: S,
    paths: Paths<'a>,
    lanes: Vec<Option<Progress>>,
    /// For each variable, the last knot and the one before it.
    knots: Vec<[Knot<S>; 2]>,
    trial: Place<S>,
    matrix: Vec<Lanes<S>>,
}

impl<'a, S: Simd> Tracker<'a, S> {
    #[inline(always)]
    fn new(simd: S, paths: Paths<'a>) -> Self {
        let (n, zero) = (paths.program.variables(), Lanes::real(simd, 0.0));
        let table = vec![zero; paths.program.table_len()];
        let trial = Place { s: zero.re, x: vec![zero; n], table, start_values: vec![zero; n] };
        let knots = vec![[Knot { x: zero, tangent: zero }; 2]; n];
        Self { simd, paths, lanes: vec![None; S::F64_LANES], knots, trial, matrix: vec![zero; n * (n + 2)] }
    }

    /// Gives a lane its next path, if one is left.
    #[inline(always)]
    fn load(&mut self, lane: usize, path: usize) {
        self.lanes[lane] = None;
        let Some(start) = self.paths.starts.get(path) else { return };
        self.lanes[lane] = Some(Progress { path, s: 1.0, step: 0.0, last_step: 0.0, steps: 0 });
        for (knots, &z) in self.knots.iter_mut().zip(start) {
            for knot in knots {
                knot.x.set_lane(lane, z);
                knot.tangent.set_lane(lane, Complex::new(0.0, 0.0));
            }
        }
    }

    /// Hermite's cubic; a straight line for the first step.
    #[inline(always)]
    fn predict(&mut self) {
        let mut weights = [self.simd.splat_f64s(0.0); 3];
        for (lane, progress) in self.lanes.iter().enumerate() {
            let Some(Progress { s, step, last_step, .. }) = *progress else { continue };
            let ratio = if last_step > 0.0 { step / last_step } else { 0.0 };
            each_mut::<S>(&mut self.trial.s)[lane] = s - step;
            each_mut::<S>(&mut weights[0])[lane] = ratio * ratio * (3.0 + 2.0 * ratio);
            each_mut::<S>(&mut weights[1])[lane] = step * (1.0 + ratio) * (1.0 + ratio);
            each_mut::<S>(&mut weights[2])[lane] = step * ratio * (1.0 + ratio);
        }
        for (x, [last, before]) in self.trial.x.iter_mut().zip(&self.knots) {
            *x = last.x.plus(before.x - last.x, weights[0]);
            *x = x.plus(last.tangent, weights[1]).plus(before.tangent, weights[2]);
        }
    }

    /// One step of Newton's method, and the square of its relative size.
    #[inline(always)]
    fn correct(&mut self) -> S::f64s {
        let (simd, n, trial) = (self.simd, self.knots.len(), &mut self.trial);
        self.paths.program.evaluate(simd, &trial.x, &mut trial.table, &mut self.matrix);
        let is_start = simd.equal_f64s(trial.s, simd.splat_f64s(1.0));
        for (i, value) in trial.start_values.iter_mut().enumerate() {
            *value = value.replaced(is_start, self.matrix[i * (n + 2) + n]);
        }
        self.paths.homotopy.deform(simd, self.paths.program, trial, &mut self.matrix);
        solve(simd, &mut self.matrix, n);
        let (mut change, mut size) = (simd.splat_f64s(0.0), simd.splat_f64s(1.0));
        for (i, x) in trial.x.iter_mut().enumerate() {
            let correction = self.matrix[i * (n + 2) + n];
            (change, size) = (simd.add_f64s(change, correction.norm()), simd.add_f64s(size, x.norm()));
            *x = *x - correction;
        }
        simd.div_f64s(change, size)
    }

    #[inline(always)]
    fn advance(&mut self, mask: S::m64s) {
        let n = self.knots.len();
        for (i, [last, before]) in self.knots.iter_mut().enumerate() {
            before.x = before.x.replaced(mask, last.x);
            before.tangent = before.tangent.replaced(mask, last.tangent);
            last.x = last.x.replaced(mask, self.trial.x[i]);
            last.tangent = last.tangent.replaced(mask, self.matrix[i * (n + 2) + n + 1]);
        }
    }
}

/// One thread's work: it takes paths until none is left.
struct Worker<'a> {
    paths: Paths<'a>,
    next: &'a AtomicUsize,
    budget: &'a Budget,
}

impl WithSimd for Worker<'_> {
    type Output = Result<Vec<(usize, Vec<Complex>)>>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let (mut tracker, mut ends) = (Tracker::new(simd, self.paths), Vec::new());
        for lane in 0..S::F64_LANES {
            tracker.load(lane, self.next.fetch_add(1, Ordering::Relaxed));
        }
        while tracker.lanes.iter().any(Option::is_some) {
            self.budget.check()?;
            tracker.predict();
            let zero = simd.splat_f64s(0.0);
            let (mut sizes, mut advanced) = ([zero; 2], zero);
            for size in &mut sizes {
                *size = simd.sqrt_f64s(tracker.correct());
            }
            for lane in 0..S::F64_LANES {
                let Some(progress) = &mut tracker.lanes[lane] else { continue };
                let verdict = progress.judge(each::<S>(&sizes[0])[lane], each::<S>(&sizes[1])[lane], self.paths.care);
                match verdict {
                    Verdict::Advanced => each_mut::<S>(&mut advanced)[lane] = 1.0,
                    Verdict::Arrived => {
                        ends.push((progress.path, tracker.trial.x.iter().map(|x| x.lane(lane)).collect()))
                    }
                    Verdict::Refused | Verdict::Lost => {}
                }
                if matches!(verdict, Verdict::Arrived | Verdict::Lost) {
                    tracker.load(lane, self.next.fetch_add(1, Ordering::Relaxed));
                }
            }
            tracker.advance(simd.greater_than_f64s(advanced, zero));
        }
        Ok(ends)
    }
}
