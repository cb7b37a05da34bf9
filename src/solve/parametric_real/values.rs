//! A name as an expression in the problem's own variables, as short as its region allows.

use super::names::Name;
use crate::cad::Domain;
use crate::cad::{Assumed, Decomposition, Signs};
use crate::closed_form::shortest;
use crate::error::{Error, Result, attempt};
use crate::expr::{Atom, Elementary, Expr, ExprPoly, Kind, Term, cost, general_polynomial_tree};
use crate::isolate::Certified;
use crate::number::{Context, Number, Wanted, zeros};
use crate::options::Form;
use crate::solve::set::ParametricRootOf;
use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};

/// A longer formula for the root of a cubic says less than `root_of`.
const MAX_CUBIC_LENGTH: usize = 72;

pub(super) type Substitution = HashMap<Atom, Expr>;

pub(super) struct Values<'a> {
    pub cells: &'a Decomposition<'a>,
    pub assumed: &'a Assumed<'a>,
    pub open_roots: RefCell<Vec<ParametricRootOf>>,
}

/// The distinct real root at this place, of a polynomial whose coefficients are numbers.
pub(super) fn real_root(coefficients: Vec<Expr>, index: usize, context: &Context) -> Result<Number> {
    let f = ExprPoly::new(coefficients).trimmed(|c| c.is_zero(context.budget))?;
    let mut real = zeros(&[f], &[], Wanted::Real, context)?.all.into_iter().filter(|zero| zero.number.is_real());
    real.nth(index).map(|zero| zero.number).ok_or_else(|| Error::internal("a polynomial has lost a real root"))
}

pub(super) fn put(expr: &Expr, values: &Substitution, context: &Context) -> Result<Expr> {
    expr.with_real_values(values, context.budget)?
        .ok_or_else(|| Error::internal("a formula has no value in its region"))
}

impl Assumed<'_> {
    /// The shortest form that is found for a value that is real wherever it is used.
    pub(super) fn shortened(&self, value: Expr) -> Result<Expr> {
        let value = value.with_exponentials_merged(self.context.budget)?;
        if !value.traits().symbolic {
            return shortest(&value.opened(), &value, &self.context.forms);
        }
        let value = self.with_logarithms_turned(value)?;
        let has_root = value.atoms().any(|atom| atom.traits().symbolic && matches!(atom.kind(), Kind::Root(..)));
        let length = |expr: &Expr| cost([expr]).length;
        let tidy = attempt(
            self.with_roots_split(&value, Domain::Real).and_then(|split| self.with_roots_merged(&split, Domain::Real)),
        )?;
        let tidy = tidy.filter(|candidate| length(candidate) <= length(&value)).unwrap_or_else(|| value.clone());
        // As a fraction, the two roots of a quadratic would no longer look alike. Otherwise one is worth some length.
        if has_root && value.terms().len() > 1 {
            let collected = attempt(self.by_roots(&tidy))?;
            return Ok(collected.filter(|candidate| candidate.terms().len() < tidy.terms().len()).unwrap_or(tidy));
        }
        let fraction = attempt(self.simplified(&value, Domain::Real))?;
        Ok(fraction
            .filter(|candidate| 2 * length(candidate) <= (if has_root { 2 } else { 3 }) * length(&tidy))
            .unwrap_or(tidy))
    }

    /// `ln(b/a)` for `-ln(a/b)`.
    fn with_logarithms_turned(&self, value: Expr) -> Result<Expr> {
        let turned = |term: &Term| {
            let argument = |(atom, power): &(Atom, i64)| {
                atom.argument_of(Elementary::Ln)
                    .filter(|inner| power.abs() == 1 && inner.divisors().next().is_some())
                    .cloned()
            };
            let Some((index, argument)) = term
                .factors
                .iter()
                .map(argument)
                .enumerate()
                .find_map(|(index, found)| Some((index, found?)))
                .filter(|_| term.coefficient.is_negative())
            else {
                return Ok(term.clone().into());
            };
            let ((atom, power), budget) = (&term.factors[index], self.context.budget);
            let inverse = self.context.fraction(&argument.inverse())?.shortest(budget)?.opened_if_lone();
            Ok(-Expr::from(term.without(|other| other == atom)) * inverse.ln(budget)?.pow(*power))
        };
        value.terms().iter().map(turned).sum()
    }

    /// Collects the terms that have the same roots into one fraction.
    fn by_roots(&self, value: &Expr) -> Result<Expr> {
        let is_root = |atom: &Atom| atom.traits().symbolic && matches!(atom.kind(), Kind::Root(..));
        let mut groups: BTreeMap<Expr, Expr> = BTreeMap::new();
        for term in value.terms() {
            let roots = Term { coefficient: 1.into(), ..term.without(|atom| !is_root(atom)) };
            let sum = groups.entry(roots.into()).or_default();
            *sum = &*sum + Expr::from(term.without(is_root));
        }
        let short = |sum: &Expr| self.context.fraction(sum)?.shortest(self.context.budget);
        groups.iter().map(|(roots, sum)| Ok(roots * short(sum)?)).sum()
    }
}

