//! The branches of an `if` in a model, in each of their spellings.

use crate::ambiguous_models::assert_counted;
use crate::support::{assert_refused, frame};

fn model(lines: &str) -> String {
    format!("t in 0..4\nu, v in 0..2\n{lines}")
}

#[test]
fn every_line_of_a_branch_depends_on_its_condition() {
    for lines in [
        "if t > 2:\n  u = 1\n  v = 2",
        "if t > 2 then\n  u = 1\n  v = 2",
        "IF (t > 2) THEN:\n\tu = 1; v = 2\nEND IF",
        "if t > 2\n  u = 1\n  v = 2\nend",
        "rule 1: if -t < -2\nthen\n  u = 1, v = 2",
        "if t > 2:\n  u, v >= 1\n  u < v",
        "if t > 2:\n  for w in [u, v]: w in 1..2\n  if u = v:\n    t = 0\n  u <= v",
    ] {
        assert_counted(&model(lines), 3 * 9 + 2);
    }
    assert_counted(&model("if t > 2:\n  u = 1\nv = 2"), 3 * 3 + 2);
}

#[test]
fn else_applies_where_no_earlier_condition_holds() {
    for lines in [
        "if t > 2:\n  u = 1\nelif t > 0:\n  u > v\nelse:\n  u != v",
        "if t > 2 then\n  u = 1\nelse if t > 0 then\n  u > v\notherwise\n  u != v\nendif",
        "if t > 2: u = 1\nelsif t > 0: u > v\nelse: u != v",
        "if t > 2 then u = 1 elseif t > 0 then u > v else u != v endif;",
        "if t > 2 then u = 1; else if t > 0 then u > v\n  else u != v",
        "if t > 0:\n  if t > 2:\n    u = 1\n  else:\n    u > v\nelse:\n  u != v",
    ] {
        assert_counted(&model(lines), 2 * 3 + 2 * 3 + 6);
    }
    assert_counted(&model("if t > 0:\n  if t > 2: u = 1\nelse:\n  u = v"), 2 * 3 + 2 * 9 + 3);
    assert_counted("day in {Sat, Sun}\nu in 0..2\nif day = Sun:\n  u = 0\nelse:\n  u > 0", 3);
    assert_counted("else, u in 0..2\nif u = 1 then u < 2\nelse - u = 1", 2);
}

#[test]
fn a_branch_and_a_loop_may_hold_each_other() {
    for lines in [
        "for i in 1..3:\n  if i = 1:\n    w[i] = 1\n  else:\n    w[i] > w[i - 1]",
        "if i = 1 then w[i] = 1 else w[i] > w[i - 1] for i in 1..3",
        "if w[1] != 1: w[1] = 1\nelse: w[i] > w[i - 1] for i in 2..3",
    ] {
        assert_counted(&format!("w[1..3] in 0..4\n{lines}"), 3);
    }
}

#[test]
fn an_if_on_one_line_has_the_rows_of_an_implication() {
    for (written, implication) in [
        ("if t = 1 then u < v < 2 weight 3", "t = 1 implies u < v < 2 weight 3"),
        ("if t = i then u = i for i in 0..2 required", "t = i implies u = i for i in 0..2 required"),
        ("if t = 1 then u = 0; if t = 2 then u = 1", "t = 1 implies u = 0; t = 2 implies u = 1"),
    ] {
        assert_eq!(frame(model(written)).to_csv(), frame(model(implication)).to_csv());
    }
}

#[test]
fn a_branch_whose_extent_is_unclear_is_refused() {
    for (lines, words) in [
        ("if t > 2 then u = 1, v = 2", "line 3, column 22: this could be meant to depend on the \"if\""),
        ("if t > 2: u = 1\n  v = 2", "line 4, column 3: this could be meant to depend"),
        ("if t > 2:\nu = 1", "has no constraint"),
        ("if t > 2:\n  u = 1\nv = 2\nelse:\n  u = 0", "line 6, column 1: \"else\" and its like need an \"if\""),
        ("if t > 2: if u = 1: v = 1\nelse: v = 0", "either \"if\""),
        ("if t > 2 then u = 1 else u = 0 weight 3", "for one branch"),
        ("if t > 2:\n    if u = 1:\n\t\tv = 1", "tabs and spaces"),
        ("if t > 2:\n  for i in 1..2:\nu != i", "this loop has no constraint"),
        ("if t > 2:\n  maximize u", "holds only constraints"),
        ("t > 2 implies\n  u = 1\n  v = 2", "line 3, column 7: this applies to one constraint only"),
        ("required:\n  u = 1\n  v = 2", "this applies to one constraint only"),
    ] {
        assert_refused(model(lines), None, words);
    }
    assert_refused(model(&format!("if t = 0: u = 0\n{}", "elif t = 1: u = 1\n".repeat(300))), None, "too deep");
    assert_refused(model(&format!("{}u = 0", "if t = 0: ".repeat(300))), None, "too deep");
}
