use super::*;
use crate::arith::Ball;
use crate::poly::tests::{polynomial, seeded};
use proptest::prelude::*;
use rug::ops::Pow;
use rug::{Integer, Rational};

/// Checks the roots against Viète's formulas, at an accuracy that no first guess has.
fn checked_roots(f: &Poly) -> Vec<Root> {
    let budget = Budget::default();
    let roots = isolate(f, &budget).unwrap();
    assert_eq!(roots.len(), f.degree());
    let balls: Vec<_> = roots.iter().map(|root| root.ball(1500, &budget).unwrap()).collect();
    let (n, sign) = (f.degree(), if f.degree() % 2 == 0 { 1 } else { -1 });
    let exactly = |value: Rational| Ball::exact(&value, 1600).into();
    let sum = balls[1..].iter().fold(balls[0].clone(), |sum, ball| &sum + ball);
    let product = balls[1..].iter().fold(balls[0].clone(), |product, ball| &product * ball);
    assert!(sum.overlaps(&exactly(-Rational::from((&f[n - 1], &f[n])))));
    assert!(product.overlaps(&exactly(Rational::from((&f[0], &f[n])) * sign)));
    assert!(product.radius() < product.lower().shifted(-1000));
    roots
}

fn real_count(f: &Poly) -> usize {
    checked_roots(f).iter().filter(|root| root.is_real()).count()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn random_polynomials(f in polynomial(2..=50, 300)) {
        checked_roots(&f.squarefree(&Budget::default()).unwrap());
    }

    #[test]
    fn clusters_are_resolved(size in 2..7usize, depth in 20..400u32, centre in 1..9i64, sign in prop::sample::select(vec![-1, 1])) {
        let power = Poly::small(&[-centre, 7]).pow(size, &Budget::default()).unwrap();
        let f = &(power.times(&Integer::from(10).pow(depth)) + &Poly::small(&[sign])) * &Poly::small(&[5, 1, 1]);
        prop_assert_eq!(real_count(&f), if size % 2 == 1 { 1 } else { (1 - sign) as usize });
    }
}

#[test]
fn ill_conditioned_and_far_apart() {
    let wilkinson = (1..=60).fold(Poly::one(), |all, k| &all * &Poly::small(&[-k, 1]));
    assert_eq!(real_count(&(wilkinson + &Poly::one())), 60);
    assert_eq!(real_count(&Poly::dickson(90)), 90);
    assert_eq!(real_count(&Poly::new(vec![1.into(), -Integer::from(10).pow(900), 0.into(), 0.into(), 1.into()])), 2);
    assert_eq!(real_count(&(Poly::small(&[0, 1]).inflated(300) + &Poly::small(&[1, 0, 0, -3]))), 2);
}

#[test]
fn equal_real_parts_are_proved_equal() {
    // The roots are ±sqrt(2) ± i ± i*sqrt(3).
    let budget = Budget::default();
    let roots = ordered_roots(&Poly::small(&[576, 0, -192, 0, 64, 0, 8, 0, 1]), &budget).unwrap();
    let digits: Vec<String> =
        roots.iter().map(|root| Digits::of(root, 3, &budget).unwrap()).map(|d| format!("{} {}", d.re, d.im)).collect();
    let expected = ["-1.41", "1.41"].map(|re| ["-2.73", "-0.732", "0.732", "2.73"].map(|im| format!("{re} {im}")));
    assert_eq!(digits, expected.concat());
}
