//! The function whose graph is drawn: the left side of one of a problem's relations, less the right.

use super::eval_f64::{Program, Reading};
use super::marks::BITS;
use crate::answer::{PointKind, Position};
use crate::arith::Ball;
use crate::budget::Budget;
use crate::error::Result;
use crate::expr::Layout;
use crate::isolate::{Certified, isolate_real};
use crate::problem::{Lhs, Problem, SideCondition};
use crate::syntax::{Node, Relation, Tree};
use crate::univariate::RationalPoly;
use rug::Float;

/// Above this degree, extrema are not marked.
const MARKED_DEGREE: usize = 500;
const MAX_TERMS: usize = 200;
const HALVINGS: usize = 24;
/// A sum below this share of its terms is rounding.
const ROUNDING: f64 = 1e-13;

pub(super) enum Function<'a> {
    /// It is evaluated with as many bits as it needs, and so at any scale.
    Polynomial(&'a RationalPoly),
    Doubles(Doubles),
}

pub(super) struct Doubles {
    terms: Vec<Program>,
    /// What must be above 0.
    positive: Vec<Program>,
    /// What must not be below 0.
    radicands: Vec<Program>,
    turns: Vec<f64>,
}

impl<'a> Function<'a> {
    /// `None` if it is too long, or cannot be worked in doubles.
    pub fn of(problem: &'a Problem) -> Option<Self> {
        // What was typed comes first. An equation says more than an inequality, and that more than a bound on the unknown.
        let is_bound = |left: &Lhs| matches!(left, Lhs::Polynomial(f) if f.degree() <= 1);
        let drawn = problem.formula.iter().min_by_key(|constraint| {
            (constraint.span.is_empty(), constraint.relation != Relation::Equal, is_bound(&constraint.left))
        })?;
        let expression = match &drawn.left {
            Lhs::Polynomial(f) => return Some(Self::Polynomial(f)),
            Lhs::Multivariate(_) => return None,
            Lhs::General(expression) => expression,
        };
        let unknown = Layout::alone(&problem.unknowns[0].clone().into()).to_string();
        let (reading, tree) = (Reading::of_result(&unknown), Layout::alone(&expression.expr));
        let terms = match &tree.node {
            Node::Sum(terms) => terms.iter().map(|term| Tree::sum(vec![term.clone()])).collect(),
            _ => vec![tree.clone()],
        };
        if terms.len() + expression.conditions.len() > MAX_TERMS {
            return None;
        }
        let terms = terms.iter().map(|term| Program::new(term, reading)).collect::<Option<_>>()?;
        let mut doubles = Doubles { terms, positive: Vec::new(), radicands: Vec::new(), turns: turns(&tree, reading) };
        for condition in &expression.conditions {
            let tree = Layout::alone(condition.expr());
            doubles.turns.extend(turns(&tree, reading));
            match condition {
                SideCondition::Positive(_) => doubles.positive.push(Program::new(&tree, reading)?),
                SideCondition::NonNegative(_) | SideCondition::Radicand { is_even: true, .. } => {
                    doubles.radicands.push(Program::new(&tree, reading)?)
                }
                SideCondition::Radicand { .. } | SideCondition::Divisor(_) => {}
                SideCondition::Zero(_) | SideCondition::Even(_) => return None,
            }
        }
        doubles.turns.sort_by(f64::total_cmp);
        Some(Self::Doubles(doubles))
    }

    /// How far the unknown goes for one turn of each angle, ascending.
    pub fn turns(&self) -> &[f64] {
        if let Self::Doubles(doubles) = self { &doubles.turns } else { &[] }
    }

    /// Its value; `None` where it is not defined, or too large for a double.
    pub fn at(&self, x: &Float) -> Option<Float> {
        match self {
            Self::Polynomial(f) => {
                let precision = BITS + (f.primitive().bits() + 2 * f.degree() as u32).min(4096);
                Some(f.primitive().at_ball(&Ball::exact(x, precision).into()).re.mid * f.content())
            }
            Self::Doubles(doubles) => doubles.at(x.to_f64()).map(|y| Float::with_val(53, y)),
        }
    }

    /// The extrema and inflection points of a polynomial: where a derivative changes its sign.
    pub fn turning_points(&self, budget: &Budget) -> Result<Vec<(PointKind, Float)>> {
        let mut points = Vec::new();
        let Self::Polynomial(f) = self else { return Ok(points) };
        if f.degree() > MARKED_DEGREE {
            return Ok(points);
        }
        for (kind, derivative) in
            [(PointKind::Extremum, f.derivative()), (PointKind::Inflection, f.derivative().derivative())]
        {
            for (part, _) in
                derivative.primitive().squarefree_parts(budget)?.into_iter().filter(|(_, times)| times % 2 == 1)
            {
                for root in isolate_real(&part, budget)? {
                    points.push((kind, root.ball(BITS, budget)?.re.mid));
                }
            }
        }
        Ok(points)
    }
}

impl Doubles {
    fn at(&self, x: f64) -> Option<f64> {
        let value = |program: &Program| program.at((x, f64::NAN));
        let (sum, size) =
            self.terms.iter().map(value).fold((0.0, 0.0), |(sum, size), summand| (sum + summand, size + summand.abs()));
        let is_defined = self.positive.iter().all(|program| value(program) > 0.0)
            && self.radicands.iter().all(|program| value(program) >= 0.0);
        (is_defined && size.is_finite()).then_some(if sum.abs() <= ROUNDING * size { 0.0 } else { sum })
    }

    /// What is drawn between two samples: the last points before the curve ends or jumps, and `None` for that break.
    pub fn between(&self, mut a: (f64, Option<f64>), mut b: (f64, Option<f64>)) -> Vec<Option<Position>> {
        let step = |a: Option<f64>, b: Option<f64>| match (a, b) {
            (Some(a), Some(b)) => (a - b).abs(),
            (None, None) => 0.0,
            _ => f64::INFINITY,
        };
        let first = step(a.1, b.1);
        for _ in 0..HALVINGS {
            // The steps of an unbroken curve shrink.
            if step(a.1, b.1) < first / 2.0 || first == 0.0 {
                return Vec::new();
            }
            let x = a.0.midpoint(b.0);
            let middle = (x, self.at(x));
            *(if step(a.1, middle.1) >= step(middle.1, b.1) { &mut b } else { &mut a }) = middle;
        }
        vec![a.1.map(|y| (a.0, y)), None, b.1.map(|y| (b.0, y))]
    }
}

fn turns(tree: &Tree, reading: Reading) -> Vec<f64> {
    let mut all = Vec::new();
    tree.walk(&mut |part| {
        if let Node::Call(function, arguments) = &part.node
            && function.is_circular()
            && let Some(angle) = Program::new(&arguments[0], reading)
        {
            let slope = angle.at((2.0, f64::NAN)) - angle.at((1.0, f64::NAN));
            all.extend(Some(std::f64::consts::TAU / slope.abs()).filter(|turn| turn.is_normal()));
        }
        true
    });
    all
}
