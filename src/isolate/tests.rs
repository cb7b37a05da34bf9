use super::*;
use crate::arith::Ball;
use crate::univariate::tests::{polynomial, seeded};
use proptest::prelude::*;
use rug::ops::Pow;
use rug::{Integer, Rational};

/// Checks the roots against Viète's formulas, at an accuracy that no first guess has.
fn checked_roots(f: &Poly) -> Vec<Root> {
    let budget = Budget::default();
    let roots = isolate(f, &budget).unwrap();
    assert_eq!(roots.len(), f.degree());
    let balls: Vec<_> = roots.iter().map(|root| root.ball(1500, &budget).unwrap()).collect();
    let (n, sign) = (f.degree(), if f.degree().is_multiple_of(2) { 1 } else { -1 });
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

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn descartes_finds_the_real_ones_among_all_roots(f in polynomial(2..=35, 40), depth in prop_oneof![Just(0), 1..60u32]) {
        let budget = Budget::default();
        let cluster = Poly::small(&[1, -6, 9]).times(&Integer::from(10).pow(depth)) - &Poly::small(&[2]);
        let f = (&f * &cluster).squarefree(&budget).unwrap();
        let digits = |roots: Vec<Root>| {
            let sorted = try_sort(roots.into_iter().filter(Root::is_real).collect(), &mut |a, b| compare(a, b, &budget)).unwrap();
            sorted.iter().map(|root| Digits::of(root, 70, &budget).unwrap()).collect::<Vec<_>>()
        };
        let all = digits(isolate(&f, &budget).unwrap());
        prop_assert!(descartes::real_roots(&f, &budget).unwrap().is_none_or(|real| digits(real) == all));
        prop_assert_eq!(digits(isolate_real(&f, &budget).unwrap()), all);
    }

    #[test]
    fn compensated_steps_hold_the_exact_one(f in polynomial(2..=200, 100)) {
        let (budget, mut nodes) = (Budget::default(), lanes::Nodes::new(&start::starting_points(&f)).unwrap());
        aberth::iterate(&f, &mut nodes, &budget).unwrap();
        let points = &nodes.points()[..f.degree().min(lanes::LANES)];
        for (point, found) in points.iter().zip(compensated::Compensated::new(&f).unwrap().newton_steps(points)) {
            let z = point.ball(2000);
            let exact = &f.at_ball(&z) * &f.derivative().at_ball(&z).inverse();
            let holds = |step: compensated::Step| {
                let part = |value| crate::arith::Ball::exact(value, 53);
                (&exact - &crate::arith::ComplexBall { re: part(step.value.0), im: part(step.value.1) }).lower() <= step.error
            };
            prop_assert!(found.is_none_or(holds));
        }
    }

    #[test]
    fn vector_instructions_change_no_bit(f in polynomial(8..=60, 30)) {
        let nodes = lanes::Nodes::new(&start::starting_points(&f)).unwrap();
        let (rounded, some) = (aberth::Rounded::new(&f, nodes.scale).unwrap(), [0, 1, 2, 3, 4, 5, 6, 7]);
        let (portable, vector) = (nodes.step(&rounded, &some), crate::arith::vectorised(#[inline(always)] || nodes.step(&rounded, &some)));
        prop_assert_eq!((portable.0.re, portable.0.im, portable.1), (vector.0.re, vector.0.im, vector.1));
    }
}

#[test]
fn sparse_and_dense_evaluation_agree() {
    let (budget, z) = (Budget::default(), point::Point::from(crate::arith::Wide::new(0.6, 0.81, 0)));
    for degree in [100, 140, 2000] {
        let f = Poly::small(&[0, 1]).inflated(degree) + &Poly::small(&[1, 0, 0, -3]);
        let value = evaluate::Prepared::new(f.clone()).relative(&z, 200, None, &budget).unwrap();
        assert!(value.overlaps(
            &z.ball(4000).put_into(&f.iter().map(|c| crate::arith::ComplexBall::integer(c, 4000)).collect::<Vec<_>>())
        ));
    }
}
