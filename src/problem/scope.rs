//! What each name stands for: the unknown, a parameter, or a defined value.

use super::given::{self, Definition};
use super::{assumptions, unknowns};
use crate::error::{Error, Result, Span};
use crate::expr::{Atom, Expr, Kind};
use crate::message::{Message, Setting, message};
use crate::options::Options;
use crate::quick_hash::{QuickMap, QuickSet};
use crate::syntax::NameIndex;
use crate::syntax::{Formula, Logic, Node, Note, Statement, Tree};

/// A name, with the place where it first stands.
type Placed = (String, Span);

pub(crate) struct Scope {
    /// The unknowns, then every other name of the input.
    pub names: Vec<String>,
    /// The places of the unknowns that the answer leaves out, ascending.
    pub eliminated: Vec<usize>,
    /// Whether there are several statements or several unknowns.
    pub is_system: bool,
    /// Whether every variable is assumed to be above 0.
    pub is_positive: bool,
    pub is_in_degrees: bool,
    /// Whether the unknowns stay complex beside assumptions.
    pub is_complex: bool,
    /// Whether an unknown stands in a complex number that is taken apart.
    pub takes_parts: bool,
    /// The complex unknowns of such an input, each with the names of its real and its imaginary part.
    pub parts: Vec<(String, [String; 2])>,
    unknowns: QuickSet<String>,
    pub parameters: Vec<Placed>,
    /// The parts of `--assume` that bear on the input.
    pub assumptions: Vec<Logic<Formula>>,
    pub notes: Vec<Note>,
    /// The definitions from `--let` and `where`, each using only earlier ones. Those of a flag have no place in the
    /// input.
    pub definitions: Vec<Definition>,
    indices: QuickMap<String, usize>,
    unknown_is_seen: bool,
    /// The input's names, if it has only numbers, names without a value, and operators.
    pub arithmetic_names: Option<Vec<String>>,
}

