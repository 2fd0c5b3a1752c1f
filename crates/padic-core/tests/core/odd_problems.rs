//! Small problems that are made to be odd, each with its meaning written out apart from any compiler.

use padic_core::random::Random;
use padic_core::{Item, Kind, Labels, Options};

use crate::support::*;

type Rule = Box<dyn Fn(&[i64]) -> bool>;

pub struct OddProblem {
    pub text: String,
    pub kind: Kind,
    pub options: Options,
    /// The points that meet whatever cannot be taken out.
    pub points: Vec<Vec<i64>>,
    pub items: Vec<(Item, Rule)>,
}

impl OddProblem {
    pub fn new(seed: u64) -> Self {
        let random = &mut Random::new(seed);
        let mut problem = match random.below(9) {
            0..=3 => linear(random),
            4 | 5 => table(random),
            6 => clauses(random),
            7 => graph(random),
            _ => killer(random),
        };
        if random.below(4) == 0 && problem.kind != Kind::Frame {
            problem.options.prime = Some(random.pick(&[2, 3, 5]).try_into().unwrap());
        }
        if random.below(6) == 0 {
            problem.options.weight = Some(number(random.pick(&["1", "1/2", "3"])));
        }
        problem
    }

    pub fn count_keeping(&self, is_kept: impl Fn(Item) -> bool) -> usize {
        let holds = |point: &&Vec<i64>| self.items.iter().all(|(item, rule)| !is_kept(*item) || rule(point));
        self.points.iter().filter(holds).count()
    }

    fn on(kind: Kind, text: String, domains: &[Vec<i64>]) -> Self {
        let mut points = vec![Vec::new()];
        for domain in domains {
            points =
                points.iter().flat_map(|start| domain.iter().map(move |&last| [start, &[last][..]].concat())).collect();
        }
        Self { text, kind, options: Options::default(), points, items: Vec::new() }
    }

    fn add_line(&mut self, line: String, rule: impl Fn(&[i64]) -> bool + 'static) {
        self.text += &(line + "\n");
        self.items.push((Item::Line(self.text.lines().count()), Box::new(rule)));
    }
}

const DOMAINS: [&[i64]; 9] = [&[0, 1], &[0, 1], &[1, 2], &[3], &[0], &[1, 2, 3], &[-2, 0, 3], &[1, 70], &[0, 1, 2, 5]];

fn domains(random: &mut Random) -> Vec<Vec<i64>> {
    let shared = random.pick(&DOMAINS);
    let count = 1 + random.below(5);
    (0..count).map(|_| if random.below(2) == 0 { shared } else { random.pick(&DOMAINS) }.to_vec()).collect()
}

/// So many different variables, or all that there are.
fn some_of(random: &mut Random, variables: usize, count: usize) -> Vec<usize> {
    let mut chosen: Vec<usize> = (0..variables).collect();
    random.shuffle(&mut chosen);
    chosen.truncate(count);
    chosen
}

/// A form as text, and its value at a point.
fn form(random: &mut Random, variables: &[usize]) -> (String, impl Fn(&[i64]) -> i64 + use<>) {
    let terms: Vec<(usize, i64)> = variables.iter().map(|&own| (own, random.pick(&[1, 1, -1, 2, -3]))).collect();
    let text: String = terms.iter().map(|(variable, factor)| format!(" {factor:+}*v{variable}")).collect();
    let value = move |point: &[i64]| terms.iter().map(|&(variable, factor)| factor * point[variable]).sum();
    (text.trim().trim_start_matches('+').to_owned(), value)
}

fn linear(random: &mut Random) -> OddProblem {
    let domains = domains(random);
    let declare = |(variable, domain): (usize, &Vec<i64>)| {
        format!("v{variable} in {{{}}}\n", domain.iter().map(i64::to_string).collect::<Vec<_>>().join(", "))
    };
    let mut problem = OddProblem::on(Kind::Alldiff, domains.iter().enumerate().map(declare).collect(), &domains);
    let shapes = some_of(random, 4, 1 + domains.len() % 3);
    for _ in 0..random.below(6) {
        let weight = random.pick(&["", "", "", " weight 2", " weight 0.5", " weight 40"]);
        let width = 1 + random.below(3);
        let scope = some_of(random, domains.len(), width);
        match (random.pick(&shapes), &scope[..]) {
            (0, &[a, b, ..]) => problem.add_line(format!("v{a} != v{b}{weight}"), move |x| x[a] != x[b]),
            (1, &[a, b, c]) => problem.add_line(format!("alldifferent(v{a}, v{b}, v{c})"), move |x| {
                x[a] != x[b] && x[b] != x[c] && x[a] != x[c]
            }),
            (0..=2, &[a, ..]) => {
                let value = random.pick(&domains[a]);
                problem.add_line(format!("v{a} != {value}{weight}"), move |x| x[a] != value);
            }
            _ => {
                let (text, value) = form(random, &scope);
                let target = random.below(9) as i64 - 3;
                let sign = random.pick(&["=", "!=", "<=", ">"]);
                problem.add_line(format!("{text} {sign} {target}{weight}"), move |x| match sign {
                    "=" => value(x) == target,
                    "!=" => value(x) != target,
                    "<=" => value(x) <= target,
                    _ => value(x) > target,
                });
            }
        }
    }
    problem
}

