//! Translates a [`CostModel`] to a [`Program`] for Pumpkin: integer variables, and conditions that each forbid a set of
//! totals of one linear form. An inequality that was compiled to a row for each forbidden total becomes one condition
//! again.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::constraints::values::{Run, Values};
use crate::frame::reach::Reach;
use crate::search::cost_model::forms::FormRows;
use crate::search::cost_model::{Cost, CostModel, Shape};

/// Pumpkin uses 32-bit integers, and this limit on a sum leaves room for the difference of two sums.
pub const LARGEST_SUM: i64 = 1 << 29;
/// Finding a solution takes a decision for each variable within one call, and this limit keeps such a call short.
const MOST_VARIABLES: usize = 20_000;
const MOST_TERMS: usize = 400_000;
/// *Bridging* joins two runs of forbidden totals when the form cannot attain any total between them. Finding the
/// attainable totals may shift this many words of bit sets in all, which takes about a tenth of a second.
const WORDS_FOR_BRIDGING: usize = 40_000_000;
/// A form with more runs of forbidden totals than this is equated to a new variable whose domain has holes.
pub const MOST_RUNS: usize = 4;
/// Bridging saves little on a form with at most `MOST_RUNS` rows, so such a form is bridged only while this much of the
/// budget is left.
const WORDS_KEPT_FOR_LONG_FORMS: usize = WORDS_FOR_BRIDGING / 4 * 3;
/// The estimated nanoseconds that creating a solver takes.
pub const WORK_FOR_A_SOLVER: u64 = 200_000;
/// The estimated nanoseconds that posting a term or a variable takes.
pub const WORK_FOR_A_TERM: u64 = 1_500;

#[derive(Clone)]
pub struct Condition {
    pub terms: Vec<(usize, i64)>,
    pub forbidden: Values,
    /// The index in `CostModel::constraints` of one of the rows that the condition stands for.
    pub constraint: usize,
    /// The condition's 0/1 relaxation variable, if it has one. When that is 1, the condition need not hold.
    pub relaxation: Option<usize>,
}

pub struct Program {
    /// The domain of each variable. The cost model's variables come first, and auxiliary variables follow.
    pub domains: Vec<Values>,
    pub conditions: Vec<Condition>,
    /// Whether some form of several terms has rows that were joined into a run, as those of an inequality are.
    pub has_inequality: bool,
}

impl Program {
    /// Whether Pumpkin may be able to take the cost model, as far as can be told without translating it.
    pub fn may_take(model: &CostModel) -> bool {
        let pairs = || model.constraints.iter().filter(|constraint| constraint.unequal_pair().is_some()).count();
        let fits =
            |forms: &[FormRows]| 2 * pairs() + forms.iter().map(|form| form.terms.len()).sum::<usize>() <= MOST_TERMS;
        model.shape == Shape::General && model.domains.len() <= MOST_VARIABLES && model.forms().is_some_and(fits)
    }

    /// Translates the cost model, or returns `None` if Pumpkin cannot take it. Rows are joined into one condition only
    /// if `class_of` gives them the same class, and only so that a state violates at most one row of the condition.
    pub fn of(model: &CostModel, class_of: impl Fn(usize) -> Cost) -> Option<Self> {
        if !Self::may_take(model) {
            return None;
        }
        let small = |number: &i64| number.unsigned_abs() < LARGEST_SUM as u64;
        let alphabet: Vec<i64> =
            model.alphabet.iter().map(|value| value.to_i64().filter(small)).collect::<Option<_>>()?;
        let numbers: Vec<Vec<i64>> =
            model.domains.iter().map(|domain| domain.iter().map(|&value| alphabet[value as usize]).collect()).collect();
        let domains = numbers.iter().map(|domain| domain.iter().copied().collect()).collect();
        let mut program = Self { domains, conditions: Vec::new(), has_inequality: false };
        for (place, constraint) in model.constraints.iter().enumerate() {
            if let Some((a, b)) = constraint.unequal_pair() {
                program.push(vec![(a, 1), (b, -1)], Values::only(0), place);
            }
        }
        let mut work = WORDS_FOR_BRIDGING;
        for form in model.forms()? {
            program.range(&form.terms)?;
            program.add_form(form, model, &class_of, &numbers, &mut work);
        }
        (program.term_count() <= MOST_TERMS).then_some(program)
    }

