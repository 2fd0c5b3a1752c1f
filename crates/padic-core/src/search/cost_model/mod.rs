//! A dataframe as searches see it: finite domains, and constraints with integer costs.
//!
//! A *state* gives each variable a value, as an index into [`CostModel::alphabet`]. A constraint is a row that either
//! wants its residual to be zero or wants it not to be.
//!
//! Invariant: where every norm on the domain is 0 or 1, the loss of a state is
//! `base + unit × (unavoidable + the cost of the violated constraints)`.

mod classic;
pub mod cliques;
mod costs;
pub mod forms;
mod true_loss;

use crate::error::Result;
use crate::frame::evaluate::Metric;
use crate::frame::wells::require_domains;
use crate::frame::{Dataframe, Row};
use crate::lists::Lists;
use crate::rational::Rational;
pub use classic::Sudoku;
use cliques::Cliques;
pub use costs::{Cost, integer_weights, weight_of};
use forms::FormRows;
use std::sync::{Arc, OnceLock};

/// The most cells that a kernel's score table may have. The table has a cell for each variable and value.
const LARGEST_TABLE: usize = 8_000_000;
/// Up to this many rows and terms together, all the set-up of a search takes a few hundredths of a second at most.
const LARGEST_SMALL_MODEL: usize = 20_000;
/// The general kernel tries each value of a domain of up to this size. On a larger one it solves each row instead.
pub const MOST_VALUES_TRIED: usize = 16;

pub struct CostModel {
    pub frame: Arc<Dataframe>,
    /// Every allowed value, ascending. A state holds indices into it.
    pub alphabet: Vec<Rational>,
    pub domains: Lists<u32>,
    /// The rows that a change of state can affect.
    pub constraints: Vec<Constraint>,
    /// The total cost of the rows that are violated everywhere on the domain. They are not among the constraints.
    pub unavoidable: Cost,
    pub unavoidable_rows: Vec<usize>,
    base: Rational,
    pub unit: Rational,
    /// Whether `frame` is a stand-in, built by `true_loss`, for a dataframe whose norms are not all 0 or 1.
    pub is_stand_in: bool,
    pub shape: Shape,
    pub is_plain: bool,
    /// Whether the cost model is so large that a search spreads its set-up over several calls, to keep each call short.
    pub is_large: bool,
    has_small_numbers: OnceLock<bool>,
    cliques: OnceLock<Arc<Cliques>>,
    density: OnceLock<Density>,
    forms: OnceLock<Option<Vec<FormRows>>>,
    sudoku: OnceLock<Option<Sudoku>>,
}

/// The estimated nanoseconds that the sum kernel takes to update one term's scores when another term of its form
/// changes. It is a tuned value.
const WORK_FOR_A_PAIR_OF_TERMS: u64 = 12;

/// Averages over the constraints, from which the work of a step is estimated.
struct Density {
    width: u64,
    /// The mean number of constraints on a variable, where each variable counts once for each constraint that it is in.
    degree: u64,
    /// The mean work, in estimated nanoseconds, that the sum kernel spends on one variable's forms of three or more
    /// terms.
    spreading: u64,
    is_weighted: bool,
}

#[derive(Clone, Copy)]
pub struct Constraint {
    pub cost: Cost,
    row: u32,
    /// Whether the constraint holds when its residual is zero. If false, it holds when the residual is not zero.
    pub wants_zero: bool,
    /// The two variables, if the constraint says that they differ. Otherwise the two entries are equal.
    pair: [u32; 2],
}

impl Constraint {
    fn new(row: Row, wants_zero: bool, cost: Cost) -> Self {
        let pair = match row.difference() {
            Some((a, b)) if !wants_zero => [a as u32, b as u32],
            _ => [0, 0],
        };
        Self { cost, row: row.index as u32, wants_zero, pair }
    }

    /// The two variables of a constraint that says they differ.
    #[inline]
    pub fn unequal_pair(&self) -> Option<(usize, usize)> {
        let [a, b] = self.pair;
        (a != b).then_some((a as usize, b as usize))
    }
}

/// The kind that all the constraints share, which decides the kernel that a search uses.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Shape {
    Differences,
    Clauses,
    General,
}

