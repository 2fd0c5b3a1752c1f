//! The syntax tree of a model, as it is written and before any name is looked up.

use std::borrow::Cow;

use crate::rational::Rational;
use crate::read::cursor::Cursor;

pub type Name<'a> = Cow<'a, str>;

#[derive(Clone)]
pub struct Expression<'a> {
    pub at: Cursor<'a>,
    pub kind: Kind<'a>,
}

#[derive(Clone)]
pub enum Kind<'a> {
    Number(i64),
    /// A word that begins with a digit, which is either a value such as `1st` or a product such as `2a`.
    Word(&'a str),
    Quoted(&'a str),
    Name(Name<'a>),
    Indexed(Name<'a>, Vec<Expression<'a>>),
    /// A sum, in which each term has the factor 1 or −1.
    Sum(Vec<(i64, Expression<'a>)>),
    Product(Box<Expression<'a>>, Vec<(Operator, Cursor<'a>, Expression<'a>)>),
    Range(Box<[Expression<'a>; 2]>),
    /// A list in braces or in square brackets.
    List(Vec<Expression<'a>>),
    /// The dots in `{1, 2, ..., 9}`.
    Ellipsis,
    Call(Function, Vec<Expression<'a>>),
    ForEach(Box<Expression<'a>>, Loop<'a>),
    /// One comparison, or several as in `a < b < c`.
    Chain(Vec<Expression<'a>>, Vec<Sign>),
    In {
        sides: Box<[Expression<'a>; 2]>,
        is_denied: bool,
    },
    Not(Box<Expression<'a>>),
    And(Vec<Expression<'a>>),
    Or(Vec<Expression<'a>>),
    Implies(Box<[Expression<'a>; 2]>),
    Iff(Box<[Expression<'a>; 2]>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Times,
    Over,
    Div,
    Mod,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Sum,
    Count,
    Abs,
    Least,
    Most,
    Length,
    AllDifferent,
    All,
    Any,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Equal,
    Unequal,
    AtMost,
    AtLeast,
    Below,
    Above,
}

#[derive(Clone, Default)]
pub struct Loop<'a> {
    pub indices: Vec<(Name<'a>, Expression<'a>)>,
    /// Whether several indices share one range, as in `for i, j in …`.
    pub shares_range: bool,
    pub filter: Option<Box<Expression<'a>>>,
}

pub struct Statement<'a> {
    pub at: Cursor<'a>,
    pub action: Action<'a>,
}

pub enum Action<'a> {
    Let(Name<'a>, Expression<'a>),
    For(Loop<'a>, Vec<Statement<'a>>),
    /// The first branch applies where the condition holds, and the second where it does not.
    If {
        condition: Expression<'a>,
        branches: [Vec<Statement<'a>>; 2],
    },
    /// An objective. In `maximize z = …`, the `name` is `z`.
    Objective {
        is_maximum: bool,
        name: Option<Name<'a>>,
        value: Expression<'a>,
    },
    /// A domain or a constraint. In `a, b in 1..3`, `a` is one of the `other_subjects`.
    Claim {
        other_subjects: Vec<Expression<'a>>,
        claim: Expression<'a>,
        weight: Weight<'a>,
    },
}

pub enum Weight<'a> {
    Unstated,
    Required,
    Stated(Rational),
    Computed(Expression<'a>),
}

impl Action<'_> {
    pub fn has_else(&self) -> bool {
        match self {
            Self::If { branches, .. } => !branches[1].is_empty(),
            Self::For(_, body) => body.iter().any(|statement| statement.action.has_else()),
            _ => false,
        }
    }

    /// Whether any constraint in this statement has a stated weight, or is stated to be required.
    pub fn has_weight(&self) -> bool {
        match self {
            Self::Claim { weight, .. } => !matches!(weight, Weight::Unstated),
            Self::For(_, body) => body.iter().any(|statement| statement.action.has_weight()),
            Self::If { branches, .. } => branches.iter().flatten().any(|statement| statement.action.has_weight()),
            Self::Let(..) | Self::Objective { .. } => false,
        }
    }
}

impl<'a> Expression<'a> {
    /// Returns a copy of this comparison or membership test with `subject` as its left side.
    pub fn with_subject(&self, subject: &Self) -> Self {
        let mut claim = self.clone();
        match &mut claim.kind {
            Kind::Chain(sides, _) => sides[0] = subject.clone(),
            Kind::In { sides, .. } => sides[0] = subject.clone(),
            _ => {}
        }
        claim
    }

    pub fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            Kind::Number(_) | Kind::Word(_) | Kind::Quoted(_) | Kind::Name(_) | Kind::Ellipsis => Vec::new(),
            Kind::Indexed(_, parts)
            | Kind::List(parts)
            | Kind::Call(_, parts)
            | Kind::Chain(parts, _)
            | Kind::And(parts)
            | Kind::Or(parts) => parts.iter().collect(),
            Kind::Sum(terms) => terms.iter().map(|term| &term.1).collect(),
            Kind::Product(first, factors) => factors.iter().map(|factor| &factor.2).chain([&**first]).collect(),
            Kind::Range(sides) | Kind::In { sides, .. } | Kind::Implies(sides) | Kind::Iff(sides) => {
                sides.iter().collect()
            }
            Kind::Not(inner) | Kind::ForEach(inner, _) => vec![inner],
        }
    }

    /// Whether the expression begins at `place`. An expression in brackets begins after the opening bracket, so this
    /// tells whether it was written without brackets.
    pub fn starts_at(&self, place: &Cursor) -> bool {
        std::ptr::eq(self.at.rest(), place.rest())
    }

    pub fn has_loop(&self) -> bool {
        matches!(self.kind, Kind::ForEach(..)) || self.parts().into_iter().any(Self::has_loop)
    }

    /// Whether the expression is a name, with or without indices, and so could be declared as a variable.
    pub fn is_place(&self) -> bool {
        matches!(self.kind, Kind::Name(_) | Kind::Indexed(..))
    }

    /// Whether the syntax alone shows that the expression is a condition.
    pub fn is_claim(&self) -> bool {
        match self.kind {
            Kind::Call(function, _) => matches!(function, Function::AllDifferent | Function::All | Function::Any),
            Kind::Chain(..)
            | Kind::In { .. }
            | Kind::Not(_)
            | Kind::And(_)
            | Kind::Or(_)
            | Kind::Implies(_)
            | Kind::Iff(_) => true,
            _ => false,
        }
    }
}
