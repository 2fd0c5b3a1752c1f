//! Opens files and pasted text, and copies links and answers to the clipboard.

use std::cell::Cell;

use itertools::Itertools;
use padic_core::text::excerpt;
use padic_core::{Problem, Rational};
use wasm_bindgen_futures::spawn_local;
use web_sys::File;
use yew::Callback;

use crate::browser::{self, files, window};
use crate::state::document::Document;
use crate::state::formats::link;
use crate::state::workspace::{Action, Notice};

/// Firefox does not open an address that is longer than this.
const LONGEST_LINK: usize = 1_048_576;
/// An input of more bytes than this is slow enough to parse that the page first shows a "Reading" notice.
const LONGEST_READ_UNANNOUNCED: f64 = 100_000.0;

thread_local! {
    /// How many files and pastes have been given to the page.
    static OPENINGS: Cell<u64> = const { Cell::new(0) };

}

/// Cancels any file or paste that is still being opened, so that a slow one cannot overwrite a later one. The callback
/// that is returned stops dispatching when the next opening begins.
fn begin_opening(dispatch: Callback<Action>) -> Callback<Action> {
    let turn = OPENINGS.get() + 1;
    OPENINGS.set(turn);
    Callback::from(move |action| {
        if OPENINGS.get() == turn {
            dispatch.emit(action);
        }
    })
}

fn tell(dispatch: &Callback<Action>, notice: Notice) {
    dispatch.emit(Action::Tell(Some(notice)));
}

/// Shows a "Reading" notice and waits for it to be painted, if the input is large enough to cause a delay.
async fn announce(dispatch: &Callback<Action>, what: &str, bytes: f64) {
    if bytes > LONGEST_READ_UNANNOUNCED {
        tell(dispatch, Notice::Working(format!("Reading {what}…")));
        browser::painted().await;
    }
}

pub fn open_file(file: File, dispatch: Callback<Action>) {
    let dispatch = begin_opening(dispatch);
    spawn_local(async move {
        announce(&dispatch, &excerpt(&file.name()), file.size()).await;
        match files::read(&file).await {
            Ok(bytes) => dispatch.emit(Action::Open { name: file.name(), bytes: bytes.into() }),
            Err(reason) => tell(&dispatch, Notice::Refused(reason)),
        }
    });
}

pub fn open_text(text: String, dispatch: Callback<Action>) {
    let dispatch = begin_opening(dispatch);
    spawn_local(async move {
        announce(&dispatch, "the pasted text", text.len() as f64).await;
        dispatch.emit(Action::Open { name: String::new(), bytes: text.into_bytes().into() });
    });
}

pub fn copy(text: String, done: &'static str, dispatch: Callback<Action>) {
    spawn_local(async move {
        let is_copied = browser::copy(&text).await;
        tell(&dispatch, if is_copied { Notice::Done(done.to_owned()) } else { Notice::ToCopy(text) });
    });
}

/// The ways to pass a problem on.
#[derive(Clone, Copy)]
pub enum Sharing {
    Link,
    /// A link that starts its search.
    Replay,
    /// An iframe that embeds the stage in another site's page.
    Iframe,
}

pub fn whole_address(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    format!("{}{fragment}", address.split('#').next().unwrap_or_default())
}

pub fn copy_link(document: &Document, sharing: Sharing, dispatch: Callback<Action>) {
    let (flags, done): (&[&str], _) = match sharing {
        Sharing::Link => (&[], "Link copied."),
        Sharing::Replay => (&[link::RUN], "Link copied. It starts the search when it opens."),
        Sharing::Iframe => (&[link::EMBED], "Copied. Paste it into a page's HTML."),
    };
    let link = whole_address(&link::encode_with(document, flags));
    if link.len() > LONGEST_LINK {
        let refusal =
            "This problem is too large for a link: Firefox opens none over 1,048,576 characters. Export it instead.";
        return tell(&dispatch, Notice::Refused(refusal.to_owned()));
    }
    let text = match sharing {
        Sharing::Iframe => format!(
            r#"<iframe src="{}" title="p-adic Workbench" width="100%" height="640" style="border:0"></iframe>"#,
            browser::picture::escaped(&link)
        ),
        _ => link,
    };
    copy(text, done, dispatch);
}

/// A point in the user's own terms: a grid, or a line for each name.
pub fn answer_text(problem: &Problem, names: &[String], point: &[Rational]) -> String {
    if let Some(puzzle) = problem.puzzle() {
        let cell = |value: &Rational| if value.is_zero() { ".".to_owned() } else { value.to_string() };
        return point[..puzzle.cells.len()]
            .chunks(puzzle.geometry.side)
            .map(|row| row.iter().map(cell).join(" ") + "\n")
            .collect();
    }
    let line = |(name, value): (&String, &Rational)| {
        format!("{} = {}\n", padic_core::text::as_text(name), problem.value_name(value))
    };
    names.iter().zip(point).map(line).collect()
}
