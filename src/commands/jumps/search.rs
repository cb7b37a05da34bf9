//! Which integers the floors, and the arguments of the factorials, can be.
//!
//! Each is first taken for a real variable, tied to its argument by `n <= u < n + 1`. A range of integers is dropped
//! if the problem then has no real solution, and otherwise halved. Only proofs drop a range, so no solution is lost.

use super::integers::{Jump, Jumps};
use crate::budget::Budget;
use crate::cad::{Assumed, Comparison};
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr};
use crate::message::{Setting, message};
use crate::number::Context;
use crate::options::Options;
use crate::problem::{Evaluation, Input, Range};
use crate::solve::compared;
use crate::syntax::{Formula, Function, Logic, Node, Relation, Sign, Tree};
use rug::{Integer, Rational};

const MAX_PIECES: usize = 250;
const MAX_RANGES: usize = 3000;
/// A factorial's size is known up to this argument, and beyond it bounded by that one's.
const MAX_FACTORIAL: u32 = 2000;
/// A factorial is bounded below by a polynomial of this degree.
const GROWTH_DEGREE: u32 = 6;

/// Both ends belong to it. `None` is infinite.
type Integers = [Option<Integer>; 2];

/// A range for each integer, and whether the problem holds throughout.
type Piece = (Vec<Integers>, bool);

fn is_point([low, high]: &Integers) -> bool {
    low.is_some() && low == high
}

/// An infinite range is cut twice as far out each time.
fn halves([low, high]: &Integers) -> [Integers; 2] {
    let middle: Integer = match (low, high) {
        (Some(low), Some(high)) => Integer::from(low + high) >> 1,
        (Some(low), None) => low.clone().abs() + low,
        (None, Some(high)) => high - high.clone().abs() - 1,
        (None, None) => (-1).into(),
    };
    [[low.clone(), Some(middle.clone())], [Some(middle + 1), high.clone()]]
}

fn at_least(larger: Expr, smaller: Expr) -> Logic<Comparison> {
    Logic::Leaf(Comparison { expr: larger - smaller, relation: Relation::GreaterOrEqual })
}

fn related(left: &Tree, relation: Relation, right: Tree) -> Logic<Formula> {
    Logic::Leaf(Formula::from(left.clone()).then(relation, right))
}

impl Jump {
    /// That the integer lies between these, in terms of the argument.
    fn between(&self, argument: &Tree, [low, high]: [Option<Tree>; 2]) -> Logic<Formula> {
        let moved = |end: Tree, sign| Tree::sum(vec![(Sign::Plus, end), (sign, Tree::number(1))]);
        let [low, high] = match self.function {
            Function::Floor => [
                low.map(|low| (Relation::GreaterOrEqual, low)),
                high.map(|high| (Relation::Less, moved(high, Sign::Plus))),
            ],
            Function::Ceil => [
                low.map(|low| (Relation::Greater, moved(low, Sign::Minus))),
                high.map(|high| (Relation::LessOrEqual, high)),
            ],
            _ => [low.map(|low| (Relation::Equal, low)), None],
        };
        Logic::all(low.into_iter().chain(high).map(|(relation, end)| related(argument, relation, end)))
    }

    /// The name of the integer, which is a factorial's argument and a floor's value.
    fn integer(&self) -> String {
        if self.function == Function::Factorial { format!("argument of {}", self.name) } else { self.name.clone() }
    }

    /// What is known where the integer lies in the range.
    fn facts(&self, [low, high]: &Integers) -> Logic<Comparison> {
        let (integer, value) = (Expr::symbol(&self.integer()), Expr::symbol(&self.name));
        let mut facts: Vec<_> = low.iter().map(|low| at_least(integer.clone(), low.into())).collect();
        facts.extend(high.iter().map(|high| at_least(high.into(), integer.clone())));
        if self.function == Function::Factorial {
            let factorial = |count: u32| Expr::from(&Integer::from(Integer::factorial(count)));
            let small = |end: &Option<Integer>| end.as_ref()?.to_u32().filter(|end| *end <= MAX_FACTORIAL);
            let least = small(low).unwrap_or(MAX_FACTORIAL);
            let degree = if high.is_none() { least.min(GROWTH_DEGREE) } else { 0 };
            let growth =
                (0..i64::from(degree)).fold(factorial(least - degree), |all, taken| all * (integer.clone() + -taken));
            facts.push(at_least(value.clone(), growth));
            facts.extend(small(high).map(|most| at_least(factorial(most), value)));
        }
        Logic::all(facts)
    }
}

