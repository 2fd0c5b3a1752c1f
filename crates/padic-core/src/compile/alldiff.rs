//! All-different systems in list-colouring form: a well for each allowed value, a negative row for each pair.

use super::Options;
use crate::error::Result;
use crate::frame::{Dataframe, Role, Term};
use crate::limits;
use crate::lists::Lists;
use crate::prime::Prime;
use crate::rational::Rational;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct System {
    pub names: Vec<String>,
    /// The user's name for each of the values 1 to q.
    pub values: Vec<String>,
    /// Each variable's allowed values, relabelled 1 to q.
    pub domains: Lists<u32>,
    /// The source line of each domain, where there is a source.
    pub domain_lines: Vec<u32>,
    /// Variables whose value is also pinned by a row of its own.
    pub clues: Vec<(usize, u32)>,
    pub pairs: Vec<Pair>,
    /// Places in `pairs`, with further lines that state those pairs too.
    pub restated: Vec<(usize, u32)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pair {
    pub left: u32,
    pub right: u32,
    pub weight: Rational,
    pub line: u32,
}

impl System {
    pub fn compile(&self, options: &Options) -> Result<Dataframe> {
        limits::ROWS.check(self.domains.total() + self.clues.len() + self.pairs.len())?;
        let mut incident = vec![Rational::ZERO; self.names.len()];
        for pair in &self.pairs {
            incident[pair.left as usize] += &pair.weight;
            incident[pair.right as usize] += &pair.weight;
        }
        let weight = options.pinning_weight(&incident)?;
        let mut frame = Dataframe::new(options.prime.unwrap_or(Prime::above(self.values.len())), self.names.clone());
        let mut clues = self.clues.iter().peekable();
        for (variable, domain) in self.domains.iter().enumerate() {
            let clue = clues.next_if(|clue| clue.0 == variable).map(|clue| (Role::Clue, clue.1));
            let line = self.domain_lines.get(variable).copied().unwrap_or(0);
            for (role, value) in domain.iter().map(|&value| (Role::Well, value)).chain(clue) {
                frame.push(role, [Term::new(variable, 1)], i64::from(value).into(), weight.clone(), line)?;
            }
        }
        frame.restated =
            self.restated.iter().map(|&(place, line)| ((frame.row_count() + place) as u32, line)).collect();
        frame.restated.sort_unstable();
        for pair in &self.pairs {
            let terms = [Term::new(pair.left as usize, 1), Term::new(pair.right as usize, -1)];
            frame.push(Role::Difference, terms, Rational::ZERO, -&pair.weight, pair.line)?;
        }
        Ok(frame)
    }
}

/// Every pair from a scope, in lexicographic order.
pub(crate) fn pairs_of<T: Copy>(scope: &[T]) -> impl Iterator<Item = (T, T)> + Clone {
    scope.iter().enumerate().flat_map(|(index, &left)| scope[index + 1..].iter().map(move |&right| (left, right)))
}
