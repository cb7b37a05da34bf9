//! Newton's search for linear factors: `m x + n` at consecutive integers is a progression of divisors of the values.

use super::{Subject, Working, default};
use crate::arith::{factor_integer, is_prime_integer};
use crate::error::{Error, Result};
use crate::expr::{Expr, polynomial_tree, rational_polynomial_tree};
use crate::message::{Setting, message};
use crate::syntax::{Prose, Tree};
use crate::univariate::{Poly, RationalPoly};
use rug::{Integer, Rational};

/// Pairs of divisors of the outer coefficients that are searched.
const MAX_PAIRS: usize = 200_000;
const SHOWN_DIVISORS: usize = 24;
const SHOWN_PROGRESSIONS: usize = 12;
/// A further row is worth making by hand while its value is below this, or while this many candidates remain.
const EASY_VALUE: u32 = 1000;
const MANY_CANDIDATES: usize = 6;

pub(super) fn work(w: &mut Working, subject: &Subject) -> Result<()> {
    let typed = subject.rational()?;
    let mut f = typed.primitive().clone().times(typed.content().numer());
    if !typed.content().is_integer() {
        w.step(
            "Clear the fractions",
            &format!("The search needs whole coefficients, so multiply by ${}$.", typed.content().denom()),
        );
        w.formula(polynomial_tree(&f, w.unknown()).equals(Tree::number(0)));
    }
    let mut is_first = true;
    while f.degree() > 1 || is_first && f.degree() == 1 {
        let found = search(w, &f, is_first)?;
        is_first = false;
        if found.is_empty() {
            break;
        }
        for factor in found {
            f = f.cofactor(&factor, w.budget)?;
            w.root_with(None, -Expr::from(&factor[0]) * Expr::from(&factor[1]).inverse())?;
        }
    }
    let mut rest: Vec<_> = subject.pieces.iter().filter(|piece| piece.coefficients.len() > 2).cloned().collect();
    if f.degree() == 1 {
        rest.push(super::Piece {
            coefficients: f.iter().map(Expr::from).collect(),
            multiplicity: 1,
            roots: Vec::new(),
            account: Vec::new(),
        });
    }
    default::finish(w, &rest, false)
}

/// Ascending; `None` if there are too many, or the number cannot be factored quickly.
fn positive_divisors(n: &Integer) -> Option<Vec<Integer>> {
    let mut divisors = vec![Integer::from(1)];
    for (prime, power) in factor_integer(n, 0) {
        let count = divisors.len();
        if !is_prime_integer(&prime) || count * (power as usize + 1) > MAX_PAIRS {
            return None;
        }
        for k in 0..count * power as usize {
            divisors.push(divisors[k].clone() * &prime);
        }
    }
    divisors.sort();
    Some(divisors)
}

fn number(value: impl std::fmt::Display) -> Prose {
    Prose::default().math(Tree::number(value))
}

fn list(values: impl Iterator<Item = Prose>) -> Prose {
    values
        .enumerate()
        .fold(Prose::default(), |all, (index, value)| all.words(if index == 0 { "" } else { ", " }).then(&value))
}

