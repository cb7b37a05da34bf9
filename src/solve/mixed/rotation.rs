//! Two equations that say that an angle turns one vector into another, as in a robot's arm.
//!
//! `p*cos(t) - q*sin(t) = x` and `q*cos(t) + p*sin(t) = y` hold just if the vectors have one length, and either that is
//! 0, or `t` is the difference of their angles.

use super::found::Outcome;
use super::solver::Solver;
use super::substitution::{Circle, Substitution};
use super::system::{System, compared, equation, multiple_of_pi, whole_turns};
use crate::cad::Assumed;
use crate::error::Result;
use crate::expr::{Expr, multiply};
use crate::syntax::{Logic, Relation};

/// The factors of the cosine and of the sine, and the rest.
fn linear_form(expr: &Expr, Circle { cos, sin, .. }: &Circle) -> Option<[Expr; 3]> {
    let split = |expr: &Expr, atom| {
        <[Expr; 2]>::try_from(expr.coefficients_of(atom).ok()?).ok().or(Some([expr.clone(), Expr::ZERO]))
    };
    let [others, of_cos] = split(expr, cos)?;
    let [rest, of_sin] = split(&others, sin)?;
    Some([of_cos, of_sin, rest]).filter(|form| form.iter().all(|part| !part.holds(cos) && !part.holds(sin)))
}

impl Solver<'_> {
    pub fn by_rotation(&self, system: &System) -> Outcome {
        let mut equations = system.equations();
        equations.retain(|(_, expr)| multiple_of_pi(expr).is_none() && !system.is_algebraic(expr));
        // Where there is a box, a search is as good, and its work does not grow with the formulas.
        if !system.may_substitute || system.unknowns.len() > 3 && self.fits_box(system)? {
            return Ok(None);
        }
        for (index, &(second_place, second)) in equations.iter().enumerate() {
            for &(first_place, first) in &equations[..index] {
                let names = self.names.borrow().len();
                let vectors = self
                    .substitution(&[first, second], system)?
                    .map(|new| self.rotation_in([first, second], &new, system));
                self.names.borrow_mut().truncate(names);
                if let Some((angle, vectors)) = vectors.transpose()?.flatten() {
                    return self
                        .rotated(&system.restated(system.without(&[first_place, second_place])), &angle, &vectors)
                        .map(Some);
                }
            }
        }
        Ok(None)
    }

    /// An angle, and `[p, q, x, y]`, which lack one of the angle's unknowns.
    fn rotation_in(&self, pair: [&Expr; 2], new: &Substitution, system: &System) -> Result<Option<(Expr, [Expr; 4])>> {
        let budget = self.budget;
        let mut waves = new.values.clone();
        waves.retain(|call, _| matches!(call.kind(), crate::expr::Kind::Call(function, _) if function.is_periodic()));
        let Some((first, second)) =
            pair[0].with_real_values(&waves, budget)?.zip(pair[1].with_real_values(&waves, budget)?)
        else {
            return Ok(None);
        };
        let meanings = new
            .circles
            .iter()
            .flat_map(|circle| [(circle.cos.clone(), circle.angle.cos()), (circle.sin.clone(), circle.angle.sin())])
            .collect();
        for circle in &new.circles {
            let Some(([p, minus_q, minus_x], [q, other_p, minus_y])) =
                linear_form(&first, circle).zip(linear_form(&second, circle))
            else {
                continue;
            };
            // The second equation may be a multiple of the one that is sought.
            let (multiple, unit) = if p.is_empty() { (-&q, &minus_q) } else { (other_p.clone(), &p) };
            if unit.is_empty() {
                continue;
            }
            let scale = multiple.ratio_to(unit).map_or_else(|| &multiple * unit.inverse(), Expr::from);
            if system.varies(&scale)
                || &p * &scale != other_p
                || &minus_q * &scale != -&q
                || scale.is_empty()
                || self.divides(&scale, system)?.as_truth() != Some(true)
            {
                continue;
            }
            let mut vectors = [p, -minus_q, -minus_x, -minus_y * scale.inverse()];
            // Turned alike, the first vector points to the right if it lies on an axis.
            if vectors[0].is_empty() {
                let [p, q, x, y] = vectors;
                vectors = [q, -p, y, -x];
            }
            if vectors[1].is_empty() && vectors[0].terms().iter().all(|term| term.coefficient.is_negative()) {
                vectors = vectors.map(|part| -part);
            }
            for part in &mut vectors {
                *part = part.with_real_values(&meanings, budget)?.unwrap_or_default();
            }
            let others = system.unknowns_in(&vectors);
            if system.unknowns_in([&circle.angle]).iter().any(|unknown| !others.contains(unknown)) {
                return Ok(Some((circle.angle.clone(), vectors)));
            }
        }
        Ok(None)
    }

    fn rotated(
        &self,
        others: &System,
        angle: &Expr,
        vectors @ [p, q, x, y]: &[Expr; 4],
    ) -> Result<super::found::Found> {
        let budget = self.budget;
        let square =
            |a: &Expr, b: &Expr| (multiply(a, a, budget)? + multiply(b, b, budget)?).without_squares_of_sines(budget);
        let (before, after) = (square(p, q)?, square(x, y)?);
        let plainer = if others.varies(&after) && !others.varies(&before) { &before } else { &after };
        let (has_length, mut systems) = (compared(plainer.clone(), Relation::NotEqual, budget)?, Vec::new());
        if has_length.as_truth() != Some(false) && !before.is_empty() && !after.is_empty() {
            let difference = (x + y * Expr::i()).arg(budget)? - (p + q * Expr::i()).arg(budget)?;
            let difference = if self.has_parameters() {
                self.with_known_angles(&difference, &Assumed::new(self.assumed.clone(), self.context)?)?
            } else {
                difference
            };
            systems.push(Logic::all([
                has_length,
                equation(&before - &after, budget)?,
                whole_turns(angle - difference, budget)?,
            ]));
        }
        let [x_is_zero, y_is_zero] = [x, y].map(|part| equation(part.clone(), budget));
        let is_point = vectors[..2].iter().map(|part| equation(part.clone(), budget)).collect::<Result<Vec<_>>>()?;
        // One equation in the cosine alone is easier than two in the cosine and the sine.
        let is_point = if others.is_algebraic(q) && others.is_algebraic(p) {
            Logic::all(is_point)
        } else {
            equation(before, budget)?
        };
        systems.push(Logic::all([x_is_zero?, y_is_zero?, is_point]));
        self.united(systems.into_iter().map(|statement| self.solve(others.replacing(&[], statement))))
    }
}
