//! The two views of the rows in sight.

use padic_core::frame::Row;
use padic_core::frame::complement::Complement;
use padic_core::frame::evaluate::{Evaluation, Metric};
use padic_core::frame::labels::coefficient;
use padic_core::text::excerpt;
use padic_core::{Dataframe, Rational};
use yew::prelude::*;

use super::arithmetic::decoding;
use super::scroller::scrolled_row;
use crate::components::controls::{cells, element, headings, markup};
use crate::components::notation::{name, number, residual_form, signed, valuation};
use crate::components::session::{Pointed, Session};
use crate::state::Shared;
use crate::state::document::Page;

/// A wider matrix shows only the columns that the rows in sight use.
const MOST_COLUMNS: usize = 81;

const HEADINGS: [&str; 11] = [
    "Row",
    "Role",
    "Form",
    "<i>u</i> · <i>x</i>",
    "Target",
    "Residual",
    "<a href='#paper?section=norm'>Valuation</a>",
    "Norm",
    "Signed weight",
    "Contribution",
    "State",
];

#[derive(Clone)]
pub struct Sheet {
    pub session: Shared<Session>,
    pub complement: Option<Shared<Complement>>,
    pub opened: Option<usize>,
    pub open: Callback<usize>,
}

impl Sheet {
    pub fn frame(&self) -> &Dataframe {
        self.complement.as_ref().map_or(self.session.frame(), |complement| &complement.frame)
    }

    pub fn metric(&self) -> Metric {
        self.session.document().metric()
    }

    /// Informative labels are built here, for one row at a time.
    pub fn value(&self, variable: usize) -> Rational {
        coefficient(self.frame(), variable, &self.session.view.point[variable])
    }

    pub fn evaluate(&self, row: Row) -> Evaluation {
        row.evaluate(|variable| self.value(variable), self.metric())
    }

    /// `rows` are places in the filtered list, each with its row.
    pub fn evaluation(&self, rows: &[(usize, usize)]) -> (Html, Html) {
        let is_decoded = self.session.document().page == Page::Csp && self.complement.is_none();
        let head = [
            HEADINGS.into_iter().map(|heading| element("th", "", markup(heading))).collect(),
            headings(if is_decoded { &["Decoded"] } else { &[] }),
        ];
        let body = self.body(rows, &|row| {
            let at = self.evaluate(row);
            let state = match (row.is_violated(&self.session.view.point), row.pinned_variable()) {
                (true, Some(_)) => "✗ off domain",
                (true, None) => "✗ violated",
                (false, _) => "",
            };
            let texts = [
                residual_form(row, &|variable| name(self.frame(), variable)),
                number(&at.dot),
                number(&at.target),
                number(&at.residual),
                valuation(at.valuation),
                number(&at.norm),
                signed(row.weight()),
                number(&at.contribution),
                state.to_owned(),
            ];
            cells(
                "td",
                texts.into_iter().chain(
                    is_decoded
                        .then(|| decoding(self, row, &at.residual).map(|decoded| decoded.summary).unwrap_or_default()),
                ),
            )
        });
        (head.into_iter().collect(), body)
    }

    pub fn matrix(&self, rows: &[(usize, usize)]) -> (Html, Html) {
        let frame = self.frame();
        let mut columns: Vec<usize> = match frame.names().len() {
            all @ ..=MOST_COLUMNS => (0..all).collect(),
            _ => rows.iter().flat_map(|&(_, row)| frame.row(row).variables()).collect(),
        };
        columns.sort_unstable();
        columns.dedup();
        let more = (columns.len() < frame.names().len()).then(|| "…".to_owned());
        columns.truncate(MOST_COLUMNS);
        let column_names = columns.iter().map(|&variable| name(frame, variable)).chain(more.clone());
        let head = [headings(&["Row", "Role", "Signed weight", "Target"]), cells("th", column_names)];
        let body = self.body(rows, &|row| {
            let entry = |&column: &usize| match row.terms().iter().find(|term| term.variable as usize == column) {
                Some(term) => element("td", "entry", number(&term.coefficient)),
                None => element("td", "zero", "0"),
            };
            [
                cells("td", [signed(row.weight()), number(&row.target())]),
                columns.iter().map(entry).collect(),
                cells("td", more.clone()),
            ]
            .into_iter()
            .collect()
        });
        (head.into_iter().collect(), body)
    }

    fn body(&self, rows: &[(usize, usize)], rest: &dyn Fn(Row) -> Html) -> Html {
        let session = &self.session;
        let drawn = |&(place, index): &(usize, usize)| {
            let row = self.frame().row(index);
            // The complement's rows are numbered apart from those that the rest of the page knows.
            let pointed = if self.complement.is_some() {
                row.variables().next().map_or(Pointed::Nothing, Pointed::Variable)
            } else {
                Pointed::Row(index)
            };
            let is_lit = session.lights_row(row)
                && (self.complement.is_none() || matches!(session.pointed, Pointed::Variable(_)));
            let class = classes!(is_lit.then_some("lit"), row.is_violated(&session.view.point).then_some("violated"));
            let opener = html! {
                <button type="button" class="row-name" aria-expanded={(self.opened == Some(index)).to_string()}
                    onclick={self.open.reform(move |_| index)} onfocus={session.point_at.reform(move |_| pointed)}>
                    {excerpt(&row.name())}
                </button>
            };
            let content = [element("td", "", opener), element("td", "", row.role().name()), rest(row)];
            scrolled_row(place, class, Some(session.on_point(pointed)), content.into_iter().collect())
        };
        rows.iter().map(drawn).collect()
    }
}
