//! The domains at one node of the search, and what is still to be propagated from them.
//!
//! Invariant: a variable whose domain has shrunk is in `changed` until its pairs have been revised, and each
//! propagator that watches it is awake until it has run.

use super::network::Network;
use super::{Mask, bits, is_settled};
use crate::lists::Lists;

/// A domain became empty.
pub struct Conflict;

pub type Outcome = Result<(), Conflict>;

#[derive(Clone)]
pub struct Board {
    pub domains: Vec<Mask>,
    changed: Vec<u16>,
    awake: Vec<u64>,
    /// In about nanoseconds.
    pub work: u64,
}

/// What a propagator may do to a board.
pub struct Pruner<'a> {
    pub board: &'a mut Board,
    watchers: &'a Lists<(u32, u64)>,
    has_relations: bool,
}

impl Board {
    /// With everything still to be propagated.
    pub fn new(network: &Network, domains: Vec<Mask>) -> Self {
        let mut awake = vec![0; network.propagators.len().div_ceil(64)];
        for index in 0..network.propagators.len() {
            awake[index / 64] |= 1 << (index % 64);
        }
        let is_news = |&variable: &u16| is_settled(domains[usize::from(variable)]) || network.related.total() > 0;
        Self { changed: (0..domains.len() as u16).filter(is_news).collect(), domains, awake, work: 0 }
    }

    pub fn pruner<'a>(&'a mut self, network: &'a Network) -> Pruner<'a> {
        Pruner { board: self, watchers: &network.watchers, has_relations: network.related.total() > 0 }
    }

    /// Goes back to domains that were fully propagated.
    pub fn restore(&mut self, domains: &[Mask]) {
        self.domains.copy_from_slice(domains);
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
        self.board.domains[usize::from(variable)] = domain;
        if is_settled(domain) || self.has_relations {
            self.board.changed.push(variable);
        }
        for &(word, propagators) in &self.watchers[usize::from(variable)] {
            self.board.awake[word as usize] |= propagators;
        }
        self.board.work += 12;
        Ok(())
    }

    /// Revises the pairs of every variable that has changed.
    pub fn revise_pairs(&mut self, network: &Network) -> Outcome {
        while let Some(variable) = self.board.changed.pop() {
            let (domain, differing) = (self.domain(variable), &network.differing[usize::from(variable)]);
            if is_settled(domain) {
                self.board.work += differing.len() as u64;
                for &other in differing {
                    self.keep(other, !domain)?;
                }
            }
            for relation in &network.related[usize::from(variable)] {
                let mut ruled_out = self.domain(relation.other);
                let mut values = bits(domain);
                while let Some(bit) = values.next().filter(|_| ruled_out != 0) {
                    ruled_out &= (relation.gaps >> (64 - bit)) as Mask;
                }
                self.board.work += 8;
                self.keep(relation.other, !ruled_out)?;
            }
        }
        Ok(())
    }

    /// The first propagator that is awake, which this puts to sleep.
    #[inline]
    pub fn next_awake(&mut self) -> Option<usize> {
        let word = self.board.awake.iter().position(|&word| word != 0)?;
        let bit = self.board.awake[word].trailing_zeros();
        self.board.awake[word] &= !(1 << bit);
        Some(64 * word + bit as usize)
    }

    /// Each of `required` must be held by one of the variables. One that only a single variable can hold goes there.
    #[inline]
    pub fn place_each(&mut self, variables: &[u16], required: Mask) -> Outcome {
        let (mut once, mut twice, mut settled) = (0, 0, 0);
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

    /// The two sides hold the same values.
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
