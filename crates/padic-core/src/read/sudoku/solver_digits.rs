//! In a row of an `.sdx` file, `u4` is a 4 that a solver entered. It is no clue, and may be wrong.

/// The text with a blank for each such digit, and how many there were. Every other cell keeps its column.
pub fn left_out(text: &str) -> (String, usize) {
    let is_entered = |word: &str| matches!(word.as_bytes(), [b'u' | b'U', b'1'..=b'9']);
    let is_cell = |word: &str| is_entered(word) || word.bytes().all(|byte| byte.is_ascii_digit());
    let mut plain = String::with_capacity(text.len());
    let mut count = 0;
    for line in text.split_inclusive('\n') {
        let words = line.split_whitespace();
        if !line.contains(['u', 'U']) || words.clone().count() != 9 || !words.clone().all(is_cell) {
            plain += line;
            continue;
        }
        for piece in line.split_inclusive(char::is_whitespace) {
            if is_entered(piece.trim_end()) {
                plain.extend([" 0", &piece[2..]]);
                count += 1;
            } else {
                plain += piece;
            }
        }
    }
    (plain, count)
}
