//! Evaluation points that look random and are the same in every run.

use super::field::Field;

/// Vigna's SplitMix64.
#[derive(Default)]
pub(crate) struct Random(u64);

impl Random {
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    /// A residue that is not 0.
    pub(super) fn unit(&mut self, field: Field) -> u64 {
        1 + self.word() % (field.prime() - 1)
    }
}
