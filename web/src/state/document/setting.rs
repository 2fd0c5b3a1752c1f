//! Defines the settings that the user can change, with their labels and their keys in links. A setting is either a
//! `Choice` from a list, or a `Field` whose text is kept as it was typed.

use padic_core::frame::Metric;
use padic_core::{Kind, Labels, Method, Objective};

use super::pace::Pace;

/// This word, in the Colours field, asks for a search for the fewest colours.
pub const FEWEST: &str = "fewest";

#[derive(Clone, Debug, PartialEq)]
pub enum Setting {
    /// The format (CNF or weighted CNF) of clauses that have no DIMACS header to say which they are.
    Kind(Kind),
    Labels(Labels),
    Objective(Objective),
    Metric(Metric),
    Intercept(Intercept),
    Method(Method),
    Pace(Pace),
    Order(Order),
    Kernel(Kernel),
    Plotted(Plotted),
    Text(Field, String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Field {
    Prime,
    Weight,
    ClueWeight,
    OwnLabels,
    Colours,
    Point,
    Precision,
    Seed,
    MaxSteps,
    Restarts,
    BetaStart,
    BetaEnd,
    TimeLimit,
    Workers,
}

impl Field {
    pub const ALL: [Self; 14] = [
        Self::Prime,
        Self::Weight,
        Self::ClueWeight,
        Self::OwnLabels,
        Self::Colours,
        Self::Point,
        Self::Precision,
        Self::Seed,
        Self::MaxSteps,
        Self::Restarts,
        Self::BetaStart,
        Self::BetaEnd,
        Self::TimeLimit,
        Self::Workers,
    ];

    /// The query key under which a link stores this field.
    pub fn key(self) -> &'static str {
        match self {
            Self::Prime => "prime",
            Self::Weight => "weight",
            Self::ClueWeight => "clue-weight",
            Self::OwnLabels => "own-labels",
            Self::Colours => "colours",
            Self::Point => "at",
            Self::Precision => "precision",
            Self::Seed => "seed",
            Self::MaxSteps => "max-steps",
            Self::Restarts => "restarts",
            Self::BetaStart => "beta-start",
            Self::BetaEnd => "beta-end",
            Self::TimeLimit => "time-limit",
            Self::Workers => "workers",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Prime => "Prime",
            Self::Weight => "Pinning weight",
            Self::ClueWeight => "Clue weight",
            Self::OwnLabels => "Your own labels",
            Self::Colours => "Colours",
            Self::Point => "Point",
            Self::Precision => "Digits",
            Self::Seed => "Seed",
            Self::MaxSteps => "Step limit",
            Self::Restarts => "Restarts",
            Self::BetaStart => "Beta at first",
            Self::BetaEnd => "Beta at last",
            Self::TimeLimit => "Time limit (s)",
            Self::Workers => "Workers",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intercept {
    No,
    Yes,
}

/// The order of an exhaustive scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    InOrder,
    Random,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kernel {
    Tuned,
    Plain,
}

/// The quantity that the chart plots for the paper's Sudoku searches: the loss, or the paper's count of conflicts in
/// columns and boxes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plotted {
    Loss,
    ColumnsAndBoxes,
}

/// A setting that is picked from a list.
pub trait Choice: Copy + PartialEq + 'static {
    /// The query key under which a link stores this setting.
    const KEY: &'static str;
    const LABEL: &'static str;
    const CHOICES: &'static [Self];

    /// The text that stands for this choice in a link, and in the `value` of an `<option>`.
    fn value(self) -> &'static str;

    /// The label that the user sees for this choice.
    fn words(self) -> &'static str {
        self.value()
    }

    fn setting(self) -> Setting;

    fn from_value(value: &str) -> Option<Self> {
        Self::CHOICES.iter().copied().find(|choice| choice.value() == value)
    }
}

impl Choice for Kind {
    const KEY: &'static str = "kind";
    const LABEL: &'static str = "Kind";
    const CHOICES: &'static [Self] = &[Self::Cnf, Self::Wcnf];

    fn value(self) -> &'static str {
        self.name()
    }

    fn setting(self) -> Setting {
        Setting::Kind(self)
    }
}

impl Choice for Labels {
    const KEY: &'static str = "labels";
    const LABEL: &'static str = "Labels";
    const CHOICES: &'static [Self] = Self::ALL;

    fn value(self) -> &'static str {
        self.name()
    }

    fn words(self) -> &'static str {
        match self {
            Self::Uniform => "Uniform",
            _ => "Informative",
        }
    }

    fn setting(self) -> Setting {
        Setting::Labels(self)
    }
}

