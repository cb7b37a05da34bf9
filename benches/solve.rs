//! From text to a rendered answer.

use criterion::Criterion;
use radicand::{Format, Options};
use std::hint::black_box;

const EQUATIONS: [(&str, &str); 4] = [
    ("cubic", "2t^3 + 6t^2 + 12t + 10 = 0"),
    ("quartic/typical", "7x^4 - 8x^3 - 6x^2 - 3x - 8 = 0"),
    ("quartic/four real roots", "x^4 - 4x^2 + x + 1 = 0"),
    ("quartic/six digits", "314159x^4 - 271828x^3 - 141421x^2 + 173205x - 223606 = 0"),
];

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for (name, equation) in EQUATIONS {
        criterion.bench_function(name, |bencher| {
            bencher.iter(|| {
                radicand::solve(black_box(equation), &Options::new()).map(|answer| answer.render(Format::Text))
            });
        });
    }
    criterion.final_summary();
}
