//! The exact eigenvalues of a 3 by 3 matrix, from the coefficients of its characteristic polynomial.

use radicand::{BigRational, Error, Options};

fn main() -> Result<(), Error> {
    let m: [[i64; 3]; 3] = [[2, -1, 0], [-1, 2, -1], [0, -1, 2]];
    let minor = |a: usize, b: usize, c: usize, d: usize| m[a][c] * m[b][d] - m[a][d] * m[b][c];
    let trace = m[0][0] + m[1][1] + m[2][2];
    let minors = minor(0, 1, 0, 1) + minor(0, 2, 0, 2) + minor(1, 2, 1, 2);
    let determinant = m[0][0] * minor(1, 2, 1, 2) - m[0][1] * minor(1, 2, 0, 2) + m[0][2] * minor(1, 2, 0, 1);

    let coefficients = [1, -trace, minors, -determinant].map(|c| BigRational::from_integer(c.into()));
    let answer = radicand::solve_coefficients(&coefficients, &Options::new().unknown("lambda").digits(30))?;
    println!("{}", answer.equation());
    for root in answer.roots() {
        println!("{:12} {}", root.exact().unwrap_or_default(), root.re().unwrap_or_default());
    }
    Ok(())
}
