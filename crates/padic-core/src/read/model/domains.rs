//! Stores the variables of a model and their domains, and assigns the numbers that stand for named values such as
//! `red`.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::order;
use crate::constraints::system::{Array, System};
use crate::error::{Error, Result};
use crate::limits;
use crate::lists::Lists;
use crate::read::Names;

#[derive(Default)]
pub struct Domains {
    pub variables: Names,
    pub values: Names,
    /// The domain of each variable, as indices into `values`.
    allowed: Lists<u32>,
    lines: Vec<u32>,
    /// For each variable, one of its named values, or `None` if all its values are numbers.
    pub named_values: Vec<Option<usize>>,
    /// Indexed variables, by their name and then their indices.
    pub arrays: BTreeMap<String, BTreeMap<Vec<i64>, usize>>,
    /// The pairs of named values that are adjacent in some list, with the earlier one first.
    successions: BTreeSet<(usize, usize)>,
    /// For each named value, the index of its family (see `order`), if the lists put that family in a single order.
    family_of: Vec<Option<usize>>,
    /// The number that stands for each value. It is filled in by `numbered`.
    pub numbers: Vec<i64>,
}

pub fn indexed_name(name: &str, indices: &[i64]) -> String {
    if indices.is_empty() { name.to_owned() } else { format!("{name}[{}]", indices.iter().join(",")) }
}

impl Domains {
    pub fn value(&mut self, name: &str) -> Result<u32> {
        limits::VALUES.check(self.values.list.len() + usize::from(self.values.find(name).is_none()))?;
        Ok(self.values.number(name)? as u32)
    }

    pub fn is_named(&self, value: usize) -> bool {
        self.values.list[value].parse::<i64>().is_err()
    }

    /// Whether the variable's values are 0 and 1.
    pub fn is_binary(&self, variable: usize) -> bool {
        let is_bit = |&value: &u32| matches!(self.values.list[value as usize].as_str(), "0" | "1");
        self.allowed[variable].len() == 2 && self.allowed[variable].iter().all(is_bit)
    }

    /// Records the order in which a list has its named values, and returns those values.
    pub fn note_order(&mut self, listed: &[u32]) -> Vec<usize> {
        let names: Vec<usize> =
            listed.iter().map(|&value| value as usize).unique().filter(|&value| self.is_named(value)).collect();
        self.successions.extend(names.iter().copied().tuple_windows::<(usize, usize)>());
        names
    }

    /// Declares a variable for each name and indices in `places`. `listed` is their domain, in the order in which it
    /// was written.
    pub fn declare(&mut self, places: &[(String, Vec<i64>)], listed: &[u32], line: usize) -> Result<()> {
        let names = self.note_order(listed);
        let domain: Vec<u32> = listed.iter().copied().sorted_unstable().dedup().collect();
        limits::ROWS.check(domain.len() as u64 * places.len() as u64 + self.allowed.total() as u64)?;
        for (name, indices) in places {
            let variable = self.variables.number(&indexed_name(name, indices))?;
            if variable < self.allowed.len() {
                return Err(Error::new(format!(
                    "\"{}\" already has a domain",
                    crate::text::excerpt(&self.variables.list[variable])
                )));
            }
            if !indices.is_empty() {
                self.arrays.entry(name.clone()).or_default().insert(indices.clone(), variable);
            }
            self.named_values.push(names.iter().copied().min());
            self.allowed.push(domain.iter().copied());
            self.lines.push(line as u32);
        }
        Ok(())
    }

    pub fn names_by_first_use(&self) -> Vec<usize> {
        (0..self.values.list.len()).filter(|&value| self.is_named(value)).collect()
    }

    /// Returns the named values family by family, each family in its listed order if it has one. It also fills in
    /// `family_of`.
    pub fn names_as_listed(&mut self) -> Vec<usize> {
        let families = order::families(&self.names_by_first_use(), &self.successions, self.values.list.len());
        self.family_of = vec![None; self.values.list.len()];
        for (place, family) in families.iter().enumerate().filter(|(_, family)| family.is_ordered) {
            family.names.iter().for_each(|&name| self.family_of[name] = Some(place));
        }
        families.into_iter().flat_map(|family| family.names).collect()
    }

    /// Fails unless all these named values belong to one family that the lists put in a single order.
    pub fn check_order(&self, names: &BTreeSet<usize>) -> Result<()> {
        if matches!(names.iter().map(|&name| self.family_of[name]).all_equal_value(), Ok(Some(_))) {
            return Ok(());
        }
        Err(Error::new(
            "names are ordered as they are listed, and the lists do not settle one order of these; list them all in one line, as in \"let days = {Mon, Tue, Wed}\"",
        ))
    }

    /// Returns a known name that `name` may be a misspelling of, for use in an error message.
    pub fn resembling(&self, name: &str) -> Option<&str> {
        let typed = name.to_lowercase();
        let resembles = |known: &&String| {
            let known = known.to_lowercase();
            known == typed
                || (known.len().min(typed.len()) >= 3 && (known.starts_with(&typed) || typed.starts_with(&known)))
        };
        self.arrays.keys().chain(&self.variables.list).chain(&self.values.list).find(resembles).map(String::as_str)
    }

    /// Builds a system with these domains and no constraints. Numeric values stand for themselves, and the named values
    /// get the numbers after the largest, in the order of `names`.
    pub fn numbered(&mut self, names: &[usize]) -> System {
        let values = &self.values.list;
        let numbers = (0..values.len()).filter_map(|value| Some((values[value].parse::<i64>().ok()?, value)));
        let mut system =
            System { names: self.variables.list.clone(), domain_lines: self.lines.clone(), ..System::default() };
        let mut labels = vec![0; values.len()];
        self.numbers = vec![0; values.len()];
        for (label, value) in (1..).zip(numbers.sorted().map(|(_, value)| value).chain(names.iter().copied())) {
            labels[value] = label;
            self.numbers[value] =
                values[value].parse().unwrap_or(system.numbers.last().map_or(1, |last| last.saturating_add(1)));
            system.numbers.push(self.numbers[value]);
            system.values.push(values[value].clone());
        }
        for domain in self.allowed.iter() {
            system.domains.push(domain.iter().map(|&value| labels[value as usize]).sorted_unstable());
        }
        let array = |(name, entries): (&String, &BTreeMap<Vec<i64>, usize>)| Array {
            name: name.clone(),
            entries: entries.clone().into_iter().collect(),
        };
        system.arrays = self.arrays.iter().map(array).sorted_by_key(|array| array.entries[0].1).collect();
        system
    }
}
