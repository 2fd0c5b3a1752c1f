//! Compiles a Sudoku of any size and rules. The puzzle becomes a constraint system with a variable for each cell, a
//! disequality for each pair of cells that must differ, and the linear constraints of any variant rules.

use itertools::Itertools;

use crate::constraints::form::Form;
use crate::constraints::linear::Linear;
use crate::constraints::options::{Objective, Options};
use crate::constraints::system::{Pair, System};
use crate::constraints::values::Values;
use crate::error::{Error, Result};
use crate::frame::Dataframe;
use crate::lists::{Lists, pairs_of};
use crate::rational::Rational;
use crate::sudoku::puzzle::{Marks, Puzzle};
use crate::sudoku::rules::constraints::{Constraints, Sourced};

pub fn compile(puzzle: &Puzzle, options: &Options) -> Result<Dataframe> {
    let geometry = &puzzle.geometry;
    let (mut system, domains, grid) = system_of(puzzle)?;
    system.domains = Lists::default();
    for (cell, (marks, domain)) in puzzle.cells.iter().zip(domains).enumerate() {
        match marks.clue() {
            None => system.domains.push(domain.digits().map(u32::from)),
            Some(digit) => {
                if options.objective == Objective::Expanded {
                    system.domains.push(1..=geometry.side as u32);
                } else {
                    system.domains.push([]);
                }
                system.clues.push((cell, digit.into()));
            }
        }
    }
    add_pairs(&mut system, &grid, options.objective);
    system.compile(options)
}

/// Returns the system of the puzzle's linear constraints and helpers, each cell's domain, and the constraints that the
/// grid keeps for itself.
fn system_of(puzzle: &Puzzle) -> Result<(System, Vec<Marks>, Constraints<'_>)> {
    let geometry = &puzzle.geometry;
    let mut grid = Constraints::of(geometry)?;
    let mut system = std::mem::take(&mut grid.builder).into_system();
    system.names = (0..geometry.cell_count()).map(|cell| geometry.cell_name(cell)).collect();
    let domains = domains(puzzle, &grid, &mut system);
    Ok((system, domains, grid))
}

/// Returns each cell's domain, less the digits that unary rules such as "odd" remove. A rule that would empty a domain
/// becomes a linear constraint instead, so that the cell keeps its wells and the rule is reported as violated.
fn domains(puzzle: &Puzzle, constraints: &Constraints, system: &mut System) -> Vec<Marks> {
    let mut domains: Vec<Marks> = (0..puzzle.cells.len()).map(|cell| puzzle.domain(cell)).collect();
    for &Sourced { what: (cell, kept), origin } in &constraints.digits {
        let left = domains[cell].shared_with(kept);
        if left.is_blank() {
            let forbidden: Values = domains[cell].digits().map(i64::from).collect();
            system.linear.push(Linear { origin, ..Linear::new(&Form::variable(cell), &forbidden.complement()) });
        } else {
            domains[cell] = left;
        }
    }
    domains
}

/// Adds a disequality for each pair of variables that must differ. A pair that several houses or rules ask for is added
/// once, except under [`Objective::PerUnit`].
fn add_pairs(system: &mut System, constraints: &Constraints, objective: Objective) {
    let houses = constraints.geometry.houses();
    let in_houses = houses.iter().flat_map(|house| pairs_of(house)).map(|what| Sourced { what, origin: None });
    let mut pairs: Vec<Sourced<(usize, usize)>> = in_houses.chain(constraints.differences()).collect();
    let is_merged = objective != Objective::PerUnit;
    if is_merged {
        pairs.sort_by_key(|pair| pair.what);
    }
    for same in pairs.chunk_by(|a, b| is_merged && a.what == b.what) {
        let place = system.pairs.len();
        let (left, right) = same[0].what;
        system.pairs.push(Pair { left: left as u32, right: right as u32, weight: Rational::ONE, line: 0 });
        system.pair_origins.extend(same.iter().filter_map(|pair| pair.origin).dedup().map(|origin| (place, origin)));
    }
}

impl Puzzle {
    /// Writes the puzzle in the model language.
    ///
    /// # Errors
    /// If the puzzle does not compile.
    pub fn to_alldiff_text(&self) -> Result<String, Error> {
        let (system, domains, constraints) = system_of(self)?;
        let names = system.all_names();
        let list = |variables: &[usize]| variables.iter().map(|&variable| &names[variable]).join(", ");
        let side = self.geometry.side;
        let houses = self.geometry.houses();
        let is_free = |cell: usize| domains[cell].digits().count() == side;

        let mut text = "# A Sudoku: a blank takes any digit, and a clue only its own.\n".to_owned();
        for cells in houses[..side].iter().flat_map(|row| row.chunk_by(|&a, &b| is_free(a) && is_free(b))) {
            let domain = if is_free(cells[0]) {
                format!("1..{side}")
            } else {
                format!("{{{}}}", domains[cells[0]].digits().join(", "))
            };
            text += &format!("{} in {domain}\n", list(cells));
        }
        for (name, helper) in names[self.cells.len()..].iter().zip(&system.helpers) {
            text += &format!("{name} in {}..{}\n", helper.range.0, helper.range.1);
        }
        text += "# The rows, the columns, the boxes, and then any further rules.\n";
        for unit in houses.iter().chain(constraints.units.iter().map(|unit| &unit.what)).filter(|unit| unit.len() > 1) {
            text += &format!("alldifferent({})\n", list(unit));
        }
        for Sourced { what: (a, b), .. } in &constraints.pairs {
            text += &format!("{} != {}\n", names[*a], names[*b]);
        }
        for linear in &system.linear {
            text += &format!("{} {}\n", linear.form_text(|variable| names[variable].clone()), linear.relation_text());
        }
        Ok(text)
    }
}
