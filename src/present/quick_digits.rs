//! The digits of a table's roots, from their enclosures in doubles.

use super::pick::pick;
use crate::answer::{Answer, Body, Exact, Root};
use crate::arith::Decimal;
use crate::arith::PairBall;
use crate::isolate::{Digits, Enclosure};
use crate::options::Options;
use crate::set::{Set, Solutions};
use rug::Rational;

/// Gives a table's answer the roots of another row, as [`roots_of`] finds them. Tells whether it could.
pub(crate) fn with_quick_digits(answer: &mut Answer, f: &[i128], enclosures: &[Enclosure], options: &Options) -> bool {
    roots_of(f, enclosures, options).is_some_and(|roots| with_roots(answer, roots, options))
}

/// Does the same with simple real solutions, which ascend.
pub(crate) fn with_swept_digits(answer: &mut Answer, found: &[PairBall], options: &Options) -> bool {
    let root = |ball: &PairBall| {
        let is_exactly = |value: &Rational| ball.radius == 0.0 && ball.mid.low == 0.0 && *value == ball.mid.high;
        let re = if ball.is_zero() {
            Decimal::ZERO
        } else {
            Decimal::of_pair(ball.mid, ball.radius, options.digits, is_exactly)?
        };
        Some(Root::new(Exact::Unknown, Some(Digits { re, im: Decimal::ZERO })))
    };
    found.iter().map(root).collect::<Option<_>>().is_some_and(|roots| with_roots(answer, roots, options))
}

fn with_roots(answer: &mut Answer, mut roots: Vec<Root>, options: &Options) -> bool {
    for (id, root) in roots.iter_mut().enumerate() {
        root.id = id;
    }
    answer.body = Body::Solutions(Solutions::Plain(Set::Points(roots).into()));
    options.pick.is_none_or(|which| pick(answer, which).is_ok())
}

/// `f` has integer coefficients, highest power first. The enclosures are those of its roots but a simple one at 0.
/// `None` where a digit needs a harder exact test, or two pairs agree in their printed real parts.
fn roots_of(f: &[i128], enclosures: &[Enclosure], options: &Options) -> Option<Vec<Root>> {
    let root = |digits, partner| Root { partner, ..Root::new(Exact::Unknown, Some(digits)) };
    let (mut roots, has_zero): (Vec<Root>, _) = (Vec::with_capacity(f.len() - 1), enclosures.len() + 1 < f.len());
    for enclosure in enclosures.iter().filter(|enclosure| enclosure.is_real() || !options.is_real()) {
        let before = roots.last().and_then(|root| root.digits.as_ref());
        let is_upper = enclosure.im.high > 0.0;
        let is_real_part = |value: &Rational| {
            if enclosure.is_real() { is_root(f, value, enclosures) } else { is_real_part_of_pair(f, value) }
        };
        let digits = match before {
            Some(lower) if is_upper => lower.conjugate(),
            _ => Digits {
                re: Decimal::of_pair(enclosure.re, enclosure.radius, options.digits, is_real_part)?,
                im: if enclosure.is_real() {
                    Decimal::ZERO
                } else {
                    Decimal::of_pair(enclosure.im, enclosure.radius, options.digits, |_| false)?
                },
            },
        };
        if !is_upper && before.is_some_and(|other| !other.im.is_zero() && other.re == digits.re) {
            return None;
        }
        roots.push(root(digits, (enclosure.im.high < 0.0).then_some(roots.len() + 1 + usize::from(has_zero))));
    }
    if has_zero {
        let index = enclosures.iter().take_while(|enclosure| enclosure.is_real() && enclosure.re.high < 0.0).count();
        roots.insert(index, root(Digits { re: Decimal::ZERO, im: Decimal::ZERO }, None));
    }
    Some(roots)
}

fn vanishes(f: &[i128], at: &Rational) -> bool {
    f.iter().fold(Rational::new(), |sum, c| sum * at + *c).is_zero()
}

/// Whether the real root that agrees with `value` in its printed digits is that very number: it is a root, and no other
/// one is near.
fn is_root(f: &[i128], value: &Rational, enclosures: &[Enclosure]) -> bool {
    let near = value.to_f64();
    enclosures
        .iter()
        .filter(|enclosure| enclosure.is_real() && (enclosure.re.high - near).abs() < 1e-4 * near.abs())
        .count()
        == 1
        && vanishes(f, value)
}

/// Whether the value is the real part of a conjugate pair. Up to degree 3, the sum of the roots tells.
fn is_real_part_of_pair(f: &[i128], value: &Rational) -> bool {
    let rest = -Rational::from((f[1], f[0])) - Rational::from(value * 2u8);
    f.len() == 3 && rest.is_zero() || f.len() == 4 && vanishes(f, &rest)
}
