//! An entropic line: any three successive cells hold one low, one middle and one high digit.

use super::prelude::*;

pub static RULE: Definition = Definition {
    names: &["entropic", "entropic-line"],
    titles: &[],
    label: "Entropic line",
    sentence: "Any three cells in a run hold a low, a middle and a high digit.",
    becomes: "Nearby digits are read as one number, with a reward for avoiding each pair from the same third.",
    gesture: Gesture::Path { least: 2 },
    numbers: Numbers::None,
    f_puzzles: FPuzzles::Own { key: "entropicline", read: read_f_puzzles, write: write_usual },
    iss: &[Iss { name: "Entropic", read: read_iss }],
    constrain,
    draw: |_, pen| pen.line(BROAD, Ink::Orange),
};

fn constrain(placed: &Placed, rows: &mut Constraints) {
    let side = rows.side();
    if side % 3 != 0 {
        rows.dispute = Some("an entropic line on a grid whose digits do not fall into thirds");
    }
    let third = |digit: i64| 3 * (digit - 1) / side;
    for (a, b) in pairs_in_windows(&placed.cells, 3) {
        rows.pair_table(a, b, |a, b| third(a) != third(b));
    }
}

/// Reads an entropic line from f-puzzles. If the digits do not divide into thirds, f-puzzles makes the low and the high
/// group the same size. This rule groups them differently, so such a line becomes a table on each three successive
/// cells.
fn read_f_puzzles(entry: &mut Entry) -> Result<()> {
    let side = entry.geometry.side as i64;
    if side % 3 == 0 {
        return entry.read_usual();
    }
    let outer = (side + 1) / 3;
    let group = |digit: i64| i64::from(digit > outer) + i64::from(digit > side - outer);
    let pairs = (1..=side).cartesian_product(1..=side).filter(|&(a, b)| group(a) != group(b));
    let pairs: Vec<i64> = pairs.flat_map(<[i64; 2]>::from).collect();
    for line in entry.lines()? {
        for run in line.windows(line.len().clamp(1, 3)) {
            entry.placed.push(Placed::new(Rule(&super::table_on_all::RULE), &pairs, run, entry.geometry)?);
            crate::limits::PLACED_RULES.check(entry.placed.len())?;
        }
    }
    Ok(())
}

/// Reads an entropic line from Interactive Sudoku Solver. That program's groups are 1 to 3, 4 to 6 and 7 to 9 on any
/// grid, so only a 9 by 9 grid is accepted.
fn read_iss(arguments: &mut Arguments) -> Result<()> {
    if arguments.geometry.side != 9 {
        return Err(iss::expected(
            &format!("{0}x{0}", arguments.geometry.side),
            "a 9x9 grid, as programs group other digits in different ways",
        ));
    }
    let cells = arguments.cells()?;
    arguments.place(&[], &cells)
}

/// Returns each pair of cells that lie within some `width` successive cells of the line.
pub fn pairs_in_windows(cells: &[usize], width: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..cells.len())
        .flat_map(move |first| cells[first..].iter().take(width).skip(1).map(move |&other| (cells[first], other)))
}
