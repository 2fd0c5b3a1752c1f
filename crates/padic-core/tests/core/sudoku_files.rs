use padic_core::sudoku::{Grid, STANDARD};
use padic_core::{Kind, Problem};

use crate::support::assert_refused;

#[track_caller]
fn puzzles(text: &str) -> Vec<Grid> {
    let problems = Problem::read(text, None).unwrap_or_else(|error| panic!("{error}\n{text}"));
    problems
        .iter()
        .map(|problem| problem.puzzle().unwrap_or_else(|| panic!("not a Sudoku:\n{text}")).classic().unwrap())
        .collect()
}

/// Each row is `before`, its cells with `between` them, and `after`. A `#` there is the row's number, and `@` its letter.
fn rows(grid: &Grid, blank: &str, [before, between, after]: [&str; 3]) -> String {
    let row = |(index, cells): (usize, &[u8])| {
        let cells: Vec<String> =
            cells.iter().map(|&digit| if digit == 0 { blank.to_owned() } else { digit.to_string() }).collect();
        let before =
            before.replace('#', &(index + 1).to_string()).replace('@', &char::from(b'A' + index as u8).to_string());
        format!("{before}{}{after}", cells.join(between))
    };
    grid.0.chunks(9).enumerate().map(row).collect()
}

/// Empty rows and columns at both edges and in the middle, which a reader could take for margins.
fn sparse() -> Grid {
    Grid(std::array::from_fn(|cell| {
        if [0, 4, 8].contains(&(cell / 9)) || [0, 8].contains(&(cell % 9)) { 0 } else { STANDARD.0[cell] }
    }))
}

fn layouts(grid: &Grid) -> Vec<String> {
    let line = grid.to_string();
    let laid = |blank, parts| rows(grid, blank, parts);
    let zeros = line.replace('.', "0");
    let boxed = |rule: &str, bar: &str| {
        let row = |cells: &[u8]| {
            cells.chunks(3).map(|three| format!("{bar} {} ", String::from_utf8_lossy(three))).collect::<String>()
                + bar
                + "\n"
        };
        line.as_bytes()
            .chunks(27)
            .map(|band| format!("{rule}\n{}", band.chunks(9).map(row).collect::<String>()))
            .collect::<String>()
            + rule
    };
    let mut all = vec![
        line.clone(),
        format!("17,{zeros},9.2\n"),
        format!("{} Wikipedia example puzzle", line.replace("...", "…")),
        format!("id;puzzle;rating\nabc-12;\"{line}\";hard"),
        format!("{line} # from Tuesday's paper, 12345"),
        format!("https://example.org/play?id=7&board={zeros}#top"),
        format!("#sudoku?v=1&seed=3&puzzle={zeros}"),
        format!("const puzzle = '{}';", line.replace('.', "-")),
        boxed("+-----+-----+-----+", "|"),
        boxed("╠═════╬═════╬═════╣", "║"),
        boxed(".-----.-----.-----.", "|"),
        boxed("===================", "!"),
        format!("Puzzle 4182\n2024-03-15\n\n{}Rating: 3.5", laid("_", ["", " ", "\n"])),
        format!("[Puzzle]\n{}[State]\n{}", laid(".", ["", "", "\n"]), laid("1", ["", "", "\n"])),
        format!("; a remark\n// another\n% a third\n/* and\n123456789\n*/\n{}", laid("x", ["", "", "\r"])),
        format!("  1 2 3 4 5 6 7 8 9\n{}", laid(".", ["@ ", " ", "\n"])),
        format!("    1 2 3 4 5 6 7 8 9\n{}", laid("*", ["# | ", " ", "\n"])),
        laid("0", ["Row #: ", " ", "\n"]),
        laid("-", ["", " ", "\n"]),
        laid(".", ["", "", "/"]),
        laid("0", ["", " ", " "]),
        laid("0", ["", ",", ","]),
        laid("0", ["", ".0;", "E+00\n"]),
        format!("board = [\n{}]", laid("0", ["    [", ", ", "],\n"])),
        format!("grid = np.array([{}])", laid("None", ["[", ", ", "],\n"])),
        format!("int grid[9][9] = {{\n{}}};", laid("0", ["  {", ", ", "}, // row\n"])),
        format!("[{}]", laid(".", ["[\"", "\",\"", "\"],"])),
        format!("let rows = [\n{}];", laid(".", ["  \"", "", "\",\n"])),
        format!("|A|B|C|D|E|F|G|H|I|\n|---|---|---|---|---|---|---|---|---|\n{}", laid(" ", ["| ", " | ", " |\n"])),
        laid(" ", ["│ ", " │ ", " │\n├───┼───┼───┼───┼───┼───┼───┼───┼───┤\n"]),
        format!("\\begin{{tabular}}{{ccc}}\n\\hline\n{}\\end{{tabular}}", laid("", ["", " & ", " \\\\ \\hline\n"])),
        format!(",0,1,2,3,4,5,6,7,8\n{}", laid("", ["#,", ",", "\n"])),
        format!(",c1,c2,c3,c4,c5,c6,c7,c8,c9\n{}", laid("", ["r#,", ",", "\n"])),
    ];
    for separator in [",", ";", "\t"] {
        let sheet = laid("", ["", separator, "\r\n"]);
        let margin = separator.repeat(8);
        // With an empty first row as well, a margin below would be ambiguous.
        all.extend((grid.0[0] != 0).then(|| format!("{margin}\n{sheet}{margin}\n{margin}\n")));
        all.extend([format!("Sunday{margin}\n{sheet}"), laid("0", [separator, separator, "\n"]), sheet]);
    }
    all
}

