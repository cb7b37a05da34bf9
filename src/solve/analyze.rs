//! The command `analyze`.

use super::Task;
use super::present::{Presenter, Solution, out_of_time};
use super::root_set::{Member, RootSet};
use crate::answer::{Analysis, Answer, Body, Factor, Point, PointKind};
use crate::closed::Solver;
use crate::error::{Error, Result, in_time};
use crate::explain::root_bound;
use crate::factor::factor;
use crate::isolate::{Certified, Digits, isolate_real};
use crate::poly::RationalPoly;
use crate::problem::Evaluation;
use crate::radical::{Expr, ExprPoly, coefficients_of, rational_tree};
use crate::syntax::{Prose, Tree};
use rug::Rational;
use rug::ops::Pow;
use std::cmp::Ordering;

pub(crate) fn analyze(task: &Task) -> Result<Answer> {
    if !task.problem.scope.parameters.is_empty() {
        let mut evaluation = Evaluation::new(&task.problem.scope, task.budget);
        let difference = evaluation.difference(&task.problem.sides()?)?;
        let f = task.problem.scope.coefficients(&difference).filter(|_| evaluation.is_polynomial());
        let f = ExprPoly::new(f.ok_or_else(super::parameters::no_polynomial)?);
        return super::parameters::analyze(task, &f.trimmed(|c| c.vanishes_identically(task.budget))?);
    }
    let (f, budget) = (task.problem.polynomial(task.budget)?, task.budget);
    let degree = f.degree();
    if degree == 0 {
        return Err(Error::unsupported("a number has no roots or extrema to analyze; give a polynomial"));
    }
    let discriminant = Rational::from(f.content().pow(2 * degree as u32 - 2)) * f.primitive().discriminant(budget)?;
    let (mut real, mut others) = (0, 0);
    for (part, _) in f.primitive().squarefree_parts(budget)? {
        let own = isolate_real(&part, budget)?.len();
        (real, others) = (real + own, others + part.degree() - own);
    }
    let (stationary, stationary_done) = points(task, &f, 1)?;
    let (inflection, inflection_done) = points(task, &f, 2)?;

    let ([stationary, inflection], parts) = written_points(task, [&stationary, &inflection]);
    let (factors, factors_done) = with_groups(task, &f)?;
    let analysis = Analysis {
        degree,
        meaning: meaning(degree, discriminant.cmp0()),
        discriminant: rational_tree(&discriminant),
        root_counts: Some((real, others)),
        bound: Some(Tree::number(root_bound(f.primitive()))),
        stationary,
        inflection,
        remarks: Vec::new(),
    };
    let complete = stationary_done && inflection_done && factors_done;
    let notes = (!complete).then(out_of_time).into_iter().collect();
    Ok(Answer { factors: Some(factors), parts, complete, notes, ..task.answer(Body::Analysis(Box::new(analysis))) })
}

/// The irreducible factors with their verdicts and Galois groups. Tells whether all were found in time.
fn with_groups(task: &Task, f: &RationalPoly) -> Result<(Vec<Factor>, bool)> {
    let mut set = RootSet::new(factor(f.primitive(), task.budget)?, false, task.budget)?;
    let solver = Solver::new(task.options.form, task.unknown(), task.budget);
    let complete = in_time(set.factors.iter_mut().try_for_each(|factor| factor.solve(&solver).map(drop)))?.is_some();
    Ok((set.factor_entries(task), complete))
}

/// Each conjugate pair of roots makes one negative factor of the discriminant.
fn meaning(degree: usize, sign: Ordering) -> Prose {
    Prose::from(match (sign, degree) {
        (Ordering::Equal, _) => "It is 0, so there is a multiple root.",
        (Ordering::Greater, ..=3) => "It is positive, so the roots are distinct and real.",
        (Ordering::Greater, 4) => "It is positive, so the roots are distinct, and all or none of them are real.",
        (Ordering::Greater, _) => "It is positive, so the roots are distinct, with an even number of complex pairs.",
        (Ordering::Less, ..=5) => "It is negative, so the roots are distinct, with just one complex pair.",
        (Ordering::Less, _) => "It is negative, so the roots are distinct, with an odd number of complex pairs.",
    })
}

/// A point's kind, its place and its value.
pub(super) type Found = (PointKind, Solution, Solution);

/// Both lists, and the named parts that they share.
pub(super) fn written_points(task: &Task, lists: [&[Found]; 2]) -> ([Vec<Point>; 2], Vec<(String, Tree)>) {
    let all = lists.iter().copied().flatten().flat_map(|(_, place, value)| [place, value]);
    let mut presenter = Presenter::new(all, &[], &task.problem.scope.names);
    let mut point = |(kind, place, value): &Found| Point {
        kind: *kind,
        place: presenter.root(place),
        value: presenter.root(value),
    };
    (lists.map(|found| found.iter().map(&mut point).collect()), presenter.into_parts())
}

/// The stationary points for `order` 1, and the inflection points for 2. Tells whether all forms were found in time.
fn points(task: &Task, f: &RationalPoly, order: usize) -> Result<(Vec<Found>, bool)> {
    let derivative = (0..order).fold(f.clone(), |g, _| g.derivative());
    let mut set = RootSet::new(factor(derivative.primitive(), task.budget)?, true, task.budget)?;
    // The derivative's sign beyond its last root is its leading one, and changes just at roots of odd multiplicity.
    let mut positive_after = derivative.content().is_positive();
    let mut kinds: Vec<(Member, PointKind)> = Vec::new();
    for &member in set.members.iter().rev().filter(|member| set.root(**member).is_real()) {
        let kind = match (order, member.multiplicity % 2 == 1) {
            (1, false) => Some(PointKind::Saddle),
            (1, true) => Some(if positive_after { PointKind::Minimum } else { PointKind::Maximum }),
            (_, changes) => changes.then_some(PointKind::Inflection),
        };
        positive_after ^= member.multiplicity % 2 == 1;
        if let Some(kind) = kind
            && !set.in_range(&[member], task)?.is_empty()
        {
            kinds.push((member, kind));
        }
    }
    kinds.reverse();
    let members: Vec<Member> = kinds.iter().map(|(member, _)| *member).collect();
    let (places, complete) = set.solutions(&members, task)?;
    let mut found = Vec::new();
    for ((member, kind), place) in kinds.into_iter().zip(places) {
        let remainder = f.div_rem(&set.factors[member.factor].polynomial.clone().into(), task.budget)?.1;
        let remainder = coefficients_of(&remainder);
        let digits = Digits::of(&set.number(member).put_into(&remainder), task.options.digits, task.budget)?;
        let x = place.exact.clone().ok_or_else(|| Error::internal("an algebraic number has no form"))?;
        let x: Expr =
            if x.traits().depth > 1 || x.traits().trigonometric || x.traits().has_root_of { x.grouped() } else { x };
        let value = Solution { exact: Some(x.put_into(&remainder)), digits: Some(digits), ..Solution::default() };
        found.push((kind, Solution { exact: Some(x), factor: None, multiplicity: 1, ..place }, value));
    }
    Ok((found, complete))
}
