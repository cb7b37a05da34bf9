//! The factors of a term that arithmetic does not look into. They are shared, and remember their balls.

use super::form::{Atom, Elementary, Expr, Kind, RootOf, Shared, Traits};
use crate::arith::ComplexBall;
use crate::budget::deeper;
use crate::isolate::Certified;
use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Arc, LazyLock, Mutex, OnceLock};

impl Traits {
    pub fn is_algebraic(self) -> bool {
        !self.symbolic && !self.transcendental
    }
    pub(super) fn join(self, other: Self) -> Self {
        Self {
            depth: self.depth.max(other.depth),
            height: self.height.max(other.height),
            complex: self.complex || other.complex,
            symbolic: self.symbolic || other.symbolic,
            transcendental: self.transcendental || other.transcendental,
            trigonometric: self.trigonometric || other.trigonometric,
            has_root_of: self.has_root_of || other.has_root_of,
        }
    }
}

impl Kind {
    pub fn inner(&self) -> Option<&Expr> {
        match self {
            Self::Root(_, inner) | Self::Call(_, inner) | Self::Group(_, inner) => Some(inner),
            Self::I
            | Self::Surd(_)
            | Self::Pi
            | Self::Power(_)
            | Self::Symbol(_)
            | Self::RootOf(_)
            | Self::RootIn(_) => None,
        }
    }

    fn traits(&self) -> Traits {
        let inner = self.inner().map(Expr::traits).unwrap_or_default();
        let inner = Traits { height: inner.height + 1, ..inner };
        let nested = Traits { depth: inner.depth + 1, ..inner };
        match self {
            Self::Group(..) => inner,
            Self::I => Traits { complex: true, ..inner },
            Self::Pi => Traits { transcendental: true, ..inner },
            Self::Symbol(_) | Self::Power(_) => Traits { complex: true, symbolic: true, ..inner },
            Self::Surd(_) => nested,
            Self::Root(..) => Traits { complex: true, ..nested },
            Self::RootOf(of) => Traits { complex: !of.root.is_real(), has_root_of: true, ..nested },
            Self::RootIn(_) => Traits { transcendental: true, ..nested },
            Self::Call(function, argument) => {
                let algebraic = matches!(function, Elementary::Cos | Elementary::Sin) && argument.is_algebraic_angle();
                let trigonometric = inner.trigonometric || function.is_periodic() || function.function().is_arc();
                Traits { complex: inner.symbolic, transcendental: !algebraic, trigonometric, ..nested }
            }
        }
    }
}

impl Atom {
    pub fn new(kind: Kind) -> Self {
        let traits = kind.traits();
        Self::with_traits(kind, traits)
    }

    /// An atom whose value the caller has proved real.
    pub fn real(kind: Kind) -> Self {
        let traits = Traits { complex: false, ..kind.traits() };
        Self::with_traits(kind, traits)
    }

    fn with_traits(kind: Kind, traits: Traits) -> Self {
        let hash = foldhash::fast::FixedState::default().hash_one(&kind);
        Self(Arc::new(Shared { kind, traits, hash, ball: Mutex::new(None), bounds: OnceLock::new() }))
    }

    pub fn symbol(name: String) -> Self {
        Self::new(Kind::Symbol(name))
    }

    pub fn i() -> Self {
        thread_local!(static I: LazyLock<Atom> = LazyLock::new(|| Atom::new(Kind::I)));
        I.with(|atom| Atom::clone(atom))
    }

    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// A symbol's name; other atoms have none.
    pub fn name(&self) -> &str {
        if let Kind::Symbol(name) = self.kind() { name } else { "" }
    }

    /// The argument, if it is this function of one.
    pub fn argument_of(&self, function: Elementary) -> Option<&Expr> {
        if let Kind::Call(called, argument) = self.kind() { (*called == function).then_some(argument) } else { None }
    }

    /// The index, if it is a root or a surd.
    pub fn root_index(&self) -> Option<usize> {
        match self.kind() {
            Kind::Surd(surd) => Some(surd.index),
            Kind::Root(index, _) => Some(*index),
            _ => None,
        }
    }

    pub fn traits(&self) -> Traits {
        self.0.traits
    }

    pub fn is_real(&self) -> bool {
        !self.0.traits.complex
    }

    /// The same kind of atom around another expression, which has the same value or the conjugate one.
    pub fn around(&self, inner: Expr) -> Self {
        let kind = match self.kind() {
            Kind::Root(index, _) => Kind::Root(*index, inner),
            Kind::Call(function, _) => Kind::Call(*function, inner),
            Kind::Group(name, _) => Kind::Group(name.clone(), inner),
            leaf @ (Kind::I
            | Kind::Surd(_)
            | Kind::Pi
            | Kind::Power(_)
            | Kind::Symbol(_)
            | Kind::RootOf(_)
            | Kind::RootIn(_)) => leaf.clone(),
        };
        if self.is_real() { Self::real(kind) } else { Self::new(kind) }
    }

    pub(super) fn remembered_ball(&self) -> &Mutex<Option<ComplexBall>> {
        &self.0.ball
    }
}

impl PartialEq for Atom {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.hash == other.0.hash && deeper(|| self.kind() == other.kind())
    }
}

impl Eq for Atom {}

impl Ord for Atom {
    fn cmp(&self, other: &Self) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) { Ordering::Equal } else { deeper(|| self.kind().cmp(other.kind())) }
    }
}

impl PartialOrd for Atom {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Atom {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Ord for RootOf {
    fn cmp(&self, other: &Self) -> Ordering {
        self.index.cmp(&other.index).then_with(|| {
            let (ours, theirs) = (self.root.polynomial(), other.root.polynomial());
            if std::ptr::eq(&*ours, &*theirs) { Ordering::Equal } else { ours.compare(&theirs) }
        })
    }
}

impl PartialOrd for RootOf {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for RootOf {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for RootOf {}

impl Hash for RootOf {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.index);
    }
}
