//! Taking a factor `a + b*sqrt(p)` out of a sum. Under a root sign it may denest where the whole does not:
//! `sqrt((4 + sqrt(7))*(3 - sqrt(3)))` is `(1 + sqrt(7))*sqrt(6 - 2*sqrt(3))/2`.

use super::{Denester, merge};
use crate::budget::Budget;
use crate::error::Result;
use crate::expr::{Expr, Kind, Term};
use rug::Integer;

const MAX_TERMS: usize = 32;

/// Such a factor and the rest, which has no root of `p`, and is no number.
fn split(expr: &Expr) -> Option<(Expr, Expr)> {
    let bases = |term: &Term| -> Vec<Integer> {
        term.surd()
            .filter(|surd| surd.index == 2)
            .iter()
            .flat_map(|surd| &surd.powers)
            .map(|(base, _)| base.clone())
            .collect()
    };
    expr.terms().iter().take_while(|_| expr.terms().len() <= MAX_TERMS).flat_map(bases).find_map(|base| {
        let (with, without): (Vec<Term>, _) =
            expr.terms().iter().cloned().partition(|term| bases(term).contains(&base));
        let root = Expr::from(&base).positive_root(2);
        let (rest, multiple) = (Expr::from_terms(without), Expr::from_terms(with) * root.inverse());
        let ratio = multiple.terms().first()?.coefficient.to_rational() / &*rest.terms().first()?.coefficient;
        let factor = root.scaled(&ratio) + 1;
        let content = factor.content();
        (rest.as_rational().is_none() && rest.clone().scaled(&ratio) == multiple)
            .then(|| (factor.scaled(content.clone().recip()), rest.scaled(&content)))
    })
}

fn as_product(expr: &Expr, budget: &Budget) -> Result<Expr> {
    let Some((factor, rest)) = split(expr) else { return merge::merged(expr.clone(), budget) };
    let rest = as_product(&rest, budget)?;
    Ok(factor.grouped() * if rest.terms().len() > 1 { rest.grouped() } else { rest })
}

impl Denester<'_> {
    /// The number as a product, with the factors of its radicands denested where they can be.
    pub fn factored(&mut self, expr: &Expr) -> Result<Expr> {
        let budget = self.search.budget;
        let parted = expr.map_atoms(&mut |atom| {
            let Kind::Root(index, radicand) = atom.kind() else { return Ok(atom.clone().into()) };
            let Some((factor, rest)) = split(radicand).filter(|_| atom.is_real() && radicand.traits().is_algebraic())
            else {
                return Ok(atom.clone().into());
            };
            let sign = factor.sign(budget)? as i64;
            let [first, second] = [factor, rest].map(|part| (part * sign).positive_root(*index));
            let product = self.denested(&first)? * self.denested(&second)?;
            let count = product.all_atoms().iter().filter(|inner| inner.traits().depth >= atom.traits().depth).count();
            Ok::<_, crate::error::Error>(if count <= 1 { product } else { atom.clone().into() })
        })?;
        as_product(&parted, budget)
    }
}
