//! Writes the domains, constraints and objective of a system in the model language.

use std::collections::HashSet;

use itertools::Itertools;

use super::{in_backticks, is_plain};
use crate::constraints::linear::{Linear, Relation};
use crate::constraints::system::{Pair, System};

use crate::constraints::values::Values;
use crate::lists::pairs_of;
use crate::rational::Rational;
use crate::read::unparsed_lines::is_listed;

const KEYWORDS: &str = "alldiff alldifferent all_different constraint if in max maximise maximize min minimise minimize not require required weight";

pub fn text(system: &System) -> String {
    if let Some(source) = &system.source {
        return format!("{}\n", source.trim_end());
    }
    let mut names: Vec<String> = system.all_names().iter().map(|name| variable(name)).collect();
    for array in system.arrays.iter().filter(|array| variable(&array.name) == array.name) {
        array.entries.iter().for_each(|&(_, entry)| names[entry].clone_from(&system.names[entry]));
    }
    let variables = system.names.iter().map(String::as_str).collect();
    let mut writer = Writer { system, variables, names, lines: Vec::new(), needs_arithmetic: needs_arithmetic(system) };
    writer.domains();
    for pairs in system.pairs.chunk_by(|a, b| a.line == b.line && a.weight == b.weight) {
        writer.pairs(pairs);
    }
    for constraint in &system.linear {
        writer.linear(constraint);
    }
    if let Some(goal) = &system.goal {
        let form = Linear::new(&goal.form, &Values::NONE).form_text(|variable| writer.names[variable].clone());
        let constant = if goal.form.constant == 0 { String::new() } else { format!(" + {}", goal.form.constant) };
        writer.lines.push(format!("{} {form}{constant}", if goal.is_maximum { "maximize" } else { "minimize" }));
    }
    writer.lines.join("\n") + "\n"
}

/// Whether a constraint or the objective does arithmetic on the numbers that stand for named values. The writer cannot
/// express that in the model language.
pub fn computes_with_names(system: &System) -> bool {
    let is_name = |&label: &u32| system.values[label as usize - 1].parse::<i64>().is_err();
    // Named values have the highest labels, so only the last value of a domain needs testing.
    let has_names =
        |&variable: &usize| variable < system.names.len() && system.domains[variable].last().is_some_and(is_name);
    let computes =
        |linear: &Linear| linear.terms.iter().any(|term| has_names(&term.0)) && plain_sides(system, linear).is_none();
    system.linear.iter().any(computes) || system.goal.iter().any(|goal| goal.form.terms.keys().any(has_names))
}

/// Whether one constraint must be written with needless arithmetic, such as `a + 1 = 2 + 1` for `a = 2`. The reader
/// renumbers the values of a model that has no arithmetic, so this is how a system keeps the user's own numbers.
fn needs_arithmetic(system: &System) -> bool {
    let keeps_numbers = !system.numbers.iter().copied().eq(1..=system.numbers.len() as i64);
    keeps_numbers
        && system.goal.is_none()
        && system.helpers.is_empty()
        && system.linear.iter().all(|constraint| plain_sides(system, constraint).is_some())
}

enum Side<'a> {
    Variable(usize),
    Value(&'a str),
}

/// Returns the two sides of a constraint that needs no arithmetic, such as `a = b`, `a = red` or `a != 3`.
fn plain_sides<'a>(system: &'a System, constraint: &Linear) -> Option<(usize, Side<'a>)> {
    match (&constraint.terms[..], &constraint.relation) {
        (&[(a, 1)], Relation::Equal(number) | Relation::Unequal(number)) if a < system.names.len() => {
            Some((a, Side::Value(system.value_name(*number)?)))
        }
        (&[(a, 1), (b, -1)] | &[(b, -1), (a, 1)], Relation::Equal(0)) => Some((a, Side::Variable(b))),
        _ => None,
    }
}

struct Writer<'a> {
    system: &'a System,
    variables: HashSet<&'a str>,
    /// The name of each variable as it is written, in backticks where it needs them.
    names: Vec<String>,
    lines: Vec<String>,
    needs_arithmetic: bool,
}

