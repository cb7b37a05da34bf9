//! The table of functions: how each is typed, what it means, and how it is written in each format.

use std::ops::RangeInclusive;

/// The order is that of [`TABLE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Function {
    Sqrt,
    Cbrt,
    Root,
    Cos,
    Sin,
    Tan,
    Acos,
    Atan,
    RootOf,
    Abs,
    Min,
    Max,
    Exp,
    Ln,
    /// The logarithm, which takes the argument and then the base.
    Log,
    Asin,
    Sec,
    Csc,
    Cot,
    Sinh,
    Cosh,
    Tanh,
    /// Lambert's W, which may take its branch after the argument.
    LambertW,
    /// The complex conjugate.
    Conj,
    Re,
    Im,
    Arg,
    /// The angle of a point, which takes its second coordinate first.
    Atan2,
    /// The only zero of a function between two numbers.
    RootIn,
    /// The angle of so many degrees: `30°`.
    Degrees,
}

#[derive(Clone, Copy, PartialEq)]
enum Family {
    /// Roots, absolute values and the like, which are not applied without brackets.
    Algebraic,
    /// The argument is an angle.
    Circular,
    /// The value is an angle.
    Arc,
    /// Exponentials, logarithms and the hyperbolic functions.
    Exponential,
}

pub(crate) struct Entry {
    function: Function,
    /// How it may be typed. The first spelling is the one that is printed.
    spellings: &'static [&'static str],
    family: Family,
    arity: RangeInclusive<usize>,
    /// Whether its name is a function only before a bracket. Elsewhere `re` is a product, and `atan2x` is `atan(2x)`.
    needs_bracket: bool,
    /// What it equals, in the argument `u`. Those without one are roots, or stand in `expr/elementary.rs`.
    pub definition: Option<&'static str>,
    /// Where a function of one argument `u` has a real value, as a comparison with 0. The working shows it.
    pub domain: Option<&'static str>,
    /// The function that `f^-1` stands for.
    pub inverse: Option<Function>,
    /// The command, for a function whose name stands before its argument.
    pub latex: Option<&'static str>,
    pub sympy: &'static str,
    pub wolfram: &'static str,
    /// The value in doubles, for drawing a function of one argument.
    pub double: Option<fn(f64) -> f64>,
}

impl Entry {
    const fn new(function: Function, spellings: &'static [&'static str], wolfram: &'static str) -> Self {
        let (family, arity, sympy) = (Family::Algebraic, 1..=1, spellings[0]);
        Self {
            function,
            spellings,
            family,
            arity,
            needs_bracket: false,
            definition: None,
            domain: None,
            inverse: None,
            latex: None,
            sympy,
            wolfram,
            double: None,
        }
    }

    const fn double(self, double: fn(f64) -> f64) -> Self {
        Self { double: Some(double), ..self }
    }

    const fn latex(self, family: Family, command: &'static str) -> Self {
        Self { family, latex: Some(command), ..self }
    }

    const fn in_brackets(self) -> Self {
        Self { needs_bracket: true, ..self }
    }

    const fn defined(self, definition: &'static str) -> Self {
        Self { definition: Some(definition), ..self }
    }

    const fn only_if(self, domain: &'static str) -> Self {
        Self { domain: Some(domain), ..self }
    }

    const fn inverse(self, inverse: Function) -> Self {
        Self { inverse: Some(inverse), ..self }
    }
}

