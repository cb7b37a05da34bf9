//! Few and large pieces that make up a set of zeros.

use super::space::{Asking, Chain, Space, ZeroOracle};
use crate::error::Result;
use crate::multivariate::MultiPoly;

impl<G: ZeroOracle> Space<'_, G> {
    /// The set of [`Self::chains`] without its first `hidden` unknowns, the largest pieces first. Here `nonzero` may
    /// have any leader, and holds the factors of the initials; still no piece is empty.
    pub fn cover(&self, zero: &[MultiPoly], nonzero: &[MultiPoly], hidden: usize) -> Asking<G, Vec<Chain>> {
        let mut pieces = Vec::new();
        for mut chain in self.chains(zero, nonzero)? {
            let is_shown = |f: &MultiPoly| self.leader(f).is_some_and(|variable| variable >= hidden);
            chain.equations.retain(is_shown);
            chain.nonzero.retain(is_shown);
            // A chain's points are dense among those where its initials are not zero, so the equations hold there too.
            let kept = if hidden == 0 { nonzero } else { &chain.nonzero };
            let mut needed: Vec<MultiPoly> = Vec::new();
            for f in chain.equations.iter().rev().map(|f| self.initial(f)).chain(kept.iter().cloned()) {
                for factor in self.factors(&f)?.0 {
                    if !needed.contains(&factor) {
                        needed.push(factor);
                    }
                }
            }
            pieces.push(Chain { equations: chain.equations, nonzero: needed });
        }
        pieces.sort_by_key(|piece| piece.equations.len());
        let mut kept: Vec<Chain> = Vec::new();
        'pieces: for piece in pieces {
            for other in &kept {
                if self.shows_inside(&piece, other)? {
                    continue 'pieces;
                }
            }
            for index in (0..kept.len()).rev() {
                if self.shows_inside(&kept[index], &piece)? {
                    kept.remove(index);
                }
            }
            kept.push(piece);
        }
        Ok(kept)
    }

    /// True only with a proof.
    fn shows_inside(&self, inner: &Chain, outer: &Chain) -> Result<bool> {
        if inner.equations.len() < outer.equations.len() {
            return Ok(false);
        }
        for f in outer.equations.iter().rev() {
            self.budget.check()?;
            if !self.shows_zero(&self.reduced(f, &inner.equations)?)? {
                return Ok(false);
            }
        }
        for g in outer.nonzero.iter().filter(|g| !inner.nonzero.contains(g)) {
            let meeting = [&inner.equations[..], std::slice::from_ref(g)].concat();
            if !G::decided(self.chains(&meeting, &inner.nonzero))?.is_some_and(|chains| chains.is_empty()) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
