//! The sign table of a product or a quotient of polynomials.

use super::quadratic::discriminant;
use crate::answer::{Line, Table};
use crate::expr::Expr;
use crate::isolate::{Certified, between};
use crate::set::Chart;
use crate::steps::answer_statement::span;
use crate::steps::rewrite::{Moves, Rewrite, Said, Statement, listed, related, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Side, Term, WrittenRelation, has_variables};
use crate::syntax::{Formula, Prose, Relation, Tree};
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

/// Two linear factors with parameters in their zeros: the product is negative between those, whichever is the less.
pub(super) fn by_order_of_zeros(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (side, relation) = claim.against_zero().filter(|_| claim.is_ordered())?;
    let (varying, constant) = claim.split(side.only()?);
    let mut is_turned = context.sign(&constant.tree()).filter(|sign| sign.is_ne())?.is_lt();
    let mut zero = |(part, power): &(Part, i64)| {
        let factor = claim.with_sides([Side::of(part.tree())]);
        let is_linear = *power == 1 && factor.is_polynomial() && factor.degree() == 1;
        let slope = factor.coefficient(1).as_number().filter(|slope| is_linear && *slope != 0)?;
        is_turned ^= slope < 0;
        Some(factor.coefficient(0).times(&(-slope.recip()).into()).in_good_order().tree())
    };
    let [first, second] = &varying.factors[..] else { return None };
    let mut zeros = [zero(first)?, zero(second)?];
    zeros.sort_by_key(|zero| !has_variables(zero));
    let ([a, b], x) = (&zeros, Tree::name(claim.x()));
    has_variables(a).then_some(())?;
    let relation = if is_turned { relation.mirrored() } else { relation };
    let apart = |low: &Tree, high: &Tree| match relation.admits(Ordering::Less) {
        true => Statement::Leaf(Formula::from(low.clone()).then(relation, x.clone()).then(relation, high.clone())),
        false => Statement::any([related(&x, relation.mirrored(), low), related(&x, relation, high)]),
    };
    let cases = vec![
        [related(a, Relation::Less, b), apart(a, b)],
        [related(a, Relation::Equal, b), at_a_double_zero(&x, relation, b)],
        [related(a, Relation::Greater, b), apart(b, a)],
    ];
    let title = say!("The sign changes at {} and at {}; take cases by which is the less", a, b);
    Rewrite::by_cases("Take cases by the order of the zeros", cases).titled(title).widening(false).alone()
}

/// What `(x - zero)^2 ⋈ 0` says.
fn at_a_double_zero(x: &Tree, relation: Relation, zero: &Tree) -> Statement {
    match (relation.admits(Ordering::Equal), relation.admits(Ordering::Greater)) {
        (true, false) => related(x, Relation::Equal, zero),
        (false, true) => related(x, Relation::NotEqual, zero),
        (holds, _) => Statement::truth(holds),
    }
}

/// The sign table of a polynomial that does not factor.
pub(super) fn of_polynomial(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (side, _) = claim.against_zero().filter(|_| !claim.is_equation() && claim.is_polynomial())?;
    moves(claim, &side.as_term(), context)
}
