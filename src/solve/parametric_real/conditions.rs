//! The condition that marks out some cells among others.

use super::ranges::ranges;
use super::regions::Content;
use super::simplify_condition::{Conjunction, worded};
use super::values::{Substitution, put};
use crate::cad::{Assumed, Comparison, Decomposition, Literal, SignProblem, Signs, contradiction, separated};
use crate::error::{Error, Result, attempt};
use crate::expr::{Atom, Elementary, Expr, Kind, Layout, cost};
use crate::message::{Setting, message};
use crate::multivariate::MultiPoly;
use crate::solve::set::RealCondition;
use crate::syntax::{Logic, Relation};
use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::HashSet;

/// So many of the shortest polynomials may also be spoken of in products of two.
const MAX_PAIRED: usize = 8;
/// Up to this degree the classical conditions on the number of roots are short.
const MAX_CLASSICAL_DEGREE: usize = 4;

/// From so many parameters on, what the problem needs of them alone is kept out of the decomposition.
const LEAST_FOR_PREMISES: usize = 4;

pub(super) struct Conditions<'a> {
    pub cells: &'a Decomposition<'a>,
    /// What holds on the cells: the premises too.
    pub assumed: &'a Assumed<'a>,
    /// What the user assumed.
    given: &'a Assumed<'a>,
    /// The premises: where one of these fails there is no solution.
    premises: &'a Conjunction,
    /// Polynomials that some condition needs, and that the decomposition lacks. It must then be refined.
    missing: RefCell<Vec<MultiPoly>>,
}

/// Decomposes, and runs `work` on ever finer cells until their signs suffice for its conditions.
pub(super) fn with_decomposition<T>(
    formula: &Logic<Comparison>,
    unknowns: &[Atom],
    assumed: &Assumed,
    work: impl Fn(&Conditions) -> Result<T>,
) -> Result<T> {
    let (context, given) = (assumed.context, assumed);
    let mut model = SignProblem::new(formula, &assumed.logic, unknowns, context)?;
    let (mut premises, mut narrowed) = (Conjunction::new(), None);
    // A function of the parameters is a variable of its own, so a condition may speak of it only behind its premises.
    let partial: Vec<Expr> =
        model.parameters().into_iter().map(Expr::from).filter(|variable| !variable.domain().is_empty()).collect();
    if model.parameters().len() >= LEAST_FOR_PREMISES && !unknowns.is_empty() || !partial.is_empty() {
        let is_premise = |part: &Logic<Comparison>| matches!(part, Logic::Leaf(comparison) if comparison.relation != Relation::Equal && !comparison.expr.all_atoms().iter().any(|atom| unknowns.contains(atom)));
        let (before, rest): (Vec<_>, Vec<_>) = formula.conjuncts().iter().cloned().partition(is_premise);
        let mut open = Vec::new();
        for comparison in before.iter().flat_map(Logic::leaves) {
            if !given.signs(&comparison.expr)?.is_within(comparison.relation.into()) {
                open.push(comparison.clone());
            }
        }
        let all = Logic::all([given.logic.clone()].into_iter().chain(open.iter().cloned().map(Logic::Leaf)));
        if let Some(all) = attempt(Assumed::new(all, context))? {
            model = SignProblem::new(&Logic::all(rest), &all.logic, unknowns, context)?;
            (premises, narrowed) =
                (open.into_iter().map(|comparison| (comparison.expr, comparison.relation.into())).collect(), Some(all));
        }
    }
    let assumed = narrowed.as_ref().unwrap_or(given);
    for variable in partial {
        if !assumed.has_value(&variable)? {
            let message = format!("{} has no real value for some values of the parameters", Layout::alone(&variable));
            return Err(Error::unsupported(message).with_help(message!["say where it has one, with ", Setting::Assume]));
        }
    }
    let known = |expr: &Expr| assumed.signs(expr);
    let model = if unknowns.is_empty() { model } else { model.by_coefficients(assumed)? };
    let mut cells = Decomposition::without_cells(model, &known, context)?;
    // The discriminant alone seldom tells a quartic's cases apart, so that a first try without these would be wasted.
    let is_quartic = cells.space.parameters.len() > 2 && cells.projection.polynomials.len() == 1;
    cells.refine(&if is_quartic { cells.sturm_coefficients(4..=MAX_CLASSICAL_DEGREE)? } else { Vec::new() })?;
    loop {
        if cells.cells[0].holds.is_none() && premises.is_empty() {
            return Err(contradiction());
        }
        let conditions = Conditions { cells: &cells, assumed, given, premises: &premises, missing: RefCell::default() };
        let found = work(&conditions)?;
        let missing = conditions.missing.take();
        if missing.is_empty() {
            return Ok(found);
        }
        if !cells.refine(&cells.sturm_coefficients(3..=MAX_CLASSICAL_DEGREE)?)? && !cells.refine(&missing)? {
            return Err(Error::limit("the conditions on the parameters are past the limit on their size"));
        }
    }
}

