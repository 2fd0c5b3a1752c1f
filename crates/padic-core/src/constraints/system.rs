//! A constraint system over finite domains, which is the common form of models, Sudokus and graphs before they become
//! rows.
//!
//! It compiles to a well for each allowed value of each variable, a negative row for each pair of variables that must
//! differ, and the rows of any linear constraints and objective. Within a system the q distinct values are known by the
//! *labels* 1 to q, which have nothing to do with the false labels of a Boolean formula.

use std::panic::RefUnwindSafe;
use std::sync::Arc;

use itertools::Itertools;

use super::form::Form;
use super::linear::{self, Linear, Relation};
use super::objective::LinearObjective;
use super::options::Options;
use super::values::{Run, Values};
use crate::error::Result;
use crate::frame::priorities::Priorities;
use crate::frame::{Dataframe, Role, Term};
use crate::limits;
use crate::lists::Lists;
use crate::prime::Prime;
use crate::rational::Rational;

#[derive(Clone, Debug, Default)]
pub struct System {
    pub names: Vec<String>,
    /// The user's name for each of the labels 1 to q.
    pub values: Vec<String>,
    /// The number that stands for each label in the rows, ascending. In a model without arithmetic it is the label
    /// itself.
    pub numbers: Vec<i64>,
    /// The labels of each variable's allowed values, ascending.
    pub domains: Lists<u32>,
    /// The source line of each domain, where there is a source.
    pub domain_lines: Vec<u32>,
    /// The clues of a Sudoku, as variables with their labels. Each gets a row of its own that pins it.
    pub clues: Vec<(usize, u32)>,
    /// The pairs of variables that must differ.
    pub pairs: Vec<Pair>,
    /// For each pair that is stated again, its index in `pairs` and the further source line that states it.
    pub restated: Vec<(usize, u32)>,
    /// Indices into `pairs`, each with one of that pair's [origins](crate::frame::Row::origins).
    pub pair_origins: Vec<(usize, u32)>,
    pub linear: Vec<Linear>,
    /// The auxiliary variables that the compiler added. They are numbered after the user's named variables.
    pub helpers: Vec<Helper>,
    pub goal: Option<LinearObjective>,
    /// The weight of a required constraint, if there is one. It exceeds what the soft constraints and the objective can
    /// cost together.
    pub required: Option<Rational>,
    /// For each origin of a model's rows, the source line and the iteration of the loops around that line.
    pub origins: Vec<(u32, Box<str>)>,
    pub arrays: Vec<Array>,
    /// A cryptarithm's words, as variables, with their sum last.
    pub words: Vec<Vec<usize>>,
    /// The source text. It is kept only where writing the system out again would not give the same rows.
    pub source: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Helper {
    /// A helper with no name is given a numbered one.
    pub name: Option<String>,
    pub range: Run,
    pub line: u32,
    pub meaning: Meaning,
}

/// The definition of a helper in terms of the variables before it.
#[derive(Clone, Debug)]
pub enum Meaning {
    /// The helper is 1 where the form takes one of the values, and 0 elsewhere.
    Whether(Form, Values),
    /// The helper is the maximum of the forms.
    Largest(Vec<Form>),
    /// The helper is computed from the values of these variables.
    Computed(Vec<usize>, Computation),
}

type FromValues = dyn Fn(&[i64]) -> i64 + Send + Sync + RefUnwindSafe;

#[derive(Clone)]
pub struct Computation(pub Arc<FromValues>);

impl std::fmt::Debug for Computation {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("Computation")
    }
}

/// Variables that a model declares with indices, such as `m[1..3, 1..3]`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Array {
    /// The name before the brackets.
    pub name: String,
    /// The indices of each element, in ascending order, with the index of its coefficient in a point.
    pub entries: Vec<(Vec<i64>, usize)>,
}

/// The constraint that two variables differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pair {
    pub left: u32,
    pub right: u32,
    pub weight: Rational,
    pub line: u32,
}

impl System {
    /// Creates a system whose values are the numbers 1 to `count`, with no domains or constraints yet.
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

