//! A system's solutions as dictionaries of SymPy, or as lists of rules of the Wolfram Language.

use super::Writer;
use crate::answer::{Family, Period, Tuples};
use crate::error::Result;
use crate::isolate::Numbering;
use crate::render::multiples::counts_of_periods;

impl<'a> Writer<'a> {
    /// The isolated solutions, then the families.
    pub(super) fn tuples(&mut self, all: &'a Tuples) -> Result<String> {
        let (mut written, counts) = (Vec::new(), counts_of_periods(self.answer, all));
        for point in &all.points {
            let values = point.values.iter().map(|root| self.root(root)).collect::<Result<Vec<_>>>()?;
            written.push(self.rules(self.answer.unknowns.iter().zip(values), &point.periods, &counts)?);
        }
        for family in &all.families {
            written.push(self.with_parts(&family.parts, |writer| writer.family(family, &counts))?);
        }
        Ok(self.language.list(&written))
    }

    fn rules<'n>(
        &mut self,
        values: impl Iterator<Item = (&'n String, String)>,
        periods: &[Period],
        counts: &[String],
    ) -> Result<String> {
        let (arrow, mut rules) = (self.language.pick(": ", " -> "), Vec::new());
        for (name, mut value) in values {
            let mut integers = Vec::new();
            for ((period, count), number) in periods.iter().zip(counts).zip(1..) {
                let Some(step) = period.step(name) else { continue };
                let integer = match self.language.system {
                    Numbering::Sympy => format!("Symbol('{count}', integer=True)"),
                    Numbering::Wolfram => format!("C[{number}]"),
                };
                value = format!("{value} + ({})*{integer}", self.root(step)?);
                integers.push(integer);
            }
            if self.language.system == Numbering::Wolfram && !integers.is_empty() {
                value = format!("ConditionalExpression[{value}, Element[{}, Integers]]", integers.join(" | "));
            }
            rules.push(format!("{}{arrow}{value}", self.language.name(name)));
        }
        Ok(format!("{{{}}}", rules.join(", ")))
    }

    /// The free unknowns are left out. With conditions it is a pair, as a case is.
    fn family(&mut self, family: &Family, counts: &[String]) -> Result<String> {
        let values = family.values.iter().map(|(_, tree)| self.language.tree(tree)).collect::<Result<Vec<_>>>()?;
        let rules = self.rules(family.values.iter().map(|(name, _)| name).zip(values), &family.periods, counts)?;
        if let Some(condition) = family.condition.as_ref().filter(|_| self.answer.is_in_integers()) {
            let whole = |name: &String| {
                self.language.call(
                    "Contains",
                    "Element",
                    &[self.language.name(name), self.language.pick("S.Integers", "Integers").to_owned()],
                )
            };
            let mut parts: Vec<String> = family.free.iter().map(whole).collect();
            if condition.exact.as_truth() != Some(true) {
                parts.push(self.logic(&condition.exact)?);
            }
            return Ok(self.language.list(&[self.language.call("And", "And", &parts), rules]));
        }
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
