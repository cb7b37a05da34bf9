//! What is printed reads back the same, as text and as LaTeX.

use super::*;
use crate::arith::tests::seeded;
use crate::syntax::{Naming, read_condition};
use proptest::prelude::*;

fn trees() -> impl Strategy<Value = Tree> {
    let leaves = prop::sample::select(vec![Tree::name("x"), Tree::name("o"), Tree::name("r"), Tree::number(2)]);
    leaves.prop_recursive(4, 12, 3, |inner| {
        let sign = prop::sample::select(vec![Sign::Plus, Sign::Minus, Sign::PlusMinus, Sign::MinusPlus]);
        let extreme = prop::sample::select(vec![Function::Min, Function::Max]);
        // A product's brackets inside another are not printed.
        let factor = inner.clone().prop_map(|operand| match operand.node {
            Node::Product(_) => Node::Call(Function::Abs, vec![operand]).into(),
            _ => operand,
        });
        prop_oneof![
            prop::collection::vec((sign, inner.clone()), 1..3).prop_map(Tree::sum),
            (factor.clone(), factor.clone()).prop_map(|(a, b)| Tree::fraction(vec![a, b], Vec::new())),
            (factor.clone(), factor).prop_map(|(a, b)| Tree::fraction(vec![a], vec![b])),
            inner.clone().prop_map(|base| base.power(2)),
            inner.clone().prop_map(|operand| Node::Call(Function::Abs, vec![operand]).into()),
            (extreme, prop::collection::vec(inner, 2..4)).prop_map(|(function, all)| Node::Call(function, all).into()),
        ]
    })
}

fn applications() -> impl Strategy<Value = Tree> {
    use Function::*;
    let leaves = vec![
        Tree::name("x"),
        Tree::name("h"),
        Tree::name("a_1"),
        Tree::name("theta"),
        Node::Pi.into(),
        Tree::number(1),
        Tree::number("2.5"),
    ];
    prop::sample::select(leaves).prop_recursive(4, 12, 3, |inner| {
        let function = prop::sample::select(vec![
            Exp, Exp, Ln, Ln, Degrees, Degrees, Sin, Cos, Tan, Sec, Csc, Cot, Asin, Acos, Sinh, Cosh, Tanh, Sqrt, Abs,
        ]);
        let factor = inner.clone().prop_map(|operand| match operand.node {
            Node::Product(_) => Node::Call(Ln, vec![operand]).into(),
            _ => operand,
        });
        prop_oneof![
            4 => (function, inner.clone()).prop_map(|(function, argument)| Node::Call(function, vec![argument]).into()),
            1 => prop::collection::vec(inner.clone(), 2).prop_map(|both| Node::Call(Log, both).into()),
            1 => (inner.clone(), inner.clone()).prop_map(|(a, b)| Tree::sum(vec![(crate::syntax::Sign::Plus, a), (crate::syntax::Sign::Minus, b)])),
            2 => (factor.clone(), factor.clone()).prop_map(|(a, b)| Tree::fraction(vec![a, b], Vec::new())),
            1 => (factor.clone(), factor).prop_map(|(a, b)| Tree::fraction(vec![a], vec![b])),
            1 => (inner.clone(), inner).prop_map(|(a, b)| Node::Power(Box::new([a, b])).into()),
        ]
    })
}

#[test]
fn functions_have_the_brackets_that_they_need() {
    let read = |input| read_condition(input, Naming::default()).unwrap().formula.first.with_euler();
    for (input, expected) in [
        ("2e^x + e - e^(-x/2)", r"2e^x + e - e^{-\frac{x}{2}}"),
        ("exp(1/(1 + 1/x))", r"\exp\left(\frac{1}{1 + \frac{1}{x}}\right)"),
        ("ln(2)/ln(3) + ln(3/2) + ln|x|", r"\frac{\ln 2}{\ln 3} + \ln\frac{3}{2} + \ln \left|x\right|"),
        ("ln(x)^2 + (e^x)^2", r"\ln^2 x + (e^x)^2"),
        ("sin(x) cos(x)^2 + cos(x)^2 x + sin(x)^y", r"\sin x\,\cos^2 x + \cos^2(x)\,x + (\sin x)^y"),
        ("ln(2) x + (2 ln(2)) x + x ln(2)", r"\ln(2)\,x + (2\ln 2)x + x\ln 2"),
        ("log(x, 2) + log(x + 1) + log(x, 1/2)", r"\log_2 x + \log_{10}(x + 1) + \log_{\frac{1}{2}} x"),
        ("sin(30°) + cos((2x)°) + asin(1/3)", r"\sin 30^\circ + \cos((2x)^\circ) + \arcsin\frac{1}{3}"),
    ] {
        assert_eq!(tree(&read(input)), expected);
    }
}

fn logics() -> impl Strategy<Value = Logic<Formula>> {
    let relation = prop::sample::select(vec![Relation::Equal, Relation::NotEqual, Relation::LessOrEqual]);
    let leaves =
        (trees(), relation, trees()).prop_map(|(a, relation, b)| Logic::Leaf(Formula::from(a).then(relation, b)));
    leaves.prop_recursive(3, 6, 3, |inner| {
        let parts = || prop::collection::vec(inner.clone(), 2..4);
        prop_oneof![parts().prop_map(Logic::all), parts().prop_map(Logic::any)]
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn functions_are_read_back(original in applications(), whole_runs: bool) {
        for printed in [original.to_string(), tree(&original), flowing(&original.clone().into(), 30.0)] {
            let naming = Naming { whole_runs: whole_runs && printed == original.to_string(), ..Naming::default() };
            let again = read_condition(&printed, naming).unwrap_or_else(|error| panic!("{printed}: {error}"));
            prop_assert_eq!(again.formula.first.with_euler().to_string(), original.to_string(), "{}", printed);
        }
    }

    #[test]
    fn logic_with_bars_is_read_back(original in logics()) {
        for printed in [original.to_string(), logic(&original, None), logic(&original, Some(30.0))] {
            let again = read_condition(&printed, Naming::default()).unwrap_or_else(|error| panic!("{printed}: {error}"));
            prop_assert_eq!(again.joined().map(ToString::to_string), original.map(ToString::to_string), "{}", printed);
        }
    }
}
