//! The order of named values, from the lists in which they stand.

use std::collections::BTreeSet;

/// Names that lists join, directly or through other lists.
pub struct Family {
    /// In an order that the lists keep to, if there is one.
    pub names: Vec<usize>,
    /// Whether that is the only such order.
    pub is_ordered: bool,
}

/// `successions` are the pairs that some list has one after the other. Names are places below `count`.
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

/// `waiting` says how many names come just before each.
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
