//! The largest clique, by branch and bound over bit sets.
//!
//! A clique has at most one vertex of each colour of any colouring, so a greedy colouring of the candidates
//! bounds how far it can still grow.

use super::graph::Graph;

/// A neighbourhood is cut to this size, which also bounds the depth of the recursion.
const MOST_CANDIDATES: usize = 1_024;

/// The largest clique that is found within so many steps. Given enough, it is the largest of all.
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
        search.extend(&mut Vec::new(), Bits::first(candidates.len()));
        steps = search.steps;
        if let Some(found) = search.found {
            best = found.into_iter().map(|place| candidates[place]).chain([vertex]).collect();
        }
    }
    best
}

#[derive(Clone)]
struct Bits(Vec<u64>);

impl Bits {
    fn none(size: usize) -> Self {
        Self(vec![0; size.div_ceil(64)])
    }

    fn first(count: usize) -> Self {
        let mut bits = Self::none(count);
        for place in 0..count {
            bits.flip(place);
        }
        bits
    }

    fn flip(&mut self, place: usize) {
        self.0[place / 64] ^= 1 << (place % 64);
    }

    fn lowest(&self) -> Option<usize> {
        let word = self.0.iter().position(|&word| word != 0)?;
        Some(64 * word + self.0[word].trailing_zeros() as usize)
    }

    fn combine(&mut self, other: &Self, operation: impl Fn(u64, u64) -> u64) {
        for (own, &other) in self.0.iter_mut().zip(&other.0) {
            *own = operation(*own, other);
        }
    }
}

struct Neighbourhood {
    adjacent: Vec<Bits>,
    /// The size to beat, and the clique that last did.
    record: usize,
    found: Option<Vec<usize>>,
    steps: u64,
}

impl Neighbourhood {
    /// `vertices` are ascending.
    fn new(graph: &Graph, vertices: &[usize], record: usize, mut steps: u64) -> Self {
        let mut adjacent = vec![Bits::none(vertices.len()); vertices.len()];
        for (bits, &vertex) in adjacent.iter_mut().zip(vertices) {
            steps = steps.saturating_sub(graph.neighbours(vertex).len() as u64 / 16);
            let mut place = 0;
            for &other in graph.neighbours(vertex) {
                place += vertices[place..].iter().take_while(|&&candidate| candidate < other as usize).count();
                if vertices.get(place) == Some(&(other as usize)) {
                    bits.flip(place);
                }
            }
        }
        Self { adjacent, record, found: None, steps }
    }

    /// Each candidate with its colour, counted from 1, in ascending order of colour.
    fn coloured(&self, mut uncoloured: Bits) -> Vec<(usize, usize)> {
        let mut coloured = Vec::new();
        let mut colour = 0;
        while uncoloured.lowest().is_some() {
            colour += 1;
            let mut free = uncoloured.clone();
            while let Some(vertex) = free.lowest() {
                coloured.push((vertex, colour));
                uncoloured.flip(vertex);
                free.flip(vertex);
                free.combine(&self.adjacent[vertex], |free, adjacent| free & !adjacent);
            }
        }
        coloured
    }

    fn extend(&mut self, clique: &mut Vec<usize>, mut candidates: Bits) {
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
            common.combine(&self.adjacent[vertex], |common, adjacent| common & adjacent);
            clique.push(vertex);
            self.extend(clique, common);
            clique.pop();
            candidates.flip(vertex);
        }
    }
}
