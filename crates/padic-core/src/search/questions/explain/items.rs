//! Divides a problem into items, which are the parts that a user could remove: a Sudoku's clues and placed rules, or
//! the lines of a source.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::constraints::options::Options;
use crate::error::Result;
use crate::frame::{Dataframe, Row};
use crate::problem;
use crate::problem::Problem;
use crate::search::cost_model::CostModel;
use crate::sudoku::puzzle::{Marks, Puzzle};

/// A part of a problem that could be taken out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Item {
    /// The clue or the pencil marks of a Sudoku's cell. Cells are counted from 0, row by row.
    Cell(usize),
    /// A line of the source, counted from 1.
    Line(usize),
    /// A rule that is placed on a Sudoku's grid, such as a cage. They are counted from 0.
    Rule(usize),
}

impl Item {
    /// The line of the problem's source that states the item, counted from 1. A cell has no line, and neither has a
    /// rule that was imported from a link.
    pub fn line_in(self, problem: &Problem) -> Option<usize> {
        match self {
            Self::Cell(_) => None,
            Self::Line(line) => Some(line),
            Self::Rule(place) => problem.rule_lines().get(place).copied(),
        }
    }
}

/// What an item requires: that a variable takes one of some values, or that some constraints hold.
#[derive(Clone)]
pub enum Demand {
    Values {
        variable: usize,
        allowed: Vec<u32>,
    },
    Constraints(Vec<usize>),
    /// The item has a row that no point of the domain satisfies.
    Impossible,
}

pub struct Items {
    pub model: Arc<CostModel>,
    pub names: Vec<Item>,
    pub demands: Vec<Demand>,
}

impl Items {
    pub fn clues(puzzle: &Puzzle) -> Result<Self> {
        let empty = problem::sudoku::compile(&Puzzle::empty(puzzle.geometry.clone()), &Options::default())?;
        let clues = puzzle.cells.iter().enumerate().filter(|(_, marks)| !marks.is_blank());
        let demand = |(variable, marks): (usize, &Marks)| {
            let allowed = marks.digits().map(|digit| u32::from(digit) - 1).collect();
            (Item::Cell(variable), Demand::Values { variable, allowed })
        };
        let (names, demands) = clues.map(demand).unzip();
        Ok(Self { model: Arc::new(CostModel::new(empty.into(), false)?), names, demands })
    }

    /// Makes an item of each line of the source. A row that several lines state belongs to each of them, and is
    /// enforced until all are removed.
    pub fn lines(frame: Arc<Dataframe>) -> Result<Self> {
        let model = Arc::new(CostModel::new(frame, false)?);
        let (names, demands) = demands_by(&model, |row| row.lines().map(Item::Line).collect()).into_iter().unzip();
        Ok(Self { model, names, demands })
    }
}

/// Groups the constraints by their owners, such as lines. Rows that define a helper variable have no owner, and are
/// always enforced.
pub fn demands_by<Owner: Ord>(model: &CostModel, owners: impl Fn(Row) -> Vec<Owner>) -> BTreeMap<Owner, Demand> {
    let mut demands = BTreeMap::new();
    for (index, constraint) in model.constraints.iter().enumerate().filter(|(_, own)| !model.row(own).defines_helper())
    {
        for owner in owners(model.row(constraint)) {
            if let Demand::Constraints(own) = demands.entry(owner).or_insert(Demand::Constraints(Vec::new())) {
                own.push(index);
            }
        }
    }
    for owner in model.unavoidable_rows.iter().flat_map(|&row| owners(model.frame.row(row))) {
        demands.insert(owner, Demand::Impossible);
    }
    demands
}
