//! The sweep over each row's range. All rows that have a cell left take one step together.

use super::lanes::{LANES, Registers, each_lane};
use super::program::Program;
use super::step::{Step, can_be_split, centre, simplest, split_point};
use super::tape::{Op, UNKNOWN};
use crate::arith::{DoubleInterval, Pair, PairBall, vectorised};

/// The cells that a row may take for each solution.
const MAX_CELLS: usize = 600;
const MAX_SOLUTIONS: usize = 1000;
/// The steps in pairs that one solution may take.
const MAX_POLISHES: usize = 4;
/// The relative radius that a solution has at most, which proves 13 digits of its nearest double.
const MAX_RADIUS: f64 = 1e-14;
/// Beyond this, a cell is also tested with the function's growth taken out.
const FAR: f64 = 1e8;
/// The first cells of all rows end at 0 and at the powers of two from about this one to its inverse.
const LEAST_EDGE: f64 = 1.0 / (1u64 << (LANES / 4 - 1)) as f64;
/// A power above this one has a long expansion.
const SHORT_POWER: f64 = 8.0;

#[derive(Default)]
struct Row {
    /// The cells that may hold solutions, from right to left.
    cells: Vec<DoubleInterval>,
    /// A narrow interval that holds all the zeros between `settled` and the next cell. They are at most one.
    candidate: Option<DoubleInterval>,
    polishes: usize,
    /// All solutions up to here are found.
    settled: f64,
    cells_left: usize,
    solutions: Vec<PairBall>,
    is_in_doubt: bool,
}

/// The memory of one thread, which serves one batch of rows after another.
pub(crate) struct Search<'a> {
    program: &'a Program,
    /// So many solutions are enough.
    wanted: usize,
    /// The relative radius that is aimed at.
    radius: f64,
    rows: Vec<Row>,
    /// The results without the unknown, a row in each lane.
    row_balls: Registers<PairBall>,
    row_intervals: Registers<DoubleInterval>,
    /// In the first lane, what holds all the rows' results.
    hull_of_rows: Registers<DoubleInterval>,
    on_cells: Registers<DoubleInterval>,
    at_centres: Registers<DoubleInterval>,
    residuals: Registers<PairBall>,
}

impl<'a> Search<'a> {
    /// Seeks the first `wanted` solutions: the least ones, unless the program was compiled for the largest.
    pub fn new(program: &'a Program, wanted: usize, digits: i32) -> Self {
        let tape = &program.equation.tape;
        Self {
            program,
            wanted,
            radius: 10f64.powi(-digits).min(MAX_RADIUS),
            rows: Vec::new(),
            row_balls: Registers::new(tape),
            row_intervals: Registers::new(tape),
            hull_of_rows: Registers::new(tape),
            on_cells: Registers::new(tape),
            at_centres: Registers::new(tape),
            residuals: Registers::new(tape),
        }
    }

    /// Takes up to [`LANES`] rows. `value` is given a row and a column.
    pub fn load(&mut self, count: usize, value: impl Fn(usize, usize) -> PairBall) {
        let Program { equation, plans, row_guards, .. } = self.program;
        self.rows.resize_with(count, Row::default);
        self.rows.iter_mut().for_each(|row| row.is_in_doubt = false);
        for &id in &plans.row {
            let balls = &mut self.row_balls.0[id][..count];
            match equation.tape.ops[id] {
                Op::Number(index) => balls.fill(equation.tape.numbers[index]),
                Op::Column(column) => balls.iter_mut().enumerate().for_each(|(row, ball)| *ball = value(row, column)),
                op => self.row_balls.run(op, id, count),
            }
            let (balls, intervals) = (&self.row_balls.0[id], &mut self.row_intervals.0[id]);
            each_lane!(intervals, balls, |ball| ball.interval());
            // A parameter outside a function's domain gives a complex number or an error, which only the caller can tell.
            for (row, interval) in self.rows.iter_mut().zip(intervals) {
                row.is_in_doubt |= !interval.is_bounded();
            }
        }
        let cells = self.shared_cells();
        for (index, row) in self.rows.iter_mut().enumerate() {
            let value = |id: usize| self.row_intervals.0[id][index];
            let [from, to] = equation.ends.map(|end| end.map_or(DoubleInterval::REALS, value));
            row.is_in_doubt |= row_guards.iter().any(|guard| guard.verdict(value(guard.id)) != Some(true));
            (row.candidate, row.settled, row.cells_left) = (None, f64::NEG_INFINITY, MAX_CELLS);
            row.solutions.clear();
            row.cells.clear();
            let range = DoubleInterval { low: from.low, high: to.high };
            row.cells.extend(cells.iter().rev().filter_map(|cell| cell.intersection(range)));
        }
    }

