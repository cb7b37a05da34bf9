//! New unknowns for the functions, which make equations algebraic: a cosine and a sine for each angle, a positive number
//! for each independent exponential, and one for each other function.

use super::found::Outcome;
use super::lattice::Lattice;
use super::solver::Solver;
use super::system::{Statement, System, Values, all_compared, equation, multiple_of_pi, put_into, whole_turns};
use crate::error::{Error, Result, attempt};
use crate::expr::{Atom, Elementary, Expr, Kind, complex_power, complex_product, principal_angle};
use crate::syntax::Logic;

/// With more unknowns or a higher Bézout number, a search in a box is quicker than a Gröbner basis, if there is a box.
const MAX_UNKNOWNS_BESIDE_BOX: usize = 6;
const MAX_BEZOUT_NUMBER_BESIDE_BOX: f64 = 128.0;

/// An angle, with the unknowns for its cosine and its sine.
pub(super) struct Circle {
    pub angle: Expr,
    pub cos: Atom,
    pub sin: Atom,
}

#[derive(Default)]
pub(super) struct Substitution {
    /// What stands for each function.
    pub values: Values,
    pub circles: Vec<Circle>,
    /// Each other new unknown, with the function's argument, and the function.
    pub others: Vec<(Atom, Expr, Elementary)>,
}

/// The outermost functions of the unknowns.
fn collect_calls(expr: &Expr, system: &System, calls: &mut Vec<Atom>) {
    for atom in expr.atoms() {
        match atom.kind() {
            Kind::Call(_, inner) if system.varies(inner) && !calls.contains(atom) => calls.push(atom.clone()),
            Kind::Root(_, inner) | Kind::Group(_, inner) => {
                crate::budget::deeper(|| collect_calls(inner, system, calls))
            }
            _ => {}
        }
    }
}

/// The distinct arguments of the calls, and for each call the place of its own.
fn arguments(calls: &[&Atom]) -> (Vec<Expr>, Vec<usize>) {
    let mut distinct: Vec<Expr> = calls.iter().filter_map(|call| call.kind().inner()).cloned().collect();
    distinct.sort();
    distinct.dedup();
    let places = calls.iter().filter_map(|call| distinct.binary_search(call.kind().inner()?).ok()).collect();
    (distinct, places)
}

impl Substitution {
    fn unknowns(&self) -> Vec<Atom> {
        let on_circles = self.circles.iter().flat_map(|circle| [circle.cos.clone(), circle.sin.clone()]);
        on_circles.chain(self.others.iter().map(|(unknown, ..)| unknown.clone())).collect()
    }

    fn arguments(&self) -> impl Iterator<Item = &Expr> {
        self.circles.iter().map(|circle| &circle.angle).chain(self.others.iter().map(|(_, argument, _)| argument))
    }
}

