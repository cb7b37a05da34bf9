//! Distinct names, numbered in the order in which they came.

use crate::quick_hash::QuickMap;

const SLOTS: usize = 32;

/// A long input repeats a few short names thousands of times, so those are found in a small table of words.
#[derive(Default)]
pub(crate) struct NameIndex<'a> {
    names: Vec<&'a str>,
    /// The [`key`] of a name, or 0; and its number.
    slots: [(u32, u32); SLOTS],
    /// The numbers of the names that are long, or whose slot was taken.
    others: QuickMap<&'a str, usize>,
}

/// A word that no other name has, and a slot; `None` for a long name.
#[inline]
fn key(name: &str) -> Option<(u32, usize)> {
    let [a, b, c] = match *name.as_bytes() {
        [a] => [a, 0, 0],
        [a, b] => [a, b, 0],
        [a, b, c] => [a, b, c],
        _ => return None,
    };
    // Neighbouring letters and subscripts get different slots.
    let slot = (9 * usize::from(a) + usize::from(b) + 11 * usize::from(c)) % SLOTS;
    Some((u32::from_le_bytes([a, b, c, name.len() as u8]), slot))
}

impl<'a> NameIndex<'a> {
    #[inline(always)]
    pub fn get(&self, name: &str) -> Option<usize> {
        match key(name) {
            Some((key, slot)) if self.slots[slot].0 == key => Some(self.slots[slot].1 as usize),
            _ => self.among_others(name),
        }
    }

    #[inline(never)]
    fn among_others(&self, name: &str) -> Option<usize> {
        self.others.get(name).copied()
    }

    /// Returns whether the name is new.
    #[inline(always)]
    pub fn insert(&mut self, name: &'a str) -> bool {
        let is_new = self.get(name).is_none();
        if is_new {
            self.push(name);
        }
        is_new
    }

    fn push(&mut self, name: &'a str) {
        match (key(name), u32::try_from(self.names.len())) {
            (Some((key, slot)), Ok(number)) if self.slots[slot].0 == 0 => self.slots[slot] = (key, number),
            _ => _ = self.others.insert(name, self.names.len()),
        }
        self.names.push(name);
    }

    pub fn into_names(self) -> Vec<&'a str> {
        self.names
    }
}

impl<'a> FromIterator<&'a str> for NameIndex<'a> {
    fn from_iter<I: IntoIterator<Item = &'a str>>(names: I) -> Self {
        let mut index = Self::default();
        for name in names {
            index.insert(name);
        }
        index
    }
}
