//! Core-guided MaxSAT search: the OLL algorithm, stratified so that the heaviest constraints are assumed first. Each
//! unsatisfiable core raises a lower bound on the cost.
//!
//! Invariant: any solution costs at least `bound` plus the costs of the soft literals that it falsifies.

use std::collections::HashMap;
use std::sync::Arc;

use rustsat::encodings::card::Totalizer;
use rustsat::types::Lit;

use super::encoding::{Encoding, Relaxations};
use super::solver::SatAnswer;
use crate::search::cost_model::cliques::Cliques;
use crate::search::cost_model::{Cost, CostModel};
use crate::search::prove::Found;

/// One call makes soft literals for this many constraints, which takes about as long as the longest time slice.
const SOFT_LITERALS_IN_A_CALL: usize = 100_000;

pub struct Cores {
    encoding: Encoding,
    is_encoded: bool,
    /// How many constraints have their soft literal so far. The literals are made once the encoding is complete.
    assumed_literals: usize,
    soft_literals: Vec<SoftLiteral>,
    places: HashMap<Lit, usize>,
    /// Each totalizer counts the falsified soft literals of one core.
    counters: Vec<Totalizer>,
    /// Soft literals that cost less than this are not yet assumed.
    threshold: Cost,
    bound: Cost,
}

/// A literal that is assumed true, and the cost of falsifying it.
struct SoftLiteral {
    literal: Lit,
    cost: Cost,
    /// If the literal bounds a totalizer, the index of that totalizer in `counters` and the bound.
    bounds: Option<(usize, usize)>,
}

impl Cores {
    pub fn new(cliques: Arc<Cliques>) -> Self {
        Self {
            encoding: Encoding::new(Relaxations::OneEach, cliques),
            is_encoded: false,
            assumed_literals: 0,
            soft_literals: Vec::new(),
            places: HashMap::new(),
            counters: Vec::new(),
            threshold: 0,
            bound: 0,
        }
    }

    pub fn work(&self) -> u64 {
        self.encoding.solver.work()
    }

    /// Encodes more of the cost model, and says whether all of it is now encoded.
    fn prepare(&mut self, model: &CostModel, work: u64) -> bool {
        self.is_encoded = self.is_encoded || self.encoding.extend(model, work);
        if !self.is_encoded {
            return false;
        }
        for (place, constraint) in
            model.constraints.iter().enumerate().skip(self.assumed_literals).take(SOFT_LITERALS_IN_A_CALL)
        {
            self.soft_literal(!self.encoding.relaxations[place], constraint.cost, None);
            self.threshold = self.threshold.max(constraint.cost);
            self.assumed_literals += 1;
        }
        self.assumed_literals == model.constraints.len()
    }

    pub fn advance(&mut self, model: &CostModel, work: u64) -> Found {
        let goal = self.work() + work;
        let mut found = Found::Nothing;
        while self.prepare(model, work) && self.work() < goal {
            let assumed: Vec<Lit> = self
                .soft_literals
                .iter()
                .filter(|soft_literal| soft_literal.cost >= self.threshold)
                .map(|soft_literal| soft_literal.literal)
                .collect();
            match self.encoding.solver.solve(&assumed, work) {
                SatAnswer::Unknown => break,
                SatAnswer::Core(core) => {
                    self.relax(&core);
                    found = Found::Bound(self.bound);
                }
                // A raised bound is reported first. Nothing is lost, as the next call finds this solution again at
                // once.
                SatAnswer::Satisfiable if matches!(found, Found::Bound(_)) => break,
                SatAnswer::Satisfiable => {
                    let lighter = self
                        .soft_literals
                        .iter()
                        .map(|soft_literal| soft_literal.cost)
                        .filter(|&cost| cost < self.threshold)
                        .max();
                    self.threshold = lighter.unwrap_or(0).div_ceil(2).max(1);
                    return Found::State(self.encoding.state(model));
                }
            }
        }
        found
    }

    fn soft_literal(&mut self, literal: Lit, cost: Cost, bounds: Option<(usize, usize)>) {
        let place = *self.places.entry(literal).or_insert(self.soft_literals.len());
        match self.soft_literals.get_mut(place) {
            Some(soft_literal) => soft_literal.cost += cost,
            None => self.soft_literals.push(SoftLiteral { literal, cost, bounds }),
        }
    }

    fn assume_at_most(&mut self, counter: usize, bound: usize, cost: Cost) {
        if let Some(literal) = self.encoding.solver.at_most(&mut self.counters[counter], bound) {
            self.soft_literal(literal, cost, Some((counter, bound)));
        }
    }

    /// Relaxes a core. At least one of its soft literals must be false, so their least cost moves into the bound. A new
    /// totalizer charges the same cost for each further one that is false.
    fn relax(&mut self, core: &[Lit]) {
        let members: Vec<usize> = core.iter().map(|literal| self.places[literal]).collect();
        let least = members.iter().map(|&member| self.soft_literals[member].cost).min().unwrap_or(0);
        self.bound += least;
        for member in members {
            self.soft_literals[member].cost -= least;
            if let Some((counter, bound)) = self.soft_literals[member].bounds {
                self.assume_at_most(counter, bound + 1, least);
            }
        }
        self.encoding.solver.add(core.iter().map(|&literal| !literal));
        if core.len() > 1 {
            self.counters.push(core.iter().map(|&literal| !literal).collect());
            self.assume_at_most(self.counters.len() - 1, 1, least);
        }
    }
}
