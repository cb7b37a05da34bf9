//! The real roots of `a x^3 + b x^2 + c x + d`, each to nearly all the digits that its coefficients determine.
//!
//! With `y = 3a x + b` the cubic is `y^3 - 3 delta0 y + delta1`. Its root that lies apart from the other two is well
//! conditioned in Cardano's or Viète's formula. The other two lie at a half gap on each side of a centre. Whichever of
//! these is small beside the rest is found from the product of the roots, where a difference would cancel.

use super::algebra::Algebra;
use super::expansion::Expansion;
use super::graph::{Builtin, Op, Term};
use crate::syntax::Relation;

/// The coefficients run from `a` to `d`, and `a` is not 0. `tested` are the sums whose signs the regions test. Of the
/// three results, the first ones are the distinct real roots, ascending, and the others mean nothing.
pub(super) fn real_roots<'g>(
    algebra: &mut Algebra<'g>,
    coefficients: &[Expansion; 4],
    tested: &[Expansion],
) -> [Term<'g>; 3] {
    let [a, b, c, d] = coefficients.each_ref().map(|coefficient| algebra.term(coefficient));
    let polynomial = |terms: &[(i32, &[usize])]| {
        terms.iter().fold(Expansion::default(), |sum, (factor, places)| {
            sum.plus(*factor, &places.iter().fold(Expansion::number(1), |all, &place| all.times(&coefficients[place])))
        })
    };
    let delta0 = algebra.term(&polynomial(&[(1, &[1, 1]), (-3, &[0, 2])])).named("delta0");
    let delta1 = algebra.term(&polynomial(&[(2, &[1, 1, 1]), (-9, &[0, 1, 2]), (27, &[0, 0, 3])])).named("delta1");
    let expanded = polynomial(&[
        (1, &[1, 1, 2, 2]),
        (-4, &[0, 2, 2, 2]),
        (-4, &[1, 1, 1, 3]),
        (-27, &[0, 0, 3, 3]),
        (18, &[0, 1, 2, 3]),
    ]);
    let factors = factors_among(&expanded, tested);
    if let [content, only] = &factors[..]
        && !b.is("0")
    {
        // Where the roots are close together and far from 0, the expanded discriminant cancels and this one does not.
        let (plain, content) = (algebra.term(only), algebra.term(content));
        let is_cluster = (16.0 * delta0.abs()).below(b.pow(2)) & (16.0 * delta1.abs()).below(b.abs().pow(3));
        let is_constant = content.op().operands().iter().all(|&id| matches!(a.graph.at(id).op(), Op::Number(_)));
        let is_constant = is_constant && !matches!(content.op(), Op::Parameter(_));
        let applies = if is_constant { is_cluster } else { is_cluster & content.compare(Relation::NotEqual, 0.0) };
        let shifted = (4.0 * delta0.pow(3) - delta1.pow(2)) / (27.0 * a.pow(2) * content);
        let better = algebra.rewritten(plain, applies.named("is_cluster").select(shifted, plain));
        algebra.prefer(better);
    }
    let one = a.graph.number("1");
    let discriminant = factors.iter().fold(one, |all, factor| all * algebra.term(factor)).named("discriminant");
    let (has_three, has_one, radical) =
        (discriminant.above(0.0), discriminant.below(0.0), discriminant.abs().call(Builtin::Sqrt));

    let height = (a.abs() * (27.0 * discriminant.abs()).call(Builtin::Sqrt)).named("height");
    let angle = (height.call_with(Builtin::Atan2, delta1.abs()) / 3.0).named("angle");
    let viete = (2.0 * delta0.abs().call(Builtin::Sqrt) * angle.call(Builtin::Cos)).named("viete");
    let cube_root = ((delta1.abs() + height) / 2.0).call(Builtin::Cbrt).named("cube_root");
    // This is `cube_root + delta0/cube_root`, by the factors of a sum of two cubes.
    let cardano = (delta1.abs() / (cube_root.pow(2) - delta0 + (delta0 / cube_root).pow(2))).named("cardano");
    let size = cube_root.vanishes().select(0.0, has_one.select(cardano, viete)).named("size");
    let y = delta1.below(0.0).select(size, -size).named("y");

    let first_try = ((y - b) / (3.0 * a)).named("first_try");
    let rough_centre = (-(y / 2.0 + b) / (3.0 * a)).named("rough_centre");
    let slope = (y.pow(2) - delta0).named("slope");
    let half_gap = slope.above(0.0).select(1.5 * radical / slope, 0.0).named("half_gap");
    let product = (rough_centre.pow(2) + has_one.select(half_gap.pow(2), -half_gap.pow(2))).named("product");
    let apart = first_try.pow(2).below(product).select(-d / (a * product), first_try).named("apart");
    let is_greatest = first_try.pow(2).above(product.abs()).named("is_greatest");
    let centre = is_greatest.select((c + d / apart) / (2.0 * a * apart), rough_centre).named("centre");
    let outer = centre.below(0.0).select(centre - half_gap, centre + half_gap).named("outer");
    let by_product = is_greatest & has_three & outer.compare(Relation::NotEqual, 0.0);
    let inner = by_product.select(-d / (a * apart * outer), 2.0 * centre - outer).named("inner");

    let (low, high) =
        (inner.call_with(Builtin::Min, outer).named("low"), inner.call_with(Builtin::Max, outer).named("high"));
    [
        has_one.select(apart, apart.call_with(Builtin::Min, low)),
        has_three.select(
            apart.call_with(Builtin::Min, high).call_with(Builtin::Max, low),
            apart.call_with(Builtin::Max, high),
        ),
        apart.call_with(Builtin::Max, high),
    ]
}

/// A single term, those of the `tested` sums that divide the polynomial, and what is left. Computed as their product,
/// it has the sign that the regions take it to have.
fn factors_among(polynomial: &Expansion, tested: &[Expansion]) -> Vec<Expansion> {
    let Some((mut content, mut rest)) = polynomial.content_and_rest() else { return vec![polynomial.clone()] };
    let mut factors = Vec::new();
    for sum in tested.iter().filter(|sum| sum.len() > 1) {
        let Some((own_content, divisor)) = sum.content_and_rest() else { continue };
        // A letter in the sum's content may be 0, so only its number is taken along.
        let scale = Expansion::number(own_content.0.into_values().next().unwrap_or_default());
        while let Some((quotient, inverse)) = rest.over(&divisor).zip(scale.inverse()) {
            (rest, content) = (quotient, content.times(&inverse));
            factors.push(divisor.times(&scale));
        }
    }
    factors.extend((rest.len() > 1).then_some(rest));
    factors.insert(0, content);
    factors
}
