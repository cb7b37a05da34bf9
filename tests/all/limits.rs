use crate::support::{exact_forms, json_lines, run, solve};
use radicand::{Cancel, ErrorCode, Format, Options, Watch};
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

/// A polynomial whose coefficients are about `3^size`.
fn dense(degree: usize, size: usize) -> String {
    (0..=degree)
        .map(|k| format!("({}*3^{size} + {k})x^{k}", 1 + (k * k * k + 5 * k) % 997))
        .collect::<Vec<_>>()
        .join(" + ")
}

#[test]
fn a_polynomial_is_named_where_repeating_it_is_too_much() {
    let input = dense(300, 4200);
    let answer = radicand::solve(&input, &Options::new().timeout(None)).unwrap();
    let json = &json_lines(&answer.render(Format::Json))[0];
    assert_eq!([&json["roots"][2]["exact"], &json["polynomials"][0]["name"]], ["root_of(p1, 3)", "p1"]);
    assert_eq!(json["polynomials"][0]["polynomial"], json["factors"][0]["polynomial"]);
    let csv = answer.render(Format::Csv);
    assert!(csv.matches("where p1 = ").count() == 1 && csv.len() < 1 << 20);
}

#[test]
fn long_json_keeps_its_place_among_the_lines() {
    let long = dense(100, 600);
    let printed = run(&["--format", "json", "--digits", "30000"], format!("x = 1\n{long}\nx = 2\n")).out;
    let roots: Vec<usize> = json_lines(&printed).iter().map(|line| line["roots"].as_array().unwrap().len()).collect();
    assert!(printed.len() > 5_000_000 && roots == [1, 100, 1]);
}

#[test]
fn a_long_formula_is_plain_text_on_a_page() {
    let input = format!("{} = 1", ["x"; 100_000].join(" + "));
    assert!(solve(&input).render(Format::Html).len() < 2 * input.len());
}

#[test]
fn a_watch_sees_that_digits_are_certified() {
    let watch = Watch::new();
    assert!(radicand::solve("x +", &Options::new().watch(&watch)).is_err() && !watch.has_digits());
    assert!(radicand::solve("x^5 - x - 1", &Options::new().watch(&watch)).is_ok() && watch.has_digits());
    let (watch, input) = (Watch::new(), "2^1100000 x = 2^1100001 + 1");
    radicand::solve(input, &Options::new().watch(&watch)).unwrap();
    let early = watch.answer_so_far(input).unwrap();
    assert_eq!((early.roots()[0].re().unwrap().as_str(), early.is_complete()), ("2.00000000000000", false));
}
