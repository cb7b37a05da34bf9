//! Successive difference substitution (Yang, 2005).
//!
//! Each ordering of the variables is a cone, whose coordinates are their differences. A polynomial whose coefficients in
//! those have one sign has it on the cone. Where they do not, the cone is cut again in the same way. Conditions that are
//! not homogeneous get a further coordinate, which stands for 1.

use super::conjunction::Conjunction;
use super::homogeneous::is_homogeneous;
use crate::budget::Budget;
use crate::cad::Signs;
use crate::error::Result;
use crate::expr::{Atom, Expr};
use rug::Rational;
use std::collections::VecDeque;

/// A word has a byte for the exponent of each coordinate.
const MAX_COORDINATES: usize = 8;
const MAX_DEGREE: i64 = 100;

/// The terms that may be worked on, by the number of coordinates. With few, a decomposition is soon the quicker way.
const WORK: [usize; MAX_COORDINATES + 1] =
    [1_000, 1_000, 5_000, 50_000, 2_000_000, 40_000_000, 40_000_000, 40_000_000, 40_000_000];

/// With variables of any sign, the zeros of a polynomial seldom lie on faces, and the search seldom ends.
const WORK_WITHOUT_SIGNS: usize = 300_000;

/// The case of equality is not worth as much as the verdict.
const WORK_FOR_ALL_FACES: usize = 4_000_000;

pub(super) enum Verdict {
    Nowhere,
    At(Vec<(Atom, Rational)>),
    Unknown,
}

/// Whether the conjunction holds anywhere.
pub(super) fn search(conjunction: &Conjunction, budget: &Budget) -> Result<Verdict> {
    let Some(subdivision) = Subdivision::new(conjunction) else { return Ok(Verdict::Unknown) };
    Ok(match subdivision.faces(true, budget)?.as_deref() {
        None => Verdict::Unknown,
        Some([]) => Verdict::Nowhere,
        Some([face, ..]) => {
            let sum = |index: usize| face.iter().map(|generator| Rational::from(generator[index])).sum::<Rational>();
            let count = subdivision.variables.len();
            let one = if subdivision.coordinates > count { sum(count) } else { 1.into() };
            Verdict::At(subdivision.variables.iter().cloned().zip((0..count).map(|index| sum(index) / &one)).collect())
        }
    })
}

/// The generators of a face, each with an entry for every variable, and a last one for 1 if that is a coordinate.
pub(super) type Face = Vec<Vec<i64>>;

/// The faces whose interiors make up the set where the conjunction holds; `None` if they were not found.
pub(super) fn solutions(conjunction: &Conjunction, budget: &Budget) -> Result<Option<Vec<Face>>> {
    Subdivision::new(conjunction).map_or(Ok(None), |subdivision| subdivision.faces(false, budget))
}

/// Terms, ascending by their packed exponents.
type Packed = Vec<(u64, i128)>;

fn exponent(packed: u64, coordinate: usize) -> usize {
    usize::from(packed.to_le_bytes()[coordinate])
}

/// The polynomial with `to + by` in place of `to`; `None` if a coefficient overflows.
fn sheared(f: &Packed, to: usize, by: usize) -> Option<Packed> {
    let mut terms = Vec::with_capacity(3 * f.len());
    for &(mut packed, c) in f {
        let (power, mut binomial) = (exponent(packed, to) as i128, 1i128);
        terms.push((packed, c));
        for moved in 1..=power {
            packed = packed - (1 << (8 * to)) + (1 << (8 * by));
            binomial = binomial * (power - moved + 1) / moved;
            terms.push((packed, c.checked_mul(binomial)?));
        }
    }
    terms.sort_unstable_by_key(|term| term.0);
    let mut collected = Vec::new();
    for like in terms.chunk_by(|a, b| a.0 == b.0) {
        let sum = like.iter().try_fold(0i128, |sum, term| sum.checked_add(term.1))?;
        collected.extend((sum != 0).then_some((like[0].0, sum)));
    }
    Some(collected)
}

