//! An irreducible integer polynomial, whose roots and verdict are each found when they are first asked for.

use crate::budget::Budget;
use crate::closed_form::{Group, Solver, Verdict};
use crate::error::{Result, attempt};
use crate::expr::Expr;
use crate::isolate::{Certified, Root, in_order, isolate, ordered_real_roots, ordered_roots};
use crate::syntax::Prose;
use crate::univariate::Poly;
use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

/// Up to this degree all roots cost little, and more families of forms can be tried with them.
const ALWAYS_WHOLE_DEGREE: usize = 64;

/// Up to this degree each polynomial gets a proof by cycles of its own, which is plainer to read.
const OWN_PROOF_DEGREE: usize = 24;

/// What the first polynomial of a number field has shown for the others, which have the same Galois group.
#[derive(Default)]
pub(super) struct Field(OnceCell<Finding>);

enum Finding {
    Unsolvable(Prose, Option<Group>),
    /// Its factors modulo primes prove nothing.
    Open,
}

pub(crate) struct Irreducible {
    pub polynomial: Poly,
    field: OnceCell<Rc<Field>>,
    unordered_roots: OnceCell<Vec<Root>>,
    roots: OnceCell<Vec<Root>>,
    real_roots: OnceCell<Vec<Root>>,
    verdict: OnceCell<Verdict>,
    /// The verdict for the real roots alone, where the others were never isolated.
    real_verdict: OnceCell<Verdict>,
    group: OnceCell<Group>,
    /// Closed forms that were found in another way, by the root's place.
    given: RefCell<HashMap<usize, Expr>>,
}

pub(super) fn once<T>(cell: &OnceCell<T>, find: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(known) => Ok(known),
        None => find().map(|found| cell.get_or_init(|| found)),
    }
}

impl Irreducible {
    pub(super) fn new(polynomial: Poly) -> Self {
        Self {
            polynomial,
            roots: Default::default(),
            field: Default::default(),
            unordered_roots: Default::default(),
            real_roots: Default::default(),
            verdict: Default::default(),
            real_verdict: Default::default(),
            group: Default::default(),
            given: Default::default(),
        }
    }

    /// With its roots and its field, where they are known.
    pub(super) fn with(self, roots: Option<Vec<Root>>, field: Option<Rc<Field>>) -> Self {
        let unordered_roots = roots.map_or_else(OnceCell::new, OnceCell::from);
        Self { unordered_roots, field: field.map_or_else(OnceCell::new, OnceCell::from), ..self }
    }

    pub(super) fn field(&self) -> Rc<Field> {
        Rc::clone(self.field.get_or_init(Rc::default))
    }

    pub(super) fn unordered_roots(&self, budget: &Budget) -> Result<&[Root]> {
        Ok(match self.roots.get() {
            Some(roots) => roots,
            None => once(&self.unordered_roots, || isolate(&self.polynomial, budget))?,
        })
    }

    /// The roots, in the order by which `root_of` counts.
    pub fn roots(&self, budget: &Budget) -> Result<&[Root]> {
        Ok(once(&self.roots, || match self.unordered_roots.get() {
            Some(roots) => in_order(roots.clone(), budget),
            None => ordered_roots(&self.polynomial, budget),
        })?)
    }

    /// The first roots in that order: the real ones at least.
    pub fn real_roots_at_least(&self, budget: &Budget) -> Result<&[Root]> {
        if self.polynomial.degree() <= ALWAYS_WHOLE_DEGREE { self.roots(budget) } else { self.real_roots(budget) }
    }

    /// The same, but the others are not put in order for this. That is dear where many have one real part.
    pub(super) fn real_roots(&self, budget: &Budget) -> Result<&[Root]> {
        if let Some(roots) = self.roots.get() {
            return Ok(roots);
        }
        Ok(once(&self.real_roots, || match self.unordered_roots.get() {
            Some(roots) => in_order(roots.iter().filter(|root| root.is_real()).cloned().collect(), budget),
            None => ordered_real_roots(&self.polynomial, budget),
        })?)
    }

