//! The solutions of a system as an answer.

use super::evaluated_root::{EvaluatedRoot, out_of_time};
use super::factors::solved_entries;
use super::open_roots::{root_of, written_out};
use super::order::Ranked;
use super::presenter::{Detail, Presenter};
use super::shorter::shorten;
use super::writer::Writer;
use crate::answer::{self, Answer, Exact, Factor, WrittenCase};
use crate::budget::Budget;
use crate::error::{ErrorCode, Result, in_time};
use crate::expr::{Atom, Expr, Kind, Layout};
use crate::isolate::{Digits, Part, try_sort};
use crate::number::{Irreducible, Number};
use crate::set::Set;
use crate::simplify::with_squares_completed;
use crate::solve::{Family, ParametricRootOf, Period, Solution, Tuples, Value};
use crate::syntax::{Note, Tree};
use std::cmp::Ordering;
use std::rc::Rc;
use std::sync::Arc;

/// A longer polynomial gets a name, if it has several roots in the answer.
const NAMED_LENGTH: usize = 24;

struct Row {
    worked: Vec<EvaluatedRoot>,
    /// Empty where only the digits are known.
    numbers: Vec<Number>,
    /// For a value whose polynomial would not be shown, that of its field, which has no solution in radicals.
    fields: Vec<Option<Rc<Irreducible>>>,
    multiplicity: Option<usize>,
    periods: Vec<answer::Period>,
}

