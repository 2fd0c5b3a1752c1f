//! Variants that a title or a link names, so that none is solved as a classic puzzle without a word.

use crate::error::{Error, Result};
use crate::read::numbered;
use crate::sudoku::geometry::{Geometry, Rule};
use crate::sudoku::puzzle::Puzzle;

/// Each is matched as whole words, and also run together.
const NAMES: [(&str, Rule); 11] = [
    ("sudoku x", Rule::Diagonals),
    ("x sudoku", Rule::Diagonals),
    ("diagonal sudoku", Rule::Diagonals),
    ("sudoku diagonal", Rule::Diagonals),
    ("windoku", Rule::Windoku),
    ("hyper sudoku", Rule::Windoku),
    ("anti knight", Rule::AntiKnight),
    ("anti king", Rule::AntiKing),
    ("non consecutive", Rule::NonConsecutive),
    ("nonconsecutive sudoku", Rule::NonConsecutive),
    ("killer x", Rule::Diagonals),
];

/// These need more than a name.
const DRAWN: [&str; 16] = [
    "killer",
    "jigsaw",
    "squiggly",
    "irregular",
    "thermo",
    "thermometer",
    "kropki",
    "arrow",
    "sandwich",
    "samurai",
    "renban",
    "whispers",
    "kenken",
    "futoshiki",
    "greater than",
    "colour sudoku",
];

const PACKED_SITES: [(&str, &str); 7] = [
    ("f-puzzles", "f-puzzles"),
    ("sudokupad", "SudokuPad"),
    ("crackingthecryptic", "SudokuPad"),
    ("penpa", "Penpa"),
    ("sudokumaker", "Sudoku Maker"),
    ("sudoku.coach", "Sudoku Coach"),
    ("bd=s9b", "SudokuWiki"),
];

/// An error that names the site, if the text is a link that packs its puzzle in a way of its own.
pub fn packed_link(text: &str) -> Option<Error> {
    let link = text.trim_start().lines().next().filter(|line| line.contains('/'))?.to_ascii_lowercase();
    let site = PACKED_SITES.iter().find(|(mark, _)| link.contains(mark)).map(|&(_, site)| site);
    let cause = match site {
        Some(site) => format!("this is a packed link of {site}, which is not read"),
        None if link.starts_with("http://") || link.starts_with("https://") => {
            "this link does not hold a puzzle's 81 cells".to_owned()
        }
        None => return None,
    };
    Some(Error::new(format!("{cause}; paste the grid as text instead")))
}

/// A line's words in lower case, with a space before and after each.
fn spaced_words(line: &str) -> String {
    let words: Vec<&str> = line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    format!(" {} ", words.join(" ").to_ascii_lowercase())
}

fn names(words: &str, name: &str) -> bool {
    let joined = name.replace(' ', "");
    [name, &joined, &format!("{joined}sudoku")].iter().any(|form| words.contains(&format!(" {form} ")))
}

pub fn apply(text: &str, puzzles: &mut [Puzzle], warnings: &mut Vec<String>) -> Result<()> {
    let has_words = |(_, line): &(usize, &str)| line.len() < 2_000 && line.contains(|c: char| "kKnNoOrR".contains(c));
    let mut namings: Vec<(usize, Rule)> = Vec::new();
    for (number, line) in numbered(text).filter(has_words).take(2_000) {
        let words = spaced_words(line);
        for rule in Rule::ALL.iter().copied().filter(|rule| !puzzles[0].geometry.rules.contains(rule)) {
            namings
                .extend(NAMES.iter().find(|&&(name, own)| own == rule && names(&words, name)).map(|_| (number, rule)));
        }
        let Some(variant) = DRAWN.iter().find(|name| names(&words, name) && !has_drawing(&puzzles[0].geometry, name))
        else {
            continue;
        };
        if line.contains("://") {
            return Err(Error::line_that(
                number,
                &format!("is a link to a {variant} puzzle, and only its clues can be read"),
            ));
        }
        if warnings.len() < 3 {
            warnings
                .push(format!("line {number} says \"{variant}\", but the file has no such rule, so none is applied"));
        }
    }
    for &rule in Rule::ALL {
        let lines: Vec<usize> = namings.iter().filter(|naming| naming.1 == rule).map(|naming| naming.0).collect();
        let Some(&line) = lines.first() else { continue };
        if lines.len() < puzzles.len() {
            let advice = format!("put \"rules: {rule}\" above the puzzles if it holds for all, or split the file");
            return Err(Error::line_that(line, &format!("names a variant; {advice}")));
        }
        warnings.push(format!("the rule \"{rule}\" is applied, as line {line} names it"));
        for puzzle in puzzles.iter_mut() {
            puzzle.geometry.rules.insert(rule);
        }
    }
    Ok(())
}

fn has_drawing(geometry: &Geometry, variant: &str) -> bool {
    match variant {
        "killer" => !geometry.cages.is_empty(),
        "jigsaw" | "squiggly" | "irregular" => geometry.regions.is_some(),
        _ => false,
    }
}
