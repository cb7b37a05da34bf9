//! From the normal form to a tree as a textbook would write it, with names for its long shared parts.

use super::arrange::{Arrangement, Order, arranged, sort_by_variables};
use super::length::Lengths;
use super::polynomial_tree::rational_tree;
use super::polynomial_tree::{integer_tree, power_sum_tree};
use super::surd::Surd;
use super::{Atom, Elementary, Expr, Kind, Term, polynomial_tree};
use crate::budget::deeper;
use crate::quick_hash::QuickMap;
use crate::syntax::{Complexity, Function, Node, Sign, Tree};
use rug::ops::Pow;
use rug::{Integer, Rational};

/// Among roots, a fraction under a root sign must save more characters than this.
const LEAST_FRACTION_SAVING: usize = 4;

impl Expr {
    /// The [measure](Complexity) of its written form, with its named parts.
    pub fn complexity(&self) -> Complexity {
        let mut layout = Layout::new([self], &[]).compact();
        let own = layout.value(self).complexity();
        layout.parts.iter().fold(own, |sum, (name, part)| sum + Tree::name(name).complexity() + part.complexity())
    }

    /// The simplest of some forms of one value, and of equally simple ones the first.
    pub fn simplest_of(first: Self, others: impl IntoIterator<Item = Self>) -> Self {
        let mut others = others.into_iter().peekable();
        if others.peek().is_none() {
            return first;
        }
        [first].into_iter().chain(others).min_by_key(Self::complexity).unwrap_or_default()
    }
}

/// Writes a set of expressions that share their named parts.
pub(crate) struct Layout<'a> {
    lengths: Lengths,
    /// The name of each named part so far, and the tree of each other part that stands more than once.
    written: QuickMap<Atom, Tree>,
    parts: Vec<(String, Tree)>,
    variable: char,
    /// Whether a surd is always one root, which is shorter, or by index, which keeps a family of roots alike.
    compact: bool,
    last_number: usize,
    /// Names that a part must not get. The first is the variable of a `root_of`.
    taken: &'a [String],
}

