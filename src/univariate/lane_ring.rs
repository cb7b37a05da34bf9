//! Polynomials modulo a fixed one and four primes at once, multiplied by transforms.

use crate::arith::{LaneTransform, PrimeLanes, Residues, vectorised};
use crate::budget::Budget;
use crate::error::Result;

/// Reduced coefficients, lowest power first. They are at most as many as the ring's degree.
pub(crate) type LanePoly = Vec<Residues>;

pub(crate) struct LaneRing {
    pub field: PrimeLanes,
    transform: LaneTransform,
    /// Monic.
    divisor: LanePoly,
    /// The least power of two that is not below the degree `d`, and the inverse of its double.
    size: usize,
    half_share: Residues,
    /// The transforms of the divisor modulo `t^size - 1`, and of the quotient of `t^2d` by it.
    folded: Vec<Residues>,
    reciprocal: Vec<Residues>,
}

/// The transforms of an element `b`, and of the quotient of `b t^d` by the divisor. With those, the quotient of any
/// multiple of `b` is one product (Shoup).
pub(crate) struct Multiplier {
    value: Vec<Residues>,
    quotient: Vec<Residues>,
}

impl LaneRing {
    /// `None` if a prime divides the leading coefficient. The degree is from 1 to `2^15`.
    pub fn new(field: PrimeLanes, mut divisor: LanePoly) -> Option<Self> {
        let degree = divisor.len() - 1;
        let (size, scale) = (degree.next_power_of_two(), field.inverse(divisor[degree])?);
        field.scale(&mut divisor, scale);
        let mut reciprocal = vec![Residues::ONE; degree + 1];
        vectorised(
            #[inline(always)]
            || {
                for known in 1..=degree {
                    reciprocal[known] = -field.dot(&reciprocal[..known], &divisor[degree - known..]);
                }
            },
        );
        reciprocal.reverse();
        let mut folded = divisor.clone();
        if size == degree {
            folded[0] = folded[0] + Residues::ONE;
            folded.pop();
        }
        let (transform, half_share) =
            (LaneTransform::new(field, 2 * size), field.inverse(Residues::of(2.0 * size as f64))?);
        let mut ring = Self { field, transform, divisor, size, half_share, folded: Vec::new(), reciprocal: Vec::new() };
        (ring.folded, ring.reciprocal) = (ring.factor(&folded, size), ring.factor(&reciprocal, 2 * size));
        Some(ring)
    }

    fn degree(&self) -> usize {
        self.divisor.len() - 1
    }

    /// The variable itself.
    pub fn generator(&self) -> LanePoly {
        if self.degree() == 1 { vec![-self.divisor[0]] } else { vec![Residues::ZERO, Residues::ONE] }
    }

    /// That of the divisor.
    fn derivative(&self) -> LanePoly {
        let mut slope = self.divisor[1..].to_vec();
        vectorised(
            #[inline(always)]
            || {
                for (below, c) in slope.iter_mut().enumerate() {
                    *c = self.field.reduce(self.field.mul(*c, Residues::of(below as f64 + 1.0)));
                }
            },
        );
        slope
    }

    /// A transform that is reduced, and divided by its length for the way back.
    fn factor(&self, polynomial: &[Residues], length: usize) -> Vec<Residues> {
        let mut values = self.transform.forward(polynomial, length);
        let share = if length == self.size { self.half_share + self.half_share } else { self.half_share };
        self.field.scale(&mut values, self.field.reduce(share));
        values
    }

    /// The quotient of a product by `t^d`, from the long transforms of its factors.
    fn upper_half(&self, values: &[Residues], factor: &[Residues]) -> LanePoly {
        let (field, mut product) = (self.field, values.to_vec());
        vectorised(
            #[inline(always)]
            || {
                for (value, &factor) in product.iter_mut().zip(factor) {
                    *value = field.mul(*value, factor);
                }
            },
        );
        self.transform.backward(&mut product);
        product.copy_within(self.degree()..2 * self.degree(), 0);
        self.reduced(product)
    }

    fn reduced(&self, mut coefficients: Vec<Residues>) -> LanePoly {
        let field = self.field;
        coefficients.truncate(self.degree());
        vectorised(
            #[inline(always)]
            || {
                for c in &mut coefficients {
                    *c = field.reduce(*c);
                }
            },
        );
        coefficients
    }

    /// The quotient of `a t^d` by the divisor.
    fn shifted_quotient(&self, a: &[Residues]) -> LanePoly {
        self.upper_half(&self.transform.forward(a, 2 * self.size), &self.reciprocal)
    }

    pub fn multiplier(&self, b: &[Residues]) -> Multiplier {
        Multiplier { value: self.factor(b, self.size), quotient: self.factor(&self.shifted_quotient(b), 2 * self.size) }
    }

    /// The remainder is shorter than the size, so it can be computed modulo `t^size - 1`.
    pub fn times(&self, a: &[Residues], b: &Multiplier) -> LanePoly {
        let (field, values) = (self.field, self.transform.forward(a, 2 * self.size));
        let mut remainder = self.transform.forward(&self.upper_half(&values, &b.quotient), self.size);
        vectorised(
            #[inline(always)]
            || {
                for (((quotient, &divisor), &a), &b) in
                    remainder.iter_mut().zip(&self.folded).zip(&values).zip(&b.value)
                {
                    *quotient = field.mul(a, b) - field.mul(*quotient, divisor);
                }
            },
        );
        self.transform.backward(&mut remainder);
        self.reduced(remainder)
    }

