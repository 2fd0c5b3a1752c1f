//! Decides whether a line that no reader parsed deserves a warning, by telling titles from text that could hold a rule
//! or data. The tests lean towards warning, because a needless warning costs less than a lost rule.

/// A line that starts with one of these words is metadata about the file.
const LABELS: &str = "author by clues comment copyright created date difficulty generated givens id level name \
    number published rated rating score seed sep side size source time title version";

const RULE_WORDS: &[&str] = &[
    "adjacent",
    "apart",
    "arrows",
    "cage",
    "cages",
    "cannot",
    "consecutive",
    "constraint",
    "constraints",
    "diagonal",
    "diagonals",
    "differ",
    "disjoint",
    "distinct",
    "equal",
    "equals",
    "even",
    "exactly",
    "forbidden",
    "inequalities",
    "inequality",
    "knight",
    "knights",
    "must",
    "neighbors",
    "neighbours",
    "odd",
    "palindrome",
    "parity",
    "prime",
    "ratio",
    "region",
    "regions",
    "repeat",
    "rule",
    "sum",
    "sums",
    "thermos",
    "touch",
    "touching",
    "variant",
];

/// A line with more words than this is taken to be a sentence, and not a title.
const LONGEST_TITLE: usize = 14;
/// Only this many words of a line are examined, since the start of a long line is enough to classify it.
const MOST_WORDS: usize = 700;

pub fn is_listed(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed.eq_ignore_ascii_case(word))
}

pub fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).take(MOST_WORDS)
}

/// Returns the words that start with an ASCII letter, which leaves out the many runs of digits in a puzzle.
pub fn lettered_words(text: &str) -> impl Iterator<Item = &str> {
    let start = text.bytes().position(|byte| byte.is_ascii_alphabetic()).unwrap_or(text.len());
    let is_mid_word = text[..start].ends_with(char::is_alphanumeric);
    words(&text[start..]).skip(usize::from(is_mid_word)).filter(|word| word.as_bytes()[0].is_ascii_alphabetic())
}

pub fn could_hold_data(line: &str) -> bool {
    let words: Vec<&str> = words(line).collect();
    if words.is_empty() {
        return line.contains(['<', '>', '^', '∧', '∨']);
    }
    if words.iter().any(|word| names_cell(word)) {
        return true;
    }
    // A line such as `n = 9` is how a program states the side of the grid, so it is not a lost rule.
    if matches!(words[..], ["n" | "N", _]) {
        return false;
    }
    if is_listed(LABELS, words[0]) && words.len() > 1 && line.matches([':', '=']).count() <= 3 && words.len() < 30 {
        return states_rule(line);
    }
    states_rule(line) || has_relation(line) || is_numeric(line) || is_map_row(&words) || is_sentence(line)
}

/// Whether the text names a cell or has a word that suggests a rule. This is stricter than [`could_hold_data`], and is
/// meant for text beside the data, where ids and ratings are expected.
pub fn states_rule(text: &str) -> bool {
    let is_rule_word = |word: &str| RULE_WORDS.iter().any(|known| known.eq_ignore_ascii_case(word));
    let is_about_layout = || words(text).any(|word| is_listed("symmetry symmetric symmetrical", word));
    words(text).any(|word| names_cell(word) || (is_rule_word(word) && !is_about_layout()))
}

/// Whether the word starts with the name of a cell, such as `r4c5`.
pub fn names_cell(word: &str) -> bool {
    let Some((row, column)) = word.strip_prefix(['r', 'R']).and_then(|rest| rest.split_once(['c', 'C'])) else {
        return false;
    };
    row.parse::<u8>().is_ok() && column.starts_with(|c: char| c.is_ascii_digit())
}

/// Whether the words are column labels that count up, such as `A B C`, `0 1 2` or `col1 col2 col3`.
pub fn are_column_labels(words: &[&str]) -> bool {
    let are_letters = words.iter().zip('a'..='z').filter(|(word, letter)| is_letter(word, *letter)).count();
    let number = |word: &&str| word.trim_start_matches(|c: char| !c.is_ascii_digit()).parse::<usize>().ok();
    let counts_from = |first: usize| words.iter().map(number).eq((first..first + words.len()).map(Some));
    let names_every_cell = words.len() == 81 && words.iter().all(|word| names_cell(word));
    words.len() >= 3 && (are_letters == words.len() || counts_from(0) || counts_from(1) || names_every_cell)
}

