//! Conditions on signs, as a textbook words them.

use super::ranges::ranges;
use crate::cad::{Assumed, Comparison, Decomposition, SignProblem, Signs};
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr, Kind, Term};
use crate::solve::set::{Chain, RealCondition};
use crate::syntax::{Logic, Relation};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// The condition that each expression has one of its signs. The earlier ones give the later ones a value.
pub(super) type Conjunction = Vec<(Expr, Signs)>;

/// So many variables that are all not 0, or of which one is, are written as a product.
const LEAST_MULTIPLIED: usize = 3;

/// The condition that one of the alternatives holds, in short words.
pub(super) fn worded(alternatives: &[Conjunction], assumed: &Assumed) -> Result<RealCondition> {
    let mut all: Vec<Conjunction> = Vec::new();
    for alternative in alternatives {
        all.extend(without_repeats(alternative, assumed)?);
    }
    let implies = |a: &Conjunction, b: &Conjunction| {
        b.iter().all(|(expr, signs)| a.iter().any(|(other, narrower)| other == expr && narrower.is_within(*signs)))
    };
    for index in (0..all.len()).rev() {
        if (0..all.len()).any(|other| other != index && implies(&all[index], &all[other])) {
            all.remove(index);
        }
    }
    let is_zero_variable =
        |alternative: &Conjunction| matches!(&alternative[..], [(expr, Signs::ZERO)] if is_monomial(expr));
    if all.iter().filter(|alternative| is_zero_variable(alternative)).count() >= LEAST_MULTIPLIED {
        let product = monomial(all.extract_if(.., |alternative| is_zero_variable(alternative)).flatten());
        all.insert(0, vec![(product, Signs::ZERO)]);
    }
    let mut common = all.first().filter(|_| all.len() > 1).cloned().unwrap_or_default();
    common.retain(|literal| all.iter().all(|alternative| alternative.contains(literal)));
    for alternative in all.iter_mut() {
        alternative.retain(|literal| !common.contains(literal));
    }
    let parts = all.iter().map(|alternative| conjunction(alternative, assumed)).collect::<Result<Vec<_>>>()?;
    Ok(Logic::all([conjunction(&common, assumed)?, Logic::any(parts)]))
}

fn is_monomial(expr: &Expr) -> bool {
    expr.terms().len() == 1 && expr.atoms().all(|atom| !atom.name().is_empty())
}

/// The product of their variables, each once.
fn monomial(literals: impl Iterator<Item = (Expr, Signs)>) -> Expr {
    let variables: BTreeSet<Atom> = literals.flat_map(|(expr, _)| expr.atoms().cloned().collect::<Vec<_>>()).collect();
    variables.into_iter().fold(Expr::from(1), |all, variable| all * Expr::from(variable))
}

/// The conjunction with each expression once, and nothing that is plain from the rest. `None` if it cannot hold.
fn without_repeats(literals: &Conjunction, assumed: &Assumed) -> Result<Option<Conjunction>> {
    let mut all = Conjunction::new();
    for (expr, signs) in literals {
        let (expr, signs) = match reduced(expr, *signs, assumed)? {
            Logic::Leaf(literal) => literal,
            constant if constant.as_truth() == Some(true) => continue,
            _ => return Ok(None),
        };
        match all.iter_mut().find(|(known_expr, _)| *known_expr == expr) {
            Some((_, known)) => *known = *known & signs,
            None => all.push((expr, signs)),
        }
    }
    if all.iter().any(|(_, signs)| *signs == Signs::NONE) {
        return Ok(None);
    }
    // A guard of a later root must stay where it is.
    if all.iter().any(|(expr, _)| !expr.domain().is_empty()) {
        return Ok(Some(all));
    }
    let factors = |expr: &Expr| expr.written_factors().into_iter().map(|(factor, _)| factor);
    let mut nonzero: Vec<Expr> =
        all.iter().filter(|(_, signs)| signs.is_strict()).flat_map(|(expr, _)| factors(expr)).collect();

    all.sort_by_key(|(expr, signs)| Reverse(if *signs == !Signs::ZERO { factors(expr).count() } else { 0 }));
    all.retain(|(expr, signs)| {
        let is_plain = *signs == !Signs::ZERO && factors(expr).all(|factor| nonzero.contains(&factor));
        nonzero.extend(factors(expr).filter(|_| *signs == !Signs::ZERO));
        !is_plain
    });
    let is_nonzero_variable = |(expr, signs): &(Expr, Signs)| *signs == !Signs::ZERO && is_monomial(expr);
    if all.iter().filter(|literal| is_nonzero_variable(literal)).count() >= LEAST_MULTIPLIED {
        let product = monomial(all.extract_if(.., |literal| is_nonzero_variable(literal)));
        all.insert(0, (product, !Signs::ZERO));
    }
    Ok(Some(all))
}

