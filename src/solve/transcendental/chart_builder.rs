//! The sign of an expression in one unknown, in terms of the charts of derived problems.

use super::outer::{Composed, Rewritten, calls, linear};
use super::rules::{refusal, rewritten, unfit};
use super::sign_chart::{Repeating, SignChart, formula};
use crate::budget::{deeper, past_limit};
use crate::cad::Signs;
use crate::error::{ErrorCode, Result};
use crate::expr::{Atom, Elementary, Expr, Layout};
use crate::number::{Context, Number};
use crate::problem::Problem;
use crate::solve::real_line;
use crate::solve::split_abs::{Piece, absolute_values, split};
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
    /// The pieces of an expression with absolute values. Each applies where some insides have certain signs.
    Pieces(Vec<(Guards, Rc<Sign>)>),
}

type Guards = Vec<(Rc<Sign>, Signs)>;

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
            Self::Pieces(pieces) => {
                let may_apply = |guards: &Guards| guards.iter().all(|(inside, signs)| inside.at(charts).meets(*signs));
                pieces
                    .iter()
                    .filter(|(guards, _)| may_apply(guards))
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
    pub charts: Vec<Repeating>,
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

    fn added(&mut self, chart: impl Into<Repeating>) -> Sign {
        self.charts.push(chart.into());
        Sign::Chart(self.charts.len() - 1)
    }

    fn new_sign(&mut self, expr: &Expr) -> Result<Sign> {
        let x = &self.problem.unknowns[0];
        let functions = calls(expr, x).0;
        let is_inside = |atom: &crate::expr::Atom| {
            functions.len() == 1
                && functions[0].kind().inner().is_some_and(|inner| inner.all_atoms().contains(atom))
                && !calls(expr, x).1
        };
        let bars: Vec<(Atom, Expr)> = absolute_values(expr).filter(|(atom, _)| !is_inside(atom)).collect();
        if !bars.is_empty() {
            return self.by_pieces(expr, &bars);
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

    fn by_pieces(&mut self, expr: &Expr, bars: &[(Atom, Expr)]) -> Result<Sign> {
        let mut pieces = Vec::new();
        for Piece { guards, values } in split(bars, &[], self.problem, self.context)? {
            let Some(piece) = expr.with_real_values(&values, self.context.budget)? else { continue };
            let (sign, mut signs) = (self.sign(&piece)?, Guards::new());
            for (inside, is_negative) in guards {
                signs.push((self.sign(&inside)?, if is_negative { Signs::NEGATIVE } else { Signs::NOT_NEGATIVE }));
            }
            pieces.push((signs, sign));
        }
        Ok(Sign::Pieces(pieces))
    }

    fn composed(&mut self, Composed { outer, function, inner }: &Composed) -> Result<Sign> {
        let (x, budget) = (&self.problem.unknowns[0], self.context.budget);
        let values = self.flat(outer)?.within(function, budget)?;
        if !function.is_periodic() {
            let inverse = values.mapped(function.falls(), |value| function.inverse(value, budget))?;
            let signs = inverse.labels().copied().collect();
            let differences = inverse
                .cuts
                .iter()
                .map(|(cut, _)| self.sign(&(inner - formula(cut)?).with_related_logarithms(budget)?));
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
        let chart = of_angle.chart.mapped(falls, |cut| Ok((cut - &shift) * &scale))?;
        Ok(self.added(Repeating { chart, period: Some(period * scale.abs(budget)?) }))
    }

    /// One chart for an algebraic expression, which may have absolute values.
    fn flat(&self, expr: &Expr) -> Result<SignChart> {
        let mut builder = Self::new(self.problem, self.context);
        let sign = builder.sign(expr)?;
        Ok(super::sweep::merge_charts(&builder.charts, None, self.context.budget)?
            .relabelled(|signs| sign.at(signs))
            .essential())
    }

    /// The derived problem, on the real line.
    fn algebraic(&self, expr: &Expr) -> Result<SignChart> {
        let (x, budget) = (&self.problem.unknowns[0], self.context.budget);
        if !expr.holds(x) {
            return Ok(SignChart::constant(expr.real_sign(budget)?.into()));
        }
        let chart = real_line::chart(&self.problem.derived(expr, Relation::Equal), self.context)?;
        chart.relabelled(|states| states[0].map_or(Signs::NONE, Signs::from)).essential().try_map(|cut| {
            Ok(match cut.form(self.context)? {
                Some(form) => Number::formula(if form.traits().complex { form.grouped_real() } else { form }),
                None => cut.clone(),
            })
        })
    }
}
