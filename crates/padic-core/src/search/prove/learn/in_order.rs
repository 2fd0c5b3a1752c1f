//! A brancher that gives the first open variable its least value.
//!
//! Pumpkin's default brancher draws random numbers, which differ between native code and WebAssembly. Its own
//! input-order brancher starts from the first variable at every decision, so assigning all the variables takes
//! quadratic time.

use std::cell::Cell;
use std::rc::Rc;

use pumpkin_core::branching::{Brancher, BrancherEvent, SelectionContext};
use pumpkin_core::predicate;
use pumpkin_core::predicates::Predicate;
use pumpkin_core::variables::DomainId;

use super::meter::Meter;

/// Passing over a fixed variable costs this much, in about nanoseconds.
const WORK_FOR_A_VARIABLE: u64 = 3;

/// Clones of this brancher share their position, so it is enough that one of them is told of a backtrack.
#[derive(Clone, Debug)]
pub struct InOrder {
    variables: Rc<[DomainId]>,
    /// Every variable before this place is fixed.
    place: Rc<Cell<usize>>,
    meter: Meter,
}

impl InOrder {
    pub fn new(variables: impl Iterator<Item = DomainId>, meter: &Meter) -> Self {
        Self { variables: variables.collect(), place: Rc::default(), meter: meter.clone() }
    }
}

impl Brancher for InOrder {
    fn next_decision(&mut self, context: &mut SelectionContext) -> Option<Predicate> {
        let rest = &self.variables[self.place.get()..];
        let fixed = rest.iter().take_while(|&&variable| context.is_integer_fixed(variable)).count();
        self.place.set(self.place.get() + fixed);
        self.meter.charge(WORK_FOR_A_VARIABLE * fixed as u64);
        let &open = rest.get(fixed)?;
        Some(predicate![open <= context.lower_bound(open)])
    }

    fn on_backtrack(&mut self) {
        self.place.set(0);
    }

    fn subscribe_to_events(&self) -> Vec<BrancherEvent> {
        vec![BrancherEvent::Backtrack]
    }
}
