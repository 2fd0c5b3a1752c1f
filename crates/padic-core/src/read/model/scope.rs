//! The environment in which a model's expressions are evaluated. It resolves a name to a loop index, a constant, a
//! variable or a domain value, and counts the work done against the limits.

use std::collections::{HashMap, HashSet};

use super::domains::{Domains, indexed_name};
use super::syntax::{Expression, Kind, Name};
use super::value::{Quantity, Value};
use super::warnings::Warnings;
use crate::constraints::builder::SystemBuilder;
use crate::constraints::form::{Form, too_large};
use crate::error::{Error, Result};
use crate::limits::{self, STEPS_FOR_AN_ITEM};
use crate::read::cursor::Cursor;
use crate::read::names::composed;
use crate::text::excerpt;

/// The steps of work charged for each number when a range is expanded into a list.
const STEPS_FOR_A_NUMBER: usize = 4;

/// How much of each limit has been used.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub iterations: u64,
    /// The number of constraints and list items that loops produce. Only a dry run counts them.
    pub products: u64,
    pub steps: u64,
}

#[derive(Default)]
pub struct Scope<'a> {
    pub domains: Domains,
    pub constants: HashMap<String, Value>,
    /// The constants that mention variables or named values, and so cannot be evaluated until the domains are known.
    pub pending: HashSet<String>,
    /// For each constant, an upper bound on how deeply its lists or conditions nest.
    depths: HashMap<String, usize>,
    /// Constants such as `{Mon, Tue}`, kept unevaluated so that they can serve as a domain before their names are known
    /// as values.
    pub name_lists: HashMap<String, Expression<'a>>,
    /// The indices of the running loops with their current values, outermost first.
    pub indices: Vec<(Name<'a>, Value)>,
    /// The builder of the system. It is `None` during the first pass, when expressions cannot refer to variables yet.
    pub builder: Option<SystemBuilder>,
    /// Whether the model does arithmetic on variables. If so, numeric values must keep their numbers and cannot be
    /// renumbered.
    pub has_arithmetic: bool,
    /// Whether the order of named values has been relied on.
    pub orders_names: bool,
    /// Whether the current constraint is outside any loop and has reduced to a false comparison of two constants.
    pub has_false_constant: bool,
    pub warnings: Warnings,
    pub tally: Tally,
}

impl<'a> Scope<'a> {
    /// Counts `items` steps against the limit on work. Copies are counted too, since a short text can use a long list
    /// many times.
    pub fn spend(&mut self, items: usize) -> Result<()> {
        self.tally.steps = self.tally.steps.saturating_add(items as u64);
        limits::MODEL_WORK.check_so_far(self.tally.steps)
    }

    pub fn is_let(&self, name: &str) -> bool {
        self.constants.contains_key(&*composed(name)) || self.pending.contains(&*composed(name))
    }

    /// Defines the constant `name` as `value`, which is the result of evaluating `written`.
    pub fn define(&mut self, name: &str, written: &Expression, value: Value) -> Result<()> {
        let depth = if matches!(value, Value::List(_) | Value::Truth(_)) { self.depth_of(written) } else { 0 };
        if depth > limits::NESTING {
            return Err(written.at.error(&format!("the nesting is too deep: the limit is {} levels", limits::NESTING)));
        }
        self.depths.insert(composed(name).into_owned(), depth);
        self.constants.insert(composed(name).into_owned(), value);
        Ok(())
    }

    fn depth_of(&self, expression: &Expression) -> usize {
        let mut parts = expression.parts();
        match &expression.kind {
            Kind::Name(name) | Kind::Indexed(name, _) => {
                return self.depths.get(&*composed(name)).copied().unwrap_or(0);
            }
            Kind::ForEach(_, head) => parts.extend(head.indices.iter().map(|index| &index.1)),
            _ => {}
        }
        1 + parts.into_iter().map(|part| self.depth_of(part)).max().unwrap_or(0)
    }

    pub fn copied(&mut self, value: Value) -> Result<Value> {
        self.spend(value.size()).map(|()| value)
    }

    pub fn constant(&self, name: &str) -> Option<&Value> {
        let index = self.indices.iter().rev().find(|index| index.0 == name);
        index.map(|index| &index.1).or_else(|| self.constants.get(&*composed(name)))
    }

    fn variable(&self, variable: usize) -> Value {
        let example = self.domains.named_values[variable];
        Value::Quantity(Quantity {
            form: Form::variable(variable),
            names: example.is_some().into(),
            examples: example.into_iter().collect(),
        })
    }

    pub fn named_value(&self, name: &str) -> Option<Value> {
        let value = self.domains.values.find(name).filter(|_| self.builder.is_some())?;
        let example = self.domains.is_named(value).then_some(value);
        Some(Value::Quantity(Quantity {
            form: Form::number(self.domains.numbers[value]),
            names: example.is_some().into(),
            examples: example.into_iter().collect(),
        }))
    }

