//! Every line is used, a comment, or listed; and what could be a rule is warned of, read, or refused.

use padic_core::sudoku::STANDARD;
use padic_core::{Kind, Problem};

use crate::support::*;

const SMALL: &str = "1 . . .\n. . 2 .\n. 3 . .\n. . . 4\n";

fn nine_rows() -> String {
    STANDARD.to_string().as_bytes().chunks(9).map(|row| format!("{}\n", String::from_utf8_lossy(row))).collect()
}

#[track_caller]
fn understood(source: &str) -> String {
    Problem::read(source, None).unwrap_or_else(|error| panic!("{error}\n{source}"))[0].to_text().unwrap()
}

#[track_caller]
fn assert_warned(source: &str, words: &str) {
    let read = Problem::read(source, None).unwrap_or_else(|error| panic!("{error}\n{source}"));
    let warnings = read[0].warnings().join("\n");
    assert!(warnings.contains(words), "\"{warnings}\" lacks \"{words}\"\n{source}");
}

#[test]
fn titles_and_ratings_are_listed_and_give_no_warning() {
    let grid = nine_rows();
    for (source, skipped) in [
        (format!("Sunday puzzle, no. 77\n2031-01-05\n\n# a comment\n{grid}Difficulty: 3.5"), &[1, 2, 14][..]),
        (format!("Sudoku: X-Wing and X-Chain drills\n{grid}"), &[1]),
        (format!("id,puzzle,rating\n1,{STANDARD},2.3\n2,{STANDARD},ED=1.2/1.2/1.2"), &[1]),
        (format!("9 9\n+---------+\n{grid}+---------+"), &[]),
        (
            format!("{{\"id\": 4, \"unique\": true, \"tags\": [\"easy\"], \"cages\": [], \"grid\": \"{STANDARD}\"}}"),
            &[],
        ),
        (format!("{{\"antiKnight\": false, \"grid\": \"{STANDARD}\"}}"), &[]),
        ("My formula\nc why\np cnf 2 1\n1 2 0\n%\n0\n".to_owned(), &[1, 6]),
        ("Quarter report\nx,target,weight\n# note\n1,0,2\n".to_owned(), &[1]),
        ("Our network\nfrom,to\nAna,Bo\nBo,Cy\n".to_owned(), &[1]),
        ("a, b in 1..3 % the two\na != b // a and b differ\na < b % 2nd try".to_owned(), &[]),
    ] {
        let read = problem(&source);
        assert_eq!((read.skipped(), read.warnings()), (skipped, &[][..]), "{source}");
    }
}

#[test]
fn a_skipped_line_that_could_be_a_rule_is_quoted() {
    for line in [
        "r1c3 is below r1c4",
        "even: A3, B5",
        "Both diagonals hold 1 to 9",
        "A1 + A2 = 8",
        "15: (0,0) (0,1)",
        "AABBCCDDE",
        "Keine Ziffer darf sich im grauen Feld wiederholen.",
    ] {
        assert_warned(&format!("{}{line}", nine_rows()), "line 10 ");
        assert_warned(&format!("{line}\n{STANDARD}"), &line[..line.len().min(20)]);
    }
    for (source, words) in [
        (format!("{STANDARD} r1c3 is even"), "r1c3 is even"),
        (format!("{{\"grid\": \"{STANDARD}\", \"odd\": [[0, 2], [4, 4]]}}"), "the field \"odd\""),
        (format!("{{\"grid\": \"{STANDARD}\", \"extra\": {{\"disjointGroups\": true}}}}"), "disjointGroups"),
        ("p cnf 2 2\n1 2 0\n%\n-1 0".to_owned(), "line 4 is skipped"),
        ("p edge 2 1\nn 1 5\ne 1 2".to_owned(), "\"n 1 5\""),
        ("1,0,2\nx,target,weight\n1,1,2".to_owned(), "line 1 is skipped"),
        ("from,to\na,b\n#rust,b".to_owned(), "line 3 is taken as a comment"),
        ("a or b // c\nnot c".to_owned(), "\"// c\" is taken as a comment"),
        ("x, y in 0..9\ny = x % n".to_owned(), "\"% n\" is taken as a comment"),
        ("from,to\n1,2\n2,3\nNaN,1".to_owned(), "\"NaN\" is read as a vertex"),
        ("cost in {2,000, 3,500}".to_owned(), "2,000 is read as separate values"),
        ("TWO + TWO = FOUR".to_owned(), "write \"cryptarithm TWO + TWO = FOUR\""),
        ("from,to\nÉva,Bo\néva,Cy".to_owned(), "differ only in case"),
        (SMALL.replacen('.', "[3]", 1), "[3] in r1c2 is taken as a clue"),
        (format!("Irregular no. 4\n{STANDARD}"), "no regions were found"),
        ("0 . . .\n. . 1 .\n. 2 . .\n. . . 3".to_owned(), "0 is read as a blank"),
        ("1|. . .\n. . 2|.\n. 3|. .\n. .|. 4".to_owned(), "bars in other places"),
    ] {
        assert_warned(&source, words);
    }
}

