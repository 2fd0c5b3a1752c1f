//! The constraints of a system, once its domains are known.

use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap};

use super::domains::{Domains, each_value};
use super::forms::{Operand, operand};
use super::{DIFFERS, IN, SCOPE};
use crate::compile::alldiff::{Pair, System};
use crate::compile::form::Form;
use crate::compile::linear::{self, Linear};
use crate::compile::values::Values;
use crate::error::{Error, Result};
use crate::limits;
use crate::lists::pairs_of;
use crate::rational::Rational;
use crate::read::cursor::Cursor;
use crate::read::is_name;
use crate::read::names::composed;
use crate::read::numbers::positive_weight;
use crate::text::excerpt;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    Equal,
    Unequal,
    AtMost,
    AtLeast,
}

impl Relation {
    fn to(self, constant: i64) -> linear::Relation {
        match self {
            Self::Equal => linear::Relation::Equal(constant),
            Self::Unequal => linear::Relation::Unequal(constant),
            Self::AtMost => linear::Relation::Among(Values::at_most(constant)),
            Self::AtLeast => linear::Relation::Among(Values::at_least(constant)),
        }
    }
}

/// Each relation's spellings, and what a strict one adds to the right-hand side.
const RELATIONS: [(&[&str], Relation, i64); 6] = [
    (DIFFERS, Relation::Unequal, 0),
    (&["<=", "≤", "=<"], Relation::AtMost, 0),
    (&[">=", "≥"], Relation::AtLeast, 0),
    (&["<"], Relation::AtMost, -1),
    (&[">"], Relation::AtLeast, 1),
    (&["==", "="], Relation::Equal, 0),
];

pub struct Reader {
    domains: Domains,
    system: System,
    pair_places: HashMap<(u32, u32), usize>,
    pairs_stated: u64,
    /// Constraints that only compare a variable with a value, each with that value's place. Their constants wait
    /// until it is known whether values are relabelled.
    on_values: Vec<(usize, Relation, usize)>,
    has_arithmetic: bool,
}

/// What every constraint of one line shares.
struct Statement {
    weight: Rational,
    line: u32,
}

/// Takes the opening of a scope, with MiniZinc's word before it.
pub fn opens_scope(line: &mut Cursor) -> bool {
    let mut ahead = line.clone();
    ahead.eat(&["constraint"]);
    let opens = ahead.eat(SCOPE) && ahead.starts_with('(');
    if opens {
        *line = ahead;
    }
    opens
}

impl Reader {
    pub fn new(domains: Domains) -> Self {
        Self {
            domains,
            system: System::default(),
            pair_places: HashMap::new(),
            pairs_stated: 0,
            on_values: Vec::new(),
            has_arithmetic: false,
        }
    }

    pub fn read(&mut self, mut line: Cursor) -> Result<()> {
        let start = line.clone();
        if opens_scope(&mut line) {
            return self.scope(line).map_err(|error| start.place(error));
        }
        if self.domains.variables.find("constraint").is_none() {
            line.eat(&["constraint"]);
        }
        let first = operand(&mut line, &self.domains)?;
        let mut ahead = line.clone();
        let is_exclusion = ahead.eat(&["∉"]) || (ahead.eat(&["not"]) && ahead.eat(IN));
        let read = if is_exclusion { self.exclusion(&first, ahead) } else { self.chain(first, line) };
        read.map_err(|error| start.place(error))
    }

    fn scope(&mut self, mut line: Cursor) -> Result<()> {
        let opening = line.clone();
        line.eat(&["("]);
        let mut members = Vec::new();
        let mut variables = BTreeSet::new();
        let mut member = |line: &mut Cursor| {
            let at = line.clone();
            let member = operand(line, &self.domains)?;
            if let Operand::Form(form) = &member
                && let Some(variable) = form.lone_variable().filter(|&variable| !variables.insert(variable))
            {
                return Err(at.place(self.differs_from_itself(variable)));
            }
            members.push(member);
            limits::ROWS.check(members.len() * (members.len() - 1) / 2)
        };
        let inner = line.clone();
        if line.eat(&["["]) {
            line.list(&inner, "]", &mut member)?;
            line.close(&opening, ")", "\")\"")?;
        } else {
            line.list(&opening, ")", &mut member)?;
        }
        let statement = statement(&mut line)?;
        let members: Vec<&Operand> = members.iter().collect();
        pairs_of(&members).try_for_each(|(left, right)| self.relate(left, (Relation::Unequal, 0), right, &statement))
    }

