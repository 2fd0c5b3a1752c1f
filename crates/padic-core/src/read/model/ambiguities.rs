//! Warns of parts of a model that are read in one way and are often meant in another.
//!
//! These checks walk the syntax tree once the domains are known. They never change how the model is read.

use std::collections::HashSet;

use itertools::Itertools;

use super::domains::indexed_name;
use super::scope::Scope;
use super::syntax::{Action, Expression, Function, Kind, Loop, Operator, Sign, Statement};
use super::warnings::Warnings;
use crate::read::names::composed;
use crate::text::excerpt;

pub fn check(statements: &[Statement], scope: &Scope, warnings: &mut Warnings) {
    Checker { scope, warnings, indices: Vec::new(), arrays: HashSet::new() }.statements(statements);
}

struct Checker<'s> {
    scope: &'s Scope<'s>,
    warnings: &'s mut Warnings,
    /// The indices of the enclosing loops, each with whether it runs over the entries of a matrix of variables.
    indices: Vec<(&'s str, bool)>,
    /// The arrays whose declarations have been checked.
    arrays: HashSet<&'s str>,
}

impl<'s> Checker<'s> {
    fn statements(&mut self, statements: &'s [Statement]) {
        for statement in statements {
            match &statement.action {
                Action::Let(_, value) | Action::Objective { value, .. } => self.expression(value),
                Action::For(head, body) => self.within(head, |checker| checker.statements(body)),
                Action::If { condition, branches } => {
                    self.expression(condition);
                    branches.iter().for_each(|branch| self.statements(branch));
                }
                Action::Claim { other_subjects, claim, .. } => {
                    if super::declarations::may_declare(statement) {
                        other_subjects.iter().chain(claim.parts()).for_each(|subject| self.size_as_index(subject));
                    }
                    other_subjects.iter().chain([claim]).for_each(|part| self.expression(part));
                }
            }
        }
    }

    fn within(&mut self, head: &'s Loop, body: impl FnOnce(&mut Self)) {
        let outer = self.indices.len();
        for (name, range) in &head.indices {
            self.expression(range);
            if let Some(hidden) = self.meaning_of(name).filter(|_| !name.starts_with('(')) {
                let name = excerpt(name);
                let message = format!(
                    "the index \"{name}\" hides {hidden} of the same name within its loop; give the index another name"
                );
                self.warnings.add(&range.at, &message);
            }
            self.indices.push((name, self.is_matrix(range)));
        }
        head.filter.iter().for_each(|filter| self.expression(filter));
        body(self);
        self.indices.truncate(outer);
    }

