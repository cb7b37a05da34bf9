//! The digits for many rows of a table at once, proved in doubles. A row that leaves a doubt is passed over.

use super::task::run_on;
use super::template::{Template, Terms};
use crate::answer::{Answer, Range};
use crate::arith::{Pair, PairBall};
use crate::arrays::{LANES, Program, Search};
use crate::error::Result;
use crate::isolate::{MAX_BATCH_DEGREE, enclose_all};
use crate::options::Options;
use crate::present::{Reading, with_quick_digits, with_swept_digits};
use crate::problem::Input;

/// A row's values, each as digits and a power of ten; `None` unless all are such short numbers.
pub(super) type Decimals = Option<Vec<(i128, i32)>>;

/// An answer that has the input and no solutions.
fn blank(input: impl FnOnce() -> Result<Input>, options: &Options) -> Result<Answer> {
    let options = Options { pick: None, real: options.is_real(), from: None, to: None, ..options.clone() };
    run_on(input, &options, Reading::System, |task| Ok(task.presenter.unsolved(Vec::new())))
}

/// All the roots of a small polynomial.
pub(super) struct AllRoots {
    terms: Terms,
    pub blank: Answer,
}

impl AllRoots {
    pub fn new(template: &Template, options: &Options) -> Result<Option<Self>> {
        let is_plain = options.from.is_none()
            && options.to.is_none()
            && !options.has_assumptions()
            && !options.pictures
            && !options.declares_i()
            && template.columns.iter().all(|(name, _)| name != "i");
        let terms = is_plain.then(|| template.terms(&options.budget())).flatten();
        let Some(terms) = terms.filter(|terms| terms.degree <= MAX_BATCH_DEGREE) else { return Ok(None) };
        Ok(Some(Self { terms, blank: blank(|| template.open_input(), options)? }))
    }

    /// Gives `answer` the roots of each row in turn, and shows it to `visit` with the row's place.
    pub fn find(
        &self,
        rows: &[Decimals],
        options: &Options,
        answer: &mut Answer,
        mut visit: impl FnMut(usize, &mut Answer),
    ) {
        let polynomial = |values: &Decimals| {
            let mut f = self.terms.at(values.as_ref()?)?;
            f.drain(..f.iter().take_while(|c| **c == 0).count());
            Some(f)
        };
        let polynomials: Vec<Vec<i128>> = rows.iter().map(|row| polynomial(row).unwrap_or_default()).collect();
        let in_doubles =
            |f: &Vec<i128>| f.strip_suffix(&[0]).unwrap_or(f).iter().map(|c| Pair::integer(*c)).collect::<Option<_>>();
        let found = enclose_all(&polynomials.iter().map(|f| in_doubles(f).unwrap_or_default()).collect::<Vec<_>>());
        for (index, enclosures) in found.into_iter().enumerate() {
            if enclosures.is_some_and(|found| with_quick_digits(answer, &polynomials[index], &found, options)) {
                visit(index, answer);
            }
        }
    }
}

/// The real solutions of any equation that can be compiled. Its answers do not list the values that are ruled out.
pub(super) struct RealRoots {
    program: Program,
    pub blank: Answer,
}

impl RealRoots {
    /// To round a solution, so many more digits are needed than are shown.
    const GUARD_DIGITS: i32 = 8;
    const MAX_DIGITS: usize = 18;

    pub fn new(template: &Template) -> Option<Self> {
        let options = template.trial_options();
        let program = template.program().filter(|program| program.is_real() || options.is_real())?;
        let [from, to] = template.input(&options).ok()?.ends_as_typed(&options).ok()?;
        let blank = Answer { range: Some(Range { from, to }), ..blank(|| template.input(&options), &options).ok()? };
        (options.digits <= Self::MAX_DIGITS).then_some(Self { program, blank })
    }

    /// Does what [`AllRoots::find`] does. If `only_long`, it passes over the rows that may have a short exact form.
    pub fn find(
        &self,
        rows: &[Decimals],
        only_long: bool,
        options: &Options,
        answer: &mut Answer,
        mut visit: impl FnMut(usize, &mut Answer),
    ) {
        if only_long && !self.program.has_long_powers() {
            return;
        }
        let wanted = if options.pick.is_some() { 1 } else { usize::MAX };
        let mut search = Search::new(&self.program, wanted, options.digits as i32 + Self::GUARD_DIGITS);
        for (first, rows) in (0..).step_by(LANES).zip(rows.chunks(LANES)) {
            search.load(rows.len(), |lane, column| {
                let decimal = rows[lane].as_ref().map(|values| values[column]);
                decimal
                    .and_then(|(digits, exponent)| PairBall::of_decimal(digits, exponent))
                    .unwrap_or(PairBall::UNKNOWN)
            });
            search.run();
            for lane in
                (0..rows.len()).filter(|&lane| rows[lane].is_some() && (!only_long || search.has_long_power(lane)))
            {
                if search.solutions(lane).is_some_and(|found| with_swept_digits(answer, found, options)) {
                    visit(first + lane, answer);
                }
            }
        }
    }
}
