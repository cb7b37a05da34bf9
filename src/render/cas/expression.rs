//! Trees in the syntax of SymPy and of the Wolfram Language.

use super::python_number::python_number;
use crate::answer::{Answer, Kind};
use crate::budget::{Budget, deeper};
use crate::error::{Error, Result};
use crate::isolate::Digits;
use crate::isolate::{Numbering, renumbered};
use crate::message::{Setting, message};
use crate::problem::Evaluation;
use crate::problem::polynomial_in;
use crate::render::open_roots;
use crate::syntax::{Binding, Function, Node, Operator, Sign, Tree, split_subscript};
use std::collections::{HashMap, HashSet};

/// Python's compiler recurses once for each operator of a chain, so a longer one is written as a call.
const CHAIN_LENGTH: usize = 100;

/// The least number of digits from which another system refines a `root_in`.
const ROOT_DIGITS: usize = 30;

pub(super) struct Language<'a> {
    pub system: Numbering,
    /// The named parts that are written in place.
    pub inlined: HashMap<String, String>,
    /// Whether the letters are real, so that odd roots and `root_of` are the real ones.
    pub is_real: bool,
    /// The named parts that depend on no letter.
    numbers: HashSet<String>,
    /// For each polynomial, the index of each of our roots among the other system's.
    indices: HashMap<String, Vec<usize>>,
    answer: &'a Answer,
    budget: &'a Budget,
}

impl<'a> Language<'a> {
    pub fn new(system: Numbering, answer: &'a Answer, budget: &'a Budget) -> Self {
        let is_real = match answer.kind() {
            Kind::Analysis => false,
            Kind::Expression => answer.assumptions().is_some(),
            _ => answer.has_real_conditions(),
        };
        Self {
            system,
            inlined: Default::default(),
            is_real,
            numbers: Default::default(),
            indices: Default::default(),
            answer,
            budget,
        }
    }

    pub fn note_part(&mut self, name: &str, part: &Tree) {
        if !self.has_letters(part) {
            self.numbers.insert(name.to_owned())
        } else {
            self.numbers.remove(name)
        };
    }

    fn has_letters(&self, tree: &Tree) -> bool {
        open_roots::variables(tree).iter().any(|name| !self.numbers.contains(*name))
    }

    /// What stands for the solutions of a case that was not worked out.
    pub fn undecided(&self) -> String {
        self.pick("None", "Missing[\"Undecided\"]").to_owned()
    }

