//! Encodes a [`CostModel`] as CNF, with a literal for each value of each variable.
//!
//! A constraint is *relaxed* when its relaxation literal is true. Invariant: every state extends to a solution of the
//! clauses in which exactly its violated constraints are relaxed, and in every solution each violated constraint is
//! relaxed. With [`Relaxations::None`], only the states that violate nothing extend to solutions.

use std::sync::Arc;

use rustsat::types::Lit;

use super::implied::Implied;
use super::partial_sums::PartialSums;
use super::solver::Solver;
use super::supports;
use crate::error::{Error, Result};
use crate::frame::reach::extended_sums;
use crate::frame::{Row, Term};
use crate::lists::{Lists, pairs_of};
use crate::rational::Rational;
use crate::search::cost_model::cliques::Cliques;
use crate::search::cost_model::{Constraint, CostModel, Shape};
use crate::text::{excerpt, grouped};

/// The SAT solver is not given a problem that would need more clauses than this.
const MOST_CLAUSES: usize = 20_000_000;
/// The most clauses that the partial sums of all the linear forms may need together.
const MOST_PARTIAL_SUMS: usize = 1_000_000;
/// A domain of up to this size has the pairwise at-most-one encoding, and a larger one has the sequential encoding.
const LARGEST_PAIRWISE_DOMAIN: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relaxations {
    /// Every constraint must hold.
    None,
    /// Each constraint has a literal that lets it be violated.
    OneEach,
}

pub struct Encoding {
    pub solver: Solver,
    /// For each variable, a literal for each value of its domain.
    choices: Lists<Lit>,
    /// The relaxation literal of each constraint that has been encoded.
    pub relaxations: Vec<Lit>,
    kind: Relaxations,
    cliques: Arc<Cliques>,
    forms_done: usize,
    /// The encoding of the most recent linear form. It is kept because the consecutive rows of an inequality share one
    /// form.
    sums: Option<PartialSums>,
    /// The relaxation literal of the constraint whose form is only partly encoded, if there is one.
    pending: Option<Lit>,
    implied: Implied,
}

/// Estimates how many clauses the cost model needs, or returns an error if that is past a limit.
pub fn check_size(model: &CostModel) -> Result<usize> {
    if model.shape == Shape::Clauses {
        return Ok(model.constraints.len());
    }
    let mut clauses = 0;
    let mut sums_left = MOST_PARTIAL_SUMS;
    let mut last_form: &[Term] = &[];
    for constraint in &model.constraints {
        let row = model.row(constraint);
        if let Some((first, _)) = forbidden_pair(model, constraint) {
            clauses += model.domains[first].len();
        } else if model.falsifying_values(constraint).is_none() && row.terms() != last_form {
            last_form = row.terms();
            if spend_on_sums(model, row, &mut sums_left).is_none() {
                let name = excerpt(&row.name());
                let most = grouped(MOST_PARTIAL_SUMS);
                return Err(Error::new(format!(
                    "row {name} takes too many values for exact: the limit is {most} partial sums; try exhaustive or reweight"
                )));
            }
        }
        if clauses > MOST_CLAUSES {
            let most = grouped(MOST_CLAUSES);
            return Err(Error::new(format!(
                "the problem is too large for exact: the limit is {most} clauses; try reweight"
            )));
        }
    }
    Ok(clauses + MOST_PARTIAL_SUMS - sums_left)
}

/// The two variables of a constraint that forbids one value of their difference.
fn forbidden_pair(model: &CostModel, constraint: &Constraint) -> Option<(usize, usize)> {
    if constraint.wants_zero { None } else { constraint.unequal_pair().or_else(|| model.row(constraint).offset()) }
}

/// Subtracts from `budget` the number of clauses that the row's partial sums need. Returns `None` if the budget runs
/// out.
fn spend_on_sums(model: &CostModel, row: Row, budget: &mut usize) -> Option<()> {
    let mut sums = vec![Rational::ZERO];
    for term in row.terms() {
        let domain = &model.frame.coordinates()[term.variable as usize].domain;
        *budget = budget.checked_sub(sums.len().checked_mul(domain.len())?)?;
        sums = extended_sums(&sums, &term.coefficient, domain);
    }
    Some(())
}

fn literal_of(choices: &Lists<Lit>, falsehood: Lit, model: &CostModel, variable: usize, value: u32) -> Lit {
    model.domains[variable].binary_search(&value).map_or(falsehood, |place| choices[variable][place])
}

impl Encoding {
    pub fn new(kind: Relaxations, cliques: Arc<Cliques>) -> Self {
        Self {
            solver: Solver::new(),
            choices: Lists::default(),
            relaxations: Vec::new(),
            kind,
            cliques,
            forms_done: 0,
            sums: None,
            pending: None,
            implied: Implied::default(),
        }
    }