fn table(random: &mut Random) -> OddProblem {
    let domains = domains(random);
    let prime = random.pick(&[2, 3, 5, 1009, 1009, 1009]);
    let depth = random.pick(&[1, 3, 100, 100, 100]);
    let mut text = "terms,target,weight,role,prime\n".to_owned();
    for (variable, domain) in domains.iter().enumerate() {
        for value in domain {
            text += &format!("v{variable},{value},{depth},well,{prime}\n");
        }
    }
    let mut problem = OddProblem::on(Kind::Frame, text, &domains);
    for _ in 0..random.below(6) {
        let width = random.below(4);
        let scope = some_of(random, domains.len(), width);
        let (text, value) = form(random, &scope);
        let text = if scope.is_empty() { "0*v0".to_owned() } else { text };
        let target = random.below(4) as i64;
        let weight = random.pick(&[-1, -1, -4, 0, 1, 3]);
        let rule = move |x: &[i64]| weight == 0 || (value(x) == target) == (weight > 0);
        problem.add_line(format!("{text},{target},{weight},interaction,{prime}"), rule);
    }
    problem
}

fn clauses(random: &mut Random) -> OddProblem {
    let used = random.below(6);
    let declared = used + random.below(3);
    let count = random.below(12);
    let is_weighted = random.below(2) == 0;
    let kind = if is_weighted { Kind::Wcnf } else { Kind::Cnf };
    let mut problem = OddProblem::on(kind, format!("p {kind} {declared} {count}\n"), &vec![vec![0, 1]; declared]);
    problem.options.labels = random.pick(Labels::ALL);
    for clause in random_clauses(random, used, count, 4) {
        let weight = if is_weighted { random.pick(&["1 ", "2 ", "30 "]) } else { "" };
        let literals: String = clause.iter().map(|literal| format!("{literal} ")).collect();
        let holds = |x: &[i64], literal: i32| (x[literal.unsigned_abs() as usize - 1] == 0) == (literal > 0);
        problem.add_line(format!("{weight}{literals}0"), move |x| clause.iter().any(|&literal| holds(x, literal)));
    }
    problem
}

fn graph(random: &mut Random) -> OddProblem {
    let vertices = 2 + random.below(4);
    let colours = 1 + random.below(3);
    let edges = random.below(9);
    let domains = vec![(1..=colours as i64).collect(); vertices];
    let mut problem = OddProblem::on(Kind::Col, format!("p edge {vertices} {edges}\n"), &domains);
    problem.options.colours = Some(colours);
    for _ in 0..edges {
        let [a, b] = some_of(random, vertices, 2)[..] else { unreachable!() };
        problem.add_line(format!("e {} {}", a + 1, b + 1), move |x| x[a] != x[b]);
    }
    problem
}

/// Every full 4 by 4 grid.
fn full_grids() -> Vec<Vec<i64>> {
    let are_peers = |a: usize, b: usize| a / 4 == b / 4 || a % 4 == b % 4 || (a / 8, a % 4 / 2) == (b / 8, b % 4 / 2);
    let mut grids: Vec<Vec<i64>> = vec![Vec::new()];
    for cell in 0..16 {
        let fits = |grid: &[i64], digit: i64| (0..cell).all(|other| !are_peers(cell, other) || grid[other] != digit);
        let extended = |grid: &Vec<i64>| -> Vec<Vec<i64>> {
            (1..=4).filter(|&digit| fits(grid, digit)).map(|digit| [grid, &[digit][..]].concat()).collect()
        };
        grids = grids.iter().flat_map(extended).collect();
    }
    grids
}

fn killer(random: &mut Random) -> OddProblem {
    let points = full_grids();
    let mut digits = points[random.below(points.len())].clone();
    if random.below(3) == 0 {
        digits[random.below(16)] = 1 + random.below(4) as i64;
    }
    let blank_count = random.below(5);
    let blanks = some_of(random, 16, blank_count);
    let mut problem = OddProblem { points, ..OddProblem::on(Kind::Sudoku, String::new(), &[]) };
    for (cell, &digit) in digits.iter().enumerate() {
        if blanks.contains(&cell) {
            problem.text += ".";
        } else {
            problem.text += &digit.to_string();
            problem.items.push((Item::Cell(cell), Box::new(move |x| x[cell] == digit)));
        }
        problem.text += if cell % 4 == 3 { "\n" } else { " " };
    }
    for cage in 0..random.below(4) {
        let size = 1 + random.below(3);
        let cells = some_of(random, 16, size);
        let total = cells.iter().map(|&cell| digits[cell]).sum::<i64>() + random.pick(&[0, 0, 0, 1, 9]);
        let names: String = cells.iter().map(|cell| format!(" r{}c{}", cell / 4 + 1, cell % 4 + 1)).collect();
        problem.text += &format!("cage {total}:{names}\n");
        let rule = move |x: &[i64]| {
            let are_different = cells.iter().all(|&a| cells.iter().all(|&b| a == b || x[a] != x[b]));
            are_different && cells.iter().map(|&cell| x[cell]).sum::<i64>() == total
        };
        problem.items.push((Item::Rule(cage), Box::new(rule)));
    }
    problem
}
