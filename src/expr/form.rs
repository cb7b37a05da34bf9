//! The normal form: a sum of terms, each a rational times powers of atoms, which may hold expressions again.

use super::surd::Surd;
use crate::arith::{Bounds, Coefficient, ComplexBall, Interval};
use crate::isolate::Root;
use rug::Rational;
use smallvec::SmallVec;
use std::sync::{Arc, Mutex, OnceLock};

/// Terms are sorted and distinct, and none is zero. Equal forms have equal values; the converse takes
/// [`Expr::is_zero`].
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Expr(pub(super) Vec<Term>);

/// Factors are sorted and distinct. `i` and the one surd have exponent 1, and a root one below its index.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Term {
    pub coefficient: Coefficient,
    pub factors: Factors,
}

pub(crate) type Factors = SmallVec<[(Atom, i64); 3]>;

#[derive(Clone, Debug)]
pub(crate) struct Atom(pub(super) Arc<Shared>);

#[derive(Debug)]
pub(super) struct Shared {
    pub kind: Kind,
    pub traits: Traits,
    pub hash: u64,
    pub ball: Mutex<Option<ComplexBall>>,
    pub bounds: OnceLock<Option<Bounds>>,
}

/// The kinds of atoms, in the order in which a product is written.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Kind {
    I,
    Surd(Surd),
    Pi,
    Symbol(String),
    /// The principal root. A radicand without symbols is positive if the atom is real, and otherwise not real.
    Root(usize, Expr),
    /// An elementary function of a real number.
    Call(Elementary, Expr),
    /// A base and an exponent, with a parameter in one of them. Nothing looks inside it: it is a variable of its own.
    Power(Box<[Expr; 2]>),
    RootOf(RootOf),
    RootIn(Arc<RootIn>),
    /// A part that is kept whole, perhaps under a name that a working gave it.
    Group(Option<String>, Expr),
}

/// The functions that stay in the normal form; a tangent is a quotient.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Elementary {
    Sin,
    Cos,
    Acos,
    Atan,
    Asin,
    /// Products of these are not merged until that is asked for.
    Exp,
    /// The logarithm. It stays on a rational only if that is a prime, or too hard to factor.
    Ln,
    /// The absolute value. It stays only on an expression with variables.
    Abs,
    /// The principal branch of Lambert's W.
    LambertW,
    /// Its real branch from -1 down.
    LowerLambertW,
    /// The angle of a point, which stands inside as `x + i*y`. It stays only on a point with variables.
    Arg,
}

/// A root of an irreducible polynomial, with its place, from 1, in the order of the roots.
#[derive(Clone, Debug)]
pub(crate) struct RootOf {
    pub root: Root,
    pub index: usize,
}

/// The only zero of a real function strictly between two rationals. The function changes its sign there.
#[derive(Debug)]
pub(crate) struct RootIn {
    pub function: Expr,
    pub variable: Atom,
    pub ends: [Rational; 2],
    /// The narrowest so far. Its function may be a multiple of this one.
    pub(super) bracket: Mutex<Bracket>,
}

/// A function that is smooth on an interval, and has just one zero there, at which it changes its sign.
#[derive(Clone, Debug)]
pub(crate) struct Bracket {
    pub function: Expr,
    pub slope: Expr,
    pub rises: bool,
    pub interval: Interval,
}

/// What is known of an expression from its form alone.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Traits {
    /// How deeply radicals and functions nest.
    pub depth: usize,
    /// The depth of nesting, counting groups too.
    pub height: usize,
    /// Whether it may be other than real.
    pub complex: bool,
    pub symbolic: bool,
    pub transcendental: bool,
    pub trigonometric: bool,
    pub has_root_of: bool,
}
