//! Where `i` is a name, the imaginary unit is written `sqrt(-1)`.

use super::{Answer, Line};
use crate::syntax::{Function, Node, Tree};

impl Answer {
    pub(crate) fn spell_out_imaginary_unit(&mut self) {
        let root = || Node::Call(Function::Sqrt, vec![Tree::number(-1)]).into();
        self.change_trees(&mut |tree| *tree = tree.with_leaves(&|leaf| matches!(leaf, Node::I).then(root)));
        for line in self.steps.iter_mut().flat_map(|step| &mut step.lines) {
            if let Line::Formula(_, digits) = line {
                // Digits are always printed with the letter.
                digits.take_if(|digits| !digits.im.is_zero());
            }
        }
    }
}
