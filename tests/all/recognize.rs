//! The command `recognize`.

use crate::oracle;
use crate::support::{seeded, snapshot_both};
use num_rational::BigRational;
use proptest::prelude::*;
use radicand::Options;

#[test]
fn as_people_read_it() {
    let inputs = [
        "1.61803398875",
        "-0.4285714285",
        "1.83928675521416113255185256465",
        "1.41421e-5",
        "1.2599210498948731647672e3",
        "3.14",
        "2.718281828459045235360287",
        "0.000",
        "1 + 1.5",
    ];
    snapshot_both("recognize", &inputs.map(|input| radicand::recognize(input, &Options::new().digits(8))));
}

#[test]
fn a_pasted_list_is_a_row_of_coefficients() {
    for row in ["[1, 0, -1, 2]", "[ 1  0 -1  2]", "{1; 0; -1; 2}"] {
        assert_eq!(radicand::roots(row, &Options::new().coefficients(true)).unwrap().equation(), "x^3 - x + 2 = 0");
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_planted_root_is_found_again(f in prop::collection::vec(-999..1000i32, 2..8)) {
        let f: Vec<BigRational> = f.into_iter().map(|c| BigRational::from_integer(c.into())).collect();
        let solved = radicand::solve(&oracle::text(&f), &Options::new().real(true).digits(60)).unwrap();
        for root in solved.roots().iter().filter(|root| root.re().unwrap().len() > 60) {
            let guessed = radicand::recognize(&root.re().unwrap(), &Options::new().digits(60)).unwrap();
            prop_assert_eq!(guessed.polynomial().unwrap(), solved.factors()[root.factor().unwrap()].polynomial());
            prop_assert_eq!(guessed.value().unwrap().re(), root.re());
        }
    }

    #[test]
    fn random_digits_are_refused(digits in "[1-9]\\.[0-9]{40}") {
        prop_assert!(radicand::recognize(&digits, &Options::new()).is_err());
    }
}
