//! The sign of an expression in one unknown, in terms of the charts of derived problems.

use super::isolation::Search;
use super::outer::{Composed, Rewritten, calls, linear};
use super::rules::{refusal, rewritten};
use super::sign_chart::{Repeating, SignChart, formula};
use super::sweep::{Sweep, merge_charts};
use crate::budget::{deeper, past_limit};
use crate::cad::Signs;
use crate::error::{Error, ErrorCode, Result, attempt};
use crate::expr::{Atom, Expr, Layout};
use crate::number::{Context, Number};
use crate::problem::{Problem, Range};
use crate::real_zeros::RealFunction;
use crate::solve::real_line;
use crate::solve::split_abs::{Piece, absolute_values, split};
use crate::syntax::{Logic, Relation};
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
                let mut all = Signs::NONE;
                for (part, [before, on]) in parts.iter().zip(signs.as_chunks().0) {
                    let side = part.at(charts);
                    for (sign, there) in [(Signs::NEGATIVE, before), (Signs::ZERO, on)] {
                        all = if side.meets(sign) { all | *there } else { all };
                    }
                    if !side.meets(Signs::POSITIVE) {
                        return all;
                    }
                }
                all | signs[signs.len() - 1]
            }
        }
    }
}

/// When the zeros of an expression that no rule rewrites are isolated.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Isolation {
    /// Not yet: it may have any sign.
    Deferred,
    /// Now, within the problem's range.
    Now,
    /// Likewise, for a part or the derivative of such an expression. Its own derivative is not charted.
    Within,
}

pub(super) struct ChartBuilder<'a> {
    pub charts: Vec<Repeating>,
    /// The number of intervals that isolation has tested.
    pub work: usize,
    problem: &'a Problem,
    isolation: Isolation,
    context: &'a Context<'a>,
    /// Each sign, with the number of charts that it may use.
    known: HashMap<Expr, (Rc<Sign>, usize)>,
    rewritings: usize,
}

impl<'a> ChartBuilder<'a> {
    pub fn new(problem: &'a Problem, isolation: Isolation, context: &'a Context<'a>) -> Self {
        Self { charts: Vec::new(), work: 0, problem, isolation, context, known: HashMap::new(), rewritings: 0 }
    }

    /// By the rules if they lead to the end, and otherwise by isolating the zeros of the expression as it stands.
    pub fn sign(&mut self, expr: &Expr) -> Result<Rc<Sign>> {
        if let Some((known, _)) = self.known.get(expr) {
            return Ok(Rc::clone(known));
        }
        let count = self.charts.len();
        let sign = match self.by_rules(expr) {
            Err(error) if matches!(error.code(), ErrorCode::Unsupported | ErrorCode::Limit) => {
                self.charts.truncate(count);
                self.known.retain(|_, (_, used)| *used <= count);
                let function = attempt(RealFunction::new(expr, &self.problem.unknowns[0], self.context.budget))?;
                self.isolated(&function.filter(|_| expr.traits().symbolic).ok_or(error)?)?
            }
            sign => sign?,
        };
        let sign = Rc::new(sign);
        self.known.insert(expr.clone(), (Rc::clone(&sign), self.charts.len()));
        Ok(sign)
    }

    fn added(&mut self, chart: impl Into<Repeating>) -> Sign {
        self.charts.push(chart.into());
        Sign::Chart(self.charts.len() - 1)
    }

    fn isolated(&mut self, function: &RealFunction) -> Result<Sign> {
        if self.isolation == Isolation::Deferred {
            return Ok(self.added(SignChart::constant(Signs::ANY)));
        }
        let charter = |exprs: &[Expr], ends: Option<[&Expr; 2]>| self.signs_of(exprs, ends);
        let (search, range) = (Search::new(function, &charter), self.problem.range.clone().unwrap_or_default());
        let mut chart = search.chart(&range)?;
        if !chart.is_settled() && self.isolation == Isolation::Now && !function.oscillates.get() {
            chart = attempt(search.with_slope().and_then(|search| search.chart(&range)))?
                .filter(Repeating::is_settled)
                .unwrap_or(chart);
        }
        self.work += function.tested.get();
        Ok(self.added(chart))
    }

    /// One chart for several expressions: between two ends, or on the whole line if none of them repeats.
    fn signs_of(&self, exprs: &[Expr], ends: Option<[&Expr; 2]>) -> Result<Sweep> {
        let range = ends.map(|[from, to]| Range { from: Some(from.clone()), to: Some(to.clone()) });
        let problem = Problem { range, ..self.problem.restated(&Logic::default()) };
        let mut builder = ChartBuilder::new(&problem, Isolation::Within, self.context);
        let signs = exprs.iter().map(|expr| builder.sign(expr)).collect::<Result<Vec<_>>>()?;
        if ends.is_none() && builder.charts.iter().any(|chart| chart.period.is_some()) {
            return Err(Error::unsupported("the signs repeat, and no range was given"));
        }
        let sweep = merge_charts(&builder.charts, ends, self.context.budget)?;
        Ok(sweep.relabelled(|charts| signs.iter().map(|sign| sign.at(charts)).collect()))
    }

    fn by_rules(&mut self, expr: &Expr) -> Result<Sign> {
        self.rewritings += 1;
        if self.rewritings > MAX_REWRITINGS {
            return Err(past_limit("the search for a substitution", MAX_REWRITINGS, "steps"));
        }
        let x = &self.problem.unknowns[0];
        let (functions, is_bare) = calls(expr, x);
        let is_inside = |atom: &Atom| {
            functions.len() == 1
                && functions[0].kind().inner().is_some_and(|inner| inner.all_atoms().contains(atom))
                && !is_bare
        };
        let bars: Vec<(Atom, Expr)> = absolute_values(expr).filter(|(atom, _)| !is_inside(atom)).collect();
        if !bars.is_empty() {
            return deeper(|| self.by_pieces(expr, &bars));
        }
        let rewriting = match (expr.is_costly_to_expand(), expr.terms()) {
            (true, [term]) if term.factors.iter().all(|(atom, _)| atom.root_index().is_none()) => {
                let factors = term.factors.iter().map(|(atom, times)| (Expr::from(atom.clone()).opened(), *times));
                Rewritten::Product(factors.chain([(term.coefficient.clone().into(), 1)]).collect())
            }
            (true, _) => return Err(Error::limit("the polynomial would be too large")),
            _ if functions.is_empty() => return Ok(self.added(self.algebraic(expr)?)),
            _ => rewritten(expr, x, self.context)?,
        };
        deeper(|| match rewriting {
            Rewritten::Product(factors) => {
                // A mere rewriting that ends nowhere is undone, so that the zeros are named as the input has them.
                let is_split = factors.iter().filter(|(factor, _)| factor.holds(x)).map(|(_, times)| times).ne(&[1]);
                let signs = factors.iter().map(|(factor, times)| {
                    let sign = if is_split { self.sign(factor)? } else { Rc::new(self.by_rules(factor)?) };
                    Ok((sign, *times))
                });
                signs.collect::<Result<_>>().map(Sign::Product)
            }
            Rewritten::Composed(composed) => self.composed(&composed),
        })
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
        Ok(self.signs_of(std::slice::from_ref(expr), None)?.relabelled(|signs| signs[0]).essential())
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
                None => return Err(Error::unsupported("no formula was found for some zeros")),
            })
        })
    }
}
