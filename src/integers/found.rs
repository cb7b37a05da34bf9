//! The solutions so far, and the letters of their families.

use super::limits::{MAX_SOLUTIONS, too_many};
use super::system::System;
use crate::budget::Budget;
use crate::error::Result;
use crate::expr::{Atom, Expr};
use crate::solve::{Chain, Family, RealCondition, Solution, Tuples};
use rug::Integer;
use std::collections::{BTreeSet, HashMap};

const MAX_FAMILIES: usize = 1_000;

pub(super) struct Found<'a> {
    pub unknowns: &'a [Atom],
    pub names: &'a [String],
    pub points: BTreeSet<Vec<Integer>>,
    pub families: Vec<Family>,
}

impl<'a> Found<'a> {
    pub fn new(unknowns: &'a [Atom], names: &'a [String]) -> Self {
        Self { unknowns, names, points: BTreeSet::new(), families: Vec::new() }
    }

    pub fn add_point(&mut self, point: Vec<Integer>) -> Result<()> {
        self.points.insert(point);
        if self.points.len() > MAX_SOLUTIONS { Err(too_many()) } else { Ok(()) }
    }

    pub fn add_written(&mut self, family: Family) {
        if !self.families.contains(&family) {
            self.families.push(family);
        }
    }

    /// The `usual` letters and then numbered ones, but for those that the input has.
    pub fn fresh_letters(&self, usual: &'static [&str]) -> impl Iterator<Item = Atom> {
        let all = usual.iter().map(|&name| name.to_owned()).chain((1..).map(|number| format!("{}_{number}", usual[0])));
        all.filter(|name| self.names.iter().all(|taken| taken.replace('_', "") != name.replace('_', "")))
            .map(Atom::symbol)
    }

    /// Adds the system's values for all integers that meet the condition, which are infinitely many if any is free.
    pub fn add(&mut self, system: &System, condition: &RealCondition, budget: &Budget) -> Result<()> {
        if system.free.is_empty() {
            return self.add_point(
                system.values.iter().map(|value| super::system::constant_term(value).into_numer_denom().0).collect(),
            );
        } else if self.families.len() >= MAX_FAMILIES {
            return Err(crate::budget::past_limit("the list", MAX_FAMILIES, "families"));
        }
        let mut fresh = self
            .fresh_letters(if system.free.len() <= 3 { &["k", "m", "n"] } else { &["k"] })
            .skip(usize::from(system.free.len() > 3));
        let unknown = |x: &Atom| {
            system.values.iter().position(|value| *value == x.pow(1)).map(|place| self.unknowns[place].clone())
        };
        let free: Vec<Atom> = system.free.iter().filter_map(|x| unknown(x).or_else(|| fresh.next())).collect();
        drop(fresh);
        let letters: HashMap<Atom, Expr> =
            system.free.iter().cloned().zip(free.iter().map(|letter| letter.pow(1))).collect();
        let renamed =
            |expr: &Expr| Ok::<_, crate::error::Error>(expr.with_real_values(&letters, budget)?.unwrap_or_default());
        let given = self.unknowns.iter().zip(&system.values).filter(|(unknown, _)| !free.contains(unknown));
        let values = given.map(|(unknown, value)| Ok((unknown.clone(), renamed(value)?))).collect::<Result<_>>()?;
        let condition = condition.replaced(&mut |chain: &Chain| {
            let rest =
                chain.rest.iter().map(|(relation, side)| Ok((*relation, renamed(side)?))).collect::<Result<_>>()?;
            Ok::<_, crate::error::Error>(crate::syntax::Logic::Leaf(Chain { first: renamed(&chain.first)?, rest }))
        })?;
        self.add_written(Family { free, values, condition: Some(condition), ..Family::default() });
        Ok(())
    }

    pub fn into_tuples(self) -> Tuples {
        Tuples::of(self.points.iter().map(|point| Solution::at(point.iter().map(Expr::from))).collect(), self.families)
    }
}
