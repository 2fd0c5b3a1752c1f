//! The propagator of a linear form with a set of allowed totals.
//!
//! Terms with the same coefficient whose variables all differ form a group. A group takes one of a list of sets of
//! values, as a killer cage does, and its *share* is what it adds to the total. The totals that the groups can reach
//! are tracked as bit sets. A form that is too wide for that only has its bounds propagated.

use super::board::Pruner;
use super::bounds::Bounds;
use super::value_sets::{Clique, form_range, split_into_cliques};
use super::{Conflict, Mask, Outcome, is_settled};
use crate::search::cost_model::cliques::Graph;

/// The most groups in a sum that tracks sets. Propagation keeps an array of this length on the stack.
const MOST_GROUPS: usize = 16;

/// A bit set of partial totals, in which bit 0 stands for the least possible total.
type Reach = u128;

/// A linear form over the bit indices of values, as variables with coefficients. The first coefficient is positive.
pub type Terms = Vec<(usize, i64)>;

#[derive(Clone)]
pub struct Totals {
    pub least: i64,
    pub most: i64,
    /// The totals that are not allowed, ascending.
    forbidden: Vec<i64>,
}

impl Default for Totals {
    fn default() -> Self {
        Self { least: i64::MIN / 2, most: i64::MAX / 2, forbidden: Vec::new() }
    }
}

impl Totals {
    pub fn only(total: i64) -> Self {
        Self { least: total, most: total, forbidden: Vec::new() }
    }

    /// Allows every total except those in `forbidden`, which must be ascending.
    pub fn avoiding(forbidden: Vec<i64>) -> Self {
        Self { forbidden, ..Self::default() }
    }

    /// Requires a total, or forbids it. Forbidden totals must be added in ascending order.
    pub fn add(&mut self, total: i64, is_required: bool) {
        if is_required {
            self.least = self.least.max(total);
            self.most = self.most.min(total);
        } else {
            self.forbidden.push(total);
        }
    }

    /// The forbidden totals, or `None` if some total is required.
    pub fn only_forbidden(&self) -> Option<&[i64]> {
        (self.least == Self::default().least).then_some(&self.forbidden)
    }

    pub fn allows(&self, total: i64) -> bool {
        (self.least..=self.most).contains(&total) && self.forbidden.binary_search(&total).is_err()
    }

    pub fn required(&self) -> Option<i64> {
        (self.least == self.most).then_some(self.least)
    }

    /// Narrows the allowed range to `least..=most`, and then moves each end inwards past any forbidden totals.
    fn within(mut self, least: i64, most: i64) -> Self {
        self.least = self.least.max(least);
        self.most = self.most.min(most);
        while self.least <= self.most && !self.allows(self.least) {
            self.least += 1;
        }
        while self.least <= self.most && !self.allows(self.most) {
            self.most -= 1;
        }
        self
    }
}

pub enum Sum {
    Sets { groups: Vec<Group>, allowed: Reach },
    Bounds(Bounds),
}

pub struct Group {
    variables: Vec<u16>,
    /// Each set of values that the group may take, with its share of the total above the group's least.
    sets: Vec<(Mask, u32)>,
    /// The variables outside the group that must differ from every variable in it.
    onlookers: Vec<u16>,
}

impl Sum {
    pub fn new(form: &[(usize, i64)], totals: Totals, domains: &[Mask], graph: &Graph) -> Self {
        let (least, most) = form_range(form.iter().map(|&(variable, coefficient)| (domains[variable], coefficient)));
        let totals = totals.within(least, most);
        let cliques = split_into_cliques(form, graph);
        Self::with_sets(&cliques, &totals, domains, graph)
            .unwrap_or_else(|| Self::Bounds(Bounds::new(&cliques, totals)))
    }

    /// Makes a propagator for variables that all differ and must together take one of these sets of values.
    pub fn of_sets(members: &[usize], sets: &[Mask], graph: &Graph) -> Self {
        Self::Sets { groups: vec![Group::new(members, sets.iter().map(|&set| (set, 0)).collect(), graph)], allowed: 1 }
    }

    /// Makes the propagator that tracks sets of totals, or returns `None` if the form is too wide for it.
    fn with_sets(cliques: &[Clique], totals: &Totals, domains: &[Mask], graph: &Graph) -> Option<Self> {
        if cliques.len() > MOST_GROUPS {
            return None;
        }
        let least: i64 = cliques.iter().map(|clique| clique.range(domains).0).sum();
        let most: i64 = cliques.iter().map(|clique| clique.range(domains).1).sum();
        let mut groups = Vec::new();
        let mut base = 0;
        let mut span = 0;
        for clique in cliques {
            // Only those sets are listed whose share lets the other cliques complete an allowed total.
            let (own_least, own_most) = clique.range(domains);
            let sets =
                clique.sets(domains, totals.least - (most - own_most)..=totals.most - (least - own_least)).ok()?;
            let shares = sets.iter().map(|&(_, share)| share);
            let lowest = shares.clone().min().unwrap_or(0);
            base += lowest;
            span += shares.max().unwrap_or(0) - lowest;
            let sets = sets.into_iter().map(|(set, share)| (set, (share - lowest) as u32)).collect();
            groups.push(Group::new(&clique.members, sets, graph));
        }
        if span >= i64::from(Reach::BITS) {
            return None;
        }
        let allowed = (0..=span).filter(|above| totals.allows(base + above)).fold(0, |reach, above| reach | 1 << above);
        Some(Self::Sets { groups, allowed })
    }

