//! Infers the order of named values, such as `Mon < Tue`, from the lists in which they are written.

use std::collections::BTreeSet;

/// A set of named values that are connected by appearing in the same list, directly or through other lists.
pub struct Family {
    /// The members, in the order of the lists if `is_ordered`, and otherwise in no particular order.
    pub names: Vec<usize>,
    /// Whether exactly one total order agrees with all the lists.
    pub is_ordered: bool,
}

/// Splits `names`, which are indices below `count`, into families. `successions` are the pairs that are adjacent in
/// some list.
pub fn families(names: &[usize], successions: &BTreeSet<(usize, usize)>, count: usize) -> Vec<Family> {
    let mut neighbours = vec![Vec::new(); count];
    let mut waiting = vec![0; count];
    for &(earlier, later) in successions {
        neighbours[earlier].push(later);
        neighbours[later].push(earlier);
        waiting[later] += 1;
    }
    let mut is_seen = vec![false; count];
    let mut families = Vec::new();
    for &first in names {
        let mut members = Vec::new();
        let mut open = vec![first];
        while let Some(name) = open.pop() {
            if !std::mem::replace(&mut is_seen[name], true) {
                members.push(name);
                open.extend(&neighbours[name]);
            }
        }
        if !members.is_empty() {
            families.push(in_order(members, successions, &mut waiting));
        }
    }
    families
}

/// Sorts one family topologically, and gives up where the next name is not unique. `waiting` holds the number of direct
/// predecessors of each name.
fn in_order(members: Vec<usize>, successions: &BTreeSet<(usize, usize)>, waiting: &mut [usize]) -> Family {
    let mut ready: Vec<usize> = members.iter().copied().filter(|&name| waiting[name] == 0).collect();
    let mut chain = Vec::new();
    while let [name] = ready[..] {
        chain.push(name);
        ready.clear();
        for &(_, later) in successions.range((name, 0)..(name + 1, 0)) {
            waiting[later] -= 1;
            ready.extend((waiting[later] == 0).then_some(later));
        }
    }
    let is_ordered = chain.len() == members.len();
    Family { names: if is_ordered { chain } else { members }, is_ordered }
}