fn conjunction(all: &Conjunction, assumed: &Assumed) -> Result<RealCondition> {
    // Those on one variable are solved for it together.
    let mut groups: Vec<(Option<Atom>, Vec<Comparison>)> = Vec::new();
    for (expr, signs) in all {
        let relation = signs.relation().ok_or_else(|| Error::internal("a condition says nothing"))?;
        let comparison = Comparison { expr: expr.clone(), relation };
        let variable = only_variable(&comparison.expr);
        match groups.iter_mut().find(|(key, _)| variable.is_some() && *key == variable) {
            Some((_, group)) => group.push(comparison),
            None => groups.push((variable, vec![comparison])),
        }
    }
    if groups.iter().flat_map(|(_, group)| group).all(|comparison| comparison.expr.domain().is_empty()) {
        groups.sort_by_key(|(variable, group)| (variable.is_none(), variable.clone(), group[0].expr.terms().len()));
    }
    let mut parts = Vec::new();
    for (variable, group) in groups {
        match variable.map(|variable| solved(&variable, &group, assumed)).transpose()?.flatten() {
            Some(solved) => parts.extend(solved.into_conjuncts()),
            None => parts.extend(group.iter().map(|comparison| Logic::Leaf(balanced(comparison)))),
        }
    }
    Ok(Logic::all(chained(parts)))
}

/// `a*ln(u) + b` has the sign of `a*(u - exp(-b/a))`, and likewise for the other functions that have an inverse.
fn undone(factor: &Expr, assumed: &Assumed) -> Result<Expr> {
    let budget = assumed.context.budget;
    let Some(variable) = only_variable(factor) else { return Ok(factor.clone()) };
    let (Kind::Call(function, inner), [rest, front]) =
        (variable.kind(), &factor.opened().coefficients_of(&variable)?[..])
    else {
        return Ok(factor.clone());
    };
    let value = -rest * front.inverse();
    for (expr, relation) in function.in_range(&value) {
        if !relation.admits(expr.sign(budget)?) {
            return Ok(factor.clone());
        }
    }
    let inverse = if function.is_periodic() { None } else { function.inverse_of(&value, budget)? };
    let Some(inverse) = inverse else { return Ok(factor.clone()) };
    Ok(if function.falls() { inverse - inner } else { inner - inverse } * front.sign(budget)? as i64)
}

/// The sign condition without the factors whose sign is known.
fn reduced(expr: &Expr, mut signs: Signs, assumed: &Assumed) -> Result<Logic<(Expr, Signs)>> {
    let possible = assumed.signs(expr)?;
    if possible.is_within(signs) || !possible.meets(signs) {
        return Ok(Logic::truth(possible.meets(signs)));
    }
    let (fraction, mut factors) = (assumed.context.fraction(expr)?, Vec::new());
    let mut plain = Expr::from(fraction.number().clone());
    let mut is_changed = false;
    for (factor, power) in fraction.factors() {
        let undone_factor = undone(factor, assumed)?;
        is_changed |= undone_factor != *factor;
        plain = plain * undone_factor.kept_whole().pow(*power);
    }
    if is_changed {
        return reduced(&plain, signs, assumed);
    }
    signs = signs.times(fraction.number().cmp0().into());
    for (factor, power) in fraction.factors() {
        match assumed.signs(factor)? {
            factor_signs if factor_signs.is_strict() => signs = signs.times(factor_signs.pow(*power)),
            factor_signs => factors.push((factor.clone(), 2 - power.abs() % 2, factor_signs)),
        }
    }
    let possible =
        factors.iter().fold(Signs::POSITIVE, |all, (_, power, factor_signs)| all.times(factor_signs.pow(*power)));
    // Where a value cannot change its sign, all that matters is whether it is 0.
    if !possible.meets(Signs::POSITIVE) || !possible.meets(Signs::NEGATIVE) {
        signs = if signs.meets(Signs::ZERO) { Signs::ZERO } else { !Signs::ZERO };
    }
    let exponent = |power: i64| if -signs == signs { 1 } else { power };
    let product = match &factors[..] {
        [(factor, power, _)] if exponent(*power) == 1 => factor.clone(),
        _ => factors
            .into_iter()
            .fold(Expr::from(1), |all, (factor, power, _)| all * factor.kept_whole().pow(exponent(power))),
    };
    Ok(Logic::Leaf((product, signs)))
}

/// The variable, if the expression is a polynomial in just one.
fn only_variable(expr: &Expr) -> Option<Atom> {
    let opened = expr.opened();
    let mut variables = opened.atoms().filter(|atom| atom.traits().symbolic);
    let first = variables.next().filter(|first| !matches!(first.kind(), Kind::Root(..) | Kind::Group(..)))?;
    variables.all(|other| other == first).then(|| first.clone())
}

