//! Encodes and decodes shareable links, which hold a page, its settings and its problem in the URL fragment. The format
//! is described in `docs/formats.md`.

use padic_core::frame::Metric;
use padic_core::sudoku::{Placed, Puzzle, SIDES};
use padic_core::text::excerpt;
use padic_core::{Kind, Labels, Method, Objective};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::state::document::Document;
use crate::state::document::pace::Pace;
use crate::state::document::page::{Page, Reading, STORY_STEPS};
use crate::state::document::setting::{Choice, FEWEST, Field, Intercept, Kernel, Order, Plotted, Setting};
use crate::state::document::source::{Source, first_puzzle};

pub const VERSIONS: [&str; 3] = ["1", "2", "3"];
/// The flag for a page in an iframe. It shows only the stage (the problem, its rows and the loss), and stops the page
/// from using the browser's storage.
pub const EMBED: &str = "embed";
/// The flag that starts the search as soon as the link is opened.
pub const RUN: &str = "run";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b',').remove(b'/');

#[derive(Clone, Debug, PartialEq)]
pub enum Link {
    Page(Page),
    Problem(Document),
    /// Settings without a problem, as in a link that was written by hand. They apply to the page's present problem.
    Settings(Page, Vec<Setting>),
    Reading(Reading),
}

/// Returns the oldest format version whose readers would interpret the document correctly.
fn version_for(document: &Document) -> &'static str {
    if !document.notes.is_empty() || (document.page == Page::Sudoku && is_past_version_two(document.source.puzzle())) {
        return "3";
    }
    let text = document.source.text();
    let has_newer_source = match document.page {
        Page::Sudoku => document.source.puzzle().classic().is_none(),
        // Version 1 read these signs as part of a name, and read an equation on one coefficient as a well.
        Page::Csp => text.contains(['·', '\u{304}', '\u{305}']),
        Page::Frame => text.contains("equation"),
        Page::Alldiff => false,
    };
    let has_newer_setting = matches!(document.method, Method::Auto | Method::Descend)
        || [Field::ClueWeight, Field::OwnLabels].iter().any(|&field| !document.text(field).is_empty())
        || document.text(Field::Colours).trim() == FEWEST;
    if has_newer_source || has_newer_setting || !document.trial.is_empty() { "2" } else { "1" }
}

/// Whether the puzzle uses anything that format version 2 lacks. A reader of version 2 would skip a line that it does
/// not know, and so open a different puzzle.
fn is_past_version_two(puzzle: &Puzzle) -> bool {
    const RULES: [&str; 6] = ["cage", "diagonals", "windoku", "anti-knight", "anti-king", "non-consecutive"];
    let geometry = &puzzle.geometry;
    let mut rules = geometry.rules.iter().copied().chain(geometry.placed.iter().map(Placed::rule));
    rules.any(|rule| !RULES.contains(&rule.name()))
        || geometry.placed.iter().any(|placed| placed.numbers().is_empty())
        || (0..geometry.cell_count()).any(|cell| !geometry.has_region(cell))
        || !SIDES.contains(&geometry.side)
        || !puzzle.about.is_empty()
}

fn choice_pair<C: Choice>(chosen: C, default: C) -> Option<(&'static str, String)> {
    (chosen != default).then(|| (C::KEY, chosen.value().to_owned()))
}

pub fn encode(document: &Document) -> String {
    encode_with(document, &[])
}

pub fn encode_with(document: &Document, flags: &[&str]) -> String {
    let defaults = Document::new(document.page, "");
    let choices = [
        document.kind.map(|kind| (Kind::KEY, kind.value().to_owned())),
        choice_pair(document.labels, defaults.labels),
        choice_pair(document.objective, defaults.objective),
        choice_pair(document.metric, defaults.metric),
        choice_pair(document.intercept, defaults.intercept),
        choice_pair(document.method, defaults.method),
        choice_pair(document.pace, defaults.pace),
        choice_pair(document.order, defaults.order),
        choice_pair(document.kernel, defaults.kernel),
        choice_pair(document.plotted, defaults.plotted),
    ];
    let mut pairs: Vec<(&str, String)> = choices.into_iter().flatten().collect();
    pairs.extend(Field::ALL.map(|field| (field.key(), document.text(field).to_owned())));
    pairs.push(("trial", document.trial.to_string()));
    pairs.push(("notes", document.notes.to_string()));
    pairs.extend(flags.iter().map(|&flag| (flag, "1".to_owned())));

    let mut link = format!("#{}?v={}", document.page.name(), version_for(document));
    for (key, value) in pairs.iter().filter(|(_, value)| !value.is_empty()) {
        link += &format!("&{key}={}", utf8_percent_encode(value, ESCAPED));
    }
    // The problem comes last, so that cutting the link short anywhere damages the problem and is detected.
    match document.page {
        // Blanks are written as 0, because a chat or mail program would take a final dot for the end of a sentence.
        Page::Sudoku if document.source.puzzle().classic().is_some() && document.source.puzzle().about.is_empty() => {
            format!("{link}&puzzle={}", document.source.text().replace('.', "0"))
        }
        _ => format!("{link}&z={}", document.source.packed()),
    }
}

