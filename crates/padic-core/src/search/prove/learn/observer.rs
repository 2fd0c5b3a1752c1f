//! A propagator that prunes nothing and only counts the work of Pumpkin's propagation, which a brancher cannot observe.

use pumpkin_core::propagation::{
    DomainEvents, EnqueueDecision, EventsToRegister, LocalId, NotificationContext, OpaqueDomainEvent,
    PropagationContext, Propagator, PropagatorConstructor, PropagatorConstructorContext, PropagatorSpec,
    RuntimeCheckers,
};
use pumpkin_core::state::PropagationStatusCP;
use pumpkin_core::variables::DomainId;

use super::analysis::WORK_FOR_A_RESOLUTION;
use super::meter::Meter;

/// A change of a domain costs this much, in about nanoseconds, and more for each constraint on the variable. These were
/// fitted to the times of schedules, rulers and knapsacks.
const WORK_FOR_AN_EVENT: u64 = 60;
const WORK_FOR_A_CONSTRAINT: u64 = 14;
/// With more occurrences of variables in constraints than this, a solver outgrows the processor's cache, and an event
/// costs more.
const MOST_CACHED_PLACES: u64 = 20_000;
const WORK_FOR_AN_UNCACHED_EVENT: u64 = 400;

#[derive(Clone, Debug)]
pub struct Observer {
    /// Each variable, with the number of constraints on it.
    degrees: Vec<(DomainId, u64)>,
    event_work: u64,
    meter: Meter,
}

impl Observer {
    pub fn new(degrees: Vec<(DomainId, u64)>, meter: &Meter) -> Self {
        let is_cached = degrees.iter().map(|&(_, degree)| degree).sum::<u64>() <= MOST_CACHED_PLACES;
        let event_work = if is_cached { WORK_FOR_AN_EVENT } else { WORK_FOR_AN_UNCACHED_EVENT };
        Self { degrees, event_work, meter: meter.clone() }
    }
}

impl PropagatorConstructor for Observer {
    type PropagatorImpl = Self;

    fn create(self, _context: PropagatorConstructorContext) -> PropagatorSpec<Self> {
        let mut registration = EventsToRegister::empty();
        for (place, (variable, _)) in (0..).zip(&self.degrees) {
            registration.add(variable, DomainEvents::ANY_INT, LocalId::from(place));
        }
        PropagatorSpec { registration, checkers: RuntimeCheckers::empty(), propagator: self }
    }
}

impl Propagator for Observer {
    fn name(&self) -> &str {
        "Observer"
    }

    fn notify(&mut self, _context: NotificationContext, place: LocalId, _event: OpaqueDomainEvent) -> EnqueueDecision {
        let (_, degree) = self.degrees[place.unpack() as usize];
        self.meter.charge(self.event_work + WORK_FOR_A_CONSTRAINT * degree);
        self.meter.note_propagation(WORK_FOR_A_RESOLUTION);
        EnqueueDecision::Skip
    }

    fn propagate_from_scratch(&self, _context: PropagationContext) -> PropagationStatusCP {
        Ok(())
    }
}
