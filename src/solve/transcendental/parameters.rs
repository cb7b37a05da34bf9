//! Transcendental problems with parameters: solve for the substituted function, then back-substitute in each region.

use super::lambert::{self, Reduced};
use super::nested::{Piece, branch, branches, compared, inverted, within};
use super::outer::{Composed, InvertibleFunction, Rewritten, calls, linear, put};
use super::rules::{refusal, rewritten};
use super::sign_equivalent::sign_equivalent;
use crate::budget::deeper;
use crate::cad::{Assumed, Comparison, Signs};
use crate::error::attempt;
use crate::error::{Error, Result};
use crate::expr::{Atom, Elementary, Expr};
use crate::message::{Setting, message};
use crate::number::Context;
use crate::problem::{Problem, Range};
use crate::set::end_of;
use crate::solve::parametric_real::{self, Content, Regions, Shape, with_advice, with_functions};
use crate::solve::set::{RealCondition, Solved, stated};
use crate::syntax::{Logic, Relation};
use std::ops::Bound;

struct Search<'a> {
    x: &'a Atom,
    range: Range,
    asked: Shape,
    context: &'a Context<'a>,
}

pub(super) fn solve(problem: &Problem, asked: Shape, context: &Context) -> Result<Solved> {
    let search = Search { x: &problem.unknowns[0], range: problem.range.clone().unwrap_or_default(), asked, context };
    let found =
        parametric_real::compared(problem, context).and_then(|(formula, assumed)| search.regions(&formula, &assumed));
    found.map(Solved::from).map_err(|error| with_advice(error, problem))
}

fn no_common_substitution() -> Error {
    refusal("with parameters, one function of the unknown must stand for all".to_owned()).with_help(message![
        "give the parameters values with ",
        Setting::Value,
        ", or narrow them with ",
        Setting::Assume,
        " or ",
        Setting::Positive
    ])
}

