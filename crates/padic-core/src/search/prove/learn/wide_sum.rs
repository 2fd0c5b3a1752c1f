//! A propagator for an upper bound on a sum of many terms, such as an objective.
//!
//! It prunes exactly what Pumpkin's own propagator does. But that one reads every term at each call and for each
//! explanation, so assigning all the terms takes quadratic time. This one reads only the terms whose range exceeds the
//! slack, explains with only the terms whose lower bound has risen, and counts its work.
//!
//! Invariant: `total` is the sum of the terms' `low`s, and the first `risen_count` of `risen` are the terms whose `low`
//! is above their `root_low`.

use std::cmp::Reverse;

use pumpkin_core::predicates::Predicate;
use pumpkin_core::proof::{ConstraintTag, InferenceCode};
use pumpkin_core::propagation::{
    DomainEvents, Domains, EnqueueDecision, EventsToRegister, ExplanationContext, LazyExplanation, LocalId,
    NotificationContext, OpaqueDomainEvent, Priority, PropagationContext, Propagator, PropagatorConstructor,
    PropagatorConstructorContext, PropagatorSpec, ReadDomains, RuntimeCheckers, TrailedInteger,
};
use pumpkin_core::state::{PropagationStatusCP, PropagatorConflict};
use pumpkin_core::variables::{AffineView, DomainId};
use pumpkin_core::{declare_inference_label, predicate};

use super::analysis::WORK_FOR_A_PREMISE;
use super::meter::Meter;

/// Reading the bounds of a term costs this much, in about nanoseconds.
const WORK_FOR_A_TERM: u64 = 8;

declare_inference_label!(WideSumBounds);

pub type Term = AffineView<DomainId>;

/// The constraint that the terms, each on a variable of its own, add up to at most `most`.
pub struct WideSum {
    pub terms: Vec<Term>,
    pub most: i32,
    pub tag: ConstraintTag,
    pub meter: Meter,
}

#[derive(Clone, Debug)]
struct Summand {
    term: Term,
    /// The distance between the term's bounds when it was posted.
    span: i64,
    low: TrailedInteger,
    /// A lower bound that holds before any decision, and so needs no place in an explanation.
    root_low: i64,
}

#[derive(Clone, Debug)]
pub struct WideSumPropagator {
    /// The terms in descending order of span, so that pruning can stop at the first that fits in the slack.
    summands: Vec<Summand>,
    most: i64,
    total: TrailedInteger,
    /// Every summand before this place is fixed.
    first_open: TrailedInteger,
    risen: Vec<usize>,
    risen_count: TrailedInteger,
    reason: Vec<Predicate>,
    code: InferenceCode,
    meter: Meter,
}

impl PropagatorConstructor for WideSum {
    type PropagatorImpl = WideSumPropagator;

    fn create(self, mut context: PropagatorConstructorContext) -> PropagatorSpec<WideSumPropagator> {
        let summand = |term: Term| {
            let low = i64::from(context.lower_bound(&term));
            let span = i64::from(context.upper_bound(&term)) - low;
            Summand { term, span, low: context.new_trailed_integer(low), root_low: low }
        };
        let mut summands: Vec<Summand> = self.terms.into_iter().map(summand).collect();
        summands.sort_by_key(|summand| Reverse(summand.span));
        let mut registration = EventsToRegister::empty();
        for (place, summand) in (0..).zip(&summands) {
            registration.add(&summand.term, DomainEvents::LOWER_BOUND, LocalId::from(place));
        }
        let propagator = WideSumPropagator {
            most: self.most.into(),
            total: context.new_trailed_integer(summands.iter().map(|summand| summand.root_low).sum()),
            first_open: context.new_trailed_integer(0),
            risen: Vec::new(),
            risen_count: context.new_trailed_integer(0),
            summands,
            reason: Vec::new(),
            code: InferenceCode::new(self.tag, WideSumBounds),
            meter: self.meter,
        };
        PropagatorSpec { registration, checkers: RuntimeCheckers::empty(), propagator }
    }
}

