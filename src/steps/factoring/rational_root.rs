//! A rational root found by trial, and the synthetic division by its factor.

use super::stages::{Stages, stage};
use crate::answer::{Line, Table};
use crate::expr::{as_rational_polynomial, rational_tree};
use crate::steps::rewrite::{Rewrite, Said, listed, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Side, Term};
use crate::syntax::{Node, Prose, Tree};
use rug::Rational;

/// The failed trials that are shown, and the greatest number among them.
const SHOWN_TRIALS: usize = 4;
const MAX_TRIED: i32 = 12;
const MAX_DEGREE: usize = 8;

/// The coefficients are whole, and the last is not 0.
pub(super) fn divide(side: &Side, x: &str, context: &RuleContext) -> Option<Stages> {
    let f = as_rational_polynomial(&context.polynomial(&side.tree(), x)?)
        .filter(|f| (3..=MAX_DEGREE).contains(&f.degree()))?;
    let zero = |linear: Side| {
        let g = as_rational_polynomial(&context.polynomial(&linear.tree(), x)?).filter(|g| g.degree() == 1)?;
        Some((-g.coefficient(0) / g.coefficient(1), linear))
    };
    let order = |value: &Rational| (value.denom().clone(), value.numer().clone().abs(), *value < 0);
    let (root, factor) =
        context.factored(side, x)?.parts().filter_map(|part| zero(part.sum()?)).min_by_key(|(root, _)| order(root))?;
    let (constant, leading) = (f.coefficient(0).abs(), f.coefficient(f.degree()));
    let earlier = (1..=MAX_TRIED).flat_map(|size| [size, -size]).map(Rational::from);
    let earlier = earlier.filter(|found| constant.numer().is_divisible(found.numer()) && order(found) < order(&root));
    let name = context.free_name(&["f", "g", "p"])?;
    let trial = |candidate: Rational| {
        Tree::from(Node::Apply(name.into(), Box::new(rational_tree(&candidate))))
            .equals(rational_tree(&f.at(&candidate)))
            .said()
    };
    let title = if leading == 1 {
        say!("Try the divisors of {}", constant)
    } else {
        say!("Try divisors of {} over divisors of {}", constant, leading)
    };
    let called = Tree::from(Node::Apply(name.into(), Box::new(Tree::name(x)))).equals(side.tree());
    let trials = listed(earlier.take(SHOWN_TRIALS).chain([root.clone()]).map(trial));
    let first = Rewrite::remark("Try divisors").titled(title).saying(say!("{} has {}.", called, trials));

    let coefficients: Vec<Rational> = f.coefficients().into_iter().rev().collect();
    let mut sums = vec![leading];
    for coefficient in &coefficients[1..] {
        sums.push(sums[sums.len() - 1].clone() * &root + coefficient);
    }
    let monomial =
        |index: usize, degree: usize| Some(Term::of(&Tree::name(x)).pow(i32::try_from(degree - index).ok()?));
    let row = |label: Prose, cells: Vec<Prose>| [label].into_iter().chain(cells).collect::<Vec<_>>();
    let products = sums[..f.degree()].iter().map(|sum| (sum.clone() * &root).said());
    let table = Table {
        header: row(
            Prose::default(),
            (0..=f.degree()).map(|index| Some(monomial(index, f.degree())?.said())).collect::<Option<_>>()?,
        ),
        rows: vec![
            row(Prose::default(), coefficients.iter().map(Said::said).collect()),
            row(say!("times {}", root), [Prose::default()].into_iter().chain(products).collect()),
            row("sum".into(), sums.iter().map(Said::said).collect()),
        ],
    };
    let terms = sums[..f.degree()]
        .iter()
        .enumerate()
        .map(|(index, sum)| Some(monomial(index, f.degree() - 1)?.scaled(sum.clone() / root.denom())));
    let quotient: Side = terms.collect::<Option<_>>()?;
    let mut second = Rewrite::remark("Divide by the factor").titled(say!("Divide by {}", factor));
    second.lines.push(Line::Table(table));
    if !root.is_integer() {
        second = second
            .saying(say!("The sums are divided by {}, which goes into the factor.", Rational::from(root.denom())));
    }
    Some(vec![(first, None), stage(second, factor.as_term().beside(&quotient.as_term()))])
}
