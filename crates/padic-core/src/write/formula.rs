//! Writes a formula as lines of the logic language, or as DIMACS.

use super::{in_backticks, is_plain};
use crate::problem::formula::{Formula, Literal, variable_of};
use crate::read::logic::{is_logic_name, is_reserved};

pub fn as_dimacs(formula: &Formula) -> String {
    // A weighted formula with no variables has no `h` line to identify it as WCNF, so it needs a header.
    if formula.names.is_empty() && formula.is_weighted() {
        return format!("p wcnf 0 {}\n{}", formula.clauses.len(), formula.to_dimacs());
    }
    formula.to_dimacs()
}

pub fn as_logic(formula: &Formula) -> String {
    let names: Vec<String> = formula.names.iter().map(|name| logic_name(name)).collect();
    let mut text = String::new();
    if formula.clauses.is_empty() || !uses_variables_in_order(formula) {
        let operands: Vec<&str> = ["true"].into_iter().chain(names.iter().map(String::as_str)).collect();
        text += &format!("{}  # the variables, in order\n", operands.join(" or "));
    }
    let literal = |&literal: &Literal| {
        let name = &names[variable_of(literal)];
        if literal < 0 { format!("not {name}") } else { name.clone() }
    };
    for clause in formula.clauses.iter() {
        let literals: Vec<String> = clause.iter().map(literal).collect();
        text += &if literals.is_empty() { "false".to_owned() } else { literals.join(" or ") };
        text += "\n";
    }
    text
}

/// Returns a variable's name as it must be written in logic: in backticks if it is reserved or is not a plain word.
pub fn logic_name(name: &str) -> String {
    if is_plain(name) && name.chars().all(is_logic_name) && !is_reserved(name) {
        name.to_owned()
    } else {
        in_backticks(name)
    }
}

fn uses_variables_in_order(formula: &Formula) -> bool {
    let mut seen = 0;
    for &literal in formula.clauses.iter().flatten() {
        if variable_of(literal) > seen {
            return false;
        }
        seen = seen.max(variable_of(literal) + 1);
    }
    seen == formula.names.len()
}