    /// The parts of the line where some row may have a solution, ascending. Rows are often alike, and then one step for
    /// them all, with a cell in each lane, spares each the way from infinity to its solution's size.
    fn shared_cells(&mut self) -> Vec<DoubleInterval> {
        let Program { equation, plans, .. } = self.program;
        for &id in &plans.row {
            let known = self.row_intervals.0[id].iter().zip(&self.rows).filter(|(_, row)| !row.is_in_doubt);
            let Some(hull) = known.map(|(value, _)| *value).reduce(DoubleInterval::hull) else { return Vec::new() };
            self.hull_of_rows.0[id][0] = hull;
        }
        let (negative, positive) = self.on_cells.0[UNKNOWN].split_at_mut(LANES / 2);
        let mut cell = DoubleInterval { low: 0.0, high: LEAST_EDGE };
        for (index, (left, right)) in negative.iter_mut().rev().zip(positive).enumerate() {
            (*left, *right) = (-cell, cell);
            let high = if index + 2 < LANES / 2 { 2.0 * cell.high } else { f64::INFINITY };
            cell = DoubleInterval { low: cell.high, high };
        }
        for plan in [&plans.cell, &plans.far] {
            self.on_cells.run_for(&[0; LANES], plan, &equation.tape, &self.hull_of_rows);
        }
        let mut cells: Vec<DoubleInterval> = Vec::new();
        for cell in (0..LANES).filter(|&lane| !self.is_excluded(lane)).map(|lane| self.on_cells.0[UNKNOWN][lane]) {
            match cells.last_mut() {
                Some(last) if last.high == cell.low => last.high = cell.high,
                _ => cells.push(cell),
            }
        }
        cells
    }

    /// Whether the row has a power that multiplies out to many terms.
    pub fn has_long_power(&self, row: usize) -> bool {
        self.program.equation.long_powers.iter().any(|&id| self.row_intervals.0[id][row].abs().low > SHORT_POWER)
    }

    pub fn run(&mut self) {
        let mut lanes: Vec<usize> = (0..self.rows.len()).collect();
        let mut open = lanes.clone();
        while !open.is_empty() {
            lanes.clone_from(&open);
            lanes.retain(|&index| self.has_cell(index));
            while !lanes.is_empty() {
                self.step_all(&lanes);
                lanes.retain(|&index| self.has_cell(index));
            }
            open.retain(|&index| self.rows[index].candidate.is_some());
            self.polish_all(&open);
        }
    }

    /// A row's solutions, which are simple zeros, in the order of the sweep. `None` if anything is in doubt.
    pub fn solutions(&self, row: usize) -> Option<&[PairBall]> {
        Some(&self.rows[row]).filter(|row| !row.is_in_doubt).map(|row| &row.solutions[..])
    }

    fn has_cell(&self, index: usize) -> bool {
        let row = &self.rows[index];
        !row.is_in_doubt && row.candidate.is_none() && !row.cells.is_empty() && row.solutions.len() < self.wanted
    }

