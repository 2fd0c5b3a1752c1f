//! A table of any length that draws only the rows in view.
//!
//! The drawn rows stick to the top of the box while an empty spacer scrolls. So the box is never blank,
//! and a list too tall for a browser can share out a shorter spacer.

use web_sys::Element;
use yew::prelude::*;

/// As in `tables.css`.
const ROW_HEIGHT: usize = 30;
const TALLEST_SPACER: usize = 8_000_000;

#[derive(PartialEq, Properties)]
pub struct ScrollerProps {
    pub label: &'static str,
    pub count: usize,
    pub visible: usize,
    /// The heading cells and the rows for a range of indices.
    pub draw: Callback<std::ops::Range<usize>, (Html, Html)>,
    /// An index to bring into view whenever it changes.
    #[prop_or_default]
    pub reveal: Option<usize>,
}

#[component]
pub fn Scroller(&ScrollerProps { label, count, visible, ref draw, reveal }: &ScrollerProps) -> Html {
    let (holder, scrolled) = (use_node_ref(), use_state_eq(|| 0));
    let hidden = count.saturating_sub(visible);
    let spacer = (hidden * ROW_HEIGHT).min(TALLEST_SPACER);
    // A few pixels short of the end count as the end, as zooming leaves fractions.
    let first = if *scrolled + 4 >= spacer {
        hidden
    } else {
        (*scrolled as f64 / spacer as f64 * hidden as f64).round() as usize
    };
    let (revealed_in, scrolled_in, set_scrolled) = (holder.clone(), holder.clone(), scrolled.setter());
    use_effect_with(reveal, move |&reveal| {
        if let (Some(index), Some(holder)) =
            (reveal.filter(|index| !(first..first + visible).contains(index)), revealed_in.cast::<Element>())
        {
            holder.set_scroll_top((index.min(hidden) as f64 / hidden.max(1) as f64 * spacer as f64) as i32);
        }
    });
    let onscroll = Callback::from(move |_| {
        set_scrolled.set(scrolled_in.cast::<Element>().map_or(0, |holder| holder.scroll_top().max(0) as usize))
    });
    let (headings, rows) = draw.emit(first..count.min(first + visible));
    let height = (count.min(visible) + 1) * ROW_HEIGHT;
    html! {
        <div class="table-box scroller" ref={holder} role="region" aria-label={label} tabindex="0" {onscroll}>
            <div style={format!("height:{height}px")}>
                <div style={format!("height:{}px", height + spacer)}>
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