impl CostModel {
    pub fn new(frame: Arc<Dataframe>, is_plain: bool) -> Result<Self> {
        let wells = frame.wells();
        require_domains(&frame)?;
        let mut distinct_domains: Vec<&[Rational]> =
            wells.coordinates.iter().map(|coordinate| coordinate.domain.as_slice()).collect();
        distinct_domains.dedup();
        let mut alphabet = distinct_domains.concat();
        alphabet.sort_unstable();
        alphabet.dedup();
        let mut domains = Lists::default();
        for coordinate in &wells.coordinates {
            domains.push(coordinate.domain.iter().map(|value| alphabet.partition_point(|other| other < value) as u32));
        }
        let (mut constraints, unit) = all_constraints(&frame)?;
        let size: usize = frame.rows().take(LARGEST_SMALL_MODEL + 1).map(|row| 1 + row.terms().len()).sum();
        let mut model = Self {
            is_large: size > LARGEST_SMALL_MODEL,
            base: wells.base.clone(),
            is_stand_in: false,
            frame,
            alphabet,
            domains,
            constraints: Vec::new(),
            unavoidable: 0,
            unavoidable_rows: Vec::new(),
            unit,
            shape: Shape::General,
            is_plain,
            has_small_numbers: OnceLock::new(),
            cliques: OnceLock::new(),
            density: OnceLock::new(),
            forms: OnceLock::new(),
            sudoku: OnceLock::new(),
        };
        let any_point = model.values(&model.first_state());
        constraints.retain(|constraint| {
            let can_change = model.can_change(constraint);
            if !can_change && model.is_violated(constraint, &any_point) {
                model.unavoidable += constraint.cost;
                model.unavoidable_rows.push(constraint.row as usize);
            }
            can_change
        });
        model.constraints = constraints;
        if !is_plain {
            model.shape = model.find_shape();
        }
        Ok(model)
    }

    /// The sets of variables that must all differ. They are found once, and the walks and the provers share them.
    pub fn cliques(&self) -> &Arc<Cliques> {
        self.cliques.get_or_init(|| Arc::new(Cliques::of(self)))
    }

    /// Whether the constraint may hold at some states and not at others.
    fn can_change(&self, constraint: &Constraint) -> bool {
        if let Some((a, b)) = constraint.unequal_pair() {
            return self.is_free(a) || self.is_free(b);
        }
        let row = self.row(constraint);
        if constraint.wants_zero {
            let (least, most) = self.residual_range(row);
            if least.is_positive() || most.is_negative() {
                return false;
            }
        }
        row.variables().any(|variable| self.is_free(variable))
    }

    /// The least and the greatest residual of a row over the domain. It reads the domains here and not the dataframe's,
    /// because these are contiguous in memory, which is several times quicker on a large formula.
    fn residual_range(&self, row: Row) -> (Rational, Rational) {
        let mut least = -row.uniform_target();
        let mut most = least.clone();
        for term in row.terms() {
            let domain = &self.domains[term.variable as usize];
            let [first, last] = [domain[0], domain[domain.len() - 1]].map(|end| &self.alphabet[end as usize]);
            let (low, high) = if term.coefficient.is_negative() { (last, first) } else { (first, last) };
            least.add_product(&term.coefficient, low);
            most.add_product(&term.coefficient, high);
        }
        (least, most)
    }

    /// Builds costs that give the true loss, for a dataframe whose loss is not a count of violated rows. Returns `None`
    /// if they would need too many rows.
    pub fn of_true_loss(frame: &Dataframe, is_plain: bool) -> Option<Self> {
        let mut model = Self::new(Arc::new(true_loss::stand_in(frame)?), is_plain).ok()?;
        let any_point = model.values(&model.first_state());
        model.base = &frame.state_loss(&any_point, Metric::Padic)
            - &weight_of(model.cost_at(&any_point) + model.unavoidable, &model.unit);
        model.is_stand_in = true;
        Some(model)
    }

    pub fn is_true_loss(&self) -> bool {
        self.is_stand_in || self.frame.hypotheses().loss_counts_violations()
    }

    /// Returns a copy with the same variables and only the constraints that `is_kept` accepts.
    pub fn with_only(&self, is_kept: impl Fn(&Constraint) -> bool) -> Self {
        Self {
            frame: self.frame.clone(),
            alphabet: self.alphabet.clone(),
            domains: self.domains.clone(),
            constraints: self.constraints.iter().copied().filter(is_kept).collect(),
            unavoidable_rows: self.unavoidable_rows.clone(),
            base: self.base.clone(),
            unit: self.unit.clone(),
            has_small_numbers: OnceLock::new(),
            cliques: OnceLock::new(),
            density: OnceLock::new(),
            forms: OnceLock::new(),
            sudoku: self.sudoku.clone(),
            ..*self
        }
    }

    /// Returns a copy in which each variable that is in no constraint is fixed at its first value.
    pub fn without_idle_choices(&self) -> Self {
        let mut is_constrained = vec![false; self.domains.len()];
        for variable in self.constraints.iter().flat_map(|constraint| self.row(constraint).variables()) {
            is_constrained[variable] = true;
        }
        let mut domains = Lists::default();
        for (domain, is_constrained) in self.domains.iter().zip(is_constrained) {
            let kept = if is_constrained { domain } else { &domain[..1] };
            domains.push(kept.iter().copied());
        }
        let mut model = Self { domains, ..self.with_only(|_| true) };
        if model.shape != Shape::Clauses {
            model.shape = model.find_shape();
        }
        model
    }

