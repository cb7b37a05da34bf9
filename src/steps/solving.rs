//! The working for a problem that was solved.

use super::answer_statement::{range, stated, written_out};
use super::derivation::{Board, MAX_LENGTH};
use super::final_step::Closing;
use super::joined::{self, claim_of, has_i};
use super::rewrite::{Move, Moves, Statement, listed, related, say};
use super::rule_context::Desk;
use super::written::{Claim, without_trivia};
use super::{methods, systems};
use crate::answer::{Answer, Body, Role, Step};
use crate::error::{Error, Result, attempt};
use crate::number::Algebra;
use crate::options::{Method, Options};
use crate::problem::{Input, Problem};
use crate::solve::{self, Kind};
use crate::syntax::{Formula, Logic, Node, Relation, Tree};

pub(crate) struct Lesson<'a> {
    pub input: &'a Input,
    pub problem: &'a Problem,
    pub answer: &'a Answer,
    pub options: &'a Options,
    pub algebra: &'a Algebra<'a>,
}

/// Whether it comes down to one polynomial, to which the classical methods apply.
pub(crate) fn has_classical_route(problem: &Problem, options: &Options) -> bool {
    !matches!(solve::kind(problem), Kind::Regions | Kind::Substitution | Kind::System)
        && problem.logic.is_conjunction()
        && !problem.has_abs()
        && !options.has_assumptions()
}

