//! Random puzzles with exactly one completion.

use super::completions::count;
use super::{Grid, UNITS};
use crate::random::Random;
use crate::text::named;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Difficulty {
    Easy,
    Medium,
    /// No clue can go without letting in a second completion.
    Minimal,
    /// Of many minimal puzzles, the one that takes the backtracker most guesses.
    Hard,
}

named!(Difficulty, "a difficulty", { Easy => "easy", Medium => "medium", Minimal => "minimal", Hard => "hard" });

pub fn generate(difficulty: Difficulty, seed: u64) -> Grid {
    const HARD_CANDIDATES: usize = 150;
    let mut random = Random::new(seed);
    match difficulty {
        Difficulty::Easy => dig(38, &mut random),
        Difficulty::Medium => dig(30, &mut random),
        Difficulty::Minimal => dig(0, &mut random),
        Difficulty::Hard => {
            let candidates = (0..HARD_CANDIDATES).map(|_| dig(0, &mut random));
            candidates.max_by_key(|puzzle| count(puzzle, 2, u64::MAX).guesses).unwrap_or(Grid::EMPTY)
        }
    }
}

/// Takes clues from a random full grid while the completion stays unique, down to `clues` of them.
fn dig(clues: usize, random: &mut Random) -> Grid {
    // The three diagonal boxes do not constrain one another, and can always be completed.
    let mut seeded = Grid::EMPTY;
    for unit in [18, 22, 26] {
        let mut digits = [1, 2, 3, 4, 5, 6, 7, 8, 9];
        random.shuffle(&mut digits);
        UNITS[unit].iter().zip(digits).for_each(|(&cell, digit)| seeded.0[cell] = digit);
    }
    let mut puzzle = count(&seeded, 1, u64::MAX).first.unwrap_or(seeded);
    let mut cells: Vec<usize> = (0..81).collect();
    random.shuffle(&mut cells);
    for cell in cells {
        let mut fewer = puzzle;
        fewer.0[cell] = 0;
        if fewer.clue_count() >= clues && count(&fewer, 2, u64::MAX).count == 1 {
            puzzle = fewer;
        }
    }
    puzzle
}