    fn add_form(
        &mut self,
        form: &FormRows,
        model: &CostModel,
        class_of: impl Fn(usize) -> Cost,
        numbers: &[Vec<i64>],
        work: &mut usize,
    ) {
        // If two rows of a class forbid the same target, the second goes into a separate condition, so that both are
        // counted.
        let mut layers: BTreeMap<(Cost, usize), (usize, Vec<i64>)> = BTreeMap::new();
        let mut repeats: BTreeMap<Cost, usize> = BTreeMap::new();
        for alike in form.rows.chunk_by(|a, b| a.0 == b.0) {
            repeats.clear();
            for &(target, place) in alike {
                let place = place as usize;
                if model.constraints[place].wants_zero {
                    self.push(form.terms.clone(), Values::only(target).complement(), place);
                    continue;
                }
                let class = class_of(place);
                let layer = repeats.entry(class).or_default();
                layers.entry((class, *layer)).or_insert((place, Vec::new())).1.push(target);
                *layer += 1;
            }
        }
        let terms: Vec<(i64, &[i64])> =
            form.terms.iter().map(|&(variable, factor)| (factor, &numbers[variable][..])).collect();
        let has_gap = layers.values().any(|(_, targets)| targets.windows(2).any(|pair| pair[0] + 1 < pair[1]));
        let is_worthwhile = form.rows.len() > MOST_RUNS || *work > WORDS_KEPT_FOR_LONG_FORMS;
        let reach = if has_gap && is_worthwhile { Reach::of(&terms, work) } else { None };
        for (place, targets) in layers.into_values() {
            let forbidden =
                reach.as_ref().map_or_else(|| targets.iter().copied().collect(), |reach| bridged(&targets, reach));
            self.has_inequality |= terms.len() > 1 && forbidden.runs().len() < targets.len();
            self.push(form.terms.clone(), forbidden, place);
        }
    }

    pub fn push(&mut self, terms: Vec<(usize, i64)>, forbidden: Values, constraint: usize) {
        self.conditions.push(Condition { terms, forbidden, constraint, relaxation: None });
    }

    pub fn add_variable(&mut self, least: i64, most: i64) -> usize {
        self.domains.push(Values::between(least, most));
        self.domains.len() - 1
    }

    /// Gives the condition a new relaxation variable, and returns that variable.
    pub fn make_optional(&mut self, condition: usize) -> usize {
        let relaxation = self.add_variable(0, 1);
        *self.conditions[condition].relaxation.insert(relaxation)
    }

    pub fn bounds(&self, variable: usize) -> Run {
        let runs = self.domains[variable].runs();
        (runs[0].0, runs[runs.len() - 1].1)
    }

    /// The least and the greatest total of the terms, or `None` if a partial sum could be too large for Pumpkin.
    pub fn range(&self, terms: &[(usize, i64)]) -> Option<Run> {
        let (mut least, mut most, mut size) = (0, 0, 0i64);
        for &(variable, factor) in terms {
            let (low, high) = self.bounds(variable);
            let ends = [low.checked_mul(factor)?, high.checked_mul(factor)?];
            size = size
                .checked_add(ends[0].abs().max(ends[1].abs()).max(factor.abs()))
                .filter(|&size| size < LARGEST_SUM)?;
            least += ends[0].min(ends[1]);
            most += ends[0].max(ends[1]);
        }
        Some((least, most))
    }

    pub fn is_too_large(&self) -> bool {
        self.domains.len() > MOST_VARIABLES
    }

    fn term_count(&self) -> usize {
        self.conditions.iter().map(|condition| condition.terms.len()).sum()
    }

    /// The estimated nanoseconds that posting the whole program takes.
    pub fn posting_work(&self) -> u64 {
        WORK_FOR_A_SOLVER + WORK_FOR_A_TERM * (self.term_count() + self.domains.len()) as u64
    }
}

/// Returns the forbidden targets, together with each gap between two of them in which the form attains no total.
fn bridged(targets: &[i64], reach: &Reach) -> Values {
    let gaps =
        targets.iter().copied().tuple_windows().filter(|&(low, high)| reach.within(low + 1, high - 1).next().is_none());
    Values::of_runs(targets.iter().map(|&target| (target, target)).chain(gaps))
}

/// The state of the cost model that has these values.
pub fn state_of(model: &CostModel, values: &[i64]) -> Vec<u32> {
    let place = |&value: &i64| model.alphabet.partition_point(|own| *own < value.into()) as u32;
    values[..model.domains.len()].iter().map(place).collect()
}
