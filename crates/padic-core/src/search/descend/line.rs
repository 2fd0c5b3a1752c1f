//! Minimises a signed sum of distances `Σ wᵢ |t − rᵢ|ₚ` over the p-adic integers `t`. This is the line search of
//! `descend`.
//!
//! The roots `rᵢ` form a trie by their base-p digits, lowest digit first. On a branch that leaves the trie every
//! distance is constant. So the minimum is at a root or on such a branch, and only finitely many of those need to be
//! tried.

use std::collections::{BTreeMap, VecDeque};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::prime::Prime;
use crate::rational::Rational;

/// A root `numerator / denominator` whose denominator the prime does not divide. It need not be in lowest terms.
#[derive(Clone)]
pub struct Root {
    pub numerator: BigInt,
    pub denominator: BigInt,
    pub weight: BigInt,
}

/// A root, with the digits on the path to the current node removed from `numerator`.
#[derive(Clone)]
struct Rest {
    root: Root,
    numerator: BigInt,
    /// The inverse of the root's denominator modulo p.
    inverse: u64,
}

#[derive(Clone)]
struct Node {
    rests: VecDeque<Box<Rest>>,
    /// The number that the digits on the path to this node spell. `place` is the power of p for the next digit.
    path: BigInt,
    place: BigInt,
    /// The cost of the roots that have already left the path, multiplied by `place` so that it is an integer.
    behind: BigInt,
}

/// The roots of a node that share their next digit.
#[derive(Clone, Default)]
struct Branch {
    rests: VecDeque<Box<Rest>>,
    weight: BigInt,
}

#[derive(Clone)]
struct Best {
    /// The value of the sum at the point `at` is `cost / place`.
    cost: BigInt,
    place: BigInt,
    at: Rational,
}

impl Best {
    /// Keeps the candidate if it is strictly better. Of equal values the first is kept, as it has the fewest digits.
    fn offer(best: &mut Option<Self>, cost: BigInt, place: &BigInt, at: impl FnOnce() -> Rational) {
        if best.as_ref().is_none_or(|best| &cost * &best.place < &best.cost * place) {
            *best = Some(Self { cost, place: place.clone(), at: at() });
        }
    }
}

fn residue(number: &BigInt, prime: u32) -> u64 {
    let size = (number.magnitude() % prime).to_u64().unwrap_or(0);
    if number.is_negative() && size > 0 { u64::from(prime) - size } else { size }
}

/// A search of the trie. It handles one root or one branch at a time, so that it can be paused anywhere.
#[derive(Clone)]
pub struct Tree {
    prime: Prime,
    node: Node,
    /// The roots that have been taken from `node`, by their next digit.
    branches: BTreeMap<u64, Branch>,
    /// Whether the roots in `branches` are all the same number.
    is_one_root: bool,
    /// The total weight of the roots in `branches`. It is set once `node` is empty and has been priced.
    weight: Option<BigInt>,
    /// The nodes still to visit. A queue replaces recursion, because two roots may share thousands of digits.
    waiting: VecDeque<Node>,
    best: Option<Best>,
}

impl Tree {
    pub fn new(prime: Prime) -> Self {
        let node = Node { rests: VecDeque::new(), path: BigInt::zero(), place: BigInt::one(), behind: BigInt::zero() };
        Self {
            prime,
            node,
            branches: BTreeMap::new(),
            is_one_root: true,
            weight: None,
            waiting: VecDeque::new(),
            best: None,
        }
    }

    /// Adds a root. All the roots must be added before the first call of `advance`.
    pub fn add(&mut self, root: Root) {
        let inverse = self.prime.inverse(residue(&root.denominator, self.prime.get()) as u32).into();
        self.node.rests.push_back(Box::new(Rest { numerator: root.numerator.clone(), root, inverse }));
    }

    /// Takes one step, and returns the length in bits of the number that it worked on, or `None` once the search is
    /// over.
    pub fn advance(&mut self) -> Option<u64> {
        if let Some(rest) = self.node.rests.pop_front() {
            let bits = rest.numerator.bits().max(rest.root.denominator.bits());
            self.sort_into_branch(rest);
            return Some(bits);
        }
        let Node { path, place, behind, .. } = &self.node;
        let base = self.prime.get();
        match &self.weight {
            None => self.price_node(),
            Some(weight) => match self.branches.pop_last() {
                Some((digit, branch)) => self.waiting.push_back(Node {
                    rests: branch.rests,
                    path: path + place * digit,
                    place: place * base,
                    behind: (behind + weight - branch.weight) * base,
                }),
                None => {
                    self.node = self.waiting.pop_front()?;
                    self.is_one_root = true;
                    self.weight = None;
                }
            },
        }
        Some(self.node.place.bits())
    }

    /// A point at which the sum is least, once the search is over.
    pub fn least(&self) -> Rational {
        self.best.as_ref().map(|best| best.at.clone()).unwrap_or_default()
    }

    fn sort_into_branch(&mut self, mut rest: Box<Rest>) {
        let base = self.prime.get();
        let digit = residue(&rest.numerator, base) * rest.inverse % u64::from(base);
        self.is_one_root = self.is_one_root
            && self.branches.first_key_value().is_none_or(|(&first_digit, branch)| {
                let (a, b) = (&branch.rests[0].root, &rest.root);
                first_digit == digit && &a.numerator * &b.denominator == &b.numerator * &a.denominator
            });
        let is_at_leaf = self.is_one_root && self.node.rests.is_empty();
        if !is_at_leaf {
            rest.numerator = (&rest.numerator - &rest.root.denominator * digit).div_floor(&base.into());
        }
        let branch = self.branches.entry(digit).or_default();
        branch.weight += &rest.root.weight;
        branch.rests.push_back(rest);
    }

    /// Offers as candidates a branch that leaves the trie at this node and, if only one root is left, that root.
    fn price_node(&mut self) {
        let Node { path, place, behind, .. } = &self.node;
        let weight: BigInt = self.branches.values().map(|branch| &branch.weight).sum();
        if let Some(free) = (0..u64::from(self.prime.get())).find(|digit| !self.branches.contains_key(digit)) {
            Best::offer(&mut self.best, behind + &weight, place, || Rational::integer(path + place * free));
        }
        // With one root left, every deeper branch has a value between that of leaving here and that of the root, so the
        // search need not go deeper.
        if self.is_one_root
            && let Some((_, branch)) = self.branches.pop_first()
        {
            let root = &branch.rests[0].root;
            let at = || Rational::fraction(root.numerator.clone(), root.denominator.clone());
            Best::offer(&mut self.best, behind.clone(), place, at);
        }
        self.weight = Some(weight);
    }
}
