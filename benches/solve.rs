//! From text to a rendered answer.

use criterion::Criterion;
use radicand::{Answer, Error, Format, Options};
use std::hint::black_box;
use std::time::Duration;

type Command = fn(&str, &Options) -> Result<Answer, Error>;

const EQUATIONS: [(&str, &str); 11] = [
    ("cubic", "2t^3 + 6t^2 + 12t + 10 = 0"),
    ("quartic/typical", "7x^4 - 8x^3 - 6x^2 - 3x - 8 = 0"),
    ("quartic/four real roots", "x^4 - 4x^2 + x + 1 = 0"),
    ("quartic/six digits", "314159x^4 - 271828x^3 - 141421x^2 + 173205x - 223606 = 0"),
    ("solvable/degree 5", "x^5 - 5x + 12"),
    ("solvable/degree 6", "(x^2 + x)^3 + 2x^2 + 2x + 5"),
    ("solvable/degree 7", "x^7 + x^6 - 18x^5 - 35x^4 + 38x^3 + 104x^2 + 7x - 49"),
    ("solvable/degree 8", "(x^2 + 1)^4 - 2(x^3 + x + 1)^2"),
    ("solvable/degree 9", "(x^3 + x + 1)^3 - 2(x^2 - 1)^3"),
    ("solvable/degree 11", "(x + 1)^11 - 3x^11"),
    ("solvable/degree 16", "(x^4 + x + 1)^4 - 3(x + 2)^4"),
];

fn main() {
    let second = Duration::from_secs(1);
    let mut criterion =
        Criterion::default().sample_size(10).warm_up_time(second / 4).measurement_time(second).configure_from_args();
    let mut time = |name: &str, command: Command, input: &str| {
        let answer = || command(black_box(input), &Options::new()).map(|answer| answer.render(Format::Text));
        criterion.bench_function(name, |bencher| bencher.iter(answer));
    };
    EQUATIONS.iter().for_each(|(name, equation)| time(name, radicand::solve, equation));
    time("simplify/Ramanujan", radicand::simplify, "root(7*cbrt(20) - 19, 6)");
    // The difference between these two is the price of the proof that there are no radicals.
    let random: String = (0..=200u64).map(|power| format!(" + {}x^{power}", (power + 7).pow(5) % 1009 + 1)).collect();
    time("degree 200/digits", radicand::roots, &random);
    time("degree 200/with proof", radicand::solve, &random);
    criterion.final_summary();
}
