//! Converts the row map's layout of columns and levels to pixels and SVG paths, and finds the mark under a pointer.

use std::fmt::Write;

use super::layout::{Layout, Mark};
use crate::browser::size::Size;

/// The gap in pixels between the map's centre line and the marks on either side.
const CLEARANCE: f64 = 3.0;
/// A margin in pixels, which leaves room for the enlarged marks of violated rows.
const MARGIN: f64 = 2.0;

#[derive(Clone, Copy, PartialEq)]
pub struct Geometry {
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub line: f64,
    pub bottom: f64,
    pub column_pitch: f64,
    level_pitch: f64,
    /// Whether there is room to name each column.
    pub is_named: bool,
    /// The size of the text.
    pub em: f64,
}

impl Geometry {
    pub fn new(layout: &Layout, size: Size) -> Self {
        let column_pitch = ((size.width - 2.0 * MARGIN) / layout.columns as f64).min(4.5 * size.em);
        let is_named = column_pitch >= 1.7 * size.em && layout.variables_in_a_column == 1;
        let names = if is_named { 1.1 * size.em } else { 0.0 };
        let levels = (layout.levels_above + layout.levels_below).max(1) as f64;
        let room = size.height - names - 2.0 * (CLEARANCE + MARGIN);
        let level_pitch = (room / levels).clamp(1.0, 1.2 * size.em);
        // Whole pixels keep the marks even, where there are enough to spare.
        let level_pitch = if level_pitch >= 4.0 { level_pitch.floor() } else { level_pitch };
        let left = ((size.width - column_pitch * layout.columns as f64) / 2.0).floor();
        let top = (names + MARGIN + (room - level_pitch * levels).max(0.0) / 2.0).floor();
        let line = (top + level_pitch * layout.levels_above as f64 + CLEARANCE).round();
        let bottom = line + CLEARANCE + level_pitch * layout.levels_below as f64;
        Self { left, right: size.width - left, top, line, bottom, column_pitch, level_pitch, is_named, em: size.em }
    }

    pub fn column_left(&self, column: usize) -> f64 {
        self.left + self.column_pitch * column as f64
    }

    /// The column and the level under a pointer, whether or not a mark is there.
    pub fn mark_at(&self, x: f64, y: f64) -> Mark {
        let depth = (((y - self.line).abs() - CLEARANCE).max(0.0) / self.level_pitch) as isize;
        let column = ((x - self.left) / self.column_pitch).max(0.0) as usize;
        Mark { column, level: if y < self.line { depth } else { -1 - depth } }
    }

    /// Returns one SVG path that draws all these marks.
    pub fn path(&self, marks: impl Iterator<Item = Mark>, emphasis: Emphasis) -> String {
        let width = emphasis.side(self.column_pitch.min(3.0 * self.level_pitch));
        let height = emphasis.side(self.level_pitch);
        let mut marks: Vec<Mark> = marks.collect();
        marks.sort_unstable();
        marks.dedup();
        let mut path = String::new();
        for Mark { column, level } in marks {
            let clearance = if level < 0 { CLEARANCE } else { -CLEARANCE };
            let middle = self.line + clearance - self.level_pitch * (level as f64 + 0.5);
            let x = (self.column_left(column) + (self.column_pitch - f64::from(width)) / 2.0).floor() as i32;
            let y = (middle - f64::from(height) / 2.0).ceil() as i32;
            let _ = write!(path, "M{x} {y}h{width}v{height}h-{width}z");
        }
        path
    }
}

#[derive(Clone, Copy)]
pub enum Emphasis {
    Plain,
    Violated,
    Ring,
}

impl Emphasis {
    /// Returns the side of a mark in pixels. Where there is room, plain marks shrink so that a violated one stands out.
    /// Where there is not, the violated mark overlaps its neighbours.
    fn side(self, pitch: f64) -> i32 {
        let is_roomy = pitch >= 9.0;
        let plain = if is_roomy { (0.62 * pitch).round() } else { (pitch - 1.0).round().max(1.0) };
        let violated = if is_roomy { plain + 2.0 * ((pitch - plain) / 2.0).floor() } else { plain + 4.0 };
        match self {
            Self::Plain => plain as i32,
            Self::Violated if pitch < 3.5 => plain as i32 + 2,
            Self::Violated => violated as i32,
            Self::Ring => violated as i32 + 2,
        }
    }
}