impl WideSumPropagator {
    /// Prunes the summands from `first` on that are wider than the slack.
    fn prune(&self, context: &mut PropagationContext, first: usize) -> PropagationStatusCP {
        if let Some(conflict) = self.detect_inconsistency(context.domains()) {
            return Err(conflict.into());
        }
        let slack = self.most - context.read_trailed_integer(self.total);
        let risen_count = context.read_trailed_integer(self.risen_count) as u64;
        for (place, summand) in (first..).zip(&self.summands[first..]).take_while(|(_, own)| own.span > slack) {
            self.meter.charge(WORK_FOR_A_TERM);
            let bound = (context.read_trailed_integer(summand.low) + slack) as i32;
            if context.upper_bound(&summand.term) > bound {
                self.meter.note_propagation(WORK_FOR_A_PREMISE * risen_count);
                // The code packs the number of risen terms and this term's index, which `lazy_explanation` unpacks.
                context.post(predicate![summand.term <= bound], risen_count << u32::BITS | place as u64)?;
            }
        }
        Ok(())
    }
}

impl Propagator for WideSumPropagator {
    fn name(&self) -> &str {
        "WideSum"
    }

    fn priority(&self) -> Priority {
        Priority::High
    }

    fn notify(&mut self, mut context: NotificationContext, id: LocalId, _event: OpaqueDomainEvent) -> EnqueueDecision {
        let place = id.unpack() as usize;
        let summand = &self.summands[place];
        let before = context.read_trailed_integer(summand.low);
        let now = i64::from(context.lower_bound(&summand.term));
        if now == before {
            return EnqueueDecision::Skip;
        }
        context.write_trailed_integer(summand.low, now);
        context.write_trailed_integer(self.total, context.read_trailed_integer(self.total) + now - before);
        if context.get_checkpoint() == 0 {
            self.summands[place].root_low = now;
        } else if before == summand.root_low {
            self.risen.truncate(context.read_trailed_integer(self.risen_count) as usize);
            self.risen.push(place);
            context.write_trailed_integer(self.risen_count, self.risen.len() as i64);
        }
        EnqueueDecision::Enqueue
    }

    fn detect_inconsistency(&self, domains: Domains) -> Option<PropagatorConflict> {
        (domains.read_trailed_integer(self.total) > self.most).then(|| {
            let risen = &self.risen[..domains.read_trailed_integer(self.risen_count) as usize];
            self.meter.charge(WORK_FOR_A_PREMISE * risen.len() as u64);
            let terms = risen.iter().map(|&place| self.summands[place].term);
            let conjunction = terms.map(|term| predicate![term >= domains.lower_bound(&term)]).collect();
            PropagatorConflict { conjunction, inference_code: self.code.clone() }
        })
    }

    fn propagate(&mut self, mut context: PropagationContext) -> PropagationStatusCP {
        let first = context.read_trailed_integer(self.first_open) as usize;
        let fixed = self.summands[first..].iter().take_while(|summand| context.is_fixed(&summand.term)).count();
        self.meter.charge(WORK_FOR_A_TERM * fixed as u64);
        context.write_trailed_integer(self.first_open, (first + fixed) as i64);
        self.prune(&mut context, first + fixed)
    }

    fn propagate_from_scratch(&self, mut context: PropagationContext) -> PropagationStatusCP {
        self.prune(&mut context, 0)
    }

    fn lazy_explanation(&mut self, code: u64, context: ExplanationContext) -> LazyExplanation<'_> {
        let risen = &self.risen[..(code >> u32::BITS) as usize];
        let pruned = code as u32 as usize;
        self.meter.charge(WORK_FOR_A_PREMISE * risen.len() as u64);
        let position = context.get_trail_position();
        let others = risen.iter().filter(|&&place| place != pruned).map(|&place| self.summands[place].term);
        self.reason.clear();
        self.reason
            .extend(others.map(|term| predicate![term >= context.lower_bound_at_trail_position(&term, position)]));
        LazyExplanation { predicates: &self.reason, inference_code: self.code.clone() }
    }
}
