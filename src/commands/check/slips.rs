//! Common slips. Each is made on purpose in the line before, to see whether that gives the wrong line.

use super::checker::{Checker, Claim, Entry, Progress};
use crate::answer::CheckedLine;
use crate::error::{Result, attempt};
use crate::expr::{Expr, Layout, exact_quotient, numerator};
use crate::syntax::{Formula, Logic, Node, Operator, Sign, Tree};

/// So many changed lines are tried.
const MAX_VARIANTS: usize = 40;

const BRACKET: &str = "A bracket was not multiplied out: the factor goes with each of its terms";
const MINUS: &str = "A minus before a bracket turns the sign of each of its terms";
const SQUARE: &str = "The square of a sum has a middle term";
const SIGN: &str = "The sign of a term is wrong";

fn turned(terms: &[(Sign, Tree)], which: impl Fn(usize) -> bool) -> Tree {
    let other = |sign: Sign| if sign == Sign::Minus { Sign::Plus } else { Sign::Minus };
    Tree::sum(
        terms
            .iter()
            .enumerate()
            .map(|(index, (sign, term))| (if which(index) { other(*sign) } else { *sign }, term.clone()))
            .collect(),
    )
}

fn terms_of(tree: &Tree) -> Option<&[(Sign, Tree)]> {
    if let Node::Sum(terms) = &tree.node
        && terms.len() > 1
    {
        Some(terms)
    } else {
        None
    }
}

/// What one slip makes of the tree. `is_negated` tells that a minus stands before it.
fn variants(tree: &Tree, is_negated: bool, room: usize) -> Vec<(Tree, &'static str)> {
    let mut all = Vec::new();
    if room == 0 {
        return all;
    }
    match &tree.node {
        Node::Sum(terms) => {
            all.extend((is_negated && terms.len() > 1).then(|| (turned(terms, |index| index > 0), MINUS)));
            for (index, (sign, term)) in terms.iter().enumerate().take(MAX_VARIANTS) {
                let with = |(changed, slip)| {
                    (Tree::sum([&terms[..index], &[(*sign, changed)], &terms[index + 1..]].concat()), slip)
                };
                all.extend(variants(term, *sign == Sign::Minus, room - 1).into_iter().map(with));
            }
        }
        Node::Product(factors) => {
            for (index, (_, factor)) in
                factors.iter().enumerate().filter(|(_, (operator, _))| *operator == Operator::Times).take(MAX_VARIANTS)
            {
                let with = |changed: Tree| {
                    Tree::from(Node::Product(
                        [&factors[..index], &[(Operator::Times, changed)], &factors[index + 1..]].concat(),
                    ))
                };
                if let Some(terms) = terms_of(factor) {
                    let first = (Sign::Plus, with(Tree::sum(terms[..1].to_vec())));
                    let rest = turned(&terms[1..], |_| false);
                    all.extend(
                        [Sign::Plus, Sign::Minus]
                            .map(|sign| (Tree::sum(vec![first.clone(), (sign, rest.clone())]), BRACKET)),
                    );
                }
                all.extend(
                    variants(factor, is_negated, room - 1).into_iter().map(|(changed, slip)| (with(changed), slip)),
                );
            }
        }
        Node::Power(pair) if matches!(&pair[1].node, Node::Number(two) if two == "2") => {
            for keeps_signs in [false, true] {
                let square =
                    |(sign, term): &(Sign, Tree)| (if keeps_signs { *sign } else { Sign::Plus }, term.clone().power(2));
                all.extend(terms_of(&pair[0]).map(|terms| (Tree::sum(terms.iter().map(square).collect()), SQUARE)));
            }
        }
        _ => {}
    }
    all.truncate(MAX_VARIANTS);
    all
}

/// Those of a whole side, which include a term with the wrong sign.
pub(super) fn slips_in(side: &Tree) -> Vec<(Tree, &'static str)> {
    let alone = [(Sign::Plus, side.clone())];
    let terms = terms_of(side).unwrap_or(&alone);
    let signs = (0..terms.len().min(MAX_VARIANTS)).map(|index| (turned(terms, |other| other == index), SIGN));
    variants(side, false, 4).into_iter().chain(signs).collect()
}

impl Checker<'_> {
    /// The numerator of a claim that is one relation, without its content.
    fn polynomial(&self, claim: &Claim) -> Result<Option<Expr>> {
        let Logic::Leaf(constraint) = claim else { return Ok(None) };
        let above = numerator(&self.universe.expression(&constraint.left).expr, self.context.budget)?;
        Ok((!above.is_empty()).then(|| above.clone().scaled(above.content().recip())))
    }

    /// The slip that leads from the step before to this wrong line, if it is a common one.
    pub(super) fn slip(&self, line: &CheckedLine, entry: &Entry, progress: &Progress) -> Result<Option<String>> {
        Ok(attempt(self.find_slip(line, entry, progress))?.flatten())
    }

    fn find_slip(&self, line: &CheckedLine, entry: &Entry, progress: &Progress) -> Result<Option<String>> {
        let Some((before, Logic::Leaf(formula))) = progress.entries.last().map(|before| (before, &before.logic)) else {
            return Ok(None);
        };
        let is_order = |formula: &&Formula| formula.rest.iter().all(|(relation, _)| relation.is_order());
        if is_order(&formula) && entry.logic.leaves().iter().all(is_order) {
            let turned = entry.logic.map(|formula| Formula {
                first: formula.first.clone(),
                rest: formula.rest.iter().map(|(relation, side)| (relation.mirrored(), side.clone())).collect(),
            });
            if self.are_equivalent(&self.claim(&turned)?, &before.claim)? {
                return Ok(Some("The inequality sign must be turned just when both sides are multiplied or divided by a negative number".to_owned()));
            }
        }
        let Some((ours, theirs)) = self.polynomial(&entry.claim)?.zip(self.polynomial(&before.claim)?) else {
            return Ok(None);
        };
        if line.gained.is_none()
            && !is_order(&formula)
            && let Some(factor) =
                exact_quotient(&theirs, &ours, self.context.budget)?.filter(|factor| factor.traits().symbolic)
        {
            let is_square = |side: &Tree| matches!(&side.node, Node::Power(pair) if matches!(&pair[1].node, Node::Number(two) if two == "2"));
            let is_root = formula.sides().any(is_square)
                && formula.sides().any(|side| !self.lines.first.scope.has_variable(side));
            let factor =
                Layout::polynomial(&if factor.terms().last().is_some_and(|term| term.coefficient.is_negative()) {
                    -factor
                } else {
                    factor
                });
            let is_product = formula.sides().any(|side| side.to_string() == "0")
                && formula.sides().any(|side| matches!(side.node, Node::Product(_)));
            return Ok(Some(if is_product {
                format!("The factor {factor} may be 0 too")
            } else if is_root {
                "A square has a negative root too".to_owned()
            } else {
                format!("A root was lost by dividing by {factor}, which may be 0")
            }));
        }
        for (place, side) in formula.sides().enumerate() {
            for (changed, slip) in slips_in(side) {
                let mut variant = formula.clone();
                variant.sides_mut().nth(place).into_iter().for_each(|side| *side = changed.clone());
                if self
                    .polynomial(&self.claim(&Logic::Leaf(variant))?)?
                    .is_some_and(|made| made == ours || made == -&ours)
                {
                    return Ok(Some(slip.to_owned()));
                }
            }
        }
        Ok(None)
    }
}
