//! Incremental Gaussian elimination modulo a prime. Equations are added one at a time until they determine a solution.

use dyn_clone::DynClone;

use crate::prime::Prime;

dyn_clone::clone_trait_object!(Elimination);

/// A system of linear equations modulo a prime, which keeps only the independent ones.
pub trait Elimination: DynClone + Send {
    fn clear(&mut self);
    /// How many of the equations so far were independent of those before them.
    fn rank(&self) -> usize;
    /// Adds `Σ coefficient · x[variable] = target` if it is independent of the equations so far. Returns a measure of
    /// the work done.
    fn add(&mut self, form: &[(u32, u32)], target: u32) -> u64;
    /// Writes the solution into `solution`. Call it once the rank is full.
    fn solve(&self, solution: &mut [u32]);
}

/// Gaussian elimination with sparse rows.
///
/// Invariant: the row that pivots on a column has coefficient 1 there, and lists only later columns.
#[derive(Clone)]
pub struct Echelon {
    prime: Prime,
    pivots: Vec<Option<Pivot>>,
    entries: Vec<(u32, u32)>,
    /// Scratch space for the equation that is being reduced. Every entry is 0 between calls.
    dense: Vec<u64>,
    rank: usize,
}

#[derive(Clone, Copy)]
struct Pivot {
    start: usize,
    end: usize,
    target: u64,
}

impl Echelon {
    pub fn new(size: usize, prime: Prime) -> Self {
        Self { prime, pivots: vec![None; size], entries: Vec::new(), dense: vec![0; size], rank: 0 }
    }

    fn keep(&mut self, column: usize, leading: u64, target: u64) {
        let modulus = u64::from(self.prime.get());
        let inverse = u64::from(self.prime.inverse(leading as u32));
        let start = self.entries.len();
        for (later, value) in self.dense.iter_mut().enumerate().skip(column + 1).filter(|(_, value)| **value != 0) {
            self.entries.push((later as u32, (std::mem::take(value) * inverse % modulus) as u32));
        }
        self.pivots[column] = Some(Pivot { start, end: self.entries.len(), target: target * inverse % modulus });
        self.rank += 1;
    }
}

impl Elimination for Echelon {
    fn clear(&mut self) {
        self.pivots.fill(None);
        self.entries.clear();
        self.rank = 0;
    }

    fn rank(&self) -> usize {
        self.rank
    }

    fn add(&mut self, form: &[(u32, u32)], target: u32) -> u64 {
        let modulus = u64::from(self.prime.get());
        for &(variable, coefficient) in form {
            self.dense[variable as usize] = coefficient.into();
        }
        let mut target = u64::from(target);
        let mut work = self.dense.len() + 1;
        for column in 0..self.dense.len() {
            let leading = std::mem::take(&mut self.dense[column]);
            if leading == 0 {
                continue;
            }
            let Some(pivot) = self.pivots[column] else {
                self.keep(column, leading, target);
                break;
            };
            let factor = modulus - leading;
            for &(later, coefficient) in &self.entries[pivot.start..pivot.end] {
                let value = &mut self.dense[later as usize];
                *value = (*value + factor * u64::from(coefficient)) % modulus;
            }
            target = (target + factor * pivot.target) % modulus;
            work += pivot.end - pivot.start;
        }
        work as u64
    }

    fn solve(&self, solution: &mut [u32]) {
        let modulus = u64::from(self.prime.get());
        for (column, pivot) in self.pivots.iter().enumerate().rev() {
            solution[column] = pivot.map_or(0, |pivot| {
                self.entries[pivot.start..pivot.end].iter().fold(pivot.target, |rest, &(later, coefficient)| {
                    (rest + (modulus - u64::from(coefficient)) * u64::from(solution[later as usize])) % modulus
                }) as u32
            });
        }
    }
}
