//! Checks each `%` or `//` that follows an operand in a model. These signs always start a comment, so a line in which
//! one seems to be meant as arithmetic gets an error or a warning.

use std::collections::HashSet;

use super::expressions::is_function;
use super::{is_domain, opens_alldifferent};
use crate::error::Result;
use crate::read::account::Account;
use crate::read::cursor::Cursor;
use crate::read::remarks::Remark;
use crate::read::unparsed_lines::{is_listed, words};
use crate::read::{Names, is_name};

/// The words that may stand between two operands.
const JOINING_WORDS: &str = "and or not xor implies iff in weight required for where if then else mod div to";
const SIGNS: &str = "+-–−*×·⋅/÷()[]{}|,;:.=<>!≤≥≠∈∉&∧∨¬→↔⇒⇔\\`₀₁₂₃₄₅₆₇₈₉";

/// Returns the line without its comment.
pub fn code_of<'a>(line: &Cursor<'a>) -> &'a str {
    let end = Remark::in_line(line).map_or(0, |remark| remark.at.rest().len());
    line.rest()[..line.rest().len() - end].split('#').next().unwrap_or_default()
}

/// Refuses lines such as `y = x % 3`, `y = x // len(v)` and `y = 40% * x`. Where a comment is just as likely, it only
/// warns.
pub fn check<'a>(
    lines: impl Iterator<Item = Cursor<'a>> + Clone,
    declared: &Names,
    account: &mut Account,
) -> Result<()> {
    let mut used: Option<HashSet<&str>> = None;
    for line in lines.clone() {
        let Some(remark) = Remark::in_line(&line) else { continue };
        let used =
            used.get_or_insert_with(|| lines.clone().flat_map(|line| code_of(&line).split(|c| !is_name(c))).collect());
        check_remark(&line, &remark, declared, used, account)?;
    }
    Ok(())
}

/// Checks one comment that could be arithmetic. `used` has every word of the model that is outside a comment.
fn check_remark(
    line: &Cursor,
    remark: &Remark,
    declared: &Names,
    used: &HashSet<&str>,
    account: &mut Account,
) -> Result<()> {
    let code = &line.rest()[..line.rest().len() - remark.at.rest().len()];
    if opens_alldifferent(line) && code.matches('(').count() == code.matches(')').count() {
        return Ok(());
    }
    let after_of = remark.text.strip_prefix("of ").filter(|_| ends_with_number(code.trim_end()));
    let is_glued_to_operand = remark.at.rest()[1..].starts_with(|c: char| is_name(c) || c == '(');
    let is_per_cent = remark.sign == "%" && (after_of.is_some() || (ends_with_number(code) && !is_glued_to_operand));
    let rest = Continuation::of(after_of.filter(|_| is_per_cent).unwrap_or(remark.text), used);
    let is_code = remark.is_code(declared) || rest.is_some_and(|rest| rest.is_known && rest.is_unlike_prose);
    if is_per_cent && (remark.text.is_empty() || rest.is_some_and(|rest| rest.is_known)) {
        return Err(remark.at.error(
            "\"%\" is not linear arithmetic; for a percentage, multiply through, as in \"100x <= 40y\", and start a comment with #",
        ));
    }
    if !is_code {
        if is_per_cent || remark.may_be_divisor() || rest.is_some_and(|rest| rest.is_known || rest.is_unlike_prose) {
            account.warn_of_line(remark.warning());
        }
        return Ok(());
    }
    let has_relation = |text: &str| text.contains(['=', '<', '>', '≠', '≤', '≥']);
    // After a complete constraint, a second one is more likely an earlier version that was commented out.
    let may_be_comment =
        is_domain(line.rest()) || code.contains(" weight") || (has_relation(code) && has_relation(remark.text));
    // Only a plain constraint gets a warning in place of the error. A line with a connective, a loop or a `let`, or
    // with a range that ends in a name, is still refused.
    let is_keyword = |word: &str| is_listed("and or implies for let", word) && declared.find(word).is_none();
    let ends_range_by_name =
        code.rsplit_once("..").is_some_and(|(_, end)| end.contains(char::is_alphabetic) && !end.contains(['}', ',']));
    if may_be_comment && !words(code).any(is_keyword) && !ends_range_by_name {
        account.warn_of_line(remark.warning());
        return Ok(());
    }
    let sign = remark.sign;
    let word = if sign == "%" { "mod" } else { "div" };
    Err(remark.at.error(&format!(
        "\"{sign}\" is not linear arithmetic, and what follows it does not look like a comment; write \"{word}\", which works on constants, or start a comment with #"
    )))
}

fn ends_with_number(code: &str) -> bool {
    let before = code.trim_end_matches(|c: char| c.is_ascii_digit());
    before.len() < code.len() && !before.ends_with(is_name)
}

/// Describes the text after a `%` or `//`, when that text has the form of the rest of an expression.
#[derive(Clone, Copy)]
struct Continuation {
    /// Whether every name in the text is used elsewhere in the model, or is a single letter that could be a loop index.
    is_known: bool,
    /// Whether the text starts with a function call or a multiplication sign, which prose would not.
    is_unlike_prose: bool,
}

impl Continuation {
    /// Returns `None` if the text is prose, which shows in signs that no expression has, or in two words with no
    /// operator between them.
    fn of(text: &str, used: &HashSet<&str>) -> Option<Self> {
        // A real comment may follow the expression.
        let text = text.trim_start_matches(['%', '/']).split('%').next()?.split("//").next()?;
        let mut line = Cursor::new(0, text);
        let mut rest = Self { is_known: true, is_unlike_prose: line.eat(&["*", "×", "·", "⋅"]) };
        let mut operands = 0;
        let mut needs_joining = false;
        while let Some(first) = line.rest().chars().next() {
            if !is_name(first) {
                if !SIGNS.contains(first) || (needs_joining && first == '(') {
                    return None;
                }
                line.take(first.len_utf8());
                needs_joining = first == ')';
                continue;
            }
            let word = line.take_while(is_name);
            if operands > 0 && is_listed(JOINING_WORDS, word) {
                needs_joining = false;
                continue;
            }
            if needs_joining || is_listed(JOINING_WORDS, word) {
                return None;
            }
            let name = word.trim_start_matches(|c: char| c.is_ascii_digit());
            let is_call = is_function(name) && line.starts_with('(');
            let is_used = used.contains(name) || name.rsplit_once('_').is_some_and(|(array, _)| used.contains(array));
            let may_be_index = operands > 0 && name.chars().count() == 1;
            rest.is_unlike_prose |= is_call && operands == 0;
            rest.is_known &= name.is_empty() || is_call || is_used || may_be_index;
            needs_joining = !name.is_empty() && !is_call;
            operands += 1;
        }
        (operands > 0).then_some(rest)
    }
}
