//! A formula in the shape of its input: where the unknown stands once, the operations round it are undone. In an
//! equation of the first degree, it is collected.
//!
//! That only proposes forms. One is taken if it is about as simple as the solver's, and is proved to equal it.

use super::arithmetic::{difference, in_fractions, negative, power, product, quotient, root_without_squares};
use super::presenter::Presenter;
use crate::answer::{Answer, Body, Exact, Root};
use crate::cad::{Assumed, Domain, Signs};
use crate::error::{Result, attempt, in_time};
use crate::expr::{Expr, Kind};
use crate::problem::{Evaluation, Input, Problem};
use crate::set::{Set, Solutions};
use crate::simplify::Simplifier;
use crate::solve::{self, Solved};
use crate::syntax::{Function, Logic, Node, Operator, Relation, Sign, Tree};

/// A formula that keeps its input's shape may weigh so much more.
const ALLOWANCE: usize = 2;
const MAX_INPUT_BYTES: usize = 400;
const MAX_CANDIDATES: usize = 8;

fn call(function: Function, argument: Tree) -> Tree {
    Node::Call(function, vec![argument]).into()
}

struct Undoing<'a> {
    unknown: &'a str,
    /// Whether the input has logarithms with a base.
    writes_bases: bool,
}

impl Undoing<'_> {
    fn count(&self, tree: &Tree) -> usize {
        let mut count = 0;
        tree.free_names(&mut |name, _| count += usize::from(name == self.unknown));
        count
    }

    /// What the unknown may be if `left`, which holds it once, equals `right`.
    fn candidates(&self, left: &Tree, right: Tree) -> Vec<Tree> {
        let Some((inner, values)) = self.one_step(left, right.clone()) else {
            return Vec::from_iter(left.is_leaf().then_some(right));
        };
        values.into_iter().flat_map(|value| self.candidates(inner, value)).take(MAX_CANDIDATES).collect()
    }

    /// The factor of the unknown and the rest, if the tree is of the first degree.
    fn linear(&self, tree: &Tree) -> Option<[Tree; 2]> {
        match &tree.node {
            _ if self.count(tree) == 0 => Some([Tree::number(0), tree.clone()]),
            Node::Name(_) => Some([1, 0].map(Tree::number)),
            Node::Sum(terms) => terms.iter().try_fold([0, 0].map(Tree::number), |sum, (sign, term)| {
                let taken = self.linear(term)?.map(|part| if *sign == Sign::Minus { part } else { negative(&part) });
                Some([0, 1].map(|index| difference(&sum[index], &taken[index])))
            }),
            Node::Product(factors) => {
                let (own, others): (Vec<_>, Vec<_>) =
                    factors.iter().cloned().partition(|(_, factor)| self.count(factor) > 0);
                let [(Operator::Times, own)] = &own[..] else { return None };
                let others = Node::Product([vec![(Operator::Times, Tree::number(1))], others].concat()).into();
                Some(
                    self.linear(own)?
                        .map(|part| if part.is_same(&Tree::number(0)) { part } else { product(&part, &others) }),
                )
            }
            _ => None,
        }
    }

    /// The part of `left` that has the unknown, and what that may be.
    fn one_step<'t>(&self, left: &'t Tree, right: Tree) -> Option<(&'t Tree, Vec<Tree>)> {
        let both = |value: Tree| vec![negative(&value), value];
        Some(match &left.node {
            Node::Sum(terms) => {
                let (own, others): (Vec<_>, Vec<_>) = terms.iter().partition(|(_, term)| self.count(term) > 0);
                let rest = difference(&right, &Tree::sum(others.into_iter().cloned().collect()));
                (&own[0].1, vec![if own[0].0 == Sign::Minus { negative(&rest) } else { rest }])
            }
            Node::Product(factors) => {
                let (own, others): (Vec<_>, Vec<_>) = factors.iter().partition(|(_, factor)| self.count(factor) > 0);
                let others = Node::Product(
                    [(Operator::Times, Tree::number(1))].into_iter().chain(others.into_iter().cloned()).collect(),
                )
                .into();
                (
                    &own[0].1,
                    vec![if own[0].0 == Operator::Over {
                        quotient(&others, &right)
                    } else {
                        quotient(&right, &others)
                    }],
                )
            }
            Node::Power(pair) if self.count(&pair[0]) > 0 => {
                let is_square = pair[1].is_same(&Tree::number(2));
                let shorter = root_without_squares(&right).filter(|_| is_square);
                let root = power(&right, &quotient(&Tree::number(1), &pair[1]));
                (&pair[0], shorter.into_iter().chain([root]).flat_map(both).collect())
            }
            Node::Power(pair) if self.writes_bases => {
                (&pair[1], vec![Node::Call(Function::Log, vec![right, pair[0].clone()]).into()])
            }
            Node::Power(pair) => {
                (&pair[1], vec![quotient(&call(Function::Ln, right), &call(Function::Ln, pair[0].clone()))])
            }
            Node::Call(function, arguments) if self.count(&arguments[0]) > 0 => {
                let values = match function {
                    Function::Sqrt => vec![power(&right, &Tree::number(2))],
                    Function::Cbrt => vec![power(&right, &Tree::number(3))],
                    Function::Root => vec![power(&right, &arguments[1])],
                    Function::Log => vec![power(&arguments[1], &right)],
                    Function::Exp => vec![call(Function::Ln, right)],
                    Function::Ln => vec![call(Function::Exp, right)],
                    Function::Abs => both(right),
                    Function::Cos => both(call(Function::Acos, right)),
                    Function::Sin => {
                        let arc = call(Function::Asin, right);
                        vec![difference(&Node::Pi.into(), &arc), arc]
                    }
                    Function::Tan => vec![call(Function::Atan, right)],
                    _ => return None,
                };
                (&arguments[0], values)
            }
            _ => return None,
        })
    }
}

