//! Nodes as expressions of a language, with a variable for each that is shared or long.

use super::graph::{Builtin, Id, Op};
use super::names::Names;
use super::program::Program;
use crate::options::Language::{self, C, Excel, Python};
use crate::syntax::Relation;

/// A longer expression gets a variable.
const MAX_LENGTH: usize = 72;
/// In C, a higher power is no product.
const MAX_FACTORS: u32 = 4;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Comparison,
    Sum,
    Sign,
    Product,
    Atom,
}

pub(super) struct Assignment {
    pub name: String,
    pub value: String,
    pub is_condition: bool,
    pub comment: Option<String>,
    /// The only region whose solutions need it.
    pub region: Option<usize>,
}

pub(super) struct Listing<'a> {
    program: &'a Program,
    language: Language,
    /// For each node that is needed, its variable or its expression.
    texts: Vec<(String, Binding)>,
    pub assignments: Vec<Assignment>,
    pub is_parameter_used: Vec<bool>,
}

/// How a function is written in C, in Python and in a spreadsheet. `#` is its argument, and `@` the second one.
fn templates(function: Builtin) -> [&'static str; 3] {
    match function {
        Builtin::Abs => ["fabsl(#)", "np.abs(#)", "ABS(#)"],
        Builtin::Acos => ["acosl(#)", "np.arccos(#)", "ACOS(#)"],
        Builtin::Asin => ["asinl(#)", "np.arcsin(#)", "ASIN(#)"],
        Builtin::Atan => ["atanl(#)", "np.arctan(#)", "ATAN(#)"],
        Builtin::Atan2 => ["atan2l(#, @)", "np.arctan2(#, @)", "ATAN2(@, #)"],
        Builtin::Cbrt => ["cbrtl(#)", "np.cbrt(#)", "(SIGN(#)*POWER(ABS(#), 1/3))"],
        Builtin::Cos => ["cosl(#)", "np.cos(#)", "COS(#)"],
        Builtin::Exp => ["expl(#)", "np.exp(#)", "EXP(#)"],
        Builtin::Expm1 => ["expm1l(#)", "np.expm1(#)", "IF(ABS(#) < 1, 2*SINH(#/2)*EXP(#/2), EXP(#) - 1)"],
        Builtin::Floor => ["floorl(#)", "np.floor(#)", "INT(#)"],
        Builtin::Ln => ["logl(#)", "np.log(#)", "LN(#)"],
        Builtin::Log1p => ["log1pl(#)", "np.log1p(#)", "IF(ABS(#) < 0.5, 2*ATANH(#/(2 + #)), LN(1 + #))"],
        Builtin::Max => ["fmaxl(#, @)", "np.maximum(#, @)", "MAX(#, @)"],
        Builtin::Min => ["fminl(#, @)", "np.minimum(#, @)", "MIN(#, @)"],
        Builtin::Pow => ["powl(#, @)", "np.power(#, @)", "POWER(#, @)"],
        Builtin::Sin => ["sinl(#)", "np.sin(#)", "SIN(#)"],
        Builtin::Sinh => ["sinhl(#)", "np.sinh(#)", "SINH(#)"],
        Builtin::Sqrt => ["sqrtl(#)", "np.sqrt(#)", "SQRT(#)"],
        Builtin::Tan => ["tanl(#)", "np.tan(#)", "TAN(#)"],
        Builtin::Tanh => ["tanhl(#)", "np.tanh(#)", "TANH(#)"],
    }
}

fn is_condition(op: &Op) -> bool {
    matches!(op, Op::Compare(..) | Op::All(_) | Op::Any(_))
}

impl<'a> Listing<'a> {
    /// Lists the regions' conditions, and the values of the `unknowns`, which are places among the program's.
    pub fn new(
        program: &'a Program,
        unknowns: &[usize],
        parameters: &[String],
        language: Language,
        names: &mut Names,
    ) -> Self {
        let (texts, is_parameter_used) =
            (vec![(String::new(), Binding::Atom); program.nodes.len()], vec![false; parameters.len()]);
        let mut listing = Self { program, language, texts, assignments: Vec::new(), is_parameter_used };
        for (id, usage) in listing.usages(unknowns).into_iter().enumerate() {
            let (Some(Usage { is_named, region, .. }), node) = (usage, &program.nodes[id]) else { continue };
            let (value, binding) = match node.op {
                Op::Parameter(place) => {
                    listing.is_parameter_used[place] = true;
                    (parameters[place].clone(), Binding::Atom)
                }
                _ => listing.expression(&node.op),
            };
            let (is_condition, comment) = (is_condition(&node.op), node.comment.clone());
            listing.texts[id] = if is_named || value.len() > MAX_LENGTH {
                let name = names.numbered(node.name.unwrap_or(if is_condition { "holds" } else { "t" }));
                listing.assignments.push(Assignment { name: name.clone(), value, is_condition, comment, region });
                (name, Binding::Atom)
            } else {
                (value, binding)
            };
        }
        listing
    }

