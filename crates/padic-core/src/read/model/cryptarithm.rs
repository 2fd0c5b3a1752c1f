//! Expands a statement such as `cryptarithm SEND + MORE = MONEY` into a domain of digits for each letter, an
//! `alldifferent` and one linear equation.

use itertools::Itertools;

use super::syntax::{Action, Expression, Function, Kind, Operator, Sign, Statement, Weight};
use crate::error::Result;
use crate::read::cursor::Cursor;

/// The most letters in a word. A longer word would need a prime beyond the limit on primes.
const LONGEST_WORD: usize = 9;

pub fn opens(line: &mut Cursor) -> bool {
    let mut ahead = line.clone();
    let opens = ahead.eat(&["cryptarithm"])
        && {
            ahead.eat(&[":"]);
            ahead.rest().starts_with(char::is_alphabetic)
        }
        && !ahead.clone().eat(&["in", "not"]);
    if opens {
        *line = ahead;
    }
    opens
}

/// Parses a cryptarithm, and returns its words and the statements that it expands to. The words end with the sum, and
/// are left out unless the puzzle is a plain addition.
pub fn read<'a>(line: &mut Cursor<'a>) -> Result<(Vec<&'a str>, Vec<Statement<'a>>)> {
    let at = line.clone();
    let left = side(line)?;
    if !line.eat(&["==", "="]) {
        return Err(line.expected("\"+\", \"-\" or \"=\", as in \"cryptarithm SEND + MORE = MONEY\""));
    }
    let right = side(line)?;
    let words: Vec<&str> = left.iter().chain(&right).map(|term| term.1).collect();
    let letters: Vec<&str> = words.iter().flat_map(|word| word.matches(char::is_alphabetic)).unique().collect();
    if letters.len() > 10 {
        return Err(at.error(&format!("this has {} different letters, and there are only ten digits", letters.len())));
    }

    let of = |kind: Kind<'a>| Expression { at: at.clone(), kind };
    let name = |letter: &'a str| of(Kind::Name(letter.into()));
    let claim = |kind: Kind<'a>| Statement {
        at: at.clone(),
        action: Action::Claim { other_subjects: Vec::new(), claim: of(kind), weight: Weight::Unstated },
    };
    let number = |terms: &[(i64, &'a str)]| {
        let digits = terms.iter().flat_map(|&(sign, word)| {
            word.rmatches(char::is_alphabetic).zip(0..).map(move |(letter, power)| (sign, letter, power))
        });
        let term = |(sign, letter, power)| {
            (
                sign,
                of(Kind::Product(
                    Box::new(of(Kind::Number(10i64.pow(power)))),
                    vec![(Operator::Times, at.clone(), name(letter))],
                )),
            )
        };
        of(Kind::Sum(digits.map(term).collect()))
    };

    let mut statements = Vec::new();
    for &letter in &letters {
        let leads = words.iter().any(|word| word.starts_with(letter) && *word != letter);
        let digits = of(Kind::Range(Box::new([of(Kind::Number(leads.into())), of(Kind::Number(9))])));
        statements.push(claim(Kind::In { sides: Box::new([name(letter), digits]), is_denied: false }));
    }
    statements.push(claim(Kind::Call(Function::AllDifferent, letters.iter().map(|letter| name(letter)).collect())));
    statements.push(claim(Kind::Chain(vec![number(&left), number(&right)], vec![Sign::Equal])));
    let is_addition = right.len() == 1 && left.iter().all(|term| term.0 == 1);
    Ok((if is_addition { words } else { Vec::new() }, statements))
}

fn side<'a>(line: &mut Cursor<'a>) -> Result<Vec<(i64, &'a str)>> {
    let mut terms = Vec::new();
    let mut sign = 1;
    loop {
        let at = line.clone();
        let word = line.take_while(char::is_alphabetic);
        if !(1..=LONGEST_WORD).contains(&word.chars().count()) {
            return Err(at.expected(&format!("a word of 1 to {LONGEST_WORD} letters")));
        }
        terms.push((sign, word));
        sign = if line.eat(&["+"]) {
            1
        } else if line.eat(&["-"]) {
            -1
        } else {
            return Ok(terms);
        };
    }
}
