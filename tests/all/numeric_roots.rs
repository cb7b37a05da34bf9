//! The value of `root_of`, in the tests' own arithmetic.

use crate::numeric::{Number, Values};

/// The degree is below this.
const SAMPLES: usize = 64;

fn at(coefficients: &[Number], x: &Number) -> Number {
    coefficients.iter().rev().fold(Number::default(), |sum, coefficient| sum * x.clone() + coefficient.clone())
}

fn derivative(coefficients: &[Number]) -> Vec<Number> {
    coefficients
        .iter()
        .enumerate()
        .skip(1)
        .map(|(power, coefficient)| coefficient.clone() * Number::whole(power))
        .collect()
}

/// From the constant term up, by the discrete Fourier transform of its values on the unit circle.
fn coefficients(polynomial: &str, values: &Values) -> Option<Vec<Number>> {
    let is_free = |word: &&str| word.len() < 4 && word.starts_with(char::is_alphabetic) && !values.knows(word);
    let variable = polynomial.split(|c: char| !c.is_alphanumeric() && c != '_').find(is_free).unwrap_or("x");
    let step = Values::default().of(&format!("exp(2*pi*i/{SAMPLES})"))?;
    let points: Vec<Number> = (0..SAMPLES).map(|power| step.pow(power as u64)).collect();
    let samples =
        points.iter().map(|point| values.with(variable, point.clone()).of(polynomial)).collect::<Option<Vec<_>>>()?;
    let mut all: Vec<Number> =
        (0..SAMPLES).map(|power| at(&samples, &points[(SAMPLES - power) % SAMPLES]).divided(SAMPLES as i64)).collect();
    while all.pop_if(|last| last.is_zero()).is_some() {}
    Some(all)
}

/// Weierstrass's iteration. A multiple root comes out as a cluster.
fn rough_roots(f: &[Number]) -> Vec<Number> {
    let seed = Number::ratio(2, 5) + Number::ratio(9, 10).turned();
    let mut roots: Vec<Number> = (1..f.len()).map(|power| seed.pow(power as u64)).collect();
    for _ in 0..600 {
        let mut has_moved = false;
        for place in 0..roots.len() {
            let others = roots.iter().enumerate().filter(|(other, _)| *other != place);
            let product =
                others.fold(f[f.len() - 1].clone(), |all, (_, other)| all * (roots[place].clone() - other.clone()));
            let step = at(f, &roots[place]) * product.inverse().unwrap_or_default();
            has_moved |= !step.is_below(70);
            roots[place] = roots[place].clone() - step;
        }
        if !has_moved {
            break;
        }
    }
    roots
}

/// Root `place`, from 1: the real ones ascending, then the others by their real and imaginary parts. With
/// `is_distinct`, a multiple root counts once.
pub fn root_of(polynomial: &str, place: usize, values: &Values, is_distinct: bool) -> Option<Number> {
    let f = coefficients(polynomial, values)?;
    let rough = rough_roots(&f);
    let refined = |root: &Number| {
        // A root of multiplicity m is a simple one of derivative m - 1, where Newton's method is quick.
        let cluster = rough.iter().filter(|other| ((*other).clone() - root.clone()).is_below(50));
        let simple = cluster.skip(1).fold(f.clone(), |f, _| derivative(&f));
        let slope = derivative(&simple);
        (0..6).fold(root.clone(), |x, _| x.clone() - at(&simple, &x) * at(&slope, &x).inverse().unwrap_or_default())
    };
    let mut roots: Vec<Number> = rough.iter().map(refined).collect();
    roots.sort_by(|a, b| {
        let difference = a.clone() - b.clone();
        b.is_real().cmp(&a.is_real()).then(difference.sign()).then(difference.turned().sign().reverse())
    });
    roots.dedup_by(|a, b| is_distinct && (a.clone() - b.clone()).is_zero());
    roots.into_iter().nth(place - 1)
}
