//! What the code for an answer computes, in no language yet.

use super::algebra::DIGITS;
use super::graph::{Builtin, Graph, Id, Node, Op, Term};
use super::lower::{Lowering, no_formula};
use crate::answer::{Answer, Body, Numbers, Root, WrittenCase};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::message::{Setting, message};
use crate::options::Options;
use crate::render::variables;
use crate::set::{Interval, Set, Solutions};
use crate::syntax::{self, Formula, Function, Logic, Prose, Relation, Tree};
use std::ops::Bound;

pub(super) struct Program {
    pub nodes: Vec<Node>,
    /// The problem, and what is assumed, as lines of a comment.
    pub heading: Vec<String>,
    pub parameters: Vec<String>,
    pub unknowns: Vec<String>,
    /// Unless one of their conditions holds, the parameters are outside the assumptions or the arithmetic's range.
    pub regions: Vec<Region>,
    /// If only the parameters' ratios count: the power of two that the greatest is scaled to. That leaves the most room
    /// for small products, while none overflows a double.
    pub scale: Option<u32>,
}

pub(super) struct Region {
    /// `None` if it always holds.
    pub condition: Option<Id>,
    /// For each solution, the value of each unknown. `None` if there are infinitely many.
    pub solutions: Option<Vec<Vec<Id>>>,
}

impl Program {
    pub fn of(answer: &Answer, options: &Options) -> Result<Self> {
        let Body::Solutions(solutions) = &answer.body else { return Err(not_an_equation()) };
        if !answer.complete {
            return Err(Error::limit("the answer is incomplete, so no code is written for it"));
        }
        let cases: Vec<(Logic<Formula>, &WrittenCase)> = match solutions {
            _ if answer.conclusion.is_some() || answer.value.is_some() => return Err(not_an_equation()),
            Solutions::Plain(case) if answer.numbers == Numbers::Continuum => vec![(Logic::truth(true), case)],
            Solutions::Regions(all) => all.iter().map(|(condition, case)| (condition.exact.clone(), case)).collect(),
            Solutions::Plain(_) | Solutions::Cases(_) => {
                return Err(Error::unsupported("code is written for real parameters and unknowns"));
            }
        };
        let mut parameters = answer.parameters.clone();
        parameters.sort_by_cached_key(|name| (name.to_lowercase(), name.clone()));
        let (graph, budget, assumed) = (Graph::default(), options.budget(), assumptions(answer, &parameters)?);
        let mut builder =
            Builder { lowering: Lowering::new(&graph, &parameters, &budget), answer, options, budget: &budget };
        let mut regions = builder.regions(&cases, &assumed)?;
        if builder.lowering.has_cubics() {
            // A cubic brings a better form of its discriminant, which the conditions must test too.
            regions = builder.regions(&cases, &assumed)?;
        }
        let has = |test: fn(&Region) -> bool| regions.iter().any(test);
        if has(|region| region.solutions.is_none())
            && !has(|region| region.solutions.as_ref().is_some_and(|all| !all.is_empty()))
        {
            return Err(Error::unsupported("there are infinitely many solutions, and code lists single ones"));
        }
        if answer.unknowns().len() > 1 && has(|region| region.solutions.as_ref().is_some_and(|all| all.len() > 1)) {
            return Err(Error::unsupported("code is written for a system only if it has one solution at most")
                .with_help("eliminate all unknowns but one"));
        }
        let nodes = graph.into_nodes();
        let degree = homogeneous_degree(&nodes, &regions).filter(|_| parameters.len() > 1);
        let scale = degree.map(|degree| (900.0 / degree.max(2.0)) as u32);
        Ok(Self { nodes, heading: heading(answer), parameters, unknowns: answer.unknowns().to_vec(), regions, scale })
    }

    /// The most solutions that a region has, or 1.
    pub fn most_solutions(&self) -> usize {
        self.regions.iter().flat_map(|region| &region.solutions).map(Vec::len).max().unwrap_or(0).max(1)
    }
}

fn not_an_equation() -> Error {
    Error::unsupported("code is written for the solutions of an equation")
}