impl<'a> Layout<'a> {
    /// Parts that occur often enough in `shown` get names.
    pub fn new<'e>(shown: impl IntoIterator<Item = &'e Expr>, taken: &'a [String]) -> Self {
        Self {
            lengths: Lengths::new(shown),
            written: QuickMap::default(),
            parts: Vec::new(),
            variable: 'u',
            compact: false,
            last_number: 0,
            taken,
        }
    }

    /// Names parts with this variable, not `u`.
    #[must_use]
    pub fn with_variable(self, variable: char) -> Self {
        Self { variable, ..self }
    }

    #[must_use]
    pub fn compact(self) -> Self {
        Self { compact: true, ..self }
    }

    /// An expression on its own, with no named parts.
    pub fn alone(expr: &Expr) -> Tree {
        Layout::new([], &[]).value(expr)
    }

    /// The characters of a single value with its named parts, spaces aside.
    pub fn length(expr: &Expr) -> usize {
        let mut layout = Layout::new([expr], &[]).compact();
        let length = |tree: &Tree| tree.to_string().bytes().filter(|&byte| byte != b' ').count();
        length(&layout.value(expr))
            + layout.parts.iter().map(|(name, tree)| name.len() + 1 + length(tree)).sum::<usize>()
    }

    /// A polynomial in variables on its own, term by term, with a positive one first.
    pub fn polynomial(expr: &Expr) -> Tree {
        let mut layout = Layout::new([], &[]);
        if expr.traits().depth > 0 {
            return layout.value(expr);
        }
        let mut terms = by_falling_degree(expr);
        let first_positive = terms.iter().position(|term| term.coefficient.is_positive()).unwrap_or(0);
        if let Some(leading) = terms.get_mut(..=first_positive) {
            leading.rotate_right(1);
        }
        layout.tree(&Arrangement::Terms(terms))
    }

    /// The definitions of the names used so far, each using only earlier ones.
    pub fn into_parts(self) -> Vec<(String, Tree)> {
        self.parts
    }

    /// The tree for one of a family of roots.
    pub fn root(&mut self, expr: &Expr) -> Tree {
        self.tree(&arranged(self.with_surds_split(expr), Order::Fixed, &self.lengths))
    }

    pub fn value(&mut self, expr: &Expr) -> Tree {
        deeper(|| self.tree(&arranged(self.with_surds_split(expr), Order::PositiveFirst, &self.lengths)))
    }

    /// Term by term, with nothing taken out. A positive term leads unless the first has a higher degree than 1.
    pub fn term_by_term(&mut self, expr: &Expr) -> Tree {
        let mut terms = by_falling_degree(&Expr::from_terms(self.with_surds_split(expr)));
        let is_low = |term: &Term| {
            terms.len() == 2 || term.factors.iter().all(|(atom, power)| *power == 1 || atom.name().is_empty())
        };
        let first_positive = terms.iter().position(|term| term.coefficient.is_positive()).filter(|_| is_low(&terms[0]));
        if let Some(place) = first_positive {
            terms[..=place].rotate_right(1);
        }
        self.tree(&Arrangement::Terms(terms))
    }

    /// The expression with the logarithms of numbers put together, as it is written.
    pub fn with_logarithms_collected(expr: &Expr) -> Expr {
        expr.with_logarithms_collected()
    }

    /// Term by term, by falling degree, with nothing taken out.
    pub fn expanded(&mut self, expr: &Expr) -> Tree {
        self.tree(&Arrangement::Terms(by_falling_degree(expr)))
    }

    /// The terms with `sqrt(3)*cbrt(2)` as two factors, so that terms can share one of them.
    fn with_surds_split(&self, expr: &Expr) -> Vec<Term> {
        let mut terms = expr.with_logarithms_collected().0;
        for term in &mut terms {
            if let Some(shorter) = self.with_fraction_under_root(term) {
                *term = shorter;
                continue;
            }
            let whole = term.factors.iter().position(
                |(atom, _)| matches!(atom.kind(), Kind::Surd(surd) if surd.index > 5 && !self.lengths.is_named(atom)),
            );
            let Some((index, surd)) = whole
                .zip(term.surd())
                .filter(|(_, surd)| !self.compact || surd.radicand_bits() >= 16.0 && surd.powers.len() > 1)
            else {
                continue;
            };
            let parts = surd.by_index();
            term.factors.remove(index);
            for part in parts {
                term.insert(Atom::new(Kind::Surd(part)), 1);
            }
        }
        terms
    }

    /// `root(41/30, 15)` for `root(2^14*3^14*5^14*41, 15)/30`, where that is shorter. A square root keeps a whole radicand.
    fn with_fraction_under_root(&self, term: &Term) -> Option<Term> {
        let surd = term.surd().filter(|surd| surd.index > 2 && surd.radicand_bits() < 1e5)?;
        let atom = Atom::new(Kind::Surd(surd.clone()));
        let moved = |divides: &dyn Fn(&Integer, usize) -> bool| {
            let below: Integer =
                surd.powers.iter().filter(|(base, power)| divides(base, *power)).map(|(base, _)| base).product();
            let radicand = Rational::from((surd.radicand(), below.clone().pow(surd.index as u32)));
            let mut moved = term.without(|other| *other == atom);
            moved.coefficient *= &below;
            let root = Atom::real(Kind::Root(surd.index, radicand.into()));
            (below != 1 && moved.exponent_of(&root) == 0).then(|| {
                moved.insert(root, 1);
                moved
            })
        };
        let candidates =
            [moved(&|base, _| term.coefficient.denom().is_divisible(base)), moved(&|_, power| 2 * power > surd.index)];
        let shortest = candidates.into_iter().flatten().min_by_key(|candidate| self.lengths.of_term(candidate))?;
        let length = |term: &Term| {
            let alone = term
                .without(|atom| !matches!(atom.kind(), Kind::Surd(_) | Kind::Root(_, _)) || atom.traits().depth > 1);
            Layout::new([], &[]).compact().term(&alone, None).1.to_string().len()
        };
        let saving = if self.compact { 0 } else { LEAST_FRACTION_SAVING };
        let is_inline = !self.lengths.is_named(&atom) || length(&shortest) <= 20;
        (is_inline && length(&shortest) + saving < length(term)).then_some(shortest)
    }

    /// The signed terms of a sum.
    fn written(&mut self, arrangement: &Arrangement, sum: &mut Vec<(Sign, Tree)>) {
        match arrangement {
            Arrangement::Parts(parts) => parts.iter().for_each(|part| self.written(part, sum)),
            Arrangement::Factored(common, rest) => {
                let rest = self.tree(rest);
                sum.push(self.term(common, Some(rest)));
            }
            Arrangement::Terms(terms) => {
                for term in terms {
                    match self.term(term, None) {
                        (Sign::Plus, Tree { node: Node::Sum(inner), .. }) => sum.extend(inner),
                        signed => sum.push(signed),
                    }
                }
            }
        }
    }

    fn tree(&mut self, arrangement: &Arrangement) -> Tree {
        let mut sum = Vec::new();
        self.written(arrangement, &mut sum);
        Tree::sum(sum)
    }

    fn term(&mut self, term: &Term, last_factor: Option<Tree>) -> (Sign, Tree) {
        let [numerator, denominator] = match term.coefficient.words() {
            Some((above, below)) => [above.abs(), below].map(|n| (n != 1).then(|| Tree::number(n))),
            None => [&*term.coefficient.numer().as_abs(), term.coefficient.denom()]
                .map(|n| (*n != 1).then(|| integer_tree(n))),
        };
        let mut above: Vec<Tree> = Vec::with_capacity(term.factors.len() + 2);
        above.extend(numerator);
        let mut below = Vec::from_iter(denominator);
        let mut factors: smallvec::SmallVec<[&(Atom, i64); 8]> = term.factors.iter().collect();
        // Variables go by the alphabet, whatever their case: `n*R*T`.
        for variables in factors.chunk_by_mut(|a, b| !a.0.name().is_empty() && !b.0.name().is_empty()) {
            variables.sort_by_cached_key(|(atom, _)| atom.name().to_lowercase());
        }
        let has = |function: Elementary, angle: &Expr, exponent: i64| {
            term.factors.iter().any(|(atom, times)| atom.argument_of(function) == Some(angle) && *times == exponent)
        };
        for (atom, exponent) in factors {
            if atom
                .argument_of(Elementary::Cos)
                .is_some_and(|angle| *exponent < 0 && has(Elementary::Sin, angle, -exponent))
            {
                continue;
            }
            if let Some(angle) = atom
                .argument_of(Elementary::Sin)
                .filter(|angle| *exponent > 0 && has(Elementary::Cos, angle, -exponent))
            {
                above.push(
                    Tree::from(Node::Call(Function::Tan, vec![self.value(angle)]))
                        .power(exponent.unsigned_abs() as usize),
                );
                continue;
            }
            // `exp(1)`, not `1/exp(-1)`.
            if let Some(argument) = atom.argument_of(Elementary::Exp).and_then(Expr::as_rational)
                && *exponent < 0
                && argument.is_negative()
            {
                above.push(self.atom(&atom.around(Expr::from(argument.clone()) * *exponent)));
                continue;
            }
            if *exponent > 0 { &mut above } else { &mut below }
                .push(self.power(atom, exponent.unsigned_abs() as usize));
        }
        above.extend(last_factor);
        (if term.coefficient.is_negative() { Sign::Minus } else { Sign::Plus }, Tree::fraction(above, below))
    }

    /// `root(a, 6)^2` is the principal power `a^(1/3)`.
    fn power(&mut self, atom: &Atom, exponent: usize) -> Tree {
        if let Kind::Root(index, radicand) = atom.kind()
            && atom.traits().symbolic
            && index.is_multiple_of(2)
            && !self.lengths.is_named(atom)
            && let common @ 2.. = crate::arith::gcd(*index, exponent)
        {
            let exponent = Tree::fraction(vec![Tree::number(exponent / common)], vec![Tree::number(index / common)]);
            return Node::Power(Box::new([self.value(radicand), exponent])).into();
        }
        if let Some(argument) =
            atom.argument_of(Elementary::Exp).filter(|_| exponent > 1 && !self.lengths.is_named(atom))
        {
            return self.atom(&atom.around(argument * exponent as i64));
        }
        self.atom(atom).power(exponent)
    }

    fn atom(&mut self, atom: &Atom) -> Tree {
        if let Some(tree) = self.written.get(atom) {
            return tree.clone();
        }
        let tree = match atom.kind() {
            Kind::I => Node::I.into(),
            Kind::Pi => Node::Pi.into(),
            Kind::Symbol(name) | Kind::Group(Some(name), _) => Tree::name(name),
            Kind::Surd(surd) => surd_tree(surd, self.compact),
            Kind::Root(index, radicand) => root_tree(self.value(radicand), *index),
            Kind::Call(Elementary::Arg, point) => {
                let [x, y] = point.coordinates();
                Node::Call(Function::Atan2, vec![self.value(&y), self.value(&x)]).into()
            }
            Kind::Call(function, argument) => {
                match argument.as_logarithm_of_powers().filter(|_| *function == Elementary::Exp) {
                    Some(powers) => {
                        let divides = |exponent: &Expr| {
                            powers.len() > 1 && exponent.terms().iter().all(|term| term.coefficient.is_negative())
                        };
                        let (mut above, mut below) = (Vec::new(), Vec::new());
                        for (base, exponent) in &powers {
                            let (side, size) = if divides(exponent) {
                                (&mut below, -exponent)
                            } else {
                                (&mut above, exponent.clone())
                            };
                            side.push(Node::Power(Box::new([self.value(base), self.value(&size)])).into());
                        }

                        Tree::fraction(above, below)
                    }
                    None => {
                        let branch = (*function == Elementary::LowerLambertW).then(|| Tree::number(-1));
                        Node::Call(function.function(), [self.value(argument)].into_iter().chain(branch).collect())
                            .into()
                    }
                }
            }
            Kind::Group(None, inner) => self.value(inner),
            Kind::Power(pair) => Node::Power(Box::new([self.value(&pair[0]), self.value(&pair[1])])).into(),
            Kind::RootIn(root) => {
                // Its variable is bound, so no part of its function may be named outside.
                let function = Self::alone(&root.function);
                Node::Call(
                    Function::RootIn,
                    [function].into_iter().chain(root.ends.iter().map(rational_tree)).collect(),
                )
                .into()
            }
            Kind::RootOf(of) => {
                let polynomial = polynomial_tree(&of.root.polynomial(), self.taken.first().map_or("x", String::as_str));
                Node::Call(Function::RootOf, vec![polynomial, Tree::number(of.index)]).into()
            }
        };
        if !self.lengths.is_named(atom) {
            if atom.kind().inner().is_some() && self.lengths.is_repeated(atom) {
                self.written.insert(atom.clone(), tree.clone());
            }
            return tree;
        }
        let name = loop {
            self.last_number += 1;
            let spelled = |mark| format!("{}{mark}{}", self.variable, self.last_number);
            let is_taken = |name: &String| name.starts_with(self.variable) && ["", "_"].map(spelled).contains(name);
            if !self.taken.iter().any(is_taken) {
                break spelled("");
            }
        };
        self.written.insert(atom.clone(), Tree::name(&name));
        self.parts.push((name.clone(), tree));
        Tree::name(&name)
    }
}

