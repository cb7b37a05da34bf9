//! The solver's verdicts, and what it remembers on the way to them.

use super::group::Group;
use crate::budget::Budget;
use crate::error::Result;
use crate::expr::Expr;
use crate::isolate::{Certified, Root, ordered_roots};
use crate::options::Form;
use crate::syntax::Prose;
use crate::univariate::Poly;
use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// What is known of the roots' closed forms. A reason goes on from "It is irreducible, and".
#[derive(Clone, Debug)]
pub(crate) enum Verdict {
    Solved(Forms),
    /// Proved to have no form in radicals.
    Unsolvable(Prose),
    Undecided(Prose),
}

#[derive(Clone, Debug)]
pub(crate) struct Forms {
    /// One form for each root; in a verdict, they are in the roots' order.
    pub roots: Vec<Expr>,
    /// How the forms were found, where no classical method shows it.
    pub account: Vec<Prose>,
}

impl Forms {
    pub(super) fn new(roots: Vec<Expr>, account: String) -> Self {
        Self { roots, account: vec![Prose::new(&account)] }
    }
}

/// A polynomial that was met on the way.
pub(crate) struct Solved {
    pub roots: Vec<Root>,
    pub verdict: Verdict,
}

impl Solved {
    /// The closed form, or else `root_of`.
    pub fn form(&self, index: usize) -> Expr {
        match &self.verdict {
            Verdict::Solved(forms) => forms.roots[index].clone(),
            _ => Expr::root_of(&self.roots[index], index + 1),
        }
    }

    /// A solved root's form, fit to stand inside another: whole if it is long, and known to be real if it is.
    pub(super) fn part(&self, index: usize) -> Expr {
        let form = self.form(index);
        match form.terms().len() {
            _ if self.roots[index].is_real() && !form.is_real() => form.grouped_real(),
            2.. if form.traits().depth > 1 || form.traits().trigonometric => form.grouped(),
            _ => form,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Solver<'a> {
    pub form: Form,
    pub budget: &'a Budget,
    /// The variable in which reasons are worded.
    pub variable: &'a str,
    /// False for a polynomial that was met on the way to another.
    pub(super) is_outermost: bool,
    pub(super) memory: Rc<RefCell<Memory>>,
}

#[derive(Default)]
pub(super) struct Memory {
    roots: HashMap<Poly, Vec<Root>>,
    solved: HashMap<Poly, Rc<Solved>>,
    groups: HashMap<Poly, Group>,
    /// Those whose factors modulo primes are known to prove nothing.
    unobstructed: HashSet<Poly>,
    /// The primitive roots of unity, keyed by their order.
    pub(super) primitive_roots: HashMap<usize, Expr>,
    pub(super) double_cosines: HashMap<usize, Vec<Expr>>,
}

impl<'a> Solver<'a> {
    pub fn new(form: Form, variable: &'a str, budget: &'a Budget) -> Self {
        Self { form, budget, variable, is_outermost: true, memory: Rc::default() }
    }

    pub(super) fn inner(&self, variable: &'a str) -> Self {
        Self { variable, is_outermost: false, ..self.clone() }
    }

    pub(super) fn found_group(&self, f: &Poly, group: Group) {
        self.memory.borrow_mut().groups.insert(f.clone(), group);
    }

    /// Spares the search for a cycle that shows a polynomial to be unsolvable.
    pub fn skip_cycles_of(&self, f: &Poly) {
        self.memory.borrow_mut().unobstructed.insert(f.clone());
    }

    /// Whether its cycles were searched in vain, or skipped.
    pub fn has_no_obstruction(&self, f: &Poly) -> bool {
        self.memory.borrow().unobstructed.contains(f)
    }

    pub fn known_group(&self, f: &Poly) -> Option<Group> {
        self.memory.borrow().groups.get(f).cloned()
    }

    /// The roots of an irreducible polynomial, found once.
    pub(super) fn roots(&self, f: &Poly) -> Result<Vec<Root>> {
        if !self.memory.borrow().roots.contains_key(f) {
            let roots = ordered_roots(f, self.budget)?;
            self.memory.borrow_mut().roots.insert(f.clone(), roots);
        }
        Ok(self.memory.borrow().roots[f].clone())
    }

    /// The roots of an irreducible polynomial with their verdict, found once.
    pub fn solved(&self, f: &Poly) -> Result<Rc<Solved>> {
        if let Some(known) = self.memory.borrow().solved.get(f) {
            return Ok(Rc::clone(known));
        }
        let roots = self.roots(f)?;
        let solved = Rc::new(Solved { verdict: self.solve(f, &roots)?, roots });
        self.memory.borrow_mut().solved.insert(f.clone(), Rc::clone(&solved));
        Ok(solved)
    }
}
