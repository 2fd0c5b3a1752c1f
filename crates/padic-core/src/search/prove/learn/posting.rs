//! A program as Pumpkin's variables and propagators.

use std::collections::HashSet;

use itertools::Itertools;
use pumpkin_conflict_resolvers::resolvers::ResolutionResolver;
use pumpkin_constraints::{equals, greater_than_or_equals, less_than_or_equals, not_equals};
use pumpkin_core::branching::Brancher;
use pumpkin_core::branching::branchers::autonomous_search::AutonomousSearch;
use pumpkin_core::branching::branchers::independent_variable_value_brancher::IndependentVariableValueBrancher;
use pumpkin_core::branching::value_selection::InDomainMin;
use pumpkin_core::branching::variable_selection::InputOrder;
use pumpkin_core::constraints::Constraint;
use pumpkin_core::options::{LearningOptions, SolverOptions};
use pumpkin_core::predicates::Predicate;
use pumpkin_core::proof::ConstraintTag;
use pumpkin_core::results::{ProblemSolution, SatisfactionResultUnderAssumptions as Outcome};
use pumpkin_core::variables::{AffineView, DomainId, Literal, TransformableVariable};
use pumpkin_core::{Solver, predicate};

use super::conditions::{Condition, Program};
use super::meter::{Meter, Metered};
use super::{Answer, Atom};
use crate::compile::values::{Run, Values};

/// A form with more forbidden runs than this gets a variable of its own, with holes.
const MOST_RUNS: usize = 4;
/// Keeping more slows propagation by more than they save.
const MOST_WEAK_NOGOODS: usize = 3_000;

type Term = AffineView<DomainId>;
/// The first open variable at its least. Pumpkin's own default draws random numbers, which differ between native code
/// and WebAssembly.
type InOrder = IndependentVariableValueBrancher<DomainId, InputOrder<DomainId>, InDomainMin>;

pub struct Posted {
    poster: Poster,
    /// These two take turns. Schedules need the first, and rulers and assignments are quicker by the second.
    by_activity: AutonomousSearch<InOrder>,
    in_order: InOrder,
    turns: u64,
    resolver: ResolutionResolver,
    clauses_added: usize,
    work_for_a_decision: u64,
}

struct Poster {
    solver: Solver,
    tag: ConstraintTag,
    /// The program's come first.
    variables: Vec<DomainId>,
}

impl Posted {
    pub fn new(program: &Program) -> Self {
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
        let mut poster = Poster { tag: solver.new_constraint_tag(), solver, variables: Vec::new() };
        for (variable, domain) in program.domains.iter().enumerate() {
            let bounds = program.bounds(variable);
            let own = poster.variable(bounds);
            poster.forbid_values(own, &domain.complement(), bounds, None);
        }
        for condition in &program.conditions {
            poster.condition(condition, program);
        }
        let variables = poster.variables.len() as u64;
        let terms: usize = program.conditions.iter().map(|condition| condition.terms.len()).sum();
        let in_order = || IndependentVariableValueBrancher::new(InputOrder::new(&poster.variables), InDomainMin);
        Self {
            by_activity: AutonomousSearch::new(in_order()),
            in_order: in_order(),
            turns: 0,
            poster,
            resolver: ResolutionResolver::default(),
            clauses_added: 0,
            work_for_a_decision: 1_000 + variables + 150 * terms as u64 / variables.max(1),
        }
    }

