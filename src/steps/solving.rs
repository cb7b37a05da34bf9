//! The working for a problem that was solved.

use super::answer_statement::{answer_as_statement, range, written_out};
use super::derivation::{Derivation, MAX_LENGTH};
use super::final_step::FinalStep;
use super::joined::{claim_of, has_i};
use super::monotone::Study;
use super::rewrite::{Rewrite, Statement, listed, related, say};
use super::rule_context::RuleContext;
use super::written::{WrittenRelation, without_trivia};
use super::{board, complex, methods, systems};
use crate::answer::{Answer, Role, Step};
use crate::error::{Error, Result, attempt};
use crate::message::{Setting, message};
use crate::number::Context;
use crate::options::{Method, Options};
use crate::problem::{Input, Problem};
use crate::solve::{self, Kind};
use crate::syntax::Function;
use crate::syntax::{Formula, Logic, Node, Relation, Tree};

pub(crate) struct StepBuilder<'a> {
    pub input: &'a Input,
    pub problem: &'a Problem,
    pub answer: &'a Answer,
    pub options: &'a Options,
    pub context: &'a Context<'a>,
}

/// Whether it comes down to one polynomial, to which the classical methods apply.
pub(crate) fn has_classical_route(problem: &Problem, options: &Options) -> bool {
    !matches!(solve::kind(problem), Kind::Regions | Kind::Substitution | Kind::System | Kind::Mixed)
        && problem.logic.is_conjunction()
        && !problem.has_abs()
        && !options.has_assumptions()
}

