//! Groups a model's variables into vectors, matrices and a plain list, as they were declared, so that they can be
//! drawn.

use itertools::Itertools;
use padic_core::compile::Array;
use padic_core::sudoku::Geometry;

use crate::state::run::compiled::Compiled;

/// A sparse matrix with more cells than this for each variable is drawn as a list.
const MOST_CELLS_FOR_AN_ENTRY: usize = 4;

pub enum Shape {
    /// A one-dimensional array. Each entry is an index and its variable.
    Vector {
        name: String,
        entries: Vec<(i64, usize)>,
    },
    /// The cells are in row-major order, and each holds its variable if it has one.
    Matrix {
        name: String,
        columns: usize,
        cells: Vec<Option<usize>>,
    },
    List(Vec<usize>),
}

impl Shape {
    pub fn of(compiled: &Compiled) -> Vec<Self> {
        let names = &compiled.frame.names()[..compiled.problem.own_coefficients(&compiled.frame)];
        if let Some(grid) = sent_grid(names) {
            return vec![grid];
        }
        let mut is_shaped = vec![false; names.len()];
        let mut shapes = Vec::new();
        for array in compiled.problem.arrays() {
            let Some(shape) = Self::of_array(array) else { continue };
            array.entries.iter().for_each(|entry| is_shaped[entry.1] = true);
            shapes.push(shape);
        }
        let rest: Vec<usize> = is_shaped.iter().positions(|is_shaped| !is_shaped).collect();
        shapes.extend((!rest.is_empty()).then_some(Self::List(rest)));
        shapes
    }

    fn of_array(Array { name, entries, .. }: &Array) -> Option<Self> {
        let name = name.clone();
        match entries.iter().map(|entry| entry.0.len()).all_equal_value().ok()? {
            1 => Some(Self::Vector {
                name,
                entries: entries.iter().map(|(indices, variable)| (indices[0], *variable)).collect(),
            }),
            2 => {
                let [rows, columns]: [Vec<i64>; 2] =
                    [0, 1].map(|axis| entries.iter().map(|entry| entry.0[axis]).sorted().dedup().collect());
                if rows.len() * columns.len() > MOST_CELLS_FOR_AN_ENTRY * entries.len() {
                    return None;
                }
                let variable_at = |(&row, &column)| {
                    entries.binary_search_by(|entry| entry.0[..].cmp(&[row, column])).ok().map(|place| entries[place].1)
                };
                Some(Self::Matrix {
                    name,
                    columns: columns.len(),
                    cells: rows.iter().cartesian_product(&columns).map(variable_at).collect(),
                })
            }
            _ => None,
        }
    }
}

/// Recognises the variables of a model that was sent from the Sudoku page by their names, and arranges them as that
/// grid.
fn sent_grid(names: &[String]) -> Option<Shape> {
    let geometry = Geometry::plain(Some(names.len().isqrt()).filter(|&side| side >= 4)?);
    let place = |cell: usize| names.iter().position(|name| *name == geometry.cell_name(cell)).map(Some);
    let cells: Vec<Option<usize>> = (0..geometry.cell_count()).map(place).collect::<Option<_>>()?;
    Some(Shape::Matrix { name: String::new(), columns: geometry.side, cells })
}
