//! Counts the solutions of any dataframe.
//!
//! No one method suits every problem, so three alternate in time slices: a backtracker, an exhaustive scan, and an
//! enumeration with blocking clauses. Each counts independently from zero, so the largest of their counts is a lower
//! bound, and the first to finish has the answer.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::another::{Another, Other};
use crate::constraints::options::Options;
use crate::error::Error;
use crate::frame::Dataframe;
use crate::problem::Problem;
use crate::rational::Rational;
use crate::search::cost_model::CostModel;
use crate::search::cost_model::cliques::Cliques;
use crate::search::exhaustive::{Scan, points_in};
use crate::search::prove::backtrack::{Backtracker, Mask, Network, Order, Step};
use crate::search::prove::slice_after;

/// The backtracker does this much work, in estimated nanoseconds, before the other methods begin, as it often needs no
/// more.
const HEAD_START: u64 = 20_000_000;
/// A scan is not begun if its estimated work exceeds this, which is ten minutes.
const LONGEST_SCAN: u64 = 600_000_000_000;

/// How many points of the domain meet every constraint.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// The number of solutions that are known to exist, which is an integer.
    pub solutions: Rational,
    /// Whether it is proved that there are no more.
    pub is_complete: bool,
}

/// A count in progress. Like a search, it has no clock of its own.
pub struct Counter {
    /// The number of assignments of the coefficients that are in no constraint. Those are fixed during the count, and
    /// the result is multiplied by this.
    idle_choices: Rational,
    /// The next stage of set-up. There are no tallies until the last is done.
    set_up: Option<SetUp>,
    tallies: Vec<Tally>,
    is_complete: bool,
}

enum SetUp {
    FindingCliques(Arc<CostModel>),
    ChoosingWays(Arc<CostModel>, Arc<Cliques>),
}

struct Tally {
    way: Way,
    found: u64,
    work: u64,
}

enum Way {
    Backtracking(Box<Backtracker>),
    Scanning { model: Arc<CostModel>, scan: Option<Box<Scan>>, tested: u64, points: u64 },
    Listing(Box<Another>),
}

impl Counter {
    /// Prepares a count.
    ///
    /// # Errors
    /// If a coefficient has no finite domain.
    pub fn new(frame: impl Into<Arc<Dataframe>>) -> Result<Self, Error> {
        let whole = CostModel::new(frame.into(), false)?;
        let model = Arc::new(whole.without_idle_choices());
        let sizes = whole.domains.iter().zip(model.domains.iter()).map(|(all, kept)| all.len() / kept.len());
        // Multiplying in pairs keeps the factors alike in length, which is far quicker where there are many.
        let product = sizes.filter(|&size| size > 1).map(BigInt::from).tree_reduce(|a, b| a * b);
        let idle_choices = product.map_or(Rational::ONE, Rational::integer);
        let is_complete = model.unavoidable > 0;
        let set_up = (!is_complete).then_some(SetUp::FindingCliques(model));
        let mut counter = Self { idle_choices, set_up, tallies: Vec::new(), is_complete };
        while !whole.is_large && counter.set_up() {}
        Ok(counter)
    }

    /// Does one stage of the set-up, and says whether there was one to do.
    fn set_up(&mut self) -> bool {
        match self.set_up.take() {
            Some(SetUp::FindingCliques(model)) => {
                let cliques = model.cliques().clone();
                self.is_complete = !cliques.crowded.is_empty();
                self.set_up = (!self.is_complete).then_some(SetUp::ChoosingWays(model, cliques));
            }
            Some(SetUp::ChoosingWays(model, cliques)) => self.tallies = tallies_for(model, &cliques),
            None => return false,
        }
        true
    }

    /// As [`Self::new`], for a problem. A classic Sudoku is counted without being compiled, which is quicker. The
    /// solutions of a model with an objective are the points that meet its required constraints.
    ///
    /// # Errors
    /// If the problem does not compile, or has a coefficient with no finite domain.
    pub fn of_problem(problem: &Problem, options: &Options) -> Result<Self, Error> {
        let Some(grid) = problem.puzzle().and_then(|puzzle| puzzle.classic()) else {
            return Self::new(problem.without_objective().as_ref().unwrap_or(problem).compile(options)?);
        };
        let network = Network::classic();
        let domain = |(&digit, &any): (&u8, &Mask)| if digit == 0 { any } else { 1 << (digit - 1) };
        let domains = grid.0.iter().zip(&network.domains).map(domain).collect();
        let way = Way::Backtracking(Box::new(Backtracker::new(network, domains, Order::Systematic)));
        let tallies = vec![Tally { way, found: 0, work: 0 }];
        Ok(Self { idle_choices: Rational::ONE, set_up: None, tallies, is_complete: false })
    }

