//! Lines of a model that could be misread. Each is read as its author means it, is refused, or gets a warning.

use crate::models::solutions;
use crate::support::{assert_refused, counted, frame, problem};

/// The model has this many solutions and no warning, and so has the text that is written for it.
#[track_caller]
pub fn assert_counted(source: &str, expected: i64) {
    let read = problem(source);
    assert_eq!(read.warnings(), [""; 0], "{source}");
    assert_eq!(solutions(source), expected, "{source}");
    assert_eq!(solutions(&read.to_text().unwrap()), expected, "{source}");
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
    assert_refused("u, v in 0..2\nu + v => 3", None, "for \"at least\", write \">=\"");
    assert_refused("u, v in 0..2\nu = 1 | v = 2", None, "between conditions, write \"or\"");
    assert_refused("on, lit in 0..1\non implies lit", None, "line 2, column 1: found a number, expected a condition");
    assert_refused("on[1..2] in 0..1\nany(on)", None, "as in \"on[1] = 1\"");
}

#[test]
fn signs_that_could_be_taken_apart_in_two_ways_are_not_read_in_silence() {
    let model = |line: &str| format!("let n = 2\nu, v in -3..3\n{line}");
    for line in ["(u > 0) <- (v = 2)", "(u > 0)<-(v = 2)", "u > 0 <- v = 2", "u>0<-v=2", "u <- 2", "u <− v"] {
        assert_refused(model(line), None, "\"<-\" could be an arrow");
    }
    for (line, words) in [
        ("u<-1", "line 3, column 2: \"<-\" is read as \"less than minus\""),
        ("!u + v >= 1", "denies the whole comparison"),
        ("u <= 1 -- n", "two minus signs"),
        ("u = 4/2 n", "add brackets"),
        ("u = 4/2n", "add brackets"),
    ] {
        assert_warned(&model(line), words);
    }
    for (line, count) in [("u < -1", 14), ("u<=-1", 21), ("!(u < 3)", 7), ("u = 4/(2n)", 7), ("u - -1 = 0", 7)] {
        assert_counted(&model(line), count);
    }
    let on_a_grid = problem("....\n....\n....\n....\nr1c1<-r1c2");
    assert!(on_a_grid.warnings()[0].contains("line 5, column 5: \"<-\" is read as"), "{:?}", on_a_grid.warnings());
}

#[test]
fn what_could_go_on_with_an_expression_is_no_comment() {
    let model = |line: &str| format!("let pot = 12\ncut[1..3] in 0..4\n0 <= rate <= 1\n{line}");
    for line in [
        "cut[1] < pot // len(cut)",
        "cut[1] < pot // len(cut) // an equal share",
        "cut[1] < pot % max(2, 5)",
        "cut[1] < |pot| // 5",
        "cut₁ % 2 = 0",
        "cut[2] >= 25% * sum(cut)",
        "cut[2] >= 25 % * sum(cut[k] for k in 1..3)",
        "cut[2] >= 25% of pot",
        "cut[2] >= 25% pot",
        "cut[2] >= 25%",
    ] {
        assert_refused(model(line), None, "is not linear arithmetic");
    }
    for line in ["cut[1] < pot // rate", "cut[1] < pot // len(cuts)", "cut[1] < pot % cut_2", "cut[1] < 25% of the pot"]
    {
        assert_warned(&model(line), "is taken as a comment");
    }
    for comment in
        ["% sum of the cuts", "// pot is the limit", "% limit", "% rate = interest", "// total (in euros)", "%"]
    {
        assert_counted(&model(&format!("cut[1] < 2 {comment}")), 100);
    }
}

#[test]
fn a_keyword_is_no_label() {
    let model = |line: &str| format!("u, v in 0..2\n{line}");
    for label in ["else", "Otherwise", "elif v", "unless v", "when busy", "not", "or", "either", "any", "minimise"] {
        assert_refused(model(&format!("{label}: u > 1")), None, "line 2, column 1: \"");
    }
    assert_refused(model("weight 4: u = 1"), None, "write the weight after it");
    for label in ["soft", "max", "all", "only if open", "cover required"] {
        assert_warned(&model(&format!("{label}: u > 1")), "is taken as a label");
    }
    assert_warned(&model("not v:\n  u = 1"), "\"not v:\" is taken as a label");
    for label in ["c1", "not too many", "max load", "weight limit", "elsewhere"] {
        assert_counted(&model(&format!("{label}: u = 1")), 3);
    }
    assert_eq!(problem(model("Required: u = 1")).to_text(), problem(model("u = 1 required")).to_text());
}

#[test]
fn a_premise_or_a_weight_that_stops_at_a_comma_gets_a_warning() {
    for (line, words) in [
        ("u = 1 implies v = 1, u > 0", "line 2, column 22: this holds whether or not"),
        ("u = 1, v = 1 weight 4", "applies to this constraint only"),
        ("u = 1, v = 1 required", "applies to this constraint only"),
        ("required: u = 1; v = 1", "does not reach this one"),
    ] {
        assert_warned(&format!("u, v in 0..2\n{line}"), words);
    }
    assert_counted("u, v in 0..2\nu = 1; v = 1 weight 4\nu = 1 weight 2, v = 1 required", 1);
}

