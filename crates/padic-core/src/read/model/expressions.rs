//! Parses the expressions of the model language by recursive descent. No word is reserved: a word is a keyword only
//! where a name could not stand.

use super::syntax::{Expression, Function, Kind, Loop, Name, Operator, Sign};
use super::warnings::Warnings;
use super::{ALLDIFFERENT, DIFFERS, IN};
use crate::constraints::form::too_large;
use crate::error::Result;
use crate::limits;
use crate::read::cursor::Cursor;
use crate::read::{Names, is_name, is_name_start};

/// A list continues on the next line only if its closing bracket occurs within this many lines.
const CLOSER_LOOKAHEAD: usize = 10_000;

const SIGNS: [(&[&str], Sign); 6] = [
    (DIFFERS, Sign::Unequal),
    (&["<=", "≤", "=<"], Sign::AtMost),
    (&[">=", "≥"], Sign::AtLeast),
    (&["<"], Sign::Below),
    (&[">"], Sign::Above),
    (&["==", "="], Sign::Equal),
];
const FUNCTIONS: [(&[&str], Function); 9] = [
    (ALLDIFFERENT, Function::AllDifferent),
    (&["sum", "Σ", "∑"], Function::Sum),
    (&["count"], Function::Count),
    (&["abs"], Function::Abs),
    (&["min"], Function::Least),
    (&["max"], Function::Most),
    (&["len", "length"], Function::Length),
    (&["all"], Function::All),
    (&["any"], Function::Any),
];
const AND: &[&str] = &["and", "&&", "&", "∧", "/\\"];
const OR: &[&str] = &["or", "||", "∨", "\\/"];
const IMPLIES: &[&str] = &["implies", "->", "=>", "→", "⇒"];
const IFF: &[&str] = &["iff", "<->", "<=>", "↔", "⇔"];
const MINUS: &[&str] = &["-", "–", "−"];
const LEFT_ARROWS: &[&str] = &["<-", "<–", "<−"];
const DOTS: &[&str] = &["...", "..", "…"];
/// After an operand, these words continue the statement, so they are not read as the second factor of a product like
/// `2 x`.
const JOINING_WORDS: &[&str] = &[
    "and",
    "or",
    "not",
    "in",
    "implies",
    "iff",
    "then",
    "for",
    "where",
    "if",
    "weight",
    "required",
    "mod",
    "div",
    "to",
    "else",
    "elif",
    "elseif",
    "elsif",
    "otherwise",
    "subject to",
    "such that",
    "s.t.",
    "endif",
];
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

pub struct Parser<'a> {
    pub line: Cursor<'a>,
    /// The lines after the current one, in reverse order so that the next can be popped.
    pub later: Vec<Cursor<'a>>,
    /// The indentation of the line on which the current statement began.
    pub opening_indent: usize,
    /// The position of a word such as `implies` that ended a line of this statement, and so could be meant to open a
    /// block.
    pub governing_word: Option<Cursor<'a>>,
    pub warnings: Warnings,
    /// The names that the text declares. Some of them may be spelled like keywords.
    pub declared: Names,
    depth: usize,
    /// Whether the parser is inside `|…|`, where a bar closes the absolute value and `||` does not mean "or".
    is_between_bars: bool,
}

pub fn indent(line: &Cursor) -> usize {
    line.line().len() - line.line().trim_start().len()
}

pub fn is_function(word: &str) -> bool {
    FUNCTIONS.iter().flat_map(|function| function.0).any(|spelling| spelling.eq_ignore_ascii_case(word))
}

type Parsed<'a> = Result<Expression<'a>>;

impl<'a> Parser<'a> {
    pub fn new(lines: impl Iterator<Item = Cursor<'a>>, declared: Names) -> Self {
        let mut later: Vec<Cursor> = lines.collect();
        later.reverse();
        Self {
            line: Cursor::new(0, ""),
            later,
            opening_indent: 0,
            governing_word: None,
            warnings: Warnings::default(),
            declared,
            depth: 0,
            is_between_bars: false,
        }
    }