#[test]
fn warnings_are_bounded() {
    let read = problem(format!("p cnf 1 1\n1 0\n%\n{}", "-1 0\n".repeat(5_000)));
    assert_eq!((read.skipped().len(), read.warnings().len()), (5_000, 9));
}

#[test]
fn cages_are_read_in_other_forms() {
    let expected = format!("{SMALL}cage 6: r1c2 r1c3\n");
    for cage in ["Cages:\n6: r1c2 r1c3", "[Cages]\nr1c2r1c3 = 6"] {
        assert_eq!(understood(&format!("{SMALL}{cage}")), expected, "{cage}");
    }
    // A sum does not say that its cells differ.
    for sum in ["R1C2+R3C3=6", "6 = r1c2 + r3c3", "sum(r1c2, r3c3) = 6"] {
        assert_eq!(understood(&format!("{SMALL}{sum}")), format!("{SMALL}sum 6: r1c2 r3c3\n"), "{sum}");
    }
    assert_eq!(understood(&format!("{}arrows:\n6: r1c3 r1c4", nine_rows())), format!("{STANDARD}\n"));
    assert_eq!(understood(&format!("{SMALL}r1c3 + 1 = r1c4")), format!("{SMALL}r1c3 + 1 = r1c4\n"));
}

#[test]
fn regions_are_known_by_their_shape() {
    let expected = format!("{SMALL}regions:\na a a b\nc a b b\nc c d b\nc d d d\n");
    for source in [
        format!("{SMALL}\nAAAB\nCABB\nCCDB\nCDDD"),
        format!("Regions\na,a,a,b\nc,a,b,b\nc,c,d,b\nc,d,d,d\n\n{SMALL}"),
        "1... aaab\n..2. cabb\n.3.. ccdb\n...4 cddd".to_owned(),
        "1 . . .   1 1 1 2\n. . 2 .   3 1 2 2\n. 3 . .   3 3 4 2\n. . . 4   3 4 4 4".to_owned(),
        "1.....2..3.....4 AAABCABBCCDBCDDD".to_owned(),
    ] {
        assert_eq!((understood(&source), problem(&source).warnings()), (expected.clone(), &[][..]), "{source}");
    }
    let band = "1 . | . . | . .\n. . | . . | . .\n. . | . . | . .\n";
    let tall = format!("{band}----+-----+----\n{}", band.replace('1', "2"));
    assert!(understood(&tall).contains("regions:\na a b b c c\na a b b c c\na a b b c c\nd d"));
}

#[test]
fn a_small_grid_is_read_with_labels_frames_and_nulls() {
    for source in [
        "c1;c2;c3;c4\n1;;;\n;;2;\n;3;;\n;;;4",
        ",0,1,2,3\n0,1,,,\n1,,,2,\n2,,3,,\n3,,,,4",
        "  1 2 3 4\nA 1 . . .\nB . . 2 .\nC . 3 . .\nD . . . 4",
        "+-----+-----+\n| 1   |     |\n|     | 2   |\n+-----+-----+\n|   3 |     |\n|     |   4 |\n+-----+-----+",
        "{'grid': [[0, None, None, None], [None, None, 1, None], [None, 2, None, None], [None, None, None, 3],]}",
    ] {
        assert_eq!(understood(source), SMALL, "{source}");
    }
}

