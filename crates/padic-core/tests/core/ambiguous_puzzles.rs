//! Puzzles from other programs that could be misread. Each is read as its own program reads it, or the reader says why not.

use serde_json::json;

use crate::ambiguous_models::assert_warned;
use crate::sites::{f_puzzle, rules_of};
use crate::support::{assert_refused, counted, frame, problem};

#[test]
fn an_iss_shape_may_be_restated() {
    for shape in ["6x6~1-6", "6x6~6"] {
        assert_eq!(problem(format!(".Shape~{shape}.X~R2C1~R2C2")).puzzle(), problem(".Shape~6x6.X~R2C1~R2C2").puzzle());
    }
    let jigsaw = |shape: &str| format!(".Shape~4x4.NoBoxes.Jigsaw~{shape}aabbacbbacddccdd");
    assert_eq!(problem(jigsaw("4x4~")).puzzle(), problem(jigsaw("")).puzzle());
    assert_eq!(rules_of(jigsaw("4x4~")), "regions:");
    assert_refused(jigsaw("6x6~"), None, "expected the shape of the grid, 4x4");
    assert_refused(".Shape~6x6~1-7", None, "with its usual digits");
}

#[test]
fn an_iss_mark_is_never_dropped_in_silence() {
    for name in ["WhiteDot", "BlackDot", "X", "V", "GreaterThan"] {
        assert_warned(&format!(".{name}~R2C5~R3C6"), &format!("in .{name}, there is no mark on R2C5, R3C6"));
        assert_warned(&format!(".Shape~12x12.{name}~R2C5~RbC1~R2C6"), "there is no mark on RbC1,");
        assert_eq!(problem(format!(".{name}~R2C5~R2C6")).warnings(), [""; 0]);
    }
    for text in [".EqualSum~R1C1~R1C2", ".XSum~R4", ".Pair~S~_name"] {
        assert_warned(text, "asks for nothing, and is left out");
    }
    assert_warned(".Thermo~R1C1.Arrow~R7C7", "the arrow at r7c7 has too few cells");
    let many: String = (1..=9).map(|row| format!(".V~R{row}C1~R{row}C3")).collect();
    assert_warned(&many, "and 1 more warning");
}

#[test]
fn a_later_iss_clue_replaces_an_earlier_one_in_its_place() {
    for (earlier, later, cell) in [
        (".Quad~R3C1~4~1", ".Quad~R3C1~3", "R3C1"),
        (".Sandwich~2~C2", ".Sandwich~5~C2", "R1C2"),
        (".XSum~R2~~6", ".XSum~R2~3~8", "R2C4"),
        (".Skyscraper~C3~2", ".Skyscraper~C3~3", "R1C3"),
        (".LittleKiller~4~R3C1", ".LittleKiller~7~R3C1", "R3C1"),
    ] {
        let both = format!(".Shape~4x4{earlier}{later}");
        assert_eq!(rules_of(&both), rules_of(format!(".Shape~4x4{later}")));
        assert_warned(&both, &format!("at {cell}, as it does in"));
    }
    assert_eq!(rules_of(".Shape~4x4.XSum~R2~3.XSum~R2~~7").matches("x-sum").count(), 2);
}

#[test]
fn an_outside_clue_of_zero_is_no_clue_unless_it_is_a_sandwich() {
    let clue = json!([{ "cell": "R3C0", "direction": "UR", "value": "0" }]);
    for (key, noun) in [("littlekillersum", "little killer"), ("xsum", "X-sum"), ("skyscraper", "skyscraper")] {
        let text = f_puzzle(4, json!({ key: clue })).to_string();
        assert_eq!(rules_of(&text), "");
        assert_warned(&text, &format!("the {noun} of 0 at"));
    }
    assert_refused(".LittleKiller~0~R3C1", None, "expected a clue above 0");
    assert_eq!(rules_of(".Shape~4x4.Sandwich~0~R2"), "sandwich 0: r2c1 r2c2 r2c3 r2c4");
}