impl Lesson<'_> {
    pub fn working(&self) -> Result<Vec<Step>> {
        if self.problem.has_other_bases {
            return Err(Error::unsupported("the laws of powers would lose the solutions whose base is not positive"));
        }
        let (scope, method) = (&self.input.scope, self.options.method);
        let is_real =
            self.problem.is_real() || self.problem.is_transcendental() || self.problem.has_roots_of_unknowns();
        let mut desk = Desk::new(scope, self.algebra);
        (desk.method, desk.is_real) = (method, is_real || self.answer.range.is_some());
        if desk.is_real && !scope.is_system && (self.options.has_assumptions() || !scope.parameters.is_empty()) {
            let letters = self.input.letters_as_parameters(self.algebra.budget);
            desk.assumed = attempt(letters.and_then(|own| solve::assumed(&own, self.algebra)))?;
        }
        let start = self.start()?;
        let closing = start.as_ref().zip(stated(self.answer, desk.integer())).map(|(board, goal)| {
            let positive = scope
                .unknowns()
                .iter()
                .filter(|_| scope.is_positive)
                .map(|name| related(&Tree::name(name), Relation::Greater, &0));
            let asked = [board.statement.clone(), range(self.answer)]
                .into_iter()
                .chain(positive)
                .chain(scope.assumptions.iter().cloned());
            Closing { desk: &desk, answer: self.answer, goal, problem: Logic::all(asked) }
        });
        let is_for_board = method.is_none_or(Method::is_for_school)
            && scope.eliminated.is_empty()
            && scope.unknown_if_seen().is_some();
        let steps = match start.zip(closing.as_ref()).filter(|_| is_for_board) {
            Some((board, closing)) => self.on_board(board, closing)?,
            None => None,
        };
        let classical = || {
            let trials = || closing.as_ref().map_or(Vec::new(), Closing::trials);
            methods::working(self.problem, self.input.formula(), &scope.names, self.options, self.algebra, &trials)
        };
        let steps = match steps {
            Some(steps) if method == Some(Method::Square) => with_values(steps, classical()?),
            Some(steps) => self.with_roots(steps),
            None if matches!(method, Some(Method::Elimination | Method::Substitution)) => return Err(misfit(method)),
            None if has_classical_route(self.problem, self.options) => classical()?,
            None => return Err(Error::unsupported("no school method fits this problem")),
        };
        desk.check().map(|()| steps)
    }

    /// The problem as typed, with the values of its letters put in. `None` if it is not for a board.
    fn start(&self) -> Result<Option<Board>> {
        let (scope, statement) = (&self.input.scope, &self.input.statement);
        if self.input.text.len() > 4 * MAX_LENGTH || statement.to_string().len() > MAX_LENGTH {
            return Ok(None);
        }
        let equation = |own: &Formula| {
            if own.rest.is_empty() { own.first.clone().equals(Tree::number(0)) } else { own.clone() }
                .map(without_trivia)
        };
        let (mut board, resolved) =
            (Board::new(statement.joined().map(|own| equation(own))), statement.resolved()?.map(equation));
        board.write(Move::new("Take each sign", resolved), None);
        let values: Vec<(String, Tree)> =
            scope.definitions.iter().map(|own| (own.name.clone(), own.tree.clone())).collect();
        let Some(put) = written_out(board.statement.clone(), &values) else { return Ok(None) };
        let put = put.map(|leaf| leaf.map(without_trivia));
        let given = listed(values.iter().map(|(name, tree)| say!("{}", Tree::name(name).equals(tree.clone()))));
        board.write(Move::new("Put in the values", put).titled(say!("Put in {}", given)), None);
        let has_arc = |side: &Tree| side.contains(|node| matches!(node, Node::Call(function, _) if function.is_arc()));
        let is_odd = |leaf: &&Formula| has_i(leaf) || scope.is_in_degrees && leaf.sides().any(has_arc);
        let fits = board.statement.to_string().len() <= MAX_LENGTH && !board.statement.leaves().iter().any(is_odd);
        Ok(fits.then_some(board))
    }

    /// `None` where the rules are of no use.
    fn on_board(&self, mut board: Board, closing: &Closing) -> Result<Option<Vec<Step>>> {
        let (desk, first) = (closing.desk, board.steps.len());
        let mut is_method_used = !matches!(desk.method, Some(Method::Elimination | Method::Substitution));
        while let Some(moves) = next(&board.statement, desk).filter(|moves| board.takes(moves)) {
            for step in moves {
                is_method_used |= step.method == desk.method;
                step.substitution.clone().into_iter().for_each(|own| _ = desk.named.replace(Some(own)));
                board.write(step, desk.named.borrow().as_ref());
            }
            let is_in_use = board.last_rewriting().is_some_and(|step| step.substitution.is_some());
            desk.named.borrow_mut().take_if(|_| !is_in_use);
            desk.check()?;
        }
        let claims: Vec<Claim> = board.statement.leaves().into_iter().map(|leaf| claim_of(leaf, desk)).collect();
        let is_done =
            |claim: &&Claim| claim.varying().next().is_none() || claim.is_solved() || systems::defined(claim).is_some();
        let open: Vec<&Claim> = claims.iter().filter(|claim| !is_done(claim)).collect();
        let is_plain = |claim: &&Claim| {
            let has_only_x = claim.terms().all(|term| !claim.split(term).1.has_letters()) && claim.unknowns.len() == 1;
            claim.is_equation() && claim.is_polynomial() && has_only_x && !has_i(&claim.typed)
        };
        if !is_method_used || desk.named.borrow().is_some() || !open.is_empty() && board.steps.len() == first {
            return Ok(None);
        } else if open.is_empty() {
            closing.close(&mut board)?;
        } else if open.iter().all(is_plain) {
            self.by_classical_methods(&mut board, &open, closing)?;
        } else if has_classical_route(self.problem, self.options) {
            return Ok(None);
        } else {
            closing.end_with(Move::remark("No school method goes on from here; the solver gives the rest"), &mut board);
        }
        Ok(Some(board.steps))
    }

    /// For the polynomials that are left.
    fn by_classical_methods(&self, board: &mut Board, open: &[&Claim], closing: &Closing) -> Result<()> {
        let is_alone = matches!(board.statement, Logic::Leaf(_));
        for claim in open {
            let mut names = self.input.scope.names.clone();
            names.sort_by_key(|name| name != claim.x());
            let f = closing.desk.polynomial(&claim.sides[0].less(&claim.sides[1]).tree(), claim.x());
            let f = f.ok_or_else(|| Error::unsupported("a polynomial on the way is too large"))?;
            if !is_alone {
                board.write(Move::remark("Solve one of them").titled(say!("Solve {}", claim.typed)), None);
            }
            board.steps.extend(methods::of_polynomial(f, &names, self.options, self.algebra)?);
        }
        if is_alone && !board.widened && !closing.desk.is_real {
            board
                .steps
                .last_mut()
                .into_iter()
                .for_each(|step| (step.statement, step.role) = (Some(closing.goal.clone()), Role::Unshown));
            return Ok(());
        }
        let mut step = Move::remark(match () {
            () if self.answer.is_system() => "Find the other unknowns for each root",
            () if board.widened => "Check each root in the problem",
            () if closing.desk.is_real => "Keep the real roots that are asked for",
            () => "Collect the roots",
        });
        step.lines.extend(closing.trials().into_iter().filter(|_| board.widened));
        closing.end_with(step, board);
        board.last_rewriting().into_iter().for_each(|step| step.role = Role::Unshown);
        Ok(())
    }

    /// As after a classical method, the last step's values name the roots, each as often as it counts.
    fn with_roots(&self, mut steps: Vec<Step>) -> Vec<Step> {
        let roots = self.answer.roots().iter().filter(|_| matches!(self.answer.body, Body::Roots));
        let trees = roots.flat_map(|root| std::iter::repeat_n(root, root.multiplicity)).filter_map(|root| root.tree());
        let named = trees.enumerate().map(|(place, tree)| (format!("x{}", place + 1), tree.into_owned()));
        if let Some(step) = steps.last_mut().filter(|step| {
            step.heading.is_some() && !self.input.scope.names.iter().any(|own| own.starts_with('x') && own != "x")
        }) {
            step.values.extend(named);
        }
        steps
    }
}

fn next(statement: &Statement, desk: &Desk) -> Moves {
    joined::next(statement, desk).or_else(|| put_back(statement, desk)).or_else(|| systems::next(statement, desk))
}

fn put_back(statement: &Statement, desk: &Desk) -> Moves {
    let named = desk.named.borrow().clone()?;
    let title = say!("Put {} back", named.1);
    Move::new("Put it back", written_out(statement.clone(), &[named])?).titled(title).alone()
}

/// The steps with the `values` that a named method promises.
fn with_values(mut steps: Vec<Step>, classical: Vec<Step>) -> Vec<Step> {
    for value in classical.into_iter().flat_map(|step| step.values) {
        let step = if value.0.starts_with('x') { steps.last_mut() } else { steps.first_mut() };
        step.into_iter().for_each(|step| step.values.push(value.clone()));
    }
    steps
}

fn misfit(method: Option<Method>) -> Error {
    let message = match method {
        Some(Method::Elimination) => {
            "the method elimination needs equations in which adding multiples removes an unknown"
        }
        _ => "the method substitution needs a system with an unknown to isolate, or an equation in one repeated part",
    };
    Error::unsupported(message).with_help("--steps alone chooses a method")
}
