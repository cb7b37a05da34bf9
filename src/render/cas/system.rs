//! A system's solutions as dictionaries of SymPy, or as lists of rules of the Wolfram Language.

use super::Writer;
use crate::answer::{Family, Tuples};
use crate::error::Result;

impl<'a> Writer<'a> {
    /// The isolated solutions, then the families.
    pub(super) fn tuples(&mut self, all: &'a Tuples) -> Result<String> {
        let mut written = Vec::new();
        for point in &all.points {
            let values = point.values.iter().map(|root| self.root(root)).collect::<Result<Vec<_>>>()?;
            written.push(self.rules(self.answer.unknowns.iter().zip(values)));
        }
        for family in &all.families {
            written.push(self.with_parts(&family.parts, |writer| writer.family(family))?);
        }
        Ok(self.language.list(&written))
    }

    fn rules<'n>(&self, values: impl Iterator<Item = (&'n String, String)>) -> String {
        let arrow = self.language.pick(": ", " -> ");
        let rules: Vec<String> =
            values.map(|(name, value)| format!("{}{arrow}{value}", self.language.name(name))).collect();
        format!("{{{}}}", rules.join(", "))
    }

    /// The free unknowns are left out. With conditions it is a pair, as a case is.
    fn family(&mut self, family: &Family) -> Result<String> {
        let values = family.values.iter().map(|(_, tree)| self.language.tree(tree)).collect::<Result<Vec<_>>>()?;
        let rules = self.rules(family.values.iter().map(|(name, _)| name).zip(values));
        if let Some(condition) = family.condition.as_ref().filter(|condition| condition.exact.as_truth() != Some(true))
        {
            let condition = self.logic(&condition.exact)?;
            return Ok(self.language.list(&[condition, rules]));
        }
        if family.zero.is_empty() && family.nonzero.is_empty() {
            return Ok(rules);
        }
        let condition = self.condition(&family.zero, &family.nonzero)?;
        Ok(self.language.list(&[condition, rules]))
    }
}
