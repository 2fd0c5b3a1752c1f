//! Recognises well-known formats that are not supported, such as LP, MiniZinc and GraphML. The error names the format
//! and says what to write instead.

use super::account::is_blank;
use super::detect::Finding;
use super::evidence::{Evidence, LOOKED_AT};
use super::numbered;
use super::unparsed_lines::are_column_labels;
use crate::error::Error;
use crate::sudoku::geometry::SIDES;

const AS_MODEL: &str = "write domains and constraints, as in \"x, y in 0..4\" and \"2*x + 3*y <= 12\"";
const AS_EDGES: &str = "write the two ends of one edge on each line";
const AS_CAGES: &str = "write the grid, and then lines such as \"cage 15: r1c3 r1c4\"";

/// An unsupported format that a single line identifies. `is_sign` tests one line, trimmed and in lower case.
struct Format {
    name: &'static str,
    advice: &'static str,
    is_sign: fn(&str) -> bool,
}

/// The number of entries at the start of `FORMATS` whose identifying lines can also occur in the model language.
const LIKE_A_MODEL: usize = 2;
const FORMATS: [Format; 12] = [
    Format { name: "an LP file", advice: AS_MODEL, is_sign: is_lp },
    Format { name: "an OPB file", advice: AS_MODEL, is_sign: is_opb },
    Format { name: "an MPS file", advice: AS_MODEL, is_sign: is_mps },
    Format { name: "a MiniZinc model", advice: AS_MODEL, is_sign: is_minizinc },
    Format { name: "an SMT-LIB script", advice: AS_MODEL, is_sign: is_smt_lib },
    Format { name: "an XCSP instance", advice: AS_MODEL, is_sign: is_xcsp },
    Format { name: "a Matrix Market file", advice: AS_EDGES, is_sign: is_matrix_market },
    Format { name: "a GraphML or GEXF file", advice: AS_EDGES, is_sign: is_xml_graph },
    Format { name: "a Graphviz DOT file", advice: AS_EDGES, is_sign: is_dot },
    Format { name: "a GML file", advice: AS_EDGES, is_sign: is_gml },
    Format { name: "a Pajek file", advice: AS_EDGES, is_sign: is_pajek },
    Format { name: "a packed killer Sudoku", advice: AS_CAGES, is_sign: is_packed_killer },
];

pub fn finding(text: &str) -> Option<Finding> {
    let findings = [by_keywords(text), adjacency_matrix(text), adjacency_list(text), list_of_pairs(text)];
    findings.into_iter().flatten().max_by_key(|finding| finding.evidence)
}

/// Returns an error that names the format, if the text has the keywords of an unsupported one. When a reader has failed
/// on such a text, this error is more helpful than the reader's own.
pub fn refusal(text: &str) -> Option<Error> {
    by_keywords(text)?.verdict.err()
}

fn refused(evidence: Evidence, line: usize, name: &str, advice: &str) -> Finding {
    let predicate = format!("shows that this is {name}, which is not read; {advice}");
    Finding { evidence, verdict: Err(Error::line_that(line, &predicate)) }
}

fn by_keywords(text: &str) -> Option<Finding> {
    const LONGEST_SIGN: usize = 300;
    // MiniZinc is not refused if it holds a Sudoku, because the Sudoku reader takes the clues from the array.
    if super::sudoku::is_in_minizinc(text) {
        return None;
    }
    // A model can look much like an LP or OPB file, but those formats have no domains and do not open with bounds.
    let has_domain = |line: &str| super::model::is_domain(line) || (line.contains(" in ") && line.contains(".."));
    let are_bounds = |line: &str| line.trim_start().starts_with(char::is_numeric) && line.matches('<').count() == 2;
    let is_model =
        content(text).take(10 * LOOKED_AT).any(|(_, line)| !line.starts_with(['\\', '*']) && has_domain(line))
            || content(text).next().is_some_and(|(_, line)| are_bounds(line));
    let formats = if is_model { &FORMATS[LIKE_A_MODEL..] } else { &FORMATS };
    numbered(text).take(10 * LOOKED_AT).find_map(|(number, line)| {
        let start: String = line.trim().chars().take(LONGEST_SIGN).map(|c| c.to_ascii_lowercase()).collect();
        let format = formats.iter().find(|format| (format.is_sign)(&start))?;
        Some(refused(Evidence::Keywords, number, format.name, format.advice))
    })
}

fn starts_with_any(line: &str, starts: &[&str]) -> bool {
    starts.iter().any(|start| line.starts_with(start))
}

