//! The commands `minimize` and `maximize`.

use super::task::{Task, run_as_it_is};
use crate::answer::{Answer, Conclusion};

use crate::error::{Error, Result, in_time};
use crate::expr::{Elementary, Expr, Kind, Layout};
use crate::optimize::{Minimum, minimum, shortest};
use crate::options::Options;
use crate::present::Reading;
use crate::problem::{Input, Problem};
use crate::solve::{Tuples, compared};
use crate::steps;
use crate::syntax::{Logic, Node, Relation, Statement, Tree};

pub(crate) fn optimize(text: &str, options: &Options, is_maximum: bool) -> Result<Answer> {
    let budget = &options.budget();
    run_as_it_is(read(text, options)?, options, Reading::Objective, budget, |task| optimum(task, is_maximum))
}

/// The input with every letter as a real unknown. Its first formula sets the objective equal to itself.
pub(super) fn read(text: &str, options: &Options) -> Result<Input> {
    let read = || {
        let mut statement = Input::statement_of(&without_function_name(text), &options.for_all_letters())?;
        statement.notes.retain(|note| note.code() != "function");
        let first = statement.formula.clone();
        let is_named = |name: &str| {
            let conditions = statement
                .quantifier
                .iter()
                .flat_map(|quantifier| quantifier.clause.leaves())
                .flat_map(|formula| formula.sides());
            statement
                .sides()
                .skip(1)
                .chain(conditions)
                .all(|side| !side.contains(|node| matches!(node, Node::Name(other) if other == name)))
        };
        let objective = match (&first.first.node, &first.rest[..]) {
            (_, []) => Some(&first.first),
            (Node::Name(name), [(Relation::Equal, objective)]) if is_named(name) => Some(objective),
            _ => None,
        };
        let stands_first = matches!(statement.joined().conjuncts().first(), Some(Logic::Leaf(_)))
            && statement.plus_minus.is_none()
            && statement.others.iter().all(|other| !other.rest.is_empty())
            && statement.quantifier.as_ref().is_none_or(|quantifier| quantifier.variables.is_empty());
        let Some(objective) = objective.filter(|_| stands_first) else {
            return Err(Error::unsupported("an optimum needs one expression, and then any conditions")
                .at(&first.first.span)
                .with_help("as in x y subject to x + y = 10"));
        };
        if options.is_discrete() || options.complex {
            return Err(Error::unsupported("an optimum is found over the real numbers only"));
        }
        statement.formula = objective.clone().equals(objective.clone());
        let mut input = Input::in_all_letters(text, Statement { is_real: true, ..statement }, options)?;
        input.typed.get_or_insert_with(|| input.statement.clone()).formula.rest.clear();
        Ok(input)
    };
    read().map_err(|error| error.in_input(text))
}

/// The text with spaces in place of an opening `f(x, y) =`, unless it uses that function again.
fn without_function_name(text: &str) -> String {
    let is_head = |(head, rest): &(&str, &str)| {
        let Some((name, letters)) = head.trim().strip_suffix(')').and_then(|call| call.split_once('(')) else {
            return false;
        };
        let is_letter = |word: &str| word.len() == 1 && word.bytes().all(|byte| byte.is_ascii_alphabetic());
        is_letter(name) && letters.split(',').map(str::trim).all(is_letter) && !rest.contains(&format!("{name}("))
    };
    text.split_once('=')
        .filter(is_head)
        .map_or_else(|| text.to_owned(), |(head, rest)| " ".repeat(head.len() + 1) + rest)
}

fn optimum(task: &Task, is_maximum: bool) -> Result<Answer> {
    let (context, tree) = (task.context, &task.input.formula().first);
    let (objective, demands) = task.input.real_value(tree, task.budget)?;
    let is_unfit = |atom: &crate::expr::Atom| {
        matches!(atom.kind(), Kind::I | Kind::Call(Elementary::Arg, _)) && objective.traits().symbolic
    };
    if objective.all_atoms().iter().any(is_unfit)
        || !objective.traits().symbolic && !objective.has_real_value(task.budget)?
    {
        return Err(
            Error::unsupported("the expression must be real, and must not jump as an angle does").at(&tree.span)
        );
    }
    let conditions = task.input.statement.joined().map(|&formula| formula.clone()).into_conjuncts().into_iter().skip(1);
    let (problem, repeats) = task.saying(Logic::all(conditions))?;
    if repeats || !problem.typed_unknowns.is_empty() {
        return Err(Error::unsupported("the conditions must be real, and must not repeat without end"));
    }
    let domain = demands
        .iter()
        .cloned()
        .chain(objective.domain())
        .map(|(expr, relation)| Logic::Leaf(problem.real_constraint(&expr, relation)));
    let formula = compared(&problem.restated(&Logic::all([problem.statement()].into_iter().chain(domain))), context)?.0;
    let oriented = |expr: Expr| if is_maximum { -expr } else { expr };
    let (found, routes) = minimum(&oriented(objective.clone()), &formula, &problem.unknowns, context)?;
    let conclusion = Conclusion::Optimum { is_maximum, is_feasible: !matches!(found, Minimum::Infeasible) };
    let (bound, places) = match found {
        Minimum::At(value, places) => {
            let bound =
                oriented(value.form(context)?.ok_or_else(|| Error::limit("no form was found for the optimum"))?);
            (Some(in_time(shortest(&bound, context))?.unwrap_or(bound)), places)
        }
        Minimum::Infeasible | Minimum::Unbounded => (None, Tuples::of(Vec::new(), Vec::new())),
    };
    let mut answer = task.presenter.optimum(conclusion, bound.as_ref(), &places, &problem.unknowns)?;
    answer.positive_bases =
        positive_bases(task, tree, &demands)?.iter().chain(&problem.positive_bases).map(Layout::alone).collect();
    task.add_steps(&mut answer, |_| steps::by_critical_points(task.working(), &routes, is_maximum, context))?;
    if task.options.pictures && !problem.is_system() {
        let graph = Problem::real(problem.unknowns.clone(), &Logic::Leaf((objective, Relation::Equal)));
        answer.pictures = task.presenter.pictures(Some(&graph), None)?;
    }
    Ok(answer)
}

/// The bases of powers that were given a value only where they are positive.
fn positive_bases(task: &Task, objective: &Tree, demands: &[(Expr, Relation)]) -> Result<Vec<Expr>> {
    let (mut trees, mut bases) = (Vec::new(), Vec::new());
    objective.walk(&mut |tree| {
        trees.extend(if let Node::Power(pair) = &tree.node { Some(&**pair) } else { None });
        true
    });
    for [base, exponent] in trees.into_iter().filter(|_| !demands.is_empty() && !task.options.positive) {
        let [base, exponent] =
            [base, exponent].map(|tree| task.input.real_value(tree, task.budget).ok().map(|(value, _)| value));
        let is_whole = exponent.is_some_and(|exponent| {
            exponent.is_empty() || exponent.as_rational().is_some_and(|value| value.is_integer())
        });
        bases.extend(
            base.filter(|base| {
                !is_whole && demands.contains(&(base.clone(), Relation::Greater)) && !bases.contains(base)
            }),
        );
    }
    Ok(bases)
}
