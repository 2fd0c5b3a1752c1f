//! A linear form as clauses: a literal for each partial sum, forced by the sum before it and the next variable's value.

use std::collections::BTreeMap;

use rustsat::types::Lit;

use super::solver::Solver;
use crate::frame::Term;
use crate::lists::Lists;
use crate::rational::Rational;
use crate::search::cost_model::CostModel;

/// Finding a partial sum among the others costs this much, in about nanoseconds.
const WORK_FOR_A_SUM: u64 = 100;

/// The encoding of one form in progress. A form can take a million clauses, so it is encoded one value of one variable
/// at a time.
pub struct PartialSums {
    pub form: Vec<Term>,
    /// The index of the next term. `place` is the index of the next value in that term's domain.
    term: usize,
    place: usize,
    /// A literal for each sum of the terms before `term`. `next` has the sums that include `term`, as far as they are
    /// encoded.
    reached: BTreeMap<Rational, Lit>,
    next: BTreeMap<Rational, Lit>,
}

impl PartialSums {
    pub fn new(form: &[Term], truth: Lit) -> Self {
        let reached = BTreeMap::from([(Rational::ZERO, truth)]);
        Self { form: form.to_vec(), term: 0, place: 0, reached, next: BTreeMap::new() }
    }

    /// A literal for each total of the form, once all of it is encoded.
    pub fn totals(&self) -> Option<&BTreeMap<Rational, Lit>> {
        (self.term == self.form.len()).then_some(&self.reached)
    }

    /// Encodes the next value. `choices` has a literal for each value of each variable.
    pub fn extend(&mut self, solver: &mut Solver, model: &CostModel, choices: &Lists<Lit>) {
        let term = &self.form[self.term];
        let variable = term.variable as usize;
        let choice = choices[variable][self.place];
        let part = &term.coefficient * &model.alphabet[model.domains[variable][self.place] as usize];
        for (sum, &before) in &self.reached {
            let after = *self.next.entry(sum + &part).or_insert_with(|| solver.fresh());
            solver.add([!before, !choice, after]);
        }
        solver.add_work(WORK_FOR_A_SUM * self.reached.len() as u64);
        self.place += 1;
        if self.place == model.domains[variable].len() {
            self.reached = std::mem::take(&mut self.next);
            self.term += 1;
            self.place = 0;
        }
    }
}
