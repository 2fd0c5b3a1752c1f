//! A virtual table, which can have any length because it renders only the rows in view.
//!
//! The rendered rows stick to the top of the box while an empty spacer scrolls, so the box is never blank. If the list
//! is taller than a browser allows, the spacer is shortened. One pixel of scrolling then covers more than one pixel of
//! rows, so the wheel and the keys are scaled down to skip no row.

use std::cell::Cell;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, WheelEvent};
use yew::prelude::*;

/// The height of a row in pixels. It must match `tables.css`.
const ROW_HEIGHT: usize = 30;
const TALLEST_SPACER: usize = 8_000_000;

#[derive(PartialEq, Properties)]
pub struct ScrollerProps {
    pub label: &'static str,
    pub count: usize,
    pub visible: usize,
    /// Renders the heading cells, and the rows for a range of indices.
    pub draw: Callback<std::ops::Range<usize>, (Html, Html)>,
    /// An index to bring into view whenever it changes.
    #[prop_or_default]
    pub reveal: Option<usize>,
}

/// The mapping between the scroll position and the first visible row.
#[derive(Clone, Copy, PartialEq)]
struct Track {
    visible: usize,
    /// The number of rows that do not fit in the view.
    hidden: usize,
    spacer: usize,
}

impl Track {
    fn first_row(self, scrolled: i32) -> usize {
        // A pixel or two short of the end count as the end, as zooming leaves fractions.
        if scrolled.max(0) as usize + 2 >= self.spacer {
            return self.hidden;
        }
        (f64::from(scrolled.max(0)) / self.spacer as f64 * self.hidden as f64).round() as usize
    }

    fn scroll_to(self, holder: &Element, row: usize) {
        let share = row.min(self.hidden) as f64 / self.hidden.max(1) as f64;
        holder.set_scroll_top((share * self.spacer as f64).round() as i32);
    }

    fn scroll_by(self, holder: &Element, rows: isize) {
        self.scroll_to(holder, self.first_row(holder.scroll_top()).saturating_add_signed(rows));
    }

    fn is_shortened(self) -> bool {
        self.spacer < self.hidden * ROW_HEIGHT
    }

    /// Handles the wheel and the keys in place of the browser, so that they move by rows when the spacer is shortened.
    fn slow_down(self, holder: Element) -> [EventListener; 2] {
        let options = EventListenerOptions::enable_prevent_default();
        let wheeled = holder.clone();
        let keyed = holder.clone();
        let left_over = Cell::new(0.0);
        let on_wheel = move |event: &Event| {
            let wheel = event.unchecked_ref::<WheelEvent>();
            let rows = match wheel.delta_mode() {
                _ if wheel.ctrl_key() || wheel.shift_key() || wheel.delta_x().abs() > wheel.delta_y().abs() => return,
                WheelEvent::DOM_DELTA_PIXEL => wheel.delta_y() / ROW_HEIGHT as f64,
                WheelEvent::DOM_DELTA_LINE => wheel.delta_y(),
                _ => wheel.delta_y() * self.visible as f64,
            };
            let first = self.first_row(wheeled.scroll_top());
            // At either end the wheel goes on to scroll the page.
            if first != if rows < 0.0 { 0 } else { self.hidden } {
                event.prevent_default();
                let rows = rows + left_over.get();
                left_over.set(rows.fract());
                self.scroll_by(&wheeled, rows as isize);
            }
        };
        let on_key = move |event: &Event| {
            let rows = match event.unchecked_ref::<KeyboardEvent>().key().as_str() {
                "ArrowUp" => -1,
                "ArrowDown" => 1,
                "PageUp" => -(self.visible as isize),
                "PageDown" => self.visible as isize,
                _ => return,
            };
            event.prevent_default();
            self.scroll_by(&keyed, rows);
        };
        [
            EventListener::new_with_options(&holder, "wheel", options, on_wheel),
            EventListener::new_with_options(&holder, "keydown", options, on_key),
        ]
    }
}

#[component]
pub fn Scroller(&ScrollerProps { label, count, visible, ref draw, reveal }: &ScrollerProps) -> Html {
    let holder = use_node_ref();
    let scrolled = use_state_eq(|| 0);
    let hidden = count.saturating_sub(visible);
    let track = Track { visible, hidden, spacer: (hidden * ROW_HEIGHT).min(TALLEST_SPACER) };
    let first = track.first_row(*scrolled);

    let node = holder.clone();
    use_effect_with(reveal, move |&reveal| {
        let out_of_view = reveal.filter(|index| !(first..first + visible).contains(index));
        if let (Some(index), Some(holder)) = (out_of_view, node.cast::<Element>()) {
            track.scroll_to(&holder, index);
        }
    });
    let node = holder.clone();
    use_effect_with(track, move |&track| {
        let listeners = match node.cast::<Element>() {
            Some(holder) if track.is_shortened() => Some(track.slow_down(holder)),
            _ => None,
        };
        move || drop(listeners)
    });
    let node = holder.clone();
    let set_scrolled = scrolled.setter();
    let onscroll =
        Callback::from(move |_| set_scrolled.set(node.cast::<Element>().map_or(0, |holder| holder.scroll_top())));

    let (headings, rows) = draw.emit(first..count.min(first + visible));
    let height = (count.min(visible) + 1) * ROW_HEIGHT;
    html! {
        <div class="table-box scroller" ref={holder} role="region" aria-label={label} tabindex="0" {onscroll}>
            <div style={format!("height:{height}px")}>
                <div style={format!("height:{}px", height + track.spacer)}>
                    <table aria-rowcount={(count + 1).to_string()}>
                        <thead><tr aria-rowindex="1">{headings}</tr></thead>
                        <tbody>{rows}</tbody>
                    </table>
                </div>
            </div>
        </div>
    }
}

/// A row of a scroller, which tells assistive tools its place in the whole.
pub fn scrolled_row(index: usize, class: Classes, onmouseenter: Option<Callback<MouseEvent>>, cells: Html) -> Html {
    html! { <tr aria-rowindex={(index + 2).to_string()} {class} {onmouseenter}>{cells}</tr> }
}
