//! Plain TeX's fraction `{a \over b}`, which takes the whole group that it stands in.

use crate::quick_hash::QuickMap;

pub(super) const OVER: &str = "\\over";

#[derive(Default)]
struct Group {
    start: usize,
    over: Option<usize>,
    /// The brackets and environments that are open in it.
    open: isize,
}

/// For the opening brace of each such fraction, the places of its `\over` and of its closing brace. An `\over` in a
/// bracket, or a second one in a group, belongs to none.
pub(super) fn fractions(input: &str) -> QuickMap<usize, [usize; 2]> {
    let (mut found, mut groups) = (QuickMap::default(), Vec::<Group>::new());
    if !input.contains(OVER) {
        return found;
    }
    let mut characters = input.char_indices();
    while let Some((place, character)) = characters.next() {
        if character == '\\' {
            let letters = characters.as_str().bytes().take_while(u8::is_ascii_alphabetic).count();
            characters.nth(letters.saturating_sub(1));
        }
        match (&input[place..characters.offset()], groups.last_mut()) {
            ("{", _) => groups.push(Group { start: place, ..Group::default() }),
            ("}", _) => found.extend(groups.pop().and_then(|group| Some((group.start, [group.over?, place])))),
            ("(" | "[" | "\\{" | "\\left" | "\\begin", Some(group)) => group.open += 1,
            (")" | "]" | "\\}" | "\\right" | "\\end", Some(group)) => group.open -= 1,
            (OVER, Some(group)) if group.open == 0 => _ = group.over.get_or_insert(place),
            _ => {}
        }
    }
    found
}