    /// `a not in {1, 4}`: a row for each value, of which at most one can be violated.
    fn exclusion(&mut self, left: &Operand, mut line: Cursor) -> Result<()> {
        let mut values = Vec::new();
        let mut seen = BTreeSet::new();
        each_value(&mut line, &mut |value| {
            let operand = match (value.parse(), self.domains.values.find(value)) {
                (Ok(constant), _) => Operand::Form(Form { constant, ..Form::default() }),
                (_, Some(place)) => Operand::Named(place),
                (_, None) => return Err(Error::new(format!("\"{}\" is no value of any domain", excerpt(value)))),
            };
            if seen.insert(composed(value).into_owned()) {
                values.push(operand);
            }
            limits::ROWS.check(values.len())
        })?;
        let statement = statement(&mut line)?;
        values.iter().try_for_each(|value| self.relate(left, (Relation::Unequal, 0), value, &statement))
    }

    /// One relation, or several as in `a < b < c`.
    fn chain(&mut self, first: Operand, mut line: Cursor) -> Result<()> {
        let mut operands = vec![first];
        let mut relations = Vec::new();
        while let Some(&(_, relation, shift)) = RELATIONS.iter().find(|(spellings, ..)| line.eat(spellings)) {
            // `a != b != c` would say nothing of a and c, which is seldom meant.
            if !relations.is_empty() && relation == Relation::Unequal {
                return Err(line.error("\"!=\" cannot be chained; use alldifferent, or a line for each pair"));
            }
            relations.push((relation, shift));
            operands.push(operand(&mut line, &self.domains)?);
        }
        if relations.is_empty() {
            return Err(line.expected("a relation such as \"=\", \"!=\" or \"<\""));
        }
        let statement = statement(&mut line)?;
        let mut links = operands.windows(2).zip(relations);
        links.try_for_each(|(sides, relation)| self.relate(&sides[0], relation, &sides[1], &statement))
    }

    fn relate(
        &mut self,
        left: &Operand,
        (relation, shift): (Relation, i64),
        right: &Operand,
        statement: &Statement,
    ) -> Result<()> {
        let is_order = matches!(relation, Relation::AtMost | Relation::AtLeast);
        let (left, right) = match (left, right) {
            (Operand::Form(left), Operand::Form(right)) => (left, right),
            (Operand::Form(form), Operand::Named(value)) | (Operand::Named(value), Operand::Form(form)) => {
                let variable = match form.lone_variable() {
                    Some(variable) if !is_order => variable,
                    _ => return Err(self.no_number(*value)),
                };
                return self.add_on_value(variable, relation, *value, statement);
            }
            _ => return Err(Error::new("the constraint names no variable")),
        };
        let pair = left.lone_variable().zip(right.lone_variable());
        if relation == Relation::Unequal
            && let Some((a, b)) = pair
        {
            return if a == b { Err(self.differs_from_itself(a)) } else { self.add_pair(a, b, statement) };
        }
        if !is_order && let Some((variable, value)) = self.as_variable_and_value(left, right) {
            return self.add_on_value(variable, relation, value, statement);
        }
        let form = left.clone().plus(-1, right)?;
        let terms: Vec<(usize, i64)> = form.terms.iter().map(|(&variable, &factor)| (variable, factor)).collect();
        if terms.is_empty() {
            return Err(Error::new("the constraint names no variable, once its terms are gathered"));
        }
        // Two variables may be equal whatever their values are called.
        if relation != Relation::Equal || pair.is_none() {
            self.require_numbers(&terms)?;
        }
        let form = form.plus(-shift, &Form { constant: 1, ..Form::default() })?;
        match (relation, &terms[..], form.constant) {
            (Relation::Unequal, &[(a, 1), (b, -1)] | &[(b, -1), (a, 1)], 0) => self.add_pair(a, b, statement),
            _ => self.add_linear(terms, relation, -form.constant, statement),
        }
    }

    /// For a lone variable on one side, and on the other a number that some domain has.
    fn as_variable_and_value(&self, left: &Form, right: &Form) -> Option<(usize, usize)> {
        let (form, number) = if right.terms.is_empty() { (left, right) } else { (right, left) };
        if !number.terms.is_empty() {
            return None;
        }
        Some((form.lone_variable()?, self.domains.values.find(&number.constant.to_string())?))
    }

