//! Plain edge lists: two vertices to a line, numbered from 0 or 1 or named, perhaps under a heading.

use super::{Names, column_of, numbered, tidy_name};
use crate::compile::graph::{Graph, GraphBuilder};
use crate::error::{Error, Result};
use crate::limits;

const HEADINGS: [[&str; 2]; 8] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["node1", "node2"],
    ["node_1", "node_2"],
    ["vertex1", "vertex2"],
    ["id_1", "id_2"],
    ["start", "end"],
];

struct Line<'a> {
    number: usize,
    text: &'a str,
    words: Vec<&'a str>,
}

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let is_content = |(_, line): &(usize, &str)| {
        let is_empty = line.chars().all(|c| c.is_whitespace() || c == ',' || c == ';');
        let is_remark = line.trim_start().starts_with(['#', '%']) || line.starts_with("//");
        // Excel may name its separator above the table.
        !is_empty && !is_remark && !line.starts_with("sep=")
    };
    numbered(text).filter(is_content).map(|(number, text)| Line { number, text, words: words(text) })
}

fn words(line: &str) -> Vec<&str> {
    // NetworkX writes an edge's attributes after it.
    let line = line
        .split(['{', '#'])
        .next()
        .unwrap_or_default()
        .trim_matches(|c: char| c.is_whitespace() || "()[],;".contains(c));
    let parts = line.split(separator(line)).map(|word| word.trim().trim_matches(['"', '\'']));
    parts.filter(|word| word.contains(|c: char| !c.is_whitespace() && !c.is_control())).take(20).collect()
}

fn separator(line: &str) -> &'static str {
    let inner = line.trim_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
    ["\t", ",", ";", " -- ", " - "].into_iter().find(|separator| inner.contains(separator)).unwrap_or(" ")
}

/// How many lines of titles stand above a table. A title fills one cell of its sheet, and an edge fills two.
fn titles(text: &str) -> usize {
    const MOST_TITLES: usize = 5;
    const ROWS_LOOKED_AT: usize = 200;
    let has_cells = |line: &Line| separator(line.text) != " ";
    let count = lines(text).take_while(|line| !has_cells(line) && !line.words.iter().all(is_number));
    let count = count.take(MOST_TITLES).count();
    let table: Vec<Line> = lines(text).skip(count).take(ROWS_LOOKED_AT).collect();
    if !table.is_empty() && table.iter().all(has_cells) { count } else { 0 }
}

/// An unknown heading cannot be told from an edge, but its words are found nowhere else.
fn possible_heading(edges: &[(usize, [&str; 2])]) -> Option<String> {
    let [(line, ends), others @ ..] = edges else { return None };
    let is_alone = others.len() > 1 && !others.iter().any(|(_, other)| other.iter().any(|end| ends.contains(end)));
    (is_alone && !ends.iter().any(is_number))
        .then(|| format!("line {line} is read as an edge; if it is a heading, write \"source,target\" there"))
}

