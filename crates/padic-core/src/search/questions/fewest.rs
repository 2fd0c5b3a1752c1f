//! Finds the chromatic number of a graph. It starts from a greedy colouring and searches for one with a colour fewer,
//! until that is proved impossible or the size of a clique is reached.
//!
//! Invariant: `colouring` is proper and uses `colours` colours, and no colouring uses fewer than `at_least`.

use std::sync::Arc;

use crate::constraints::options::Options;
use crate::error::Error;
use crate::frame::Dataframe;
use crate::problem;
use crate::problem::{Content, Problem};
use crate::rational::Rational;
use crate::search::Search;
use crate::search::cost_model::cliques::{Graph, largest};
use crate::search::settings::{Method, Outcome, Settings, Status};

/// The steps allowed to the search for the largest clique, whose size is the first lower bound. It is a tuned value.
const STEPS_FOR_A_CLIQUE: u64 = 3_000_000;

/// A search for the fewest colours in progress.
pub struct Fewest {
    graph: problem::graph::Graph,
    seed: u64,
    colouring: Vec<usize>,
    colours: usize,
    at_least: usize,
    steps: u64,
    finder: Method,
    /// The running search for a colouring with one colour fewer than `colours`.
    attempt: Option<Search>,
    /// The dataframe of the next attempt, kept between the call that compiles it and the call that starts the search.
    frame: Option<Dataframe>,
}

impl Fewest {
    /// Prepares the search, or gives `None` if the problem is not a graph.
    pub fn new(problem: &Problem, seed: u64) -> Option<Self> {
        let Content::Graph(graph) = problem.content() else { return None };
        let ends = graph
            .edges
            .iter()
            .map(|edge| (edge.left.min(edge.right) as usize, edge.left.max(edge.right) as usize, None));
        let adjacency = Graph::new(graph.vertices, ends.collect());
        let colouring = greedy_colouring(&adjacency);
        Some(Self {
            graph: graph.clone(),
            seed,
            colours: colouring.iter().max().map_or(1, |highest| highest + 1),
            at_least: largest(&adjacency, STEPS_FOR_A_CLIQUE).len().max(1),
            colouring,
            steps: 0,
            // The greedy colouring comes from an ordinary algorithm, so it is not credited to the walk.
            finder: Method::Exact,
            attempt: None,
            frame: None,
        })
    }

    /// The number of colours in the best colouring so far.
    pub fn colours(&self) -> usize {
        self.colours
    }

    /// How many colours are proved to be needed.
    pub fn colours_at_least(&self) -> usize {
        self.at_least
    }

    /// The best colouring, with colours counted from 1.
    pub fn point(&self) -> Vec<Rational> {
        self.colouring.iter().map(|&colour| (colour as i64 + 1).into()).collect()
    }

    /// The best colouring, evaluated on the graph's dataframe for [`Self::colours`] colours.
    ///
    /// # Errors
    /// If that dataframe cannot be searched.
    pub fn outcome(&self, frame: impl Into<Arc<Dataframe>>) -> Result<Outcome, Error> {
        let start = self.point().into_iter().map(Some).collect();
        let at_colouring = Search::new(frame, &Settings { start, ..Settings::default() })?.outcome();
        let steps = self.steps + self.attempt.as_ref().map_or(0, Search::steps);
        Ok(Outcome { steps, steps_in_restart: steps, method: self.finder, ..at_colouring })
    }

    /// Whether the number of colours is proved least.
    pub fn is_finished(&self) -> bool {
        self.colours <= self.at_least
    }

    /// Does some milliseconds of work.
    ///
    /// # Errors
    /// If the dataframe for the next number of colours would be past a limit.
    pub fn advance(&mut self) -> Result<(), Error> {
        if self.is_finished() {
            return Ok(());
        }
        let Some(mut attempt) = self.attempt.take() else { return self.set_up() };
        attempt.advance(u64::MAX);
        if attempt.is_floor_ruled_out() {
            self.steps += attempt.steps();
            self.at_least = self.colours;
        } else if attempt.is_finished() {
            let outcome = attempt.outcome();
            debug_assert_eq!(outcome.status, Status::Floor);
            self.steps += outcome.steps;
            self.finder = outcome.method;
            self.keep(&outcome.x);
        } else {
            self.attempt = Some(attempt);
        }
        Ok(())
    }

    /// Compiling the next dataframe and starting its search each read every row, so each has a call of its own.
    fn set_up(&mut self) -> Result<(), Error> {
        match self.frame.take() {
            Some(frame) => self.attempt = Some(Search::new(frame, &Settings::new(Method::Auto, self.seed))?),
            None => {
                let options = Options { colours: Some(self.colours - 1), ..Options::default() };
                self.frame = Some(self.graph.compile(&options)?);
            }
        }
        Ok(())
    }

    /// Records a colouring as the best, and renumbers its colours because some may be unused.
    fn keep(&mut self, point: &[Rational]) {
        let mut used = point.to_vec();
        used.sort_unstable();
        used.dedup();
        self.colouring = point.iter().map(|colour| used.partition_point(|other| other < colour)).collect();
        self.colours = used.len();
    }
}

/// Gives each vertex the first colour that is free, beginning with those of the highest degree.
fn greedy_colouring(graph: &Graph) -> Vec<usize> {
    let mut order: Vec<usize> = (0..graph.vertex_count()).collect();
    order.sort_by_key(|&vertex| std::cmp::Reverse(graph.neighbours(vertex).len()));
    let mut colouring = vec![usize::MAX; order.len()];
    for vertex in order {
        let mut is_taken = vec![false; graph.neighbours(vertex).len() + 1];
        for &other in graph.neighbours(vertex) {
            if let Some(taken) = is_taken.get_mut(colouring[other as usize]) {
                *taken = true;
            }
        }
        colouring[vertex] = is_taken.iter().take_while(|&&taken| taken).count();
    }
    colouring
}
