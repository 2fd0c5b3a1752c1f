//! Parses the statements of the model language: constants, loops, an objective, domains and constraints.

use super::declarations::may_declare;
use super::expressions::{Parser, indent};
use super::syntax::{Action, Expression, Kind, Name, Sign, Statement, Weight};
use super::warnings::Warnings;
use super::{IN, cryptarithm, labels};
use crate::error::Result;
use crate::read::cursor::Cursor;
use crate::read::numbers::positive_weight;
use crate::read::{Names, is_name, is_name_start};

const MAXIMIZE: &[&str] = &["maximize", "maximise", "max"];
const MINIMIZE: &[&str] = &["minimize", "minimise", "min"];
const HEADINGS: &[&str] = &["subject to", "such that", "s.t.", "st."];
const FOR: &[&str] = &["for each", "for all", "forall", "foreach", "for", "∀"];

pub struct Script<'a> {
    pub statements: Vec<Statement<'a>>,
    /// The words of the first cryptarithm, with their sum last.
    pub words: Vec<&'a str>,
}

pub fn parse<'a>(lines: impl Iterator<Item = Cursor<'a>> + Clone, declared: Names) -> Result<(Script<'a>, Warnings)> {
    // MiniZinc's keyword `constraint` may stand before a constraint and is skipped, unless a variable has that name.
    let declares = |line: &Cursor| {
        super::is_domain(line.rest())
            && line.rest().split(|c| !is_name(c)).take_while(|word| *word != "in").any(|word| word == "constraint")
    };
    let mut reader = Reader {
        skips_constraint: !lines.clone().any(|line| declares(&line)),
        parser: Parser::new(lines, declared),
        open_blocks: 0,
        ends_with_loop: false,
        words: Vec::new(),
    };
    let mut statements = Vec::new();
    while reader.parser.next_line() {
        reader.line(&mut statements)?;
    }
    Ok((Script { statements, words: reader.words }, reader.parser.warnings))
}

pub struct Reader<'a> {
    pub parser: Parser<'a>,
    /// How many branches of an `if` the current line is in.
    pub open_blocks: usize,
    /// Whether the last statement was a constraint with a trailing `for` clause.
    pub ends_with_loop: bool,
    skips_constraint: bool,
    words: Vec<&'a str>,
}

/// Whether the line begins with a `let`, a loop or a cryptarithm, which only the model language has.
pub fn opens_with_keyword(line: &Cursor) -> bool {
    let_name(&mut line.clone()).is_some() || opens_loop(&mut line.clone()) || cryptarithm::opens(&mut line.clone())
}

fn let_name<'a>(line: &mut Cursor<'a>) -> Option<Name<'a>> {
    let mut ahead = line.clone();
    let name = if ahead.eat(&["let"]) { ahead.name("").ok()? } else { return None };
    ahead.eat(&["=", ":=", "be"]).then(|| *line = ahead)?;
    Some(name)
}

fn opens_loop(line: &mut Cursor) -> bool {
    let mut ahead = line.clone();
    let mut after = if ahead.eat(FOR) { ahead.clone() } else { return false };
    after.eat(&["("]);
    let opens = !after.clone().eat(&["in", "not"])
        && after.name("").is_ok()
        && (after.eat(IN) || after.eat(&[",", "=", "from"]));
    if opens {
        *line = ahead;
    }
    opens
}

/// Consumes the start of an objective, and returns whether it maximises and its name, as in `maximize profit: …` or
/// `maximize z = …`. An objective has no relation outside brackets, so `max - x = 2` is left to be a constraint.
fn opens_objective<'a>(line: &mut Cursor<'a>) -> Option<(bool, Option<Name<'a>>)> {
    let mut ahead = line.clone();
    let is_maximum = ahead.eat(MAXIMIZE);
    if !is_maximum && !ahead.eat(MINIMIZE) {
        return None;
    }
    let word = &line.rest()[..line.rest().len() - ahead.rest().len()];
    ahead.eat(&[":"]);
    let mut named = ahead.clone();
    let name = named.name("").ok().filter(|name| name != "in" && !named.clone().eat(&["=="]) && named.eat(&[":", "="]));
    if name.is_some() {
        ahead = named;
    }
    let mut depth = 0;
    let mut outside = String::new();
    let code = ahead.rest().split('#').next().unwrap_or_default();
    for (place, character) in code.char_indices() {
        depth += i32::from("([".contains(character)) - i32::from(")]".contains(character));
        let starts_heading =
            character.is_alphabetic() && outside.ends_with(' ') && Cursor::new(0, &code[place..]).eat(HEADINGS);
        if depth == 0 && (",;".contains(character) || starts_heading) {
            break;
        }
        outside.push(if depth == 0 { character } else { ' ' });
    }
    let is_claim = outside.contains(['=', '<', '>', '≠', '≤', '≥', '∈', '∉'])
        || outside.split(|c| !is_name(c)).any(|word| word.eq_ignore_ascii_case("in"));
    let is_call = word.len() == 3 && ahead.starts_with('(');
    if is_claim || is_call || outside.is_empty() {
        return None;
    }
    *line = ahead;
    Some((is_maximum, name))
}