    /// Euclid's algorithm without division. `None` unless there is an inverse and the degrees fall alike in all lanes.
    pub fn inverse(&self, a: &[Residues], budget: &Budget) -> Result<Option<LanePoly>> {
        let (field, trim) = (self.field, |f: &mut LanePoly| while f.pop_if(|c| *c == Residues::ZERO).is_some() {});
        let (mut previous, mut current) = ([self.divisor.clone(), Vec::new()], [a.to_vec(), vec![Residues::ONE]]);
        trim(&mut current[0]);
        while let Some(&leading) = current[0].last().filter(|leading| !leading.has_zero()) {
            budget.check_round(current[0].len())?;
            if current[0].len() == 1 {
                let [_, mut inverse] = current;
                return Ok(field.inverse(leading).map(|scale| {
                    field.scale(&mut inverse, scale);
                    inverse
                }));
            }
            while let Some(shift) = previous[0].len().checked_sub(current[0].len()) {
                let factor = -previous[0][previous[0].len() - 1];
                for (ours, theirs) in previous.iter_mut().zip(&current) {
                    ours.resize(ours.len().max(shift + theirs.len()), Residues::ZERO);
                    let (below, level) = ours.split_at_mut(shift);
                    let (level, above) = level.split_at_mut(theirs.len());
                    field.scale(below, leading);
                    field.combine(level, [leading, factor], theirs);
                    field.scale(above, leading);
                    trim(ours);
                }
            }
            std::mem::swap(&mut previous, &mut current);
        }
        Ok(None)
    }

    /// Whether the element is a root of `g`, by Horner's rule in a power of it (Paterson and Stockmeyer).
    pub fn is_root(&self, element: &[Residues], g: &[Residues], budget: &Budget) -> Result<bool> {
        let (by_element, step) = (self.multiplier(element), g.len().isqrt());
        let mut powers = vec![vec![Residues::ONE], element.to_vec()];
        while powers.len() <= step {
            budget.check_round(powers.len() * 8 - 1)?;
            powers.push(self.times(&powers[powers.len() - 1], &by_element));
        }
        let (by_step, mut value) = (self.multiplier(&powers[step]), None::<LanePoly>);
        for block in g.chunks(step).rev() {
            budget.check()?;
            let mut sum =
                value.map_or_else(|| vec![Residues::ZERO; self.degree()], |value| self.times(&value, &by_step));
            self.field.add_multiples(&mut sum, block, &powers);
            value = Some(sum);
        }
        Ok(value.iter().flatten().all(|c| *c == Residues::ZERO))
    }

    /// True only if a polynomial keeps its degree and is squarefree in all lanes.
    pub fn is_squarefree(field: PrimeLanes, f: LanePoly, budget: &Budget) -> Result<bool> {
        Self::new(field, f).map_or(Ok(false), |ring| Ok(ring.inverse(&ring.derivative(), budget)?.is_some()))
    }

    /// The monic characteristic polynomial of an element, from the traces of its powers by Newton's identities.
    ///
    /// The traces of `y t^k` are the first terms of the series of `y f'/f` at infinity, for the divisor `f`. So a power's
    /// trace is a scalar product of one of few low powers with that series for one of few high ones (Shoup).
    pub fn characteristic(&self, element: &[Residues], budget: &Budget) -> Result<LanePoly> {
        let (field, degree) = (self.field, self.degree());
        let (by_element, mut low) = (self.multiplier(element), vec![element.to_vec()]);
        while 3 * low.len() * low.len() < 5 * degree && low.len() < degree {
            budget.check_round(low.len() * 8 - 1)?;
            low.push(self.times(&low[low.len() - 1], &by_element));
        }
        let mut high = self.derivative();
        let (by_step, mut traces) = (self.multiplier(&low[low.len() - 1]), Vec::with_capacity(degree + low.len()));
        loop {
            budget.check()?;
            let mut series = self.shifted_quotient(&high);
            series.reverse();
            vectorised(
                #[inline(always)]
                || {
                    for power in &low {
                        traces.push(field.dot(power, &series));
                    }
                },
            );
            if traces.len() >= degree {
                return Ok(with_power_sums(field, &traces[..degree]));
            }
            high = self.times(&high, &by_step);
        }
    }
}

/// The monic polynomial whose roots have these sums of their first, second and further powers.
fn with_power_sums(field: PrimeLanes, sums: &[Residues]) -> LanePoly {
    let (degree, mut factorials) = (sums.len(), vec![Residues::ONE; sums.len() + 1]);
    let (mut inverses, mut coefficients) = (factorials.clone(), factorials.clone());
    vectorised(
        #[inline(always)]
        || {
            for k in 1..=degree {
                factorials[k] = field.mul(factorials[k - 1], Residues::of(k as f64));
            }
            // The primes are far above the degree.
            let mut inverse = field.inverse(factorials[degree]).unwrap_or_default();
            for k in (1..=degree).rev() {
                (inverses[k], inverse) =
                    (field.mul(inverse, factorials[k - 1]), field.mul(inverse, Residues::of(k as f64)));
            }
            for k in 1..=degree {
                let sum = field.dot(&coefficients[degree + 1 - k..], sums);
                coefficients[degree - k] = field.reduce(-field.mul(sum, inverses[k]));
            }
        },
    );
    coefficients
}
