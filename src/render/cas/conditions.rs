//! Conditions on real variables.

use super::Writer;
use crate::error::{Error, Result};
use crate::syntax::{Formula, Logic, Relation};

impl Writer<'_> {
    pub(super) fn logic(&mut self, logic: &Logic<Formula>) -> Result<String> {
        let (word, parts) = match logic {
            Logic::Leaf(formula) => return self.chain(formula),
            Logic::All(parts) => ("And", parts),
            Logic::Any(parts) => ("Or", parts),
        };
        let written = parts.iter().map(|part| self.logic(part)).collect::<Result<Vec<_>>>()?;
        Ok(self.language.call(word, word, &written))
    }

    fn chain(&mut self, formula: &Formula) -> Result<String> {
        let (mut sides, mut links) = (Vec::new(), Vec::new());
        for side in formula.sides() {
            let written = self.language.tree(side)?;
            sides.push(self.as_real(side, written));
        }
        for ((relation, _), pair) in formula.rest.iter().zip(sides.windows(2)) {
            let (sympy, wolfram) = match relation {
                Relation::Equal => ("Eq", "Equal"),
                Relation::NotEqual => ("Ne", "Unequal"),
                Relation::Less => ("Lt", "Less"),
                Relation::LessOrEqual => ("Le", "LessEqual"),
                Relation::Greater => ("Gt", "Greater"),
                Relation::GreaterOrEqual => ("Ge", "GreaterEqual"),
                Relation::About => return Err(Error::internal("a condition is not exact")),
            };
            links.push(self.language.call(sympy, wolfram, pair));
        }
        Ok(if links.len() == 1 { links.swap_remove(0) } else { self.language.call("And", "And", &links) })
    }
}
