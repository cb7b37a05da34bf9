//! A condition on real variables, as it is written.

use super::open_roots::written_out;
use super::presenter::Presenter;
use crate::answer::Condition;
use crate::error::{Error, Result};
use crate::expr::{Expr, Layout};
use crate::isolate::Digits;
use crate::solve::{Chain, ParametricRootOf, RealCondition};
use crate::syntax::{Formula, Logic, Tree};

impl Presenter<'_> {
    pub fn condition(&self, condition: &RealCondition, roots: &[ParametricRootOf]) -> Result<Condition> {
        let is_irrational = |side: &Expr| !side.traits().symbolic && side.as_rational().is_none();
        let written = |has_digits: bool| {
            condition.replaced(&mut |chain: &Chain| {
                // A `root_of` is in the variable that it is compared with.
                let atoms = chain.sides().flat_map(Expr::atoms).filter(|atom| !atom.name().is_empty());
                let variable: Vec<String> =
                    atoms.map(|atom| atom.name().to_owned()).filter(|name| self.names.contains(name)).take(1).collect();
                let side = |side: &Expr| {
                    Ok::<_, Error>(match side.traits().symbolic {
                        true => written_out(&Layout::polynomial(side), roots),
                        false if has_digits && is_irrational(side) => {
                            Tree::number(Digits::of(side, self.options.digits, self.context.budget)?.re)
                        }
                        false => Layout::new([], &variable).value(side),
                    })
                };
                let rest =
                    chain.rest.iter().map(|(relation, next)| Ok((*relation, side(next)?))).collect::<Result<_>>()?;
                Ok::<_, Error>(Logic::Leaf(Formula { first: side(&chain.first)?, rest }))
            })
        };
        let has_digits = condition.leaves().into_iter().flat_map(Chain::sides).any(is_irrational);
        Ok(Condition { exact: written(false)?, digits: has_digits.then(|| written(true)).transpose()? })
    }
}