struct Search<'a> {
    jumps: &'a [Jump],
    /// The problem, and what ties the integers to the unknowns.
    statement: Logic<Comparison>,
    ties: Logic<Comparison>,
    /// Whether a range may be taken whole where the problem always holds. That needs every part to have a value.
    takes_ranges: bool,
    reals: Assumed<'a>,
}

impl Search<'_> {
    /// Pieces that hold all solutions. `None` if they are too many.
    fn ranges(&self, within: &Logic<Comparison>) -> Result<Option<Vec<Piece>>> {
        let all = |jump: &Jump| [(jump.function == Function::Factorial).then(Integer::new), None];
        let (mut pending, mut found) = (vec![Vec::from_iter(self.jumps.iter().map(all))], Vec::new());
        for _ in 0..MAX_RANGES {
            let Some(ranges) = pending.pop() else { return Ok(Some(found)) };
            let facts = self.jumps.iter().zip(&ranges).map(|(jump, range)| jump.facts(range));
            let facts = Logic::all(facts.chain([self.ties.clone(), within.clone()]));
            let allows = |statement| self.reals.allows(&Logic::all([facts.clone(), statement]));
            if !allows(self.statement.clone())? {
                continue;
            }
            match ranges.iter().position(|range| !is_point(range)) {
                None => found.push((ranges, false)),
                Some(_) if self.takes_ranges && !allows(self.statement.negated())? => found.push((ranges, true)),
                Some(place) => pending.extend(halves(&ranges[place]).into_iter().rev().map(|half| {
                    let mut ranges = ranges.clone();
                    ranges[place] = half;
                    ranges
                })),
            }
            let is_far = |end: &Integer| end.significant_bits() > 200;
            if found.len() > MAX_PIECES
                || pending.last().is_some_and(|next| next.iter().flatten().flatten().any(is_far))
            {
                break;
            }
        }
        Ok(None)
    }

    /// A step of the unknown that moves each floor by an integer, and leaves the problem as it is.
    fn period(&self, x: &Atom, arguments: &[Expr], budget: &Budget) -> Result<Option<Rational>> {
        let slope = |argument: &Expr| {
            Ok(argument.derivative(x, budget)?.as_rational().filter(|slope| !slope.is_zero()).cloned())
        };
        let Some(slopes) = arguments.iter().map(slope).collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
        let period = crate::arith::rational_content(slopes.iter()).recip();
        let step = |atom: Atom, step: Rational| (atom.clone(), Expr::from(atom) + Expr::from(step));
        let moved =
            self.jumps.iter().zip(slopes).map(|(jump, slope)| step(Atom::symbol(jump.name.clone()), slope * &period));
        let moved = moved.chain([step(x.clone(), period.clone())]).collect();
        let ties = arguments.iter().zip(self.jumps).map(|(argument, jump)| argument - Expr::symbol(&jump.name));
        for expr in self.statement.leaves().into_iter().map(|leaf| leaf.expr.clone()).chain(ties) {
            if expr.with_real_values(&moved, budget)? != Some(expr) {
                return Ok(None);
            }
        }
        Ok(self.jumps.iter().all(|jump| jump.function != Function::Factorial).then_some(period))
    }
}

