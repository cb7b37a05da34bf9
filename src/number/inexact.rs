//! A root of a polynomial with `pi` in its coefficients. Balls tell numbers apart, and algebra shows them equal; what
//! neither does is an error, never a "no".

use crate::arith::ComplexBall;
use crate::budget::Budget;
use crate::error::{Result, attempt};
use crate::expr::{Expr, ExprPoly};
use crate::isolate::{Certified, InexactRoot, MAX_INEXACT_BITS, Part, Root, compare, isolate_inexact, too_close};
use rug::Rational;
use std::cmp::Ordering;
use std::rc::Rc;

/// Balls that still overlap at this many bits are tested exactly.
const PATIENCE_BITS: u32 = 256;

#[derive(Clone)]
pub(crate) struct Inexact {
    source: Source,
    /// Decided either way.
    real: bool,
    pub form: Option<Expr>,
}

#[derive(Clone)]
enum Source {
    Algebraic(Root),
    Formula(Expr),
    /// One of the roots of a squarefree polynomial.
    Disc(Rc<ExprPoly>, InexactRoot),
}

/// The reflection in the line on which a part has a real value.
struct Mirror {
    part: Part,
    value: Expr,
}

impl Mirror {
    /// The image of `z` is `conj(z) + shift` for a level line, and `shift - conj(z)` for an upright one.
    fn shift(&self) -> Expr {
        if self.part == Part::Real { &self.value * 2 } else { &self.value * Expr::i() * 2 }
    }

    fn of_ball(&self, ball: &ComplexBall, budget: &Budget) -> Result<ComplexBall> {
        let shift = self.shift().enclose(ball.precision(), budget)?;
        Ok(if self.part == Part::Real { &shift - &ball.conjugate() } else { &shift + &ball.conjugate() })
    }

    /// The polynomial whose roots are the images of those of `f`.
    fn of_polynomial(&self, f: &ExprPoly, budget: &Budget) -> Result<ExprPoly> {
        let moved = f.iter().map(Expr::conjugate).collect::<ExprPoly>().shifted(&self.shift().conjugate(), budget)?;
        let signed =
            |(power, c): (usize, &Expr)| if self.part == Part::Real && power % 2 == 1 { -c } else { c.clone() };
        Ok(moved.iter().enumerate().map(signed).collect())
    }
}

fn part_of(expr: &Expr, part: Part) -> Expr {
    match part {
        Part::Real => (expr + expr.conjugate()) / 2,
        Part::Imaginary => (expr.conjugate() - expr) * Expr::i() / 2,
    }
}

impl Inexact {
    pub fn algebraic(root: Root, form: Expr) -> Self {
        Self { real: root.is_real(), source: Source::Algebraic(root), form: Some(form) }
    }

    pub fn formula(form: Expr, budget: &Budget) -> Result<Self> {
        let real = form.has_real_value(budget)?;
        let form = if real && !form.is_real() { form.grouped_real() } else { form };
        Ok(Self { source: Source::Formula(form.clone()), real, form: Some(form) })
    }

    /// The roots of a squarefree polynomial without the root 0, each with the one of the `forms` in its disc.
    pub fn isolated(f: &ExprPoly, forms: Vec<Expr>, budget: &Budget) -> Result<Vec<Self>> {
        let (shared, mut numbers) = (Rc::new(f.clone()), Vec::new());
        let discs = isolate_inexact(&|bits| f.enclose(bits, budget), budget)?;
        for disc in &discs {
            let mut number =
                Self { source: Source::Disc(Rc::clone(&shared), disc.clone()), real: disc.real, form: None };
            if !f.iter().all(Expr::is_real) {
                number.real = number.lies_on(Part::Imaginary, &Expr::ZERO, budget)?;
            }
            numbers.push(number);
        }
        for form in forms {
            for bits in (8..=MAX_INEXACT_BITS.ilog2() + 2).map(|doublings| 1 << doublings) {
                let ball = form.enclose(bits, budget)?;
                if let Some(index) = discs.iter().position(|disc| disc.is_root_in(&ball)) {
                    let hides_real = numbers[index].real && !form.is_real();
                    numbers[index].form = Some(if hides_real { form.grouped_real() } else { form });
                    break;
                }
            }
        }
        Ok(numbers)
    }

    /// The number as an expression, if it has one.
    pub fn expr(&self) -> Option<Expr> {
        self.form.clone()
    }

    /// Whether a part has this real value.
    pub fn lies_on(&self, part: Part, value: &Expr, budget: &Budget) -> Result<bool> {
        if let (Source::Algebraic(root), Some(value)) = (&self.source, value.as_rational()) {
            return root.part_equals(part, value, budget);
        }
        self.is_image_of(self, &Mirror { part, value: value.clone() }, budget)
    }

    pub fn is_conjugate_of(&self, other: &Self, budget: &Budget) -> Result<bool> {
        if self.real || other.real {
            return Ok(false);
        }
        self.is_image_of(other, &Mirror { part: Part::Imaginary, value: Expr::ZERO }, budget)
    }

