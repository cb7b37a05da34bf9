//! `... for all x > 0`, `... for some x, y` and `... subject to x + y = 1`.

use super::logic::Logic;
use super::tree::{Formula, Node, Quantifier, Quantity, Statement};
use crate::error::{Error, Result, Span};

/// The variable of `x`, `x > a`, `0 < x` or `a < x < b`; both of `a < x < y < b`.
fn subjects(formula: &Formula) -> impl Iterator<Item = &str> {
    let (skipped, most) = if formula.rest.len() >= 2 { (1, formula.rest.len() - 1) } else { (0, 1) };
    let sides = formula.sides().skip(skipped).take(most.max(2));
    sides.filter_map(|side| if let Node::Name(name) = &side.node { Some(&name[..]) } else { None }).take(most)
}

impl Statement {
    /// Makes a quantifier of the formulas that were typed after its words.
    pub(super) fn quantified(self, quantity: Quantity, words: &Span) -> Result<Self> {
        let refusal =
            |message: &str| Error::syntax(message).at(words).with_help("as in x^2 + k x + 4 > 0 for all x > 0");
        let is_before =
            |part: &Logic<&Formula>| part.leaves().iter().all(|formula| formula.first.span.end <= words.start);
        let (claims, clause): (Vec<_>, Vec<_>) = self.joined().into_conjuncts().into_iter().partition(is_before);
        let [claims, clause] = [claims, clause].map(|parts| Logic::all(parts).map(|&formula| formula.clone()));
        if quantity == Quantity::SubjectTo {
            let is_whole =
                clause.as_truth().is_none() && clause.leaves().iter().all(|formula| !formula.rest.is_empty());
            let statement =
                self.saying(&claims).filter(|_| is_whole && self.plus_minus.is_none()).ok_or_else(|| {
                    Error::syntax("equations or inequalities must follow, without ±")
                        .at(words)
                        .with_help("as in x y subject to x + y = 10")
                })?;
            return Ok(Self { quantifier: Some(Quantifier { quantity, variables: Vec::new(), clause }), ..statement });
        }
        let mut variables: Vec<String> = Vec::new();
        for name in clause.leaves().into_iter().flat_map(subjects) {
            if !variables.iter().any(|known| known == name) {
                variables.push(name.to_owned());
            }
        }
        let is_bare = |formula: &&Formula| formula.rest.is_empty();
        if variables.is_empty()
            || clause.leaves().into_iter().filter(is_bare).any(|formula| subjects(formula).next().is_none())
        {
            return Err(refusal("a letter must follow, alone or in a condition"));
        } else if self.plus_minus.is_some() || claims.leaves().iter().any(is_bare) {
            return Err(refusal("an equation or an inequality must come first, without ±"));
        }
        let statement = self.saying(&claims).ok_or_else(|| refusal("an equation or an inequality must come first"))?;
        Ok(Self { quantifier: Some(Quantifier { quantity, variables, clause }), ..statement })
    }
}

impl Quantifier {
    pub fn words(&self) -> &'static str {
        match self.quantity {
            Quantity::All => "for all",
            Quantity::Some => "for some",
            Quantity::SubjectTo => "subject to",
        }
    }

    /// The parts of the clause that are more than a name.
    pub fn conditions(&self) -> Vec<Logic<Formula>> {
        let is_name = |part: &Logic<Formula>| matches!(part, Logic::Leaf(formula) if formula.rest.is_empty());
        self.clause.conjuncts().iter().filter(|part| !is_name(part)).cloned().collect()
    }
}
