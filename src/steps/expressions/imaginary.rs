//! Powers of `i`, and clearing it from a denominator.

use super::line::giving;
use crate::steps::rewrite::{Moves, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Side, Term, WrittenRelation};
use crate::syntax::{Node, Tree};

fn is_i(part: &Part) -> bool {
    matches!(part.tree().node, Node::I)
}

/// The term with `i` once at most.
fn reduced(term: &Term) -> Term {
    let (power, rest) = (term.power_of(is_i).rem_euclid(4), term.split(|part, _| is_i(part)).1);
    let rest = rest.scaled(if power < 2 { 1 } else { -1 });
    if power % 2 == 0 { rest } else { rest.beside(&Term::of(&Node::I.into())) }
}

pub(super) fn powers(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    claim.terms().flat_map(|term| &term.factors).find(|(part, power)| is_i(part) && *power != 1)?;
    let title = say!("Use {}", Tree::from(Node::I).power(2).equals(Tree::number(-1)));
    giving("Use the square of i", &claim.sides[0].map(reduced)).titled(title).alone()
}

pub(super) fn conjugate(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let term = claim.sides[0].only().filter(|term| !term.has_variables())?;
    let is_complex = |sum: &Side| {
        sum.iter().all(|term| term.factors.iter().all(|(part, power)| *power == 1 && is_i(part)))
            && sum.as_number().is_none()
    };
    let (part, _) =
        term.factors.iter().find(|(part, power)| *power == -1 && part.sum().is_some_and(|sum| is_complex(&sum)))?;
    let (below, above) = (part.sum()?, term.split(|other, power| other == part && power == -1).1);
    let partner = below.map(|term| term.scaled(if term.factors.is_empty() { 1 } else { -1 }));
    let top = above.beside(&partner.as_term());
    let over = |above: Tree, below: Tree| Tree::fraction(vec![above], vec![below]);
    let product = below.as_term().beside(&partner.as_term());
    let [opened, squares] = [&top, &product].map(|term| Side::from(term.clone()).multiplied_out(|_| true));
    let (opened, squares) = (opened?, squares?.collected());
    let [real_top, real_bottom] = [&opened, &squares].map(|side| side.map(reduced).collected().tree());
    Some(vec![
        giving("Use the conjugate", &over(top.tree(), product.tree()))
            .titled(say!("Multiply above and below by the conjugate {}", partner)),
        giving("Multiply out", &over(opened.tree(), squares.tree())),
        giving("Use the square of i", &over(real_top, real_bottom))
            .titled(say!("Use {}, and collect", Tree::from(Node::I).power(2).equals(Tree::number(-1)))),
    ])
}