    /// The number of points in the domain, or `None` if that does not fit in 64 bits.
    pub fn points(&self) -> Option<u64> {
        self.domains.iter().try_fold(1u64, |points, domain| points.checked_mul(domain.len() as u64))
    }

    /// Whether the sum kernel can be used. Its score table must fit, and the limits on values, coefficients and terms
    /// ensure that no residual overflows an `i64`.
    pub fn has_small_numbers(&self) -> bool {
        *self.has_small_numbers.get_or_init(|| {
            let is_below =
                |number: &Rational, bits: u32| number.to_i64().is_some_and(|small| small.unsigned_abs() >> bits == 0);
            let is_small = |row: Row| {
                is_below(row.uniform_target(), 60)
                    && row.terms().len() < 1 << 12
                    && row.terms().iter().all(|term| is_below(&term.coefficient, 22))
            };
            self.fits_table()
                && self.alphabet.iter().all(|value| is_below(value, 22))
                && self.constraints.iter().all(|constraint| is_small(self.row(constraint)))
        })
    }

    /// The constraints grouped by linear form, or `None` if a number is too large for machine integers.
    pub fn forms(&self) -> Option<&[FormRows]> {
        self.forms.get_or_init(|| forms::gather(self)).as_deref()
    }

    pub fn is_weighted(&self) -> bool {
        self.constraints.iter().any(|constraint| constraint.cost != self.constraints[0].cost)
    }

    /// Whether renaming the values of a solution always gives a solution.
    pub fn are_values_interchangeable(&self) -> bool {
        self.domains.iter().all(|domain| domain.len() == self.alphabet.len())
            && self.constraints.iter().all(|constraint| constraint.unequal_pair().is_some())
    }

    /// Estimates the nanoseconds that one step of a walk takes if it looks at `rows_looked_at` violated rows.
    ///
    /// Each formula is a fixed overhead, plus the work of updating the constraints on the changed variable, plus the
    /// work of pricing the candidate moves. The factors are tuned values. They decide how time is shared and how long a
    /// call is, and never whether an answer is right.
    pub fn step_work(&self, rows_looked_at: usize) -> u64 {
        let Density { width, degree, spreading, is_weighted } = self.density.get_or_init(|| {
            let mut degrees = vec![0u64; self.domains.len()];
            let mut rows: Vec<Row> = self.constraints.iter().map(|constraint| self.row(constraint)).collect();
            // The kernel for sums takes the rows of one form together.
            if self.shape == Shape::General && self.has_small_numbers() {
                rows.dedup_by(|row, last| row.terms() == last.terms());
            }
            for variable in rows.iter().flat_map(|row| row.variables()) {
                degrees[variable] += 1;
            }
            let terms = degrees.iter().sum::<u64>().max(1);
            let width = terms.div_ceil(rows.len().max(1) as u64);
            let wide_rows = rows.iter().map(|row| row.terms().len() as u64).filter(|&terms| terms > 2);
            let pairs_of_terms: u64 = wide_rows.map(|terms| terms * (terms - 1)).sum();
            Density {
                width,
                degree: degrees.iter().map(|degree| degree * degree).sum::<u64>() / terms,
                spreading: WORK_FOR_A_PAIR_OF_TERMS * pairs_of_terms / self.domains.len().max(1) as u64,
                is_weighted: self.is_weighted(),
            }
        });
        let looked_at = rows_looked_at as u64 * width;
        let values = self.alphabet.len() as u64;
        match self.shape {
            Shape::Clauses => 50 + 3 * degree + 3 * looked_at,
            Shape::Differences => 50 + 2 * degree + (2 + values / 8) * looked_at,
            // The weighted walk prices each value of each variable that it looks at, and of their neighbours.
            Shape::General if self.has_small_numbers() && *is_weighted => {
                100 + 25 * degree * width + 3 * values * (looked_at + 40)
            }
            Shape::General if self.has_small_numbers() => {
                100 + 4 * degree + spreading + 12 * values + (2 + values / 8) * looked_at
            }
            // Solving a row for a variable costs about as much as trying ten values.
            Shape::General if !self.is_plain && values > MOST_VALUES_TRIED as u64 => {
                50 + 10 * (10 * degree + values) * (1 + looked_at)
            }
            Shape::General => 50 + 10 * degree * values * (1 + looked_at),
        }
    }

    /// Whether a kernel may keep a score for each variable and value.
    fn fits_table(&self) -> bool {
        !self.is_plain && self.domains.len().saturating_mul(self.alphabet.len()) <= LARGEST_TABLE
    }