impl Scope {
    /// With `is_euler`, the variable `e` in a flag is Euler's number. `arithmetic` are the statement's
    /// [names](Statement::names_if_arithmetic), if they are known.
    pub fn new(
        statement: &Statement,
        arithmetic: Option<Vec<Placed>>,
        options: &Options,
        is_euler: bool,
    ) -> Result<Self> {
        given::declared_names(options)?;
        let mut scope = Self {
            is_positive: options.positive,
            is_in_degrees: options.degrees,
            is_complex: options.complex,
            ..Self::empty()
        };
        if !options.values.is_empty() || !statement.definitions.is_empty() {
            scope.define(statement, options, is_euler)?;
        }
        if let Some(unknown) = options.named_unknowns().find(|name| scope.indices.contains_key(*name)) {
            return Err(Error::unsupported(format!(
                "\"{unknown}\" is given two meanings: it is the unknown, and has a value"
            )));
        }
        let arithmetic = arithmetic.filter(|_| scope.definitions.is_empty());
        scope.arithmetic_names = arithmetic.as_ref().map(|names| names.iter().map(|(name, _)| name.clone()).collect());
        let (mut free, mut used) = match arithmetic {
            Some(names) => (names, scope.arithmetic_names.iter().flatten().cloned().collect()),
            None => scope.free_names(statement),
        };
        scope.is_system = unknowns::is_system(statement, options);
        if scope.is_system
            && let Some(name) =
                unknowns::named(statement, options).iter().find(|name| scope.indices.contains_key(*name))
        {
            return Err(Error::unsupported(format!(
                "\"{name}\" is given two meanings: it is an unknown, and has a value"
            )));
        }
        if !options.is_number
            && options.unknowns.is_empty()
            && (free.is_empty() || !statement.unknowns.is_empty())
            && !scope.definitions.is_empty()
        {
            scope.free_the_unknown(given::expected_unknown(statement), &used)?;
            (free, used) = scope.free_names(statement);
        }
        if let Some(unused) =
            scope.definitions.iter().find(|definition| definition.from_flag && !used.contains(&definition.name))
        {
            scope.notes.push(Note::new(
                "unused-value",
                message![Setting::Value, format!(" gives {} a value, but the input has no such name", unused.name)],
            ));
        }
        let is_given = |definition: &Definition| definition.from_flag && used.contains(&definition.name);
        if free.is_empty()
            && !options.is_number
            && !statement.formula.rest.is_empty()
            && scope.definitions.iter().any(is_given)
        {
            scope.notes.push(Note::new(
                "no-unknown",
                message![Setting::Value, " gives every letter a value, so no unknown is left"],
            ));
        }
        // Where nothing is solved for, any variable will do.
        let any = free
            .first()
            .filter(|_| options.is_expression && free.iter().all(|(name, _)| name != "x"))
            .map(|(name, _)| name);
        let chosen = if scope.is_system {
            unknowns::choose(&free, statement, options, &mut scope.notes)?
        } else {
            vec![choose_unknown(&free, unknowns::named(statement, options).first().or(any))?]
        };
        scope.unknown_is_seen = !free.is_empty();
        scope.eliminated = (0..chosen.len()).filter(|&index| options.eliminated.contains(&chosen[index])).collect();
        scope.unknowns = chosen.iter().cloned().collect();
        free.retain(|(name, _)| !scope.unknowns.contains(name));
        if !options.assumptions.is_empty() {
            scope.assumptions = assumptions::read(statement, options, is_euler, &mut scope.notes)?;
            let known: Vec<String> =
                used.iter().chain(chosen.iter().filter(|_| scope.unknown_is_seen)).cloned().collect();
            assumptions::keep_bearing(&mut scope.assumptions, &known, &mut scope.notes);
        }
        for name in scope.assumptions.iter().flat_map(assumptions::names) {
            let is_new = !scope.is_unknown(&name)
                && scope.index_of(&name).is_none()
                && free.iter().all(|(other, _)| *other != name);
            if is_new {
                free.push((name, 0..0));
            }
        }
        let others =
            free.iter().map(|(name, _)| name).chain(scope.definitions.iter().map(|definition| &definition.name));
        scope.names = chosen.iter().chain(others).cloned().collect();
        scope.parameters = free;
        scope.note_letters_i(statement, options);
        scope.choose_parts(statement, options)?;
        Ok(scope)
    }

    /// Takes the values of `--let` and of the `where` clause.
    fn define(&mut self, statement: &Statement, options: &Options, is_euler: bool) -> Result<()> {
        let mut definitions = given::values(statement, options, &mut self.notes)?;
        for definition in definitions.iter_mut().filter(|_| is_euler) {
            definition.tree = definition.tree.with_euler();
        }
        let named = statement.definitions.iter().cloned();
        definitions.extend(named.map(|(name, tree)| Definition { name, tree, from_flag: false, is_decimal: false }));
        self.definitions = given::in_order_of_use(definitions)?;
        self.index_definitions()
    }

    fn index_definitions(&mut self) -> Result<()> {
        self.indices.clear();
        for (index, definition) in self.definitions.iter().enumerate() {
            if self.indices.insert(definition.name.clone(), index).is_some() {
                return Err(Error::unsupported(format!("\"{}\" is given two meanings", definition.name)));
            }
        }
        for index in 0..self.definitions.len() {
            self.definitions[index].is_decimal = self.has_decimal(&self.definitions[index].tree);
        }
        Ok(())
    }

    /// Whether a decimal is written in the tree, or in the value of one of its names.
    pub fn has_decimal(&self, tree: &Tree) -> bool {
        tree.contains(|node| match node {
            Node::Name(name) => self.index_of(name).is_some_and(|index| self.definitions[index].is_decimal),
            _ => node.is_decimal(),
        })
    }