    fn step_all(&mut self, lanes: &[usize]) {
        let (Program { equation, plans, .. }, mut has_far_cell) = (self.program, false);
        for (lane, &index) in lanes.iter().enumerate() {
            let cell = self.rows[index].cells.pop().unwrap_or(DoubleInterval::REALS);
            self.on_cells.0[UNKNOWN][lane] = cell;
            self.at_centres.0[UNKNOWN][lane] = DoubleInterval::point(centre(cell));
            has_far_cell |= is_far(cell);
        }
        self.on_cells.run_for(lanes, &plans.cell, &equation.tape, &self.row_intervals);
        if has_far_cell {
            self.on_cells.run_for(lanes, &plans.far, &equation.tape, &self.row_intervals);
        }
        self.at_centres.run_for(lanes, &plans.point, &equation.tape, &self.row_intervals);
        // Newton's step doubles the digits.
        let narrow = self.radius.sqrt() / 32.0;
        for (lane, &index) in lanes.iter().enumerate() {
            if self.is_excluded(lane) {
                continue;
            }
            let is_smooth = self.is_smooth(lane);
            let (row, cell) = (&mut self.rows[index], self.on_cells.0[UNKNOWN][lane]);
            row.cells_left = row.cells_left.saturating_sub(1);
            row.is_in_doubt |= row.cells_left == 0;
            if is_smooth {
                let (centre, value) =
                    (self.at_centres.0[UNKNOWN][lane].low, self.at_centres.0[self.program.numerator][lane]);
                row.take(&Step { cell, centre, value, slope: self.on_cells.0[self.program.slope][lane] }, narrow);
            } else {
                row.split(cell);
            }
        }
    }

    /// Whether the lane's cell is proved to hold no solution by the values on it.
    fn is_excluded(&self, lane: usize) -> bool {
        let (program, value) = (self.program, |id: usize| self.on_cells.0[id][lane]);
        !value(program.numerator).has_zero()
            || !value(program.equation.difference).has_zero()
            || program.guards.iter().any(|guard| guard.verdict(value(guard.id)) == Some(false))
            || is_far(value(UNKNOWN)) && program.without_growth.iter().any(|&id| !value(id).has_zero())
    }

    fn is_smooth(&self, lane: usize) -> bool {
        self.program.singularities.iter().all(|&id| !self.on_cells.0[id][lane].has_zero())
    }

    /// One Newton step for each candidate, with the function's value in pairs. An image within the widened candidate
    /// proves that this holds exactly one zero.
    fn polish_all(&mut self, lanes: &[usize]) {
        let Program { equation, plans, .. } = self.program;
        for (lane, &index) in lanes.iter().enumerate() {
            let candidate = self.rows[index].candidate.unwrap_or(DoubleInterval::ZERO);
            let margin = candidate.width() + 4.0 * f64::EPSILON * candidate.size() + 1e-280;
            self.on_cells.0[UNKNOWN][lane] = candidate + DoubleInterval { low: -margin, high: margin };
            self.residuals.0[UNKNOWN][lane] = PairBall::exact(simplest(candidate));
        }
        self.on_cells.run_for(lanes, &plans.cell, &equation.tape, &self.row_intervals);
        self.residuals.run_for(lanes, &plans.residual, &equation.tape, &self.row_balls);
        for (lane, &index) in lanes.iter().enumerate() {
            let (around, row) = (self.on_cells.0[UNKNOWN][lane], &self.rows[index]);
            let polished = self.polished(lane, row.polishes + 1 == MAX_POLISHES);
            let row = &mut self.rows[index];
            (row.candidate, row.polishes) = (None, row.polishes + 1);
            match polished {
                Polished::Again(narrower) if row.polishes < MAX_POLISHES => row.candidate = Some(narrower),
                Polished::Again(_) => row.is_in_doubt = true,
                Polished::NoSolution => row.settle(around.high),
                Polished::Solution(zero) => {
                    row.add(zero, equation.is_mirrored);
                    row.settle(around.high);
                }
            }
        }
    }

