//! Linear programmes, exactly, by the simplex method.
//!
//! The dictionary is kept in integers over one denominator, so that a pivot needs exact divisions and no gcd (Edmonds,
//! 1967). The dual method finds a first vertex, and the primal one the best. Both turn to Bland's rule against cycling.

use crate::budget::Budget;
use crate::error::Result;
use crate::expr::{Atom, Expr};
use crate::syntax::Relation;
use rug::{Integer, Rational};

/// A coefficient for each variable, and then the constant.
pub(crate) type Affine = Vec<Rational>;

/// `None` unless the expression has the first degree in the variables, and rational coefficients.
pub(crate) fn affine(expr: &Expr, variables: &[Atom]) -> Option<Affine> {
    let mut row = vec![Rational::new(); variables.len() + 1];
    for term in expr.terms() {
        let place = match &term.factors[..] {
            [] => variables.len(),
            [(atom, 1)] => variables.iter().position(|variable| variable == atom)?,
            _ => return None,
        };
        row[place] = term.coefficient.to_rational();
    }
    Some(row)
}

pub(crate) enum Outcome {
    Infeasible,
    Unbounded,
    Least(Vertex),
}

pub(crate) struct Vertex {
    pub value: Rational,
    pub point: Vec<Rational>,
    /// The constraints with a multiplier above 0. The value is taken just where these hold as equations.
    pub tight: Vec<usize>,
    /// True only if the value is taken nowhere else.
    pub is_unique: bool,
}

/// The least value of the objective where each row compares with 0 by its relation. A strict one counts as its closure.
pub(crate) fn minimize(objective: &Affine, constraints: &[(Affine, Relation)], budget: &Budget) -> Result<Outcome> {
    let mut dictionary = Dictionary::new(objective, constraints);
    if !dictionary.solve_for_variables(constraints, budget)? || !dictionary.make_feasible(budget)? {
        return Ok(Outcome::Infeasible);
    }
    if !dictionary.improve(budget)? {
        return Ok(Outcome::Unbounded);
    }
    let Dictionary { rows, basic, columns, denominator, variables } = dictionary;
    let mut point = vec![Rational::new(); variables];
    for (row, &variable) in rows.iter().zip(&basic).filter(|(_, variable)| **variable < variables) {
        point[variable] = (&row[columns.len()], &denominator).into();
    }
    let value =
        objective.iter().zip(&point).map(|(c, x)| Rational::from(c * x)).sum::<Rational>() + &objective[variables];
    let costly = columns.iter().zip(&rows[0]).filter(|(_, cost)| !cost.is_zero());
    let tight: Vec<usize> = costly.map(|(slack, _)| slack - variables).collect();
    Ok(Outcome::Least(Vertex { value, point, is_unique: tight.len() == columns.len(), tight }))
}

/// A point that meets the constraints, the strict ones too. Failing that, the strict ones that together are to blame;
/// none if even the closures have no point in common.
pub(crate) fn inner_point(
    constraints: &[(Affine, Relation)],
    variables: usize,
    budget: &Budget,
) -> Result<std::result::Result<Vec<Rational>, Vec<usize>>> {
    // A further variable is the room that each strict constraint leaves. It is at most 1, and is maximized.
    let room = |relation: Relation| i32::from(relation == Relation::Less) - i32::from(relation == Relation::Greater);
    let with_room = |mut row: Affine, room: i32| {
        row.insert(variables, room.into());
        row
    };
    let mut rows: Vec<_> =
        constraints.iter().map(|(row, relation)| (with_room(row.clone(), room(*relation)), *relation)).collect();
    let mut rest = with_room(vec![Rational::new(); variables + 1], -1);
    rest[variables + 1] = 1.into();
    rows.push((rest.clone(), Relation::GreaterOrEqual));
    Ok(match minimize(&rest, &rows, budget)? {
        Outcome::Least(Vertex { value, mut point, .. }) if value < 1 => {
            point.pop();
            Ok(point)
        }
        Outcome::Least(Vertex { value, mut tight, .. }) if value == 1 => {
            tight.retain(|&index| index < constraints.len() && room(constraints[index].1) != 0);
            Err(tight)
        }
        _ => Err(Vec::new()),
    })
}

/// What stands for an objective among the basic variables.
const OBJECTIVE: usize = usize::MAX;

/// Each basic variable in terms of the others. The problem's variables are numbered first, and may have any sign; then
/// comes a slack for each constraint, which must be at least 0.
struct Dictionary {
    /// The objective first. Each has an entry for each column, and then its constant.
    rows: Vec<Vec<Integer>>,
    basic: Vec<usize>,
    columns: Vec<usize>,
    /// Above 0.
    denominator: Integer,
    variables: usize,
}

/// A multiple without fractions, which has the opposite sign if `is_negated`.
fn whole(row: &Affine, is_negated: bool) -> Vec<Integer> {
    let scale = row.iter().fold(Integer::from(1), |lcm, c| lcm.lcm(c.denom())) * if is_negated { -1 } else { 1 };
    row.iter().map(|c| Integer::from(&scale / c.denom()) * c.numer()).collect()
}

