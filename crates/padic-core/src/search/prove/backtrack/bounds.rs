//! Bounds propagation for a linear form that has too many possible totals to be tracked as a set.

use super::board::Pruner;
use super::sum::Totals;
use super::value_sets::{Clique, distinct_ends, form_range, term_range};
use super::{Conflict, Mask, Outcome, bits};

pub struct Bounds {
    /// Groups of terms, each with its common coefficient. The variables of a group all differ, so they cannot all take
    /// their least value, which tightens the bounds.
    groups: Vec<(Vec<u16>, i64)>,
    totals: Totals,
}

fn group_range(variables: &[u16], coefficient: i64, pruner: &Pruner) -> (i64, i64) {
    if let [only] = *variables {
        return term_range(pruner.domain(only), coefficient);
    }
    let [low, high] =
        distinct_ends(variables.iter().map(|&variable| pruner.domain(variable))).map(|end| coefficient * end.total);
    (low.min(high), low.max(high))
}

impl Bounds {
    pub fn new(cliques: &[Clique], totals: Totals) -> Self {
        let group =
            |clique: &Clique| (clique.members.iter().map(|&member| member as u16).collect(), clique.coefficient);
        Self { groups: cliques.iter().map(group).collect(), totals }
    }

    pub fn variables(&self) -> impl Iterator<Item = u16> {
        self.groups.iter().flat_map(|group| group.0.iter().copied())
    }

    pub fn possible_range(&self, pruner: &mut Pruner) -> Result<(i64, i64), Conflict> {
        let mut least = 0;
        let mut most = 0;
        for (variables, coefficient) in &self.groups {
            let (own_least, own_most) = group_range(variables, *coefficient, pruner);
            least += own_least;
            most += own_most;
            pruner.board.work += 12 * variables.len() as u64;
        }
        let totals = &self.totals;
        if least > totals.most || most < totals.least || (least == most && !totals.allows(least)) {
            return Err(Conflict);
        }
        Ok((least, most))
    }

    pub fn propagate(&self, pruner: &mut Pruner) -> Outcome {
        let (least, most) = self.possible_range(pruner)?;
        for &(ref variables, coefficient) in &self.groups {
            // Groups share no variable, so pruning the earlier groups has not changed this group's range.
            let (own_least, own_most) = group_range(variables, coefficient, pruner);
            if variables.len() > 1 {
                trim_group(variables, coefficient, [self.totals.most - least, most - self.totals.least], pruner)?;
            }
            self.trim_each(variables, coefficient, (least - own_least, most - own_most), pruner)?;
        }
        Ok(())
    }

    /// Prunes each variable of a group, ignoring that they must differ. `others` is the range of the other groups' sum.
    fn trim_each(&self, variables: &[u16], coefficient: i64, others: (i64, i64), pruner: &mut Pruner) -> Outcome {
        let totals = &self.totals;
        let (least, most) = form_range(variables.iter().map(|&variable| (pruner.domain(variable), coefficient)));
        for &variable in variables {
            let domain = pruner.domain(variable);
            let (own_least, own_most) = term_range(domain, coefficient);
            let rest_least = others.0 + least - own_least;
            let rest_most = others.1 + most - own_most;
            if rest_least < rest_most && own_most + rest_least <= totals.most && own_least + rest_most >= totals.least {
                continue;
            }
            let fits = |&bit: &u32| {
                let own = coefficient * i64::from(bit);
                if rest_least == rest_most {
                    totals.allows(own + rest_least)
                } else {
                    own + rest_least <= totals.most && own + rest_most >= totals.least
                }
            };
            pruner.keep(variable, bits(domain).filter(fits).fold(0, |kept, bit| kept | 1 << bit))?;
        }
        Ok(())
    }
}

/// Prunes a group by using the fact that its variables differ. `slacks` say how far the whole sum may rise above its
/// minimum and fall below its maximum. If a variable exceeds by `d` the highest value in the group's minimal
/// assignment, the group's total rises by at least `d`, and likewise downwards.
fn trim_group(variables: &[u16], coefficient: i64, mut slacks: [i64; 2], pruner: &mut Pruner) -> Outcome {
    if coefficient < 0 {
        slacks.reverse();
    }
    let [up, down] = slacks.map(|slack| slack / coefficient.abs());
    let [low, high] = distinct_ends(variables.iter().map(|&variable| pruner.domain(variable)));
    let top = (low.furthest + up).clamp(0, 63);
    let bottom = (high.furthest - down).clamp(0, 63);
    let kept: Mask = Mask::MAX >> (63 - top) & Mask::MAX << bottom;
    variables.iter().try_for_each(|&variable| pruner.keep(variable, kept))
}
