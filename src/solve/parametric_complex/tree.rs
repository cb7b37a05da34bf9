//! Dynamic evaluation: the solver asks whether something is 0, and is run again for each reply.

use super::assumptions::{Assumptions, Branching, Factors, Interrupt};
use crate::budget::deeper;
use crate::error::Result;

pub(crate) struct Tree<'a, T> {
    /// Disjoint, and together all values of the parameters. The general case is the first.
    pub leaves: Vec<(Assumptions<'a>, T)>,
    /// The products that were asked about on the way.
    pub asked: Vec<Factors>,
}

/// Solves under assumptions, and gives `None` if no values meet them.
type Solver<'s, T> = &'s dyn Fn(&Assumptions) -> Branching<Option<T>>;

impl<'a, T: PartialEq> Tree<'a, T> {
    pub fn of(assumed: Assumptions<'a>, outcome: Solver<T>) -> Result<Self> {
        let mut tree = Self { leaves: Vec::new(), asked: Vec::new() };
        tree.grow(assumed, outcome)?;
        Ok(tree)
    }

    fn grow(&mut self, assumed: Assumptions<'a>, outcome: Solver<T>) -> Result<()> {
        assumed.context.budget.check()?;
        let question = match outcome(&assumed) {
            Ok(outcome) => {
                self.leaves.extend(outcome.map(|outcome| (assumed, outcome)));
                return Ok(());
            }
            Err(Interrupt::Failed(error)) => return Err(error),
            Err(Interrupt::Question(question)) => question,
        };
        let (start, factor, mut tried) = (self.leaves.len(), question[0].clone(), 0);
        self.asked.push(question);
        for is_zero in [false, true] {
            if let Some(further) = assumed.with(&factor, is_zero)? {
                deeper(|| self.grow(further, outcome))?;
                tried += 1;
            }
        }
        if let [(_, first), others @ ..] = &self.leaves[start..]
            && (tried == 2 || !others.is_empty())
            && others.iter().all(|(_, outcome)| outcome == first)
        {
            self.leaves.truncate(start + 1);
            self.leaves[start].0 = assumed;
        }
        Ok(())
    }
}
