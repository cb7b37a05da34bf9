//! `a*x + b*y = c` in integers, and `a*x = c` modulo `b`, by Euclid's algorithm.

use crate::answer::{Line, Numbers, Step};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr, Layout};
use crate::problem::Input;
use crate::simplex::affine;
use crate::steps::Working;
use crate::syntax::{Prose, Relation, Sign, Tree};
use rug::Integer;
use rug::ops::RemRounding;

/// Longer numbers take too many divisions to be read.
const MAX_BITS: u32 = 64;

fn number(value: &Integer) -> Tree {
    Layout::alone(&value.into())
}

/// `3*7 - 4*5`.
fn combination(terms: [(&Integer, &Integer); 2]) -> Tree {
    let term = |(times, of): (&Integer, &Integer)| {
        let product = Tree::fraction(vec![number(&times.as_abs()), number(&of.as_abs())], Vec::new());
        (if times.is_negative() == of.is_negative() { Sign::Plus } else { Sign::Minus }, product)
    };
    Tree::sum(terms.map(term).to_vec())
}

pub(crate) fn by_euclid(mut w: Working, input: &Input, numbers: &Numbers, budget: &Budget) -> Result<Vec<Step>> {
    let unfit = || Error::unsupported("a working is given for one linear equation in two integers, or in one residue");
    let unknowns: Vec<Atom> = input.scope.unknowns().iter().cloned().map(Atom::symbol).collect();
    let is_equation = input.statement.others.is_empty()
        && input.formula().rest.iter().all(|(relation, _)| *relation == Relation::Equal);
    let has_quotient = |side: &Tree| input.real_value(side, budget).is_ok_and(|(_, demands)| !demands.is_empty());
    if !is_equation || input.statement.has_choice() || input.statement.sides().any(has_quotient) {
        return Err(unfit());
    }
    let row = affine(&input.difference(budget)?, &unknowns)
        .filter(|row| row.iter().all(|c| c.is_integer()))
        .ok_or_else(unfit)?;
    let row: Vec<Integer> = row.into_iter().map(|c| c.into_numer_denom().0).collect();
    let ([a, b, c], modulus) = match (&row[..], numbers) {
        ([a, b, c], Numbers::Integers) => ([a.clone(), b.clone(), -c.clone()], None),
        ([a, c], Numbers::Modulo(modulus)) => ([a.clone(), modulus.clone(), -c.clone()], Some(modulus)),
        _ => return Err(unfit()),
    };
    if [&a, &b].iter().any(|entry| entry.is_zero() || entry.significant_bits() > MAX_BITS) {
        return Err(unfit());
    }
    let (common, [s, t]) = divisions(&mut w, &a, &b);
    let say = |w: &mut Working, prose: Prose| w.line(Line::Sentence(prose));
    if !c.is_divisible(&common) {
        w.step("Test the right side", "Every combination of the two numbers is a multiple of their common divisor.");
        say(
            &mut w,
            Prose::default()
                .math(number(&c))
                .words(" is no multiple of ")
                .math(number(&common))
                .words(", so there is no solution."),
        );
        return Ok(w.into_steps());
    }
    let (times, steps) = (c.clone() / &common, [b.clone() / &common, -a.clone() / &common]);
    let first = [s * &times, t * &times];
    w.step("Find one solution", "Multiply so that the common divisor becomes the right side.");
    w.formula(combination([(&a, &first[0]), (&b, &first[1])]).equals(number(&c)));
    if modulus.is_some() {
        let least = first[0].clone().rem_euc(&steps[0]);
        w.step("Reduce it", "Any two solutions differ by a multiple of the modulus over the common divisor.");
        let start = Prose::default().math(number(&first[0])).words(" leaves ").math(number(&least));
        say(&mut w, start.words(" on division by ").math(number(&steps[0])).words("."));
        return Ok(w.into_steps());
    }
    w.step(
        "Find the others",
        "From one solution to the next, the two terms change by the same amount, in opposite directions.",
    );
    let count = Expr::symbol(&w.shown("t"));
    for ((unknown, first), step) in unknowns.iter().zip(&first).zip(&steps) {
        w.formula(Tree::name(unknown.name()).equals(Layout::polynomial(&(&count * Expr::from(step) + first))));
    }
    if input.scope.is_positive || !input.scope.assumptions.is_empty() {
        w.say("Here $t$ is an integer. The result has those points that meet the assumptions.");
    } else {
        w.say("Here $t$ is any integer. The result counts from the least value of the first unknown that is not negative.");
    }
    Ok(w.into_steps())
}

/// Writes Euclid's divisions, and the way back. Gives the gcd, and its multipliers for `a` and `b`.
fn divisions(w: &mut Working, a: &Integer, b: &Integer) -> (Integer, [Integer; 2]) {
    let unit = |entry: &Integer| Integer::from(entry.cmp0() as i32);
    let mut rows = vec![(a.clone().abs(), [unit(a), Integer::ZERO]), (b.clone().abs(), [Integer::ZERO, unit(b)])];
    rows.sort_by(|first, second| second.0.cmp(&first.0));
    w.step("Divide with remainders", "The last remainder that is not 0 is the greatest common divisor.");
    loop {
        let ((dividend, before), (divisor, last)) = (&rows[rows.len() - 2], &rows[rows.len() - 1]);
        let (quotient, remainder) = dividend.clone().div_rem(divisor.clone());
        let product = Tree::fraction(vec![number(&quotient), number(divisor)], Vec::new());
        let terms = [product].into_iter().chain((!remainder.is_zero()).then(|| number(&remainder)));
        w.formula(number(dividend).equals(Tree::sum(terms.map(|term| (Sign::Plus, term)).collect())));
        if remainder.is_zero() {
            break;
        }
        let multipliers = [0, 1].map(|index| before[index].clone() - &quotient * &last[index]);
        rows.push((remainder, multipliers));
    }
    w.step("Write it as a combination of the two numbers", "Each remainder is one, by the division that left it.");
    for (remainder, [s, t]) in &rows[2.min(rows.len() - 1)..] {
        w.formula(number(remainder).equals(combination([(a, s), (b, t)])));
    }
    rows.pop().unwrap_or_default()
}
