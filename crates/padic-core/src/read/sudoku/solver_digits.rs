//! Removes from an `.sdx` file the digits that a person entered while solving. Such a digit is written as `u4`, is not
//! a clue, and may be wrong.

/// Returns the text with a blank for each entered digit, and the number of those digits. Every other cell keeps its
/// column.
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
