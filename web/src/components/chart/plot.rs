//! Defines `Plot`, the data of a chart: its lines, its axis labels and its markers.

use padic_core::Rational;
use padic_core::search::Dot;
use padic_core::text::{as_text, csv_line};

use crate::components::notation::number;

pub struct Plot {
    pub title: &'static str,
    pub x_label: &'static str,
    pub y_label: &'static str,
    pub lines: Vec<Line>,
    pub floor: Option<Rational>,
    pub floor_label: &'static str,
    /// The steps at which restarts began.
    pub marks: Vec<u64>,
    /// Whether the horizontal axis counts steps from 0, and so may be made logarithmic.
    pub counts_steps: bool,
    pub starts_logarithmic: bool,
    /// Whether the vertical axis is labelled by the height above the floor.
    pub is_from_floor: bool,
    /// The point that the page is showing.
    pub cursor: Option<Dot>,
    /// The earlier step that the user has asked to see, which may still be being replayed.
    pub sought: Option<u64>,
    /// The caption of an arrow that comes down to the first point. It is used when the loss before the search was far
    /// above the top of the plot.
    pub drop_in: Option<String>,
}

pub struct Line {
    pub label: String,
    pub style: Style,
    pub points: Vec<(Rational, Rational)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Main,
    Second,
    /// A step line, which stays level until the next point.
    Stairs,
    Best,
    Earlier,
    /// The range that the points cover, where they are too many to tell apart.
    Band,
    /// Separate points, in one of three shapes.
    Dots(usize),
    /// A step line, in one of several colours and dash patterns.
    Series(usize),
}

impl Plot {
    pub fn new(title: &'static str, x_label: &'static str, y_label: &'static str) -> Self {
        Self {
            title,
            x_label,
            y_label,
            lines: Vec::new(),
            floor: None,
            floor_label: "floor",
            marks: Vec::new(),
            counts_steps: true,
            starts_logarithmic: false,
            is_from_floor: false,
            cursor: None,
            sought: None,
            drop_in: None,
        }
    }

    pub fn to_csv(&self) -> String {
        let rows = self.lines.iter().flat_map(|line| {
            line.points.iter().map(|(x, y)| csv_line([as_text(&line.label).into_owned(), x.to_string(), y.to_string()]))
        });
        [csv_line(["series", self.x_label, self.y_label])].into_iter().chain(rows).collect()
    }

    pub fn summary(&self) -> String {
        let ends = |line: &Line| {
            Some(format!(
                " {}: from {} to {}.",
                line.label,
                number(&line.points.first()?.1),
                number(&line.points.last()?.1)
            ))
        };
        [format!("{}: {} against {}.", self.title, self.y_label, self.x_label)]
            .into_iter()
            .chain(self.lines.iter().filter_map(ends))
            .collect()
    }
}

impl Line {
    pub fn of(label: &str, style: Style, dots: &[Dot]) -> Self {
        Self {
            label: label.to_owned(),
            style,
            points: dots.iter().map(|dot| ((dot.step as i64).into(), dot.loss.clone())).collect(),
        }
    }

    /// Builds the line of the best loss so far. A downsampled curve keeps its lowest points, so their running minimum
    /// is the true best.
    pub fn best_of(style: Style, dots: &[Dot]) -> Self {
        let mut line = Self::of("best so far", style, dots);
        let end = line.points.last().map(|point| point.0.clone());
        line.points.dedup_by(|later, kept| later.1 >= kept.1);
        line.points.extend(end.zip(line.points.last().map(|point| point.1.clone())));
        line
    }
}