#[test]
fn a_lone_index_in_a_declaration_may_be_meant_as_a_size() {
    assert_warned(
        "let k = 3\nlane[k] in 1..k\nalldifferent(lane)",
        "line 2, column 1: the 3 in lane[3] is read as an index",
    );
    assert_warned("u, m[2][3] in 0..1", "write \"m[1..2, 1..3]\"");
    assert_warned("m[1..2, 3] in 0..1", "write \"m[1..2, 1..3]\"");
    assert_warned("0 <= lane[5] <= 2", "lane[1..5]");
    assert_counted("for i, j in 1..3 where i != j: arc[i, j] in 0..1", 64);
    assert_counted("lane[1] in 1..2\nlane[2] in 1..3\nother[0], w₂, last[4..4] in 0..1", 48);
}

#[test]
fn what_is_often_meant_otherwise_gets_a_warning() {
    let model = |line: &str| format!("let n = 3\np in 0..1\nu, v in 0..3\nm[1..2, 1..2] in 0..1\n{line}");
    for (line, words) in [
        ("p = u > 1", "is read as a chain"),
        ("u + v >= 2 == p", "is read as a chain"),
        ("u = 1 = v = 2", "is read as a chain"),
        ("u > 1 <= v > 2", "is read as a chain"),
        ("(u = 1) <= (v = 2)", "the first implies the second"),
        ("for u in 1..2: v != u", "the index \"u\" hides a variable"),
        ("for n in 1..n: v != n", "hides a constant"),
        ("for i in 1..2: sum(m[i, i] for i in 1..2) = 1", "hides another index"),
        ("for i in 3..1: u != i", "does not count down"),
        ("u + v = 1 mod 3", "states no congruence"),
        ("for i in 1..2: u != i + 1 mod n", "applies only to the term before it"),
        ("w in {1-4}", "write two dots"),
        ("w in {u, v}", "although a variable has that name"),
        ("for row in m: sum(row) = 1", "not for its rows"),
        ("u = len(m)", "not for its rows"),
    ] {
        assert_warned(&model(line), words);
    }
    for (line, count) in [
        ("p = (u > 1)", 16),
        ("u = v = 2", 2),
        ("0 < u = v < 3", 4),
        ("u < 2 < v", 4),
        ("u = (n + 1) mod 3 and v = 1 + (n mod 2)", 2),
    ] {
        assert_counted(&model(line), 16 * count);
    }
}

#[test]
fn a_constraint_on_constants_is_true_or_false() {
    assert_counted("let rooms = 5\nu, v in 1..4\nrooms > 4\nu + 1 > u\nu > v", 6);
    let impossible = "let rooms = 5\nu in 1..4\nrooms = 6";
    assert_warned(impossible, "line 3, column 1: this can never hold");
    assert_eq!(counted(frame(impossible)), 0.into());
}

#[test]
fn the_first_statement_on_a_name_gives_its_domain() {
    let sizes = |source: &str| frame(source).domains().map(<[_]>::len).collect::<Vec<_>>();
    assert_eq!(sizes("0 <= d < 3\nd in 7..8"), [3]);
    assert_eq!(sizes("d in 7..8\n0 <= d < 3"), [2]);
    assert_eq!(sizes("0 <= w[2] < 3\nw[1..3] in 1..4"), [4, 3, 4]);
    assert_counted("0 <= d < 3\nd in 7..8\nd > 6 required", 0);
    assert_counted("0 <= d < 3\nu <= e <= 2\nd, e, u in 1..4", 2 * 3);
}

#[test]
fn conditions_on_named_values_are_written_so_that_they_read_back() {
    for (line, count) in [
        ("size = 2 or hue = tan", 6),
        ("hue in {red, tan}", 8),
        ("hue != red implies size = 4", 6),
        ("count(hue = red, size = 1) = 1", 5),
    ] {
        assert_counted(&format!("size in 1..4\nhue in {{red, tan, jet}}\n{line}"), count);
    }
}

#[test]
fn a_model_with_domains_is_no_lp_or_opb_file() {
    for lines in [
        "minimise u - v\nSubject To\n  u + v >= 5",
        "max: u + 2v;\nsuch that: u + v >= 5;",
        "maximize u + 2 subject to u + v >= 5",
        "maximize u, s.t. u + v >= 5",
    ] {
        assert_counted(&format!("u, v in 0..3\n{lines}"), 3);
    }
    assert_counted("0 <= u <= 3\nmaximize u\nsubject to\nu < 3", 3);
    assert_counted("let low = 1\nu in low..3\nmaximize u\nsubject to\nu < 3", 2);
    assert_counted("x1, x2 in 0..1\n+1 x1 +2 x2 >= 2 ;", 2);
    assert_refused("u in 0..3\nmaximize u\nsubject to\nu < w", None, "line 4, column 5: \"w\" has no domain");
}

#[test]
fn a_printed_list_of_pairs_is_refused_as_edges_unless_it_is_part_of_a_model() {
    for text in ["[(0, 5), (5, 7), (7, 0)]", "roads = [['Ayr', 'Ely'], ['Ely', 'Rye']]", "{(2, 3), (3, 9)}"] {
        assert_refused(text, None, "line 1 shows that this is a list of edges");
    }
    assert_counted("let roads = [[1, 2], [2, 3]]\nhue[1..3] in 1..2\nfor (u, v) in roads: hue[u] != hue[v]", 2);
}
