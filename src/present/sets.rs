//! A solution set as an answer.

use super::evaluated_root::{EvaluatedRoot, out_of_time};
use super::factors::solved_entries;
use super::order::Ranked;
use super::presenter::{Detail, Presenter};
use super::writer::Writer;
use crate::answer::{Answer, Body, WrittenCase};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr, Layout};
use crate::isolate::{Part, try_sort};
use crate::number::Number;
use crate::problem::Problem;
use crate::quick_hash::QuickMap;
use crate::set::{Set, Solutions, Vanishing};
use crate::simplify::with_squares_completed;
use crate::solve::{Case, Point, Solved};
use crate::syntax::{Note, Tree};
use std::rc::Rc;

impl Presenter<'_> {
    /// The solutions of `problem` as an answer.
    pub fn answer(&self, solved: &Solved, problem: &Problem, detail: Detail) -> Result<Answer> {
        let has_tuples = solved.solutions.cases().iter().any(|case| case.set.tuples().is_some());
        let shown: Vec<&Atom> = match &problem.typed_unknowns[..] {
            [] => problem.shown().filter(|_| problem.is_system() || has_tuples).collect(),
            _ if !has_tuples => Vec::new(),
            typed => typed.iter().map(|(unknown, _)| unknown).collect(),
        };
        let mut answer = self.unsolved(shown.into_iter().map(|atom| atom.name().to_owned()).collect());
        let solutions = match &solved.solutions {
            Solutions::Plain(Case { set: Set::Tuples(tuples), .. }) => {
                Solutions::Plain(Set::Tuples(self.tuples(tuples, &solved.real_roots, detail, &mut answer)?).into())
            }
            Solutions::Plain(case) => Solutions::Plain(self.numbers(case, solved, detail, &mut answer)?),
            Solutions::Cases(cases) => {
                let case = |(condition, case): &(_, Case)| Ok((vanishing(condition), self.formulas(case)?));
                Solutions::Cases(cases.iter().map(case).collect::<Result<_>>()?)
            }
            Solutions::Regions(regions) => {
                let roots = &solved.real_roots;
                let region =
                    |(condition, case): &(_, Case)| Ok((self.condition(condition, roots)?, self.region(case, roots)?));
                Solutions::Regions(regions.iter().map(region).collect::<Result<_>>()?)
            }
        };
        if solved.is_real {
            answer.range.get_or_insert_default();
        }
        self.add_gaps(solved, &mut answer)?;
        let positive_bases = problem.positive_bases.iter().map(Layout::alone).collect();
        Ok(Answer { body: Body::Solutions(solutions), positive_bases, ..answer })
    }

    /// A case without parameters. Its factors, named parts and notes go into the answer.
    ///
    /// The digits come first, so that they are there if time runs out on the closed forms.
    fn numbers(&self, case: &Case, solved: &Solved, detail: Detail, answer: &mut Answer) -> Result<WrittenCase> {
        let points = points_of(case);
        let numbers: Vec<&Number> = points.iter().map(|point| &point.number).collect();
        let mut worked = self.with_digits(&numbers)?;
        for (worked, point) in worked.iter_mut().zip(points) {
            worked.multiplicity = point.multiplicity;
        }
        match &solved.factors {
            Some(factors) if detail == Detail::Exact => {
                answer.complete = self.add_forms(&mut worked, &numbers)?;
                if !answer.complete {
                    answer.notes.push(out_of_time());
                }
                if worked.iter().any(|worked| worked.exact.is_none()) {
                    answer.notes.push(no_formula());
                }
                answer.factors = Some(solved_entries(factors, &self.names[0]));
                let indices: QuickMap<_, usize> =
                    factors.iter().map(|(factor, _)| Rc::as_ptr(factor)).zip(0..).collect();
                for (worked, number) in worked.iter_mut().zip(&numbers) {
                    worked.factor =
                        number.minimal_polynomial().and_then(|minimal| indices.get(&Rc::as_ptr(minimal))).copied();
                }
            }
            Some(_) => {}
            // A polynomial that was not factored has nothing but its roots.
            None => sort_unfactored(&mut worked, &numbers, self.context.budget)?,
        }
        let mut writer = Writer::new(&worked, answer.factors.as_deref().unwrap_or_default(), self.names);
        let written = written(case, &worked, &mut writer)?;
        answer.parts = writer.into_parts();
        Ok(written)
    }

    /// A case of complex parameters, whose formulas have no digits.
    fn formulas(&self, case: &Case) -> Result<WrittenCase> {
        if let Set::Tuples(tuples) = &case.set {
            return self.tuples_of_formulas(tuples);
        }
        let mut worked = Vec::new();
        for &Point { ref number, multiplicity } in points_of(case) {
            worked.push(EvaluatedRoot {
                exact: number.form(self.context)?.as_ref().map(with_squares_completed),
                multiplicity,
                ..EvaluatedRoot::default()
            });
        }
        let mut writer = Writer::new(&worked, &[], self.names);
        let written = written(case, &worked, &mut writer)?;
        Ok(WrittenCase { parts: writer.into_parts(), ..written })
    }
}

