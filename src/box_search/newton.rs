//! The interval Newton step of Hansen and Sengupta (1981).
//!
//! The mean value theorem gives `J*(x - m) = -f(m)` for a zero `x`, with `J` in the Jacobian's enclosure. That system is
//! multiplied by a rough inverse, and swept once by Gauss and Seidel. Every zero of the box lies in the result. If that
//! lies strictly inside the box, the box holds exactly one zero (Neumaier, Interval Methods, theorem 5.1.8).

use super::program::{IntervalBox, Node, Program};
use crate::arith::DoubleInterval;
use crate::expr::Elementary;

/// Row by row.
pub(super) type Matrix<T> = Vec<T>;

/// With a diagonal so near 1, the step is mostly limited by rounding.
const NEARLY_ONE: DoubleInterval = DoubleInterval { low: 0.75, high: 1.25 };

pub(super) struct Step {
    /// It holds all zeros of the box, and may reach beyond it. `None` if there is no zero.
    pub image: Option<IntervalBox>,
    /// The rough inverse of the Jacobian.
    pub inverse: Matrix<f64>,
    pub is_nearly_linear: bool,
}

impl Step {
    pub fn proves_one_zero_in(&self, region: &[DoubleInterval]) -> bool {
        let is_inside = |image: &IntervalBox| image.iter().zip(region).all(|(new, old)| new.is_strictly_within(*old));
        self.image.as_ref().is_some_and(is_inside)
    }
}

impl Program {
    fn equation_nodes(&self) -> usize {
        self.equations.iter().max().map_or(0, |last| last + 1)
    }

    /// Encloses the Jacobian, by differentiating the nodes from the last one back. `None` unless the equations are
    /// smooth throughout the box.
    pub fn jacobian(
        &self,
        region: &[DoubleInterval],
        values: &mut Vec<DoubleInterval>,
    ) -> Option<Matrix<DoubleInterval>> {
        self.evaluate(region, self.equation_nodes(), values)?;
        let slope = |(node, value): (&Node, &DoubleInterval)| slope(*node, *value, values);
        let slopes: Vec<DoubleInterval> = self.nodes.iter().zip(values.iter()).map(slope).collect::<Option<_>>()?;
        let (mut jacobian, mut weights) = (Vec::with_capacity(self.unknowns * self.unknowns), slopes.clone());
        for &equation in &self.equations {
            weights.fill(DoubleInterval::ZERO);
            weights[equation] = DoubleInterval::ONE;
            for place in (self.unknowns..=equation).rev() {
                let weight = weights[place];
                if weight == DoubleInterval::ZERO {
                    continue;
                }
                let mut add = |operand: usize, part: DoubleInterval| {
                    weights[operand] =
                        if weights[operand] == DoubleInterval::ZERO { part } else { weights[operand] + part };
                };
                match self.nodes[place] {
                    Node::Unknown | Node::Constant(_) => {}
                    Node::Sum(a, b) => {
                        add(a, weight);
                        add(b, weight);
                    }
                    Node::Product(a, b) => {
                        add(a, weight * values[b]);
                        add(b, weight * values[a]);
                    }
                    Node::Power(a, _) | Node::Root(a, _) | Node::Call(_, a) => add(a, weight * slopes[place]),
                }
            }
            jacobian.extend_from_slice(&weights[..self.unknowns]);
        }
        jacobian.iter().all(|entry| entry.is_bounded()).then_some(jacobian)
    }

