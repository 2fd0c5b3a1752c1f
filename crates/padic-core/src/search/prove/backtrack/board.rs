//! The domains at one node of the backtracker's search, and the queue of what is still to be propagated.
//!
//! Invariant: a variable whose domain has shrunk stays in `changed` until its binary constraints have been revised, and
//! each propagator that watches it stays awake (queued) until it has run. If there are planes, which hold the domains
//! by value instead of by variable, they agree with `domains`.

use super::planes::{Plane, Planes, Set, members};
use super::wiring::{Differences, Wiring};
use super::{Conflict, Mask, Outcome, bits, is_settled};

#[derive(Clone)]
pub struct Board {
    pub domains: Vec<Mask>,
    planes: Planes,
    /// Scratch space for a copy of the planes from before they were propagated.
    before: Vec<Set>,
    changed: Vec<u16>,

    /// Whether a domain has shrunk since the planes were last propagated.
    is_unsettled: bool,
    /// The two variables of a relation that has just emptied a domain.
    pub failed_relation: Option<[u16; 2]>,
    awake: Vec<u64>,
    /// The work so far, in estimated nanoseconds. The amounts that propagators add to it are tuned values.
    pub work: u64,
}

/// A stack of fully propagated boards, stored one after another in flat vectors.
#[derive(Clone, Default)]
pub struct Saved {
    domains: Vec<Mask>,
    planes: Vec<Plane>,
    open: Vec<Set>,
}

/// A board together with its wiring, through which a propagator removes values.
pub struct Pruner<'a> {
    pub board: &'a mut Board,
    wiring: &'a Wiring,
    has_relations: bool,
    has_planes: bool,
}

impl Board {
    /// Creates a board on which every propagator is still to be run.
    pub fn new(wiring: &Wiring, propagators: usize, domains: Vec<Mask>) -> Self {
        let mut awake = vec![0; propagators.div_ceil(64)];
        for index in 0..propagators {
            awake[index / 64] |= 1 << (index % 64);
        }
        let planes = match &wiring.differences {
            Differences::Sets(layout) => Planes::new(layout, &domains),
            Differences::Lists(_) => Planes { planes: Vec::new(), open: 0 },
        };
        let is_news = |&variable: &u16| is_settled(domains[usize::from(variable)]) || wiring.related.total() > 0;
        let changed = (0..domains.len() as u16).filter(is_news).collect();
        Self { domains, planes, before: Vec::new(), changed, is_unsettled: true, failed_relation: None, awake, work: 0 }
    }

    pub fn pruner<'a>(&'a mut self, wiring: &'a Wiring) -> Pruner<'a> {
        let has_planes = matches!(wiring.differences, Differences::Sets(_));
        Pruner { board: self, wiring, has_relations: wiring.related.total() > 0, has_planes }
    }

    /// Among the variables with two values left, finds the one whose two branches remove the most values from its
    /// peers. Returns `None` if there is no such variable, or the board has no planes.
    pub fn furthest_reaching(&mut self, wiring: &Wiring) -> Option<u16> {
        let Differences::Sets(layout) = &wiring.differences else { return None };
        self.work += 100;
        let reach = |&variable: &usize| self.planes.reach(layout, variable, self.domains[variable]);
        members(self.planes.two_valued()).max_by_key(reach).map(|variable| variable as u16)
    }

    pub fn save(&self, saved: &mut Saved) {
        saved.domains.extend(&self.domains);
        saved.planes.extend(&self.planes.planes);
        saved.open.push(self.planes.open);
    }

    /// Restores the board at index `depth` of the stack, and pops it and all later boards.
    pub fn restore(&mut self, saved: &mut Saved, depth: usize) {
        fn take_back<T: Copy>(own: &mut [T], saved: &mut Vec<T>, depth: usize) {
            own.copy_from_slice(&saved[depth * own.len()..][..own.len()]);
            saved.truncate(depth * own.len());
        }
        take_back(&mut self.domains, &mut saved.domains, depth);
        take_back(&mut self.planes.planes, &mut saved.planes, depth);
        take_back(std::slice::from_mut(&mut self.planes.open), &mut saved.open, depth);
        self.changed.clear();
        self.awake.fill(0);
    }
}

