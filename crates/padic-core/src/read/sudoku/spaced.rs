//! Reads grids in which a blank is a space, so that only the position of a digit on its line says which cell it is in.

use super::cells::{is_bar, is_rule};
use super::layouts::Attempt;
use crate::read::evidence::LOOKED_AT;
use crate::read::numbered;
use crate::sudoku::geometry::SIDES;
use crate::sudoku::puzzle::{Marks, Puzzle};

/// Reads nine lines with one digit or space for each cell. The lines may have lost their trailing spaces.
pub fn spaces_for_blanks(text: &str) -> Option<Attempt> {
    let mut lines = numbered(text).filter(|(_, line)| !line.starts_with('#'));
    let (numbers, rows): (Vec<usize>, Vec<&str>) = lines.by_ref().take(9).unzip();
    let is_row = |row: &&str| row.trim_end().len() <= 9 && row.bytes().all(|byte| matches!(byte, b' ' | b'1'..=b'9'));
    let is_spaced_out = |row: &&str| row.as_bytes().iter().skip(1).step_by(2).all(|&byte| byte == b' ');
    if rows.len() < 9
        || !rows.iter().all(is_row)
        || rows.iter().all(is_spaced_out)
        || !rows.iter().any(|row| row.len() >= 9 && row.contains(' '))
        || lines.any(|(_, line)| !line.trim().is_empty())
    {
        return None;
    }
    let digit = |cell: usize| rows[cell / 9].as_bytes().get(cell % 9).map_or(0, |byte| byte.saturating_sub(b'0'));
    let cells = (0..81).map(digit).map(Marks::only).collect();
    Some(Attempt::read(vec![Puzzle::plain(9, cells)], numbers))
}

/// Reads rows such as `| 5 3   |   7   |       |`, where the bars fix the positions of the cells between them.
pub fn spaces_in_a_frame(text: &str) -> Option<Attempt> {
    let is_row = |(_, line): &(usize, &str)| line.contains(is_bar) && !line.contains(is_rule);
    let (numbers, rows): (Vec<usize>, Vec<&str>) = numbered(text).take(LOOKED_AT).filter(is_row).unzip();
    let side = rows.len();
    let is_plain = |row: &&str| row.chars().all(|c| is_bar(c) || matches!(c, ' ' | '1'..='9'));
    if side > 9 || !SIDES.contains(&side) || !rows.iter().all(is_plain) {
        return None;
    }
    let has_left_edge = rows.iter().all(|row| row.trim_start().starts_with(is_bar));
    let has_right_edge = rows.iter().all(|row| row.trim_end().ends_with(is_bar));
    let mut cells = Vec::new();
    for row in rows {
        let parts: Vec<&str> = row.split(is_bar).collect();
        let width = if parts.len() > 2 { parts[1].len() } else { return None };
        let boxes = &parts[usize::from(has_left_edge)..parts.len() - usize::from(has_right_edge)];
        if boxes.is_empty() || !side.is_multiple_of(boxes.len()) {
            return None;
        }
        for (place, part) in boxes.iter().enumerate() {
            // Without outer bars, the first box may have lost its leading space and the last its trailing spaces, so
            // boxes are padded.
            let padded = if place == 0 { format!("{part:>width$}") } else { format!("{:<width$}", part.trim_end()) };
            cells.extend(digits_in_box(&padded, width, side / boxes.len())?);
        }
    }
    Some(Attempt::read(vec![Puzzle::plain(side, cells)], numbers))
}

/// Reads the `count` cells between two bars, which are taken to be centred and evenly spaced. It returns `None` if a
/// digit stands at any other position.
fn digits_in_box(text: &str, width: usize, count: usize) -> Option<Vec<Marks>> {
    if text.len() != width || width < count {
        return None;
    }
    let pitch = if width + 1 == 2 * count { 2 } else { width / count };
    let margin = (width - pitch * (count - 1)) / 2;
    let digit = |place: usize| Marks::only(text.as_bytes()[margin + place * pitch].saturating_sub(b'0'));
    let cells: Vec<Marks> = (0..count).map(digit).collect();
    let found = cells.iter().filter(|marks| !marks.is_blank()).count();
    if found == text.matches(char::is_numeric).count() { Some(cells) } else { None }
}
