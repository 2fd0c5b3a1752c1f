//! Lines of a model that could be misread. Each is read as its author means it, is refused, or gets a warning.

use crate::support::{counted, frame, problem};

/// The model has this many solutions and no warning, and so has the text that is written for it.
#[track_caller]
pub fn assert_counted(source: &str, expected: i64) {
    let read = problem(source);
    assert_eq!(read.warnings(), [""; 0], "{source}");
    assert_eq!(counted(frame(source)), expected.into(), "{source}");
    assert_eq!(counted(frame(read.to_text().unwrap())), expected.into(), "{source}");
}

#[test]
fn div_rounds_down_and_mod_has_the_sign_of_the_divisor() {
    for (expression, value) in [
        ("11 div 4", 2),
        ("11 div -4", -3),
        ("-11 div 4", -3),
        ("-11 div -4", 2),
        ("11 mod -4", -1),
        ("-11 mod 4", 1),
        ("-11 mod -4", -3),
        ("12 / -4", -3),
    ] {
        assert_counted(&format!("v in -5..5\nv <= {expression}"), value + 6);
    }
}
