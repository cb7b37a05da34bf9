//! Verdicts and optima as answers.

use super::presenter::{Detail, Presenter};
use crate::answer::{Answer, Body, Conclusion, Exact, Proof, Root};
use crate::error::Result;
use crate::expr::{Atom, Expr, Kind, Layout};
use crate::isolate::Digits;
use crate::set::{Set, Solutions};
use crate::solve::{Solution, Tuples};
use crate::syntax::Note;

impl Presenter<'_> {
    /// Points and families, with a value for each of these unknowns even if there is only one.
    fn places(&self, places: &Tuples, unknowns: &[Atom]) -> Result<Answer> {
        let mut answer = self.unsolved(unknowns.iter().map(|unknown| unknown.name().to_owned()).collect());
        let places = self.tuples(places, &[], Detail::Exact, &mut answer)?;
        Ok(Answer { body: Body::Solutions(Solutions::Plain(Set::Tuples(places).into())), ..answer })
    }

    /// The `example` refutes a statement about all values, and proves one about some.
    pub fn proof(&self, proof: Proof, example: Option<Vec<Expr>>, unknowns: &[Atom]) -> Result<Answer> {
        let points = example.map(|point| Solution::at(point.into_iter().take(unknowns.len())));
        let answer = self.places(&Tuples::of(Vec::from_iter(points), Vec::new()), unknowns)?;
        Ok(Answer { conclusion: Some(Conclusion::Proof(proof)), ..answer })
    }

    pub fn optimum(
        &self,
        conclusion: Conclusion,
        bound: Option<&Expr>,
        places: &Tuples,
        unknowns: &[Atom],
    ) -> Result<Answer> {
        let mut answer = self.places(places, unknowns)?;
        if let Some(bound) = bound {
            let digits = Digits::of(bound, self.options.digits, self.context.budget)?;
            // A function of a `root_in` tells no more than its digits.
            let exact = if bound.all_atoms().iter().any(|atom| matches!(atom.kind(), Kind::RootIn(_))) {
                if answer.notes.iter().all(|note| note.code() != "no-formula") {
                    answer
                        .notes
                        .push(Note::new("no-formula", "no closed form was found for the value. Its digits are proved"));
                }
                Exact::Unknown
            } else {
                let named =
                    answer.parts.iter().map(|(name, _)| name).chain(answer.polynomials.iter().map(|(name, _)| name));
                let taken: Vec<String> = self.names.iter().chain(named).cloned().collect();
                let mut layout = Layout::new([bound], &taken).compact();
                let tree = layout.value(bound);
                answer.parts.extend(layout.into_parts());
                Exact::Formula(tree)
            };
            answer.value = Some(Root::new(exact, Some(digits)));
        }
        Ok(Answer { conclusion: Some(conclusion), ..answer })
    }
}
