//! The solutions modulo a prime, as Rouillier's rational univariate representation.

use super::lift::Image;
use super::projection::Projection;
use super::quotient::{Algebra, Operator};
use crate::error::Result;
use crate::univariate::{ModPoly, ModRing};

/// A linear form with a different value at each solution.
pub(super) struct Form {
    pub coefficients: Vec<i64>,
    pub all_simple: bool,
}

/// All that is needed to test forms where solutions may be multiple.
struct Tester<'a> {
    algebra: Algebra<'a>,
    variables: Vec<Vec<u32>>,
    operators: Vec<Operator>,
    trace: Vec<u32>,
}

/// The simplest form that is found to separate, with its image. `None` for an unlucky prime.
pub(super) fn separate(algebra: Algebra) -> Result<Option<(Form, Image)>> {
    let count = algebra.quotient.shifts.len();
    let alone = |variable| (0..count).map(|other| i64::from(other == variable)).collect::<Vec<_>>();
    if let Some(image) = simple_image(algebra, &alone(count - 1))? {
        return Ok(Some((Form { coefficients: alone(count - 1), all_simple: true }, image)));
    }
    let tester = Tester::new(algebra)?;
    let found = |coefficients, projection: &Projection| {
        let image = parts(algebra, projection, &tester.variables, false)?;
        Ok(Some((Form { coefficients, all_simple: image.multiplicities == [1] }, image)))
    };
    let mut form = alone(count - 1);
    let (mut projection, mut missed) = tester.test(&form)?;
    for variable in (0..count - 1).rev().filter(|_| missed.is_some()) {
        if let (projection, None) = tester.test(&alone(variable))? {
            return found(alone(variable), &projection);
        }
    }
    // The last variable that the form misses joins it, with the first factor that loses no later one.
    while let Some(variable) = missed {
        let sizes = std::iter::successors(Some(1_i64), |size| Some(size + 1 + size / 4));
        let mut factors =
            sizes.take_while(|&size| size < i64::from(algebra.modulus.prime())).flat_map(|size| [size, -size]);
        while missed >= Some(variable) {
            let Some(factor) = factors.next() else { return Ok(None) };
            form[variable] = factor;
            (projection, missed) = tester.test(&form)?;
        }
    }
    found(form, &projection)
}

/// The rational univariate representation modulo a prime: for each multiplicity, the monic polynomial `f` of the form's
/// values, and then each variable times `f'` modulo `f`. `None` for an unlucky prime.
pub(super) fn image(algebra: Algebra, form: &Form) -> Result<Option<Image>> {
    if form.all_simple {
        return simple_image(algebra, &form.coefficients);
    }
    let tester = Tester::new(algebra)?;
    let (projection, missed) = tester.test(&form.coefficients)?;
    missed.is_none().then(|| parts(algebra, &projection, &tester.variables, false)).transpose()
}

/// The image for simple solutions. `None` unless the form is seen to have as many values as the quotient has
/// dimensions.
fn simple_image(algebra: Algebra, form: &[i64]) -> Result<Option<Image>> {
    let used = form.iter().enumerate().filter(|&(_, &factor)| factor != 0);
    let mut terms = used.map(|(k, &factor)| Ok((factor, algebra.variable_operator(k)?))).collect::<Result<Vec<_>>>()?;
    let operator = match terms[..] {
        [(1, _)] => terms.swap_remove(0).1,
        _ => algebra.sum(&terms.iter().map(|(factor, operator)| (*factor, operator)).collect::<Vec<_>>())?,
    };
    let (projection, ring) = (Projection::random(algebra, &operator)?, ModRing(algebra.modulus));
    let f = &projection.polynomial;
    if f.len() <= algebra.quotient.dimension || ring.gcd(f.clone(), ring.derivative(f), algebra.budget)?.len() > 1 {
        return Ok(None);
    }
    parts(algebra, &projection, &algebra.variables()?, true).map(Some)
}

/// Unless all points are known to be simple, the functional is the trace, whose weights are the multiplicities.
fn parts(algebra: Algebra, projection: &Projection, variables: &[Vec<u32>], all_simple: bool) -> Result<Image> {
    let (ring, budget) = (ModRing(algebra.modulus), algebra.budget);
    let (weights, slope) = (projection.weights(), ring.derivative(&projection.polynomial));
    let numerators: Vec<ModPoly> = variables.iter().map(|variable| projection.numerator(variable)).collect();
    let (mut image, mut left) = (Image::default(), projection.polynomial.clone());
    for multiplicity in 1..=algebra.quotient.dimension {
        budget.check()?;
        let part = if all_simple {
            left.clone()
        } else {
            ring.gcd(ring.sub(ring.scale(slope.clone(), multiplicity as u32), &weights), left.clone(), budget)?
        };
        if part.len() == 1 {
            continue;
        }
        let product = |a: &[u32], b: &[u32]| ring.div_rem(&ring.mul(a, b), &part).1;
        let scale = product(&ring.inverse(&weights, &part, budget)?, &ring.derivative(&part));
        image.multiplicities.push(multiplicity);
        image.polynomials.push(part.clone());
        for numerator in &numerators {
            let mut numerator = product(numerator, &scale);
            numerator.resize(part.len() - 1, 0);
            image.polynomials.push(numerator);
        }
        left = ring.div_rem(&left, &part).0;
        if left.len() == 1 {
            break;
        }
    }
    Ok(image)
}

impl<'a> Tester<'a> {
    fn new(algebra: Algebra<'a>) -> Result<Self> {
        let variables = algebra.variables()?;
        let operators =
            (0..variables.len()).map(|variable| algebra.variable_operator(variable)).collect::<Result<Vec<_>>>()?;
        Ok(Self { trace: algebra.trace(&operators)?, algebra, variables, operators })
    }

    /// The form's projection by the trace, and the last variable that is no function of the form.
    fn test(&self, form: &[i64]) -> Result<(Projection, Option<usize>)> {
        let terms: Vec<_> = form.iter().copied().zip(&self.operators).filter(|&(factor, _)| factor != 0).collect();
        let projection = Projection::new(self.algebra, &self.algebra.sum(&terms)?, self.trace.clone())?;
        let missed = (0..form.len()).rfind(|&k| !projection.determines(&self.variables[k], &self.operators[k]));
        Ok((projection, missed))
    }
}