    /// Encodes more of the cost model, for about `work` nanoseconds, and returns whether the encoding is complete.
    pub fn extend(&mut self, model: &CostModel, work: u64) -> bool {
        let goal = self.solver.work() + work;
        while self.solver.work() < goal {
            if self.choices.len() < model.domains.len() {
                self.add_variable(model.domains[self.choices.len()].len());
            } else if let Some(constraint) = model.constraints.get(self.relaxations.len()) {
                let relaxation = match self.pending.take() {
                    Some(relaxation) => relaxation,
                    None if self.kind == Relaxations::OneEach => self.solver.fresh(),
                    None => !self.solver.truth,
                };
                let is_covered = self.kind == Relaxations::None && supports::covers(model, constraint);
                if is_covered || self.add_constraint(model, constraint, relaxation, goal) {
                    self.relaxations.push(relaxation);
                } else {
                    self.pending = Some(relaxation);
                }
            } else if self.kind == Relaxations::None
                && model.shape == Shape::General
                && let Some(form) = model.forms().and_then(|forms| forms.get(self.forms_done))
            {
                let falsehood = !self.solver.truth;
                let has = |variable, value| literal_of(&self.choices, falsehood, model, variable, value);
                supports::add(&mut self.solver, model, form, has);
                self.forms_done += 1;
            } else {
                let falsehood = !self.solver.truth;
                let has = |variable, value| literal_of(&self.choices, falsehood, model, variable, value);
                if self.implied.extend(&mut self.solver, &self.cliques, &self.relaxations, has) {
                    return true;
                }
            }
        }
        false
    }

    /// The literal that says the variable has this value.
    pub fn has(&self, model: &CostModel, variable: usize, value: u32) -> Lit {
        literal_of(&self.choices, !self.solver.truth, model, variable, value)
    }

    pub fn state(&self, model: &CostModel) -> Vec<u32> {
        let chosen = |(choices, domain): (&[Lit], &[u32])| {
            domain[choices.iter().position(|&choice| self.solver.holds(choice)).unwrap_or(0)]
        };
        self.choices.iter().zip(model.domains.iter()).map(chosen).collect()
    }

    fn add_variable(&mut self, size: usize) {
        let solver = &mut self.solver;
        let first = if size == 1 { solver.truth } else { solver.fresh() };
        if size <= 2 {
            return self.choices.push([first, !first].into_iter().take(size));
        }
        let choices: Vec<Lit> = [first].into_iter().chain((1..size).map(|_| solver.fresh())).collect();
        solver.add(choices.iter().copied());
        if size <= LARGEST_PAIRWISE_DOMAIN {
            for (a, b) in pairs_of(&choices) {
                solver.add([!a, !b]);
            }
        } else {
            let mut earlier = first;
            for &choice in &choices[1..] {
                let so_far = solver.fresh();
                solver.add([!earlier, !choice]);
                solver.add([!earlier, so_far]);
                solver.add([!choice, so_far]);
                earlier = so_far;
            }
        }
        self.choices.push(choices);
    }

    /// Encodes the constraint, and returns whether it is complete. It is not if the solver's work reached `goal`
    /// partway through its form.
    fn add_constraint(&mut self, model: &CostModel, constraint: &Constraint, relaxation: Lit, goal: u64) -> bool {
        let row = model.row(constraint);
        if let Some((a, b)) = constraint.unequal_pair() {
            for &value in &model.domains[a] {
                self.solver.add([!self.has(model, a, value), !self.has(model, b, value), relaxation]);
            }
        } else if let Some(failing) = model.falsifying_values(constraint) {
            let clause: Vec<Lit> =
                failing.map(|(variable, value)| !self.has(model, variable, value)).chain([relaxation]).collect();
            self.solver.add(clause);
        } else if let Some((a, b)) = forbidden_pair(model, constraint) {
            for &value in &model.domains[a] {
                if let Ok(other) =
                    model.alphabet.binary_search(&(&model.alphabet[value as usize] - row.uniform_target()))
                {
                    self.solver.add([!self.has(model, a, value), !self.has(model, b, other as u32), relaxation]);
                }
            }
        } else {
            return self.add_sum(model, constraint, relaxation, goal);
        }
        true
    }

    fn add_sum(&mut self, model: &CostModel, constraint: &Constraint, relaxation: Lit, goal: u64) -> bool {
        let row = model.row(constraint);
        self.sums.take_if(|sums| sums.form != row.terms());
        let sums = self.sums.get_or_insert_with(|| PartialSums::new(row.terms(), self.solver.truth));
        while sums.totals().is_none() && self.solver.work() < goal {
            sums.extend(&mut self.solver, model, &self.choices);
        }
        let Some(totals) = sums.totals() else { return false };
        if constraint.wants_zero {
            for (_, &reached) in totals.iter().filter(|(total, _)| *total != row.uniform_target()) {
                self.solver.add([!reached, relaxation]);
            }
        } else if let Some(&reached) = totals.get(row.uniform_target()) {
            self.solver.add([!reached, relaxation]);
        }
        true
    }
}