impl Choice for Objective {
    const KEY: &'static str = "objective";
    const LABEL: &'static str = "Objective";
    const CHOICES: &'static [Self] = Self::ALL;

    fn value(self) -> &'static str {
        self.name()
    }

    fn words(self) -> &'static str {
        match self {
            Self::Expanded => "Wells on the clues too (expanded)",
            Self::PerUnit => "A pair once for each unit (per-unit)",
            _ => "Fewest rows (minimal)",
        }
    }

    fn setting(self) -> Setting {
        Setting::Objective(self)
    }
}

impl Choice for Metric {
    const KEY: &'static str = "metric";
    const LABEL: &'static str = "Metric";
    const CHOICES: &'static [Self] = &[Self::Padic, Self::Discrete];

    fn value(self) -> &'static str {
        self.name()
    }

    fn setting(self) -> Setting {
        Setting::Metric(self)
    }
}

impl Choice for Intercept {
    const KEY: &'static str = "intercept";
    const LABEL: &'static str = "Constant term";
    const CHOICES: &'static [Self] = &[Self::No, Self::Yes];

    fn value(self) -> &'static str {
        match self {
            Self::No => "no",
            Self::Yes => "yes",
        }
    }

    fn setting(self) -> Setting {
        Setting::Intercept(self)
    }
}

impl Choice for Method {
    const KEY: &'static str = "method";
    const LABEL: &'static str = "Method";
    const CHOICES: &'static [Self] = &[
        Self::Auto,
        Self::Reweight,
        Self::RowSwap,
        Self::Zubarev,
        Self::Mihara,
        Self::Exhaustive,
        Self::Exact,
        Self::Descend,
    ];

    fn value(self) -> &'static str {
        self.name()
    }

    fn words(self) -> &'static str {
        match self {
            Self::Auto => "Automatic",
            Self::Reweight => "Weighted walk (reweight)",
            Self::RowSwap => "The paper's row swaps (row-swap)",
            Self::Zubarev => "The paper's random walk (zubarev)",
            Self::Mihara => "Consensus fit (mihara)",
            Self::Exhaustive => "Every point (exhaustive)",
            Self::Descend => "Descent, on or off the domain (descend)",
            Self::Exact => "Provers only (exact)",
            _ => self.name(),
        }
    }

    fn setting(self) -> Setting {
        Setting::Method(self)
    }
}

impl Choice for Pace {
    const KEY: &'static str = "pace";
    const LABEL: &'static str = "Pace";
    const CHOICES: &'static [Self] = &[Self::Follow, Self::Slow, Self::Steady, Self::Max];

    fn value(self) -> &'static str {
        match self {
            Self::Follow => "follow",
            Self::Slow => "slow",
            Self::Steady => "steady",
            Self::Max | Self::Unwatched => "max",
        }
    }

    fn words(self) -> &'static str {
        match self {
            Self::Follow => "Speeds up",
            Self::Slow => "Slow",
            Self::Steady => "Steady",
            Self::Max | Self::Unwatched => "Full speed",
        }
    }

    fn setting(self) -> Setting {
        Setting::Pace(self)
    }
}

impl Choice for Order {
    const KEY: &'static str = "order";
    const LABEL: &'static str = "Order";
    const CHOICES: &'static [Self] = &[Self::InOrder, Self::Random];

    fn value(self) -> &'static str {
        match self {
            Self::InOrder => "in-order",
            Self::Random => "random",
        }
    }

    fn setting(self) -> Setting {
        Setting::Order(self)
    }
}

impl Choice for Kernel {
    const KEY: &'static str = "kernel";
    const LABEL: &'static str = "Kernel";
    const CHOICES: &'static [Self] = &[Self::Tuned, Self::Plain];

    fn value(self) -> &'static str {
        match self {
            Self::Tuned => "tuned",
            Self::Plain => "plain",
        }
    }

    fn setting(self) -> Setting {
        Setting::Kernel(self)
    }
}

impl Choice for Plotted {
    const KEY: &'static str = "curve";
    const LABEL: &'static str = "The curve shows";
    const CHOICES: &'static [Self] = &[Self::Loss, Self::ColumnsAndBoxes];

    fn value(self) -> &'static str {
        match self {
            Self::Loss => "loss",
            Self::ColumnsAndBoxes => "h-cb",
        }
    }

    fn words(self) -> &'static str {
        match self {
            Self::Loss => "The loss",
            Self::ColumnsAndBoxes => "H_cb, as in the paper's figure",
        }
    }

    fn setting(self) -> Setting {
        Setting::Plotted(self)
    }
}