    /// The image is this root if it is a root of the same polynomial, and lies in this root's disc.
    fn is_image_of(&self, other: &Self, mirror: &Mirror, budget: &Budget) -> Result<bool> {
        let (mut bits, mut unshared) = (64, None);
        while bits <= MAX_INEXACT_BITS {
            let image = mirror.of_ball(&other.ball(bits, budget)?, budget)?;
            if !image.overlaps(&self.ball(bits, budget)?) {
                return Ok(false);
            }
            if bits >= PATIENCE_BITS {
                match (&self.source, &other.source, self.form.as_ref().zip(other.form.as_ref())) {
                    (Source::Disc(f, disc), Source::Disc(g, _), _) => {
                        let unshared: &ExprPoly = match &mut unshared {
                            Some(known) => known,
                            unknown => unknown.insert(without_roots_of(&mirror.of_polynomial(g, budget)?, f, budget)?),
                        };
                        if !image.put_into(&unshared.enclose(bits, budget)?).may_be_zero() && disc.is_root_in(&image) {
                            return Ok(true);
                        }
                    }
                    (Source::Algebraic(a), Source::Algebraic(b), _)
                        if mirror.part == Part::Imaginary && mirror.value.is_empty() =>
                    {
                        return Ok(a.shares_disc(b) && a.is_below_axis() != b.is_below_axis());
                    }
                    (.., Some((ours, theirs))) => {
                        let turned = if mirror.part == Part::Real { -theirs.conjugate() } else { theirs.conjugate() };
                        return (turned + mirror.shift() - ours).is_zero(budget);
                    }
                    (.., None) => {}
                }
            }
            bits *= 2;
        }
        Err(too_close())
    }

    /// Compares two distinct numbers in the order of roots.
    pub fn compare(&self, other: &Self, budget: &Budget) -> Result<Ordering> {
        if let (Source::Algebraic(a), Source::Algebraic(b)) = (&self.source, &other.source) {
            return compare(a, b, budget);
        }
        if self.real != other.real {
            return Ok(other.real.cmp(&self.real));
        }
        let (mut part, mut bits) = (Part::Real, 64);
        while bits <= MAX_INEXACT_BITS {
            match part.of(&self.ball(bits, budget)?).compare(part.of(&other.ball(bits, budget)?)) {
                Some(Ordering::Equal) if part == Part::Real => part = Part::Imaginary,
                Some(order) if order.is_ne() => return Ok(order),
                _ if part == Part::Real
                    && bits == PATIENCE_BITS
                    && !self.real
                    && self.shows_real_part_of(other, budget)? =>
                {
                    part = Part::Imaginary
                }
                _ => bits *= 2,
            }
        }
        Err(too_close())
    }

    /// The mean of its polynomial's roots, through which every line of their symmetry passes.
    fn centre(&self) -> Option<Expr> {
        match &self.source {
            Source::Algebraic(_) => None,
            Source::Formula(form) => Some(form.clone()),
            Source::Disc(f, _) => Some(-&f[f.degree() - 1] * f[f.degree()].inverse() / f.degree() as i64),
        }
    }

    /// True only with a proof that the real parts are equal.
    fn shows_real_part_of(&self, other: &Self, budget: &Budget) -> Result<bool> {
        let is_shown = |proof: Result<bool>| Ok(attempt(proof)? == Some(true));
        if is_shown(self.is_conjugate_of(other, budget))? {
            return Ok(true);
        }
        for centre in [self, other].into_iter().filter_map(Self::centre) {
            let (across, level) = (part_of(&centre, Part::Real), part_of(&centre, Part::Imaginary));
            if is_shown(self.lies_on(Part::Real, &across, budget))?
                && is_shown(other.lies_on(Part::Real, &across, budget))?
                || is_shown(self.is_image_of(other, &Mirror { part: Part::Imaginary, value: level }, budget))?
            {
                return Ok(true);
            }
        }
        let Some((a, b)) = self.form.as_ref().zip(other.form.as_ref()) else { return Ok(false) };
        is_shown(part_of(&(a - b), Part::Real).is_zero(budget))
    }
}

/// The factor of a squarefree `f` that has those of its roots which `g` lacks.
fn without_roots_of(f: &ExprPoly, g: &ExprPoly, budget: &Budget) -> Result<ExprPoly> {
    let common = f.gcd_of_numbers(g, budget)?;
    Ok(if common.degree() == 0 { f.clone() } else { f.pseudo_division(&common, budget)?.0 })
}

impl Certified for Inexact {
    fn ball(&self, bits: u32, budget: &Budget) -> Result<ComplexBall> {
        let ball = match &self.source {
            Source::Algebraic(root) => root.ball(bits, budget),
            Source::Formula(form) => form.ball(bits, budget),
            Source::Disc(f, disc) => disc.ball(&|bits| f.enclose(bits, budget), bits, budget),
        }?;
        Ok(if self.real { ball.re.into() } else { ball })
    }

    fn is_real(&self) -> bool {
        self.real
    }

    fn part_equals(&self, part: Part, value: &Rational, budget: &Budget) -> Result<bool> {
        if part == Part::Imaginary && (self.real || value.is_zero()) {
            return Ok(self.real && value.is_zero());
        }
        self.lies_on(part, &value.clone().into(), budget)
    }
}
