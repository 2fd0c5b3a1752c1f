//! The sparse [`Dataframe`] that every problem compiles to, with the evaluation of its rows and the checks of the
//! theorem's hypotheses. A [`Builder`] makes one row by row.
//!
//! Each row is one term `weight · |u·x − target|ₚ` of the loss. The unknowns `x` are called coefficients, as in a
//! regression. A well is a positive row that allows one coefficient one value. A negative row is a reward for keeping
//! `u·x` away from its target.

// Invariant: coefficients and targets are integers, and a row names each variable at most once, with a nonzero
// coefficient. A well or a clue has one term, of ±1, and a positive weight. Rows are stored with uniform labels.

pub(crate) mod build;
pub(crate) mod columns;
pub(crate) mod complement;
pub(crate) mod evaluate;
pub(crate) mod export;
pub(crate) mod focus;
pub(crate) mod hypotheses;
pub(crate) mod labels;
pub(crate) mod ledger;
pub(crate) mod priorities;
pub(crate) mod reach;
pub(crate) mod wells;

use std::sync::OnceLock;

use crate::error::Result;
use crate::limits;
use crate::lists::Lists;
use crate::prime::Prime;
use crate::rational::Rational;
use crate::text::named;
pub use build::Builder;
pub use columns::Column;
pub use complement::Complement;
pub use evaluate::{Evaluation, Metric};
pub use focus::{Focus, Group, Price, Standing};
pub use hypotheses::{Check, Hypotheses};
pub use labels::Decoded;
use labels::Labels;
pub use ledger::{Derivation, Gap, Ledger, Part, Product};
use priorities::Priorities;
pub use wells::Coordinate;
use wells::Wells;

/// Signed, weighted affine rows over a prime. At a point `x` the loss is the sum of `weight · |u·x − target|ₚ`.
#[derive(Clone, Debug)]
pub struct Dataframe {
    pub(crate) prime: Prime,
    pub(crate) names: Vec<String>,
    /// How "false" is labelled. It is `None` unless the variables are Boolean and the rows are clauses.
    pub(crate) labels: Option<Labels>,
    /// The user's own false labels, which override `labels`. The list is empty if the user gave none.
    pub(crate) own_labels: Vec<Rational>,
    /// Pairs of a row and a further source line that states the same constraint, sorted by row.
    pub(crate) restated: Vec<(u32, u32)>,
    /// Pairs of a row and one of its [origins](Row::origins), sorted by row.
    pub(crate) origins: Vec<(u32, u32)>,
    /// The names that an imported frame gave its rows.
    pub(crate) row_names: Vec<String>,
    /// Which rows are hard, soft or part of an objective. It is `None` if the rows were given as numbers, and not
    /// compiled from constraints.
    pub(crate) priorities: Option<Priorities>,
    terms: Lists<Term>,
    records: Vec<Record>,
    role_counts: [u32; Role::ALL.len()],
    wells: OnceLock<Wells>,
    hypotheses: OnceLock<Hypotheses>,
    rows_by_variable: OnceLock<Lists<u32>>,
}

/// One nonzero entry of a row's `u`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Term {
    /// The index of the unknown in a point.
    pub variable: u32,
    /// The factor that the unknown is multiplied by.
    pub coefficient: Rational,
}

impl Term {
    pub(crate) fn new(variable: usize, coefficient: i64) -> Self {
        Self { variable: variable as u32, coefficient: coefficient.into() }
    }
}

/// What a row is for. Only wells and clues pin a coefficient to a domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// It allows one coefficient one value.
    Well,
    /// A well that allows no other value.
    Clue,
    /// It rewards two coefficients for differing.
    Difference,
    /// It rewards a clause for holding.
    Clause,
    /// A positive row in place of a negative one.
    Complement,
    /// Any other row of a table.
    Interaction,
    /// It asks for a linear equation.
    Equation,
    /// It rewards a linear form for avoiding a value.
    Forbidden,
}