impl Conditions<'_> {
    /// The cells of the parameters, in order.
    pub fn bases(&self) -> Vec<usize> {
        self.cells.cells_above(0, self.cells.space.unknowns.start)
    }

    /// The condition for some of the [bases](Self::bases). With `takes_rest`, it holds too where the premises fail.
    pub fn on_parameters(&self, inside: &[usize], takes_rest: bool) -> Result<RealCondition> {
        let members: HashSet<usize> = inside.iter().copied().collect();
        let outside: Vec<usize> = self.bases().into_iter().filter(|cell| !members.contains(cell)).collect();
        let depth = self.cells.space.parameters.end;
        if self.premises.is_empty() {
            return self.between(inside, &outside, depth, &Substitution::new());
        }
        let found = self.signs_between(inside, &outside, depth, &Substitution::new())?;
        let all: Vec<Conjunction> = if takes_rest {
            self.premises.iter().map(|(expr, signs)| vec![(expr.clone(), !*signs)]).chain(found).collect()
        } else {
            found.into_iter().map(|conjunction| [self.premises.clone(), conjunction].concat()).collect()
        };
        worded(&all, self.given)
    }

    /// The condition on the variables before `depth`, of which those that are `given` give way to their values.
    pub fn between(
        &self,
        inside: &[usize],
        outside: &[usize],
        depth: usize,
        given: &Substitution,
    ) -> Result<RealCondition> {
        let cells = self.cells;
        if depth == cells.space.parameters.start + 1
            && !cells.model.is_of_coefficients()
            && cells.space.atoms[depth - 1].argument_of(Elementary::Exp).is_none()
            && !inside.is_empty()
            && !outside.is_empty()
        {
            let has = |all: &[usize], cell: usize| all.iter().any(|&member| cells.ancestor(member, depth) == cell);
            let is_inside =
                |cell: usize| if has(inside, cell) { Some(true) } else { has(outside, cell).then_some(false) };
            if let Some(condition) = ranges(cells, &is_inside, self.assumed.context)? {
                return Ok(condition);
            }
        }
        worded(&self.signs_between(inside, outside, depth, given)?, self.assumed)
    }

    /// The signs that an expression in the parameters may have on these cells.
    pub fn signs_on(&self, expr: &Expr, cells: &[usize]) -> Result<Signs> {
        let (context, space, projection) = (self.assumed.context, &self.cells.space, &self.cells.projection);
        let fraction = context.fraction(expr)?;
        let mut product = Signs::from(fraction.number().cmp0());
        for (factor, power) in fraction.factors() {
            let mut signs = self.assumed.signs(factor)?;
            for &f in projection.levels[space.parameters.clone()].iter().flatten() {
                let signs_of = || cells.iter().fold(Signs::NONE, |all, &cell| all | self.cells.cells[cell].signs[f]);
                match self.cells.model.restored(&space.expression(&projection.polynomials[f])) {
                    meaning if meaning == *factor => signs = signs & signs_of(),
                    meaning if meaning == -factor => signs = signs & -signs_of(),
                    _ => {}
                }
            }
            product = product.times(signs.pow(*power));
        }
        Ok(product)
    }

    fn signs_between(
        &self,
        inside: &[usize],
        outside: &[usize],
        depth: usize,
        given: &Substitution,
    ) -> Result<Vec<Conjunction>> {
        if inside.is_empty() || outside.is_empty() {
            return Ok((!inside.is_empty()).then(Vec::new).into_iter().collect());
        }
        let (cells, context) = (self.cells, self.assumed.context);
        let meaning = |f: usize| cells.model.restored(&cells.space.expression(&cells.projection.polynomials[f]));
        let usable = (0..depth)
            .filter(|&variable| cells.space.is_free(variable))
            .flat_map(|variable| &cells.projection.levels[variable]);
        let mut products: Vec<(Vec<usize>, usize)> = usable.map(|&f| (vec![f], cost([&meaning(f)]).length)).collect();
        products.sort_by_key(|(_, cost)| *cost);
        let singles = products.len();
        let is_linear =
            |f: usize| cells.projection.polynomials[f].terms().iter().all(|(monomial, _)| monomial.total_degree() <= 1);
        let short: Vec<_> =
            products.iter().filter(|(factors, _)| is_linear(factors[0])).take(MAX_PAIRED).cloned().collect();
        for (index, (first, cost)) in short.iter().enumerate() {
            products.extend(short[..index].iter().map(|(second, other)| (vec![second[0], first[0]], cost + other + 4)));
        }
        let mut inside = inside.to_vec();
        inside.sort_by_key(|&cell| Reverse(cells.cells[cell].dimension));
        let signs = |all: &[usize]| all.iter().map(|&cell| &cells.cells[cell].signs[..]).collect::<Vec<&[Signs]>>();
        let (signs_inside, signs_outside) = (signs(&inside), signs(outside));
        let mut best = match separated(&signs_inside, &signs_outside, &products[..singles], context.budget)? {
            Ok(found) => found,
            Err((ours, theirs)) => {
                self.missing.borrow_mut().push(cells.separator(inside[ours], outside[theirs])?);
                return Ok(Vec::new());
            }
        };
        if best.alternatives.len() > 1
            && let Ok(other) = separated(&signs_inside, &signs_outside, &products, context.budget)?
            && other.cost < best.cost
        {
            best = other;
        }
        let restored = |literal: &Literal| {
            let product = literal.factors.iter().fold(Expr::from(1), |all, &f| all * meaning(f).kept_whole());
            Ok((put(&product, given, context)?, literal.signs))
        };
        best.alternatives.iter().map(|conjunction| conjunction.iter().map(restored).collect()).collect()
    }
    /// The regions, each with its condition. With one parameter they ascend, and otherwise the largest come first.
    /// `none` is last.
    pub fn in_order(
        &self,
        mut found: Vec<(Content, Vec<usize>)>,
        none: Content,
    ) -> Result<Vec<(RealCondition, Content)>> {
        if !self.premises.is_empty() && !found.iter().any(|(content, _)| content.is_empty()) {
            found.push((none, Vec::new()));
        }
        let is_line = self.cells.space.parameters.len() == 1;
        found.sort_by_cached_key(|(content, cells)| {
            let dimension = cells.iter().map(|&cell| self.cells.cells[cell].dimension).max().filter(|_| !is_line);
            let count = if let Content::Count(count) = content { *count } else { None };
            let first = cells.iter().map(|&cell| self.cells.ancestor(cell, self.cells.space.parameters.end)).min();
            (content.is_empty(), Reverse(count), Reverse(dimension), first.filter(|_| is_line), Reverse(first))
        });
        let mut regions = Vec::new();
        for (content, cells) in found {
            regions.push((self.on_parameters(&cells, content.is_empty())?, content));
        }
        // Where the variables stand for coefficients, a case may turn out never to occur.
        regions.retain(|(condition, _)| condition.as_truth() != Some(false));
        if let [(condition, _)] = &mut regions[..] {
            *condition = Logic::truth(true);
        }
        Ok(regions)
    }
}