    /// Whether the tree has a name without a value, also through its definitions.
    pub fn has_variable(&self, tree: &Tree) -> bool {
        let (mut pending, mut seen, mut found) = (vec![tree], QuickSet::default(), false);
        while let Some(tree) = pending.pop() {
            tree.free_names(&mut |name, _| match self.index_of(name) {
                Some(index) => pending.extend(seen.insert(index).then(|| &self.definitions[index].tree)),
                None => found = true,
            });
        }
        found
    }

    /// Takes away a value that the unknown was given.
    fn free_the_unknown(&mut self, unknown: &str, used: &QuickSet<String>) -> Result<()> {
        let Some(index) = self.index_of(unknown).filter(|_| used.contains(unknown)) else { return Ok(()) };
        let giver =
            if self.definitions.remove(index).from_flag { Setting::Value.into() } else { Message::from("\"where\"") };
        let message = message![
            format!("{unknown} is the unknown, so the value that "),
            giver,
            " gives it was not used; simplify evaluates an expression"
        ];
        self.notes.push(Note::new("value-of-unknown", message));
        self.index_definitions()
    }

    /// `i` may be a current or a rate, and `I` is the imaginary unit of other systems.
    fn note_letters_i(&mut self, statement: &Statement, options: &Options) {
        let has_parameters = !self.parameters.is_empty();
        let mut trees = statement.sides().chain(self.definitions.iter().map(|definition| &definition.tree));
        let message = if options.declares_i() && has_parameters {
            Some(
                "i is a name here. The formulas hold for complex values too; the imaginary unit would be written sqrt(-1)".into(),
            )
        } else if options.declares_i() {
            (!options.is_number)
                .then_some("i is a name here, not the imaginary unit, so the problem is a real one".into())
        } else {
            (has_parameters && !self.is_arithmetic() && trees.any(|tree| tree.contains(|node| matches!(node, Node::I))))
                .then(|| {
                    message![
                        "i was read as the imaginary unit; given to ",
                        Setting::Unknowns,
                        " or ",
                        Setting::Value,
                        ", it is a name"
                    ]
                })
        };
        self.notes.extend(message.map(|message| Note::new("imaginary-unit", message)));
        if matches!(&self.parameters[..], [(name, _)] if name == "j") {
            self.notes.push(Note::new(
                "letter-j",
                message!["j was read as a parameter; for the imaginary unit add ", Setting::Value.with("j=i")],
            ));
        }
        if self.parameters.iter().any(|(name, _)| name == "I") {
            self.notes.push(Note::new("capital-i", "I was read as a parameter; the imaginary unit is i"));
        }
    }

    /// A scope with no unknown and no definitions.
    pub(super) fn empty() -> Self {
        Self {
            names: vec![String::new()],
            eliminated: Vec::new(),
            is_system: false,
            is_positive: false,
            is_in_degrees: false,
            is_complex: false,
            takes_parts: false,
            parts: Vec::new(),
            unknowns: QuickSet::default(),
            parameters: Vec::new(),
            assumptions: Vec::new(),
            notes: Vec::new(),
            definitions: Vec::new(),
            indices: QuickMap::default(),
            unknown_is_seen: false,
            arithmetic_names: None,
        }
    }

    /// The scope inside a function of one variable.
    pub(super) fn of_function(variable: &str, is_in_degrees: bool) -> Self {
        let (names, unknowns) = (vec![variable.to_owned()], QuickSet::from_iter([variable.to_owned()]));
        Self { names, unknowns, is_in_degrees, unknown_is_seen: true, ..Self::empty() }
    }

    /// The names without a definition that the formula depends on, and all that it depends on.
    fn free_names(&self, statement: &Statement) -> (Vec<Placed>, QuickSet<String>) {
        let (mut free, mut seen) = (Vec::new(), NameIndex::default());
        let mut pending: Vec<(&Tree, usize)> = statement.sides().map(|side| (side, self.definitions.len())).collect();
        pending.reverse();
        while let Some((tree, index)) = pending.pop() {
            let in_input = self.definitions.get(index).is_none_or(|definition| !definition.from_flag);
            tree.free_names(&mut |name, span| {
                if seen.insert(name) {
                    match self.index_of(name) {
                        Some(defined) => pending.push((&self.definitions[defined].tree, defined)),
                        None => free.push((name.to_owned(), if in_input { span.clone() } else { 0..0 })),
                    }
                }
            });
        }
        (free, seen.into_names().into_iter().map(str::to_owned).collect())
    }

