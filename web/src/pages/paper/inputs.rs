//! Helpers for the figures in the tour of the paper. `Inputs` holds the values of one figure's controls, and keeps them
//! in local storage across a reload.

use std::str::FromStr;

use yew::prelude::*;

use crate::browser::storage::Store;
use crate::components::chart::Chart;
use crate::components::chart::plot::Plot;
use crate::components::controls::{Slider, alert, checkbox, group, text_area, text_field};
use crate::shared::Shared;
use crate::state::document::{Document, whole_number};
use crate::state::formats::link;
use crate::state::run::task::{TaskHandle, use_task};

#[derive(Clone)]
pub struct Inputs {
    scope: &'static str,
    /// Each input's label and first value.
    defaults: &'static [(&'static str, &'static str)],
    values: UseStateHandle<Vec<String>>,
}

fn key(scope: &str, place: usize) -> String {
    format!("padic-workbench.paper.1.{scope}.{place}")
}

#[hook]
pub fn use_inputs(scope: &'static str, defaults: &'static [(&'static str, &'static str)]) -> Inputs {
    let kept = |(place, default): (usize, &(&str, &str))| {
        Store::Shared.get(&key(scope, place)).unwrap_or_else(|| default.1.to_owned())
    };
    Inputs { scope, defaults, values: use_state(|| defaults.iter().enumerate().map(kept).collect()) }
}

/// Provides a worker task whose result is cleared when the inputs change, so that a stale result is never shown.
#[hook]
pub fn use_task_on(inputs: &Inputs) -> TaskHandle {
    let task = use_task();
    let outdated = task.clone();
    use_effect_with((*inputs.values).clone(), move |_| outdated.stop());
    task
}

impl Inputs {
    fn place(&self, label: &str) -> usize {
        self.defaults
            .iter()
            .position(|default| default.0 == label)
            .expect("a figure reads only the inputs that it declares")
    }

    pub fn get(&self, label: &str) -> &str {
        &self.values[self.place(label)]
    }

    pub fn parsed<T: FromStr<Err = padic_core::Error>>(&self, label: &str) -> Result<T, String> {
        self.get(label).parse().map_err(|error| format!("{label}: {error}"))
    }

    pub fn whole(&self, label: &str, least: u64, most: u64) -> Result<u64, String> {
        whole_number(label, self.get(label), least, most)
    }

    fn setter(&self, label: &str) -> Callback<String> {
        let place = self.place(label);
        let scope = self.scope;
        let values = self.values.clone();
        Callback::from(move |value: String| {
            Store::Shared.set(&key(scope, place), &value);
            let mut next = (*values).clone();
            next[place] = value;
            values.set(next);
        })
    }

    pub fn field(&self, label: &str) -> Html {
        text_field(self.scope, label, self.get(label), self.defaults[self.place(label)].1, self.setter(label))
    }

    pub fn text_area(&self, label: &str) -> Html {
        text_area(self.scope, label, self.get(label), self.setter(label))
    }

    /// Returns a slider for this input, and the input's current value.
    pub fn slider(&self, label: &str, least: usize, most: usize) -> (Html, usize) {
        self.scaled_slider(label, least, most, &|value| value.to_string())
    }

    pub fn scaled_slider(
        &self,
        label: &str,
        least: usize,
        most: usize,
        shown: &dyn Fn(usize) -> String,
    ) -> (Html, usize) {
        let value = self.get(label).parse().unwrap_or(least).clamp(least, most);
        let on_change = self.setter(label).reform(|value: usize| value.to_string());
        (
            html! { <Slider scope={self.scope} label={label.to_owned()} min={least} {value} max={most} shown={shown(value)} {on_change} /> },
            value,
        )
    }

    pub fn checkbox(&self, label: &str) -> (Html, bool) {
        let is_on = self.get(label) == "yes";
        (checkbox(label, is_on, self.setter(label).reform(|is_on| if is_on { "yes" } else { "no" }.to_owned())), is_on)
    }
}

/// Renders a figure: its controls, and below them either its content or its error message.
pub fn figure(controls: Vec<Html>, content: Result<Vec<Html>, String>) -> Html {
    group(
        "figure",
        [group("fields", controls), content.map_or_else(|reason| alert(Some(&reason)), |parts| group("", parts))],
    )
}

pub fn chart(plot: Plot) -> Html {
    html! { <Chart plot={Shared::new(plot)} /> }
}

pub fn link_to(document: &Document, words: &str) -> Html {
    html! { <p class="note"><a href={link::encode(document)}>{words.to_owned()}</a></p> }
}

/// Converts an error from the core to the plain string that figures use for errors.
pub fn reason(error: padic_core::Error) -> String {
    error.to_string()
}