fn is_lp(line: &str) -> bool {
    let opens_constraints = ["subject to", "such that", "s.t.", "st."].contains(&line.trim_end_matches(':'));
    let is_objective = starts_with_any(line, &["max:", "min:", "maximize:", "minimize:", "maximise:", "minimise:"]);
    let is_objective = is_objective && line.ends_with(';') && !has_opb_term(line);
    opens_constraints || is_objective || starts_with_any(line, &["obj:", "subject to "]) && line.contains(['+', '='])
}

/// Recognises MPS by `ENDATA` or by the objective's row. The heading `ROWS` is not used, as it could be a line of
/// logic.
fn is_mps(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().collect();
    line == "endata" || (matches!(words[..], ["n", "obj" | "cost" | "objective"]) && line.contains("  "))
}

fn is_minizinc(line: &str) -> bool {
    let declares = (line.starts_with("var ") && line.contains(':')) || line.contains("] of var ");
    let solves = starts_with_any(line, &["solve satisfy", "solve minimize", "solve maximize", "solve ::"]);
    let is_comment = line.starts_with(['#', '%', '/']);
    !is_comment && line.contains(';') && (declares || solves || line.starts_with("include \""))
}

/// Whether the line has a term of OPB: a signed coefficient, a space, and a variable such as `x1`.
fn has_opb_term(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().collect();
    let is_coefficient = |word: &str| word.starts_with(['+', '-']) && word.parse::<i64>().is_ok();
    words.windows(2).any(|pair| is_coefficient(pair[0]) && pair[1].trim_start_matches('~').starts_with('x'))
}

fn is_opb(line: &str) -> bool {
    line.starts_with("* #variable")
        || (starts_with_any(line, &["+", "-", "min:"]) && line.ends_with(';') && has_opb_term(line))
}

fn is_smt_lib(line: &str) -> bool {
    starts_with_any(line, &["(set-logic ", "(declare-fun ", "(declare-const "])
}

fn is_xcsp(line: &str) -> bool {
    line.starts_with("<instance")
}

fn is_matrix_market(line: &str) -> bool {
    line.starts_with("%%matrixmarket") || line.starts_with("%matrixmarket")
}

fn is_xml_graph(line: &str) -> bool {
    line.starts_with('<') && (line.contains("<graphml") || line.contains("<gexf"))
}

fn is_dot(line: &str) -> bool {
    let Some((head, _)) = line.trim_start_matches("strict ").split_once('{') else { return false };
    let head = head.split('"').next().unwrap_or_default();
    let words: Vec<&str> = head.split_whitespace().collect();
    matches!(words[..], ["graph" | "digraph"] | ["graph" | "digraph", _])
        && !head.ends_with("in ")
        && !line.contains("{}")
}

fn is_gml(line: &str) -> bool {
    starts_with_any(line, &["graph [", "graph[", "node [", "edge ["])
}

fn is_pajek(line: &str) -> bool {
    line.starts_with("*vertices")
}

/// Whether the line is a killer Sudoku in the packed form `3x3::k:4608:4608:…`.
fn is_packed_killer(line: &str) -> bool {
    let parts: Vec<&str> = line.splitn(4, ':').collect();
    matches!(parts[..], [size, _, "k", _] if size.contains('x') && size.starts_with(|c: char| c.is_ascii_digit()))
}

fn content(text: &str) -> impl Iterator<Item = (usize, &str)> {
    numbered(text).filter(|(_, line)| !is_blank(line) && !line.trim_start().starts_with(['#', '%']))
}

fn cells(line: &str) -> Vec<&str> {
    line.split(|c: char| c.is_whitespace() || ",;[]{}\"".contains(c)).filter(|cell| !cell.is_empty()).collect()
}

/// Recognises an adjacency matrix, which is a square of zeros and ones or a symmetric square of weights. It may have a
/// title and labels.
fn adjacency_matrix(text: &str) -> Option<Finding> {
    const MOST_VERTICES: usize = 1_500;
    let rows: Vec<(usize, Vec<&str>)> =
        content(text).take(MOST_VERTICES).map(|(number, line)| (number, matrix_cells(line))).collect();
    let rows: Vec<&(usize, Vec<&str>)> = rows.iter().filter(|(_, cells)| !cells.is_empty()).collect();
    let width = rows.last()?.1.len();
    // The matrix is in the last rows. The second try allows for a label at the start of each row.
    let square = square_of(&rows, width).or_else(|| square_of(&rows, width - 1))?;
    let side = square.len();
    let is_binary = square.iter().flatten().all(|&entry| entry == 0.0 || entry == 1.0);
    let is_symmetric = (0..side).all(|row| (0..row).all(|column| square[row][column] == square[column][row]));
    let has_no_loops = (0..side).all(|row| square[row][row] == 0.0);
    let repeats_one = square.iter().any(|row| row.iter().filter(|&&entry| entry == 1.0).count() > 1);
    let is_matrix = if SIDES.contains(&side) {
        has_no_loops && repeats_one && (is_binary || is_symmetric)
    } else {
        is_binary || (is_symmetric && has_no_loops)
    };
    if !is_matrix {
        return None;
    }
    Some(refused(Evidence::Matrix, rows[rows.len() - side].0, "an adjacency matrix", AS_EDGES))
}

