use crate::oracle::{self, Polynomial, integers, ratio};
use crate::support::{digits, seeded};
use proptest::prelude::*;
use radicand::Options;

pub fn small_polynomial(degrees: std::ops::RangeInclusive<usize>, size: i64) -> impl Strategy<Value = Polynomial> {
    let lower = prop::collection::vec(prop_oneof![3 => -size..=size, 1 => Just(0)], degrees);
    (1..=size, any::<bool>(), lower)
        .prop_map(|(lead, negative, lower)| integers(&[vec![if negative { -lead } else { lead }], lower].concat()))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_factors_multiply_back(planted in prop::collection::vec((small_polynomial(1..=5, 30), 1..3usize), 1..5), scale in 1..9i64) {
        let scale = vec![ratio(1, scale)];
        let f = oracle::product(planted.iter().flat_map(|(g, times)| vec![g; *times]).chain([&scale]));
        let answer = radicand::factor(&oracle::text(&f), &Options::new()).unwrap();
        let mut factors: Vec<Polynomial> = answer.factors().iter().flat_map(|g| vec![g.coefficients(); g.multiplicity()]).collect();
        prop_assert!(factors.len() >= planted.iter().map(|(_, times)| times).sum::<usize>());
        factors.push(vec![answer.content().unwrap()]);
        prop_assert_eq!(oracle::product(&factors), f);
    }

    #[test]
    fn planted_roots_are_found(planted in prop::collection::btree_map((-40..40i64, 0..4i64), 1..4usize, 1..7)) {
        // The roots are a/8 ± i*b/4, whose decimals end.
        let (mut factors, mut expected) = (Vec::new(), Vec::new());
        for (&(a, b), &times) in &planted {
            let (re, im) = (ratio(a, 8), ratio(b, 4));
            let factor = if b == 0 { vec![ratio(1, 1), -&re] } else { vec![ratio(1, 1), -&re * ratio(2, 1), &re * &re + &im * &im] };
            factors.extend(vec![factor; times]);
            expected.extend([(b != 0, re.clone(), -&im, times), (b != 0, re, im, times)]);
        }
        expected.sort();
        expected.dedup();
        let decimal = |value: &radicand::BigRational| num_traits::ToPrimitive::to_f64(value).unwrap().to_string();
        let expected: Vec<_> = expected.iter().map(|(_, re, im, times)| (decimal(re), decimal(im), *times)).collect();
        let f = oracle::product(&factors);
        prop_assert_eq!(&digits(&radicand::solve_coefficients(&f, &Options::new()).unwrap()), &expected);
        prop_assert_eq!(&digits(&radicand::roots(&oracle::text(&f), &Options::new()).unwrap()), &expected);
    }

    #[test]
    fn real_roots_are_rounded_to_nearest(f in small_polynomial(2..=9, 1000), count in 4..60usize) {
        let answer = radicand::solve_coefficients(&f, &Options::new().digits(count)).unwrap();
        prop_assert_eq!(answer.roots().iter().map(|root| root.multiplicity()).sum::<usize>(), f.len() - 1);
        for root in answer.roots().iter().filter(|root| root.is_real() == Some(true)) {
            let factor = answer.factors()[root.factor().unwrap()].coefficients();
            prop_assert!(oracle::has_root_at(&factor, &root.re().unwrap()));
        }
    }
}