/// Passes over the `subject to` that may stand between an objective and its constraints.
fn skip_heading(line: &mut Cursor) -> bool {
    let is_heading = line.eat(HEADINGS);
    if is_heading {
        line.eat(&[":"]);
    }
    is_heading
}

/// Whether two statements come from a text such as `1 <= x, y <= 3`, whose bounds may be meant for both names.
fn are_shared_bounds(first: &Statement, second: &Statement) -> bool {
    let bounds = |statement: &Statement, side: usize| match &statement.action {
        Action::Claim { claim: Expression { kind: Kind::Chain(sides, signs), .. }, .. } => {
            matches!(signs[..], [Sign::AtMost | Sign::Below])
                && sides[side].is_place()
                && (side == 0 || !sides[0].is_place())
        }
        _ => false,
    };
    bounds(first, 1) && bounds(second, 0)
}

impl<'a> Reader<'a> {
    /// Parses the statements on the rest of the current line, together with any later lines that belong to them.
    pub fn line(&mut self, statements: &mut Vec<Statement<'a>>) -> Result<()> {
        if self.opens_else(&self.parser.line) {
            return Err(self.parser.line.error("\"else\" and its like need an \"if\" above them, set in just as far and with only its own constraints between"));
        }
        let line = &mut self.parser.line;
        skip_heading(line);
        if opens_objective(&mut line.clone()).is_none() && !opens_with_keyword(line) {
            labels::skip(line, &self.parser.declared, &mut self.parser.warnings)?;
        }
        let start = statements.len();
        let mut is_after_comma = false;
        while !self.parser.line.is_done() {
            self.statement(statements)?;
            if let [.., first, second] = &statements[..]
                && is_after_comma
                && are_shared_bounds(first, second)
            {
                return Err(first.at.error("these bounds could be meant for each name, or one for each; write \"x, y in 1..3\", or part them with a semicolon"));
            }
            if let [.., first, second] = &statements[start..] {
                self.check_reach(first, second, is_after_comma);
            }
            is_after_comma = self.parser.line.starts_with(',');
            let is_parted = self.parser.line.is_done() || self.parser.line.eat(&[",", ";"]);
            if !skip_heading(&mut self.parser.line) && !is_parted {
                return Err(self.parser.line.expected("\"weight\" or the end of the line"));
            }
        }
        Ok(())
    }

    /// Warns where a premise or a weight of one constraint could be meant for its neighbour on the line too.
    fn check_reach(&mut self, first: &Statement<'a>, second: &Statement<'a>, is_after_comma: bool) {
        let (Action::Claim { claim: earlier, .. }, Action::Claim { claim: later, .. }) =
            (&first.action, &second.action)
        else {
            return;
        };
        let is_implication = |claim: &Expression| matches!(claim.kind, Kind::Implies(_));
        let has_prefix = |statement: &Statement| statement.at.clone().eat(&["required", "require"]);
        let message = match (first.action.has_weight(), second.action.has_weight()) {
            _ if is_after_comma && is_implication(earlier) && !is_implication(later) => {
                "this holds whether or not the premise before it does; join the two with \"and\", or give it a line of its own"
            }
            (true, false) if has_prefix(first) => {
                "the \"required\" before the previous constraint does not reach this one; give each a line of its own"
            }
            (false, true) if is_after_comma && !has_prefix(second) && !may_declare(first) => {
                "a weight or \"required\" applies to this constraint only, and not to the one before the comma; give each a line of its own"
            }
            _ => return,
        };
        self.parser.warnings.add(&second.at, message);
    }

