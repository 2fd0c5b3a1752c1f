//! The rows as the sum kernel reads them. A row is either an *offset*, which forbids one difference between two
//! variables, or part of a requirement on the total of a linear form.
//!
//! Invariant: at any total, at most one row of a form is violated.

use crate::frame::Row;
use crate::lists::Lists;
use crate::search::cost_model::CostModel;
use crate::search::cost_model::forms::FormRows;

/// The largest slope. A violated row's *slope* multiplies its weight, and is the number of binary digits in the
/// distance to the nearest allowed total.
pub const STEEPEST: i32 = 16;
/// A difference with more forbidden values than this is quicker as a table than as offsets.
const MOST_OFFSETS: usize = 4;
/// A table has an entry for each total in its span, so rows are not put in a table if it would have more than this many
/// entries for each.
const MOST_ENTRIES_FOR_A_ROW: u64 = 64;

pub struct Rows {
    /// The values of `CostModel::alphabet` as machine integers.
    pub numbers: Vec<i64>,
    /// Whether a violated row costs more the further it is off, and a wide form's rows share a weight.
    pub has_slopes: bool,
    pub places: Vec<Place>,
    pub offsets: Lists<Offset>,
    pub forms: Vec<ConstrainedForm>,
    /// For each variable, its forms, each with the variable's coefficient.
    pub forms_on: Lists<(u32, i64)>,
    /// For each row, the index of its list of variables in `variables`.
    pub scope_of: Vec<u32>,
    pub variables: Lists<u32>,
    /// Each row's variables as a bit set. It is empty if there are more than 128 variables.
    pub masks: Vec<[u64; 2]>,
}

#[derive(Clone, Copy)]
pub enum Place {
    /// The row forbids the first variable's value to be `shift` positions after the second's in the alphabet.
    Offset { ends: [u32; 2], shift: i32 },
    /// The row belongs to a form, and its weight is in `slot`. `is_whole` says whether all the form's rows share that
    /// slot.
    Form { form: u32, slot: u32, is_whole: bool },
}

/// An offset as seen from one variable: `other` may not hold the value that is `shift` positions after this variable's.
#[derive(Clone, Copy, Default)]
pub struct Offset {
    pub other: u32,
    pub row: u32,
    pub shift: i32,
}

pub struct ConstrainedForm {
    pub terms: Vec<(usize, i64)>,
    pub requirement: Requirement,
}

pub enum Requirement {
    Equation { row: u32, target: i64 },
    Avoid { row: u32, target: i64 },
    Table(ForbiddenTotals),
}

pub struct ForbiddenTotals {
    least: i64,
    entries: Vec<Entry>,
}

/// The row that one total violates. The slope is 0 if the total is allowed.
#[derive(Clone, Copy, Default)]
pub struct Entry {
    row: u32,
    pub slot: u32,
    pub slope: i32,
}

#[inline]
pub fn steepness(distance: i64) -> i32 {
    (u64::BITS - distance.unsigned_abs().leading_zeros()) as i32
}

impl ForbiddenTotals {
    #[inline]
    pub fn at(&self, total: i64) -> Option<&Entry> {
        self.entries.get(usize::try_from(total - self.least).ok()?)
    }
}

impl Requirement {
    #[inline]
    pub fn violated_at(&self, total: i64) -> Option<u32> {
        match *self {
            Self::Equation { row, target } => (total != target).then_some(row),
            Self::Avoid { row, target } => (total == target).then_some(row),
            Self::Table(ref table) => table.at(total).filter(|entry| entry.slope > 0).map(|entry| entry.row),
        }
    }
}

impl Rows {
    pub fn of(model: &CostModel, has_slopes: bool) -> Self {
        let numbers: Vec<i64> = model.alphabet.iter().filter_map(|value| value.to_i64()).collect();
        let is_run = numbers.windows(2).all(|pair| pair[1] == pair[0] + 1);
        let offset = |a: usize, b: usize, shift: i64| Place::Offset { ends: [a as u32, b as u32], shift: shift as i32 };
        let as_difference = |row: Row| row.difference().map_or(offset(0, 0, 0), |(a, b)| offset(a, b, 0));
        let mut places: Vec<Place> =
            model.constraints.iter().map(|constraint| as_difference(model.row(constraint))).collect();

        let mut forms = Vec::new();
        for FormRows { terms, rows } in model.forms().unwrap_or_default() {
            let (equations, avoided): (Vec<_>, Vec<_>) =
                rows.iter().partition(|&&(_, row)| model.constraints[row as usize].wants_zero);
            let mut requirements: Vec<Requirement> =
                equations.into_iter().map(|(target, row)| Requirement::Equation { row, target }).collect();
            let are_near = avoided.iter().all(|(target, _)| target.unsigned_abs() < 1 << 30);
            match terms[..] {
                [(a, 1), (b, -1)] if is_run && are_near && avoided.len() <= MOST_OFFSETS => {
                    avoided.into_iter().for_each(|(target, row)| places[row as usize] = offset(a, b, target));
                }
                _ => requirements.extend(avoidances(model, terms, avoided, has_slopes)),
            }
            for requirement in requirements {
                record_places(&requirement, forms.len() as u32, &mut places);
                forms.push(ConstrainedForm { terms: terms.clone(), requirement });
            }
        }
        Self::wired(model, numbers, has_slopes, places, forms)
    }

