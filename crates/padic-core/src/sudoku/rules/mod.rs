//! The variant rules of Sudoku, which go beyond rows, columns and boxes. Each kind of rule is one file in `kinds/`, and
//! one line of the registry there.
//!
//! The readers, the writers, the compiler and the puzzle generator loop over the registry, so a new kind of rule needs
//! no change to them.

pub(crate) mod constraints;
pub(crate) mod f_puzzles;
pub(crate) mod gesture;
pub(crate) mod iss;
pub(crate) mod kinds;
pub(crate) mod numbers;
pub(crate) mod pen;
pub(crate) mod placed;

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::text::{counted, excerpt};
use constraints::Constraints;
use f_puzzles::FPuzzles;
use gesture::Gesture;
use iss::Iss;
use numbers::Numbers;
use pen::Pen;
use placed::Placed;

/// The complete definition of a kind of rule. No field has a default, so a new rule cannot forget one.
pub(crate) struct Definition {
    /// The names that the text form accepts, of which the first is the one that is written. Case, spaces and hyphens
    /// are ignored.
    pub names: &'static [&'static str],
    /// Words by which a puzzle's title says that it has this rule.
    pub titles: &'static [&'static str],
    /// The name that is shown to people.
    pub label: &'static str,
    /// A sentence that tells a player what the rule requires.
    pub sentence: &'static str,
    /// A sentence that says how the rule is encoded as rows.
    pub becomes: &'static str,
    pub gesture: Gesture,
    pub numbers: Numbers,
    pub f_puzzles: FPuzzles,
    pub iss: &'static [Iss],
    /// Posts the constraints of one placed rule.
    pub constrain: fn(&Placed, &mut Constraints),
    pub draw: fn(&Placed, &mut Pen),
}

/// A kind of rule, such as `thermo` or `anti-knight`. It parses from its name.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Rule(pub(crate) &'static Definition);

impl Rule {
    /// Every kind, with the common ones first.
    pub const ALL: &'static [Self] = kinds::REGISTRY;

    /// Its name in the text form.
    pub fn name(self) -> &'static str {
        self.0.names[0]
    }

    /// The rule's name as it is shown to people: `Thermometer`.
    pub fn label(self) -> &'static str {
        self.0.label
    }

    /// A sentence that says what the rule requires.
    pub fn sentence(self) -> &'static str {
        self.0.sentence
    }

    /// A sentence that says how the rule is encoded as rows.
    pub fn becomes(self) -> &'static str {
        self.0.becomes
    }

    /// The shape of the cells that the rule is placed on.
    pub fn gesture(self) -> Gesture {
        self.0.gesture
    }

    /// What its numbers are called, if it has any.
    pub fn numbers_label(self) -> Option<&'static str> {
        self.0.numbers.label()
    }

    /// Whether it has one number, and not none or a list.
    pub fn has_one_number(self) -> bool {
        matches!(self.0.numbers, Numbers::One { .. })
    }

    /// The numbers that a newly placed rule of this kind starts with.
    pub fn usual_numbers(self, side: usize) -> Vec<i64> {
        self.0.numbers.usual(side)
    }

    /// Whether it holds on the whole grid, and so is not placed.
    pub fn is_whole(self) -> bool {
        self.0.gesture == Gesture::Whole
    }

    /// Writes a count of rules of this kind: `3 cages`, `1 X-sum`.
    pub(crate) fn counted(self, count: usize) -> String {
        let noun = self.noun();
        if count > 1 && noun.ends_with(['x', 'h']) { format!("{count} {noun}es") } else { counted(count, &noun) }
    }

    /// The label as it is written inside a sentence. That is in lower case, except that X, V and X-sum keep their
    /// capital.
    pub(crate) fn noun(self) -> String {
        let label = self.label();
        if label.chars().nth(1).is_some_and(char::is_lowercase) { label.to_lowercase() } else { label.to_owned() }
    }

    pub(crate) fn is_called(self, name: &str) -> bool {
        self.0.names.iter().any(|own| letters(own).eq(letters(name)))
    }
}

pub(crate) fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| c.is_alphanumeric()).map(|c| c.to_ascii_lowercase())
}

/// Returns the error for an unknown name of a rule, which lists the valid choices.
pub(crate) fn unknown(name: &str, choices: impl Iterator<Item = Rule>) -> Error {
    let known = choices.map(Rule::name).join(", ");
    Error::new(format!("the rule \"{}\" is not known; choose from {known}", excerpt(name)))
}

impl FromStr for Rule {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let mut all = Self::ALL.iter().copied();
        all.find(|rule| rule.is_called(name)).ok_or_else(|| unknown(name, Self::ALL.iter().copied()))
    }
}

impl TryFrom<String> for Rule {
    type Error = Error;

    fn try_from(name: String) -> Result<Self, Error> {
        name.parse()
    }
}

impl From<Rule> for String {
    fn from(rule: Rule) -> Self {
        rule.name().to_owned()
    }
}

impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Rule {}

/// Rules are ordered as they are in [`Rule::ALL`].
impl Ord for Rule {
    fn cmp(&self, other: &Self) -> Ordering {
        let place = |rule: &Self| Self::ALL.iter().position(|own| own == rule);
        place(self).cmp(&place(other))
    }
}

impl PartialOrd for Rule {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}