    /// A variable's allowed numbers, ascending.
    pub fn numbers_of(&self, variable: usize) -> Vec<i64> {
        match variable.checked_sub(self.names.len()) {
            Some(helper) => (self.helpers[helper].range.0..=self.helpers[helper].range.1).collect(),
            None => self.domains[variable].iter().map(|&label| self.number_of(label)).collect(),
        }
    }

    pub fn range_of(&self, variable: usize) -> Run {
        if let Some(helper) = variable.checked_sub(self.names.len()) {
            return self.helpers[helper].range;
        }
        let domain = &self.domains[variable];
        (self.number_of(domain[0]), self.number_of(domain[domain.len() - 1]))
    }

    /// Returns the names of all the variables. The helpers come last, with generated names that clash with none of the
    /// user's.
    pub fn all_names(&self) -> Vec<String> {
        let mut stem = "helper".to_owned();
        while !self.helpers.is_empty() && self.names.iter().chain(&self.values).any(|name| name.starts_with(&stem)) {
            stem.insert(0, '_');
        }
        let name =
            |(number, helper): (usize, &Helper)| helper.name.clone().unwrap_or_else(|| format!("{stem}{number}"));
        self.names.iter().cloned().chain((1..).zip(&self.helpers).map(name)).collect()
    }

    /// Gives each helper the value that follows from the variables before it, where those are whole numbers.
    pub fn settle_helpers(&self, point: &mut [Rational]) {
        for (variable, helper) in (self.names.len()..point.len()).zip(&self.helpers) {
            let value_of = |form: &Form| {
                let terms = form.terms.iter().map(|(&own, &factor)| &point[own] * &factor.into());
                terms.chain([form.constant.into()]).sum::<Rational>().to_i64()
            };
            let value = match &helper.meaning {
                Meaning::Whether(form, allowed) => value_of(form).map(|value| allowed.contains(value).into()),
                Meaning::Largest(forms) => forms.iter().filter_map(value_of).max(),
                Meaning::Computed(inputs, Computation(compute)) => {
                    let values: Option<Vec<i64>> = inputs.iter().map(|&input| point[input].to_i64()).collect();
                    values.map(|values| compute(&values))
                }
            };
            point[variable] = value.unwrap_or(helper.range.0).into();
        }
    }

    /// Returns the weight of every constraint: first the pairs, then the linear constraints.
    pub fn weights(&self) -> impl Iterator<Item = &Rational> {
        self.pairs.iter().map(|pair| &pair.weight).chain(self.linear.iter().map(|linear| &linear.weight))
    }

    /// The weights of the constraints that the author wrote, which leaves out those that fix helpers.
    fn stated_weights(&self) -> impl Iterator<Item = &Rational> {
        let stated = self.linear.iter().filter(|linear| !linear.defines_helper);
        self.pairs.iter().map(|pair| &pair.weight).chain(stated.map(|linear| &linear.weight))
    }

    /// Whether the author stated an objective or a required constraint.
    pub fn states_requirements(&self) -> bool {
        let is_stated = |required: &Rational| self.stated_weights().contains(required);
        self.goal.is_some() || self.required.as_ref().is_some_and(is_stated)
    }

    /// Works out whether the system has soft constraints. If the author stated a required constraint or an objective,
    /// every constraint that is not required is soft. Otherwise the constraints are all hard if they all have the
    /// default weight of 1.
    fn priorities(&self) -> Priorities {
        let hard_weight = if self.states_requirements() { self.required.as_ref() } else { Some(&Rational::ONE) };
        Priorities {
            has_soft: self.stated_weights().any(|weight| Some(weight) != hard_weight),
            required_weight: self.required.clone().filter(|_| self.states_requirements()),
            ..Priorities::default()
        }
    }

    /// Renumbers the values 1 to q, in order. That preserves the meaning only if each linear constraint compares one
    /// variable with one value, or makes two variables equal, which the caller must ensure.
    pub fn relabel(&mut self) {
        for linear in &mut self.linear {
            if let ([_], Relation::Equal(number) | Relation::Unequal(number)) =
                (&linear.terms[..], &mut linear.relation)
            {
                *number = 1 + self.numbers.partition_point(|own| own < number) as i64;
            }
        }
        self.numbers = (1..=self.numbers.len() as i64).collect();
    }

