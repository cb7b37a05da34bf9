//! The sign of an expression in one unknown, in terms of the charts of derived problems.

use super::outer::{Composed, Rewritten, calls, linear};
use super::rules::{refusal, rewritten, unfit};
use super::sign_chart::SignChart;
use crate::budget::{deeper, past_limit};
use crate::cad::Signs;
use crate::error::{Error, ErrorCode, Result};
use crate::expr::{Atom, Elementary, Expr, Layout};
use crate::number::Context;
use crate::problem::Problem;
use crate::solve::real_line;
use crate::syntax::Relation;
use std::collections::HashMap;
use std::rc::Rc;

const MAX_REWRITINGS: usize = 5_000;

/// A rule for an expression's sign, which is right wherever the expression has a value.
pub(super) enum Sign {
    /// The sign in the chart with this index.
    Chart(usize),
    Product(Vec<(Rc<Sign>, i64)>),
    /// The signs in the cells and on the cuts of a value, and how that lies to each cut.
    Between(Vec<Signs>, Vec<Rc<Sign>>),
    /// The first piece where the inside of some bars is negative, and the second elsewhere.
    Pieces(Rc<Sign>, Vec<Rc<Sign>>),
}

impl Sign {
    /// The sign at a point where the charts have these signs.
    pub fn at(&self, charts: &[Signs]) -> Signs {
        match self {
            Self::Chart(index) => charts[*index],
            Self::Product(factors) => {
                let signs: Vec<Signs> = factors.iter().map(|(factor, times)| factor.at(charts).pow(*times)).collect();
                // A candidate stays one where another factor has no value, so that it can be shown as ruled out.
                if signs.contains(&Signs::ZERO) {
                    Signs::ZERO
                } else {
                    signs.into_iter().fold(Signs::POSITIVE, Signs::times)
                }
            }
            Self::Pieces(inside, pieces) => {
                let sides = [Signs::NEGATIVE, Signs::NOT_NEGATIVE].into_iter().zip(pieces);
                sides
                    .filter(|(side, _)| inside.at(charts).meets(*side))
                    .fold(Signs::NONE, |all, (_, piece)| all | piece.at(charts))
            }
            Self::Between(signs, parts) => {
                let mut index = 0;
                for part in parts {
                    match part.at(charts) {
                        Signs::POSITIVE => index += 2,
                        Signs::ZERO => return signs[index + 1],
                        Signs::NEGATIVE => break,
                        Signs::NONE => return Signs::NONE,
                        _ => return Signs::ANY,
                    }
                }
                signs[index]
            }
        }
    }
}

pub(super) struct ChartBuilder<'a> {
    pub charts: Vec<SignChart>,
    problem: &'a Problem,
    context: &'a Context<'a>,
    known: HashMap<Expr, Rc<Sign>>,
    rewritings: usize,
}

impl<'a> ChartBuilder<'a> {
    pub fn new(problem: &'a Problem, context: &'a Context<'a>) -> Self {
        Self { charts: Vec::new(), problem, context, known: HashMap::new(), rewritings: 0 }
    }

    pub fn sign(&mut self, expr: &Expr) -> Result<Rc<Sign>> {
        if let Some(known) = self.known.get(expr) {
            return Ok(Rc::clone(known));
        }
        self.rewritings += 1;
        if self.rewritings > MAX_REWRITINGS {
            return Err(past_limit("the search for a substitution", MAX_REWRITINGS, "steps"));
        }
        let sign = Rc::new(deeper(|| self.new_sign(expr))?);
        self.known.insert(expr.clone(), Rc::clone(&sign));
        Ok(sign)
    }

    fn added(&mut self, chart: SignChart) -> Sign {
        self.charts.push(chart);
        Sign::Chart(self.charts.len() - 1)
    }

