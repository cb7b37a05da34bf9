//! Tokens to trees. Each method is a rule of `grammar/input.ebnf`; those for `sin 2x` and the like are in `arguments`.

use super::bars::{closes_nothing, never_closed};
use super::choices::two_values;
use super::functions::Function;
use super::logic::Logic;
use super::token::{Kind, Token, breaks_line};
use super::tree::{Formula, Node, Note, Operator, Relation, Sign, Statement, Tree};
use crate::budget::{MAX_NESTING, deeper, past_limit};
use crate::error::{Error, Result, Span};
use crate::message::Message;
use nom::branch::alt;
use nom::combinator::opt;
use nom::sequence::preceded;
use nom::{Err, Parser};
use std::cell::{Cell, RefCell};

pub(super) type Tokens<'a> = &'a [Token<'a>];
pub(super) type Parsed<'a, T> = nom::IResult<Tokens<'a>, T, Refusal>;

/// The parser's error: `None` where a rule does not start here, and an error where it starts and cannot go on.
pub(super) struct Refusal(Option<Error>);

impl<I> nom::error::ParseError<I> for Refusal {
    fn from_error_kind(_: I, _: nom::error::ErrorKind) -> Self {
        Self(None)
    }

    fn append(_: I, _: nom::error::ErrorKind, other: Self) -> Self {
        other
    }
}

pub(super) fn fail<'a, T>(error: Error) -> Parsed<'a, T> {
    Err(Err::Failure(Refusal(Some(error))))
}

fn just<'a>(kind: Kind<'static>) -> impl Fn(Tokens<'a>) -> Parsed<'a, &'a Token<'a>> {
    move |input| if input[0].kind == kind { Ok((&input[1..], &input[0])) } else { Err(Err::Error(Refusal(None))) }
}

/// `source` is the text that the tokens' spans count in.
pub(super) fn statement<'a>(tokens: Tokens<'a>, source: &'a str) -> Result<Statement> {
    let rules = Rules {
        tokens,
        source,
        depth: Cell::new(0),
        notes: RefCell::default(),
        formulas: RefCell::default(),
        double_signs: RefCell::default(),
    };
    match rules.statement(tokens) {
        Ok((_, statement)) => Ok(statement),
        Err(Err::Failure(Refusal(Some(error)))) => Err(error),
        Err(_) => Err(Error::syntax("this cannot be read")),
    }
}

pub(super) struct Rules<'a> {
    pub tokens: Tokens<'a>,
    pub source: &'a str,
    depth: Cell<usize>,
    notes: RefCell<Vec<Note>>,
    /// The formulas read so far.
    formulas: RefCell<Vec<Formula>>,
    /// Each `±` and `∓` so far.
    double_signs: RefCell<Vec<&'a Token<'a>>>,
}

