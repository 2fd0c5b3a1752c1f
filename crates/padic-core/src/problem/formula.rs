//! Boolean formulas in CNF, with or without weights, and how they compile to a dataframe.
//!
//! True is 0 and false is 1. Exactly one assignment of its variables falsifies a clause, and a linear equation picks
//! that assignment out. So each clause becomes one negative row, whose residual is zero only when the clause is false.
//!
//! Invariant: a stored clause names each variable once. A tautology is not stored.

use crate::constraints::options::Options;
use crate::error::{Error, Result};
use crate::frame::labels::{self, Labels};
use crate::frame::priorities::Priorities;
use crate::frame::{Dataframe, Role, Term};
use crate::limits;
use crate::lists::Lists;
use crate::prime::Prime;

use crate::rational::Rational;
use crate::text::grouped;

/// A literal, numbered as in DIMACS: variable `i`, counted from 0, is `i + 1`, and its negation is `−(i + 1)`.
pub type Literal = i32;

pub fn variable_of(literal: Literal) -> usize {
    literal.unsigned_abs() as usize - 1
}

/// A set of clauses on Boolean variables. Tautologies are left out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Formula {
    pub(crate) names: Vec<String>,
    pub(crate) clauses: Lists<Literal>,
    /// The weight of each clause. `None` marks a hard one.
    pub(crate) weights: Vec<Option<Rational>>,
    pub(crate) lines: Vec<u32>,
    /// The line of each clause that was left out as always true.
    tautologies: Vec<u32>,
    /// Scratch space that holds, for each variable, its literal in the clause being added. Every entry is 0 between
    /// clauses.
    seen: Vec<Literal>,
}

impl Formula {
    /// Adds a clause, with repeated literals merged, unless it is a tautology.
    pub(crate) fn add(&mut self, literals: &[Literal], weight: Option<Rational>, line: usize) -> Result<()> {
        let needed = literals.iter().map(|&literal| variable_of(literal) + 1).max().unwrap_or(0);
        self.seen.resize(needed.max(self.seen.len()), 0);
        let mut is_tautology = false;
        for &literal in literals {
            is_tautology |= std::mem::replace(&mut self.seen[variable_of(literal)], literal) == -literal;
        }
        let first_uses =
            literals.iter().copied().filter(|&literal| std::mem::take(&mut self.seen[variable_of(literal)]) != 0);
        if is_tautology {
            first_uses.for_each(drop);
            self.tautologies.push(line as u32);
            return Ok(());
        }
        self.clauses.push(first_uses);
        self.weights.push(weight);
        self.lines.push(line as u32);
        limits::ROWS.check(self.clauses.len() + 2 * self.seen.len())?;
        limits::TERMS.check(self.clauses.total() + 2 * self.seen.len())
    }

    pub(crate) fn tautology_warning(&self) -> Option<String> {
        let line = self.tautologies.first()?;
        let count = self.tautologies.len();
        let subject = if count == 1 {
            format!("a clause of line {line} is")
        } else {
            format!("{} clauses, the first on line {line}, are", grouped(count))
        };
        Some(format!("{subject} always true, and so left out of the rows and the floor"))
    }

    /// Each clause's literals, numbered as in DIMACS, with its weight unless it is hard.
    pub fn clauses(&self) -> impl Iterator<Item = (&[i32], Option<&Rational>)> {
        self.clauses.iter().zip(self.weights.iter().map(Option::as_ref))
    }

    /// Whether any clause is hard, or weighs other than 1.
    pub fn is_weighted(&self) -> bool {
        self.weights.iter().any(|weight| *weight != Some(Rational::ONE))
    }

    /// The weight given to a hard clause, which is one more than the weights of all the soft clauses together.
    pub fn hard_weight(&self) -> Rational {
        self.weights.iter().flatten().cloned().chain([Rational::ONE]).sum()
    }

    /// Compiles the formula to a row for each clause and two wells for each variable. If `is_max_sat` is set, every
    /// clause with a weight is soft, even if all the weights are 1.
    pub(crate) fn compile(&self, options: &Options, is_max_sat: bool) -> Result<Dataframe> {
        limits::ROWS.check(self.clauses.len() + 2 * self.names.len())?;
        let widest = self.clauses.iter().map(<[Literal]>::len).max().unwrap_or(0);
        let prime = options.prime.unwrap_or(Prime::above(widest).max(Prime::FIVE));
        let mut frame = Dataframe::new(prime, self.names.clone());
        frame.labels = Some(options.labels);
        if !options.own_labels.is_empty() {
            labels::check_own(&options.own_labels, &self.names, prime)?;
            frame.labels = Some(Labels::Uniform);
            frame.own_labels.clone_from(&options.own_labels);
        }
        let hard = self.hard_weight();
        frame.priorities = Some(Priorities {
            has_soft: is_max_sat && self.weights.iter().any(Option::is_some),
            required_weight: (is_max_sat && self.weights.contains(&None)).then(|| hard.clone()),
            ..Priorities::default()
        });
        let mut incident = vec![Rational::ZERO; self.names.len()];
        for ((clause, weight), &line) in self.clauses.iter().zip(&self.weights).zip(&self.lines) {
            let weight = weight.as_ref().unwrap_or(&hard);
            for &literal in clause {
                incident[variable_of(literal)] += weight;
            }
            let terms = clause.iter().map(|&literal| Term::new(variable_of(literal), literal.signum().into()));
            let positive_literals = clause.iter().filter(|&&literal| literal > 0).count() as i64;
            frame.push(Role::Clause, terms, positive_literals.into(), -weight, line)?;
        }
        let weight = options.pinning_weight(&incident)?;
        for variable in 0..self.names.len() {
            for target in [Rational::ZERO, Rational::ONE] {
                frame.push(Role::Well, [Term::new(variable, 1)], target, weight.clone(), 0)?;
            }
        }
        if frame.is_labelled() && prime.get() as usize <= widest && !labels::are_cheap(&frame) {
            return Err(Error::new(format!(
                "labels other than 1 on a formula this large need a prime above the widest clause, {widest}"
            )));
        }
        Ok(frame)
    }

    /// Writes the formula as DIMACS CNF, or as WCNF if it is weighted. Comment lines give the names of the variables.
    pub fn to_dimacs(&self) -> String {
        let mut text = String::new();
        for (name, number) in self.names.iter().zip(1usize..).filter(|(name, number)| **name != format!("x{number}")) {
            text += &format!("c variable {number} is {name}\n");
        }
        let is_weighted = self.is_weighted();
        if !is_weighted {
            text += &format!("p cnf {} {}\n", self.names.len(), self.clauses.len());
        }
        for (clause, weight) in self.clauses.iter().zip(&self.weights) {
            if is_weighted {
                text += &format!("{} ", weight.as_ref().map_or("h".to_owned(), Rational::to_decimal_or_fraction));
            }
            for literal in clause {
                text += &format!("{literal} ");
            }
            text += "0\n";
        }
        // The current WCNF format has no header. So a hard tautology is added where needed, to preserve the number of
        // variables and to let a reader recognise the format.
        let last = self.names.len();
        let is_last_used = self.clauses.iter().flatten().any(|&literal| variable_of(literal) + 1 == last);
        if is_weighted && last > 0 && !(is_last_used && self.weights.contains(&None)) {
            text += &format!("h {last} -{last} 0\n");
        }
        text
    }
}
