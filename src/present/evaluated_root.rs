//! Numbers with their digits and closed forms, before those are written out.

use super::presenter::Presenter;
use crate::error::{Result, attempt, in_time};
use crate::expr::Expr;
use crate::isolate::{Certified, Digits, Root};
use crate::message::{Setting, message};
use crate::number::Number;
use crate::parallel::map_all;
use crate::simplify::with_constants_whole;
use crate::syntax::Note;

#[derive(Clone)]
pub(crate) struct EvaluatedRoot {
    pub exact: Option<Expr>,
    pub digits: Option<Digits>,
    pub multiplicity: usize,
    /// The place of its minimal polynomial among the answer's factors.
    pub factor: Option<usize>,
    /// The place of a later number that is its conjugate.
    pub partner: Option<usize>,
    pub certified: Option<Root>,
}

impl Default for EvaluatedRoot {
    fn default() -> Self {
        Self { exact: None, digits: None, multiplicity: 1, factor: None, partner: None, certified: None }
    }
}

pub(crate) fn out_of_time() -> Note {
    Note::new(
        "timeout",
        message![
            "time ran out before all exact forms were found; the digits are proved. ",
            Setting::Timeout,
            " allows more"
        ],
    )
}

impl Presenter<'_> {
    /// Distinct numbers with only their digits. Conjugates become partners, and are refined once.
    pub fn with_digits(&self, numbers: &[&Number]) -> Result<Vec<EvaluatedRoot>> {
        let (digits, budget) = (self.options.digits, self.context.budget);
        let mut worked = numbers
            .iter()
            .map(|number| EvaluatedRoot { certified: number.root().cloned(), ..EvaluatedRoot::default() })
            .collect::<Vec<_>>();
        let (mut firsts, mut waiting): (Vec<usize>, Vec<usize>) = (Vec::new(), Vec::new());
        'numbers: for (index, number) in numbers.iter().enumerate().filter(|(_, number)| !number.has_parameters()) {
            if !number.is_real() {
                for at in (0..waiting.len()).rev() {
                    if numbers[waiting[at]].shows_as_conjugate(number, budget)? {
                        worked[waiting.remove(at)].partner = Some(index);
                        continue 'numbers;
                    }
                }
                waiting.push(index);
            }
            firsts.push(index);
        }
        let roots: Vec<(usize, &Root)> =
            firsts.iter().filter_map(|&index| Some((index, numbers[index].root()?))).collect();
        let work = roots.iter().map(|(_, root)| root.cost_of_digits(digits)).sum();
        let mut computed = map_all(&roots, work, |&(index, root)| match root.as_rational() {
            Some(value) => Ok((index, Digits::of_rational(value, digits))),
            None => Ok((index, Digits::of(root, digits, budget)?)),
        })?;
        for index in firsts.into_iter().filter(|&index| numbers[index].root().is_none()) {
            computed.push((index, Digits::of(numbers[index], digits, budget)?));
        }
        for (index, digits) in computed {
            if let Some(partner) = worked[index].partner {
                worked[partner].digits = Some(digits.conjugate());
            }
            worked[index].digits = Some(digits);
        }
        self.options.report_digits();
        Ok(worked)
    }

    /// Adds the closed forms that are found in time, and `root_of` for the others. Tells whether all were.
    pub fn add_forms(&self, worked: &mut [EvaluatedRoot], numbers: &[&Number]) -> Result<bool> {
        let mut complete = true;
        for (worked, number) in worked.iter_mut().zip(numbers) {
            if complete || number.root().is_some_and(|root| root.as_rational().is_some()) {
                complete &= in_time(number.find_form(self.context))?.is_some();
            }
            worked.exact = number.known_form();
            if let Some(form) = worked.exact.as_mut().filter(|form| complete && form.traits().transcendental) {
                *form = in_time(attempt(with_constants_whole(form, self.context)))?
                    .flatten()
                    .unwrap_or_else(|| form.clone());
            }
        }
        Ok(complete)
    }
}
