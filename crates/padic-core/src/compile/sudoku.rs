//! Sudoku as a special case of an all-different system.

use super::Options;
use super::alldiff::{Pair, System, pairs_of};
use crate::error::Result;
use crate::frame::Dataframe;
use crate::rational::Rational;
use crate::sudoku::{Grid, UNITS, cell_name, peer_pairs};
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

pub fn compile(puzzle: &Grid, options: &Options) -> Result<Dataframe> {
    let mut system = System {
        names: (0..81).map(cell_name).collect(),
        values: (1..=9).map(|digit: u8| digit.to_string()).collect(),
        ..System::default()
    };
    for (cell, &digit) in puzzle.0.iter().enumerate() {
        let has_wells = digit == 0 || options.objective == Objective::Expanded;
        system.domains.push((1..=9).filter(|_| has_wells));
        system.clues.extend((digit != 0).then_some((cell, u32::from(digit))));
    }
    let pair =
        |(left, right): (usize, usize)| Pair { left: left as u32, right: right as u32, weight: Rational::ONE, line: 0 };
    system.pairs = match options.objective {
        Objective::PerUnit => UNITS.iter().flat_map(|unit| pairs_of(unit)).map(pair).collect(),
        Objective::Minimal | Objective::Expanded => peer_pairs().map(pair).collect(),
    };
    system.compile(options)
}

/// The puzzle in the all-different text format.
pub fn as_alldiff_text(puzzle: &Grid) -> String {
    let list = |cells: &mut dyn Iterator<Item = usize>| cells.map(cell_name).collect::<Vec<_>>().join(", ");
    let mut text = "# A Sudoku: a blank takes any digit, and a clue only its own.\n".to_owned();
    for cells in UNITS[..9].iter().flat_map(|row| row.chunk_by(|&a, &b| puzzle.0[a] == 0 && puzzle.0[b] == 0)) {
        let domain = match puzzle.0[cells[0]] {
            0 => "1..9".to_owned(),
            digit => format!("{{{digit}}}"),
        };
        text += &format!("{} in {domain}\n", list(&mut cells.iter().copied()));
    }
    text += "# Nine rows, nine columns and nine boxes.\n";
    for unit in &UNITS {
        text += &format!("alldifferent({})\n", list(&mut unit.iter().copied()));
    }
    text
}
