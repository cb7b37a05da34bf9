use super::*;
use crate::budget::Budget;
use crate::factor::factor;
use crate::isolate::{Certified, ordered_roots};
use crate::options::Form;
use crate::univariate::tests::{polynomial, seeded};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_formula_lies_in_the_ball_of_its_root(f in prop_oneof![polynomial(2..=4, 4), polynomial(3..=4, 60)], radicals: bool) {
        let budget = Budget::default();
        let solver = Solver::new(if radicals { Form::Radicals } else { Form::Auto }, "x", &budget);
        for (g, _) in factor(&f, &budget).unwrap() {
            let roots = ordered_roots(&g, &budget).unwrap();
            let Verdict::Solved(forms) = solver.solve(&g, &roots).unwrap() else { panic!("no formula for {g:?}") };
            for (form, root) in forms.roots.iter().zip(&roots) {
                prop_assert!(form.enclose_closely(400, &budget).unwrap().overlaps(&root.ball(400, &budget).unwrap()));
                prop_assert!(!radicals || !form.traits().trigonometric);
                prop_assert!(radicals || !root.is_real() || !form.all_atoms().contains(&crate::expr::Atom::i()));
            }
        }
    }
}