    pub fn text(&self, id: Id) -> &str {
        &self.texts[id].0
    }

    fn usages(&self, unknowns: &[usize]) -> Vec<Option<Usage>> {
        let nodes = &self.program.nodes;
        let mut usages: Vec<Option<Usage>> = vec![None; nodes.len()];
        let add = |usages: &mut [Option<Usage>], id: Id, count: usize, region: Option<usize>| {
            let usage = usages[id].get_or_insert(Usage { count: 0, region, is_named: false });
            (usage.count, usage.region) = (usage.count + count, usage.region.filter(|_| usage.region == region));
        };
        for (number, region) in self.program.regions.iter().enumerate() {
            region.condition.iter().for_each(|&id| add(&mut usages, id, 1, None));
            for solution in region.solutions.iter().flatten() {
                unknowns.iter().for_each(|&place| add(&mut usages, solution[place], 1, Some(number)));
            }
        }
        for (id, node) in nodes.iter().enumerate().rev() {
            let Some(usage) = &mut usages[id] else { continue };
            let is_slight = match node.op {
                Op::Call(Builtin::Abs, _) | Op::Neg(_) | Op::Compare(..) => true,
                _ => node.op.operands().is_empty(),
            };
            usage.is_named = node.name.is_some() || usage.count > 1 && !is_slight;
            let repeats = match node.op {
                Op::Power(_, ..=MAX_FACTORS) => self.language == C,
                Op::Call(function, _) => self.template(function).matches('#').count() > 1,
                _ => false,
            };
            let (count, region) = (if usage.is_named { 1 } else { usage.count } + usize::from(repeats), usage.region);
            node.op.operands().into_iter().for_each(|operand| add(&mut usages, operand, count, region));
        }
        usages
    }

    fn pick<T>(&self, [c, python, excel]: [T; 3]) -> T {
        match self.language {
            C => c,
            Python => python,
            Excel => excel,
        }
    }

