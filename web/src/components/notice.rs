//! What the page has to say about a file, a link or a copy. It floats by the buttons that cause it.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::controls::sentence;
use crate::state::session::SessionProps;
use crate::state::workspace::{Action, Notice};

const MILLISECONDS_SHOWN: u32 = 8_000;

#[component]
pub fn NoticeBox(SessionProps { session }: &SessionProps) -> Html {
    let notice = &session.workspace.notice;
    let dismiss = session.on(Action::Tell(None));
    use_effect_with(notice.clone(), move |notice| {
        let is_done = match notice {
            Some(Notice::Read { warnings, .. }) => warnings.is_empty(),
            notice => matches!(notice, Some(Notice::Done(_))),
        };
        let timer = is_done.then(|| Timeout::new(MILLISECONDS_SHOWN, move || dismiss.emit(())));
        move || drop(timer)
    });
    let (class, status) = match notice {
        None => ("quiet", String::new()),
        Some(Notice::Working(text)) => ("working", text.clone()),
        Some(Notice::Done(text)) => ("done", sentence(text)),
        Some(Notice::Read { what, warnings }) => {
            let notes = warnings.iter().map(|warning| format!(" Note: {}", sentence(warning)));
            ("done", what.clone() + &notes.collect::<String>())
        }
        Some(Notice::Refused(_)) => ("refused", String::new()),
        Some(Notice::ToCopy(_)) => {
            ("done", "The browser would not use the clipboard, so copy it from here.".to_owned())
        }
    };
    html! {
        <div class={classes!("notice", class)} data-testid="notice">
            <div>
                <p role="status">{status}</p>
                if let Some(Notice::Refused(text)) = notice { <p role="alert">{sentence(text)}</p> }
                if let Some(Notice::ToCopy(text)) = notice {
                    <textarea readonly=true rows="3" aria-label="Text to copy" value={text.clone()} />
                }
            </div>
            if notice.is_some() {
                <button type="button" class="icon" aria-label="Dismiss" onclick={session.on(Action::Tell(None))}>{"×"}</button>
            }
        </div>
    }
}
