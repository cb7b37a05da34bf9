//! Every number and every formula in an answer.

use super::condition::Condition;
use super::root::{Exact, Root};
use super::written::WrittenCase;
use super::{Answer, Body, Line};
use crate::set::{Set, Solutions};
use crate::syntax::{Formula, Node, Piece, Prose, Tree};
use std::collections::HashSet;

type Visit<'a> = &'a mut dyn FnMut(&mut Tree);

impl Condition {
    pub fn change_sides(&mut self, visit: Visit) {
        self.exact = self.exact.map(|formula| changed(formula, visit));
    }
}

fn changed(formula: &Formula, visit: Visit) -> Formula {
    let mut formula = formula.clone();
    formula.sides_mut().for_each(visit);
    formula
}

fn change_root(root: &mut Root, visit: Visit) {
    if let Exact::Formula(tree) = &mut root.exact {
        visit(tree);
    }
}

fn change_parts(parts: &mut [(String, Tree)], visit: Visit) {
    for (_, tree) in parts {
        visit(tree);
    }
}

fn change_prose(prose: &mut Prose, visit: Visit) {
    for piece in &mut prose.0 {
        if let Piece::Math(formula) = piece {
            *formula = changed(formula, visit);
        }
    }
}

fn change_case(case: &mut WrittenCase, visit: Visit) {
    case.change_numbers(&mut |root| change_root(root, visit));
    change_parts(&mut case.parts, visit);
    let Set::Tuples(tuples) = &mut case.set else { return };
    for family in &mut tuples.families {
        if let Some(condition) = &mut family.condition {
            condition.change_sides(visit);
        }
        change_parts(&mut family.values, visit);
        change_parts(&mut family.parts, visit);
        family.zero.iter_mut().chain(&mut family.nonzero).for_each(&mut *visit);
    }
}

impl Answer {
    /// Keeps only the named parts that the solutions need. Returns all names in use.
    pub(crate) fn drop_unused_parts(&mut self) -> HashSet<String> {
        let mut used = HashSet::new();
        let note = |tree: &Tree, used: &mut HashSet<String>| {
            tree.walk(&mut |part| {
                if let Node::Name(name) = &part.node {
                    used.insert(name.to_string());
                }
                true
            });
        };
        self.change_solution_trees(&mut |tree| note(tree, &mut used));
        for root in self.numbers() {
            if let Exact::Formula(tree) = &root.exact {
                note(tree, &mut used);
            }
        }
        for (name, part) in self.parts.iter().rev() {
            if used.contains(name) {
                note(part, &mut used);
            }
        }
        self.parts.retain(|(name, _)| used.contains(name));
        used
    }

    /// Every number in the answer.
    pub(crate) fn numbers(&self) -> impl Iterator<Item = &Root> {
        let analysis = if let Body::Analysis(analysis) = &self.body { Some(analysis) } else { None };
        let points = analysis.into_iter().flat_map(|analysis| analysis.stationary.iter().chain(&analysis.inflection));
        let of_graph = points.flat_map(|point| [&point.location, &point.value]);
        self.all_cases().into_iter().flat_map(WrittenCase::numbers).chain(of_graph).chain(&self.value)
    }

    pub(crate) fn change_numbers(&mut self, change: &mut impl FnMut(&mut Root)) {
        match &mut self.body {
            Body::Solutions(solutions) => {
                solutions.cases_mut().into_iter().for_each(|case| case.change_numbers(change))
            }
            Body::Analysis(analysis) => {
                for point in analysis.stationary.iter_mut().chain(&mut analysis.inflection) {
                    change(&mut point.location);
                    change(&mut point.value);
                }
            }
            Body::Factors(_) | Body::Value | Body::Expression(..) | Body::Sturm(_) | Body::Check(_) => {}
        }
        if let Some(value) = &mut self.value {
            change(value);
        }
    }

    /// Whether it has regions, real families or a stable range.
    pub(crate) fn has_real_conditions(&self) -> bool {
        matches!(&self.body, Body::Analysis(analysis) if analysis.stable.is_some())
            || !self.written_regions().is_empty()
            || self.families().iter().any(|family| family.condition.is_some())
    }

    /// Visits each formula of the solutions and their conditions, or of a stable range.
    pub(crate) fn change_solution_trees(&mut self, visit: Visit) {
        if let Some(super::Conclusion::Proof(super::Proof { equality: Some(condition), .. })) = &mut self.conclusion {
            condition.change_sides(visit);
        }
        match &mut self.body {
            Body::Solutions(Solutions::Plain(case)) => change_case(case, visit),
            Body::Solutions(Solutions::Cases(cases)) => {
                for (condition, case) in cases {
                    condition.zero.iter_mut().chain(&mut condition.nonzero).for_each(&mut *visit);
                    change_case(case, visit);
                }
            }
            Body::Solutions(Solutions::Regions(regions)) => {
                for (condition, case) in regions {
                    condition.change_sides(visit);
                    change_case(case, visit);
                }
            }
            Body::Analysis(analysis) => {
                if let Some(condition) = &mut analysis.stable {
                    condition.change_sides(visit);
                }
            }
            Body::Factors(_) | Body::Value | Body::Expression(..) | Body::Sturm(_) | Body::Check(_) => {}
        }
    }

    /// Visits each formula of the result once, but not those of the working.
    pub(crate) fn change_found_trees(&mut self, visit: Visit) {
        self.change_solution_trees(visit);
        change_parts(&mut self.parts, visit);
        self.value.iter_mut().for_each(|value| change_root(value, visit));
        if let Body::Expression(tree, nonzero) = &mut self.body {
            nonzero.iter_mut().chain([tree]).for_each(visit);
        }
    }

    /// Visits each formula that was found, some of them twice. The polynomials of `root_of` are not among them.
    pub(crate) fn change_trees(&mut self, visit: Visit) {
        self.change_solution_trees(visit);
        self.change_numbers(&mut |root| change_root(root, visit));
        change_parts(&mut self.parts, visit);
        match &mut self.body {
            Body::Expression(tree, nonzero) => nonzero.iter_mut().chain([tree]).for_each(&mut *visit),
            Body::Analysis(analysis) => visit(&mut analysis.discriminant),
            Body::Check(check) => {
                let found =
                    check.lines.iter_mut().flat_map(|line| [&mut line.lost, &mut line.gained, &mut line.differs]);
                found.flatten().flat_map(|values| &mut values.points).flatten().for_each(&mut *visit);
            }
            Body::Solutions(_) | Body::Factors(_) | Body::Value | Body::Sturm(_) => {}
        }
        for step in &mut self.steps {
            change_parts(&mut step.values, visit);
            for (_, tree) in step.substitution.iter_mut() {
                visit(tree);
            }
            for prose in step.heading.iter_mut() {
                change_prose(prose, visit);
            }
            step.statement = step.statement.as_ref().map(|statement| statement.map(|formula| changed(formula, visit)));
            for (part, _) in step.shown.iter_mut().flatten() {
                *part = part.map(|formula| changed(formula, visit));
            }
            for line in &mut step.lines {
                match line {
                    Line::Formula(formula, _) => *formula = changed(formula, visit),
                    Line::Sentence(prose) => change_prose(prose, visit),
                    Line::Table(table) => table
                        .rows
                        .iter_mut()
                        .chain([&mut table.header])
                        .flatten()
                        .for_each(|cell| change_prose(cell, visit)),
                }
            }
            for prose in step.heading.iter() {
                step.title = prose.to_string();
            }
        }
    }
}
