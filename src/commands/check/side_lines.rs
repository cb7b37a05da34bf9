//! Lines that are no steps: definitions, the heading of a case, restrictions, critical values, and a closing check.

use super::checker::{Checker, Progress, aside, wrong};
use super::steps::{is_solved, solved_letters};
use crate::answer::CheckedLine;
use crate::error::{Error, Result, attempt};
use crate::expr::{Expr, Layout};
use crate::problem::{Lines, Said, is_equation, names_in, subject_of};
use crate::syntax::{Formula, Logic, Node, Relation, Tree};

const DISCRIMINANTS: [&str; 3] = ["D", "Delta", "Δ"];

fn put_in(formula: &Formula, definitions: &[(String, Tree)]) -> Formula {
    formula.with_names(&|name| definitions.iter().rfind(|(defined, _)| defined == name).map(|(_, value)| value.clone()))
}

impl Checker<'_> {
    fn is_new(&self, name: &str, progress: &Progress) -> bool {
        !self.lines.is_variable(name)
            && self.lines.first.scope.index_of(name).is_none()
            && progress.definitions.iter().all(|(defined, _)| defined != name)
    }

    /// `[a, b, c]` of each line so far that is a quadratic in the only variable or in a new letter, the latest first.
    fn quadratics(&self, progress: &Progress) -> Result<Vec<[Expr; 3]>> {
        let mut all = Vec::new();
        for said in progress.entries.iter().rev().filter_map(|entry| self.lines.lines[entry.line].said()) {
            let Logic::Leaf(formula) = &said.logic else { continue };
            let ([(_, right)], Ok([name])) =
                (&formula.rest[..], <[String; 1]>::try_from(Vec::from_iter(names_in(formula))))
            else {
                continue;
            };
            let in_x = |side: &Tree| {
                self.value(&side.with_names(&|other| (other == name).then(|| Tree::name(&self.lines.variables[0]))))
            };
            let Some((left, right)) = attempt(in_x(&formula.first))?.zip(attempt(in_x(right))?) else { continue };
            let coefficients = attempt((left.expr - right.expr).opened().coefficients_of(&self.universe.unknowns[0]))?
                .unwrap_or_default();
            if let Ok([c, b, a]) = <[Expr; 3]>::try_from(coefficients)
                && [&a, &b, &c].iter().all(|entry| !entry.traits().symbolic)
            {
                all.extend([[a.clone(), b.clone(), c.clone()], [-a, -b, -c]]);
            }
        }
        // The coefficients that have been named belong to one of them.
        for (place, name) in ["a", "b", "c"].into_iter().enumerate() {
            let Some((_, value)) = progress.definitions.iter().rfind(|(defined, _)| defined == name) else { continue };
            let value = self.value(value)?.expr;
            if all.iter().any(|quadratic| quadratic[place] == value) {
                all.retain(|quadratic| quadratic[place] == value);
            }
        }
        Ok(all)
    }

    /// What a letter of the formula for a quadratic may stand for. The first is the usual meaning.
    fn meanings(name: &str, [a, b, c]: &[Expr; 3]) -> Vec<Expr> {
        let discriminant = b * b - a * c * 4;
        match name {
            "a" => vec![a.clone()],
            "b" => vec![b.clone()],
            "c" => vec![c.clone()],
            "p" => vec![b * a.inverse()],
            "q" => vec![c * a.inverse()],
            _ if DISCRIMINANTS.contains(&name) => {
                vec![discriminant.clone(), &discriminant / 4, discriminant * (a * a * 4).inverse()]
            }
            _ => Vec::new(),
        }
    }

    /// The statement in the variables. The letters of the formula for a quadratic need no definition.
    pub(super) fn with_definitions(&self, logic: &Logic<Formula>, progress: &Progress) -> Result<Logic<Formula>> {
        let mut definitions = progress.definitions.clone();
        let new: Vec<String> =
            logic.leaves().into_iter().flat_map(names_in).filter(|name| self.is_new(name, progress)).collect();
        if !new.is_empty()
            && let Some(quadratic) = self.quadratics(progress)?.first()
        {
            definitions.extend(
                new.into_iter()
                    .filter_map(|name| Some((name.clone(), Layout::alone(Self::meanings(&name, quadratic).first()?)))),
            );
        }
        Ok(logic.map(|formula| put_in(formula, &definitions)))
    }

    /// A line that gives new letters their values, as `u = x^2` and `D = 25 - 24 = 1` do.
    pub(super) fn definition(&self, index: usize, said: &Said, progress: &mut Progress) -> Result<Option<CheckedLine>> {
        // A number may be worked out in several lines, as a discriminant is.
        let is_number = |name: &str| {
            progress
                .definitions
                .iter()
                .any(|(defined, value)| defined == name && names_in(&value.clone().into()).is_empty())
        };
        let defined = |formula: &Formula| {
            let ends = [Some(&formula.first), formula.rest.last().map(|(_, side)| side)].into_iter().flatten();
            let mut names =
                ends.filter_map(|side| if let Node::Name(name) = &side.node { Some(name.clone()) } else { None });
            names.find(|name| {
                (self.is_new(name, progress) || is_number(name) && subject_of(formula) == Some(name))
                    && is_equation(formula)
            })
        };
        let formulas = said.logic.leaves();
        let Some(names) = formulas
            .iter()
            .map(|formula| defined(formula))
            .collect::<Option<Vec<_>>>()
            .filter(|all| !all.is_empty() && said.logic.is_conjunction())
        else {
            return Ok(None);
        };
        let mut line = aside(self.right(index), "a definition");
        for (name, formula) in names.into_iter().zip(formulas) {
            if self.lines.variables.iter().any(|variable| variable.eq_ignore_ascii_case(&name)) {
                return Ok(Some(wrong(line, format!("the problem has no letter {name}"))));
            }
            let is_known = DISCRIMINANTS.contains(&&*name) || ["a", "b", "c", "p", "q"].contains(&&*name);
            if index + 1 == self.lines.lines.len()
                && !is_known
                && !self.has_answer(progress)
                && self.is_new(&name, progress)
            {
                return Err(Error::unsupported(format!("the problem has no letter {name}")));
            }
            let (quadratics, mut sides) = (self.quadratics(progress)?, Vec::new());
            for side in formula.sides().filter(|side| !matches!(&side.node, Node::Name(other) if *other == name)) {
                sides.extend(
                    self.with_definitions(&Logic::Leaf(side.clone().into()), progress)?
                        .leaves()
                        .first()
                        .map(|side| side.first.clone()),
                );
            }
            let value = self.value(&sides[0])?.expr;
            let is_equal = |other: &Expr| (other - &value).vanishes_identically(self.context.budget);
            for side in &sides[1..] {
                if !is_equal(&self.value(side)?.expr)? && !self.rounds_to(&value, side)? {
                    line = wrong(line, format!("{} is not {side}", sides[0]));
                }
            }
            let meanings: Vec<Expr> = quadratics
                .iter()
                .flat_map(|quadratic| Self::meanings(&name, quadratic))
                .filter(|_| !value.traits().symbolic)
                .collect();
            if !line.is_wrong()
                && !meanings.is_empty()
                && !meanings.iter().map(is_equal).collect::<Result<Vec<_>>>()?.contains(&true)
                && !self.rounds_to(&meanings[0], &sides[0])?
            {
                line = wrong(line, format!("for this quadratic, {name} is {}", Layout::alone(&meanings[0])));
            }
            progress.definitions.push((name.into(), sides.swap_remove(0)));
        }
        Ok(Some(line))
    }

    /// Two lines in a row that have only a new letter are compared in that too, since a value of it may belong to no
    /// real value of the variable.
    pub(super) fn slip_in_new_letter(&self, index: usize, said: &Said, progress: &Progress) -> Result<Option<String>> {
        let letters =
            |said: &Said| said.logic.leaves().into_iter().flat_map(names_in).collect::<std::collections::BTreeSet<_>>();
        let Ok([letter]) = <[String; 1]>::try_from(Vec::from_iter(letters(said))) else { return Ok(None) };
        let is_defined =
            progress.definitions.iter().any(|(name, _)| *name == letter) && self.lines.variables.len() == 1;
        let in_letter = progress
            .entries
            .iter()
            .filter_map(|entry| self.lines.lines[entry.line].said())
            .filter(|other| letters(other) == letters(said));
        let Some(first) = in_letter.into_iter().next().filter(|_| is_defined && index > 0) else { return Ok(None) };
        // The flags speak of the variable, not of this letter.
        let (options, text) = (crate::options::Options::default(), format!("{}\n{}", first.logic, said.logic));
        let Some(lines) = attempt(Lines::read(&text, &options))? else { return Ok(None) };
        let compare = || {
            let inner = Checker {
                lines: &lines,
                universe: &lines.universe(Some(Default::default()), self.context.budget)?,
                options: &options,
                ..*self
            };
            let allowed = inner.universe.widened(&inner.claim(&first.logic)?, self.context.budget)?;
            inner.only(&inner.claim(&said.logic)?, &[&allowed])
        };
        let gained = attempt(compare())?.flatten().and_then(|gained| gained.points.into_iter().flatten().next());
        let is_exact = !said.logic.to_string().contains(['.', '≈']);
        Ok(gained.filter(|_| is_exact).map(|value| format!("{letter} = {value} does not solve {}", first.logic)))
    }

    /// `Case 1: x >= 1`. The lines that follow are taken within it.
    pub(super) fn case_heading(
        &self,
        index: usize,
        said: &Said,
        logic: &Logic<Formula>,
        progress: &mut Progress,
    ) -> Result<Option<CheckedLine>> {
        if !said.starts_case {
            return Ok(None);
        }
        let condition = logic.conjuncts().first().filter(|first| !first.leaves().into_iter().any(is_equation));
        progress.case = condition.map(|condition| self.claim(condition)).transpose()?;
        Ok((progress.case.is_some() && logic.conjuncts().len() == 1).then(|| aside(self.right(index), "a case")))
    }

    /// Whether a step has given a letter its value.
    pub(super) fn has_answer(&self, progress: &Progress) -> bool {
        progress.entries[progress.givens..].iter().any(|entry| !solved_letters(&entry.logic).is_empty())
    }

    /// A check with numbers, critical values, or a restriction.
    pub(super) fn side_line(
        &self,
        index: usize,
        said: &Said,
        logic: &Logic<Formula>,
        progress: &Progress,
    ) -> Result<Option<CheckedLine>> {
        let (formulas, line) = (logic.leaves(), self.right(index));
        let is_last = index + 1 == self.lines.lines.len();
        let is_solved = progress.entries[progress.givens..].last().is_some_and(|entry| is_solved(&entry.logic));
        let is_after_answer = is_solved || self.has_answer(progress);
        if formulas.is_empty() || is_last && !is_after_answer {
            return Ok(None);
        }
        let has_variable = |formula: &&Formula| names_in(formula).iter().any(|name| self.lines.is_variable(name));
        let has_new_letter =
            said.logic.leaves().into_iter().flat_map(names_in).any(|name| !self.lines.is_variable(&name));
        if !formulas.iter().any(has_variable) {
            let is_true = self.is_solvable(&self.with_rounding(logic, progress)?.0)?;
            if !is_after_answer && !has_new_letter {
                // `0 = 0` is a step, but `(-2)(-3) = 6` is worked out on the side.
                let is_product = |side: &Tree| {
                    matches!(side.node, Node::Product(_) | Node::Power(_))
                        || matches!(&side.node, Node::Sum(terms) if terms.len() > 1)
                };
                let is_worked = is_true && formulas.iter().all(|formula| formula.sides().any(is_product));
                return Ok(is_worked.then(|| aside(line, "arithmetic, which is right")));
            }
            return Ok(Some(if is_true != said.kept.is_some() {
                aside(line, "a check, which is right")
            } else {
                wrong(line, "its numbers do not agree")
            }));
        }
        if is_last && !self.has_answer(progress) {
            return Ok(None);
        }
        let (problem, equations) = (progress.problem(), progress.equations());
        if equations == 0
            && formulas.iter().all(|formula| is_equation(formula))
            && self.lines.variables.len() == 1
            && !is_last
        {
            let foreign = self.only(&self.with_rounding(logic, progress)?.0, &[&self.boundaries(progress)])?;
            return Ok(Some(match foreign.and_then(|foreign| foreign.points.into_iter().flatten().next()) {
                None => aside(line, "critical values"),
                Some(value) => wrong(line, format!("{value} is no critical value")),
            }));
        }
        let has = |relation: fn(Relation) -> bool| {
            formulas.iter().all(|formula| formula.rest.iter().all(|(other, _)| relation(*other)))
        };
        let is_exclusion = has(|relation| relation == Relation::NotEqual);
        let has_exclusions = progress
            .given_formulas()
            .any(|formula| formula.rest.iter().any(|(relation, _)| *relation == Relation::NotEqual));
        if is_exclusion && has_exclusions && equations == 0
            || !is_exclusion && !has(|relation| relation.is_order() || relation == Relation::NotEqual)
        {
            return Ok(None);
        }
        let claim = self.claim(logic)?;
        let undefined =
            Logic::any(progress.entries.iter().flat_map(|entry| entry.claim.leaves()).map(crate::problem::undefined));
        let outside = crate::problem::negation(&claim);
        if self.points(&problem, &[&claim])?.is_some() {
            return Ok(None);
        }
        // In an inequality, only its domain tells a restriction from a step.
        let is_domain = self
            .points(&outside, &[&undefined, &if equations > 0 { progress.previous() } else { Logic::truth(false) }])?
            .is_none();
        Ok(match (is_domain, equations > 0) {
            (false, true) if is_exclusion && self.lines.variables.len() == 1 => {
                Some(wrong(line, "the problem has a value there"))
            }
            (false, false) => None,
            _ => Some(aside(line, "a restriction")),
        })
    }
}
