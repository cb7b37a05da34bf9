//! What is known of a sign.

use crate::syntax::Relation;
use std::cmp::Ordering;
use std::ops::{BitAnd, BitOr, Neg, Not};

/// The signs that a value may have. There is none for a value that is not defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Signs(u8);

const RELATIONS: [Relation; 6] = [
    Relation::Greater,
    Relation::Less,
    Relation::Equal,
    Relation::GreaterOrEqual,
    Relation::LessOrEqual,
    Relation::NotEqual,
];

impl Signs {
    pub const NONE: Self = Self(0);
    pub const NEGATIVE: Self = Self(1);
    pub const ZERO: Self = Self(2);
    pub const POSITIVE: Self = Self(4);
    pub const NOT_NEGATIVE: Self = Self(6);
    pub const ANY: Self = Self(7);

    /// All but the empty set and the full one.
    pub fn proper() -> impl Iterator<Item = Self> {
        RELATIONS.into_iter().map(Self::from)
    }

    /// How a value with these signs compares with 0.
    pub fn relation(self) -> Option<Relation> {
        RELATIONS.into_iter().find(|&relation| Self::from(relation) == self)
    }

    pub fn is_within(self, other: Self) -> bool {
        self & other == self
    }

    pub fn meets(self, other: Self) -> bool {
        self & other != Self::NONE
    }

    /// Whether the value has one of the `allowed` signs; `None` if that is not known.
    pub fn are_among(self, allowed: Self) -> Option<bool> {
        if self.meets(allowed) { self.is_within(allowed).then_some(true) } else { Some(false) }
    }

    pub fn is_single(self) -> bool {
        self.0.is_power_of_two()
    }

    /// Whether it is positive for sure, or negative for sure.
    pub fn is_strict(self) -> bool {
        self == Self::POSITIVE || self == Self::NEGATIVE
    }

    #[must_use]
    pub fn times(self, other: Self) -> Self {
        let zero = if other == Self::NONE { other } else { Self::ZERO };
        self.combined([-other, zero, other])
    }

    #[must_use]
    pub fn plus(self, other: Self) -> Self {
        let pulled = |sign: Self| if other.meets(-sign) { Self::ANY } else { sign };
        self.combined([pulled(Self::NEGATIVE), other, pulled(Self::POSITIVE)])
    }

    #[must_use]
    pub fn pow(self, exponent: i64) -> Self {
        let power = if exponent % 2 == 0 { self.combined([Self::POSITIVE, Self::ZERO, Self::POSITIVE]) } else { self };
        if exponent < 0 { power & !Self::ZERO } else { power }
    }

    /// The union of the outcomes for a negative value, for 0 and for a positive one, as far as those are possible.
    fn combined(self, outcomes: [Self; 3]) -> Self {
        let possible = [Self::NEGATIVE, Self::ZERO, Self::POSITIVE].into_iter().zip(outcomes);
        possible.filter(|(sign, _)| self.meets(*sign)).fold(Self::NONE, |all, (_, outcome)| all | outcome)
    }
}

impl From<Ordering> for Signs {
    fn from(sign: Ordering) -> Self {
        match sign {
            Ordering::Less => Self::NEGATIVE,
            Ordering::Equal => Self::ZERO,
            Ordering::Greater => Self::POSITIVE,
        }
    }
}

impl From<Relation> for Signs {
    fn from(relation: Relation) -> Self {
        let admitted =
            [Ordering::Less, Ordering::Equal, Ordering::Greater].into_iter().filter(|&order| relation.admits(order));
        admitted.fold(Self::NONE, |all, sign| all | sign.into())
    }
}

impl BitAnd for Signs {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Signs {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The other signs.
impl Not for Signs {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ Self::ANY.0)
    }
}

/// The signs of the opposite value.
impl Neg for Signs {
    type Output = Self;

    fn neg(self) -> Self {
        self.combined([Self::POSITIVE, Self::ZERO, Self::NEGATIVE])
    }
}
