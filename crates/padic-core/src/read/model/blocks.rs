//! Parses the statements that contain other statements: the body of a loop, and the branches of an `if`. As in Python,
//! indentation says where a block ends.

use super::expressions::indent;
use super::statements::Reader;
use super::syntax::{Action, Statement};
use crate::error::Result;
use crate::read::cursor::Cursor;

const ELSE: &[&str] = &["else", "otherwise"];
const ELSE_IF: &[&str] = &["elif", "elseif", "elsif"];
const END: &[&str] = &["endif", "end if", "end", "fi"];

impl<'a> Reader<'a> {
    /// Parses the body of the loop at `head`, which is the rest of the line after the colon or else the indented lines
    /// below.
    pub fn body(&mut self, head: &Cursor<'a>) -> Result<Vec<Statement<'a>>> {
        let mut body = Vec::new();
        if !self.parser.line.eat(&[":", "do"]) {
            return Err(self
                .parser
                .line
                .expected("\":\" and then a constraint, as in \"for i in 1..7: x[i] < x[i + 1]\""));
        }
        self.parser.descend()?;
        if !self.parser.line.is_done() {
            self.line(&mut body)?;
        } else {
            // A body of one line need not be indented, but inside an `if` it must not be indented less than the loop.
            while body.is_empty()
                && self.parser.later.last().is_some_and(|next| self.open_blocks == 0 || indent(next) >= indent(head))
            {
                self.parser.next_line();
                self.line(&mut body)?;
            }
            self.indented_lines(head, &mut body)?;
        }
        self.parser.ascend();
        self.ends_with_loop = false;
        if body.is_empty() { Err(head.error("this loop has no constraint after its colon")) } else { Ok(body) }
    }

    fn indented_lines(&mut self, head: &Cursor<'a>, body: &mut Vec<Statement<'a>>) -> Result<()> {
        let margin = |line: &Cursor<'a>| &line.line()[..indent(line)];
        while let Some(next) = self.parser.later.last() {
            if !margin(next).starts_with(margin(head)) && !margin(head).starts_with(margin(next)) {
                return Err(next.error(&format!(
                    "this line and line {} are set in with different mixtures of tabs and spaces; use only one of the two",
                    head.number
                )));
            }
            if indent(next) <= indent(head) {
                break;
            }
            self.parser.next_line();
            self.line(body)?;
        }
        Ok(())
    }

    /// Parses what follows the `if` or `elif` at `head`, including all of its further branches.
    pub fn conditional(&mut self, head: &Cursor<'a>) -> Result<Action<'a>> {
        self.parser.descend()?;
        let condition = self.parser.expression()?;
        self.pass_then()?;
        let is_inline = !self.parser.line.is_done();
        let holds_another = self.parser.after_prefix(&self.parser.line, &["if"]).is_some();
        let then = self.branch(head)?;
        if holds_another && then[0].action.has_else() {
            return Err(head.error("the \"else\" could belong to either \"if\" of this line; give each a line of its own, and set the inner one further in"));
        }
        let last_line = self.parser.line.number;
        let otherwise = self.other_branch(head, is_inline)?;
        if let (Some(first), Some(second)) = (then.last(), otherwise.first())
            && second.at.number == last_line
            && second.action.has_weight()
            && !first.action.has_weight()
        {
            return Err(second.at.error("the weight could be meant for one branch of the \"if\", or for both; start a new line with \"else\", and give each its own"));
        }
        self.pass_end(head);
        self.parser.ascend();

        let mut branches = [then, otherwise];
        let last = usize::from(!branches[1].is_empty());
        // In `if x[i] = 1 then y[i] = 0 for i in 1..n`, the loop covers the whole `if`, so it is moved out of the
        // branch.
        self.ends_with_loop &= is_inline && branches[last][0].at.number <= last_line;
        if self.ends_with_loop
            && let Action::For(loop_head, body) = &mut branches[last][0].action
        {
            let loop_head = std::mem::take(loop_head);
            branches[last] = std::mem::take(body);
            let action = Action::If { condition, branches };
            return Ok(Action::For(loop_head, vec![Statement { at: head.clone(), action }]));
        }
        Ok(Action::If { condition, branches })
    }

    /// Consumes the `then` or colon after a condition. It may be left out at the end of a line, and `then` may start
    /// the next line.
    fn pass_then(&mut self) -> Result<()> {
        if self.parser.line.is_done() && self.parser.later.last().is_some_and(|next| self.opens(next, &["then"])) {
            self.parser.next_line();
        }
        let line = &mut self.parser.line;
        let has_then = line.eat(&["then"]);
        if line.eat(&[":"]) || has_then || line.is_done() {
            Ok(())
        } else {
            Err(line.expected("\"then\" or \":\" after the condition of the \"if\""))
        }
    }

    fn pass_end(&mut self, head: &Cursor<'a>) {
        let is_end = |line: &Cursor| {
            let mut ahead = line.clone();
            ahead.eat(END) && ahead.is_done()
        };
        if self.parser.line.is_done()
            && self.parser.later.last().is_some_and(|next| indent(next) == indent(head) && is_end(next))
        {
            self.parser.next_line();
        }
        self.parser.line.eat(END);
    }

    /// Whether the line continues with one of `words`, used as a keyword and not as a name.
    fn opens(&self, line: &Cursor<'a>, words: &[&str]) -> bool {
        let mut ahead = line.clone();
        ahead.eat(words)
            && (ahead.is_done() || ahead.starts_with(':') || self.parser.after_prefix(line, words).is_some())
    }

    pub fn opens_else(&self, line: &Cursor<'a>) -> bool {
        self.opens(line, ELSE) || self.opens(line, ELSE_IF)
    }

    /// Parses one branch of an `if`, which is one statement on the same line or else the indented lines below. An empty
    /// branch is an error.
    fn branch(&mut self, head: &Cursor<'a>) -> Result<Vec<Statement<'a>>> {
        let mut body = Vec::new();
        self.open_blocks += 1;
        if self.parser.line.is_done() {
            self.indented_lines(head, &mut body)?;
            self.ends_with_loop = false;
        } else {
            self.statement(&mut body)?;
            self.check_end_of_branch(head)?;
        }
        self.open_blocks -= 1;
        if body.is_empty() {
            return Err(head.error(
                "this branch of an \"if\" has no constraint; write one after it, or below it and set further in",
            ));
        }
        Ok(body)
    }

    /// Refuses a further constraint after a one-line branch, on the same line or indented below it, because it is
    /// unclear whether that constraint belongs to the branch.
    fn check_end_of_branch(&mut self, head: &Cursor<'a>) -> Result<()> {
        let mut ahead = self.parser.line.clone();
        let further = if ahead.is_done() {
            let column = head.line().len() - head.rest().len();
            self.parser.later.last().filter(|next| indent(next) > column && !self.opens_else(next)).cloned()
        } else if !ahead.eat(&[",", ";"]) || self.opens(&ahead, &["if"]) {
            None
        } else if self.opens_else(&ahead) {
            self.parser.line = ahead;
            None
        } else {
            Some(ahead)
        };
        further.map_or(Ok(()), |further| {
            Err(further.error("this could be meant to depend on the \"if\" before it, or not; end the line after \"then\" or the colon, and set in each constraint that depends on it"))
        })
    }

    /// Parses the statements after `else`, or the nested `if` that `elif` stands for. The result is empty if neither
    /// follows.
    fn other_branch(&mut self, head: &Cursor<'a>, is_inline: bool) -> Result<Vec<Statement<'a>>> {
        let is_aligned = |next: &Cursor| indent(next) == indent(head) || (is_inline && indent(next) > indent(head));
        if self.parser.line.is_done()
            && self.parser.later.last().is_some_and(|next| is_aligned(next) && self.opens_else(next))
        {
            self.parser.next_line();
        }
        let at = self.parser.line.clone();
        if !self.opens_else(&at) {
            return Ok(Vec::new());
        }
        let is_elif = self.parser.line.eat(ELSE_IF);
        if is_elif || (self.parser.line.eat(ELSE) && self.parser.eat_prefix(&["if"])) {
            return Ok(vec![Statement { action: self.conditional(&at)?, at }]);
        }
        self.parser.line.eat(&[":"]);
        self.branch(&at)
    }
}
