//! Statements joined by `and` and `or`.

/// `All` of nothing is true, and `Any` of nothing false.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Logic<T> {
    Leaf(T),
    All(Vec<Self>),
    Any(Vec<Self>),
}

impl<T> Default for Logic<T> {
    fn default() -> Self {
        Self::truth(true)
    }
}

impl<T> Logic<T> {
    pub fn truth(holds: bool) -> Self {
        if holds { Self::All(Vec::new()) } else { Self::Any(Vec::new()) }
    }

    /// The truth value, if the logic is a constant.
    pub fn as_truth(&self) -> Option<bool> {
        match self {
            Self::All(parts) if parts.is_empty() => Some(true),
            Self::Any(parts) if parts.is_empty() => Some(false),
            Self::Leaf(_) | Self::All(_) | Self::Any(_) => None,
        }
    }

    /// Flat, and without constants among its parts.
    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(&mut parts.into_iter(), true)
    }

    /// The disjunction of the parts, flattened as in [`Self::all`].
    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(&mut parts.into_iter(), false)
    }

    fn joined(parts: &mut dyn Iterator<Item = Self>, is_all: bool) -> Self {
        let mut parts = parts.fuse();
        let (first, second) = match parts.next().map(|first| (first, parts.next())) {
            None => return Self::truth(is_all),
            Some((only @ Self::Leaf(_), None)) => return only,
            Some(start) => start,
        };
        let mut flat = Vec::new();
        for part in [first].into_iter().chain(second).chain(parts) {
            match (part, is_all) {
                (Self::All(inner), true) | (Self::Any(inner), false) => flat.extend(inner),
                (part, _) => flat.push(part),
            }
        }
        match &flat[..] {
            _ if flat.iter().any(|part| part.as_truth() == Some(!is_all)) => Self::truth(!is_all),
            [_] => flat.swap_remove(0),
            _ if is_all => Self::All(flat),
            _ => Self::Any(flat),
        }
    }

    pub fn into_conjuncts(self) -> Vec<Self> {
        if let Self::All(parts) = self { parts } else { vec![self] }
    }

    /// The parts that must all hold.
    pub fn conjuncts(&self) -> &[Self] {
        if let Self::All(parts) = self { parts } else { std::slice::from_ref(self) }
    }

    pub fn is_conjunction(&self) -> bool {
        self.conjuncts().iter().all(|part| matches!(part, Self::Leaf(_)))
    }

    /// The leaves, from left to right.
    pub fn leaves(&self) -> Vec<&T> {
        match self {
            Self::Leaf(leaf) => vec![leaf],
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::leaves).collect(),
        }
    }

    /// Replaces each leaf, from left to right.
    pub fn replaced<'a, U, E>(&'a self, replace: &mut impl FnMut(&'a T) -> Result<Logic<U>, E>) -> Result<Logic<U>, E> {
        let mut each =
            |parts: &'a [Self]| parts.iter().map(|part| part.replaced(replace)).collect::<Result<Vec<_>, E>>();
        match self {
            Self::All(parts) => each(parts).map(Logic::all),
            Self::Any(parts) => each(parts).map(Logic::any),
            Self::Leaf(leaf) => replace(leaf),
        }
    }

    pub fn map<'a, U>(&'a self, mut change: impl FnMut(&'a T) -> U) -> Logic<U> {
        let Ok(changed) = self.replaced::<_, std::convert::Infallible>(&mut |leaf| Ok(Logic::Leaf(change(leaf))));
        changed
    }

    /// Evaluates in three-valued logic. `None` stands for "not known", in the leaves and in the result.
    pub fn value(&self, leaf: &mut impl FnMut(&T) -> Option<bool>) -> Option<bool> {
        let (parts, decisive) = match self {
            Self::Leaf(value) => return leaf(value),
            Self::All(parts) => (parts, false),
            Self::Any(parts) => (parts, true),
        };
        let mut value = Some(!decisive);
        for part in parts {
            match part.value(leaf) {
                Some(truth) if truth == decisive => return Some(decisive),
                Some(_) => {}
                None => value = None,
            }
        }
        value
    }

    /// The disjunctive normal form: a list of conjunctions, of which one must hold. Returns `None` if there are more
    /// than `most`.
    pub fn alternatives(&self, most: usize) -> Option<Vec<Vec<&T>>> {
        let all = match self {
            Self::Leaf(leaf) => vec![vec![leaf]],
            Self::Any(parts) => parts.iter().map(|part| part.alternatives(most)).collect::<Option<Vec<_>>>()?.concat(),
            Self::All(parts) => parts.iter().try_fold(vec![Vec::new()], |before, part| {
                let choices = part.alternatives(most)?;
                let joined = before.iter().flat_map(|first| choices.iter().map(|second| [&first[..], second].concat()));
                (before.len() * choices.len() <= most).then(|| joined.collect())
            })?,
        };
        (all.len() <= most).then_some(all)
    }
}