    /// Moves to the next line, and returns whether there was one.
    pub fn next_line(&mut self) -> bool {
        self.later.pop().map(|line| self.line = line).is_some()
    }

    pub fn sees(&self, choices: &[&str]) -> bool {
        self.line.clone().eat(choices)
    }

    /// Consumes a word such as `implies` that applies to what follows it. If the word ends its line, it is recorded in
    /// `governing_word`.
    pub fn eat_governing(&mut self, words: &[&str]) -> bool {
        let at = self.line.clone();
        let is_taken = self.line.eat(words);
        if is_taken && self.line.is_done() {
            self.governing_word = Some(at);
        }
        is_taken
    }

    pub fn descend(&mut self) -> Result<()> {
        if self.depth == limits::NESTING {
            return Err(self.line.error(&format!("the nesting is too deep: the limit is {} levels", limits::NESTING)));
        }
        self.depth += 1;
        Ok(())
    }

    pub fn ascend(&mut self) {
        self.depth -= 1;
    }

    fn deeper(&mut self, parse: fn(&mut Self) -> Parsed<'a>) -> Parsed<'a> {
        self.descend()?;
        let parsed = parse(self);
        self.ascend();
        parsed
    }

    pub fn expression(&mut self) -> Parsed<'a> {
        self.deeper(Self::equivalence)
    }

