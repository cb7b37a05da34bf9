//! Chooses which paths to follow until enough solutions are found. A poor choice only costs time.

use super::deformation::Homotopy;
use super::enclose::enclose;
use super::lanes::{Complex, fraction};
use super::orbits::Orbits;
use super::program::Program;
use super::track::{Care, Paths};
use crate::budget::Budget;
use crate::error::Result;
use crate::multivariate::Random;
use std::collections::{BTreeMap, BTreeSet};

pub(super) const MAX_SOLUTIONS: usize = 100_000;
/// The first paths, which show whether Bézout's bound may be reached.
const SAMPLE: usize = 16;
/// Loops cost about as much as this many paths from roots of unity for each solution.
const COST_OF_LOOPS: usize = 4;
/// Where loops fail, at most this many paths from roots of unity are tried for each solution.
const MOST_PATHS: usize = 30;
/// Loops are given up after so many in a row that find nothing.
const IDLE_LOOPS: usize = 10;
/// Narrower loops move few solutions, and wider ones take more steps.
const LOOP_WIDTH: f64 = 12.0;

pub(super) struct Search<'a> {
    program: &'a Program,
    pub found: Orbits,
    random: Random,
    total_degree: Homotopy,
    /// The paths from roots of unity, in a random order; none if they are too many.
    order: Vec<usize>,
    /// The solutions that the first of those led to.
    ends: Vec<Option<usize>>,
    budget: &'a Budget,
}

impl<'a> Search<'a> {
    pub fn new(program: &'a Program, found: Orbits, budget: &'a Budget) -> Self {
        let mut random = Random::default();
        let factors = program.rows.iter().map(|_| Complex::turn(fraction(&mut random))).collect();
        let mut order = Vec::from_iter(0..program.total_degree().filter(|&paths| paths <= MAX_SOLUTIONS).unwrap_or(0));
        for last in 1..order.len() {
            order.swap(last, (random.word() % (last as u64 + 1)) as usize);
        }
        Self { program, found, random, total_degree: Homotopy::TotalDegree(factors), order, ends: Vec::new(), budget }
    }

    /// Follows paths from roots of unity while nearly all arrive. Whether that gave as many solutions as paths.
    pub fn reaches_total_degree(&mut self) -> Result<bool> {
        let paths = self.order.len();
        self.follow_more(SAMPLE)?;
        if paths == 0 || self.ends.iter().filter(|end| end.is_none()).count() > SAMPLE / 8 {
            return Ok(false);
        }
        self.follow_all(paths)?;
        // A rare jump from path to path is cheaper to mend than the solutions are to count.
        if self.found.len() + paths / 100 >= paths {
            self.follow_again(paths)?;
        }
        Ok(self.found.len() == paths)
    }

    /// A share of the paths from roots of unity that very probably end at distinct solutions, by a random sample.
    pub fn least_share_arriving(&mut self) -> Result<f64> {
        let mut ends = BTreeSet::new();
        for round in 1..=4 {
            let mut root = |degree: usize| Complex::turn((self.random.word() % degree as u64) as f64 / degree as f64);
            let starts =
                Vec::from_iter((0..SAMPLE).map(|_| self.program.rows.iter().map(|row| root(row.degree)).collect()));
            ends.extend(self.follow(None, &starts, Care::QUICK)?.into_iter().flatten());
            if 4 * ends.len() < round * SAMPLE {
                return Ok(0.0);
            }
        }
        Ok(ends.len() as f64 / (4 * SAMPLE) as f64 - 0.24)
    }

    /// Whether exactly `count` solutions are found.
    pub fn reaches(&mut self, count: usize) -> Result<bool> {
        if self.order.len() <= COST_OF_LOOPS * count {
            self.follow_all(count)?;
            self.follow_again(count)?;
        }
        self.follow_loops(count)?;
        if self.order.len() <= MOST_PATHS * count && self.ends.len() < self.order.len() {
            self.follow_all(count)?;
            self.follow_again(count)?;
        }
        Ok(self.found.len() == count)
    }

    /// Keeps the new solutions at the ends of paths, and tells each path's.
    fn follow(&mut self, detour: Option<&Homotopy>, starts: &[Vec<Complex>], care: Care) -> Result<Vec<Option<usize>>> {
        let paths = Paths { program: self.program, homotopy: detour.unwrap_or(&self.total_degree), starts, care };
        let ends = paths.track(|end| enclose(self.program, end, self.budget), self.budget)?;
        ends.into_iter()
            .map(|end| end.map_or(Ok(None), |end| self.found.insert(end, MAX_SOLUTIONS, self.budget)))
            .collect()
    }

    fn roots_of_unity(&self, index: usize) -> Vec<Complex> {
        let mut rest = self.order[index];
        let root = |degree: usize| {
            let power = rest % degree;
            rest /= degree;
            Complex::turn(power as f64 / degree as f64)
        };
        self.program.rows.iter().map(|row| row.degree).map(root).collect()
    }

    fn follow_more(&mut self, paths: usize) -> Result<()> {
        let starts = Vec::from_iter((self.ends.len()..self.order.len()).take(paths).map(|k| self.roots_of_unity(k)));
        let ends = self.follow(None, &starts, Care::QUICK)?;
        self.ends.extend(ends);
        Ok(())
    }

    fn follow_all(&mut self, count: usize) -> Result<()> {
        while self.found.len() < count && self.ends.len() < self.order.len() {
            self.follow_more((self.order.len() / 4).clamp(128, 4096))?;
        }
        Ok(())
    }

    /// Follows closely the paths that were lost, or that met another.
    fn follow_again(&mut self, count: usize) -> Result<()> {
        let mut arrivals = BTreeMap::new();
        for end in self.ends.iter() {
            *arrivals.entry(*end).or_insert(0) += 1;
        }
        let is_doubtful = |&index: &usize| self.ends[index].is_none() || arrivals[&self.ends[index]] > 1;
        let starts = Vec::from_iter((0..self.ends.len()).filter(is_doubtful).map(|index| self.roots_of_unity(index)));
        if self.found.len() < count {
            self.follow(None, &starts, Care::CLOSE)?;
        }
        Ok(())
    }

    /// Monodromy: sends the known solutions round one random loop after another.
    fn follow_loops(&mut self, count: usize) -> Result<()> {
        let mut idle = 0;
        while self.found.len() < count && idle < IDLE_LOOPS {
            let known = self.found.len();
            let mut starts = Vec::from_iter(self.found.centres().map(<[_]>::to_vec));
            while starts.len() < SAMPLE {
                starts.push(self.program.rows.iter().map(|_| Complex::turn(fraction(&mut self.random))).collect());
            }
            let sample = (self.random.word() % starts.len() as u64) as usize;
            let detour = self.detour(&starts[sample]);
            for batch in starts.chunks((count / 4).max(128)) {
                if self.found.len() < count {
                    self.follow(Some(&detour), batch, Care::QUICK)?;
                }
            }
            idle = if self.found.len() > known { 0 } else { idle + 1 };
        }
        Ok(())
    }

    /// A loop on the scale of the equations' terms at `x`.
    fn detour(&mut self, x: &[Complex]) -> Homotopy {
        let mut bend = |size: f64| Complex::turn(fraction(&mut self.random)).scaled(LOOP_WIDTH * size);
        let bends =
            self.program.majorants(x, &vec![1.0; x.len()], 0.1).into_iter().map(|[size, ..]| (bend(size), bend(size)));
        Homotopy::Detour(bends.map(|(a, b)| [a, b - a]).collect())
    }
}
