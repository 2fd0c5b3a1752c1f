//! A point on the domain that is changed one coefficient at a time, with which a user of the library can write a local
//! search.

use std::sync::Arc;

use itertools::Itertools;

use super::cost_model::{Cost, CostModel};
use super::walk::kernel::{Kernel, with_kernel};
use crate::error::Error;
use crate::frame::Dataframe;
use crate::frame::evaluate::{Metric, check_length};
use crate::rational::Rational;
use crate::text::excerpt;

/// A point on the domain, with what each change of one coefficient would cost. It uses the built-in walks' kernels.
///
/// ```
/// use padic_core::{Options, Problem, search::State};
///
/// let frame = Problem::read("a, b in 1..2\na != b", None)?[0].compile(&Options::default())?;
/// let mut state = State::new(frame, &[1.into(), 1.into()])?;
/// assert_eq!(state.conflicts(), [0, 1]);
/// assert_eq!(state.delta(0, &2.into())?, (-1).into());
/// state.set(0, &2.into())?;
/// assert_eq!(state.excess(), Some(0.into()));
/// # Ok::<(), padic_core::Error>(())
/// ```
pub struct State {
    model: Arc<CostModel>,
    kernel: Box<dyn Counts>,
    /// Whether the kernel's cost changes equal the changes of the loss. If they do not, a move is priced by evaluating
    /// the coefficient's rows exactly.
    is_counted: bool,
    point: Vec<Rational>,
    loss: Rational,
    floor: Option<Rational>,
    steps: u64,
    evaluated_moves: u64,
}

/// The part of [`Kernel`] that a state needs, as a trait that can be used through `dyn`.
trait Counts: Send + Sync {
    fn set(&mut self, variable: usize, value: u32);
    fn change(&self, variable: usize, value: u32) -> i32;
    fn each_change(&self, variable: usize, visit: &mut dyn FnMut(u32, i32));
    fn violated(&self) -> &[u32];
}

impl<K: Kernel + Sync> Counts for K {
    fn set(&mut self, variable: usize, value: u32) {
        Kernel::set(self, variable, value);
    }

    fn change(&self, variable: usize, value: u32) -> i32 {
        let mut found = 0;
        self.moves(variable, i32::MAX, |own, change| found += if own == value { change } else { 0 });
        found
    }

    fn each_change(&self, variable: usize, visit: &mut dyn FnMut(u32, i32)) {
        self.moves(variable, i32::MAX, visit);
    }

    fn violated(&self) -> &[u32] {
        self.tally().violated()
    }
}

/// Returns a kernel loaded with the state, and whether the true weights were small enough for it. If they were not,
/// every weight in the kernel is 1.
fn loaded<K: Kernel + Sync>(model: &Arc<CostModel>, state: &[u32]) -> (Box<dyn Counts>, bool) {
    let mut totals: Vec<Cost> = vec![0; state.len()];
    for constraint in &model.constraints {
        model.row(constraint).variables().for_each(|variable| totals[variable] += constraint.cost);
    }
    let fits = totals.iter().all(|&total| total < K::MOST_WEIGHT as Cost);
    let weights: Vec<i32> =
        model.constraints.iter().map(|constraint| if fits { constraint.cost as i32 } else { 1 }).collect();
    let mut kernel = K::new(model, model.domains.clone());
    kernel.load(state, &weights);
    (Box::new(kernel), fits)
}

impl State {
    /// Creates a state at the point. For clauses, 0 is true and 1 is false, whatever the labels.
    ///
    /// # Errors
    /// If a coefficient has no finite domain, or the point is not on the domain.
    pub fn new(frame: impl Into<Arc<Dataframe>>, point: &[Rational]) -> Result<Self, Error> {
        let model = Arc::new(CostModel::new(frame.into(), false)?);
        check_length(&model.frame, point.len())?;
        let state: Vec<u32> = point
            .iter()
            .enumerate()
            .map(|(variable, value)| place_of(&model, variable, value))
            .collect::<Result<_, _>>()?;
        let (kernel, fits) = with_kernel!(model, K => loaded::<K>(&model, &state));
        Ok(Self {
            kernel,
            is_counted: fits && model.is_true_loss(),
            point: point.to_vec(),
            loss: model.frame.state_loss(point, Metric::Padic),
            floor: model.frame.floor(),
            model,
            steps: 0,
            evaluated_moves: 0,
        })
    }