/// One table, its progressions and their divisions. Returns the linear factors that it proves.
fn search(w: &mut Working, f: &Poly, is_first: bool) -> Result<Vec<Poly>> {
    let value = |k: i64| f.at(&Rational::from(k)).into_numer_denom().0;
    let mut points = vec![1, 0, -1];
    let mut candidates = Vec::new();
    if points.iter().all(|&k| !value(k).is_zero()) {
        candidates = pairs(f)?;
        for k in [1, -1, 2, -2, 3, -3] {
            let at_k = value(k);
            if k.abs() > 1 {
                if candidates.len() <= 1 || candidates.len() <= MANY_CANDIDATES && *at_k.as_abs() >= EASY_VALUE {
                    break;
                }
                points.insert(if k > 0 { 0 } else { points.len() }, k);
            }
            if at_k.is_zero() {
                break;
            }
            candidates.retain(|g: &Poly| at_k.is_divisible(&(g[1].clone() * k + &g[0])));
        }
    }
    let title = if is_first { "Tabulate values and their divisors" } else { "Repeat on the quotient" };
    w.step(title, "If $m*x + n$ is a factor of $f(x)$, then $m*k + n$ divides $f(k)$ for every whole number $k$.");
    let applied = Tree::from(crate::syntax::Node::Apply("f".into(), Box::new(Tree::name(w.unknown()))));
    w.formula(applied.equals(polynomial_tree(f, w.unknown())));
    w.table(
        &["$k$", "$f(k)$", "divisors, with either sign"],
        points.iter().map(|&k| vec![number(k), number(value(k)), divisor_cell(&value(k))]).collect(),
    );
    for &k in points.iter() {
        w.record(&format!("f({k})"), Tree::number(value(k)));
    }
    let zeros: Vec<Poly> = points.iter().filter(|&&k| value(k).is_zero()).map(|&k| Poly::small(&[-k, 1])).collect();
    if !zeros.is_empty() {
        w.step("Divide", "A zero in the table is a root at once, and its factor can be divided out.");
        return divide(w, f, &zeros);
    }
    let why = "A factor puts one divisor in each row, falling from row to row by the same $m$, which divides the leading coefficient.";
    w.step("Find the progressions", why);
    if candidates.is_empty() {
        w.say("There is no such progression, so there is no linear factor.");
        return Ok(Vec::new());
    }
    let row = |g: &Poly| {
        vec![
            list(points.iter().map(|&k| number(g[1].clone() * k + &g[0]))),
            number(&g[1]),
            Prose::default().math(polynomial_tree(g, w.unknown())),
        ]
    };
    w.table(&["progression", "$m$", "candidate"], candidates.iter().take(SHOWN_PROGRESSIONS).map(row).collect());
    if candidates.len() > SHOWN_PROGRESSIONS {
        w.say(&format!(
            "There are {} more, of which only those that divide are shown below.",
            candidates.len() - SHOWN_PROGRESSIONS
        ));
    }
    w.step(
        "Try them by division",
        "A progression may be chance, so only a division without remainder proves a factor.",
    );
    divide(w, f, &candidates)
}

/// Every primitive `m x + n` whose coefficients divide the outer ones of `f`.
fn pairs(f: &Poly) -> Result<Vec<Poly>> {
    let both = positive_divisors(f.leading())
        .zip(positive_divisors(&f[0]))
        .filter(|(ms, ns)| ms.len() * ns.len() <= MAX_PAIRS);
    let (ms, ns) = both.ok_or_else(|| {
        Error::limit("the table of divisors is past its limit: the outer coefficients have too many divisors, or too large a prime")
            .with_help(message![Setting::Steps, " alone finds the rational roots without a table"])
    })?;
    let coprime =
        ms.iter().flat_map(|m| ns.iter().map(move |n| (m, n))).filter(|(m, n)| Integer::from(m.gcd_ref(n)) == 1);
    Ok(coprime.flat_map(|(m, n)| [-n.clone(), n.clone()].map(|n| Poly::new(vec![n, m.clone()]))).collect())
}

fn divisor_cell(value: &Integer) -> Prose {
    if value.is_zero() {
        return "all".into();
    }
    let Some(divisors) = positive_divisors(value) else { return "too many or too large to list".into() };
    let shown = list(divisors.iter().take(SHOWN_DIVISORS).map(number));
    if divisors.len() > SHOWN_DIVISORS {
        shown.words(format!(" and {} more", divisors.len() - SHOWN_DIVISORS))
    } else {
        shown
    }
}

fn divide(w: &mut Working, f: &Poly, candidates: &[Poly]) -> Result<Vec<Poly>> {
    let (mut rest, mut factors) = (RationalPoly::from(f.clone()), Vec::new());
    for (index, candidate) in candidates.iter().enumerate() {
        let (quotient, remainder) = rest.div_rem(&candidate.clone().into(), w.budget)?;
        let divisor = polynomial_tree(candidate, w.unknown());
        if remainder.is_zero() {
            let product = Tree::fraction(vec![divisor, rational_polynomial_tree(&quotient, w.unknown())], Vec::new());
            w.formula(rational_polynomial_tree(&rest, w.unknown()).equals(product));
            factors.push(candidate.clone());
            rest = quotient;
        } else if index < SHOWN_PROGRESSIONS && rest.degree() > 0 {
            let sentence = Prose::from("Division by ").math(divisor).words(" leaves the remainder ");
            w.line(crate::answer::Line::Sentence(
                sentence.math(rational_polynomial_tree(&remainder, w.unknown())).words(", so it fails."),
            ));
        }
    }
    Ok(factors)
}