impl Presenter<'_> {
    /// The solutions of a system without parameters. Their factors, named parts and notes go into the answer.
    ///
    /// The digits come first, so that they are there if time runs out on the exact forms.
    pub(super) fn tuples(
        &self,
        solutions: &Tuples,
        real_roots: &[ParametricRootOf],
        detail: Detail,
        answer: &mut Answer,
    ) -> Result<answer::Tuples> {
        let mut rows: Vec<Row> = solutions.points.iter().map(|point| self.digits_of(point)).collect::<Result<_>>()?;
        self.options.report_digits();
        let mut factors = Vec::new();
        let mut order = self.order_by_balls(&rows, solutions)?;
        // What is picked must be the first or the last for sure, so only the exact order will do.
        if self.options.pick.is_some() {
            order = self.add_numbers(&mut rows, solutions, order)?;
        }
        if detail == Detail::Exact {
            let exactly = match self.add_numbers(&mut rows, solutions, order.clone()) {
                Err(error) if error.code() == ErrorCode::Limit => {
                    answer.notes.push(Note::new("no-formula", error.cause().then("; the digits are proved")));
                    Some(order.clone())
                }
                other => in_time(other)?,
            };
            answer.complete = exactly.is_some();
            order = exactly.unwrap_or(order);
            for row in &mut rows {
                answer.complete &= self.add_forms(&mut row.worked, &row.numbers.iter().collect::<Vec<_>>())?;
            }
            if !answer.complete {
                answer.notes.push(out_of_time());
            }
            if drop_forms_with_root_in(&mut rows) && answer.complete {
                let message = "no closed form was found where only digits are shown. Those are proved";
                answer.notes.push(Note::new("no-formula", message));
            }
            let mut points: Vec<&mut [EvaluatedRoot]> = rows.iter_mut().map(|row| &mut row.worked[..]).collect();
            in_time(shorten(&mut points, &solutions.relations, self.context.budget))?;
            factors = open_factors(&mut rows, &order, &answer.unknowns);
        }
        let mut writer = Writer::new(rows.iter().flat_map(|row| &row.worked), &factors, self.names);
        let points: Vec<answer::Solution> = order.iter().map(|&index| rows[index].written(&mut writer)).collect();
        answer.parts = writer.into_parts();
        let mut taken = self.names_beside(&answer.parts, &solutions.open_roots);
        answer.parts.splice(..0, solutions.open_roots.iter().map(definition));
        let families = solutions.families.iter().map(|family| written_family(family, &taken, real_roots, self));
        let families = families.collect::<Result<_>>()?;
        for (index, factor) in factors.iter().enumerate() {
            let is_use = |root: &&answer::Root| root.factor == Some(index) && !matches!(root.exact, Exact::Unknown);
            let uses = points.iter().flat_map(|point| &point.values).filter(is_use).count();
            if uses > 1 && factor.tree.is_longer_than(NAMED_LENGTH) {
                answer.polynomials.push((new_name('p', &mut taken), Arc::clone(&factor.tree)));
            }
        }
        answer.is_proved_complete = solutions.is_proved_complete;
        if !solutions.is_proved_complete {
            let message =
                "every listed solution is proved; that none is missing, and any multiplicity, rests on random primes";
            answer.notes.push(Note::new("probable", message));
        }
        answer.factors = (detail == Detail::Exact).then_some(factors);
        Ok(answer::Tuples { points, families })
    }

    fn digits_of(&self, point: &Solution) -> Result<Row> {
        let mut worked = Vec::with_capacity(point.values.len());
        for value in &point.values {
            let digits = value.certified().map(|number| Digits::of(number, self.options.digits, self.context.budget));
            worked.push(EvaluatedRoot { digits: digits.transpose()?, ..EvaluatedRoot::default() });
        }
        Ok(Row {
            worked,
            numbers: Vec::new(),
            fields: Vec::new(),
            multiplicity: point.multiplicity,
            periods: self.periods(&point.periods)?,
        })
    }

    pub(super) fn periods(&self, periods: &[Period]) -> Result<Vec<answer::Period>> {
        let step = |(unknown, step): &(Atom, Expr)| {
            let digits = (!step.traits().symbolic).then(|| Digits::of(step, self.options.digits, self.context.budget));
            Ok((unknown.name().to_owned(), answer::Root::new(Exact::Formula(Layout::alone(step)), digits.transpose()?)))
        };
        periods
            .iter()
            .map(|period| Ok(answer::Period { steps: period.iter().map(step).collect::<Result<_>>()? }))
            .collect()
    }

    /// The real points first, each group by the unknowns' values.
    fn order_by_balls(&self, rows: &[Row], solutions: &Tuples) -> Result<Vec<usize>> {
        let points = &solutions.points;
        let Some(ranked) = rows.iter().zip(points).map(|(row, point)| row.ranked(point)).collect::<Option<Vec<_>>>()
        else {
            return Ok((0..rows.len()).collect());
        };
        try_sort((0..rows.len()).collect(), &mut |&a: &usize, &b: &usize| {
            let mut order = rows[b].is_real().cmp(&rows[a].is_real());
            for (k, (ours, theirs)) in points[a].values.iter().zip(&points[b].values).enumerate() {
                if order.is_eq() {
                    order =
                        ranked[a][k].compare(&ranked[b][k], |part| ours.shares(part, theirs), self.context.budget)?;
                }
            }
            Ok(order)
        })
    }

    /// The exact value; or only its balls and its field, where no more would be printed.
    fn number_of(&self, value: &Value) -> Result<(Number, Option<Rc<Irreducible>>)> {
        if let Value::Algebraic(coordinate) = value
            && self.options.for_people
            && self.options.pick.is_none()
            && !self.options.wants_steps()
            && let Some(field) = coordinate.unsolvable_field(Factor::MAX_SHOWN_TERMS, self.context)?
        {
            return Ok((Number::enclosed(Rc::new(coordinate.clone())), Some(field)));
        }
        Ok((value.exact(self.context)?, None))
    }

    /// Gives the exact order of the rows too.
    fn add_numbers(&self, rows: &mut [Row], solutions: &Tuples, order: Vec<usize>) -> Result<Vec<usize>> {
        for (row, point) in rows.iter_mut().zip(&solutions.points) {
            let found: Vec<_> = point.values.iter().map(|value| self.number_of(value)).collect::<Result<_>>()?;
            (row.numbers, row.fields) = found.into_iter().unzip();
        }
        try_sort(order, &mut |&a, &b| {
            let [first, second] = [a, b].map(|index| &solutions.points[index].values);
            let (a, b) = (&rows[a], &rows[b]);
            let mut order = b.is_real().cmp(&a.is_real());
            for k in 0..a.numbers.len() {
                if order.is_eq() {
                    let [ours, theirs] = [a, b].map(|row| (&row.numbers[k], &row.worked[k]));
                    order = exact_order(ours, theirs, |part| first[k].shares(part, &second[k]), self.context.budget)?;
                }
            }
            Ok(order)
        })
    }

    /// One case of a system with complex parameters.
    pub(super) fn tuples_of_formulas(&self, solutions: &Tuples) -> Result<WrittenCase> {
        let mut rows = Vec::new();
        for point in &solutions.points {
            let formula = |value: &Value| {
                Ok(EvaluatedRoot {
                    exact: value.exact(self.context)?.expr().as_ref().map(with_squares_completed),
                    ..EvaluatedRoot::default()
                })
            };
            let worked = point.values.iter().map(formula).collect::<Result<_>>()?;
            rows.push(Row {
                worked,
                numbers: Vec::new(),
                fields: Vec::new(),
                multiplicity: point.multiplicity,
                periods: Vec::new(),
            });
        }
        let taken = self.names_beside(&[], &solutions.open_roots);
        let mut writer = Writer::new(rows.iter().flat_map(|row| &row.worked), &[], &taken);
        let mut points: Vec<answer::Solution> = rows.iter().map(|row| row.written(&mut writer)).collect();
        let mut parts = Vec::new();
        for root in &solutions.open_roots {
            let (name, tree) = definition(root);
            match only_use(&root.name, &rows, solutions) {
                Some((row, k)) => points[row].values[k].exact = Exact::Formula(tree),
                None => parts.push((name, tree)),
            }
        }
        parts.extend(writer.into_parts());
        let taken = self.names_beside(&parts, &[]);
        let families =
            solutions.families.iter().map(|family| written_family(family, &taken, &[], self)).collect::<Result<_>>()?;
        Ok(WrittenCase { parts, ..Set::Tuples(answer::Tuples { points, families }).into() })
    }

    fn names_beside(&self, parts: &[(String, Tree)], roots: &[ParametricRootOf]) -> Vec<String> {
        let of_parts = parts.iter().map(|(name, _)| name.as_str()).chain(roots.iter().map(|root| root.name.name()));
        self.names.iter().cloned().chain(of_parts.map(str::to_owned)).collect()
    }
}