    pub fn statement(&mut self, statements: &mut Vec<Statement<'a>>) -> Result<()> {
        let at = self.parser.line.clone();
        self.parser.opening_indent = indent(&at);
        self.parser.governing_word = None;
        self.ends_with_loop = false;
        let line = &mut self.parser.line;
        let action = if let Some(name) = let_name(line) {
            Action::Let(name, self.parser.expression()?)
        } else if opens_loop(line) {
            Action::For(self.parser.loop_head()?, self.body(&at)?)
        } else if let Some((is_maximum, name)) = opens_objective(line) {
            Action::Objective { is_maximum, name, value: self.parser.expression()? }
        } else if cryptarithm::opens(line) {
            let (words, claims) = cryptarithm::read(line)?;
            if self.words.is_empty() {
                self.words = words;
            }
            statements.extend(claims);
            return Ok(());
        } else if self.parser.eat_prefix(&["if"]) {
            self.conditional(&at)?
        } else {
            self.claim(&at)?
        };
        if let Some(word) = self.parser.governing_word.take()
            && self.parser.later.last().is_some_and(|next| indent(next) > indent(&at))
        {
            return Err(word.error("this applies to one constraint only, and several are set in below it; join them with \"and\", or put them under \"if …:\""));
        }
        statements.push(Statement { at, action });
        Ok(())
    }

    fn claim(&mut self, at: &Cursor<'a>) -> Result<Action<'a>> {
        let parser = &mut self.parser;
        let mut ahead = parser.line.clone();
        if ahead.eat(&["constraint"]) && (self.skips_constraint || ahead.eat(super::ALLDIFFERENT)) {
            parser.line.eat(&["constraint"]);
        }
        let is_required =
            parser.eat_governing(&["required:", "require:"]) || parser.eat_prefix(&["required", "require"]);
        let mut other_subjects = Vec::new();
        let mut claim = parser.expression()?;
        while !claim.is_claim() {
            if parser.line.is_done() || !parser.line.eat(&[",", ";"]) {
                let expected = if claim.is_place() {
                    "\"in\" and a domain, or a relation such as \"!=\", \"=\" or \"<\""
                } else {
                    "a relation such as \"=\", \"!=\" or \"<\""
                };
                return Err(parser.line.expected(expected));
            }
            other_subjects.push(claim);
            claim = parser.expression()?;
        }
        let has_one_subject =
            matches!(&claim.kind, Kind::In { .. }) || matches!(&claim.kind, Kind::Chain(_, signs) if signs.len() == 1);
        if !other_subjects.is_empty() && !has_one_subject {
            return Err(at.error("a list of names must be followed by \"in\" or by one relation"));
        }

        let mut weight = if is_required { Weight::Required } else { self.weight()? };
        if !self.parser.line.eat(FOR) {
            return Ok(Action::Claim { other_subjects, claim, weight });
        }
        let head = self.parser.loop_head()?;
        self.ends_with_loop = true;
        if matches!(weight, Weight::Unstated) {
            weight = self.weight()?;
        }
        Ok(Action::For(
            head,
            vec![Statement { at: at.clone(), action: Action::Claim { other_subjects, claim, weight } }],
        ))
    }

    fn weight(&mut self) -> Result<Weight<'a>> {
        let line = &mut self.parser.line;
        if line.eat(&["required"]) {
            return Ok(Weight::Required);
        }
        if !line.eat(&["weight"]) {
            return Ok(Weight::Unstated);
        }
        line.eat(&["=", ":"]);
        let at = line.clone();
        let mut after = at.clone();
        let is_formula = !after.take_while(|c| c.is_ascii_digit()).is_empty() && after.eat(&["*", "+", "-", "("]);
        if is_formula || at.rest().starts_with(|c: char| is_name_start(c) || c == '(') {
            return self.parser.sum().map(|weight: Expression| Weight::Computed(weight));
        }
        let number = line.clone().take_while(|c| is_name(c) || ".,/+-".contains(c)).trim_end_matches(',');
        if number.is_empty() {
            return Err(at.expected("a weight above 0"));
        }
        line.take(number.len());
        positive_weight(number).map(Weight::Stated).map_err(|error| at.place(error))
    }
}