    fn meaning_of(&self, name: &str) -> Option<&'static str> {
        let domains = &self.scope.domains;
        if self.indices.iter().any(|index| index.0 == name) {
            Some("another index")
        } else if self.scope.is_let(name) {
            Some("a constant")
        } else if domains.variables.find(name).is_some() || domains.arrays.contains_key(&*composed(name)) {
            Some("a variable")
        } else {
            None
        }
    }

    fn expression(&mut self, expression: &'s Expression) {
        let message = match &expression.kind {
            Kind::ForEach(item, head) => return self.within(head, |checker| checker.expression(item)),
            Kind::Chain(sides, signs) => self.chain(sides, signs),
            Kind::In { sides, .. } => self.set(&sides[1]),
            Kind::Call(function, arguments) => self.call(*function, arguments),
            Kind::Range(ends) => literal(&ends[0]).zip(literal(&ends[1])).filter(|(first, last)| first > last).map(|_| {
                "this range is empty, as a range does not count down; write its smaller end first"
            }),
            _ => has_loose_mod(expression).then_some(
                "\"mod\" applies only to the term before it, and states no congruence; put what it should apply to in brackets",
            ),
        };
        if let Some(message) = message {
            self.warnings.add(&expression.at, message);
        }
        expression.parts().into_iter().for_each(|part| self.expression(part));
    }

    /// Warns of a declaration such as `seat[8] in 1..8`. It declares one variable, where many languages would declare
    /// eight.
    fn size_as_index(&mut self, subject: &'s Expression) {
        let Kind::Indexed(name, written) = &subject.kind else { return };
        let Some(entries) = self.scope.domains.arrays.get(&*composed(name)) else { return };
        // Each array is checked only at its first declaration, because the check looks at all its entries.
        let Some(last) = entries.keys().next_back().filter(|_| self.arrays.insert(name)) else { return };
        let is_size = |(place, index): (usize, &Expression)| {
            let is_only = last.get(place) > Some(&1) && entries.keys().all(|own| own.get(place) == last.get(place));
            is_only && !matches!(index.kind, Kind::Range(_) | Kind::List(_)) && !index.starts_at(&subject.at)
        };
        if let Some(place) = written.iter().enumerate().position(is_size) {
            let ranges = last.iter().map(|end| format!("1..{end}")).join(", ");
            let message = format!(
                "the {} in {} is read as an index, and not as a size; for a whole array, write \"{}[{ranges}]\"",
                last[place],
                excerpt(&indexed_name(name, last)),
                excerpt(name)
            );
            self.warnings.add(&subject.at, &message);
        }
    }

    /// Returns a warning for a chain of comparisons that may be meant otherwise. A chain compares each side with the
    /// next, but `p = x > 3` and `a = 1 = b = 2` look as if they compared the truth of conditions.
    fn chain(&self, sides: &[Expression], signs: &[Sign]) -> Option<&'static str> {
        let is_equality = |sign: Sign| matches!(sign, Sign::Equal | Sign::Unequal);
        let last = signs.len();
        if last == 1 {
            return (signs[0] == Sign::AtMost && sides.iter().all(Expression::is_claim)).then_some(
                "\"<=\" compares these conditions as 0 or 1, so the first implies the second; write \"implies\" in the direction that is meant",
            );
        }
        let direction = |sign: &Sign| (is_equality(*sign), matches!(sign, Sign::AtMost | Sign::Below));
        let is_mixed = !signs.iter().map(direction).all_equal();
        let numbers = sides.iter().filter_map(literal).count();
        let has_inner_number = sides[1..last].iter().any(|side| literal(side).is_some());
        let compares_truth = [(0, 1, 0), (last, last - 1, last - 1)].into_iter().any(|(end, next, sign)| {
            is_equality(signs[sign]) && self.is_binary(&sides[end]) && (is_mixed || !self.is_binary(&sides[next]))
        });
        (compares_truth || (has_inner_number && (is_mixed || (is_equality(signs[0]) && numbers > 1)))).then_some(
            "this is read as a chain, in which each side is compared with the next; to compare a condition, put it in brackets or write \"iff\", and otherwise write \"and\"",
        )
    }

    fn set(&self, set: &Expression) -> Option<&'static str> {
        let Kind::List(items) = &set.kind else { return None };
        items.iter().find_map(|item| match &item.kind {
            Kind::Sum(terms) => match &terms[..] {
                [(1, first), (-1, last)] if literal(first).zip(literal(last)).is_some_and(|(first, last)| first < last) => {
                    Some("a dash in this set is read as a subtraction; for a range, write two dots, as in 1..9")
                }
                _ => None,
            },
            Kind::Name(name) if self.scope.domains.values.find(name).is_some() && self.meaning_of(name) == Some("a variable") => {
                Some("a name in this set is read as a value, although a variable has that name too; put it in quotes if it is a value, and otherwise write \"a = b or a = c\"")
            }
            _ => None,
        })
    }

    /// Returns a warning for a call that seems to treat a matrix of variables as a list of rows. The name of a matrix
    /// stands for the flat list of all its entries.
    fn call(&self, function: Function, arguments: &[Expression]) -> Option<&'static str> {
        let [only @ Expression { kind: Kind::Name(name), .. }] = arguments else { return None };
        let is_entry = self.indices.iter().rfind(|index| index.0 == name).is_some_and(|index| index.1);
        ((is_entry && function != Function::Abs) || (function == Function::Length && self.is_matrix(only))).then_some(
            "the name of a matrix stands for all its entries, and not for its rows; for a row, write m[i] in a loop over i",
        )
    }

    fn is_matrix(&self, expression: &Expression) -> bool {
        let Kind::Name(name) = &expression.kind else { return false };
        let entries = self.scope.domains.arrays.get(&*composed(name));
        entries.and_then(|entries| entries.keys().next()).is_some_and(|indices| indices.len() > 1)
    }

    /// Whether the expression is a condition, or a variable whose domain is 0 and 1.
    fn is_binary(&self, expression: &Expression) -> bool {
        let domains = &self.scope.domains;
        let variable = match &expression.kind {
            Kind::Name(name) => domains.variables.find(name),
            Kind::Indexed(name, _) => {
                domains.arrays.get(&*composed(name)).and_then(|entries| entries.values().next().copied())
            }
            _ => return expression.is_claim(),
        };
        variable.is_some_and(|variable| domains.is_binary(variable))
    }
}

fn literal(expression: &Expression) -> Option<i64> {
    if let Kind::Number(number) = expression.kind { Some(number) } else { None }
}

/// Whether a `mod` probably applies to less than was meant, because it ends a sum, as in `i + 1 mod n`, or changes
/// nothing, as in `a + b = 1 mod 3`.
fn has_loose_mod(expression: &Expression) -> bool {
    let is_remainder = |term: &Expression| {
        let before = &term.at.line()[..term.at.line().len() - term.at.rest().len()];
        matches!(&term.kind, Kind::Product(_, factors) if factors.last().is_some_and(|last| last.0 == Operator::Mod))
            && !before.trim_end().ends_with('(')
    };
    match &expression.kind {
        Kind::Sum(terms) => matches!(&terms[..], [_, .., (_, last)] if is_remainder(last)),
        Kind::Product(first, factors) if is_remainder(expression) => match (literal(first), &factors[..]) {
            (Some(number), [(_, _, divisor)]) => match divisor.kind {
                Kind::Number(divisor) => number < divisor,
                _ => number <= 1,
            },
            _ => false,
        },
        _ => false,
    }
}
