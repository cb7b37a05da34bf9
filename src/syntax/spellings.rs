//! Different ways to type one name.

use super::names::{greek_name, lookalike, split_subscript};
use super::tree::{Node, Note, Statement, Tree};

/// A key that is the same for `a1` and `a_1`, and for `λ` and `lambda`.
pub(super) fn spelling_key(name: &str) -> (&str, &str) {
    let (stem, subscript) = split_subscript(name);
    (greek_name(stem).unwrap_or(stem), subscript)
}

/// The lower-case Latin letter that a name starts with or looks like.
pub(super) fn base_letter(name: &str) -> String {
    let letters = split_subscript(name).0.chars();
    letters.map(|letter| lookalike(letter).unwrap_or(letter)).flat_map(char::to_lowercase).collect()
}

impl Statement {
    /// Each name once.
    pub fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for side in self.sides() {
            side.free_names(&mut |name, _| names.push(name));
        }
        names.sort_unstable();
        names.dedup();
        names
    }

    /// Spells its names as another input spells them.
    pub fn respell(&mut self, known: &[&str]) {
        let is_x = |name: &str| name.chars().count() == 1 && base_letter(name) == "x";
        let mut spellings = Vec::new();
        let names: Vec<String> = self.names().into_iter().map(str::to_owned).collect();
        for name in names.iter().filter(|name| !known.contains(&name.as_str())) {
            let is_defined = self.definitions.iter().any(|(other, _)| other == name);
            let mut same = known.iter().find(|other| !is_defined && spelling_key(other) == spelling_key(name));
            if let ([_], [only]) = (&names[..], known)
                && is_x(name)
                && is_x(only)
            {
                self.notes
                    .push(Note::new("same-letter", format!("{only} and {name} were read as one unknown, {only}")));
                same = Some(only);
            }
            spellings.extend(same.map(|same| (name.as_str(), *same)));
        }
        for tree in self.trees_mut() {
            rename(tree, &spellings);
        }
    }
}

fn rename(tree: &mut Tree, spellings: &[(&str, &str)]) {
    let Node::Name(name) = &mut tree.node else { return tree.change_parts(|part| rename(part, spellings)) };
    if let Some((_, same)) = spellings.iter().find(|(other, _)| other == name) {
        *name = (*same).into();
    }
}
