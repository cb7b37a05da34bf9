//! Every formula that an answer found.

use super::real_trees::{Visit, change_roots, changed};
use super::{Answer, Body, Line, Solutions};
use crate::syntax::{Piece, Prose, Tree};

fn change_parts(parts: &mut [(String, Tree)], visit: Visit) {
    for (_, tree) in parts.iter_mut() {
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

fn change_solutions(solutions: &mut Solutions, visit: Visit) {
    change_roots(solutions.points.iter_mut().flat_map(|point| &mut point.values), visit);
    for family in &mut solutions.families {
        change_parts(&mut family.values, visit);
        change_parts(&mut family.parts, visit);
        family.zero.iter_mut().chain(&mut family.nonzero).for_each(&mut *visit);
    }
}

impl Answer {
    /// Visits each, some of them twice. The input and the polynomials of `root_of` are not among them.
    pub(crate) fn change_trees(&mut self, visit: Visit) {
        self.change_real_trees(visit);
        change_roots(self.roots.iter_mut().chain(self.excluded.iter_mut().map(|(root, _)| root)), visit);
        change_parts(&mut self.parts, visit);
        match &mut self.body {
            Body::Periodic(periodic) => change_roots(periodic.numbers_mut(), visit),
            Body::Cases(cases) => {
                for case in cases {
                    change_roots(&mut case.roots, visit);
                    change_parts(&mut case.parts, visit);
                    case.zero.iter_mut().chain(&mut case.nonzero).for_each(&mut *visit);
                }
            }
            Body::Solutions(solutions) => change_solutions(solutions, visit),
            Body::SystemCases(cases) => {
                for case in cases {
                    for solutions in case.solutions.iter_mut() {
                        change_solutions(solutions, visit);
                    }
                    change_parts(&mut case.parts, visit);
                    case.zero.iter_mut().chain(&mut case.nonzero).for_each(&mut *visit);
                }
            }
            Body::Expression(tree, nonzero) => nonzero.iter_mut().chain([tree]).for_each(&mut *visit),
            Body::Analysis(analysis) => {
                let points = analysis.stationary.iter_mut().chain(&mut analysis.inflection);
                change_roots(points.flat_map(|point| [&mut point.location, &mut point.value]), visit);
                visit(&mut analysis.discriminant);
            }
            Body::Check(check) => {
                let found =
                    check.lines.iter_mut().flat_map(|line| [&mut line.lost, &mut line.gained, &mut line.differs]);
                found.flatten().flat_map(|values| &mut values.points).flatten().for_each(&mut *visit);
            }
            Body::Roots
            | Body::All
            | Body::Factors(_)
            | Body::Value
            | Body::Intervals(_)
            | Body::Regions(_)
            | Body::Count(..)
            | Body::Infinite => {}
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
