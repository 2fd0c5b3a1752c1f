//! Boolean combinations of conditions on linear forms. Each leaf says that a form takes one of a set of values, and
//! leaves are joined by "and" and "or".
//!
//! Invariant: each form is normalised to have no constant, a positive first coefficient and no common factor, so that
//! two conditions on the same form can be recognised and merged. The leaves directly under one "and" or "or" are on
//! different forms, and no part of it is a constant truth value.

use std::collections::BTreeMap;

use num_integer::Integer;

use super::form::Form;
use super::values::Values;

#[derive(Clone, Debug)]
pub enum Condition {
    Always(bool),
    Among(Form, Values),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

impl Condition {
    pub fn among(form: &Form, allowed: &Values) -> Self {
        let Some(first) = form.terms.values().next() else { return Self::Always(allowed.contains(form.constant)) };
        let factor = first.signum() * form.terms.values().fold(0, |common, coefficient| coefficient.gcd(&common));
        let terms = form.terms.iter().map(|(&variable, coefficient)| (variable, coefficient / factor)).collect();
        Self::Among(Form { terms, constant: 0 }, allowed.shifted(-form.constant).divided(factor))
    }

    pub fn all(parts: Vec<Self>) -> Self {
        Self::any(parts.into_iter().map(Self::negated).collect()).negated()
    }

    pub fn any(parts: Vec<Self>) -> Self {
        let mut by_form: BTreeMap<BTreeMap<usize, i64>, Vec<(i64, i64)>> = BTreeMap::new();
        let mut others = Vec::new();
        let flat = parts.into_iter().flat_map(|part| if let Self::Any(inner) = part { inner } else { vec![part] });
        for part in flat {
            match part {
                Self::Always(true) => return part,
                Self::Always(false) => {}
                Self::Among(form, allowed) => by_form.entry(form.terms).or_default().extend(allowed.runs()),
                _ => others.push(part),
            }
        }
        others.extend(
            by_form.into_iter().map(|(terms, runs)| Self::Among(Form { terms, constant: 0 }, Values::of_runs(runs))),
        );
        match others.len() {
            0 => Self::Always(false),
            1 => others.remove(0),
            _ => Self::Any(others),
        }
    }

    pub fn negated(self) -> Self {
        let each = |parts: Vec<Self>| parts.into_iter().map(Self::negated).collect();
        match self {
            Self::Always(truth) => Self::Always(!truth),
            Self::Among(form, allowed) => Self::Among(form, allowed.complement()),
            Self::All(parts) => Self::Any(each(parts)),
            Self::Any(parts) => Self::All(each(parts)),
        }
    }

    pub fn as_fixed(&self) -> Option<bool> {
        if let Self::Always(truth) = *self { Some(truth) } else { None }
    }

    /// Returns the form of every leaf, with repeats.
    pub fn forms(&self) -> Vec<&Form> {
        match self {
            Self::Always(_) => Vec::new(),
            Self::Among(form, _) => vec![form],
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::forms).collect(),
        }
    }

    pub fn size(&self) -> usize {
        self.forms().iter().map(|form| form.terms.len()).sum()
    }

    /// Returns the values of one free form that satisfy the condition when all the others are fixed. `value_of` gives
    /// the value of each fixed form, and `None` for the free one.
    pub fn allowed(&self, value_of: &dyn Fn(&Form) -> Option<i64>) -> Values {
        let fixed = |truth: bool| if truth { Values::NONE.complement() } else { Values::NONE };
        match self {
            Self::Always(truth) => fixed(*truth),
            Self::Among(form, allowed) => {
                value_of(form).map_or_else(|| allowed.clone(), |value| fixed(allowed.contains(value)))
            }
            Self::Any(parts) => parts.iter().fold(Values::NONE, |all, part| all.union(&part.allowed(value_of))),
            Self::All(parts) => parts
                .iter()
                .fold(Values::NONE, |all, part| all.union(&part.allowed(value_of).complement()))
                .complement(),
        }
    }
}
