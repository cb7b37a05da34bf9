//! Distinct names, numbered in the order in which they came.

use crate::quick_hash::QuickMap;

/// So many names are searched one by one. A long input mostly has no more, and repeats them thousands of times.
const FEW: usize = 16;

#[derive(Default)]
pub(crate) struct NameIndex<'a> {
    names: Vec<&'a str>,
    /// The [`key`] of each of the first names.
    keys: [u64; FEW],
    /// The numbers of the names that their keys do not find.
    others: QuickMap<&'a str, usize>,
}

/// The bytes of a short name behind a leading 1, so that no two names share it. It is 0 for a long name.
#[inline]
fn key(name: &str) -> u64 {
    if name.len() < 8 { name.bytes().fold(1, |key, byte| key << 8 | u64::from(byte)) } else { 0 }
}

impl<'a> NameIndex<'a> {
    #[inline]
    pub fn get(&self, name: &str) -> Option<usize> {
        let key = key(name);
        // One pass without a branch is quicker than a search that stops at a place which cannot be foreseen.
        let matches = self.keys.iter().rev().fold(0u32, |matches, &other| matches << 1 | u32::from(other == key));
        if key != 0 && matches != 0 { Some(matches.trailing_zeros() as usize) } else { self.others.get(name).copied() }
    }

    /// Returns whether the name is new.
    #[inline]
    pub fn insert(&mut self, name: &'a str) -> bool {
        let is_new = self.get(name).is_none();
        if is_new {
            self.push(name);
        }
        is_new
    }

    fn push(&mut self, name: &'a str) {
        match self.keys.get_mut(self.names.len()) {
            Some(slot) if key(name) != 0 => *slot = key(name),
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_names_of_any_length_and_count() {
        let names: Vec<String> = (0..40).map(|k| format!("{}{k}", "x".repeat(k % 11))).collect();
        let index: NameIndex = names.iter().chain(&names).map(String::as_str).collect();
        assert!(names.iter().enumerate().all(|(number, name)| index.get(name) == Some(number)));
        assert_eq!(["", "x", "\u{0}0", "a_long_name"].map(|name| index.get(name)), [None; 4]);
        assert_eq!(index.into_names(), names);
    }
}