impl Row {
    fn is_real(&self) -> bool {
        self.worked.iter().all(is_real)
    }

    /// The coordinates as keys to sort by; `None` for formulas in parameters.
    fn ranked<'a>(&'a self, point: &'a Solution) -> Option<Vec<Ranked<'a>>> {
        let each = point.values.iter().zip(&self.worked);
        each.map(|(value, worked)| Some(Ranked::new(value.certified()?, worked.digits.as_ref()?))).collect()
    }

    fn written(&self, writer: &mut Writer) -> answer::Solution {
        answer::Solution {
            values: writer.roots(&self.worked),
            multiplicity: self.multiplicity,
            periods: self.periods.clone(),
        }
    }
}

/// A coordinate that is a function of a `root_in` tells no more than its digits. Returns whether any has no form.
fn drop_forms_with_root_in(rows: &mut [Row]) -> bool {
    let has_root_in = |form: &mut Expr| form.all_atoms().iter().any(|atom| matches!(atom.kind(), Kind::RootIn(_)));
    let mut lacks_form = false;
    for (worked, field) in rows.iter_mut().flat_map(|row| row.worked.iter_mut().zip(&row.fields)) {
        worked.exact.take_if(has_root_in);
        lacks_form |= worked.exact.is_none() && field.is_none();
    }
    lacks_form
}

fn is_real(worked: &EvaluatedRoot) -> bool {
    worked.digits.as_ref().is_some_and(|digits| digits.im.is_zero())
}

/// The exact order of two coordinates. Only formulas that are not real are left in the order of their balls.
fn exact_order(
    (a, ours): (&Number, &EvaluatedRoot),
    (b, theirs): (&Number, &EvaluatedRoot),
    shares: impl Fn(Part) -> bool,
    budget: &Budget,
) -> Result<Ordering> {
    if let Some(order) = a.order(b, budget)? {
        return Ok(order);
    }
    let (Some(first), Some(second)) = (&ours.digits, &theirs.digits) else { return Ok(Ordering::Equal) };
    let order =
        Ranked::new(a, first).compare(&Ranked::new(b, second), |part| a.is_copy_of(b) || shares(part), budget)?;
    match a.expr().zip(b.expr()) {
        Some((a, b)) if order.is_eq() && is_real(ours) && !(&a - &b).traits().transcendental => (a - b).sign(budget),
        _ => Ok(order),
    }
}