    /// Whether the count is complete.
    pub fn is_finished(&self) -> bool {
        self.is_complete
    }

    /// Counts for one time slice, which takes some milliseconds.
    pub fn advance(&mut self) {
        if self.is_complete || self.set_up() {
            return;
        }
        let Some((first, rivals)) = self.tallies.split_first_mut() else { return };
        let next = match rivals.iter_mut().min_by_key(|rival| rival.work) {
            Some(rival) if first.work > first.due(rival.work) => rival,
            _ => first,
        };
        self.is_complete = next.run_slice();
    }

    /// What is known so far.
    pub fn count(&self) -> Count {
        let found = self.tallies.iter().map(|tally| tally.found).max().unwrap_or(0);
        Count { solutions: &Rational::integer(found) * &self.idle_choices, is_complete: self.is_complete }
    }
}

fn tallies_for(model: Arc<CostModel>, cliques: &Cliques) -> Vec<Tally> {
    let mut ways = Vec::new();
    if let Some(network) = Network::of_any_shape(&model, cliques) {
        let domains = network.domains.clone();
        ways.push(Way::Backtracking(Box::new(Backtracker::new(network, domains, Order::Systematic))));
    }
    if let Some(points) = model.points()
        && points < points_in(LONGEST_SCAN, &model)
    {
        ways.push(Way::Scanning { model: model.clone(), scan: None, tested: 0, points });
    }
    let is_grid = matches!(ways.first(), Some(Way::Backtracking(_))) && cliques.families.len() > 1;

    let lister = Another::of_model(model, 0);
    ways.push(Way::Listing(Box::new(if is_grid { lister.by_clauses_alone() } else { lister })));
    let tally = |way: Way| {
        let work = if matches!(way, Way::Backtracking(_)) { 0 } else { HEAD_START };
        Tally { way, found: 0, work }
    };
    ways.into_iter().map(tally).collect()
}

impl Tally {
    fn due(&self, rival_work: u64) -> u64 {
        match &self.way {
            Way::Backtracking(backtracker) => backtracker.due(rival_work),
            _ => rival_work,
        }
    }

    /// Runs this method for one time slice, and returns whether it has now counted every solution.
    fn run_slice(&mut self) -> bool {
        let allowance = slice_after(self.work);
        match &mut self.way {
            Way::Backtracking(backtracker) => {
                self.work += allowance;
                while backtracker.work() < self.work {
                    match backtracker.advance(self.work - backtracker.work()) {
                        Step::Solution => self.found += 1,
                        Step::Exhausted => return true,
                        Step::OutOfWork => {}
                    }
                }
                false
            }
            Way::Scanning { model, scan, tested, points } => {
                let scan = scan.get_or_insert_with(|| Box::new(Scan::new(model)));
                let end = (*tested + points_in(allowance, model)).min(*points);
                scan.test(*tested..end);
                *tested = end;
                self.found = scan.zero_cost_points();
                self.work += allowance;
                end == *points
            }
            Way::Listing(another) => {
                let other = another.advance();
                self.work = HEAD_START + another.work();
                self.found += u64::from(matches!(other, Some(Other::Found(_))));
                other == Some(Other::NoneLeft)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_way_alone_gives_the_count() {
        for (source, solutions) in [("a or b or c\nnot a or not b", 5), ("a, b, c in 1..4\na < b\nb != c", 18)] {
            let frame = Problem::read(source, None).unwrap()[0].compile(&Options::default()).unwrap();
            let tallies = Counter::new(frame).unwrap().tallies;
            assert_eq!(tallies.len(), 3);
            for mut tally in tallies {
                while !tally.run_slice() {}
                assert_eq!(tally.found, solutions, "{source}");
            }
        }
    }
}
