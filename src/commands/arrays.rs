//! One equation, solved for arrays of values: in vector lanes, and by the general solver where those leave a doubt.

use super::roots::roots;
use super::task::run_on;
use super::template::Template;
use crate::answer::Root;
use crate::arith::PairBall;
use crate::arrays::{LANES, Program, Search};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::message::{Setting, message};
use crate::options::Options;
use crate::parallel::map_all;
use crate::present::Reading;
use crate::set::Set;
use rayon::prelude::*;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// What the lanes aim at, so that a result is nearly always the nearest double. They prove at least 13.
const DIGITS: i32 = 17;
const ROWS_A_TASK: usize = 4 * LANES;
/// What the general solver may take for one row.
const ROW_TIME: Duration = Duration::from_secs(10);

/// An equation in one real unknown whose parameters are arrays. It is read and compiled once.
///
/// ```
/// use radicand::{ArrayEquation, Options};
///
/// let kepler = ArrayEquation::new("E - k sin(E) = M", &["k", "M"], &Options::new().unknown("E"))?;
/// let found = kepler.solve(&[&[0.5, 0.9], &[1.0, 0.0]], &Options::new())?;
/// assert_eq!(found.values, [1.4987011335178484, 0.0]);
/// assert_eq!(found.undecided, 0);
/// # Ok::<(), radicand::Error>(())
/// ```
pub struct ArrayEquation {
    template: Template,
    program: Option<Program>,
}

/// What [`ArrayEquation::solve`] finds.
#[derive(Debug)]
#[non_exhaustive]
pub struct ArraySolutions {
    /// Each row's solution, with 13 proved digits or more. It is NaN if the row has none, is undecided, or has a value
    /// that is not finite.
    pub values: Vec<f64>,
    /// The number of rows that were not decided. Without a [pick](Options::pick), a row with several solutions is one.
    pub undecided: usize,
    /// The first of those rows, and the reason.
    pub first_undecided: Option<(usize, Error)>,
}

#[derive(Clone, Copy)]
enum Doubt {
    Several,
    Unproved,
}

impl ArrayEquation {
    /// `names` are those of the arrays at hand. The ends of the range and the assumptions may use them too.
    pub fn new(equation: &str, names: &[&str], options: &Options) -> Result<Self> {
        let missing = |name: &str| Error::unsupported(format!("there are no values for {name}"));
        let options = options.clone().real(true).digits(DIGITS as usize + 3);
        let template = Template::new(equation, names, &options, missing).map_err(|error| error.in_input(equation))?;
        if template.options.unknowns.len() > 1 || options.is_discrete() {
            return Err(Error::unsupported("arrays take one equation in one real unknown").in_input(equation));
        }
        Ok(Self { program: template.program(), template })
    }

    /// The arrays that it needs, by their places among the names, ascending.
    pub fn columns(&self) -> Vec<usize> {
        let mut places: Vec<usize> = self.template.columns.iter().map(|(_, place)| *place).collect();
        places.sort_unstable();
        places
    }

    /// Takes the arrays that it [needs](Self::columns), all of one length; with none, there is one row. A double stands
    /// for its exact binary value. Of the `options`, only the time and the switch count, for all rows together.
    pub fn solve(&self, arrays: &[&[f64]], options: &Options) -> Result<ArraySolutions> {
        let (places, count) = (self.columns(), arrays.first().map_or(1, |first| first.len()));
        if arrays.len() != places.len() || arrays.iter().any(|array| array.len() != count) {
            return Err(Error::unsupported(format!("{} arrays of one length are needed", places.len())));
        }
        let in_order =
            self.template.columns.iter().map(|(_, place)| arrays[places.partition_point(|other| other < place)]);
        let (columns, budget): (Vec<&[f64]>, _) = (in_order.collect(), options.budget());
        let mut found = ArraySolutions { values: vec![f64::NAN; count], undecided: 0, first_undecided: None };
        let mut doubts = match &self.program {
            Some(program) => self.sweep(program, &columns, &mut found.values, &budget)?,
            None => (0..count).map(|row| (row, Doubt::Unproved)).collect(),
        };
        doubts.retain(|&(row, _)| columns.iter().all(|column| column[row].is_finite()));
        for some in doubts.chunks(ROWS_A_TASK) {
            let settled = map_all(some, some.len() * 100_000, |&(row, doubt)| {
                let value = match doubt {
                    Doubt::Several => Err(several()),
                    Doubt::Unproved => self.exactly(columns.iter().map(|column| column[row]), options, &budget),
                };
                budget.check().map(|()| (row, value))
            })?;
            for (row, value) in settled {
                match value {
                    Ok(value) => found.values[row] = value,
                    Err(reason) => {
                        found.undecided += 1;
                        found.first_undecided.get_or_insert((row, reason));
                    }
                }
            }
        }
        Ok(found)
    }

