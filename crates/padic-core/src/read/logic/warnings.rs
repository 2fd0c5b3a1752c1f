//! Spellings that are read one way here, and that people often mean another.

use crate::read::numbered;
use crate::text::excerpt;

pub fn of(text: &str, names: &[String]) -> Vec<String> {
    [caret(text), glued_or(names), constant_letter(names)].into_iter().flatten().collect()
}

fn caret(text: &str) -> Option<String> {
    let code = numbered(text).map(|(number, line)| (number, line.split('#').next().unwrap_or_default()));
    let (line, _) = code.clone().find(|(_, line)| line.contains('^'))?;
    let has_other_and = code.clone().any(|(_, line)| line.contains(['&', '∧', '*', '·']) || line.contains(" and "));
    has_other_and.then(|| {
        format!(
            "line {line}: ^ is read as \"and\", although another sign for that is used too; write xor if that is meant"
        )
    })
}

/// A name such as `bvc`, which is two other names with the `v` of "or" between them.
fn glued_or(names: &[String]) -> Option<String> {
    const MOST_NAMES: usize = 2_000;
    let names = &names[..names.len().min(MOST_NAMES)];
    let is_part = |part: &str| names.iter().any(|name| name == part);
    let is_glued = |name: &&String| {
        let parts = || name.split('v');
        name.contains('v')
            && (parts().all(is_part) || (parts().any(is_part) && parts().all(|part| part.chars().count() == 1)))
    };
    let name = excerpt(names.iter().find(is_glued)?);
    Some(format!("{name} is read as one name; put spaces around v if it means \"or\""))
}

fn constant_letter(names: &[String]) -> Option<String> {
    let has = |letter: &str| names.iter().any(|name| name == letter);
    // Beside the letter before it, it is plainly one more variable.
    let (letter, word, _) = [("F", "false", "E"), ("T", "true", "S")]
        .into_iter()
        .find(|&(letter, _, before)| has(letter) && !has(before))?;
    Some(format!("{letter} is read as a variable; write {word} for the constant"))
}