/// Where a set's formulas must hold.
struct Place<'a> {
    /// `None` for complex parameters.
    known: Option<Assumed<'a>>,
    /// What is not 0 there.
    nonzero: &'a [Expr],
}

impl Presenter<'_> {
    /// Gives the solutions of one equation in one unknown the shape of the input, where that reads as well.
    pub fn rearrange(&self, answer: &mut Answer, solved: &Solved, problem: &Problem, input: &Input) -> Result<()> {
        let (formula, scope) = (input.formula(), &input.scope);
        let is_formula =
            problem.formula.iter().any(|constraint| constraint.left.expr().is_some()) && !problem.is_system();
        let [(Relation::Equal, right)] = &formula.rest[..] else { return Ok(()) };
        if !is_formula
            || input.text.len() > MAX_INPUT_BYTES
            || input.statement.has_choice()
            || !scope.definitions.is_empty()
            || scope.is_in_degrees
        {
            return Ok(());
        }
        let has = |is_sought: fn(&Node) -> bool| formula.sides().any(|side| side.contains(is_sought));
        let undoing = Undoing {
            unknown: scope.unknown(),
            writes_bases: has(|node| matches!(node, Node::Call(Function::Log, _))),
        };
        let candidates = match [undoing.count(&formula.first), undoing.count(right)] {
            [1, 0] => undoing.candidates(&formula.first, right.clone()),
            [0, 1] => undoing.candidates(right, formula.first.clone()),
            _ => {
                // Measured constants such as `tan(44°)` would lose their shape.
                let is_measured = has(|node| matches!(node, Node::Call(function, _) if function.is_transcendental()));
                let sides = undoing.linear(&formula.first).zip(undoing.linear(right)).filter(|_| is_measured);
                let Some(([our_slope, ours], [their_slope, theirs])) = sides else { return Ok(()) };
                vec![quotient(&difference(&theirs, &ours), &difference(&our_slope, &their_slope))]
            }
        };
        let Body::Solutions(written) = &mut answer.body else { return Ok(()) };
        for (index, (case, written)) in solved.solutions.cases().into_iter().zip(written.cases_mut()).enumerate() {
            let roots = match &mut written.set {
                Set::Periodic(periodic) => &mut periodic.within,
                other => other,
            };
            let Set::Points(roots) = roots else { continue };
            let shaped = || {
                let place = self.place(solved, index, problem)?;
                let each = case.set.points().iter().zip(roots.iter()).map(|(point, root)| {
                    let Some(value) = point.number.known_form() else { return Ok(None) };
                    self.shape_of(
                        &value,
                        root,
                        !written.parts.is_empty() || !answer.parts.is_empty(),
                        &candidates,
                        &place,
                        input,
                    )
                });
                each.collect::<Result<Vec<_>>>()
            };
            let shapes = if roots.is_empty() { None } else { in_time(attempt(shaped()))?.flatten() };
            // Roots that belong together keep one look.
            let Some(shapes) = shapes.filter(|all| all.iter().all(Option::is_some)) else { continue };
            for (root, shown) in roots.iter_mut().zip(shapes.into_iter().flatten()) {
                (root.exact, root.shown) = (Exact::Formula(in_fractions(&shown)), Some(shown));
            }
            if written.ruled_out.is_empty() {
                written.parts.clear();
            }
        }
        answer.drop_unused_parts();
        Ok(())
    }

    fn place<'p>(&'p self, solved: &'p Solved, index: usize, problem: &Problem) -> Result<Place<'p>> {
        Ok(match &solved.solutions {
            Solutions::Plain(_) => Place { known: None, nonzero: &[] },
            Solutions::Cases(cases) => Place { known: None, nonzero: &cases[index].0.nonzero },
            Solutions::Regions(regions) => {
                let known =
                    Logic::all([solve::assumed(problem, self.context)?.logic, solve::stated(&regions[index].0)]);
                Place { known: Some(Assumed::new(known, self.context)?), nonzero: &[] }
            }
        })
    }

    /// The candidate that has this value, unless it reads worse than the root does.
    fn shape_of(
        &self,
        value: &Expr,
        root: &Root,
        has_parts: bool,
        candidates: &[Tree],
        place: &Place,
        input: &Input,
    ) -> Result<Option<Tree>> {
        let (budget, simplifier) = (self.context.budget, Simplifier::new(place.known.as_ref(), self.context));
        let present = match root.tree() {
            _ if has_parts => value.complexity(),
            Some(tree) => tree.complexity(),
            None => return Ok(None),
        };
        let allowance = if value.traits().symbolic { ALLOWANCE + 1 } else { 0 };
        // Radicals are worth more than the sine that they come from.
        let is_radical = value.traits().is_algebraic() && !value.traits().trigonometric && !value.traits().has_root_of;
        let has_function = |node: &Node| matches!(node, Node::Call(function, _) if function.is_transcendental());
        let reads_well = |candidate: &&Tree| {
            candidate.complexity().weight < present.weight + allowance
                && !(is_radical && candidate.contains(has_function))
        };
        for candidate in candidates.iter().filter(reads_well) {
            let mut evaluation = Evaluation::new(&input.scope, budget).for_real_problem(place.known.is_some());
            let Some(other) = attempt(evaluation.of(&in_fractions(candidate)))? else { continue };
            let domain = if place.known.is_some() { Domain::Real } else { Domain::Complex };
            if self.is_defined(&evaluation, &other, value, place)?
                && attempt(self.has_sound_parts(&in_fractions(candidate), &mut evaluation, place))? == Some(true)
                && attempt(simplifier.is_zero(&(&other - value), domain))? == Some(true)
            {
                return Ok(Some(candidate.clone()));
            }
        }
        Ok(None)
    }

    /// False for `asin(1)`, which has a plainer value. False too for `a^(2/3)` where `a` may be negative: in a real
    /// problem that is a real root, but in an answer it is the principal one.
    fn has_sound_parts(&self, candidate: &Tree, evaluation: &mut Evaluation, place: &Place) -> Result<bool> {
        let mut parts = Vec::new();
        candidate.walk(&mut |part| {
            parts.push(part);
            true
        });
        for part in parts {
            let is_sound = match (&part.node, &place.known) {
                (Node::Call(Function::Asin | Function::Acos | Function::Atan | Function::Ln | Function::Log, _), _) => {
                    evaluation.of(part)?.all_atoms().iter().any(|atom| matches!(atom.kind(), Kind::Call(..)))
                }
                (Node::Power(pair), Some(known)) => {
                    evaluation.of(&pair[1])?.as_rational().is_some_and(|exponent| exponent.is_integer())
                        || known.signs(&evaluation.of(&pair[0])?)?.is_within(Signs::NOT_NEGATIVE)
                }
                _ => true,
            };
            if !is_sound {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// True only if the candidate has a value throughout the place, as the solver's formula does.
    fn is_defined(&self, evaluation: &Evaluation, candidate: &Expr, formula: &Expr, place: &Place) -> Result<bool> {
        if let Some(known) = &place.known {
            for (expr, relation) in evaluation.demands() {
                if !known.signs(expr)?.is_within(relation.into()) {
                    return Ok(false);
                }
            }
            return Ok(known.has_value(candidate)? && known.is_real(candidate)?);
        }
        let factors = |exprs: Vec<Expr>| {
            let fractions = exprs.iter().map(|expr| self.context.fraction(expr)).collect::<Result<Vec<_>>>()?;
            Ok::<Vec<Expr>, _>(
                fractions
                    .iter()
                    .flat_map(|fraction| fraction.factors())
                    .map(|(factor, _)| factor.clone())
                    .filter(|factor| factor.traits().symbolic)
                    .collect(),
            )
        };
        let nonzero: Result<_> = factors(formula.divisors().chain(place.nonzero.iter().cloned()).collect());
        let nonzero = nonzero?;
        Ok(factors(evaluation.divisors().cloned().collect())?.iter().all(|factor| nonzero.contains(factor)))
    }
}
