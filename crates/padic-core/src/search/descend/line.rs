//! The least, over the p-adic integers, of a signed sum of distances `Σ wᵢ |t − rᵢ|ₚ`.
//!
//! The roots are laid out as a tree by their digits. On a branch that leaves the tree every distance is constant. So
//! the least value is at a root or on such a branch, and there are finitely many of those.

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

/// A root, less the digits on the way to the present node.
#[derive(Clone)]
struct Rest {
    root: Root,
    numerator: BigInt,
    /// Of the denominator, modulo p.
    inverse: u64,
}

#[derive(Clone)]
struct Node {
    rests: VecDeque<Box<Rest>>,
    /// The digits so far as a number, and the value of the next place.
    path: BigInt,
    place: BigInt,
    /// What the roots that have branched off cost, times `place`.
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
    /// A value is `cost / place`.
    cost: BigInt,
    place: BigInt,
    at: Rational,
}

impl Best {
    /// Of equal values the first is kept, which has the fewest digits.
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

/// The search of the tree, which handles one root or one branch at a time so that it can stop anywhere.
#[derive(Clone)]
pub struct Tree {
    prime: Prime,
    node: Node,
    /// The roots that have been taken from `node`, by their next digit.
    branches: BTreeMap<u64, Branch>,
    /// Whether those roots are all one number.
    is_one_root: bool,
    /// Their weight, once all have been taken and the node itself is priced.
    weight: Option<BigInt>,
    /// A queue, and no recursion, as two roots may share thousands of digits.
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

    /// All the roots are added before the search begins.
    pub fn add(&mut self, root: Root) {
        let inverse = self.prime.inverse(residue(&root.denominator, self.prime.get()) as u32).into();
        self.node.rests.push_back(Box::new(Rest { numerator: root.numerator.clone(), root, inverse }));
    }

    /// Takes one step, and gives the length in bits of the number that it worked on. `None` once the search is over.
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

    /// Offers a branch that leaves the tree here, and the root itself where there is only one.
    fn price_node(&mut self) {
        let Node { path, place, behind, .. } = &self.node;
        let weight: BigInt = self.branches.values().map(|branch| &branch.weight).sum();
        if let Some(free) = (0..u64::from(self.prime.get())).find(|digit| !self.branches.contains_key(digit)) {
            Best::offer(&mut self.best, behind + &weight, place, || Rational::integer(path + place * free));
        }
        // Further down, the value only moves from that of leaving here towards that of the root itself.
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
