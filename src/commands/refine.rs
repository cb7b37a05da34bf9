//! More digits for a number of an answer.

use crate::answer::{Answer, Root};
use crate::error::{Error, Result, attempt};
use crate::isolate::Digits;
use crate::options::Options;
use crate::problem::Evaluation;
use crate::syntax::Tree;
use std::collections::HashMap;

impl Answer {
    /// One of its numbers with the [digits](Options::digits) of `options`, proved, without solving again.
    ///
    /// ```
    /// let options = radicand::Options::new();
    /// let answer = radicand::solve("x^5 = x + 1", &options)?;
    /// let root = answer.refined(&answer.roots()[0], &options.digits(30))?;
    /// assert_eq!(root.re().as_deref(), Some("1.16730397826141868425604589985"));
    /// # Ok::<(), radicand::Error>(())
    /// ```
    pub fn refined(&self, root: &Root, options: &Options) -> Result<Root> {
        options.check_digits()?;
        let budget = &options.budget();
        let digits = match (&root.certified, root.tree().filter(|_| root.digits.is_some())) {
            (Some(certified), _) => match certified.as_rational() {
                Some(value) => Digits::of_rational(value, options.digits),
                None => Digits::of(certified, options.digits, budget)?,
            },
            (None, Some(tree)) => {
                let polynomial = |name: &str| {
                    self.polynomials.iter().find(|(label, _)| label == name).map(|(_, tree)| Tree::clone(tree))
                };
                let mut values = HashMap::new();
                for (name, part) in self.parts_for(root) {
                    let value = attempt(Evaluation::of_template(&part.with_names(&polynomial), &values, budget))?;
                    values.extend(
                        value.map(|expr| (name.clone(), if expr.traits().symbolic { expr } else { expr.grouped() })),
                    );
                }
                Digits::of(
                    &Evaluation::of_template(&tree.with_names(&polynomial), &values, budget)?,
                    options.digits,
                    budget,
                )?
            }
            (None, None) if root.digits.is_none() => {
                return Err(Error::unsupported("a formula in parameters has no digits"));
            }
            (None, None) => {
                return Err(Error::unsupported("this number has no exact form to refine")
                    .with_help("solve again with more digits"));
            }
        };
        Ok(Root { digits: Some(digits), ..root.clone() })
    }
}