impl StepBuilder<'_> {
    pub fn working(&self) -> Result<Vec<Step>> {
        if self.input.scope.takes_parts || solve::kind(self.problem) == Kind::Mixed {
            return Err(Error::unsupported("no school method fits this problem"));
        }
        let study = Study::of(self.problem, self.context);
        let studied = |study: &Study| {
            study.working(methods::Working::new(&self.input.scope.names, self.options, self.context.budget))
        };
        let is_new_form = |node: &Node| matches!(node, Node::Call(Function::RootIn | Function::LambertW, _));
        let has_no_school_form =
            self.answer.members().any(|root| root.tree().is_some_and(|tree| tree.contains(is_new_form)));
        let is_beyond_board = has_no_school_form || self.problem.has_other_bases || !self.answer.complete;
        if let Some(study) = study.as_ref().filter(|_| is_beyond_board && self.options.method.is_none()) {
            return studied(study);
        } else if !self.answer.complete {
            return Err(Error::unsupported("no school method fits this problem"));
        } else if self.problem.has_other_bases {
            return Err(Error::unsupported("the laws of powers would lose the solutions whose base is not positive"));
        }
        let (scope, method) = (&self.input.scope, self.options.method);
        let is_real =
            self.problem.is_real() || self.problem.is_transcendental() || self.problem.has_roots_of_unknowns();
        let mut context = RuleContext::new(scope, self.context);
        (context.method, context.is_real) = (method, is_real || self.answer.range.is_some());
        if context.is_real && !scope.is_system && (self.options.has_assumptions() || !scope.parameters.is_empty()) {
            let variables = self.input.variables_as_parameters(self.context.budget);
            context.assumed = attempt(variables.and_then(|problem| solve::assumed(&problem, self.context)))?;
        }
        let mut start = self.start()?;
        let given = start.as_ref().map(|derivation| derivation.statement.clone());
        start.iter_mut().for_each(|derivation| set_range_aside(derivation, &context));
        context.range = Logic::all(start.iter().map(|derivation| derivation.range.clone()).chain([range(self.answer)]));
        let in_unit = |goal: Statement| goal.map(|formula| formula.map(|side| context.in_unit(side)));
        let closing =
            given.zip(answer_as_statement(self.answer, context.integer()).map(in_unit)).map(|(given, goal)| {
                let positive = scope
                    .unknowns()
                    .iter()
                    .filter(|_| scope.is_positive)
                    .map(|name| related(&Tree::name(name), Relation::Greater, &0));
                let asked =
                    [given, range(self.answer)].into_iter().chain(positive).chain(scope.assumptions.iter().cloned());
                FinalStep { context: &context, answer: self.answer, goal, problem: Logic::all(asked) }
            });
        let is_for_board = method.is_none_or(Method::is_for_school)
            && scope.eliminated.is_empty()
            && scope.unknown_if_seen().is_some();
        let steps = match start.zip(closing.as_ref()).filter(|_| is_for_board) {
            Some((derivation, closing)) => match complex::roots(&derivation.statement, closing.context) {
                Some(steps) => Some(closing.after(steps, derivation)),
                None if derivation.statement.leaves().into_iter().any(has_i) => None,
                None => self.on_board(derivation, closing)?,
            },
            None => None,
        };
        let classical = || {
            let trials = || closing.as_ref().map_or(Vec::new(), FinalStep::trials);
            methods::working(self.problem, self.input.formula(), &scope.names, self.options, self.context, &trials)
        };

        let steps = match steps {
            Some(steps) => self.with_roots(steps),
            None if matches!(method, Some(Method::Elimination | Method::Substitution)) => return Err(misfit(method)),
            None => match &study {
                Some(study) if method.is_none() => studied(study)?,
                _ if has_classical_route(self.problem, self.options) => classical()?,
                _ => return Err(Error::unsupported("no school method fits this problem")),
            },
        };
        let is_irreducible = matches!(self.answer.factors(), [only] if only.multiplicity == 1);
        let mut preface = Derivation::new(Logic::truth(true));
        if method == Some(Method::Factor)
            && is_irreducible
            && self.problem.parameters.is_empty()
            && self.answer.roots().len() > 1
        {
            let why = say!("Its factors would need roots or complex numbers, so another way is taken.");
            preface.write(Rewrite::remark("It does not factor").saying(why), None);
        }
        context.check().map(|()| [preface.steps, steps].concat())
    }

    /// The problem as typed, with the values of its variables put in. `None` if it is not for a board.
    fn start(&self) -> Result<Option<Derivation>> {
        let (scope, statement) = (&self.input.scope, &self.input.statement);
        if self.input.text.len() > 4 * MAX_LENGTH || statement.to_string().len() > MAX_LENGTH {
            return Ok(None);
        }
        let equation = |formula: &Formula| {
            if formula.rest.is_empty() { formula.first.clone().equals(Tree::number(0)) } else { formula.clone() }
                .map(without_trivia)
        };
        let (mut derivation, resolved) =
            (Derivation::new(statement.joined().map(|formula| equation(formula))), statement.resolved()?.map(equation));
        derivation.write(Rewrite::new("Take each sign", resolved), None);
        let values: Vec<(String, Tree)> =
            scope.definitions.iter().map(|definition| (definition.name.clone(), definition.tree.clone())).collect();
        let Some(put) = written_out(derivation.statement.clone(), &values) else { return Ok(None) };
        let put = put.map(|leaf| leaf.map(without_trivia));
        let given = listed(values.iter().map(|(name, tree)| say!("{}", Tree::name(name).equals(tree.clone()))));
        derivation.write(Rewrite::new("Put in the values", put).titled(say!("Put in {}", given)), None);
        Ok((derivation.statement.to_string().len() <= MAX_LENGTH).then_some(derivation))
    }

    /// Applies the rules; `None` where they are of no use.
    fn on_board(&self, mut derivation: Derivation, closing: &FinalStep) -> Result<Option<Vec<Step>>> {
        let (context, first) = (closing.context, derivation.steps.len());
        let (givens, mut is_method_used) = (derivation.statement.clone(), board::work(&mut derivation, context)?);
        is_method_used |= !matches!(context.method, Some(Method::Elimination | Method::Substitution));
        let claims: Vec<WrittenRelation> =
            derivation.statement.leaves().into_iter().map(|leaf| claim_of(leaf, context)).collect();

        let open: Vec<&WrittenRelation> =
            claims.iter().filter(|claim| !board::is_done(&claim.typed, context)).collect();
        let is_plain = |claim: &&WrittenRelation| {
            let has_only_x =
                claim.terms().all(|term| !claim.split(term).1.has_variables()) && claim.unknowns.len() == 1;
            claim.is_equation() && claim.is_polynomial() && has_only_x && !has_i(&claim.typed)
        };
        if !is_method_used
            || context.substitution.borrow().is_some()
            || !open.is_empty() && derivation.steps.len() == first
        {
            return Ok(None);
        } else if open.is_empty() {
            closing.close(&mut derivation)?;
        } else if open.iter().all(is_plain) {
            self.by_classical_methods(&mut derivation, &open, closing)?;
        } else if has_classical_route(self.problem, self.options)
            || context.method.is_none() && Study::of(self.problem, self.context).is_some()
        {
            return Ok(None);
        } else {
            closing.end_with(
                Rewrite::remark("No school method goes on from here; the solver gives the rest"),
                &mut derivation,
            );
        }
        if context.scope.unknowns().len() > 1 {
            let statement = &self.input.statement;
            let is_listed = first == 0 && statement.logic.is_none() && self.input.typed.is_none();
            systems::number_equations(
                &givens,
                is_listed && !statement.others.is_empty(),
                &mut derivation.steps[first..],
            );
        }
        Ok(Some(derivation.steps))
    }

    /// Solves the polynomials that are left by the classical methods.
    fn by_classical_methods(
        &self,
        derivation: &mut Derivation,
        open: &[&WrittenRelation],
        closing: &FinalStep,
    ) -> Result<()> {
        let is_alone = matches!(derivation.statement, Logic::Leaf(_));
        for claim in open {
            let mut names = self.input.scope.names.clone();
            names.sort_by_key(|name| name != claim.x());
            let f = closing.context.polynomial(&claim.sides[0].less(&claim.sides[1]).tree(), claim.x());
            let f = f.ok_or_else(|| Error::unsupported("a line of the working would be too long"))?;
            if !is_alone {
                derivation.write(Rewrite::remark("Solve one of them").titled(say!("Solve {}", claim.typed)), None);
            }
            derivation.steps.extend(methods::of_polynomial(f, &names, self.options, self.context)?);
        }
        if is_alone && !derivation.widened && !closing.context.is_real {
            derivation
                .steps
                .last_mut()
                .into_iter()
                .for_each(|step| (step.statement, step.role) = (Some(closing.goal.clone()), Role::Unshown));
            return Ok(());
        }
        let mut step = Rewrite::remark(if self.answer.is_system() {
            "Find the other unknowns for each root"
        } else if derivation.widened {
            "Check each root in the problem"
        } else if closing.context.is_real {
            "Keep the real roots that are asked for"
        } else {
            "Collect the roots"
        });
        step.lines.extend(closing.trials().into_iter().filter(|_| derivation.widened));
        closing.end_with(step, derivation);
        if let Some(step) = derivation.last_rewriting() {
            step.role = Role::Unshown;
        }
        Ok(())
    }

    /// As after a classical method, the last step's values name the roots, each as often as it counts.
    fn with_roots(&self, mut steps: Vec<Step>) -> Vec<Step> {
        let roots = self.answer.roots().iter().filter(|_| self.answer.period().is_none());
        let trees = roots.flat_map(|root| std::iter::repeat_n(root, root.multiplicity)).filter_map(|root| root.tree());
        let named = trees.enumerate().map(|(index, tree)| (format!("x{}", index + 1), tree.into_owned()));
        if let Some(step) = steps.last_mut().filter(|step| {
            step.heading.is_some() && !self.input.scope.names.iter().any(|name| name.starts_with('x') && name != "x")
        }) {
            step.values.extend(named);
        }
        steps
    }
}