fn solved(variable: &Atom, group: &[Comparison], assumed: &Assumed) -> Result<Option<RealCondition>> {
    if let [comparison] = group
        && let [rest, front] = &comparison.expr.opened().coefficients_of(variable)?[..]
        && let Some(front) = front.as_rational()
    {
        let relation = if front.is_negative() { comparison.relation.mirrored() } else { comparison.relation };
        let end = (-rest).scaled(front.clone().recip());
        return Ok(Some(Logic::Leaf(Chain { first: variable.clone().into(), rest: vec![(relation, end)] })));
    }
    let is_on_variable = |part: &&Logic<Comparison>| {
        part.leaves().iter().all(|comparison| only_variable(&comparison.expr).as_ref() == Some(variable))
    };
    let bearing = Logic::all(assumed.logic.conjuncts().iter().filter(is_on_variable).cloned());
    let model = SignProblem::new(&Logic::all(group.iter().cloned().map(Logic::Leaf)), &bearing, &[], assumed.context)?;
    let cells = Decomposition::new(model, &|_| Ok(Signs::ANY), assumed.context)?;
    if cells.cells[0].children.is_empty() {
        return Ok(cells.cells[0].holds.map(Logic::truth));
    }
    ranges(&cells, &|cell| cells.cells[cell].holds, assumed.context)
}

/// `a < b` and `E > m*c^2`, but `b^2 - 4*a*c > 0`.
fn balanced(Comparison { expr, relation }: &Comparison) -> Chain {
    let terms = expr.terms();
    let is_unit = |term: &Term| *term.coefficient.as_abs() == 1;
    let is_mixed = terms.iter().any(|term| term.coefficient.is_positive() != terms[0].coefficient.is_positive());
    let stands_alone = |term: &&Term| match &term.factors[..] {
        [(atom, 1)] if !atom.name().is_empty() => {
            is_unit(term) && expr.atoms().filter(|other| other.holds(atom)).count() == 1
        }
        _ => false,
    };
    let highest =
        |term: &&Term| term.factors.iter().filter(|(atom, _)| atom.traits().symbolic).map(|(_, power)| *power).max();
    let leading = terms.iter().rev().max_by_key(highest);
    let left = match terms.len() {
        2 | 3 if is_mixed && terms.iter().any(|term| stands_alone(&term)) => terms.iter().find(stands_alone),
        2 if is_mixed && terms.iter().all(|term| *term.coefficient.as_abs() != 4)
            || terms.iter().filter(|term| term.traits().symbolic).count() == 1 =>
        {
            leading
        }
        _ => None,
    };
    let (expr, relation) = match left.or(leading) {
        Some(term) if term.coefficient.is_negative() => (-expr, relation.mirrored()),
        _ => (expr.clone(), *relation),
    };
    // `x^2 + y^2 <= 1`.
    let variables = Expr::from_terms(expr.terms().iter().filter(|term| term.traits().symbolic).cloned().collect());
    let whole =
        if variables.terms().iter().all(|term| term.coefficient.is_positive()) { variables } else { expr.clone() };
    let first = left
        .map_or(whole, |term| Term { coefficient: term.coefficient.to_rational().abs().into(), ..term.clone() }.into());
    Chain { rest: vec![(relation, &first - expr)], first }
}

/// `a = b = 0`, and `u < a < v`.
fn chained(parts: Vec<RealCondition>) -> Vec<RealCondition> {
    let mut all: Vec<RealCondition> = Vec::new();
    'parts: for part in parts {
        if let Logic::Leaf(Chain { first, rest }) = &part
            && let [(relation, side)] = &rest[..]
            && first.traits().depth + side.traits().depth == 0
        {
            for earlier in &mut all {
                let Logic::Leaf(earlier) = earlier else { continue };
                let is_variable = |expr: &Expr| expr.terms().len() == 1 && expr.atoms().count() == 1;
                let are_zero = side.is_empty() && is_variable(first) && is_variable(&earlier.first);
                let is_rising = |relation: Relation| matches!(relation, Relation::Less | Relation::LessOrEqual);
                match &earlier.rest[..] {
                    [.., (Relation::Equal, last)] if *relation == Relation::Equal && are_zero && last.is_empty() => {
                        earlier.rest.insert(earlier.rest.len() - 1, (Relation::Equal, first.clone()));
                    }
                    [(link, end)] if earlier.first == *first && is_rising(link.mirrored()) && is_rising(*relation) => {
                        *earlier =
                            Chain { first: end.clone(), rest: vec![(link.mirrored(), first.clone()), rest[0].clone()] };
                    }
                    [upper] if earlier.first == *first && is_rising(upper.0) && is_rising(relation.mirrored()) => {
                        *earlier = Chain {
                            first: side.clone(),
                            rest: vec![(relation.mirrored(), first.clone()), upper.clone()],
                        };
                    }
                    _ => continue,
                }
                continue 'parts;
            }
        }
        all.push(part);
    }
    all
}