#[derive(Clone)]
struct Cone {
    generators: Face,
    polynomials: Vec<Packed>,
    /// The coordinates that the present round has not put in order.
    unordered: Vec<usize>,
}

impl Cone {
    /// The part in which this is the least of the unordered coordinates.
    fn with_least(&self, least: usize) -> Option<Self> {
        let mut part = self.clone();
        part.unordered.retain(|&other| other != least);
        for &other in &part.unordered {
            part.polynomials = part.polynomials.iter().map(|f| sheared(f, other, least)).collect::<Option<_>>()?;
            let sum = part.generators[least].iter().zip(&part.generators[other]).map(|(a, b)| a.checked_add(*b));
            part.generators[least] = sum.collect::<Option<_>>()?;
        }
        if part.unordered.len() == 1 {
            part.unordered = (0..part.generators.len()).collect();
        }
        Some(part)
    }

    /// The mirror image in one coordinate of an orthant.
    fn mirrored(&self, coordinate: usize) -> Self {
        let mut image = self.clone();
        image.generators[coordinate][coordinate] = -1;
        image
            .polynomials
            .iter_mut()
            .flatten()
            .filter(|term| exponent(term.0, coordinate) % 2 == 1)
            .for_each(|term| term.1 = -term.1);
        image
    }

    /// A face is a set of generators, with a bit for each.
    fn face(&self, bits: usize) -> Face {
        self.generators
            .iter()
            .enumerate()
            .filter(|(index, _)| bits >> index & 1 == 1)
            .map(|(_, generator)| generator.clone())
            .collect()
    }

    /// The signs that `f` can have in the interior of each face.
    fn signs_on_faces(&self, f: &Packed) -> Vec<Signs> {
        let count = self.generators.len();
        let mut signs = vec![Signs::ZERO; 1 << count];
        for &(packed, c) in f {
            let support: usize = (0..count).filter(|&index| exponent(packed, index) > 0).map(|index| 1 << index).sum();
            signs[support] = signs[support].plus(c.cmp(&0).into());
        }
        for bit in (0..count).map(|index| 1 << index) {
            for face in (0..signs.len()).filter(|face| face & bit != 0) {
                signs[face] = signs[face].plus(signs[face ^ bit]);
            }
        }
        signs
    }
}

struct Subdivision {
    variables: Vec<Atom>,
    coordinates: usize,
    /// The places and powers of each test's factors, and the signs that their product must have.
    tests: Vec<(Vec<(usize, i64)>, Signs)>,
    orthants: Vec<Cone>,
    is_open: bool,
}

impl Subdivision {
    fn new(conjunction: &Conjunction) -> Option<Self> {
        let variables = conjunction.variables();
        let coordinates = variables.len() + usize::from(!is_homogeneous(conjunction));
        if !conjunction.is_rational() || !(2..=MAX_COORDINATES).contains(&coordinates) {
            return None;
        }
        let (mut polynomials, mut tests) = (Vec::new(), Vec::new());
        for test in &conjunction.tests {
            let places = (polynomials.len()..).zip(test.factors.iter().map(|(_, power)| *power));
            tests.push((places.collect(), test.allowed));
            polynomials
                .extend(test.factors.iter().map(|(factor, _)| packed(factor, &variables)).collect::<Option<Vec<_>>>()?);
        }
        if coordinates > variables.len() {
            tests.push((vec![(polynomials.len(), 1)], Signs::POSITIVE));
            polynomials.push(vec![(1 << (8 * variables.len()), 1)]);
        }
        let generators = (0..coordinates).map(|row| (0..coordinates).map(|column| i64::from(row == column)).collect());
        let mut orthants =
            vec![Cone { generators: generators.collect(), polynomials, unordered: (0..coordinates).collect() }];
        for (index, variable) in variables.iter().enumerate() {
            if conjunction.signs_of_variable(variable).meets(Signs::NEGATIVE) {
                orthants.extend(orthants.iter().map(|orthant| orthant.mirrored(index)).collect::<Vec<_>>());
            }
        }
        Some(Self { variables, coordinates, tests, orthants, is_open: conjunction.is_open() })
    }

