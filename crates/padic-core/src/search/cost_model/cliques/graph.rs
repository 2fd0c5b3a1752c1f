//! The graph of the variables that must differ.

use crate::lists::Lists;
use crate::search::cost_model::CostModel;

/// A vertex with this many times the neighbours of another is searched by bisection, which takes about as many steps.
const HUB_RATIO: usize = 16;

pub struct Graph {
    /// Ascending, so that an edge is found by a binary search.
    neighbours: Lists<u32>,
    /// The number of each of those edges.
    edges: Lists<u32>,
    /// A constraint of each edge. Two pins that differ have an edge but no constraint, as they always hold.
    constraints: Vec<Option<u32>>,
}

impl Graph {
    pub fn of(model: &CostModel) -> Self {
        let mut pairs = Vec::new();
        for (index, constraint) in (0..).zip(&model.constraints) {
            pairs.extend(constraint.unequal_pair().map(|(a, b)| (a.min(b), a.max(b), Some(index))));
        }
        if (0..model.domains.len()).any(|variable| !model.is_free(variable)) {
            let rewards = model.frame.rows().filter(|row| row.weight().is_negative());
            let pinned =
                rewards.filter_map(|row| row.difference()).filter(|&(a, b)| !model.is_free(a) && !model.is_free(b));
            let differing = pinned.filter(|&(a, b)| model.domains[a] != model.domains[b]);
            pairs.extend(differing.map(|(a, b)| (a.min(b), a.max(b), None)));
        }
        Self::new(model.domains.len(), pairs)
    }

    /// Each pair has its lower end first.
    pub fn new(vertices: usize, mut pairs: Vec<(usize, usize, Option<u32>)>) -> Self {
        pairs.sort_unstable();
        pairs.dedup_by_key(|&mut (a, b, _)| (a, b));
        // With the pairs in order, each vertex meets its lower neighbours and then its higher ones.
        let arcs = (0..).zip(&pairs).flat_map(|(edge, &(a, b, _))| [(a, b as u32, edge), (b, a as u32, edge)]);
        Self {
            neighbours: Lists::grouped(vertices, arcs.clone().map(|(from, to, _)| (from, to))),
            edges: Lists::grouped(vertices, arcs.map(|(from, _, edge)| (from, edge))),
            constraints: pairs.iter().map(|&(.., constraint)| constraint).collect(),
        }
    }

    pub fn vertex_count(&self) -> usize {
        self.neighbours.len()
    }

    pub fn edge_count(&self) -> usize {
        self.constraints.len()
    }

    pub fn neighbours(&self, vertex: usize) -> &[u32] {
        &self.neighbours[vertex]
    }

    /// Each neighbour, with the edge to it.
    pub fn edges_from(&self, vertex: usize) -> impl Iterator<Item = (usize, usize)> {
        self.neighbours[vertex].iter().zip(&self.edges[vertex]).map(|(&other, &edge)| (other as usize, edge as usize))
    }

    pub fn edge(&self, a: usize, b: usize) -> Option<usize> {
        self.neighbours[a].binary_search(&(b as u32)).ok().map(|place| self.edges[a][place] as usize)
    }

    pub fn constraint(&self, edge: usize) -> Option<usize> {
        self.constraints[edge].map(|constraint| constraint as usize)
    }
}

/// Grows cliques greedily.
pub struct Grower<'a> {
    graph: &'a Graph,
    /// A vertex is marked while its entry equals `stamp`.
    marks: Vec<u32>,
    stamp: u32,
    /// The neighbours looked at so far.
    pub work: usize,
}

impl<'a> Grower<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        Self { graph, marks: vec![0; graph.vertex_count()], stamp: 0, work: 0 }
    }

    fn mark(&mut self, vertices: &[u32]) {
        self.stamp += 1;
        self.work += vertices.len();
        for &vertex in vertices {
            self.marks[vertex as usize] = self.stamp;
        }
    }

    fn marked_neighbours(&self, vertex: u32) -> impl Iterator<Item = u32> {
        self.graph.neighbours(vertex as usize).iter().copied().filter(|&other| self.marks[other as usize] == self.stamp)
    }

    /// A maximal clique on an edge, unless it has fewer than `least` vertices.
    pub fn grow(&mut self, a: usize, b: usize, least: usize) -> Option<Vec<usize>> {
        let graph = self.graph;
        self.mark(graph.neighbours(a));
        let (own, others) = (graph.neighbours(a), graph.neighbours(b));
        // Reading all the neighbours of a hub again for each of them would take the square of their number.
        let mut candidates: Vec<u32> = if others.len() > HUB_RATIO * own.len() {
            own.iter().copied().filter(|vertex| others.binary_search(vertex).is_ok()).collect()
        } else {
            self.marked_neighbours(b as u32).collect()
        };
        if candidates.len() + 2 < least {
            return None;
        }
        // The best connected come last, and are taken first.
        self.mark(&candidates);
        self.work += candidates.iter().map(|&vertex| graph.neighbours(vertex as usize).len()).sum::<usize>();
        candidates.sort_by_cached_key(|&vertex| (self.marked_neighbours(vertex).count(), std::cmp::Reverse(vertex)));
        let mut clique = vec![a, b];
        while let Some(next) = candidates.pop() {
            clique.push(next as usize);
            self.mark(graph.neighbours(next as usize));
            candidates.retain(|&vertex| self.marks[vertex as usize] == self.stamp);
        }
        (clique.len() >= least).then_some(clique)
    }
}
