//! Posts a [`Program`] to Pumpkin as variables and propagators, a part at a time.

use pumpkin_constraints::{equals, less_than_or_equals, not_equals};
use pumpkin_core::constraints::Constraint;
use pumpkin_core::options::{LearningOptions, SolverOptions};
use pumpkin_core::predicates::Predicate;
use pumpkin_core::proof::ConstraintTag;
use pumpkin_core::variables::{DomainId, Literal, TransformableVariable};
use pumpkin_core::{Solver, predicate};

use super::Atom;
use super::conditions::{Condition, MOST_RUNS, Program, WORK_FOR_A_SOLVER, WORK_FOR_A_TERM};
use super::meter::Meter;
use super::observer::Observer;
use super::wide_sum::{Term, WideSum};
use crate::constraints::values::{Run, Values};

/// The most learned nogoods kept in each of the two weaker LBD tiers. Keeping more slows propagation by more than they
/// save.
const MOST_WEAK_NOGOODS: usize = 3_000;
/// A sum of more terms than this is a [`WideSum`]. On fewer, Pumpkin's own propagator is as quick.
const MOST_NARROW_TERMS: usize = 32;

pub struct Poster {
    pub solver: Solver,
    pub meter: Meter,
    /// Pumpkin's variables. The program's own come first, and the auxiliary ones made while posting follow.
    pub variables: Vec<DomainId>,
    /// A variable that is in no constraint, and is created first and decided last. Before each decision Pumpkin scans
    /// for any unfixed variable from the first on, and this one ends the scan at once.
    pub sentinel: DomainId,
    tag: ConstraintTag,
    /// How many of the posted conditions each variable is in.
    degrees: Vec<u64>,
    conditions_posted: usize,
}

impl Poster {
    pub fn new() -> Self {
        let learning_options = LearningOptions {
            max_num_high_lbd_nogoods: MOST_WEAK_NOGOODS,
            max_num_mid_lbd_nogoods: MOST_WEAK_NOGOODS,
            ..LearningOptions::default()
        };
        let mut solver = Solver::with_options(SolverOptions {
            memory_preallocated: 1,
            learning_options,
            ..SolverOptions::default()
        });
        let meter = Meter::default();
        meter.charge(WORK_FOR_A_SOLVER);
        Self {
            tag: solver.new_constraint_tag(),
            sentinel: solver.new_bounded_integer(0, 1),
            solver,
            meter,
            variables: Vec::new(),
            degrees: Vec::new(),
            conditions_posted: 0,
        }
    }

    /// Posts more of the program, for about `work` nanoseconds, and returns whether all of it is now posted.
    pub fn extend(&mut self, program: &Program, work: u64) -> bool {
        let goal = self.meter.spent() + work;
        while self.meter.spent() < goal {
            if let Some(domain) = program.domains.get(self.variables.len()) {
                let bounds = program.bounds(self.variables.len());
                let own = self.variable(bounds);
                self.forbid_values(own, &domain.complement(), bounds, None);
            } else if let Some(condition) = program.conditions.get(self.conditions_posted) {
                self.condition(condition, program);
                self.conditions_posted += 1;
            } else {
                let degrees = self.variables.iter().copied().zip(std::mem::take(&mut self.degrees)).collect();
                self.post(Observer::new(degrees, &self.meter), None);
                return true;
            }
        }
        false
    }

    fn variable(&mut self, (least, most): Run) -> DomainId {
        // An inconsistent solver cannot create variables, and needs none, so a placeholder is used.
        let variable = if self.solver.is_inconsistent() {
            Predicate::trivially_true().get_domain()
        } else {
            self.solver.new_bounded_integer(least as i32, most as i32)
        };
        self.meter.charge(WORK_FOR_A_TERM);
        self.variables.push(variable);
        self.degrees.push(0);
        variable
    }

    pub fn predicate(&self, atom: Atom) -> Predicate {
        match atom {
            Atom::AtMost(variable, value) => predicate![self.variables[variable] <= value as i32],
            Atom::AtLeast(variable, value) => predicate![self.variables[variable] >= value as i32],
            Atom::Not(variable, value) => predicate![self.variables[variable] != value as i32],
        }
    }