    fn polished(&self, lane: usize, is_last_try: bool) -> Polished {
        let (program, on_cell) = (self.program, |id: usize| self.on_cells.0[id][lane]);
        let (around, slope) = (on_cell(UNKNOWN), on_cell(program.slope));
        let (point, residual) = (self.residuals.0[UNKNOWN][lane], self.residuals.0[program.numerator][lane]);
        if !self.is_smooth(lane) || slope.has_zero() || !residual.is_finite() {
            return Polished::Again(around);
        }
        let step = residual.interval() * slope.inverse();
        let image = point.interval() - step;
        let Some(narrower) = image.intersection(around) else { return Polished::NoSolution };
        let mut is_sure = image.is_within(around);
        for guard in &program.guards {
            let at_zero = || guard.verdict(self.residuals.0[guard.id][lane].interval()).filter(|_| residual.is_zero());
            match guard.verdict(on_cell(guard.id)).or_else(at_zero) {
                Some(false) => return Polished::NoSolution,
                verdict => is_sure &= verdict.is_some(),
            }
        }
        let zero = PairBall { mid: Pair::sum(point.mid.high, -step.middle()), radius: step.width() };
        let is_tight = zero.radius <= zero.mid.high.abs() * if is_last_try { MAX_RADIUS } else { self.radius };
        if is_sure && is_tight { Polished::Solution(zero) } else { Polished::Again(narrower) }
    }
}

fn is_far(cell: DoubleInterval) -> bool {
    !cell.has_zero() && cell.size() > FAR
}

enum Polished {
    Solution(PairBall),
    NoSolution,
    /// It needs another step, on this interval.
    Again(DoubleInterval),
}

impl Row {
    fn split(&mut self, cell: DoubleInterval) {
        let point = split_point(cell);
        self.is_in_doubt |= !can_be_split(cell);
        self.cells.extend([DoubleInterval { low: point, ..cell }, DoubleInterval { high: point, ..cell }]);
    }

    /// Keeps what the step leaves of its cell. An interval that is `narrow` for its size becomes the candidate.
    fn take(&mut self, step: &Step, narrow: f64) {
        let is_monotone = !step.slope.has_zero();
        if step.value.has_zero() {
            if is_monotone && step.image().is_bounded() {
                (self.candidate, self.polishes) = (step.image().intersection(step.cell), 0);
            } else {
                self.split(step.cell);
            }
            return;
        }
        for rest in step.remainders().into_iter().rev().flatten() {
            if is_monotone && rest.is_bounded() && rest.width() <= narrow * rest.size() {
                (self.candidate, self.polishes) = (Some(rest), 0);
            } else if step.centre == 0.0 && (rest.has_zero() || !is_monotone) && rest.low < rest.high {
                // A step from the end of a cell may gain next to nothing.
                let point = split_point(step.cell);
                let halves = [DoubleInterval { low: point, ..step.cell }, DoubleInterval { high: point, ..step.cell }];
                self.cells.extend(halves.iter().filter_map(|half| half.intersection(rest)));
            } else {
                self.cells.push(rest);
            }
        }
    }

    /// A zero near the end of a cell is met again in the next one.
    fn add(&mut self, zero: PairBall, is_mirrored: bool) {
        let place = zero.interval();
        if place.low > self.settled {
            self.solutions.push(if is_mirrored { -zero } else { zero });
            self.cells_left = MAX_CELLS;
        }
        self.is_in_doubt |= place.low <= self.settled && self.settled < place.high;
        self.is_in_doubt |= self.solutions.len() > MAX_SOLUTIONS;
    }

    fn settle(&mut self, up_to: f64) {
        self.settled = self.settled.max(up_to);
        self.cells.retain(|cell| cell.high > up_to);
        self.cells.iter_mut().for_each(|cell| cell.low = cell.low.max(up_to));
    }
}
