//! The cells, each with its sample point, its signs, and whether the formula holds on it.

use super::point::{Coordinate, Point};
use super::projection::Projection;
use super::sectors::sectors;
use super::sign_problem::{SignProblem, Test};
use super::signs::Signs;
use super::space::Space;
use super::stack::{Slice, residue, stack};
use crate::arith::Ball;
use crate::budget::{deeper, past_limit};
use crate::error::attempt;
use crate::error::{Error, Result};
use crate::expr::has_measured_angles;
use crate::expr::{Atom, Expr, ExprPoly, Layout, not_real};
use crate::isolate::Certified;
use crate::multivariate::MultiPoly;
use crate::number::{Context, Wanted, algebraic_zeros};
use crate::syntax::Logic;
use std::cmp::Ordering;
use std::ops::Range;

const MAX_CELLS: usize = 300_000;
/// How closely a rational may have to follow a transcendental number.
const MAX_STAND_IN_BITS: u32 = 1 << 12;

pub(crate) struct Cell {
    pub parent: usize,
    /// Ascending. There are none once the formula has failed, or has been decided and no free variable is left.
    pub children: Range<usize>,
    /// Whether it lies on a root of its last variable, not in a gap.
    pub is_section: bool,
    pub dimension: usize,
    /// The sign of each polynomial here; any sign, for the polynomials in later variables.
    pub signs: Vec<Signs>,
    /// The polynomials whose root it is, each with its place among their distinct real roots.
    pub roots: Vec<(usize, usize)>,
    /// Whether the formula holds somewhere above it; `None` where the assumptions fail.
    pub holds: Option<bool>,
    pub(super) point: Vec<Coordinate>,
}

impl Cell {
    /// The number of variables for which the cell has values.
    pub fn depth(&self) -> usize {
        self.point.len()
    }
}

pub(crate) struct Decomposition<'a> {
    pub model: SignProblem,
    pub space: Space,
    pub projection: Projection,
    /// The first is the point whose coordinates are the numbers.
    pub cells: Vec<Cell>,
    formula: Logic<Test<usize>>,
    assumed: Logic<Test<usize>>,
    /// The signs that each polynomial may have where the assumptions hold.
    possible: Vec<Signs>,
    known: &'a dyn Fn(&Expr) -> Result<Signs>,
    pub(super) context: &'a Context<'a>,
}

impl Test<usize> {
    fn value(&self, signs: &[Signs]) -> Option<bool> {
        let product = self.factors.iter().fold(Signs::POSITIVE, |all, &(f, power)| all.times(signs[f].pow(power)));
        product.are_among(self.allowed)
    }
}

impl<'a> Decomposition<'a> {
    /// `known` gives the signs that an expression in the parameters may have where the assumptions hold.
    pub fn new(
        model: SignProblem,
        known: &'a dyn Fn(&Expr) -> Result<Signs>,
        context: &'a Context<'a>,
    ) -> Result<Self> {
        let mut decomposition = Self::without_cells(model, known, context)?;
        decomposition.refine(&[])?;
        Ok(decomposition)
    }

    /// A decomposition before its first [`refine`](Self::refine).
    pub fn without_cells(
        model: SignProblem,
        known: &'a dyn Fn(&Expr) -> Result<Signs>,
        context: &'a Context<'a>,
    ) -> Result<Self> {
        let (space, budget) = (Space::new(&model, known, context.budget)?, context.budget);
        let mut projection = Projection::new(&space, budget)?;
        let mut placed = |test: &Test<Expr>| {
            let mut placed = Test { factors: Vec::new(), allowed: test.allowed };
            for (factor, power) in &test.factors {
                let (sign, factors) = projection.add(&space.polynomial(factor)?, &space, budget)?;
                if sign == Signs::ZERO {
                    return Ok(Logic::truth(*power > 0 && test.allowed.meets(sign)));
                }
                placed.allowed = placed.allowed.times(sign.pow(*power));
                placed.factors.extend(factors.into_iter().map(|(f, times)| (f, times * power)));
            }
            Ok::<_, Error>(Logic::Leaf(placed))
        };
        let (formula, assumed) = (model.formula.replaced(&mut placed)?, model.assumed.replaced(&mut placed)?);
        Ok(Self {
            model,
            space,
            projection,
            cells: Default::default(),
            formula,
            assumed,
            possible: Default::default(),
            known,
            context,
        })
    }

