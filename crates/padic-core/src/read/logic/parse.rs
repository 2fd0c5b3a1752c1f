//! Parses one line of the logic language by recursive descent. A chain of one operator becomes a flat list, so only
//! brackets and negations count towards the limit on nesting.

use super::expression::Expression;
use crate::error::Result;
use crate::limits;
use crate::problem::formula::Literal;
use crate::read::cursor::Cursor;
use crate::read::{Names, is_name};

const NOT: &[&str] = &["not", "~", "!", "¬", "\\neg", "\\lnot"];
/// These signs of negation follow their operand. They are primes, as in `a'`, and bars over a letter.
const NOT_AFTER: &[&str] = &["'", "’", "′", "\u{305}", "\u{304}", "‾"];
const AND: &[&str] = &["and", "&&", "&", "^", "∧", "*", "·", "⋅", "∙", "/\\", "\\land", "\\wedge", "\\cdot"];
const NAND: &[&str] = &["nand", "⊼", "↑"];
const XOR: &[&str] = &["xor", "⊕", "⊻", "\\oplus"];
const OR: &[&str] = &["or", "||", "|", "∨", "+", "\\/", "\\lor", "\\vee"];
const NOR: &[&str] = &["nor", "⊽", "↓"];
const IMPLIES: &[&str] = &["implies", "->", "=>", "→", "⇒", "⊃", "\\to", "\\rightarrow", "\\implies"];
const IFF: &[&str] = &["iff", "<->", "<=>", "↔", "⇔", "≡", "==", "=", "xnor", "\\iff", "\\leftrightarrow", "\\equiv"];
const TRUE: &[&str] = &["true", "⊤", "\\top"];
const FALSE: &[&str] = &["false", "⊥", "\\bot"];
pub const RESERVED: &[&str] =
    &["not", "and", "xor", "or", "implies", "iff", "true", "false", "exactly_one", "at_most_one"];

pub fn line(cursor: Cursor, names: &mut Names) -> Result<Expression> {
    let mut parser = Parser { cursor, names, depth: 0 };
    let expression = parser.iff()?;
    parser.cursor.finish("an operator such as \"and\" or \"or\", or the end of the line")?;
    Ok(expression)
}

struct Parser<'a, 'n> {
    cursor: Cursor<'a>,
    names: &'n mut Names,
    depth: usize,
}

type Level<'a, 'n> = fn(&mut Parser<'a, 'n>) -> Result<Expression>;

impl<'a, 'n> Parser<'a, 'n> {
    fn chain(&mut self, operand: Level<'a, 'n>, operator: fn(&mut Cursor) -> bool) -> Result<Vec<Expression>> {
        let mut operands = vec![operand(self)?];
        while operator(&mut self.cursor) {
            operands.push(operand(self)?);
        }
        Ok(operands)
    }

    fn iff(&mut self) -> Result<Expression> {
        // `a iff b` is `not (a xor b)`, so a chain is the XOR of its operands, negated once for each `iff`.
        let operands = self.chain(Self::implies, |cursor| cursor.eat(IFF))?;
        let is_negated = operands.len().is_multiple_of(2);
        let parity = Expression::odd(operands);
        Ok(if is_negated { parity.negated() } else { parity })
    }

    fn implies(&mut self) -> Result<Expression> {
        let mut operands = self.chain(Self::nor, |cursor| cursor.eat(IMPLIES))?;
        let conclusion = operands.pop();
        Ok(Expression::any(operands.into_iter().map(Expression::negated).chain(conclusion).collect()))
    }

    fn nor(&mut self) -> Result<Expression> {
        self.negated_pair(Self::or, NOR, Expression::any)
    }

    fn nand(&mut self) -> Result<Expression> {
        self.negated_pair(Self::and, NAND, Expression::all)
    }