fn heading(answer: &Answer) -> Vec<String> {
    let mut lines = vec![format!("The real solutions of {}", answer.equation())];
    lines.extend(answer.given.iter().map(|(name, value)| format!("with {name} = {value}")));
    if let Some(range) = &answer.range {
        lines.extend(range.from.iter().map(|from| format!("from {from}")));
        lines.extend(range.to.iter().map(|to| format!("up to {to}")));
    }
    lines.extend(answer.is_in_degrees.then(|| "in degrees".to_owned()));
    lines.extend(answer.is_positive.then(|| "if every letter is above 0".to_owned()));
    lines.extend(answer.assumptions().map(|assumed| format!("if {}", Prose::from(assumed))));
    lines.extend(answer.positive_bases.iter().map(|base| format!("if {base} > 0")));
    lines.iter().map(|line| line.replace(|c: char| c.is_control() || "\\\"?".contains(c), " ")).collect()
}

/// What is assumed of the parameters alone.
fn assumptions(answer: &Answer, parameters: &[String]) -> Result<Logic<Formula>> {
    let positive = |tree: Tree| Logic::Leaf(Formula::from(tree).then(Relation::Greater, Tree::number(0)));
    let letters = parameters.iter().filter(|_| answer.is_positive).map(|name| Tree::name(name));
    let given = |name: &str| answer.given.iter().find(|(other, _)| other == name).map(|(_, value)| value.clone());
    let typed = answer.assumed.map(|formula| formula.with_names(&given)).into_conjuncts();
    let is_of_parameters =
        |side: &Tree| variables(side).iter().all(|name| parameters.iter().any(|parameter| parameter == name));
    let all = letters.chain(answer.positive_bases.iter().cloned()).map(positive).chain(typed);
    let assumed =
        Logic::all(all.filter(|part| part.leaves().into_iter().flat_map(Formula::sides).all(is_of_parameters)));
    let has_function = |side: &Tree| side.contains(|node| matches!(node, syntax::Node::Call(..)));
    if answer.is_in_degrees && assumed.leaves().into_iter().flat_map(Formula::sides).any(has_function) {
        return Err(Error::unsupported("code cannot test an assumption with a function in degrees")
            .with_help("assume a range of the angle itself"));
    }
    Ok(assumed)
}

struct Builder<'g, 'a> {
    lowering: Lowering<'g, 'a>,
    answer: &'a Answer,
    options: &'a Options,
    budget: &'a Budget,
}

impl<'g> Builder<'g, '_> {
    fn regions(&mut self, cases: &[(Logic<Formula>, &WrittenCase)], assumed: &Logic<Formula>) -> Result<Vec<Region>> {
        let guard = (assumed.as_truth() != Some(true)).then(|| self.lowering.condition(assumed)).transpose()?;
        let mut conditions = Vec::new();
        for (logic, case) in cases {
            let logic = logic.map(|formula| formula.map(|side| self.written_out(side, case)));
            let own = (logic.as_truth() != Some(true)).then(|| self.lowering.condition(&logic)).transpose()?;
            let both = guard.map(|guard| guard.named("is_as_assumed")).into_iter().chain(own);
            conditions.push(both.reduce(|guard, own| guard.graph.node(Op::All(vec![guard.id, own.id]))));
        }
        let region = |(condition, (_, case)): (Option<Term>, &(_, &WrittenCase))| {
            Ok(Region { condition: condition.map(|term| term.id), solutions: self.solutions(case)? })
        };
        conditions.into_iter().zip(cases).map(region).collect()
    }

    fn written_out(&self, tree: &Tree, case: &WrittenCase) -> Tree {
        let polynomials = self.answer.polynomials.iter().map(|(name, tree)| (name, &**tree));
        let parts = polynomials.chain(self.answer.parts.iter().chain(&case.parts).map(|(name, tree)| (name, tree)));
        parts
            .rev()
            .fold(tree.clone(), |tree, (name, part)| tree.with_names(&|used| (used == name).then(|| part.clone())))
    }

    fn solutions<'c>(&mut self, case: &'c WrittenCase) -> Result<Option<Vec<Vec<Id>>>> {
        let repeating = || {
            Error::unsupported("the solutions repeat without end, and code lists single ones")
                .with_help(message!["give a range with ", Setting::Range])
        };
        let points: Vec<Vec<&Root>> = match &case.set {
            Set::Points(roots) => roots.iter().map(|root| vec![root]).collect(),
            Set::Tuples(all) if all.is_finite() => {
                all.points.iter().map(|point| point.values.iter().collect()).collect()
            }
            Set::Intervals(chart) => {
                let single = |interval: Interval<&'c Root>| match interval {
                    (Bound::Included(from), Bound::Included(to)) if std::ptr::eq(from, to) => Some(vec![from]),
                    _ => None,
                };
                let Some(points) = chart.intervals().into_iter().map(single).collect() else { return Ok(None) };
                points
            }
            Set::Tuples(all) if all.families.is_empty() => return Err(repeating()),
            Set::Periodic(_) => return Err(repeating()),
            Set::Tuples(_) | Set::AllExcept => return Ok(None),
            Set::Count(_) | Set::Undecided => return Err(not_an_equation()),
        };
        let point = |values: Vec<&Root>| values.into_iter().map(|root| Ok(self.number(root, case)?.id)).collect();
        points.into_iter().map(point).collect::<Result<_>>().map(Some)
    }

    fn number(&mut self, root: &Root, case: &WrittenCase) -> Result<Term<'g>> {
        let tree = root.tree().ok_or_else(no_formula)?;
        if root.digits.is_none() {
            return self.lowering.solution(&self.written_out(&tree, case));
        }
        let is_open = |node: &syntax::Node| matches!(node, syntax::Node::Call(Function::RootOf | Function::RootIn, _));
        if self.answer.plain().is_some() && self.written_out(&tree, case).contains(is_open) {
            return Err(no_formula());
        }
        let refined = self.answer.refined(root, &self.options.for_digits_alone(DIGITS, self.budget))?;
        let digits = refined.re().filter(|_| refined.is_real() == Some(true)).ok_or_else(no_formula)?;
        Ok(self.lowering.decimal(&digits, &tree))
    }
}

