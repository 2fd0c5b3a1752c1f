//! Other sites' formats: each spelling against our own text form, and what must be refused or warned of.

use padic_core::{Kind, Problem};
use serde_json::{Value, json};

use crate::support::*;

pub fn f_puzzle(side: usize, fields: Value) -> Value {
    let mut json = json!({ "size": side, "grid": vec![vec![json!({}); side]; side] });
    json.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    json
}

/// What our own text says beside the grid.
pub fn rules_of(source: impl ToString) -> String {
    let text = problem(source.to_string()).to_text().unwrap();
    let lines = text.lines().filter(|line| line.contains([':', '=']));
    lines.collect::<Vec<_>>().join("; ")
}

fn assert_warned(source: impl ToString, words: &str) {
    let warnings = problem(source.to_string()).warnings().join("\n");
    assert!(warnings.contains(words), "\"{warnings}\" lacks \"{words}\"");
}

#[test]
fn f_puzzles_spellings() {
    for (fields, expected) in [
        (json!({ "killercage": [{ "cells": ["R1C2", "R1C1"], "value": "0" }] }), "cage: r1c1 r1c2"),
        (json!({ "diagonal+": true, "antiking": false }), "rules: rising-diagonal"),
        (
            json!({ "arrow": [{ "cells": ["R1C1"], "lines": [["R1C1", "R1C2"], ["R1C1", "R2C1"]] }] }),
            "arrow: r1c1 r1c2; arrow: r1c1 r2c1",
        ),
        (
            json!({ "arrow": [{ "cells": ["R1C1", "R1C2"], "lines": [["R1C2", "R2C2", "R3C2"]] }] }),
            "pill: r1c1 r1c2 r2c2 r3c2",
        ),
        (
            json!({ "sandwichsum": [{ "cell": "R0C2", "value": "0" }, { "cell": "R1C0" }] }),
            "sandwich 0: r1c2 r2c2 r3c2 r4c2",
        ),
        (json!({ "xsum": [{ "cell": "R2C5", "value": "6" }] }), "x-sum 6: r2c4 r2c3 r2c2 r2c1"),
        (
            json!({ "littlekillersum": [{ "cell": "R5C2", "direction": "UR", "value": "5" }] }),
            "little-killer 5: r4c3 r3c4",
        ),
        (
            json!({ "xv": [{ "cells": ["R1C1", "R1C2"], "value": "V" }, { "cells": ["R2C1", "R2C2"] }], "negative": ["xv"] }),
            "rules: all-xv; v: r1c1 r1c2",
        ),
        (
            json!({ "difference": [{ "cells": ["R1C1", "R1C2"], "value": "2" }], "nonconsecutive": true }),
            "rules: all-white-dots; white 2: r1c1 r1c2",
        ),
        (
            json!({ "clone": [{ "cells": ["R1C1", "R1C2"], "cloneCells": ["R3C3", "R3C4"] }] }),
            "clone: r1c1 r3c3; clone: r1c2 r3c4",
        ),
    ] {
        assert_eq!(rules_of(f_puzzle(4, fields)), expected);
    }
}

#[test]
fn iss_spellings() {
    for (text, expected) in [
        (".Diagonal~-1.StrictKropki", "rules: all-white-dots, all-black-dots, falling-diagonal"),
        (".WhiteDot~R1C1~R3C3~R1C2~R2C1", "white: r1c1 r1c2; white: r1c1 r2c1"),
        (".GreaterThan~R2C2~R1C2", "greater: r2c2 r1c2"),
        (".LittleKiller~5~R1C2.LittleKiller~4~R4C1", "little-killer 5: r1c2 r2c1; little-killer 4: r4c1"),
        (".Skyscraper~C1~~2", "skyscraper 2: r4c1 r3c1 r2c1 r1c1"),
        (".Whisper~R1C1~R1C2", "whisper 5: r1c1 r1c2"),
        (".Sum~3_=_2_-1~R1C1~R2C2", "2*r1c1 - r2c2 = 3"),
        (".EqualSum~R1C1~R1C2~-~R3C3", "r1c1 + r1c2 - r3c3 = 0"),
        (".Cage~5~R1C1~R1C2~R1C2", "sum 5: r1c1 r1c2 r1c2; cage: r1c1 r1c2"),
        (".Pair~S~_name~R1C1~R1C2~~R3C1~R3C2", "table 1/2 2/1: r1c1 r1c2; table 1/2 2/1: r3c1 r3c2"),
        (".Indexing~R~R1C1", "row-index: r1c1"),
        (".Jigsaw~aaaabbbbxxxxxxxx", "extra-region: r1c1 r1c2 r1c3 r1c4; extra-region: r2c1 r2c2 r2c3 r2c4"),
    ] {
        assert_eq!(rules_of(format!("# A comment\n.Shape~4x4\n{text}")), expected);
    }
}

#[test]
fn grids_without_boxes_and_of_other_sides_survive_the_text_form() {
    for (text, squares) in
        [(".Shape~4x4.NoBoxes", 576), (".Shape~3x3", 12), (".Shape~5x5.~R1C1_1~R1C2_2~R1C3_3~R1C4_4", 1_344)]
    {
        let own = problem(text).to_text().unwrap();
        assert_eq!(problem(&own).puzzle(), problem(text).puzzle());
        assert_eq!(counted(frame(own)), squares.into(), "{text}");
    }
    assert_eq!(rules_of(".Shape~16x16.Thermo~RaC1~rGcg"), "thermo: r10c1 r16c16");
}