/// Sets a typed range aside, so that an equation in angles is worked as it is with `--from` and `--to`.
fn set_range_aside(derivation: &mut Derivation, context: &RuleContext) {
    let is_bound = |part: &Statement| {
        matches!(part, Logic::Leaf(formula) if Some(claim_of(formula, context)).is_some_and(|claim| {
            claim.is_solved() && claim.is_ordered() && claim.sides.iter().filter(|side| side.has_variables()).count() == 1
        }))
    };
    let has_angle =
        |side: &Tree| side.contains(|node| matches!(node, Node::Call(function, _) if function.is_circular()));
    let (bounds, rest): (Vec<_>, Vec<_>) = derivation.statement.conjuncts().iter().cloned().partition(is_bound);
    if context.scope.unknowns().len() == 1 && matches!(&rest[..], [Logic::Leaf(only)] if only.sides().any(has_angle)) {
        let steps = std::mem::take(&mut derivation.steps);
        *derivation = Derivation::new(Logic::all(rest));
        (derivation.steps, derivation.range) = (steps, Logic::all(bounds));
    }
}

fn misfit(method: Option<Method>) -> Error {
    let message = match method {
        Some(Method::Elimination) => {
            "the method elimination needs equations in which adding multiples removes an unknown"
        }
        _ => "the method substitution needs a system with an unknown to isolate, or an equation in one repeated part",
    };
    Error::unsupported(message).with_help(message![Setting::Steps, " alone chooses a method"])
}