    pub fn variables(&self) -> Box<dyn Iterator<Item = u16> + '_> {
        match self {
            Self::Sets { groups, .. } => Box::new(groups.iter().flat_map(|group| group.variables.iter().copied())),
            Self::Bounds(bounds) => Box::new(bounds.variables()),
        }
    }

    /// Whether the sum may still be satisfied. It can return true wrongly, but not once every variable is assigned.
    pub fn is_possible(&self, pruner: &mut Pruner, live: &mut Vec<(Mask, u32)>) -> bool {
        match self {
            Self::Sets { groups, allowed } => {
                let mut reach = 1;
                for group in groups {
                    live.clear();
                    reach = shares_in(group.live_sets(pruner, live)).fold(0, |after, share| after | reach << share);
                    pruner.board.work += 25 + 2 * group.sets.len() as u64;
                }
                reach & allowed != 0
            }
            Self::Bounds(bounds) => bounds.possible_range(pruner).is_ok(),
        }
    }

    /// Removes values that cannot be part of an allowed total. `live` is scratch space.
    pub fn propagate(&self, pruner: &mut Pruner, live: &mut Vec<(Mask, u32)>) -> Outcome {
        match self {
            Self::Sets { groups, allowed } => propagate_sets(groups, *allowed, pruner, live),
            Self::Bounds(bounds) => bounds.propagate(pruner),
        }
    }
}

impl Group {
    fn new(members: &[usize], sets: Vec<(Mask, u32)>, graph: &Graph) -> Self {
        let sees_all = |&&other: &&u32| {
            members.len() > 1 && members[1..].iter().all(|&member| graph.edge(member, other as usize).is_some())
        };
        Self {
            variables: members.iter().map(|&member| member as u16).collect(),
            onlookers: graph.neighbours(members[0]).iter().filter(sees_all).map(|&other| other as u16).collect(),
            sets,
        }
    }

    /// Appends to `live` the sets of values that the domains still allow, and returns their shares as a bit set.
    fn live_sets(&self, pruner: &Pruner, live: &mut Vec<(Mask, u32)>) -> Reach {
        let mut open = 0;
        let mut settled = 0;
        for &variable in &self.variables {
            let domain = pruner.domain(variable);
            open |= domain;
            settled |= if is_settled(domain) { domain } else { 0 };
        }
        let mut shares = 0;
        for &(set, share) in &self.sets {
            if set & !open == 0
                && set & settled == settled
                && self.variables.iter().all(|&variable| pruner.domain(variable) & set != 0)
            {
                live.push((set, share));
                shares |= 1 << share;
            }
        }
        shares
    }

    fn prune(&self, sets: impl Iterator<Item = Mask>, pruner: &mut Pruner) -> Outcome {
        let (possible, required) =
            sets.fold((0, Mask::MAX), |(possible, required), set| (possible | set, required & set));
        for &variable in &self.variables {
            pruner.keep(variable, possible)?;
        }
        if required == 0 || self.variables.len() == 1 {
            return Ok(());
        }
        pruner.place_each(&self.variables, required)?;
        pruner.reserve(&self.variables, required, &self.onlookers)
    }
}

fn shares_in(mut reach: Reach) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let share = (reach != 0).then(|| reach.trailing_zeros());
        reach &= reach.wrapping_sub(1);
        share
    })
}

fn propagate_sets(groups: &[Group], allowed: Reach, pruner: &mut Pruner, live: &mut Vec<(Mask, u32)>) -> Outcome {
    /// A group's live sets, their shares, and the totals that the groups before it can reach.
    #[derive(Clone, Copy, Default)]
    struct Stage {
        first_set: usize,
        shares: Reach,
        before: Reach,
    }
    let mut stages = [Stage::default(); MOST_GROUPS];
    let mut reach = 1;
    live.clear();
    for (group, stage) in groups.iter().zip(&mut stages) {
        *stage = Stage { first_set: live.len(), shares: group.live_sets(pruner, live), before: reach };
        reach = shares_in(stage.shares).fold(0, |after, share| after | reach << share);
        pruner.board.work += 40 + 2 * group.sets.len() as u64;
    }
    // In the backward pass, `useful` holds the partial totals from which an allowed total can still be reached.
    let mut useful = allowed & reach;
    if useful == 0 {
        return Err(Conflict);
    }
    for (group, stage) in groups.iter().zip(&stages).rev() {
        let sets = live[stage.first_set..].iter().filter(|(_, share)| (stage.before << share) & useful != 0);
        group.prune(sets.map(|&(set, _)| set), pruner)?;
        useful = shares_in(stage.shares).fold(0, |before, share| before | useful >> share);
        live.truncate(stage.first_set);
    }
    Ok(())
}