#[test]
fn a_link_is_read_in_each_wrapping() {
    let mut json = f_puzzle(
        4,
        json!({ "title": "<b>Rise</b>", "author": "=A", "ruleset": "One.\n\nthermo: r4c1 r4c2", "thermometer": [{ "lines": [["R1C1", "R1C2"]] }] }),
    );
    json["grid"][3][3] = json!({ "value": 2, "given": true });
    let puzzle = problem(json.to_string()).puzzle().unwrap().clone();
    assert_eq!((puzzle.about.title.as_str(), puzzle.geometry.placed.len(), puzzle.clue_count()), ("<b>Rise</b>", 1, 1));

    let payload = lz_str::compress_to_base64(&json.to_string());
    for source in [
        puzzle.to_string(),
        puzzle.to_f_puzzles_link().unwrap(),
        payload.clone(),
        format!("https://sudokupad.app/fpuzzles{}?setting-nogrid=1", payload.replace('+', "%2B").replace('/', "%2F")),
        format!("sudokupad.app/fpuz{}", payload.replace('+', " ")),
        format!("Try this one:\nhttps://f-puzzles.com/?load={}\n{}\n", &payload[..70], &payload[70..]),
    ] {
        assert_eq!(problem(&source).puzzle(), Some(&puzzle), "{source}");
    }
    let link = "https://sigh.github.io/Interactive-Sudoku-Solver/?q=.Shape%7E4x4.Thermo%7ER1C1%7ER1C2";
    assert_eq!(rules_of(link), "thermo: r1c1 r1c2");
    assert_eq!(Problem::read(format!("{link}\n{payload}"), None).unwrap().len(), 2);
}

#[test]
fn what_could_be_another_puzzle_is_refused_by_name() {
    let mut irregular = f_puzzle(4, json!({ "disjointgroups": true }));
    irregular["grid"][0][0] = json!({ "region": 1 });
    let ratio = json!({ "negative": ["ratio"], "ratio": [{ "cells": ["R1C1", "R1C2"], "value": "3" }] });
    for (source, words) in [
        (f_puzzle(4, json!({ "chaos": [1] })).to_string(), "the f-puzzles key \"chaos\" is not known"),
        (f_puzzle(4, json!({ "negative": ["difference"] })).to_string(), "the negative constraint \"difference\""),
        (f_puzzle(4, ratio).to_string(), "a ratio other than 2"),
        (irregular.to_string(), "disjoint groups on irregular regions"),
        (
            f_puzzle(4, json!({ "killercage": [{ "cells": ["R1C1"], "value": "<9" }] })).to_string(),
            "in entry 1 of \"killercage\", found \"<9\"",
        ),
        (f_puzzle(4, json!({ "renban": [{ "lines": [["R1C1", "R5C1"]] }] })).to_string(), "found \"R5C1\""),
        (".~R1C1_5\n.SameValues~2~R1C1~R2C2".to_owned(), "line 2, column 1: the type \".SameValues\" is not known"),
        (".Shape~4x6".to_owned(), "a square"),
        (".Shape~9x9~0-8".to_owned(), "and nothing more"),
        (".AntiKnight~2".to_owned(), "no further argument"),
        (".~R1C1_1~R1C1_2".to_owned(), "other givens"),
        ("https://sudokupad.app/abc123".to_owned(), "short link of SudokuPad"),
        ("https://f-puzzles.com/?id=y4kx".to_owned(), "paste the long link"),
        ("https://sudokupad.app/sclN4IgzglgXgpiBcBOANCA5gJwgEwQbT2AF9ljSSzKLryBdZQmq8l54".to_owned(), "only a drawing"),
        (
            "https://sudokumaker.app/?puzzle=N4IgZg9gTgtghgFwGoFMoGcCWEB2IBcIAjAHQCsJADCADQgAOArg".to_owned(),
            "Sudoku Maker",
        ),
        ("https://f-puzzles.com/?load=N4IgzglgXgpiBcBOANCA5gJwgEwQbT2AF9ljSSzKLryBdZQmq8l54".to_owned(), "cut short"),
    ] {
        assert_refused(source, None, words);
    }
}

#[test]
fn a_link_in_a_comment_does_not_make_a_sudoku() {
    for (text, kind) in [
        ("# from https://bit.ly/abc\na or b", Kind::Logic),
        ("a or b # as on sudokupad.app/abc", Kind::Logic),
        ("% https://tinyurl.com/abc\n1 2\n2 3\n3 1", Kind::Col),
        ("c https://is.gd/abc\n1 -2 0\n-1 2 0", Kind::Cnf),
    ] {
        assert_eq!(Kind::detect("", text), Ok(kind), "{text}");
    }
    assert_refused("# Try this\nhttps://sudokupad.app/abc123", None, "short link of SudokuPad");
}

#[test]
fn what_may_hide_a_rule_is_warned_of() {
    let line = json!([{ "lines": [["R1C1", "R1C2"]], "fromConstraint": "German Whispers" }]);
    let solution = json!([1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1]);
    let pill = json!([{ "cells": ["R1C2", "R1C1"], "lines": [["R1C1", "R2C1"]] }]);
    assert_warned(f_puzzle(4, json!({ "line": line })), "1 drawn line (\"German Whispers\")");
    assert_warned(f_puzzle(4, json!({ "foglight": ["R1C1"] })), "the fog is lifted");
    assert_warned(
        f_puzzle(4, json!({ "solution": solution, "odd": [{ "cell": "R1C2" }] })),
        "breaks the odd cell at r1c2",
    );
    assert_warned(f_puzzle(4, json!({ "arrow": pill })), "reading order");
    assert_warned(f_puzzle(4, json!({ "title": "Killer 7" })), "names a variant");

    let copied = f_puzzle(4, json!({ "line": line, "whispers": line, "cage": [], "unknown": [] }));
    assert_eq!(problem(copied.to_string()).warnings(), [""; 0]);
}
