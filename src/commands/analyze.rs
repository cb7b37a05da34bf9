//! The command `analyze`.

use super::analyze_parametric;
use super::task::{Task, run_on};
use crate::answer::{Analysis, Answer, Factor, PointKind};
use crate::error::ErrorCode;
use crate::error::{Error, Result, in_time};
use crate::expr::rational_polynomial_tree;
use crate::expr::{Expr, coefficients_of, rational_tree};
use crate::factor::factor;
use crate::isolate::{Certified, Digits, isolate_real};
use crate::number::{self, Number, Wanted};
use crate::options::Options;
use crate::present::Reading;
use crate::present::{EvaluatedRoot, Found, solved_entries};
use crate::problem::{Evaluation, Input};
use crate::steps::root_bound;
use crate::syntax::{Logic, Prose, Tree};
use crate::univariate::Poly;
use crate::univariate::RationalPoly;
use rug::Rational;
use rug::ops::Pow;
use std::cmp::Ordering;

/// Where no unknown is named and there is no `x`, it is `s`, as in a transfer function.
pub(crate) fn analyze(text: &str, options: &Options) -> Result<Answer> {
    let read = || match Input::read(text, options) {
        Err(error) if options.unknowns.is_empty() => {
            Input::read(text, &options.clone().unknown("s")).map_err(|_| error)
        }
        read => read,
    };
    run_on(read, options, Reading::Expression, analysis)
}

fn analysis(task: &Task) -> Result<Answer> {
    if !task.input.scope.parameters.is_empty() {
        return analyze_parametric::analyze(task);
    }
    let (function, budget) = (Quotient::of(task)?, task.budget);
    let (f, has_denominator) = (&function.above, function.undefined.degree() > 0);
    let degree = f.degree();
    if f.is_zero() || degree == 0 && function.below.degree() == 0 {
        return Err(Error::unsupported("a number has no roots or extrema to analyze; give a polynomial"));
    }
    let discriminant = match degree {
        0 => Rational::from(1),
        _ => Rational::from(f.content().pow(2 * degree as u32 - 2)) * f.primitive().discriminant(budget)?,
    };
    let (mut real, mut others) = (0, 0);
    for (part, _) in f.primitive().squarefree_parts(budget)? {
        let real_count = isolate_real(&part, budget)?.len();
        (real, others) = (real + real_count, others + part.degree() - real_count);
    }
    let (mut stationary, mut inflection) = (Points::new(task, &function, 1)?, Points::new(task, &function, 2)?);
    let (stationary_done, inflection_done) = (stationary.add_forms(task)?, inflection.add_forms(task)?);
    let ([stationary, inflection], parts) = task.presenter.graph_points([&stationary.found, &inflection.found]);
    let (factors, factors_done) = with_groups(task, f)?;
    let (mut remarks, mut notes, mut stable) = (Vec::new(), Vec::new(), None);
    if has_denominator {
        let undefined = rational_polynomial_tree(&function.undefined.clone().into(), task.unknown());
        remarks.push("That is of the numerator in lowest terms, and the points below are of the quotient.".into());
        remarks.push(Prose::from("It has no value where ").math(undefined.equals(Tree::number(0))).words("."));
        // The stability of a quotient by itself lies in its poles.
        if degree > 0 && !task.input.formula().rest.is_empty() {
            stable = analyze_parametric::stable(task, &task.problem_of(f.clone()), &coefficients_of(f), &mut notes)?;
        }
    }
    let analysis = Analysis {
        numerator: has_denominator.then(|| rational_polynomial_tree(f, task.unknown())),
        degree,
        meaning: meaning(degree, discriminant.cmp0()),
        discriminant: rational_tree(&discriminant),
        root_counts: Some((real, others)),
        bound: (degree > 0).then(|| Tree::number(root_bound(f.primitive()))),
        stationary,
        inflection,
        stable,
        remarks,
    };
    let answer = Answer { notes, ..task.presenter.analysis(analysis, parts, Some(factors)) };
    task.with_graph(answer.completed(stationary_done && inflection_done && factors_done))
}

/// A rational function in lowest terms.
struct Quotient {
    above: RationalPoly,
    below: Poly,
    /// It is 0 where the input has no value.
    undefined: Poly,
}