/// The condition that a formula in the parameters comes to.
pub(super) fn of_formula(formula: &Logic<Comparison>, assumed: &Assumed) -> Result<RealCondition> {
    with_decomposition(formula, &[], assumed, |conditions| {
        let mut inside = conditions.bases();
        inside.retain(|&cell| conditions.cells.cells[cell].holds == Some(true));
        conditions.on_parameters(&inside, false)
    })
}

/// A shorter one for a condition that was pieced together, if it is `stated` by polynomials in a few variables.
pub(crate) fn shortened(
    condition: &RealCondition,
    stated: &Logic<Comparison>,
    assumed: &Assumed,
) -> Result<RealCondition> {
    let mut variables: Vec<Atom> = stated
        .leaves()
        .into_iter()
        .flat_map(|comparison| comparison.expr.all_atoms())
        .filter(|atom| atom.traits().symbolic)
        .collect();
    variables.sort();
    variables.dedup();
    variables.retain(|atom| !matches!(atom.kind(), Kind::Group(..)));
    let is_plain = variables.len() < LEAST_FOR_PREMISES && variables.iter().all(|atom| !atom.name().is_empty());
    let found = if is_plain && condition.leaves().len() > 1 { attempt(of_formula(stated, assumed))? } else { None };
    Ok(found.unwrap_or_else(|| condition.clone()))
}
