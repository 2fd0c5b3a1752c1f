//! The one sparse dataframe that every problem compiles to.
//!
//! Invariant: coefficients and targets are integers, and a row names each variable at most once, with
//! a nonzero coefficient. Rows are stored with uniform labels; informative ones are built on demand.

pub mod complement;
pub mod evaluate;
pub mod export;
pub mod focus;
pub mod hypotheses;
pub mod labels;
pub mod ledger;
pub mod wells;

use std::sync::OnceLock;

use crate::error::Result;
use crate::limits;
use crate::lists::Lists;
use crate::prime::Prime;
use crate::rational::Rational;
use crate::text::named;
use hypotheses::Hypotheses;
use labels::Labels;
use wells::Wells;

/// Signed, weighted affine rows over a prime. At a point `x` the loss is the sum of `weight · |u·x − target|ₚ`.
#[derive(Clone, Debug)]
pub struct Dataframe {
    pub(crate) prime: Prime,
    pub(crate) names: Vec<String>,
    /// Present when the variables are Boolean and the rows are clauses.
    pub(crate) labels: Option<Labels>,
    /// Rows with the further source lines that state them too, in order.
    pub(crate) restated: Vec<(u32, u32)>,
    /// The names that an imported frame gave its rows.
    pub(crate) row_names: Vec<String>,
    terms: Lists<Term>,
    records: Vec<Record>,
    role_counts: [u32; Role::ALL.len()],
    wells: OnceLock<Wells>,
    hypotheses: OnceLock<Hypotheses>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term {
    pub variable: u32,
    pub coefficient: Rational,
}

impl Term {
    pub fn new(variable: usize, coefficient: i64) -> Self {
        Self { variable: variable as u32, coefficient: coefficient.into() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Well,
    Clue,
    Difference,
    Clause,
    Complement,
    Interaction,
}

named!(Role, "a role", {
    Well => "well",
    Clue => "clue",
    Difference => "difference",
    Clause => "clause",
    Complement => "complement",
    Interaction => "interaction",
});

#[derive(Clone, Debug)]
struct Record {
    target: Rational,
    weight: Rational,
    role: Role,
    serial: u32,
    line: u32,
}

impl Dataframe {
    /// The prime of the norm.
    pub fn prime(&self) -> Prime {
        self.prime
    }

    /// The names of the coefficients, in the order that a point lists them.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.records.len()
    }

    /// The loss at which every constraint holds. No point has less.
    ///
    /// It is `None` unless every hypothesis of the compiler theorem has been checked and holds.
    pub fn floor(&self) -> Option<Rational> {
        self.hypotheses().hold().then(|| self.wells().base.clone())
    }

    /// A sentence for each hypothesis that fails or was too large to check.
    pub fn broken_hypotheses(&self) -> Vec<String> {
        self.hypotheses().doubts().cloned().collect()
    }

    pub(crate) fn new(prime: Prime, names: Vec<String>) -> Self {
        Self {
            prime,
            names,
            labels: None,
            restated: Vec::new(),
            row_names: Vec::new(),
            terms: Lists::default(),
            records: Vec::new(),
            role_counts: Default::default(),
            wells: OnceLock::new(),
            hypotheses: OnceLock::new(),
        }
    }

    /// Adds a row that came from source line `line`, or from none if that is 0.
    pub(crate) fn push(
        &mut self,
        role: Role,
        terms: impl IntoIterator<Item = Term>,
        target: Rational,
        weight: Rational,
        line: u32,
    ) -> Result<()> {
        limits::ROWS.check(self.records.len() + 1)?;
        self.terms.push(terms);
        // The paper numbers clues and wells in one sequence.
        let serial = &mut self.role_counts[if role == Role::Clue { Role::Well } else { role } as usize];
        *serial += 1;
        self.records.push(Record { target, weight, role, serial: *serial, line });
        limits::TERMS.check(self.terms.total())
    }
}

#[doc(hidden)]
impl Dataframe {
    pub fn row(&self, index: usize) -> Row<'_> {
        Row { frame: self, index }
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        (0..self.row_count()).map(|index| self.row(index))
    }

