//! The polynomials that `root_of` repeats for each root, and names for them where that is too much.

use crate::answer::{Answer, Exact, Root};
use crate::syntax::Tree;
use std::collections::HashMap;
use std::sync::Arc;

/// An answer for a program that would repeat more than this names each polynomial once.
pub(super) const MAX_REPEATED_BYTES: usize = 100_000;

/// Each polynomial, written once in some format.
pub(super) struct Polynomials<'a, T> {
    all: Vec<Shared<'a, T>>,
    indices: HashMap<*const Tree, usize>,
    is_named: bool,
}

pub(super) struct Shared<'a, T> {
    pub tree: &'a Tree,
    pub written: T,
    /// The polynomial's name, if the answer names it.
    pub name: Option<String>,
    /// The index among the answer's polynomials, from 0. Those with a name come first.
    pub index: usize,
    uses: usize,
}

impl<'a, T> Polynomials<'a, T> {
    /// `write` gives a polynomial's text and its size. They are named if all the copies would pass `limit`.
    pub fn new(answer: &'a Answer, limit: usize, mut write: impl FnMut(&Tree) -> (T, usize)) -> Self {
        let (mut all, mut indices, mut sizes) = (Vec::<Shared<T>>::new(), HashMap::new(), Vec::new());
        // A `root_of` is a root of one of the factors, so an answer in digits has none.
        let used = answer
            .factors
            .iter()
            .flat_map(|_| answer.numbers())
            .filter_map(|root| if let Exact::RootOf(tree, _) = &root.exact { Some(tree) } else { None });
        for (name, tree) in
            answer.polynomials.iter().map(|(name, tree)| (Some(name), tree)).chain(used.map(|tree| (None, tree)))
        {
            let index = *indices.entry(Arc::as_ptr(tree)).or_insert(all.len());
            if index == all.len() {
                let (written, size) = write(tree);
                all.push(Shared { tree, written, name: name.cloned(), index, uses: 0 });
                sizes.push(if name.is_some() { 0 } else { size });
            }
            all[index].uses += 1;
        }
        let is_named = all.iter().zip(sizes).map(|(shared, size)| shared.uses * size).sum::<usize>() > limit;
        if is_named {
            let is_free = |name: &String| {
                *name != answer.unknown
                    && !answer.input.contains(name)
                    && answer.parts.iter().all(|(part, _)| part != name)
                    && answer.polynomials.iter().all(|(taken, _)| taken != name)
            };
            for (shared, name) in all
                .iter_mut()
                .filter(|shared| shared.name.is_none())
                .zip((1..).map(|number| format!("p{number}")).filter(is_free))
            {
                shared.name = Some(name);
            }
        }
        Self { all, indices, is_named }
    }

    /// The polynomial of a root that is a `root_of`, and the root's number.
    pub fn of(&self, root: &Root) -> Option<(&Shared<'a, T>, usize)> {
        let Exact::RootOf(tree, number) = &root.exact else { return None };
        Some((&self.all[*self.indices.get(&Arc::as_ptr(tree))?], *number))
    }

    /// The polynomials that have a name.
    pub fn named(&self) -> impl Iterator<Item = (&str, &Shared<'a, T>)> {
        self.all.iter().filter_map(|shared| Some((shared.name.as_deref()?, shared)))
    }

    /// The answer with its polynomials among its named parts, if they have names.
    pub fn as_parts(&self, answer: &Answer) -> Option<Answer> {
        if !self.is_named {
            return None;
        }
        let mut renamed = answer.clone();
        renamed.change_numbers(&mut |root| {
            if let Some((Shared { name: Some(name), .. }, number)) = self.of(root) {
                root.exact = Exact::RootOf(Arc::new(Tree::name(name)), number);
            }
        });
        renamed.parts.extend(self.named().map(|(name, shared)| (name.to_owned(), shared.tree.clone())));
        Some(renamed)
    }
}

/// The answer's polynomials, for a format that writes polynomials as plain text.
pub(super) fn in_text(answer: &Answer, limit: usize) -> Polynomials<'_, String> {
    Polynomials::new(answer, limit, |tree| {
        let text = tree.to_string();
        let size = text.len();
        (text, size)
    })
}
