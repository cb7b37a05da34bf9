//! A block of equations that fixes its own unknowns is solved first, and each of its solutions is put into the rest.

use super::found::Found;
use super::found::Outcome;
use super::solver::Solver;
use super::system::{Statement, System, Values, equation, multiple_of_pi};
use crate::error::Result;
use crate::expr::{Atom, Expr};
use crate::syntax::Logic;

impl Solver<'_> {
    /// A block is one equation in one unknown, or algebraic equations in no more unknowns.
    pub fn by_block(&self, system: &System) -> Outcome {
        if self.has_parameters() || system.unknowns.len() == 1 {
            return Ok(None);
        }
        let equations = system.equations().into_iter().filter(|(_, expr)| multiple_of_pi(expr).is_none());
        let with_unknowns: Vec<(&Expr, Vec<Atom>)> =
            equations.map(|(_, expr)| (expr, system.unknowns_in([expr]))).collect();
        let algebraic: Vec<&Vec<Atom>> =
            with_unknowns.iter().filter(|(expr, _)| system.is_algebraic(expr)).map(|(_, all)| all).collect();
        let mut blocks: Vec<Vec<Atom>> = with_unknowns.iter().map(|(_, unknowns)| unknowns.clone()).collect();
        blocks.push(core(algebraic.clone(), system));
        blocks.retain(|block| {
            let inside = algebraic.iter().filter(|unknowns| unknowns.iter().all(|unknown| block.contains(unknown)));
            block.len() == 1 || !block.is_empty() && inside.count() >= block.len()
        });
        blocks.sort_by_key(Vec::len);
        blocks.dedup();
        for block in blocks {
            if let Some(found) = self.after_block(system, &block, |_| Ok(()))? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Solves the parts that have only these unknowns, and then the rest for each solution. `complete` adds further
    /// values to one. `None` if the block has a family of solutions.
    pub fn after_block(
        &self,
        system: &System,
        block: &[Atom],
        complete: impl Fn(&mut Values) -> Result<()>,
    ) -> Outcome {
        let is_inside = |part: &Statement| {
            system.unknowns_of(part).iter().all(|unknown| block.contains(unknown))
                && (block.len() == 1 || system.is_algebraic_part(part))
        };
        let places: Vec<usize> = (0..system.parts().len()).filter(|&place| is_inside(&system.parts()[place])).collect();
        let statement = Logic::all(places.iter().map(|&place| system.parts()[place].clone()));
        let mut first =
            self.solve(System { unknowns: block.to_vec(), hidden: Vec::new(), ..system.restated(statement) })?;
        if first.branches().any(|branch| !branch.family.free.is_empty() || branch.at.is_some()) {
            return Ok(None);
        }
        // Other equations may bound an unknown whose solutions go on for ever.
        if !first.gaps.is_empty() && self.fits_box(system)? {
            return Ok(None);
        }
        let rest = system.restated(system.without(&places));
        let branches = first.regions.iter_mut().flat_map(|(_, branches)| std::mem::take(branches)).collect::<Vec<_>>();
        let each = branches.into_iter().map(|branch| {
            let mut values = branch.values();
            if let [period] = &branch.family.periods[..]
                && let [(x, step)] = &period[..]
            {
                let half_turns = (Expr::from(x.clone()) - &values[x]) * step.inverse() * Expr::pi();
                return self.solve(rest.replacing(&[], equation(half_turns.opened().sin(), self.budget)?));
            }
            complete(&mut values)?;
            let mut found = self.solve(rest.given(&values, self.budget)?)?;
            for whole in found.branches_mut() {
                whole.family.values.extend(branch.family.values.iter().cloned());
            }
            Ok::<Found, _>(found)
        });
        self.united([Ok(first)].into_iter().chain(each)).map(Some)
    }
}

/// The unknowns that are left once each equation is dropped that has an unknown to itself.
fn core(mut equations: Vec<&Vec<Atom>>, system: &System) -> Vec<Atom> {
    loop {
        let count = |unknown: &Atom| equations.iter().filter(|unknowns| unknowns.contains(unknown)).count();
        match equations.iter().position(|unknowns| unknowns.iter().any(|unknown| count(unknown) == 1)) {
            Some(place) => drop(equations.swap_remove(place)),
            None => return system.unknowns.iter().filter(|unknown| count(unknown) > 0).cloned().collect(),
        }
    }
}