    /// Makes all cells anew, so that these keep their signs too. Tells whether any of their factors was new.
    pub fn refine(&mut self, polynomials: &[MultiPoly]) -> Result<bool> {
        let count = self.projection.polynomials.len();
        for f in polynomials {
            self.projection.add(f, &self.space, self.context.budget)?;
        }
        let is_finer = self.projection.polynomials.len() > count;
        if is_finer || self.cells.is_empty() {
            self.build()?;
        }
        Ok(is_finer)
    }

    /// For the first unknown's polynomials of these degrees, the leading coefficients of their Sturm sequences, whose
    /// signs count the real roots.
    pub fn sturm_coefficients(&self, degrees: std::ops::RangeInclusive<usize>) -> Result<Vec<MultiPoly>> {
        let (ring, variable, mut found) = (self.space.ring(), self.space.unknowns.start, Vec::new());
        for &f in self.projection.levels[self.space.unknowns.clone()].first().into_iter().flatten() {
            let f = &self.projection.polynomials[f];
            if degrees.contains(&ring.degree(f, variable)) {
                let chain = ring.subresultants(f, &ring.derivative(f, variable), variable, self.context.budget)?;
                found.extend(chain.iter().filter_map(|member| ring.coefficients(member, variable).pop()));
            }
        }
        Ok(found)
    }

    fn build(&mut self) -> Result<()> {
        self.cells = vec![self.first_cell()?];
        self.lift(0)
    }

    /// Projects, and gives the point whose coordinates are the numbers.
    pub(super) fn first_cell(&mut self) -> Result<Cell> {
        self.projection.close(&self.space, self.context.budget)?;
        let in_parameters: Vec<usize> = self.projection.levels[self.space.parameters.clone()].concat();
        for (index, f) in self.projection.polynomials.iter().enumerate().skip(self.possible.len()) {
            let is_asked = self.model.is_of_coefficients && in_parameters.contains(&index);
            let known =
                if is_asked { (self.known)(&self.model.restored(&self.space.expression(f)))? } else { Signs::ANY };
            self.possible.push(known & self.space.signs_of(f));
        }
        let point = self.numbers()?;
        let mut signs = vec![Signs::ANY; self.possible.len()];
        for &index in self.projection.levels[..point.len()].iter().flatten() {
            signs[index] = self.at(&point).sign(&self.projection.polynomials[index])?.into();
        }
        Ok(Cell {
            parent: 0,
            children: 0..0,
            is_section: false,
            dimension: 0,
            signs,
            roots: Vec::new(),
            holds: None,
            point,
        })
    }

    /// The first coordinates. The cosine of a measured angle is treated exactly only where balls do not decide.
    fn numbers(&self) -> Result<Vec<Coordinate>> {
        let is_transcendental = |atom: &Atom| atom.traits().transcendental;
        let is_measured = |atom: &Atom| has_measured_angles([&Expr::from(atom.clone())]);
        if self.space.atoms[..self.space.parameters.start].iter().any(is_measured)
            && let Some(found) = attempt(self.numbers_with(&|atom| is_transcendental(atom) || is_measured(atom)))?
        {
            return Ok(found);
        }
        self.numbers_with(&is_transcendental)
    }

