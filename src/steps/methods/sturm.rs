//! Sturm sequences, their signs, and the root bound.

use super::Working;
use crate::answer::Line;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::expr::{Expr, Layout, coefficients_of, rational_polynomial_tree};
use crate::syntax::{Prose, Sign, Tree};
use crate::univariate::{Poly, RationalPoly};
use rug::Integer;
use std::cmp::Ordering;

/// All members of a sequence of remainders together: about a million digits.
pub(super) const MAX_SEQUENCE_BITS: usize = 3_300_000;
const SHOWN_BITS: usize = 1500;
/// With more members, the signs share one column.
const SIGN_COLUMNS: usize = 10;

pub(super) fn too_long(subject: &str) -> Error {
    Error::limit(format!("{subject} past the limit of a million digits in all"))
}

/// Shows `name = f`, or only the size of `f` if it is too long.
pub(super) fn member_line(w: &mut Working, name: &str, f: &RationalPoly) {
    if f.total_bits() <= SHOWN_BITS {
        w.formula(Tree::name(&w.shown(name)).equals(rational_polynomial_tree(f, w.unknown())));
    } else {
        w.say(&format!(
            "${name}$ has degree {} and about {} digits, too many to print.",
            f.degree(),
            f.total_bits() * 3 / 10
        ));
    }
}

/// The least integer above every `(n * |a_k/a_0|)^(1/k)`. Beyond it the leading term outweighs the `n` others.
pub(crate) fn root_bound(f: &Poly) -> Integer {
    let candidate =
        |(power, c): (usize, &Integer)| (c.clone() * f.degree() / f.leading()).abs().root((f.degree() - power) as u32);
    f.terms().filter(|(power, _)| *power < f.degree()).map(candidate).max().unwrap_or_default() + 1
}

pub(crate) struct Sequence {
    /// The members of the Sturm sequence, unscaled.
    pub members: Vec<RationalPoly>,
    /// Divided by their common factor, so that the signs can be counted at its roots too.
    reduced: Vec<RationalPoly>,
    of_a_pair: bool,
}

/// A place on the real line, or one of its two ends.
#[derive(Clone)]
pub(crate) enum Place {
    Infinite(Ordering),
    At(Expr),
}

impl Sequence {
    /// `first` is not zero. Without a second polynomial, its derivative is taken.
    pub fn new(first: &RationalPoly, second: Option<&RationalPoly>, budget: &Budget) -> Result<Self> {
        let (mut members, mut next) = (vec![first.clone()], second.cloned().unwrap_or_else(|| first.derivative()));
        let mut bits = first.total_bits();
        while !next.is_zero() {
            bits += next.total_bits();
            if bits > MAX_SEQUENCE_BITS {
                return Err(too_long("the Sturm sequence is")
                    .with_help("the command count gives the number of real roots without it"));
            }
            let remainder = members[members.len() - 1].div_rem(&next, budget)?.1;
            members.push(std::mem::replace(&mut next, remainder.negated()));
        }
        let common = RationalPoly::from(members[members.len() - 1].primitive().clone());
        let divided = |member: &RationalPoly| {
            if common.degree() == 0 { Ok(member.clone()) } else { Ok(member.div_rem(&common, budget)?.0) }
        };
        Ok(Self { reduced: members.iter().map(divided).collect::<Result<_>>()?, members, of_a_pair: second.is_some() })
    }

    /// The first member, divided by the common factor.
    pub(super) fn first(&self) -> &RationalPoly {
        &self.reduced[0]
    }

    pub fn signs(&self, point: &Place, budget: &Budget) -> Result<Vec<Ordering>> {
        let sign = |f: &RationalPoly| {
            let primitive = match point {
                Place::Infinite(side) => {
                    if f.degree() % 2 == 1 {
                        *side
                    } else {
                        Ordering::Greater
                    }
                }
                Place::At(point) => match point.as_rational() {
                    Some(point) => f.primitive().exact_sign_at(point),
                    None => return point.clone().grouped().put_into(&coefficients_of(f)).sign(budget),
                },
            };
            budget.check()?;
            Ok(if f.content().is_negative() { primitive.reverse() } else { primitive })
        };
        self.reduced.iter().map(sign).collect()
    }

    /// `V`: the changes of sign, with zeros skipped.
    pub fn changes(signs: &[Ordering]) -> usize {
        let mut nonzero: Vec<_> = signs.iter().filter(|sign| sign.is_ne()).collect();
        nonzero.dedup();
        nonzero.len().saturating_sub(1)
    }

    pub fn show(&self, w: &mut Working) {
        let start = if self.of_a_pair { "the two polynomials" } else { "the polynomial and its derivative" };
        w.step(
            "Build the Sturm sequence",
            &format!("Start with {start}; each next member is minus the remainder of the two before it."),
        );
        for (index, member) in self.members.iter().enumerate() {
            member_line(w, &format!("f{}", index + 1), member);
        }
        if self.members[self.members.len() - 1].degree() > 0 {
            w.say("The last member is a common factor of all. The signs below are those after dividing it out, since at its roots every member is 0.");
        }
    }

    /// A row of signs and their changes for each place.
    pub fn show_signs(&self, w: &mut Working, points: &[Place]) -> Result<()> {
        let count = self.members.len();
        let names: Vec<String> = if count > SIGN_COLUMNS {
            vec![format!("$f1$ to $f{count}$")]
        } else {
            (1..=count).map(|k| format!("$f{k}$")).collect()
        };
        let header = ["$x$"]
            .into_iter()
            .chain(names.iter().map(String::as_str))
            .chain(["$V$"])
            .map(|cell| w.prose(cell))
            .collect();
        let mut rows = Vec::new();
        for point in points {
            let signs = self.signs(point, w.budget)?;
            let marks: Vec<&str> = signs.iter().map(|sign| ["−", "0", "+"][(*sign as i8 + 1) as usize]).collect();
            let cells = if count > SIGN_COLUMNS {
                vec![marks.join(" ").as_str().into()]
            } else {
                marks.into_iter().map(Prose::from).collect()
            };
            let [point, changes] =
                [point.tree(), Tree::number(Self::changes(&signs))].map(|tree| vec![Prose::default().math(tree)]);
            rows.push([point, cells, changes].concat());
        }
        w.line(Line::Table(crate::answer::Table { header, rows }));
        Ok(())
    }
}

impl Place {
    pub fn tree(&self) -> Tree {
        match self {
            Self::Infinite(side) => {
                Tree::sum(vec![(if side.is_lt() { Sign::Minus } else { Sign::Plus }, Tree::name("∞"))])
            }
            Self::At(point) => Layout::alone(point),
        }
    }
}
