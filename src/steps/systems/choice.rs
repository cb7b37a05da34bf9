//! Which way a teacher would take, once each equation has been tidied on its own.

use super::rows::{MAX_ROWS, as_typed};
use super::{elimination, substitution};
use crate::options::Method;
use crate::steps::joined::{claim_of, tidied};
use crate::steps::rewrite::{Moves, Rewrite, Statement};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::WrittenRelation;
use crate::syntax::Logic;

const MAX_BRANCHES: usize = 8;

pub(in crate::steps) fn next(statement: &Statement, context: &RuleContext) -> Moves {
    let branches = statement.alternatives(MAX_BRANCHES).filter(|_| context.scope.unknowns().len() > 1)?;
    let branches: Vec<Vec<WrittenRelation>> =
        branches.iter().map(|branch| branch.iter().map(|leaf| claim_of(leaf, context)).collect()).collect();
    if branches.iter().any(|rows| rows.len() > MAX_ROWS) {
        return None;
    }
    let moves = substitution::for_each_value(&branches, context).or_else(|| {
        let (index, moves) =
            branches.iter().enumerate().find_map(|(index, rows)| Some((index, in_branch(rows, context)?)))?;
        let among_others = |result: Statement| {
            let each = branches
                .iter()
                .enumerate()
                .map(|(position, rows)| if position == index { result.clone() } else { Logic::all(as_typed(rows)) });
            Logic::any(each)
        };
        Some(moves.into_iter().map(|step| Rewrite { result: step.result.clone().map(among_others), ..step }).collect())
    })?;
    Some(
        moves
            .into_iter()
            .map(|step| Rewrite { result: step.result.as_ref().map(|changed| tidied(changed, context)), ..step })
            .collect(),
    )
}

fn in_branch(rows: &[WrittenRelation], context: &RuleContext) -> Moves {
    use elimination::eliminate;
    use substitution::{isolate, isolate_the_rest, put_number, put_value, put_value_anywhere};
    let order: &[fn(&[WrittenRelation], &RuleContext) -> Moves] = match context.method {
        Some(Method::Elimination) => &[put_number, eliminate, put_value, isolate],
        Some(Method::Substitution) => &[put_number, put_value, isolate],
        _ => &[put_number, put_value, eliminate, isolate],
    };
    order.iter().chain(&[put_value_anywhere as _, isolate_the_rest as _]).find_map(|way| way(rows, context))
}