/// The minimal polynomials of the coordinates that have no formula, each in the first unknown that has it.
fn open_factors(rows: &mut [Row], order: &[usize], unknowns: &[String]) -> Vec<Factor> {
    let mut known: Vec<Rc<Irreducible>> = Vec::new();
    let mut factors: Vec<Factor> = Vec::new();
    for &index in order {
        let Row { worked, numbers, fields, .. } = &mut rows[index];
        for (((worked, number), field), unknown) in worked.iter_mut().zip(&*numbers).zip(&*fields).zip(unknowns) {
            let is_open = worked.exact.as_ref().is_some_and(|form| form.traits().has_root_of);
            let Some(minimal) = number.minimal_polynomial().filter(|_| is_open).or(field.as_ref()) else { continue };
            worked.factor = known.iter().position(|other| Rc::ptr_eq(other, minimal)).or_else(|| {
                known.push(Rc::clone(minimal));
                factors.extend(solved_entries(&[(Rc::clone(minimal), 1)], unknown));
                Some(factors.len() - 1)
            });
        }
    }
    factors
}

/// The coordinate that is this root, if nothing else holds it.
fn only_use(name: &Atom, rows: &[Row], solutions: &Tuples) -> Option<(usize, usize)> {
    let holds = |expr: &Expr| expr.holds(name);
    let indices = rows.iter().enumerate().flat_map(|(row, entry)| (0..entry.worked.len()).map(move |k| (row, k)));
    let exact = |(row, k): (usize, usize)| rows[row].worked[k].exact.as_ref();
    let [index] = indices.filter(|&index| exact(index).is_some_and(holds)).collect::<Vec<_>>()[..] else { return None };
    let is_nested = solutions.open_roots.iter().flat_map(|root| &root.coefficients).any(holds);
    (!is_nested && exact(index) == Some(&name.clone().into())).then_some(index)
}

fn definition(root: &ParametricRootOf) -> (String, Tree) {
    (root.name.name().to_owned(), root_of(root))
}

/// The `real_roots` are written out in place.
pub(super) fn written_family(
    family: &Family,
    taken: &[String],
    real_roots: &[ParametricRootOf],
    presenter: &Presenter,
) -> Result<answer::Family> {
    let mut layout = Layout::new(family.values.iter().map(|(_, value)| value), taken);
    let mut written = |value: &Expr| if value.traits().depth == 0 { layout.value(value) } else { layout.root(value) };
    Ok(answer::Family {
        free: family.free.iter().map(|atom| atom.name().to_owned()).collect(),
        values: family
            .values
            .iter()
            .map(|(atom, value)| (atom.name().to_owned(), written_out(&written(value), real_roots)))
            .collect(),
        zero: family.zero.iter().map(Layout::polynomial).collect(),
        nonzero: family.nonzero.iter().map(Layout::polynomial).collect(),
        condition: family.condition.as_ref().map(|condition| presenter.condition(condition, real_roots)).transpose()?,
        parts: layout.into_parts().into_iter().map(|(name, tree)| (name, written_out(&tree, real_roots))).collect(),
        periods: presenter.periods(&family.periods)?,
        recurrence: family.recurrence.as_ref().map(|recurrence| {
            let written = |all: &Vec<Expr>| all.iter().map(Layout::polynomial).collect();
            answer::Recurrence {
                first: recurrence.first.each_ref().map(written),
                next: written(&recurrence.next),
                previous: recurrence.previous.as_ref().map(written),
            }
        }),
    })
}

fn new_name(variable: char, taken: &mut Vec<String>) -> String {
    let mut number = 1;
    while taken.iter().any(|name| name.replace('_', "") == format!("{variable}{number}")) {
        number += 1;
    }
    taken.push(format!("{variable}{number}"));
    format!("{variable}{number}")
}
