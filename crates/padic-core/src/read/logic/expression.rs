//! Boolean expressions, and their conversion to CNF by the distributive law.
//!
//! Invariant: constants are folded away, so only a whole line can be a constant. Every subexpression therefore yields
//! at least one clause in either polarity, and none expands to more than the whole expression does. That is why it is
//! enough to check the size of the whole against the limits.

use crate::lists::pairs_of;
use crate::problem::formula::Literal;

pub enum Expression {
    Constant(bool),
    Literal(Literal),
    Not(Box<Expression>),
    All(Vec<Expression>),
    Any(Vec<Expression>),
    /// This is the XOR of the operands, which holds if an odd number of them do.
    Odd(Vec<Expression>),
    AtMostOne {
        literals: Vec<Literal>,
        at_least_one: bool,
    },
}

type Clauses = Vec<Vec<Literal>>;

impl Expression {
    pub fn negated(self) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(!value),
            Self::Literal(literal) => Self::Literal(-literal),
            Self::Not(inner) => *inner,
            other => Self::Not(Box::new(other)),
        }
    }

    pub fn all(operands: Vec<Self>) -> Self {
        match without_constants(operands) {
            (_, _, 1..) => Self::Constant(false),
            (rest, ..) => joined(rest, true, Self::All),
        }
    }

    pub fn any(operands: Vec<Self>) -> Self {
        match without_constants(operands) {
            (_, 1.., _) => Self::Constant(true),
            (rest, ..) => joined(rest, false, Self::Any),
        }
    }

    pub fn odd(operands: Vec<Self>) -> Self {
        let (rest, trues, _) = without_constants(operands);
        let parity = joined(rest, false, Self::Odd);
        if trues % 2 == 1 { parity.negated() } else { parity }
    }

    pub fn at_most_one(literals: Vec<Literal>, at_least_one: bool) -> Self {
        if literals.len() < 2 && !at_least_one {
            Self::Constant(true)
        } else {
            Self::AtMostOne { literals, at_least_one }
        }
    }

    /// Returns the size of `clauses(true)` without building the clauses.
    pub fn size(&self) -> Size {
        self.sizes()[1]
    }

    /// Returns the size of the CNF of the negation, and then that of the expression itself.
    fn sizes(&self) -> [Size; 2] {
        let fold = |operands: &[Self], join: fn([Size; 2], [Size; 2]) -> [Size; 2]| {
            operands.iter().map(Self::sizes).reduce(join).unwrap_or_default()
        };
        match self {
            Self::Constant(value) => [*value, !value].map(|fails| Size::of(fails.into(), 0)),
            Self::Literal(_) => [Size::of(1, 1); 2],
            Self::Not(inner) => {
                let [fails, holds] = inner.sizes();
                [holds, fails]
            }
            Self::All(operands) => fold(operands, |a, b| [a[0].or(b[0]), a[1].and(b[1])]),
            Self::Any(operands) => fold(operands, |a, b| [a[0].and(b[0]), a[1].or(b[1])]),
            Self::Odd(operands) => {
                fold(operands, |a, b| [a[1].or(b[0]).and(a[0].or(b[1])), a[1].or(b[1]).and(a[0].or(b[0]))])
            }
            Self::AtMostOne { literals, at_least_one } => {
                let count = literals.len() as u64;
                let extra = u64::from(*at_least_one);
                [Size::of(count, count - 1 + extra), Size::of(count * (count - 1) / 2, 2).and(Size::of(extra, count))]
            }
        }
    }

    /// Returns clauses that are all true exactly when the expression has the value `holds`.
    pub fn clauses(&self, holds: bool) -> Clauses {
        match self {
            Self::Constant(value) if *value == holds => vec![],
            Self::Constant(_) => vec![vec![]],
            Self::Literal(literal) => vec![vec![if holds { *literal } else { -literal }]],
            Self::Not(inner) => inner.clauses(!holds),
            Self::All(operands) | Self::Any(operands) => {
                let parts = operands.iter().map(|operand| operand.clauses(holds));
                if matches!(self, Self::All(_)) == holds {
                    parts.flatten().collect()
                } else {
                    parts.fold(vec![vec![]], |clauses, part| distribute(clauses, &part))
                }
            }
            Self::Odd(operands) => {
                let mut parts = operands.iter().map(|operand| [false, true].map(|value| operand.clauses(value)));
                let last = parts.next_back().unwrap_or_default();
                let first = parts.reduce(|a, b| [false, true].map(|odd| parity(&a, &b, odd))).unwrap_or_default();
                parity(&first, &last, holds)
            }
            Self::AtMostOne { literals, at_least_one } if holds => {
                let some = if *at_least_one { Some(literals.clone()) } else { None };
                some.into_iter().chain(pairs_of(literals).map(|(a, b)| vec![-a, -b])).collect()
            }
            Self::AtMostOne { literals, at_least_one } => {
                let another = |index: usize| {
                    let own = if *at_least_one { Some(-literals[index]) } else { None };
                    literals[..index].iter().copied().chain(own).chain(literals[index + 1..].iter().copied()).collect()
                };
                (0..literals.len()).map(another).collect()
            }
        }
    }
}

/// Returns the operands that are not constants, the number of true constants, and the number of false ones.
fn without_constants(mut operands: Vec<Expression>) -> (Vec<Expression>, usize, usize) {
    let mut counts = [0, 0];
    operands.retain(|operand| match operand {
        Expression::Constant(value) => {
            counts[usize::from(*value)] += 1;
            false
        }
        _ => true,
    });
    (operands, counts[1], counts[0])
}

fn joined(mut operands: Vec<Expression>, if_empty: bool, join: fn(Vec<Expression>) -> Expression) -> Expression {
    if operands.len() > 1 { join(operands) } else { operands.pop().unwrap_or(Expression::Constant(if_empty)) }
}

fn distribute(mut left: Clauses, right: &Clauses) -> Clauses {
    if let [only] = right.as_slice() {
        left.iter_mut().for_each(|clause| clause.extend(only));
        return left;
    }
    left.iter().flat_map(|a| right.iter().map(move |b| [a.as_slice(), b].concat())).collect()
}

/// Returns the clauses of `a xor b` if `odd`, and otherwise those of `a iff b`. Each argument holds the clauses that
/// make its expression false, and then those that make it true.
fn parity(a: &[Clauses; 2], b: &[Clauses; 2], odd: bool) -> Clauses {
    let mut clauses = distribute(a[1].clone(), &b[usize::from(odd)]);
    clauses.extend(distribute(a[0].clone(), &b[usize::from(!odd)]));
    clauses
}

#[derive(Clone, Copy, Default)]
pub struct Size {
    pub clauses: u64,
    pub literals: u64,
}

impl Size {
    fn of(clauses: u64, width: u64) -> Self {
        Self { clauses, literals: clauses.saturating_mul(width) }
    }

    fn and(self, other: Self) -> Self {
        Self {
            clauses: self.clauses.saturating_add(other.clauses),
            literals: self.literals.saturating_add(other.literals),
        }
    }

    fn or(self, other: Self) -> Self {
        let literals =
            self.literals.saturating_mul(other.clauses).saturating_add(other.literals.saturating_mul(self.clauses));
        Self { clauses: self.clauses.saturating_mul(other.clauses), literals }
    }
}
