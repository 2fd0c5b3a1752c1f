//! Files that could be taken for another problem than the one meant.

use std::io::Write;

use padic_core::sudoku::{Puzzle, STANDARD};
use padic_core::{Kind, Method, Problem};

use crate::support::*;

fn only_puzzle(text: &str) -> Puzzle {
    match Problem::read(text, None).unwrap_or_else(|error| panic!("{error}: {text}")).as_slice() {
        [only] => only.puzzle().unwrap_or_else(|| panic!("no Sudoku: {text}")).clone(),
        many => panic!("{} puzzles: {text}", many.len()),
    }
}

/// The standard puzzle's rows, with a word for a blank and something between the cells.
fn rows(blank: &str, between: &str) -> Vec<String> {
    let word = |digit: &u8| if *digit == 0 { blank.to_owned() } else { digit.to_string() };
    STANDARD.0.chunks(9).map(|row| row.iter().map(word).collect::<Vec<_>>().join(between)).collect()
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn the_standard_puzzle_is_found_once_in_any_wrapping() {
    let solved = "534678912672195348198342567859761423426853791713924856961537284287419635345286179";
    let nested = |blank: &str, between: &str| format!("[[{}]]", rows(blank, between).join("],\n["));
    for text in [
        rows("-1", " ").join("\n"),
        rows("-1", ",").join("\n"),
        nested("-1", ", "),
        rows(" ", "").join("\n"),
        format!("{{\"id\": 7, \"grid\": {}}}", nested("null", ",\n    ")),
        format!("{{\"solution\": \"{solved}\",\n\"puzzle\": \"{STANDARD}\"}}"),
        format!("[{{'data': {{'rows': ['{}']}}, 'rating': 2.5}}]", rows(".", "").join("', '")),
        format!("{{\"cells\": [\"{}\"]}}", rows("", "\",\"").join("\",\"")),
        format!("n = 9;\nstart = [|{}|];", rows("_", ", ").join("|")),
        format!("[Puzzle]\n{0}\n[Undo History]\n{0}", rows(".", "").join("\n")),
        format!("# diagonal symmetry\n{STANDARD}"),
    ] {
        assert_eq!(only_puzzle(&text), STANDARD.into(), "{text}");
    }
}

#[test]
fn a_named_variant_is_applied_or_refused_and_never_ignored() {
    for (title, rule) in
        [("Sudoku X, hard", "diagonals"), ("# Anti-Knight no. 3", "anti-knight"), ("Hyper Sudoku", "windoku")]
    {
        assert!(
            only_puzzle(&format!("{title}\n{STANDARD}")).geometry.rules.contains(&rule.parse().unwrap()),
            "{title}"
        );
    }
    assert!(problem(format!("Thermo puzzle\n{STANDARD}")).warnings()[0].contains("\"thermo\""));
    assert_refused(format!("https://example.org/killer?bd={STANDARD}"), None, "a link to a killer puzzle");
    assert_refused(format!("Windoku\n{STANDARD}\n{STANDARD}"), None, "put \"rules: windoku\"");
    assert_refused(
        "https://www.f-puzzles.com/?load=N4IgzglgXgpiBcBOANCA5gJwgEwQbT2AF9ljSSzKLryBdZQmq8l54",
        None,
        "f-puzzles link is cut short",
    );
    assert_refused(format!("{{\"grid\": \"{STANDARD}\", \"cages\": [{{\"sum\": 3}}]}}"), None, "\"cages\" is not read");
}

#[test]
fn other_spellings_of_logic_mean_the_same() {
    let clauses = |source: &str| frame(source).to_csv().unwrap();
    for (usual, others) in [
        ("a and b or not c", &["a*b + c'", "a·b + c\u{305}", r"a /\ b \/ ~c", r"a \land b \lor \neg c"][..]),
        ("a iff b", &["a = b", "a ≡ b", "a == b"]),
        ("not (a and b)", &["a nand b", "(a*b)'"]),
        ("not (a or b)", &["a nor b"]),
        ("a and true or false", &["a * 1 + 0", "a ∧ ⊤ ∨ ⊥"]),
    ] {
        for other in others {
            assert_eq!(clauses(other), clauses(usual), "{other}");
        }
    }
    assert_eq!(frame("nand or nor").names(), ["nand", "nor"]);
    assert_refused("a nand b nand c", None, "needs brackets");
    for (source, words) in [
        ("a & b ^ c", "^ is read as \"and\""),
        ("a -> bvc\nb", "bvc is read as one name"),
        ("a -> F", "F is read as a variable"),
        ("a or not a", "always true"),
    ] {
        assert!(problem(source).warnings()[0].contains(words), "{source}");
    }
}

#[test]
fn edge_lists_are_graphs() {
    for (text, names) in [
        ("1 2\n2 3\n1 3", ["v1", "v2", "v3"]),
        ("0 1 {}\n1 2 {}\n2 0 {}", ["v0", "v1", "v2"]),
        ("3 3\n1 2\n2 3\n3 1", ["v1", "v2", "v3"]),
        ("Source,Target,Type\nAnn,Bo,x\nBo,Cy Dee,x\nCy Dee,Ann,x", ["Ann", "Bo", "Cy Dee"]),
        ("a b\nb c\nc a\nc c", ["a", "b", "c"]),
    ] {
        let frame = problem(text).compile(&options(|options| options.colours = Some(2))).unwrap();
        assert_eq!((frame.names(), frame.row_count()), (&names.map(str::to_owned)[..], 9), "{text}");
    }
    let table = problem("source,target,weight\n1,2,3\n1,4,3");
    assert_eq!(table.compile(&options(|options| options.prime = "5".parse().ok())).unwrap().names(), ["source"]);
    assert!(problem("p edge 2 2\ne 1 2\ne 2 2").warnings()[0].contains("self-loop on line 3"));
}

#[test]
fn formats_that_are_not_read_are_named() {
    for (text, words) in [
        ("p cnf 2 1\nx1 2 0", "line 2 is an XOR clause"),
        ("p cnf 2 1\na 1 0\ne 2 0\n1 2 0", "line 2 is a quantifier"),
        ("p cnf+ 2 1\n1 2 <= 1", "\"p cnf+\""),
    ] {
        assert_refused(text, None, words);
    }
    for name in ["a.wcnf", "A.WCNF.xz"] {
        assert_eq!(Kind::detect(name, "-2 1 0\n3 2 0"), Ok(Kind::Wcnf));
    }
    assert_refused("-2 1 0", Some(Kind::Wcnf), "the weight -2 is negative");
}

#[test]
fn a_column_of_text_is_left_out_but_a_slip_in_a_number_is_not() {
    assert_eq!(frame("x,note,target,weight,prime\n1,near zero,0,3,5\n1,,1,3,5").names(), ["x"]);
    assert_refused("x,target,weight,prime\n1,0,3,5\nl,1,3,5", None, "line 3, column 1");
}

#[test]
fn packed_files_are_unpacked_up_to_the_limit() {
    // "a or b\n", packed by xz.
    let xz = include_bytes!("a-or-b.xz");
    for packed in [&gzipped(b"a or b\n")[..], xz] {
        assert_eq!(solve(&frame(packed), Method::Exhaustive).solutions, Some(3));
        assert_refused(&packed[..packed.len() - 9], None, "damaged or cut short");
    }
    assert_refused(gzipped(&vec![b' '; 1 << 20]).repeat(65), None, "too large once unpacked");
}

#[test]
fn weighted_clauses_are_exported_in_the_current_form() {
    let read = problem("p wcnf 2 2 9\n9 1 2 0\n3 -1 0");
    let formula = read.formula().unwrap();
    assert_eq!(formula.to_dimacs(), "h 1 2 0\n3 -1 0\n");
}

#[test]
fn a_sheet_row_with_only_the_highest_digit_is_no_heading() {
    assert_eq!(only_puzzle("1\t\t\t\n\t\t2\t\n\t3\t\t\n\t\t\t4\n"), only_puzzle("1...\n..2.\n.3..\n...4\n"));
}

#[test]
fn an_edge_list_may_come_from_a_spreadsheet() {
    let problem = Problem::read(b"sep=,\nfrom,to\n\xcd\xe8\xec\xe5,Ben\n,\nBen,Cy\n,\n", None).unwrap().remove(0);
    assert_eq!(problem.summary(), "a graph, with 3 nodes and 2 edges");
    assert!(problem.warnings()[0].contains("garbled"));
}

#[test]
fn a_small_sheet_is_read_as_spreadsheets_save_it() {
    let expected = only_puzzle("1...\n..2.\n.3..\n...4\n");
    for sheet in [
        "1,,,,\n,,2,,\n,3,,,\n,,,4,\n",
        "1,,,\n,,,\n,,2,\n,3,,\n,,,\n,,,4\n",
        "Monday's puzzle,,,\n,,,\n1,,,\n,,2,\n,3,,\n,,,4\n",
        "1.0,NaN,,\n,,2.00E+00,\n,3,,N/A\n,,,4\n",
    ] {
        assert_eq!(only_puzzle(sheet), expected, "{sheet}");
    }
    assert_eq!(only_puzzle("1,,,,\n,,,,\n,3,,,\n,,,4,\n"), only_puzzle("1...\n....\n.3..\n...4\n"));
    assert_refused("1,,,\n,,#REF!,\n,3,,\n,,,4\n", None, "line 2, column 3");
    assert_refused("1,,,\n,,2.5,\n,3,,\n,,,4\n", None, "line 2, column 3");
}

#[test]
fn titles_above_a_table_of_edges_are_no_edges() {
    let names_and_warnings = |text: &str| {
        let problem = Problem::read(text, None).unwrap().remove(0);
        assert_eq!(problem.kind(), Kind::Col);
        (problem.compile(&options(|_| {})).unwrap().names().join(" "), problem.warnings().len())
    };
    assert_eq!(names_and_warnings("Yearly report,\n,\nfrom,to\nAna,Ben\nBen,Cy\n"), ("Ana Ben Cy".to_owned(), 0));
    assert_eq!(names_and_warnings("My network,\nAna,Ben\nBen,Cy\n"), ("Ana Ben Cy".to_owned(), 0));
    assert_eq!(names_and_warnings("Guest,Avoids\nAna,Ben\nBen,Cy\n"), ("Guest Avoids Ana Ben Cy".to_owned(), 1));
    assert_eq!(names_and_warnings("Ana,start\nstart,end\n"), ("Ana start end".to_owned(), 0));
}

#[test]
fn shift_jis_names_are_said_to_look_garbled() {
    let problem = Problem::read(b"from,to\n\x83\x41\x83\x69,Ben\n", None).unwrap().remove(0);
    assert!(problem.warnings()[0].contains("garbled"));
}

#[test]
fn a_vertex_needs_a_name_that_can_be_seen() {
    for unseen in ["\u{7}", "\" \""] {
        assert_refused(format!("from,to\nAna,Ben\n{unseen},Ben\n"), None, "line 3 has too few vertices");
    }
}