named!(Role, "a role", {
    Well => "well",
    Clue => "clue",
    Difference => "difference",
    Clause => "clause",
    Complement => "complement",
    Interaction => "interaction",
    Equation => "equation",
    Forbidden => "forbidden",
});

/// Everything about a row except its terms. `serial` numbers the row among those of its role, for its name.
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

    /// The floor, which is the loss when every constraint holds. No point has a smaller loss.
    ///
    /// It is `None` unless every hypothesis of the compiler theorem has been checked and holds.
    pub fn floor(&self) -> Option<Rational> {
        self.hypotheses().hold().then(|| self.wells().base.clone())
    }

    /// A sentence for each hypothesis that fails or was too large to check.
    pub fn broken_hypotheses(&self) -> Vec<String> {
        self.hypotheses().failures().cloned().collect()
    }

    /// The rows, in order.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + DoubleEndedIterator + Clone {
        (0..self.row_count()).map(|index| self.row(index))
    }

    /// The checks of the compiler theorem. They are made once, when first asked for.
    pub fn hypotheses(&self) -> &Hypotheses {
        self.hypotheses.get_or_init(|| Hypotheses::check(self))
    }

    /// Each coefficient's domain, which is the values that its wells allow, ascending. A coefficient with no well has
    /// an empty domain.
    pub fn domains(&self) -> impl ExactSizeIterator<Item = &[Rational]> {
        self.coordinates().iter().map(|coordinate| coordinate.domain.as_slice())
    }

    pub(crate) fn new(prime: Prime, names: Vec<String>) -> Self {
        Self {
            prime,
            names,
            labels: None,
            own_labels: Vec::new(),
            restated: Vec::new(),
            origins: Vec::new(),
            row_names: Vec::new(),
            priorities: None,
            terms: Lists::default(),
            records: Vec::new(),
            role_counts: Default::default(),
            wells: OnceLock::new(),
            hypotheses: OnceLock::new(),
            rows_by_variable: OnceLock::new(),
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

impl Dataframe {
    /// The row at an index. Its methods panic unless the index is below [`Self::row_count`].
    pub fn row(&self, index: usize) -> Row<'_> {
        Row { frame: self, index }
    }

    /// The indices of the rows that name a coefficient, ascending.
    pub fn rows_on(&self, variable: usize) -> &[u32] {
        let index = || {
            let mentions = self.rows().flat_map(|row| row.variables().map(move |own| (own, row.index as u32)));
            Lists::grouped(self.names.len(), mentions)
        };
        &self.rows_by_variable.get_or_init(index)[variable]
    }

    /// The indices of the rows that have `origin` among their [origins](Row::origins), ascending.
    pub fn rows_from(&self, origin: usize) -> impl Iterator<Item = usize> + Clone {
        self.origins.iter().filter(move |entry| entry.1 as usize == origin).map(|entry| entry.0 as usize)
    }

    /// The labels that a formula was compiled with. Other problems have none.
    pub fn labels(&self) -> Option<Labels> {
        self.labels
    }

    /// Whether the variables have informative labels or the user's own, so that "false" need not be 1.
    pub fn is_labelled(&self) -> bool {
        self.labels == Some(Labels::Informative) || self.has_own_labels()
    }

    /// Whether the user gave the labels.
    pub fn has_own_labels(&self) -> bool {
        !self.own_labels.is_empty()
    }

    pub(crate) fn wells(&self) -> &Wells {
        self.wells.get_or_init(|| Wells::recognise(self))
    }
}

/// One term of the loss: `weight · |u·x − target|ₚ`.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    frame: &'a Dataframe,
    /// The row's index in the dataframe, counted from 0.
    pub index: usize,
}

