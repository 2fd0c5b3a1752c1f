//! An oracle for a model's lines that uses Pumpkin, with a relaxation variable for each line.

use std::collections::HashMap;

use itertools::Itertools;

use super::items::Demand;
use super::oracle::{Oracle, Reply};
use crate::search::cost_model::{Cost, CostModel};
use crate::search::prove::learn::conditions::Program;
use crate::search::prove::learn::{Atom, Learner, LearnerAnswer};

pub struct Relaxing {
    learner: Learner,
    /// The relaxation variable of each item. The item must hold when its variable is 0.
    relaxations: Vec<usize>,
}

impl Relaxing {
    /// Builds the oracle, or returns `None` if Pumpkin cannot take the constraints.
    pub fn new(model: &CostModel, demands: &[Demand]) -> Option<Self> {
        if !Program::may_take(model) {
            return None;
        }
        let mut owners = vec![Vec::new(); model.constraints.len()];
        for (item, demand) in demands.iter().enumerate() {
            match demand {
                Demand::Constraints(constraints) => {
                    constraints.iter().for_each(|&constraint| owners[constraint].push(item))
                }
                Demand::Impossible => {}
                Demand::Values { .. } => return None,
            }
        }
        let classes: HashMap<&Vec<usize>, Cost> = owners.iter().unique().zip(0..).collect();
        let defines_helper = |constraint: usize| model.row(&model.constraints[constraint]).defines_helper();
        let class_of = |constraint: usize| {
            if defines_helper(constraint) { classes.len() as Cost } else { classes[&owners[constraint]] }
        };
        let mut program = Program::of(model, class_of)?;
        let relaxations: Vec<usize> =
            demands.iter().map(|demand| program.add_variable(matches!(demand, Demand::Impossible).into(), 1)).collect();
        let conditions = std::mem::take(&mut program.conditions);
        for mut condition in conditions {
            if defines_helper(condition.constraint) {
                program.conditions.push(condition.clone());
            }
            for &item in &owners[condition.constraint] {
                condition.relaxation = Some(relaxations[item]);
                program.conditions.push(condition.clone());
            }
        }
        (!program.is_too_large()).then(|| Self { learner: Learner::new(program), relaxations })
    }

    pub fn has_inequality(&self) -> bool {
        self.learner.program.has_inequality
    }
}

impl Oracle for Relaxing {
    fn can_answer(&self) -> bool {
        true
    }

    fn ask(&mut self, items: &[usize], work: u64) -> Reply {
        if let Some(&impossible) =
            items.iter().find(|&&item| self.learner.program.bounds(self.relaxations[item]).0 == 1)
        {
            return Reply::Fails(vec![impossible]);
        }
        // The items that are not asked about are assumed to be relaxed, or the search would try to satisfy them too.
        let atom = |(item, &relaxation): (usize, &usize)| {
            if items.binary_search(&item).is_ok() { Atom::AtMost(relaxation, 0) } else { Atom::AtLeast(relaxation, 1) }
        };
        let assumed: Vec<Atom> = self.relaxations.iter().enumerate().map(atom).collect();
        match self.learner.solve(&assumed, work) {
            LearnerAnswer::Satisfiable(_) => Reply::Holds,
            LearnerAnswer::Core(core) => {
                Reply::Fails(core.into_iter().filter(|item| items.binary_search(item).is_ok()).collect())
            }
            LearnerAnswer::Unknown => Reply::NotYet,
        }
    }
}
