//! The answers to questions: a verdict on a statement, or an optimum.

use super::{Answer, Condition, Root};
use rug::Integer;

#[derive(Clone, Debug)]
pub(crate) enum Conclusion {
    Proof(Proof),
    /// The answer's value is the bound, if there is one.
    Optimum {
        is_maximum: bool,
        is_feasible: bool,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Proof {
    pub holds: bool,

    pub equality: Option<Condition>,
}

/// Where the unknowns, and the free letters of families, take their values.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Numbers {
    /// The real or the complex numbers.
    #[default]
    Continuum,
    Integers,
    Modulo(Integer),
}

impl Answer {
    pub(crate) fn proof(&self) -> Option<&Proof> {
        if let Some(Conclusion::Proof(proof)) = &self.conclusion { Some(proof) } else { None }
    }

    /// From [`prove`](crate::prove): whether the statement is true.
    pub fn holds(&self) -> Option<bool> {
        self.proof().map(|proof| proof.holds)
    }

    /// Where a false statement fails: a value for each of the [unknowns](Self::unknowns).
    pub fn counterexample(&self) -> Option<&[Root]> {
        self.proof().filter(|proof| !proof.holds).and(self.solutions().first()).map(|point| point.values())
    }

    /// For a true statement with `<=` or `>=`: the condition under which both sides are equal, where it was found.
    pub fn equality(&self) -> Option<String> {
        Some(self.proof()?.equality.as_ref()?.exact.to_string())
    }

    /// For an optimum: whether the [value](Self::value) is taken anywhere.
    pub fn is_attained(&self) -> Option<bool> {
        let has_places = !self.solutions().is_empty() || !self.families().is_empty();
        matches!(self.conclusion, Some(Conclusion::Optimum { .. })).then_some(has_places)
    }

    /// Whether only integers were sought, so that the free letters of a family are integers too.
    pub fn is_in_integers(&self) -> bool {
        self.numbers == Numbers::Integers
    }

    /// The modulus of the residues, or of the factors' coefficients, in decimal digits.
    pub fn modulus(&self) -> Option<String> {
        if let Numbers::Modulo(modulus) = &self.numbers { Some(modulus.to_string()) } else { None }
    }
}