    fn differs_from_itself(&self, variable: usize) -> Error {
        Error::new(format!("\"{}\" cannot differ from itself", excerpt(&self.domains.variables.list[variable])))
    }

    fn no_number(&self, value: usize) -> Error {
        let value = excerpt(&self.domains.values.list[value]);
        Error::new(format!("arithmetic and order need numbers, and the value \"{value}\" is none"))
    }

    fn require_numbers(&mut self, terms: &[(usize, i64)]) -> Result<()> {
        self.has_arithmetic = true;
        match terms.iter().find_map(|&(variable, _)| self.domains.named_values[variable]) {
            Some(value) => Err(self.no_number(value)),
            None => Ok(()),
        }
    }

    fn add_on_value(&mut self, variable: usize, relation: Relation, value: usize, statement: &Statement) -> Result<()> {
        self.on_values.push((self.system.linear.len(), relation, value));
        self.add_linear(vec![(variable, 1)], relation, 0, statement)
    }

    fn add_linear(
        &mut self,
        terms: Vec<(usize, i64)>,
        relation: Relation,
        constant: i64,
        statement: &Statement,
    ) -> Result<()> {
        self.pairs_stated += terms.len().div_ceil(2) as u64;
        self.system.linear.push(Linear {
            terms,
            relation: relation.to(constant),
            weight: statement.weight.clone(),
            line: statement.line,
            origin: None,
        });
        self.check_size()
    }

    fn add_pair(&mut self, left: usize, right: usize, statement: &Statement) -> Result<()> {
        let left = left as u32;
        let right = right as u32;
        let pairs = &mut self.system.pairs;
        let pair = Pair { left, right, weight: statement.weight.clone(), line: statement.line };
        self.pairs_stated += 1;
        match self.pair_places.entry((left.min(right), left.max(right))) {
            Entry::Occupied(place) => {
                let kept = &mut pairs[*place.get()];
                if kept.weight < pair.weight {
                    self.system.restated.push((*place.get(), kept.line));
                    *kept = pair;
                } else {
                    self.system.restated.push((*place.get(), pair.line));
                }
            }
            Entry::Vacant(place) => {
                place.insert(pairs.len());
                pairs.push(pair);
            }
        }
        self.check_size()
    }

    fn check_size(&self) -> Result<()> {
        limits::ROWS.check(self.domains.allowed.total() + self.system.pairs.len() + self.system.linear.len())?;
        limits::TERMS.check(2 * self.pairs_stated)
    }

    /// Labels the values 1 to q: numbers in ascending order, then names in order of first use.
    pub fn finish(self) -> System {
        let Self { domains, mut system, .. } = self;
        let values = domains.values.list;
        let mut order: Vec<usize> = (0..values.len()).collect();
        order.sort_by_key(|&value| values[value].parse().map_or(Rank::Name(value), Rank::Number));
        let mut labels = vec![0; values.len()];
        for (label, &value) in (1..).zip(&order) {
            labels[value] = label;
            let next = system.numbers.last().map_or(1, |last| last.saturating_add(1));
            system.numbers.push(if self.has_arithmetic { values[value].parse().unwrap_or(next) } else { next });
            system.values.push(values[value].clone());
        }
        for domain in domains.allowed.iter() {
            let mut labelled: Vec<u32> = domain.iter().map(|&value| labels[value as usize]).collect();
            labelled.sort_unstable();
            system.domains.push(labelled);
        }
        for (place, relation, value) in self.on_values {
            system.linear[place].relation = relation.to(system.number_of(labels[value]));
        }
        System { names: domains.variables.list, domain_lines: domains.lines, ..system }
    }
}

/// Reads the end of a line, which may give a weight.
fn statement(line: &mut Cursor) -> Result<Statement> {
    let mut statement = Statement { weight: Rational::ONE, line: line.number as u32 };
    if !line.eat(&["weight"]) {
        return line.finish("\"weight\" or the end of the line").map(|()| statement);
    }
    line.eat(&["=", ":"]);
    let at = line.clone();
    let number = line.take_while(|c| is_name(c) || ".,/+-".contains(c)).trim_end_matches(',');
    if number.is_empty() {
        return Err(at.expected("a weight above 0"));
    }
    statement.weight = positive_weight(number).map_err(|error| at.place(error))?;
    line.finish("the end of the line").map(|()| statement)
}

/// Numbers come first, by size, and then names, by their first use.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Number(i64),
    Name(usize),
}