    fn equivalence(&mut self) -> Parsed<'a> {
        let at = self.line.clone();
        let left = self.implication()?;
        if !self.eat_governing(IFF) {
            return Ok(left);
        }
        let after = self.line.clone();
        let right = self.expression()?;
        if matches!(right.kind, Kind::Iff(_)) && right.starts_at(&after) {
            self.warnings.add(&at, "\"a iff b iff c\" means \"a iff (b iff c)\", and not that all three agree; add brackets, or write a line for each pair");
        }
        Ok(Expression { at, kind: Kind::Iff(Box::new([left, right])) })
    }

    /// Parses an implication. `implies` groups to the right, and the expression after `then` extends as far as it can.
    fn implication(&mut self) -> Parsed<'a> {
        let at = self.line.clone();
        let sides = if self.eat_prefix(&["if"]) {
            let premise = self.expression()?;
            if !self.eat_governing(&["then", ":"]) {
                return Err(self.line.expected("\"then\""));
            }
            [premise, self.expression()?]
        } else {
            let left = self.joined(OR, Kind::Or, |parser| parser.joined(AND, Kind::And, Self::negation))?;
            if self.sees(&["=>"]) && matches!(left.kind, Kind::Number(_) | Kind::Sum(_) | Kind::Product(..)) {
                return Err(self
                    .line
                    .error("\"=>\" means \"implies\", and follows a condition; for \"at least\", write \">=\""));
            }
            if !self.eat_governing(IMPLIES) {
                return Ok(left);
            }
            [left, self.deeper(Self::implication)?]
        };
        Ok(Expression { at, kind: Kind::Implies(Box::new(sides)) })
    }

    fn joined(
        &mut self,
        words: &[&str],
        join: fn(Vec<Expression<'a>>) -> Kind<'a>,
        part: fn(&mut Self) -> Parsed<'a>,
    ) -> Parsed<'a> {
        let first = part(self)?;
        if !self.sees(words) || (self.is_between_bars && self.line.starts_with('|')) {
            return Ok(first);
        }
        let at = first.at.clone();
        let mut parts = vec![first];
        while self.line.eat(words) {
            parts.push(part(self)?);
        }
        Ok(Expression { at, kind: join(parts) })
    }

    /// Consumes one of `words` if an operand follows it, which shows that it is a keyword and not a name.
    pub fn eat_prefix(&mut self, words: &[&str]) -> bool {
        self.after_prefix(&self.line, words).map(|ahead| self.line = ahead).is_some()
    }

    /// Returns the position after one of `words`, if an operand follows it. A sign such as `-` counts as the start of
    /// an operand, unless the word is also a declared name, as in `not - 1`.
    pub fn after_prefix(&self, line: &Cursor<'a>, words: &[&str]) -> Option<Cursor<'a>> {
        let mut ahead = line.clone();
        if !ahead.eat(words) {
            return None;
        }
        let word = line.rest()[..line.rest().len() - ahead.rest().len()].trim_end();
        let mut after = ahead.clone();
        after.eat(&["not"]);
        let starts_operand =
            |c: char| is_name(c) || "(|`¬".contains(c) || ("+-–−!".contains(c) && self.declared.find(word).is_none());
        (ahead.rest().starts_with(starts_operand) && !ahead.rest().starts_with("!=") && !after.eat(IN)).then_some(ahead)
    }

    fn negation(&mut self) -> Parsed<'a> {
        let at = self.line.clone();
        if self.eat_prefix(&["not", "¬", "!"]) {
            let after = self.line.clone();
            let inner = self.deeper(Self::negation)?;
            let is_sign = at.starts_with('!') || at.starts_with('¬');
            if is_sign && matches!(inner.kind, Kind::Chain(..) | Kind::In { .. }) && inner.starts_at(&after) {
                self.warnings.add(&at, "this sign denies the whole comparison after it, and not only its first term; put the comparison in brackets, or write \"not\"");
            }
            return Ok(Expression { at, kind: Kind::Not(Box::new(inner)) });
        }
        let first = self.range()?;
        let mut ahead = self.line.clone();
        let is_denied = ahead.eat(&["∉"]) || (ahead.eat(&["not"]) && ahead.eat(IN));
        if is_denied {
            self.line = ahead;
        }
        if is_denied || self.line.eat(IN) {
            if self.line.is_done() {
                return Err(self.line.expected("a domain such as {red, green} or 1..4"));
            }
            return Ok(Expression { at, kind: Kind::In { sides: Box::new([first, self.range()?]), is_denied } });
        }
        self.chain(first)
    }

    fn chain(&mut self, first: Expression<'a>) -> Parsed<'a> {
        let mut sides = vec![first];
        let mut signs = Vec::new();
        let mut arrow = None;
        while !self.sees(IMPLIES) && !self.sees(IFF) {
            let at = self.line.clone();
            let Some(&(_, sign)) = SIGNS.iter().find(|(spellings, _)| self.line.eat(spellings)) else { break };
            // `a != b != c` would not make a and c differ, which is seldom what is meant.
            if !signs.is_empty() && sign == Sign::Unequal {
                return Err(self.line.error("\"!=\" cannot be chained; use alldifferent, or a line for each pair"));
            }
            if LEFT_ARROWS.iter().any(|spelling| at.rest().starts_with(spelling)) {
                arrow = Some(at);
            }
            signs.push(sign);
            sides.push(self.sum()?);
        }
        if let Some(arrow) = arrow {
            self.check_left_arrow(&arrow, &sides)?;
        }
        Ok(if signs.is_empty() {
            sides.remove(0)
        } else {
            Expression { at: sides[0].at.clone(), kind: Kind::Chain(sides, signs) }
        })
    }

    /// Warns of `<-` or refuses it. `x<-1` is most likely a comparison, and gets a warning. Beside a condition, or with
    /// a space after it, `<-` is as likely an arrow, and is refused.
    fn check_left_arrow(&mut self, arrow: &Cursor, sides: &[Expression]) -> Result<()> {
        let has_condition = |side: &Expression| side.is_claim() || side.parts().into_iter().any(Expression::is_claim);
        let is_apart = arrow.rest().chars().nth(2).is_none_or(char::is_whitespace);
        if is_apart || sides.len() > 2 || sides.iter().any(has_condition) {
            return Err(arrow.error("\"<-\" could be an arrow, or \"less than minus\"; write \"b implies a\" for \"a <- b\", \"=\" to give a value, or \"< -\" with a space"));
        }
        self.warnings.add(arrow, "\"<-\" is read as \"less than minus\"; write \"< -\" with a space if that is meant");
        Ok(())
    }

    fn range(&mut self) -> Parsed<'a> {
        let first = self.sum()?;
        if !self.line.eat(DOTS) && !self.line.eat(&["to"]) {
            return Ok(first);
        }
        if !self.line.rest().starts_with(|c: char| is_name(c) || "(+-–−`".contains(c)) {
            return Err(self.line.expected("a whole number to end the range"));
        }
        Ok(Expression { at: first.at.clone(), kind: Kind::Range(Box::new([first, self.sum()?])) })
    }

    pub fn sum(&mut self) -> Parsed<'a> {
        let at = self.line.clone();
        let mut terms = vec![(1, self.product()?)];
        while !self.sees(IMPLIES) {
            if self.line.rest().starts_with("-- ") {
                self.warnings
                    .add(&self.line, "\"--\" is read as two minus signs; write + for that, or start a comment with #");
            }
            let sign = if self.line.eat(MINUS) {
                -1
            } else if self.line.eat(&["+"]) {
                1
            } else {
                break;
            };
            terms.push((sign, self.product()?));
        }
        Ok(if terms.len() == 1 { terms.remove(0).1 } else { Expression { at, kind: Kind::Sum(terms) } })
    }

    fn product(&mut self) -> Parsed<'a> {
        let first = self.factor()?;
        let mut factors: Vec<(Operator, Cursor, Expression)> = Vec::new();
        loop {
            let at = self.line.clone();
            let last = factors.last().map_or(&first, |factor| &factor.2);
            let is_implied = self.is_implied_product(last);
            let operator = if self.sees(&["**", "^", "²", "³"]) {
                return Err(at.error("a power is not linear, and only linear constraints have rows"));
            } else if self.line.eat(&["*", "×", "·", "⋅"]) || is_implied {
                Operator::Times
            } else if !self.sees(&["//", "/\\"]) && self.line.eat(&["/", "÷"]) {
                Operator::Over
            } else if self.line.eat(&["div"]) {
                Operator::Div
            } else if self.line.eat(&["mod"]) {
                Operator::Mod
            } else if factors.is_empty() {
                return Ok(first);
            } else {
                return Ok(Expression { at: first.at.clone(), kind: Kind::Product(Box::new(first), factors) });
            };
            let follows_division = factors.last().is_some_and(|factor| factor.0 != Operator::Times);
            let start = self.line.clone();
            let factor = self.factor()?;
            let is_glued_product = matches!(factor.kind, Kind::Word(_)) && factor.starts_at(&start);
            if (is_implied && follows_division) || (operator != Operator::Times && is_glued_product) {
                self.warnings.add(&factor.at, "a product with no sign follows a division, where \"6/2 n\" is (6/2)*n and \"6/2n\" is 6/(2*n); add brackets");
            }
            factors.push((operator, at, factor));
        }
    }

    /// Whether a factor follows `last` with no multiplication sign, as in `2 x`, `2(a + b)` and `size[i] take[i]`.
    fn is_implied_product(&self, last: &Expression) -> bool {
        let last = match &last.kind {
            Kind::Sum(terms) if terms.len() == 1 => &terms[0].1,
            _ => last,
        };
        let opens_bars = !self.is_between_bars && self.line.starts_with('|') && !self.sees(&["||"]);
        let starts_factor = self.line.rest().starts_with(|c: char| is_name_start(c) || "(`".contains(c)) || opens_bars;
        matches!(last.kind, Kind::Number(_) | Kind::Indexed(..)) && starts_factor && !self.sees(JOINING_WORDS)
    }

    fn factor(&mut self) -> Parsed<'a> {
        if self.line.is_done() {
            // An expression continues only on a line that is indented further. Otherwise an unfinished constraint would
            // swallow the next one.
            if self.later.last().is_none_or(|next| indent(next) <= self.opening_indent) {
                return Err(self
                    .line
                    .expected("a name or a whole number, here or on a next line that is set further in"));
            }
            self.next_line();
        }
        let at = self.line.clone();
        let kind = if self.line.eat(MINUS) {
            Kind::Sum(vec![(-1, self.deeper(Self::factor)?)])
        } else if self.line.eat(&["+"]) {
            Kind::Sum(vec![(1, self.deeper(Self::factor)?)])
        } else if self.line.eat(&["("]) {
            let inner = self.item()?;
            self.line.close(&at, ")", "\"+\", \"-\" or \")\"")?;
            return Ok(inner);
        } else if self.line.eat(&["|"]) {
            let was_between_bars = std::mem::replace(&mut self.is_between_bars, true);
            let inner = self.deeper(Self::sum)?;
            self.is_between_bars = was_between_bars;
            self.line.close(&at, "|", "\"|\" to close the absolute value; between conditions, write \"or\"")?;
            Kind::Call(Function::Abs, vec![inner])
        } else if self.line.eat(&["{"]) {
            Kind::List(self.list(&at, "}")?)
        } else if self.line.eat(&["["]) {
            Kind::List(self.list(&at, "]")?)
        } else if self.line.eat(&["\""]) {
            let text = self.line.take_while(|c| c != '"').trim_end();
            if !self.line.eat(&["\""]) {
                return Err(at.error("a quote is not closed"));
            }
            Kind::Quoted(text)
        } else if self.line.rest().starts_with(|c: char| is_name(c) && !is_name_start(c)) {
            self.number()?
        } else if let Some(function) = self.function() {
            let opening = self.line.clone();
            self.line.eat(&["("]);
            Kind::Call(function, self.list(&opening, ")")?)
        } else {
            self.name()?
        };
        Ok(Expression { at, kind })
    }

    fn function(&mut self) -> Option<Function> {
        FUNCTIONS.iter().find_map(|&(spellings, function)| {
            let mut ahead = self.line.clone();
            let is_call = ahead.eat(spellings) && ahead.starts_with('(');
            if is_call {
                self.line = ahead;
            }
            is_call.then_some(function)
        })
    }

    fn number(&mut self) -> Result<Kind<'a>> {
        let at = self.line.clone();
        let word = self.line.clone().take_while(is_name);
        let digits = word.find(|c: char| !c.is_ascii_digit()).unwrap_or(word.len());
        let after = &at.rest()[word.len()..];
        // `2x[i]`, `2abs(x)` and `2·x` are products, but `2x` may be the name of a value, so it is left for evaluation
        // to decide.
        let is_product = digits > 0
            && (word[digits..].starts_with('·') || after.starts_with(|c| "[(".contains(c) || SUBSCRIPTS.contains(c)));
        if digits < word.len() && !is_product {
            return Ok(Kind::Word(self.line.take(word.len())));
        }
        if after.strip_prefix('.').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) {
            return Err(at.error("only whole numbers have rows; multiply the line through to clear its decimals"));
        }
        let digits = self.line.take(digits);
        Ok(digits.parse().map_or(Kind::Word(digits), Kind::Number))
    }

    fn name(&mut self) -> Result<Kind<'a>> {
        let at = self.line.clone();
        let mut name = self.line.name("a name or a whole number")?;
        if self.line.starts_with('(') && !at.starts_with('`') && at.rest()[name.len()..].starts_with('(') {
            return Err(at.error("this function is not known; there are sum, abs, min, max and alldifferent, and an index goes in square brackets"));
        }
        let mut ahead = self.line.clone();
        if name == "for" && ahead.name("").is_ok_and(|index| index != "not") && ahead.eat(IN) {
            return Err(
                at.error("within a constraint, a loop comes last, as in \"all(x[i] > 0 for i in 1..n)\" or \"any(…)\"")
            );
        }
        let mut indices = Vec::new();
        let subscript = self.line.take_while(|c| SUBSCRIPTS.contains(c));
        if !subscript.is_empty() {
            let digits: String =
                subscript.chars().filter_map(|c| char::from_digit(c as u32 - '₀' as u32, 10)).collect();
            indices.push(Expression {
                at: at.clone(),
                kind: Kind::Number(digits.parse().map_err(|_| at.place(too_large()))?),
            });
        }
        let opening = self.line.clone();
        if name.len() > 1 && name.ends_with('_') && self.line.eat(&["{"]) {
            name = name[..name.len() - 1].to_owned().into();
            indices = self.list(&opening, "}")?;
        }
        loop {
            let opening = self.line.clone();
            if !self.line.eat(&["["]) {
                return Ok(if indices.is_empty() { Kind::Name(name) } else { Kind::Indexed(name, indices) });
            }
            indices.extend(self.list(&opening, "]")?);
        }
    }

    /// Parses an item in brackets: an ellipsis or an expression, with any `for` clause after it.
    fn item(&mut self) -> Parsed<'a> {
        let was_between_bars = std::mem::take(&mut self.is_between_bars);
        let at = self.line.clone();
        let mut item =
            if self.line.eat(DOTS) { Expression { at: at.clone(), kind: Kind::Ellipsis } } else { self.expression()? };
        if self.line.eat(&["for"]) {
            item = Expression { at, kind: Kind::ForEach(Box::new(item), self.loop_head()?) };
        }
        self.is_between_bars = was_between_bars;
        Ok(item)
    }

    /// Parses the items of a list up to `closer`. The list may break across lines after its opening bracket, after a
    /// comma, or before its closing bracket.
    fn list(&mut self, opening: &Cursor<'a>, closer: &str) -> Result<Vec<Expression<'a>>> {
        let mut items = Vec::new();
        loop {
            if self.line.is_done() {
                self.next_line();
            }
            let is_trailing_comma = !items.is_empty() && self.sees(&[closer]);
            if !is_trailing_comma {
                items.push(self.item()?);
            }
            if !self.line.eat(&[",", ";"]) || is_trailing_comma {
                if self.line.is_done() && self.later.last().is_some_and(|next| next.rest().starts_with(closer)) {
                    self.next_line();
                }
                return self.line.close(opening, closer, &format!("a comma or \"{closer}\"")).map(|()| items);
            }
            if self.line.is_done()
                && !self.later.iter().rev().take(CLOSER_LOOKAHEAD).any(|line| line.rest().contains(closer))
            {
                return self.line.close(opening, closer, "").map(|()| items);
            }
        }
    }

    /// Parses what follows `for`, such as `i in 1..n, j in i+1..n where j != 5`.
    pub fn loop_head(&mut self) -> Result<Loop<'a>> {
        let mut head = Loop::default();
        loop {
            let opening = self.line.clone();
            let is_tuple = self.line.eat(&["("]);
            let mut names: Vec<Name> = vec![self.line.name("the name of an index, as in \"for i in 1..8\"")?];
            while self.line.eat(&[","]) {
                names.push(self.line.name("the name of an index")?);
            }
            if is_tuple {
                self.line.close(&opening, ")", "a comma or \")\"")?;
            }
            if !self.line.eat(IN) && !self.line.eat(&["=", "from"]) {
                return Err(self.line.expected("\"in\" and a range, as in \"for i in 1..8\""));
            }
            let range = self.deeper(Self::range)?;
            if is_tuple {
                head.indices.extend(taken_apart(names, range));
            } else {
                head.shares_range |= names.len() > 1;
                head.indices.extend(names.into_iter().map(|name| (name, range.clone())));
            }
            if head.indices.len() > limits::NESTING {
                return Err(self
                    .line
                    .error(&format!("the loop has too many indices: the limit is {}", limits::NESTING)));
            }
            let mut ahead = self.line.clone();
            let has_more = ahead.eat(&[",", "for"]) && {
                let mut next = ahead.clone();
                next.name("").is_ok() && (next.eat(IN) || next.starts_with(','))
            };
            if !has_more {
                break;
            }
            self.line = ahead;
        }
        if self.line.eat(&["where", "if"]) {
            head.filter = Some(Box::new(self.expression()?));
        }
        Ok(head)
    }
}

/// Rewrites `(u, v) in pairs` as nested indices: a hidden one named `(u, v)` runs over the pairs, and `u` and `v` each
/// run over one item of the current pair.
fn taken_apart<'a>(names: Vec<Name<'a>>, range: Expression<'a>) -> Vec<(Name<'a>, Expression<'a>)> {
    let whole: Name = format!("({})", names.join(", ")).into();
    let at = range.at.clone();
    let of = |kind: Kind<'a>| Expression { at: at.clone(), kind };
    let item = |place: i64| of(Kind::List(vec![of(Kind::Indexed(whole.clone(), vec![of(Kind::Number(place))]))]));
    [(whole.clone(), range)].into_iter().chain(names.into_iter().zip((1..).map(item))).collect()
}
