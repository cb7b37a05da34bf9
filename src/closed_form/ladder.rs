//! Which family a polynomial belongs to, and which of the forms that fit is kept.

use super::assign::assign;
use super::depressed::depressed;
use super::solver::{Forms, Solver, Verdict};
use super::{binomial, composition, cubic, galois, quadratic, quartic, unity};
use crate::denest::Denester;
use crate::error::{Result, attempt};
use crate::expr::{Atom, Expr, ExprPoly, Kind, cost};
use crate::isolate::Root;
use crate::options::Form;
use crate::syntax::Prose;
use crate::univariate::Poly;

/// The largest field in which the radicals of a root are denested.
const DENESTING_DEGREE: usize = 16;

/// Up to this degree, a nested form from a structure is compared with that of the general method.
const RIVALLED_DEGREE: usize = 12;

/// Up to about this length, sums of cosines win over roots of complex numbers, however short those are.
const SHORT_SUMS: usize = 5000;

impl Solver<'_> {
    /// `roots` are all those of `f`, which is irreducible.
    pub fn solve(&self, f: &Poly, roots: &[Root]) -> Result<Verdict> {
        let mut best = Verdict::Undecided(Prose::from("the search for a form in radicals went past a limit."));
        self.keep_best(&mut best, attempt(self.by_structure(f))?.unwrap_or_default(), roots)?;
        let is_open = match &best {
            Verdict::Solved(forms) => {
                self.is_outermost
                    && (5..=RIVALLED_DEGREE).contains(&f.degree())
                    && cost(&forms.roots).depth > 1
                    && f.cyclotomic_order().is_none()
            }
            Verdict::Unsolvable(_) => false,
            Verdict::Undecided(_) => true,
        };
        let n = f.degree();
        let is_nested = |forms: &Forms| forms.roots.iter().any(|root| root.traits().depth > 1);
        let may_be_sum = n > 4
            && self.form == Form::Auto
            && match &best {
                Verdict::Solved(forms) => is_nested(forms),
                Verdict::Unsolvable(_) => false,
                Verdict::Undecided(_) => true,
            };
        let sums = if may_be_sum { attempt(galois::sums_of_unity(f, roots, self))?.flatten() } else { None };
        let is_short = sums.as_ref().is_some_and(|sums| cost(&sums.roots).length <= SHORT_SUMS + 40 * n * n);
        // Radicals are shorter than short sums only where square roots do much of the work.
        if is_open && !(is_short && (n % 2 == 1 || n > RIVALLED_DEGREE && !n.is_power_of_two())) {
            self.keep_best(&mut best, attempt(galois::verdicts(f, roots, self))?.unwrap_or_default(), roots)?;
        }
        if let Some(sums) = sums {
            let is_complex = |atom: &Atom| matches!(atom.kind(), Kind::Root(..)) && !atom.is_real();
            let looks_complex =
                |forms: &Forms| forms.roots.iter().flat_map(Expr::all_atoms).any(|atom| is_complex(&atom));
            if !matches!(&best, Verdict::Solved(forms) if !(is_short && looks_complex(forms) || is_better(&sums.roots, &forms.roots)))
            {
                best = Verdict::Solved(Forms { roots: assign(sums.roots, roots, self.budget)?, ..sums });
            }
        }
        Ok(best)
    }

    fn keep_best(&self, best: &mut Verdict, found: Vec<Verdict>, roots: &[Root]) -> Result<()> {
        for verdict in found {
            let Verdict::Solved(forms) = verdict else {
                if matches!(best, Verdict::Undecided(_)) {
                    *best = verdict;
                }
                continue;
            };
            let denested = if roots.len() > 4 { self.denested(forms.roots)? } else { forms.roots };
            if !matches!(best, Verdict::Solved(best) if !is_better(&denested, &best.roots))
                && let Some(ordered) = attempt(assign(denested, roots, self.budget))?
            {
                *best = Verdict::Solved(Forms { roots: ordered, ..forms });
            }
        }
        Ok(())
    }

    /// The ladder of special cases, the cheapest to recognise first.
    fn by_structure(&self, f: &Poly) -> Result<Vec<Verdict>> {
        let solved = |forms: Option<Forms>| forms.into_iter().map(Verdict::Solved).collect::<Vec<_>>();
        let coefficients: Vec<Expr> = f.iter().map(Expr::from).collect();
        if f.degree() <= 4 {
            let is_cyclic = f.degree() == 3 && self.form == Form::Auto && cubic::has_square_discriminant(f);
            let as_cosines = if is_cyclic { unity::forms(f, self)? } else { None };
            return Ok(solved(as_cosines.map_or_else(
                || attempt(self.by_shape(&coefficients)).map(Option::flatten),
                |forms| Ok(Some(forms)),
            )?));
        }
        if let Some(order) = f.cyclotomic_order() {
            return Ok(solved(Some(unity::cyclotomic(order, self)?)));
        }
        if let Some(forms) = binomial::shifted(f, self)? {
            return Ok(solved(Some(forms)));
        }
        if f.power_step() == 1
            && let Some(reason) = galois::obstruction(f, self)?
        {
            return Ok(vec![Verdict::Unsolvable(reason)]);
        }
        let mut verdicts = solved(unity::forms(f, self)?);
        verdicts.extend(solved(attempt(self.by_shape(&coefficients))?.flatten()));
        if verdicts.is_empty() || self.form == Form::Radicals && f.degree() <= 16 {
            verdicts.extend(composition::verdicts(f, self)?);
        }
        Ok(verdicts)
    }

    /// All roots of a squarefree polynomial whose coefficients are numbers, lowest power first: by the formulas up to
    /// degree 4, and beyond that if it is a shifted binomial or de Moivre's.
    pub fn by_shape(&self, coefficients: &[Expr]) -> Result<Option<Forms>> {
        let n = coefficients.len() - 1;
        let roots = match coefficients {
            [b, a] => vec![-b * a.inverse()],
            [c, b, a] => quadratic::roots(a, b, c, self.budget)?.into(),
            [_, _, _, _] => cubic::roots(coefficients, self)?,
            [_, _, _, _, _] => quartic::roots(coefficients, self)?,
            _ if !coefficients[n - 1].is_empty() && n > MAX_SHIFTED_DEGREE => return Ok(None),
            _ => {
                let (moved, shift) = depressed(coefficients);
                let Some(product) = binomial::de_moivre_product(&moved) else { return Ok(None) };
                let (roots, account) = if product.is_empty() {
                    (
                        binomial::roots(&-&moved[0], n, self)?,
                        format!(
                            "says that $z^{n}$ is a constant, so the roots are one root of it times the roots of unity of order {n}"
                        ),
                    )
                } else {
                    (
                        binomial::de_moivre(&moved, &product, self)?,
                        format!(
                            "has de Moivre's form: putting $z = u + c/u$ for a constant $c$ leaves a quadratic in $u^{n}$"
                        ),
                    )
                };
                let account = format!("With $z$ for the unknown less the mean of its roots, the equation {account}.");
                return Ok(Some(Forms::new(roots.into_iter().map(|z| z + &shift).collect(), account)));
            }
        };
        Ok(Some(Forms { roots, account: Vec::new() }))
    }

    /// The roots of a polynomial in `x^k` that [has a shape](Self::by_shape) as one in that power; otherwise none.
    pub fn by_powers(&self, f: &ExprPoly) -> Result<Vec<Expr>> {
        let step = f.power_step();
        let powers = if step > 1 { self.by_shape(&f.deflated(step))?.map(|forms| forms.roots) } else { None };
        Ok(powers
            .iter()
            .flatten()
            .map(|power| binomial::roots(power, step, self))
            .collect::<Result<Vec<_>>>()?
            .concat())
    }

    /// The roots with their radicals denested, if that is shorter.
    pub fn denested(&self, roots: Vec<Expr>) -> Result<Vec<Expr>> {
        let is_nested =
            |root: &Expr| root.traits().depth > 1 || root.atoms().any(|atom| matches!(atom.kind(), Kind::Root(..)));
        if !roots.iter().any(is_nested) {
            return Ok(roots);
        }
        let mut denester = Denester::new(DENESTING_DEGREE, self.budget);
        let denested: Vec<Expr> = roots.iter().map(|root| denester.denested(root)).collect::<Result<_>>()?;
        Ok(if cost(&denested) < cost(&roots) { denested } else { roots })
    }
}

/// Less nesting wins where it leaves few radicals; between deep forms, only length matters.
fn is_better(new: &[Expr], old: &[Expr]) -> bool {
    let (new, old) = (cost(new), cost(old));
    if new.depth.min(old.depth) <= 2 && new.length.max(old.length) < 3 * new.length.min(old.length) {
        new < old
    } else {
        new.length < old.length
    }
}

/// Removing the second term costs the square of the degree.
const MAX_SHIFTED_DEGREE: usize = 400;