#[rustfmt::skip]
static TABLE: [Entry; 30] = {
    use Family::{Arc, Circular, Exponential};
    use Function::*;
    [
        Entry::new(Sqrt, &["sqrt"], "Sqrt").double(f64::sqrt).only_if("u >= 0"),
        Entry::new(Cbrt, &["cbrt", "cuberoot"], "Power").double(f64::cbrt),
        Entry { arity: 2..=2, ..Entry::new(Root, &["root", "surd", "real_root"], "Power") },
        Entry::new(Cos, &["cos"], "Cos").latex(Circular, "\\cos").double(f64::cos).inverse(Acos),
        Entry::new(Sin, &["sin"], "Sin").latex(Circular, "\\sin").double(f64::sin).inverse(Asin),
        Entry::new(Tan, &["tan"], "Tan").latex(Circular, "\\tan").double(f64::tan).inverse(Atan)
            .defined("sin(u)/cos(u)").only_if("cos(u) != 0"),
        Entry::new(Acos, &["acos", "arccos"], "ArcCos").latex(Arc, "\\arccos").double(f64::acos).only_if("1 - u^2 >= 0"),
        Entry::new(Atan, &["atan", "arctan"], "ArcTan").latex(Arc, "\\arctan").double(f64::atan),
        Entry { arity: 2..=2, sympy: "CRootOf", ..Entry::new(RootOf, &["root_of"], "Root") },
        Entry { sympy: "Abs", ..Entry::new(Abs, &["abs"], "Abs").double(f64::abs) },
        Entry { arity: 2..=usize::MAX, sympy: "Min", ..Entry::new(Min, &["min"], "Min") },
        Entry { arity: 2..=usize::MAX, sympy: "Max", ..Entry::new(Max, &["max"], "Max") },
        Entry { family: Exponential, ..Entry::new(Exp, &["exp"], "Exp").double(f64::exp) },
        Entry { sympy: "log", ..Entry::new(Ln, &["ln"], "Log").latex(Exponential, "\\ln").double(f64::ln).only_if("u > 0") },
        Entry { arity: 2..=2, ..Entry::new(Log, &["log", "lg"], "Log").latex(Exponential, "\\log") },
        Entry::new(Asin, &["asin", "arcsin"], "ArcSin").latex(Arc, "\\arcsin").double(f64::asin).only_if("1 - u^2 >= 0"),
        Entry::new(Sec, &["sec"], "Sec").latex(Circular, "\\sec").double(|angle| angle.cos().recip())
            .defined("1/cos(u)").only_if("cos(u) != 0"),
        Entry::new(Csc, &["csc"], "Csc").latex(Circular, "\\csc").double(|angle| angle.sin().recip())
            .defined("1/sin(u)").only_if("sin(u) != 0"),
        Entry::new(Cot, &["cot"], "Cot").latex(Circular, "\\cot").double(|angle| angle.tan().recip())
            .defined("cos(u)/sin(u)").only_if("sin(u) != 0"),
        Entry::new(Sinh, &["sinh"], "Sinh").latex(Exponential, "\\sinh").double(f64::sinh)
            .defined("(exp(u) - exp(-u))/2"),
        Entry::new(Cosh, &["cosh"], "Cosh").latex(Exponential, "\\cosh").double(f64::cosh)
            .defined("(exp(u) + exp(-u))/2"),
        Entry::new(Tanh, &["tanh"], "Tanh").latex(Exponential, "\\tanh").double(f64::tanh)
            .defined("(exp(u) - exp(-u))/(exp(u) + exp(-u))"),
        Entry { arity: 1..=2, sympy: "LambertW", ..Entry::new(LambertW, &["lambertw", "productlog"], "ProductLog") },
        Entry { sympy: "conjugate", ..Entry::new(Conj, &["conj", "conjugate"], "Conjugate").in_brackets() },
        Entry::new(Re, &["re", "realpart"], "Re").in_brackets(),
        Entry::new(Im, &["im", "imagpart"], "Im").in_brackets(),
        Entry { family: Arc, ..Entry::new(Arg, &["arg"], "Arg").in_brackets() },
        Entry { family: Arc, arity: 2..=2, ..Entry::new(Atan2, &["atan2", "arctan2"], "ArcTan").in_brackets() },
        Entry { arity: 3..=3, sympy: "nsolve", ..Entry::new(RootIn, &["root_in"], "Root") },
        Entry::new(Degrees, &["degrees"], "Degree").double(f64::to_radians),
    ]
};

/// Every word that is read as a function. Degrees are typed as a sign.
pub(super) fn spellings() -> impl Iterator<Item = (&'static str, Function)> {
    let typed = TABLE.iter().filter(|entry| entry.function != Function::Degrees);
    typed.flat_map(|entry| entry.spellings.iter().map(|word| (*word, entry.function)))
}

impl Function {
    pub fn entry(self) -> &'static Entry {
        &TABLE[self as usize]
    }

    pub fn name(self) -> &'static str {
        self.entry().spellings[0]
    }

    /// How many arguments it takes.
    pub fn arity(self) -> RangeInclusive<usize> {
        self.entry().arity.clone()
    }

    /// Whether the name in its first argument is a variable of its own, which nothing outside sees.
    pub fn binds_variable(self) -> bool {
        matches!(self, Self::RootOf | Self::RootIn)
    }

    pub(super) fn needs_bracket(self) -> bool {
        self.entry().needs_bracket
    }

    /// Whether it takes a complex number apart.
    pub fn takes_parts(self) -> bool {
        matches!(self, Self::Conj | Self::Re | Self::Im | Self::Arg)
    }

    /// Whether its argument is an angle.
    pub fn is_circular(self) -> bool {
        self.entry().family == Family::Circular
    }

    /// Whether its value is an angle.
    pub fn is_arc(self) -> bool {
        self.entry().family == Family::Arc
    }

    /// Whether it is one of those that a textbook applies without brackets, as in `sin 2x`.
    pub fn is_transcendental(self) -> bool {
        self.entry().family != Family::Algebraic && !self.needs_bracket()
    }
}

#[test]
fn each_function_has_its_entry() {
    assert!(TABLE.iter().enumerate().all(|(index, entry)| entry.function as usize == index));
}
