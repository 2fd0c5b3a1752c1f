//! Solves equations modulo p of the forms `x = t` and `x − y = t` by union-find with offsets, which is quicker than
//! Gaussian elimination.
//!
//! Invariant: each variable equals the root of its tree plus its offset. One more node stands for 0.

use crate::modular::Elimination;
use crate::prime::Prime;

#[derive(Clone)]
pub struct Forest {
    prime: u32,
    nodes: Vec<Node>,
    rank: usize,
}

#[derive(Clone, Copy)]
struct Node {
    root: usize,
    offset: u32,
    /// The next member of the same tree. The members of a tree form a circular list.
    next: usize,
    size: usize,
}

pub fn is_edge(form: &[(u32, u32)], prime: Prime) -> bool {
    let minus_one = prime.get() - 1;
    match *form {
        [(_, only)] => only == 1 || only == minus_one,
        [(_, a), (_, b)] => (a, b) == (1, minus_one) || (a, b) == (minus_one, 1),
        _ => false,
    }
}

impl Forest {
    pub fn new(size: usize, prime: Prime) -> Self {
        let mut forest =
            Self { prime: prime.get(), nodes: vec![Node { root: 0, offset: 0, next: 0, size: 0 }; size + 1], rank: 0 };
        forest.clear();
        forest
    }

    #[inline]
    fn minus(&self, a: u32, b: u32) -> u32 {
        if a >= b { a - b } else { a + self.prime - b }
    }
}

impl Elimination for Forest {
    fn clear(&mut self) {
        self.nodes
            .iter_mut()
            .enumerate()
            .for_each(|(index, node)| *node = Node { root: index, offset: 0, next: index, size: 1 });
        self.rank = 0;
    }

    fn rank(&self) -> usize {
        self.rank
    }

    fn add(&mut self, form: &[(u32, u32)], target: u32) -> u64 {
        let ends = [form[0].0 as usize, form.get(1).map_or(self.nodes.len() - 1, |term| term.0 as usize)];
        let [plus, minus] = (if form[0].1 == 1 { ends } else { [ends[1], ends[0]] }).map(|end| self.nodes[end]);
        if plus.root != minus.root {
            // The equation makes the root of `plus` minus the root of `minus` equal to this gap.
            let gap = self.minus(target, self.minus(plus.offset, minus.offset));
            let (joining, root, lowering) = if self.nodes[plus.root].size < self.nodes[minus.root].size {
                (plus.root, minus.root, self.minus(0, gap))
            } else {
                (minus.root, plus.root, gap)
            };
            let mut member = joining;
            for _ in 0..self.nodes[joining].size {
                self.nodes[member].offset = self.minus(self.nodes[member].offset, lowering);
                self.nodes[member].root = root;
                member = self.nodes[member].next;
            }
            self.nodes[root].size += self.nodes[joining].size;
            (self.nodes[root].next, self.nodes[joining].next) = (self.nodes[joining].next, self.nodes[root].next);
            self.rank += 1;
        }
        10
    }

    fn solve(&self, solution: &mut [u32]) {
        let zero = self.nodes[self.nodes.len() - 1].offset;
        solution.iter_mut().zip(&self.nodes).for_each(|(value, node)| *value = self.minus(node.offset, zero));
    }
}
