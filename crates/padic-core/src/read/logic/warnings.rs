//! Warns of notation that the logic reader takes in one way and that people often mean in another. For example, `^`
//! is read as AND, but is often meant as XOR.

use std::collections::BTreeSet;

use crate::read::cursor::statements;
use crate::read::numbered;
use crate::text::excerpt;

pub fn of(text: &str, names: &[String]) -> Vec<String> {
    [cryptarithm(text), caret(text), unspaced_or(names), constant_letter(names)].into_iter().flatten().collect()
}

fn caret(text: &str) -> Option<String> {
    let code = numbered(text).map(|(number, line)| (number, line.split('#').next().unwrap_or_default()));
    let (line, _) = code.clone().find(|(_, line)| line.contains('^'))?;
    let has_other_and = code.clone().any(|(_, line)| line.contains(['&', '∧', '*', '·']) || line.contains(" and "));
    if !has_other_and {
        return None;
    }
    Some(format!(
        "line {line}: ^ is read as \"and\", although another sign for that is used too; write xor if that is meant"
    ))
}

/// Warns if the only line is like `SEND + MORE = MONEY`, which is valid logic but far more likely a cryptarithm.
fn cryptarithm(text: &str) -> Option<String> {
    let mut lines = statements(text);
    let line = lines.next()?;
    let code = line.rest().split('#').next().unwrap_or_default();
    let words: Vec<&str> = code.split(['+', '*', '=']).map(str::trim).filter(|word| !word.is_empty()).collect();
    let letters: BTreeSet<char> = code.chars().filter(|c| c.is_alphabetic()).collect();
    let are_words =
        words.iter().all(|word| word.chars().all(char::is_alphabetic)) && words.iter().any(|word| word.len() > 1);
    if lines.next().is_some() || !code.contains('=') || words.len() < 3 || !are_words || letters.len() > 10 {
        return None;
    }
    Some(format!(
        "line {} is read as logic, where + is \"or\" and = is \"iff\"; for a sum of words, write \"cryptarithm {}\"",
        line.number,
        excerpt(code.trim())
    ))
}

/// Warns of a name such as `bvc`, which may be meant as `b v c` with `v` for "or".
fn unspaced_or(names: &[String]) -> Option<String> {
    const MOST_NAMES: usize = 2_000;
    let names = &names[..names.len().min(MOST_NAMES)];
    let is_variable_name = |part: &str| names.iter().any(|name| name == part);
    let may_join_names = |name: &&String| {
        let parts = || name.split('v');
        name.contains('v')
            && (parts().all(is_variable_name)
                || (parts().any(is_variable_name) && parts().all(|part| part.chars().count() == 1)))
    };
    let name = excerpt(names.iter().find(may_join_names)?);
    Some(format!("{name} is read as one name; put spaces around v if it means \"or\""))
}

fn constant_letter(names: &[String]) -> Option<String> {
    let has = |letter: &str| names.iter().any(|name| name == letter);
    // `F` or `T` may be meant as a constant, unless the letter before it in the alphabet is a variable too.
    let (letter, word, _) = [("F", "false", "E"), ("T", "true", "S")]
        .into_iter()
        .find(|&(letter, _, before)| has(letter) && !has(before))?;
    Some(format!("{letter} is read as a variable; write {word} for the constant"))
}