    fn find_shape(&self) -> Shape {
        // The clause kernels give every variable one bit, so even a variable that is in no row may have at most two
        // values.
        let is_boolean = self.domains.iter().all(|domain| domain.len() <= 2);
        if is_boolean && self.constraints.iter().all(|constraint| self.falsifying_values(constraint).is_some()) {
            Shape::Clauses
        } else if self.fits_table() && self.constraints.iter().all(|constraint| constraint.unequal_pair().is_some()) {
            Shape::Differences
        } else {
            Shape::General
        }
    }

    pub fn row(&self, constraint: &Constraint) -> Row<'_> {
        self.frame.row(constraint.row as usize)
    }

    pub fn is_free(&self, variable: usize) -> bool {
        self.domains[variable].len() > 1
    }

    pub fn first_state(&self) -> Vec<u32> {
        self.domains.iter().map(|domain| domain[0]).collect()
    }

    /// The variables to which `start` gives an allowed value, each with that value.
    pub fn given(&self, start: &[Option<Rational>]) -> Vec<(usize, u32)> {
        let allowed = |(variable, (domain, value)): (usize, (&[u32], &Option<Rational>))| {
            let value = self.alphabet.binary_search(value.as_ref()?).ok()? as u32;
            domain.contains(&value).then_some((variable, value))
        };
        self.domains.iter().zip(start).enumerate().filter_map(allowed).collect()
    }

    /// Converts a point to a state, or returns `None` if the point is off the domain.
    pub fn state_of(&self, point: &[Rational]) -> Option<Vec<u32>> {
        let given = self.given(&point.iter().cloned().map(Some).collect::<Vec<_>>());
        (given.len() == self.domains.len()).then(|| given.into_iter().map(|(_, value)| value).collect())
    }

    pub fn values(&self, state: &[u32]) -> Vec<Rational> {
        state.iter().map(|&value| self.alphabet[value as usize].clone()).collect()
    }

    pub fn loss(&self, cost: Cost) -> Rational {
        &self.base + &weight_of(cost + self.unavoidable, &self.unit)
    }

    fn is_violated(&self, constraint: &Constraint, point: &[Rational]) -> bool {
        self.row(constraint).uniform_residual(point).is_zero() != constraint.wants_zero
    }

    pub fn cost_at(&self, point: &[Rational]) -> Cost {
        self.constraints
            .iter()
            .filter(|constraint| self.is_violated(constraint, point))
            .map(|constraint| constraint.cost)
            .sum()
    }

    /// If the constraint is a clause, returns the one assignment of its free variables that violates it. A row on
    /// two-valued variables is a clause when it forbids a residual at an end of its range, since only one assignment
    /// reaches each end.
    pub fn falsifying_values(
        &self,
        constraint: &Constraint,
    ) -> Option<impl Iterator<Item = (usize, u32)> + Clone + '_> {
        let row = self.row(constraint);
        if constraint.wants_zero || row.variables().any(|variable| self.domains[variable].len() > 2) {
            return None;
        }
        let (least, most) = self.residual_range(row);
        let at_top = most.is_zero();
        (at_top || least.is_zero()).then(|| {
            row.terms().iter().filter(|term| self.is_free(term.variable as usize)).map(move |term| {
                let variable = term.variable as usize;
                (variable, self.domains[variable][usize::from(term.coefficient.is_positive() == at_top)])
            })
        })
    }

    /// The puzzle, if the rows are exactly those of a Sudoku.
    pub fn sudoku(&self) -> Option<Sudoku> {
        *self.sudoku.get_or_init(|| Sudoku::of(&self.frame))
    }
}

/// Makes a constraint for each interaction row, and for each well that is lighter than its coefficient's heaviest. Also
/// returns the weight that a cost of 1 stands for.
fn all_constraints(frame: &Dataframe) -> Result<(Vec<Constraint>, Rational)> {
    let shortfalls = &frame.wells().shortfalls;
    let mut constraints = Vec::with_capacity(frame.row_count() + shortfalls.len());
    for row in frame.rows().filter(|row| row.is_interaction()) {
        constraints.push(Constraint::new(row, row.weight().is_positive(), 0));
    }
    let row_count = constraints.len();
    // Choosing a value with a lighter well costs the difference, as a violated row would.
    constraints.extend(shortfalls.iter().map(|(row, _)| Constraint::new(frame.row(*row), false, 0)));
    let weights = constraints[..row_count].iter().map(|constraint| frame.row(constraint.row as usize).weight());
    let (costs, unit) = integer_weights(weights.chain(shortfalls.iter().map(|(_, shortfall)| shortfall)))?;
    for (constraint, cost) in constraints.iter_mut().zip(costs) {
        constraint.cost = cost;
    }
    Ok((constraints, unit))
}