    pub fn labels(&self) -> Option<Labels> {
        self.labels
    }

    pub fn wells(&self) -> &Wells {
        self.wells.get_or_init(|| Wells::recognise(self))
    }

    pub fn hypotheses(&self) -> &Hypotheses {
        self.hypotheses.get_or_init(|| Hypotheses::check(self))
    }
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    frame: &'a Dataframe,
    pub index: usize,
}

impl<'a> Row<'a> {
    #[inline]
    fn record(self) -> &'a Record {
        &self.frame.records[self.index]
    }

    #[inline]
    pub fn terms(self) -> &'a [Term] {
        &self.frame.terms[self.index]
    }

    pub fn variables(self) -> impl Iterator<Item = usize> + Clone + 'a {
        self.terms().iter().map(|term| term.variable as usize)
    }

    /// The target with every false label equal to 1. Searches work with this one.
    #[inline]
    pub fn uniform_target(self) -> &'a Rational {
        &self.record().target
    }

    #[inline]
    pub fn weight(self) -> &'a Rational {
        &self.record().weight
    }

    pub fn role(self) -> Role {
        self.record().role
    }

    pub fn line(self) -> Option<usize> {
        Some(self.record().line as usize).filter(|&line| line > 0)
    }

    /// Every source line that states the row.
    pub fn lines(self) -> impl Iterator<Item = usize> + 'a {
        let restated = &self.frame.restated;
        let own = restated[restated.partition_point(|&(row, _)| (row as usize) < self.index)..].iter();
        self.line()
            .into_iter()
            .chain(own.take_while(move |&&(row, _)| row as usize == self.index).map(|&(_, line)| line as usize))
    }

    /// The paper's name for the row: `P3`, `E1`, `C2`, `U1_0`.
    pub fn name(self) -> String {
        if let Some(name) = self.frame.row_names.get(self.index).filter(|name| !name.is_empty()) {
            return name.clone();
        }
        let letter = match self.role() {
            Role::Well if self.frame.labels.is_some() => {
                return format!("U{}_{}", self.terms()[0].variable + 1, self.uniform_target());
            }
            Role::Well | Role::Clue => 'P',
            Role::Difference => 'E',
            Role::Clause => 'C',
            Role::Complement => 'S',
            Role::Interaction => 'T',
        };
        format!("{letter}{}", self.record().serial)
    }

    /// The two variables of a row that is zero exactly when they are equal.
    pub fn difference(self) -> Option<(usize, usize)> {
        let [left, right] = self.terms() else { return None };
        (self.uniform_target().is_zero() && (&left.coefficient + &right.coefficient).is_zero())
            .then_some((left.variable as usize, right.variable as usize))
    }

    /// The variables `a` and `b` of a row whose form is `a − b`.
    pub fn offset(self) -> Option<(usize, usize)> {
        let [left, right] = self.terms() else { return None };
        match (left.coefficient.to_i64()?, right.coefficient.to_i64()?) {
            (1, -1) => Some((left.variable as usize, right.variable as usize)),
            (-1, 1) => Some((right.variable as usize, left.variable as usize)),
            _ => None,
        }
    }
}

/// `x1 + x2 - 3*x3`, with each variable written by `name`.
pub fn linear_form<'a>(terms: impl IntoIterator<Item = &'a Term>, name: impl Fn(usize) -> String) -> String {
    let mut text = String::new();
    for term in terms {
        text += match (text.is_empty(), term.coefficient.is_negative()) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        let size = term.coefficient.abs();
        if size != Rational::ONE {
            text += &format!("{size}*");
        }
        text += &name(term.variable as usize);
    }
    if text.is_empty() { "0".to_owned() } else { text }
}