impl Pruner<'_> {
    #[inline]
    pub fn domain(&self, variable: u16) -> Mask {
        self.board.domains[usize::from(variable)]
    }

    /// Keeps only the values in `kept`.
    #[inline]
    pub fn keep(&mut self, variable: u16, kept: Mask) -> Outcome {
        let domain = self.domain(variable);
        if domain & !kept == 0 { Ok(()) } else { self.shrink(variable, domain & kept) }
    }

    fn shrink(&mut self, variable: u16, domain: Mask) -> Outcome {
        if domain == 0 {
            return Err(Conflict);
        }
        if self.has_planes {
            self.board.is_unsettled = true;
            for value in bits(self.domain(variable) & !domain) {
                self.board.planes.planes[value as usize].holders &= !(1 << variable);
            }
        }
        self.board.domains[usize::from(variable)] = domain;
        self.announce(variable);
        Ok(())
    }

    #[inline]
    fn announce(&mut self, variable: u16) {
        if self.has_relations || (!self.has_planes && is_settled(self.domain(variable))) {
            self.board.changed.push(variable);
        }
        for &(word, propagators) in &self.wiring.watchers[usize::from(variable)] {
            self.board.awake[word as usize] |= propagators;
        }
        self.board.work += 12;
    }

    /// Propagates the binary constraints, and any houses that the planes handle, to a fixed point.
    pub fn revise_pairs(&mut self) -> Outcome {
        loop {
            while let Some(variable) = self.board.changed.pop() {
                self.revise(variable)?;
            }
            self.settle_planes()?;
            if self.board.changed.is_empty() {
                return Ok(());
            }
        }
    }

    fn revise(&mut self, variable: u16) -> Outcome {
        let wiring = self.wiring;
        let domain = self.domain(variable);
        if let Differences::Lists(differing) = &wiring.differences
            && is_settled(domain)
        {
            self.board.work += differing[usize::from(variable)].len() as u64;
            for &other in &differing[usize::from(variable)] {
                self.keep(other, !domain)?;
            }
        }
        for relation in &wiring.related[usize::from(variable)] {
            let mut ruled_out = self.domain(relation.other);
            for bit in bits(domain) {
                ruled_out &= !wiring.supports[(relation.table + bit) as usize];
                if ruled_out == 0 {
                    break;
                }
            }
            self.board.work += 8;
            if self.keep(relation.other, !ruled_out).is_err() {
                self.board.failed_relation = Some([variable, relation.other]);
                return Err(Conflict);
            }
        }
        Ok(())
    }

    fn settle_planes(&mut self) -> Outcome {
        let Differences::Sets(layout) = &self.wiring.differences else { return Ok(()) };
        if !self.board.is_unsettled {
            return Ok(());
        }
        self.board.is_unsettled = false;
        let Board { domains, planes, before, work, .. } = self.board;
        before.clear();
        before.extend(planes.planes.iter().map(|plane| plane.holders));
        planes.settle(layout, work)?;
        let mut shrunk = 0;
        for (value, (plane, before)) in planes.planes.iter().zip(before).enumerate() {
            shrunk |= *before ^ plane.holders;
            for variable in members(*before ^ plane.holders) {
                domains[variable] &= !(1 << value);
            }
        }
        if self.has_relations || self.wiring.watchers.total() > 0 {
            for variable in members(shrunk) {
                self.announce(variable as u16);
            }
        }
        Ok(())
    }

    /// Takes the first queued propagator off the queue, and returns its index.
    #[inline]
    pub fn next_awake(&mut self) -> Option<usize> {
        let word = self.board.awake.iter().position(|&word| word != 0)?;
        let bit = self.board.awake[word].trailing_zeros();
        self.board.awake[word] &= !(1 << bit);
        Some(64 * word + bit as usize)
    }

    /// Enforces that each value in `required` is taken by one of the variables. A value that only one of them can take
    /// (a hidden single) is assigned to it.
    #[inline]
    pub fn place_each(&mut self, variables: &[u16], required: Mask) -> Outcome {
        let mut once = 0;
        let mut twice = 0;
        let mut settled = 0;
        for &variable in variables {
            let domain = self.domain(variable);
            twice |= once & domain;
            once |= domain;
            settled |= if is_settled(domain) { domain } else { 0 };
        }
        self.board.work += 10 + 2 * variables.len() as u64;
        if required & !once != 0 {
            return Err(Conflict);
        }
        let alone = required & !twice & !settled;
        if alone == 0 {
            return Ok(());
        }
        for &variable in variables {
            match self.domain(variable) & alone {
                0 => {}
                own if is_settled(own) => self.keep(variable, own)?,
                _ => return Err(Conflict),
            }
        }
        Ok(())
    }

    /// Given that one of the variables takes each value in `required`, removes that value from every variable that must
    /// differ from all its possible holders. Without planes it is removed only from the `onlookers`, which must differ
    /// from all of `variables`.
    pub fn reserve(&mut self, variables: &[u16], required: Mask, onlookers: &[u16]) -> Outcome {
        let Differences::Sets(layout) = &self.wiring.differences else {
            return onlookers.iter().try_for_each(|&other| self.keep(other, !required));
        };
        for value in bits(required) {
            let holders = variables.iter().filter(|&&variable| self.domain(variable) >> value & 1 == 1);
            let losers = holders.fold(self.board.planes.planes[value as usize].holders, |losers, &holder| {
                losers & layout.peers_of(holder)
            });
            self.board.work += 4 + 2 * variables.len() as u64;
            members(losers).try_for_each(|loser| self.keep(loser as u16, !(1 << value)))?;
        }
        Ok(())
    }

    /// Enforces that the two sets of variables take the same values, by removing any value that one side cannot take.
    pub fn match_values(&mut self, sides: &[Vec<u16>; 2]) -> Outcome {
        let [left, right] =
            sides.each_ref().map(|side| side.iter().fold(0, |values, &variable| values | self.domain(variable)));
        self.board.work += 10 + 2 * sides[0].len() as u64;
        if left == right {
            return Ok(());
        }
        sides.iter().flatten().try_for_each(|&variable| self.keep(variable, left & right))
    }
}
