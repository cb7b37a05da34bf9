//! Sturm's method for the real roots: bound them, count them, part them by halving, and narrow each down.

use super::sturm::{Place, Sequence, root_bound};
use super::{Subject, Working};
use crate::answer::Line;
use crate::arith::{Ball, Decimal};
use crate::error::{Error, Result};
use crate::expr::{Expr, Layout, rational_tree};
use crate::isolate::Certified;
use crate::syntax::{Formula, Prose, Relation, Tree};
use rug::Rational;

const SHOWN_HALVINGS: usize = 40;
const SHOWN_NARROWINGS: usize = 5;
/// Halving gains a digit in three rounds, so it is not carried further than this.
const NARROWED_DIGITS: usize = 40;

/// The roots in `(low, high]`, with the sign changes at the ends.
struct Interval {
    low: (Rational, usize),
    high: (Rational, usize),
}

fn cell(value: &Rational) -> Prose {
    Prose::default().math(rational_tree(value))
}

fn count_cell(count: usize) -> Prose {
    Prose::default().math(Tree::number(count))
}

pub(super) fn work(w: &mut Working, subject: &Subject) -> Result<()> {
    let f = subject.rational()?;
    let bound = Rational::from(root_bound(f.primitive()));
    w.step(
        "Bound the roots",
        "Beyond the largest of the numbers in the last column, the leading term outweighs all the others together.",
    );
    show_bound(w, &f.coefficients())?;
    w.define("N", None, bound.clone().into())?;
    let sequence = Sequence::new(&f, None, w.budget)?;
    sequence.show(w);

    w.step("Count the real roots", "If $V(t)$ counts the changes of sign in the sequence at $t$, then $V(A) - V(B)$ distinct roots lie in $A < x <= B$.");
    sequence.show_signs(w, &[-bound.clone(), bound.clone()].map(|end| Place::At(end.into())))?;
    let budget = w.budget;
    let end =
        |point: Rational| Ok((point.clone(), Sequence::changes(&sequence.signs(&Place::At(point.into()), budget)?)));
    let whole = Interval { low: end(-bound.clone())?, high: end(bound)? };
    w.say(&format!(
        "So the number of distinct real roots is ${} - {} = {}$.",
        whole.low.1,
        whole.high.1,
        whole.low.1 - whole.high.1
    ));

    let mut found = Vec::new();
    for (index, interval) in separate(w, whole, &end)?.into_iter().enumerate() {
        found.push(narrow(w, &sequence, interval, index + 1)?);
    }
    conclude(w, subject, &found)
}

fn show_bound(w: &mut Working, coefficients: &[Rational]) -> Result<()> {
    let n = coefficients.len() - 1;
    let mut rows = Vec::new();
    for k in (1..=n).filter(|&k| !coefficients[n - k].is_zero()) {
        let ratio = (coefficients[n - k].clone() / &coefficients[n]).abs() * n as u32;
        let root = Decimal::round(&Ball::exact(&ratio, 128).root(k as u32), 4);
        let root = root.ok_or_else(|| Error::internal("a bound has too few digits"))?;
        rows.push(vec![
            count_cell(k),
            cell(&coefficients[n - k]),
            cell(&ratio),
            Prose::default().math(Tree::number(root)),
        ]);
    }
    w.table(&["$k$", "$a_k$", "$n*a_k/a_0$ without sign", "its $k$-th root"], rows);
    w.say("Here $a_k$ is the coefficient of $x^(n - k)$. A root can reach the bound, so start from the next whole number above it.");
    Ok(())
}

/// Halves until each interval holds one root.
fn separate(
    w: &mut Working,
    whole: Interval,
    end: &impl Fn(Rational) -> Result<(Rational, usize)>,
) -> Result<Vec<Interval>> {
    let (mut pending, mut single, mut rows, mut halvings) = (vec![whole], Vec::new(), Vec::new(), 0);
    while let Some(Interval { low, high }) = pending.pop() {
        match low.1 - high.1 {
            0 => {}
            1 => single.push(Interval { low, high }),
            _ => {
                let middle = end((low.0.clone() + &high.0) / 2u32)?;
                halvings += 1;
                if halvings <= SHOWN_HALVINGS {
                    let counts = [middle.1, low.1 - middle.1, middle.1 - high.1].map(count_cell);
                    rows.push([&low.0, &high.0, &middle.0].map(cell).into_iter().chain(counts).collect());
                }
                pending.extend([Interval { low: middle.clone(), high }, Interval { low, high: middle }]);
            }
        }
    }
    if halvings > 0 {
        w.step(
            "Halve until the roots are apart",
            "The count at the midpoint $M$ tells how many roots lie in each half.",
        );
        w.table(&["$A$", "$B$", "$M$", "$V(M)$", "roots left", "roots right"], rows);
    }
    if halvings > SHOWN_HALVINGS {
        w.say(&format!("The table leaves out {} more halvings.", halvings - SHOWN_HALVINGS));
    }
    Ok(single)
}

