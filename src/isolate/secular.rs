//! The second guess, for ill-conditioned polynomials: Aberth's iteration on the secular form (Bini and Robol, 2014).
//!
//! With nodes `b_j` and Weierstrass's weights `w_j`, `f` is a multiple of `(1 + sum w_j/(x - b_j)) * prod (x - b_j)`.
//! That form is the better conditioned the nearer the nodes are to the roots. So the iteration runs in doubles, and
//! multiprecision is needed only for the values `f(b_j)` when the nodes are renewed.

use super::evaluate::Evaluator;
use super::lanes::{LANES, Nodes, Pack, Reals, Target, lanes};
use super::point::Point;
use crate::arith::{Magnitude, Wide};
use crate::budget::Budget;
use crate::error::Result;
use crate::parallel::map_all;
use rug::Float;

const ROUNDS: usize = 60;

pub(super) fn iterate(evaluator: &Evaluator, nodes: &mut Nodes, budget: &Budget) -> Result<()> {
    let n = nodes.values.len();
    let leading = Wide::from_floats(&Float::with_val(53, evaluator.polynomial().leading()), &Float::new(53));
    let (mut values, mut active): (_, Vec<usize>) = (vec![Wide::ZERO; n], (0..n).collect());
    for _ in 0..20 + n {
        let wide = nodes.wide();
        let renewed = map_all(&active, 50 * n * active.len(), |&j| {
            let guess = if values[j].is_zero() { None } else { Some(values[j].modulus().shifted(-40)) };
            evaluator.rough_value(&Point::from(wide[j]), guess, budget)
        })?;
        for (&j, value) in active.iter().zip(renewed) {
            values[j] = value;
        }
        let indices: Vec<usize> = (0..n).collect();
        let weights = map_all(&indices, n * n, |&j| {
            budget.check_round(j)?;
            let product = product_of_differences(&nodes.values, j) * Wide::new(1.0, 0.0, nodes.scale * (n as i64 - 1));
            Ok(values[j] * (product * leading).inverse())
        })?;
        let excess = |j: usize| (weights[j].modulus() / wide[j].modulus()).log2() + 46.0;
        active = indices.into_iter().filter(|&j| excess(j) > 0.0).collect();
        if active.is_empty() {
            break;
        }
        let secular = Secular::new(nodes, &weights);
        nodes.iterate(&secular, active.clone(), ROUNDS, budget)?;
        // Guesses that have stopped are as good as doubles can be; what is left is a cluster for the next stage.
        let has_moved = |&j: &usize| {
            let ((re, im), (old_re, old_im)) = (nodes.values[j], secular.nodes[j]);
            (re - old_re).hypot(im - old_im) > 1e-12 * re.hypot(im)
        };
        if !active.iter().any(has_moved) {
            break;
        }
    }
    Ok(())
}

fn product_of_differences(nodes: &[(f64, f64)], current: usize) -> Wide {
    let (mut product, mut re, mut im) = (Wide::ONE, 1.0, 0.0);
    for (_, other) in nodes.iter().enumerate().filter(|&(j, _)| j != current) {
        let (x, y) = (nodes[current].0 - other.0, nodes[current].1 - other.1);
        (re, im) = (re * x - im * y, re * y + im * x);
        if !(1e-150..1e150).contains(&(f64::abs(re) + f64::abs(im))) {
            (product, re, im) = (product * Wide::new(re, im, 0), 1.0, 0.0);
        }
    }
    product * Wide::new(re, im, 0)
}

struct Secular {
    nodes: Vec<(f64, f64)>,
    /// The weights and the form's constant, scaled alike so that none overflows.
    weights: Vec<(f64, f64)>,
    constant: f64,
}

impl Secular {
    fn new(nodes: &Nodes, weights: &[Wide]) -> Self {
        let largest = weights.iter().fold(Magnitude::ZERO, |most, weight| most.max(weight.modulus()));
        let shift = (400 + nodes.scale - largest.exponent()).min(0);
        let weights = weights.iter().map(|weight| weight.to_doubles(shift - nodes.scale)).collect();
        Self { nodes: nodes.values.clone(), weights, constant: Wide::ONE.to_doubles(shift).0 }
    }
}

impl Target for Secular {
    /// A guess's own pole is multiplied out, since the guess starts on it.
    #[inline(always)]
    fn logarithmic_derivative(&self, z: Pack, indices: &[usize; LANES]) -> (Pack, [bool; LANES]) {
        let (mut sum, mut size) = (Pack::splat((self.constant, 0.0)), [self.constant; LANES]);
        let (mut slope, mut poles) = (Pack::default(), Pack::default());
        for (j, (&node, &weight)) in self.nodes.iter().zip(&self.weights).enumerate() {
            let inverse = (z - Pack::splat(node)).inverse().scaled(lanes(|k| if indices[k] == j { 0.0 } else { 1.0 }));
            let term = inverse * Pack::splat(weight);
            let term_size: Reals = term.size();
            (sum, slope, poles) = (sum + term, slope - term * inverse, poles + inverse);
            size = lanes(|k| size[k] + term_size[k]);
        }
        let (offset, weight) =
            (z - Pack::from_lanes(|k| self.nodes[indices[k]]), Pack::from_lanes(|k| self.weights[indices[k]]));
        let value = offset * sum + weight;
        let (noise, offset_size, weight_size) = (value.size(), offset.size(), weight.size());
        let lost =
            std::array::from_fn(|k| noise[k] <= 16.0 * f64::EPSILON * (offset_size[k] * size[k] + weight_size[k]));
        ((sum + offset * slope).over(value) + poles, lost)
    }
}