    fn new_sign(&mut self, expr: &Expr) -> Result<Sign> {
        let (x, budget) = (&self.problem.unknowns[0], self.context.budget);
        let functions = calls(expr, x).0;
        let is_inside = |atom: &crate::expr::Atom| {
            functions.len() == 1
                && functions[0].kind().inner().is_some_and(|inner| inner.all_atoms().contains(atom))
                && !calls(expr, x).1
        };
        let bars = expr
            .all_atoms()
            .into_iter()
            .filter(|atom| !is_inside(atom))
            .find_map(|atom| Some((atom.argument_of(Elementary::Abs)?.clone(), atom)));
        if let Some((inside, atom)) = bars {
            let mut pieces = Vec::new();
            for value in [-&inside, inside.clone()] {
                pieces.push(match expr.with_real_values(&HashMap::from([(atom.clone(), value)]), budget)? {
                    Some(piece) => self.sign(&piece)?,
                    None => Rc::new(self.added(SignChart::constant(Signs::NONE))),
                });
            }
            return Ok(Sign::Pieces(self.sign(&inside)?, pieces));
        }
        if functions.is_empty() {
            return Ok(self.added(self.algebraic(expr)?));
        }
        match rewritten(expr, x, self.context)? {
            Rewritten::Product(factors) => {
                let signs = factors.iter().map(|(factor, times)| Ok((self.sign(factor)?, *times)));
                signs.collect::<Result<_>>().map(Sign::Product).map_err(|error| {
                    // The cause names the logarithm as typed, not the power that it was turned into.
                    let is_gone = |atom: &Atom| {
                        atom.argument_of(Elementary::Ln).is_some()
                            && !factors.iter().any(|(factor, _)| factor.holds(atom))
                    };
                    let is_renamed = error.code() == ErrorCode::Unsupported && functions.iter().any(is_gone);
                    if is_renamed && factors.iter().any(|(factor, _)| factor.holds(x) && !calls(factor, x).0.is_empty())
                    {
                        unfit(expr, x)
                    } else {
                        error
                    }
                })
            }
            Rewritten::Composed(composed) => self.composed(&composed),
        }
    }

    fn composed(&mut self, Composed { outer, function, inner }: &Composed) -> Result<Sign> {
        let (x, budget) = (&self.problem.unknowns[0], self.context.budget);
        let values = self.flat(outer)?.within(function, budget)?;
        if !function.is_periodic() {
            let inverse = values.mapped(function.falls(), |value| function.inverse(value, budget))?;
            let signs = [inverse.first].into_iter().chain(inverse.cuts.iter().flat_map(|(_, signs)| *signs)).collect();
            let differences =
                inverse.cuts.iter().map(|(cut, _)| self.sign(&(inner - cut).with_related_logarithms(budget)?));
            return Ok(Sign::Between(signs, differences.collect::<Result<_>>()?));
        }
        let of_angle = values.of_angle(function, budget)?;
        let Some(period) = &of_angle.period else { return Ok(self.added(of_angle)) };
        let Some((slope, shift)) = linear(&inner.opened(), x, x) else {
            return Err(refusal(format!(
                "the angle {} is not of the first degree in {}",
                Layout::alone(inner),
                x.name()
            )));
        };
        if slope.is_zero(budget)? {
            return Err(refusal(format!("the angle {} does not depend on {}", Layout::alone(inner), x.name())));
        }
        let (falls, scale) = (slope.real_sign(budget)?.is_lt(), slope.inverse());
        let chart = of_angle.mapped(falls, |cut| Ok((cut - &shift) * &scale))?;
        Ok(self.added(SignChart { period: Some(period * scale.abs(budget)?), ..chart }))
    }

    /// One chart for an algebraic expression, which may have absolute values.
    fn flat(&self, expr: &Expr) -> Result<SignChart> {
        let mut builder = Self::new(self.problem, self.context);
        let sign = builder.sign(expr)?;
        Ok(super::sweep::merge_charts(&builder.charts, None, self.context.budget)?
            .chart(|signs| sign.at(signs))
            .essential())
    }

    /// The derived problem, on the real line.
    fn algebraic(&self, expr: &Expr) -> Result<SignChart> {
        let (x, budget) = (&self.problem.unknowns[0], self.context.budget);
        if !expr.holds(x) {
            return Ok(SignChart::constant(expr.real_sign(budget)?.into()));
        }
        let (points, states) = real_line::states(&self.problem.derived(expr, Relation::Equal), self.context)?;
        let signs: Vec<Signs> = states.into_iter().map(|state| state.map_or(Signs::NONE, Signs::from)).collect();
        let mut chart = SignChart::constant(signs[0]);
        for (point, around) in points
            .iter()
            .zip(signs.windows(3).step_by(2))
            .filter(|(_, around)| around[0] != around[1] || around[1] != around[2])
        {
            let form = point.form(self.context)?.ok_or_else(|| {
                Error::unsupported(
                    "no formula was found for some solutions, and this kind of problem is only solved exactly",
                )
            })?;
            chart.cuts.push((if form.traits().complex { form.grouped_real() } else { form }, [around[1], around[2]]));
        }
        Ok(chart)
    }
}