    pub fn clause(&mut self, predicates: Vec<Predicate>) {
        self.meter.charge(WORK_FOR_A_TERM);
        if !self.solver.is_inconsistent() {
            self.solver.add_clause(predicates, self.tag);
        }
    }

    /// Posts the constraint. If `when` is given, the constraint need hold only where that literal is true.
    fn post(&mut self, constraint: impl Constraint, when: Option<Literal>) {
        match when {
            _ if self.solver.is_inconsistent() => {}
            Some(literal) => self.solver.add_constraint(constraint).implied_by(literal),
            None => self.solver.add_constraint(constraint).post(),
        }
    }

    fn condition(&mut self, condition: &Condition, program: &Program) {
        let Some(range) = program.range(&condition.terms) else { return };
        let when = condition.relaxation.map(|relaxation| !Literal::new(self.variables[relaxation]));
        let forbidden = condition.forbidden.within(range);
        if let [(variable, factor)] = condition.terms[..] {
            return self.forbid_values(
                self.variables[variable],
                &forbidden.divided(factor),
                program.bounds(variable),
                when,
            );
        }
        self.meter.charge(WORK_FOR_A_TERM * condition.terms.len() as u64);
        for variable in condition.terms.iter().map(|term| term.0).chain(condition.relaxation) {
            self.degrees[variable] += 1;
        }
        let mut terms: Vec<Term> =
            condition.terms.iter().map(|&(variable, factor)| self.variables[variable].scaled(factor as i32)).collect();
        if let Some(only) = forbidden.complement().within(range).single() {
            self.equal_to(&terms, only, when);
        } else if forbidden.runs().len() <= MOST_RUNS {
            forbidden.runs().iter().for_each(|&run| self.forbid_run(&terms, run, range, when));
        } else {
            let total = self.variable(range);
            terms.push(total.scaled(-1));
            self.equal_to(&terms, 0, None);
            self.forbid_values(total, &forbidden, range, when);
        }
    }

    fn at_most(&mut self, terms: Vec<Term>, most: i64, when: Option<Literal>) {
        if terms.len() <= MOST_NARROW_TERMS {
            self.post(less_than_or_equals(terms, most as i32, self.tag), when);
        } else {
            self.post(WideSum { terms, most: most as i32, tag: self.tag, meter: self.meter.clone() }, when);
        }
    }

    fn at_least(&mut self, terms: &[Term], least: i64, when: Option<Literal>) {
        self.at_most(terms.iter().map(|term| term.scaled(-1)).collect(), -least, when);
    }

    fn equal_to(&mut self, terms: &[Term], total: i64, when: Option<Literal>) {
        if terms.len() <= MOST_NARROW_TERMS {
            self.post(equals(terms.to_vec(), total as i32, self.tag), when);
        } else {
            self.at_most(terms.to_vec(), total, when);
            self.at_least(terms, total, when);
        }
    }

    fn forbid_values(&mut self, variable: DomainId, forbidden: &Values, range: Run, when: Option<Literal>) {
        for &(low, high) in forbidden.within(range).runs() {
            let (low, high) = (low as i32, high as i32);
            let ways = if low == high {
                vec![predicate![variable != low]]
            } else {
                vec![predicate![variable <= low - 1], predicate![variable >= high + 1]]
            };
            self.clause(ways.into_iter().chain(when.map(|when| when.get_false_predicate())).collect());
        }
    }

    fn forbid_run(&mut self, terms: &[Term], (low, high): Run, (least, most): Run, when: Option<Literal>) {
        if low == least {
            self.at_least(terms, high + 1, when);
        } else if high == most {
            self.at_most(terms.to_vec(), low - 1, when);
        } else if low == high {
            self.post(not_equals(terms.to_vec(), low as i32, self.tag), when);
        } else {
            let is_above = Literal::new(self.variable((0, 1)));
            let is_below = match when {
                None => !is_above,
                Some(when) => {
                    let is_below = Literal::new(self.variable((0, 1)));
                    self.clause([!when, is_above, is_below].map(|literal| literal.get_true_predicate()).into());
                    is_below
                }
            };
            self.at_least(terms, high + 1, Some(is_above));
            self.at_most(terms.to_vec(), low - 1, Some(is_below));
        }
    }
}