    /// The verdict, with a form for each root that has been isolated.
    pub fn solve(&self, forms: &Solver) -> Result<&Verdict> {
        let Some(field) = self.field.get().filter(|_| self.verdict().is_none()) else { return self.solve_alone(forms) };
        match field.0.get() {
            Some(Finding::Unsolvable(reason, group)) => {
                if let Some(group) = group {
                    self.group.get_or_init(|| group.clone());
                }
                let start =
                    "it defines the same field as another value's polynomial: that one is irreducible too, and ";
                return Ok(self.verdict.get_or_init(|| Verdict::Unsolvable(Prose::new(start).then(reason))));
            }
            Some(Finding::Open) => forms.skip_cycles_of(&self.polynomial),
            None => {}
        }
        let verdict = self.solve_alone(forms)?;
        let is_cheap = self.polynomial.degree() <= OWN_PROOF_DEGREE && !forms.has_no_obstruction(&self.polynomial);
        if is_cheap {
            return Ok(verdict);
        }
        field.0.get_or_init(|| match verdict {
            Verdict::Unsolvable(reason) => Finding::Unsolvable(reason.clone(), self.group().cloned()),
            Verdict::Solved(_) | Verdict::Undecided(_) => Finding::Open,
        });
        Ok(verdict)
    }

    /// The verdict for the real roots, if that needs no others.
    pub(super) fn solve_real(&self, forms: &Solver) -> Result<Option<&Verdict>> {
        let (f, is_high) = (&self.polynomial, self.polynomial.degree() > ALWAYS_WHOLE_DEGREE);
        if self.verdict().is_none() && (is_high || f.power_step() == 1) {
            let roots = self.real_roots(forms.budget)?;
            let verdict = attempt(forms.solve_real(f, &roots[..roots.partition_point(Root::is_real)]))?.flatten();
            if let Some(verdict) = verdict.filter(|verdict| is_high || matches!(verdict, Verdict::Unsolvable(_))) {
                self.real_verdict.get_or_init(|| verdict);
                if let Some(group) = forms.known_group(f) {
                    self.group.get_or_init(|| group);
                }
            }
        }
        Ok(self.verdict())
    }

    fn solve_alone(&self, forms: &Solver) -> Result<&Verdict> {
        let (f, has_only_real) = (&self.polynomial, self.roots.get().is_none() && self.real_roots.get().is_some());
        if let Some(verdict) = if has_only_real { self.solve_real(forms)? } else { self.verdict.get() } {
            return Ok(verdict);
        }
        let roots = self.roots(forms.budget)?;
        let verdict = once(&self.verdict, || forms.solve(f, roots))?;
        if let Some(group) = attempt(Group::of(f, roots, verdict, forms))?.flatten() {
            self.group.get_or_init(|| group);
        }
        Ok(verdict)
    }

    /// Solves it, and searches for the Galois group if that did not show it.
    pub fn seek_group(&self, forms: &Solver) -> Result<()> {
        let (roots, verdict) = (self.roots(forms.budget)?, self.solve(forms)?);
        if self.group.get().is_none()
            && let Some(group) = attempt(Group::sought(&self.polynomial, roots, verdict, forms))?.flatten()
        {
            self.group.get_or_init(|| group);
        }
        Ok(())
    }

    /// Whether and how it is solved in radicals; `None` until that is asked for, and where time ran out.
    pub fn verdict(&self) -> Option<&Verdict> {
        self.verdict.get().or(self.real_verdict.get())
    }

    pub fn group(&self) -> Option<&Group> {
        self.group.get()
    }

    pub(super) fn give(&self, index: usize, form: Expr) {
        self.given.borrow_mut().insert(index, form);
    }

    pub(super) fn given(&self, index: usize) -> Option<Expr> {
        self.given.borrow().get(&index).cloned()
    }

    /// Whether one of its roots was given a form in radicals, so that all have one.
    pub fn was_given_radicals(&self) -> bool {
        self.given.borrow().values().any(|form| !form.traits().has_root_of)
    }
}