/// The alternatives of the statement, in which the names of the jumps have values. If they repeat, they are those from
/// 0 up to the period, which is given too.
pub(super) fn pieces(
    logic: &Logic<Formula>,
    Jumps(jumps): &Jumps,
    may_repeat: bool,
    input: &Input,
    options: &Options,
    budget: &Budget,
) -> Result<(Logic<Formula>, Option<Rational>)> {
    if jumps.is_empty() {
        return Ok((logic.clone(), None));
    } else if !input.scope.parameters.is_empty() {
        return Err(Error::unsupported("with floor, ceil or a factorial of a letter, each parameter needs a value")
            .with_help(message!["give them with ", Setting::Value]));
    }
    // For a real exponent a base is taken as positive, which an integer one does not need.
    let has_open_base = |tree: &Tree| {
        tree.contains(|node| {
            matches!(node, Node::Power(pair) if !matches!(pair[0].node, Node::Number(_)) && input.scope.has_variable(&pair[1]))
        })
    };
    if logic
        .leaves()
        .into_iter()
        .flat_map(Formula::sides)
        .chain(jumps.iter().map(|jump| &jump.argument))
        .any(has_open_base)
    {
        return Err(Error::unsupported(
            "beside floor, ceil or a factorial, an unknown exponent needs a plain number as its base",
        ));
    }
    let unknowns = input.scope.unknowns();
    let x = Tree::name(&unknowns[0]);
    let context = Context::new(options.form, &unknowns[0], budget);
    // The integers are no letters of the user's, and may have any sign.
    let relaxed = Options { positive: false, unknowns: Vec::new(), eliminated: Vec::new(), ..options.clone() };
    let read = |logic: &Logic<Formula>, range: Option<Range>| {
        compared(&input.saying(logic, &relaxed)?.problem(Some(range.unwrap_or_default()), budget)?, &context)
            .map(|(formula, _)| formula)
    };
    let tie = |jump: &Jump| jump.between(&jump.argument, [0, 1].map(|_| Some(Tree::name(&jump.integer()))));
    // Each unknown must stand in what is read.
    let all_stand = || unknowns.iter().map(|name| related(&Tree::name(name), Relation::Equal, Tree::name(name)));
    let positive = unknowns
        .iter()
        .filter(|_| options.positive)
        .map(|name| related(&Tree::name(name), Relation::Greater, Tree::number(0)));
    let statement = read(&Logic::all(all_stand().chain([logic.clone()])), None)?;
    let is_polynomial = |leaf: &&Comparison| {
        leaf.expr
            .terms()
            .iter()
            .flat_map(|term| &term.factors)
            .all(|(atom, power)| *power > 0 && (!atom.traits().symbolic || atom.traits().depth == 0))
    };
    let is_flat = |jump: &Jump| {
        jump.function != Function::Factorial
            && !jump.argument.contains(|node| matches!(node, Node::Name(name) if name.starts_with("jump ")))
    };
    let range = input.range(options, budget)?;
    let is_free =
        !options.has_assumptions() && range.as_ref().is_none_or(|range| range.from.is_none() && range.to.is_none());
    let search = Search {
        jumps,
        takes_ranges: unknowns.len() == 1 && statement.leaves().iter().all(is_polynomial) && jumps.iter().all(is_flat),
        statement,
        ties: read(&Logic::all(all_stand().chain(jumps.iter().map(tie)).chain(positive)), range)?,
        reals: Assumed::new(Logic::truth(true), &context)?,
    };
    let mut period = None;
    if may_repeat && is_free && unknowns.len() == 1 && jumps.iter().all(is_flat) {
        let argument = |jump: &Jump| Evaluation::new(&input.scope, budget).of(&jump.argument);
        period = search.period(
            &input.scope.unknown_atom(),
            &jumps.iter().map(argument).collect::<Result<Vec<_>>>()?,
            budget,
        )?;
    }
    let first_period = Logic::all(period.iter().flat_map(|period| {
        [
            related(&x, Relation::GreaterOrEqual, Tree::number(0)),
            related(&x, Relation::Less, crate::expr::rational_tree(period)),
        ]
    }));
    let within = if period.is_some() { read(&first_period, None)? } else { Logic::truth(true) };
    let found = search.ranges(&within)?.ok_or_else(|| {
        Error::unsupported("the solutions may lie in infinitely many pieces, or in more than 250")
            .with_help(format!("add a range, as in 0 <= {x} <= 10"))
    })?;
    let never = Logic::all(unknowns.iter().map(|name| related(&Tree::name(name), Relation::Less, Tree::name(name))));
    let alternatives: Vec<_> =
        found.iter().map(|(ranges, always)| alternative(logic, jumps, ranges, *always)).collect();
    let is_never = alternatives.is_empty();
    Ok((
        if is_never { never } else { Logic::all([first_period, Logic::any(alternatives)]) },
        period.filter(|_| !is_never),
    ))
}

/// That the integers lie in these ranges, and that the statement holds there, unless it `always` does.
fn alternative(logic: &Logic<Formula>, jumps: &[Jump], ranges: &[Integers], always: bool) -> Logic<Formula> {
    let value = |name: &str| {
        let (jump, [low, _]) = jumps.iter().zip(ranges).find(|(jump, _)| jump.name == name)?;
        let integer = Tree::number(low.as_ref()?);
        Some(if jump.function == Function::Factorial {
            Node::Call(jump.function, vec![integer]).into()
        } else {
            integer
        })
    };
    let piece = |(jump, range): (&Jump, &Integers)| {
        let argument = jump.argument.with_names(&value);
        match range {
            // The argument must still have a value.
            [None, None] => Logic::any(
                [Relation::Less, Relation::GreaterOrEqual]
                    .map(|relation| related(&argument, relation, Tree::number(0))),
            ),
            _ => jump.between(&argument, range.each_ref().map(|end| end.as_ref().map(Tree::number))),
        }
    };
    Logic::all(
        jumps.iter().zip(ranges).map(piece).chain((!always).then(|| logic.map(|formula| formula.with_names(&value)))),
    )
}