impl Dictionary {
    fn new(objective: &Affine, constraints: &[(Affine, Relation)]) -> Self {
        let variables = objective.len() - 1;
        let slacks = constraints
            .iter()
            .map(|(row, relation)| whole(row, matches!(relation, Relation::Less | Relation::LessOrEqual)));
        Self {
            rows: [whole(objective, false)].into_iter().chain(slacks).collect(),
            basic: [OBJECTIVE].into_iter().chain(variables..variables + constraints.len()).collect(),
            columns: (0..variables).collect(),
            denominator: 1.into(),
            variables,
        }
    }

    fn slack_rows(&self) -> impl Iterator<Item = usize> {
        (0..self.rows.len()).filter(|&row| (self.variables..OBJECTIVE).contains(&self.basic[row]))
    }

    fn constant(&self, row: usize) -> &Integer {
        &self.rows[row][self.columns.len()]
    }

    fn pivot(&mut self, row: usize, column: usize, budget: &Budget) -> Result<()> {
        let mut leaving = std::mem::take(&mut self.rows[row]);
        let pivot = std::mem::replace(&mut leaving[column], -self.denominator.clone());
        // With this sign the new denominator is above 0.
        let sign = pivot.cmp0() as i32;
        leaving.iter_mut().for_each(|entry| *entry *= -sign);
        let pivot = pivot.abs();
        for other in self.rows.iter_mut().filter(|other| !other.is_empty()) {
            budget.check()?;
            let factor = std::mem::take(&mut other[column]);
            for (entry, leaving) in other.iter_mut().zip(&leaving) {
                *entry *= &pivot;
                *entry += &factor * leaving;
                entry.div_exact_mut(&self.denominator);
            }
        }
        (self.rows[row], self.denominator) = (leaving, pivot);
        std::mem::swap(&mut self.basic[row], &mut self.columns[column]);
        Ok(())
    }

    /// Uses up the equations, and makes each variable basic that any constraint holds. False if equations conflict.
    fn solve_for_variables(&mut self, constraints: &[(Affine, Relation)], budget: &Budget) -> Result<bool> {
        for row in (1..self.rows.len()).filter(|row| constraints[row - 1].1 == Relation::Equal) {
            match (0..self.columns.len()).find(|&column| !self.rows[row][column].is_zero()) {
                Some(column) => {
                    self.pivot(row, column, budget)?;
                    self.columns.remove(column);
                    self.rows.iter_mut().for_each(|row| drop(row.remove(column)));
                }
                None if self.constant(row).is_zero() => {}
                None => return Ok(false),
            }
        }
        for column in 0..self.columns.len() {
            let length = |&row: &usize| self.rows[row].iter().filter(|entry| !entry.is_zero()).count();
            if let Some(row) = self.slack_rows().filter(|&row| !self.rows[row][column].is_zero()).min_by_key(length) {
                self.pivot(row, column, budget)?;
            }
        }
        Ok(true)
    }

    /// After so many pivots, the variable with the least number is chosen in place of the most promising one.
    fn patience(&self) -> usize {
        4 * (self.rows.len() + self.columns.len())
    }

    /// The dual method, for an objective that is least at the present point. False if no point is feasible.
    fn make_feasible(&mut self, budget: &Budget) -> Result<bool> {
        let costs = self.rows.len();
        self.rows.push(vec![self.denominator.clone(); self.columns.len() + 1]);
        self.basic.push(OBJECTIVE);
        for round in 0.. {
            let violated = self.slack_rows().filter(|&row| self.constant(row).is_negative());
            let worst = match round < self.patience() {
                true => violated.min_by_key(|&row| self.constant(row)),
                false => violated.min_by_key(|&row| self.basic[row]),
            };
            let Some(row) = worst else { break };
            let ratio = |&column: &usize| {
                (Rational::from((&self.rows[costs][column], &self.rows[row][column])), self.columns[column])
            };
            match (0..self.columns.len()).filter(|&column| self.rows[row][column].is_positive()).min_by_key(ratio) {
                Some(column) => self.pivot(row, column, budget)?,
                None => return Ok(false),
            }
        }
        self.rows.pop();
        self.basic.pop();
        Ok(true)
    }

    /// The primal method. False if the objective has no lower bound.
    fn improve(&mut self, budget: &Budget) -> Result<bool> {
        if self.columns.iter().zip(&self.rows[0]).any(|(&variable, cost)| variable < self.variables && !cost.is_zero())
        {
            return Ok(false);
        }
        for round in 0.. {
            let gaining = (0..self.columns.len()).filter(|&column| self.rows[0][column].is_negative());
            let best = match round < self.patience() {
                true => gaining.min_by_key(|&column| &self.rows[0][column]),
                false => gaining.min_by_key(|&column| self.columns[column]),
            };
            let Some(column) = best else { break };
            let ratio =
                |&row: &usize| (-Rational::from((self.constant(row), &self.rows[row][column])), self.basic[row]);
            match self.slack_rows().filter(|&row| self.rows[row][column].is_negative()).min_by_key(ratio) {
                Some(row) => self.pivot(row, column, budget)?,
                None => return Ok(false),
            }
        }
        Ok(true)
    }
}
