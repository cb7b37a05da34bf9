//! From the last line that the rules reach to the solver's answer.

use super::answer_statement::range;
use super::derivation::Derivation;
use super::joined::claim_of;
use super::rewrite::{Rewrite, Said, Statement, listed, say};
use super::rule_context::RuleContext;
use super::trial::{self, Point, trial};
use super::written::has;
use crate::answer::{Answer, Kind, Line, Role, Step};
use crate::error::{Error, Result};
use crate::syntax::{Formula, Function, Logic, Node, Prose, Relation, Tree};

const MAX_ALTERNATIVES: usize = 32;
/// A longer answer keeps its usual layout.
const MAX_SHOWN: usize = 120;

pub(super) struct FinalStep<'a> {
    pub context: &'a RuleContext<'a>,
    pub answer: &'a Answer,
    /// The answer as a statement.
    pub goal: Statement,
    /// The problem, with its range and assumptions.
    pub problem: Statement,
}

impl FinalStep<'_> {
    /// Ends a derivation in which every unknown stands alone.
    pub fn close(&self, derivation: &mut Derivation) -> Result<()> {
        let has_typed_range = derivation.range.as_truth().is_none();
        let is_comparable = self.answer.parts.is_empty();
        let is_reached = is_comparable && self.are_same(&derivation.statement, &self.goal) == Some(true);
        let is_in_pieces =
            self.answer.kind() == Kind::Intervals && derivation.statement.leaves().len() > self.goal.leaves().len();
        if derivation.had_cases && !derivation.widened && !matches!(self.answer.kind(), Kind::Cases | Kind::Regions) {
            // The last case's statement may be the answer already, but people have not seen that.
            if derivation.statement.to_string() == self.goal.to_string() {
                derivation.take_back_line();
            }
            self.end_with(Rewrite::remark("Put the cases together"), derivation);
            return Ok(());
        } else if is_reached && !derivation.widened && !is_in_pieces
            || is_comparable && !derivation.drops_complex && self.check_points(derivation)?
        {
            self.mark_as_answer(derivation);
            return Ok(());
        }
        let has_cases = matches!(self.answer.kind(), Kind::Cases | Kind::Regions);
        let has_integer = self.context.integer().is_some_and(|k| mentions(&derivation.statement, |side| has(side, k)));
        let has_range = has_typed_range || range(self.answer).as_truth().is_none();
        let is_formula = has_cases && !derivation.drops_complex && (!is_reached || !derivation.widened);
        if is_formula {
            self.end_with(Rewrite::remark("State the conditions on the other letters"), derivation);
            derivation.steps.iter_mut().for_each(|step| step.role = Role::OnTheWay);
            if let [_, .., last] = &mut derivation.steps[..] {
                last.role = Role::Skipped;
            }
            return Ok(());
        }
        let step = if is_reached && !derivation.widened {
            Rewrite::remark("Write it as one chain")
        } else if let (true, lines @ [_, ..]) =
            (derivation.widened && self.answer.kind() == Kind::Roots, &self.trials()[..])
        {
            Rewrite { lines: lines.to_vec(), ..Rewrite::remark("Keep what passes a check in the problem") }
        } else if is_reached {
            Rewrite::remark("Check: nothing that was gained on the way is left")
        } else if derivation.drops_complex {
            Rewrite::remark("Turn the root by the roots of unity")
                .saying(say!("One root, times each root of 1 of the same order, gives all the complex ones."))
        } else if has_integer && has_range {
            Rewrite::remark("Take each whole number that gives a value in the range")
        } else if derivation.widened {
            Rewrite::remark("Keep what meets the conditions of the problem")
        } else if has_integer {
            Rewrite::remark("Write the solutions with one period")
        } else if has_range {
            Rewrite::remark("Keep what lies in the range")
        } else if !self.answer.families().is_empty() {
            Rewrite::remark("Choose which unknowns are free")
        } else if derivation
            .statement
            .alternatives(MAX_ALTERNATIVES)
            .is_some_and(|all| all.iter().all(|alternative| alternative.len() == 1))
        {
            Rewrite::remark("Join them")
        } else {
            Rewrite::remark("Keep what meets all the conditions")
        };
        self.end_with(step, derivation);
        Ok(())
    }

    /// The step gets the solver's answer as its statement.
    pub fn end_with(&self, step: Rewrite, derivation: &mut Derivation) {
        derivation.take_in_range();
        let is_new = derivation.statement.to_string() != self.goal.to_string() || derivation.steps.is_empty();
        derivation.write(Rewrite { result: is_new.then(|| self.goal.clone()), ..step }, None);
        self.mark_as_answer(derivation);
    }

    /// A working of remarks, of which the last gets the answer.
    pub fn after(&self, mut steps: Vec<Rewrite>, mut derivation: Derivation) -> Vec<Step> {
        let last = steps.pop();
        steps.into_iter().for_each(|step| derivation.write(step, None));
        last.into_iter().for_each(|step| self.end_with(step, &mut derivation));
        derivation.steps
    }

    /// The real roots that the solver kept and ruled out, each put into the problem.
    pub fn trials(&self) -> Vec<Line> {
        trial::of_answer(&self.problem, self.answer, self.context).into_iter().map(Line::Sentence).collect()
    }

    fn mark_as_answer(&self, derivation: &mut Derivation) {
        // The solver's order of the unknowns and of the solutions is the usual one.
        let statement = if self.answer.is_system() { self.goal.clone() } else { derivation.statement.clone() };
        if derivation.last_rewriting().is_none() {
            *derivation = Derivation::new(Logic::truth(statement.as_truth() != Some(true)));
            derivation.write(Rewrite::new("Read off the solution", statement.clone()), None);
        }
        let is_system_with_cases = self.answer.kind() == Kind::Cases && self.answer.is_system();
        let is_plain = self.answer.all_cases().len() == 1 && !is_system_with_cases && self.answer.families().is_empty();
        let has_root_of =
            mentions(&statement, |side| side.contains(|node| matches!(node, Node::Call(Function::RootOf, _))));
        let is_short = statement.to_string().len() <= MAX_SHOWN && self.answer.parts.is_empty() && !has_root_of;
        if let Some(step) = derivation.last_rewriting() {
            (step.statement, step.shown) = (Some(statement.clone()), None);
            step.role =
                if is_plain && is_short && statement.as_truth().is_none() { Role::Answer } else { Role::Unshown };
        }
    }

    /// Whether the same alternatives have the same comparisons, by value.
    fn are_same(&self, ours: &Statement, theirs: &Statement) -> Option<bool> {
        let is_unknown = |tree: &Tree| matches!(&tree.node, Node::Name(name) if self.context.scope.is_unknown(name));
        let links = |all: Vec<&Formula>| -> Vec<(Tree, Relation, Tree)> {
            let each = all.into_iter().flat_map(|formula| formula.sides().zip(&formula.rest));
            let oriented = |(left, (relation, right)): (&Tree, &(Relation, Tree))| {
                if is_unknown(left) {
                    (left.clone(), *relation, right.clone())
                } else {
                    (right.clone(), relation.mirrored(), left.clone())
                }
            };
            each.map(oriented).collect()
        };
        let read =
            |logic: &Statement| Some(logic.alternatives(MAX_ALTERNATIVES)?.into_iter().map(links).collect::<Vec<_>>());
        let equal = |a: &Tree, b: &Tree| self.context.are_equal(a, b) == Some(true);
        let is_same = |a: &Vec<_>, b: &Vec<_>| {
            is_same_list(a, b, |(x, relation, value): &(Tree, Relation, Tree), other| {
                *relation == other.1 && equal(x, &other.0) && equal(value, &other.2)
            })
        };
        Some(is_same_list(&read(ours)?, &read(theirs)?, is_same))
    }

    /// The statement's alternatives, if each gives every unknown a value.
    fn points(&self, statement: &Statement) -> Option<Vec<Point>> {
        let unknowns = self.context.scope.unknowns();
        let value = |formula: &Formula| {
            let claim = Some(claim_of(formula, self.context))
                .filter(|relation| relation.is_equation() && relation.unknowns.len() == 1)?;
            let tree = claim.isolated().filter(|_| claim.is_solved()).map(|_| formula.rest[0].1.clone())?;
            self.context.integer().is_none_or(|k| !has(&tree, k)).then(|| (claim.x().to_owned(), tree))
        };
        let point = |all: Vec<&Formula>| {
            let values: Point = all
                .into_iter()
                .map(value)
                .collect::<Option<_>>()
                .filter(|point: &Point| point.len() == unknowns.len())?;
            unknowns.iter().map(|name| values.iter().find(|(other, _)| other == name).cloned()).collect()
        };
        statement.alternatives(MAX_ALTERNATIVES)?.into_iter().map(point).collect()
    }

    /// Tries each candidate in the problem. Returns whether that leaves the answer.
    fn check_points(&self, derivation: &mut Derivation) -> Result<bool> {
        let Some((candidates, solutions)) = self.points(&derivation.statement).zip(self.points(&self.goal)) else {
            return Ok(false);
        };
        let tried: Option<Vec<_>> = candidates.iter().map(|point| trial(&self.problem, point, self.context)).collect();
        let Some(tried) = tried else { return Ok(false) };
        let as_statement = |point: &Point| {
            Logic::all(point.iter().map(|(name, value)| Logic::Leaf(Tree::name(name).equals(value.clone()))))
        };
        let (kept, rejected): (Vec<_>, Vec<_>) = candidates.iter().zip(&tried).partition(|(_, (holds, _))| *holds);
        let is_equal =
            |a: &Point, b: &Point| a.iter().zip(b).all(|((_, a), (_, b))| self.context.are_equal(a, b) != Some(false));
        let agrees = kept.iter().all(|(ours, _)| solutions.iter().any(|other| is_equal(ours, other)))
            && solutions.iter().all(|solution| kept.iter().any(|(other, _)| is_equal(solution, other)));
        let left = Logic::any(kept.iter().map(|(point, _)| as_statement(point)));
        if !agrees && self.context.scope.parameters.is_empty() {
            return Err(Error::internal("the working does not agree with the certified roots"));
        } else if self.are_same(&left, &self.goal) != Some(true) {
            return Ok(false);
        }
        let named = |all: &[(&Point, _)]| -> Prose {
            listed(
                all.iter()
                    .map(|(point, _)| if let [(_, value)] = &point[..] { value.said() } else { trial::said(point) }),
            )
        };
        let is_short = |prose: &Prose| prose.to_string().len() <= MAX_SHOWN / 4;
        let mut step = match (&rejected[..], named(if rejected.is_empty() { &kept } else { &rejected })) {
            ([], _) if kept.is_empty() => return Ok(true),
            ([], values) if is_short(&values) => Rewrite::remark("Check").titled(say!("Check {}", values)),
            ([], _) => Rewrite::remark("Check each value"),
            (_, values) if is_short(&values) => Rewrite::new("Reject", left).titled(say!("Reject {}", values)),
            _ => Rewrite::new("Reject what fails the problem", left),
        };
        let shown = tried.iter().filter(|(holds, _)| derivation.widened || !holds);
        step.lines.extend(shown.map(|(_, sentence)| Line::Sentence(sentence.clone())));
        derivation.write(step, None);
        Ok(true)
    }
}

fn mentions(statement: &Statement, test: impl Fn(&Tree) -> bool) -> bool {
    statement.leaves().into_iter().flat_map(Formula::sides).any(test)
}

/// Whether the lists have the same members, in any order.
fn is_same_list<T>(a: &[T], b: &[T], is_same: impl Fn(&T, &T) -> bool) -> bool {
    a.len() == b.len() && b.iter().all(|theirs| a.iter().any(|ours| is_same(ours, theirs)))
}
