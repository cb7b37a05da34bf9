//! The sheet on which a method works. A formula is given once, as text, and is then both shown and computed.

use crate::answer::{Line, Step, Table};
use crate::budget::Budget;
use crate::closed_form::Locator;
use crate::error::{Error, Result, attempt};
use crate::expr::{Expr, Kind, Layout, cost, general_polynomial_tree};
use crate::isolate::{Certified, Digits, Root};
use crate::options::{Form, Options};
use crate::problem::Evaluation;
use crate::steps::written::without_trivia;
use crate::syntax::{Formula, Node, Piece, Prose, Relation, Tree, read_verbatim, split_subscript};
use std::cmp::Ordering;
use std::collections::HashMap;

/// A longer value goes by its name in later formulas.
const SUBSTITUTED_LENGTH: usize = 26;
const INTERMEDIATE_DIGITS: usize = 12;
const COEFFICIENTS: [&str; 5] = ["a", "b", "c", "d", "e"];

pub(crate) struct Working<'a> {
    steps: Vec<Step>,
    /// The values, keyed by the names that formulas use, in which `x` is the unknown.
    values: HashMap<String, Expr>,
    /// The input's names, the unknown first.
    names: &'a [String],
    /// The number of each of the `roots`, from 1.
    pub(super) numbers: Vec<usize>,
    /// The certified roots and their multiplicities; none with parameters.
    certified: (Vec<Root>, Vec<usize>),
    /// The roots that the working has reached, each as often as it counts.
    pub(super) roots: Vec<Expr>,
    pub(super) form: Form,
    pub(super) digits: usize,
    pub(super) budget: &'a Budget,
}

impl<'a> Working<'a> {
    pub fn new(names: &'a [String], options: &Options, budget: &'a Budget) -> Self {
        Self {
            steps: Default::default(),
            values: Default::default(),
            names,
            numbers: Default::default(),
            certified: Default::default(),
            roots: Default::default(),
            form: options.form,
            digits: options.digits,
            budget,
        }
    }

    /// The working must reach these roots, each so often.
    pub(super) fn check_against(&mut self, certified: Vec<(Root, usize)>) {
        self.certified = certified.into_iter().unzip();
    }

    pub fn into_steps(self) -> Vec<Step> {
        self.steps
    }