#[test]
fn every_layout_gives_the_same_puzzle() {
    for grid in [STANDARD, sparse()] {
        for text in layouts(&grid) {
            assert_eq!(puzzles(&text), [grid], "\n{text}");
        }
    }
}

#[test]
fn a_file_may_hold_many_puzzles() {
    let first = STANDARD;
    let second = sparse();
    let [a, b] = [first, second].map(|grid| rows(&grid, "0", ["", "", "\n"]));
    let [c, d] = [first, second].map(|grid| rows(&grid, "", ["", ",", "\n"]));
    for text in [
        format!("{first}\n{second}"),
        format!("Grid 01\n{a}Grid 02\n{b}"),
        format!("{a}\n{b}"),
        format!("{a}{b}"),
        format!("One,,,,,,,,\n{c}Two,,,,,,,,\n{d}"),
    ] {
        assert_eq!(puzzles(&text), [first, second], "\n{text}");
    }
    let solution = crate::support::completion(&first);
    assert_eq!(puzzles(&format!("{solution} {first}")), [first]);
    assert_eq!(puzzles(&format!("quizzes,solutions\n{first},{solution}")), [first]);
}

#[test]
fn a_bad_grid_is_refused_with_its_place() {
    let line = STANDARD.to_string();
    let grid = rows(&STANDARD, ".", ["", "", "\n"]);
    let sheet = rows(&sparse(), "", ["", ",", "\n"]);
    for (text, words) in [
        (format!("{line}\n{} Wikipedia example puzzle", line.replacen("4", "O", 1)), "line 2, column 37: found \"O\""),
        (format!("{line}\n{}", &line[..38]), "line 2 has 38 cells"),
        (format!("{line}\n{}", line.replace('.', "o")), "line 2, column 3: found \"o\""),
        (format!("{grid}\n{}", grid.replace('.', "o")), "line 11, column 3: found \"o\""),
        (format!("{grid}\n{}", grid.replace('.', " ")), "line 11 has 3 cells"),
        (format!("1,{}", &line[..80]), "line 1 has 80 cells"),
        (format!("{} 1.2", &line[..78]), "line 1 has 78 cells"),
        (
            format!("Title,,,,,,,,\n,,,,,,,,\n{}", sheet.trim_end_matches(['\n', ',']).to_owned() + ",,,"),
            "could be the grid's first row or a margin",
        ),
        (line[..80].to_owned(), "line 1 has 80 cells"),
        (format!("{line}\n{line}5"), "line 2 has 82 cells"),
        (line.replacen('7', "q", 1), "line 1, column 5: found \"q\""),
        (grid.replacen("53..7....", "53..7...", 1), "line 1 has 8 cells"),
        (grid.replacen("4..8.3..1", "4..8.3...1", 1), "line 5 has 10 cells"),
        (grid.replacen("....8..79", "....8..7", 1), "line 9 has 8 cells"),
        (grid.replacen("195", "1o5", 1), "line 2, column 5: found \"o\""),
        (grid[..80].to_owned(), "line 1 starts a grid of 8 rows"),
        (format!("{grid}\n{}", rows(&STANDARD, ".", ["", "", ".\n"])), "line 11 has 10 cells"),
        (sheet.replacen(",9,8", ",9,10", 1), "line 3, column 3: found \"10\""),
        (format!(",,,,,,,,\n{sheet}"), "could be the grid's first row or a margin"),
        (rows(&sparse(), "", [",", ",", "\n"]), "could be the grid's first or a margin"),
    ] {
        assert_refused(&text, None, words);
    }
    assert_refused("hello", Some(Kind::Sudoku), "found no Sudoku");
}

#[test]
fn clashing_clues_are_accepted_with_a_warning() {
    let problem = &Problem::read(format!("7.7{}", ".".repeat(78)), None).unwrap()[0];
    assert_eq!(problem.warnings(), ["the clues clash: r1c1 and r1c3"]);
}
