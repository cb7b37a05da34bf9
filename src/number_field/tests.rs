use super::*;
use crate::budget::Budget;
use crate::expr::Expr;
use crate::univariate::Poly;
use crate::univariate::tests::seeded;
use proptest::prelude::*;

fn root(radicand: impl Into<Expr>, index: usize) -> Expr {
    radicand.into().positive_root(index)
}

fn number() -> impl Strategy<Value = Expr> {
    prop::collection::vec(-4..5i64, 5).prop_map(|c| {
        Expr::from(c[0]) + root(2, 3) * c[1] + root(3, 2) * c[2] + root(root(3, 2) + 1, 2) * c[3] + root(4, 3) * c[4]
    })
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn arithmetic_agrees_with_the_exact_test_for_zero(a in number(), b in number()) {
        let budget = Budget::default();
        let mut field = Field::new(64, &budget);
        let (x, y) = (field.element(&a).unwrap(), field.element(&b).unwrap());
        prop_assume!(!y.is_empty());
        let quotient = field.expression(&field.mul(&x, &field.inverse(&y).unwrap()));
        prop_assert!((quotient.grouped() * b.grouped() - &a).is_zero(&budget).unwrap());
        let minimal = field.minimal_polynomial(&x).unwrap();
        prop_assert_eq!(crate::factor::factor(&minimal, &budget).unwrap(), vec![(minimal.clone(), 1)]);
        prop_assert!(minimal.at_ball(&a.enclose(500, &budget).unwrap()).may_be_zero());
    }
}

#[test]
fn dependent_radicals_do_not_grow_the_field() {
    let budget = Budget::default();
    let mut field = Field::new(64, &budget);
    let sum = field.element(&(root(2, 2) + root(3, 2))).unwrap();
    assert_eq!(field.element(&root(root(6, 2) * 2 + 5, 2)).unwrap(), sum);
    assert_eq!((field.degree(), field.minimal_polynomial(&sum).unwrap()), (4, Poly::small(&[1, 0, -10, 0, 1])));
}

#[test]
fn factors_over_a_field() {
    let budget = Budget::default();
    let mut field = Field::new(64, &budget);
    field.element(&root(2, 2)).unwrap();
    let f: FieldPoly = [1, 0, 0, 0, 2, 0, 0, 0, 1].map(|c| field.element(&c.into()).unwrap()).into();
    let mut factors: Vec<_> =
        field.factor(&f).unwrap().iter().map(|(g, times)| (field.expressions(g), *times)).collect();
    factors.sort();
    assert_eq!(factors, [1, -1].map(|sign| (vec![1.into(), root(2, 2) * sign, 1.into()], 2)));
}