fn is_letter(word: &str, letter: char) -> bool {
    word.len() == 1 && word.starts_with(|c: char| c.eq_ignore_ascii_case(&letter))
}

/// Whether the line has a relation such as `a < b` or `total = 7`. The signs in `board = [`, `<table>` and
/// `== Title ==` are not relations.
fn has_relation(line: &str) -> bool {
    let is_sign = |c: char| "=<>≠≤≥".contains(c);
    let Some((left, right)) = line.split_once(is_sign) else { return false };
    let is_link = line.contains("://");
    let opens_array = right.trim_end().ends_with(['[', '{', '(', '"', '|', '\\']);
    words(left).count() > 0 && words(right).count() > 0 && !is_link && !opens_array
}

/// Whether the line looks like numeric data: several numbers with no word, or many numbers beside words. Dates and
/// times do not count as numbers.
fn is_numeric(line: &str) -> bool {
    let mut numbers = 0;
    let mut has_word = false;
    for part in line.split_whitespace().take(MOST_WORDS).filter(|part| !is_date_or_time(part)) {
        for word in part.split(|c: char| !c.is_alphanumeric() && c != '.').filter(|word| !word.is_empty()) {
            let digits = word.matches(|c: char| c.is_ascii_digit()).count();
            if word.matches(char::is_alphabetic).count() >= 2 {
                has_word = true;
            } else if word.len() >= 6 && word.trim_matches('.').contains("..") {
                numbers += word.len();
            } else if digits > 0 {
                numbers += 1;
            }
        }
    }
    let is_list = line.contains([',', '(', '[']) && line.contains(':');
    match (has_word, is_list) {
        (false, _) => numbers >= 2 || (numbers == 1 && line.trim().parse::<i64>().is_ok_and(|literal| literal < 0)),
        (true, true) => numbers >= 4,
        (true, false) => numbers >= 5,
    }
}

fn is_date_or_time(part: &str) -> bool {
    let part = part.trim_matches(|c: char| !c.is_alphanumeric());
    let is_split_by = |mark: char, counts: &[usize]| {
        counts.contains(&part.split(mark).count()) && part.split(mark).all(|piece| piece.parse::<u16>().is_ok())
    };
    is_split_by('-', &[3]) || is_split_by('/', &[2, 3]) || is_split_by(':', &[2, 3])
}

/// Whether the words look like labels of regions or of cells, such as `a a b b`, `AAABBBCCC` or `A1 B2`.
fn is_map_row(words: &[&str]) -> bool {
    let is_short = |word: &&&str| word.chars().count() <= 2 && word.is_ascii();
    let is_coordinate = |word: &&&str| matches!(word.as_bytes(), [b'A'..=b'I' | b'a'..=b'i', b'1'..=b'9']);
    let has_run = |word: &&str| {
        let is_run = |run: &[u8]| run[0].is_ascii_alphabetic() && run.iter().all(|&letter| letter == run[0]);
        let has_one_case = !word.contains(char::is_uppercase) || !word.contains(char::is_lowercase);
        let doubles = word.as_bytes().windows(2).filter(|pair| is_run(pair)).count();
        word.len() >= 4 && (word.as_bytes().windows(3).any(is_run) || (has_one_case && doubles >= 3))
    };
    (words.len() >= 4 && words.iter().filter(is_short).count() == words.len())
        || words.iter().filter(is_coordinate).count() >= 2
        || words.iter().any(has_run)
}

/// Whether the line could be a rule in prose. To work in any language, the test is only that the line is longer than a
/// title or ends as a sentence does.
fn is_sentence(line: &str) -> bool {
    let count = line.split_whitespace().take(MOST_WORDS).count();
    let is_notice = line.trim_start().starts_with('©');
    !is_notice && (count > LONGEST_TITLE || (count >= 6 && line.trim_end().ends_with('.')))
}
