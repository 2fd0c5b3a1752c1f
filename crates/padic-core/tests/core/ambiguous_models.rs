//! Lines of a model that could be misread. Each is read as its author means it, is refused, or gets a warning.

use crate::support::{assert_refused, counted, frame, problem};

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

#[track_caller]
pub fn assert_warned(source: &str, words: &str) {
    let warnings = problem(source).warnings().join("\n");
    assert!(warnings.contains(words), "\"{warnings}\" lacks \"{words}\" for {source}");
}

#[test]
fn implies_and_iff_bind_as_they_do_in_logic() {
    for formula in ["p -> q <-> r", "p <-> q -> r", "p -> q -> r", "p -> q <-> r -> s", "p or q -> r <-> s and p"] {
        let model = ["p", "q", "r", "s"]
            .iter()
            .fold(formula.replace("or", "∨"), |text, name| text.replace(name, &format!("{name} = 1")));
        let expected = counted(frame(format!("true or p or q or r or s\n{formula}"))).to_i64().unwrap();
        assert_counted(&format!("p, q, r, s in 0..1\n{model}"), expected);
    }
    assert_warned("p, q, r in 0..1\np = 1 iff q = 1 iff r = 1", "line 2, column 1: \"a iff b iff c\" means");
    assert_counted("p, q, r in 0..1\np = 1 iff (q = 1 iff r = 1)", 4);
}

#[test]
fn signs_and_ampersands_are_read() {
    assert_counted("h in 0..23\nh > 8 & h < 17", 8);
    assert_counted("u, v in 0..2\n+2 u +1 v >= +5;", 2);
    assert_counted("u in -2..+2\nnot -u < 1", 2);
    assert_counted("not, u in 0..2\nnot - u = 1", 2);
    assert_refused("u, v in 0..2\nu = 1 | v = 2", None, "between conditions, write \"or\"");
    assert_refused("on, lit in 0..1\non implies lit", None, "line 2, column 1: found a number, expected a condition");
    assert_refused("on[1..2] in 0..1\nany(on)", None, "as in \"on[1] = 1\"");
}