#[test]
fn every_table_of_a_triangle_is_that_triangle() {
    for source in [
        "a b 0.5\nb c 2\na c 1e3",
        ",u,v\n0,a,b\n1,b,c\n2,a,c",
        "who;avoids;how much\na;b;0,5\nb;c;1\na;c;2",
        "note,from,to\n,a,b\n\"x, y\",b,c\n,a,c",
        "a b {'weight': 3}\nb c {'weight': 1}\na c {}",
        "a,\tb\nb,\tc # why, and when\na,\tc",
        "a\tb\nb\t\tc\na\tc",
        "(a, b),\n(b, c),\n(a, c)",
    ] {
        assert_eq!(understood(source), "source,target\na,b\nb,c\na,c\n", "{source}");
    }
    assert_eq!(frame("from,to\nF#,F\nF,Room #1").names(), ["F#", "F", "Room #1"]);
    assert_eq!(frame("left,right\n300001,300002.0\n300002,300003\n300003.0,300001").names().len(), 3);
    assert_eq!(understood("1 2 {'weight': 3}\n2 3 {'weight': 1}"), understood("3\n1 2\n2 3"));
    assert_eq!(problem("10 11\n11 12\n12 10\n12 13").kind(), Kind::Col);
    assert_eq!(problem("start or end\nnot end").kind(), Kind::Logic);
    assert_refused("from,to,cost\n1,2,7\n2,,3", None, "line 3 has too few vertices: no to");
    assert_refused("1,2,7\n,2,3\n1,3,4\n3,4,4\n2,4,1", None, "line 2");
}

#[test]
fn names_are_compared_in_normal_form() {
    for source in ["zoë or x\nnot zoe\u{308}", "zoe\u{308}, x in 1..2\nzoë != x", "from,to\nzoë,x\nx,zoe\u{308}"] {
        assert_eq!(frame(source).names(), ["zoë", "x"], "{source}");
    }
    assert_eq!(problem("a in {thé, b}").value_of("the\u{301}"), Ok(1.into()));
}

#[test]
fn remainders_and_divisions_are_not_comments() {
    for line in ["y = x % 3", "y = x//2 + 1", "x % 2 = 0", "y = (x + 1) % y weight 2", "alldifferent(x % 3, y)"] {
        assert_refused(format!("x, y in 0..9\n{line}"), None, "is not linear");
    }
}

#[test]
fn well_known_formats_are_refused_by_name() {
    for (source, name) in [
        ("Minimize\n cost: x + y\nSubject To\n x + y >= 1\nEnd", "an LP file"),
        ("max: 3x + 2y;\nc1: x + y <= 4;", "an LP file"),
        ("NAME demo\nROWS\n N  COST\nCOLUMNS\nENDATA", "an MPS file"),
        ("var 0..5: n;\nsolve satisfy;", "a MiniZinc model"),
        ("+1 x1 +2 x2 >= 1 ;", "an OPB file"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2", "a Matrix Market file"),
        ("<?xml version=\"1.0\"?>\n<graphml>\n</graphml>", "GraphML"),
        ("graph G {\n a -- b;\n b -- c;\n}", "DOT"),
        ("graph [\n node [ id 1 ]\n]", "a GML file"),
        ("1: 2, 3\n2: 1\n3: 1", "an adjacency list"),
        ("a b c\nb c\nc", "an adjacency list"),
        (",p,q,r,s\np,0,1,1,0\nq,1,0,1,0\nr,1,1,0,1\ns,0,0,1,0", "an adjacency matrix"),
        ("2x2:d:k:768:768:1794:1794:", "a packed killer"),
    ] {
        assert_refused(source, None, name);
    }
    assert_refused("var 0..5: n;", Some(Kind::Alldiff), "a MiniZinc model");
}

#[test]
fn an_error_comes_from_the_reader_that_the_text_resembles() {
    for (source, words) in [
        ("x + y = 4", "\"x\" has no domain"),
        ("1 2\n2 3\n3 4 five\n4 5 six", "only two vertices"),
        ("1 . . .\n. . 2\n. 3 . .\n. . . 4", "line 2 has 3 cells"),
        ("u,v,b,w\n1,0,2,4", "needs columns named \"target\" and \"weight\""),
        ("x,target,wt\n1,0,2", "needs a column named \"weight\""),
        ("{\"grid\": [1, 2", "this JSON is malformed"),
        ("Dear Sam, hello there", "expected a Sudoku, logic"),
    ] {
        assert_refused(source, None, words);
    }
}