    /// The coefficients, in order.
    pub fn x(&self) -> &[Rational] {
        &self.point
    }

    /// The exact loss.
    pub fn loss(&self) -> &Rational {
        &self.loss
    }

    /// The loss above the floor, if there is a floor.
    pub fn excess(&self) -> Option<Rational> {
        self.floor.as_ref().map(|floor| &self.loss - floor)
    }

    /// How many times [`Self::set`] has changed a coefficient.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// How many changes [`Self::delta`] and [`Self::deltas`] have priced.
    pub fn evaluated_moves(&self) -> u64 {
        self.evaluated_moves
    }

    /// What giving the coefficient this value would add to the loss.
    ///
    /// # Errors
    /// If there is no such coefficient, or it may not take the value.
    pub fn delta(&mut self, variable: usize, value: &Rational) -> Result<Rational, Error> {
        let place = place_of(&self.model, variable, value)?;
        self.evaluated_moves += u64::from(*value != self.point[variable]);
        Ok(self.change(variable, place))
    }

    /// Each value that the coefficient may take, ascending, with what it would add to the loss.
    ///
    /// # Errors
    /// If there is no such coefficient.
    pub fn deltas(&mut self, variable: usize) -> Result<Vec<(Rational, Rational)>, Error> {
        let model = self.model.clone();
        let domain = domain_of(&model, variable)?;
        self.evaluated_moves += domain.len() as u64 - 1;
        let mut changes = vec![Rational::ZERO; domain.len()];
        if self.is_counted {
            self.kernel.each_change(variable, &mut |place, change| {
                changes[domain.partition_point(|&own| own < place)] = &model.unit * &i64::from(change).into();
            });
        } else {
            changes = domain.iter().map(|&place| self.change(variable, place)).collect();
        }
        Ok(model.values(domain).into_iter().zip(changes).collect())
    }

    /// Gives the coefficient this value.
    ///
    /// # Errors
    /// If there is no such coefficient, or it may not take the value. Nothing is then changed.
    pub fn set(&mut self, variable: usize, value: &Rational) -> Result<(), Error> {
        let place = place_of(&self.model, variable, value)?;
        if *value != self.point[variable] {
            let change = self.change(variable, place);
            self.loss += &change;
            self.kernel.set(variable, place);
            self.point[variable] = value.clone();
            self.steps += 1;
        }
        Ok(())
    }

    /// The coefficients that occur in violated rows, ascending, including any that have only one allowed value.
    pub fn conflicts(&self) -> Vec<usize> {
        let model = &self.model;
        let changeable =
            self.kernel.violated().iter().map(|&constraint| model.row(&model.constraints[constraint as usize]));
        let rows = changeable.chain(model.unavoidable_rows.iter().map(|&row| model.frame.row(row)));
        rows.filter(|row| row.is_interaction()).flat_map(|row| row.variables()).sorted_unstable().dedup().collect()
    }

    fn change(&mut self, variable: usize, place: u32) -> Rational {
        if self.is_counted {
            return &self.model.unit * &i64::from(self.kernel.change(variable, place)).into();
        }
        let frame = &self.model.frame;
        let share = |point: &[Rational]| -> Rational {
            frame
                .rows_on(variable)
                .iter()
                .map(|&row| frame.row(row as usize).evaluate_state(point, Metric::Padic).contribution)
                .sum()
        };
        let held = std::mem::replace(&mut self.point[variable], self.model.alphabet[place as usize].clone());
        let after = share(&self.point);
        self.point[variable] = held;
        &after - &share(&self.point)
    }
}

fn domain_of(model: &CostModel, variable: usize) -> Result<&[u32], Error> {
    match model.domains.len() {
        count if variable < count => Ok(&model.domains[variable]),
        count => Err(Error::new(format!("there is no coefficient {variable}: there are {count}, counted from 0"))),
    }
}

/// The index of the value in `CostModel::alphabet`, or an error if the coefficient may not take it.
fn place_of(model: &CostModel, variable: usize, value: &Rational) -> Result<u32, Error> {
    let domain = domain_of(model, variable)?;
    let found = domain.binary_search_by(|&place| model.alphabet[place as usize].cmp(value));
    found.map(|found| domain[found]).map_err(|_| {
        let allowed = excerpt(&model.values(domain).iter().join(", "));
        Error::new(format!(
            "{} may not be {}: its values are {allowed}",
            excerpt(&model.frame.names()[variable]),
            excerpt(&value.to_string())
        ))
    })
}
