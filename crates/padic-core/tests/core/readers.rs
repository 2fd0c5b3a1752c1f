use padic_core::{Kind, Problem};
use proptest::prelude::*;

use crate::support::*;

fn csv(source: impl AsRef<[u8]>) -> String {
    frame(source).to_csv().unwrap()
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    let text = "crème or œuf\nnot crème\n";
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let variants = [
        format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
        text.replace('\n', "\r").replace(' ', "\u{a0}").into_bytes(),
        b"cr\xe8me or \x9cuf\r\nnot cr\xe8me\r\n\x1a".to_vec(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        [text.as_bytes(), b"# caf\xe9"].concat(),
        format!("```text\n{text}```\n").into_bytes(),
        utf16("", u16::to_le_bytes),
        utf16("", u16::to_be_bytes),
    ];
    variants.iter().for_each(|bytes| assert_eq!(csv(bytes), csv(text)));
}

#[test]
fn what_may_be_a_slip_gets_a_warning() {
    assert!(problem(b"\xe4\xee\xe6\xe4\xfc or b").warnings()[0].contains("save the file as UTF-8"));
    assert!(problem("rain or Rain").warnings()[0].contains("differ only in case"));
    assert!(problem("row,x,target,weight\nA,1,0,2\nTotal,1,0,2").warnings()[0].contains("named as a total"));
}

#[test]
fn binary_files_are_named_as_such() {
    assert_refused(b"PK\x03\x04\x14\0", None, "a zip archive");
    assert_refused(b"\x1f\x8b\x08\0", Some(Kind::Cnf), "gzip file is damaged");
    assert_refused((0..=255).collect::<Vec<u8>>(), None, "a binary file");
    assert_refused(" \n", None, "empty");
}

#[test]
fn kinds_are_found_from_content() {
    for (source, kind) in [
        ("p or cnf", Kind::Logic),
        ("c or e\nh and c", Kind::Logic),
        ("target or weight", Kind::Logic),
        ("exactly_one(target, weight, prime)", Kind::Logic),
        ("exactly_one(a, target, weight, b)\nnot a", Kind::Logic),
        (
            "at_most_one(x1, x2, x3, x4, x5, x6, x7, x8, x9)\nx1 | x2 | x3 | x4 | x5 | x6 | x7 | x8 | x9\nx1|x2|x3|x4|x5|x6|x7|x8\nx1|x2|x3|x4|x5|x6|x7|x9",
            Kind::Logic,
        ),
        ("x1 v x2 v x3\nx2 v ~x3 v x4\nx11 v x12 v x13\nx21 v x22 v x23\nx31 v x32 v x33", Kind::Logic),
        ("x10 | x11\nx12 | x13\nx14 & x15\nx16 | x17", Kind::Logic),
        ("c p wcnf 1 1\nP CNF 1 1\n1 0", Kind::Cnf),
        ("1 2 0\n-1 0", Kind::Cnf),
        ("c new form\n4 1 0\nh 1 2 0", Kind::Wcnf),
        ("c graph\ne 1 2", Kind::Col),
        ("a != b\na, b in 1..2", Kind::Alldiff),
        ("c in {x, \"light blue\"}", Kind::Alldiff),
        ("%\n% banner\n%\np cnf 1 1\n1 0", Kind::Cnf),
        ("# x,target,weight\n1.0e+00,0,2", Kind::Frame),
        ("x1\nx2\nx3\nx4", Kind::Logic),
        ("Title\n\nX;Target;Weight\n1;0;2", Kind::Frame),
    ] {
        assert_eq!(Problem::read(source, None).map(|read| read[0].kind()), Ok(kind), "{source}");
    }
    assert_refused("3 1 0\n5 2 0", None, "could be CNF or WCNF");
}

#[test]
fn dimacs_is_read_as_people_write_it() {
    let clean = csv("p cnf 4 2\n1 -2 0\n2 3 0\n");
    for source in [
        "c p cnf 1 1\np  cnf\t4 2\n1\n-2 0 2\nc 4 0\n3",
        "My formula\np cnf 4 2\n1 -2 0 c why\n# more\n2 3 0 // so\n%\n0\nrubbish",
        "% a remark\ncomment: \u{1}\np cnf 4 2\n+1 -2 0\n2 3 0",
    ] {
        assert_eq!((csv(source), problem(source).warnings()), (clean.clone(), &[][..]), "{source}");
    }
    assert_eq!(
        problem("p cnf 1 5\n1 2 0").warnings(),
        [
            "line 1: the header says 1 variable, but the file has 2",
            "line 1: the header says 5 clauses, but the file has 1"
        ]
    );
}

#[test]
fn a_hard_clause_outweighs_all_soft_ones() {
    assert_eq!(csv("p wcnf 2 3 5\n5 1 0\n4 -1 0\n4 -1 2 0"), csv("h 1 0\n4 -1 0\n4 -1 2 0"));
    assert_eq!(*frame("h 1 0\n4 -1 0\n4 -1 2 0").row(0).weight(), (-9).into());
}

#[test]
fn a_pair_counts_once_at_its_largest_weight() {
    let frame = frame("a, b, c in {red, 10, 9}\nalldifferent(a, b, c)\nb != a weight 2,5\na != b weight 2");
    let weights: Vec<String> = frame.rows().skip(9).map(|row| row.weight().to_string()).collect();
    assert_eq!(weights, ["-5/2", "-1", "-1"]);
    assert_eq!(
        point(&[1, 2, 3]).iter().map(|value| problem("a in {red, 10, 9}").value_name(value)).collect::<Vec<_>>(),
        ["9", "10", "red"]
    );
    assert_eq!(crate::support::frame("p edge 3 4\ne 1 2\ne 2 1\ne 1 2\ne 2 3").row_count(), 3 * 2 + 2);
}

#[test]
fn an_error_names_the_place_and_the_cause() {
    for (source, words) in [
        ("a\nb or (é and", "line 2, column 12: found the end of the line, expected a name"),
        ("a\n é or (b", "line 2, column 7: a bracket is not closed"),
        ("a or c\na b", "line 2, column 3: found \"b\", expected an operator"),
        ("a or or b", "line 1, column 6: found \"or\""),
        ("exactly_one(a, b", "line 1, column 12: a bracket is not closed"),
        ("p cnf 2 1\n1 2x 0", "line 2, column 3: found \"2x\", expected a literal"),
        ("p cnf 2 1\n1;2;0", "line 2, column 1: found \"1;2;0\""),
        ("p cnf 2\n1 0", "expected the number of clauses"),
        ("p cnf 1 1\n1 0\np cnf 1 1", "line 3, column 1"),
        ("p wcnf 1 1\n-3 1 0", "line 2, column 1: the weight -3 is negative"),
        ("p edge 2 1\ne 0 2", "line 2, column 3: found \"0\""),
        ("a in 1..3\na != b", "line 2, column 6: \"b\" has no domain"),
        ("a in 1..3\nalldifferent(a, a)", "cannot differ from itself"),
        ("a in 1..3\na, b in {1}", "already has a domain"),
        ("a in 3..1", "the range 3..1 is empty"),
        ("a, b in 1..2\na != b weight 1,000", "could be a decimal or thousands"),
        ("x,target,weight,prime\n\n1,0,abc,5", "line 3, column 3: found \"abc\""),
        ("x,target,weight,prime\n0.5,0,1,5", "line 2, column 1: found \"0.5\", expected an integer"),
        ("x,target,weight,prime\n1,0,2,5,5", "line 2 has 5 cells"),
        ("x;target;weight;prime\n1;0;1.000;5", "could be a decimal or thousands"),
        ("x,target,weight,prime\n1,0,1,5\n1,1,1,7", "line 3, column 4: found \"7\""),
        ("x,target,weight,prime\n#REF!,0,-1,5", "line 2, column 1: found \"#REF!\""),
        ("x,target,weight,prime\nNaN,0,-1,5", "line 2, column 1: found \"NaN\""),
        ("x,target,weight,row\n1,0,2,\"first\n1,1,2,second", "line 2, column 4: a quote is not closed"),
        ("x,y,target,weight,prime\n1,1,-1,5", "line 2 has 4 cells"),
        ("x,target,weight,role\n1,0,2,5", "line 2, column 4: found \"5\""),
        ("terms,target,weight\nx % 2,0,1", "found \"%\""),
        ("a, b in [1, 2]", "expected a domain"),
        ("a or b\na != b", "line 2, column 3"),
        ("x,x,target,weight", "two columns are named \"x\""),
        ("x,target,weight\n1,0,1", "names no prime"),
        ("x,target\n1,0", "no header row with \"target\" and \"weight\""),
        ("terms,target,weight\nx y,0,1", "line 2, column 1: found \"y\", expected \"+\" or \"-\""),
    ] {
        assert_refused(source, None, words);
    }
}

#[test]
fn each_limit_is_refused_by_name() {
    let names =
        |count: usize, between: &str| (0..count).map(|index| format!("n{index}")).collect::<Vec<_>>().join(between);
    for (source, words) in [
        ("p cnf 200001 1\n1 0".to_owned(), "too many variables"),
        ("p cnf 5 99999999999999999999999\n1 0".to_owned(), "too many rows"),
        ("p cnf 5 1\n4000000000 0".to_owned(), "too many variables"),
        ("p edge 2000000000 1\ne 1 2".to_owned(), "too many variables"),
        ("a in 0..9000000000000000000".to_owned(), "too many rows"),
        (format!("{} in 1..100000", names(21, ", ")), "the limit is 2,000,000"),
        (format!("{0} in 1..2\nalldifferent({0})", names(2_001, ", ")), "too many rows"),
        (format!("{}a{}", "(".repeat(201), ")".repeat(201)), "the limit is 200"),
        ("~".repeat(100_000) + "a", "the limit is 200"),
        (names(18, " xor "), "the limit is 100,000"),
        (names(5_000, " <-> "), "the limit is 100,000"),
        (format!("{}\n", names(15, " xor ")).repeat(200), "too many"),
    ] {
        assert_refused(source, None, words);
    }
    assert_refused(vec![b' '; (64 << 20) + 1], None, "the limit is 64 MB");
    assert_eq!(frame(format!("{}a{}", "(true xor ".repeat(200), ")".repeat(200))).row_count(), 3);
    assert_eq!(frame(names(20_000, " -> ")).row_count(), 40_001);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn damaged_input_is_read_or_refused_within_its_lines(seed: u64, place: prop::sample::Index, noise in "[ -~\n\té…－]{0,6}", kind in prop::sample::select(Kind::ALL)) {
        let source = random_source(seed);
        let (before, after) = source.split_at(place.index(source.len()));
        let damaged = format!("{before}{noise}{after}");
        for kind in [None, Some(kind)] {
            if let Err(error) = Problem::read(&damaged, kind) {
                prop_assert!(error.line().is_none_or(|line| (1..=damaged.lines().count()).contains(&line)), "{}", error);
            }
        }
    }
}
