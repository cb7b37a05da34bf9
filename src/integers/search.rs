//! The search: the first rule that applies parts a system into simpler ones, until only values are left.

use super::conic::Conic;
use super::equation::{Cases, Equation, RULES, by_factors};
use super::found::Found;
use super::lattice::Lattice;
use super::limits::no_method;
use super::primes::Primes;
use super::range::{bounded_form, narrowest, plain_ranges};
use super::runs::members;
use super::system::{System, constant_term, is_polynomial};
use crate::budget::{deeper, past_limit};
use crate::cad::Comparison;
use crate::error::{ErrorCode, Result};
use crate::expr::{Atom, Expr};
use crate::number::Context;
use crate::simplex::{affine, inner_point};
use crate::solve::Chain;
use crate::syntax::{Logic, Relation};
use rug::Integer;
use std::collections::HashMap;

/// The values of one variable that are tried.
const MAX_RANGE: usize = 1_000_000;

/// More variables are not put in all orders.
const MAX_SYMMETRIC: usize = 6;

pub(super) struct Search<'a> {
    pub found: Found<'a>,
    pub primes: &'a Primes<'a>,
    pub context: &'a Context<'a>,
}

impl Search<'_> {
    /// As [`solve`](Self::solve). In a symmetric problem the least unknown may be bounded though none is by itself.
    pub fn solve_by_symmetry(&mut self, system: System) -> Result<()> {
        let Some(system) = system.tidied(self.context)? else { return Ok(()) };
        let error = match self.solve(Some(system.clone())) {
            Err(error) if error.code() == ErrorCode::Unsupported && self.is_symmetric(&system)? => error,
            done => return done,
        };
        let mut ordered = system.clone();
        let ascending = system.free.windows(2).map(|pair| pair[1].pow(1) - pair[0].pow(1));
        ordered.parts.extend(ascending.map(|expr| Comparison { expr, relation: Relation::GreaterOrEqual }));
        let mut inner = Search { found: Found::new(self.found.unknowns, self.found.names), ..*self };
        inner.solve(Some(ordered))?;
        if !inner.found.families.is_empty() {
            return Err(error);
        }

        inner.found.points.into_iter().try_for_each(|point| self.add_permutations(point, 0))
    }

    fn is_symmetric(&self, system: &System) -> Result<bool> {
        for pair in system.free.windows(2) {
            let swap = HashMap::from([(pair[0].clone(), pair[1].pow(1)), (pair[1].clone(), pair[0].pow(1))]);
            if !system
                .at(&swap, self.context)?
                .is_some_and(|image| image.parts.iter().all(|part| system.parts.contains(part)))
            {
                return Ok(false);
            }
        }
        Ok((2..=MAX_SYMMETRIC).contains(&system.free.len()))
    }

    fn add_permutations(&mut self, mut point: Vec<Integer>, fixed: usize) -> Result<()> {
        for next in fixed..point.len() {
            point.swap(fixed, next);
            self.add_permutations(point.clone(), fixed + 1)?;
        }
        self.found.add_point(point)
    }

    /// Adds all solutions of a tidied system.
    pub fn solve(&mut self, system: Option<System>) -> Result<()> {
        system.map_or(Ok(()), |system| deeper(|| self.step(&system)))
    }

    fn step(&mut self, system: &System) -> Result<()> {
        self.context.budget.check()?;
        // A rule that a limit stops may still be spared by bounds.
        let refusal = match self.cases(system) {
            Ok(Some(cases)) => return cases.into_iter().try_for_each(|case| self.solve(case)),
            Ok(None) => None,
            Err(error) if error.code() == ErrorCode::Limit => Some(error),
            Err(error) => return Err(error),
        };
        match &system.active()[..] {
            [] => return self.found.add(system, &Logic::truth(true), self.context.budget),
            [x] if system
                .parts
                .iter()
                .any(|part| part.relation != Relation::NotEqual || !is_polynomial(&part.expr)) =>
            {
                return self.on_line(system, x);
            }
            _ => {}
        }
        let hyperbola = |f: &'_ Expr| {
            let plane = <[Atom; 2]>::try_from(system.variables_of(f)).ok()?;
            let conic = Conic::of(f, plane.each_ref())
                .filter(|conic| conic.discriminant.is_positive() && !conic.discriminant.is_perfect_square())?;
            Some((f.clone(), conic, plane))
        };
        let mut refusal = refusal.unwrap_or_else(no_method);
        if let Some((f, conic, plane)) = system.equations().find_map(hyperbola) {
            let before = self.found.families.len();
            match self.on_hyperbola(system, &f, &conic, plane.each_ref()) {
                Err(error) if matches!(error.code(), ErrorCode::Limit | ErrorCode::Unsupported) => refusal = error,
                done => return done,
            }
            self.found.families.truncate(before);
        }
        if self.is_plainly_infinite(system)? {
            let chain = |part: &Comparison| {
                let constant = Expr::from(constant_term(&part.expr));
                Logic::Leaf(Chain { first: &part.expr - &constant, rest: vec![(part.relation, -constant)] })
            };
            return self.found.add(
                system,
                &Logic::all(self.needed_parts(system)?.iter().map(chain)),
                self.context.budget,
            );
        }
        let range = match narrowest(system, self.context)? {
            Some((x, ends)) => Some((x.pow(1), ends)),
            None => bounded_form(system, self.context)?,
        };
        let Some((form, [low, high])) = range else { return Err(refusal) };
        let too_wide = || {
            if refusal.code() == ErrorCode::Limit {
                refusal
            } else {
                past_limit("the range of an integer unknown", MAX_RANGE, "values")
            }
        };
        for value in members(&low, &high, MAX_RANGE).ok_or_else(too_wide)? {
            let equation = &form - Expr::from(&value);
            self.solve(match equation.as_shifted_variable() {
                Some(given) => system.at(&HashMap::from([given]), self.context)?,
                None => system.replacing(&equation, std::slice::from_ref(&equation), self.context)?,
            })?;
        }
        Ok(())
    }

    /// What the first rule for an equation gives.
    fn cases(&self, system: &System) -> Result<Option<Cases>> {
        let equation =
            |f| Equation { system, f, variables: system.variables_of(f), primes: self.primes, context: self.context };
        let mut equations: Vec<Equation> = system.equations().map(equation).collect();
        equations.sort_by_key(|equation| equation.variables.len());
        let rows: Vec<_> = system.equations().filter_map(|f| affine(f, &system.free)).collect();
        match equations.first() {
            Some(first) if first.variables.len() == 1 => return by_factors(first),
            Some(_) if !rows.is_empty() => return Ok(Some(vec![self.on_lattice(system, rows)?])),
            _ => {}
        }
        for rule in RULES {
            for equation in &equations {
                if let Some(cases) = rule(equation)? {
                    return Ok(Some(cases));
                }
            }
        }
        Ok(None)
    }

    /// The system in the coordinates of the lattice that solves its linear equations.
    fn on_lattice(&self, system: &System, rows: Vec<crate::simplex::Affine>) -> Result<Option<System>> {
        let rows: Vec<Vec<Integer>> =
            rows.into_iter().map(|row| row.into_iter().map(|c| c.into_numer_denom().0).collect()).collect();
        let Some(Lattice { point, basis }) = Lattice::solving(&rows, system.free.len(), self.context.budget)? else {
            return Ok(None);
        };
        let mut rest = System { parts: Vec::new(), ..system.clone() };
        let is_linear = |part: &Comparison| affine(&part.expr, &system.free).is_some();
        rest.parts
            .extend(system.parts.iter().filter(|part| part.relation != Relation::Equal || !is_linear(part)).cloned());
        // Bounds that are plain now would be hidden in the new coordinates.
        if rest.parts.iter().any(|part| part.relation != Relation::NotEqual && !is_linear(part)) {
            for (x, run) in system.free.iter().zip(plain_ranges(system, &system.free, self.context)?) {
                let [Some(low), Some(high)] = run else { continue };
                let rooms = [x.pow(1) - &low, -x.pow(1) + &high];
                rest.parts.extend(rooms.map(|expr| Comparison { expr, relation: Relation::GreaterOrEqual }));
            }
        }
        let coordinates: Vec<&Atom> = basis
            .iter()
            .filter_map(|vector| vector.iter().position(|c| !c.is_zero()))
            .map(|place| &system.free[place])
            .collect();
        let value = |index: usize| {
            basis.iter().zip(&coordinates).map(|(vector, x)| x.pow(1) * Expr::from(&vector[index])).sum::<Expr>()
                + &point[index]
        };
        rest.at(&system.free.iter().cloned().zip((0..point.len()).map(value)).collect(), self.context)
    }

    /// The conditions, without the linear ones that others imply.
    fn needed_parts(&self, system: &System) -> Result<Vec<Comparison>> {
        let mut parts = system.parts.clone();
        let row =
            |part: &Comparison| affine(&part.expr, &system.free).filter(|_| part.relation == Relation::GreaterOrEqual);
        for index in (0..parts.len()).rev() {
            let Some(failing) = row(&parts[index]) else { continue };
            let others =
                parts[..index].iter().chain(&parts[index + 1..]).filter_map(|part| Some((row(part)?, part.relation)));
            if inner_point(
                &others.chain([(failing, Relation::Less)]).collect::<Vec<_>>(),
                system.free.len(),
                self.context.budget,
            )?
            .is_err()
            {
                parts.remove(index);
            }
        }
        Ok(parts)
    }

    /// True only if there are no equations, and the conditions hold throughout some open cone, far enough out.
    fn is_plainly_infinite(&self, system: &System) -> Result<bool> {
        if system.parts.iter().any(|part| part.relation == Relation::Equal || !is_polynomial(&part.expr)) {
            return Ok(false);
        }
        let degree = |term: &crate::expr::Term| term.factors.iter().map(|(_, power)| power).sum::<i64>();
        let highest = |part: &Comparison| {
            let top = part.expr.terms().iter().map(degree).max();
            Expr::from_terms(part.expr.terms().iter().filter(|term| Some(degree(term)) == top).cloned().collect())
        };
        let forms: Vec<Expr> =
            system.parts.iter().filter(|part| part.relation != Relation::NotEqual).map(highest).collect();
        if let Some(rows) =
            forms.iter().map(|form| Some((affine(form, &system.free)?, Relation::Greater))).collect::<Option<Vec<_>>>()
        {
            return Ok(inner_point(&rows, system.free.len(), self.context.budget)?.is_ok());
        }
        let cone = Logic::all(forms.into_iter().map(|form| Comparison::of(form, Relation::Greater)));
        Ok(crate::error::attempt(crate::decide::satisfy(&cone, self.context))?.flatten().is_some())
    }
}
