use super::*;
use crate::budget::Budget;
use crate::univariate::tests::seeded;
use proptest::prelude::*;

fn number() -> impl Strategy<Value = Expr> {
    let leaf = prop_oneof![
        (-9..10i64, 1..4i64).prop_map(|(a, b)| Expr::ratio(a, b)),
        Just(Expr::i()),
        (1..9usize).prop_map(|k| unity(k, 7))
    ];
    leaf.prop_recursive(3, 6, 2, |inner| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(a, b)| a + b),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| a * b),
            (inner, 2..5usize).prop_map(|(a, index)| a.root(index, &Budget::default()).unwrap()),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_normal_form_agrees_with_balls(a in number(), b in number(), index in 2..7usize) {
        let budget = Budget::default();
        let ball = |expr: &Expr| expr.enclose(200, &budget).unwrap();
        prop_assert!(ball(&(&a * &b)).overlaps(&(&ball(&a) * &ball(&b))));
        prop_assert!(ball(&a.conjugate()).overlaps(&ball(&a).conjugate()));
        for (bounds, part) in a.bounds().into_iter().flatten().zip([ball(&a).re, ball(&a).im]) {
            prop_assert!(bounds.compare(crate::arith::Bounds::around(part.mid.to_f64(), 1e-30).unwrap()).is_none());
        }
        prop_assume!(!a.is_zero(&budget).unwrap());
        prop_assert!(ball(&a.inverse()).overlaps(&ball(&a).inverse()));
        let root = ball(&a.principal_root(index, &budget).unwrap());
        prop_assert!(root.radius().exponent() < -100 && root.pow(index as i64).overlaps(&ball(&a)));
        prop_assert!(!ball(&a).avoids_cut() || root.overlaps(&ball(&a).root(index as u32)));
    }
}

#[test]
fn zero_is_told_from_nearly_zero() {
    let budget = Budget::default();
    let sqrt = |expr: Expr| expr.positive_root(2);
    let zero = sqrt(sqrt(6.into()) * 2 + 5) - sqrt(2.into()) - sqrt(3.into());
    assert!(!zero.is_empty() && zero.is_zero(&budget).unwrap());
    assert!(!(zero + Expr::from(10).pow(-3000)).is_zero(&budget).unwrap());
    let cosines: Expr = [1, 3, 5].map(|k| (Expr::pi() * k / 7).cos()).into_iter().sum();
    assert!((cosines - Expr::ratio(1, 2)).is_zero(&budget).unwrap());
    let third = (Expr::ratio(1, 3).acos(&budget).unwrap() / 3).cos();
    assert!((third.pow(3) * 4 - third * 3 - Expr::ratio(1, 3)).is_zero(&budget).unwrap());
}