/// Returns the final ends, which are equal where a midpoint hit the root.
fn narrow(w: &mut Working, sequence: &Sequence, interval: Interval, number: usize) -> Result<(Rational, Rational)> {
    let (mut low, mut high, digits) = (interval.low.0, interval.high.0, w.digits.min(NARROWED_DIGITS));
    let why = format!(
        "One root lies in ${} < x <= {}$, and from here on the sign of $f1$ alone tells which half holds it.",
        rational_tree(&low),
        rational_tree(&high)
    );
    w.step(&format!("Narrow down root {number}"), &why);
    let sign = |point: &Rational| sequence.first().at(point).cmp0();
    let (right, mut rows, mut rounds) = (sign(&high), Vec::new(), 0);
    if right.is_eq() {
        low.clone_from(&high);
    }
    let unit = Rational::from((1, rug::Integer::from(rug::Integer::u_pow_u(10, digits as u32 + 1))));
    while high.clone() - &low > high.clone().abs() * &unit {
        w.budget.check()?;
        let middle = if low < 0 && high > 0 { Rational::new() } else { (low.clone() + &high) / 2u32 };
        let at_middle = sign(&middle);
        rounds += 1;
        if rounds <= SHOWN_NARROWINGS {
            rows.push(vec![
                cell(&low),
                cell(&high),
                cell(&middle),
                ["−", "0", "+"][(at_middle as i8 + 1) as usize].into(),
            ]);
        }
        (low, high) = if at_middle.is_eq() {
            (middle.clone(), middle)
        } else if at_middle == right {
            (low, middle)
        } else {
            (middle, high)
        };
    }
    if rounds > 0 {
        w.table(&["$A$", "$B$", "$M$", "sign of $f1(M)$"], rows);
    }
    let label = w.root_label(number);
    if low == high {
        w.say("This hits the root exactly.");
        w.formula(label.equals(rational_tree(&low)));
    } else {
        w.say(&format!("After {rounds} halvings in all, the ends are close enough for {digits} digits."));
        // Each end is moved outward by more than its rounding can move it back.
        let margin = low.clone().abs().max(high.clone().abs()) * unit / 10u32;
        let [from, to] =
            [low.clone() - &margin, margin + &high].map(|end| Tree::number(Decimal::of_rational(&end, digits + 3)));
        w.formula(Formula::from(from).then(Relation::Less, label).then(Relation::Less, to));
    }
    Ok((low, high))
}

/// Checks the intervals against the certified real roots, and names the root in each.
fn conclude(w: &mut Working, subject: &Subject, intervals: &[(Rational, Rational)]) -> Result<()> {
    let real: Vec<(usize, crate::isolate::Root)> =
        w.certified_roots().iter().cloned().enumerate().filter(|(_, root)| root.is_real()).collect();
    let mut agrees = real.len() == intervals.len();
    for ((_, root), (low, high)) in real.iter().zip(intervals) {
        let ball = root.ball(4 * NARROWED_DIGITS as u32 + 64, w.budget)?.re;
        agrees &= ball.compare(&Ball::exact(low, 400)).is_none_or(|order| order.is_ge())
            && ball.compare(&Ball::exact(high, 400)).is_none_or(|order| order.is_le());
    }
    if !agrees {
        return Err(Error::internal("the working does not agree with the certified roots"));
    }
    w.step(
        "Collect the real roots",
        if real.is_empty() {
            "The count is 0, so there is none."
        } else {
            "Each interval holds one real root; this method does not look for the others."
        },
    );
    let mut exact: Vec<(usize, Expr, usize)> = Vec::new();
    for (piece, root) in subject.pieces.iter().flat_map(|piece| piece.roots.iter().map(move |root| (piece, root))) {
        let index = w.index_of(root)?.filter(|index| real.iter().any(|(other, _)| other == index));
        exact.extend(index.map(|index| (index, root.clone(), piece.multiplicity)));
    }
    exact.sort_by_key(|(index, ..)| *index);
    let repeats = exact.iter().flat_map(|(_, root, times)| std::iter::repeat_n(root, times - 1));
    let roots: Vec<&Expr> = exact.iter().map(|(_, root, _)| root).chain(repeats).collect();
    let mut layout = Layout::new(roots.iter().copied(), w.names()).with_variable('w');
    let trees: Vec<Tree> = roots.iter().map(|root| layout.root(root)).collect();
    for (name, tree) in layout.into_parts() {
        w.record(&name, tree);
    }
    for (index, (root, tree)) in roots.into_iter().zip(trees).enumerate() {
        w.line(Line::Formula(w.root_label(index + 1).into(), w.digits_of_root(root)?));
        w.record(&w.shown(&format!("x{}", index + 1)), tree);
    }
    Ok(())
}