fn matrix_cells(line: &str) -> Vec<&str> {
    let cells = cells(line);
    match cells[..] {
        [packed] if packed.len() < 81 && packed.bytes().all(|byte| byte == b'0' || byte == b'1') => {
            packed.matches(['0', '1']).collect()
        }
        _ => cells,
    }
}

fn square_of(rows: &[&(usize, Vec<&str>)], side: usize) -> Option<Vec<Vec<f64>>> {
    const MOST_TITLES: usize = 3;
    let titles = rows.len().checked_sub(side)?;
    let is_heading = |cells: &[&str]| are_column_labels(cells) || cells.len() < 3 || cells[0].parse::<f64>().is_err();
    if side < 3 || titles > MOST_TITLES || !rows[..titles].iter().all(|(_, cells)| is_heading(cells)) {
        return None;
    }
    let width = rows[titles].1.len();
    let entries = |cells: &[&str]| {
        if cells.len() != width {
            return None;
        }
        cells[width.checked_sub(side)?..].iter().map(|cell| cell.parse().ok()).collect::<Option<Vec<f64>>>()
    };
    rows[titles..].iter().map(|(_, cells)| entries(cells)).collect()
}

/// Recognises an adjacency list, whose lines are like `a: b c`, or like `1 2 3` with varying lengths. Each line must
/// start with a different vertex.
fn adjacency_list(text: &str) -> Option<Finding> {
    let mut heads: Vec<&str> = Vec::new();
    let mut lists: Vec<Vec<&str>> = Vec::new();
    let mut are_all_marked = true;
    for (_, line) in content(text).take(LOOKED_AT).filter(|(_, line)| !cells(line).is_empty()) {
        let marked = line.split_once(':').or_else(|| line.split_once("->")).filter(|(head, _)| cells(head).len() == 1);
        are_all_marked &= marked.is_some();
        let mut list = marked.map_or_else(|| cells(line), |(head, rest)| [cells(head), cells(rest)].concat());
        list.truncate(LOOKED_AT);
        list.iter_mut().for_each(|vertex| *vertex = vertex.trim_matches('\''));
        let is_vertex = |word: &&str| word.chars().all(|c| c.is_alphanumeric() || c == '_');
        if list.is_empty() || !list.iter().all(is_vertex) || heads.contains(&list[0]) {
            return None;
        }
        heads.push(list.remove(0));
        lists.push(list);
    }
    let neighbours = lists.iter().flatten().count();
    let with_own_line = lists.iter().flatten().filter(|vertex| heads.contains(vertex)).count();
    let is_ragged = lists.iter().any(|list| list.len() > 1) && lists.iter().any(|list| list.len() != lists[0].len());
    let are_clauses = lists.iter().all(|list| list.last() == Some(&"0"));
    let is_grid = 2 * lists.iter().filter(|list| list.len() + 1 == heads.len()).count() > heads.len();
    let is_closed = heads.len() >= 3 && 10 * with_own_line >= 9 * neighbours;
    let is_list = if are_all_marked { with_own_line > 0 } else { is_ragged && is_closed && !are_clauses && !is_grid };
    if !is_list {
        return None;
    }
    Some(refused(Evidence::Neighbours, content(text).next()?.0, "an adjacency list", AS_EDGES))
}

/// Recognises a list of edges as a program prints it on the first line, such as `[(1, 2), (2, 3)]` or
/// `edges = [["a", "b"], ["b", "c"]]`.
fn list_of_pairs(text: &str) -> Option<Finding> {
    let (number, line) = content(text).next()?;
    let list = &line[line.find(['[', '(', '{'])?..];
    let is_vertex = |word: &str| {
        let name = word.trim().trim_matches(['"', '\'']);
        !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_ ".contains(c))
    };
    let is_pair = |item: &str| item.split_once(',').is_some_and(|(from, to)| is_vertex(from) && is_vertex(to));
    let pieces = list.split(['[', '(', '{', '}', ')', ']']).filter(|piece| !is_blank(piece));
    let items: Vec<&str> = pieces.take(LOOKED_AT).collect();
    (items.len() > 1 && items.into_iter().all(is_pair))
        .then(|| refused(Evidence::Neighbours, number, "a list of edges on one line", AS_EDGES))
}