fn vanishing(condition: &Vanishing<Expr>) -> Vanishing<Tree> {
    let [zero, nonzero] = [&condition.zero, &condition.nonzero].map(|all| all.iter().map(Layout::polynomial).collect());
    Vanishing { zero, nonzero, follows_others: condition.follows_others }
}

/// The numbers of a case in one unknown: those of its set, then those that are ruled out.
fn points_of(case: &Case) -> Vec<&Point> {
    let mut points = case.set.numbers();
    points.extend(case.ruled_out.iter().map(|(point, _)| point));
    points
}

/// The case with each of [its points](points_of) replaced by the next of `worked`, written out.
fn written(case: &Case, worked: &[EvaluatedRoot], writer: &mut Writer) -> Result<WrittenCase> {
    let lost = || Error::internal("a solution was not worked out");
    // Only the solutions themselves are paired with their conjugates.
    let (solutions, others) = worked.split_at(case.set.points().len());
    let mut roots = writer.roots(solutions).into_iter().chain(others.iter().map(|worked| writer.root(worked)));
    let set = case.set.try_map(&mut |_| roots.next().ok_or_else(lost), &mut |_| Err(lost()))?;
    let ruled_out = roots.zip(case.ruled_out.iter().map(|(_, reason)| *reason)).collect();
    Ok(WrittenCase { ruled_out, ..set.into() })
}

fn no_formula() -> Note {
    Note::new("no-formula", "no formula was found for some roots of this equation; their digits are proved")
}

/// Roots that were not factored are ordered by their balls, which spares the exact test for equal real parts. The
/// real roots lead, and are in order already.
fn sort_unfactored(worked: &mut [EvaluatedRoot], numbers: &[&Number], budget: &Budget) -> Result<()> {
    let ranked = worked.iter().zip(numbers).map(|(worked, number)| Some(Ranked::new(*number, worked.digits.as_ref()?)));
    let Some(ranked) = ranked.collect::<Option<Vec<_>>>() else { return Ok(()) };
    let real = ranked.iter().take_while(|number| number.is_real()).count();
    let others = try_sort((real..worked.len()).collect(), &mut |&a: &usize, &b: &usize| {
        let are_conjugate = worked[a].partner == Some(b) || worked[b].partner == Some(a);
        ranked[a].compare(&ranked[b], |part| part == Part::Real && are_conjugate, budget)
    })?;
    let order: Vec<usize> = (0..real).chain(others).collect();
    let mut new_index = vec![0; order.len()];
    for (new, &old) in order.iter().enumerate() {
        new_index[old] = new;
    }
    let mut sorted = vec![EvaluatedRoot::default(); order.len()];
    for (old, &new) in new_index.iter().enumerate() {
        let partner = worked[old].partner.map(|partner| new_index[partner]);
        sorted[new] = EvaluatedRoot { partner, ..std::mem::take(&mut worked[old]) };
    }
    worked.swap_with_slice(&mut sorted);
    Ok(())
}
