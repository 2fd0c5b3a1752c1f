//! Propagates not-equal constraints and houses for up to 128 variables at once, with bitwise operations.
//!
//! The domains are transposed: a *plane* is the set of variables that can still take one value.
//!
//! Invariant: a variable that is not in `open` has been assigned. It is in exactly one plane, and no variable that must
//! differ from it is in that plane.

use super::{Conflict, Mask, Outcome, bits};

/// A set of variables.
pub type Set = u128;

pub const MOST_VARIABLES: usize = Set::BITS as usize;
pub const MOST_HOUSES: usize = Mask::BITS as usize;

pub struct Layout {
    peers: [Set; MOST_VARIABLES],
    houses: [Set; MOST_HOUSES],
    /// For each variable, the houses that it is in. `houses_needing` has, for each value, the houses that must hold it.
    houses_of: [Mask; MOST_VARIABLES],
    houses_needing: Vec<Mask>,
}

#[derive(Clone, Copy)]
pub struct Plane {
    pub holders: Set,
    /// What `holders` was when the houses were last scanned, so that an unchanged plane can be skipped.
    scanned: Set,
    /// The houses in which the value is not yet placed.
    lacking: Mask,
}

#[derive(Clone)]
pub struct Planes {
    pub planes: Vec<Plane>,
    pub open: Set,
}

#[inline]
pub fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as usize % MOST_VARIABLES);
        set &= set.wrapping_sub(1);
        member
    })
}

fn set_of(variables: &[u16]) -> Set {
    variables.iter().fold(0, |set, variable| set | 1 << variable)
}

impl Layout {
    #[inline]
    pub fn peers_of(&self, variable: u16) -> Set {
        self.peers[usize::from(variable)]
    }

    /// Builds the layout. `differing` lists the peers of each variable, and each house is given as its variables and
    /// values.
    pub fn new<'a>(differing: impl Iterator<Item = &'a [u16]>, houses: &[(Vec<u16>, Mask)], values: Mask) -> Self {
        let mut layout = Self {
            peers: [0; MOST_VARIABLES],
            houses: [0; MOST_HOUSES],
            houses_of: [0; MOST_VARIABLES],
            houses_needing: vec![0; (Mask::BITS - values.leading_zeros()) as usize],
        };
        for (peers, others) in layout.peers.iter_mut().zip(differing) {
            *peers = set_of(others);
        }
        for (house, (variables, values)) in houses.iter().enumerate() {
            layout.houses[house] = set_of(variables);
            for &variable in variables {
                layout.houses_of[usize::from(variable)] |= 1 << house;
            }
            for value in bits(*values) {
                layout.houses_needing[value as usize] |= 1 << house;
            }
        }
        layout
    }
}

impl Planes {
    pub fn new(layout: &Layout, domains: &[Mask]) -> Self {
        let plane = |(value, &lacking): (usize, &Mask)| {
            let holders = domains.iter().rev().fold(0, |set: Set, domain| set << 1 | Set::from(domain >> value & 1));
            Plane { holders, scanned: !holders, lacking }
        };
        let open = (0..domains.len()).fold(0, |set: Set, _| set << 1 | 1);
        Self { planes: layout.houses_needing.iter().enumerate().map(plane).collect(), open }
    }

    /// The variables that have two values left.
    pub fn two_valued(&self) -> Set {
        let mut counts: [Set; 3] = [0; 3];
        for plane in &self.planes {
            counts[2] |= counts[1] & plane.holders;
            counts[1] |= counts[0] & plane.holders;
            counts[0] |= plane.holders;
        }
        self.open & !counts[2]
    }

    /// How many values the variable's peers would lose, over both branches on its two values.
    #[inline]
    pub fn reach(&self, layout: &Layout, variable: usize, domain: Mask) -> u32 {
        let losers = |value: u32| self.planes[value as usize].holders & layout.peers[variable];
        losers(domain.trailing_zeros()).count_ones() + losers(domain.ilog2()).count_ones()
    }

    /// Assigns every naked and hidden single until none is left, and adds the work that this takes to `work`.
    pub fn settle(&mut self, layout: &Layout, work: &mut u64) -> Outcome {
        loop {
            let mut once: Set = 0;
            let mut twice: Set = 0;
            for plane in &self.planes {
                twice |= once & plane.holders;
                once |= plane.holders;
            }
            *work += 10 + 4 * self.planes.len() as u64;
            if self.open & !once != 0 {
                return Err(Conflict);
            }
            let forced = self.open & !twice;
            if forced != 0 {
                self.open &= !forced;
                for plane in &mut self.planes {
                    plane.place(layout, plane.holders & forced)?;
                }
                continue;
            }
            let open = self.open;
            for value in 0..self.planes.len() {
                self.place_where_alone(layout, value, work)?;
            }
            if self.open == open {
                return Ok(());
            }
        }
    }

    #[inline]
    fn place_where_alone(&mut self, layout: &Layout, value: usize, work: &mut u64) -> Outcome {
        let mut plane = self.planes[value];
        if plane.scanned == plane.holders {
            return Ok(());
        }
        self.planes[value].scanned = plane.holders;
        *work += 2 * u64::from(plane.lacking.count_ones());
        let mut alone = 0;
        for house in bits(plane.lacking) {
            let here = plane.holders & layout.houses[house as usize % MOST_HOUSES];
            if here & here.checked_sub(1).ok_or(Conflict)? == 0 {
                alone |= here;
            }
        }
        if alone == 0 {
            return Ok(());
        }
        plane = self.planes[value];
        plane.place(layout, alone)?;
        for other in &mut self.planes {
            other.holders &= !alone;
        }
        self.planes[value] = plane;
        self.open &= !alone;
        Ok(())
    }
}

impl Plane {
    /// Gives the value to each of the variables, and takes it from their peers.
    #[inline]
    fn place(&mut self, layout: &Layout, variables: Set) -> Outcome {
        let mut peers = 0;
        for variable in members(variables) {
            peers |= layout.peers[variable];
            self.lacking &= !layout.houses_of[variable];
        }
        self.holders &= !peers;
        if peers & variables == 0 { Ok(()) } else { Err(Conflict) }
    }
}