    /// Fills in the values that the lanes prove, and returns the other rows.
    fn sweep(
        &self,
        program: &Program,
        columns: &[&[f64]],
        values: &mut [f64],
        budget: &Budget,
    ) -> Result<Vec<(usize, Doubt)>> {
        let wanted = if self.template.options.pick.is_some() { 1 } else { 2 };
        // A search has much memory, so a thread takes one that another has finished with.
        let idle = Mutex::new(Vec::new());
        let idle = || idle.lock().unwrap_or_else(PoisonError::into_inner);
        let task = |(number, values): (usize, &mut [f64])| {
            budget.check()?;
            let spare = idle().pop();
            let (mut search, mut doubts) = (spare.unwrap_or_else(|| Search::new(program, wanted, DIGITS)), Vec::new());
            for (first, values) in (number * ROWS_A_TASK..).step_by(LANES).zip(values.chunks_mut(LANES)) {
                search.load(values.len(), |lane, column| PairBall::exact(columns[column][first + lane]));
                search.run();
                for (lane, value) in values.iter_mut().enumerate() {
                    match search.solutions(lane) {
                        Some([]) => {}
                        // The sum turns -0 into 0.
                        Some([only]) => *value = only.mid.high + 0.0,
                        Some(_) => doubts.push((first + lane, Doubt::Several)),
                        None => doubts.push((first + lane, Doubt::Unproved)),
                    }
                }
            }
            idle().push(search);
            Ok(doubts)
        };
        Ok(values.par_chunks_mut(ROWS_A_TASK).enumerate().map(task).collect::<Result<Vec<_>>>()?.concat())
    }

    /// One row, by the general solver.
    fn exactly(&self, row: impl Iterator<Item = f64>, limits: &Options, budget: &Budget) -> Result<f64> {
        let (template, timeout) = (&self.template, budget.at_most(ROW_TIME).time_left());
        let options = template.with_values(row.map(exact_text).collect(), &template.options);
        let options = Options { timeout, cancel: limits.cancel.clone(), ..options };
        let answer = run_on(|| template.input(&options), &options, Reading::System, roots)?;
        if !answer.is_complete() {
            let reason = answer.notes().last().map_or("the search was not finished", |note| note.message());
            return Err(Error::limit(reason.to_owned()));
        }
        match answer.plain().map(|case| &case.set) {
            Some(set) if set.is_empty() => Ok(f64::NAN),
            Some(Set::Points(all)) if all.len() == 1 => double(&all[0]),
            Some(Set::Tuples(all)) if all.is_finite() && all.points.len() == 1 => double(&all.points[0].values[0]),
            Some(Set::Tuples(all)) if all.is_finite() => Err(several()),
            Some(Set::Points(_)) => Err(several()),
            _ => Err(Error::unsupported("there are infinitely many solutions")),
        }
    }
}

fn double(solution: &Root) -> Result<f64> {
    solution.to_f64().ok_or_else(|| Error::limit("the solution is too large or too small for a double"))
}

fn several() -> Error {
    Error::unsupported("there are several solutions").with_help(message![
        "choose one with ",
        Setting::Pick.with("smallest"),
        ", or with ",
        Setting::Range
    ])
}

/// All the decimals of a finite double, of which there are at most 1074.
fn exact_text(value: f64) -> String {
    format!("{value:.1074}").trim_end_matches('0').trim_end_matches('.').to_owned()
}
