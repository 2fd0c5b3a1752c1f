//! The least, over the p-adic integers, of a signed sum of distances `Σ wᵢ |t − rᵢ|ₚ`.
//!
//! The roots are laid out as a tree by their digits. On a branch that leaves the tree every distance is constant. So
//! the least value is at a root or on such a branch, and there are finitely many of those.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::prime::Prime;
use crate::rational::Rational;

/// A root `numerator / denominator` whose denominator the prime does not divide. It need not be in lowest terms.
pub struct Root {
    pub numerator: BigInt,
    pub denominator: BigInt,
    pub weight: BigInt,
}

/// A root, less the digits on the way to the present node.
struct Rest<'a> {
    root: &'a Root,
    numerator: BigInt,
    /// Of the denominator, modulo p.
    inverse: u64,
}

struct Node<'a> {
    rests: Vec<Rest<'a>>,
    /// The digits so far as a number, and the value of the next place.
    path: BigInt,
    place: BigInt,
    /// What the roots that have branched off cost, times `place`.
    behind: BigInt,
}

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

/// A point at which the sum is least.
pub fn least(roots: &[Root], prime: Prime) -> Rational {
    let base = prime.get();
    let inverse = |root: &Root| prime.inverse(residue(&root.denominator, base) as u32).into();
    let rests = roots.iter().map(|root| Rest { root, numerator: root.numerator.clone(), inverse: inverse(root) });
    let top = Node { rests: rests.collect(), path: BigInt::zero(), place: BigInt::one(), behind: BigInt::zero() };
    let mut best = None;
    // A queue, and no recursion, as two roots may share thousands of digits.
    let mut nodes = std::collections::VecDeque::from([top]);
    while let Some(node) = nodes.pop_front() {
        visit(node, base, &mut best, &mut nodes);
    }
    best.map(|best| best.at).unwrap_or_default()
}

fn visit<'a>(node: Node<'a>, base: u32, best: &mut Option<Best>, nodes: &mut impl Extend<Node<'a>>) {
    let Node { rests, path, place, behind } = node;
    let weight: BigInt = rests.iter().map(|rest| &rest.root.weight).sum();
    let mut by_digit: Vec<(u64, Rest)> =
        rests.into_iter().map(|rest| (residue(&rest.numerator, base) * rest.inverse % u64::from(base), rest)).collect();
    by_digit.sort_by_key(|(digit, _)| *digit);

    let is_taken = |digit: &u64| by_digit.binary_search_by_key(digit, |(own, _)| *own).is_ok();
    if let Some(free) = (0..u64::from(base)).find(|digit| !is_taken(digit)) {
        Best::offer(best, &behind + &weight, &place, || Rational::integer(&path + &place * free));
    }
    let is_one_root = by_digit.windows(2).all(|pair| {
        let a = &pair[0];
        let b = &pair[1];
        a.0 == b.0 && &a.1.numerator * &b.1.root.denominator == &b.1.numerator * &a.1.root.denominator
    });
    if is_one_root {
        // Further down, the value only moves from that of leaving here towards that of the root itself.
        if let Some((_, Rest { root, .. })) = by_digit.first() {
            Best::offer(best, behind, &place, || Rational::fraction(root.numerator.clone(), root.denominator.clone()));
        }
        return;
    }
    while let Some(&(digit, _)) = by_digit.last() {
        let first = by_digit.partition_point(|(own, _)| *own < digit);
        let shift = |(_, rest): (u64, Rest<'a>)| Rest {
            numerator: (&rest.numerator - &rest.root.denominator * digit).div_floor(&base.into()),
            ..rest
        };
        let rests: Vec<Rest> = by_digit.drain(first..).map(shift).collect();
        let staying: BigInt = rests.iter().map(|rest| &rest.root.weight).sum();
        nodes.extend([Node {
            rests,
            path: &path + &place * digit,
            place: &place * base,
            behind: (&behind + &weight - staying) * base,
        }]);
    }
}
