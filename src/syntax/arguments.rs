//! Functions as a textbook applies them: `sin 2x`, `cos^2 x`, `log_2(x)`.

use super::functions::Function;
use super::parser::{Parsed, Rules, Tokens, fail};
use super::runs::shortened;
use super::token::{Kind, Token};
use super::tree::{Node, Operator, Sign, Tree};
use crate::error::{Error, Span};
use crate::message::{Setting, message};

fn touch(first: &Token, second: &Token) -> bool {
    first.span.end == second.span.start
}

fn is_minus_one(tree: &Tree) -> bool {
    matches!(&tree.node, Node::Sum(terms)
        if matches!(&terms[..], [(Sign::Minus, Tree { node: Node::Number(one), .. })] if one == "1"))
}

fn is_latin_letter(token: &&Token) -> bool {
    token.span.len() == 1 && matches!(token.kind, Kind::Name(_) | Kind::I)
}

/// What an argument without brackets does with the token after it.
struct Reach {
    /// How the next factor is joined to it, if it goes on.
    joint: Option<Operator>,
    is_guess: bool,
}

impl<'a> Rules<'a> {
    /// `start` is at the function's name.
    pub fn application(&self, mut function: Function, start: Tokens<'a>) -> Parsed<'a, Node> {
        let (mut input, mut base, mut power) = (&start[1..], None, None);
        if function == Function::Log {
            (input, base) = self.base(input)?;
        }
        if input[0].kind == Kind::Caret {
            (input, power) = self.script(&input[1..]).map(|(rest, power)| (rest, Some(power)))?;
            if function == Function::Log && base.is_none() && input[0].kind == Kind::Base {
                (input, base) = self.base(input)?;
            }
        }
        let head = self.span_of(start, input);
        if power.take_if(|power| is_minus_one(power)).is_some() {
            function = self.inverse(function, &head, input)?.1;
        }
        let is_wolfram = self.typed(&start[0]) == "Log" && self.typed(&input[0]) == "[" && base.is_none();
        let (rest, mut arguments) = match input[0].kind {
            Kind::Open => self.bracketed_arguments(function, input)?,
            _ => self.bare_argument(function, &head, input).map(|(rest, only)| (rest, vec![only]))?,
        };
        let whole = self.span_of(start, rest);
        let takes_base = function == Function::Log && base.is_none();
        match arguments.len() {
            1 if is_wolfram => function = Function::Ln,
            1 if takes_base => {
                self.note("log-base", || {
                    "log was read as the logarithm to base 10; write ln for the natural one".to_owned()
                });
                arguments.push(Tree::number(10).placed_at(&start[0].span));
            }
            1 => arguments.extend(base),
            2 if is_wolfram => arguments.reverse(),
            2 if takes_base => self.note_comma_before_base(&arguments),
            _ if takes_base => {
                let error = Error::syntax("\"log\" takes one argument, or that and the base");
                return fail(error.at(&whole).with_help("as in log(8, 2)"));
            }
            _ => {
                let name = self.excerpt(&head);
                let error = Error::syntax(format!("\"{name}\" takes one argument"));
                return fail(error.at(&whole).with_help(format!("as in {name}(2)")));
            }
        }
        if function.is_circular() {
            self.note_radians(&arguments[0]);
        }
        if let Some(range) = function.entry().range {
            self.note("range", || format!("books differ on {0}; here {0} has its values {range}", function.name()));
        }
        let call = Node::Call(function, arguments);
        Ok((
            rest,
            match power {
                Some(power) => Node::Power(Box::new([Tree { node: call, span: whole }, power])),
                None => call,
            },
        ))
    }

    /// What follows `log`: `_b`, or the digits of `log2(x)`. But `log2` before no argument is `log(2)`.
    fn base(&self, input: Tokens<'a>) -> Parsed<'a, Option<Tree>> {
        let digits = match input[0].kind {
            Kind::Base => return self.script(&input[1..]).map(|(rest, base)| (rest, Some(base))),
            Kind::Number(digits) if touch(self.before(input), &input[0]) => digits,
            _ => return Ok((input, None)),
        };
        let after = match &input[1..] {
            [Token { kind: Kind::Caret, .. }, Token { kind: Kind::Number(_), .. }, after @ ..] => after,
            [
                Token { kind: Kind::Caret, .. },
                Token { kind: Kind::Open, .. },
                _,
                Token { kind: Kind::Close, .. },
                after @ ..,
            ] => after,
            after => after,
        };
        if !after[0].kind.starts_operand() || self.starts_line(after) {
            return Ok((input, None));
        }
        let shown = self.excerpt(&input[0].span);
        if touch(&input[0], &input[1]) && matches!(input[1].kind, Kind::Name(_) | Kind::Pi | Kind::I) {
            let letter = self.excerpt(&input[1].span);
            let error = Error::ambiguity(format!("this may be log_{shown}({letter}) or log({shown}{letter})"));
            return fail(
                error.at(&(self.before(input).span.start..input[1].span.end)).with_help("write the one that you mean"),
            );
        }
        if !["2", "10"].contains(&digits) {
            self.note("log-digits", || {
                format!("log{shown} was read as the logarithm to base {shown}; write log({shown}) for that of {shown}")
            });
        }
        self.primary(input).map(|(rest, base)| (rest, Some(base)))
    }

    /// A base or a power on a function's name.
    pub(super) fn script(&self, start: Tokens<'a>) -> Parsed<'a, Tree> {
        if start[0].kind != Kind::Sign(Sign::Minus) {
            return self.primary(start);
        }
        let (rest, tree) = self.primary(&start[1..])?;
        Ok((rest, self.spanned(Tree::sum(vec![(Sign::Minus, tree)]), start, rest)))
    }

    /// What `sin^-1` stands for.
    fn inverse(&self, function: Function, head: &Span, input: Tokens<'a>) -> Parsed<'a, Function> {
        let (shown, name) = (self.excerpt(head), function.name());
        let Some(inverse) = function.entry().inverse else {
            let error = Error::unsupported(format!("\"{shown}\" may be the inverse function or 1/{name}(...)"));
            return fail(error.at(head).with_help("write the one that you mean"));
        };
        self.note("inverse-function", || {
            format!("{shown} was read as {}; write 1/{name}(...) for the reciprocal", inverse.name())
        });
        Ok((input, inverse))
    }

    fn bracketed_arguments(&self, function: Function, start: Tokens<'a>) -> Parsed<'a, Vec<Tree>> {
        let (input, mut arguments) = self.list(&start[1..], Kind::Comma, Self::sum)?;
        let (input, ()) = self.close(&start[0], input)?;
        // In `cos(x + 30)°` it is the angle that has a unit.
        if function.is_circular() && input[0].kind == Kind::Degree && arguments.len() == 1 {
            let angle = Node::Call(Function::Degrees, arguments).into();
            arguments = vec![self.spanned(angle, start, &input[1..])];
            return Ok((&input[1..], arguments));
        }
        let is_fraction = self.typed(&start[0]).ends_with(|c: char| c == 'c' || c.is_numeric());
        if is_fraction && matches!(input[0].kind, Kind::Name(_)) && !self.starts_line(input) {
            self.note_reach(function, start, input);
        }
        Ok((input, arguments))
    }

    /// An angle of more than a turn was most likely meant in degrees.
    fn note_radians(&self, angle: &Tree) {
        let is_large = |term: &&Tree| matches!(&term.node, Node::Number(digits) if digits.parse().is_ok_and(|size: f64| size > std::f64::consts::TAU));
        let large = match &angle.node {
            Node::Sum(terms) => terms.iter().map(|(_, term)| term).find(is_large),
            _ => Some(angle).filter(is_large),
        };
        if let Some(term) = large {
            self.note("radians", || {
                let shown = shortened(&term.to_string());
                format!("the angle {shown} was read in radians; write {shown}° for degrees")
            });
        }
    }

    /// Notes that in `log(1,5)` the comma may be a decimal one.
    fn note_comma_before_base(&self, arguments: &[Tree]) {
        let comma = self.source.get(arguments[0].span.end.saturating_sub(1)..=arguments[1].span.start);
        if matches!(comma.map(str::as_bytes), Some([b'0'..=b'9', b',', b'0'..=b'9'])) {
            self.note("argument-comma", || {
                let base = self.excerpt(&arguments[1].span);
                format!("the {base} after the comma was read as the base; in a function, write a decimal with a point")
            });
        }
    }

    /// A product of numbers and letters, up to the next sign or function.
    fn bare_argument(&self, function: Function, head: &Span, start: Tokens<'a>) -> Parsed<'a, Tree> {
        if !start[0].kind.starts_operand() && start[0].kind != Kind::Sign(Sign::Minus) {
            let name = self.excerpt(head);
            let error =
                Error::syntax(format!("expected an argument after \"{name}\", but found {}", self.quoted(&start[0])));
            return fail(error.at(&start[0].span).with_help(format!("put the argument in brackets: {name}(...)")));
        }
        self.check_word(function, start)?;
        let (mut input, first) = self.signed(start)?;
        // `sin - x` may be what is left of a name.
        let mut is_guess = start[0].kind == Kind::Sign(Sign::Minus) && !touch(&start[0], &start[1]);
        let mut has_letter = false;
        let mut factors = vec![(Operator::Times, first)];
        let mut last = start;
        loop {
            let is_closed = |token: &Token| matches!(token.kind, Kind::Function(_) | Kind::Open | Kind::OpenBar);
            if is_closed(&last[0]) || self.before(input).kind == Kind::Degree || self.starts_line(input) {
                break;
            }
            has_letter |= factors[factors.len() - 1].1.contains(|node| matches!(node, Node::Name(_)));
            let reach = self.reach(function, has_letter, input);
            is_guess |= reach.is_guess;
            let Some(joint) = reach.joint else { break };
            last = if matches!(input[0].kind, Kind::Star | Kind::Slash) { &input[1..] } else { input };
            let (rest, factor) = self.power(last)?;
            factors.push((joint, factor));
            input = rest;
        }
        if is_guess {
            self.note_reach(function, start, input);
        }
        let tree = if factors.len() == 1 { factors.swap_remove(0).1 } else { Node::Product(factors).into() };
        Ok((input, self.spanned(tree, start, input)))
    }

    /// Until it has a letter, an argument is a coefficient that waits for one.
    fn reach(&self, function: Function, has_letter: bool, next: Tokens<'a>) -> Reach {
        let guess = |goes_on: bool, joint| Reach { joint: goes_on.then_some(joint), is_guess: true };
        let is_tight = touch(self.before(next), &next[0]);
        match (next[0].kind, next.get(1).map(|token| token.kind)) {
            (Kind::Name("e"), Some(Kind::Caret)) if has_letter => guess(false, Operator::Times),
            (Kind::Name(_) | Kind::Pi | Kind::I, _) => {
                // LaTeX needs the space of `\sin \omega t`.
                let is_apart = !is_tight && !self.typed(self.before(next)).starts_with('\\');
                Reach { joint: Some(Operator::Times), is_guess: is_apart && (has_letter || !function.is_circular()) }
            }
            (Kind::Open | Kind::OpenBar | Kind::Function(Function::Sqrt | Function::Cbrt | Function::Root), _) => {
                guess(!has_letter, Operator::Times)
            }
            (Kind::Slash | Kind::Star, Some(Kind::Function(after))) if after.is_transcendental() => {
                Reach { joint: None, is_guess: false }
            }
            (Kind::Slash, Some(Kind::Number(_))) => guess(is_tight, Operator::Over),
            (Kind::Slash, Some(after)) => {
                guess(is_tight && !has_letter && matches!(after, Kind::Name(_) | Kind::Pi), Operator::Over)
            }
            (Kind::Star, Some(Kind::Name(_) | Kind::Pi)) if !has_letter => {
                guess(function.is_circular(), Operator::Times)
            }
            _ => Reach { joint: None, is_guess: false },
        }
    }

    fn note_reach(&self, function: Function, start: Tokens<'a>, rest: Tokens<'a>) {
        self.note("argument", || {
            let shown = self.excerpt(&self.span_of(start, rest));
            format!("the argument of {} was read as {shown}; brackets leave no doubt", function.name())
        });
    }

    /// `sinx` and `coswt` are functions of letters, `cost` may be, and `distance` is not.
    fn check_word(&self, function: Function, argument: Tokens<'a>) -> Parsed<'a, ()> {
        let (name, position) = (self.before(argument), self.tokens.len() - argument.len() - 1);
        if !matches!(name.kind, Kind::Function(_)) {
            return Ok((argument, ()));
        }
        let touching = |pair: &&[Token]| touch(&pair[0], &pair[1]);
        let before = self.tokens[..=position].windows(2).rev().take_while(touching).map(|pair| &pair[0]);
        let after = self.tokens[position..].windows(2).take_while(touching).map(|pair| &pair[1]);
        let before: Vec<&Token> = before.take_while(is_latin_letter).collect();
        let after: Vec<&Token> = after.take_while(is_latin_letter).collect();
        let Some(last) = after.last() else { return Ok((argument, ())) };
        let span = before.last().unwrap_or(&name).span.start..last.span.end;
        if before.len() > 2 || after.len() > 2 || after.len() == 2 && !matches!(last.kind, Kind::Name("x" | "t")) {
            let error =
                Error::syntax(format!("\"{}\" looks like a word, not like a function of letters", self.excerpt(&span)));
            return fail(
                error
                    .at(&span)
                    .with_help(message!["put the argument in brackets, or make the word a name with ", Setting::Names]),
            );
        }
        if last.kind != Kind::Name("x") {
            self.note("function-in-word", || {
                let reading = format!("{} was read with the function {} in it; ", self.excerpt(&span), function.name());
                message![reading, Setting::Names, " makes it one name"]
            });
        }
        Ok((argument, ()))
    }

    pub fn span_of(&self, start: Tokens<'a>, rest: Tokens<'a>) -> Span {
        self.spanned(Node::I.into(), start, rest).span
    }

    pub(super) fn typed(&self, token: &Token) -> &'a str {
        self.source.get(token.span.clone()).unwrap_or_default()
    }
}