    fn template(&self, function: Builtin) -> &'static str {
        self.pick(templates(function))
    }

    fn operand(&self, id: Id, least: Binding) -> String {
        let (text, binding) = &self.texts[id];
        if *binding < least { format!("({text})") } else { text.clone() }
    }

    fn expression(&self, op: &Op) -> (String, Binding) {
        let at = |id: &Id, least| self.operand(*id, least);
        match op {
            Op::Parameter(_) | Op::Variable => (String::new(), Binding::Atom),
            Op::Number(digits) => (self.number(digits, false), Binding::Atom),
            // In a spreadsheet, a minus sign binds more tightly than `^`.
            Op::Neg(a) if self.language == Excel && self.text(*a).contains('^') => {
                (format!("-({})", self.text(*a)), Binding::Sign)
            }
            Op::Neg(a) => (format!("-{}", at(a, Binding::Product)), Binding::Sign),
            Op::Add(a, b) => (format!("{} + {}", at(a, Binding::Sum), at(b, Binding::Product)), Binding::Sum),
            Op::Sub(a, b) => (format!("{} - {}", at(a, Binding::Sum), at(b, Binding::Product)), Binding::Sum),
            Op::Mul(a, b) => {
                let least =
                    if matches!(self.program.nodes[*b].op, Op::Power(..)) { Binding::Product } else { Binding::Atom };
                (format!("{}*{}", self.first_factor(*a, *b), at(b, least)), Binding::Product)
            }
            Op::Div(a, b) => (format!("{}/{}", self.first_factor(*a, *b), at(b, Binding::Atom)), Binding::Product),
            Op::Power(a, exponent) => {
                let (base, is_product) = (self.as_real(*a, Binding::Atom), *exponent <= MAX_FACTORS);
                let in_c = if is_product {
                    vec![base.as_str(); *exponent as usize].join("*")
                } else {
                    format!("powl({base}, {exponent})")
                };
                (self.pick([in_c, format!("{base}**{exponent}"), format!("{base}^{exponent}")]), Binding::Product)
            }
            Op::Call(function, arguments) => {
                let template = self.template(*function);
                let first =
                    at(&arguments[0], if template.matches('#').count() > 1 { Binding::Atom } else { Binding::Choice });
                (
                    template.replace('#', &first).replace('@', arguments.get(1).map_or("", |id| self.text(*id))),
                    Binding::Atom,
                )
            }
            Op::Compare(a, relation, b) => {
                let sign = match relation {
                    Relation::Equal | Relation::About => self.pick(["==", "==", "="]),
                    Relation::NotEqual => self.pick(["!=", "!=", "<>"]),
                    Relation::Less => "<",
                    Relation::LessOrEqual => "<=",
                    Relation::Greater => ">",
                    Relation::GreaterOrEqual => ">=",
                };
                (format!("{} {sign} {}", at(a, Binding::Sum), at(b, Binding::Sum)), Binding::Comparison)
            }
            Op::All(parts) => self.joined(parts, true),
            Op::Any(parts) => self.joined(parts, false),
            Op::Select(condition, a, b) => {
                let listed = [condition, a, b].map(|id| self.text(*id)).join(", ");
                let [condition, a, b] = [condition, a, b].map(|id| at(id, Binding::Comparison));
                let all = [format!("{condition} ? {a} : {b}"), format!("np.where({listed})"), format!("IF({listed})")];
                (self.pick(all), self.pick([Binding::Choice, Binding::Atom, Binding::Atom]))
            }
        }
    }

    /// A small integer stands as it is, unless it must be `wide`, as in a quotient of two.
    fn number(&self, digits: &str, wide: bool) -> String {
        let is_plain = !wide && (digits.parse::<u16>().is_ok() || ["0.25", "0.5", "1.5"].contains(&digits));
        let point = if digits.contains(['.', 'e']) { "" } else { ".0" };
        let all = [format!("{digits}{point}L"), format!("np.longdouble(\"{digits}\")"), digits.to_uppercase()];
        if is_plain { digits.to_owned() } else { self.pick(all) }
    }

    fn as_real(&self, id: Id, least: Binding) -> String {
        match &self.program.nodes[id] {
            super::graph::Node { op: Op::Number(digits), name: None, .. } => self.number(digits, true),
            _ => self.operand(id, least),
        }
    }

    /// No product or quotient is one of two integers.
    fn first_factor(&self, first: Id, second: Id) -> String {
        let is_number = matches!(self.program.nodes[second].op, Op::Number(_));
        if is_number { self.as_real(first, Binding::Product) } else { self.operand(first, Binding::Product) }
    }

    fn joined(&self, parts: &[Id], is_all: bool) -> (String, Binding) {
        let each = |least| parts.iter().map(|id| self.operand(*id, least)).collect::<Vec<_>>();
        let text = match self.language {
            _ if parts.is_empty() => {
                if is_all { self.pick(["1", "True", "TRUE"]) } else { self.pick(["0", "False", "FALSE"]) }.to_owned()
            }
            C => each(Binding::Comparison).join(if is_all { " && " } else { " || " }),
            Python => each(Binding::Atom).join(if is_all { " & " } else { " | " }),
            Excel => {
                // A spreadsheet works out every part, even one that another part says has no value.
                let part = |&id: &Id| {
                    if self.is_partial(id) {
                        format!("IFERROR({}, FALSE)", self.text(id))
                    } else {
                        self.text(id).to_owned()
                    }
                };
                format!(
                    "{}({})",
                    if is_all { "AND" } else { "OR" },
                    parts.iter().map(part).collect::<Vec<_>>().join(", ")
                )
            }
        };
        (text, Binding::Choice)
    }

    /// Whether a comparison has a side that may have no value.
    pub fn is_partial(&self, comparison: Id) -> bool {
        let nodes = &self.program.nodes;
        let mut is_needed = vec![false; comparison + 1];
        is_needed[comparison] = matches!(nodes[comparison].op, Op::Compare(..));
        (0..=comparison).rev().any(|id| {
            if !is_needed[id] {
                return false;
            }
            nodes[id].op.operands().into_iter().for_each(|operand| is_needed[operand] = true);
            match nodes[id].op {
                Op::Div(_, divisor) => !matches!(nodes[divisor].op, Op::Number(_)),
                Op::Call(function, _) => !matches!(function, Builtin::Abs | Builtin::Min | Builtin::Max),
                _ => false,
            }
        })
    }
}

#[derive(Clone, Copy)]
struct Usage {
    /// How often its text would be written.
    count: usize,
    region: Option<usize>,
    is_named: bool,
}