impl<'a> Rules<'a> {
    fn statement(&self, input: Tokens<'a>) -> Parsed<'a, Statement> {
        let (input, logic) = self.statements(input)?;
        let signs = self.double_signs.take();
        let (input, definitions) = opt(preceded(just(Kind::Where), |rest| self.definitions(rest))).parse(input)?;
        if let Some(sign) = self.double_signs.borrow().first() {
            return fail(two_values(&sign.span).with_help("put it in the equation: x = ±u where u = 2"));
        }
        if signs.len() > 1 && signs.iter().all(|sign| sign.kind == Kind::Sign(Sign::PlusMinus)) {
            self.note("plus-minus", || {
                "each ± was read as a choice of its own; to link the signs, write the alternatives with \"or\""
                    .to_owned()
            });
        }
        let error = match input[0].kind {
            Kind::End => {
                let (definitions, notes) = (definitions.unwrap_or_default(), self.notes.take());
                let mut others = self.formulas.take();
                let (first, logic) = (others.remove(0), Some(logic).filter(|logic| !logic.is_conjunction()));
                let plus_minus = signs.first().map(|sign| sign.span.clone());
                return Ok((input, Statement { others, logic, plus_minus, definitions, notes, ..first.into() }));
            }
            Kind::CloseBar => closes_nothing(&input[0]),
            Kind::Close => Error::syntax("this \")\" closes nothing").with_help("remove it, or add a \"(\" before it"),

            _ => Error::syntax(format!("expected an operator or the end, but found {}", self.quoted(&input[0]))),
        };
        fail(error.at(&input[0].span))
    }

    /// One or more of `rule`, with `joint` between them.
    pub fn list<T>(
        &self,
        input: Tokens<'a>,
        joint: Kind,
        rule: fn(&Self, Tokens<'a>) -> Parsed<'a, T>,
    ) -> Parsed<'a, Vec<T>> {
        let (mut input, first) = rule(self, input)?;
        let mut items = vec![first];
        while input[0].kind == joint {
            let (rest, item) = rule(self, &input[1..])?;
            items.push(item);
            input = rest;
        }
        Ok((input, items))
    }

    fn statements(&self, input: Tokens<'a>) -> Parsed<'a, Logic<usize>> {
        self.list(input, Kind::Separator, Self::alternatives).map(|(rest, parts)| (rest, Logic::all(parts)))
    }

    fn alternatives(&self, input: Tokens<'a>) -> Parsed<'a, Logic<usize>> {
        let first = self.formulas.borrow().len();
        let (input, parts) = self.list(input, Kind::Or, Self::conjunction)?;
        // In `x = 1 or 2`, nobody means 2 = 0.
        let formulas = &self.formulas.borrow()[first..];
        if parts.len() > 1
            && formulas.iter().any(|formula| !formula.rest.is_empty())
            && let Some(bare) = formulas.iter().find(|formula| formula.rest.is_empty())
        {
            let error = Error::syntax("this alternative is no equation or inequality").at(&bare.first.span);
            return fail(error.with_help("write each one out, as in x = 1 or x = 2"));
        }
        Ok((input, Logic::any(parts)))
    }

    fn conjunction(&self, input: Tokens<'a>) -> Parsed<'a, Logic<usize>> {
        self.list(input, Kind::And, Self::member).map(|(rest, parts)| (rest, Logic::all(parts)))
    }

    fn member(&self, start: Tokens<'a>) -> Parsed<'a, Logic<usize>> {
        if start[0].kind == Kind::OpenGroup {
            let (input, group) = self.nested(&start[1..], Self::statements)?;
            return Ok((self.close(&start[0], input)?.0, group));
        }
        let (input, formula) = self.formula(start)?;
        let mut formulas = self.formulas.borrow_mut();
        formulas.push(formula);
        Ok((input, Logic::Leaf(formulas.len() - 1)))
    }

    pub fn formula(&self, input: Tokens<'a>) -> Parsed<'a, Formula> {
        let (mut input, first) = self.sum(input)?;
        let mut formula = Formula::from(first);
        while let Kind::Relation(relation) = input[0].kind {
            let (rest, side) = self.sum(&input[1..])?;
            (input, formula) = (rest, formula.then(relation, side));
        }
        Ok((input, formula))
    }

    fn definitions(&self, mut input: Tokens<'a>) -> Parsed<'a, Vec<(String, Tree)>> {
        let mut definitions = Vec::new();
        while let Some(name) = defined_name(input) {
            let (rest, tree) = self.sum(&input[2..])?;
            definitions.push((name.to_owned(), tree));
            input = opt(alt((just(Kind::Comma), just(Kind::Separator), just(Kind::And)))).parse(rest)?.0;
        }
        if definitions.is_empty() {
            let error = Error::syntax("expected a name and \"=\" after \"where\"");
            return fail(error.at(&input[0].span).with_help("as in: x^2 = u1 where u1 = sqrt(2)"));
        }
        Ok((input, definitions))
    }

    pub fn sum(&self, start: Tokens<'a>) -> Parsed<'a, Tree> {
        let (mut input, mut terms) = (start, Vec::new());
        loop {
            let (rest, sign) = match input[0].kind {
                Kind::Sign(sign) => (self.after_sign(input), sign),
                _ if terms.is_empty() => (input, Sign::Plus),
                _ => return Ok((input, self.spanned(Tree::sum(terms), start, input))),
            };
            let (rest, term) = self.product(rest)?;
            terms.push((sign, term));
            input = rest;
        }
    }

    fn after_sign(&self, input: Tokens<'a>) -> Tokens<'a> {
        if matches!(input[0].kind, Kind::Sign(sign) if sign.is_double()) {
            self.double_signs.borrow_mut().push(&input[0]);
        }
        &input[1..]
    }

    pub fn product(&self, start: Tokens<'a>) -> Parsed<'a, Tree> {
        // Room for the factors that plainly follow.
        let plain = start
            .iter()
            .take_while(|token| matches!(token.kind, Kind::Star | Kind::Caret | Kind::Name(_) | Kind::Number(_)));
        let mut factors = Vec::with_capacity(1 + plain.filter(|token| matches!(token.kind, Kind::Star)).count());
        let mut input = match self.push_plain_power(start, &mut factors) {
            Some(rest) => rest,
            None => {
                let (rest, first) = self.signed(start)?;
                factors.push((Operator::Times, first));
                rest
            }
        };
        loop {
            while let [Token { kind: Kind::Star, .. }, after @ ..] = input
                && let Some(rest) = self.push_plain_power(after, &mut factors)
            {
                input = rest;
            }
            let (rest, operator) = match input[0].kind {
                Kind::Star => (&input[1..], Some(Operator::Times)),
                Kind::Slash => (&input[1..], Some(Operator::Over)),
                _ => (input, None),
            };
            if operator.is_none() {
                if !rest[0].kind.starts_operand() || self.starts_line(rest) {
                    break;
                }
                // A power of a number with letters in its exponent has lost no caret: `a 2^x`.
                let is_power = matches!(self.before(rest).kind, Kind::Name(_) | Kind::Pi | Kind::Close)
                    && matches!(
                        rest[1..],
                        [Token { kind: Kind::Caret, .. }, Token { kind: Kind::Name(_) | Kind::Open, .. }, ..]
                    );
                if matches!(rest[0].kind, Kind::Number(_))
                    && !is_power
                    && self.before(rest).kind != Kind::Postfix(Function::Factorial)
                {
                    return fail(self.lone_number(rest));
                }
                self.note_short_exponent(&factors[factors.len() - 1].1, rest);
                if factors.last().is_some_and(|(operator, _)| *operator == Operator::Over) {
                    factors = vec![(Operator::Times, self.fraction_before_factor(factors, start, rest))];
                }
            }
            let (rest, factor) = self.signed(rest)?;
            factors.push((operator.unwrap_or(Operator::Times), factor));
            input = rest;
        }
        let tree = if factors.len() == 1 { factors.swap_remove(0).1 } else { Node::Product(factors).into() };
        Ok((input, self.spanned(tree, start, input)))
    }

    /// `2^2x` is `2^2*x`, though `2^(2x)` is often meant. Nobody means that by `x^2y`.
    fn note_short_exponent(&self, factor: &Tree, next: Tokens<'a>) {
        let (Node::Power(pair), last) = (&factor.node, self.before(next)) else { return };
        if (matches!(&pair[0].node, Node::Number(_)) || matches!(&pair[0].node, Node::Name(name) if name == "e"))
            && matches!((last.kind, next[0].kind), (Kind::Number(_) | Kind::Name(_), Kind::Name(_)))
            && last.span.end == next[0].span.start
        {
            self.note("short-exponent", || {
                let (power, letter) = (self.excerpt(&factor.span), self.excerpt(&next[0].span));
                format!("{power}{letter} was read as ({power})*{letter}; put a longer exponent in brackets")
            });
        }
    }

    /// `1/2x` is `(1/2)*x`, with a note. Only the first is bracketed, to keep `1/2x/3x/...` flat.
    fn fraction_before_factor(&self, mut factors: Vec<(Operator, Tree)>, start: Tokens<'a>, next: Tokens<'a>) -> Tree {
        let shown = self.excerpt(&(start[0].span.start..self.before(next).span.end));
        let factor = self.excerpt(&next[0].span);
        // A space after a fraction of two numbers leaves no doubt.
        let is_number = |(_, factor): &(Operator, Tree)| matches!(factor.node, Node::Number(_));
        if self.before(next).span.end == next[0].span.start || !factors.iter().rev().take(2).all(is_number) {
            self.note("implicit-product", || {
                format!("{shown}{factor} was read as ({shown})*{factor}; use brackets to divide by a product")
            });
        }
        if let Node::Product(inner) = &mut factors[0].1.node {
            let mut flat = std::mem::take(inner);
            flat.extend(factors.drain(1..));
            factors = flat;
        }
        self.spanned(Node::Product(factors).into(), start, next)
    }

    pub fn signed(&self, start: Tokens<'a>) -> Parsed<'a, Tree> {
        let (mut input, mut negative) = (start, false);
        while let Kind::Sign(sign @ (Sign::Plus | Sign::Minus)) = input[0].kind {
            (input, negative) = (&input[1..], negative != (sign == Sign::Minus));
        }
        let (input, tree) = match input[0].kind {
            Kind::Sign(double) => {
                let (rest, tree) = self.nested(self.after_sign(input), Self::signed)?;
                (rest, self.spanned(Tree::sum(vec![(double, tree)]), input, rest))
            }
            _ => self.power(input)?,
        };
        Ok((input, if negative { self.spanned(Tree::sum(vec![(Sign::Minus, tree)]), start, input) } else { tree }))
    }

    /// Reads a number, a name, or a name to a number, of which long polynomials are made, as `signed` would. Each tree
    /// is built in its place, since moving it would take longer than building it.
    fn push_plain_power(&self, start: Tokens<'a>, factors: &mut Vec<(Operator, Tree)>) -> Option<Tokens<'a>> {
        let ends_at = |position: usize| !matches!(start[position].kind, Kind::Caret | Kind::Degree | Kind::Postfix(_));
        let leaf = |node: Node, position: usize| Tree { node, span: start[position].span.clone() };
        match start[0].kind {
            Kind::Name(name) if ends_at(1) => factors.push((Operator::Times, leaf(Node::Name(name.into()), 0))),
            Kind::Number(digits) if ends_at(1) && !digits.starts_with('.') => {
                factors.push((Operator::Times, leaf(Node::Number(digits.into()), 0)));
            }
            Kind::Name(name) if matches!(start[1].kind, Kind::Caret) && self.depth.get() < MAX_NESTING => {
                let Kind::Number(digits) = start[2].kind else { return None };
                (ends_at(3) && !digits.starts_with('.')).then_some(())?;
                let pair = Box::new([leaf(Node::Name(name.into()), 0), leaf(Node::Number(digits.into()), 2)]);
                factors.push((Operator::Times, self.spanned(Node::Power(pair).into(), start, &start[3..])));
                return Some(&start[3..]);
            }
            _ => return None,
        }
        Some(&start[1..])
    }

    pub fn power(&self, start: Tokens<'a>) -> Parsed<'a, Tree> {
        let (mut input, mut base) = self.primary(start)?;
        if let Kind::Postfix(function) = input[0].kind {
            input = &input[1..];
            base = self.spanned(Node::Call(function, vec![base]).into(), start, input);
        }
        if matches!(input[0].kind, Kind::Degree) {
            input = &input[1..];
            base = self.spanned(Node::Call(Function::Degrees, vec![base]).into(), start, input);
        }
        match opt(preceded(just(Kind::Caret), |rest| self.nested(rest, Self::signed))).parse(input)? {
            (input, Some(exponent)) => {
                self.note_power(start, &base, &exponent);
                Ok((input, self.spanned(Node::Power(Box::new([base, exponent])).into(), start, input)))
            }
            (input, None) => Ok((input, base)),
        }
    }

    /// `ln(x - 1)^2` and `5^65^w` are meant in two ways. Programs write `**`, and mean what is read.
    fn note_power(&self, start: Tokens<'a>, base: &Tree, exponent: &Tree) {
        let is_typed = || self.source.get(base.span.end..exponent.span.start).is_some_and(|gap| !gap.contains("**"));
        match (&base.node, &exponent.node) {
            (Node::Call(Function::Ln | Function::Log, arguments), _)
                if matches!(start[0].kind, Kind::Function(_))
                    && matches!(arguments[0].node, Node::Sum(_))
                    && is_typed() =>
            {
                self.note("power-of-logarithm", || {
                    let shown = self.excerpt(&base.span);
                    format!("the power after {shown} was read as that of the logarithm; for one of its argument, put it inside the brackets")
                });
            }
            (Node::Number(_), Node::Power(pair))
                if matches!(&pair[0].node, Node::Number(digits) if digits.len() > 1)
                    && pair[0].span.start == exponent.span.start
                    && is_typed() =>
            {
                self.note("one-token", || {
                    let (base, exponent) = (self.excerpt(&base.span), self.excerpt(&exponent.span));
                    format!("{base}^{exponent} was read as {base}^({exponent}); put * between two powers")
                });
            }
            _ => {}
        }
    }

    pub fn primary(&self, start: Tokens<'a>) -> Parsed<'a, Tree> {
        let rest = start.get(1..).unwrap_or_default();
        let (input, node) = match start[0].kind {
            Kind::Number(digits) if digits.starts_with('.') => (rest, Node::Number(format!("0{digits}").into())),
            Kind::Number(digits) => (rest, Node::Number(digits.into())),
            Kind::Name(name) => (rest, Node::Name(name.into())),
            Kind::I => (rest, Node::I),
            Kind::Pi => (rest, Node::Pi),
            Kind::Function(function) if function.is_transcendental() => {
                self.nested(rest, |rules, _| rules.application(function, start))?
            }
            Kind::Function(function) => self.nested(rest, |rules, rest| rules.call(function, rest))?,
            Kind::Applied(name) => self.applied(name, rest)?,
            Kind::Prefix(function) => self.nested(rest, |rules, rest| rules.prefixed(function, rest))?,
            Kind::Open => {
                let (rest, inner) = self.nested(rest, Self::sum)?;
                (self.close(&start[0], rest)?.0, inner.node)
            }
            Kind::OpenBar => {
                let (rest, inner) = self.nested(rest, Self::sum)?;
                (self.close(&start[0], rest)?.0, Node::Call(Function::Abs, vec![inner]))
            }
            _ => return fail(self.missing_operand(start)),
        };
        Ok((input, self.spanned(node.into(), start, input)))
    }

    fn call(&self, function: Function, start: Tokens<'a>) -> Parsed<'a, Node> {
        let name = function.name();
        match function {
            Function::Sum | Function::Product | Function::Diff => return self.with_variable(function, start),
            Function::Matrix => return self.matrix(start),
            Function::Piecewise => return self.piecewise(start),
            Function::Det if start[0].kind == Kind::Function(Function::Matrix) => {
                return self.primary(start).map(|(rest, matrix)| (rest, Node::Call(function, vec![matrix])));
            }
            _ => {}
        }
        if matches!(function, Function::Sqrt | Function::Cbrt) && !matches!(start[0].kind, Kind::Open | Kind::End) {
            return self.bare_root(function, start, None);
        }
        if function == Function::Root && start[0].kind == Kind::Base {
            let (input, index) = self.primary(&start[1..])?;
            return self.bare_root(function, input, Some(index));
        }
        if function == Function::LambertW && start[0].kind == Kind::Base {
            let (input, branch) = self.script(&start[1..])?;
            let (input, argument) = self.primary(input)?;
            return Ok((input, Node::Call(function, vec![argument, branch])));
        }
        if start[0].kind != Kind::Open {
            let error = Error::syntax(format!("expected \"(\" after \"{name}\", but found {}", self.quoted(&start[0])));
            return fail(error.at(&start[0].span).with_help(format!("put the argument in brackets: {name}(...)")));
        }
        let (input, mut arguments) = self.list(&start[1..], Kind::Comma, Self::sum)?;
        let (input, ()) = self.close(&start[0], input)?;
        if self.typed(self.before(start)).eq_ignore_ascii_case("productlog") {
            // The Wolfram Language has the branch first.
            arguments.reverse();
        }
        if !function.arity().contains(&arguments.len()) {
            let (count, example) = match function.arity().end() {
                _ if function == Function::LambertW => ("one argument, or that and the branch", "-1/4, -1"),
                3 => ("three arguments", "cos(x) - x, 0, 1"),
                1 => ("one argument", "2"),
                2 => ("two arguments", "..., 5"),
                _ => ("two arguments or more", "x, 5"),
            };
            let span = self.before(start).span.start..self.before(input).span.end;
            let error = Error::syntax(format!("\"{name}\" takes {count}"));
            return fail(error.at(&span).with_help(format!("as in {name}({example})")));
        }
        self.note_tight_comma(&arguments);
        Ok((input, Node::Call(function, arguments)))
    }

    /// Notes that in `max(1,5, x)` the first comma looks like a decimal one.
    fn note_tight_comma(&self, arguments: &[Tree]) {
        let comma = |pair: &[Tree]| self.source.get(pair[0].span.end.saturating_sub(1)..=pair[1].span.start);
        let is_tight =
            |pair: &&[Tree]| matches!(comma(pair).map(str::as_bytes), Some([b'0'..=b'9', b',', b'0'..=b'9']));
        if let Some(pair) = arguments.windows(2).find(is_tight)
            && arguments.windows(2).any(|pair| comma(pair).is_some_and(|text| text.contains(", ")))
        {
            self.note("argument-comma", || {
                let shown = self.excerpt(&(pair[0].span.start..pair[1].span.end));
                format!("{shown} was read as two arguments; in a function, write a decimal with a point")
            });
        }
    }

    /// Adds a note, unless there is one of its kind.
    pub fn note<M: Into<Message>>(&self, code: &'static str, message: impl FnOnce() -> M) {
        Note::add_once(&mut self.notes.borrow_mut(), code, message);
    }

    /// A root sign without brackets covers one number or letter.
    fn bare_root(&self, function: Function, start: Tokens<'a>, index: Option<Tree>) -> Parsed<'a, Node> {
        let (input, sign) = match start[0].kind {
            Kind::Sign(sign) if sign != Sign::Plus => (self.after_sign(start), sign),
            _ => (start, Sign::Plus),
        };
        let (input, covered) = self.primary(input)?;
        let covered = Tree::sum(vec![(sign, covered)]);
        let goes_on = input[0].kind == Kind::Caret
            || input[0].kind.starts_operand() && !matches!(input[0].kind, Kind::Function(_));
        if goes_on && start[0].kind != Kind::Open {
            self.note("root-sign", || {
                let shown = self.excerpt(&(start[0].span.start..self.before(input).span.end));
                format!("the root sign was read as covering only {shown}; brackets make it cover more")
            });
        }
        Ok((input, Node::Call(function, [covered].into_iter().chain(index).collect())))
    }

    pub fn close(&self, open: &Token, input: Tokens<'a>) -> Parsed<'a, ()> {
        match (open.kind, input[0].kind) {
            (Kind::Open, Kind::Close) | (Kind::OpenBar, Kind::CloseBar) | (Kind::OpenGroup, Kind::CloseGroup) => {
                Ok((&input[1..], ()))
            }
            (Kind::OpenBar, Kind::End | Kind::Relation(_) | Kind::Close) => fail(never_closed(open)),
            (Kind::OpenBar, _) => fail(
                Error::syntax(format!("expected an operator or \"|\", but found {}", self.quoted(&input[0])))
                    .at(&input[0].span),
            ),
            (_, Kind::End | Kind::Relation(_) | Kind::CloseBar) => {
                fail(Error::syntax("this \"(\" is never closed").at(&open.span).with_help("add a \")\" where it ends"))
            }
            _ => fail(
                Error::syntax(format!("expected an operator or \")\", but found {}", self.quoted(&input[0])))
                    .at(&input[0].span),
            ),
        }
    }

    pub fn nested<T>(&self, input: Tokens<'a>, rule: impl FnOnce(&Self, Tokens<'a>) -> Parsed<'a, T>) -> Parsed<'a, T> {
        if self.depth.get() == MAX_NESTING {
            return fail(past_limit("the nesting", MAX_NESTING, "levels").at(&self.before(input).span));
        }
        self.depth.set(self.depth.get() + 1);
        let parsed = deeper(|| rule(self, input));
        self.depth.set(self.depth.get() - 1);
        parsed
    }

    fn missing_operand(&self, input: Tokens<'a>) -> Error {
        let found = &input[0];
        if input.len() == self.tokens.len() {
            let message = match found.kind {
                Kind::End => "there is nothing to read".to_owned(),
                _ => format!("expected a number, a name or \"(\", but found {}", self.quoted(found)),
            };
            return Error::syntax(message).at(&found.span).with_help("an equation looks like this: x^2 - 3x = 4");
        }
        let previous = self.before(input);
        let (after, but) = (self.quoted(previous), self.quoted(found));
        let without = |span: &Span| {
            let (left, right) = (&self.source[..span.start], &self.source[span.end..]);
            format!("{left}{}", if left.ends_with(' ') { right.trim_start() } else { right })
        };
        let two_operators = matches!(found.kind, Kind::Star | Kind::Slash | Kind::Caret)
            && !matches!(previous.kind, Kind::Open | Kind::OpenBar | Kind::OpenGroup);
        let help = if two_operators && self.source.len() <= 40 {
            format!("remove one of the two: {}, or {}", without(&found.span), without(&previous.span))
        } else {
            format!("put a term after {after}, or remove it")
        };
        Error::syntax(format!("expected a number, a name or \"(\" after {after}, but found {but}"))
            .at(&found.span)
            .with_help(help)
    }

    /// A number is never an implicit factor: `x 3` may have lost a `^` as well as a `*`.
    fn lone_number(&self, input: Tokens<'a>) -> Error {
        let previous = self.before(input);
        let (left, right) = (self.excerpt(&previous.span), self.excerpt(&input[0].span));
        if let (
            Kind::Number(_),
            [_, Token { kind: Kind::Slash, .. }, below @ Token { kind: Kind::Number(_), .. }, ..],
        ) = (previous.kind, input)
        {
            let fraction = format!("{right}/{}", self.excerpt(&below.span));
            return Error::ambiguity(format!(
                "\"{left} {fraction}\" may be a mixed number, {left} + {fraction}, or {left}*({fraction})"
            ))
            .at(&(previous.span.start..below.span.end))
            .with_help("write the one that you mean, as one fraction or a decimal");
        }
        let (left, other) = match previous.kind {
            Kind::Number(_) => (left.clone(), format!("{left}{right}")),
            Kind::Close => ("(...)".to_owned(), format!("(...)^{right}")),
            Kind::CloseBar => ("|...|".to_owned(), format!("|...|^{right}")),
            _ => (left.clone(), format!("{left}^{right}")),
        };
        Error::ambiguity(format!("an operator is missing before \"{right}\": this may be {left}*{right} or {other}"))
            .at(&input[0].span)
            .with_help("write the one that you mean")
    }

    /// The token before `input`, which is not the whole list.
    pub fn before(&self, input: Tokens<'a>) -> &'a Token<'a> {
        &self.tokens[self.tokens.len() - input.len() - 1]
    }

    pub fn starts_line(&self, input: Tokens<'a>) -> bool {
        breaks_line(self.before(input), &input[0], self.source)
    }

    #[inline]
    pub fn spanned(&self, mut tree: Tree, start: Tokens<'a>, rest: Tokens<'a>) -> Tree {
        let (first, last) = (&start[0].span, &self.before(rest).span);
        tree.span = first.start.min(last.start)..first.end.max(last.end);
        tree
    }

    pub fn excerpt(&self, span: &Span) -> String {
        let text = self.source.get(span.clone()).unwrap_or_default();
        text.char_indices().nth(24).map_or_else(|| text.to_owned(), |(cut, _)| format!("{}...", &text[..cut]))
    }

    pub fn quoted(&self, token: &Token) -> String {
        if token.kind == Kind::End { "the end".to_owned() } else { format!("\"{}\"", self.excerpt(&token.span)) }
    }
}

fn defined_name<'a>(input: Tokens<'a>) -> Option<&'a str> {
    match input {
        [Token { kind: Kind::Name(name), .. }, Token { kind: Kind::Relation(Relation::Equal), .. }, ..] => Some(name),
        _ => None,
    }
}
