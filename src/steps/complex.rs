//! `c*z^n = w` in complex numbers: a conjugate for `n = 1`, comparing parts for 2, and else de Moivre's theorem.

use super::joined::{claim_of, has_i};
use super::rewrite::{Rewrite, Said, Statement, related, say};
use super::rule_context::RuleContext;
use super::written::{Side, Term, call, root};
use crate::answer::{Line, Table};
use crate::expr::{Expr, Layout};
use crate::isolate::Certified;
use crate::syntax::{Formula, Function, Logic, Node, Relation, Sign, Tree};

const MAX_POWER: usize = 12;

/// The steps, of which the last is to get the answer as its statement.
pub(super) fn roots(statement: &Statement, context: &RuleContext) -> Option<Vec<Rewrite>> {
    let Logic::Leaf(formula) = statement else { return None };
    let (claim, scope) = (claim_of(formula, context), context.scope);
    let is_plain = !context.is_real && context.method.is_none() && scope.parameters.is_empty() && !scope.is_in_degrees;
    (is_plain && claim.is_equation() && claim.is_polynomial() && scope.unknowns().len() == 1).then_some(())?;
    let f = context.polynomial(&claim.sides[0].less(&claim.sides[1]).tree(), claim.x())?;
    let [constant, middle @ .., leading] = &f[..] else { return None };
    let (power, budget) = (middle.len() + 1, context.solver.budget);
    let is_binomial = middle.iter().all(Expr::is_empty) && power <= MAX_POWER;
    (is_binomial
        && !context.ok_or_record(constant.is_zero(budget))?
        && !context.ok_or_record(leading.is_zero(budget))?)
    .then_some(())?;
    let (z, [right, factor]) = (Tree::name(claim.x()), [&-constant, leading].map(Layout::alone));
    if power == 1 {
        let is_gathered = claim.sides[0].len() == 1 && !claim.side_varies(&claim.sides[1]);
        let steps = has_i(formula).then(|| by_conjugate(&z, &factor, &right, context))??;
        return Some(steps.into_iter().skip(usize::from(is_gathered)).collect());
    }
    let w = context.worked_out(&Tree::fraction(vec![right], vec![factor]))?;
    // A real root that is turned will do, unless there is none or the letter says that all are meant.
    let has_real_root = context.sign(&w).is_some_and(|sign| sign.is_gt() || power % 2 == 1);
    if !has_i(formula) && (power == 2 || has_real_root && claim.x() != "z") {
        return None;
    }
    let isolated = Rewrite::new("Isolate the power", related(&z.clone().power(power), Relation::Equal, &w));
    let is_alone = formula.first.is_same(&z.clone().power(power));
    let steps = (power == 2).then(|| by_parts(&z, &w, context)).flatten();
    let steps = steps.or_else(|| by_de_moivre(&z, power, &w, context))?;
    Some((!is_alone).then_some(isolated).into_iter().chain(steps).collect())
}

fn part_of(function: Function, number: &Tree, context: &RuleContext) -> Option<Tree> {
    context.worked_out(&call(function, number.clone()))
}

fn sum(first: Tree, sign: Sign, second: Tree) -> Tree {
    Tree::sum(vec![(Sign::Plus, first), (sign, second)])
}

fn product(factors: impl Into<Vec<Tree>>) -> Tree {
    Tree::fraction(factors.into(), Vec::new())
}

fn by_conjugate(z: &Tree, factor: &Tree, right: &Tree, context: &RuleContext) -> Option<Vec<Rewrite>> {
    let is_real = context.value(factor)?.is_real();
    (!is_real).then_some(())?;
    let conjugate = part_of(Function::Conj, factor, context)?;
    let [above, below] = [right, factor].map(|side| product([side.clone(), conjugate.clone()]));
    let is = |above: Tree, below: Tree| related(z, Relation::Equal, &Tree::fraction(vec![above], vec![below]));
    let worked = is(context.worked_out(&above)?, context.worked_out(&below)?);
    let gathered = related(&Term::of(factor).times(&Term::of(z)), Relation::Equal, right);
    Some(vec![
        Rewrite::new("Gather the unknown on the left", gathered),
        Rewrite::new("Divide", is(right.clone(), factor.clone())).titled(say!("Divide both sides by {}", factor)),
        Rewrite::new("Use the conjugate", is(above, below))
            .titled(say!("Multiply above and below by the conjugate {}", conjugate)),
        Rewrite::remark("Multiply out")
            .titled(say!("Multiply out, with {}", Tree::from(Node::I).power(2).equals(Tree::number(-1))))
            .saying(worked.said()),
    ])
}

