//! Skips labels such as `c1:` and `total cost:` before a constraint. A label has no effect, so a keyword that was
//! mistaken for one would be lost. Labels that look like keywords therefore get an error or a warning.

use super::expressions::is_function;
use super::warnings::Warnings;
use crate::error::Result;
use crate::read::cursor::Cursor;
use crate::read::unparsed_lines::is_listed;
use crate::read::{Names, is_name};
use crate::text::excerpt;

/// A label that begins with one of these words is refused, because it is probably meant to control what follows it.
const GOVERNING: &str = "else elif elseif elsif otherwise then unless when whenever while until where forall foreach \
                         exists case switch except let";
const OBJECTIVES: &str = "maximize maximise minimize minimise";
/// These words are refused only as a whole label, because they may begin a description such as `not adjacent`.
const CONNECTIVES: &str = "not and or xor nor implies iff either neither any none in do default";
/// These words get a warning as a whole label, because they could be meant to say what kind of constraint follows.
const QUALIFIERS: &str = "weight soft hard optional prefer preferred cryptarithm mod div to";
/// These words get a warning anywhere in a label, because they suggest a condition or a weight.
const SUSPECT: &str = "if unless when then else otherwise implies iff required require";

/// Passes over the label at the start of the line, if there is one.
pub fn skip(line: &mut Cursor, declared: &Names, warnings: &mut Warnings) -> Result<()> {
    let mut ahead = line.clone();
    let label = ahead.take_while(|c| is_name(c) || c == ' ' || c == '-').trim_end();
    if label.is_empty() || !ahead.eat(&[":"]) || label.ends_with(" weight") {
        return Ok(());
    }
    let mut words = label.split([' ', '-']).filter(|word| !word.is_empty());
    let first = words.next().unwrap_or_default();
    let second = words.clone().next();
    if is_listed("if for", first) || is_listed("required require", label) {
        return Ok(());
    }
    let quoted = excerpt(label);
    if is_listed("weight", first) && second.is_some_and(|word| word.parse::<u64>().is_ok()) {
        return Err(line.error(&format!(
            "found \"{quoted}:\" before a constraint; write the weight after it, as in \"x = 1 weight 3\""
        )));
    }
    if is_listed(GOVERNING, first) || is_listed(OBJECTIVES, first) || is_listed(CONNECTIVES, label) {
        let advice = if is_listed(OBJECTIVES, first) {
            "write the objective after it on the same line, with no relation"
        } else {
            "for a condition, write \"if …:\", and for a label, choose another word"
        };
        return Err(line.error(&format!("\"{first}\" is a keyword, and cannot be a label; {advice}")));
    }
    // On a line of their own, `open:` and `not open:` look like conditions on the variable `open`.
    let is_condition = ahead.is_done() && declared.find(label.strip_prefix("not ").unwrap_or(label)).is_some();
    if is_condition
        || is_listed(QUALIFIERS, label)
        || is_function(label)
        || words.chain([first]).any(|word| is_listed(SUSPECT, word))
    {
        warnings.add(
            line,
            &format!("\"{quoted}:\" is taken as a label, which changes nothing; choose other words if it is one"),
        );
    }
    *line = ahead;
    Ok(())
}
