//! Sudoku of any geometry as a special case of an all-different system.

use itertools::Itertools;

use super::Options;
use super::alldiff::{Pair, System};
use super::linear::{Linear, Relation};
use crate::error::Result;
use crate::frame::Dataframe;
use crate::lists::pairs_of;
use crate::rational::Rational;
use crate::sudoku::geometry::Geometry;
use crate::sudoku::puzzle::Puzzle;
use crate::text::named;

/// The paper's forms of the Sudoku objective.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Objective {
    /// One row for a clue, nine for a blank, and one for each of the 810 pairs of peers.
    #[default]
    Minimal,
    /// Nine wells on every cell, and a further row for each clue.
    Expanded,
    /// As minimal, but a pair that shares two units has two rows.
    PerUnit,
}

named!(Objective, "an objective", { Minimal => "minimal", Expanded => "expanded", PerUnit => "per-unit" });

pub fn compile(puzzle: &Puzzle, options: &Options) -> Result<Dataframe> {
    let geometry = &puzzle.geometry;
    let mut system = System::on_numbers((0..geometry.cell_count()).map(|cell| geometry.cell_name(cell)), geometry.side);
    for (cell, marks) in puzzle.cells.iter().enumerate() {
        match marks.clue() {
            None => system.domains.push(puzzle.domain(cell).digits().map(u32::from)),
            Some(digit) => {
                if options.objective == Objective::Expanded {
                    system.domains.push(1..=geometry.side as u32);
                } else {
                    system.domains.push([]);
                }
                system.clues.push((cell, digit.into()));
            }
        }
    }
    let pairs = match options.objective {
        Objective::PerUnit => {
            geometry.units().iter().flat_map(|unit| pairs_of(unit)).chain(geometry.chess_pairs()).collect()
        }
        Objective::Minimal | Objective::Expanded => geometry.peer_pairs(),
    };
    let pair =
        |(left, right): (usize, usize)| Pair { left: left as u32, right: right as u32, weight: Rational::ONE, line: 0 };
    system.pairs = pairs.into_iter().map(pair).collect();
    system.linear = linear_constraints(geometry);
    system.compile(options)
}

fn linear_constraints(geometry: &Geometry) -> Vec<Linear> {
    let linear = |terms, relation, constant| Linear { terms, relation, constant, weight: Rational::ONE, line: 0 };
    let mut constraints = Vec::new();
    for (a, b) in geometry.non_consecutive_pairs() {
        constraints.extend([1, -1].map(|gap| linear(vec![(a, 1), (b, -1)], Relation::Unequal, gap)));
    }
    for cage in &geometry.cages {
        constraints.push(linear(
            cage.cells.iter().map(|&cell| (cell, 1)).collect(),
            Relation::Equal,
            cage.total.into(),
        ));
    }
    constraints
}

impl Puzzle {
    /// The puzzle in the all-different text format.
    pub fn to_alldiff_text(&self) -> String {
        let geometry = &self.geometry;
        let name = |cell: usize| geometry.cell_name(cell);
        let list = |cells: &[usize], joint: &str| cells.iter().map(|&cell| name(cell)).join(joint);
        let units = geometry.units();
        let mut text = "# A Sudoku: a blank takes any digit, and a clue only its own.\n".to_owned();
        let are_blanks = |&a: &usize, &b: &usize| self.cells[a].is_blank() && self.cells[b].is_blank();
        for cells in units[..geometry.side].iter().flat_map(|row| row.chunk_by(are_blanks)) {
            let digits: Vec<String> = self.cells[cells[0]].digits().map(|digit| digit.to_string()).collect();
            let domain =
                if digits.is_empty() { format!("1..{}", geometry.side) } else { format!("{{{}}}", digits.join(", ")) };
            text += &format!("{} in {domain}\n", list(cells, ", "));
        }
        text += "# The rows, the columns, the boxes, and then any further rules.\n";
        for unit in units.iter().filter(|unit| unit.len() > 1) {
            text += &format!("alldifferent({})\n", list(unit, ", "));
        }
        for (a, b) in geometry.chess_pairs() {
            text += &format!("{} != {}\n", name(a), name(b));
        }
        for (a, b) in geometry.non_consecutive_pairs() {
            text += &format!("{0} != {1} + 1\n{0} != {1} - 1\n", name(a), name(b));
        }
        for cage in &geometry.cages {
            text += &format!("{} = {}\n", list(&cage.cells, " + "), cage.total);
        }
        text
    }
}