impl Search<'_> {
    fn is_algebraic(&self, part: &Logic<Comparison>) -> bool {
        part.leaves().iter().all(|comparison| calls(&comparison.expr, self.x).0.is_empty())
    }

    fn regions(&self, formula: &Logic<Comparison>, given: &Logic<Comparison>) -> Result<Regions> {
        // What the formula asks of the parameters alone may be taken for granted in its other parts.
        let is_premise =
            |part: &&Logic<Comparison>| part.leaves().iter().all(|comparison| !comparison.expr.holds(self.x));
        let premises = Logic::all(formula.conjuncts().iter().filter(is_premise).chain([given]).cloned());
        let Some(known) = Assumed::unless_contradictory(premises, self.context)? else {
            return self.algebraic(&Logic::truth(false), given, self.asked, &[]);
        };
        let mut open = None;
        let formula = formula.replaced(&mut |comparison| {
            let mut expr = comparison.expr.clone();
            match attempt(lambert::reduced(&expr, self.x, &known))?.flatten() {
                Some(Reduced::To(simpler)) => expr = simpler,
                Some(Reduced::DependsOn(deciding, relations)) => open = Some((deciding, relations)),
                None => {}
            }
            Ok::<_, Error>(compared(sign_equivalent(&expr, self.x, &known)?.unwrap_or(expr), comparison.relation))
        })?;
        if let Some((deciding, relations)) = open.filter(|_| !self.is_algebraic(&formula)) {
            let premises = Logic::all(formula.conjuncts().iter().filter(is_premise).cloned());
            return self.by_relation(&deciding, relations, &premises, &formula, given);
        } else if self.is_algebraic(&formula) {
            return self.algebraic(&formula, given, self.asked, &[]);
        }
        let (later, now): (Vec<_>, Vec<_>) =
            formula.into_conjuncts().into_iter().partition(|part| self.is_algebraic(part) && !is_premise(&part));
        let (derived, mut composed) = self.derived(&Logic::all(now.clone()))?;
        // A right angle has no tangent, so it is tested apart. Afterwards `at_pole` is left only if it is a solution.
        if let InvertibleFunction::Tan { at_pole, .. } = &mut composed.function
            && at_pole.take().is_some()
        {
            let varying: Vec<&Comparison> =
                now.iter().flat_map(Logic::leaves).filter(|leaf| leaf.expr.holds(self.x)).collect();
            let ([only], Some((slope, shift))) = (&varying[..], linear(&composed.inner, self.x, self.x)) else {
                return Err(no_common_substitution());
            };
            if only.relation != Relation::Equal
                || !now.contains(&Logic::Leaf((*only).clone()))
                || slope.traits().symbolic
            {
                return Err(no_common_substitution());
            }
            let pole = (Expr::pi() / 2 - shift) * slope.inverse();
            let value = put(&only.expr, [(self.x.clone(), pole)], self.context.budget)?;
            match known.signs(&value)?.are_among(Signs::ZERO) {
                Some(is_solution) => *at_pole = is_solution.then_some(value),
                None => {
                    let (premises, whole) = (now.iter().filter(is_premise).cloned(), now.iter().chain(&later).cloned());
                    return self.by_relation(
                        &value,
                        &[Relation::NotEqual, Relation::Equal],
                        &Logic::all(premises),
                        &Logic::all(whole),
                        given,
                    );
                }
            }
        }
        let (mut derived, mut left) = (vec![derived], Vec::new());
        for part in later {
            match self.on_power(&part, &composed)? {
                Some(rewritten) => derived.push(rewritten),
                None => left.push(part),
            }
        }
        let (derived, later) = (Logic::all(derived), left);
        let (all, t) = (composed.function.values(), Expr::from(self.x.clone()));
        let rigid: Vec<Expr> = [&all.0, &all.1]
            .into_iter()
            .filter_map(|end| if let Bound::Excluded(value) = end { Some(value.clone()) } else { None })
            .collect();
        let asked = if self.asked == Shape::Count { Shape::Apart } else { self.asked };
        let outer = self.algebraic(&Logic::all([derived, within(&t, &all)]), given, asked, &rigid)?;
        self.subdivided(outer, given, |content, given| self.back_substitute(content, &composed, &later, given))
    }

    /// Solves the formula once for each of the relations to 0 that `deciding` can be in where the premises hold.
    fn by_relation(
        &self,
        deciding: &Expr,
        relations: &[Relation],
        premises: &Logic<Comparison>,
        formula: &Logic<Comparison>,
        given: &Logic<Comparison>,
    ) -> Result<Regions> {
        // In this problem the unknown is the number of the relation that holds.
        let cases = relations.iter().zip(0..).map(|(relation, number)| {
            Logic::all([
                compared(deciding.clone(), *relation),
                compared(Expr::from(self.x.clone()) - Expr::from(number), Relation::Equal),
            ])
        });
        let outer = self.algebraic(&Logic::all([premises.clone(), Logic::any(cases)]), given, Shape::Roots, &[])?;
        self.subdivided(outer, given, |content, given| {
            let number = content.points().first().and_then(|number| number.as_rational()?.numer().to_usize());
            match number.and_then(|number| relations.get(number)) {
                Some(relation) => {
                    self.regions(formula, &Logic::all([given, premises.clone(), compared(deciding.clone(), *relation)]))
                }
                None => self.algebraic(&Logic::truth(false), &Logic::truth(true), self.asked, &[]),
            }
        })
    }

    /// Replaces each region by those that `inner` finds in it, which is given its set and all that holds there.
    fn subdivided(
        &self,
        Regions { all, mut open_roots }: Regions,
        given: &Logic<Comparison>,
        inner: impl Fn(&Content, Logic<Comparison>) -> Result<Regions>,
    ) -> Result<Regions> {
        let mut found: Vec<(RealCondition, Content)> = Vec::new();
        for (condition, content) in all {
            let inner = deeper(|| inner(&content, Logic::all([given.clone(), stated(&condition)])))?;
            open_roots.extend(inner.open_roots);
            for (inner_condition, content) in inner.all {
                let both = Logic::all([condition.clone(), inner_condition]);
                match found.iter_mut().find(|(_, known)| known.is_same(&content)) {
                    Some((known, _)) => *known = Logic::any([known.clone(), both]),
                    None => found.push((both, content)),
                }
            }
        }
        found.sort_by_key(|(_, content)| content.is_empty());
        let assumed = Assumed::new(given.clone(), self.context)?;
        let is_alone = found.len() == 1;
        for (condition, _) in &mut found {
            *condition = if is_alone {
                Logic::truth(true)
            } else {
                parametric_real::shortened(condition, &stated(condition), &assumed)?
            };
        }
        Ok(Regions { all: found, open_roots })
    }

    fn algebraic(
        &self,
        formula: &Logic<Comparison>,
        given: &Logic<Comparison>,
        asked: Shape,
        rigid: &[Expr],
    ) -> Result<Regions> {
        let domains = formula.replaced(&mut |comparison| {
            let domain = comparison.expr.domain().into_iter().filter(|(expr, _)| !expr.holds(self.x));
            Ok::<_, Error>(Logic::all(
                domain.map(|(expr, relation)| compared(expr, relation)).chain([Logic::Leaf(comparison.clone())]),
            ))
        })?;
        parametric_real::regions(&domains, self.x, &with_functions(formula, given.clone(), self.context)?, asked, rigid)
    }

    /// A bound on the unknown as one on its power, where that is an algebraic number: `x > 0` is `2^x > 1`.
    fn on_power(&self, part: &Logic<Comparison>, composed: &Composed) -> Result<Option<Logic<Comparison>>> {
        let (Logic::Leaf(comparison), InvertibleFunction::Call(Elementary::Exp), budget) =
            (part, &composed.function, self.context.budget)
        else {
            return Ok(None);
        };
        let Some(((front, rest), (slope, shift))) =
            linear(&comparison.expr, self.x, self.x).zip(linear(&composed.inner, self.x, self.x))
        else {
            return Ok(None);
        };
        if [&front, &rest, &slope, &shift].iter().any(|coefficient| coefficient.traits().symbolic) {
            return Ok(None);
        }
        let (bound, sign) = ((shift - rest * front.inverse() * &slope).exp(budget)?, (front * slope).sign(budget)?);
        Ok(bound
            .traits()
            .is_algebraic()
            .then(|| compared((Expr::from(self.x.clone()) - bound) * sign as i64, comparison.relation)))
    }

    /// The formula with the unknown in the place of one function of it, and that function.
    fn derived(&self, formula: &Logic<Comparison>) -> Result<(Logic<Comparison>, Composed)> {
        if let Some(found) = self.in_tangent(formula)? {
            return Ok(found);
        }
        let mut common: Option<Composed> = None;
        let derived = formula.replaced(&mut |comparison| {
            Ok::<_, Error>(compared(self.outer(&comparison.expr, &mut common)?, comparison.relation))
        })?;
        Ok((derived, common.ok_or_else(no_common_substitution)?))
    }

    fn outer(&self, expr: &Expr, common: &mut Option<Composed>) -> Result<Expr> {
        if !expr.holds(self.x) {
            return Ok(expr.clone());
        } else if calls(expr, self.x).0.is_empty() {
            return Err(no_common_substitution());
        }
        match rewritten(expr, self.x, self.context)? {
            Rewritten::Product(factors) => factors.iter().try_fold(Expr::from(1), |all, (factor, times)| {
                let is_positive = matches!(factor.terms(), [term] if term.coefficient == 1 && term.split_exponentials().1.factors.is_empty());
                Ok(if is_positive { all } else { all * deeper(|| self.outer(factor, common))?.kept_whole().pow(*times) })
            }),
            Rewritten::Composed(composed) if matches!(composed.function, InvertibleFunction::Tan { .. }) => {

    if common.is_some() || matches!(composed.function, InvertibleFunction::Tan { at_pole: None, .. }) {
        return Err(no_common_substitution());
    }
    Ok(common.insert(composed).outer.clone())
}
            Rewritten::Composed(composed) => {
                let common = common.get_or_insert_with(|| composed.clone());
                let is_power = composed.function == InvertibleFunction::Call(Elementary::Exp);
                let times = composed.inner.ratio_to(&common.inner).filter(|ratio| ratio.is_integer() && (is_power || *ratio == 1));
                let times = times.and_then(|ratio| ratio.numer().to_i16()).filter(|_| composed.function == common.function);
                put(&composed.outer, [(self.x.clone(), self.x.pow(times.ok_or_else(no_common_substitution)?.into()))], self.context.budget)
            }
        }
    }

    /// Rewrites the formula in the tangent of an angle, where the cosine is not 0 and all else depends only on the
    /// tangent.
    fn in_tangent(&self, formula: &Logic<Comparison>) -> Result<Option<(Logic<Comparison>, Composed)>> {
        let cosine = |part: &Logic<Comparison>| match part {
            Logic::Leaf(Comparison { expr, relation: Relation::NotEqual }) => {
                expr.argument_of(Elementary::Cos).filter(|angle| angle.holds(self.x)).cloned()
            }
            _ => None,
        };
        let Some(angle) = formula.conjuncts().iter().find_map(cosine) else { return Ok(None) };
        let atoms: Vec<Atom> = [angle.sin(), angle.cos()].iter().flat_map(Expr::atoms).cloned().collect();
        let (t, scale, budget) = (Expr::from(self.x.clone()), Expr::symbol("any scale"), self.context.budget);
        let mut is_fit = true;
        let others =
            Logic::all(formula.conjuncts().iter().filter(|part| cosine(part).as_ref() != Some(&angle)).cloned());
        let derived = others.replaced(&mut |comparison| {
            let at =
                |scale: &Expr| put(&comparison.expr, atoms.iter().cloned().zip([&t * scale, scale.clone()]), budget);
            let ((functions, is_bare), outer) = (calls(&comparison.expr, self.x), at(&1.into())?);
            is_fit &= !is_bare
                && functions.iter().all(|function| atoms.contains(function))
                && (at(&scale)? - &outer).vanishes_identically(budget)?;
            Ok::<_, Error>(compared(outer, comparison.relation))
        })?;
        Ok(is_fit.then_some((
            derived,
            Composed { outer: t, function: InvertibleFunction::Tan { at_pole: None, is_odd: false }, inner: angle },
        )))
    }

    /// The regions within one in which the function has these values.
    fn back_substitute(
        &self,
        content: &Content,
        composed: &Composed,
        later: &[Logic<Comparison>],
        given: Logic<Comparison>,
    ) -> Result<Regions> {
        let (function, budget) = (&composed.function, self.context.budget);
        let pieces: Vec<Piece> = match content {
            Content::Points(roots) => {
                roots.iter().map(|root| (Bound::Included(root.clone()), Bound::Included(root.clone()))).collect()
            }
            Content::Intervals(chart) => {
                chart.intervals().into_iter().map(|(from, to)| (from.cloned(), to.cloned())).collect()
            }
            _ => {
                return Err(Error::internal("a derived problem has no values"));
            }
        };
        let whole = |content: Content| Ok(Regions { all: vec![(Logic::truth(true), content)], open_roots: Vec::new() });
        let has_pole = matches!(function, InvertibleFunction::Tan { at_pole: Some(_), .. });
        if has_pole && pieces == [function.values()] {
            return self.regions(&Logic::all(later.iter().cloned()), &given);
        } else if pieces.is_empty() && !has_pole {
            return whole(if self.asked == Shape::Count { Content::Count(Some(0)) } else { content.clone() });
        }
        let mut inverse = pieces.iter().map(|piece| inverted(piece, function, budget)).collect::<Result<Vec<_>>>()?;
        inverse.extend(has_pole.then(|| (Bound::Included(Expr::pi() / 2), Bound::Included(Expr::pi() / 2))));
        if function.is_periodic()
            && self.range.from.is_none()
            && self.range.to.is_none()
            && pieces != [function.values()]
        {
            return whole(self.periodic(&inverse, composed, later, given)?);
        }
        // The inverses are variables of their own, so their order must be told.
        let ends = |piece: &Piece| [piece.0.clone(), piece.1.clone()].into_iter().filter_map(end_of);
        let mut ordered: Vec<Expr> = if function.falls() {
            inverse.iter().rev().flat_map(ends).collect()
        } else {
            inverse.iter().flat_map(ends).collect()
        };
        ordered.dedup();
        let mut known = vec![given];
        known.extend(ordered.iter().flat_map(Expr::domain).map(|(expr, relation)| compared(expr, relation)));
        for pair in ordered.windows(2).filter(|_| !matches!(content, Content::Points(_))) {
            let is_open = inverse.iter().any(|piece| {
                ends(piece).eq(pair.iter().cloned()) && !matches!(piece, (Bound::Included(_), Bound::Included(_)))
            });
            known.push(compared(
                &pair[1] - &pair[0],
                if is_open || self.asked == Shape::Count { Relation::Greater } else { Relation::GreaterOrEqual },
            ));
        }
        let back = if pieces == [function.values()] && !matches!(function, InvertibleFunction::Tan { .. }) {
            Logic::truth(true)
        } else {
            Logic::any(
                branches(composed, self.x, &self.range, budget)?
                    .iter()
                    .flat_map(|value| inverse.iter().map(|piece| within(value, piece))),
            )
        };
        self.regions(&Logic::all(later.iter().cloned().chain([back])), &Logic::all(known))
    }

    /// True only for a polynomial that is not constant, in the unknown or in one exponential of a linear function.
    /// Such an angle passes through infinitely many turns.
    fn is_unbounded(&self, angle: &Expr, assumed: &Assumed) -> Result<bool> {
        let variable = match calls(angle, self.x) {
            (functions, true) if functions.is_empty() => self.x.clone(),
            (functions, false) if functions.len() == 1 => {
                let slope = functions[0].argument_of(Elementary::Exp).and_then(|inner| linear(inner, self.x, self.x));
                match slope {
                    Some((slope, _)) if !assumed.signs(&slope)?.meets(Signs::ZERO) => functions[0].clone(),
                    _ => return Ok(false),
                }
            }
            _ => return Ok(false),
        };
        let angle = angle.opened();
        if angle.terms().iter().any(|term| term.exponent_of(&variable) < 0) {
            return Ok(false);
        }
        let coefficients = angle.coefficients_of(&variable)?;
        if coefficients.iter().any(|coefficient| coefficient.holds(self.x)) {
            return Ok(false);
        }
        for coefficient in &coefficients[1..] {
            if !assumed.signs(coefficient)?.meets(Signs::ZERO) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The general solution of an equation in an angle of the first degree.
    fn periodic(
        &self,
        inverse: &[Piece],
        composed: &Composed,
        later: &[Logic<Comparison>],
        given: Logic<Comparison>,
    ) -> Result<Content> {
        let assumed = Assumed::new(given, self.context)?;
        if self.asked == Shape::Count && later.is_empty() {
            if self.is_unbounded(&composed.inner, &assumed)? {
                return Ok(Content::Count(None));
            }
            let angle = crate::expr::Layout::alone(&composed.inner);
            return Err(Error::unsupported(format!(
                "with parameters, it is not known how many turns the angle {angle} makes"
            ))
            .with_help(message![
                "give the parameters values with ",
                Setting::Value,
                ", or rule out with ",
                Setting::Assume,
                " that they are 0"
            ]));
        }
        let angles = inverse.iter().map(|piece| {
            if let (Bound::Included(from), Bound::Included(to)) = piece { (from == to).then_some(from) } else { None }
        });
        let needs_range = || {
            Error::unsupported("with parameters, these infinitely many solutions cannot be written")
                .with_help(message!["ask for those in a range, with both ", Setting::Range])
        };
        let ((slope, shift), angles) = linear(&composed.inner, self.x, self.x)
            .zip(angles.collect::<Option<Vec<_>>>())
            .filter(|_| later.is_empty())
            .ok_or_else(needs_range)?;
        let signs = assumed.signs(&slope)?;
        if !signs.is_strict() {
            return Err(needs_range().with_help(message![
                format!("say which sign {} has, with ", crate::expr::Layout::alone(&slope)),
                Setting::Assume
            ]));
        }
        let turns = if matches!(composed.function, InvertibleFunction::Tan { .. }) { 1 } else { 2 };
        // The second solution is `pi - asin(a)`, but `-acos(a)`.
        let (second, mut roots) = (if composed.function.falls() { -1 } else { 1 }, Vec::new());
        for angle in angles {
            for (sign, offset) in
                [0, second].into_iter().take(turns as usize).map(|turn| branch(&composed.function, turn))
            {
                let root = (angle * sign + offset - &shift) * slope.inverse();
                if !roots.contains(&root) {
                    roots.push(root);
                }
            }
        }
        let period = Expr::pi() * turns * slope.inverse();
        Ok(Content::Points(roots).repeated(if signs == Signs::POSITIVE { period } else { -period }))
    }
}
