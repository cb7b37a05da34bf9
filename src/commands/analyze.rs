//! The command `analyze`.

use super::analyze_parametric;
use super::task::Task;
use crate::answer::{Analysis, Answer, Factor, PointKind};
use crate::error::{Error, Result, in_time};
use crate::expr::{Expr, coefficients_of, rational_tree};
use crate::factor::factor;
use crate::isolate::{Certified, Digits, isolate_real};
use crate::number::{self, Number, Wanted};
use crate::present::{EvaluatedRoot, Found, solved_entries};
use crate::steps::root_bound;
use crate::syntax::{Prose, Tree};
use crate::univariate::RationalPoly;
use rug::Rational;
use rug::ops::Pow;
use std::cmp::Ordering;

pub(crate) fn analyze(task: &Task) -> Result<Answer> {
    if !task.input.scope.parameters.is_empty() {
        return analyze_parametric::analyze(task);
    }
    let (f, budget) = (task.input.polynomial(task.budget)?, task.budget);
    let degree = f.degree();
    if degree == 0 {
        return Err(Error::unsupported("a number has no roots or extrema to analyze; give a polynomial"));
    }
    let discriminant = Rational::from(f.content().pow(2 * degree as u32 - 2)) * f.primitive().discriminant(budget)?;
    let (mut real, mut others) = (0, 0);
    for (part, _) in f.primitive().squarefree_parts(budget)? {
        let real_count = isolate_real(&part, budget)?.len();
        (real, others) = (real + real_count, others + part.degree() - real_count);
    }
    let (mut stationary, mut inflection) = (Points::new(task, &f, 1)?, Points::new(task, &f, 2)?);
    let (stationary_done, inflection_done) = (stationary.add_forms(task)?, inflection.add_forms(task)?);
    let ([stationary, inflection], parts) = task.presenter.graph_points([&stationary.found, &inflection.found]);
    let (factors, factors_done) = with_groups(task, &f)?;
    let analysis = Analysis {
        degree,
        meaning: meaning(degree, discriminant.cmp0()),
        discriminant: rational_tree(&discriminant),
        root_counts: Some((real, others)),
        bound: Some(Tree::number(root_bound(f.primitive()))),
        stationary,
        inflection,
        stable: None,
        remarks: Vec::new(),
    };
    let answer = task.presenter.analysis(analysis, parts, Some(factors));
    task.with_graph(answer.completed(stationary_done && inflection_done && factors_done))
}

/// The irreducible factors with their verdicts and Galois groups. Tells whether all were found in time.
fn with_groups(task: &Task, f: &RationalPoly) -> Result<(Vec<Factor>, bool)> {
    let factors = factor(f.primitive(), task.budget)?;
    let factors: Vec<_> = factors.iter().map(|(f, times)| (task.context.irreducible(f), *times)).collect();
    let complete =
        in_time(factors.iter().try_for_each(|(factor, _)| factor.seek_group(&task.context.forms)))?.is_some();
    Ok((solved_entries(&factors, task.unknown()), complete))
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

/// Points of the graph, at first with only their digits.
struct Points {
    found: Vec<Found>,
    /// For each point, its location, and the polynomial of the lowest degree that gives the value there.
    sources: Vec<(Number, Vec<Expr>)>,
}

impl Points {
    /// The stationary points for `order` 1, and the inflection points for 2.
    fn new(task: &Task, f: &RationalPoly, order: usize) -> Result<Self> {
        let (derivative, budget) = ((0..order).fold(f.clone(), |g, _| g.derivative()), task.budget);
        let zeros = number::of_factors(factor(derivative.primitive(), budget)?, Wanted::Real, task.context)?;
        // The derivative's sign beyond its last root is its leading one, and changes just at roots of odd multiplicity.
        let (mut positive_after, mut kinds) = (derivative.content().is_positive(), Vec::new());
        for zero in zeros.all.iter().rev().filter(|zero| zero.number.is_real()) {
            let changes = zero.multiplicity() % 2 == 1;
            let kind = match (order, changes) {
                (1, false) => Some(PointKind::Saddle),
                (1, true) => Some(if positive_after { PointKind::Minimum } else { PointKind::Maximum }),
                _ => changes.then_some(PointKind::Inflection),
            };
            positive_after ^= changes;
            if let Some(kind) = kind
                && task.range.map_or(Ok(true), |range| range.holds(&zero.number, budget))?
            {
                kinds.insert(0, (kind, &zero.number));
            }
        }
        let locations = task.presenter.with_digits(&kinds.iter().map(|(_, number)| *number).collect::<Vec<_>>())?;
        let mut points = Self { found: Vec::new(), sources: Vec::new() };
        for ((kind, number), location) in kinds.into_iter().zip(locations) {
            let (minimal, x) = number.minimal_polynomial().zip(number.expr()).ok_or_else(no_form)?;
            let remainder = coefficients_of(&f.div_rem(&minimal.polynomial.clone().into(), budget)?.1);
            let digits = Digits::of(&x.put_into(&remainder), task.options.digits, budget)?;
            points.found.push((kind, location, EvaluatedRoot { digits: Some(digits), ..EvaluatedRoot::default() }));
            points.sources.push((number.clone(), remainder));
        }
        Ok(points)
    }

    /// Tells whether all were found in time.
    fn add_forms(&mut self, task: &Task) -> Result<bool> {
        let mut complete = true;
        for ((_, location, value), (number, remainder)) in self.found.iter_mut().zip(&self.sources) {
            complete = complete && in_time(number.form(task.context))?.is_some();
            let x = number.known_form().ok_or_else(no_form)?;
            let x = if x.traits().depth > 1 || x.traits().trigonometric || x.traits().has_root_of {
                x.grouped()
            } else {
                x
            };
            (value.exact, location.exact) = (Some(x.put_into(remainder)), Some(x));
        }
        Ok(complete)
    }
}

fn no_form() -> Error {
    Error::internal("an algebraic number has no form")
}