fn is_number(word: &&str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

/// The places of the two ends, if the line heads a table of edges.
fn heading(line: &Line) -> Option<[usize; 2]> {
    let place = |name: &str| line.words.iter().position(|word| word.eq_ignore_ascii_case(name));
    HEADINGS.iter().find_map(|[first, second]| Some([place(first)?, place(second)?]))
}

/// Whether the text is a table headed as edges, which no `prime` column makes a dataframe.
pub(super) fn is_headed(text: &str) -> bool {
    lines(text).nth(titles(text)).is_some_and(|line| {
        heading(&line).is_some() && !line.words.iter().any(|word| word.eq_ignore_ascii_case("prime"))
    })
}

pub(super) fn resembles(text: &str) -> bool {
    let is_vertex = |word: &&str| !word.contains(|c: char| "=!<>&|~^()*+".contains(c)) && !word.starts_with('-');
    let is_edge = |line: &Line| {
        line.words.len() == 2 && line.words.iter().all(is_vertex) && !super::logic::is_compound(line.text)
    };
    let opening: Vec<Line> = lines(text).take(200).collect();
    let edges = opening.iter().filter(|line| is_edge(line)).count();
    // Unit clauses with no header look the same.
    let are_clauses = opening.iter().all(|line| line.words.last() == Some(&"0"));
    let is_numbered = opening.iter().any(|line| line.words.iter().all(is_number));
    10 * edges > 7 * opening.len() && !are_clauses && (is_numbered || edges > 1)
}

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Graph> {
    let mut body = lines(text).skip(titles(text)).peekable();
    let first = body.peek().ok_or_else(|| Error::new("found no edges, and no \"p edge\" header"))?;
    if titles(text) > 0 {
        warnings.push(format!("what stands above line {} is read as a title, and left out", first.number));
    }
    let (columns, width) = (heading(first), first.words.len());
    let stated_size = stated_size(text).filter(|_| columns.is_none());
    let is_title = !first.words.iter().any(is_number)
        && lines(text).nth(1).is_some()
        && lines(text).skip(1).all(|line| line.words.iter().all(is_number));
    if columns.is_some() && width > 2 {
        warnings.push("only the two ends of each edge are read; the other columns are left out".to_owned());
    } else if columns.is_none() && (stated_size.is_some() || is_title) {
        warnings.push(format!("line {} is read as a heading, and not as an edge", first.number));
    }
    let body = body.skip(usize::from(columns.is_some() || stated_size.is_some() || is_title));
    let edges: Vec<(usize, [&str; 2])> =
        body.map(|line| Ok((line.number, ends(&line, columns)?))).collect::<Result<_>>()?;
    if columns.is_none() {
        warnings.extend(possible_heading(&edges));
    }

    let vertices = || edges.iter().flat_map(|edge| edge.1);
    let numbers: Option<Vec<usize>> =
        vertices().map(|word| word.parse().ok().filter(|&number| number < 200_000)).collect();
    let mut names = Names::default();
    if let Some(numbers) = &numbers {
        let first = usize::from(!numbers.contains(&0));
        let last = numbers.iter().copied().max().unwrap_or(0).max((stated_size.unwrap_or(0) + first).saturating_sub(1));
        for number in first..=last {
            names.number(&format!("v{number}"))?;
        }
    }
    let mut builder = GraphBuilder::default();
    for (line, ends) in &edges {
        let name = |word: &str| match word.parse::<usize>() {
            Ok(number) if numbers.is_some() => format!("v{number}"),
            _ => tidy_name(word),
        };
        let mut vertex = |word: &str| names.number(&name(word)).map_err(|error| error.placed(*line, 1));
        builder.add(vertex(ends[0])?, vertex(ends[1])?, *line)?;
    }
    Ok(Graph { vertices: names.list.len(), names: names.list, ..builder.finish(warnings) })
}

fn ends<'a>(line: &Line<'a>, columns: Option<[usize; 2]>) -> Result<[&'a str; 2]> {
    if let Some(extra) = line.words.get(2).filter(|_| columns.is_none()) {
        return Err(Error::expected(line.number, column_of(line.text, extra), extra, "only two vertices on a line"));
    }
    let [a, b] = columns.unwrap_or([0, 1]).map(|column| line.words.get(column).copied());
    let ends = a
        .zip(b)
        .ok_or_else(|| Error::line_that(line.number, "has too few vertices; expected the two ends of an edge"))?;
    Ok(ends.into())
}

/// The number of vertices, if the first line gives that and the number of edges below it.
fn stated_size(text: &str) -> Option<usize> {
    let numbers = |line: Line| line.words.iter().map(|word| word.parse().ok()).collect::<Option<Vec<usize>>>();
    let [vertices, edges] = numbers(lines(text).next()?)?[..] else { return None };
    let highest = lines(text).skip(1).map(|line| numbers(line)?.into_iter().max()).max()??;
    let is_size =
        lines(text).count() == edges.checked_add(1)? && (highest..=highest.saturating_add(1)).contains(&vertices);
    (is_size && limits::VARIABLES.check(vertices).is_ok()).then_some(vertices)
}