    pub(super) fn unknown(&self) -> &'a str {
        &self.names[0]
    }

    pub(super) fn names(&self) -> &'a [String] {
        self.names
    }

    /// A name that the input uses gets a `_`, unless it stands for that very variable.
    pub fn shown(&self, name: &str) -> String {
        let is_itself = self.values.get(name).is_some_and(|value| *value == Expr::symbol(name));
        match name {
            "x" => self.unknown().to_owned(),
            _ if !is_itself && self.names.iter().any(|taken| split_subscript(taken) == split_subscript(name)) => {
                format!("{name}_")
            }
            _ => name.to_owned(),
        }
    }

    fn renamed(&self, formula: &Formula) -> Formula {
        formula.with_names(&|name| Some(Tree::name(&self.shown(name))))
    }

    /// Text whose formulas, between dollar signs, are in the working's own names.
    pub fn prose(&self, text: &str) -> Prose {
        let renamed =
            |piece: Piece| if let Piece::Math(formula) = &piece { Piece::Math(self.renamed(formula)) } else { piece };
        Prose(Prose::new(text).0.into_iter().map(renamed).collect())
    }

    pub fn step(&mut self, title: &str, why: &str) {
        self.steps.push(Step { title: title.to_owned(), ..Step::default() });
        self.say(why);
    }

    pub fn line(&mut self, line: Line) {
        if let Some(step) = self.steps.last_mut() {
            step.lines.push(line.clone());
        }
    }

    pub fn say(&mut self, text: &str) {
        self.line(Line::Sentence(self.prose(text)));
    }

    pub fn formula(&mut self, formula: Formula) {
        self.line(Line::Formula(formula, None));
    }

    pub(super) fn table(&mut self, header: &[&str], rows: Vec<Vec<Prose>>) {
        self.line(Line::Table(Table { header: header.iter().map(|cell| self.prose(cell)).collect(), rows }));
    }

    /// Shows a formula in names.
    pub(super) fn show(&mut self, template: &str) -> Result<()> {
        self.formula(self.renamed(&read_verbatim(template)?));
        Ok(())
    }

    /// Shows `polynomial = 0` for these formulas as coefficients, highest power first.
    pub(super) fn show_equation(&mut self, coefficients: &[&str], variable: &str) -> Result<()> {
        let values: Vec<Expr> =
            coefficients.iter().rev().map(|template| self.value(template)).collect::<Result<_>>()?;
        self.formula(general_polynomial_tree(&values, &self.shown(variable)).equals(Tree::number(0)));
        Ok(())
    }

    pub(super) fn value(&self, template: &str) -> Result<Expr> {
        let value = Evaluation::of_template(&read_verbatim(template)?.first, &self.values, self.budget)?;
        // A rational hidden behind names would make later roots look harder than they are.
        Ok(Some(value.opened())
            .filter(|opened| {
                opened.terms().len() <= 2
                    && opened.traits().depth <= 1
                    && !opened.traits().symbolic
                    && cost([opened]).length <= SUBSTITUTED_LENGTH
            })
            .unwrap_or(value))
    }

    pub(super) fn is_zero(&self, template: &str) -> Result<bool> {
        let value = self.value(template)?;
        Ok(value.traits().symbolic && value.opened().is_empty() || value.is_zero(self.budget)?)
    }

    /// The sign of a formula; `None` for a value that is not real, or has parameters.
    pub(super) fn sign(&self, template: &str) -> Result<Option<Ordering>> {
        let value = self.value(template)?;
        value.has_real_value(self.budget)?.then(|| value.sign(self.budget)).transpose()
    }

    /// `name = formula = the numbers put in = result`, without the links that repeat the one before.
    fn chain(&self, name: Tree, template: Option<&str>, result: &Expr) -> Result<Formula> {
        let mut sides = vec![name];
        if let Some(template) = template {
            let formula = read_verbatim(template)?;
            let known = |name: &str| self.values.get(name).filter(|_| name != "omega");
            let number = |name: &str| Some(known(name).map_or_else(|| Tree::name(&self.shown(name)), Layout::alone));
            sides.extend([self.renamed(&formula).first, without_trivia(&formula.first.with_names(&number))]);
        }
        let mut layout = Layout::new([], self.names);
        sides.push(if result.traits().depth <= 1 && !result.traits().symbolic {
            layout.root(result)
        } else {
            layout.value(result)
        });
        sides.dedup_by_key(|side| side.to_string());
        Ok(Formula { first: sides.remove(0), rest: sides.into_iter().map(|side| (Relation::Equal, side)).collect() })
    }

    pub(super) fn compute(&mut self, name: &str, template: &str) -> Result<()> {
        self.define(name, Some(template), self.value(template)?)
    }

    /// Gives a name a value, and shows it.
    pub(super) fn define(&mut self, name: &str, template: Option<&str>, value: Expr) -> Result<()> {
        let traits = value.traits();
        let value = if value.as_rational().is_none() && attempt(value.is_zero(self.budget))? == Some(true) {
            Expr::ZERO
        } else {
            value
        };
        if value == Expr::symbol(name) {
            self.bind(name, value);
            return Ok(());
        }
        let chain = self.chain(Tree::name(&self.shown(name)), template, &value)?;
        let wants_digits = value.as_rational().is_none() && !traits.symbolic;
        let digits = if wants_digits {
            attempt(Digits::of(&value, self.digits.min(INTERMEDIATE_DIGITS), self.budget))?
        } else {
            None
        };
        self.line(Line::Formula(chain, digits));
        self.bind(name, value);
        Ok(())
    }

    /// Gives a name a value in silence.
    pub(super) fn bind(&mut self, name: &str, value: Expr) {
        self.values.insert(name.to_owned(), value.clone());
        if value == Expr::symbol(name) {
            return;
        }
        let (shown, traits) = (self.shown(name), value.traits());
        self.record(&shown, Layout::new([], self.names).value(&value));
        let is_simple = value.is_rational()
            || matches!(value.terms(), [term] if term.factors.iter().all(|(atom, _)| matches!(atom.kind(), Kind::Symbol(_))))
            || traits.depth <= 1
                && !traits.symbolic
                && !traits.trigonometric
                && cost([&value]).length <= SUBSTITUTED_LENGTH;
        if !is_simple {
            self.values.insert(name.to_owned(), value.named(&shown));
        }
    }

    pub(super) fn record(&mut self, name: &str, value: Tree) {
        if let Some(step) = self.steps.last_mut() {
            step.values.retain(|(other, _)| other != name);
            step.values.push((name.to_owned(), value));
        }
    }

    /// Names the coefficients `a`, `b`, ... from the highest power down.
    pub(super) fn coefficients(&mut self, f: &[Expr]) -> Result<()> {
        let variables = &COEFFICIENTS[..f.len()];
        self.values =
            variables.iter().zip(f.iter().rev()).map(|(variable, c)| ((*variable).to_owned(), c.clone())).collect();
        let general = general_polynomial_tree(
            &variables.iter().rev().map(|variable| Expr::symbol(variable)).collect::<Vec<_>>(),
            "x",
        );
        if self.is_general() {
            return Ok(());
        }
        self.step("Read off the coefficients", &format!("Compare with the general form ${general} = 0$."));
        let mut list = Prose::default();
        for (index, variable) in variables.iter().enumerate() {
            let value = self.values[*variable].clone();
            list = list
                .words(if index == 0 { "" } else { ", " })
                .math(Tree::name(&self.shown(variable)).equals(Layout::alone(&value)));
            self.bind(variable, value);
        }
        self.line(Line::Sentence(list.words(".")));
        Ok(())
    }

    /// Whether the coefficients are the formulas' own variables, so that putting them in changes nothing.
    pub(super) fn is_general(&self) -> bool {
        let is_itself =
            |variable: &&str| self.values.get(*variable).is_none_or(|value| *value == Expr::symbol(variable));
        COEFFICIENTS.iter().all(is_itself)
    }

    /// How the root with this number, from 1, is written. It has no number where that would be another name of a method's.
    pub(super) fn root_label(&self, number: usize) -> Tree {
        let is_free = self.unknown().chars().all(char::is_alphabetic)
            && !["a", "b", "f", "u", "w", "z", "Y"].contains(&self.unknown());
        Tree::name(&if is_free {
            self.shown(&format!("{}{number}", self.unknown()))
        } else {
            self.unknown().to_owned()
        })
    }

    /// The next root, by a formula.
    pub(super) fn root(&mut self, template: &str) -> Result<()> {
        self.root_with(Some(template), self.value(template)?)
    }

    pub(super) fn root_with(&mut self, template: Option<&str>, value: Expr) -> Result<()> {
        let number = self.add_root(&value)?;
        let mut chain = self.chain(self.root_label(number), template, &value)?;
        let digits = self.digits_of_root(&value)?;
        // A formula that hides a rational root ends with it.
        if let (Some(index), None) = (self.index_of(&value)?, value.as_rational()) {
            chain.rest.extend(
                self.certified.0[index].as_rational().map(|exact| (Relation::Equal, crate::expr::rational_tree(exact))),
            );
        }
        let is_integer = chain.rest.last().is_some_and(|(_, side)| matches!(side.node, Node::Number(_)));
        self.line(Line::Formula(chain, digits.filter(|_| !is_integer)));
        self.record(&self.shown(&format!("x{number}")), Layout::new([], self.names).value(&value));
        Ok(())
    }

    /// Returns the root's number, which is the one that it has in the answer.
    pub(super) fn add_root(&mut self, root: &Expr) -> Result<usize> {
        let before: usize = self.index_of(root)?.map_or(0, |index| self.certified.1[..index].iter().sum());
        let number = (before + 1..=before + 1 + self.numbers.len()).find(|number| !self.numbers.contains(number));
        self.numbers.extend(number);
        self.roots.push(root.clone());
        Ok(number.unwrap_or_default())
    }

    pub(super) fn index_of(&self, root: &Expr) -> Result<Option<usize>> {
        let locate =
            || Locator::new(&self.certified.0).index_of(|precision| root.enclose(precision, self.budget), self.budget);
        (!self.certified.0.is_empty()).then(locate).transpose()
    }

    pub(super) fn certified_roots(&self) -> &[Root] {
        &self.certified.0
    }

    pub(super) fn digits_of_root(&self, root: &Expr) -> Result<Option<Digits>> {
        match (self.index_of(root)?, root.as_rational()) {
            (_, Some(value)) => Ok(Some(Digits::of_rational(value, self.digits))),
            (Some(index), _) => Digits::of(&self.certified.0[index], self.digits, self.budget).map(Some),
            _ if root.traits().symbolic => Ok(None),
            _ => attempt(Digits::of(root, self.digits, self.budget)),
        }
    }

    /// Each certified root must have been reached as often as it counts.
    pub(super) fn check_roots(&self) -> Result<()> {
        let (roots, multiplicities) = &self.certified;
        let (mut locator, mut counts) = (Locator::new(roots), vec![0; roots.len()]);
        for root in self.roots.iter().filter(|_| !roots.is_empty()) {
            counts[locator.index_of(|precision| root.enclose(precision, self.budget), self.budget)?] += 1;
        }
        if counts == *multiplicities {
            Ok(())
        } else {
            Err(Error::internal("the working does not agree with the certified roots"))
        }
    }

    pub(super) fn is_real(&self) -> bool {
        self.values.iter().filter(|(name, _)| COEFFICIENTS.contains(&name.as_str())).all(|(_, value)| value.is_real())
    }
}