#[test]
fn an_entropic_line_has_the_groups_of_its_own_program() {
    // On four digits the groups are 1, then 2 and 3, then 4. So a 2 leaves its neighbour 1 or 4.
    let mut puzzle = f_puzzle(4, json!({ "entropicline": [{ "lines": [["R3C2", "R4C2"]] }] }));
    puzzle["grid"][2][1] = json!({ "value": 2, "given": true });
    assert_eq!(counted(frame(puzzle.to_string())), 48.into());
    puzzle["grid"][3][1] = json!({ "value": 3, "given": true });
    assert_eq!(counted(frame(puzzle.to_string())), 0.into());
    assert_refused(".Shape~6x6.Entropic~R1C1~R1C2", None, "expected a 9x9 grid");
}

#[test]
fn f_puzzles_notes_are_shown_and_are_no_drawings() {
    let notes = ["title: Dusk", "author: Ines", "Rules: Lines: none."].map(|note| json!({ "value": note }));
    let metadata = json!({ "title": "Dusk", "author": "Ines", "rules": "Lines: none." });
    for fields in [json!({ "cage": notes }), json!({ "metadata": metadata })] {
        let read = problem(f_puzzle(4, fields).to_string());
        let about = &read.puzzle().unwrap().about;
        assert_eq!([&about.title, &about.setter, &about.rules], ["Dusk", "Ines", "Lines: none."]);
        assert_eq!(read.warnings(), [""; 0]);
    }
    let text = |fields| f_puzzle(4, fields).to_string();
    assert_warned(&text(json!({ "cage": [{ "cells": ["R1C1"], "value": "7" }] })), "1 drawn cage");
    assert_warned(&text(json!({ "metadata": { "antiking": true } })), "\"antiking\" may stand for a rule");
    assert_warned(&text(json!({ "triggereffect": [{ "effect": { "type": "foglight" } }] })), "the fog is lifted");
}

#[test]
fn a_dutch_line_is_the_picture_of_a_whisper_with_its_own_gap() {
    let lines = json!([["R5C1", "R6C2", "R6C3"]]);
    let text = |gap: &str| {
        let drawing = json!({ "lines": lines, "fromConstraint": "Dutch Whispers" });
        f_puzzle(6, json!({ "whispers": [{ "lines": lines, "value": gap }], "line": [drawing] })).to_string()
    };
    assert_eq!(rules_of(text("2")), "whisper 2: r5c1 r6c2 r6c3");
    assert_eq!(problem(text("2")).warnings(), [""; 0]);
    assert_warned(&text(""), "1 drawn line (\"Dutch Whispers\")");
}

#[test]
fn a_pill_that_is_listed_backwards_gets_a_warning() {
    let text = |pill: &str| format!("{}pill: {pill} r2c1 r3c1 r3c2 r4c3", "....\n".repeat(4));
    assert_warned(&text("r1c2 r1c1"), "line 5: the pill at r1c2 lists its cells out of reading order");
    assert_eq!(problem(text("r1c1 r1c2")).warnings(), [""; 0]);
}

#[test]
fn a_sudokupad_link_that_is_not_read_gets_advice_that_works() {
    for link in ["https://sudokupad.app/q7w2e9", "cracking-the-cryptic.web.app/sudoku/Zx81Kq"] {
        assert_refused(link, None, "a short link of SudokuPad");
        assert_refused(link, None, "draw the puzzle by hand");
    }
    assert_refused("https://sudokupad.app/scf7C4aB19dE2", None, "(scf) holds a classic grid in a packed form");
}

#[test]
fn a_solvers_own_digit_in_an_sdx_file_is_no_clue() {
    let text = |first: &str| format!("{first} 5 12 3 4 6 78 78 9\n{}", "0 0 0 0 0 0 0 0 0\n".repeat(8));
    assert_eq!(problem(text("u2")).puzzle(), problem(text("0")).puzzle());
    assert_warned(&text("u2"), "a solver's own digits are left out, in 1 cell");
}