    /// Whether the tests hold, given the signs of each polynomial; `None` if those leave it open.
    fn holds(&self, signs: impl Fn(usize) -> Signs) -> Option<bool> {
        let mut holds = Some(true);
        for (factors, allowed) in &self.tests {
            match factors
                .iter()
                .fold(Signs::POSITIVE, |all, &(f, power)| all.times(signs(f).pow(power)))
                .are_among(*allowed)
            {
                Some(false) => return Some(false),
                outcome => holds = holds.and(outcome),
            }
        }
        holds
    }

    /// With `is_one_enough`, the search ends at the first face whose centre is a solution.
    fn faces(&self, is_one_enough: bool, budget: &Budget) -> Result<Option<Vec<Face>>> {
        let (mut pending, mut found, mut work) = (VecDeque::from(self.orthants.clone()), Vec::new(), 0);
        let whole = (1 << self.coordinates) - 1;
        let limits =
            [(self.orthants.len() > 1).then_some(WORK_WITHOUT_SIGNS), (!is_one_enough).then_some(WORK_FOR_ALL_FACES)];
        let most = limits.into_iter().flatten().fold(WORK[self.coordinates], usize::min);
        while let Some(cone) = pending.pop_front() {
            budget.check()?;
            let signs: Vec<Vec<Signs>> = cone.polynomials.iter().map(|f| cone.signs_on_faces(f)).collect();
            // An open set that meets a cone meets the interior of that or of a neighbour.
            let faces = if self.is_open && is_one_enough { whole } else { 0 }..=whole;
            let outcomes: Option<Vec<(usize, bool)>> =
                faces.map(|face| Some((face, self.holds(|f| signs[f][face])?))).collect();
            if let Some(outcomes) = outcomes {
                found.extend(outcomes.into_iter().filter(|(_, holds)| *holds).map(|(face, _)| cone.face(face)));
                if is_one_enough && !found.is_empty() {
                    break;
                }
                continue;
            }
            let at_centre = |f: usize| {
                let sum = cone.polynomials[f].iter().try_fold(0i128, |sum, term| sum.checked_add(term.1));
                sum.map_or(Signs::ANY, |sum| sum.cmp(&0).into())
            };
            if is_one_enough && self.holds(at_centre) == Some(true) {
                return Ok(Some(vec![cone.generators]));
            }
            for &least in &cone.unordered {
                let Some(part) = cone.with_least(least) else { return Ok(None) };
                work += (whole + part.polynomials.iter().map(Vec::len).sum::<usize>()) * cone.unordered.len();
                if work > most {
                    return Ok(None);
                }
                pending.push_back(part);
            }
        }
        Ok(Some(found))
    }
}

/// A positive multiple, made homogeneous by the coordinate after the variables.
fn packed(polynomial: &Expr, variables: &[Atom]) -> Option<Packed> {
    let total = |term: &crate::expr::Term| term.factors.iter().map(|(_, exponent)| exponent).sum::<i64>();
    let degree = polynomial.terms().iter().map(total).max().filter(|degree| *degree <= MAX_DEGREE)?;
    let (content, mut terms) = (polynomial.content(), Vec::new());
    for term in polynomial.terms() {
        let exponents = variables.iter().map(|variable| term.exponent_of(variable)).chain([degree - total(term)]);
        let packed =
            exponents.take(MAX_COORDINATES).enumerate().map(|(index, exponent)| (exponent as u64) << (8 * index)).sum();
        terms.push((packed, (term.coefficient.to_rational() / &content).numer().to_i64()?.into()));
    }
    terms.sort_unstable();
    Some(terms)
}