/// How a value grows with the parameters.
#[derive(Clone, Copy, PartialEq)]
enum Degree {
    /// That of 0.
    Any,
    Of(f64),
    Mixed,
}

/// The highest degree of a node, if the conditions and the solutions all have the degree 0.
fn homogeneous_degree(nodes: &[Node], regions: &[Region]) -> Option<f64> {
    let common = |a: Degree, b: Degree| match (a, b) {
        (Degree::Any, other) | (other, Degree::Any) => other,
        _ if a == b => a,
        _ => Degree::Mixed,
    };
    let linear = |terms: &[(Degree, f64)]| {
        let sum =
            terms.iter().map(|(degree, factor)| if let Degree::Of(own) = degree { Some(own * factor) } else { None });
        sum.sum::<Option<f64>>().map_or(Degree::Mixed, Degree::Of)
    };
    let mut degrees: Vec<Degree> = Vec::new();
    for node in nodes {
        let of = |id: Id| degrees[id];
        let of_all = node.op.operands().into_iter().map(of).fold(Degree::Any, common);
        degrees.push(match node.op {
            Op::Parameter(_) => Degree::Of(1.0),
            Op::Number(ref digits) if digits == "0" => Degree::Any,
            Op::Neg(_) | Op::Add(..) | Op::Sub(..) | Op::Call(Builtin::Abs | Builtin::Min | Builtin::Max, _) => of_all,
            Op::Mul(a, b) => linear(&[(of(a), 1.0), (of(b), 1.0)]),
            Op::Div(a, b) => linear(&[(of(a), 1.0), (of(b), -1.0)]),
            Op::Power(_, exponent) => linear(&[(of_all, exponent.into())]),
            Op::Call(Builtin::Sqrt, _) => linear(&[(of_all, 0.5)]),
            Op::Call(Builtin::Cbrt, _) => linear(&[(of_all, 1.0 / 3.0)]),
            Op::Compare(..) | Op::Call(Builtin::Atan2, _) if of_all != Degree::Mixed => Degree::Of(0.0),
            Op::Select(condition, a, b) if of(condition) != Degree::Mixed => common(of(a), of(b)),
            Op::Select(..) => Degree::Mixed,
            _ => common(of_all, Degree::Of(0.0)),
        });
    }
    let mut results =
        regions.iter().flat_map(|region| region.solutions.iter().flatten().flatten().chain(&region.condition));
    let sizes = degrees.iter().map(|degree| if let Degree::Of(own) = degree { own.abs() } else { 0.0 });
    results.all(|&id| common(degrees[id], Degree::Of(0.0)) != Degree::Mixed).then(|| sizes.fold(0.0, f64::max))
}