    /// Some numbers give way to rational ones in the same cell: no polynomial in these variables is 0 anywhere in the
    /// balls, which hold both.
    fn numbers_with(&self, gives_way: &dyn Fn(&Atom) -> bool) -> Result<Vec<Coordinate>> {
        let (count, budget) = (self.space.parameters.start, self.context.budget);
        let (atoms, mut bits) = (&self.space.atoms[..count], 64);
        for &index in self.projection.levels[..count].iter().flatten() {
            let f = &self.projection.polynomials[index];
            let is_clear = |bits: u32| {
                let balls = atoms.iter().map(|atom| Ok(atom.enclose(bits, budget)?.re)).collect::<Result<Vec<_>>>()?;
                Ok::<_, Error>(!enclosed(f, &balls).may_be_zero())
            };
            let occurrences = self.space.ring().occurrences(f);
            while occurrences.iter().any(|occurrence| gives_way(&atoms[occurrence.variable])) && !is_clear(bits)? {
                bits *= 2;
                if bits > MAX_STAND_IN_BITS {
                    let message = format!(
                        "the sign of {} is not decided within the limit on precision",
                        Layout::alone(&self.space.expression(f))
                    );
                    return Err(Error::limit(message));
                }
            }
        }
        let coordinate = |atom: &Atom| {
            let number = Expr::from(atom.clone());
            if !number.has_real_value(budget)? {
                return Err(not_real());
            }
            if gives_way(atom) {
                let middle = atom.enclose(bits, budget)?.re.mid.to_rational();
                return middle.map(Coordinate::Rational).ok_or_else(crate::isolate::too_close);
            }
            let found = algebraic_zeros(&[ExprPoly::new(vec![-number, 1.into()])], Wanted::Real, self.context)?;
            let root = found.all.first().and_then(|zero| zero.number.root()).filter(|root| root.is_real());
            Ok(Coordinate::of_root(root.ok_or_else(|| Error::internal("a number is no root"))?, self.space.ring()))
        };
        atoms.iter().map(coordinate).collect()
    }

    fn at<'p>(&'p self, coordinates: &'p [Coordinate]) -> Point<'p> {
        Point { ring: self.space.ring(), coordinates, budget: self.context.budget }
    }

    /// Whether the assumptions hold throughout the cylinder over a cell, and whether the formula does; `None` for
    /// what its signs leave open.
    pub(super) fn truths(&self, cell: &Cell) -> [Option<bool>; 2] {
        let is_impossible = |(signs, possible): (&Signs, &Signs)| signs.is_single() && !signs.meets(*possible);
        if cell.depth() <= self.space.parameters.end && cell.signs.iter().zip(&self.possible).any(is_impossible) {
            return [Some(false), None];
        }
        [&self.assumed, &self.formula].map(|logic| logic.value(&mut |test| test.value(&cell.signs)))
    }

    fn lift(&mut self, index: usize) -> Result<()> {
        self.context.budget.check()?;
        let cell = &self.cells[index];
        let [assumed, formula] = self.truths(cell);
        if assumed == Some(false) {
            return Ok(());
        }
        let is_decided = formula == Some(false) || formula == Some(true) && cell.depth() >= self.space.unknowns.end;
        if assumed == Some(true) && is_decided {
            self.cells[index].holds = formula;
            return Ok(());
        }
        let children = self.children(cell, index)?;
        let indices = self.cells.len()..self.cells.len() + children.len();
        if indices.end > MAX_CELLS {
            return Err(past_limit("the decomposition", MAX_CELLS, "cells"));
        }
        self.cells.extend(children);
        for child in indices.clone() {
            deeper(|| self.lift(child))?;
        }
        self.cells[index].holds = self.cells[indices.clone()].iter().filter_map(|child| child.holds).max();
        if self.cells[index].depth() >= self.space.unknowns.end {
            self.cells.truncate(indices.start);
        } else {
            self.cells[index].children = indices;
        }
        Ok(())
    }

    /// The cells above one that has the place `parent`, ascending. A generic projection gives only the open ones.
    pub(super) fn children(&self, cell: &Cell, parent: usize) -> Result<Vec<Cell>> {
        let variable = cell.depth();
        let level = self.projection.levels.get(variable).ok_or_else(|| Error::internal("a cell leaves a sign open"))?;
        let polynomials: Vec<&MultiPoly> = level.iter().map(|&index| &self.projection.polynomials[index]).collect();
        let point = self.at(&cell.point);
        let slices = match &self.space.binomials[variable] {
            Some(binomial) => vec![self.on_radical(cell, binomial, &polynomials)?],
            None if self.projection.is_generic => sectors(point, &polynomials, self.space.signs[variable])?,
            None => stack(point, &polynomials)?,
        };
        let child = |(index, slice): (usize, Slice)| {
            let (mut signs, is_section) = (cell.signs.clone(), index % 2 == 1 && !self.projection.is_generic);
            for (&f, sign) in level.iter().zip(slice.signs) {
                signs[f] = sign;
            }
            Cell {
                parent,
                children: 0..0,
                is_section,
                dimension: cell.dimension + usize::from(!is_section && self.space.is_free(variable)),
                signs,
                roots: slice.roots.into_iter().map(|(f, index)| (level[f], index)).collect(),
                holds: None,
                point: [&cell.point[..], &[slice.coordinate]].concat(),
            }
        };
        Ok(slices.into_iter().enumerate().map(child).collect())
    }

