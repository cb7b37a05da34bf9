//! Solutions that repeat.

use super::Writer;
use crate::answer::{Root, WrittenPeriodic};
use crate::error::Result;
use crate::isolate::Numbering;
use crate::render::multiples::free_variable;
use crate::set::Set;

impl Writer<'_> {
    pub(super) fn periodic(&mut self, periodic: &WrittenPeriodic) -> Result<String> {
        let answer = self.answer;
        let [also, except] = [&periodic.also, &periodic.except]
            .map(|all| all.iter().map(|root| self.end(root)).collect::<Result<Vec<_>>>());
        let (also, except) = (also?, except?);
        let Set::Intervals(chart) = &periodic.within else {
            return self.repeated_roots(periodic.within.points(), &periodic.period, &also, &except);
        };
        let (unknown, period) = (self.language.name(&answer.unknown), self.end(&periodic.period)?);
        let remainder = self.language.call("Mod", "Mod", &[unknown.clone(), period]);
        let within = self.intervals(&remainder, chart)?;
        Ok(match self.language.system {
            Numbering::Sympy => sympy_set(
                vec![format!("ConditionSet({unknown}, Contains({remainder}, {within}), S.Reals)")],
                &also,
                &except,
            ),
            Numbering::Wolfram => {
                let kept = except.iter().fold(within, |all, value| format!("{all} && {unknown} != {value}"));
                also.iter().fold(kept, |all, value| format!("{all} || {unknown} == {value}"))
            }
        })
    }

    /// `also` and `except` are single values.
    fn repeated_roots(&mut self, roots: &[Root], period: &Root, also: &[String], except: &[String]) -> Result<String> {
        let (system, variable) = (self.language.system, self.language.name(&free_variable(self.answer)));
        let count = self.language.pick(&variable, "C[1]");
        let (multiple, mut all) = (format!("({})*{count}", self.root(period)?), Vec::new());
        for root in roots {
            let start = self.root(root)?;
            let value = if start == "0" { multiple.clone() } else { format!("{start} + {multiple}") };
            all.push(match system {
                Numbering::Sympy => format!("ImageSet(Lambda({count}, {value}), S.Integers)"),
                Numbering::Wolfram => {
                    let others: String = except.iter().map(|excepted| format!(" && {value} != {excepted}")).collect();
                    format!("ConditionalExpression[{value}, Element[{count}, Integers]{others}]")
                }
            });
        }
        Ok(match system {
            Numbering::Sympy => sympy_set(all, also, except),
            Numbering::Wolfram => self.language.list(&[&all, also].concat()),
        })
    }
}

fn sympy_set(mut sets: Vec<String>, also: &[String], except: &[String]) -> String {
    let finite = |values: &[String]| (!values.is_empty()).then(|| format!("FiniteSet({})", values.join(", ")));
    sets.extend(finite(also));
    let whole = if sets.len() == 1 { sets.swap_remove(0) } else { format!("Union({})", sets.join(", ")) };
    finite(except).map_or(whole.clone(), |except| format!("Complement({whole}, {except})"))
}
