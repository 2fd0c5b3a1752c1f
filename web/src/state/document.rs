//! One page's problem and settings, kept as the text that the user typed.

use std::cell::OnceCell;
use std::rc::Rc;
use std::str::FromStr;

use padic_core::frame::evaluate::Metric;
use padic_core::text::excerpt;
use padic_core::{Kind, Labels, Method, Objective, Options, Rational, Settings};

use crate::search::pace::Pace;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    Sudoku,
    Csp,
    Alldiff,
    Frame,
}

impl Page {
    pub const ALL: [Self; 4] = [Self::Sudoku, Self::Csp, Self::Alldiff, Self::Frame];

    pub fn name(self) -> &'static str {
        ["sudoku", "csp", "alldiff", "frame"][self as usize]
    }

    pub fn for_kind(kind: Kind) -> Self {
        match kind {
            Kind::Sudoku => Self::Sudoku,
            Kind::Col | Kind::Alldiff => Self::Alldiff,
            Kind::Frame => Self::Frame,
            _ => Self::Csp,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Kind,
    Prime,
    Weight,
    Labels,
    Colours,
    Objective,
    Point,
    Metric,
    Precision,
    Intercept,
    Method,
    Pace,
    Seed,
    MaxSteps,
    Restarts,
    BetaStart,
    BetaEnd,
    TimeLimit,
    Workers,
    Order,
    Kernel,
}

/// Each field with its key in a link and its label on the page.
pub const FIELDS: [(Field, &str, &str); 21] = [
    (Field::Kind, "kind", "Kind"),
    (Field::Prime, "prime", "Prime"),
    (Field::Weight, "weight", "Pinning weight"),
    (Field::Labels, "labels", "False labels"),
    (Field::Colours, "colours", "Colours"),
    (Field::Objective, "objective", "Objective"),
    (Field::Point, "at", "Point"),
    (Field::Metric, "metric", "Metric"),
    (Field::Precision, "precision", "Digits"),
    (Field::Intercept, "intercept", "Constant term"),
    (Field::Method, "method", "Method"),
    (Field::Pace, "pace", "Pace"),
    (Field::Seed, "seed", "Seed"),
    (Field::MaxSteps, "max-steps", "Step limit"),
    (Field::Restarts, "restarts", "Restarts"),
    (Field::BetaStart, "beta-start", "Beta at first"),
    (Field::BetaEnd, "beta-end", "Beta at last"),
    (Field::TimeLimit, "time-limit", "Time limit (s)"),
    (Field::Workers, "workers", "Workers"),
    (Field::Order, "order", "Order"),
    (Field::Kernel, "kernel", "Kernel"),
];

impl Field {
    pub fn key(self) -> &'static str {
        FIELDS[self as usize].1
    }

    pub fn label(self) -> &'static str {
        FIELDS[self as usize].2
    }

    /// The values of a field that is a choice, with the default first.
    pub fn choices(self) -> Vec<&'static str> {
        match self {
            Self::Kind => vec!["cnf", "wcnf"],
            Self::Labels => Labels::ALL.iter().map(|labels| labels.name()).collect(),
            Self::Objective => Objective::ALL.iter().map(|objective| objective.name()).collect(),
            Self::Metric => vec![Metric::Padic.name(), Metric::Discrete.name()],
            Self::Method => Method::ALL.iter().map(|method| method.name()).collect(),
            Self::Pace => Pace::ALL.iter().map(|pace| pace.name()).collect(),
            Self::Intercept => vec!["no", "yes"],
            Self::Order => vec!["in-order", "random"],
            Self::Kernel => vec!["tuned", "plain"],
            _ => Vec::new(),
        }
    }
}

/// A problem's text. Its packed form for links and drafts is made once, since a long one is slow to make.
#[derive(Clone, Debug)]
pub struct Source(Rc<(String, OnceCell<String>)>);

impl Source {
    pub fn text(&self) -> &str {
        &self.0.0
    }

    pub fn packed(&self) -> &str {
        self.0.1.get_or_init(|| super::link::pack(self.text()))
    }
}

impl<Text: Into<String>> From<Text> for Source {
    fn from(text: Text) -> Self {
        Self(Rc::new((text.into(), OnceCell::new())))
    }
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.text() == other.text()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    pub page: Page,
    pub source: Source,
    /// An empty field has its default.
    fields: Rc<[String; FIELDS.len()]>,
}

impl Document {
    pub fn new(page: Page, source: impl Into<Source>) -> Self {
        Self { page, source: source.into(), fields: Rc::default() }
    }