    /// The one slice that matters for a variable that stands for a root.
    fn on_radical(&self, cell: &Cell, binomial: &MultiPoly, polynomials: &[&MultiPoly]) -> Result<Slice> {
        let below = self.at(&cell.point);
        let coordinate = if below.is_defined(binomial) { below.radical(binomial)? } else { Coordinate::Undefined };
        let coordinates = [&cell.point[..], std::slice::from_ref(&coordinate)].concat();
        let point = self.at(&coordinates);
        let sign = |f: &&MultiPoly| match point.is_defined(f) {
            false => Ok(Signs::NONE),
            true if *f == binomial || **f == self.space.ring().neg(binomial) => Ok(Signs::ZERO),
            true => point.sign(f).map(Signs::from),
        };
        Ok(Slice { coordinate, signs: polynomials.iter().map(sign).collect::<Result<_>>()?, roots: Vec::new() })
    }

    /// The sign of `f` at the cell's sample point.
    pub fn sign(&self, cell: usize, f: &MultiPoly) -> Result<Ordering> {
        self.at(&self.cells[cell].point).sign(f)
    }

    /// The degree of `f` in the next variable, above the cell.
    pub fn degree(&self, cell: usize, f: &MultiPoly) -> Result<usize> {
        Ok(self.at(&self.cells[cell].point).in_next_variable(f)?.len().saturating_sub(1))
    }

    /// The cells of this depth above `cell` on which the assumptions hold, in order; and those that were not lifted so far.
    pub fn cells_above(&self, cell: usize, depth: usize) -> Vec<usize> {
        match &self.cells[cell] {
            Cell { holds: None, .. } => Vec::new(),
            node if node.depth() == depth || node.children.is_empty() => vec![cell],
            node => node.children.clone().flat_map(|child| self.cells_above(child, depth)).collect(),
        }
    }

    pub fn ancestor(&self, mut cell: usize, depth: usize) -> usize {
        while self.cells[cell].depth() > depth {
            cell = self.cells[cell].parent;
        }
        cell
    }

    /// A polynomial that helps to tell two cells with the same signs apart. By Thom's lemma the derivatives of one
    /// with a root between them do, so this is the first of those that is new.
    pub fn separator(&self, first: usize, second: usize) -> Result<MultiPoly> {
        let depth = self.cells[first].depth().min(self.cells[second].depth());
        let [mut a, mut b] = [first, second].map(|cell| self.ancestor(cell, depth));
        while self.cells[a].parent != self.cells[b].parent {
            (a, b) = (self.cells[a].parent, self.cells[b].parent);
        }
        let (base, ring) = (&self.cells[self.cells[a].parent], self.space.ring());
        let (variable, mut found) = (base.depth(), Vec::new());
        for f in self.projection.levels[variable].iter().map(|&index| &self.projection.polynomials[index]) {
            if !self.at(&base.point).is_defined(f) {
                continue;
            }
            let mut g = residue(self.at(&base.point), f)?;
            let mut has_root = false;
            for cell in (a.min(b)..=a.max(b)).filter(|&cell| self.cells[cell].is_section) {
                has_root |= self.sign(cell, &g)?.is_eq();
            }
            while has_root && ring.degree(&g, variable) > 0 {
                if self.sign(a, &g)? != self.sign(b, &g)? {
                    found.push(g.clone());
                }
                g = ring.derivative(&g, variable);
            }
        }
        found.into_iter().min_by_key(MultiPoly::len).ok_or_else(|| Error::internal("two cells cannot be told apart"))
    }
}

fn enclosed(f: &MultiPoly, balls: &[Ball]) -> Ball {
    let precision = balls[0].precision();
    f.terms().iter().fold(Ball::zero(precision), |sum, (monomial, c)| {
        let factors =
            monomial.powers().flat_map(|(variable, exponent)| std::iter::repeat_n(&balls[variable], exponent));
        &sum + &factors.fold(Ball::exact(c, precision), |product, factor| &product * factor)
    })
}