    pub fn infinity(&self) -> &'static str {
        self.pick("oo", "Infinity")
    }

    pub fn pick<'t>(&self, sympy: &'t str, wolfram: &'t str) -> &'t str {
        if self.system == Numbering::Sympy { sympy } else { wolfram }
    }

    pub fn call(&self, sympy: &str, wolfram: &str, arguments: &[String]) -> String {
        format!("{}{}{}{}", self.pick(sympy, wolfram), self.pick("(", "["), arguments.join(", "), self.pick(")", "]"))
    }

    pub fn list(&self, items: &[String]) -> String {
        format!("{}{}{}", self.pick("[", "{"), items.join(", "), self.pick("]", "}"))
    }

    /// Any name that the other system might know, such as `E` or `gamma`, is made a plain symbol.
    pub fn name(&self, name: &str) -> String {
        let (stem, subscript) = split_subscript(name);
        let is_numbered = subscript.bytes().all(|byte| byte.is_ascii_digit());
        let is_plain = stem.len() == 1 && stem.bytes().all(|byte| byte.is_ascii_lowercase()) && !name.contains('_');
        match self.system {
            _ if is_plain => self.inlined.get(name).cloned().unwrap_or_else(|| name.to_owned()),
            Numbering::Sympy => format!("Symbol('{name}')"),
            Numbering::Wolfram => {
                let context = if stem.starts_with(char::is_uppercase) { "Global`" } else { "" };
                // An underscore would make a pattern, and without it `T_in` would be `Tin`.
                let spelt = |character: char| match character {
                    '_' => if is_numbered { "" } else { "$" }.to_owned(),
                    '{' | '}' => String::new(),
                    _ if character.is_alphanumeric() => character.to_string(),
                    _ => format!("$${}$", u32::from(character)),
                };
                format!("{context}{}", name.chars().map(spelt).collect::<String>())
            }
        }
    }

    pub fn bracketed(&mut self, tree: &Tree, least: Binding) -> Result<String> {
        let text = self.tree(tree)?;
        Ok(if tree.binding() >= least { text } else { format!("({text})") })
    }

    pub fn tree(&mut self, tree: &Tree) -> Result<String> {
        deeper(|| {
            Ok(match &tree.node {
                Node::Number(text) if self.system == Numbering::Sympy => python_number(text)?,
                Node::Number(text) => text.replace(['e', 'E'], "*^"),
                Node::Name(name) => self.name(name),
                Node::Apply(name, argument) => {
                    let (name, argument) = (self.name(name), self.tree(argument)?);
                    self.call(&name, &name, &[argument])
                }
                Node::I => "I".to_owned(),
                Node::Pi => self.pick("pi", "Pi").to_owned(),
                Node::Sum(terms) => self.sum(terms)?,
                Node::Product(factors) => self.product(factors)?,
                Node::Power(pair) => {
                    [self.bracketed(&pair[0], Binding::Atom)?, self.bracketed(&pair[1], Binding::Atom)?]
                        .join(self.pick("**", "^"))
                }
                Node::Call(function, arguments) => self.function(*function, arguments)?,
            })
        })
    }

    fn sum(&mut self, terms: &[(Sign, Tree)]) -> Result<String> {
        let is_call = self.system == Numbering::Sympy && terms.len() > CHAIN_LENGTH;
        let mut written = Vec::new();
        for (index, (sign, term)) in terms.iter().enumerate() {
            written.push(sign.text(index == 0 || is_call).to_owned() + &self.bracketed(term, Binding::Fraction)?);
        }
        Ok(if is_call { self.call("Add", "Plus", &written) } else { written.concat() })
    }

    fn product(&mut self, factors: &[(Operator, Tree)]) -> Result<String> {
        let is_call = self.system == Numbering::Sympy && factors.len() > CHAIN_LENGTH;
        let mut written = Vec::new();
        for (index, (operator, factor)) in factors.iter().enumerate() {
            let (symbol, least) = match operator {
                Operator::Times => (if index == 0 || is_call { "" } else { "*" }, Binding::Product),
                Operator::Over => (if is_call { "1/" } else { "/" }, Binding::Power),
            };
            written.push(format!("{symbol}{}", self.bracketed(factor, least)?));
        }
        Ok(if is_call { self.call("Mul", "Times", &written) } else { written.concat() })
    }

    fn function(&mut self, function: Function, arguments: &[Tree]) -> Result<String> {
        let index = arguments.get(1).map_or("3".to_owned(), Tree::to_string);
        let is_odd_root =
            matches!(function, Function::Cbrt | Function::Root) && index.ends_with(['3', '5', '7', '9', '1']);

        // Any branch will do in the solver's own formulas for complex letters, but not in a root that was typed.
        if (self.is_real || self.answer.has_typed_roots) && is_odd_root && self.has_letters(&arguments[0]) {
            let radicand = self.tree(&arguments[0])?;
            let real = self.call("real_root", "Surd", &[radicand.clone(), index.clone()]);
            // SymPy's `real_root` of a number that is not real is the principal root, but `Surd` has no value there.
            return Ok(if self.is_real || self.system == Numbering::Sympy {
                real
            } else {
                format!("Piecewise[{{{{{real}, Im[{radicand}] == 0}}}}, Power[{radicand}, 1/{index}]]")
            });
        }
        match function {
            Function::RootOf => {
                let number = arguments[1].to_string().parse().map_err(|_| Error::internal("a root has no number"))?;
                let polynomial = self.defined(&arguments[0]);
                if self.is_real && !open_roots::parameters(polynomial).is_empty() {
                    return self.real_root_of(polynomial, number);
                }
                let written = self.polynomial(polynomial)?;
                return self.root_of(polynomial, &written, number, false);
            }

            Function::RootIn => return self.root_in(arguments),
            Function::Degrees => {
                let count = self.bracketed(&arguments[0], Binding::Product)?;
                return Ok(format!("({count}*{})", self.pick("pi/180", "Degree")));
            }
            _ => {}
        }
        let mut written = arguments.iter().map(|argument| self.tree(argument)).collect::<Result<Vec<_>>>()?;
        if matches!(function, Function::Cbrt | Function::Root) && self.system == Numbering::Wolfram {
            written = vec![written[0].clone(), format!("1/{}", written.get(1).map_or("3", String::as_str))];
        }
        if matches!(function, Function::Log | Function::LambertW | Function::Atan2) && self.system == Numbering::Wolfram
        {
            written.reverse();
        }
        Ok(self.call(function.entry().sympy, function.entry().wolfram, &written))
    }

    /// Both systems find the zero from digits near it. SymPy has no exact form for it.
    fn root_in(&mut self, arguments: &[Tree]) -> Result<String> {
        let call = Node::Call(Function::RootIn, arguments.to_vec()).into();
        let known =
            self.answer.numbers().filter_map(|root| root.digits.as_ref()).map(|digits| digits.re.to_string().len());
        let count = known.max().unwrap_or(0).max(ROOT_DIGITS);
        let start = Digits::of(&Evaluation::of_template(&call, &HashMap::new(), self.budget)?, count, self.budget)?
            .re
            .to_string();
        // Its roots are the real ones.
        let was_real = std::mem::replace(&mut self.is_real, true);

        let function = self.tree(&arguments[0].with_names(&|_| Some(Tree::name("x"))));
        self.is_real = was_real;
        Ok(match self.system {
            Numbering::Sympy => format!(
                "nsolve({}, x, Float('{start}', {count}), solver='newton', verify=False, prec={count})",
                function?
            ),
            Numbering::Wolfram => format!(
                "Root[{{Function[x, {}], {}}}]",
                function?,
                match start.split_once('e') {
                    Some((digits, power)) => format!("{digits}`{count}*^{power}"),
                    None => format!("{start}`{count}"),
                }
            ),
        })
    }

    /// The distinct real root `number` of a polynomial with parameters. `Root` would count a double root twice, so it is
    /// picked from a list, once the parameters have values.
    fn real_root_of(&mut self, polynomial: &Tree, number: usize) -> Result<String> {
        if self.system == Numbering::Sympy {
            return Err(Error::unsupported(message![
                "SymPy has no form for a real root of a polynomial with parameters; give them values with ",
                Setting::Value
            ]));
        }
        let variable = open_roots::variable(polynomial).ok_or_else(|| Error::internal("a root_of has no variable"))?;
        let parameters: Vec<String> = open_roots::parameters(polynomial).iter().map(|name| self.name(name)).collect();
        let written = self.tree(&polynomial.with_names(&|name| (name == variable).then(|| Tree::number("root$"))))?;
        let roots = format!("DeleteDuplicates[root$ /. Solve[{written} == 0, root$, Reals]]");
        Ok(format!("If[Element[{}, Reals], RankedMin[{roots}, {number}]]", self.list(&parameters)))
    }

    /// The polynomial that the answer gives this name to, or else the tree itself.
    fn defined<'t>(&self, tree: &'t Tree) -> &'t Tree
    where
        'a: 't,
    {
        let mut named = self.answer.polynomials.iter();
        named
            .find(|(name, _)| matches!(&tree.node, Node::Name(used) if used == name))
            .map_or(tree, |(_, polynomial)| polynomial)
    }

    /// The variable of a polynomial in a `root_of`, and whether it has other letters.
    fn variable<'t>(&self, polynomial: &'t Tree) -> (&'t str, bool) {
        let mut names = Vec::new();
        polynomial.free_names(&mut |name, _| names.extend((!names.contains(&name)).then_some(name)));
        let unknown = self.answer.unknowns().iter().find_map(|unknown| names.iter().find(|name| *name == unknown));
        (unknown.or(names.first()).unwrap_or(&"x"), names.len() > 1)
    }

    /// Writes a polynomial as the first argument of the system's `root_of`.
    pub fn polynomial(&mut self, polynomial: &Tree) -> Result<String> {
        match self.system {
            Numbering::Sympy => self.tree(polynomial),
            Numbering::Wolfram => {
                let (variable, _) = self.variable(polynomial);
                Ok(self.tree(&polynomial.with_names(&|name| (name == variable).then(|| Tree::number("#"))))? + " &")
            }
        }
    }

    /// What stands for one of the polynomials of [`with_polynomials`](Self::with_polynomials).
    pub fn polynomial_name(&self, index: usize) -> String {
        match self.system {
            Numbering::Sympy => format!("N[{index}]"),
            Numbering::Wolfram => format!("polynomials$[[{}]]", index + 1),
        }
    }

    /// `sympify` turns unknown names into symbols, which cannot be bound; so the variable is one that it knows.
    pub fn with_polynomials(&self, polynomials: &[String], body: String) -> String {
        match self.system {
            _ if polynomials.is_empty() => body,
            Numbering::Sympy => format!("[{body} for N in [{}]][0]", self.list(polynomials)),
            Numbering::Wolfram => format!("With[{{polynomials$ = {}}}, {body}]", self.list(polynomials)),
        }
    }

    /// Our root `number` of the polynomial that is `written` so. Every system has the real roots first, ascending.
    pub fn root_of(&mut self, polynomial: &Tree, written: &str, number: usize, is_real: bool) -> Result<String> {
        let unnumbered = || Error::internal("a root_of cannot be numbered");
        let mut index = number.checked_sub(1).ok_or_else(unnumbered)?;
        let (variable, has_parameters) = if is_real { ("", false) } else { self.variable(polynomial) };
        // All its roots are listed, so their order does not matter. SymPy has no such root: it stays a named function.
        if has_parameters && self.system == Numbering::Sympy {
            return Ok(format!("root_of({written}, {}, {index})", self.name(variable)));
        }
        if !is_real && !has_parameters {
            if !self.indices.contains_key(written) {
                self.budget.check()?;

                let f = polynomial_in(polynomial, variable, self.budget)?.ok_or_else(unnumbered)?;
                self.indices.insert(written.to_owned(), renumbered(f.primitive(), self.system, self.budget)?);
            }
            index = *self.indices[written].get(index).ok_or_else(unnumbered)?;
        }
        Ok(match self.system {
            Numbering::Sympy => format!("CRootOf({written}, {index})"),
            Numbering::Wolfram => format!("Root[{written}, {}]", index + 1),
        })
    }
}