    /// Gives the work done too.
    pub fn solve(&mut self, clauses: &[Vec<Atom>], assumed: &[Atom], work: u64) -> (Answer, u64) {
        let poster = &mut self.poster;
        for clause in &clauses[self.clauses_added..] {
            poster.clause(clause.iter().map(|&atom| poster.predicate(atom)).collect());
        }
        self.clauses_added = clauses.len();
        let assumed: Vec<Predicate> = assumed.iter().map(|&atom| poster.predicate(atom)).collect();

        // Each turn begins with nothing decided, so it must be long enough to decide everything.
        let one_pass = poster.variables.len() as u64 * self.work_for_a_decision;
        let meter = Meter::new(work.max(2 * one_pass), self.work_for_a_decision);
        self.turns += 1;
        let stand_in = self.turns.is_multiple_of(2).then_some(&mut self.in_order as &mut dyn Brancher);
        let mut brancher = Metered { brancher: &mut self.by_activity, stand_in, meter: &meter };
        let answer =
            match poster.solver.satisfy_under_assumptions(&mut brancher, &mut &meter, &mut self.resolver, &assumed) {
                Outcome::Satisfiable(found) => {
                    let solution = found.solution();
                    Answer::Satisfiable(
                        poster.variables.iter().map(|&variable| solution.get_integer_value(variable).into()).collect(),
                    )
                }
                Outcome::UnsatisfiableUnderAssumptions(_) if assumed.len() == 1 => Answer::Core(vec![0]),
                Outcome::UnsatisfiableUnderAssumptions(mut refutation) => {
                    let blamed: HashSet<DomainId> =
                        refutation.extract_core().iter().map(Predicate::get_domain).collect();
                    Answer::Core(
                        assumed.iter().positions(|predicate| blamed.contains(&predicate.get_domain())).collect(),
                    )
                }
                Outcome::Unsatisfiable(_) => Answer::Core(Vec::new()),
                Outcome::Unknown(_) => Answer::Unknown,
            };
        (answer, meter.spent.get() + (1 + assumed.len() as u64) * self.work_for_a_decision)
    }
}

impl Poster {
    fn variable(&mut self, (least, most): Run) -> DomainId {
        // A solver that has met a contradiction makes no more variables, and needs none.
        let variable = if self.solver.is_inconsistent() {
            Predicate::trivially_true().get_domain()
        } else {
            self.solver.new_bounded_integer(least as i32, most as i32)
        };
        self.variables.push(variable);
        variable
    }

    fn predicate(&self, atom: Atom) -> Predicate {
        match atom {
            Atom::AtMost(variable, value) => predicate![self.variables[variable] <= value as i32],
            Atom::AtLeast(variable, value) => predicate![self.variables[variable] >= value as i32],
            Atom::Not(variable, value) => predicate![self.variables[variable] != value as i32],
        }
    }

    fn clause(&mut self, predicates: Vec<Predicate>) {
        if !self.solver.is_inconsistent() {
            self.solver.add_clause(predicates, self.tag);
        }
    }

    /// It must hold wherever `when` does, or always.
    fn post(&mut self, constraint: impl Constraint, when: Option<Literal>) {
        match when {
            _ if self.solver.is_inconsistent() => {}
            Some(literal) => self.solver.add_constraint(constraint).implied_by(literal),
            None => self.solver.add_constraint(constraint).post(),
        }
    }

    fn condition(&mut self, condition: &Condition, program: &Program) {
        let Some(range) = program.range(&condition.terms) else { return };
        let when = condition.waiver.map(|waiver| !Literal::new(self.variables[waiver]));
        let forbidden = condition.forbidden.within(range);
        if let [(variable, factor)] = condition.terms[..] {
            return self.forbid_values(
                self.variables[variable],
                &forbidden.divided(factor),
                program.bounds(variable),
                when,
            );
        }
        let mut terms: Vec<Term> =
            condition.terms.iter().map(|&(variable, factor)| self.variables[variable].scaled(factor as i32)).collect();
        if let Some(only) = forbidden.complement().within(range).single() {
            self.post(equals(terms, only as i32, self.tag), when);
        } else if forbidden.runs().len() <= MOST_RUNS {
            forbidden.runs().iter().for_each(|&run| self.forbid_run(&terms, run, range, when));
        } else {
            let total = self.variable(range);
            terms.push(total.scaled(-1));
            self.post(equals(terms, 0, self.tag), None);
            self.forbid_values(total, &forbidden, range, when);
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
        let below = less_than_or_equals(terms.to_vec(), low as i32 - 1, self.tag);
        let above = greater_than_or_equals(terms.to_vec(), high as i32 + 1, self.tag);
        if low == least {
            self.post(above, when);
        } else if high == most {
            self.post(below, when);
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
            self.post(above, Some(is_above));
            self.post(below, Some(is_below));
        }
    }
}
