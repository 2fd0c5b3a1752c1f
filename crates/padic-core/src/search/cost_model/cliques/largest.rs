//! The largest clique, by branch and bound over bit sets.
//!
//! A clique has at most one vertex of each colour of any colouring, so a greedy colouring of the candidates
//! bounds how far it can still grow.

use fixedbitset::FixedBitSet;

use super::graph::Graph;

/// The candidates around a vertex are truncated to this number, which also bounds the depth of the recursion.
const MOST_CANDIDATES: usize = 1_024;

/// Returns the largest clique found within `steps` steps. With enough steps it is a maximum clique, unless
/// `MOST_CANDIDATES` has truncated a neighbourhood.
pub fn largest(graph: &Graph, mut steps: u64) -> Vec<usize> {
    let mut order: Vec<usize> = (0..graph.vertex_count()).collect();
    order.sort_by_key(|&vertex| std::cmp::Reverse(graph.neighbours(vertex).len()));
    let mut best: Vec<usize> = order.first().copied().into_iter().collect();
    // Each vertex is tried with its neighbours of higher degree, so that the first neighbourhoods are small.
    let mut ranks = vec![0; order.len()];
    for (rank, &vertex) in order.iter().enumerate() {
        ranks[vertex] = rank;
    }
    for &vertex in &order {
        let earlier =
            graph.neighbours(vertex).iter().map(|&other| other as usize).filter(|&other| ranks[other] < ranks[vertex]);
        let mut candidates: Vec<usize> = earlier.take(MOST_CANDIDATES).collect();
        if candidates.len() < best.len() || steps == 0 {
            continue;
        }
        candidates.sort_unstable();
        let mut search = Neighbourhood::new(graph, &candidates, best.len() - 1, steps);
        search.extend(&mut Vec::new(), (0..candidates.len()).collect());
        steps = search.steps;
        if let Some(found) = search.found {
            best = found.into_iter().map(|place| candidates[place]).chain([vertex]).collect();
        }
    }
    best
}

struct Neighbourhood {
    adjacent: Vec<FixedBitSet>,
    /// The size of the largest clique so far, which a clique must exceed to be kept in `found`.
    record: usize,
    found: Option<Vec<usize>>,
    steps: u64,
}

impl Neighbourhood {
    /// Builds the subgraph on `vertices`, which must be ascending.
    fn new(graph: &Graph, vertices: &[usize], record: usize, mut steps: u64) -> Self {
        let mut adjacent = vec![FixedBitSet::with_capacity(vertices.len()); vertices.len()];
        for (bits, &vertex) in adjacent.iter_mut().zip(vertices) {
            steps = steps.saturating_sub(graph.neighbours(vertex).len() as u64 / 16);
            let mut place = 0;
            for &other in graph.neighbours(vertex) {
                place += vertices[place..].iter().take_while(|&&candidate| candidate < other as usize).count();
                if vertices.get(place) == Some(&(other as usize)) {
                    bits.insert(place);
                }
            }
        }
        Self { adjacent, record, found: None, steps }
    }

    /// Colours the candidates greedily. Returns each with its colour, counted from 1, in ascending order of colour.
    fn coloured(&self, mut uncoloured: FixedBitSet) -> Vec<(usize, usize)> {
        let mut coloured = Vec::new();
        let mut colour = 0;
        while !uncoloured.is_clear() {
            colour += 1;
            let mut free = uncoloured.clone();
            while let Some(vertex) = free.minimum() {
                coloured.push((vertex, colour));
                uncoloured.remove(vertex);
                free.remove(vertex);
                free.difference_with(&self.adjacent[vertex]);
            }
        }
        coloured
    }

    fn extend(&mut self, clique: &mut Vec<usize>, mut candidates: FixedBitSet) {
        if clique.len() > self.record {
            self.record = clique.len();
            self.found = Some(clique.clone());
        }
        let coloured = self.coloured(candidates.clone());
        self.steps = self.steps.saturating_sub(coloured.len() as u64 + 1);
        for (vertex, colour) in coloured.into_iter().rev() {
            if clique.len() + colour <= self.record || self.steps == 0 {
                return;
            }
            let mut common = candidates.clone();
            common.intersect_with(&self.adjacent[vertex]);
            clique.push(vertex);
            self.extend(clique, common);
            clique.pop();
            candidates.remove(vertex);
        }
    }
}