impl Values<'_> {
    /// The parameters that are fixed throughout these cells, each by an equation of the first degree.
    pub fn fixed(&self, cells: &[usize]) -> Result<Substitution> {
        let (space, projection, mut fixed) = (&self.cells.space, &self.cells.projection, Substitution::new());
        for &f in projection.levels[space.parameters.clone()].iter().flatten() {
            if cells.iter().any(|&cell| self.cells.cells[cell].signs[f] != Signs::ZERO) {
                continue;
            }
            let zero = put(&space.expression(&projection.polynomials[f]), &fixed, self.assumed.context)?;
            for variable in space.atoms[space.parameters.clone()].iter().rev() {
                if let [rest, front] = &zero.coefficients_of(variable)?[..]
                    && front.is_rational()
                {
                    let substitution = Substitution::from([(variable.clone(), -rest * front.inverse())]);
                    for value in fixed.values_mut() {
                        *value = put(value, &substitution, self.assumed.context)?;
                    }
                    fixed.extend(substitution);
                    break;
                }
            }
        }
        Ok(fixed)
    }

    /// The values, on these cells, of the problem's own variables that are fixed there.
    pub fn fixed_variables(&self, cells: &[usize]) -> Result<Substitution> {
        let mut variables = Substitution::new();
        for (variable, value) in self.fixed(cells)? {
            let meaning = self.cells.model.restored(&variable.into());
            if let [term] = meaning.terms()
                && let [(only, 1)] = &term.factors[..]
            {
                variables.insert(only.clone(), self.cells.model.restored(&value).scaled(term.coefficient.inverse()));
            }
        }
        Ok(variables)
    }

    /// `bases` are the cells above which it is used, and `given` the values of the unknowns before it.
    pub fn of(&self, name: &Name, variable: usize, bases: &[usize], given: &Substitution) -> Result<Expr> {
        let (context, fixed) = (self.assumed.context, self.fixed(bases)?);
        let restored = |expr: &Expr| put(&put(expr, self.cells.model.meanings(), context)?, given, context);
        let both = |expr: &Expr| Ok::<_, Error>([restored(&put(expr, &fixed, context)?)?, restored(expr)?]);
        let (f, index) = match name {
            Name::RootOf(f, index) => (*f, *index),
            Name::Formula(value) => {
                let [special, general] = both(value)?;
                if special == general {
                    return self.assumed.shortened(general);
                }
                let (special, general) = (self.assumed.shortened(special)?, self.assumed.shortened(general)?);
                let is_better = !special.traits().symbolic || cost([&special]).length <= cost([&general]).length;
                return Ok(if is_better { special } else { general });
            }
        };
        let (unknown, polynomial) = (&self.cells.space.atoms[variable], &self.cells.projection.polynomials[f]);
        let whole = self.cells.space.expression(polynomial).coefficients_of(unknown)?;
        let coefficients: Vec<Expr> = whole.iter().map(|c| Ok(both(c)?[0].clone())).collect::<Result<_>>()?;
        let mut coefficients = ExprPoly::new(coefficients).into_coefficients();
        if !coefficients.iter().any(|c| c.traits().symbolic) {
            let number = real_root(coefficients, index, context)?;
            return number.form(context)?.ok_or_else(|| {
                Error::unsupported("no formula was found for some solutions of this problem with pi in it")
            });
        }
        if let Some(formula) = attempt(self.at_irrational_point(&coefficients, index, bases))?.flatten() {
            return Ok(formula);
        }
        if let Some(formula) = self.of_cubic(&coefficients, (f, index), bases)? {
            return Ok(formula);
        }
        if coefficients[coefficients.len() - 1].terms().iter().all(|term| term.coefficient.is_negative()) {
            coefficients = coefficients.into_iter().map(|c| -c).collect();
        }
        let mut known = self.open_roots.borrow_mut();
        let is_same = |open_root: &&ParametricRootOf| {
            open_root.coefficients == coefficients && open_root.index == index + 1 && open_root.unknown == *unknown
        };
        if let Some(open_root) = known.iter().find(is_same) {
            return Ok(open_root.name.clone().into());
        }
        // No input has a name with a space.
        let name = Atom::symbol(format!("root {index} of {}", general_polynomial_tree(&coefficients, unknown.name())));
        known.push(ParametricRootOf { name: name.clone(), unknown: unknown.clone(), coefficients, index: index + 1 });
        Ok(name.into())
    }

    /// A short closed form, where the only parameter has one value of a low degree.
    fn at_irrational_point(&self, coefficients: &[Expr], index: usize, bases: &[usize]) -> Result<Option<Expr>> {
        let (space, context) = (&self.cells.space, self.assumed.context);
        let ([base], [parameter], 0) = (bases, &space.atoms[space.parameters.clone()], space.parameters.start) else {
            return Ok(None);
        };
        let Some(&(f, rank)) = self.cells.cells[self.cells.ancestor(*base, 1)].roots.first() else { return Ok(None) };
        let f = space.expression(&self.cells.projection.polynomials[f]).coefficients_of(parameter)?;
        let Some(value) =
            (f.len() <= 5).then(|| real_root(f, rank, context)).transpose()?.and_then(|value| value.expr())
        else {
            return Ok(None);
        };
        let value = Substitution::from([(parameter.clone(), value)]);
        let numbers: Vec<Expr> = coefficients.iter().map(|c| put(c, &value, context)).collect::<Result<_>>()?;
        if numbers.len() > 6 || numbers.iter().any(|c| c.traits().symbolic) {
            return Ok(None);
        }
        let form = real_root(numbers, index, context)?.form(context)?;
        Ok(form.filter(|expr| expr.is_real() && !expr.traits().has_root_of && cost([expr]).length <= MAX_CUBIC_LENGTH))
    }

    /// Cardano's formula if it has one real root throughout, and Viète's if it has three.
    fn of_cubic(&self, coefficients: &[Expr], (f, index): (usize, usize), bases: &[usize]) -> Result<Option<Expr>> {
        let ([d, c, b, a], context) =
            (if let [d, c, b, a] = coefficients { [d, c, b, a] } else { return Ok(None) }, self.assumed.context);
        let mut counts = Vec::new();
        for &base in bases {
            let roots = self.cells.cells[base].children.clone().flat_map(|child| &self.cells.cells[child].roots);
            let degree = self.cells.degree(base, &self.cells.projection.polynomials[f])?;
            counts.push((degree, roots.filter(|(polynomial, _)| *polynomial == f).count()));
        }
        counts.dedup();
        let (budget, shift) = (context.budget, b * a.inverse() / 3);
        let short = |expr: Expr| context.fraction(&expr)?.shortest(budget);
        let p = short(c * a.inverse() - shift.pow(2) * 3)?;
        let q = short(shift.pow(3) * 2 - &shift * c * a.inverse() + d * a.inverse())?;
        let root = match counts[..] {
            _ if context.keeps_cubics => return Ok(None),
            [(3, 1)] => {
                let root = short(q.pow(2) / 4 + p.pow(3) / 27)?.opened_if_lone().root(2, budget)?;
                (&root - &q / 2).root(3, budget)? - (root + q / 2).root(3, budget)?
            }
            [(3, 3)] if context.forms.form == Form::Auto => {
                let radius = (-&p / 3).root(2, budget)?;
                let angle = (q * p.inverse() * radius.inverse() * 3 / 2).acos(budget)?;
                radius * 2 * ((angle + Expr::pi() * [2, -2, 0][index]) / 3).cos()
            }
            _ => return Ok(None),
        };
        Ok(Some(root - shift).filter(|formula| cost([formula]).length <= MAX_CUBIC_LENGTH))
    }
}