impl Writer<'_> {
    fn domains(&mut self) {
        let domains = &self.system.domains;
        let variables: Vec<usize> = (0..self.system.names.len()).collect();
        for group in variables.chunk_by(|&a, &b| domains[a] == domains[b]) {
            self.lines.push(format!("{} in {}", self.list(group), self.domain(&domains[group[0]])));
        }
        for (name, helper) in self.names[variables.len()..].iter().zip(&self.system.helpers) {
            self.lines.push(format!("{name} in {}..{}", helper.range.0, helper.range.1));
        }
    }

    fn list(&self, variables: &[usize]) -> String {
        variables.iter().map(|&variable| self.names[variable].as_str()).join(", ")
    }

    fn values<'l>(&'l self, labels: &'l [u32]) -> impl Iterator<Item = &'l str> {
        labels.iter().map(|&label| self.system.values[label as usize - 1].as_str())
    }

    fn domain(&self, labels: &[u32]) -> String {
        let values: Vec<&str> = self.values(labels).collect();
        let follows = |a: &&str, b: &&str| integer(a).zip(integer(b)).is_some_and(|(a, b)| a.checked_add(1) == Some(b));
        let runs: Vec<&[&str]> = values.chunk_by(follows).collect();
        let written = |run: &&[&str]| match run {
            [first, _, .., last] => format!("{first}..{last}"),
            _ => run.iter().map(|name| self.value(name)).join(", "),
        };
        match runs[..] {
            [[first, .., last]] => format!("{first}..{last}"),
            _ => format!("{{{}}}", runs.iter().map(written).join(", ")),
        }
    }

    fn value(&self, name: &str) -> String {
        let is_bare = is_plain(name) && !self.variables.contains(name);
        if integer(name).is_some() || is_bare {
            name.to_owned()
        } else if name.contains('"') {
            in_backticks(name)
        } else {
            format!("\"{name}\"")
        }
    }

    /// Whether the constraint on these variables is to be written with the needless arithmetic that keeps the user's
    /// numbers. It is true at most once, for the first constraint whose variables have only numbers as values.
    fn adds_arithmetic(&mut self, variables: &[usize]) -> bool {
        let is_numeric =
            |&variable: &usize| self.values(&self.system.domains[variable]).all(|value| integer(value).is_some());
        let adds = self.needs_arithmetic && variables.iter().all(is_numeric);
        self.needs_arithmetic &= !adds;
        adds
    }

    fn pairs(&mut self, pairs: &[Pair]) {
        let ends = |pair: &Pair| (pair.left as usize, pair.right as usize);
        let mut scope = vec![pairs[0].left as usize];
        scope.extend(pairs.iter().take_while(|pair| pair.left == pairs[0].left).map(|pair| pair.right as usize));
        if scope.len() > 2 && !self.needs_arithmetic && pairs.iter().map(ends).eq(pairs_of(&scope)) {
            return self.constraint(format!("alldifferent({})", self.list(&scope)), &pairs[0].weight);
        }
        for pair in pairs {
            let (a, b) = ends(pair);
            let shift = if self.adds_arithmetic(&[a, b]) { " + 1" } else { "" };
            self.constraint(format!("{}{shift} != {}{shift}", self.names[a], self.names[b]), &pair.weight);
        }
    }

    fn linear(&mut self, constraint: &Linear) {
        let relation = constraint.relation_text();
        let variables: Vec<usize> = constraint.terms.iter().map(|&(variable, _)| variable).collect();
        let adds = self.adds_arithmetic(&variables);
        let form = constraint.form_text(|variable| self.names[variable].clone());
        let sign = if matches!(constraint.relation, Relation::Equal(_)) { "=" } else { "!=" };
        let text = match plain_sides(self.system, constraint) {
            _ if adds => format!("{form} + 1 {relation} + 1"),
            Some((a, Side::Variable(b))) => format!("{} = {}", self.names[a], self.names[b]),
            Some((a, Side::Value(value))) => format!("{} {sign} {}", self.names[a], self.value(value)),
            // A constraint with no variables is written as a loop of one iteration, because outside a loop the reader
            // may warn of it.
            None if constraint.terms.is_empty() => match constraint.relation {
                Relation::Equal(target) => format!("for never in 0..0: never = {target}"),
                _ => "for never in 0..0: never != 0".to_owned(),
            },
            None => format!("{form} {relation}"),
        };
        self.constraint(text, &constraint.weight);
    }

    fn constraint(&mut self, mut text: String, weight: &Rational) {
        if self.system.required.as_ref() == Some(weight) {
            text += if self.system.goal.is_none() { " required" } else { "" };
        } else if *weight != Rational::ONE || self.system.goal.is_some() {
            text += &format!(" weight {}", weight.to_decimal_or_fraction());
        }
        self.lines.push(text);
    }
}

fn variable(name: &str) -> String {
    if is_plain(name) && !is_listed(KEYWORDS, name) { name.to_owned() } else { in_backticks(name) }
}

/// Returns the value as a number, if it is spelled exactly as that number is printed, which `007` is not.
fn integer(value: &str) -> Option<i64> {
    value.parse().ok().filter(|number: &i64| number.to_string() == value)
}
