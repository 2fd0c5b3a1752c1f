//! The numeric parameters that a kind of rule takes besides its cells, such as a cage's total, and how they are read,
//! checked and written.

use itertools::Itertools;

use crate::error::{Error, Result};

pub const LARGEST: i64 = u16::MAX as i64;

pub enum Numbers {
    None,
    One {
        label: &'static str,
        usual: fn(usize) -> i64,
        most: i64,
        need: Presence,
    },
    /// The rule takes from one to four digits, as a quadruple does.
    Digits,
    /// The rule takes any number of pairs of digits, which are stored as one flat list.
    Pairs,
}

/// Whether a rule's number must be given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Required,
    /// The number may be left out, and then takes the rule's usual value. It may not be 0.
    HasDefault,
    Optional,
}

impl Numbers {
    pub const fn clue(label: &'static str, usual: fn(usize) -> i64) -> Self {
        Self::One { label, usual, most: LARGEST, need: Presence::Required }
    }

    pub const fn setting(label: &'static str, usual: fn(usize) -> i64) -> Self {
        Self::One { label, usual, most: LARGEST, need: Presence::HasDefault }
    }

    pub fn label(&self) -> Option<&'static str> {
        match self {
            Self::None => None,
            Self::One { label, .. } => Some(label),
            Self::Digits => Some("Digits"),
            Self::Pairs => Some("Allowed pairs"),
        }
    }

    pub fn usual(&self, side: usize) -> Vec<i64> {
        match self {
            Self::None => Vec::new(),
            Self::One { usual, .. } => vec![usual(side)],
            Self::Digits => vec![1],
            Self::Pairs => vec![1, 2, 2, 1],
        }
    }

    pub fn need(&self) -> Presence {
        match self {
            Self::One { need, .. } => *need,
            Self::Digits => Presence::Required,
            Self::None | Self::Pairs => Presence::Optional,
        }
    }

    /// Whether the numbers are the rule's default, so that they need not be written.
    pub fn are_default(&self, numbers: &[i64], side: usize) -> bool {
        self.need() == Presence::HasDefault && numbers == self.usual(side)
    }

    pub fn check(&self, numbers: &[i64], side: usize) -> Result<()> {
        let are_digits = numbers.iter().all(|digit| (1..=side as i64).contains(digit));
        let expected = match *self {
            Self::None if !numbers.is_empty() => "no number".to_owned(),
            Self::One { label, most, need, .. } => {
                let least = i64::from(need == Presence::HasDefault);
                match numbers {
                    [] if need == Presence::Optional => return Ok(()),
                    [number] if (least..=most).contains(number) => return Ok(()),
                    _ => format!("one number from {least} to {most}, its {}", label.to_lowercase()),
                }
            }
            Self::Digits if !are_digits || !(1..=4).contains(&numbers.len()) => {
                format!("one to four digits from 1 to {side}")
            }
            Self::Pairs if !are_digits || numbers.len() % 2 == 1 || numbers.len() > 2 * side * side => {
                format!("pairs of digits from 1 to {side}, as in 1/2 2/1")
            }
            _ => return Ok(()),
        };
        Err(Error::new(format!("takes {expected}")))
    }

    pub fn written(&self, numbers: &[i64]) -> String {
        match self {
            Self::Pairs => numbers.chunks(2).map(|pair| pair.iter().join("/")).join(" "),
            _ => numbers.iter().join(" "),
        }
    }

    /// Parses the numbers as a person writes them. It returns `None` if a word is not an integer.
    pub fn read(&self, text: &str, side: usize) -> Option<Vec<i64>> {
        let is_gap = |c: char| c.is_whitespace() || c == ',' || (c == '/' && matches!(self, Self::Pairs));
        if matches!(self, Self::Digits) && side <= 9 {
            return text.chars().filter(|&c| !is_gap(c)).map(|c| c.to_digit(10).map(i64::from)).collect();
        }
        text.split(is_gap).filter(|word| !word.is_empty()).map(|word| word.parse().ok()).collect()
    }
}

/// The middle digit: half the side, rounded up. It is the starting value of a total that has not been typed yet, and
/// the default gap of a whisper line.
pub fn middling(side: usize) -> i64 {
    side.div_ceil(2) as i64
}