impl Quotient {
    fn of(task: &Task) -> Result<Self> {
        let error = match task.input.polynomial(task.budget) {
            Ok(above) => return Ok(Self { above, below: Poly::one(), undefined: Poly::one() }),
            Err(error) if error.code() == ErrorCode::Unsupported => error,
            Err(error) => return Err(error),
        };
        let mut evaluation = Evaluation::new(&task.input.scope, task.budget).without_unknown();
        let difference = evaluation.difference(&task.input.sides()?)?;
        let sides = |expr: &Expr| {
            let polynomial = |side: Expr| {
                let coefficients = side.opened().coefficients_of(&task.input.scope.unknown_atom())?;
                let rational: Option<Vec<_>> = coefficients.iter().map(|c| c.as_rational().cloned()).collect();
                rational.map(|all| RationalPoly::from_coefficients(&all)).ok_or_else(|| error.clone())
            };
            let [above, below] = task.context.fraction(expr)?.sides(task.budget)?;
            Ok::<_, Error>((polynomial(above)?, polynomial(below)?))
        };
        let (above, below) = sides(&difference)?;
        let mut undefined = below.primitive().clone();
        for divisor in evaluation.divisors() {
            undefined = &undefined * sides(divisor)?.0.primitive();
        }
        let above = RationalPoly::new(Rational::from(above.content() / below.content()), above.primitive().clone());
        Ok(Self { above, below: below.primitive().clone(), undefined: undefined.squarefree(task.budget)? })
    }

    /// A polynomial that has the sign of the derivative of this order, wherever that has a value.
    fn like_derivative(&self, order: usize) -> RationalPoly {
        // The derivative of `n/below^k` is `(n'*below - k*n*below')/below^(k + 1)`.
        let next =
            |n: Poly, k: usize| &n.derivative() * &self.below - &(&n * &self.below.derivative()).times(&k.into());
        let numerator = (1..=order).fold(self.above.primitive().clone(), next);
        RationalPoly::new(
            self.above.content().clone(),
            if order.is_multiple_of(2) { &numerator * &self.below } else { numerator },
        )
    }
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
    /// For each point, its location, and the two polynomials of the lowest degree whose quotient is the value there.
    sources: Vec<(Number, [Vec<Expr>; 2])>,
}

impl Points {
    /// The stationary points for `order` 1, and the inflection points for 2.
    fn new(task: &Task, f: &Quotient, order: usize) -> Result<Self> {
        let (derivative, budget) = (f.like_derivative(order), task.budget);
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
            let minimal = &zero.number.minimal_polynomial().ok_or_else(no_form)?.polynomial;
            if let Some(kind) = kind
                && f.undefined.divide(minimal, budget)?.is_none()
                && is_assumed(task, &zero.number)?
                && task.range.map_or(Ok(true), |range| range.holds(&zero.number, budget))?
            {
                kinds.insert(0, (kind, &zero.number));
            }
        }
        let locations = task.presenter.with_digits(&kinds.iter().map(|(_, number)| *number).collect::<Vec<_>>())?;
        let mut points = Self { found: Vec::new(), sources: Vec::new() };
        for ((kind, number), location) in kinds.into_iter().zip(locations) {
            let (minimal, x) = number.minimal_polynomial().zip(number.expr()).ok_or_else(no_form)?;
            let reduced = |g: &RationalPoly| {
                Ok::<_, Error>(coefficients_of(&g.div_rem(&minimal.polynomial.clone().into(), budget)?.1))
            };
            let remainder = [reduced(&f.above)?, reduced(&f.below.clone().into())?];
            let digits = Digits::of(&quotient_at(&x, &remainder), task.options.digits, budget)?;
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
            (value.exact, location.exact) = (Some(quotient_at(&x, remainder)), Some(x));
        }
        Ok(complete)
    }
}

fn is_assumed(task: &Task, place: &Number) -> Result<bool> {
    if !task.options.has_assumptions() {
        return Ok(true);
    }
    let assumed = crate::solve::compared(&task.saying(Logic::truth(true))?.0, task.context)?.0;
    crate::decide::holds(
        &assumed,
        &[(task.input.scope.unknown_atom(), place.expr().ok_or_else(no_form)?)].into(),
        task.context,
    )
}

fn quotient_at(x: &Expr, [above, below]: &[Vec<Expr>; 2]) -> Expr {
    x.put_into(above) * x.put_into(below).inverse()
}

fn no_form() -> Error {
    Error::internal("an algebraic number has no form")
}
