//! How long expressions are when written, and which shared parts are worth a name.

use super::{Atom, Expr, Kind, Term};
use crate::budget::deeper;
use crate::quick_hash::QuickMap;
use rug::Integer;
use std::f64::consts::LOG10_2;

const NAME_LENGTH: usize = 2;
/// The roots of a quartic have no more atoms, so that their table need not grow.
const USUAL_PARTS: usize = 12;
/// A shorter part reads better in place, however often it occurs.
const LEAST_NAMED_LENGTH: usize = 15;
const LEAST_BURIED_LENGTH: usize = 8;
/// A name must save this many characters to pay for the line that defines it.
const LEAST_SAVING: usize = 30;

/// The root of a complex number hides its real and imaginary parts, which is worth some length to avoid.
const COMPLEX_ROOT_PENALTY: usize = 16;

/// Less nesting wins, then fewer characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cost {
    pub depth: usize,
    pub length: usize,
}

/// An estimate for writing all these together.
pub(crate) fn cost<'a>(exprs: impl IntoIterator<Item = &'a Expr> + Clone) -> Cost {
    let lengths = Lengths::new(exprs.clone());
    let definitions = lengths.parts.values().filter(|part| part.named).map(|part| part.length + NAME_LENGTH + 1);
    let is_unparted =
        |atom: &&Atom| matches!(atom.kind(), Kind::Root(..)) && !atom.is_real() && !atom.traits().symbolic;
    let penalty = lengths.parts.keys().filter(is_unparted).count() * COMPLEX_ROOT_PENALTY;
    let length: usize = exprs.clone().into_iter().map(|expr| lengths.of_sum(expr.terms())).chain(definitions).sum();
    Cost { depth: exprs.into_iter().map(|expr| expr.traits().depth).max().unwrap_or(0), length: length + penalty }
}

/// The digits of a factor with its operator. A factor 1 is not written.
fn factor_length(n: &Integer) -> usize {
    n.as_abs().to_u64().map_or_else(|| (f64::from(n.significant_bits()) * LOG10_2) as usize + 2, short_factor_length)
}

fn short_factor_length(n: u64) -> usize {
    if n == 1 { 0 } else { n.max(1).ilog10() as usize + 2 }
}

#[derive(Default)]
struct Part {
    uses: usize,
    /// The uses inside other atoms.
    inner_uses: usize,
    length: usize,
    named: bool,
}

/// The lengths of the atoms of a set of expressions, spaces aside.
#[derive(Default)]
pub(super) struct Lengths {
    parts: QuickMap<Atom, Part>,
}

impl Lengths {
    pub fn new<'a>(exprs: impl IntoIterator<Item = &'a Expr>) -> Self {
        let (mut lengths, mut inner_first) = (Self::default(), Vec::new());
        let mut exprs = exprs.into_iter().peekable();
        if exprs.peek().is_some() {
            lengths.parts.reserve(USUAL_PARTS);
        }
        for expr in exprs {
            lengths.count(expr, false, &mut inner_first);
        }
        for atom in inner_first {
            let length = lengths.written_out(atom);
            if let Some(part) = lengths.parts.get_mut(atom) {
                let saving = (part.uses - 1) * length.saturating_sub(NAME_LENGTH);
                // What a general formula repeats deep inside is hard to recognise there.
                let is_buried = atom.traits().symbolic && part.inner_uses > 1 && length >= LEAST_BURIED_LENGTH;
                let worth_it = match atom.kind() {
                    Kind::Group(None, _) if is_buried => true,
                    Kind::Root(..) if is_buried && atom.traits().depth > 1 => true,
                    Kind::Group(None, _) => part.uses > 1 && saving >= LEAST_SAVING / 2,
                    Kind::Root(..) | Kind::Call(..) | Kind::Surd(_) => {
                        length >= LEAST_NAMED_LENGTH && saving >= LEAST_SAVING
                    }
                    Kind::I
                    | Kind::Pi
                    | Kind::Symbol(_)
                    | Kind::Power(_)
                    | Kind::RootOf(_)
                    | Kind::RootIn(_)
                    | Kind::Group(Some(_), _) => false,
                };
                (part.length, part.named) = (length, worth_it);
            }
        }
        lengths
    }

    fn count<'a>(&mut self, expr: &'a Expr, is_inner: bool, inner_first: &mut Vec<&'a Atom>) {
        for atom in expr.atoms().filter(|atom| *atom.kind() != Kind::I) {
            if let Some(part) = self.parts.get_mut(atom) {
                part.uses += 1;
                part.inner_uses += usize::from(is_inner);
                continue;
            }
            if let (Some(inner), false) = (atom.kind().inner(), matches!(atom.kind(), Kind::Group(Some(_), _))) {
                deeper(|| self.count(inner, true, inner_first));
            }
            self.parts.insert(atom.clone(), Part { uses: 1, inner_uses: usize::from(is_inner), ..Part::default() });
            inner_first.push(atom);
        }
    }

    pub fn is_named(&self, atom: &Atom) -> bool {
        self.parts.get(atom).is_some_and(|part| part.named)
    }

    pub fn is_repeated(&self, atom: &Atom) -> bool {
        self.parts.get(atom).is_some_and(|part| part.uses > 1)
    }

    fn written_out(&self, atom: &Atom) -> usize {
        let call = |index: usize| if index <= 3 { 6 } else { 8 + index.ilog10() as usize };
        match atom.kind() {
            Kind::I => 1,
            Kind::Pi => 2,
            Kind::Symbol(name) | Kind::Group(Some(name), _) => name.len(),
            Kind::Surd(surd) => call(surd.index) + (surd.radicand_bits() * LOG10_2) as usize + 1,
            Kind::Root(index, inner) => call(*index) + self.of_sum(inner.terms()),
            Kind::Call(function, inner) => function.function().name().len() + 2 + self.of_sum(inner.terms()),
            Kind::Group(None, inner) => self.of_sum(inner.terms()) + 2 * usize::from(inner.terms().len() > 1),
            Kind::Power(pair) => pair.iter().map(|part| self.of_sum(part.terms()) + 1).sum(),
            Kind::RootIn(root) => 20 + self.of_sum(root.function.terms()),
            Kind::RootOf(of) => 12 + 6 * of.root.polynomial().len(),
        }
    }

    fn of_atom(&self, atom: &Atom) -> usize {
        match self.parts.get(atom) {
            Some(part) if part.named => NAME_LENGTH,
            Some(part) => part.length,
            None => self.written_out(atom),
        }
    }

    /// The length of a term, with the sign before it.
    pub fn of_term(&self, term: &Term) -> usize {
        let number = match term.coefficient.words() {
            Some((above, below)) => {
                short_factor_length(above.unsigned_abs()) + short_factor_length(below.unsigned_abs())
            }
            None => factor_length(term.coefficient.numer()) + factor_length(term.coefficient.denom()),
        };
        let factor = |(atom, exponent): &(Atom, i64)| self.of_atom(atom) + 1 + 2 * usize::from(exponent.abs() > 1);
        let bare = term.factors.iter().all(|(_, exponent)| *exponent < 0) && term.coefficient.is_unit_fraction();
        let factors: usize = term.factors.iter().map(factor).sum();
        number + factors + 2 * usize::from(bare)
    }

    pub fn of_sum(&self, terms: &[Term]) -> usize {
        terms.iter().map(|term| self.of_term(term)).fold(0, usize::saturating_add).saturating_sub(1).max(1)
    }
}
