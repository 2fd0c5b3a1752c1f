//! The table, which follows an edit of the grid a moment after the stage has shown it.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::DataframeTable;
use crate::browser::MILLISECONDS_TO_PAINT;
use crate::state::session::SessionProps;

/// The table is below the fold, and would take a quarter of the time from a key to the screen.
#[component]
pub fn LateTable(SessionProps { session }: &SessionProps) -> Html {
    let painted = use_state_eq(|| session.compiled.clone());
    let setter = painted.setter();
    use_effect_with(session.compiled.clone(), move |compiled| {
        let compiled = compiled.clone();
        let timer = Timeout::new(MILLISECONDS_TO_PAINT, move || setter.set(compiled));
        move || drop(timer)
    });
    let shown = use_mut_ref(|| session.clone());
    if *painted == session.compiled {
        shown.replace(session.clone());
    }
    html! { <DataframeTable session={shown.borrow().clone()} /> }
}
