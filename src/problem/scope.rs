//! What each name stands for: the unknown, a parameter, or a defined value.

use crate::error::{Error, Result, Span};
use crate::options::Options;
use crate::radical::{Atom, Expr, Kind};
use crate::syntax::{self, Node, Note, Statement, Tree};
use std::collections::{HashMap, HashSet};

/// A name, with the place where it first stands.
type Placed = (String, Span);

pub(crate) struct Scope {
    /// The unknown, then every other name of the input.
    pub names: Vec<String>,
    pub parameters: Vec<Placed>,
    pub notes: Vec<Note>,
    /// From `--let` and `where`, each using only earlier ones. Those of a flag have no place in the input.
    pub definitions: Vec<Definition>,
    places: HashMap<String, usize>,
    unknown_is_seen: bool,
}

pub(crate) struct Definition {
    pub name: String,
    pub tree: Tree,
    pub from_flag: bool,
}

/// The names that flags give, which stay whole in the input.
pub(super) fn declared_names(options: &Options) -> Result<Vec<&str>> {
    let names: Vec<&str> =
        options.unknown.iter().chain(options.values.iter().map(|(name, _)| name)).map(|name| name.trim()).collect();
    for name in &names {
        if *name == "i" {
            return Err(i_as_a_name());
        }
        if !syntax::is_name(name) {
            return Err(Error::syntax(format!("\"{}\" cannot be a name", name.escape_debug()))
                .with_help("a name starts with a letter and is no function's name: x, t_1, speed"));
        }
    }
    Ok(names)
}

fn i_as_a_name() -> Error {
    Error::unsupported("\"i\" is the imaginary unit, and cannot be a name").with_help("use another letter, such as x")
}

impl Scope {
    pub fn new(statement: &Statement, options: &Options) -> Result<Self> {
        let (declared, mut definitions) = (declared_names(options)?, Vec::new());
        for (name, value) in &options.values {
            let flag = format!("--let {}", name.trim());
            let read = syntax::read(value, &declared).map_err(|error| error.in_flag(&flag))?;
            if !read.formula.rest.is_empty() || !read.definitions.is_empty() {
                return Err(Error::syntax("a value is an expression without \"=\"").in_flag(&flag));
            }
            definitions.push(Definition { name: name.trim().to_owned(), tree: read.formula.first, from_flag: true });
        }
        let named = statement.definitions.iter().cloned();
        definitions.extend(named.map(|(name, tree)| Definition { name, tree, from_flag: false }));
        let mut scope = Self {
            names: Vec::new(),
            parameters: Vec::new(),
            notes: Vec::new(),
            places: HashMap::new(),
            definitions,
            unknown_is_seen: false,
        };
        for (place, definition) in scope.definitions.iter().enumerate() {
            if scope.places.insert(definition.name.clone(), place).is_some()
                || options.unknown.as_ref() == Some(&definition.name)
            {
                return Err(Error::unsupported(format!("\"{}\" is given two meanings", definition.name)));
            }
        }
        let (mut free, used) = scope.free_names(statement)?;
        if let Some(unused) =
            scope.definitions.iter().find(|definition| definition.from_flag && !used.contains(&definition.name))
        {
            scope.notes.push(Note::new(
                "unused-value",
                format!("--let gives {} a value, but the input has no such name", unused.name),
            ));
        }
        let unknown = choose_unknown(&free, options.unknown.as_ref().or(statement.unknown.as_ref()))?;
        scope.unknown_is_seen = !free.is_empty();
        free.retain(|(name, _)| *name != unknown);
        let others =
            free.iter().map(|(name, _)| name).chain(scope.definitions.iter().map(|definition| &definition.name));
        scope.names = std::iter::once(&unknown).chain(others).cloned().collect();
        scope.parameters = free;
        Ok(scope)
    }

    /// With no unknown and no definitions.
    pub(super) fn empty() -> Self {
        Self {
            names: vec![String::new()],
            parameters: Vec::new(),
            notes: Vec::new(),
            definitions: Vec::new(),
            places: HashMap::new(),
            unknown_is_seen: false,
        }
    }

    /// The names without a definition that the formula depends on, and all that it depends on.
    fn free_names(&self, statement: &Statement) -> Result<(Vec<Placed>, HashSet<String>)> {
        let (mut free, mut seen, mut too_early) = (Vec::new(), HashSet::new(), None);
        let mut pending: Vec<(&Tree, usize)> =
            statement.formula.sides().map(|side| (side, self.definitions.len())).collect();
        pending.reverse();
        while let Some((tree, place)) = pending.pop() {
            let in_input = self.definitions.get(place).is_none_or(|definition| !definition.from_flag);
            tree.free_names(&mut |name, span| {
                let defined = self.places.get(name).copied();
                if defined.is_some_and(|defined| defined >= place) {
                    too_early = Some(name);
                } else if seen.insert(name) {
                    match defined {
                        Some(defined) => pending.push((&self.definitions[defined].tree, defined)),
                        None => free.push((name.to_owned(), if in_input { span.clone() } else { 0..0 })),
                    }
                }
            });
        }
        match too_early {
            Some(name) => Err(Error::unsupported(format!("\"{name}\" is used before it is defined"))),
            None => Ok((free, seen.into_iter().map(str::to_owned).collect())),
        }
    }

    pub fn unknown(&self) -> &str {
        &self.names[0]
    }

    /// `None` for an input without letters.
    pub fn unknown_if_seen(&self) -> Option<&str> {
        self.unknown_is_seen.then(|| self.unknown())
    }

    pub fn unknown_atom(&self) -> Atom {
        Atom::new(Kind::Symbol(self.unknown().to_owned()))
    }

    pub fn place_of(&self, name: &str) -> Option<usize> {
        self.places.get(name).copied()
    }

    /// The coefficients of the unknown's powers, lowest first, if it stands nowhere else.
    pub fn coefficients(&self, expr: &Expr) -> Option<Vec<Expr>> {
        let unknown = self.unknown_atom();
        let coefficients = expr.coefficients_of(&unknown).ok()?;
        (!coefficients.iter().any(|c| c.traits().symbolic && c.all_atoms().contains(&unknown))).then_some(coefficients)
    }

    /// An equation whose only letter is `i` surely meant it as the unknown.
    pub fn refuse_i_as_unknown(&self, statement: &Statement) -> Result<()> {
        let (mut has_name, mut first_i) = (false, None);
        for side in statement.formula.sides() {
            side.walk(&mut |tree| {
                has_name |= matches!(tree.node, Node::Name(_));
                first_i = first_i.take().or_else(|| matches!(tree.node, Node::I).then(|| tree.span.clone()));
                true
            });
        }
        first_i.filter(|_| !has_name).map_or(Ok(()), |span| Err(i_as_a_name().at(&span)))
    }
}

fn choose_unknown(free: &[(String, Span)], named: Option<&String>) -> Result<String> {
    match (named, free) {
        (Some(name), [(first, span), ..]) if free.iter().all(|(other, _)| other != name.trim()) => {
            Err(Error::unsupported(format!("the unknown \"{}\" does not occur in the input", name.trim()))
                .at(span)
                .with_help(format!("--for names one of its letters, such as --for {first}")))
        }
        (Some(name), _) => Ok(name.trim().to_owned()),
        (None, [(only, _)]) => Ok(only.clone()),
        (None, [(first, _), (second, span), ..]) if free.iter().all(|(name, _)| name != "x") => {
            Err(Error::unsupported(format!("is the unknown {first} or {second}? Choose it with --for"))
                .at(span)
                .with_help(format!("as in: --for {first}")))
        }
        _ => Ok("x".to_owned()),
    }
}
