//! The scene that introduces the floor. The user corrects a 4 by 4 Sudoku, and sees its rewards and how far its total
//! loss is above the floor.

use std::rc::Rc;

use itertools::Itertools;
use padic_core::frame::{Derivation, Ledger};
use padic_core::sudoku::Geometry;
use padic_core::text::counted;
use padic_core::{Dataframe, Kind};
use yew::prelude::*;

use super::cells::{Cell, board, point_of};
use super::drawing::{Panel, block, disc, stack, text};
use super::{Words, compiled, scene};
use crate::browser::size::Size;
use crate::components::notation::{decimal, product};
use crate::components::stage::words;
use crate::state::document::page::Page;

const SIDE: usize = 4;
const WELLS: &str = "Blanks × the wells that each misses × their weight. It is the same whichever digits they hold. The weight beats all of a cell's rewards, and a clue has just one well.";
const PUZZLE: &str = "1 2 . 4\n3 . 1 .\n. 1 . 3\n4 . 2 1";
const FIRST_DIGITS: [i64; 16] = [1, 2, 3, 4, 3, 2, 1, 2, 2, 1, 3, 3, 4, 3, 2, 1];
/// The bar has room for this many clashes at its usual scale.
const CLASHES_IN_SIGHT: usize = 7;

#[component]
pub fn SmallGrid() -> Html {
    let frame = use_ref(|| compiled(PUZZLE, Kind::Sudoku));
    let digits = use_state_eq(|| FIRST_DIGITS);
    let on_digit = {
        let digits = digits.clone();
        Callback::from(move |(cell, digit): (usize, i64)| {
            let mut changed = *digits;
            changed[cell] = digit;
            digits.set(changed);
        })
    };
    let ledger = Ledger::at(&frame, &point_of(&*digits));
    let counted_clashes = words::of(Page::Sudoku).broken.counted(ledger.violated.len());
    let words = if ledger.violated.is_empty() {
        Words::Success("Solved! Every reward is paid, so the total is on the floor.".into())
    } else {
        Words::Task(format!("{counted_clashes}, each losing a reward. Press the blue digits to mend the grid."))
    };
    let cells = cells_of(&frame, &*digits, &ledger);
    let label = format!("The total is {}, with {counted_clashes}", decimal(&ledger.loss()));
    let draw = Callback::from(move |size| {
        let view = View { size, frame: frame.clone(), ledger: ledger.clone() };
        html! { <>{view.rewards()}{view.total()}</> }
    });
    scene(
        "small-grid",
        html! { <>{board(&Geometry::plain(SIDE), &cells, Some(&on_digit))}<Panel {label} {draw} /></> },
        words,
    )
}

/// Returns the indices of the rewards, which are the rows with negative weights.
pub fn rewards_of(frame: &Dataframe) -> Vec<u32> {
    frame.rows().filter(|row| row.weight().is_negative()).map(|row| row.index as u32).collect()
}

/// Builds the cells to draw, and marks those in violated rows. An empty cell is never marked.
pub fn cells_of(frame: &Dataframe, digits: &[i64], ledger: &Ledger) -> Vec<Cell> {
    let cell = |(&digit, domain): (&i64, &[_])| Cell { digit, is_clue: domain.len() == 1, clashes: false };
    let mut cells: Vec<Cell> = digits.iter().zip(frame.domains()).map(cell).collect();
    for variable in ledger.violated.iter().flat_map(|&row| frame.row(row as usize).variables()) {
        cells[variable].clashes = digits[variable] != 0;
    }
    cells
}

struct View {
    size: Size,
    frame: Rc<Dataframe>,
    ledger: Ledger,
}

impl View {
    fn base(&self) -> f64 {
        self.size.height - 2.0 * self.size.em
    }

    /// Draws a coin for each pair of cells that must differ.
    fn rewards(&self) -> Html {
        const COLUMNS: usize = 7;
        let em = self.size.em;
        let rewards = rewards_of(&self.frame);
        let room = 0.5 * self.size.width;
        let lines = rewards.len().div_ceil(COLUMNS) as f64;
        let pitch = (room / COLUMNS as f64).min(self.base() / lines);
        let coin = |(place, row): (usize, &u32)| {
            let x = room / 2.0 + pitch * ((place % COLUMNS) as f64 - (COLUMNS - 1) as f64 / 2.0);
            let middle = (x, self.base() - pitch * (lines - 0.5 - (place / COLUMNS) as f64));
            let is_lost = self.ledger.violated.contains(row);
            let mut cells = self
                .frame
                .row(*row as usize)
                .variables()
                .map(|cell| format!("line {}, column {}", cell / SIDE + 1, cell % SIDE + 1));
            let tip =
                format!("The cells at {} {}.", cells.join(" and at "), if is_lost { "are equal" } else { "differ" });
            html! {
                <g data-tip={tip}>
                    if is_lost { {disc("coin lost", middle, 0.45 * pitch)}{text("on-colour", middle, "×")} } else { {disc("coin", middle, 0.36 * pitch)} }
                </g>
            }
        };
        let paid = format!("{} of {}", rewards.len() - self.ledger.violated.len(), counted(rewards.len(), "reward"));
        html! { <>{for rewards.iter().enumerate().map(coin)}{text("negative", (room / 2.0, self.base() + em), paid)}</> }
    }

    fn wells(&self) -> String {
        format!("wells: {}", Derivation::of(&self.frame).products.iter().map(product).join(" + "))
    }

    fn total(&self) -> Html {
        let em = self.size.em;
        let middle = 0.78 * self.size.width;
        let width = 0.2 * self.size.width;
        let costs = self.ledger.violated.iter().map(|&row| self.frame.row(row as usize).weight().abs().to_f64());
        let unit = (self.base() - 2.8 * em) / self.ledger.violated.len().max(CLASHES_IN_SIGHT) as f64;
        let top = self.base() - unit * costs.clone().sum::<f64>();
        let sum = format!(
            "{} − {} = {}",
            decimal(&self.ledger.wells),
            decimal(&self.ledger.rewards.abs()),
            decimal(&self.ledger.loss())
        );
        let class = if self.ledger.violated.is_empty() { "large good" } else { "large" };
        html! {
            <>
                {stack("share bad", (middle, self.base()), width, costs.map(|cost| unit * cost))}
                {block("floor", (middle - width, self.base()), 2.0 * width, 0.22 * em)}
                <g data-tip={WELLS}>{text("soft small", (middle, top - 2.1 * em), self.wells())}</g>
                {text(class, (middle, top - 0.9 * em), sum)}
                {text("good", (middle, self.base() + em), format!("floor {}", decimal(&self.frame.floor().unwrap_or_default())))}
            </>
        }
    }
}
