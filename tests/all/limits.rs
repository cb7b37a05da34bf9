use crate::support::{exact_forms, solve};
use radicand::{Cancel, ErrorCode, Format, Options};
use std::time::Duration;

#[test]
fn past_a_limit_is_refused_by_name() {
    let nested = format!("{}x{}", "(".repeat(501), ")".repeat(501));
    let chained =
        (1..1500).fold("x = u1499 where u0 = 2".to_owned(), |text, k| format!("{text}, u{k} = sqrt(1 + u{})", k - 1));
    let inputs = [
        "x^100001",
        "x^60000 * x^60000",
        "x = 1e10000000",
        "x = 7^(10^8)",
        "(x + 10^9999)^9999",
        "x = sqrt(2)^(10^9)",
        "(x + a + b + c + d + e)^200",
        "x = root(2, 10^6)",
        "x = (2^(1/99991))^(1/99989)",
        &chained,
        &nested,
        &"x^".repeat(502),
        &" ".repeat((16 << 20) + 1),
    ];
    let too_many_digits = radicand::solve("x", &Options::new().digits(1_000_001));
    for result in inputs.iter().map(|input| radicand::solve(input, &Options::new())).chain([too_many_digits]) {
        let error = result.map(|_| ()).unwrap_err();
        assert!(
            error.code() == ErrorCode::Limit && error.message().contains("limit"),
            "{}",
            error.render(Format::Text)
        );
    }
}

#[test]
fn below_the_limits_a_small_stack_is_enough() {
    let work = || {
        assert_eq!(exact_forms(&solve(&format!("{} = 1", ["x"; 500_000].join(" + ")))), ["1/500000"]);
        assert_eq!(exact_forms(&solve(&format!("x{} = 2", "/1".repeat(200_000)))), ["2"]);
        let nested = solve(&format!("{}x{} = 0", "(1 + 1*".repeat(500), ")".repeat(500)));
        assert_eq!(exact_forms(&nested), ["-500"]);
        assert!(nested.render(Format::Latex).contains("-500"));
        assert_eq!(radicand::factor("x^100000", &Options::new()).unwrap().factors()[0].multiplicity(), 100_000);
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn long_work_can_be_stopped() {
    let cancel = Cancel::new();
    cancel.cancel();
    for options in [Options::new().cancel(&cancel), Options::new().timeout(Some(Duration::from_millis(20)))] {
        for command in [radicand::solve, radicand::roots, radicand::factor] {
            assert_eq!(command("x^90000 + (x + 3)^900", &options).unwrap_err().code(), ErrorCode::Timeout);
        }
    }
}
