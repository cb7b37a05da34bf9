//! The sign table of a product or a quotient of polynomials.

use super::quadratic::discriminant;
use crate::answer::{Line, Table};
use crate::expr::Expr;
use crate::isolate::{Certified, between};
use crate::set::Chart;
use crate::steps::answer_statement::span;
use crate::steps::rewrite::{Moves, Rewrite, Said, Statement, listed, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Side, Term, WrittenRelation};
use crate::syntax::{Prose, Relation, Tree};
use std::cmp::Ordering;
use std::ops::Bound;

const MAX_ZEROS: usize = 8;

pub(in crate::steps) struct Signs {
    x: Tree,
    /// Each factor with its signs along the line: in a gap, at a zero, in a gap, and so on.
    rows: Vec<(Tree, Vec<Ordering>)>,
    /// The sign of the product or quotient; `None` where it is not defined.
    whole: Chart<Tree, Option<Ordering>>,
    is_quotient: bool,
}

impl Signs {
    pub fn of(term: &Term, x: &str, context: &RuleContext) -> Option<Self> {
        let (varying, constant) = term.split(|part, _| crate::steps::written::has(part.tree(), x));
        let polynomials: Vec<_> =
            varying.parts().map(|part| context.polynomial(part.tree(), x)).collect::<Option<_>>()?;
        let (zeros, budget) =
            (context.real_zeros(&polynomials).filter(|all| all.len() <= MAX_ZEROS)?, context.solver.budget);
        let sign = context.sign(&constant.tree()).filter(|sign| sign.is_ne())?;
        let mut rows: Vec<(Tree, Vec<Ordering>)> =
            Vec::from_iter(sign.is_lt().then(|| (constant.tree(), vec![sign; 2 * zeros.len() + 1])));
        let number = |index: Option<usize>| {
            index.and_then(|index| zeros.get(index)).map(|(zero, _)| &zero.number as &dyn Certified)
        };
        let points = (0..=zeros.len())
            .map(|index| context.ok_or_record(between(number(index.checked_sub(1)), number(Some(index)), budget)));
        let points: Vec<Expr> = points.map(|point| point.map(Expr::from)).collect::<Option<_>>()?;
        let mut whole = vec![Some(sign); 2 * zeros.len() + 1];
        for (row, ((part, power), f)) in varying.factors.iter().zip(&polynomials).enumerate() {
            let mut signs = Vec::new();
            for (index, point) in points.iter().enumerate() {
                let sign = if power % 2 == 0 {
                    Ordering::Greater
                } else {
                    context.ok_or_record(point.put_into(f).sign(budget))?
                };
                signs.push(sign);
                signs.extend(
                    zeros.get(index).map(|(zero, _)| if zero.orders[row] > 0 { Ordering::Equal } else { sign }),
                );
            }
            for (all, factor_sign) in whole.iter_mut().zip(&signs) {
                *all = all
                    .filter(|_| factor_sign.is_ne() || *power > 0)
                    .map(|all| (all as i8 * *factor_sign as i8).cmp(&0));
            }
            rows.push((Term::power(part, power.abs()).tree(), signs));
        }
        let is_quotient = varying.divides_by(|_| true);
        let cuts = zeros.into_iter().zip(whole[1..].as_chunks().0).map(|((_, zero), signs)| (zero, *signs)).collect();
        Some(Self { x: Tree::name(x), rows, whole: Chart { first: whole[0], cuts }, is_quotient })
    }

    /// Where the whole compares so with 0.
    pub fn solution(&self, relation: Relation) -> Statement {
        let members = self.whole.relabelled(|sign| sign.is_some_and(|sign| relation.admits(sign)));
        Statement::any(members.intervals().into_iter().map(|(from, to)| span(&self.x, (from.cloned(), to.cloned()))))
    }

    pub fn table(&self) -> Table {
        let (mut header, mut from) = (vec![Prose::default()], Bound::Unbounded);
        for (zero, _) in &self.whole.cuts {
            header.extend([span(&self.x, (from, Bound::Excluded(zero.clone()))).said(), zero.said()]);
            from = Bound::Excluded(zero.clone());
        }
        header.push(if self.whole.cuts.is_empty() {
            say!("every {}", self.x)
        } else {
            span(&self.x, (from, Bound::Unbounded)).said()
        });
        let cell = |sign: Option<Ordering>| {
            Prose::from(match sign {
                Some(Ordering::Less) => "−",
                Some(Ordering::Equal) => "0",
                Some(Ordering::Greater) => "+",
                None => "undefined",
            })
        };
        let row = |(factor, signs): &(Tree, Vec<Ordering>)| {
            [factor.said()].into_iter().chain(signs.iter().map(|sign| cell(Some(*sign)))).collect()
        };
        let mut rows: Vec<Vec<Prose>> = self.rows.iter().map(row).collect();
        if rows.len() > 1 || self.is_quotient {
            let name = Prose::from(if self.is_quotient { "quotient" } else { "product" });
            rows.push([name].into_iter().chain(self.whole.labels().copied().map(cell)).collect());
        }
        Table { header, rows }
    }
}

/// Shows the zeros of a quadratic that does not factor, since they are not seen at a glance.
fn zeros_of_quadratics(claim: &WrittenRelation, term: &Term, context: &RuleContext) -> Option<Rewrite> {
    let mut step = Rewrite::remark("Find the zeros");
    for part in term.parts() {
        let alone = claim.with_sides([Side::of(part.tree()), Side::default()]);
        if alone.is_polynomial() && alone.degree() == 2 {
            let (shown, _) = discriminant(&[2, 1, 0].map(|degree| alone.coefficient(degree)), context)?;
            let zeros = context.real_zeros(&[context.polynomial(part.tree(), claim.x())?])?;
            step = step.saying(if zeros.is_empty() {
                say!("{} has the discriminant {}, so it is never 0.", part, shown)
            } else {
                say!(
                    "{} has the discriminant {}, and by the quadratic formula the zeros {}.",
                    part,
                    shown,
                    listed(zeros.iter().map(|(_, value)| value.said()))
                )
            });
        }
    }
    (!step.lines.is_empty()).then_some(step)
}

fn moves(claim: &WrittenRelation, term: &Term, context: &RuleContext) -> Moves {
    let signs = Signs::of(term, claim.x(), context)?;
    let mut step = Rewrite::new("Read off the sign table", signs.solution(claim.relations[0])).widening(false);
    step.lines.push(Line::Table(signs.table()));
    Some(zeros_of_quadratics(claim, term, context).into_iter().chain([step]).collect())
}

pub(super) fn read_off(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (side, _) = claim.against_zero().filter(|_| !claim.is_equation() && claim.kernel().is_none())?;
    // A denominator within a bracket would not show in the table.
    let is_open = |term: &&Term| {
        term.parts().all(|part| claim.with_sides([Side::of(part.tree()), Side::default()]).is_polynomial())
    };
    moves(claim, side.only().filter(is_open)?, context)
}

/// The sign table of a polynomial that does not factor.
pub(super) fn of_polynomial(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (side, _) = claim.against_zero().filter(|_| !claim.is_equation() && claim.is_polynomial())?;
    moves(claim, &side.as_term(), context)
}
