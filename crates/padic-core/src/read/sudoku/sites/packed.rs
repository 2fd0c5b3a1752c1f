//! Decompresses lz-string's base 64, the encoding of f-puzzles links, with a limit on the size of the output.

use crate::error::{Error, Result};

/// The limit on the output, in UTF-16 units. The JSON of a heavily decorated 16 by 16 has a few hundred thousand.
const LONGEST_UNPACKED: u64 = 4 << 20;
const ALPHABET: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

pub fn unpack(payload: &str) -> Result<String> {
    let damaged = || Error::new("this f-puzzles link is cut short or altered; copy the whole of it");
    // Decoding a URL as a form turns each + into a space, which is undone here. The `lz_str` crate reads one character
    // ahead, so it is given a spare one.
    let payload = payload.replace(' ', "+").replace('=', "") + "A";
    if unpacked_length(&payload).ok_or_else(damaged)? > LONGEST_UNPACKED {
        return Err(Error::new(format!("this link unpacks to too much: the limit is {} MB", LONGEST_UNPACKED >> 20)));
    }
    lz_str::decompress_from_base64(&payload).map(|units| String::from_utf16_lossy(&units)).ok_or_else(damaged)
}

/// Returns the length of the decompressed text without building it, or `None` if the codes are damaged. The `lz_str`
/// crate has no limit, and its output can grow as the square of its input. This function follows the codes with a
/// dictionary of lengths alone, and stops once it passes the limit.
fn unpacked_length(payload: &str) -> Option<u64> {
    const END: usize = 2;
    let sixes = payload.bytes().filter_map(|byte| ALPHABET.iter().position(|&own| own == byte));
    let mut bits = sixes.flat_map(|six| (0..6).rev().map(move |bit| six >> bit & 1));
    let mut read = |count: u32| (0..count).try_fold(0, |code, place| Some(code | bits.next()? << place));

    let mut lengths: Vec<u64> = vec![0; END + 1];
    let mut previous = None;
    let mut total = 0;
    while total <= LONGEST_UNPACKED {
        let length = match read(lengths.len().ilog2() + 1)? {
            END => break,
            // Codes 0 and 1 introduce a new character, of 8 or of 16 bits.
            code @ ..END => {
                read(8 << code)?;
                lengths.push(1);
                1
            }
            code if code == lengths.len() => previous? + 1,
            code => *lengths.get(code)?,
        };
        lengths.extend(previous.map(|previous: u64| previous + 1));
        previous = Some(length);
        total += length;
    }
    Some(total)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn the_length_is_that_of_the_unpacked_text() {
        let mut random = Random::new(1);
        for length in (0..300).chain([5_000]) {
            let text: String = (0..length).map(|_| random.pick(&['a', 'a', 'a', 'b', '{', '∑', 'é'])).collect();
            let payload = lz_str::compress_to_base64(&text);
            assert_eq!((unpacked_length(&payload), unpack(&payload)), (Some(length), Ok(text)));
        }
    }

    #[test]
    fn a_short_link_to_a_long_text_is_refused() {
        let payload = lz_str::compress_to_base64(&"a".repeat(LONGEST_UNPACKED as usize + 1));
        assert!(payload.len() < 10_000);
        assert!(unpack(&payload).unwrap_err().to_string().contains("the limit is 4 MB"));
    }
}
