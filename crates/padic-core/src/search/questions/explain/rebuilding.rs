//! An oracle for a Sudoku's clues and placed rules. For each question it compiles a puzzle that has only the items
//! asked about.
//!
//! The backtracker derives implied sums from the whole set of rules, so a rule cannot simply be switched off.

use std::sync::Arc;

use super::items::Item;
use super::oracle::{Oracle, Reply};
use crate::constraints::options::Options;
use crate::error::Result;
use crate::problem;
use crate::search::cost_model::CostModel;
use crate::search::prove::feasibility::{Feasibility, FeasibilityAnswer};
use crate::sudoku::geometry::Geometry;
use crate::sudoku::puzzle::Puzzle;

pub struct Rebuilding {
    puzzle: Puzzle,
    items: Vec<Item>,
    question: Option<(Vec<usize>, Feasibility)>,
    /// Whether the puzzle of the current question is large enough for its set-up to take several calls.
    is_large: bool,
    has_failed: bool,
}

impl Rebuilding {
    pub fn new(puzzle: Puzzle, items: Vec<Item>) -> Self {
        Self { puzzle, items, question: None, is_large: false, has_failed: false }
    }

    fn model_of(&self, kept: &[usize]) -> Result<CostModel> {
        let geometry = &self.puzzle.geometry;
        let mut part = Puzzle::empty(Geometry { placed: Vec::new(), ..geometry.clone() });
        for &place in kept {
            match self.items[place] {
                Item::Cell(cell) => part.cells[cell] = self.puzzle.cells[cell],
                Item::Rule(rule) => part.geometry.placed.push(geometry.placed[rule].clone()),
                Item::Line(_) => {}
            }
        }
        CostModel::new(Arc::new(problem::sudoku::compile(&part, &Options::default())?), false)
    }
}

impl Oracle for Rebuilding {
    fn can_answer(&self) -> bool {
        !self.has_failed
    }

    fn ask(&mut self, items: &[usize], work: u64) -> Reply {
        let Some((_, feasibility)) = self.question.as_mut().filter(|(asked, _)| asked == items) else {
            match self.model_of(items) {
                Ok(model) if model.unavoidable > 0 => return Reply::Fails(items.to_vec()),
                Ok(model) => {
                    self.is_large = model.is_large;
                    self.question = Some((items.to_vec(), Feasibility::of_floor(&Arc::new(model), 0)));
                }
                Err(_) => self.has_failed = true,
            }
            return Reply::NotYet;
        };
        if self.is_large && feasibility.set_up() {
            return Reply::NotYet;
        }
        let reply = match feasibility.advance(work) {
            FeasibilityAnswer::State(_) => Reply::Holds,
            FeasibilityAnswer::Impossible => Reply::Fails(items.to_vec()),
            FeasibilityAnswer::Unknown => return Reply::NotYet,
        };
        self.question = None;
        reply
    }
}