    /// One step on a bounded box. `None` if the middle of its Jacobian has no inverse.
    pub fn newton_step(
        &self,
        region: &[DoubleInterval],
        jacobian: &[DoubleInterval],
        values: &mut Vec<DoubleInterval>,
    ) -> Option<Step> {
        let size = self.unknowns;
        let inverse = inverse(jacobian.iter().map(|entry| entry.middle()).collect(), size)?;
        let centre: IntervalBox = region.iter().map(|side| DoubleInterval::point(side.middle())).collect();
        self.evaluate(&centre, self.equation_nodes(), values)?;
        let mut offsets: IntervalBox = region.iter().zip(&centre).map(|(side, middle)| *side - *middle).collect();
        let (mut image, mut is_nearly_linear) = (Vec::with_capacity(size), true);
        for (row, weights) in inverse.chunks(size).enumerate() {
            let entry = |column: usize| weighted_sum(weights, jacobian[column..].iter().step_by(size).copied());
            let diagonal = entry(row);
            is_nearly_linear &= diagonal.is_within(NEARLY_ONE);
            let at_centre = weighted_sum(weights, self.equations.iter().map(|&equation| values[equation]));
            let others = (0..size).filter(|column| *column != row);
            let rest = others.fold(at_centre, |sum, column| sum + entry(column) * offsets[column]);
            let offset = if diagonal.has_zero() { DoubleInterval::REALS } else { -rest * diagonal.inverse() };
            let is_possible = (diagonal * offsets[row] + rest).has_zero();
            match offsets[row].intersection(offset).filter(|_| is_possible) {
                Some(narrower) => offsets[row] = narrower,
                None => return Some(Step { image: None, inverse, is_nearly_linear }),
            }
            image.push(centre[row] + offset);
        }
        Some(Step { image: Some(image), inverse, is_nearly_linear })
    }
}

fn weighted_sum(weights: &[f64], intervals: impl Iterator<Item = DoubleInterval>) -> DoubleInterval {
    weights
        .iter()
        .zip(intervals)
        .fold(DoubleInterval::ZERO, |sum, (weight, interval)| sum + DoubleInterval::point(*weight) * interval)
}

/// The derivative of a node of one operand; `None` unless it is smooth on all values of that.
fn slope(node: Node, value: DoubleInterval, values: &[DoubleInterval]) -> Option<DoubleInterval> {
    let (one, number) = (DoubleInterval::ONE, |integer: i64| DoubleInterval::point(integer as f64));
    let without_zero = |interval: DoubleInterval| Some(interval).filter(|interval| !interval.has_zero());
    let arc_slope = |sine: DoubleInterval| Some(without_zero(one - sine.pow(2))?.root(2)?.inverse());
    Some(match node {
        Node::Unknown | Node::Constant(_) | Node::Sum(..) | Node::Product(..) => one,
        Node::Power(a, exponent @ 0..) => number(exponent) * values[a].pow(exponent - 1),
        Node::Power(a, exponent) => number(exponent) * without_zero(values[a])?.pow(exponent - 1),
        Node::Root(a, index) => value * (number(index as i64) * without_zero(values[a])?).inverse(),
        Node::Call(Elementary::Sin, a) => values[a].wave(1),
        Node::Call(Elementary::Cos, a) => values[a].wave(2),
        Node::Call(Elementary::Exp, _) => value,
        Node::Call(Elementary::Ln, a) => without_zero(values[a])?.inverse(),
        Node::Call(Elementary::Atan, a) => (one + values[a].pow(2)).inverse(),
        Node::Call(Elementary::Asin, a) => arc_slope(values[a])?,
        Node::Call(Elementary::Acos, a) => -arc_slope(values[a])?,
        Node::Call(Elementary::Abs, a) => number(without_zero(values[a])?.low.signum() as i64),
        Node::Call(function @ (Elementary::LambertW | Elementary::LowerLambertW), a) => {
            function.is_smooth_on(&values[a].to_interval()).then(|| (-value).exp() * (value + one).inverse())?
        }
        Node::Call(Elementary::Arg, _) => return None,
    })
}

/// Gauss and Jordan's elimination with partial pivoting. Nothing rests on its accuracy.
fn inverse(mut matrix: Matrix<f64>, size: usize) -> Option<Matrix<f64>> {
    let mut inverse: Matrix<f64> = (0..size * size).map(|place| f64::from(place % (size + 1) == 0)).collect();
    for column in 0..size {
        let entry = |row: &usize| matrix[row * size + column].abs();
        let pivot_row = (column..size).max_by(|a, b| entry(a).total_cmp(&entry(b)))?;
        let pivot = matrix[pivot_row * size + column];
        for half in [&mut matrix, &mut inverse] {
            for k in 0..size {
                half.swap(column * size + k, pivot_row * size + k);
                half[column * size + k] /= pivot;
            }
        }
        for row in (0..size).filter(|row| *row != column) {
            let factor = matrix[row * size + column];
            for half in [&mut matrix, &mut inverse] {
                for k in 0..size {
                    half[row * size + k] -= factor * half[column * size + k];
                }
            }
        }
    }
    inverse.iter().all(|entry| entry.is_finite()).then_some(inverse)
}