fn by_falling_degree(expr: &Expr) -> Vec<Term> {
    let mut terms = expr.terms().to_vec();
    if expr.traits().symbolic {
        sort_by_variables(&mut terms);
        let degree = |term: &Term| {
            term.factors
                .iter()
                .filter(|(atom, _)| matches!(atom.kind(), Kind::Symbol(_)))
                .map(|(_, power)| power)
                .sum::<i64>()
        };
        terms.sort_by_key(|term| (-degree(term), term.has(&Kind::I)));
    }
    terms
}

fn root_tree(radicand: Tree, index: usize) -> Tree {
    match index {
        2 => Node::Call(Function::Sqrt, vec![radicand]),
        3 => Node::Call(Function::Cbrt, vec![radicand]),
        _ => Node::Call(Function::Root, vec![radicand, Tree::number(index)]),
    }
    .into()
}

/// Powers are multiplied out under the root sign, unless that makes a much longer number.
fn surd_tree(surd: &Surd, compact: bool) -> Tree {
    let bases: f64 = surd.powers.iter().map(|(base, _)| f64::from(base.significant_bits()) + 10.0).sum();
    let radicand = if surd.radicand_bits() <= bases + 12.0 {
        integer_tree(&surd.radicand())
    } else if let ([(base, power)], true) = (&surd.powers[..], compact) {
        let exponent = Tree::fraction(vec![Tree::number(*power)], vec![Tree::number(surd.index)]);
        return Node::Power(Box::new([Tree::number(base), exponent])).into();
    } else {
        Tree::fraction(surd.powers.iter().map(|(base, power)| Tree::number(base).power(*power)).collect(), Vec::new())
    };
    root_tree(radicand, surd.index)
}

/// The tree of the polynomial with these coefficients, lowest power first.
pub(crate) fn general_polynomial_tree(coefficients: &[Expr], variable: &str) -> Tree {
    let terms = coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_empty());
    power_sum_tree(terms.map(|(power, c)| (power, Layout::alone(c))), variable)
}
