//! Maps that send solutions to solutions: conjugation, and changes of the variables' order and signs that send each
//! equation to an equation or its negative.

use super::lanes::Complex;
use crate::multivariate::{Monomial, MultiPoly, Random, Ring};

/// The search ends after it has evaluated this many terms. A symmetry that is missed costs only time.
const MAX_WORK: usize = 500_000;

/// Coordinate `j` of a point's image is coordinate `variable` of the point, negated or not, by `sources[j]`.
#[derive(Clone, Debug)]
pub(super) struct Symmetry {
    pub sources: Vec<Source>,
    pub conjugates: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Source {
    pub variable: usize,
    pub negated: bool,
}

impl Symmetry {
    pub fn identity(variables: usize) -> Self {
        Self {
            sources: (0..variables).map(|variable| Source { variable, negated: false }).collect(),
            conjugates: false,
        }
    }

    fn source_of(&self, source: Source) -> Source {
        let inner = self.sources[source.variable];
        Source { variable: inner.variable, negated: inner.negated != source.negated }
    }

    /// This map, and then `next`.
    pub fn then(&self, next: &Self) -> Self {
        let sources = next.sources.iter().map(|&source| self.source_of(source)).collect();
        Self { sources, conjugates: self.conjugates != next.conjugates }
    }

    /// Free of rounding.
    pub fn image(&self, x: &[Complex]) -> Vec<Complex> {
        let signed = |value: f64, negated| if negated { -value } else { value };
        let coordinate = |&Source { variable, negated }| {
            Complex::new(signed(x[variable].re, negated), signed(x[variable].im, negated != self.conjugates))
        };
        self.sources.iter().map(coordinate).collect()
    }
}

/// Generators, conjugation first. For each variable from the last, it seeks maps that fix all earlier variables and
/// move this one to where the maps so far cannot (Sims's chain of stabilisers).
pub(super) fn symmetries(ring: &Ring, equations: &[MultiPoly]) -> Vec<Symmetry> {
    let (identity, mut random) = (Symmetry::identity(ring.variables()), Random::default());
    let values = identity.sources.iter().map(|_| random.word() | 1).collect();
    let mut search = Search { ring, equations, values, prints: Vec::new(), work: 0 };
    search.prints = (0..=ring.variables()).map(|known| search.print(&identity.sources[..known])).collect();
    let mut found = vec![Symmetry { conjugates: true, ..identity.clone() }];
    for variable in (0..ring.variables()).rev() {
        for source in search.unused(&identity.sources[..variable]) {
            if !orbit(identity.sources[variable], &found).contains(&source) {
                let sources = search.complete([&identity.sources[..variable], &[source]].concat());
                found.extend(sources.map(|sources| Symmetry { sources, conjugates: false }));
            }
        }
    }
    found
}

fn orbit(start: Source, generators: &[Symmetry]) -> Vec<Source> {
    let (mut orbit, mut done) = (vec![start], 0);
    while let Some(&source) = orbit.get(done) {
        for image in generators.iter().map(|generator| generator.source_of(source)) {
            if !orbit.contains(&image) {
                orbit.push(image);
            }
        }
        done += 1;
    }
    orbit
}

struct Search<'a> {
    ring: &'a Ring,
    equations: &'a [MultiPoly],
    values: Vec<u64>,
    /// The identity's print for each number of variables.
    prints: Vec<Vec<u64>>,
    work: usize,
}

impl Search<'_> {
    fn unused(&self, sources: &[Source]) -> Vec<Source> {
        let variables =
            (0..self.ring.variables()).filter(|&variable| sources.iter().all(|source| source.variable != variable));
        variables.flat_map(|variable| [false, true].map(|negated| Source { variable, negated })).collect()
    }

    /// The equations' values modulo `2^64`, order and signs aside, at a point whose image begins with the random
    /// values and goes on with zeros. A map that begins with `sources` is a symmetry only if it keeps them.
    fn print(&mut self, sources: &[Source]) -> Vec<u64> {
        let mut point = vec![0; self.ring.variables()];
        for (source, &value) in sources.iter().zip(&self.values) {
            point[source.variable] = if source.negated { value.wrapping_neg() } else { value };
        }
        let value = |f: &MultiPoly| {
            let times = |term: u64, (variable, exponent): (usize, usize)| {
                term.wrapping_mul(point[variable].wrapping_pow(exponent as u32))
            };
            let terms = f.terms().iter().map(|(monomial, c)| monomial.powers().fold(c.to_u64_wrapping(), times));
            let sum = terms.fold(0, u64::wrapping_add);
            sum.min(sum.wrapping_neg())
        };
        self.work += self.equations.iter().map(MultiPoly::len).sum::<usize>();
        let mut print: Vec<u64> = self.equations.iter().map(value).collect();
        print.sort_unstable();
        print
    }

    fn complete(&mut self, sources: Vec<Source>) -> Option<Vec<Source>> {
        if self.work > MAX_WORK || self.print(&sources) != self.prints[sources.len()] {
            return None;
        }
        if sources.len() == self.ring.variables() {
            return self.equations.iter().all(|f| self.keeps(f, &sources)).then_some(sources);
        }
        self.unused(&sources).into_iter().find_map(|next| self.complete([&sources[..], &[next]].concat()))
    }

    /// The exact test: `f` at the image of any point is, but for its sign, an equation at that point.
    fn keeps(&self, f: &MultiPoly, sources: &[Source]) -> bool {
        let terms = f.terms().iter().map(|(monomial, c)| {
            monomial.powers().fold((Monomial::default(), c.clone()), |(monomial, c), (variable, exponent)| {
                let Source { variable, negated } = sources[variable];
                (
                    monomial.times(&Monomial::power(variable, exponent)),
                    if negated && exponent % 2 == 1 { -c } else { c },
                )
            })
        });
        let image = self.ring.collect(terms.collect());
        self.equations.contains(&image) || self.equations.contains(&self.ring.neg(&image))
    }
}
