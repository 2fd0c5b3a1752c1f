//! The positive rows modulo p, grouped by feature vector. A fit can meet at most one target of a group.

use foldhash::HashMap;

use crate::error::Result;
use crate::frame::Dataframe;
use crate::lists::Lists;
use crate::rational::Rational;
use crate::search::cost_model::{Cost, integer_weights};

/// The most cells in the lookup table of weights. Past this, weights are found by binary search.
const LARGEST_TABLE: usize = 1 << 20;

pub struct Groups {
    /// Each group's variables, with their coefficients modulo p.
    pub forms: Lists<(u32, u32)>,
    pub unit: Rational,
    prime: u32,
    /// For each group, the index of its list of targets in `menus`. Most groups share one list.
    menu_of: Vec<u32>,
    /// The distinct lists of targets. Each is ascending, and pairs a target with its weight.
    menus: Vec<Vec<(u32, Cost)>>,
    /// A lookup table of the weight of each residue in each list of targets. It is empty if it would be too large.
    table: Vec<Cost>,
    total: Cost,
    /// How many low bits of each weight are dropped in random draws, so that the total fits in a `u32`.
    shift: u32,
}

impl Groups {
    pub fn of(frame: &Dataframe) -> Result<Self> {
        let prime = frame.prime;
        let rows = frame.rows().filter(|row| row.weight().is_positive());
        let (costs, unit) = integer_weights(rows.clone().map(|row| row.weight()))?;
        let total: Cost = costs.iter().sum();
        let mut forms = Lists::default();
        let mut targets = Vec::<Vec<(u32, Cost)>>::new();
        let mut numbers = HashMap::default();
        for (row, cost) in rows.zip(costs) {
            let group = *numbers.entry(row.terms()).or_insert_with(|| {
                let residues = row.terms().iter().map(|term| (term.variable, prime.residue(&term.coefficient)));
                forms.push(residues.filter(|term| term.1 != 0));
                targets.push(Vec::new());
                targets.len() - 1
            });
            targets[group].push((prime.residue(row.uniform_target()), cost));
        }
        let mut menus = Vec::new();
        let mut menu_numbers = HashMap::default();
        let menu_number = |menu: Vec<(u32, Cost)>| {
            *menu_numbers.entry(merged(menu)).or_insert_with_key(|menu| {
                menus.push(menu.clone());
                menus.len() as u32 - 1
            })
        };
        let menu_of = targets.into_iter().map(menu_number).collect();
        let shift = (Cost::BITS - total.leading_zeros()).saturating_sub(30);
        let mut groups = Self { forms, unit, prime: prime.get(), menu_of, menus, table: Vec::new(), total, shift };
        if groups.menus.len().saturating_mul(groups.prime as usize) <= LARGEST_TABLE {
            let cells = (0..groups.menus.len()).flat_map(|menu| (0..prime.get()).map(move |residue| (menu, residue)));
            groups.table = cells.map(|(menu, residue)| groups.searched_weight(menu, residue)).collect();
        }
        Ok(groups)
    }

    fn searched_weight(&self, menu: usize, residue: u32) -> Cost {
        let menu = &self.menus[menu];
        menu.binary_search_by_key(&residue, |target| target.0).map_or(0, |place| menu[place].1)
    }

    #[inline]
    fn draw_weight(&self, weight: Cost) -> u32 {
        (weight >> self.shift).max(1) as u32
    }

    pub fn draw_weights(&self) -> Vec<u32> {
        let weight = |&menu: &u32| self.menus[menu as usize].iter().map(|target| self.draw_weight(target.1)).sum();
        self.menu_of.iter().map(weight).collect()
    }

    /// Returns the target that a draw selects, given the offset `within` at which it fell inside the group's weight.
    #[inline]
    pub fn target_at(&self, group: usize, mut within: u32) -> u32 {
        let mut menu = self.menus[self.menu_of[group] as usize].iter();
        let holds =
            |target: &&(u32, Cost)| within.checked_sub(self.draw_weight(target.1)).map(|rest| within = rest).is_none();
        menu.find(holds).map_or(0, |target| target.0)
    }

    /// The weight of the rows that a fit misses.
    pub fn missed(&self, fit: &[u32]) -> Cost {
        let prime = u64::from(self.prime);
        let met = self.forms.iter().zip(&self.menu_of).map(|(form, &menu)| {
            // Each product is under 2^62, so reducing only at 2^63 cannot overflow.
            let sum = form.iter().fold(0u64, |sum, &(variable, coefficient)| {
                let sum = sum + u64::from(coefficient) * u64::from(fit[variable as usize]);
                if sum >> 63 == 0 { sum } else { sum % prime }
            });
            let residue = (sum % prime) as u32;
            if self.table.is_empty() {
                self.searched_weight(menu as usize, residue)
            } else {
                self.table[menu as usize * self.prime as usize + residue as usize]
            }
        });
        self.total - met.sum::<Cost>()
    }
}

fn merged(mut menu: Vec<(u32, Cost)>) -> Vec<(u32, Cost)> {
    menu.sort_unstable();
    menu.chunk_by(|a, b| a.0 == b.0).map(|same| (same[0].0, same.iter().map(|target| target.1).sum())).collect()
}
