//! Saves and restores scroll positions. A new entry in the browser's history begins at the top or at its section, and
//! Back or Forward returns to where an entry was left.
//!
//! Each entry keeps its position as its history state. The browser's own restoration is switched off, because it would
//! happen before the page has been rendered.

use std::cell::RefCell;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;
use web_sys::ScrollRestoration;

use super::{document, focus, window};

const MILLISECONDS_AT_REST: u32 = 150;
const MILLISECONDS_BETWEEN_TRIES: u32 = 25;
/// Scrolling is tried up to this many times, because a page takes a moment to reach its full height.
const TRIES: u32 = 60;

thread_local! {
    static SAVING: RefCell<Option<Timeout>> = const { RefCell::new(None) };
    static RESTORING: RefCell<Option<Timeout>> = const { RefCell::new(None) };
}

enum ScrollTarget {
    Position(f64),
    Section(String),
}

/// Saves the scroll position in the present history entry, for as long as the returned listeners live.
pub fn track_position() -> Vec<EventListener> {
    if let Ok(history) = window().history() {
        let _ = history.set_scroll_restoration(ScrollRestoration::Manual);
    }
    let early = EventListenerOptions::run_in_capture_phase();
    vec![
        EventListener::new(&window(), "scroll", |_| SAVING.set(Some(Timeout::new(MILLISECONDS_AT_REST, save)))),
        // A click may follow a link before the scrolling has come to rest.
        EventListener::new_with_options(&window(), "click", early, |_| {
            if SAVING.take().is_some() {
                save();
            }
        }),
        EventListener::new(&window(), "popstate", |_| suspend_saving()),
    ]
}

/// Suspends saving after Back or Forward. A position that was saved before the new page is rendered would be the old
/// page's, but would be stored in the new entry.
fn suspend_saving() {
    SAVING.set(None);
    RESTORING.set(Some(Timeout::new(TRIES * MILLISECONDS_BETWEEN_TRIES, || RESTORING.set(None))));
}

fn save() {
    if RESTORING.with_borrow(Option::is_some) {
        return;
    }
    if let (Ok(history), Ok(position)) = (window().history(), window().scroll_y()) {
        let _ = history.replace_state(&JsValue::from_f64(position), "");
    }
}

/// Scrolls to the present history entry's saved position, or else to `section`, which is the section of the paper's
/// tour that the address names.
pub fn restore_position(section: Option<&str>) {
    let left_at = window().history().and_then(|history| history.state()).ok().and_then(|state| state.as_f64());
    match (left_at, section) {
        (Some(position), _) => try_scrolling(ScrollTarget::Position(position), TRIES),
        (None, None | Some("")) => try_scrolling(ScrollTarget::Position(0.0), 1),
        (None, Some(section)) => try_scrolling(ScrollTarget::Section(format!("section-{section}")), TRIES),
    }
}

fn try_scrolling(target: ScrollTarget, tries: u32) {
    let is_done = match &target {
        ScrollTarget::Position(position) => {
            window().scroll_to_with_x_and_y(0.0, *position);
            window().scroll_y().is_ok_and(|reached| reached + 1.0 >= *position)
        }
        // If the tour has been rendered without this section, further tries would not find it.
        ScrollTarget::Section(id) => go_to(id) || document().query_selector(".paper").is_ok_and(|tour| tour.is_some()),
    };
    let again = move || try_scrolling(target, tries - 1);
    RESTORING.set((!is_done && tries > 1).then(|| Timeout::new(MILLISECONDS_BETWEEN_TRIES, again)));
}

/// Scrolls to an element and gives it the focus. Says whether there is one.
pub fn go_to(id: &str) -> bool {
    let Some(element) = document().get_element_by_id(id) else { return false };
    element.scroll_into_view();
    focus(id);
    true
}