    pub fn get(&self, field: Field) -> &str {
        &self.fields[field as usize]
    }

    pub fn with(mut self, field: Field, value: &str) -> Self {
        Rc::make_mut(&mut self.fields)[field as usize] = value.to_owned();
        self
    }

    pub fn with_source(&self, source: Source) -> Self {
        Self { source, ..self.clone() }
    }

    /// Another problem under the same search settings. Choices made for the old problem do not carry over.
    pub fn with_problem(&self, source: impl Into<Source>) -> Self {
        let mut next = self.with_source(source.into());
        for field in [Field::Kind, Field::Prime, Field::Weight, Field::Colours, Field::Point] {
            next = next.with(field, "");
        }
        next
    }

    pub fn choice(&self, field: Field) -> &'static str {
        let choices = field.choices();
        choices.iter().find(|&&choice| choice == self.get(field)).or(choices.first()).unwrap_or(&"")
    }

    /// A field as one of the core's types, or `None` if it is empty.
    pub fn parsed<T: FromStr<Err = padic_core::Error>>(&self, field: Field) -> Result<Option<T>, String> {
        let text = Some(self.get(field).trim()).filter(|text| !text.is_empty());
        text.map(|text| text.parse().map_err(|error| format!("{}: {error}", field.label()))).transpose()
    }

    pub fn whole_number(&self, field: Field, least: u64, most: u64) -> Result<Option<u64>, String> {
        Some(self.get(field))
            .filter(|text| !text.trim().is_empty())
            .map(|text| whole_number(field.label(), text, least, most))
            .transpose()
    }

    fn measure(&self, field: Field) -> Result<Option<f64>, String> {
        match self.parsed::<Rational>(field)? {
            Some(number) if number.is_negative() => {
                Err(format!("{}: expected a number that is 0 or more", field.label()))
            }
            number => Ok(number.map(|number| number.to_f64())),
        }
    }

    pub fn method(&self) -> Method {
        self.get(Field::Method).parse().unwrap_or_default()
    }

    pub fn pace(&self) -> Pace {
        Pace::ALL.into_iter().find(|pace| pace.name() == self.get(Field::Pace)).unwrap_or(Pace::Follow)
    }

    pub fn metric(&self) -> Metric {
        self.get(Field::Metric).parse().unwrap_or_default()
    }

    pub fn options(&self) -> Result<Options, String> {
        let mut options = Options::default();
        (options.prime, options.weight) = (self.parsed(Field::Prime)?, self.parsed(Field::Weight)?);
        options.colours = self.whole_number(Field::Colours, 1, 2_000_000)?.map(|colours| colours as usize);
        options.labels = self.parsed(Field::Labels)?.unwrap_or_default();
        options.objective = self.parsed(Field::Objective)?.unwrap_or_default();
        Ok(options)
    }

    pub fn settings(&self) -> Result<Settings, String> {
        let mut settings = Settings::new(self.method(), self.whole_number(Field::Seed, 0, u64::MAX)?.unwrap_or(0));
        settings.max_steps = self.whole_number(Field::MaxSteps, 0, u64::MAX)?;
        settings.restarts = self.whole_number(Field::Restarts, 0, u64::MAX)?;
        settings.beta.0 = self.measure(Field::BetaStart)?.unwrap_or(settings.beta.0);
        settings.beta.1 = self.measure(Field::BetaEnd)?.unwrap_or(settings.beta.1);
        settings.shuffled = self.get(Field::Order) == "random";
        Ok(settings)
    }

    /// Seconds of search time. Unless one is set, only the local searches have a limit.
    pub fn time_limit(&self) -> Result<f64, String> {
        let is_local = matches!(self.method(), Method::Reweight | Method::RowSwap | Method::Zubarev);
        Ok(self.measure(Field::TimeLimit)?.unwrap_or(if is_local { 10.0 } else { f64::INFINITY }))
    }
}

pub fn whole_number(label: &str, text: &str, least: u64, most: u64) -> Result<u64, String> {
    let digits: String = text.chars().filter(|&c| !c.is_whitespace() && c != '_').collect();
    // The page itself writes 60,000, so separators in their proper places are taken.
    let is_grouped = digits.split(',').skip(1).all(|group| group.len() == 3);
    let number = digits.replace(',', "").parse().ok().filter(|number| is_grouped && (least..=most).contains(number));
    number.ok_or_else(|| {
        let most = if most == u64::MAX { "2^64 - 1".to_owned() } else { padic_core::text::grouped(most) };
        format!("{label}: found \"{}\", expected a whole number from {least} to {most}", excerpt(text))
    })
}