    fn wired(
        model: &CostModel,
        numbers: Vec<i64>,
        has_slopes: bool,
        places: Vec<Place>,
        forms: Vec<ConstrainedForm>,
    ) -> Self {
        let count = model.domains.len();
        let mut variables = Lists::default();
        for form in &forms {
            variables.push(form.terms.iter().map(|term| term.0 as u32));
        }
        let mut offsets = Vec::new();
        let mut scope_of = Vec::new();
        for (row, place) in (0..).zip(&places) {
            match *place {
                Place::Form { form, .. } => scope_of.push(form),
                Place::Offset { ends: [a, b], shift } => {
                    offsets.push((a as usize, Offset { other: b, row, shift: -shift }));
                    offsets.push((b as usize, Offset { other: a, row, shift }));
                    scope_of.push(variables.len() as u32);
                    variables.push([a, b]);
                }
            }
        }
        let terms = (0..)
            .zip(&forms)
            .flat_map(|(index, form)| form.terms.iter().map(move |&(variable, factor)| (variable, (index, factor))));
        let forms_on = Lists::grouped(count, terms);
        let masks = if count <= 128 {
            scope_of.iter().map(|&scope| mask_of(&variables[scope as usize])).collect()
        } else {
            Vec::new()
        };
        let offsets = Lists::grouped(count, offsets.into_iter());
        Self { numbers, has_slopes, places, offsets, forms, forms_on, scope_of, variables, masks }
    }
}

fn record_places(requirement: &Requirement, form: u32, places: &mut [Place]) {
    match requirement {
        &Requirement::Equation { row, .. } | &Requirement::Avoid { row, .. } => {
            places[row as usize] = Place::Form { form, slot: row, is_whole: true }
        }
        Requirement::Table(table) => {
            let is_whole = table.entries.iter().all(|entry| entry.slope == 0 || entry.slot == table.entries[0].slot);
            for entry in table.entries.iter().filter(|entry| entry.slope > 0) {
                places[entry.row as usize] = Place::Form { form, slot: entry.slot, is_whole };
            }
        }
    }
}

/// Turns rows that each forbid one total into requirements, using tables where the totals are dense enough. Rows that
/// forbid the same total go into different tables.
fn avoidances(
    model: &CostModel,
    terms: &[(usize, i64)],
    mut rows: Vec<(i64, u32)>,
    has_slopes: bool,
) -> Vec<Requirement> {
    /// The most tables for one form. Any rows that are left become separate requirements.
    const MOST_TABLES: usize = 8;
    let mut requirements = Vec::new();
    while let [first, .., last] = rows[..]
        && last.0.abs_diff(first.0) <= MOST_ENTRIES_FOR_A_ROW * rows.len() as u64
        && requirements.len() < MOST_TABLES
    {
        let mut entries = vec![Entry::default(); (last.0 - first.0) as usize + 1];
        rows.retain(|&(target, row)| {
            let entry = &mut entries[(target - first.0) as usize];
            let is_taken = entry.slope > 0;
            if !is_taken {
                *entry = Entry { row, slot: row, slope: 1 };
            }
            is_taken
        });
        let mut table = ForbiddenTotals { least: first.0, entries };
        if has_slopes {
            tilt(&mut table, model, terms);
        }
        requirements.push(Requirement::Table(table));
    }
    requirements.extend(rows.into_iter().map(|(target, row)| Requirement::Avoid { row, target }));
    requirements
}

/// Makes the rows of a table share one weight, so that a walk cannot escape a heavy row just by stepping to the next
/// forbidden total. If the rows forbid one run of totals, as an inequality does, their slopes fall towards the allowed
/// totals.
fn tilt(table: &mut ForbiddenTotals, model: &CostModel, terms: &[(usize, i64)]) {
    let mut least = 0;
    let mut most = 0;
    for &(variable, coefficient) in terms {
        let domain = &model.domains[variable];
        let ends = [domain[0], domain[domain.len() - 1]]
            .map(|end| coefficient * model.alphabet[end as usize].to_i64().unwrap_or(0));
        least += ends[0].min(ends[1]);
        most += ends[0].max(ends[1]);
    }
    let last = table.entries.len() as i64 - 1;
    let slot = table.entries[0].row;
    let is_one_run = table.entries.iter().all(|entry| entry.slope > 0);
    for (place, entry) in (0..).zip(&mut table.entries).filter(|(_, entry)| entry.slope > 0) {
        entry.slot = slot;
        let down = (table.least > least).then_some(place + 1);
        let up = (table.least + last < most).then_some(last - place + 1);
        if is_one_run && let Some(distance) = down.into_iter().chain(up).min() {
            entry.slope = steepness(distance).min(STEEPEST);
        }
    }
}

fn mask_of(variables: &[u32]) -> [u64; 2] {
    let mut mask = [0; 2];
    for &variable in variables {
        mask[variable as usize / 64] |= 1 << (variable % 64);
    }
    mask
}