impl Solver<'_> {
    /// `None` if the multiples of some angle or exponent are too high.
    pub fn substitution(&self, exprs: &[&Expr], system: &System) -> Result<Option<Substitution>> {
        let (budget, mut calls, mut new) = (self.budget, Vec::new(), Substitution::default());
        for expr in exprs {
            collect_calls(expr, system, &mut calls);
        }
        let of = |wanted: &[Elementary]| {
            Vec::from_iter(
                calls.iter().filter(|call| wanted.iter().any(|function| call.argument_of(*function).is_some())),
            )
        };
        let (waves, powers) = (of(&[Elementary::Cos, Elementary::Sin]), of(&[Elementary::Exp]));
        let ((angles, of_wave), (exponents, of_power)) = (arguments(&waves), arguments(&powers));
        let Some((angles, exponents)) = Lattice::of(&angles, system).zip(Lattice::of(&exponents, system)) else {
            return Ok(None);
        };
        for angle in angles.basis {
            new.circles.push(Circle { angle, cos: self.new_unknown('c'), sin: self.new_unknown('s') });
        }
        for (wave, (multiples, shift)) in waves.iter().zip(of_wave.into_iter().map(|place| &angles.coordinates[place]))
        {
            let mut point = [shift.cos(), shift.sin()];
            for (Circle { cos, sin, .. }, times) in new.circles.iter().zip(multiples) {
                let turned = complex_power(&[cos.pow(1), sin.pow(1) * times.signum()], times.unsigned_abs(), budget)?;
                point = complex_product(&point, &turned, budget)?;
            }
            let [cos, sin] = point;
            new.values.insert((*wave).clone(), if wave.argument_of(Elementary::Cos).is_some() { cos } else { sin });
        }
        new.others
            .extend(exponents.basis.into_iter().map(|exponent| (self.new_unknown('t'), exponent, Elementary::Exp)));
        for (power, (multiples, shift)) in
            powers.iter().zip(of_power.into_iter().map(|place| &exponents.coordinates[place]))
        {
            let factors = new.others.iter().zip(multiples).map(|((unknown, ..), times)| unknown.pow(*times));
            new.values.insert((*power).clone(), factors.fold(shift.exp(budget)?, |product, factor| product * factor));
        }
        for call in calls.iter().filter(|call| !waves.contains(call) && !powers.contains(call)) {
            let Kind::Call(function, argument) = call.kind() else { continue };
            let unknown = self.new_unknown('t');
            new.values.insert(call.clone(), unknown.clone().into());
            new.others.push((unknown, argument.clone(), *function));
        }
        Ok(Some(new))
    }

    /// The same system with the new unknowns too. `angles` are what each circle's angle is, up to whole turns.
    fn substituted(&self, system: &System, new: &Substitution, angles: &[Expr]) -> Result<System> {
        let (budget, mut ranges, mut links) = (self.budget, Vec::<Statement>::new(), Vec::new());
        for (Circle { angle, cos, sin }, value) in new.circles.iter().zip(angles) {
            ranges.push(equation(cos.pow(2) + sin.pow(2) - 1, budget)?);
            links.push(whole_turns(angle - value, budget)?);
        }
        for (unknown, argument, function) in &new.others {
            let value = Expr::from(unknown.clone());
            let inverse = function
                .inverse_of(&value, budget)?
                .ok_or_else(|| Error::unsupported("a function in the system has no inverse"))?;
            ranges.push(all_compared([function.in_range(&value), inverse.domain()].concat(), budget)?);
            links.push(equation(argument - inverse, budget)?);
        }
        let statement =
            Logic::all(ranges.into_iter().chain([put_into(&system.statement, &new.values, budget)?]).chain(links));
        Ok(System { unknowns: [system.unknowns.clone(), new.unknowns()].concat(), ..system.restated(statement) })
    }

    /// Substitutes in some equations that then fix all their unknowns: in one, in two, or in all.
    pub fn by_square_substitution(&self, system: &System) -> Outcome {
        if self.has_parameters() || !system.may_substitute {
            return Ok(None);
        }
        let all: Vec<&Expr> = system
            .equations()
            .into_iter()
            .map(|(_, expr)| expr)
            .filter(|expr| multiple_of_pi(expr).is_none())
            .collect();
        let mut choices: Vec<Vec<&Expr>> = all.iter().map(|expr| vec![*expr]).collect();
        if all.len() <= MAX_UNKNOWNS_BESIDE_BOX {
            choices
                .extend((0..all.len()).flat_map(|second| {
                    all[..second].iter().map(|first| vec![*first, all[second]]).collect::<Vec<_>>()
                }));
        }
        choices.extend((all.len() > 2).then(|| all.clone()));
        for exprs in choices {
            let names = self.names.borrow().len();
            if let Some(found) = attempt(self.with_square_substitution(system, &exprs))?.flatten() {
                return Ok(Some(found));
            }
            self.names.borrow_mut().truncate(names);
        }
        Ok(None)
    }

    fn with_square_substitution(&self, system: &System, exprs: &[&Expr]) -> Outcome {
        let Some(new) = self.substitution(exprs, system)?.filter(|new| !new.values.is_empty()) else { return Ok(None) };
        let room = (exprs.len() + new.circles.len()).checked_sub(new.unknowns().len());
        let Some(room) = room else { return Ok(None) };
        let polynomials = exprs
            .iter()
            .map(|expr| expr.with_real_values(&new.values, self.budget))
            .collect::<Result<Option<Vec<_>>>>()?;
        let Some(polynomials) = polynomials.filter(|all| all.iter().all(|expr| system.is_algebraic(expr))) else {
            return Ok(None);
        };
        let bare = system.unknowns_in(&polynomials);
        if bare.len() > room {
            return Ok(None);
        }
        let block = [bare, new.unknowns()].concat();
        let degree = |expr: &Expr| {
            expr.terms()
                .iter()
                .map(|term| {
                    term.factors
                        .iter()
                        .filter(|(atom, _)| atom.traits().symbolic)
                        .map(|(_, exponent)| exponent.abs())
                        .sum()
                })
                .fold(1, i64::max)
        };
        let bezout =
            polynomials.iter().map(|expr| degree(expr) as f64).product::<f64>() * (new.circles.len() as f64).exp2();
        if (block.len() > MAX_UNKNOWNS_BESIDE_BOX || bezout > MAX_BEZOUT_NUMBER_BESIDE_BOX) && self.fits_box(system)? {
            return Ok(None);
        }
        let angles: Vec<Atom> = new.circles.iter().map(|_| self.new_unknown('θ')).collect();
        let mut larger = self.substituted(system, &new, &Vec::from_iter(angles.iter().map(|angle| angle.pow(1))))?;
        larger.unknowns.extend(angles.iter().cloned());
        self.after_block(&larger, &block, |values| {
            for (circle, angle) in new.circles.iter().zip(&angles) {
                values.insert(angle.clone(), self.angle_at(&values[&circle.cos], &values[&circle.sin])?);
            }
            Ok(())
        })
    }

    /// The shortest form of the angle, above `-pi` and up to `pi`, of a point on the unit circle.
    fn angle_at(&self, cos: &Expr, sin: &Expr) -> Result<Expr> {
        let budget = self.budget;
        let signs = [cos.sign(budget)?, sin.sign(budget)?];
        let side = if signs[1].is_lt() { -1 } else { 1 };
        let by_cosine = principal_angle(Elementary::Acos, cos, budget)? * side;
        if by_cosine.as_multiple_of_pi().is_some() || cos.traits().has_root_of && sin.traits().has_root_of {
            return Ok(by_cosine);
        }
        let acute = principal_angle(Elementary::Asin, sin, budget)?;
        let by_sine = if signs[0].is_lt() { Expr::pi() * side - acute } else { acute };
        Ok(Expr::simplest_of(Expr::angle_by_signs(cos, sin, signs, budget)?, [by_sine, by_cosine]))
    }

    /// Changes the unknowns, where those in functions stand in no equation outside them. It needs no finite solution
    /// set, so it serves parameters, families and eliminated unknowns.
    pub fn by_open_substitution(&self, system: &System) -> Outcome {
        let exprs: Vec<&Expr> = system
            .equations()
            .into_iter()
            .map(|(_, expr)| expr)
            .filter(|expr| multiple_of_pi(expr).is_none())
            .collect();
        let Some(new) =
            self.substitution(&exprs, system)?.filter(|new| system.may_substitute && !new.values.is_empty())
        else {
            return Ok(None);
        };
        let polynomials = exprs
            .iter()
            .map(|expr| expr.with_real_values(&new.values, self.budget))
            .collect::<Result<Option<Vec<_>>>>()?;
        let (inside, outside) = (system.unknowns_in(new.arguments()), system.unknowns_in(polynomials.iter().flatten()));
        let is_square = !self.has_parameters() && exprs.len() >= system.unknowns.len();
        if is_square || new.arguments().count() > inside.len() || inside.iter().any(|unknown| outside.contains(unknown))
        {
            return Ok(None);
        }
        let angle = |circle: &Circle| (circle.cos.pow(1) + circle.sin.pow(1) * Expr::i()).arg(self.budget);
        let mut larger = self.substituted(system, &new, &new.circles.iter().map(angle).collect::<Result<Vec<_>>>()?)?;
        larger.hidden.extend(
            new.unknowns().into_iter().filter(|_| inside.iter().all(|unknown| system.hidden.contains(unknown))),
        );
        // The unknowns of the functions come first, so that they are the ones to be eliminated.
        larger.unknowns.sort_by_key(|unknown| !inside.contains(unknown));
        self.solve(System { may_substitute: false, ..larger }).map(Some)
    }
}
