//! The variables of a system and their allowed values.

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
    /// Places in `values`.
    allowed: Lists<u32>,
    lines: Vec<u32>,
    /// For each variable, one of its values that is no number.
    pub named_values: Vec<Option<usize>>,
    /// Indexed variables, by their name and then their indices.
    pub arrays: BTreeMap<String, BTreeMap<Vec<i64>, usize>>,
    /// Names that a domain lists one after the other.
    successions: BTreeSet<(usize, usize)>,
    /// For each name, its family, if that has one order.
    family_of: Vec<Option<usize>>,
    /// The coefficient that stands for each value, once they are numbered.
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

    /// Gives those of the values that are names.
    pub fn note_order(&mut self, listed: &[u32]) -> Vec<usize> {
        let names: Vec<usize> =
            listed.iter().map(|&value| value as usize).unique().filter(|&value| self.is_named(value)).collect();
        self.successions.extend(names.iter().copied().tuple_windows::<(usize, usize)>());
        names
    }

    /// `listed` are the values in the order in which they were written.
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

    /// Each family of names together, and in its order where it has one.
    pub fn names_as_listed(&mut self) -> Vec<usize> {
        let families = order::families(&self.names_by_first_use(), &self.successions, self.values.list.len());
        self.family_of = vec![None; self.values.list.len()];
        for (place, family) in families.iter().enumerate().filter(|(_, family)| family.is_ordered) {
            family.names.iter().for_each(|&name| self.family_of[name] = Some(place));
        }
        families.into_iter().flat_map(|family| family.names).collect()
    }

    /// An error unless the lists put all these names, and those that are listed with them, in one order.
    pub fn check_order(&self, names: &BTreeSet<usize>) -> Result<()> {
        if matches!(names.iter().map(|&name| self.family_of[name]).all_equal_value(), Ok(Some(_))) {
            return Ok(());
        }
        Err(Error::new(
            "names are ordered as they are listed, and the lists do not settle one order of these; list them all in one line, as in \"let days = {Mon, Tue, Wed}\"",
        ))
    }

    /// A name that was perhaps meant.
    pub fn resembling(&self, name: &str) -> Option<&str> {
        let typed = name.to_lowercase();
        let resembles = |known: &&String| {
            let known = known.to_lowercase();
            known == typed
                || (known.len().min(typed.len()) >= 3 && (known.starts_with(&typed) || typed.starts_with(&known)))
        };
        self.arrays.keys().chain(&self.variables.list).chain(&self.values.list).find(resembles).map(String::as_str)
    }

    /// A system with no constraints. Numbers stand for themselves, and the names follow them in the order given.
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