/// Returns the solving page that a fragment names, even if the rest of the fragment is invalid.
pub fn page_of(fragment: &str) -> Option<Page> {
    Page::ALL.into_iter().find(|page| page.name().eq_ignore_ascii_case(split(fragment).0))
}

pub fn has_flag(fragment: &str, flag: &str) -> bool {
    split(fragment).1.get(flag) == Ok(Some("1".to_owned()))
}

fn split(fragment: &str) -> (&str, Query<'_>) {
    let fragment = fragment.trim().trim_start_matches(['#', '/']);
    let (name, query) = fragment.split_once('?').unwrap_or((fragment, ""));
    (name, Query(query))
}

/// The part of a fragment that follows the question mark.
struct Query<'a>(&'a str);

impl Query<'_> {
    fn get(&self, wanted: &str) -> Result<Option<String>, String> {
        let mut pairs = self.0.split('&').map(|pair| pair.split_once('=').unwrap_or((pair, "")));
        let Some((_, value)) = pairs.find(|(key, _)| *key == wanted) else { return Ok(None) };
        match percent_decode_str(value).decode_utf8() {
            Ok(text) => Ok(Some(text.into_owned())),
            Err(_) => Err(format!("the value of \"{wanted}\" is not valid text")),
        }
    }

    fn choice<C: Choice>(&self) -> Result<Option<Setting>, String> {
        let Some(value) = self.get(C::KEY)?.filter(|value| !value.is_empty()) else { return Ok(None) };
        let Some(chosen) = C::from_value(&value) else {
            let values: Vec<&str> = C::CHOICES.iter().map(|choice| choice.value()).collect();
            return Err(format!("its {} is \"{}\"; expected one of {}", C::KEY, excerpt(&value), values.join(", ")));
        };
        Ok(Some(chosen.setting()))
    }

    fn settings(&self) -> Result<Vec<Setting>, String> {
        let choices = [
            self.choice::<Kind>()?,
            self.choice::<Labels>()?,
            self.choice::<Objective>()?,
            self.choice::<Metric>()?,
            self.choice::<Intercept>()?,
            self.choice::<Method>()?,
            self.choice::<Pace>()?,
            self.choice::<Order>()?,
            self.choice::<Kernel>()?,
            self.choice::<Plotted>()?,
        ];
        let mut settings: Vec<Setting> = choices.into_iter().flatten().collect();
        for field in Field::ALL {
            if let Some(text) = self.get(field.key())?.filter(|text| !text.is_empty()) {
                settings.push(Setting::Text(field, text));
            }
        }
        Ok(settings)
    }

    fn source(&self, page: Page) -> Result<Option<Source>, String> {
        let source = match (self.get("z")?, self.get("puzzle")?.or(self.get("text")?)) {
            (Some(packed), _) => Source::unpack(&packed)?,
            (None, Some(text)) => text.into(),
            (None, None) => return Ok(None),
        };
        if page != Page::Sudoku {
            return Ok(Some(source));
        }
        let puzzle = first_puzzle(source.text()).map_err(|error| format!("in its puzzle, {error}"))?;
        Ok(Some(puzzle.into()))
    }
}

/// Parses a URL fragment. An error is worded to continue the sentence "This link cannot be opened:".
pub fn decode(fragment: &str) -> Result<Link, String> {
    let (name, query) = split(fragment);
    if name.eq_ignore_ascii_case("paper") {
        return Ok(Link::Reading(Reading::Paper { section: query.get("section")?.unwrap_or_default() }));
    }
    if name.eq_ignore_ascii_case("learn") {
        let step: usize = query.get("step")?.and_then(|step| step.parse().ok()).unwrap_or(1);
        return Ok(Link::Reading(Reading::Story { step: step.clamp(1, STORY_STEPS) }));
    }
    let page = if name.is_empty() { Some(Page::Sudoku) } else { page_of(fragment) };
    let page = page.ok_or_else(|| format!("there is no page \"{}\"", excerpt(name)))?;
    if query.0.is_empty() {
        return Ok(Link::Page(page));
    }
    let version = query.get("v")?;
    if let Some(version) = version.as_ref().filter(|version| !VERSIONS.contains(&version.as_str())) {
        let known = VERSIONS.join(", ");
        return Err(format!("it has format version \"{}\", and this page reads {known}", excerpt(version)));
    }
    let settings = query.settings()?;
    let source = match query.source(page)? {
        Some(source) => source,
        None if version.is_none() && !settings.is_empty() => return Ok(Link::Settings(page, settings)),
        None if version.is_none() && (query.get(EMBED)?.is_some() || query.get(RUN)?.is_some()) => {
            return Ok(Link::Page(page));
        }
        None => return Err("it holds no problem, and may have been cut short".to_owned()),
    };
    let mut document = settings.into_iter().fold(Document::new(page, source), Document::with);
    if page == Page::Sudoku {
        document.trial = query.get("trial")?.unwrap_or_default().parse()?;
        document.notes = query.get("notes")?.unwrap_or_default().parse()?;
    }
    Ok(Link::Problem(document))
}
