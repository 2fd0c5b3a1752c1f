//! The scene that introduces rewards. It shows two cells with their wells, and one row of negative weight that pays
//! them for differing.

use padic_core::frame::{Ledger, Metric};
use padic_core::{Dataframe, Kind, Rational};
use yew::prelude::*;

use super::cells::point_of;
use super::drawing::{Panel, Place, Press, block, text};
use super::{Words, arrow, compiled, scene};
use crate::browser::size::Size;
use crate::components::notation::decimal;

const VALUES: i64 = 6;

#[component]
pub fn TwoCells() -> Html {
    let frame = use_ref(|| compiled("left, right in 1..4\nleft != right", Kind::Alldiff));
    let pair = use_state_eq(|| [2, 2]);
    let setter = pair.setter();
    let on_pair = Callback::from(move |pair: [i64; 2]| setter.set(pair.map(|value| value.clamp(0, VALUES - 1))));
    let pair = *pair;
    let on_press = on_pair.reform(|press: Press| View::new(press.size).pair_at(press.place));
    let draw = {
        let frame = frame.clone();
        let on_pair = on_pair.clone();
        Callback::from(move |size| View::new(size).draw(&frame, pair, &on_pair))
    };

    let ledger = Ledger::at(&frame, &point_of(&pair));
    let is_lowest = Some(ledger.loss()) == frame.floor();
    let cell = |(place, name): (usize, &'static str)| {
        let mut next = pair;
        next[place] = (pair[place] + 1) % VALUES;
        html! { <button type="button" aria-label={format!("{name} cell: {}", pair[place])} onclick={on_pair.reform(move |_| next)}>{pair[place]}</button> }
    };
    let line = |class: &'static str, name: String, amount: &Rational| html! { <div {class}><dt>{name}</dt><dd>{decimal(amount)}</dd></div> };
    let weight = frame.coordinates()[0].pinning_weight.clone();
    let misses = |cell: usize| {
        let wells = frame.rows().filter(|row| row.pinned_variable() == Some(cell));
        decimal(&wells.map(|row| row.evaluate_state(&point_of(&pair), Metric::Padic).norm).sum())
    };
    let words = if is_lowest {
        Words::Success("Two digits that differ: nothing is lower. That is Sudoku's rule, for one pair.".into())
    } else if ledger.gap.strays.count > 0 {
        Words::Task("Leaving the wells costs more than a reward pays. Find the lowest total.".into())
    } else {
        Words::Task("Equal cells earn no reward. Find the lowest total.".into())
    };
    let panels = html! {
        <>
            <div class="panel sums">
                <div class="pair">{for [(0, "Left"), (1, "Right")].map(cell)}</div>
                <dl>
                    {line("positive", format!("wells: ({} + {}) × {}", misses(0), misses(1), decimal(&weight)), &ledger.wells)}
                    {line("negative", "reward".into(), &ledger.rewards)}
                    {line(if is_lowest { "sum good" } else { "sum" }, "total error".into(), &ledger.loss())}
                </dl>
            </div>
            <Panel label="The total for every pair of values" {draw} {on_press} />
        </>
    };
    scene("two-cells", panels, words)
}

struct View {
    /// The bottom left corner of the table.
    origin: Place,
    tile: f64,
    em: f64,
}

impl View {
    fn new(Size { width, height, em }: Size) -> Self {
        let margin = 2.4 * em;
        let side = (width.min(height) - margin).max(0.0);
        Self { origin: ((width - side + margin) / 2.0, (height + side - margin) / 2.0), tile: side / VALUES as f64, em }
    }

    fn middle(&self, [left, right]: [f64; 2]) -> Place {
        (self.origin.0 + self.tile * (left + 0.5), self.origin.1 - self.tile * (right + 0.5))
    }

    fn pair_at(&self, (x, y): Place) -> [i64; 2] {
        [x - self.origin.0, self.origin.1 - y].map(|offset| (offset / self.tile).floor() as i64)
    }

    fn tile(&self, class: &'static str, pair: [i64; 2]) -> Html {
        let (x, y) = self.middle(pair.map(|value| value as f64));
        block(class, (x - self.tile / 2.0, y - self.tile / 2.0), self.tile, self.tile)
    }

    fn draw(&self, frame: &Dataframe, picked: [i64; 2], on_pair: &Callback<[i64; 2]>) -> Html {
        let entry = |(left, right): (i64, i64)| {
            let ledger = Ledger::at(frame, &point_of(&[left, right]));
            let (class, text_class) = match ledger.gap.strays.count {
                0 if Some(ledger.loss()) == frame.floor() => ("total lowest", "good"),
                0 => ("total equal", "bad"),
                _ => ("total", "soft"),
            };
            html! { <>{self.tile(class, [left, right])}{text(text_class, self.middle([left as f64, right as f64]), decimal(&ledger.loss()))}</> }
        };
        let ticks = |value: i64| {
            let (x, y) = self.middle([value as f64; 2]);
            html! { <>{text("", (x, self.origin.1 + 0.7 * self.em), value)}{text("", (self.origin.0 - 0.7 * self.em, y), value)}</> }
        };
        let (middle_x, middle_y) = self.middle([(VALUES - 1) as f64 / 2.0; 2]);
        let on_pair = on_pair.clone();
        let onkeydown = move |event: KeyboardEvent| {
            if let Some((right, up)) = arrow(&event) {
                on_pair.emit([picked[0] + right, picked[1] + up]);
            }
        };
        html! {
            <g role="application" tabindex="0" aria-label="Arrow keys change the two cells" {onkeydown}>
                {for itertools::iproduct!(0..VALUES, 0..VALUES).map(entry)}
                {self.tile("chosen", picked)}
                {for (0..VALUES).map(ticks)}
                {text("soft", (middle_x, self.origin.1 + 1.8 * self.em), "left cell")}
                <text class="soft" transform={format!("translate({} {middle_y}) rotate(-90)", self.origin.0 - 1.8 * self.em)}>{"right cell"}</text>
            </g>
        }
    }
}