    /// Parses `nand` or `nor`. These operators are not associative, so a chain of them without brackets is refused.
    fn negated_pair(
        &mut self,
        operand: Level<'a, 'n>,
        operator: &[&str],
        join: fn(Vec<Expression>) -> Expression,
    ) -> Result<Expression> {
        let first = operand(self)?;
        if !self.cursor.eat(operator) {
            return Ok(first);
        }
        let pair = join(vec![first, operand(self)?]).negated();
        if self.cursor.clone().eat(operator) {
            return Err(self
                .cursor
                .error(&format!("a second \"{}\" needs brackets, to say which comes first", operator[0])));
        }
        Ok(pair)
    }

    fn or(&mut self) -> Result<Expression> {
        let operator = |cursor: &mut Cursor| cursor.eat(OR) || (cursor.starts_with('v') && cursor.eat(&["v"]));
        self.chain(Self::xor, operator).map(Expression::any)
    }

    fn xor(&mut self) -> Result<Expression> {
        self.chain(Self::nand, |cursor| cursor.eat(XOR)).map(Expression::odd)
    }

    fn and(&mut self) -> Result<Expression> {
        self.chain(Self::operand, |cursor| cursor.eat(AND)).map(Expression::all)
    }

    fn nested(&mut self, start: &Cursor, inner: Level<'a, 'n>) -> Result<Expression> {
        if self.depth == limits::NESTING {
            return Err(start.error(&format!("the nesting is too deep: the limit is {} levels", limits::NESTING)));
        }
        self.depth += 1;
        let expression = inner(self);
        self.depth -= 1;
        expression
    }

    fn operand(&mut self) -> Result<Expression> {
        let operand = self.bare_operand()?;
        let mut is_negated = false;
        while self.cursor.eat(NOT_AFTER) {
            is_negated = !is_negated;
        }
        Ok(if is_negated { operand.negated() } else { operand })
    }

    fn bare_operand(&mut self) -> Result<Expression> {
        let start = self.cursor.clone();
        if self.cursor.eat(NOT) {
            return self.nested(&start, Self::operand).map(Expression::negated);
        }
        if self.cursor.eat(&["("]) {
            let inner = self.nested(&start, Self::iff)?;
            self.cursor.close(&start, ")", "an operator or \")\"")?;
            return Ok(inner);
        }
        for (spellings, digit, value) in [(TRUE, "1", true), (FALSE, "0", false)] {
            let is_digit = self.cursor.clone().take_while(is_logic_name) == digit;
            if self.cursor.eat(spellings) || (is_digit && self.cursor.eat(&[digit])) {
                return Ok(Expression::Constant(value));
            }
        }
        for (word, at_least_one) in [("exactly_one", true), ("at_most_one", false)] {
            if self.cursor.eat(&[word]) {
                return Ok(Expression::at_most_one(self.arguments()?, at_least_one));
            }
        }
        variable(&mut self.cursor, self.names, "a name, \"not\" or \"(\"").map(Expression::Literal)
    }

    fn arguments(&mut self) -> Result<Vec<Literal>> {
        let opening = self.cursor.clone();
        if !self.cursor.eat(&["("]) {
            return Err(opening.expected("\"(\" and a list of names"));
        }
        let mut literals = Vec::new();
        self.cursor.list(&opening, ")", |cursor| {
            let sign = if cursor.eat(NOT) { -1 } else { 1 };
            literals.push(sign * variable(cursor, self.names, "a name")?);
            Ok(())
        })?;
        Ok(literals)
    }
}

/// Whether the character can be part of a name in logic. Unicode allows the middle dot and combining bars in
/// identifiers, but here they mean "and" and "not".
pub fn is_logic_name(character: char) -> bool {
    is_name(character) && !matches!(character, '·' | '\u{304}' | '\u{305}')
}

fn variable(cursor: &mut Cursor, names: &mut Names, expected: &str) -> Result<Literal> {
    let start = cursor.clone();
    let name = cursor.name_made_of(is_logic_name, expected)?;
    if !start.starts_with('`') && super::is_reserved(&name) {
        return Err(start.expected(expected));
    }
    Ok(names.number(&name).map_err(|error| start.place(error))? as Literal + 1)
}