    pub fn look_up(&mut self, name: &str, at: &Cursor) -> Result<Value> {
        if let Some(value) = self.constant(name).cloned() {
            return self.copied(value);
        }
        let quoted = || excerpt(name);
        if self.builder.is_none() && self.name_lists.contains_key(&*composed(name)) {
            return Err(Error::new(format!(
                "\"{}\" lists names, and an index is a number; count the items, as in \"take[1..8] in 0..1\", or make each a variable, as in \"tent, rope in 0..1\"",
                quoted()
            )));
        }
        if self.builder.is_none() {
            return Err(Error::new(format!(
                "\"{0}\" is no constant; give it a value above, as in \"let {0} = 8\"",
                quoted()
            )));
        }
        if let Some(variable) = self.domains.variables.find(name) {
            return Ok(self.variable(variable));
        }
        if let Some(value) = self.named_value(name) {
            return Ok(value);
        }
        if self.domains.arrays.contains_key(&*composed(name)) {
            return self.entries(name, &[]);
        }
        if let Some(value) = self.subscripted(name)? {
            return Ok(value);
        }
        if let Some(known) = self.domains.resembling(name) {
            return Err(Error::new(format!(
                "\"{}\" has no domain, and is no value of one; did you mean \"{}\"?",
                quoted(),
                excerpt(known)
            )));
        }
        let is_assignment = at.line().trim_start().starts_with(name)
            && at.rest()[name.len().min(at.rest().len())..].trim_start().starts_with('=');
        let other_way = if is_assignment {
            format!(", or make it a constant with \"let {} = …\"", quoted())
        } else {
            String::new()
        };
        Err(Error::new(format!(
            "\"{0}\" has no domain, and is no value of one; give it a domain with a line such as \"{0} in 1..4\"{other_way}",
            quoted()
        )))
    }

    /// Looks up a name such as `x_i` or `x_2` as the array entry `x[i]` or `x[2]`.
    pub fn subscripted(&mut self, name: &str) -> Result<Option<Value>> {
        let Some((array, index)) = name.rsplit_once('_').filter(|(array, _)| self.domains.arrays.contains_key(*array))
        else {
            return Ok(None);
        };
        let index = index.parse().ok().or_else(|| self.constant(index)?.as_number());
        match index {
            // The first pass only asks whether the entry exists, so a missing one is not an error there.
            Some(index) if self.builder.is_none() => {
                Ok(self.domains.arrays[array].get(&vec![index]).map(|&variable| self.variable(variable)))
            }
            index => index.map(|index| self.entries(array, &[index])).transpose(),
        }
    }

    /// Returns the entry of a list or an array at these indices. With fewer indices than it has dimensions, it returns
    /// all the entries whose indices begin with them.
    pub fn entries(&mut self, name: &str, indices: &[i64]) -> Result<Value> {
        let missing =
            |known: String| Error::new(format!("there is no {}; {known}", excerpt(&indexed_name(name, indices))));
        if let Some(mut value) = self.constant(name) {
            for &index in indices {
                let Value::List(items) = value else {
                    return Err(missing("that is more indices than the list has".to_owned()));
                };
                let item = usize::try_from(index).ok().and_then(|index| items.get(index.checked_sub(1)?));
                value = item.ok_or_else(|| missing(format!("that list counts from 1 to {}", items.len())))?;
            }
            return self.copied(value.clone());
        }
        let array = self.domains.arrays.get(&*composed(name)).filter(|_| self.builder.is_some());
        let Some(array) = array else {
            return Err(missing(format!(
                "declare variables as in \"{0}[1..8] in 1..8\", or a list as in \"let {0} = [3, 1, 4]\"",
                excerpt(name)
            )));
        };
        if let Some(&variable) = array.get(indices) {
            return Ok(self.variable(variable));
        }
        let below = array.range(indices.to_vec()..).take_while(|entry| entry.0.starts_with(indices));
        let items: Vec<Value> = below.map(|entry| self.variable(*entry.1)).collect();
        if let ([], Some(first), Some(last)) = (&items[..], array.keys().next(), array.keys().next_back()) {
            return Err(missing(format!(
                "they run from {} to {}",
                indexed_name(name, first),
                indexed_name(name, last)
            )));
        }
        self.spend(STEPS_FOR_AN_ITEM * items.len())?;
        Ok(Value::List(items.into()))
    }

    /// Expands nested lists and ranges into one flat list of items.
    pub fn flattened(&mut self, mut values: Vec<Value>) -> Result<Vec<Value>> {
        let mut flat = Vec::new();
        values.reverse();
        while let Some(value) = values.pop() {
            match value {
                Value::List(items) => {
                    self.spend(items.iter().map(Value::size).sum())?;
                    values.extend(items.iter().rev().cloned());
                }
                Value::Range(first, last) if first <= last => {
                    let count = last.checked_sub(first).ok_or_else(too_large)?.saturating_add(1);
                    limits::ROWS.check(count)?;
                    self.spend(STEPS_FOR_A_NUMBER * count as usize)?;
                    flat.extend((first..=last).map(Value::from));
                }
                Value::Range(..) => {}
                value => flat.push(value),
            }
            limits::ROWS.check_so_far(flat.len())?;
        }
        Ok(flat)
    }
}
