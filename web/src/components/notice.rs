//! The floating notice that reports on an opened file, a link or a copy to the clipboard. It appears beside the buttons
//! for those actions.

use gloo_timers::callback::Timeout;
use padic_core::Problem;
use padic_core::text::grouped;
use yew::prelude::*;

use super::controls::{button, note, sentence};
use crate::state::session::SessionProps;
use crate::state::workspace::{Action, Notice};

const MILLISECONDS_SHOWN: u32 = 8_000;
const MOST_LINES_SHOWN: usize = 2_000;
const MOST_SKIPPED_NAMED: usize = 12;

#[component]
pub fn NoticeBox(SessionProps { session }: &SessionProps) -> Html {
    let notice = &session.workspace.notice;
    let opened_out = use_state_eq(|| None);
    let is_opened_out = notice.is_some() && *opened_out == *notice;
    let dismiss = session.on(Action::Tell(None));
    use_effect_with((notice.clone(), is_opened_out), move |(notice, is_opened_out)| {
        let is_fleeting = !is_opened_out && notice.as_ref().is_some_and(needs_no_attention);
        let timer = is_fleeting.then(|| Timeout::new(MILLISECONDS_SHOWN, move || dismiss.emit(())));
        move || drop(timer)
    });
    let asked = notice.clone();
    let open_out = Callback::from(move |_| opened_out.set(asked.clone()));
    let detail = match notice {
        Some(Notice::Refused(text)) => html! { <p role="alert">{sentence(text)}</p> },
        Some(Notice::ToCopy(text)) => {
            html! { <textarea readonly=true rows="3" aria-label="Text to copy" value={text.clone()} /> }
        }
        Some(Notice::Read { reading: Some(problem), .. }) if is_opened_out => understood(problem),
        _ => Html::default(),
    };
    let can_open_out = matches!(notice, Some(Notice::Read { reading: Some(_), .. })) && !is_opened_out;
    let offer = can_open_out.then(|| button("link", "Show what was understood", open_out));
    let class = match notice {
        None => "quiet",
        Some(Notice::Working(_)) => "working",
        Some(Notice::Refused(_)) => "refused",
        Some(_) => "done",
    };
    html! {
        <div class={classes!("notice", class)} data-testid="notice">
            <div class={is_opened_out.then_some("opened-out")} tabindex={notice.is_some().then_some("0")}><p role="status">{notice.as_ref().map(status)}</p>{detail}</div>
            {offer}
            if notice.is_some() {
                <button type="button" class="icon" aria-label="Dismiss" onclick={session.on(Action::Tell(None))}>{"×"}</button>
            }
        </div>
    }
}

fn needs_no_attention(notice: &Notice) -> bool {
    match notice {
        Notice::Read { reading, .. } => reading.as_ref().is_none_or(|problem| problem.warnings().is_empty()),
        Notice::Done(_) => true,
        _ => false,
    }
}

fn status(notice: &Notice) -> String {
    match notice {
        Notice::Working(text) => text.clone(),
        Notice::Done(text) => sentence(text),
        Notice::Read { what, reading } => {
            let warnings = reading.iter().flat_map(|problem| problem.warnings());
            warnings.fold(what.clone(), |text, warning| format!("{text} Note: {}", sentence(warning)))
        }
        Notice::Refused(_) => String::new(),
        Notice::ToCopy(_) => "The browser would not use the clipboard, so copy it from here.".to_owned(),
    }
}

/// Renders the problem as it was parsed, in the text form that `padic show` prints, and says which lines were skipped.
fn understood(problem: &Problem) -> Html {
    let text = match problem.to_text() {
        Ok(text) => text,
        Err(error) => return note(sentence(&error.to_string())),
    };
    let shown: String = text.split_inclusive('\n').take(MOST_LINES_SHOWN).collect();
    let rows = shown.lines().count().clamp(2, 12).to_string();
    html! {
        <>
            if shown.len() < text.len() { {note(format!("These are its first {} lines.", grouped(MOST_LINES_SHOWN)))} }
            <textarea readonly=true {rows} wrap="off" aria-label="The problem as it was understood" value={shown} />
            {note(skipped(problem.skipped()))}
        </>
    }
}

fn skipped(lines: &[usize]) -> String {
    let named: Vec<String> = lines.iter().take(MOST_SKIPPED_NAMED).map(usize::to_string).collect();
    match lines.len() {
        0 => "No line was skipped.".to_owned(),
        1 => format!("Line {} was skipped.", named[0]),
        2..=MOST_SKIPPED_NAMED => format!("Lines {} were skipped.", named.join(", ")),
        count => format!("{} lines were skipped, beginning with {}.", grouped(count), named.join(", ")),
    }
}
