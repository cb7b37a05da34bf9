//! Where `i` is a name, the imaginary unit is written `sqrt(-1)`.

use super::{Answer, Body, Exact, Line, Root, Solutions};
use crate::syntax::{Function, Node, Tree};

fn spell_out(tree: &mut Tree) {
    let root = || Node::Call(Function::Sqrt, vec![Tree::number(-1)]).into();
    *tree = tree.with_leaves(&|leaf| matches!(leaf, Node::I).then(root));
}

fn spell_out_all<'a>(roots: impl IntoIterator<Item = &'a mut Root>, parts: &mut [(String, Tree)]) {
    for root in roots {
        if let Exact::Formula(tree) = &mut root.exact {
            spell_out(tree);
        }
    }
    for (_, tree) in parts {
        spell_out(tree);
    }
}

fn spell_out_solutions(solutions: &mut Solutions) {
    spell_out_all(solutions.points.iter_mut().flat_map(|point| &mut point.values), &mut []);
    for family in &mut solutions.families {
        spell_out_all([], &mut family.values);
        spell_out_all([], &mut family.parts);
        family.zero.iter_mut().chain(&mut family.nonzero).for_each(spell_out);
    }
}

impl Answer {
    pub(crate) fn spell_out_imaginary_unit(&mut self) {
        spell_out_all(self.roots.iter_mut().chain(self.excluded.iter_mut().map(|(root, _)| root)), &mut self.parts);
        if let Body::Cases(cases) = &mut self.body {
            for case in cases {
                spell_out_all(&mut case.roots, &mut case.parts);
                case.zero.iter_mut().chain(&mut case.nonzero).for_each(spell_out);
            }
        }
        if let Body::Solutions(solutions) = &mut self.body {
            spell_out_solutions(solutions);
        }
        if let Body::SystemCases(cases) = &mut self.body {
            for case in cases {
                case.solutions.iter_mut().for_each(spell_out_solutions);
                spell_out_all([], &mut case.parts);
                case.zero.iter_mut().chain(&mut case.nonzero).for_each(spell_out);
            }
        }
        if let Body::Expression(tree, nonzero) = &mut self.body {
            nonzero.iter_mut().chain([tree]).for_each(spell_out);
        }
        if let Body::Analysis(analysis) = &mut self.body {
            let points = analysis.stationary.iter_mut().chain(&mut analysis.inflection);
            spell_out_all(points.flat_map(|point| [&mut point.place, &mut point.value]), &mut []);
            spell_out(&mut analysis.discriminant);
        }
        for step in &mut self.steps {
            spell_out_all([], &mut step.values);
            for line in &mut step.lines {
                if let Line::Formula(formula, digits) = line {
                    spell_out(&mut formula.first);
                    formula.rest.iter_mut().map(|(_, side)| side).for_each(spell_out);
                    // Digits are always printed with the letter.
                    digits.take_if(|digits| !digits.im.is_zero());
                }
            }
        }
    }
}
