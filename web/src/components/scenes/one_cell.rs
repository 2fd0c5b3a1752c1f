//! The scene that introduces wells. It shows the loss of one cell with four rows, under squared error and under 5-adic
//! error.

use std::rc::Rc;

use padic_core::frame::{Metric, Row};
use padic_core::{Dataframe, Kind, Rational};
use yew::prelude::*;

use super::drawing::{Panel, Press, between, block, disc, stack, stroke, text};
use super::{Words, compiled, scene};
use crate::browser::size::Size;
use crate::browser::value_of;
use crate::components::notation::decimal;

const ROWS: &str = "cell,target,weight,prime\n1,1,1,5\n1,2,1,5\n1,3,1,5\n1,4,1,5";
const HIGHEST: i64 = 6;

#[component]
pub fn OneCell() -> Html {
    let frame = use_ref(|| compiled(ROWS, Kind::Frame));
    let value = use_state_eq(|| 0);
    let setter = value.setter();
    let on_value = Callback::from(move |value: i64| setter.set(value.clamp(0, HIGHEST)));
    let on_press = on_value.reform(|press: Press| (press.place.0 / press.size.width * (HIGHEST + 1) as f64) as i64);
    let oninput = on_value.reform(|event: InputEvent| value_of(&event).parse().unwrap_or(0));
    let value = *value;
    let panel = |label: &'static str, draw: fn(&View) -> Html| {
        let frame = frame.clone();
        let draw = Callback::from(move |size| draw(&View { size, frame: frame.clone(), value }));
        html! { <Panel {label} {draw} on_press={on_press.clone()} /> }
    };
    let loss = frame.loss(&[value.into()]).unwrap_or_default();
    let words = if Some(&loss) == frame.floor().as_ref() {
        Words::Success(format!("Row {value} now has no error. All four digits tie."))
    } else {
        Words::Task("Slide the cell to a lowest bar.".into())
    };
    let panels = html! {
        <>
            {panel("Ordinary squared error, for each value", View::squared)}
            {panel("5-adic error, for each value", View::padic)}
            <label class="cell-slider hint">
                {"The cell"}<b>{value}</b>
                <input type="range" min="0" max={HIGHEST.to_string()} value={value.to_string()} {oninput}
                    aria-valuetext={format!("{value}, with a total error of {}", decimal(&loss))} />
            </label>
        </>
    };
    scene("one-cell", panels, words)
}

struct View {
    size: Size,
    frame: Rc<Dataframe>,
    value: i64,
}

impl View {
    fn x(&self, value: f64) -> f64 {
        self.size.width * (value + 0.5) / (HIGHEST + 1) as f64
    }

    fn base(&self) -> f64 {
        self.size.height - 1.9 * self.size.em
    }

    fn y(&self, share: f64) -> f64 {
        between(self.base(), 3.2 * self.size.em, share)
    }

    fn total(&self, metric: Metric, value: &Rational) -> Rational {
        self.frame.loss_under(metric, std::slice::from_ref(value)).unwrap_or_default()
    }

    fn axis(&self, title: &'static str) -> Html {
        let em = self.size.em;
        let tick = |value: i64| {
            let place = (self.x(value as f64), self.base() + em);
            let is_present = value == self.value;
            html! { <>if is_present { {disc("leaf picked", place, 0.75 * em)} }{text(if is_present { "on-colour" } else { "" }, place, value)}</> }
        };
        html! {
            <>
                {text("title", (self.size.width / 2.0, 0.7 * em), title)}
                {block("ground", (0.0, self.base()), self.size.width, 1.5)}
                {for (0..=HIGHEST).map(tick)}
            </>
        }
    }

    /// Draws each row as a point with its error, in the same way as the scene of the fitted line.
    fn pulls(&self) -> Html {
        let em = self.size.em;
        let own = self.x(self.value as f64);
        let pull = |row: Row| {
            let point = (self.x(row.target().to_f64()), self.y(1.0 - 0.15 * row.index as f64));
            let side = if point.0 < own { -1.0 } else { 1.0 };
            html! {
                <>
                    {stroke("error", [(own, point.1), point])}{disc("datum", point, 0.3 * em)}
                    {text("soft haloed", (point.0 + side * 1.8 * em, point.1), format!("row {}", row.index + 1))}
                </>
            }
        };
        html! { <>{stroke("fit", [(own, self.y(1.06)), (own, self.y(0.48))])}{for self.frame.rows().map(pull)}</> }
    }

    fn squared(&self) -> Html {
        let tallest = self.total(Metric::Squared, &HIGHEST.into()).to_f64();
        let place =
            |value: &Rational| (self.x(value.to_f64()), self.y(self.total(Metric::Squared, value).to_f64() / tallest));
        let tenths: Vec<Rational> =
            (0..=10 * HIGHEST).filter_map(|tenth| Rational::from(tenth).checked_div(&10.into())).collect();
        let best = tenths.iter().min_by_key(|value| self.total(Metric::Squared, value)).cloned().unwrap_or_default();
        let lowest = place(&best);
        let label = (lowest.0, self.y(0.3));
        html! {
            <>
                {self.axis("Squared error")}
                {self.pulls()}
                {stroke("parabola", tenths.iter().map(place))}
                {stroke("pointer", [(label.0, label.1 + 0.7 * self.size.em), lowest])}
                {disc("missed", lowest, 0.3 * self.size.em)}
                {text("bad haloed", label, format!("best: {}, not a digit", decimal(&best)))}
                {disc("leaf picked", place(&self.value.into()), 0.3 * self.size.em)}
            </>
        }
    }

    fn padic(&self) -> Html {
        let width = 0.86 * self.size.width / (HIGHEST + 1) as f64;
        let unit = (self.base() - self.y(1.0)) / self.frame.row_count() as f64;
        let bar = |value: i64| {
            let point = [Rational::from(value)];
            let total = self.total(Metric::Padic, &point[0]);
            let class = match (value == self.value, Some(&total) == self.frame.floor().as_ref()) {
                (true, true) => "share good",
                (true, false) => "share strong",
                (false, _) => "share pale",
            };
            let middle = self.x(value as f64);
            let mut top = self.base();
            let mut parts = Vec::new();
            for row in self.frame.rows() {
                let height = unit * row.evaluate_state(&point, Metric::Padic).contribution.to_f64();
                parts.push(stack(class, (middle, top), width, [height]));
                if value == self.value && height > self.size.em {
                    parts.push(text("on-colour small", (middle, top - height / 2.0), format!("row {}", row.index + 1)));
                }
                top -= height;
            }
            html! { <>{for parts}{text("", (middle, top - 0.7 * self.size.em), decimal(&total))}</> }
        };
        html! { <>{for (0..=HIGHEST).map(bar)}{self.axis("5-adic error")}</> }
    }
}