impl<'a> Row<'a> {
    #[inline]
    fn record(self) -> &'a Record {
        &self.frame.records[self.index]
    }

    /// The nonzero entries of `u`, each with the index of its coefficient.
    pub fn factors(self) -> impl Iterator<Item = (usize, &'a Rational)> {
        self.terms().iter().map(|term| (term.variable as usize, &term.coefficient))
    }

    /// The nonzero entries of `u`.
    #[inline]
    pub fn terms(self) -> &'a [Term] {
        &self.frame.terms[self.index]
    }

    /// The indices of the coefficients that the row names.
    pub fn variables(self) -> impl Iterator<Item = usize> + Clone + 'a {
        self.terms().iter().map(|term| term.variable as usize)
    }

    /// The target with every false label equal to 1. Searches work with this one.
    #[inline]
    pub fn uniform_target(self) -> &'a Rational {
        &self.record().target
    }

    /// Its signed weight.
    #[inline]
    pub fn weight(self) -> &'a Rational {
        &self.record().weight
    }

    /// What it is for.
    pub fn role(self) -> Role {
        self.record().role
    }

    /// The line of the source that it came from, counted from 1.
    pub fn line(self) -> Option<usize> {
        Some(self.record().line as usize).filter(|&line| line > 0)
    }

    /// Every source line that states the row.
    pub fn lines(self) -> impl Iterator<Item = usize> + 'a {
        self.line().into_iter().chain(self.entries_in(&self.frame.restated))
    }

    /// The origins of the row, which identify the rules or statements that produced it. In a Sudoku, an origin is an
    /// index into the placed rules. In a model, it numbers one loop iteration of one statement. Only a disequality
    /// between two variables can have several origins.
    pub fn origins(self) -> impl Iterator<Item = usize> + 'a {
        self.entries_in(&self.frame.origins)
    }

    fn entries_in(self, by_row: &'a [(u32, u32)]) -> impl Iterator<Item = usize> + 'a {
        let own = by_row[by_row.partition_point(|&(row, _)| (row as usize) < self.index)..].iter();
        own.take_while(move |&&(row, _)| row as usize == self.index).map(|&(_, entry)| entry as usize)
    }

    /// Its linear form in the coefficients' names: `x1 + x2 - 3*x3`.
    pub fn form(self) -> String {
        linear_form(self.terms(), |variable| self.frame.names[variable].clone())
    }

    /// The paper's name for the row: `P3`, `E1`, `C2`, `U1_0`.
    pub fn name(self) -> String {
        if let Some(name) = self.given_name() {
            return name.to_owned();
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
            Role::Equation => 'Q',
            Role::Forbidden => 'F',
        };
        format!("{letter}{}", self.record().serial)
    }

    /// The name that its table gave it, if any.
    pub fn given_name(self) -> Option<&'a str> {
        self.frame.row_names.get(self.index).map(String::as_str).filter(|name| !name.is_empty())
    }

    /// The two variables of a row that is zero exactly when they are equal.
    #[inline]
    pub fn difference(self) -> Option<(usize, usize)> {
        let [left, right] = self.terms() else { return None };
        let are_opposite = || self.offset().is_some() || (&left.coefficient + &right.coefficient).is_zero();
        (self.uniform_target().is_zero() && are_opposite()).then_some((left.variable as usize, right.variable as usize))
    }

    /// The variables `a` and `b` of a row whose form is `a − b`.
    #[inline]
    pub fn offset(self) -> Option<(usize, usize)> {
        let [left, right] = self.terms() else { return None };
        match (left.coefficient.to_i64()?, right.coefficient.to_i64()?) {
            (1, -1) => Some((left.variable as usize, right.variable as usize)),
            (-1, 1) => Some((right.variable as usize, left.variable as usize)),
            _ => None,
        }
    }
}

/// Writes a linear form such as `x1 + x2 - 3*x3`, with each variable written by `name`.
pub(crate) fn linear_form<'a>(terms: impl IntoIterator<Item = &'a Term>, name: impl Fn(usize) -> String) -> String {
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
