//! Systems over finite domains: a well for each allowed value, a negative row for each pair that must differ, and
//! the rows of any linear constraints.

use itertools::Itertools;

use super::Options;
use super::linear::{self, Linear};
use crate::error::Result;
use crate::frame::{Dataframe, Role, Term};
use crate::limits;
use crate::lists::Lists;
use crate::prime::Prime;
use crate::rational::Rational;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct System {
    pub names: Vec<String>,
    /// The user's name for each of the labels 1 to q.
    pub values: Vec<String>,
    /// The coefficient that stands for each label, ascending. Without arithmetic it is the label itself.
    pub numbers: Vec<i64>,
    /// The labels of each variable's allowed values, ascending.
    pub domains: Lists<u32>,
    /// The source line of each domain, where there is a source.
    pub domain_lines: Vec<u32>,
    /// Variables whose value is also pinned by a row of its own.
    pub clues: Vec<(usize, u32)>,
    pub pairs: Vec<Pair>,
    /// Places in `pairs`, with further lines that state those pairs too.
    pub restated: Vec<(usize, u32)>,
    /// Places in `pairs`, with their [origins](crate::frame::Row::origins).
    pub pair_origins: Vec<(usize, u32)>,
    pub linear: Vec<Linear>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pair {
    pub left: u32,
    pub right: u32,
    pub weight: Rational,
    pub line: u32,
}

impl System {
    /// With the values 1 to `count`, and as yet no domains or constraints.
    pub fn on_numbers(names: impl Iterator<Item = String>, count: usize) -> Self {
        Self {
            names: names.collect(),
            values: (1..=count).map(|number| number.to_string()).collect(),
            numbers: (1..=count as i64).collect(),
            ..Self::default()
        }
    }

    pub fn number_of(&self, label: u32) -> i64 {
        self.numbers[label as usize - 1]
    }

    pub fn value_name(&self, number: i64) -> Option<&String> {
        self.numbers.binary_search(&number).ok().map(|place| &self.values[place])
    }

    pub fn compile(&self, options: &Options) -> Result<Dataframe> {
        limits::ROWS.check(self.domains.total() + self.clues.len() + self.pairs.len())?;
        let (rows, least_prime) =
            if self.linear.is_empty() && self.numbers.iter().copied().eq(1..=self.numbers.len() as i64) {
                (Vec::new(), Prime::above(self.values.len()))
            } else {
                linear::expand(&self.linear, &self.pairs_ends(), &self.pinned_numbers())?
            };
        let mut incident = vec![Rational::ZERO; self.names.len()];
        for pair in &self.pairs {
            incident[pair.left as usize] += &pair.weight;
            incident[pair.right as usize] += &pair.weight;
        }
        for (constraint, _) in &rows {
            for &(variable, _) in &constraint.terms {
                incident[variable] += &constraint.weight;
            }
        }
        let mut frame = Dataframe::new(options.prime.unwrap_or(least_prime), self.names.clone());
        self.push_wells(&mut frame, &options.pinning_weight(&incident)?, options)?;
        let first_pair = frame.row_count();
        let by_row = |by_pair: &[(usize, u32)]| {
            by_pair.iter().map(|&(place, source)| ((first_pair + place) as u32, source)).sorted_unstable().collect()
        };
        frame.restated = by_row(&self.restated);
        frame.origins = by_row(&self.pair_origins);
        for pair in &self.pairs {
            let terms = [Term::new(pair.left as usize, 1), Term::new(pair.right as usize, -1)];
            frame.push(Role::Difference, terms, Rational::ZERO, -&pair.weight, pair.line)?;
        }
        for (constraint, target) in rows {
            constraint.push_row(&mut frame, target)?;
        }
        Ok(frame)
    }

    fn pairs_ends(&self) -> Vec<(usize, usize)> {
        self.pairs.iter().map(|pair| (pair.left as usize, pair.right as usize)).collect()
    }

    /// The numbers at which each variable has a well.
    fn pinned_numbers(&self) -> Vec<Vec<i64>> {
        let numbers = |domain: &[u32]| domain.iter().map(|&label| self.number_of(label)).collect();
        let mut pinned: Vec<Vec<i64>> = self.domains.iter().map(numbers).collect();
        for &(variable, label) in &self.clues {
            if pinned[variable].is_empty() {
                pinned[variable].push(self.number_of(label));
            }
        }
        pinned
    }

    fn push_wells(&self, frame: &mut Dataframe, weight: &Rational, options: &Options) -> Result<()> {
        let clue_weight = options.clue_weight(weight)?;
        let mut clues = self.clues.iter().peekable();
        for (variable, domain) in self.domains.iter().enumerate() {
            let clue = clues.next_if(|clue| clue.0 == variable).map(|clue| (Role::Clue, clue.1, &clue_weight));
            let line = self.domain_lines.get(variable).copied().unwrap_or(0);
            for (role, label, weight) in domain.iter().map(|&label| (Role::Well, label, weight)).chain(clue) {
                frame.push(role, [Term::new(variable, 1)], self.number_of(label).into(), weight.clone(), line)?;
            }
        }
        Ok(())
    }
}