fn by_parts(z: &Tree, w: &Tree, context: &RuleContext) -> Option<Vec<Rewrite>> {
    let [re, im, size] = [Function::Re, Function::Im, Function::Abs].map(|function| part_of(function, w, context));
    let (re, im, size) = (re?, im?, size?);
    let is_alike = context.sign(&im).filter(|sign| sign.is_ne())?.is_gt();
    let (a, b) = (Tree::name(context.free_name(&["a", "p"])?), Tree::name(context.free_name(&["b", "q"])?));
    let (i, squares) = (Tree::from(Node::I), |sign| sum(a.clone().power(2), sign, b.clone().power(2)));
    let twice = product([Tree::number(2), a.clone(), b.clone()]);
    let named = sum(a.clone(), Sign::Plus, product([b.clone(), i.clone()]));
    let opened = Side::of(&squares(Sign::Minus)).then(&Term::of(&twice).beside(&Term::of(&i)).into()).tree();
    let modulus = root(sum(re.clone().power(2), Sign::Plus, im.clone().power(2)), 2);
    let half = |letter: &Tree, sign| {
        let value = Tree::fraction(vec![sum(size.clone(), sign, re.clone())], vec![Tree::number(2)]);
        Some(letter.clone().power(2).equals(context.worked_out(&value)?))
    };
    let part = |letter: &Tree, sign| context.worked_out(&root(half(letter, sign)?.rest.pop()?.1, 2));
    let (first, second) = (part(&a, Sign::Plus)?, part(&b, Sign::Minus)?);
    // The answer may write irrational parts as one root.
    let roots = Side::of(&first).as_number().is_none().then(|| {
        let second = Term::of(&second).scaled(if is_alike { 1 } else { -1 }).tree();
        Line::Sentence(say!("So {} and {}, or both negated.", a.clone().equals(first), b.clone().equals(second)))
    });
    let signs = if is_alike {
        "{} is positive, so {} and {} have the same sign"
    } else {
        "{} is negative, so {} and {} have opposite signs"
    };
    Some(vec![
        Rewrite::remark("Name the parts")
            .titled(say!("Put {}, with real {} and {}", z.clone().equals(named.clone()), a, b))
            .saying(named.power(2).equals(opened).said()),
        Rewrite::remark("Compare the real and the imaginary parts").saying(say!(
            "{} and {}",
            squares(Sign::Minus).equals(re.clone()),
            twice.clone().equals(im)
        )),
        Rewrite::remark("Compare the moduli")
            .saying(squares(Sign::Plus).equals(modulus).then(Relation::Equal, size.clone()).said()),
        Rewrite::remark("Add and subtract the equations for the squares, and halve").saying(say!(
            "{} and {}",
            half(&a, Sign::Plus)?,
            half(&b, Sign::Minus)?
        )),
        Rewrite {
            lines: Vec::from_iter(roots),
            ..Rewrite::remark("Choose the signs").titled(say!(signs, twice, a, b))
        },
    ])
}

fn by_de_moivre(z: &Tree, power: usize, w: &Tree, context: &RuleContext) -> Option<Vec<Rewrite>> {
    let (size, angle) = (part_of(Function::Abs, w, context)?, part_of(Function::Arg, w, context)?);
    let k = Tree::name(context.integer()?);
    let polar = |size: &Tree, angle: &Tree| {
        let sine = product([Node::I.into(), call(Function::Sin, angle.clone())]);
        let unit = sum(call(Function::Cos, angle.clone()), Sign::Plus, sine);
        if size.to_string() == "1" { unit } else { product([size.clone(), unit]) }
    };
    let turns = Term::of(&Node::Pi.into()).times(&Term::of(&k)).scaled(2);
    let turned = Tree::fraction(vec![Side::of(&angle).then(&turns.into()).tree()], vec![Tree::number(power)]);
    let radius = context.worked_out(&root(size.clone(), power))?;
    let row = |index: usize| {
        let angle = context.worked_out(&turned.with_names(&|_| Some(Tree::number(index))))?;
        Some(vec![Tree::number(index).said(), angle.said(), context.worked_out(&polar(&radius, &angle))?.said()])
    };
    let table =
        Table { header: vec![k.said(), "angle".into(), z.said()], rows: (0..power).map(row).collect::<Option<_>>()? };
    Some(vec![
        Rewrite::remark("Write the right side in polar form").saying(w.clone().equals(polar(&size, &angle)).said()),
        Rewrite::remark("By de Moivre's theorem, take the root of the modulus and divide the angle")
            .saying(Formula::from(z.clone()).then(Relation::Equal, polar(&radius, &turned)).said()),
        Rewrite::remark("Take each turn")
            .titled(say!("Take {} from 0 to {}", k, Tree::number(power - 1)))
            .showing(Line::Table(table)),
    ])
}