    /// If so, a long input need not be searched for a function or a constant.
    pub fn is_arithmetic(&self) -> bool {
        self.arithmetic_names.is_some()
    }

    pub fn unknowns(&self) -> &[String] {
        &self.names[..self.unknowns.len()]
    }

    pub fn is_unknown(&self, name: &str) -> bool {
        self.unknowns.contains(name)
    }

    /// The first, if there are several.
    pub fn unknown(&self) -> &str {
        &self.names[0]
    }

    /// The first unknown; `None` for an input without variables.
    pub fn unknown_if_seen(&self) -> Option<&str> {
        self.unknown_is_seen.then(|| self.unknown())
    }

    /// The first unknown and the parameters.
    pub fn variables(&self) -> impl Iterator<Item = String> {
        self.unknown_if_seen()
            .into_iter()
            .chain(self.parameters.iter().map(|(name, _)| name.as_str()))
            .map(str::to_owned)
    }

    /// All the unknowns, and then the parameters.
    pub fn all_variables(&self) -> Vec<String> {
        let unknowns = if self.unknown_is_seen { self.unknowns() } else { &[] };
        unknowns.iter().chain(self.parameters.iter().map(|(name, _)| name)).cloned().collect()
    }

    pub fn unknown_atom(&self) -> Atom {
        Atom::new(Kind::Symbol(self.unknown().to_owned()))
    }

    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    /// The coefficients of the unknown's powers, lowest first, if it stands nowhere else.
    pub fn coefficients(&self, expr: &Expr) -> Option<Vec<Expr>> {
        let unknown = self.unknown_atom();
        let coefficients = expr.coefficients_of(&unknown).ok()?;
        (!coefficients.iter().any(|c| c.traits().symbolic && c.all_atoms().contains(&unknown))).then_some(coefficients)
    }

    /// An equation whose only variable is `i` surely meant it as the unknown.
    pub fn refuse_i_as_unknown(&self, statement: &Statement) -> Result<()> {
        if self.is_arithmetic() {
            return Ok(());
        }
        let (mut has_name, mut first_i) = (false, None);
        for side in statement.sides() {
            side.walk(&mut |tree| {
                has_name |= matches!(tree.node, Node::Name(_));
                first_i = first_i.take().or_else(|| matches!(tree.node, Node::I).then(|| tree.span.clone()));
                true
            });
        }
        match first_i.filter(|_| !has_name) {
            Some(span) => Err(Error::unsupported("\"i\" is the imaginary unit, so the equation has no unknown")
                .at(&span)
                .with_help(message!["make it the unknown with ", Setting::Unknowns.with("i")])),
            None => Ok(()),
        }
    }
}

fn choose_unknown(free: &[(String, Span)], named: Option<&String>) -> Result<String> {
    match (named, free) {
        (Some(name), [(first, span), ..]) if free.iter().all(|(other, _)| other != name.trim()) => {
            Err(Error::unsupported(format!("the unknown \"{}\" does not occur in the input", name.trim()))
                .at(span)
                .with_help(message![
                    Setting::Unknowns,
                    " names one of its letters, such as ",
                    Setting::Unknowns.with(first)
                ]))
        }
        (Some(name), _) => Ok(name.trim().to_owned()),
        (None, [(only, _)]) => Ok(only.clone()),
        (None, [(first, _), (second, span), ..]) if free.iter().all(|(name, _)| name != "x") => {
            Err(Error::unsupported(message![
                format!("is the unknown {first} or {second}? Choose it with "),
                Setting::Unknowns
            ])
            .at(span)
            .with_help(message!["as in: ", Setting::Unknowns.with(first)]))
        }
        _ => Ok("x".to_owned()),
    }
}
