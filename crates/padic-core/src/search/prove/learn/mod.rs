//! A wrapper of Pumpkin, a constraint solver with lazy clause generation, which learns from conflicts and reasons with
//! bounds.
//!
//! It handles inequalities over wide domains, where a CNF encoding propagates poorly and the backtracker's 64-bit
//! domains are too small.

mod analysis;
mod blame;
pub mod branch_and_bound;
pub mod conditions;
mod in_order;
mod meter;
mod objective;
mod observer;
mod posting;
mod solving;
mod wide_sum;

use std::cell::RefCell;
use std::sync::{Arc, Weak};
use std::thread::ThreadId;

use super::LONGEST_SLICE;
use conditions::Program;
use posting::Poster;
use solving::Solving;

thread_local! {
    /// A search can be sent between threads, but Pumpkin's solvers cannot. So the solvers stay in this thread-local
    /// list, each with a token of the `Learner` that owns it. A learner that has moved to another thread builds a new
    /// solver.
    static SOLVERS: RefCell<Vec<(Weak<ThreadId>, Posted)>> = const { RefCell::new(Vec::new()) };
}

/// One of Pumpkin's solvers, with as much of a program as it has been given.
struct Posted {
    poster: Poster,
    /// The search state, which is present once the whole program is posted.
    solving: Option<Solving>,
}

/// An atomic constraint, which compares the variable of the given index with a value.
#[derive(Clone, Copy)]
pub enum Atom {
    AtMost(usize, i64),
    AtLeast(usize, i64),
    Not(usize, i64),
}

pub enum LearnerAnswer {
    /// A value for each variable.
    Satisfiable(Vec<i64>),
    /// The indices of assumptions that cannot hold together.
    Core(Vec<usize>),
    Unknown,
}

pub struct Learner {
    pub program: Program,
    /// The clauses added to the program. At least one atom of each must hold.
    clauses: Vec<Vec<Atom>>,
    token: Option<Arc<ThreadId>>,
    work: u64,
}

impl Learner {
    pub fn new(program: Program) -> Self {
        Self { program, clauses: Vec::new(), token: None, work: 0 }
    }

    /// The work so far, in estimated nanoseconds.
    pub fn work(&self) -> u64 {
        self.work
    }

    pub fn add(&mut self, clause: Vec<Atom>) {
        self.clauses.push(clause);
    }

    /// Searches under the assumptions for about `work` nanoseconds, keeping what earlier calls have learned. On a large
    /// program the first calls each only post a part of it.
    pub fn solve(&mut self, assumed: &[Atom], work: u64) -> LearnerAnswer {
        let here = std::thread::current().id();
        let token = self.token.take().filter(|token| **token == here).unwrap_or_else(|| Arc::new(here));
        let own = Arc::downgrade(self.token.insert(token));
        let kept = SOLVERS.with_borrow_mut(|solvers| {
            let place = solvers.iter().position(|(owner, _)| owner.ptr_eq(&own))?;
            Some(solvers.swap_remove(place).1)
        });
        let before = kept.as_ref().map_or(0, |posted| posted.poster.meter.spent());
        let mut posted = kept.unwrap_or_else(|| Posted { poster: Poster::new(), solving: None });
        let Posted { poster, solving } = &mut posted;
        if solving.is_none() && poster.extend(&self.program, LONGEST_SLICE) {
            *solving = Some(Solving::new(poster));
        }
        let answer = solving
            .as_mut()
            .map_or(LearnerAnswer::Unknown, |solving| solving.solve(poster, &self.clauses, assumed, work));
        self.work += poster.meter.spent() - before;
        SOLVERS.with_borrow_mut(|solvers| solvers.push((own, posted)));
        answer
    }
}

impl Drop for Learner {
    fn drop(&mut self) {
        self.token = None;
        // While a thread ends, its solvers may have gone already.
        let _ = SOLVERS.try_with(|solvers| solvers.borrow_mut().retain(|(owner, _)| owner.strong_count() > 0));
    }
}

#[cfg(test)]
mod tests;
