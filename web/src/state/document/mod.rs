//! Defines `Document`, which holds one page's problem text and its settings, and parses those settings into the core's
//! compile options and search settings.

pub mod grid_entry;
pub mod history;
pub mod notes;
pub mod pace;
pub mod page;
pub mod rule_entry;
pub mod samples;
pub mod setting;
pub mod source;
pub mod trial;

use std::collections::BTreeMap;
use std::rc::Rc;
use std::str::FromStr;

use padic_core::frame::Metric;
use padic_core::text::{excerpt, grouped};
use padic_core::{Kind, Labels, Method, Objective, Options, Rational, Settings};

use notes::Notes;
use pace::Pace;
use page::Page;
use setting::{FEWEST, Field, Intercept, Kernel, Order, Plotted, Setting};
use source::Source;
use trial::Trial;

#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    pub page: Page,
    pub source: Source,
    pub trial: Trial,
    pub notes: Notes,
    pub kind: Option<Kind>,
    pub labels: Labels,
    pub objective: Objective,
    pub metric: Metric,
    pub intercept: Intercept,
    pub method: Method,
    pub pace: Pace,
    pub order: Order,
    pub kernel: Kernel,
    pub plotted: Plotted,
    /// The text fields are stored as they were typed, so that a half-written number is kept. A field that is missing
    /// here has its default.
    texts: Rc<BTreeMap<Field, String>>,
}

impl Document {
    /// Creates a document with the default settings, which are those of a link that states none.
    pub fn new(page: Page, source: impl Into<Source>) -> Self {
        Self {
            page,
            source: source.into(),
            trial: Trial::default(),
            notes: Notes::default(),
            kind: None,
            labels: Labels::Uniform,
            objective: Objective::Minimal,
            metric: Metric::Padic,
            intercept: Intercept::No,
            method: Method::Reweight,
            pace: Pace::Follow,
            order: Order::InOrder,
            kernel: Kernel::Tuned,
            plotted: Plotted::Loss,
            texts: Rc::default(),
        }
    }

    pub fn text(&self, field: Field) -> &str {
        self.texts.get(&field).map_or("", String::as_str)
    }

    pub fn with(mut self, setting: Setting) -> Self {
        match setting {
            Setting::Kind(kind) => self.kind = Some(kind),
            Setting::Labels(labels) => self.labels = labels,
            Setting::Objective(objective) => self.objective = objective,
            Setting::Metric(metric) => self.metric = metric,
            Setting::Intercept(intercept) => self.intercept = intercept,
            Setting::Method(method) => self.method = method,
            Setting::Pace(pace) => self.pace = pace,
            Setting::Order(order) => self.order = order,
            Setting::Kernel(kernel) => self.kernel = kernel,
            Setting::Plotted(plotted) => self.plotted = plotted,
            Setting::Text(field, text) => {
                let texts = Rc::make_mut(&mut self.texts);
                if text.is_empty() {
                    texts.remove(&field);
                } else {
                    texts.insert(field, text);
                }
            }
        }
        self
    }

    pub fn with_text(self, field: Field, text: impl ToString) -> Self {
        self.with(Setting::Text(field, text.to_string()))
    }

    pub fn with_source(&self, source: impl Into<Source>) -> Self {
        Self { source: source.into(), ..self.clone() }
    }

    /// Returns a document with another problem and the same search settings. Choices that were made for the old
    /// problem, such as its prime, do not carry over.
    pub fn with_problem(&self, source: impl Into<Source>) -> Self {
        let mut next =
            Self { trial: Trial::default(), notes: Notes::default(), kind: None, ..self.with_source(source) };
        for field in [Field::Prime, Field::Weight, Field::ClueWeight, Field::OwnLabels, Field::Colours, Field::Point] {
            next = next.with_text(field, "");
        }
        next
    }

    /// A field as one of the core's types, or `None` if it is empty.
    pub fn parsed<T: FromStr<Err = padic_core::Error>>(&self, field: Field) -> Result<Option<T>, String> {
        match self.text(field).trim() {
            "" => Ok(None),
            text => text.parse().map(Some).map_err(|error| format!("{}: {error}", field.label())),
        }
    }

    pub fn whole_number(&self, field: Field, least: u64, most: u64) -> Result<Option<u64>, String> {
        match self.text(field).trim() {
            "" => Ok(None),
            text => whole_number(field.label(), text, least, most).map(Some),
        }
    }

    fn measure(&self, field: Field) -> Result<Option<f64>, String> {
        match self.parsed::<Rational>(field)? {
            Some(number) if number.is_negative() => {
                Err(format!("{}: expected a number that is 0 or more", field.label()))
            }
            number => Ok(number.map(|number| number.to_f64())),
        }
    }

    pub fn options(&self) -> Result<Options, String> {
        let mut options = Options::default();
        options.prime = self.parsed(Field::Prime)?;
        options.weight = self.parsed(Field::Weight)?;
        if self.text(Field::Colours).trim() != FEWEST {
            options.colours = self.whole_number(Field::Colours, 1, 2_000_000)?.map(|colours| colours as usize);
        }
        options.clue_weight = self.parsed(Field::ClueWeight)?;
        options.own_labels = padic_core::read::labels(self.text(Field::OwnLabels))
            .map_err(|error| format!("{}: {error}", Field::OwnLabels.label()))?;
        options.labels = self.labels;
        options.objective = self.objective;
        Ok(options)
    }

    pub fn settings(&self) -> Result<Settings, String> {
        let mut settings = Settings::new(self.method, self.whole_number(Field::Seed, 0, u64::MAX)?.unwrap_or(0));
        settings.max_steps = self.whole_number(Field::MaxSteps, 0, u64::MAX)?;
        settings.restarts = self.whole_number(Field::Restarts, 0, u64::MAX)?;
        settings.beta.0 = self.measure(Field::BetaStart)?.unwrap_or(settings.beta.0);
        settings.beta.1 = self.measure(Field::BetaEnd)?.unwrap_or(settings.beta.1);
        settings.shuffled = self.order == Order::Random;
        settings.start = self.trial.start();
        Ok(settings)
    }

    /// The seconds of search time that were asked for, if any were.
    pub fn time_limit(&self) -> Result<Option<f64>, String> {
        self.measure(Field::TimeLimit)
    }
}

pub fn whole_number(label: &str, text: &str, least: u64, most: u64) -> Result<u64, String> {
    let digits: String = text.chars().filter(|&c| !c.is_whitespace() && c != '_').collect();
    // The page itself writes numbers such as 60,000, so a comma is accepted if three digits follow it.
    let is_grouped = digits.split(',').skip(1).all(|group| group.len() == 3);
    let number = digits.replace(',', "").parse().ok().filter(|number| is_grouped && (least..=most).contains(number));
    number.ok_or_else(|| {
        let most = if most == u64::MAX { "2^64 - 1".to_owned() } else { grouped(most) };
        format!("{label}: found \"{}\", expected a whole number from {least} to {most}", excerpt(text))
    })
}
