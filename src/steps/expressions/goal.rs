//! Which rules each command takes, and the way from their last line to its result.

use super::line::giving;
use super::{fractions, surds};
use crate::answer::{Role, Step};
use crate::error::{Error, Result};
use crate::number::Algebra;
use crate::problem::Input;
use crate::steps::answer_statement::written_out;
use crate::steps::derivation::{Board, MAX_LENGTH};
use crate::steps::factoring::{self, Stages};
use crate::steps::rewrite::{Move, Moves};
use crate::steps::rule_context::Desk;
use crate::steps::rules::{collect, multiply_out, tidy};
use crate::steps::written::{Claim, Part, Side};
use crate::syntax::{Logic, Tree};

#[derive(Clone, Copy)]
pub(crate) enum Goal {
    Expand,
    Factor,
    Simplify,
}

type Rule = fn(&Claim, &Desk) -> Moves;

impl Goal {
    fn rules(self) -> &'static [Rule] {
        match self {
            Self::Expand => &[tidy, multiply_out, collect],
            Self::Factor => &[tidy, collect, factor_sum, factor_further, open_sum],
            Self::Simplify => &[
                fractions::of_numbers,
                tidy,
                fractions::inner,
                fractions::cancel,
                surds::of_fraction,
                surds::split,
                surds::multiply,
                surds::rationalise,
                fractions::join,
                open_sum,
                collect,
            ],
        }
    }

    /// The title of a last step that the rules do not reach, and of the only one where there is nothing to do.
    fn titles(self) -> [&'static str; 2] {
        match self {
            Self::Expand => ["Multiply out, and collect", "There is nothing to multiply out"],
            Self::Factor => ["Factor fully", "It does not factor any further"],
            Self::Simplify => ["Write it in its simplest form", "It is as simple as it gets"],
        }
    }
}

/// The steps from the input to `result`.
pub(crate) fn rewriting(goal: Goal, input: &Input, result: &Tree, algebra: &Algebra) -> Result<Vec<Step>> {
    let too_long = || Error::unsupported("the expression is too long for a board");
    let typed = Tree::sum(
        input
            .sides()?
            .into_iter()
            .filter(|(_, side)| side.to_string() != "0")
            .map(|(sign, side)| (sign, side.clone()))
            .collect(),
    );
    if typed.to_string().len() > MAX_LENGTH {
        return Err(too_long());
    }
    let (desk, mut board) = (Desk::new(&input.scope, algebra), Board::new(Logic::Leaf(typed.into())));
    let values: Vec<_> = input.scope.definitions.iter().map(|own| (own.name.clone(), own.tree.clone())).collect();
    let put = written_out(board.statement.clone(), &values).filter(|own| own.to_string().len() <= MAX_LENGTH);
    board.write(Move::new("Put in the values", put.ok_or_else(too_long)?), None);
    let line = |board: &Board| board.statement.leaves()[0].clone();
    let is_reached = |board: &Board| {
        let own = line(board).first;
        characters(&own) == characters(result)
            || matches!(goal, Goal::Factor) && Side::of(&own).less(&Side::of(result)).is_empty()
    };
    while !is_reached(&board) {
        let claim = Claim::new(&line(&board), Vec::new());
        let Some(moves) = goal.rules().iter().find_map(|rule| rule(&claim, &desk).filter(|own| board.takes(own)))
        else {
            break;
        };
        moves.into_iter().for_each(|step| board.write(step, None));
        desk.check()?;
    }
    let [closing, idle] = goal.titles();
    if board.steps.is_empty() && line(&board).to_string() == result.to_string() {
        board.write(Move::remark(idle), None);
    } else if !is_reached(&board) || board.steps.is_empty() {
        board.write(giving(if is_reached(&board) { "Write it in the usual order" } else { closing }, result), None);
    }
    if let Some(step) = board.last_rewriting() {
        let is_short = result.to_string().len() <= MAX_LENGTH;
        (step.statement, step.role) =
            (Some(Logic::Leaf(result.clone().into())), if is_short { Role::Answer } else { Role::Unshown });
    }
    desk.check().map(|()| board.steps)
}

/// Two equal expressions have the same if they differ only in their order.
fn characters(tree: &Tree) -> Vec<char> {
    let mut all: Vec<char> = tree.to_string().chars().filter(|own| !" +-".contains(*own)).collect();
    all.sort_unstable();
    all
}

fn staged(stages: Stages) -> Moves {
    let step = |(step, side): (Move, Option<_>)| Move { result: side.and_then(|own| giving("", &own).result), ..step };
    Some(stages.into_iter().map(step).collect())
}

fn factor_sum(claim: &Claim, desk: &Desk) -> Moves {
    staged(factoring::of_sum(&claim.sides[0], desk.scope.unknown(), desk)?)
}

fn factor_further(claim: &Claim, desk: &Desk) -> Moves {
    staged(factoring::within(claim.sides[0].only()?, |part, _| part.is_bracket(), desk.scope.unknown(), desk)?)
}

/// A product of letters is left as it is, since that may be its simplest form.
fn open_sum(claim: &Claim, desk: &Desk) -> Moves {
    let has_bracket_below = claim.terms().any(|term| term.divides_by(Part::is_bracket));
    (claim.sides[0].len() > 1 || !claim.sides[0].has_letters() && !has_bracket_below)
        .then(|| multiply_out(claim, desk))?
}
