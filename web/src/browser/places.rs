//! Scroll positions. A new entry in the browser's history begins at the top or at its section, and Back or
//! Forward returns to where an entry was left.
//!
//! Each entry keeps its position as its history state. The browser's own restoring comes before the page is drawn.

use std::cell::RefCell;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;
use web_sys::ScrollRestoration;

use super::{document, focus, window};

const MILLISECONDS_AT_REST: u32 = 150;
const MILLISECONDS_BETWEEN_TRIES: u32 = 25;
/// A page takes a moment to be drawn at its full height.
const TRIES: u32 = 60;

thread_local! {
    static SAVING: RefCell<Option<Timeout>> = const { RefCell::new(None) };
    static ARRIVING: RefCell<Option<Timeout>> = const { RefCell::new(None) };
}

enum Place {
    Position(f64),
    Section(String),
}

/// Keeps the position for as long as the listeners live.
pub fn keep() -> Vec<EventListener> {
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
        EventListener::new(&window(), "popstate", |_| await_arrival()),
    ]
}

/// A position saved before the new entry's page is drawn would be the old page's, and would be taken for its own.
fn await_arrival() {
    SAVING.set(None);
    ARRIVING.set(Some(Timeout::new(TRIES * MILLISECONDS_BETWEEN_TRIES, || ARRIVING.set(None))));
}

fn save() {
    if ARRIVING.with_borrow(Option::is_some) {
        return;
    }
    if let (Ok(history), Ok(position)) = (window().history(), window().scroll_y()) {
        let _ = history.replace_state(&JsValue::from_f64(position), "");
    }
}

/// Goes to the present entry's place. `section` is the one of the tour that its address names.
pub fn arrive(section: Option<&str>) {
    let left_at = window().history().and_then(|history| history.state()).ok().and_then(|state| state.as_f64());
    match (left_at, section) {
        (Some(position), _) => try_going(Place::Position(position), TRIES),
        (None, None | Some("")) => try_going(Place::Position(0.0), 1),
        (None, Some(section)) => try_going(Place::Section(format!("section-{section}")), TRIES),
    }
}

fn try_going(place: Place, tries: u32) {
    let has_arrived = match &place {
        Place::Position(position) => {
            window().scroll_to_with_x_and_y(0.0, *position);
            window().scroll_y().is_ok_and(|reached| reached + 1.0 >= *position)
        }
        Place::Section(id) => go_to(id) || document().query_selector(".paper").is_ok_and(|tour| tour.is_some()),
    };
    let again = move || try_going(place, tries - 1);
    ARRIVING.set((!has_arrived && tries > 1).then(|| Timeout::new(MILLISECONDS_BETWEEN_TRIES, again)));
}

/// Scrolls to an element and gives it the focus. Says whether there is one.
pub fn go_to(id: &str) -> bool {
    let Some(element) = document().get_element_by_id(id) else { return false };
    element.scroll_into_view();
    focus(id);
    true
}