    /// Gives the required constraints, which have the placeholder weight 0 until now, a weight above what the soft
    /// constraints and the objective can cost together.
    pub fn weigh_the_required(&mut self) {
        if !self.weights().any(Rational::is_zero) {
            return;
        }
        let required: Rational =
            self.weights().cloned().chain(self.goal.as_ref().map(|goal| goal.span(self))).chain([Rational::ONE]).sum();
        let weights = self
            .pairs
            .iter_mut()
            .map(|pair| &mut pair.weight)
            .chain(self.linear.iter_mut().map(|linear| &mut linear.weight));
        weights.filter(|weight| weight.is_zero()).for_each(|weight| *weight = required.clone());
        self.required = Some(required);
    }

    /// Returns a copy that has only the required constraints, with no objective and no soft constraints.
    pub fn required_part(&self) -> Self {
        let mut system = Self { goal: None, source: None, ..self.clone() };
        system.linear.retain(|linear| self.required.as_ref() == Some(&linear.weight));
        let kept: Vec<usize> =
            self.pairs.iter().positions(|pair| self.required.as_ref() == Some(&pair.weight)).collect();
        let moved = |&(place, source): &(usize, u32)| Some((kept.binary_search(&place).ok()?, source));
        system.pairs = kept.iter().map(|&place| self.pairs[place].clone()).collect();
        system.restated = self.restated.iter().filter_map(moved).collect();
        system.pair_origins = self.pair_origins.iter().filter_map(moved).collect();
        system
    }

    pub fn compile(&self, options: &Options) -> Result<Dataframe> {
        limits::ROWS.check(self.domains.total() + self.clues.len() + self.pairs.len())?;
        let objective = self.goal.as_ref().map_or(Ok(Vec::new()), |goal| goal.rows(self))?;
        let is_plain = self.linear.is_empty() && objective.is_empty() && self.helpers.is_empty();
        let (rows, least_prime) = if is_plain && self.numbers.iter().copied().eq(1..=self.numbers.len() as i64) {
            (Vec::new(), Prime::above(self.values.len()))
        } else {
            linear::expand(self.linear.iter().chain(&objective), &self.pairs_ends(), &self.pinned_numbers())?
        };
        let names = self.all_names();
        let mut incident = vec![Rational::ZERO; names.len()];
        for pair in &self.pairs {
            incident[pair.left as usize] += &pair.weight;
            incident[pair.right as usize] += &pair.weight;
        }
        for (constraint, _) in &rows {
            for &(variable, _) in &constraint.terms {
                incident[variable] += &constraint.weight;
            }
        }
        let mut frame = Dataframe::new(options.prime.unwrap_or(least_prime), names);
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
        let mut priorities = self.priorities();
        for (constraint, target) in rows {
            let row = frame.row_count();
            match priorities.definitions.last_mut() {
                _ if !constraint.defines_helper => {}
                Some(run) if run.end == row => run.end += 1,
                _ => priorities.definitions.push(row..row + 1),
            }
            constraint.push_row(&mut frame, target)?;
        }
        // The objective's rows come last, and there is one for each of its constraints.
        let objective_rows = frame.row_count() - objective.len()..frame.row_count();
        priorities.objective = self.goal.as_ref().map(|goal| goal.as_rows(self, objective_rows));
        frame.priorities = Some(priorities);
        Ok(frame)
    }

    fn pairs_ends(&self) -> Vec<(usize, usize)> {
        self.pairs.iter().map(|pair| (pair.left as usize, pair.right as usize)).collect()
    }

    /// The numbers at which each variable has a well.
    fn pinned_numbers(&self) -> Vec<Vec<i64>> {
        let mut pinned: Vec<Vec<i64>> =
            (0..self.names.len() + self.helpers.len()).map(|variable| self.numbers_of(variable)).collect();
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
        for (variable, helper) in (self.names.len()..).zip(&self.helpers) {
            for number in self.numbers_of(variable) {
                frame.push(Role::Well, [Term::new(variable, 1)], number.into(), weight.clone(), helper.line)?;
            }
        }
        Ok(())
    }
}
