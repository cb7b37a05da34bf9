//! The table of functions: how each is typed, what it means, and how it is written in each format.

use std::ops::RangeInclusive;

/// The order is that of [`TABLE`]. It fills a word, so that nodes and tokens are moved in whole words, which is quicker.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u64)]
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
    Asinh,
    Acosh,
    Atanh,
    Coth,
    Sech,
    Csch,
    Acot,
    Asec,
    Acsc,
    Floor,
    Ceil,
    Sign,
    Factorial,
    Binomial,
    /// Takes the term, the index and its two limits, as a product does.
    Sum,
    Product,
    /// Takes the expression, the variable, and perhaps the order.
    Diff,
    Det,
    /// Takes a list for each row.
    Matrix,
    /// Takes values and conditions in turn.
    Piecewise,
    /// The angle of so many degrees: `30°`. From here on, none is typed as a word.
    Degrees,
    Percent,
    /// A row of a matrix, or the arguments of a function that the input defines.
    List,
    // The conditions of `Piecewise`.
    Less,
    AtMost,
    Equals,
    Differs,
    And,
    Otherwise,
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
    /// Which values it has, where books differ on that.
    pub range: Option<&'static str>,
    /// What stands between the arguments, if it is written so.
    pub infix: Option<&'static str>,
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
            range: None,
            infix: None,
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

    const fn within(self, range: &'static str) -> Self {
        Self { range: Some(range), ..self }
    }

    const fn taking(self, arity: RangeInclusive<usize>) -> Self {
        Self { arity, needs_bracket: true, ..self }
    }

    const fn between(self, infix: &'static str) -> Self {
        Self { infix: Some(infix), ..self }
    }

    const fn inverse(self, inverse: Function) -> Self {
        Self { inverse: Some(inverse), ..self }
    }
}

#[rustfmt::skip]
static TABLE: [Entry; 58] = {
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
            .defined("(exp(u) - exp(-u))/2").inverse(Asinh),
        Entry::new(Cosh, &["cosh"], "Cosh").latex(Exponential, "\\cosh").double(f64::cosh)
            .defined("(exp(u) + exp(-u))/2").inverse(Acosh),
        Entry::new(Tanh, &["tanh"], "Tanh").latex(Exponential, "\\tanh").double(f64::tanh)
            .defined("(exp(u) - exp(-u))/(exp(u) + exp(-u))").inverse(Atanh),
        Entry { arity: 1..=2, sympy: "LambertW", ..Entry::new(LambertW, &["lambertw", "productlog"], "ProductLog") },
        Entry { sympy: "conjugate", ..Entry::new(Conj, &["conj", "conjugate"], "Conjugate").in_brackets() },
        Entry::new(Re, &["re", "realpart"], "Re").in_brackets(),
        Entry::new(Im, &["im", "imagpart"], "Im").in_brackets(),
        Entry { family: Arc, ..Entry::new(Arg, &["arg"], "Arg").in_brackets() },
        Entry { family: Arc, arity: 2..=2, ..Entry::new(Atan2, &["atan2", "arctan2"], "ArcTan").in_brackets() },
        Entry { arity: 3..=3, sympy: "nsolve", ..Entry::new(RootIn, &["root_in"], "Root") },
        Entry::new(Asinh, &["asinh", "arcsinh", "arsinh"], "ArcSinh").latex(Exponential, "\\operatorname{asinh}")
            .double(f64::asinh).defined("ln(u + sqrt(u^2 + 1))"),
        Entry::new(Acosh, &["acosh", "arccosh", "arcosh"], "ArcCosh").latex(Exponential, "\\operatorname{acosh}")
            .double(f64::acosh).defined("ln(u + sqrt(u - 1)*sqrt(u + 1))").only_if("u - 1 >= 0"),
        Entry::new(Atanh, &["atanh", "arctanh", "artanh"], "ArcTanh").latex(Exponential, "\\operatorname{atanh}")
            .double(f64::atanh).defined("(ln(1 + u) - ln(1 - u))/2").only_if("1 - u^2 > 0"),
        Entry::new(Coth, &["coth"], "Coth").latex(Exponential, "\\coth").double(|u| u.tanh().recip())
            .defined("(exp(u) + exp(-u))/(exp(u) - exp(-u))").only_if("u != 0"),
        Entry::new(Sech, &["sech"], "Sech").latex(Exponential, "\\operatorname{sech}").double(|u| u.cosh().recip())
            .defined("2/(exp(u) + exp(-u))"),
        Entry::new(Csch, &["csch", "cosech"], "Csch").latex(Exponential, "\\operatorname{csch}")
            .double(|u| u.sinh().recip()).defined("2/(exp(u) - exp(-u))").only_if("u != 0"),
        Entry::new(Acot, &["acot", "arccot"], "ArcCot").latex(Arc, "\\operatorname{acot}").double(|u| 1f64.atan2(u))
            .defined("acos(0) - atan(u)").within("between 0 and pi"),
        Entry::new(Asec, &["asec", "arcsec"], "ArcSec").latex(Arc, "\\operatorname{asec}").double(|u| u.recip().acos())
            .defined("acos(1/u)").only_if("u^2 - 1 >= 0").within("from 0 to pi"),
        Entry::new(Acsc, &["acsc", "arccsc", "arccosec"], "ArcCsc").latex(Arc, "\\operatorname{acsc}")
            .double(|u| u.recip().asin()).defined("asin(1/u)").only_if("u^2 - 1 >= 0").within("from -pi/2 to pi/2"),
        Entry::new(Floor, &["floor"], "Floor").double(f64::floor),
        Entry { sympy: "ceiling", ..Entry::new(Ceil, &["ceil", "ceiling"], "Ceiling").double(f64::ceil) },
        Entry::new(Sign, &["sign", "sgn"], "Sign").double(|u| if u == 0.0 { u } else { u.signum() }),
        Entry::new(Factorial, &["factorial"], "Factorial").in_brackets(),
        Entry::new(Binomial, &["binomial", "binom", "comb", "ncr"], "Binomial").taking(2..=2),
        Entry::new(Sum, &["sum", "summation"], "Sum").taking(4..=4),
        Entry::new(Product, &["product", "prod"], "Product").taking(4..=4),
        Entry::new(Diff, &["diff", "derivative"], "D").taking(2..=3),
        Entry::new(Det, &["det"], "Det"),
        Entry::new(Matrix, &["matrix", "array"], "List").in_brackets(),
        Entry::new(Piecewise, &["Piecewise"], "Piecewise").in_brackets(),
        Entry::new(Degrees, &["degrees"], "Degree").double(f64::to_radians),
        Entry::new(Percent, &["%"], "").double(|u| u / 100.0).defined("u/100"),
        Entry::new(List, &[""], "List"),
        Entry::new(Less, &[""], "Less").between(" < "),
        Entry::new(AtMost, &[""], "LessEqual").between(" <= "),
        Entry::new(Equals, &[""], "Equal").between(" = "),
        Entry::new(Differs, &[""], "Unequal").between(" != "),
        Entry::new(And, &[""], "And").between(" and "),
        Entry::new(Otherwise, &["True"], "True").between(""),
    ]
};

/// Every word that is read as a function.
pub(super) fn spellings() -> impl Iterator<Item = (&'static str, Function)> {
    let typed = TABLE.iter().filter(|entry| entry.function < Function::Degrees);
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

    /// Whether it is worked out while the problem is read, so that no result has it in the same sense.
    pub fn is_notation(self) -> bool {
        self >= Self::Floor && self != Self::Degrees || self.entry().range.is_some()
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
